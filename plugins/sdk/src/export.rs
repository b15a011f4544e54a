//! The glue between the traits and the C ABI. Only the macros are for plugin authors.

use std::any::Any;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

use serde::de::DeserializeOwned;

use crate::estimator::complete;
pub use crate::host::c_text;
use crate::{
    Error, Estimator, Host, JointEstimator, Manifest, Outcome, Series, WindowMode, abi, copy,
};

/// Exports an [`Estimator`] as this library's plugin.
#[macro_export]
macro_rules! export {
    ($estimator:ty) => {
        #[unsafe(export_name = "tacho_plugin_entry")]
        static TACHO_PLUGIN_ENTRY: $crate::abi::Plugin = $crate::export::each::<$estimator>();
    };
}

/// Exports a [`JointEstimator`] as this library's plugin.
#[macro_export]
macro_rules! export_joint {
    ($estimator:ty) => {
        #[unsafe(export_name = "tacho_plugin_entry")]
        static TACHO_PLUGIN_ENTRY: $crate::abi::Plugin = $crate::export::joint::<$estimator>();
    };
}

pub const fn each<E: Estimator>() -> abi::Plugin {
    joint::<Each<E>>()
}

pub const fn joint<E: Exported>() -> abi::Plugin {
    abi::Plugin {
        version: abi::VERSION,
        manifest: Some(manifest::<E>),
        estimate: Some(estimate::<E>),
        release: Some(release),
        get_extension: None,
    }
}

/// Either kind of estimator, as the ABI calls it.
pub trait Exported {
    type Parameters: DeserializeOwned;

    fn manifest() -> Manifest;
    fn call(windows: &[Series], values: &Self::Parameters, host: &Host) -> Result<Outcome, Error>;
}

pub struct Each<E>(E);

impl<E: Estimator> Exported for Each<E> {
    type Parameters = E::Parameters;

    fn manifest() -> Manifest {
        complete::<E::Parameters>(E::manifest(), WindowMode::Each)
    }

    fn call(windows: &[Series], values: &E::Parameters, host: &Host) -> Result<Outcome, Error> {
        match windows {
            [series] => E::estimate(series, values, host),
            _ => Err("this estimator takes one window at a time".into()),
        }
    }
}

impl<E: JointEstimator> Exported for E {
    type Parameters = E::Parameters;

    fn manifest() -> Manifest {
        complete::<E::Parameters>(E::manifest(), WindowMode::All)
    }

    fn call(windows: &[Series], values: &E::Parameters, host: &Host) -> Result<Outcome, Error> {
        E::estimate(windows, values, host)
    }
}

pub(crate) fn read_parameters<P: DeserializeOwned>(json: &[u8]) -> Result<P, Error> {
    serde_json::from_slice(json)
        .map_err(|error| Error::new(format!("the parameters cannot be read: {error}")))
}

extern "C" fn manifest<E: Exported>() -> *const c_char {
    // A library exports one plugin, so one cell serves.
    static JSON: OnceLock<Option<CString>> = OnceLock::new();
    JSON.get_or_init(|| {
        let manifest = catch_unwind(E::manifest).ok()?;
        Some(c_text(&serde_json::to_string(&manifest).ok()?))
    })
    .as_deref()
    .map_or(std::ptr::null(), CStr::as_ptr)
}

unsafe extern "C" fn estimate<E: Exported>(
    host: *const abi::Host,
    windows: *const abi::Series,
    window_count: usize,
    parameters: *const c_char,
    output: *mut *mut c_char,
) -> i32 {
    let attempt = catch_unwind(AssertUnwindSafe(|| {
        // SAFETY: the ABI keeps every argument valid until this call returns.
        let (host, windows, parameters) = unsafe {
            let windows = copy::array(windows, window_count).iter();
            let windows: Vec<Series> = windows.map(|series| copy::series(series)).collect();
            (Host::attached(host), windows, CStr::from_ptr(parameters))
        };
        let outcome = E::call(&windows, &read_parameters(parameters.to_bytes())?, &host)?;
        Ok::<_, Error>(serde_json::to_string(&outcome)?)
    }));
    let (status, text) = match attempt {
        Ok(Ok(json)) => (abi::OK, json),
        Ok(Err(error)) => (abi::REFUSED, error.to_string()),
        Err(panic) => (abi::FAILED, format!("panic: {}", panic_text(&*panic))),
    };
    // SAFETY: the ABI gives a place to write one pointer.
    unsafe { output.write(c_text(&text).into_raw()) };
    status
}

unsafe extern "C" fn release(output: *mut c_char) {
    // SAFETY: the host hands back, once, the pointer that `estimate` took from `into_raw`.
    drop(unsafe { CString::from_raw(output) });
}

fn panic_text(panic: &(dyn Any + Send)) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted
        .or_else(|| panic.downcast_ref::<&str>().copied())
        .unwrap_or("no message")
}
