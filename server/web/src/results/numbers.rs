//! Tables of metrics, and the tables that a plugin gives.

use std::collections::BTreeMap;

use maud::{Markup, PreEscaped, html};
use tacho_api::{Analysis, AnalysisResult};
use tacho_clinic::wording;
use tacho_report::{Clock, Rank, cohort_strip_svg, format};
use tacho_sdk::outcome::Cell;
use tacho_sdk::{Metric, MetricSpec, TableSpec};

use super::withheld;
use crate::controls::{given, scrolling};
use crate::describe;

/// Up to this many windows stand side by side. More get a row each.
const MOST_COLUMNS: usize = 6;
/// An analysis of more windows is shown as a course over time.
pub const MOST_ROWS: usize = 40;
const STRIP_WIDTH: u32 = 250;

/// The `metrics` of each window, and what each one means.
pub fn table(metrics: &[&MetricSpec], analysis: &Analysis, clock: Clock) -> Markup {
    let table = match &analysis.results[..] {
        [only] => one_window(metrics, only),
        few if few.len() <= MOST_COLUMNS => side_by_side(metrics, few, clock),
        many => row_by_row(metrics, many, clock),
    };
    scrolling("Numbers", table)
}

fn is_unreliable(result: &AnalysisResult) -> bool {
    result
        .quality
        .as_ref()
        .is_some_and(|quality| !quality.reliable && withheld(result).is_none())
}

fn label(spec: &MetricSpec) -> Markup {
    html! {
        th scope="row" {
            (spec.label)
            @if !spec.description.is_empty() { small { (spec.description) } }
        }
    }
}

fn value(spec: &MetricSpec, result: &AnalysisResult) -> Markup {
    let metric = result.outcome.metrics.get(&spec.id);
    html! {
        td.figure.value.doubtful[is_unreliable(result)] title=[metric.and_then(|metric| metric.reason.as_ref())] {
            (metric.map_or(format::NO_VALUE.into(), |metric| format::metric_value(spec, metric)))
        }
    }
}

fn window_heading(result: &AnalysisResult, clock: Clock) -> Markup {
    html! {
        (given(&result.window.label))
        @if is_unreliable(result) { " " span.badge.bad { "unreliable" } }
        @if withheld(result).is_some() { " " span.badge.bad { "not sinus" } }
        @if let Some(span) = wording::span(&result.window, clock).filter(|span| *span != result.window.label) { small { (span) } }
    }
}

fn one_window(metrics: &[&MetricSpec], result: &AnalysisResult) -> Markup {
    html! {
        table.numbers.single {
            thead.unseen { tr { @for name in ["Measure", "Value", "Unit", "Remark"] { th scope="col" { (name) } } } }
            tbody {
                @for (index, spec) in metrics.iter().enumerate() {
                    @let metric = result.outcome.metrics.get(&spec.id);
                    tr {
                        (label(spec))
                        (value(spec, result))
                        td.unit { @if metric.is_some_and(|metric| metric.value.is_some()) { (format::unit(&spec.unit)) } }
                        td.aside {
                            @if index == 0 && is_unreliable(result) { span.badge.bad { "unreliable" } }
                            @if let Some(metric) = metric.filter(|_| withheld(result).is_none()) { (aside(metric)) }
                        }
                    }
                }
            }
        }
    }
}

/// Why there is no value, or else its rank.
fn aside(metric: &Metric) -> Markup {
    let strip = Rank::of(metric).and_then(|rank| cohort_strip_svg(&rank, STRIP_WIDTH));
    html! {
        @if let Some(reason) = &metric.reason { small { (describe::sentence(reason)) } }
        @else if let Some(strip) = strip { div.strip { (PreEscaped(strip)) } }
        @else if let Some(reason) = Rank::why_none(metric) {
            small { "No percentile: " (reason) "." }
        }
    }
}

