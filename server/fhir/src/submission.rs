//! A recording as a client submits it, in a DocumentReference or an ECG Observation.

use serde::Deserialize;

use crate::patient::SubmittedReference;

pub struct SubmittedRecording {
    pub status: Option<String>,
    pub subject: SubmittedReference,
    pub label: Option<String>,
    pub start: Option<String>,
    /// Set when the file is known to be an ECG.
    pub rate_hz: Option<f64>,
    /// The name and the bytes of each file.
    pub files: Vec<(String, Vec<u8>)>,
}

#[derive(Default, Deserialize)]
pub struct SubmittedPeriod {
    pub start: Option<String>,
}
