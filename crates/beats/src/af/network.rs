//! A small convolutional network: from the intervals to the log odds that each is in AF.
//!
//! scripts/fit-af writes `weights.bin`: for each layer a row of biases and a row for each input, in
//! little-endian `f32`. Every sum has a fixed order, so that all machines give the same bits.

use std::sync::LazyLock;

use super::{Interval, features};

const WIDTH: usize = 24;
/// Each layer sees an interval's state, and the mean states of so many before it and after it.
const WINDOWS: [usize; 6] = [1, 2, 4, 8, 16, 64];
/// No result depends on an interval farther away than this.
const REACH: usize = {
    let (mut reach, mut layer) = (features::REACH, 0);
    while layer < WINDOWS.len() {
        reach += WINDOWS[layer];
        layer += 1;
    }
    reach
};
/// The intervals that are judged at once. It bounds the memory, and changes no result.
const BLOCK: usize = 4096;

const FIRST_ROWS: usize = 1 + features::COUNT;
const LAYER_ROWS: usize = 1 + 3 * WIDTH;
const ROWS: usize = FIRST_ROWS + WINDOWS.len() * LAYER_ROWS + 2;

type State = [f32; WIDTH];

static WEIGHTS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let bytes: &[u8; 4 * WIDTH * ROWS] = include_bytes!("weights.bin");
    floats(bytes)
});

fn floats(bytes: &[u8]) -> Vec<f32> {
    let (words, _) = bytes.as_chunks();
    words.iter().copied().map(f32::from_le_bytes).collect()
}

pub(super) fn log_odds(intervals: &[Interval]) -> Vec<f32> {
    let mut all = Vec::with_capacity(intervals.len());
    for start in (0..intervals.len()).step_by(BLOCK) {
        let seen = start.saturating_sub(REACH)..intervals.len().min(start + BLOCK + REACH);
        let block = log_odds_at_once(&intervals[seen.clone()]);
        all.extend(block[start - seen.start..].iter().take(BLOCK));
    }
    all
}

fn log_odds_at_once(intervals: &[Interval]) -> Vec<f32> {
    let (first, rest) = WEIGHTS.as_chunks().0.split_at(FIRST_ROWS);
    let (layers, last) = rest.as_chunks::<LAYER_ROWS>();
    let inputs = features::of(intervals);
    let mut states: Vec<State> = inputs.iter().map(|each| respond(first, each)).collect();
    for (layer, window) in layers.iter().zip(WINDOWS) {
        let means = window_means(&states, window);
        for (index, state) in states.iter_mut().enumerate() {
            let inputs = [*state, means[index], means[index + window + 1]];
            *state = add(*state, respond(layer, inputs.as_flattened()));
        }
    }
    let weigh = |state: &State| state.iter().zip(last[1]).map(|(a, b)| a * b).sum::<f32>();
    states.iter().map(|each| last[0][0] + weigh(each)).collect()
}

fn respond(layer: &[State], inputs: &[f32]) -> State {
    let mut sums = layer[0];
    for (input, weights) in inputs.iter().zip(&layer[1..]) {
        sums = add(sums, std::array::from_fn(|unit| input * weights[unit]));
    }
    sums.map(|sum| sum.max(0.0))
}

#[inline(always)]
fn add(a: State, b: State) -> State {
    std::array::from_fn(|unit| a[unit] + b[unit])
}

/// Entry `i` is the mean of the `window` states before state `i`, with zeros beyond the ends. The
/// window is a power of two. A running sum would carry rounding errors from the block's start.
fn window_means(states: &[State], window: usize) -> Vec<State> {
    let mut sums = vec![[0.0; WIDTH]; states.len() + 2 * window];
    for (sum, state) in sums[window..].iter_mut().zip(states) {
        *sum = state.map(|value| value / window as f32);
    }
    for width in (0..window.ilog2()).map(|doubling| 1 << doubling) {
        for index in 0..sums.len() - width {
            sums[index] = add(sums[index], sums[index + width]);
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Intervals, and the log odds that the script which fitted the weights gives them.
    fn expected() -> (Vec<Interval>, Vec<f32>) {
        let values = floats(include_bytes!("expected.bin"));
        let row = |&[ms, ends, starts, log_odds]: &[f32; 4]| {
            let interval = Interval {
                ms,
                ends_wide: ends == 1.0,
                starts_wide: starts == 1.0,
            };
            (interval, log_odds)
        };
        values.as_chunks().0.iter().map(row).unzip()
    }

    #[test]
    fn the_network_is_the_one_that_was_fitted() {
        let (intervals, fitted) = expected();
        let found = log_odds(&intervals);
        assert_eq!(found.len(), 200);
        for (index, (found, fitted)) in found.iter().zip(fitted).enumerate() {
            assert!((found - fitted).abs() < 2e-3, "{index}: {found}, {fitted}");
        }
    }

    #[test]
    fn blocks_change_no_bit() {
        let series = expected().0.repeat(42);
        for length in [BLOCK, BLOCK + 1, 2 * BLOCK + REACH + 1] {
            let intervals = &series[..length];
            assert_eq!(log_odds(intervals), log_odds_at_once(intervals));
        }
    }
}
