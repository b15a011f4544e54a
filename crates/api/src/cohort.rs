//! A cohort's members, and its tables.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::{AnalysisId, Recording, RecordingId, Subject, SubjectId};

/// Which members to list, and what to give the value of.
#[derive(Debug, Clone, Default, Serialize, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct MemberSearch {
    /// The cohort's name, in any case.
    #[param(example = "control")]
    pub tag: String,
    /// `ESTIMATOR.METRIC`. Without it, each member's latest recording is given, and no value.
    pub metric: Option<String>,
    /// A window's label, such as `night`. The default is the whole recording.
    pub window: Option<String>,
    /// Only recordings with this label.
    pub recording_label: Option<String>,
    /// A JSON object. Only analyses with these settings count; the default is the default settings.
    pub parameters: Option<String>,
    /// Lists only those who are left out.
    pub left_out: Option<bool>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// A page of a cohort's members, in the order in which they were registered.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct CohortMembers {
    /// The name as most of its members have it.
    pub tag: String,
    /// How many subjects of your units it has.
    pub subjects: usize,
    /// How many of them are left out.
    pub left_out: usize,
    pub items: Vec<CohortMember>,
    pub next_cursor: Option<String>,
}

/// A subject, and what they give to a comparison.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct CohortMember {
    pub subject: Subject,
    /// The recording that counts, or that `left_out` is about.
    pub recording: Option<Recording>,
    pub analysis_id: Option<AnalysisId>,
    pub value: Option<f64>,
    pub left_out: Option<LeftOutSubject>,
}

/// Why a subject gives no value.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct LeftOutSubject {
    pub subject_id: SubjectId,
    pub recording_id: Option<RecordingId>,
    pub analysis_id: Option<AnalysisId>,
    pub cause: LeftOutCause,
    /// For `failed`, `unreliable` and `no_value`: what the analysis says.
    pub reason: Option<String>,
}

/// What keeps a subject out of a comparison or a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum LeftOutCause {
    NoRecording,
    /// All their recordings are set aside.
    SetAside,
    /// None of their recordings has the label that was asked for.
    OtherLabel,
    /// The analysis is queued or running.
    Pending,
    Failed,
    /// The beats were changed after the analysis.
    Outdated,
    /// It was analysed, but with other settings.
    OtherSettings,
    /// Day or night was asked for, and the recording's time of day is not known.
    NoStartTime,
    NotAnalysed,
    /// Too many beats needed correction.
    Unreliable,
    /// The result has a reason instead of a number.
    NoValue,
    /// They have no value in the other sample of a paired test.
    Unpaired,
}

/// `wide` has a row for each recording, and a column for each metric of each window. `long` has a
/// row for each value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    #[default]
    Wide,
    Long,
}

/// What a table of cohorts is to hold.
#[derive(Debug, Clone, Default, Deserialize, IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct TableRequest {
    /// A cohort's name, in any case. Repeat it for up to 20 cohorts.
    #[param(required = true, example = json!(["control"]))]
    pub tag: Vec<String>,
    /// `ESTIMATOR.METRIC`, or `ESTIMATOR` for all of its metrics. It may repeat. The default is every metric.
    pub metric: Vec<String>,
    /// A window's label, such as `night` or `whole recording`. It may repeat. The default is every window.
    pub window: Vec<String>,
    #[param(inline)]
    pub layout: Layout,
    /// Gives each subject a code that stays the same within a cohort, and leaves out identifiers, ids,
    /// dates and the labels that staff wrote.
    pub pseudonymous: bool,
    /// Keeps the values of unreliable beats, which are otherwise empty, as a comparison leaves them out.
    pub unreliable: bool,
    /// Adds the windows of trends.
    pub trends: bool,
}
