//! One analysis in full: every number, warning, plot and table.

use tacho_sdk::manifest::MetricSpec;

use super::tables::{self, DOUBT};
use crate::drawing::{Drawing, TextStyle};
use crate::pdf::{ALERT, BODY, Cell, Column, FIGURE_SCALE, Flow, NOTE, Row, Table, WIDTH};
use crate::remarks::{Remark, group};
use crate::{Analysis, Chart, ChartAxis, Clock, Rank, Series, Size, WindowResult, format, plot};

const HALF: Size = Size::new(((WIDTH - 12.0) / 2.0 / FIGURE_SCALE) as u32, 250);
const FULL: Size = Size::new((WIDTH / FIGURE_SCALE) as u32, 270);
const STRIP_WIDTH: f64 = 170.0;
const MAX_TABLE_ROWS: usize = 200;
/// The most remarks of one kind that a trend prints.
const MAX_TREND_REMARKS: usize = 10;

pub(super) fn write(index: usize, analysis: &Analysis, clock: Clock, flow: &mut Flow) {
    flow.space(8.0);
    let unmeasured = analysis.unmeasured();
    flow.heading(&analysis.title(index), unmeasured.map_or(130.0, |_| 40.0));
    flow.paragraph(&scope(analysis, clock), NOTE);
    if let Some(reason) = unmeasured {
        return flow.paragraph(&format!("No value: {reason}"), BODY);
    }
    let unreliable = analysis.unreliable_windows();
    if !unreliable.is_empty() {
        let windows = analysis.name_windows(&unreliable);
        let windows = if windows.is_empty() {
            windows
        } else {
            format!(" in {windows}")
        };
        let advice = if analysis.is_trend() {
            "They are left out of the table, and drawn apart in the plots.".to_owned()
        } else {
            format!("Do not rely on results marked {DOUBT}.")
        };
        flow.banner(&format!(
            "UNRELIABLE. Too many artefacts or ectopic beats{windows}. {advice}"
        ));
    }

    flow.space(2.0);
    match &analysis.results[..] {
        [result] => metrics(analysis, result, flow),
        _ if analysis.is_trend() => flow.table(tables::spread(analysis)),
        _ => {
            for table in tables::by_window(analysis) {
                flow.table(table);
                flow.space(3.0);
            }
        }
    }
    if analysis.results.len() > 1 {
        list(
            "Missing values",
            analysis.remarks(|result| missing(analysis, result)),
            NOTE,
            analysis,
            flow,
        );
    }
    list(
        "Cautions",
        analysis.notices(false),
        TextStyle {
            colour: ALERT,
            ..BODY
        },
        analysis,
        flow,
    );
    list("Notes", analysis.notices(true), BODY, analysis, flow);
    list("Findings", analysis.findings(), BODY, analysis, flow);
    if analysis.is_trend() {
        let trends = analysis
            .key_metrics()
            .into_iter()
            .filter(|spec| {
                analysis.results.iter().any(|result| {
                    result
                        .metric(spec)
                        .is_some_and(|metric| metric.value.is_some())
                })
            })
            .map(|spec| (trend(analysis, spec, clock), ""));
        flow.figures(trends.collect());
    } else {
        cohorts(analysis, flow);
        plots(analysis, clock, flow);
        declared_tables(analysis, flow);
    }
}

/// Which stretches of the recording were analysed.
fn scope(analysis: &Analysis, clock: Clock) -> String {
    if analysis.is_trend() {
        return format!(
            "Trend over {} windows.",
            format::count(analysis.results.len())
        );
    }
    let window = |result: &WindowResult| match result.span_s {
        Some((from, to)) => format!("{} ({})", result.label, clock.span(from, to)),
        None => result.label.clone(),
    };
    format!(
        "Analysis of: {}.",
        analysis
            .results
            .iter()
            .map(window)
            .collect::<Vec<_>>()
            .join("; ")
    )
}

fn metrics(analysis: &Analysis, result: &WindowResult, flow: &mut Flow) {
    let row = |spec: &MetricSpec| {
        let metric = result.metric(spec)?;
        let mut cells = vec![Cell::body(&spec.label)];
        cells.extend(tables::value_cells(spec, metric, result.unreliable));
        cells.push(match &metric.reason {
            Some(reason) if metric.value.is_none() => Cell::note(format!("No value: {reason}")),
            _ => Cell::note(&spec.description),
        });
        Some(Row::ruled(cells))
    };
    let columns = vec![
        Column::left("Measure", 145.0),
        Column::right("Value", 56.0),
        Column::left("", 76.0),
        Column::left("Meaning", WIDTH - 277.0),
    ];
    flow.table(Table {
        columns,
        rows: analysis.manifest.metrics.iter().filter_map(row).collect(),
    });
}

/// Why values are missing from a window, with the metrics that share a reason together.
fn missing(analysis: &Analysis, result: &WindowResult) -> Vec<String> {
    let reasons = analysis.manifest.metrics.iter().filter_map(|spec| {
        let metric = result
            .metric(spec)
            .filter(|metric| metric.value.is_none())?;
        Some((metric.reason.as_deref()?, spec.label.as_str()))
    });
    let groups = group(reasons).into_iter();
    groups
        .map(|(reason, labels)| format!("{}: {reason}", labels.join(", ")))
        .collect()
}

