//! Why a reading gave no recording.

use std::io;

use tacho_plugin_host::{Failure, FailureKind};
use tacho_recording::{ReadError, ReadErrorKind};

/// No text holds a file's name or a patient's identity.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The reader says what is wrong with the files.
    #[error(transparent)]
    Refused(ReadError),
    /// The reader crashed, passed a limit or answered nonsense. It would do so again.
    #[error("the file could not be read, because {failure}; {}", advice(failure.kind))]
    Failed { failure: Failure },
    /// The files are not at fault, and another try may succeed.
    #[error(transparent)]
    Machine(#[from] io::Error),
}

fn advice(kind: FailureKind) -> &'static str {
    match kind {
        FailureKind::OutOfMemory => {
            "split it into shorter ones, or have the setting limits.reading_memory_mib raised"
        }
        FailureKind::TimedOut => {
            "split it into shorter ones, or have the setting limits.reading_seconds raised"
        }
        _ => "export it again or in another format, and report this fault",
    }
}

impl Error {
    /// `what` names a part of the child's answer that cannot be right.
    pub(crate) fn unsound(what: &str) -> Self {
        Self::from(Failure {
            kind: FailureKind::InvalidOutput,
            message: format!("the reader answered with {what}"),
        })
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure.kind {
            FailureKind::Machine => Self::Machine(io::Error::other(failure)),
            _ => Self::Failed { failure },
        }
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        if error.kind != ReadErrorKind::Io {
            return Self::Refused(error);
        }
        let cause = error
            .os_error
            .map(i32::from)
            .map(io::Error::from_raw_os_error);
        let kind = cause.map_or(io::ErrorKind::Other, |cause| cause.kind());
        Self::Machine(io::Error::new(kind, error))
    }
}
