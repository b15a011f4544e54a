//! The report's measures in each five minutes of a long window, as an analysis of those alone gives them.

use std::ops::Range;

use tacho_dynamics::Error;
use tacho_estimator_kit::course::{self, FIVE_MINUTES_S};
use tacho_sdk::{Outcome, Series};

use crate::parameters::Parameters;
use crate::settings::Settings;
use crate::trend::{self, Beats};
use crate::{frequency, nonlinear, time};

pub const METRICS: [&str; 8] = [
    "sdnn",
    "rmssd",
    "pnn50",
    "lf",
    "hf",
    "lf_hf",
    "dfa_alpha1",
    "sampen",
];

pub fn report(input: &Series, parameters: &Parameters, settings: &Settings, outcome: &mut Outcome) {
    let of_segment =
        |range: Range<usize>| measure(input.slice(range), parameters, settings).unwrap_or_default();
    course::report(input, FIVE_MINUTES_S, &METRICS, of_segment, outcome);
}

fn measure(input: Series, parameters: &Parameters, settings: &Settings) -> Result<Outcome, Error> {
    let series =
        tacho_dynamics::Series::new(input.intervals_ms, &input.run_starts, input.resolution_ms)?;
    let mut own = Outcome::default();
    let (times_s, smoothing) = (&input.times_s[..], parameters.smoothing);
    let detrended = trend::remove(&series, times_s, settings.detrend, smoothing, &mut own)?;
    let beats = Beats {
        times_s,
        are_judged: !input.raw,
        recorded: &series,
        analysed: detrended.as_ref().unwrap_or(&series),
    };
    time::spreads(beats.analysed, &mut own);
    frequency::welch_powers(beats, settings, &mut own);
    own.metric(
        "sampen",
        nonlinear::sample_entropy(beats.analysed, parameters),
    )
    .metric("dfa_alpha1", nonlinear::alpha1(beats.analysed, settings));
    Ok(own)
}
