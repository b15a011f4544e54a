//! Whether a column's values are a waveform. A converter's counts can lie in the range of intervals.

use tacho_beats::quantile::{median, quantile};

/// The samples that are averaged: from a QRS at 125 Hz to one at 1 kHz. Each also cancels the hum
/// of some common rate.
const WIDTHS: [usize; 4] = [2, 4, 7, 14];
/// In samples. Breathing repeats after fewer beats.
const LEAST_PERIOD: f64 = 20.0;
/// Fewer values would be some seconds of a waveform, and leave the weak signs to chance.
const LEAST_FOR_WEAK_SIGNS: usize = 900;

/// What makes values look like a waveform.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wave {
    Negative,
    Complexes,
    /// Very slow, deep breathing can give intervals that look so.
    Pulses,
    /// A weak sign, which slow, paced breathing shares.
    Smooth,
    /// A weak sign, which regular ectopy shares.
    Peaks,
}

impl Wave {
    /// Under a heading that says they are intervals, only negative values count against that.
    pub(crate) fn of(values: &[f64], is_headed: bool) -> Option<Self> {
        // Zero and -1 stand for a missing value.
        let present = || {
            values
                .iter()
                .filter(|&&value| value != 0.0 && value != -1.0)
        };
        if present().count() >= 50
            && 20 * present().filter(|&&value| value < 0.0).count() > present().count()
        {
            return Some(Self::Negative);
        }
        if is_headed {
            return None;
        }
        // One artefact can pass for a QRS, but an ECG has them throughout.
        let thirds = values.chunks_exact((values.len() / 3).max(1));
        if thirds.filter(|third| has_qrs(third)).count() >= 2 {
            return Some(Self::Complexes);
        }
        let peaks = recurring_peaks(values);
        // Public Holter and exercise recordings stay under 0.4.
        let smooth = (persistence(&steps_over(values, 1)) > 0.5).then_some(Self::Smooth);
        (peaks.filter(|wave| wave.is_strong()))
            .or_else(|| has_pulses(values).then_some(Self::Pulses))
            .or_else(|| has_recurring_bends(values).then_some(Self::Complexes))
            .or(smooth
                .or(peaks)
                .filter(|_| values.len() >= LEAST_FOR_WEAK_SIGNS))
    }

    pub(crate) fn is_strong(self) -> bool {
        !matches!(self, Self::Smooth | Self::Peaks)
    }

    pub(crate) fn likeness(self) -> &'static str {
        match self {
            Self::Negative => "many of the values are negative, as a waveform's are",
            Self::Complexes => "the values have the shape of an ECG or a pulse wave",
            Self::Pulses => "the values rise and fall as a pulse wave does",
            Self::Smooth => {
                "the values change more smoothly than heartbeats do, except under slow, paced breathing"
            }
            Self::Peaks => "the values have sharp peaks at a steady spacing, as those of an ECG do",
        }
    }
}

/// Nearly all of an ECG's change is in a few samples, which rise and fall smoothly. An artefact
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

