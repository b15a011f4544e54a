//! The host's side of the ABI: what a plugin may call.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char, c_void};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use serde_json::{Map, Value};
use tacho_sdk::abi;
use tacho_sdk::export::c_text;

use super::channel;
use crate::frame::Tag;

const PROGRESS_STEPS: f64 = 500.0;

static PARAMETERS: abi::HostParameters = abi::HostParameters { number, text };
static ANNOTATIONS: abi::HostAnnotations = abi::HostAnnotations { window };

/// What `host_data` points to.
pub struct Callbacks<'a> {
    parameters: &'a Map<String, Value>,
    texts: BTreeMap<&'a str, CString>,
    /// Those of each call's windows.
    annotations: Vec<&'a [abi::Annotations]>,
    calls: usize,
    calls_done: AtomicUsize,
    step_sent: AtomicUsize,
}

impl<'a> Callbacks<'a> {
    pub fn new(
        parameters: &'a Map<String, Value>,
        annotations: Vec<&'a [abi::Annotations]>,
        calls: usize,
    ) -> Self {
        Self {
            parameters,
            texts: (parameters.iter())
                .filter_map(|(name, value)| Some((name.as_str(), c_text(value.as_str()?))))
                .collect(),
            annotations,
            calls,
            calls_done: AtomicUsize::new(0),
            step_sent: AtomicUsize::new(0),
        }
    }

    /// The struct for the plugin, which must not outlive `self`.
    pub fn host(&self, threads: usize) -> abi::Host {
        abi::Host {
            version: abi::VERSION,
            host_data: std::ptr::from_ref(self).cast_mut().cast(),
            threads: threads as u32,
            progress,
            log,
            get_extension,
        }
    }

    pub fn call_done(&self) {
        self.calls_done.fetch_add(1, Relaxed);
    }

    /// # Safety
    /// `host` must come from [`Self::host`], during the call that it was made for.
    unsafe fn of(host: *const abi::Host) -> &'a Self {
        // SAFETY: the caller's promise.
        unsafe { &*(*host).host_data.cast() }
    }
}

/// # Safety
/// `text` must be null or a C string that outlives the result.
pub unsafe fn bytes<'a>(text: *const c_char) -> &'a [u8] {
    if text.is_null() {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }.to_bytes()
}

unsafe extern "C" fn progress(host: *const abi::Host, fraction: f64) {
    // SAFETY: the ABI has the plugin pass back the host of the current call.
    let this = unsafe { Callbacks::of(host) };
    let done =
        (this.calls_done.load(Relaxed) as f64 + fraction.clamp(0.0, 1.0)) / this.calls as f64;
    let step = (done * PROGRESS_STEPS) as usize;
    if step > this.step_sent.load(Relaxed) && step > this.step_sent.fetch_max(step, Relaxed) {
        channel::send(Tag::Progress, &done.to_ne_bytes());
    }
}

unsafe extern "C" fn log(_: *const abi::Host, line: *const c_char) {
    // SAFETY: the ABI has the plugin pass a C string.
    channel::log(unsafe { bytes(line) });
}

unsafe extern "C" fn get_extension(_: *const abi::Host, name: *const c_char) -> *const c_void {
    // SAFETY: the ABI has the plugin pass a C string.
    match unsafe { bytes(name) } {
        name if name == abi::EXT_PARAMETERS.to_bytes() => (&raw const PARAMETERS).cast(),
        name if name == abi::EXT_ANNOTATIONS.to_bytes() => (&raw const ANNOTATIONS).cast(),
        _ => std::ptr::null(),
    }
}

unsafe extern "C" fn number(host: *const abi::Host, name: *const c_char, fallback: f64) -> f64 {
    // SAFETY: the ABI has the plugin pass back the host of the current call, and a C string.
    let (this, name) = unsafe { (Callbacks::of(host), bytes(name)) };
    match this.parameters.get(&*String::from_utf8_lossy(name)) {
        Some(Value::Bool(set)) => f64::from(*set),
        value => value.and_then(Value::as_f64).unwrap_or(fallback),
    }
}

unsafe extern "C" fn text(host: *const abi::Host, name: *const c_char) -> *const c_char {
    // SAFETY: the ABI has the plugin pass back the host of the current call, and a C string.
    let (this, name) = unsafe { (Callbacks::of(host), bytes(name)) };
    let text = this.texts.get(&*String::from_utf8_lossy(name));
    text.map_or(std::ptr::null(), |text| text.as_ptr())
}

unsafe extern "C" fn window(host: *const abi::Host, index: usize) -> *const abi::Annotations {
    // SAFETY: the ABI has the plugin pass back the host of the current call.
    let this = unsafe { Callbacks::of(host) };
    let of_call = this.annotations.get(this.calls_done.load(Relaxed));
    let found = of_call.and_then(|windows| windows.get(index));
    found.map_or(std::ptr::null(), std::ptr::from_ref)
}
