//! What a reader must be told.

use serde::{Deserialize, Serialize};

/// How much a notice matters: `serious` changes what the numbers mean, `caution` asks for a check,
/// and a `note` only informs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = NoticeLevel))]
#[serde(rename_all = "snake_case")]
pub enum Level {
    Serious,
    Caution,
    Note,
}

/// One thing to know about a recording or a result.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Notice {
    /// A name that never changes, for programs. The text may.
    #[cfg_attr(feature = "openapi", schema(example = "af"))]
    pub code: String,
    pub level: Level,
    pub text: String,
}

impl Notice {
    pub fn new(level: Level, code: &str, text: impl Into<String>) -> Self {
        Self {
            code: code.to_owned(),
            level,
            text: text.into(),
        }
    }

    pub fn serious(code: &str, text: impl Into<String>) -> Self {
        Self::new(Level::Serious, code, text)
    }

    pub fn caution(code: &str, text: impl Into<String>) -> Self {
        Self::new(Level::Caution, code, text)
    }

    pub fn note(code: &str, text: impl Into<String>) -> Self {
        Self::new(Level::Note, code, text)
    }

    /// For beats that were stored without a search for other rhythms.
    pub fn rhythm_not_assessed() -> Self {
        Self::caution(
            "rhythm_not_assessed",
            "Rhythm not assessed: these beats were read before Tacho looked for AF and pacing. Have \
             the recording read again.",
        )
    }

    /// Says first that the rhythm was not assessed, unless a notice does already.
    pub fn mark_unassessed(notices: &mut Vec<Self>) {
        let mark = Self::rhythm_not_assessed();
        if notices.iter().all(|notice| notice.code != mark.code) {
            notices.insert(0, mark);
        }
    }

    /// The notices as the plain `warnings` of older clients.
    pub fn texts(notices: &[Self]) -> Vec<String> {
        notices.iter().map(|notice| notice.text.clone()).collect()
    }

    /// Gives a document that was stored with plain `warnings` alone a notice for each.
    pub fn fill_in(notices: &mut Vec<Self>, warnings: &[String]) {
        if notices.is_empty() {
            notices.extend(warnings.iter().map(|text| Self::caution("warning", text)));
        }
    }
}
