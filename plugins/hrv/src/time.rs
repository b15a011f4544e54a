//! The time-domain measures and the Poincaré plot.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use tacho_dynamics::statistics::{mean, median, robust_spread, standard_deviation};
use tacho_dynamics::time_domain::{self, Segmented, Successive};
use tacho_dynamics::{Error, Series};
use tacho_sdk::{Curve, Outcome};

use crate::geometric;
use crate::trend::Beats;

const FEWEST_FOR_MEAN: usize = 3;
/// A ten-second ECG has this many intervals down to about 40 beats a minute.
const FEWEST_FOR_SPREAD: usize = 5;
/// Below this, one beat moves pNN50 by several points.
const FEWEST_FOR_SHARES: usize = 30;
/// The usual short-term recording is five minutes, less a little at its ends.
const SHORT_TERM_S: f64 = 240.0;

/// An outlier lies more than this many robust spreads from the median.
const OUTLYING: f64 = 8.0;

const MOST_POINTS: usize = 2000;

pub fn measure(beats: Beats, outcome: &mut Outcome) {
    let (series, values) = (beats.analysed, beats.recorded.values());
    let at_least = |what: &str, needed: usize| series.require(what, needed, 0);
    let heartbeats = if values.iter().all(|&ms| ms > 0.0) {
        Ok(())
    } else {
        Err(Error::Degenerate(
            "the values are not intervals: some are zero or negative".into(),
        ))
    };

    let mean_nn = at_least("a mean", FEWEST_FOR_MEAN).map(|()| mean(values).unwrap_or_default());
    let duration_s = heartbeats
        .clone()
        .map(|()| values.iter().fold(0.0, |sum, ms| sum + ms) / 1000.0);
    outcome
        .metric("intervals", series.len())
        .metric("duration", duration_s.clone())
        .metric("mean_nn", mean_nn.clone())
        .metric(
            "heart_rate",
            heartbeats.clone().and(mean_nn).map(|ms| 60_000.0 / ms),
        );

    geometric::measure(series, duration_s.clone(), outcome);

    let segmented = heartbeats.and_then(|()| {
        Segmented::with_detrended(values, series.values(), beats.times_s).ok_or_else(|| {
            Error::Degenerate(format!(
                "too little data: this needs at least {} five-minute segments, each at least half full",
                Segmented::FEWEST
            ))
        })
    });
    outcome
        .metric("sdann", segmented.clone().map(|found| found.sdann))
        .metric("sdnn_index", segmented.map(|found| found.sdnn_index));

    let successive = spreads(series, outcome);
    poincare_plot(beats, successive, outcome);

    if series.len() >= FEWEST_FOR_SPREAD {
        if beats.recorded.is_constant() {
            let text = "Every interval is the same, as with a pacemaker at a fixed rate or a faulty export.";
            warn_unless(beats.are_judged, text, outcome);
        }
        if let Some(count) = ruling_outliers(values) {
            outcome.warn(format!(
                "Most of the variance comes from outliers: {count} of the {} intervals. Unless they \
                 are true sinus beats, correct them before reading these measures.",
                values.len()
            ));
        }
        if duration_s.is_ok_and(|seconds| seconds < SHORT_TERM_S) {
            outcome.warn(
                "Under four minutes of beats were measured. Variability grows with length: compare \
                 these values only with recordings as short.",
            );
        }
    }
}

/// Where the host's own notice says the same, this is only a note.
fn warn_unless(host_says_so: bool, text: &str, outcome: &mut Outcome) {
    match host_says_so {
        true => outcome.note(text),
        false => outcome.warn(text),
    };
}

/// The number of outliers, if they are few and still outweigh all other values.
fn ruling_outliers(values: &[f64]) -> Option<usize> {
    let (centre, limit) = (median(values)?, OUTLYING * robust_spread(values)?);
    let (mut count, mut theirs, mut others) = (0, 0.0, 0.0);
    for away in values.iter().map(|value| (value - centre).abs()) {
        if away > limit {
            (count, theirs) = (count + 1, theirs + away * away);
        } else {
            others += away * away;
        }
    }
    (theirs > others && count <= (values.len() / 50).max(3)).then_some(count)
}