fn list(title: &str, remarks: Vec<Remark>, style: TextStyle, analysis: &Analysis, flow: &mut Flow) {
    if remarks.is_empty() {
        return;
    }
    flow.subheading(title);
    let most = if analysis.is_trend() {
        MAX_TREND_REMARKS
    } else {
        usize::MAX
    };
    let indent = if analysis.results.len() == 1 {
        12.0
    } else {
        76.0
    };
    let row = |remark: &Remark| {
        let about = if remark.about.is_empty() {
            "•"
        } else {
            &remark.about
        };
        Row::plain(vec![
            Cell::note(about),
            Cell::Text(remark.text.clone(), style),
        ])
    };
    let columns = vec![Column::left("", indent), Column::left("", WIDTH - indent)];
    flow.table(Table {
        columns,
        rows: remarks.iter().take(most).map(row).collect(),
    });
    if remarks.len() > most {
        flow.paragraph(
            &format!("The stored result has {} more.", remarks.len() - most),
            NOTE,
        );
    }
}

fn cohorts(analysis: &Analysis, flow: &mut Flow) {
    let (mut rows, mut methods, mut reasons) = (Vec::new(), Vec::new(), Vec::new());
    for result in &analysis.results {
        for spec in &analysis.manifest.metrics {
            let Some(metric) = result.metric(spec) else {
                continue;
            };
            let Some(rank) = Rank::of(metric) else {
                reasons.extend(
                    Rank::why_none(metric)
                        .filter(|_| spec.key)
                        .map(|why| (why, ())),
                );
                continue;
            };
            let mut label = format::labelled(&spec.label, &spec.unit);
            if analysis.results.len() > 1 {
                label += &format!(", {}", result.label);
            }
            let value = Cell::body(format::number(rank.value, spec.decimals));
            let strip = plot::cohort_strip(&rank, STRIP_WIDTH / FIGURE_SCALE).map(Cell::Picture);
            let cells = [Cell::body(&label), value].into_iter().chain(strip);
            rows.push(Row::ruled(cells.collect()));
            methods.push(((rank.method, rank.legend), ()));
        }
    }
    if rows.is_empty() {
        for (reason, _) in group(reasons) {
            flow.paragraph(&format!("No percentile: {reason}."), NOTE);
        }
    } else {
        flow.need(130.0);
        flow.subheading("Among people measured alike");
        let columns = vec![
            Column::left("Measure", 190.0),
            Column::right("Value", 56.0),
            Column::left("Percentile", STRIP_WIDTH + 10.0),
        ];
        flow.table(Table { columns, rows });
        for ((method, legend), _) in group(methods) {
            flow.paragraph(&format!("{legend} {method}"), NOTE);
        }
    }
}

fn plots(analysis: &Analysis, clock: Clock, flow: &mut Flow) {
    let windows: Vec<_> = analysis
        .results
        .iter()
        .map(|result| (result.label.as_str(), &result.outcome))
        .collect();
    let mut figures: Vec<_> = (analysis.manifest.plots.iter())
        .filter_map(|spec| {
            Some((
                plot::comparison(
                    spec,
                    &windows,
                    clock.of_plot(&analysis.manifest, spec),
                    HALF,
                    FULL,
                )?,
                spec.description.as_str(),
            ))
        })
        .collect();
    // Half-width plots come first, so that they pair up.
    figures.sort_by_key(|(drawing, _)| drawing.width > f64::from(HALF.width));
    flow.figures(figures);
}

fn trend(analysis: &Analysis, spec: &MetricSpec, clock: Clock) -> Drawing {
    let timed = analysis
        .results
        .iter()
        .all(|result| result.span_s.is_some());
    let mut windows: Vec<(f64, &WindowResult)> = (analysis.results.iter().enumerate())
        .map(|(index, result)| match result.span_s {
            Some((from, to)) if timed => (from.midpoint(to), result),
            _ => (index as f64 + 1.0, result),
        })
        .collect();
    windows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let series = |label: &str, unreliable: bool| {
        let points = windows.iter().map(|(x, result)| {
            let metric = result
                .metric(spec)
                .filter(|_| result.unreliable == unreliable);
            (
                *x,
                metric.and_then(|metric| metric.value),
                metric.and_then(|metric| metric.standard_error),
            )
        });
        Series::trend(label, points)
    };
    let mut chart = Chart {
        title: spec.label.clone(),
        x: if timed {
            ChartAxis::time(clock)
        } else {
            ChartAxis::linear("Window", "1")
        },
        y: ChartAxis::linear("", &spec.unit),
        series: vec![series("reliable windows", false)],
        marks: Vec::new(),
    };
    if !analysis.unreliable_windows().is_empty() {
        let style = tacho_sdk::manifest::CurveStyle::Points;
        chart.series.push(Series {
            style,
            ..series("unreliable windows", true)
        });
    }
    chart.draw(Size {
        height: 180,
        ..FULL
    })
}

fn declared_tables(analysis: &Analysis, flow: &mut Flow) {
    for spec in &analysis.manifest.tables {
        for result in &analysis.results {
            let Some(records) = result
                .outcome
                .tables
                .get(&spec.id)
                .filter(|records| !records.is_empty())
            else {
                continue;
            };
            let shown = &records[..records.len().min(MAX_TABLE_ROWS)];
            let window = if analysis.results.len() > 1 {
                format!(", {}", result.label)
            } else {
                String::new()
            };
            flow.need(40.0 + 12.5 * shown.len().min(12) as f64);
            flow.subheading(&format!("{}{window}", spec.title));
            for table in tables::declared(spec, shown, WIDTH, BODY) {
                flow.table(table);
                flow.space(4.0);
            }
            if shown.len() < records.len() {
                let text = format!(
                    "The first {MAX_TABLE_ROWS} of {} rows. The stored result has them all.",
                    format::count(records.len())
                );
                flow.paragraph(&text, NOTE);
            }
        }
    }
}
