//! The C ABI as Rust sees it. `include/tacho_plugin.h` documents every field.

use std::ffi::{CStr, c_char, c_void};

/// The version that this SDK speaks.
pub const VERSION: Version = Version { major: 1, minor: 0 };
/// The one symbol that a plugin exports.
pub const ENTRY_SYMBOL: &CStr = c"tacho_plugin_entry";
/// The name of the extension [`HostParameters`].
pub const EXT_PARAMETERS: &CStr = c"tacho.parameters/1";
/// The name of the extension [`HostAnnotations`].
pub const EXT_ANNOTATIONS: &CStr = c"tacho.annotations/1";

pub const SERIES_RAW: u32 = 1;

pub const ANNOTATIONS_TIMING_ONLY: u32 = 1;
pub const ANNOTATIONS_RHYTHM_ASSESSED: u32 = 2;

pub const SOURCE_FILE: u32 = 0;
pub const SOURCE_DETECTOR: u32 = 1;
pub const SOURCE_REVIEWER: u32 = 2;

pub const OK: i32 = 0;
pub const REFUSED: i32 = 1;
pub const FAILED: i32 = 2;

#[repr(C)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Version {
    pub major: u32,
    pub minor: u32,
}

#[repr(C)]
pub struct Attribute {
    pub name: *const c_char,
    pub value: f64,
}

#[repr(C)]
pub struct Channel {
    pub name: *const c_char,
    pub values: *const f64,
}

#[repr(C)]
pub struct Series {
    pub label: *const c_char,
    pub length: usize,
    pub intervals_ms: *const f64,
    pub times_s: *const f64,
    pub run_count: usize,
    pub run_starts: *const usize,
    pub attribute_count: usize,
    pub attributes: *const Attribute,
    pub channel_count: usize,
    pub channels: *const Channel,
    pub resolution_ms: f64,
    pub flags: u32,
}

#[repr(C)]
pub struct Host {
    pub version: Version,
    pub host_data: *mut c_void,
    pub threads: u32,
    pub progress: unsafe extern "C" fn(*const Host, f64),
    pub log: unsafe extern "C" fn(*const Host, *const c_char),
    pub get_extension: unsafe extern "C" fn(*const Host, *const c_char) -> *const c_void,
}

pub type EstimateFn =
    unsafe extern "C" fn(*const Host, *const Series, usize, *const c_char, *mut *mut c_char) -> i32;

/// The functions are optional here because a faulty C plugin may leave any of them NULL.
#[repr(C)]
pub struct Plugin {
    pub version: Version,
    pub manifest: Option<unsafe extern "C" fn() -> *const c_char>,
    pub estimate: Option<EstimateFn>,
    pub release: Option<unsafe extern "C" fn(*mut c_char)>,
    pub get_extension: Option<unsafe extern "C" fn(*const c_char) -> *const c_void>,
}

#[repr(C)]
pub struct HostParameters {
    pub number: unsafe extern "C" fn(*const Host, *const c_char, f64) -> f64,
    pub text: unsafe extern "C" fn(*const Host, *const c_char) -> *const c_char,
}

#[repr(C)]
pub struct Span {
    pub kind: *const c_char,
    pub from_s: f64,
    pub to_s: f64,
    pub source: u32,
}

#[repr(C)]
pub struct Annotations {
    pub beat_count: usize,
    pub times_s: *const f64,
    pub intervals_ms: *const f64,
    pub classes: *const c_char,
    pub span_count: usize,
    pub spans: *const Span,
    pub flags: u32,
}

#[repr(C)]
pub struct HostAnnotations {
    pub window: unsafe extern "C" fn(*const Host, usize) -> *const Annotations,
}
