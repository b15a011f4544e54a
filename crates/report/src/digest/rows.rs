//! The measures that a manifest's summary names, as rows of a table.

use tacho_sdk::{Curve, Measure, MetricSpec, Section};

use super::{Block, cautions};
use crate::{Analysis, Rank, Report, WindowResult, format};

/// One measure.
#[derive(Clone)]
pub struct Row<'a> {
    pub analysis: &'a Analysis,
    pub section: Section,
    pub label: &'a str,
    pub spec: &'a MetricSpec,
    /// One for each column.
    pub values: Vec<Value>,
    /// Of a single value.
    pub rank: Option<Rank<'a>>,
    /// Why a single value has no rank, if the estimator has norms.
    pub unranked: Option<&'a str>,
    /// How far it can be trusted, or why it has no value.
    pub remark: String,
    pub course: Option<&'a Curve>,
    pub cautions: Vec<String>,
}

/// A number as it is shown.
#[derive(Debug, Clone, PartialEq)]
pub struct Value {
    /// None where there is no value.
    pub text: Option<String>,
    /// Whether its beats are unreliable.
    pub is_doubtful: bool,
}

impl Row<'_> {
    pub fn has_value(&self) -> bool {
        self.values.iter().any(|value| value.text.is_some())
    }
}

impl Block<'_> {
    /// Among whom the rows are ranked, or else why they are not. Each sentence comes once.
    pub(super) fn rank_notes(&self) -> Vec<String> {
        let ranks = self
            .rows
            .iter()
            .filter_map(|row| Some((row, row.rank.as_ref()?)));
        let mut notes: Vec<String> = Vec::new();
        let marks = ranks
            .clone()
            .filter_map(|(row, rank)| rank.marks_in_words(row.label));
        for note in ranks.map(|(_, rank)| rank.method.to_owned()).chain(marks) {
            if !note.is_empty() && !notes.contains(&note) {
                notes.push(note);
            }
        }
        match self.rows.iter().find_map(|row| row.unranked) {
            _ if !notes.is_empty() => {
                notes.push("A percentile is context, not a diagnosis.".into())
            }
            Some(reason) => notes.push(format!("No reference range: {reason}.")),
            None => {}
        }
        notes
    }
}

/// `is_leading` is set for an analysis of the whole study. Any other was asked for on purpose, so it
/// shows its measures even in a kind of study that usually has none of them.
pub(super) fn of<'a>(report: &Report, analysis: &'a Analysis, is_leading: bool) -> Vec<Row<'a>> {
    let cautions = cautions::of(report, analysis);
    let row = |spec, measure| {
        let row = row(analysis, spec, measure, cautions.clone());
        // A comparison has no room for ranks.
        Row {
            rank: row.rank.filter(|_| is_leading),
            unranked: row.unranked.filter(|_| is_leading),
            ..row
        }
    };
    let Some(summary) = &analysis.manifest.summary else {
        let key = analysis.key_metrics().into_iter();
        return key.map(|spec| row(spec, None)).collect();
    };
    let suits = |measure: &Measure| measure.is_shown_in(report.kind);
    let takes_all = !is_leading && !summary.measures.iter().any(suits);
    let reported = analysis.metrics();
    let shown = summary
        .measures
        .iter()
        .filter(|each| takes_all || suits(each));
    let rows = shown.filter_map(|measure| {
        let stands_in = |spec: &&&MetricSpec| {
            let has_value = |result: &WindowResult| result.outcome.value(&spec.id).is_some();
            spec.instead_of.as_ref() == Some(&measure.metric)
                && analysis.results.iter().any(has_value)
        };
        let own = reported.iter().find(|spec| spec.id == measure.metric);
        let spec = reported.iter().find(stands_in).or(own)?;
        Some(row(spec, Some(measure)))
    });
    rows.collect()
}

fn row<'a>(
    analysis: &'a Analysis,
    spec: &'a MetricSpec,
    measure: Option<&'a Measure>,
    cautions: Vec<String>,
) -> Row<'a> {
    let only = match &analysis.results[..] {
        [only] => Some(only),
        _ => None,
    };
    let metric = only.and_then(|result| result.metric(spec));
    let course = measure.and_then(|measure| only?.outcome.curves.get(measure.course.as_ref()?));
    let mut row = Row {
        analysis,
        section: measure.map_or(Section::Further, |measure| measure.section),
        label: (measure.and_then(|measure| measure.label.as_ref())).unwrap_or(&spec.label),
        spec,
        values: values(analysis, spec),
        rank: metric.and_then(Rank::of),
        unranked: metric.and_then(Rank::why_none),
        remark: measure.map_or_else(String::new, |measure| measure.trust.clone()),
        course: course.filter(|curve| curve.x.len() > 2),
        cautions,
    };
    if !row.has_value() {
        let mut metrics = analysis.results.iter().filter_map(|each| each.metric(spec));
        let reason = metrics.find_map(|metric| metric.reason.as_deref());
        let reason = reason
            .unwrap_or("no window is reliable")
            .trim_end_matches('.');
        row.remark = format!("No value: {reason}.");
    }
    row
}

fn values(analysis: &Analysis, spec: &MetricSpec) -> Vec<Value> {
    if analysis.is_trend() {
        let (figures, used) = analysis.spread(spec);
        let texts = (0..3).map(|index| Some(format::number(figures?[index], spec.decimals)));
        let used = figures.map(|_| format!("{used} of {}", analysis.results.len()));
        let value = |text| Value {
            text,
            is_doubtful: false,
        };
        return texts.chain([used]).map(value).collect();
    }
    let value = |result: &WindowResult| {
        let metric = result.metric(spec).filter(|metric| metric.value.is_some());
        Value {
            text: metric.map(|metric| format::metric_value(spec, metric)),
            is_doubtful: result.unreliable && metric.is_some(),
        }
    };
    analysis.results.iter().map(value).collect()
}

/// The heads of the columns of [`values`].
pub(super) fn columns(report: &Report, analysis: &Analysis) -> Vec<(String, String)> {
    if analysis.is_trend() {
        let heads = ["Least", "Median", "Greatest", "Windows used"];
        return heads.map(|head| (head.to_owned(), String::new())).into();
    }
    let head = |result: &WindowResult| {
        let times = result.span_s.map(|(from, to)| report.clock.span(from, to));
        let times = times.filter(|times| *times != result.label);
        (result.label.clone(), times.unwrap_or_default())
    };
    analysis.results.iter().map(head).collect()
}
