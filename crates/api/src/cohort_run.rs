//! One analysis, run on every recording of a cohort.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::{IntoParams, ToSchema};

use crate::{AnalysisId, CohortRunId, Recording, Selection, Subject};

/// A request to run one estimator on each recording of a cohort's members.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"tag": "control", "estimator": "my-estimator"}))]
pub struct NewCohortRun {
    /// The cohort's name, in any case.
    pub tag: String,
    /// An id from the list of estimators.
    pub estimator: String,
    /// Checked against the estimator's schema.
    #[serde(default)]
    #[schema(value_type = HashMap<String, Value>)]
    pub parameters: Map<String, Value>,
    /// Only recordings with this label.
    pub recording_label: Option<String>,
    #[serde(flatten)]
    pub selection: Selection,
}

/// A run, and how far it is.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct CohortRun {
    pub id: CohortRunId,
    pub request: NewCohortRun,
    pub created_at: DateTime<Utc>,
    /// Whether no recording is waiting, queued or running.
    pub ended: bool,
    /// From 0 to 1.
    pub progress: f64,
    pub recordings: RunCounts,
}

/// How many of a run's recordings, within your units, are in each state.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct RunCounts {
    pub total: usize,
    pub waiting: usize,
    pub queued: usize,
    pub running: usize,
    pub succeeded: usize,
    pub failed: usize,
    pub skipped: usize,
    pub cancelled: usize,
    /// How many of them had this analysis already, ended or under way.
    pub reused: usize,
}

/// `waiting` is before the recording's turn to be queued, and `skipped` is a recording that cannot have
/// this analysis. The others are the status of its analysis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "postgres", derive(sqlx::Type))]
#[cfg_attr(
    feature = "postgres",
    sqlx(type_name = "text", rename_all = "snake_case")
)]
#[serde(rename_all = "snake_case")]
pub enum RunState {
    Waiting,
    Queued,
    Running,
    Succeeded,
    Failed,
    Skipped,
    Cancelled,
}

/// What became of one recording in a run.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct RunRecording {
    pub subject: Subject,
    pub recording: Recording,
    pub state: RunState,
    pub analysis_id: Option<AnalysisId>,
    /// Whether the analysis was there before the run.
    pub reused: bool,
    /// Why it was skipped, or failed.
    pub reason: Option<String>,
}

/// Which runs to list.
#[derive(Debug, Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct CohortRunSearch {
    /// The cohort's name, in any case.
    pub tag: Option<String>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// Which of a run's recordings to list.
#[derive(Debug, Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct RunRecordingSearch {
    /// Lists only those that were skipped or failed.
    pub left_out: Option<bool>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}
