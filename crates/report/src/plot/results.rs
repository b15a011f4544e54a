//! The plots that a manifest declares, for one result or for several side by side.

use std::cmp::Ordering;

use tacho_sdk::manifest::{CurveSpec, CurveStyle, PlotSpec};
use tacho_sdk::outcome::{Curve, Mark, Outcome};

use super::axes::{Figure, MAX_TRACES};
use super::chart::{ChartAxis, Size, distinct_colour};
use super::heading::{self, Key};
use super::ruler::Extent;
use super::trace::Trace;
use super::{LABEL, LINE};
use crate::drawing::{Anchor, Colour, Drawing, Rect};
use crate::{Clock, font};

/// A comparison draws this many windows, and says how many it left out.
const MAX_WINDOWS: usize = 12;
const MIN_PANEL_WIDTH: f64 = 220.0;

/// One plot of a result as an SVG document. None when the result has none of its curves.
pub fn plot_svg(spec: &PlotSpec, outcome: &Outcome) -> Option<String> {
    plot_svg_sized(spec, outcome, Size::default())
}

/// [`plot_svg`] at a chosen size.
pub fn plot_svg_sized(spec: &PlotSpec, outcome: &Outcome, size: Size) -> Option<String> {
    let figure = figure(spec, outcome, Clock(None))?;
    Some(figure.draw(size).svg(&figure.summary()))
}

/// One plot for several labelled windows. None when no window has any of its curves.
///
/// The windows share one pair of axes, each in its own colour. Where that would be a tangle (curve
/// families, clouds, portraits), each gets a panel with the same ranges instead, and the picture
/// grows taller if the panels need more than one row. `clock` is that of [`Clock::of_plot`].
pub fn comparison_svg(
    spec: &PlotSpec,
    windows: &[(&str, &Outcome)],
    clock: Clock,
    size: Size,
) -> Option<String> {
    let summary = windows
        .iter()
        .find_map(|window| figure(spec, window.1, clock))?
        .summary();
    Some(comparison(spec, windows, clock, size, size)?.svg(&format!("{summary}, by window")))
}

/// The picture has `size` on shared axes, and `panels_size` as panels.
pub(crate) fn comparison(
    spec: &PlotSpec,
    windows: &[(&str, &Outcome)],
    clock: Clock,
    size: Size,
    panels_size: Size,
) -> Option<Drawing> {
    // A window keeps its colour in a plot that another window is missing from.
    let count = windows.len().min(MAX_WINDOWS);
    let mut panels: Vec<Panel> = (windows.iter().take(count).enumerate())
        .filter_map(|(index, (label, outcome))| {
            Some(Panel {
                label,
                colour: distinct_colour(index, count),
                figure: figure(spec, outcome, clock)?,
            })
        })
        .collect();
    if windows.len() == 1 || panels.is_empty() {
        return Some(panels.pop()?.figure.draw(size));
    }
    let mut title = spec.title.clone();
    if windows.len() > count {
        title += &format!(" (first {count} of {} windows)", windows.len());
    }
    Some(if panels.iter().all(|panel| can_overlay(&panel.figure)) {
        overlay(title, panels).draw(size)
    } else {
        side_by_side(&title, panels, panels_size)
    })
}

struct Panel<'a> {
    label: &'a str,
    colour: Colour,
    figure: Figure<'a>,
}

fn figure<'a>(spec: &PlotSpec, outcome: &'a Outcome, clock: Clock) -> Option<Figure<'a>> {
    let mut figure = Figure::new(&spec.title, ChartAxis::of(&spec.x, clock), (&spec.y).into());
    figure.z = spec.z.as_ref().map(Into::into);
    let mut colours = Colour::SERIES.into_iter().cycle();
    for curve_spec in &spec.curves {
        let members = members(curve_spec, outcome);
        let count = members.len().min(MAX_TRACES);
        for (index, (suffix, curve)) in members.into_iter().enumerate() {
            let colour = if count > 3 {
                Colour::ramp(index.min(count - 1), count)
            } else {
                colours.next()?
            };
            let label = curve.label.clone();
            let label =
                label.unwrap_or_else(|| format!("{} {suffix}", curve_spec.label).trim().to_owned());
            figure.traces.push(Trace {
                curve,
                label,
                style: curve_spec.style,
                colour,
            });
        }
    }
    let marks = outcome.marks.get(&spec.id).into_iter().flatten();
    figure.marks = marks.map(|mark| (mark.clone(), None)).collect();
    (!figure.traces.is_empty()).then_some(figure)
}

