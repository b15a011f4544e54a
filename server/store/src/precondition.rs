//! Refusing a write that rests on an old read.

use serde::Deserialize;

use crate::{Error, Result};

/// The query of a change that may name the version which it is meant for. These routes have always
/// ignored a query that they do not know.
#[derive(Debug, Default, Clone, Copy, Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Precondition {
    /// The version that you read. If the record has changed since, the answer is 409.
    pub version: Option<i32>,
}

impl From<Option<i32>> for Precondition {
    fn from(version: Option<i32>) -> Self {
        Self { version }
    }
}

impl Precondition {
    /// `present` must have been read under the record's lock.
    pub fn check(self, record: &str, present: i32) -> Result<()> {
        match self.version.is_none_or(|read| read == present) {
            true => Ok(()),
            false => Err(Error::stale(format!(
                "someone has changed this {record} meanwhile; read it again"
            ))),
        }
    }
}
