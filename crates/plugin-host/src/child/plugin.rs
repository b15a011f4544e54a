//! Loads the library and calls it.
//!
//! No plugin can be trusted to keep the ABI's promises. The safety notes here assume that it does;
//! if it does not, the damage is this process, which the parent expects to lose.

use std::error::Error;
use std::ffi::c_char;

use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
use serde_json::{Map, Value};
use tacho_sdk::export::c_text;
use tacho_sdk::{WindowMode, abi};

use super::callbacks::{Callbacks, bytes};
use super::windows::Windows;
use super::{LIBRARY_PATH, channel, signals};
use crate::frame::Tag;

pub struct Plugin {
    manifest: unsafe extern "C" fn() -> *const c_char,
    estimate: abi::EstimateFn,
    release: unsafe extern "C" fn(*mut c_char),
}

impl Plugin {
    /// The error says what to change.
    pub fn load() -> Result<Self, String> {
        forget_errno();
        // SAFETY: the library's constructors run here, inside the sandbox.
        let library = unsafe { Library::open(Some(LIBRARY_PATH), RTLD_NOW | RTLD_LOCAL) };
        let library = std::mem::ManuallyDrop::new(library.map_err(|error| {
            let cause = error
                .source()
                .map_or(error.to_string(), ToString::to_string);
            let cause = cause.replace(LIBRARY_PATH, "the plugin");
            format!(
                "the library cannot be loaded ({cause}); link in all that it uses, \
                 and build it on a system no newer than this one"
            )
        })?);
        // SAFETY: the symbol's address is taken, and nothing is read yet.
        let entry = unsafe { library.get::<*const abi::Plugin>(abi::ENTRY_SYMBOL) };
        let entry = *entry.map_err(|_| {
            "the library does not export tacho_plugin_entry; define it, or in Rust call export!"
        })?;
        // SAFETY: the entry of every version begins with its version.
        let abi::Version { major, minor } = unsafe { entry.cast::<abi::Version>().read() };
        if major != abi::VERSION.major {
            return Err(format!(
                "the plugin is built for ABI version {major}.{minor}, and this Tacho speaks \
                 version {}; build it with the SDK that `tacho plugin new` writes",
                abi::VERSION.major
            ));
        }
        // SAFETY: the major version fixes the layout, and the library is never unloaded.
        let entry = unsafe { &*entry };
        let null = |name| format!("tacho_plugin_entry.{name} is NULL; set it to a function");
        Ok(Self {
            manifest: entry.manifest.ok_or_else(|| null("manifest"))?,
            estimate: entry.estimate.ok_or_else(|| null("estimate"))?,
            release: entry.release.ok_or_else(|| null("release"))?,
        })
    }

    pub fn describe(&self) {
        // SAFETY: the function takes nothing, and returns a C string that lasts.
        match unsafe { bytes((self.manifest)()) } {
            [] => channel::send(Tag::Failed, b"it gave no manifest"),
            json => channel::send(Tag::Answer, json),
        }
    }

    /// Sends one answer for each call.
    pub fn estimate(
        &self,
        all: &Windows,
        mode: WindowMode,
        parameters: &Map<String, Value>,
        threads: usize,
    ) {
        let per_call = match mode {
            WindowMode::Each => 1,
            WindowMode::All => all.series().len(),
        };
        let calls = all.series().chunks(per_call);
        let json = c_text(&Value::from(parameters.clone()).to_string());
        let annotations = all.annotations().chunks(per_call).collect();
        let callbacks = Callbacks::new(parameters, annotations, calls.len());
        let host = callbacks.host(threads);
        for windows in calls {
            let mut output = std::ptr::null_mut();
            forget_errno();
            // SAFETY: every argument is as the header describes it, and outlives the call.
            let status = unsafe {
                (self.estimate)(
                    &host,
                    windows.as_ptr(),
                    windows.len(),
                    json.as_ptr(),
                    &mut output,
                )
            };
            let lacked_memory = signals::lacked_memory();
            // SAFETY: null flushes every stream; the output is a C string until it is released.
            let text = unsafe {
                libc::fflush(std::ptr::null_mut());
                bytes(output).to_vec()
            };
            if !output.is_null() {
                // SAFETY: this is the pointer that the plugin gave, released once.
                unsafe { (self.release)(output) };
            }
            match status {
                abi::OK => channel::send(Tag::Answer, &text),
                _ if lacked_memory => channel::last_words(Tag::OutOfMemory, &[]),
                abi::REFUSED => channel::send(Tag::Refused, &text),
                abi::FAILED if !text.is_empty() => return channel::send(Tag::Failed, &text),
                _ => {
                    let why = format!("estimate returned the code {status}");
                    return channel::send(Tag::Failed, why.as_bytes());
                }
            }
            callbacks.call_done();
        }
    }
}

fn forget_errno() {
    // SAFETY: the pointer is to this thread's own `errno`.
    unsafe { *libc::__errno_location() = 0 };
}