/// In a coarse or noisy ECG, no single peak is sure, but the sharp bends still come at one spacing.
/// So may ectopy, but it has an early beat and a pause in most cycles, or else keeps its spacing
/// exactly, as where a pacemaker or a simulator times it.
fn has_recurring_bends(values: &[f64]) -> bool {
    const WINDOW: usize = 600;
    const SPACINGS: std::ops::Range<usize> = 18..120;
    let bend = |three: &[f64]| (three[0] - 2.0 * three[1] + three[2]).abs();
    let recurrence = |window: &[f64]| {
        let bends = Vec::from_iter(window.windows(3).map(bend));
        let cap = quantile(bends.iter().copied(), 0.97).unwrap_or(0.0);
        // Swings that beat against each other recur too, but their bends are all of a size. In
        // noise alone, this ratio is 2.7.
        if cap <= 2.6 * bends.iter().sum::<f64>() / bends.len() as f64 {
            return Some(0.0);
        }
        let capped = |three: &[f64]| three.iter().map(|it| it.min(cap)).sum::<f64>();
        let mut near = Vec::from_iter(bends.windows(3).map(capped));
        let mean = near.iter().sum::<f64>() / near.len() as f64;
        near.iter_mut().for_each(|it| *it -= mean);
        let at = |lag: usize| {
            let products = near.iter().zip(&near[lag..]).map(|(a, b)| a * b);
            products.sum::<f64>() / (near.len() - lag) as f64
        };
        let likeness = Vec::from_iter((0..SPACINGS.end).map(at));
        // Breathing repeats sooner, and so at every multiple.
        let sooner = |lag: usize| likeness[6..3 * lag / 4].iter().fold(0.0, |a, &b| b.max(a));
        let gains = SPACINGS.map(|lag| (likeness[lag] - sooner(lag), lag));
        let (gain, lag) = gains.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let is_exact = at(WINDOW / 2 / lag * lag) > 0.85 * likeness[lag];
        let is_early = |three: &&[f64]| three[1] < 0.9 * three[0] && three[2] > 1.05 * three[0];
        let is_ectopy = 3 * lag * window.windows(3).filter(is_early).count() > 2 * WINDOW;
        Some(if is_exact || is_ectopy {
            0.0
        } else {
            gain / likeness[0]
        })
    };
    let windows = values.chunks_exact(WINDOW);
    let (count, step) = (windows.len(), windows.len().div_ceil(5).max(1));
    // One window of a public Holter seldom passes 0.25.
    let least = if count > 1 { 0.3 } else { 0.45 };
    let scores = Vec::from_iter(windows.step_by(step).filter_map(recurrence));
    2 * scores.iter().filter(|&&score| score > least).count() > scores.len()
}

/// A pulse or a pressure repeats a wide, smooth swing, at some tens of samples a cycle. Intervals
/// that swing as slowly, as in sleep apnoea, still change direction every few beats.
fn has_pulses(values: &[f64]) -> bool {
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
    let is_even = |cycle: &&f64| (*cycle / period - 1.0).abs() < 0.25;
    cycles.len() >= 6
        && period >= LEAST_PERIOD
        && high - low > 0.2 * middle
        && 4 * cycles.iter().filter(is_even).count() >= 3 * cycles.len()
        && persistence(&steps_over(values, (period as usize / 40).max(1))) > 0.8
}

/// Hum and noise can hide the steepness of a QRS, but not its recurrence. Intervals recur too, under
/// paced breathing, but in a swing without peaks that stand out of it.
fn recurring_peaks(values: &[f64]) -> Option<Wave> {
    if values.len() < 350 {
        return None;
    }
    let at = |share| quantile(values.iter().step_by(7).copied(), share).unwrap_or(0.0);
    let steps = || values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let step = steps().sum::<f64>() / values.len() as f64;
    let resolution = steps()
        .filter(|&step| step > 0.0)
        .fold(f64::INFINITY, f64::min);
    // Rounding leaves small peaks, and so does the median of a swing of four or five beats.
    let least_qrs = (1.75 * step).max(4.0 * resolution);
    // A pulse's peak is blunter, so it must be much of the series' swing.
    let least_pulse = (3.0 * least_qrs).max(0.35 * (at(0.95) - at(0.05)));
    // Peaks as sharp among real intervals cover under 0.5 evenly, and under 0.65 in the loose way
    // of an arrhythmia.
    let is_qrs = |peaks: &Peaks| {
        peaks.height > least_qrs.max(2.5 * peaks.usual)
            && (peaks.cover(0.75, 1.25, 10, 0.6) || peaks.cover(0.5, 1.8, 20, 0.8))
    };
    // An ectopic or missed beat spoils two intervals at most, which a median of five removes.
    let smoothed = running_sums(values.windows(5).map(median_of_five));
    let widths = WIDTHS
        .into_iter()
        .filter(|width| values.len() >= 60 * width);
    for peaks in widths.flat_map(|width| Peaks::of(&smoothed, width)) {
        if peaks.period >= 35.0 && is_qrs(&peaks) {
            return Some(Wave::Complexes);
        } else if peaks.period >= 35.0
            && peaks.height > least_pulse
            && peaks.cover(0.75, 1.25, 50, 0.55)
        {
            return Some(Wave::Pulses);
        }
    }
    // At a low rate a QRS is as narrow as an ectopic beat. That is a tenth early or more, and has no
    // P and T waves around it.
    let narrow = Peaks::of(&running_sums(values.iter().copied()), 1)
        .into_iter()
        .find(is_qrs)?;
    let is_ecg = narrow.height < 0.08 * at(0.5) || narrow.shape_between(values) > 0.4;
    Some(if is_ecg { Wave::Complexes } else { Wave::Peaks })
}

