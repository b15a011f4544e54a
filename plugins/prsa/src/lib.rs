//! Deceleration and acceleration capacity. See `docs/methods/prsa.md`.

mod manifest;
mod measured;
#[cfg(test)]
mod tests;

use std::ops::Range;

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::prsa::{Average, Direction, REACH};
use tacho_estimator_kit::{ContextParameters, context, course, rhythm};
use tacho_sdk::{Curve, Error, Estimator, Host, Manifest, Metric, Outcome, Series};

/// One anchor's value scatters by about the capacity itself, and so many leave a tenth of that.
const FEWEST_ANCHORS: usize = 100;
/// Of the course. Five minutes seldom hold enough anchors.
const SEGMENT_S: f64 = 1800.0;

#[derive(Deserialize, JsonSchema)]
#[serde(default)]
struct Parameters {
    /// # Largest change (%)
    /// An interval that differs from the one before by more than this is no anchor. Published
    /// values use 5.
    #[schemars(range(min = 1, max = 100))]
    largest_change: f64,
    #[serde(flatten)]
    _context: ContextParameters,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            largest_change: 5.0,
            _context: ContextParameters::default(),
        }
    }
}

struct Prsa;

tacho_sdk::export!(Prsa);

impl Estimator for Prsa {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        context::declare(manifest::manifest(), include_str!("../norms.json"))
    }

    fn estimate(input: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        let annotations = host.annotations(0);
        let kept = measured::are_normal(input, annotations.clone());
        let percent = parameters.largest_change;
        let mut outcome = measure(input, &kept, percent)?;
        if let Some(read) = annotations {
            rhythm::warn_of_leaving_out(input, &read, &mut outcome);
        }
        let of_segment = |range: Range<usize>| {
            measure(&input.slice(range.clone()), &kept[range], percent).unwrap_or_default()
        };
        course::report(input, SEGMENT_S, &["dc"], of_segment, &mut outcome);
        Ok(outcome)
    }
}

fn measure(input: &Series, kept: &[bool], percent: f64) -> Result<Outcome, Error> {
    let series = measured::only(input, kept)?;
    let mut outcome = Outcome::default();
    outcome.metric("intervals", series.len());
    for (id, direction, change) in [
        ("dc", Direction::Deceleration, "longer"),
        ("ac", Direction::Acceleration, "shorter"),
    ] {
        let average = Average::of(&series, direction, percent / 100.0)?;
        let anchors = average.anchors;
        outcome.metric(&format!("{id}_anchors"), anchors);
        match average.capacity().filter(|_| anchors >= FEWEST_ANCHORS) {
            Some(capacity) => outcome.metric(id, capacity).curve(id, curve(&average)),
            None => outcome.metric(
                id,
                Metric::missing(format!(
                    "too little data: it needs at least {FEWEST_ANCHORS} normal intervals that \
                         are up to {percent}% {change} than the one before, and there are {anchors}"
                )),
            ),
        };
    }
    Ok(outcome)
}

fn curve(average: &Average) -> Curve {
    Curve::new(
        (0..average.intervals.len()).map(|place| place as f64 - REACH as f64),
        average.intervals.iter().map(|ms| ms.unwrap_or(f64::NAN)),
    )
}
