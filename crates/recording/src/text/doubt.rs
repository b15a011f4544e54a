//! Signs of a waveform that are too weak to refuse a file on, as a few real rhythms share them.

use tacho_beats::Notice;
use tacho_beats::quantile::quantile;

use super::shape::{persistence, steps_over};

/// Fewer values would be some seconds of a waveform, and leave both signs to chance.
const LEAST_VALUES: usize = 900;
/// Public Holter and exercise recordings stay under 0.4. Slow, paced breathing can pass it.
const MOST_PERSISTENCE: f64 = 0.5;
const MOST_RECURRENCE: f64 = 0.6;
/// Peaks are pooled in blocks of this many values, since no heart keeps time to the sample.
const BLOCK: usize = 4;
/// In blocks: the spacings of breaths among intervals, and of beats among samples at up to 360 Hz.
const BREATHS: std::ops::Range<usize> = 3..10;
const BEATS: std::ops::Range<usize> = 10..120;

/// A warning for values that were taken as intervals for their range alone.
pub(super) fn notice(values: &[f64]) -> Option<Notice> {
    if values.len() < LEAST_VALUES {
        return None;
    }
    let recurs = |sign| recurrence(values, sign) > MOST_RECURRENCE;
    let likeness = if persistence(&steps_over(values, 1)) > MOST_PERSISTENCE {
        "change more smoothly than heartbeats do, except under slow, paced breathing"
    } else if recurs(1.0) || recurs(-1.0) {
        "have sharp peaks at a steady spacing, as the samples of an ECG do"
    } else {
        return None;
    };
    Some(Notice::serious(
        "resembles_waveform",
        format!(
            "The values were taken as intervals, but no heading says so, and they {likeness}. If they are \
         the samples of a waveform, no result holds. Read the file again with `kind` set, to settle it."
        ),
    ))
}

/// How much better the peaks of one sign match those a beat later than those a breath later.
fn recurrence(values: &[f64], sign: f64) -> f64 {
    let height = |five: &[f64]| (sign * (five[2] - five[0])).min(sign * (five[2] - five[4]));
    let heights = || values.windows(5).map(|five| height(five).max(0.0));
    // Uncapped, two artefacts would match each other and outweigh the rest.
    let cap = quantile(heights(), 0.995).unwrap_or(0.0);
    let energies: Vec<f64> = heights().map(|height| height.min(cap).powi(2)).collect();
    let pools = energies.windows(3 * BLOCK).step_by(BLOCK);
    let mut pools: Vec<f64> = pools.map(|pool| pool.iter().sum()).collect();
    let mean = pools.iter().sum::<f64>() / pools.len() as f64;
    pools.iter_mut().for_each(|pool| *pool -= mean);
    let product = |lag: usize| -> f64 { pools.iter().zip(&pools[lag..]).map(|(a, b)| a * b).sum() };
    let best = |lags: std::ops::Range<usize>| lags.map(product).fold(0.0, f64::max);
    (best(BEATS) - best(BREATHS)) / product(0)
}
