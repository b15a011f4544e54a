//! Whether a series has peaks at a steady spacing, as a sampled heartbeat has.
//!
//! Hum and noise can hide the steepness of a QRS, but not its recurrence. Intervals recur too, under
//! paced breathing, but in a swing without peaks that stand out of it.

use std::ops::Range;

use tacho_beats::quantile::{median, quantile};

/// The samples that are averaged: from a QRS at 125 Hz to one at 1 kHz. Each also cancels the hum
/// of some common rate.
const WIDTHS: [usize; 4] = [2, 4, 7, 14];
/// In samples. Breathing repeats after fewer beats than this.
const LEAST_PERIOD: f64 = 35.0;
const LEAST_CYCLES: usize = 10;
const EVEN: Range<f64> = 0.75..1.25;

/// The least heights of peaks that count.
struct Heights {
    qrs: f64,
    /// A pulse's peak is blunter, so it must be much of the series' swing.
    pulse: f64,
}

pub(super) fn recur(values: &[f64]) -> bool {
    if (values.len() as f64) < LEAST_PERIOD * LEAST_CYCLES as f64 {
        return false;
    }
    // An ectopic or missed beat spoils two intervals at most, which a median of five removes.
    let mut sums = vec![0.0];
    sums.extend(values.windows(5).scan(0.0, |sum, five| {
        *sum += median_of_five(five);
        Some(*sum)
    }));
    let at = |share| quantile(values.iter().step_by(7).copied(), share).unwrap_or(0.0);
    let steps = || values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let step = steps().sum::<f64>() / values.len() as f64;
    let resolution = steps()
        .filter(|&step| step > 0.0)
        .fold(f64::INFINITY, f64::min);
    // Rounding leaves small peaks, and so does the median of a swing of four or five beats.
    let qrs = (1.75 * step).max(4.0 * resolution);
    let least = Heights {
        qrs,
        pulse: (3.0 * qrs).max(0.35 * (at(0.95) - at(0.05))),
    };
    let mut widths = WIDTHS
        .into_iter()
        .filter(|width| values.len() >= 60 * width);
    widths.any(|width| recur_at(&sums, width, &least))
}

fn median_of_five(five: &[f64]) -> f64 {
    let low = five[0].min(five[1]).max(five[2].min(five[3]));
    let high = five[0].max(five[1]).min(five[2].max(five[3]));
    five[4].min(low.max(high)).max(low.min(high))
}

/// `sums` are the running sums of the series.
fn recur_at(sums: &[f64], width: usize, least: &Heights) -> bool {
    let (reach, stride) = (width + 1, width / 2);
    let mean = |at: usize| (sums[at + width] - sums[at]) / width as f64;
    // How far each place lies above what comes before it, and above what follows.
    let flanks: Vec<(f64, f64)> = (reach..sums.len() - width - reach)
        .step_by(stride)
        .map(|at| (mean(at) - mean(at - reach), mean(at) - mean(at + reach)))
        .collect();
    let usual = flanks.iter().map(|flank| flank.0.abs()).sum::<f64>() / flanks.len() as f64;
    [1.0, -1.0].into_iter().any(|sign| {
        let heights = || flanks.iter().map(|(a, b)| (sign * a).min(sign * b));
        // The highest hundredth of the places are the peaks, which must stand out.
        let tall = || heights().filter(|&height| height > 2.0 * usual);
        let share = 1.0 - 0.01 * flanks.len() as f64 / tall().count() as f64;
        let Some(top) = quantile(tall().filter(|_| share >= 0.0), share.max(0.0)) else {
            return false;
        };
        let places = (0..).step_by(stride).zip(heights());
        let peaks = places.filter(|&(_, height)| height > 0.5 * top);
        let cycles = cycles(peaks.map(|(at, _)| at), 2 * reach);
        let period = median(cycles.iter().copied()).unwrap_or(0.0);
        // Whether `count` cycles lie in this range of the period, and make up `share` of the series.
        let cover = |range: Range<f64>, count: usize, share: f64| {
            let near = || {
                cycles
                    .iter()
                    .filter(|&cycle| range.contains(&(cycle / period)))
            };
            period >= LEAST_PERIOD
                && near().count() >= count
                && near().sum::<f64>() > share * sums.len() as f64
        };
        // Peaks as sharp among real intervals cover under 0.5 evenly, and under 0.65 in the loose
        // way of an arrhythmia.
        let is_qrs = top > least.qrs.max(2.5 * usual)
            && (cover(EVEN, LEAST_CYCLES, 0.6) || cover(0.5..1.8, 20, 0.8));
        is_qrs || (top > least.pulse && cover(EVEN, 50, 0.55))
    })
}

/// The distances between peaks. Places within `reach` are one peak.
fn cycles(places: impl Iterator<Item = usize>, reach: usize) -> Vec<f64> {
    let (mut starts, mut previous) = (Vec::new(), None);
    for at in places {
        if previous
            .replace(at)
            .is_none_or(|previous| at - previous > reach)
        {
            starts.push(at as f64);
        }
    }
    starts.windows(2).map(|pair| pair[1] - pair[0]).collect()
}
