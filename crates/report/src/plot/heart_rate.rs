//! The heart rate from the recording's start to its end, with the rhythms and what could not be read.

use tacho_beats::{Beats, PLAUSIBLE_MS, Source, Span, SpanKind};
use tacho_sdk::{Curve, CurveStyle, Mark};

use super::axes::Figure;
use super::bands::Band;
use super::chart::{ChartAxis, Size};
use super::heading::Key;
use super::trace::Trace;
use crate::drawing::{Colour, Drawing};
use crate::{Clock, format};

/// Up to this length, each beat is drawn.
const BEAT_BY_BEAT_S: f64 = 600.0;
/// A longer recording is drawn as means over the first of these that gives few enough points.
const STEPS_S: [f64; 7] = [10.0, 30.0, 60.0, 300.0, 900.0, 3600.0, 21_600.0];
const MOST_POINTS: f64 = 1800.0;
/// A longer time without a beat is shaded as not read.
const SHORTEST_GAP_S: f64 = 3.0;

/// The rate of all readable beats, uncorrected and in any rhythm.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct HeartRate {
    rate: Curve,
    power: Option<Curve>,
    bands: Vec<Band>,
    /// Stretches to name above the plot, such as the nights.
    pub marks: Vec<Mark>,
}

impl HeartRate {
    pub fn of(beats: &Beats) -> Self {
        let extent_s = beats.extent_s();
        let duration_s = extent_s.end - extent_s.start;
        let step_s = STEPS_S
            .into_iter()
            .find(|step_s| duration_s / step_s <= MOST_POINTS);
        let step_s =
            (duration_s > BEAT_BY_BEAT_S).then(|| step_s.unwrap_or(duration_s / MOST_POINTS));
        let gaps = beats.covered(SpanKind::is_gap);
        let is_read = |&i: &usize| !gaps[i] && beats.intervals_ms[i] <= *PLAUSIBLE_MS.end();
        let read = Vec::from_iter((0..beats.len()).filter(is_read));
        let step_of = |i: usize| step_s.map(|step_s| (beats.times_s[i] / step_s).floor());
        let mean = |values: &[f64], own: &[usize]| {
            own.iter().map(|&i| values[i]).sum::<f64>() / own.len() as f64
        };
        let (mut rate, mut power) = (Curve::default(), Curve::default());
        let mut last_end_s = f64::NEG_INFINITY;
        for own in read.chunk_by(|&a, &b| step_s.is_some() && step_of(a) == step_of(b)) {
            let interval_ms = mean(&beats.intervals_ms, own);
            if interval_ms * own.len() as f64 / 1000.0 < step_s.unwrap_or(0.0) / 2.0 {
                continue;
            }
            if beats.start_s(own[0]) - last_end_s > step_s.unwrap_or(1.0) {
                rate.breaks.push(rate.x.len());
            }
            last_end_s = beats.times_s[own[own.len() - 1]];
            rate.x.push(mean(&beats.times_s, own));
            rate.y.push(60_000.0 / interval_ms);
            power
                .y
                .extend(beats.power_w.as_ref().map(|watts| mean(watts, own)));
        }
        rate.label = Some(match step_s {
            Some(step_s) => format!("mean of each {}", format::duration(step_s)),
            None => "each beat".to_owned(),
        });
        Self {
            power: beats.power_w.as_ref().map(|_| Curve {
                x: rate.x.clone(),
                ..power
            }),
            rate,
            bands: bands(beats),
            marks: Vec::new(),
        }
    }

    pub(crate) fn draw(&self, clock: Clock, size: Size) -> Drawing {
        let y = match self.power {
            Some(_) => ChartAxis::linear("Rate (/min), power (W)", ""),
            None => ChartAxis::linear("Heart rate", "/min"),
        };
        let mut figure = Figure::new("", ChartAxis::time(clock), y);
        let name = format!(
            "heart rate, {}",
            self.rate.label.as_deref().unwrap_or_default()
        );
        let power = self
            .power
            .iter()
            .map(|curve| (curve, "power".to_owned(), Colour::MUTED));
        for (curve, label, colour) in power.chain([(&self.rate, name, Colour::BLUE)]) {
            let style = CurveStyle::Line;
            figure.keys.insert(
                0,
                Key {
                    label,
                    style,
                    colour,
                },
            );
            figure.traces.push(Trace {
                curve,
                label: String::new(),
                style,
                colour,
            });
        }
        // A steady rate must look steady.
        for rate in [50.0, 100.0] {
            figure.cover[1].include(rate, &figure.y);
        }
        figure.bands = self.bands.clone();
        figure.marks = self.marks.iter().map(|mark| (mark.clone(), None)).collect();
        figure.draw(size)
    }
}

fn bands(beats: &Beats) -> Vec<Band> {
    let of = |wanted: fn(&Span) -> bool| {
        let spans = beats.spans.iter().filter(|span| wanted(span));
        Vec::from_iter(spans.map(|span| (span.from_s, span.to_s)))
    };
    let is_af = |span: &&Span| span.kind == SpanKind::Af;
    let af = match beats
        .spans
        .iter()
        .filter(is_af)
        .any(|af| af.source == Source::Detector)
    {
        true => "suggests AF",
        false => "AF",
    };
    let mut unread = of(|span| span.kind.is_gap());
    let lacking = (1..beats.len()).map(|i| (beats.times_s[i - 1], beats.start_s(i)));
    unread.extend(lacking.filter(|(from_s, to_s)| to_s - from_s > SHORTEST_GAP_S));
    let other =
        |span: &Span| span.kind.is_rhythm() && !matches!(span.kind, SpanKind::Af | SpanKind::Paced);
    vec![
        Band::new("noise or no beats", Colour::RULE, unread),
        Band::new(
            "paced",
            Colour::SERIES[2],
            of(|span| span.kind == SpanKind::Paced),
        )
        .ruled(),
        Band::new("other rhythm", Colour::SERIES[3], of(other)).ruled(),
        Band::new(af, Colour::VERMILION, of(|span| span.kind == SpanKind::Af)).ruled(),
    ]
}
