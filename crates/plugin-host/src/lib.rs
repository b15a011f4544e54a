//! Runs an estimator plugin in a sandboxed child process.
//!
//! The calling process never loads a plugin. It starts its own program again with
//! [`CHILD_ARGUMENT`]; that child confines itself and only then loads the library. Whatever the
//! child says from then on is the plugin's word, and is bounded and checked here.

#[cfg(not(all(
    target_os = "linux",
    target_env = "gnu",
    any(target_arch = "x86_64", target_arch = "aarch64")
)))]
compile_error!("the plugin sandbox needs Linux with glibc, on x86_64 or aarch64");

mod check;
mod child;
mod failure;
mod frame;
mod host;
mod job;
mod json;
mod library;
mod log;
mod observer;
mod parameters;
mod process;
mod request;
mod results;
mod supervisor;

pub use check::{CheckFinding, CheckReport, Severity, check};
pub use child::child_main;
pub use failure::{Failure, FailureKind};
pub use host::{Host, MAX_WINDOWS, SandboxReport};
pub use job::{Job, Limits};
pub use library::{Library, MAX_LIBRARY_BYTES, TARGET};
pub use observer::Observer;
pub use parameters::check_parameters;

/// A program whose first argument is this must call [`child_main`], before it starts any thread.
pub const CHILD_ARGUMENT: &str = "__plugin-child";
