//! Stretches that hold no signal: missing, flat or clipped.

use std::ops::Range;

/// No unit makes an ECG this large, and the squares of smaller values cannot overflow.
const ABSURD: f32 = 1e12;
/// A value that is held this long at the signal's extreme is clipping. A shorter hold is the cut
/// tip of a complex, which can still be timed.
const CLIPPED_S: f64 = 0.08;
/// A value that is held this long is a flat line. A coarse converter also holds its value between
/// beats, and is given longer.
const FLAT_S: f64 = 0.4;
const COARSE_FLAT_S: f64 = 3.0;
/// A converter is coarse when this share of its samples repeat the one before.
const COARSE_SHARE: f64 = 0.3;
/// Missing samples are bridged up to this length, which cannot hide a complex.
const BRIDGED_S: f64 = 0.012;

pub(super) struct Survey {
    /// In seconds from the first sample, ordered by their start.
    pub stretches_s: Vec<Range<f64>>,
    /// The least change between two samples: the converter's step.
    pub step: f32,
}

pub(super) fn is_present(sample: f32) -> bool {
    sample.abs() < ABSURD
}

/// Finds the dead stretches, and gives `samples` back with each missing one replaced, in `mended`.
pub(super) fn survey<'a>(
    samples: &'a [f32],
    rate_hz: f64,
    mended: &'a mut Vec<f32>,
) -> (&'a [f32], Survey) {
    let mut stretches = Vec::new();
    let samples = if samples
        .iter()
        .fold(true, |all, &sample| all & is_present(sample))
    {
        samples
    } else {
        stretches = mend(samples, mended);
        stretches.retain(|missing| missing.len() as f64 > BRIDGED_S * rate_hz);
        mended
    };
    let (step, repeats) = steps(samples);
    let coarse = repeats as f64 > COARSE_SHARE * samples.len() as f64;
    let flat_s = if coarse { COARSE_FLAT_S } else { FLAT_S };
    let mut rails = None;
    for held in holds(samples, (CLIPPED_S * rate_hz) as usize) {
        let value = samples[held.start];
        if held.len() as f64 >= flat_s * rate_hz
            || rails.get_or_insert_with(|| Rails::of(samples)).touch(value)
        {
            stretches.push(held);
        }
    }
    stretches.sort_by_key(|stretch| stretch.start);
    let in_seconds =
        |range: &Range<usize>| range.start as f64 / rate_hz..range.end as f64 / rate_hz;
    let stretches_s = stretches.iter().map(in_seconds).collect();
    (samples, Survey { stretches_s, step })
}

/// Draws a straight line across each run of missing samples, and lists the runs.
fn mend(samples: &[f32], mended: &mut Vec<f32>) -> Vec<Range<usize>> {
    let mut missing = Vec::new();
    mended.clear();
    for run in samples.chunk_by(|&a, &b| is_present(a) == is_present(b)) {
        if is_present(run[0]) {
            mended.extend_from_slice(run);
            continue;
        }
        let range = mended.len()..mended.len() + run.len();
        let after = samples.get(range.end).or(mended.last()).map_or(0.0, |&v| v);
        let before = mended.last().map_or(after, |&v| v);
        let slope = (after - before) / (run.len() + 1) as f32;
        mended.extend((1..=run.len()).map(|i| before + slope * i as f32));
        missing.push(range);
    }
    missing
}

/// The least change between neighbours, and the number of neighbours that are equal.
fn steps(samples: &[f32]) -> (f32, u32) {
    let (mut least, mut repeats) = ([f32::MAX; 8], [0; 8]);
    let later = samples.get(1..).unwrap_or_default().as_chunks::<8>().0;
    for (a, b) in samples.as_chunks::<8>().0.iter().zip(later) {
        for lane in 0..8 {
            let change = (a[lane] - b[lane]).abs();
            repeats[lane] += u32::from(change == 0.0);
            let change = if change == 0.0 { f32::MAX } else { change };
            least[lane] = if change < least[lane] {
                change
            } else {
                least[lane]
            };
        }
    }
    (
        least.into_iter().fold(f32::MAX, f32::min),
        repeats.iter().sum(),
    )
}

/// The runs of at least `length` equal samples.
fn holds(samples: &[f32], length: usize) -> Vec<Range<usize>> {
    let hop = (length / 2).max(1);
    let mut holds = Vec::new();
    let mut at = 0;
    while at + hop < samples.len() {
        let value = samples[at];
        if samples[at + hop] != value {
            at += hop;
            continue;
        }
        let is_held = |&&sample: &&f32| sample == value;
        let start = at - samples[..at].iter().rev().take_while(is_held).count();
        let end = at + samples[at..].iter().take_while(is_held).count();
        if end - start >= length {
            holds.push(start..end);
        }
        at = end.max(at + hop);
    }
    holds
}

/// The extremes of a signal, and its mean.
struct Rails {
    low: f32,
    high: f32,
    mean: f32,
}

impl Rails {
    fn of(samples: &[f32]) -> Self {
        let sum: f64 = samples.iter().map(|&sample| f64::from(sample)).sum();
        Self {
            low: samples.iter().copied().fold(f32::MAX, f32::min),
            high: samples.iter().copied().fold(f32::MIN, f32::max),
            mean: (sum / samples.len() as f64) as f32,
        }
    }

    /// The baseline of a lead whose waves all point one way is an extreme too, but near the mean.
    fn touch(&self, value: f32) -> bool {
        let range = self.high - self.low;
        let at_extreme = (value - self.low).min(self.high - value) <= 0.01 * range;
        at_extreme && (value - self.mean).abs() > 0.25 * range
    }
}
