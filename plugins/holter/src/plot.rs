//! The heart rate over time, with the episodes and what could not be read.

use std::ops::Range;

use tacho_sdk::{Curve, Mark, Outcome, Span};

use crate::beats::{Beats, rows};
use crate::episodes::{Episode, Rhythms};
use crate::events::longest;
use crate::rate::Rates;
use crate::words::capitalised;

/// Of each of: AF, other rhythms, and unreadable stretches. Tacho draws 200 marks on a plot.
pub const MOST_MARKS: usize = 60;
const MOST_POINTS: f64 = 30_000.0;
/// An unreadable stretch of less than this share of the time is too narrow to see.
const NARROWEST: f64 = 0.001;

/// An axis has one unit, so a recording's length chooses between two plots.
pub struct Timescale {
    /// Of the plot, and of its first curve.
    pub id: &'static str,
    pub unit: &'static str,
    seconds: f64,
}

pub const MINUTES: Timescale = Timescale {
    id: "heart_rate",
    unit: "min",
    seconds: 60.0,
};
pub const HOURS: Timescale = Timescale {
    id: "heart_rate_long",
    unit: "h",
    seconds: 3600.0,
};

struct Point {
    intervals: Range<usize>,
    seconds: Range<f64>,
    per_minute: f64,
}

pub fn draw(beats: &Beats, rates: &Rates, rhythms: &Rhythms, outcome: &mut Outcome) {
    let duration_s = beats.duration_s();
    let (scale, step_s) = match duration_s {
        ..240.0 => (MINUTES, None),
        ..10_800.0 => (MINUTES, Some(10.0)),
        _ => (HOURS, Some(f64::max(60.0, duration_s / MOST_POINTS))),
    };
    let points = points(beats, step_s);
    let curve = |points: Vec<&Point>| {
        let middle = |point: &&Point| point.seconds.start.midpoint(point.seconds.end);
        let x = points.iter().map(|point| middle(point) / scale.seconds);
        Curve::new(x, points.iter().map(|point| point.per_minute))
    };
    let apart = |&i: &usize| points[i].intervals.start != points[i - 1].intervals.end;
    let breaks = (1..points.len()).filter(apart);
    outcome.curve(scale.id, curve(points.iter().collect()).with_breaks(breaks));
    if let Some(name) = rhythms.af_name() {
        let in_af =
            |point: &&Point| rhythms.af_percent(point.seconds.start, point.seconds.end) >= 50.0;
        let curve = curve(points.iter().filter(in_af).collect()).with_label(name);
        outcome.curve(&format!("{}_af", scale.id), curve);
    }

    let mut marks = Vec::new();
    if let Some([slowest, fastest]) = rates.extremes(beats.seconds()) {
        marks.push(Mark::at("Slowest", slowest.from_s / scale.seconds));
        marks.push(Mark::at("Fastest", fastest.from_s / scale.seconds));
    }
    let range = |label: &str, from_s: f64, to_s: f64| {
        Mark::range(label, from_s / scale.seconds, to_s / scale.seconds)
    };
    for episodes in [&rhythms.af, &rhythms.others] {
        for episode in longest(episodes, MOST_MARKS, Episode::seconds) {
            marks.push(range(&episode.name(), episode.from_s, episode.to_s));
        }
    }
    let length_s = |span: &&Span| span.to_s - span.from_s;
    let visible = |span: &&Span| span.is_unreadable() && length_s(span) >= NARROWEST * duration_s;
    let unreadable: Vec<&Span> = beats.spans().iter().filter(visible).collect();
    for span in longest(&unreadable, MOST_MARKS, length_s) {
        marks.push(range(&capitalised(&span.kind), span.from_s, span.to_s));
    }
    for mark in marks {
        outcome.mark(scale.id, mark);
    }
}

/// The mean rate of each step of time that is at least half readable, or else of each interval.
fn points(beats: &Beats, step_s: Option<f64>) -> Vec<Point> {
    let same_step = |beat: usize| {
        let step = |step_s: f64, beat| (beats.time_s(beat) / step_s).ceil();
        step_s.is_some_and(|step_s| step(step_s, beat - 1) == step(step_s, beat))
    };
    let steps = rows(beats.all(), |_| true, same_step).into_iter();
    let point = |intervals: Range<usize>| {
        let filled = beats.beating_s(intervals.clone()) >= step_s.unwrap_or(0.0) / 2.0;
        let first = intervals.clone().find(|&beat| beats.follows_on(beat))?;
        Some(Point {
            per_minute: beats.mean_rate(intervals.clone()).filter(|_| filled)?,
            seconds: beats.start_s(first)..beats.time_s(intervals.end - 1),
            // A step may open with the end of a long gap, which no line is to cross.
            intervals: match beats.start_s(first) - beats.start_s(intervals.start) {
                gap_s if gap_s > step_s.unwrap_or(0.0) => first..intervals.end,
                _ => intervals,
            },
        })
    };
    steps.filter_map(point).collect()
}
