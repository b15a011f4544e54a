//! A window of signal at one fixed rate, and the filtered versions of it that detection looks at.
//!
//! Every filter is symmetric, so none delays the signal, and linear, so none favours a polarity.

use std::ops::Range;

/// The rate of a trace. One sample of it is called a tick.
pub(super) const TICKS_PER_S: f64 = 125.0;

/// Ticks before and after the signal, in which its first and last value are held.
pub(super) const PAD: usize = 48;

pub(super) const fn ticks(seconds: f64) -> usize {
    (seconds * TICKS_PER_S + 0.5) as usize
}

/// The time of a place in a trace, from the window's first sample.
pub(super) fn seconds(tick: f64) -> f64 {
    (tick - PAD as f64) / TICKS_PER_S
}

/// The first tick at or after a time.
pub(super) fn tick_at(seconds: f64) -> usize {
    (seconds * TICKS_PER_S + PAD as f64).ceil() as usize
}

#[derive(Default)]
pub(super) struct Trace {
    /// Without mains hum and most muscle noise.
    pub smooth: Vec<f32>,
    /// The root mean square of the QRS band over the length of a complex.
    pub envelope: Vec<f32>,
    /// The band in which the shape of a complex stands out most from electrode motion.
    pub detail: Vec<f32>,
    scratch: Vec<f32>,
}

pub(super) struct Filters {
    band: [f32; 19],
    detail: [f32; 19],
    energy: [f32; 15],
}

/// A binomial low-pass: half the amplitude at 31 Hz, and under a tenth from 50 Hz. It keeps the notches
/// that tell one wave of a complex from the next.
const SMOOTH: [f32; 3] = [0.25, 0.5, 0.25];

/// Where QRS complexes stand out most from P and T waves, motion and muscle noise.
const BAND_HZ: (f64, f64) = (8.0, 22.0);
const DETAIL_HZ: (f64, f64) = (12.0, 36.0);

impl Filters {
    pub(super) fn new() -> Self {
        let band_pass = |(low_hz, high_hz)| {
            let (low, high) = (low_pass::<19>(low_hz), low_pass::<19>(high_hz));
            std::array::from_fn(|i| high[i] - low[i])
        };
        Self {
            band: band_pass(BAND_HZ),
            detail: band_pass(DETAIL_HZ),
            energy: low_pass(0.0),
        }
    }
}

/// A Hann-windowed sinc of unit gain. With a cut-off of zero, it is the window itself.
fn low_pass<const N: usize>(cutoff_hz: f64) -> [f32; N] {
    use std::f64::consts::TAU;
    let weights: [f64; N] = std::array::from_fn(|i| {
        let offset = i as f64 - (N / 2) as f64;
        let phase = TAU * cutoff_hz / TICKS_PER_S * offset;
        let sinc = if phase == 0.0 {
            1.0
        } else {
            phase.sin() / phase
        };
        sinc * (1.0 + (TAU * offset / (N + 1) as f64).cos())
    });
    let sum: f64 = weights.iter().sum();
    weights.map(|weight| (weight / sum) as f32)
}

impl Trace {
    /// There must be samples, and all of them finite.
    pub(super) fn fill(&mut self, samples: &[f32], rate_hz: f64, filters: &Filters) {
        self.resample(samples, rate_hz);
        convolve(&self.scratch, &SMOOTH, &mut self.smooth);
        convolve(&self.scratch, &filters.band, &mut self.envelope);
        convolve(&self.scratch, &filters.detail, &mut self.detail);
        self.scratch.clear();
        self.scratch
            .extend(self.envelope.iter().map(|band| band * band));
        convolve(&self.scratch, &filters.energy, &mut self.envelope);
        for energy in &mut self.envelope {
            *energy = energy.sqrt();
        }
    }

