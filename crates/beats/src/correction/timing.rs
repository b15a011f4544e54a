//! The timing rules of Lipponen and Tarvainen (2019), J Med Eng Technol 43(3), 173-181.
//!
//! `docs/methods/correction.md` lists where this differs from them, and why.

use super::rolling::rolling;
use crate::quantile::{of_sorted, quantile};
use crate::{Artefact, Beats};

/// Quartile deviations to a threshold: 99.95% of a normal distribution lies within it.
const ALPHA: f64 = 5.2;
pub(super) const THRESHOLD_BEATS: usize = 91;
const MEDIAN_BEATS: usize = 11;
/// The slope and offset of the boundary of ectopic beats.
const C1: f64 = 0.13;
const C2: f64 = 0.17;
/// An interval this many thresholds from the median is an artefact whatever its neighbours do.
const FAR: f64 = 3.0;

/// The least threshold, as a share of the median interval and in steps of the recorder. Without it
/// the quartiles of a steady, quantised rhythm coincide, and every step is an artefact.
const FLOOR_SHARE: f64 = 0.08;
const FLOOR_STEPS: f64 = 2.5;
/// The greatest threshold: this share of the median interval, unless even the recording's smallest
/// steps show more variability. Without it frequent ectopy or a burst of noise sets its own
/// threshold, and passes.
const CEILING_SHARE: f64 = 0.25;
/// A normal distribution's quartile deviation, over the size that a tenth of its values stay under.
const QUARTILE_PER_DECILE: f64 = 0.6745 / 0.1257;

/// The intervals that only timing can judge, and the paper's series over them.
pub(super) struct Timing {
    pub rr: Vec<f64>,
    /// Whether each interval directly follows the one before it.
    joined: Vec<bool>,
    median: Vec<f64>,
    /// Th1: the threshold of a step, in ms.
    pub step_thresholds: Vec<f64>,
    /// dRR: the step from the previous interval, in thresholds. Zero at the start of a run.
    step: Vec<f64>,
    /// Th2: the threshold of the distance from the median, in ms.
    tolerance: Vec<f64>,
}

impl Timing {
    pub fn new(beats: &Beats, indices: &[usize]) -> Self {
        let rr: Vec<f64> = indices.iter().map(|&i| beats.intervals_ms[i]).collect();
        let joined: Vec<bool> = (0..rr.len())
            .map(|j| j > 0 && indices[j - 1] + 1 == indices[j] && beats.follows_on(indices[j]))
            .collect();
        let median = rolling(&rr, MEDIAN_BEATS, |sorted| of_sorted(sorted, 0.5));
        let mut step: Vec<f64> = (0..rr.len()).map(|j| rr[j] - rr[j.max(1) - 1]).collect();
        let small_step = quantile(step.iter().skip(1).map(|step| step.abs()), 0.1).unwrap_or(0.0);
        let bounded = |(threshold, median): (f64, &f64)| {
            threshold
                .min((CEILING_SHARE * median).max(ALPHA * QUARTILE_PER_DECILE * small_step))
                .max((FLOOR_SHARE * median).max(FLOOR_STEPS * beats.resolution_ms))
        };
        let thresholds = |series: &[f64]| -> Vec<f64> {
            let spread =
                |sorted: &[f64]| ALPHA * (of_sorted(sorted, 0.75) - of_sorted(sorted, 0.25)) / 2.0;
            rolling(series, THRESHOLD_BEATS, spread)
                .into_iter()
                .zip(&median)
                .map(bounded)
                .collect()
        };
        let step_thresholds = thresholds(&step);
        for ((step, threshold), &joined) in step.iter_mut().zip(&step_thresholds).zip(&joined) {
            *step = if joined { *step / threshold } else { 0.0 };
        }
        let deviations: Vec<f64> = (0..rr.len()).map(|j| deviation(rr[j], median[j])).collect();
        let tolerance = thresholds(&deviations);
        Self {
            rr,
            joined,
            median,
            step_thresholds,
            step,
            tolerance,
        }
    }

