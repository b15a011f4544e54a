//! What a plugin says about itself. Forms, reports and exports all follow from this.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Norm, Outcome, Summary, Times};

/// An estimator's identity, parameters and outputs.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Manifest {
    /// Lower-case letters, digits and hyphens.
    pub id: String,
    /// A semantic version.
    pub version: String,
    /// The name that staff see.
    pub name: String,
    /// The method in a few sentences; the report prints it.
    #[serde(default)]
    pub description: String,
    /// The publication that defines the method.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
    #[serde(default)]
    pub windows: WindowMode,
    #[serde(default, skip_serializing_if = "BeatSelection::is_sinus")]
    pub beats: BeatSelection,
    /// When the default panel includes this estimator. Without it, only a request by name runs it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub panel: Option<PanelRule>,
    /// The JSON Schema of the parameter object.
    #[cfg_attr(feature = "openapi", schema(value_type = Object))]
    pub parameters: serde_json::Value,
    pub metrics: Vec<MetricSpec>,
    #[serde(default)]
    pub plots: Vec<PlotSpec>,
    #[serde(default)]
    pub tables: Vec<TableSpec>,
    /// The LOINC codes of the metrics that have one, by metric id.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub loinc: BTreeMap<String, String>,
    /// The references among which the host ranks the metrics. The first that applies is used.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub norms: Vec<Norm>,
    /// Its part in the clinical report. Without it, the key metrics stand under "Further measures".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub summary: Option<Summary>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub times: Option<Times>,
}

impl Manifest {
    /// The metrics that a summary of these results shows. Where the manifest marks none as key, it
    /// is the first that they report.
    pub fn key_metrics<'a>(
        &self,
        outcomes: impl Iterator<Item = &'a Outcome> + Clone,
    ) -> Vec<&MetricSpec> {
        let is_shown = |spec: &MetricSpec, outcome: &Outcome| {
            let has_value = |spec: &MetricSpec| outcome.value(&spec.id).is_some();
            let mut others = self.metrics.iter();
            let is_replaced =
                others.any(|other| other.instead_of.as_ref() == Some(&spec.id) && has_value(other));
            spec.key && !is_replaced && (spec.instead_of.is_none() || has_value(spec))
        };
        let holds = |spec: &MetricSpec, outcome: &Outcome| outcome.metrics.contains_key(&spec.id);
        let mut reported = (self.metrics.iter())
            .filter(|spec| outcomes.clone().any(|outcome| holds(spec, outcome)));
        let key: Vec<_> = (reported.clone())
            .filter(|spec| outcomes.clone().any(|outcome| is_shown(spec, outcome)))
            .collect();
        match key.is_empty() {
            true => Vec::from_iter(reported.next()),
            false => key,
        }
    }
}

/// How the windows of an analysis reach the plugin.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum WindowMode {
    /// One call and one result for each window.
    #[default]
    Each,
    /// One call with every window, and one result.
    All,
}

/// Which intervals a series holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum BeatSelection {
    /// Corrected sinus rhythm, with gaps where the rhythm was another.
    #[default]
    Sinus,
    /// Every readable interval as it was read: uncorrected, and in any rhythm.
    All,
}

impl BeatSelection {
    fn is_sinus(&self) -> bool {
        *self == Self::Sinus
    }
}

/// What a recording must offer for the default panel to run an estimator on it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct PanelRule {
    /// The least number of corrected intervals.
    #[serde(default)]
    pub min_beats: usize,
    /// Names that must be channels of the recording, or attributes of every window.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<String>,
}

/// One number that the estimator reports.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MetricSpec {
    pub id: String,
    pub label: String,
    /// A UCUM code: `ms`, `ms2`, `/s`, `/{beat}`, `%`, `1`.
    pub unit: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub description: String,
    /// Whether summaries show it.
    #[serde(default)]
    pub key: bool,
    /// Another key metric. Summaries show this one in its place where it has a value, and else not at all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instead_of: Option<String>,
    /// Digits after the decimal point. Without it, three significant digits are shown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimals: Option<u8>,
}

/// One chart, drawn when a result holds at least one of its curves.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct PlotSpec {
    pub id: String,
    pub title: String,
    /// What to look for in it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub description: String,
    pub x: Axis,
    pub y: Axis,
    /// A third axis makes it a portrait that can be turned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub z: Option<Axis>,
    pub curves: Vec<CurveSpec>,
}

/// One axis of a plot.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Axis {
    pub label: String,
    /// A UCUM code.
    pub unit: String,
    #[serde(default)]
    pub log: bool,
}

/// One curve of a plot, or a family of them.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct CurveSpec {
    /// A curve's id. With a final `*`, every curve whose id begins with the rest.
    pub id: String,
    /// The legend's text, unless the curve brings its own.
    #[serde(default)]
    pub label: String,
    #[serde(default)]
    pub style: CurveStyle,
}

/// How a curve is drawn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum CurveStyle {
    #[default]
    Line,
    Dashed,
    Points,
    LinePoints,
    Bars,
}

/// One table that a result may hold.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct TableSpec {
    pub id: String,
    pub title: String,
    pub columns: Vec<ColumnSpec>,
}

/// One column of a table.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ColumnSpec {
    pub id: String,
    pub label: String,
    /// A UCUM code. A column of text has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
}
