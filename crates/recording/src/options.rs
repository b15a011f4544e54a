//! What the readers are given.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tacho_beats::Notice;

use crate::{Kind, Recording};

/// One file of a recording.
#[derive(Debug, Clone)]
pub struct InputFile {
    /// The name that its owner gave it; a WFDB header refers to its signal file by this.
    pub name: String,
    /// Where its bytes are.
    pub path: PathBuf,
}

/// Settles what a file leaves open. Whatever is not set is detected.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ReadOptions {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
    /// A column's heading, or its number counted from one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kind: Option<ContentKind>,
    /// The sampling rate of a waveform or of sample indices.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate_hz: Option<f64>,
    /// A lead's label, or its number counted from one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel: Option<String>,
}

impl ReadOptions {
    /// A warning that names the options which had no bearing on a recording.
    pub(crate) fn unused_in(&self, recording: &Recording) -> Option<Notice> {
        let used = &recording.understood;
        let kind = used.kind.unwrap_or(match recording.kind {
            Kind::Rr => ContentKind::Rr,
            Kind::Ecg => ContentKind::Ecg,
        });
        let options = [
            ("`kind`", self.kind.is_some_and(|given| given != kind)),
            ("`unit`", self.unit.is_some() && self.unit != used.unit),
            ("`column`", self.column.is_some() && used.column.is_none()),
            (
                "`rate_hz`",
                self.rate_hz.is_some() && self.rate_hz != used.rate_hz,
            ),
            (
                "`channel`",
                self.channel.is_some() && used.channel.is_none(),
            ),
        ];
        let unused: Vec<&str> = options
            .iter()
            .filter(|option| option.1)
            .map(|option| option.0)
            .collect();
        match unused[..] {
            [] => None,
            [name] => Some(Notice::caution(
                "option_unused",
                format!("The option {name} does not apply to this file, and was not used."),
            )),
            _ => Some(Notice::caution(
                "option_unused",
                format!(
                    "The options {} do not apply to this file, and were not used.",
                    unused.join(", ")
                ),
            )),
        }
    }
}

/// The unit of intervals or beat times in a text file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "openapi", schema(as = TimeUnit))]
pub enum Unit {
    Ms,
    #[serde(alias = "seconds")]
    S,
}

/// What the numbers in a text file are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum ContentKind {
    /// Beat-to-beat intervals.
    Rr,
    /// The time of each beat.
    BeatTimes,
    /// The sample index of each beat.
    Samples,
    /// The heart rate of each beat, per minute.
    Bpm,
    /// A waveform.
    Ecg,
}
