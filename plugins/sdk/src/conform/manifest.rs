//! The rules for a manifest.

use serde_json::Value;

use super::problems::{Problems, quoted};
use crate::{Manifest, MetricSpec, PlotSpec, TableSpec};

const MAX_METRICS: usize = 256;
const MAX_DECIMALS: usize = 12;
/// Of parameters, plots, tables, a plot's curves and a table's columns.
const MAX_ITEMS: usize = 64;

/// Whether `id` is up to 64 lower-case letters, digits and inner hyphens, a letter first.
pub fn is_estimator_id(id: &str) -> bool {
    let allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    id.starts_with(|c: char| c.is_ascii_lowercase())
        && !id.ends_with('-')
        && id.len() <= 64
        && id.chars().all(allowed)
}

/// What is wrong with `manifest`.
pub fn manifest(manifest: &Manifest) -> Vec<String> {
    let mut problems = Problems::default();
    problems.unless(
        is_estimator_id(&manifest.id),
        &format!("id {}", quoted(&manifest.id)),
        "use up to 64 lower-case letters, digits and inner hyphens, beginning with a letter",
    );
    problems.unless(
        manifest.version.len() <= 64 && semver::Version::parse(&manifest.version).is_ok(),
        &format!("version {}", quoted(&manifest.version)),
        "write a semantic version, such as 1.0.0",
    );
    let place = "manifest";
    problems.label(place, "name", &manifest.name);
    problems.prose(place, "description", &manifest.description);
    if let Some(reference) = &manifest.reference {
        problems.prose(place, "reference", reference);
    }
    for name in manifest.panel.iter().flat_map(|rule| &rule.needs) {
        problems.id(&format!("panel need {}", quoted(name)), name);
    }
    parameters(&mut problems, &manifest.parameters);

    problems.unless(!manifest.metrics.is_empty(), place, "declare a metric");
    problems.at_most(place, manifest.metrics.len(), MAX_METRICS, "metrics");
    problems.distinct("metric", manifest.metrics.iter().map(|m| &m.id));
    for metric in &manifest.metrics {
        let place = &format!("metric {}", quoted(&metric.id));
        problems.id(place, &metric.id);
        problems.label(place, "label", &metric.label);
        problems.unit(place, &metric.unit);
        problems.prose(place, "description", &metric.description);
        let decimals = metric.decimals.unwrap_or(0).into();
        problems.at_most(place, decimals, MAX_DECIMALS, "decimals");
        if let Some(other) = &metric.instead_of {
            let is_key = |each: &MetricSpec| each.key && each.id == *other;
            problems.unless(
                metric.key && *other != metric.id && manifest.metrics.iter().any(is_key),
                place,
                "make it a key metric, and name another key metric in \"instead_of\"",
            );
        }
    }
    super::norms::check(&mut problems, manifest);
    for (id, code) in &manifest.loinc {
        let place = &format!("LOINC code {} of metric {}", quoted(code), quoted(id));
        let is_declared = manifest.metrics.iter().any(|metric| metric.id == *id);
        problems.unless(is_declared, place, "declare this metric");
        problems.unless(
            is_loinc_code(code),
            place,
            "write the number, a hyphen and its check digit, such as 8867-4",
        );
    }

    problems.at_most(place, manifest.plots.len(), MAX_ITEMS, "plots");
    problems.distinct("plot", manifest.plots.iter().map(|p| &p.id));
    manifest.plots.iter().for_each(|p| plot(&mut problems, p));

    problems.at_most(place, manifest.tables.len(), MAX_ITEMS, "tables");
    problems.distinct("table", manifest.tables.iter().map(|t| &t.id));
    manifest.tables.iter().for_each(|t| table(&mut problems, t));
    super::summary::check(&mut problems, manifest);
    problems.0
}

/// Whether `code` is up to eight digits, a hyphen and their mod 10 (Luhn) check digit.
fn is_loinc_code(code: &str) -> bool {
    let Some((number, check)) = code.split_once('-') else {
        return false;
    };
    if !(1..=8).contains(&number.len()) || !number.bytes().all(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let digits = number.bytes().rev().map(|byte| u32::from(byte - b'0'));
    let products = digits
        .zip([2, 1].into_iter().cycle())
        .map(|(digit, weight)| digit * weight);
    let sum: u32 = products.map(|product| product / 10 + product % 10).sum();
    check == ((10 - sum % 10) % 10).to_string()
}

fn parameters(problems: &mut Problems, schema: &Value) {
    let place = "parameters";
    problems.unless(
        schema["type"] == "object",
        place,
        "write a JSON Schema with \"type\": \"object\" (in Rust, a struct with named fields)",
    );
    problems.unless(
        schema["additionalProperties"] == false,
        place,
        "add \"additionalProperties\": false, so that a misspelt parameter is refused",
    );
    problems.json(place, schema, 0);
    if let Some(properties) = schema["properties"].as_object() {
        problems.at_most(place, properties.len(), MAX_ITEMS, "properties");
        for name in properties.keys() {
            problems.id(&format!("parameter {}", quoted(name)), name);
        }
    }
}

fn plot(problems: &mut Problems, plot: &PlotSpec) {
    let place = &format!("plot {}", quoted(&plot.id));
    problems.id(place, &plot.id);
    problems.label(place, "title", &plot.title);
    problems.prose(place, "description", &plot.description);
    for axis in [&plot.x, &plot.y].into_iter().chain(&plot.z) {
        problems.label(place, "axis label", &axis.label);
        problems.unit(place, &axis.unit);
    }
    problems.unless(!plot.curves.is_empty(), place, "declare a curve");
    problems.at_most(place, plot.curves.len(), MAX_ITEMS, "curves");
    problems.distinct("curve", plot.curves.iter().map(|c| &c.id));
    for curve in &plot.curves {
        let place = &format!("curve {}", quoted(&curve.id));
        problems.id(place, curve.id.strip_suffix('*').unwrap_or(&curve.id));
        problems.line(place, "label", &curve.label);
    }
}

fn table(problems: &mut Problems, table: &TableSpec) {
    let place = &format!("table {}", quoted(&table.id));
    problems.id(place, &table.id);
    problems.label(place, "title", &table.title);
    problems.unless(!table.columns.is_empty(), place, "declare a column");
    problems.at_most(place, table.columns.len(), MAX_ITEMS, "columns");
    problems.distinct("column", table.columns.iter().map(|c| &c.id));
    for column in &table.columns {
        let place = &format!("column {} of {place}", quoted(&column.id));
        problems.id(place, &column.id);
        problems.label(place, "label", &column.label);
        if let Some(unit) = &column.unit {
            problems.unit(place, unit);
        }
    }
}
