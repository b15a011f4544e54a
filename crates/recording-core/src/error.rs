//! Why a file could not be read.

use std::collections::BTreeMap;
use std::io;

use serde::{Deserialize, Serialize};
use tacho_beats::MAX_BEATS;

/// A refusal that names the place and the cause.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{message}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct ReadError {
    pub kind: ReadErrorKind,
    /// The system's number for the fault, where that is the machine's.
    pub os_error: Option<u16>,
    /// Counted from one.
    pub line: Option<usize>,
    /// The cause and what to do about it. It never holds a file's name or a patient's identity.
    pub message: String,
    /// What would settle it, when the file is ambiguous.
    pub question: Option<Question>,
}

/// Whose fault a [`ReadError`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReadErrorKind {
    /// The content is wrong, ambiguous or of no known format.
    Invalid,
    /// The content passes a limit.
    TooLarge,
    /// The machine could not read the file.
    Io,
}

/// The reading option that settles an ambiguous file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Question {
    /// `unit`, `column`, `kind`, `rate_hz` or `channel`; for an upload or a refiling, also `when_known`;
    /// for a subject, `when_similar`.
    pub option: String,
    /// The values that it can take; empty when it takes a number.
    pub choices: Vec<String>,
    /// The options to give instead, if the file is not what the question takes it for.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub otherwise: BTreeMap<String, String>,
}

impl Question {
    pub fn new<S: Into<String>>(option: &str, choices: impl IntoIterator<Item = S>) -> Self {
        Self {
            option: option.to_owned(),
            choices: choices.into_iter().map(Into::into).collect(),
            otherwise: BTreeMap::new(),
        }
    }
}

impl ReadError {
    fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            os_error: None,
            line: None,
            message: message.into(),
            question: None,
        }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Invalid, message)
    }

    pub fn too_large(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::TooLarge, message)
    }

    pub fn too_many_beats() -> Self {
        Self::too_large(format!(
            "the recording holds more than {MAX_BEATS} beats; split it into shorter ones"
        ))
    }

    pub fn at_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// Names the option that settles the matter. No choices means that it takes a number.
    pub fn asking<S: Into<String>>(
        mut self,
        option: &str,
        choices: impl IntoIterator<Item = S>,
    ) -> Self {
        self.question = Some(Question::new(option, choices));
        self
    }

    /// Adds to the question the answer for a file that is not what it seems.
    pub fn otherwise(mut self, option: &str, value: &str) -> Self {
        if let Some(question) = &mut self.question {
            self.message += &format!(", or else `{option}` to {value}");
            question.otherwise.insert(option.into(), value.into());
        }
        self
    }
}

impl From<tacho_ecg::TooManyBeats> for ReadError {
    fn from(_: tacho_ecg::TooManyBeats) -> Self {
        Self::too_many_beats()
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::invalid("the file is cut short"),
            _ => Self {
                os_error: error.raw_os_error().and_then(|code| code.try_into().ok()),
                ..Self::new(
                    ReadErrorKind::Io,
                    format!("the file could not be read: {error}"),
                )
            },
        }
    }
}

/// Names a value that should have been a number. Messages are logged, so it is quoted only when it
/// looks like a mistyped number: a word could be a name, and a long row of digits a date or an id.
pub fn quoted(token: &str) -> String {
    let token = token.trim();
    let digits = token.chars().filter(char::is_ascii_digit).count();
    let letters = token.chars().filter(|c| c.is_alphabetic()).count();
    let printable = !token.chars().any(char::is_control);
    if printable && (1..=5).contains(&digits) && letters <= 3 && token.chars().count() <= 10 {
        format!("\"{token}\"")
    } else {
        "a value".to_owned()
    }
}
