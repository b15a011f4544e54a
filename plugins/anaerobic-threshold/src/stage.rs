//! One stage of an exercise test, and the limits on stages.

use tacho_sdk::Series;

use crate::parameters::Parameters;
use crate::power::Step;
use crate::timing::{between, duration_s, start_s};

/// The name of the window attribute, and of the channel, that holds the power in watts.
pub const POWER: &str = "power_w";
/// With fewer stages, the one with the smallest exponent means nothing.
pub const FEWEST_STAGES: usize = 3;
/// The most beats analysed in a stage: about half an hour of hard exercise. For a longer series the
/// delay would be chosen on segments, which the bootstrap does not imitate.
pub const MOST_BEATS: usize = 5000;
pub const MOST_STAGES: usize = 200;
/// Recorded steps count as stages when this much is left of them after trimming.
pub const SHORTEST_TRIMMED_S: f64 = 120.0;
/// A ramp's window advances in hops, and this many hops make one window's length.
pub const HOPS_PER_WINDOW: usize = 4;

/// A stage of constant power, or one window of a ramp.
pub struct Stage {
    pub label: String,
    pub power_w: f64,
    /// The number of hops from a ramp's first window. `None` for a stage of constant power.
    pub hop: Option<usize>,
    /// The beats to analyse, or why the stage is left out.
    pub beats: Result<Series, String>,
}

impl Stage {
    /// Whether two windows of a ramp overlap by half or more, and so count as the same minimum.
    pub fn is_near(&self, other: &Self) -> bool {
        self.hops_to(other)
            .is_some_and(|hops| 2 * hops <= HOPS_PER_WINDOW)
    }

    /// Whether there is a gap between two windows of a ramp.
    fn is_apart(&self, other: &Self) -> bool {
        self.hops_to(other)
            .is_some_and(|hops| hops > HOPS_PER_WINDOW)
    }

    fn hops_to(&self, other: &Self) -> Option<usize> {
        Some(self.hop?.abs_diff(other.hop?))
    }

    /// The stage in `window`, without `trim_s` seconds at each end.
    pub fn trimmed(label: String, power_w: f64, window: &Series, trim_s: f64) -> Self {
        let (from_s, lasts_s) = (start_s(window, 0), duration_s(window));
        let beats = if power_w <= 0.0 {
            Err("it is rest".into())
        } else if lasts_s <= 2.0 * trim_s {
            Err(format!(
                "it lasts {lasts_s:.0} s, and {trim_s} s are dropped at each end"
            ))
        } else {
            let settled = between(window, from_s + trim_s, from_s + lasts_s - trim_s);
            let first = settled.start + settled.len().saturating_sub(MOST_BEATS) / 2;
            Ok(window.slice(first..settled.end.min(first + MOST_BEATS)))
        };
        Self {
            label,
            power_w,
            hop: None,
            beats,
        }
    }
}

/// The indices of the stages that follow a gap, where a curve over the stages must break.
pub fn holes(stages: &[&Stage]) -> Vec<usize> {
    (1..stages.len())
        .filter(|&at| stages[at].is_apart(stages[at - 1]))
        .collect()
}

/// Whether a recorded step is long enough to count towards a stage test.
pub fn is_long(step: &Step, parameters: &Parameters) -> bool {
    step.lasts_s >= 2.0 * parameters.trim_s + SHORTEST_TRIMMED_S
}

pub fn too_many(count: usize) -> String {
    format!("there are {count} stages or windows, and at most {MOST_STAGES} are compared")
}
