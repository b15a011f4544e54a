//! The rules for a result, given its manifest.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::problems::{Problems, quoted};
use crate::{Cell, CohortContext, Curve, Manifest, Metric, MetricSpec, Outcome, TableSpec};

const MAX_CURVES: usize = 256;
const MAX_POINTS: usize = 2_000_000;
const MAX_ROWS: usize = 10_000;
const MAX_MARKS: usize = 1000;
/// Of warnings, notes, findings, recorded parameters and a metric's cohorts.
const MAX_NOTES: usize = 100;
const MAX_PARAMETER_BYTES: usize = 64 << 10;

const UNDECLARED: &str = "is not in the manifest; declare it there, or leave it out";

/// What is wrong with `outcome`. Only key metrics must be present.
pub fn outcome(manifest: &Manifest, outcome: &Outcome) -> Vec<String> {
    let mut problems = Problems::default();
    for spec in manifest.metrics.iter().filter(|spec| spec.key) {
        problems.unless(
            outcome.metrics.contains_key(&spec.id),
            &format!("metric {}", quoted(&spec.id)),
            "a key metric is missing; give a value, or null with a reason",
        );
    }
    for (id, value) in &outcome.metrics {
        let place = &format!("metric {}", quoted(id));
        match manifest.metrics.iter().find(|spec| spec.id == *id) {
            Some(spec) => metric(&mut problems, place, spec, value),
            None => problems.add(place, UNDECLARED),
        }
    }
    problems.at_most("result", outcome.curves.len(), MAX_CURVES, "curves");
    for (id, points) in outcome.curves.iter().take(MAX_CURVES) {
        curve(&mut problems, manifest, id, points);
    }
    for (id, rows) in &outcome.tables {
        let place = &format!("table {}", quoted(id));
        match manifest.tables.iter().find(|spec| spec.id == *id) {
            Some(spec) => table(&mut problems, place, spec, rows),
            None => problems.add(place, UNDECLARED),
        }
    }
    for (id, marks) in &outcome.marks {
        let place = &format!("marked plot {}", quoted(id));
        let declared = manifest.plots.iter().any(|plot| plot.id == *id);
        problems.unless(declared, place, UNDECLARED);
        problems.at_most(place, marks.len(), MAX_MARKS, "marks");
        for mark in marks {
            problems.line(place, "label", &mark.label);
            let to = mark.to.unwrap_or(mark.x);
            let ordered = mark.x.is_finite() && to.is_finite() && mark.x <= to;
            problems.unless(ordered, place, "make x finite, and \"to\" no less than x");
        }
    }
    notes(&mut problems, outcome);
    problems.0
}

/// Fills in what a plugin need not repeat: the units, and the `parameters` that it was given.
pub fn complete(manifest: &Manifest, parameters: &Map<String, Value>, outcome: &mut Outcome) {
    for spec in &manifest.metrics {
        if let Some(metric) = outcome.metrics.get_mut(&spec.id) {
            metric.unit.clone_from(&spec.unit);
        }
    }
    for (name, value) in parameters.iter().filter(|(_, value)| !value.is_null()) {
        let recorded = outcome.parameters.entry(name);
        recorded.or_insert_with(|| value.clone());
    }
}

fn metric(problems: &mut Problems, place: &str, spec: &MetricSpec, metric: &Metric) {
    let reason = metric.reason.as_deref().unwrap_or_default();
    problems.prose(place, "reason", reason);
    match metric.value {
        Some(value) => problems.unless(
            value.is_finite(),
            place,
            "is not finite; give null with a reason instead",
        ),
        None => problems.unless(
            !reason.trim().is_empty(),
            place,
            "has no finite value; say why in \"reason\"",
        ),
    }
    problems.unless(
        (metric.standard_error).is_none_or(|e| e.is_finite() && e >= 0.0 && metric.value.is_some()),
        place,
        "give a standard error only with a value, and make it finite and not negative",
    );
    problems.unless(
        metric.unit.is_empty() || metric.unit == spec.unit,
        place,
        "its unit differs from the manifest's; leave it out",
    );
    problems.unless(
        metric.norm.is_none(),
        place,
        "leave \"norm\" out; the host fills it in from the manifest's norms",
    );
    if let Some(context) = &metric.context {
        cohorts(problems, &format!("context of {place}"), context);
    }
}