fn side_by_side(metrics: &[&MetricSpec], results: &[AnalysisResult], clock: Clock) -> Markup {
    html! {
        table.numbers.abreast {
            thead { tr {
                th scope="col" { span.unseen { "Measure" } }
                @for result in results { th.figure scope="col" { (window_heading(result, clock)) } }
                th scope="col" { span.unseen { "Unit" } }
            } }
            tbody {
                @for spec in metrics {
                    tr {
                        (label(spec))
                        @for result in results { (value(spec, result)) }
                        td.unit { (format::unit(&spec.unit)) }
                    }
                }
            }
        }
        (reasons(metrics, results))
    }
}

fn row_by_row(metrics: &[&MetricSpec], results: &[AnalysisResult], clock: Clock) -> Markup {
    html! {
        table.numbers {
            thead { tr {
                th scope="col" { "Window" }
                @for spec in metrics { th.figure scope="col" { (format::labelled(&spec.label, &spec.unit)) } }
            } }
            tbody {
                @for result in results {
                    tr {
                        th scope="row" { (window_heading(result, clock)) }
                        @for spec in metrics { (value(spec, result)) }
                    }
                }
            }
        }
        (reasons(metrics, results))
    }
}

/// Why values are missing from a table that has no room to say so in place.
fn reasons(metrics: &[&MetricSpec], results: &[AnalysisResult]) -> Markup {
    let mut reasons: Vec<(&str, Vec<&str>)> = Vec::new();
    for spec in metrics {
        for reason in results
            .iter()
            .filter(|result| withheld(result).is_none())
            .filter_map(|result| result.outcome.metrics.get(&spec.id)?.reason.as_deref())
        {
            match reasons.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, labels)) if labels.contains(&spec.label.as_str()) => {}
                Some((_, labels)) => labels.push(&spec.label),
                None => reasons.push((reason, vec![&spec.label])),
            }
        }
    }
    html! {
        @for (reason, labels) in reasons.iter().take(10) {
            p.hint { "No value for " (labels.join(", ")) ": " (reason) }
        }
    }
}

/// One of a plugin's own tables. A column's figures share their decimals.
pub fn plugin_table(spec: &TableSpec, rows: &[BTreeMap<String, Cell>]) -> Markup {
    let used = spec
        .columns
        .iter()
        .filter(|column| rows.iter().any(|row| row.contains_key(&column.id)));
    let columns: Vec<_> = used
        .map(|column| {
            let figures = rows.iter().filter_map(|row| match row.get(&column.id)? {
                Cell::Number(number) => Some(*number),
                Cell::Text(_) => None,
            });
            (column, shared_decimals(&figures.collect::<Vec<_>>()))
        })
        .collect();
    let table = html! {
        table.numbers {
            thead { tr {
                @for (column, _) in &columns {
                    th.figure[column.unit.is_some()] scope="col" {
                        (format::labelled(&column.label, column.unit.as_deref().unwrap_or_default()))
                    }
                }
            } }
            tbody {
                @for row in rows {
                    tr { @for (column, decimals) in &columns {
                        @match row.get(&column.id) {
                            Some(Cell::Number(number)) => { td.figure { (format::number(*number, Some(*decimals))) } }
                            Some(Cell::Text(text)) => { td.date[text.len() < 24] { (text) } }
                            None => { td.figure { @if column.unit.is_some() { (format::NO_VALUE) } } }
                        }
                    } }
                }
            }
        }
    };
    scrolling(&spec.title, table)
}

/// Those that give the largest figure three digits; none if all are whole.
fn shared_decimals(figures: &[f64]) -> u8 {
    if figures.iter().all(|figure| figure.fract() == 0.0) {
        return 0;
    }
    let largest = figures
        .iter()
        .fold(0.0, |largest: f64, figure| largest.max(figure.abs()));
    (2.0 - largest.log10().floor()).clamp(0.0, 12.0) as u8
}
