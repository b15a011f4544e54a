//! The time of a wave's peak, between the samples of the signal as it was recorded.

use super::trace::vertex;
use crate::lanes::dot;

/// The peak is that of the signal smoothed by a Gaussian of this width, which removes mains hum and
/// makes the peak the same at every sampling rate...
const SMOOTH_S: f64 = 0.009;
/// ...less the signal smoothed by this one, so that a sloping baseline does not move it.
const BASELINE_S: f64 = 0.025;
/// How far the peak may be from where it was expected.
const SEARCH_S: f64 = 0.016;

pub(super) struct Timer {
    rate_hz: f64,
    /// Centred on `reach`, and padded with zeros to whole vectors.
    kernel: Vec<f32>,
    reach: usize,
}

impl Timer {
    pub(super) fn new(rate_hz: f64) -> Self {
        let reach = (3.0 * BASELINE_S * rate_hz).round() as usize;
        let gaussian = |width_s: f64| {
            let widths = |i: usize| (i as f64 - reach as f64) / rate_hz / width_s;
            let bell: Vec<f64> = (0..=2 * reach)
                .map(|i| (-0.5 * widths(i).powi(2)).exp())
                .collect();
            let sum: f64 = bell.iter().sum();
            bell.into_iter().map(move |weight| weight / sum)
        };
        let differences = gaussian(SMOOTH_S).zip(gaussian(BASELINE_S));
        let mut kernel: Vec<f32> = differences.map(|(a, b)| (a - b) as f32).collect();
        kernel.resize(kernel.len().next_multiple_of(8), 0.0);
        Self {
            rate_hz,
            kernel,
            reach,
        }
    }

    /// The time of the peak nearest to `near_s`, or `None` when an end of the signal cuts the wave.
    pub(super) fn peak_s(&self, samples: &[f32], near_s: f64, upward: bool) -> Option<f64> {
        let sign = if upward { 1.0 } else { -1.0 };
        let height = |at: isize| sign * self.filtered(samples, at);
        let mut at = (near_s * self.rate_hz).round() as isize;
        let mut heights = [height(at - 1), height(at), height(at + 1)];
        for _ in 0..(SEARCH_S * self.rate_hz).ceil() as usize {
            let [before, here, after] = heights;
            if after > here && after >= before {
                at += 1;
                heights = [here, after, height(at + 1)];
            } else if before > here {
                at -= 1;
                heights = [height(at - 1), before, here];
            } else {
                break;
            }
        }
        let clearance = self.reach as isize;
        let is_whole = (clearance..samples.len() as isize - clearance).contains(&at);
        let (offset, _) = vertex(heights[0], heights[1], heights[2]);
        is_whole.then(|| (at as f64 + f64::from(offset)) / self.rate_hz)
    }

    fn filtered(&self, samples: &[f32], at: isize) -> f32 {
        let start = at - self.reach as isize;
        let inside = usize::try_from(start).ok();
        if let Some(span) = inside.and_then(|start| samples.get(start..start + self.kernel.len())) {
            return dot(&self.kernel, span);
        }
        let held = |i: isize| samples[i.clamp(0, samples.len() as isize - 1) as usize];
        self.kernel
            .iter()
            .zip(start..)
            .map(|(weight, i)| weight * held(i))
            .sum()
    }
}