fn cohorts(problems: &mut Problems, place: &str, context: &CohortContext) {
    let finite = context.value.is_none_or(f64::is_finite);
    problems.unless(finite, place, "make its value finite, or null");
    problems.prose(place, "method", &context.method);
    problems.prose(place, "reason", context.reason.as_deref().unwrap_or(""));
    problems.at_most(place, context.cohorts.len(), MAX_NOTES, "cohorts");
    problems.unless(
        context.marks.is_empty(),
        place,
        "leave \"marks\" out; the host fills them in from the manifest's norms",
    );
    for cohort in &context.cohorts {
        problems.label(place, "name", &cohort.name);
        problems.prose(place, "source", &cohort.source);
        let ranked = (0.0..=100.0).contains(&cohort.percentile);
        problems.unless(ranked, place, "give a percentile from 0 to 100");
        let ordered =
            cohort.quartiles.is_sorted() && cohort.quartiles.iter().all(|q| q.is_finite());
        problems.unless(ordered, place, "give finite quartiles in ascending order");
    }
}

fn curve(problems: &mut Problems, manifest: &Manifest, id: &str, curve: &Curve) {
    let place = &format!("curve {}", quoted(id));
    problems.id(place, id);
    let plots = manifest.plots.iter();
    let mut plots = plots.filter(|plot| plot.curves.iter().any(|spec| spec.matches(id)));
    let mut measures = manifest.summary.iter().flat_map(|own| &own.measures);
    let is_course = measures.any(|measure| measure.course.as_deref() == Some(id));
    problems.unless(
        is_course || plots.clone().next().is_some(),
        place,
        "is in no plot of the manifest; declare it there, or leave it out",
    );
    problems.unless(
        !is_course || curve.x.is_sorted(),
        place,
        "is a course; give its times in ascending order",
    );
    problems.unless(
        curve.z.is_some() || plots.all(|plot| plot.z.is_none()),
        place,
        "its plot has a z axis; give z values",
    );
    let length = curve.x.len();
    problems.at_most(place, length, MAX_POINTS, "points");
    problems.unless(
        curve.lists().all(|list| list.len() == length),
        place,
        "its lists differ in length; give as many of each as of x",
    );
    problems.unless(
        curve.lists().flatten().all(|value| value.is_finite()),
        place,
        "holds a number that is not finite; leave that point out",
    );
    problems.unless(
        curve.y_error.iter().flatten().all(|error| *error >= 0.0),
        place,
        "make every standard error zero or more",
    );
    problems.unless(
        curve.breaks.is_sorted_by(|a, b| a < b) && curve.breaks.iter().all(|&at| at < length),
        place,
        "give its breaks as ascending indices of points",
    );
    problems.line(place, "label", curve.label.as_deref().unwrap_or(""));
}

fn table(problems: &mut Problems, place: &str, spec: &TableSpec, rows: &[BTreeMap<String, Cell>]) {
    problems.at_most(place, rows.len(), MAX_ROWS, "rows");
    for (id, cell) in rows.iter().take(MAX_ROWS).flatten() {
        let place = &format!("column {} of {place}", quoted(id));
        let column = spec.columns.iter().find(|column| column.id == *id);
        match (column.map(|column| column.unit.is_some()), cell) {
            (None, _) => problems.add(place, UNDECLARED),
            (Some(true), Cell::Number(value)) => problems.unless(
                value.is_finite(),
                place,
                "holds a number that is not finite; leave that cell out",
            ),
            (Some(false), Cell::Text(text)) => problems.prose(place, "text", text),
            (Some(true), Cell::Text(_)) => problems.add(place, "has a unit; give it numbers"),
            (Some(false), Cell::Number(_)) => {
                problems.add(place, "holds a number; declare its unit");
            }
        }
    }
}

fn notes(problems: &mut Problems, outcome: &Outcome) {
    let place = "result";
    problems.at_most(place, outcome.warnings.len(), MAX_NOTES, "warnings");
    for warning in &outcome.warnings {
        problems.prose(place, "warning", warning);
    }
    problems.at_most(place, outcome.notes.len(), MAX_NOTES, "notes");
    for note in &outcome.notes {
        problems.prose(place, "note", note);
    }
    problems.at_most(place, outcome.findings.len(), MAX_NOTES, "findings");
    for finding in &outcome.findings {
        let place = &format!("finding {}", quoted(&finding.id));
        problems.id(place, &finding.id);
        problems.label(place, "label", &finding.label);
        problems.prose(place, "text", &finding.text);
    }
    problems.at_most(place, outcome.parameters.len(), MAX_NOTES, "parameters");
    let bytes = serde_json::to_vec(&outcome.parameters).map_or(0, |json| json.len());
    problems.at_most(place, bytes, MAX_PARAMETER_BYTES, "bytes of parameters");
    for (name, value) in &outcome.parameters {
        let place = &format!("parameter {}", quoted(name));
        problems.id(place, name);
        problems.json(place, value, 0);
    }
}