fn median_of_five(five: &[f64]) -> f64 {
    let low = five[0].min(five[1]).max(five[2].min(five[3]));
    let high = five[0].max(five[1]).min(five[2].max(five[3]));
    five[4].min(low.max(high)).max(low.min(high))
}

fn running_sums(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let sums = [0.0].into_iter().chain(values).scan(0.0, |sum, value| {
        *sum += value;
        Some(*sum)
    });
    sums.collect()
}

/// The peaks of one sign that stand out of a series.
struct Peaks {
    places: Vec<f64>,
    period: f64,
    height: f64,
    /// The series' mean change over a peak's flank.
    usual: f64,
    length: usize,
}

impl Peaks {
    /// Among the means of `width` values, from the series' running `sums`.
    fn of(sums: &[f64], width: usize) -> Vec<Self> {
        let (reach, stride) = (width + 1, width.div_euclid(2).max(1));
        let mean = |at: usize| (sums[at + width] - sums[at]) / width as f64;
        let places = || (reach..sums.len() - width - reach).step_by(stride);
        // How far each place lies above what comes before it, and above what follows.
        let flank = |at| (mean(at) - mean(at - reach), mean(at) - mean(at + reach));
        let flanks: Vec<(f64, f64)> = places().map(flank).collect();
        let usual = flanks.iter().map(|flank| flank.0.abs()).sum::<f64>() / flanks.len() as f64;
        let of_sign = |sign: f64| {
            let heights = || flanks.iter().map(|(a, b)| (sign * a).min(sign * b));
            // The highest hundredth of the places are the peaks, or fewer where those are narrow.
            let peaks = flanks.len() as f64 * if width == 1 { 0.004 } else { 0.01 };
            let tall = || heights().filter(|&height| height > 2.0 * usual);
            let share = 1.0 - peaks / tall().count() as f64;
            let height = quantile(tall().filter(|_| share >= 0.0), share.max(0.0))?;
            let high: Vec<usize> = (places().zip(heights()))
                .filter(|it| it.1 > 0.5 * height)
                .map(|it| it.0)
                .collect();
            let places: Vec<f64> = high
                .chunk_by(|a, b| b - a <= 2 * reach)
                .map(|peak| peak[0] as f64)
                .collect();
            Some(Self {
                period: median(steps_over(&places, 1)).filter(|&period| period >= LEAST_PERIOD)?,
                places,
                height,
                usual,
                length: sums.len(),
            })
        };
        [1.0, -1.0].into_iter().filter_map(of_sign).collect()
    }

    /// Whether `count` cycles are between these shares of the period, and make up `share` of the series.
    fn cover(&self, from: f64, to: f64, count: usize, share: f64) -> bool {
        let mut cycles = steps_over(&self.places, 1);
        cycles.retain(|cycle| (from..to).contains(&(cycle / self.period)));
        cycles.len() >= count && cycles.iter().sum::<f64>() > share * self.length as f64
    }

    /// The share of the variance after the peaks that is alike in every cycle.
    fn shape_between(&self, values: &[f64]) -> f64 {
        let span = (0.6 * self.period) as usize;
        let (mut shape, mut total) = (vec![0.0; span - 4], 0.0);
        for cycle in self
            .places
            .iter()
            .filter_map(|&at| values.get(at as usize + 4..at as usize + span))
        {
            let mean = cycle.iter().sum::<f64>() / cycle.len() as f64;
            for (sum, value) in shape.iter_mut().zip(cycle) {
                *sum += value - mean;
                total += (value - mean).powi(2);
            }
        }
        shape.iter().map(|sum| sum * sum).sum::<f64>() / (self.places.len() as f64 * total)
    }
}

/// The steps between the sums of each `span` values.
fn steps_over(values: &[f64], span: usize) -> Vec<f64> {
    let sums: Vec<f64> = values
        .chunks_exact(span)
        .map(|chunk| chunk.iter().sum())
        .collect();
    sums.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

/// How far each step goes on as the one before did, from -1 to 1.
fn persistence(steps: &[f64]) -> f64 {
    let onward: f64 = steps.windows(2).map(|pair| pair[0] * pair[1]).sum();
    onward / steps.iter().map(|step| step * step).sum::<f64>()
}
