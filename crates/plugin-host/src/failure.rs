//! Why a child gave no result.

use crate::role::Role;

/// A failure, with a message for the person who asked for the analysis.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    pub kind: FailureKind,
    pub message: String,
}

/// Only [`Machine`](Self::Machine) is worth another try.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FailureKind {
    /// The input or the parameters cannot be analysed.
    Refused,
    Crashed,
    TimedOut,
    OutOfMemory,
    /// The plugin tried something that the sandbox does not allow.
    Forbidden,
    /// The manifest or a result is malformed, or there is too much output.
    InvalidOutput,
    /// The file is not a plugin that this Tacho can load.
    Incompatible,
    Cancelled,
    /// The fault is not the plugin's: the child could not start, or was killed from outside.
    Machine,
}

impl FailureKind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Refused => "refused",
            Self::Crashed => "crashed",
            Self::TimedOut => "timed_out",
            Self::OutOfMemory => "out_of_memory",
            Self::Forbidden => "forbidden",
            Self::InvalidOutput => "invalid_output",
            Self::Incompatible => "incompatible",
            Self::Cancelled => "cancelled",
            Self::Machine => "machine",
        }
    }

    pub(crate) fn because(self, message: impl Into<String>) -> Failure {
        Failure {
            kind: self,
            message: message.into(),
        }
    }
}

impl Failure {
    pub(crate) fn machine(role: Role, error: std::io::Error) -> Self {
        FailureKind::Machine.because(format!("{role}'s process could not be run: {error}"))
    }
}

/// A number of bytes in a message.
pub(crate) fn size(bytes: u64) -> String {
    match bytes {
        ..0x400 => format!("{bytes} bytes"),
        0x400..0x10_0000 => format!("{} KiB", bytes >> 10),
        _ => format!("{} MiB", bytes >> 20),
    }
}
