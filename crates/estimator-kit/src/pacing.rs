//! Warnings for an exponent of a rhythm that is partly paced.

use tacho_dynamics::Series;
use tacho_dynamics::lyapunov::repeating_share;
use tacho_dynamics::statistics::extent;
use tacho_sdk::Outcome;

/// Repeating stretches that hold less of the series hardly move its exponent.
const HARMLESS_SHARE: f64 = 0.05;
/// A recorder blurs a fixed rate by one of its steps, which is this much at 125 Hz.
const BLUR_MS: f64 = 8.0;
/// A sinus rhythm seldom stays within that blur for so many beats, even in heart failure.
const STEADY_BEATS: usize = 64;

/// `series` is the analysed signal of `window`.
pub(crate) fn warn(window: &tacho_sdk::Series, series: &Series, outcome: &mut Outcome) {
    let (repeating, steady) = (repeating_share(series), steady_share(window));
    if repeating > HARMLESS_SHARE {
        outcome.warn(format!(
            "{:.0}% of the beats lie in stretches that are constant or repeat exactly, as in a \
             paced rhythm. They distort the Lyapunov exponent: do not rely on it, and choose a window \
             without them.",
            100.0 * repeating
        ));
    } else if steady > 0.5 {
        outcome.warn(format!(
            "{:.0}% of the beats lie in stretches that vary by {BLUR_MS} ms at most, as in a paced \
             rhythm. The Lyapunov exponent then mostly describes the recorder's rounding: do not rely on it.",
            100.0 * steady
        ));
    }
}

fn steady_share(window: &tacho_sdk::Series) -> f64 {
    if window.raw {
        return 0.0;
    }
    let is_steady = |part: &&[f64]| extent(part).is_some_and(|(low, high)| high - low <= BLUR_MS);
    let parts = window.intervals_ms.chunks_exact(STEADY_BEATS);
    (STEADY_BEATS * parts.filter(is_steady).count()) as f64 / window.len().max(1) as f64
}