/// The curves with points that `spec` names, each with the part of its id that `*` stands for.
fn members<'a>(spec: &CurveSpec, outcome: &'a Outcome) -> Vec<(&'a str, &'a Curve)> {
    let mut members: Vec<(&str, &Curve)> = match spec.id.strip_suffix('*') {
        Some(prefix) => (outcome.curves.iter())
            .filter_map(|(id, curve)| Some((id.strip_prefix(prefix)?, curve)))
            .collect(),
        None => outcome
            .curves
            .get(&spec.id)
            .map(|curve| ("", curve))
            .into_iter()
            .collect(),
    };
    members.retain(|(_, curve)| !curve.x.is_empty());
    members.sort_by(|a, b| natural_order(a.0, b.0));
    members
}

/// Puts `m2` before `m10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(id: &str) -> (&str, Option<u64>) {
        let stem = id.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, id[stem.len()..].parse().ok())
    }
    key(a).cmp(&key(b))
}

/// Whether the curves can still be told apart, by their style alone, when all have one colour.
fn can_overlay(figure: &Figure) -> bool {
    let traces = &figure.traces;
    let crowded = |trace: &Trace| match trace.style {
        CurveStyle::Bars => true,
        CurveStyle::Points => trace.curve.x.len() > 200,
        _ => false,
    };
    figure.z.is_none()
        && !traces.iter().any(crowded)
        && (1..traces.len()).all(|n| {
            traces[..n]
                .iter()
                .all(|earlier| earlier.style != traces[n].style)
        })
}

fn overlay<'a>(title: String, panels: Vec<Panel<'a>>) -> Figure<'a> {
    let mut all = Figure::new(
        &title,
        panels[0].figure.x.clone(),
        panels[0].figure.y.clone(),
    );
    let same_marks = panels
        .windows(2)
        .all(|pair| pair[0].figure.marks == pair[1].figure.marks);
    let mut styles = Vec::new();
    for Panel {
        label,
        colour,
        figure,
    } in panels
    {
        all.keys.push(Key {
            label: label.to_owned(),
            style: figure.traces[0].style,
            colour,
        });
        for trace in &figure.traces {
            let key = Key {
                label: trace.label.clone(),
                style: trace.style,
                colour: Colour::MUTED,
            };
            if figure.traces.len() > 1 && !key.label.is_empty() && !styles.contains(&key) {
                styles.push(key);
            }
            all.traces.push(Trace {
                label: String::new(),
                colour,
                ..*trace
            });
        }
        if same_marks {
            all.marks = figure.marks;
        } else {
            let named = |mark: Mark| Mark {
                label: format!("{label}: {}", mark.label),
                ..mark
            };
            all.marks.extend(
                figure
                    .marks
                    .into_iter()
                    .map(|(mark, _)| (named(mark), Some(colour))),
            );
        }
    }
    all.keys.extend(styles);
    all
}

fn side_by_side(title: &str, mut panels: Vec<Panel>, size: Size) -> Drawing {
    let cover = panels
        .iter()
        .map(|panel| panel.figure.extents())
        .fold([Extent::EMPTY; 3], |all, one| {
            [0, 1, 2].map(|axis| all[axis].union(one[axis]))
        });
    let mut keys = Vec::new();
    let mut notes = Vec::new();
    for panel in &mut panels {
        panel.figure.cover = cover;
        if let [only] = &mut panel.figure.traces[..] {
            only.colour = panel.colour;
        }
        for key in panel.figure.legend() {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        notes.extend(
            panel
                .figure
                .notes()
                .iter()
                .map(|note| format!("{}: {note}", panel.label)),
        );
    }
    notes.truncate(2);

    let mut drawing = size.canvas();
    let top = heading::draw(title, &keys, &notes, &mut drawing);
    let rows = panels
        .len()
        .div_ceil((drawing.width / MIN_PANEL_WIDTH).max(1.0) as usize);
    let columns = panels.len().div_ceil(rows);
    let width = drawing.width / columns as f64;
    let height = ((drawing.height - top) / rows as f64).max(190.0).floor();
    drawing.height = drawing.height.max((top + height * rows as f64).ceil());
    for (index, panel) in panels.iter().enumerate() {
        let (column, row) = ((index % columns) as f64, (index / columns) as f64);
        let room = Rect::new(
            column * width,
            top + row * height + LINE + 2.0,
            width,
            height - LINE - 2.0,
        );
        let label = font::shorten(panel.label, LABEL.bold(), width - 40.0);
        drawing.text(
            (room.left + width / 2.0 + 16.0, room.top - 7.0),
            &label,
            LABEL.bold(),
            Anchor::Middle,
        );
        panel.figure.draw_body(room, &mut drawing);
    }
    drawing
}
