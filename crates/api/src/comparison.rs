//! Rank tests on cohorts.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use crate::{AnalysisId, LeftOutSubject, SubjectId};

/// Two samples, and the test to compare them by.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({
    "test": "mann_whitney",
    "a": {"tag": "control", "metric": "my-estimator.lambda"},
    "b": {"tag": "treated", "metric": "my-estimator.lambda"}
}))]
pub struct NewComparison {
    pub test: RankTest,
    pub a: Sample,
    pub b: Sample,
}

/// `mann_whitney` compares two groups of subjects. `wilcoxon` compares each subject's two values of
/// one metric, and `spearman` relates each subject's two values of any metrics.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum RankTest {
    MannWhitney,
    Wilcoxon,
    Spearman,
}

/// One value for each subject of a cohort: that of the latest recording that has a matching result. A
/// recording counts from its start, or without one from its upload.
#[derive(Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Sample {
    pub tag: String,
    /// `ESTIMATOR.METRIC`.
    pub metric: String,
    /// A window's label, such as `during`. The default is the whole recording.
    pub window: Option<String>,
    /// Only recordings with this label.
    pub recording_label: Option<String>,
    /// Only analyses with these settings. A parameter that is left out means its default.
    #[serde(default)]
    #[schema(value_type = HashMap<String, Value>)]
    pub parameters: Map<String, Value>,
}

/// What a test found.
#[derive(Serialize, ToSchema)]
pub struct Comparison {
    pub test: RankTest,
    /// U of `a` for Mann-Whitney, the smaller rank sum for Wilcoxon, and rho for Spearman.
    pub statistic: f64,
    /// Two-sided, and not adjusted for any other comparison.
    #[schema(example = 0.032)]
    pub p: f64,
    /// Whether `p` comes from all permutations, not from an approximation.
    pub exact: bool,
    /// For Mann-Whitney.
    pub auc: Option<Auc>,
    pub a: SampleSummary,
    pub b: SampleSummary,
    pub warnings: Vec<String>,
}

/// The chance that a value of `a` exceeds one of `b`, with its 95% interval.
#[derive(Serialize, ToSchema)]
pub struct Auc {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

/// The values that entered the test.
#[derive(Serialize, ToSchema)]
pub struct SampleSummary {
    /// The metric's label.
    pub label: String,
    /// A UCUM code.
    pub unit: String,
    /// The minimum, lower quartile, median, upper quartile and maximum.
    pub quartiles: Vec<f64>,
    /// By subject; in a paired test, both samples have the same subjects.
    pub values: Vec<SampleValue>,
    pub left_out: LeftOut,
    /// Who they are, and why.
    pub left_out_subjects: Vec<LeftOutSubject>,
}

/// One subject's value, and where it came from.
#[derive(Serialize, ToSchema)]
pub struct SampleValue {
    pub subject_id: SubjectId,
    pub analysis_id: AnalysisId,
    pub value: f64,
}

/// How many subjects of the cohort gave no value, by cause.
#[derive(Default, Serialize, ToSchema)]
pub struct LeftOut {
    /// They have no matching analysis of their current beats.
    pub not_analysed: usize,
    /// There is a reason instead of a number, such as too little sinus rhythm.
    pub no_value: usize,
    /// More than 20% of the beats needed correction.
    pub unreliable: usize,
    /// They have no value in the other sample of a paired test.
    pub unpaired: usize,
}

impl std::fmt::Display for LeftOut {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let causes = [
            (
                self.not_analysed,
                "without an analysis of their current beats with this window and these parameters",
            ),
            (self.no_value, "for whom the metric could not be computed"),
            (self.unreliable, "with unreliable beats"),
            (self.unpaired, "without a value in the other sample"),
        ];
        let given = causes
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, cause)| format!("{count} {cause}"));
        formatter.write_str(&given.collect::<Vec<_>>().join("; "))
    }
}
