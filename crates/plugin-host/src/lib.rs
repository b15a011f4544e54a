//! Runs an estimator plugin, or a reader of files, in a sandboxed child process.
//!
//! The calling process never loads a plugin. It starts its own program again with
//! [`CHILD_ARGUMENT`]; that child confines itself and only then loads the library. Whatever the
//! child says from then on is the plugin's word, and is bounded and checked here.
//!
//! A reader's child is started, confined and watched in the same way. It loads nothing, and may
//! open the files that it is handed and those in one scratch folder.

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
mod handover;
mod host;
mod job;
mod json;
mod library;
mod log;
mod observer;
mod parameters;
mod process;
mod reader;
mod request;
mod results;
mod role;
mod supervisor;

pub use check::{CheckFinding, CheckReport, Severity, check};
pub use child::{Assignment, child_main, reader_main};
pub use failure::{Failure, FailureKind};
pub use host::{Host, MAX_WINDOWS, SandboxReport};
pub use job::{Job, Limits};
pub use library::{Library, MAX_LIBRARY_BYTES, TARGET};
pub use observer::Observer;
pub use parameters::check_parameters;
pub use reader::{ReaderJob, RunningReader};
pub use role::{CHILD_ARGUMENT, READER_ARGUMENT};
