//! Hearts so fast that a complex comes where a T wave is expected, or sooner.

use std::ops::Range;

use super::candidates::Candidate;
use super::trace::{PAD, ticks};
use crate::lanes::dot;

/// The intervals of a rapid run, and the number of complexes that make one.
pub(super) const INTERVALS: Range<usize> = ticks(0.17)..ticks(0.32);
const RUN: usize = 6;
/// The ratios within which a run's intervals agree, and its heights and sharpnesses.
const STEADY: f32 = 1.2;
const ALIKE: f32 = 1.5;

/// The periods of a heart that is too fast to follow: from 325 to 940 a minute.
const TOO_FAST: Range<usize> = ticks(0.064)..ticks(0.19);
/// The signal is tested for them in pieces of this length, one in so many.
const PIECE: usize = 256;
const PIECE_STRIDE: usize = 4;
/// The least correlation of the slope's size with itself a period later.
const PERIODIC: f32 = 0.6;
/// The least variance of the slope's size over its squared mean. A sine has less. Complexes that are
/// further apart fill less of the time, and must reach the second for each tick of their period.
const PEAKED: f32 = 0.23;
const PEAKED_PER_TICK: f32 = 0.0175;

/// Marks the runs of equal complexes at short and steady intervals. T waves and noise make none.
pub(super) fn mark(candidates: &mut [Candidate]) {
    let likely = (0..candidates.len()).filter(|&index| candidates[index].evidence > 0.0);
    let likely: Vec<usize> = likely.collect();
    for run in likely.array_windows::<RUN>() {
        if candidates[run[RUN - 1]].tick - candidates[run[0]].tick >= (RUN - 1) * INTERVALS.end {
            continue;
        }
        let waves = run.map(|index| candidates[index]);
        let intervals = waves.array_windows().map(|[a, b]| (b.tick - a.tick) as f32);
        if spread(intervals) < STEADY
            && spread(waves.iter().map(|wave| wave.height)) < ALIKE
            && spread(waves.iter().map(|wave| wave.sharpness)) < ALIKE
        {
            for &index in run {
                candidates[index].rapid = true;
            }
        }
    }
}

/// The greatest over the least.
fn spread(values: impl Iterator<Item = f32> + Clone) -> f32 {
    values.clone().fold(0.0, f32::max) / values.fold(f32::MAX, f32::min)
}

/// Whether most of a trace is a train of complexes too close for the envelope to part them.
pub(super) fn is_too_fast(smooth: &[f32]) -> bool {
    let pieces = smooth[PAD..smooth.len() - PAD].chunks_exact(PIECE + TOO_FAST.end + 2);
    let pieces = pieces.step_by(PIECE_STRIDE);
    let half = pieces.len().div_ceil(2);
    half > 0
        && pieces
            .filter(|piece| !is_train(piece))
            .nth(half - 1)
            .is_none()
}

fn is_train(piece: &[f32]) -> bool {
    let slope = |[a, b, c]: &[f32; 3]| (b - a).abs() + (c - b).abs();
    let mut slopes: Vec<f32> = piece.array_windows().map(slope).collect();
    let mean = slopes.iter().sum::<f32>() / slopes.len() as f32;
    for slope in &mut slopes {
        *slope -= mean;
    }
    let product = |lag: usize| dot(&slopes[..PIECE], &slopes[lag..][..PIECE]);
    let energy = product(0);
    let peakedness = energy / (mean * mean * PIECE as f32);
    if energy == 0.0 || peakedness < PEAKED {
        return false;
    }
    // A slow wave is like itself at any short lag, but a train is unlike itself in between.
    let lags = (1..TOO_FAST.end).skip_while(|&lag| product(lag) > 0.0);
    // A sine's slope has the same size after half a period, but the other sign.
    let signed: Vec<f32> = piece.array_windows().map(|[a, b]| b - a).collect();
    let signed = |lag: usize| dot(&signed[..PIECE], &signed[lag..][..PIECE]);
    (lags.filter(|lag| TOO_FAST.contains(lag) && peakedness > PEAKED_PER_TICK * *lag as f32))
        .any(|lag| product(lag) > PERIODIC * energy && signed(lag) > 0.0)
}
