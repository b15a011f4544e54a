//! All that a report is made from.

use chrono::{DateTime, Utc};
use tacho_api::{AnalysisId, DailyPeriod, Signer, Site, Study};
use tacho_beats::{Notice, Quality};
use tacho_sdk::{Manifest, Metric, MetricSpec, Outcome, StudyKind};

use crate::Clock;

/// The report on one recording, but for its pictures of the beats.
#[derive(Debug, Clone, Default)]
pub struct Report {
    /// 1 until a signed report is amended. Without `sign_off`, the number that signing would give.
    pub version: u32,
    /// Without it, the report is preliminary.
    pub sign_off: Option<SignOff>,
    /// When the report was signed off, or else made.
    pub made_at: DateTime<Utc>,
    pub site: Site,
    pub kind: StudyKind,
    pub subject: Subject,
    /// When and how the recording was made.
    pub recording: Vec<Fact>,
    /// The order, the indication, the medication, and who confirmed the identity.
    pub referral: Vec<Fact>,
    pub clock: Clock,
    /// Whether the start is in UTC, and the time at the place may have been another.
    pub is_utc: bool,
    /// Above zero where the beats begin late. `duration_s` counts from here.
    pub begins_s: f64,
    pub duration_s: f64,
    /// When the subject slept, by their diary.
    pub sleep: Option<DailyPeriod>,
    /// With the notices about the beats and their rhythm.
    pub quality: Quality,
    /// About the files, and about what the report lacks.
    pub notices: Vec<Notice>,
    pub analyses: Vec<Analysis>,
    /// What identifies the recording, its files and the software.
    pub provenance: Vec<Fact>,
}

/// A clinician's signature, or a program's release.
#[derive(Debug, Clone, Default)]
pub struct SignOff {
    pub by: Signer,
    /// The conclusion.
    pub comment: String,
    /// Set when this is not the PDF that was signed, but one printed later from the same results.
    pub is_copy: bool,
}

/// Whose heart it is.
#[derive(Debug, Clone, Default)]
pub struct Subject {
    /// May be empty.
    pub name: String,
    /// The record number that stands beside the name on every page.
    pub identifier: String,
    /// Identifiers, date of birth, sex and so on.
    pub facts: Vec<Fact>,
}

/// One labelled line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Fact {
    pub label: String,
    pub value: String,
}

impl Fact {
    pub fn new(label: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            value: value.into(),
        }
    }
}

/// One estimator's results.
#[derive(Debug, Clone)]
pub struct Analysis {
    pub id: AnalysisId,
    pub manifest: Manifest,
    pub study: Study,
    /// Its windows, in words.
    pub stretch: String,
    /// Equal for the analyses that have the same windows.
    pub stretch_number: usize,
    /// Whether its windows are the day and the night.
    pub is_day_and_night: bool,
    /// Whether it also uses other recordings.
    pub is_joint: bool,
    /// Whether its build was made before manifests said what a report shows.
    pub is_of_earlier_build: bool,
    /// Those that are not the default ones, in words.
    pub settings: Option<String>,
    pub results: Vec<WindowResult>,
    /// The plugin's build, the beat revision and so on.
    pub provenance: Vec<Fact>,
}

/// The result for one window.
#[derive(Debug, Clone, Default)]
pub struct WindowResult {
    pub label: String,
    /// The window's start and end, in seconds from the recording's start.
    pub span_s: Option<(f64, f64)>,
    /// Whether too many of the window's beats were corrected to trust the result.
    pub unreliable: bool,
    /// The host's and the estimator's.
    pub notices: Vec<Notice>,
    pub outcome: Outcome,
}

impl Analysis {
    /// An analysis of more windows than this is shown as a trend, which needs no curves.
    pub const MAX_COMPARED_WINDOWS: usize = 12;

    /// The name under which the report's analysis at `index` appears.
    pub(crate) fn title(&self, index: usize) -> String {
        let custom = self.settings.as_ref().map_or("", |_| ", custom settings");
        format!("{}. {}{custom}", index + 1, self.manifest.name)
    }

    pub(crate) fn is_trend(&self) -> bool {
        self.results.len() > Self::MAX_COMPARED_WINDOWS
    }

    /// The one reason why the analysis has nothing at all to show, if that is so.
    pub(crate) fn unmeasured(&self) -> Option<&str> {
        let mut outcomes = self.results.iter().map(|result| &result.outcome);
        let reason = outcomes.clone().next()?.metrics.values().next()?;
        let reason = reason.reason.as_ref()?;
        let lacks =
            |metric: &Metric| metric.value.is_none() && metric.reason.as_ref() == Some(reason);
        let is_bare = outcomes.all(|outcome| {
            outcome.curves.is_empty()
                && outcome.tables.is_empty()
                && outcome.findings.is_empty()
                && outcome.metrics.values().all(lacks)
        });
        is_bare.then_some(reason)
    }

    /// The declared metrics that some window reports.
    pub(crate) fn metrics(&self) -> Vec<&MetricSpec> {
        let reported = |spec: &&MetricSpec| {
            self.results
                .iter()
                .any(|result| result.metric(spec).is_some())
        };
        self.manifest.metrics.iter().filter(reported).collect()
    }

    pub(crate) fn key_metrics(&self) -> Vec<&MetricSpec> {
        (self.manifest).key_metrics(self.results.iter().map(|result| &result.outcome))
    }

    /// The least, the median and the greatest of a metric, with their count. Unreliable windows do not count.
    pub(crate) fn spread(&self, spec: &MetricSpec) -> (Option<[f64; 3]>, usize) {
        let reliable = self.results.iter().filter(|result| !result.unreliable);
        let values = Vec::from_iter(reliable.filter_map(|result| result.metric(spec)?.value));
        let count = values.len();
        (spread(values), count)
    }
}

/// The least, the median and the greatest.
pub(crate) fn spread(mut values: Vec<f64>) -> Option<[f64; 3]> {
    values.sort_by(f64::total_cmp);
    let (least, n) = (*values.first()?, values.len());
    Some([
        least,
        values[(n - 1) / 2].midpoint(values[n / 2]),
        values[n - 1],
    ])
}

impl WindowResult {
    pub(crate) fn metric(&self, spec: &MetricSpec) -> Option<&Metric> {
        self.outcome.metrics.get(&spec.id)
    }
}
