//! The rules for what a manifest puts into the clinical report.

use super::problems::{Problems, quoted};
use crate::{Manifest, Measure, Summary, Times};

/// The report has two pages for all estimators.
const MAX_MEASURES: usize = 16;
const MAX_STATEMENTS: usize = 40;
const MAX_RESTATED: usize = 4;
const MAX_PLOTS: usize = 4;
const MAX_TABLES: usize = 4;
const MAX_LABEL: usize = 40;
const MAX_TRUST: usize = 120;

const TIME_UNITS: [&str; 3] = ["s", "min", "h"];

pub fn check(problems: &mut Problems, manifest: &Manifest) {
    if let Some(declared) = &manifest.summary {
        summary(problems, manifest, declared);
    }
    if let Some(declared) = &manifest.times {
        times(problems, manifest, declared);
    }
}

fn summary(problems: &mut Problems, manifest: &Manifest, summary: &Summary) {
    let place = "summary";
    problems.at_most(place, summary.measures.len(), MAX_MEASURES, "measures");
    let metrics = summary.measures.iter().map(|each| &each.metric);
    problems.distinct("summary measure", metrics);
    for each in &summary.measures {
        measure(problems, manifest, each);
    }

    let findings = summary.statements.iter().map(|each| &each.finding);
    problems.at_most(place, findings.len(), MAX_STATEMENTS, "statements");
    problems.distinct("summary statement", findings);
    for each in &summary.statements {
        let place = &format!("summary statement {}", quoted(&each.finding));
        problems.at_most(place, each.restates.len(), MAX_RESTATED, "restated notices");
        for id in each.restates.iter().chain([&each.finding]) {
            problems.id(place, id);
        }
        let is_declared = |id: &String| manifest.metrics.iter().any(|spec| spec.id == *id);
        problems.unless(
            each.grave_with.iter().all(is_declared),
            place,
            "declare the metric of grave_with",
        );
    }

    problems.at_most(place, summary.plots.len(), MAX_PLOTS, "plots");
    problems.distinct("summary plot", summary.plots.iter());
    for id in &summary.plots {
        let is_declared = manifest.plots.iter().any(|plot| plot.id == *id);
        let place = &format!("summary plot {}", quoted(id));
        problems.unless(is_declared, place, "declare this plot");
    }

    problems.at_most(place, summary.tables.len(), MAX_TABLES, "tables");
    problems.distinct("summary table", summary.tables.iter());
    for id in &summary.tables {
        let is_declared = manifest.tables.iter().any(|table| table.id == *id);
        let place = &format!("summary table {}", quoted(id));
        problems.unless(is_declared, place, "declare this table");
    }
    problems.distinct("summary column", summary.columns.iter());
    for id in &summary.columns {
        let mut columns = manifest.tables.iter().flat_map(|table| &table.columns);
        let place = &format!("summary column {}", quoted(id));
        problems.unless(
            columns.any(|column| column.id == *id),
            place,
            "declare this column",
        );
    }
}

fn measure(problems: &mut Problems, manifest: &Manifest, measure: &Measure) {
    let place = &format!("summary measure {}", quoted(&measure.metric));
    let is_declared = (manifest.metrics.iter()).any(|spec| spec.id == measure.metric);
    problems.unless(is_declared, place, "declare this metric");
    if let Some(label) = &measure.label {
        problems.label(place, "label", label);
        let length = label.chars().count();
        problems.at_most(place, length, MAX_LABEL, "characters in its label");
    }
    problems.line(place, "trust", &measure.trust);
    let length = measure.trust.chars().count();
    problems.at_most(place, length, MAX_TRUST, "characters in its trust");
    if let Some(course) = &measure.course {
        let place = &format!("course of {place}");
        problems.id(place, course);
        let mut curves = manifest.plots.iter().flat_map(|plot| &plot.curves);
        let is_in_family = curves.any(|curve| curve.id != *course && curve.matches(course));
        problems.unless(
            !is_in_family,
            place,
            "a plot's family of curves would draw it too; rename it",
        );
    }
    let kinds = &measure.kinds;
    let repeats = (1..kinds.len()).any(|at| kinds[..at].contains(&kinds[at]));
    problems.unless(!repeats, place, "name each kind of study once");
}

fn times(problems: &mut Problems, manifest: &Manifest, times: &Times) {
    problems.distinct("time plot", times.plots.iter());
    for id in &times.plots {
        let mut specs = manifest.plots.iter();
        problems.unless(
            specs.any(|spec| spec.id == *id && TIME_UNITS.contains(&spec.x.unit.as_str())),
            &format!("time plot {}", quoted(id)),
            "declare this plot, with an x axis in s, min or h",
        );
    }
}
