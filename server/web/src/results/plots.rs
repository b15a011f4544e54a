//! The plots of an analysis.

use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};
use tacho_api::{Analysis, AnalysisResult, Study};
use tacho_report::{Chart, ChartAxis, Clock, Scale, Series, Size, comparison_svg, format};
use tacho_sdk::{Axis, CurveSpec, CurveStyle, Manifest, MetricSpec, PlotSpec};

/// Two fit side by side on a desktop.
pub const SIZE: Size = Size::new(600, 340);
const WIDE: Size = Size::new(1080, 340);
const MOST_PORTRAITS: usize = 6;

pub fn figure(svg: String, caption: &str) -> Markup {
    html! { figure { (PreEscaped(svg)) @if !caption.is_empty() { figcaption { (caption) } } } }
}

/// The plots that the manifest declares, with the windows side by side.
pub fn declared(manifest: &Manifest, analysis: &Analysis, clock: Clock) -> Vec<Markup> {
    let windows: Vec<_> = analysis
        .results
        .iter()
        .map(|result| (result.window.label.as_str(), &result.outcome))
        .collect();
    let plot = |spec: &PlotSpec| {
        // Such curves get a panel for each window, and the others share one pair of axes.
        let tangled = |curve: &CurveSpec| {
            curve.id.ends_with('*') || matches!(curve.style, CurveStyle::Points | CurveStyle::Bars)
        };
        let wide = windows.len() > 1 && (spec.z.is_some() || spec.curves.iter().any(tangled));
        let svg = comparison_svg(
            spec,
            &windows,
            clock.of_plot(manifest, spec),
            if wide { WIDE } else { SIZE },
        )?;
        let portrait = spec
            .z
            .as_ref()
            .map(|z| portrait(spec, z, &analysis.results).to_string());
        Some(html! {
            figure.wide[wide] data-portrait=[portrait] {
                (PreEscaped(svg))
                @if !spec.description.is_empty() { figcaption { (spec.description) } }
            }
        })
    };
    manifest.plots.iter().filter_map(plot).collect()
}

/// What `assets/portrait.js` needs to put a portrait that can be turned in place of the still one.
fn portrait(spec: &PlotSpec, z: &Axis, results: &[AnalysisResult]) -> Value {
    let axis =
        |axis: &Axis| json!({"label": format::labelled(&axis.label, &axis.unit), "log": axis.log});
    let panel = |result: &AnalysisResult| {
        let curves = result.outcome.curves.iter().filter_map(|(id, curve)| {
            let declared =
                spec.curves
                    .iter()
                    .find(|declared| match declared.id.strip_suffix('*') {
                        Some(prefix) => id.starts_with(prefix),
                        None => declared.id == *id,
                    })?;
            Some(json!({
                "coordinates": [&curve.x, &curve.y, curve.z.as_ref()?],
                "breaks": curve.breaks,
                "joined": declared.style != CurveStyle::Points,
            }))
        });
        json!({"label": result.window.label, "curves": curves.collect::<Vec<_>>()})
    };
    json!({
        "title": spec.title,
        "axes": [axis(&spec.x), axis(&spec.y), axis(z)],
        "windows": results.len(),
        "panels": results.iter().take(MOST_PORTRAITS).map(panel).collect::<Vec<_>>(),
    })
}

/// Each metric from window to window: over time for many windows, and by name for a few. Windows
/// whose beats are unreliable leave a break.
pub fn courses(metrics: &[&MetricSpec], analysis: &Analysis, clock: Clock) -> Vec<Markup> {
    let results = &analysis.results;
    let by_time = analysis.study == Study::Trend
        || results.len() > 12 && analysis.provenance.inputs.len() == 1;
    let x = match by_time {
        true => ChartAxis::time(clock),
        false => ChartAxis::scaled(
            "",
            Scale::Categories(
                results
                    .iter()
                    .map(|each| each.window.label.clone())
                    .collect(),
            ),
        ),
    };
    let course = |spec: &&MetricSpec| {
        let points = results.iter().enumerate().filter_map(|(index, result)| {
            let place = match by_time {
                true => result.window.seconds.map(|[from, to]| from.midpoint(to))?,
                false => index as f64,
            };
            let reliable = result
                .quality
                .as_ref()
                .is_none_or(|quality| quality.reliable);
            let metric = result.outcome.metrics.get(&spec.id).filter(|_| reliable);
            Some((
                place,
                metric.and_then(|metric| metric.value),
                metric.and_then(|metric| metric.standard_error),
            ))
        });
        let points: Vec<_> = points.collect();
        points.iter().any(|(_, value, _)| value.is_some()).then(|| {
            let chart = Chart {
                title: spec.label.clone(),
                x: x.clone(),
                y: ChartAxis::linear(&spec.label, &spec.unit),
                series: vec![Series::trend("", points)],
                marks: Vec::new(),
            };
            figure(chart.svg(Size::new(SIZE.width, 230)), "")
        })
    };
    metrics.iter().filter_map(course).collect()
}
