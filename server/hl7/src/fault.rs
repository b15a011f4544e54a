//! Why a message was not carried out, in the terms of an acknowledgement.

use tacho_access::Error;

/// From HL7's table 0357.
#[derive(Debug, Clone, Copy)]
pub enum Condition {
    Sequence,
    Missing,
    WrongType,
    UnknownValue,
    UnsupportedMessage,
    UnsupportedEvent,
    UnsupportedProcessing,
    UnsupportedVersion,
    Duplicate,
    Internal,
}

impl Condition {
    /// The code and the text.
    pub fn coded(self) -> [&'static str; 2] {
        let (code, text) = match self {
            Self::Sequence => ("100", "Segment sequence error"),
            Self::Missing => ("101", "Required field missing"),
            Self::WrongType => ("102", "Data type error"),
            Self::UnknownValue => ("103", "Table value not found"),
            Self::UnsupportedMessage => ("200", "Unsupported message type"),
            Self::UnsupportedEvent => ("201", "Unsupported event code"),
            Self::UnsupportedProcessing => ("202", "Unsupported processing id"),
            Self::UnsupportedVersion => ("203", "Unsupported version id"),
            Self::Duplicate => ("205", "Duplicate key identifier"),
            Self::Internal => ("207", "Application internal error"),
        };
        [code, text]
    }
}

/// Why a message was not carried out. Its text holds no identity.
#[derive(Debug, Clone)]
pub struct Fault {
    pub letter: char,
    pub condition: Condition,
    pub cause: String,
}

impl Fault {
    /// The message is wrong, and sending it again will not help.
    pub fn error(condition: Condition, cause: impl Into<String>) -> Self {
        Self {
            letter: 'E',
            condition,
            cause: cause.into(),
        }
    }

    /// Its header is wrong, or the fault is ours.
    pub fn reject(condition: Condition, cause: impl Into<String>) -> Self {
        Self {
            letter: 'R',
            condition,
            cause: cause.into(),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error.problem.status {
            409 => Self::error(Condition::Duplicate, error.problem.detail),
            400 | 422 => Self::error(Condition::WrongType, error.problem.detail),
            _ => Self::reject(Condition::Internal, error.problem.detail),
        }
    }
}
