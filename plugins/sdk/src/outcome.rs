//! What a plugin gives back from one call.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The result of one call.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Outcome {
    #[serde(default)]
    pub metrics: BTreeMap<String, Metric>,
    #[serde(default)]
    pub curves: BTreeMap<String, Curve>,
    /// Rows by table id. A row maps column ids to cells.
    #[serde(default)]
    pub tables: BTreeMap<String, Vec<BTreeMap<String, Cell>>>,
    /// Places and ranges to mark on the x axis, by plot id.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub marks: BTreeMap<String, Vec<Mark>>,
    /// Statements in plain words, such as the verdict of a surrogate test. Never a diagnosis.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Finding>,
    /// The parameter values used, the automatic ones too.
    #[serde(default)]
    #[cfg_attr(feature = "openapi", schema(value_type = Object))]
    pub parameters: serde_json::Map<String, serde_json::Value>,
    /// What should change a reader's mind about the numbers.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// What only informs, or is usual for heartbeats. The host turns each into a notice of the level
    /// `note`, so a stored result has none here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// A finite number, or the reason why there is none.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Metric {
    pub value: Option<f64>,
    /// A UCUM code. The host fills it in from the manifest.
    #[serde(default)]
    pub unit: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standard_error: Option<f64>,
    /// Why `value` is null.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Its place among reference cohorts. Where it has neither that nor a `norm`, the reason is here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub context: Option<CohortContext>,
    /// Its rank among people of the subject's age and sex. The host fills it in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub norm: Option<NormPlace>,
}

/// A value's rank among people of the subject's age and sex.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct NormPlace {
    /// From 0 to 100. Beyond the 1st and the 99th, it is 0 and 100.
    pub percentile: f64,
    /// The credit for the data.
    pub source: String,
    /// The norm's id in the manifest.
    pub id: String,
    /// The number of subjects, of all ages.
    pub size: usize,
    /// The subject's age when recorded, in completed years.
    pub age_years: u32,
    /// `female` or `male`.
    pub sex: String,
    /// Who was measured and how, and what was assumed of this recording.
    pub method: String,
    /// The 5th, 25th, 50th, 75th and 95th percentile at that age and sex.
    pub centiles: [f64; 5],
}

/// A recording's place among reference cohorts.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct CohortContext {
    /// The value that was ranked. Pages and reports show the rank only if it is the metric's own.
    pub value: Option<f64>,
    /// Who the cohorts are, and how they were measured.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub method: String,
    #[serde(default)]
    pub cohorts: Vec<CohortPlace>,
    /// Customary limits of the metric. The host fills them in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Mark>,
    /// Why there is no percentile.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// A value's rank in one cohort.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct CohortPlace {
    /// Such as `healthy`.
    pub name: String,
    /// The credit for the data.
    pub source: String,
    /// The number of subjects.
    pub size: usize,
    /// From 0 to 100.
    pub percentile: f64,
    /// The cohort's minimum, lower quartile, median, upper quartile and maximum.
    pub quartiles: [f64; 5],
}

/// Finite points; every list has the same length.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Curve {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub z: Option<Vec<f64>>,
    /// The standard error of each `y`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y_error: Option<Vec<f64>>,
    /// Indices of the points that no line may join to the point before, as after a gap.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<usize>,
    /// The legend's text, for a member of a family.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
}

/// One cell of a table. A cell that has no value is left out of its row.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(untagged)]
pub enum Cell {
    Number(f64),
    Text(String),
}

/// A line at `x`, or with `to` a shaded range.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Mark {
    pub label: String,
    pub x: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to: Option<f64>,
}

/// One statement in plain words.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Finding {
    /// A stable name, such as `surrogates`.
    pub id: String,
    pub label: String,
    pub text: String,
}
