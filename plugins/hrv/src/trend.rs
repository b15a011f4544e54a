//! Detrending, and what a reader must know of it.

use tacho_dynamics::spectrum::{smoothness_priors, smoothness_priors_cutoff_hz};
use tacho_dynamics::{Error, Series};
use tacho_sdk::Outcome;

use crate::parameters::{Detrend, SMOOTHING};

/// The intervals of a window.
#[derive(Clone, Copy)]
pub struct Beats<'a> {
    pub times_s: &'a [f64],
    /// Whether the host has judged their quality, as it has but for raw numbers.
    pub are_judged: bool,
    /// As they were recorded: for the mean, and for the measures of slow change.
    pub recorded: &'a Series,
    /// Less their trend, if that was asked for: for every other measure.
    pub analysed: &'a Series,
}

/// The detrended series, or `None` if the trend is to stay.
pub fn remove(
    series: &Series,
    times_s: &[f64],
    detrend: Detrend,
    smoothing: f64,
    outcome: &mut Outcome,
) -> Result<Option<Series>, Error> {
    if detrend == Detrend::None {
        if smoothing != SMOOTHING {
            outcome.note("The trend smoothing changed nothing, because detrending is off.");
        }
        return Ok(None);
    }
    let detrended = smoothness_priors(series, times_s, smoothing)?;
    let cutoff_hz = smoothness_priors_cutoff_hz(smoothing);
    outcome.finding(
        "detrending",
        "Detrending",
        format!(
            "Change slower than about {cutoff_hz:.3} Hz was removed, which lowers SDNN and VLF \
             power. Compare these values only with others that were detrended in the same way."
        ),
    );
    let is_short = |run: &std::ops::Range<usize>| {
        (times_s[run.end - 1] - times_s[run.start]) * cutoff_hz < 1.0
    };
    let in_short_runs: usize = series.runs().filter(is_short).map(|run| run.len()).sum();
    if 5 * in_short_runs > series.len() {
        outcome.warn(format!(
            "{:.0}% of the beats lie in unbroken runs of under {:.0} s. Each run has its own trend, \
             which there takes faster change too, so the variability comes out too low.",
            100.0 * in_short_runs as f64 / series.len() as f64,
            1.0 / cutoff_hz
        ));
    }
    Ok(Some(detrended))
}