    /// Each tick is the mean of the signal over its 8 ms, less the first sample.
    fn resample(&mut self, samples: &[f32], rate_hz: f64) {
        // Places count in 2^-32 samples. Sample `i` covers `i..i + 1`, so time zero is at one half.
        const ONE: u64 = 1 << 32;
        let step = (rate_hz / TICKS_PER_S * ONE as f64) as u64;
        let split = |place: u64| {
            (
                (place >> 32) as usize,
                (place as u32 >> 8).cast_signed() as f32 / (1 << 24) as f32,
            )
        };
        let mut place = (ONE + step) / 2;
        let count = (samples.len() as u64 * ONE).saturating_sub(place + 1) / step;
        let scale = (ONE as f64 / step as f64) as f32;
        self.scratch.clear();
        self.scratch.resize(PAD + 1 + count as usize, 0.0);
        let (mut next, part) = split(place);
        let mut used = samples.get(next).map_or(0.0, |sample| part * sample);
        for tick in &mut self.scratch[PAD + 1..] {
            place += step;
            let (whole, part) = split(place);
            let mut sum = -used;
            while next < whole {
                sum += samples[next];
                next += 1;
            }
            used = part * samples[whole];
            *tick = (sum + used) * scale - samples[0];
        }
        let last = self.scratch[self.scratch.len() - 1];
        self.scratch.resize(self.scratch.len() + PAD, last);
    }
}

/// Applies a symmetric kernel. The ends, which lie in the padding, repeat the nearest result.
fn convolve<const N: usize>(input: &[f32], kernel: &[f32; N], output: &mut Vec<f32>) {
    const LANES: usize = 16;
    output.resize(input.len(), 0.0);
    let count = input.len() - (N - 1);
    for start in (0..count).step_by(LANES) {
        // The last block overlaps the one before it.
        let start = start.min(count - LANES);
        let window = &input[start..][..N - 1 + LANES];
        let mut sums: [f32; LANES] =
            std::array::from_fn(|lane| kernel[N / 2] * window[N / 2 + lane]);
        for i in 0..N / 2 {
            for lane in 0..LANES {
                sums[lane] += kernel[i] * (window[i + lane] + window[N - 1 - i + lane]);
            }
        }
        output[start + N / 2..][..LANES].copy_from_slice(&sums);
    }
    let (first, last) = (output[N / 2], output[N / 2 + count - 1]);
    output[..N / 2].fill(first);
    output[N / 2 + count..].fill(last);
}

/// The least and the greatest of values that are not negative, whose bits sort as they do.
pub(super) fn extremes(values: &[f32]) -> (f32, f32) {
    let bits = values.iter().map(|value| value.to_bits().cast_signed());
    let (low, high) = bits.fold((i32::MAX, 0), |(low, high), bits| {
        (low.min(bits), high.max(bits))
    });
    (
        f32::from_bits(low.cast_unsigned()),
        f32::from_bits(high.cast_unsigned()),
    )
}

/// Visits the ticks at which values have a top above `least`. There must be [`PAD`] values after them.
#[inline]
pub(super) fn each_top(
    values: &[f32],
    ticks: Range<usize>,
    least: f32,
    mut visit: impl FnMut(usize),
) {
    const LANES: usize = 16;
    for start in ticks.clone().step_by(LANES) {
        let around = &values[start - 1..][..LANES + 2];
        // A byte for each tick lets the tests compile to vector code.
        let mut flags = [0; LANES];
        for lane in 0..LANES {
            let (before, here, after) = (around[lane], around[lane + 1], around[lane + 2]);
            flags[lane] = u8::from((here > least) & (here > before) & (here >= after));
        }
        let mut flags = u128::from_le_bytes(flags);
        while flags != 0 {
            let tick = start + flags.trailing_zeros() as usize / 8;
            flags &= flags - 1;
            if tick < ticks.end {
                visit(tick);
            }
        }
    }
}

/// The place, from -0.5 to 0.5, and the height of the top of a parabola through three values.
pub(super) fn vertex(before: f32, at: f32, after: f32) -> (f32, f32) {
    let bend = 2.0 * at - before - after;
    if bend <= 0.0 {
        return (0.0, at);
    }
    let offset = (0.5 * (after - before) / bend).clamp(-0.5, 0.5);
    (offset, at + 0.25 * (after - before) * offset)
}

