//! What the clinical report shows of an estimator's results, and where.

use serde::{Deserialize, Serialize};

/// An estimator's part in the two pages of the clinical report, and in the summary on a recording's page.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = ManifestSummary))]
pub struct Summary {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub measures: Vec<Measure>,
    /// Findings, each a line of its section. The draft of the conclusion repeats them, and alone has
    /// those of an exercise test, whose measures say the same.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub statements: Vec<Statement>,
    /// The ids of the plots to print.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub plots: Vec<String>,
    /// The ids of tables with a row for each hour or stage. The first that a result holds is printed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tables: Vec<String>,
    /// The columns of that table to print. With none, all are.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<String>,
}

/// One metric in the report.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = SummaryMeasure))]
pub struct Measure {
    pub metric: String,
    #[serde(default)]
    pub section: Section,
    /// A name that is clear without the estimator's, where the metric's label is not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// One plain sentence on how far the number can be trusted.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub trust: String,
    /// The id of a curve with this metric in each consecutive segment of the window. Its `x` is the
    /// segment's middle, in seconds from the recording's start. Day is compared with night by it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub course: Option<String>,
    /// The kinds of study that show it. With none, all do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub kinds: Vec<StudyKind>,
}

/// One finding in the report.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = SummaryStatement))]
pub struct Statement {
    pub finding: String,
    #[serde(default)]
    pub section: Section,
    /// The codes of Tacho's own notices about the rhythm, such as `af`, that it says more fully. The
    /// report then gives the finding in their place, at their level.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub restates: Vec<String>,
    /// A metric. The statement is shown as serious when that is above zero.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grave_with: Option<String>,
}

/// The part of the report that a measure or a statement belongs to.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = SummarySection))]
#[serde(rename_all = "snake_case")]
pub enum Section {
    Rhythm,
    Exercise,
    /// The measures of the 1996 standard.
    Standard,
    Nonlinear,
    #[default]
    Further,
}

/// What a recording was made for. It decides the report's layout, and a site chooses its panels by it.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum StudyKind {
    #[default]
    Holter,
    Rest,
    Exercise,
    /// An event, such as a seizure, against the time before and after it.
    Episode,
}

impl StudyKind {
    pub const ALL: [Self; 4] = [Self::Holter, Self::Rest, Self::Exercise, Self::Episode];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Holter => "holter",
            Self::Rest => "rest",
            Self::Exercise => "exercise",
            Self::Episode => "episode",
        }
    }
}

impl Summary {
    pub fn measure(mut self, measure: Measure) -> Self {
        self.measures.push(measure);
        self
    }

    pub fn statement(mut self, finding: &str, section: Section) -> Self {
        self.statements.push(Statement {
            finding: finding.into(),
            section,
            ..Statement::default()
        });
        self
    }

    pub fn plot(mut self, id: &str) -> Self {
        self.plots.push(id.into());
        self
    }

    pub fn table(mut self, id: &str) -> Self {
        self.tables.push(id.into());
        self
    }
}

impl Measure {
    pub fn new(metric: &str, section: Section) -> Self {
        Self {
            metric: metric.into(),
            section,
            ..Self::default()
        }
    }

    pub fn label(mut self, label: &str) -> Self {
        self.label = Some(label.into());
        self
    }

    pub fn trust(mut self, sentence: &str) -> Self {
        self.trust = sentence.into();
        self
    }

    pub fn course(mut self, curve: &str) -> Self {
        self.course = Some(curve.into());
        self
    }

    pub fn only_in(mut self, kinds: &[StudyKind]) -> Self {
        self.kinds = kinds.into();
        self
    }

    pub fn is_shown_in(&self, kind: StudyKind) -> bool {
        self.kinds.is_empty() || self.kinds.contains(&kind)
    }
}

/// The outputs that hold times from the recording's start. Where its start is known, Tacho shows
/// them by the clock.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = ManifestTimes))]
pub struct Times {
    /// Plots whose x axis is in `s`, `min` or `h`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub plots: Vec<String>,
    /// Whether each `H:MM:SS` in a finding, a warning or a table's text is such a time.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub texts: bool,
}
