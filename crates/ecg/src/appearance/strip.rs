//! A piece of one lead at a fixed rate, and the arithmetic on it.

use crate::lanes::dot;

/// The rate of a strip.
pub(super) const RATE_HZ: f64 = 250.0;

/// The number of a strip's samples in a time.
pub(super) const fn samples(seconds: f64) -> usize {
    (seconds * RATE_HZ + 0.5) as usize
}

/// Brings a signal to [`RATE_HZ`], less its first value. A missing sample repeats the one before.
pub(super) fn resample(signal: &[f32], rate_hz: f64) -> Vec<f32> {
    let first = signal.iter().copied().find(|value| value.is_finite());
    let (first, mut last) = (first.unwrap_or(0.0), 0.0);
    let held = signal.iter().map(|value| {
        if value.is_finite() {
            last = value - first;
        }
        last
    });
    let step = rate_hz / RATE_HZ;
    let signal = means(&held.collect::<Vec<_>>(), step.round().max(1.0) as usize);
    let count = (signal.len().saturating_sub(1) as f64 / step) as usize;
    // A Catmull-Rom spline: the corners of straight lines would pass for sharp waves.
    let spline = |index: usize| {
        let place = index as f64 * step;
        let (whole, t) = (place as usize, (place - place as usize as f64) as f32);
        let [a, b, c, d] = [whole.saturating_sub(1), whole, whole + 1, whole + 2]
            .map(|at| signal[at.min(signal.len() - 1)]);
        b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
    };
    (0..count).map(spline).collect()
}

/// The mean of the `width` values around each. The ends repeat the nearest whole mean.
pub(super) fn means(values: &[f32], width: usize) -> Vec<f32> {
    let Some(count) = values.len().checked_sub(width - 1).filter(|&n| n > 0) else {
        return values.to_vec();
    };
    let mut means = vec![0.0; values.len()];
    let (head, rest) = means.split_at_mut(width / 2);
    let (middle, tail) = rest.split_at_mut(count);
    let weight = 1.0 / width as f32;
    for offset in 0..width {
        for (mean, value) in middle.iter_mut().zip(&values[offset..]) {
            *mean += weight * value;
        }
    }
    head.fill(middle[0]);
    tail.fill(middle[count - 1]);
    means
}

/// Without mains hum, at which the two means have their zeros. Half the amplitude is left at 23 Hz.
pub(super) fn smooth(strip: &[f32]) -> Vec<f32> {
    means(&means(strip, 5), 4)
}

pub(super) fn differences(values: &[f32]) -> Vec<f32> {
    values.array_windows().map(|[a, b]| b - a).collect()
}

/// The frequency of a sine whose slope changes as fast, from the energies of slope and bend.
pub(super) fn pitch_hz(slope: f32, bend: f32) -> f32 {
    (bend / slope).max(0.0).sqrt() * RATE_HZ as f32 / std::f32::consts::TAU
}

/// The upper median, or zero if there are no values.
pub(super) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    let mut values: Vec<f32> = values.into_iter().collect();
    if values.is_empty() {
        return 0.0;
    }
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f32::total_cmp).1
}

/// The correlation of two shapes about zero. Their length is a multiple of eight.
pub(super) fn likeness(a: &[f32], b: &[f32]) -> f32 {
    dot(a, b) / (dot(a, a).sqrt() * dot(b, b).sqrt()).max(f32::MIN_POSITIVE)
}

/// The pace of events in a strip.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pace {
    /// The median.
    pub interval_s: f32,
    /// The share of the strip that is filled by intervals within a quarter of the median.
    pub steadiness: f32,
}

impl Pace {
    pub(super) fn of(places: &[usize], length: usize) -> Self {
        let intervals = || places.array_windows().map(|[a, b]| (b - a) as f32);
        let usual = median(intervals());
        let steady = intervals().filter(|interval| (interval / usual - 1.0).abs() < 0.25);
        Self {
            interval_s: usual / RATE_HZ as f32,
            steadiness: steady.sum::<f32>() / length as f32,
        }
    }

    pub(super) fn is_steady(self) -> bool {
        self.steadiness > 0.7
    }
}

/// The greatest value, or zero.
pub(super) fn greatest(values: impl IntoIterator<Item = f32>) -> f32 {
    values.into_iter().fold(0.0, f32::max)
}
