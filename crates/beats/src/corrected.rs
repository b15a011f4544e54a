//! Beats after artefact correction, with an account of every change.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// What to do about artefacts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Correction {
    /// Repair isolated artefacts, and leave longer bad stretches out.
    #[default]
    Auto,
    /// Leave every artefact out.
    Exclude,
    /// Keep the intervals as read. Dropouts and excluded stretches are still gaps.
    None,
}

/// Which rhythms estimators are given.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Rhythm {
    /// Sinus rhythm alone. Spans of any other are gaps.
    #[default]
    Sinus,
    /// Every rhythm, for those who study AF itself. Such results get no rank.
    All,
}

/// The series that estimators are given.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Corrected {
    pub intervals_ms: Vec<f64>,
    /// The time of the beat that ends each interval.
    pub times_s: Vec<f64>,
    /// For each interval, the index of the interval as read that it came from. Never descends.
    pub origins: Vec<u32>,
    /// The index at which each run of consecutive beats starts.
    pub run_starts: Vec<usize>,
    /// One entry for each interval as read that was not kept as it was, but for those `left_out`.
    pub changes: Vec<Change>,
    pub gaps: Vec<Gap>,
    /// The indices as read of the artefacts that were kept because correction is off, in order.
    pub left_in: Vec<u32>,
    /// The intervals as read that were left out for their rhythm, in order.
    pub left_out: Vec<Range<usize>>,
}

/// What happened to one interval as read.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Change {
    /// The interval's index as read.
    pub index: u32,
    pub time_s: f64,
    /// The interval as read.
    pub interval_ms: f64,
    pub artefact: Artefact,
    pub treatment: Treatment,
}

/// Why an interval was changed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Artefact {
    Ectopic,
    Missed,
    Extra,
    Long,
    Short,
    /// No usable signal, or an interval that no heart produces.
    Dropout,
    /// A reviewer excluded it.
    Excluded,
}

/// How an interval was changed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Treatment {
    Repaired,
    /// Left out, inside a gap.
    Dropped,
    /// Left out, at the start or the end.
    Trimmed,
}

/// A stretch between two runs, in seconds from the recording's start.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Gap {
    pub from_s: f64,
    pub to_s: f64,
}