/// SDNN, and the measures of successive intervals, of which none spans a gap.
pub fn spreads(series: &Series, outcome: &mut Outcome) -> Option<Successive> {
    let sd = standard_deviation(series.values()).filter(|_| !series.is_constant());
    let enough = series.require("SDNN", FEWEST_FOR_SPREAD, 0);
    outcome.metric("sdnn", enough.map(|()| sd.unwrap_or(0.0)));

    let successive = Successive::of(series);
    let with = |what: &str, beats: usize| {
        series.require(what, beats - 1, 1)?;
        successive.ok_or_else(|| Error::too_short(what, beats, series.len()))
    };
    let pnn50 = with("pNN50", FEWEST_FOR_SHARES);
    let poincare = with("the Poincaré plot", FEWEST_FOR_SHARES);
    let ratio = poincare.clone().and_then(|found| {
        // Rounding leaves a trace of width where there is none.
        if found.sd2 > 1e-6 * found.sd1 && !series.is_constant() {
            Ok(found.sd1 / found.sd2)
        } else {
            Err(Error::Degenerate("SD2 is zero".into()))
        }
    });
    outcome
        .metric(
            "rmssd",
            with("RMSSD", FEWEST_FOR_SPREAD).map(|found| found.rmssd),
        )
        .metric(
            "sdsd",
            with("SDSD", FEWEST_FOR_SPREAD).map(|found| found.sdsd),
        )
        .metric("nn50", pnn50.clone().map(|found| found.nn50))
        .metric(
            "pnn50",
            pnn50.map(|found| 100.0 * found.nn50 as f64 / found.count as f64),
        )
        .metric("sd1", poincare.clone().map(|found| found.sd1))
        .metric("sd2", poincare.clone().map(|found| found.sd2))
        .metric("sd1_sd2", ratio);
    successive
}

fn poincare_plot(beats: Beats, successive: Option<Successive>, outcome: &mut Outcome) {
    let series = beats.analysed;
    let (Some(successive), Some(centre)) = (successive, mean(series.values())) else {
        return;
    };
    let pairs = time_domain::successive_pairs(series);
    // An odd stride keeps both kinds of beat of an alternating rhythm in the picture.
    let (this, next): (Vec<f64>, Vec<f64>) = pairs
        .step_by(successive.count.div_ceil(MOST_POINTS) | 1)
        .unzip();
    outcome.curve("poincare", Curve::new(this, next));
    if outcome.value("sd1").is_some() {
        outcome.curve("ellipse", ellipse(centre, successive));
    }

    // A few small turns in a row are chance; many, or large ones, are a rhythm.
    let are_large = successive.rmssd > 0.2 * centre.abs();
    if (successive.count >= FEWEST_FOR_SHARES || are_large)
        && series.len() >= FEWEST_FOR_SPREAD
        && time_domain::alternation(series).is_some_and(|share| share >= 0.9)
    {
        warn_unless(
            beats.are_judged && are_large,
            "The intervals alternate between short and long, as with bigeminy or a detector that \
             misses every third beat. These measures then describe that pattern, and not the \
             variability of sinus rhythm.",
            outcome,
        );
    }
}

fn ellipse(centre: f64, Successive { sd1, sd2, .. }: Successive) -> Curve {
    let point = |step: u8| {
        let (sin, cos) = (TAU * f64::from(step) / 64.0).sin_cos();
        let (along, across) = (sd2 * cos * FRAC_1_SQRT_2, sd1 * sin * FRAC_1_SQRT_2);
        (centre + along - across, centre + along + across)
    };
    let (x, y): (Vec<f64>, Vec<f64>) = (0..=64).map(point).unzip();
    Curve::new(x, y)
}
