//! How the API says no.

use serde::{Deserialize, Serialize};
use tacho_recording::Question;

/// An RFC 9457 problem document.
#[derive(Debug, Clone, Serialize, Deserialize, utoipa::ToSchema)]
#[schema(example = json!({
    "type": "urn:tacho:problem:unreadable-file", "title": "Unprocessable Entity", "status": 422,
    "detail": "line 14: \"8O3\" is not a number; expected an RR interval in ms or seconds",
    "line": 14
}))]
pub struct Problem {
    /// A stable name for the kind of problem.
    #[serde(rename = "type")]
    pub kind: String,
    pub title: String,
    pub status: u16,
    /// What was wrong, where, and what to do.
    pub detail: String,
    /// A stable name for the cause, where `type` is too broad, such as `stale` or `number-taken`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    /// The field of the request that is wrong, as a path such as `name.family`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
    /// The line of an uploaded file, counted from one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The option that would settle an ambiguous file, or a doubt that you asked to be told of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
}
