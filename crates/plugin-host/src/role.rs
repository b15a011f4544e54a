//! What a child is started for.

use std::fmt;

/// A program whose first argument is this must call [`child_main`](crate::child_main), before it
/// starts any thread.
pub const CHILD_ARGUMENT: &str = "__plugin-child";
/// As [`CHILD_ARGUMENT`], for [`reader_main`](crate::reader_main).
pub const READER_ARGUMENT: &str = "__reader-child";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It loads a library, and may open no file.
    Plugin,
    /// It runs this program's own code on files that it is handed.
    Reader,
}

impl Role {
    pub fn argument(self) -> &'static str {
        match self {
            Self::Plugin => CHILD_ARGUMENT,
            Self::Reader => READER_ARGUMENT,
        }
    }
}

/// The subject of a failure's message.
impl fmt::Display for Role {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        output.write_str(match self {
            Self::Plugin => "the plugin",
            Self::Reader => "the reader",
        })
    }
}
