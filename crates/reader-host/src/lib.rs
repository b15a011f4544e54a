//! Reads a recording's files in a sandboxed child process, so that a fault in a reader costs one
//! reading and nothing else.
//!
//! The child is `tacho_plugin_host`'s. It calls `tacho_recording`, and whatever it answers is
//! bounded and checked here.

mod check;
mod child;
mod error;
mod readers;
mod scratch;
mod wire;

pub use child::child_main;
pub use error::Error;
pub use readers::{ReadLimits, Readers};
pub use tacho_plugin_host::READER_ARGUMENT;