    pub fn classify(&self) -> Vec<Option<Artefact>> {
        let mut found = vec![None; self.rr.len()];
        for j in 0..self.rr.len() {
            if found[j].is_some() {
                continue;
            }
            if self.is_ectopic(j) {
                found[j - 1] = Some(Artefact::Ectopic);
                found[j] = Some(Artefact::Ectopic);
            } else if self.is_long_or_short(j) {
                if self.completes_previous(j) && found[j - 1].is_none() {
                    found[j - 1] = Some(Artefact::Extra);
                    found[j] = Some(Artefact::Extra);
                } else if self.is_split(j) {
                    found[j] = Some(Artefact::Extra);
                    found[j + 1] = Some(Artefact::Extra);
                } else if self.is_near_median(self.rr[j] / 2.0, j)
                    && self.rr[j] > 1.5 * self.median[j]
                {
                    found[j] = Some(Artefact::Missed);
                } else if self.rr[j] > self.median[j] {
                    found[j] = Some(Artefact::Long);
                } else {
                    found[j] = Some(Artefact::Short);
                }
            }
        }
        found
    }

    /// Whether there is an interval `j`, and it directly follows the one before.
    pub fn joins(&self, j: usize) -> bool {
        self.joined.get(j) == Some(&true)
    }

    /// The step `ahead` intervals on, or zero past the end of the run.
    fn step_after(&self, j: usize, ahead: usize) -> f64 {
        match self.joined.get(j + 1..=j + ahead) {
            Some(joined) if joined.iter().all(|&joined| joined) => self.step[j + ahead],
            _ => 0.0,
        }
    }

    /// A displaced beat shortens one interval and lengthens the other: a large step between two
    /// smaller ones of the opposite sign.
    fn is_ectopic(&self, j: usize) -> bool {
        let size = self.step[j].abs();
        if size <= 1.0 {
            return false;
        }
        let against = -self.step[j].signum();
        let (before, after) = (against * self.step[j - 1], against * self.step_after(j, 1));
        let straddles = (self.rr[j] - self.median[j]) * (self.rr[j - 1] - self.median[j]) <= 0.0;
        before.min(after) > C1 * size + C2 && straddles && !self.is_split(j)
    }

    /// A large step that is undone within two beats, or an interval far from the median.
    fn is_long_or_short(&self, j: usize) -> bool {
        let off = deviation(self.rr[j], self.median[j]) / self.tolerance[j];
        let against = -self.step[j].signum();
        let undone = (1..=2).any(|ahead| against * self.step_after(j, ahead) > 1.0);
        // The return from an artefact is a large step too, but it ends at the median.
        let leaves_median = -against * off > 1.0;
        off.abs() > FAR || (self.step[j].abs() > 1.0 && undone && leaves_median)
    }

    /// Whether this interval and the next are the two parts of one.
    fn is_split(&self, j: usize) -> bool {
        self.joins(j + 1) && {
            let sum = self.rr[j] + self.rr[j + 1];
            self.is_near_median(sum, j) && sum < 1.3 * self.median[j]
        }
    }

    /// A false beat late in an interval leaves a first part that passes for a whole one. The rest
    /// belongs to whichever neighbour it brings nearer to the median.
    fn completes_previous(&self, j: usize) -> bool {
        let gain = |other: usize| {
            let off = self.rr[other] - self.median[j];
            off.abs() - (off + self.rr[j]).abs()
        };
        self.joined[j]
            && self.rr[j] < self.median[j] / 2.0
            && self.is_split(j - 1)
            && (!self.is_split(j) || gain(j - 1) > gain(j + 1))
    }

    fn is_near_median(&self, interval_ms: f64, j: usize) -> bool {
        (interval_ms - self.median[j]).abs() < self.tolerance[j]
    }
}

/// mRR. Shortening counts double, so that half an interval is as far off as two.
fn deviation(interval_ms: f64, median_ms: f64) -> f64 {
    let off = interval_ms - median_ms;
    if off < 0.0 { 2.0 * off } else { off }
}
