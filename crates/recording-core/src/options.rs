//! What the readers are given.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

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