/// The upper median of the `reach` values on either side of each value, and itself. Near an end,
/// the span moves inwards.
pub(super) fn running_median(values: &[f32], reach: usize) -> Vec<f32> {
    let span = (2 * reach + 1).min(values.len());
    if reach == 3 && span == 7 {
        let mut medians = vec![0.0; values.len()];
        for (median, seven) in medians[reach..].iter_mut().zip(values.array_windows()) {
            *median = median_of_seven(seven);
        }
        let last = values.len() - 1 - reach;
        let ends = (medians[reach], medians[last]);
        medians[..reach].fill(ends.0);
        medians[last..].fill(ends.1);
        return medians;
    }
    let mut sorted = values[..span].to_vec();
    sorted.sort_unstable_by(f32::total_cmp);
    let medians = (0..values.len()).map(|centre| {
        if centre > reach && centre + reach < values.len() {
            let (old, new) = (values[centre - reach - 1], values[centre + reach]);
            let mut place = sorted.iter().filter(|&&value| value < old).count();
            while place > 0 && sorted[place - 1] > new {
                sorted[place] = sorted[place - 1];
                place -= 1;
            }
            while place + 1 < span && sorted[place + 1] < new {
                sorted[place] = sorted[place + 1];
                place += 1;
            }
            sorted[place] = new;
        }
        sorted[span / 2]
    });
    medians.collect()
}

/// Most running medians are of seven. A network of exchanges has no branch, and compiles to vector code.
#[inline]
fn median_of_seven(&(mut v): &[f32; 7]) -> f32 {
    let mut order = |a: usize, b: usize| {
        let (x, y) = (v[a], v[b]);
        (v[a], v[b]) = (if x < y { x } else { y }, if x < y { y } else { x });
    };
    #[rustfmt::skip]
    const EXCHANGES: [(usize, usize); 13] = [
        (0, 5), (0, 3), (1, 6), (2, 4), (0, 1), (3, 5), (2, 6), (2, 3), (3, 6),
        (4, 5), (1, 4), (1, 3), (3, 4),
    ];
    for (a, b) in EXCHANGES {
        order(a, b);
    }
    v[3]
}

#[cfg(test)]
mod tests {
    use super::{PAD, each_top, median_of_seven, running_median};

    /// A network that is right for all zeros and ones is right for all values (Knuth, 5.3.4).
    #[test]
    fn the_network_finds_the_median_of_any_seven() {
        for bits in 0..128_u8 {
            let values = std::array::from_fn(|i| f32::from(bits >> i & 1));
            assert_eq!(median_of_seven(&values) > 0.5, bits.count_ones() > 3);
        }
    }

    #[test]
    fn the_tops_are_those_of_a_plain_search() {
        let values: Vec<f32> = (0..200_u32).map(|i| (i * i * 7 % 23) as f32).collect();
        for ticks in [1..1, 1..33, 5..70, 40..200 - PAD] {
            let is_top =
                |&i: &usize| values[i] > values[i - 1].max(9.0) && values[i] >= values[i + 1];
            let plain: Vec<usize> = ticks.clone().filter(is_top).collect();
            let mut tops = Vec::new();
            each_top(&values, ticks, 9.0, |tick| tops.push(tick));
            assert_eq!(tops, plain);
        }
    }

    #[test]
    fn the_running_median_is_that_of_each_sorted_span() {
        let values: Vec<f32> = (0..90_u32).map(|i| (i * i * 7 % 23) as f32).collect();
        for (length, reach) in [
            (0_usize, 3_usize),
            (5, 3),
            (90, 0),
            (90, 3),
            (90, 8),
            (90, 30),
        ] {
            let span = (2 * reach + 1).min(length);
            let plain = (0..length).map(|centre| {
                let start = centre.saturating_sub(reach).min(length - span);
                let mut sorted = values[start..start + span].to_vec();
                sorted.sort_by(f32::total_cmp);
                sorted[span / 2]
            });
            assert_eq!(
                running_median(&values[..length], reach),
                plain.collect::<Vec<_>>()
            );
        }
    }
}
