//! The one error type of operations. Its texts never hold a patient's identity.

use std::fmt::Display;

use http::StatusCode;
use tacho_api::Problem;
use tacho_recording::{Question, ReadError, ReadErrorKind};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation was not carried out.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{}", problem.detail)]
pub struct Error {
    pub problem: Box<Problem>,
    /// Seconds after which the same request may succeed.
    pub retry_after_s: Option<u64>,
}

impl Error {
    pub fn new(status: StatusCode, kind: &str, detail: impl Into<String>) -> Self {
        let problem = Problem {
            kind: format!("urn:tacho:problem:{kind}"),
            title: status.canonical_reason().unwrap_or_default().to_owned(),
            status: status.as_u16(),
            detail: detail.into(),
            code: None,
            field: None,
            line: None,
            question: None,
        };
        Self {
            problem: Box::new(problem),
            retry_after_s: None,
        }
    }

    /// The request cannot be parsed.
    pub fn malformed(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, "malformed", detail)
    }

    /// The request can be parsed, but asks for something impossible.
    pub fn invalid(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, "invalid", detail)
    }

    /// One field is wrong. `fault` goes on from its name, as in "must be in the future".
    pub fn invalid_field(field: &str, fault: impl Display) -> Self {
        let error = Self::invalid(format!("{field} {fault}"));
        // Some checks name their value in a phrase, which is no path.
        if field.contains(' ') {
            error
        } else {
            error.in_field(field)
        }
    }

    pub fn unauthenticated(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::UNAUTHORIZED, "unauthenticated", detail)
    }

    pub fn forbidden(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::FORBIDDEN, "forbidden", detail)
    }

    pub fn not_found(what: &str) -> Self {
        Self::new(
            StatusCode::NOT_FOUND,
            "not-found",
            format!("there is no such {what}"),
        )
    }

    pub fn conflict(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::CONFLICT, "conflict", detail)
    }

    /// The request rests on a read that is out of date.
    pub fn stale(detail: impl Into<String>) -> Self {
        Self::conflict(detail).coded("stale")
    }

    pub fn too_large(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, "too-large", detail)
    }

    pub fn throttled(detail: impl Into<String>, retry_after_s: u64) -> Self {
        Self {
            retry_after_s: Some(retry_after_s),
            ..Self::new(StatusCode::TOO_MANY_REQUESTS, "throttled", detail)
        }
    }

    pub fn unavailable(detail: impl Into<String>) -> Self {
        Self {
            retry_after_s: Some(5),
            ..Self::new(StatusCode::SERVICE_UNAVAILABLE, "unavailable", detail)
        }
    }

    fn disk_full() -> Self {
        tracing::error!("the disk is full");
        Self::new(
            StatusCode::INSUFFICIENT_STORAGE,
            "disk-full",
            "the server's disk is full, and nothing was stored; try again when there is room",
        )
    }

    /// A failure of the server itself. The cause goes to the log, not to the caller.
    pub fn internal(cause: impl Display) -> Self {
        tracing::error!(%cause, "internal error");
        Self::new(
            StatusCode::INTERNAL_SERVER_ERROR,
            "internal",
            "the server failed; its log has the cause, under this request's id",
        )
    }

    /// Names the cause, so that a page can say it in its own words.
    pub fn coded(mut self, code: &str) -> Self {
        self.problem.code = Some(code.to_owned());
        self
    }

    pub fn in_field(mut self, field: &str) -> Self {
        self.problem.field = Some(field.to_owned());
        self
    }

    /// The same request succeeds with `option` set to one of `choices`.
    pub fn asking(mut self, option: &str, choices: &[&str]) -> Self {
        self.problem.question = Some(Question::new(option, choices.iter().copied()));
        self
    }

    pub fn status(&self) -> StatusCode {
        StatusCode::from_u16(self.problem.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        let lost = || {
            tracing::warn!(%error, "the database is out of reach");
            Self::unavailable("the database is out of reach; try again shortly")
        };
        let sqlx::Error::Database(refusal) = &error else {
            return match error {
                sqlx::Error::Io(_)
                | sqlx::Error::Tls(_)
                | sqlx::Error::PoolTimedOut
                | sqlx::Error::PoolClosed => lost(),
                _ => Self::internal(&error),
            };
        };
        // The codes are those of PostgreSQL's appendix A.
        match refusal.code().as_deref().unwrap_or_default() {
            "22021" | "22P05" => Self::invalid("text may not hold the NUL character"),
            "22008" => Self::invalid("a date or time is out of range"),
            "23505" => match refusal.constraint().unwrap_or_default() {
                "subject_identifiers_unique" => {
                    Self::conflict("another subject has one of these identifiers")
                        .coded("number-taken")
                }
                "users_username" => Self::conflict("another user has this name"),
                "units_name" => Self::conflict("another unit has this name"),
                _ => Self::conflict("this exists already"),
            },
            "23503" => Self::conflict("other records depend on this, or what it refers to is gone"),
            "40001" | "40P01" => Self::unavailable("this clashed with another request; try again"),
            "53100" => Self::disk_full(),
            code if ["08", "53", "57"]
                .iter()
                .any(|class| code.starts_with(class)) =>
            {
                lost()
            }
            // The database is a read-only standby after a failover, no longer exists, or refuses
            // Tacho's credentials.
            "25006" | "3D000" | "28000" | "28P01" => lost(),
            _ => Self::internal(&error),
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded => {
                Self::disk_full()
            }
            _ => Self::internal(error),
        }
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::internal(error)
    }
}

impl From<serde_json::Error> for Error {
    /// For JSON that the server itself stored. Serde's message could quote patient data, so it is
    /// left out.
    fn from(error: serde_json::Error) -> Self {
        Self::internal(format_args!(
            "a stored document is unreadable at column {}",
            error.column()
        ))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let detail = error.to_string();
        let mut converted = match error.kind {
            ReadErrorKind::Io => return Self::internal(detail),
            ReadErrorKind::TooLarge => Self::too_large(detail),
            ReadErrorKind::Invalid => {
                Self::new(StatusCode::UNPROCESSABLE_ENTITY, "unreadable-file", detail)
            }
        };
        converted.problem.line = error.line;
        converted.problem.question = error.question;
        converted
    }
}

impl From<tacho_reader_host::Error> for Error {
    fn from(error: tacho_reader_host::Error) -> Self {
        match error {
            tacho_reader_host::Error::Refused(refusal) => refusal.into(),
            tacho_reader_host::Error::Machine(fault) => fault.into(),
            tacho_reader_host::Error::Failed { ref failure } => {
                tracing::warn!(%failure, "a reader failed on a file");
                let status = StatusCode::UNPROCESSABLE_ENTITY;
                Self::new(status, "unreadable-file", error.to_string()).coded("reader-failed")
            }
        }
    }
}
