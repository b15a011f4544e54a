//! What a column's values look like.

use tacho_beats::PLAUSIBLE_MS;
use tacho_beats::quantile::{median, quantile};

use super::spikes;
use crate::Unit;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// Times or positions, with their median step.
    Rising {
        step: f64,
        regular: bool,
    },
    Intervals(Unit),
    /// Beats per minute, or intervals in some small unit.
    Rates,
    Waveform,
    Other,
}

impl Shape {
    /// Under a heading that says they are intervals, values in their range are.
    pub(super) fn of(values: &[f64], headed_as_intervals: bool) -> Self {
        if let Some(rising) = rising(values) {
            return rising;
        }
        // Zero and -1 stand for a missing value.
        let present: Vec<f64> = values
            .iter()
            .copied()
            .filter(|&v| v != 0.0 && v != -1.0)
            .collect();
        let share = |test: &dyn Fn(f64) -> bool| {
            present.iter().filter(|&&value| test(value)).count() as f64
                / present.len().max(1) as f64
        };
        let seconds = |value: f64| PLAUSIBLE_MS.contains(&(value * 1000.0));
        if (present.len() >= 50 && share(&|value| value < 0.0) > 0.05)
            || (!headed_as_intervals
                && (is_ecg(values) || is_pulse_wave(values) || spikes::recur(values)))
        {
            Self::Waveform
        } else if share(&|value| (25.0..=230.0).contains(&value)) > 0.5 {
            Self::Rates
        } else if share(&|value| PLAUSIBLE_MS.contains(&value)) >= 0.4 {
            Self::Intervals(Unit::Ms)
        } else if share(&seconds) >= 0.4 && present.iter().any(|value| value.fract() != 0.0) {
            Self::Intervals(Unit::S)
        } else {
            Self::Other
        }
    }
}

fn rising(values: &[f64]) -> Option<Shape> {
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let count = |test: &dyn Fn(f64) -> bool| steps.iter().filter(|&&step| test(step)).count();
    // Rows that arrive together share a time, and a clock may be set back.
    let (up, down) = (count(&|step| step > 0.0), count(&|step| step < 0.0));
    if up < 2 || down * 20 > up || (up < 20 && up * 4 < steps.len()) {
        return None;
    }
    // A heart can slow for some beats on end, but it stays in the range of intervals.
    let (first, last) = (values[0], values[values.len() - 1]);
    let in_range = |scale: f64| {
        [first, last]
            .iter()
            .all(|value| PLAUSIBLE_MS.contains(&(value * scale)))
    };
    let step = median(steps.iter().copied().filter(|&step| step > 0.0))?;
    if (in_range(1.0) && step < 0.15 * first && step >= 2.5)
        || (in_range(1000.0) && step < 0.15 * first)
    {
        return None;
    }
    if in_range(1.0)
        && step < 2.5
        && values.iter().all(|value| value.fract() == 0.0)
        && last < 2.0 * first
    {
        return None;
    }
    let regular = count(&|other| (other - step).abs() <= step * 1e-3) * 20 >= steps.len() * 19;
    Some(Shape::Rising { step, regular })
}

/// One artefact can pass for a QRS, but an ECG has them throughout.
fn is_ecg(values: &[f64]) -> bool {
    let thirds = values.chunks_exact((values.len() / 3).max(1));
    thirds.filter(|third| has_qrs(third)).count() >= 2
}

/// A converter's counts can lie in the range of intervals. What tells an ECG from a tachogram is
/// that nearly all of its change is in a few samples, which rise and fall smoothly; an artefact
/// among intervals is a jump and its reversal.
fn has_qrs(values: &[f64]) -> bool {
    // Over wider spans, the slopes of a fast-sampled QRS stand out of the noise.
    [1, 4].into_iter().any(|span| {
        let steps = steps_over(values, span);
        if steps.len() < 150 {
            return false;
        }
        let mut energies: Vec<f64> = steps.iter().map(|step| step * step).collect();
        let tenth = energies.len() * 9 / 10;
        energies.select_nth_unstable_by(tenth, f64::total_cmp);
        let total: f64 = energies.iter().sum();
        let steepest: f64 = energies[tenth..].iter().sum();
        steepest > 0.75 * total && persistence(&steps) > 0.2 + 0.05 * span as f64
    })
}

/// A pulse or a pressure repeats a wide, smooth swing, at some tens of samples a cycle. Intervals
/// that swing as slowly, as in sleep apnoea, still change direction every few beats.
fn is_pulse_wave(values: &[f64]) -> bool {
    let at = |share| quantile(values.iter().copied(), share).unwrap_or(0.0);
    let (low, middle, high) = (at(0.05), at(0.5), at(0.95));
    let (mut rises, mut was_low) = (Vec::new(), false);
    for (index, value) in values.iter().enumerate() {
        let height = (value - low) / (high - low);
        if was_low && height > 0.65 {
            rises.push(index as f64);
        }
        was_low = height < 0.35 || (was_low && height <= 0.65);
    }
    let cycles = steps_over(&rises, 1);
    let period = median(cycles.iter().copied()).unwrap_or(0.0);
    let even = cycles
        .iter()
        .filter(|&cycle| (cycle / period - 1.0).abs() < 0.25);
    cycles.len() >= 6
        && period >= 20.0
        && high - low > 0.2 * middle
        && 4 * even.count() >= 3 * cycles.len()
        && persistence(&steps_over(values, (period as usize / 40).max(1))) > 0.8
}

/// The steps between the sums of each `span` values.
pub(super) fn steps_over(values: &[f64], span: usize) -> Vec<f64> {
    let sums: Vec<f64> = values
        .chunks_exact(span)
        .map(|chunk| chunk.iter().sum())
        .collect();
    sums.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

/// How far each step goes on as the one before did, from -1 to 1.
pub(super) fn persistence(steps: &[f64]) -> f64 {
    let onward: f64 = steps.windows(2).map(|pair| pair[0] * pair[1]).sum();
    onward / steps.iter().map(|step| step * step).sum::<f64>()
}
