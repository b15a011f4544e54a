//! Rhythms that are abnormal throughout. Correction judges a beat by the rhythm around it, so it may
//! pass them.

use std::ops::Range;

use super::percent;
use crate::{Notice, PLAUSIBLE_MS};

/// Successive sinus intervals seldom differ by more than this share of their mean.
const JUMP: f64 = 0.2;
/// The fewest steps from which a rhythm is described.
const FEWEST: usize = 8;

/// Counts of the steps from one interval to the next.
#[derive(Default)]
pub(super) struct Steps {
    all: usize,
    moves: usize,
    jumps: usize,
    /// Those of half a jump or more that go against the one before.
    reversals: usize,
}

impl Steps {
    /// Within a `window` of the intervals, where one `joins` the one before. Numbers that are no
    /// heartbeats have none.
    pub fn of(intervals_ms: &[f64], window: Range<usize>, joins: impl Fn(usize) -> bool) -> Self {
        let mut steps = Self::default();
        if !(intervals_ms[window.clone()].iter()).all(|ms| PLAUSIBLE_MS.contains(ms)) {
            return steps;
        }
        let mut previous = 0.0_f64;
        for index in window.skip(1) {
            if !joins(index) {
                previous = 0.0;
                continue;
            }
            let (a, b) = (intervals_ms[index - 1], intervals_ms[index]);
            let step = 2.0 * (b - a) / (a + b);
            steps.all += 1;
            steps.moves += usize::from(step != 0.0);
            steps.jumps += usize::from(step.abs() > JUMP);
            steps.reversals += usize::from(step * previous < 0.0 && step.abs() > JUMP / 2.0);
            previous = step;
        }
        steps
    }

    pub fn alternation(&self) -> Option<Notice> {
        // Where every step is a jump back, a few show it.
        let is_strict = self.all >= 3 && self.jumps == self.all && self.reversals + 1 == self.all;
        (is_strict || (self.all >= FEWEST && percent(self.reversals, self.all) > 80.0)).then(|| {
            Notice::serious(
                "alternation",
                "Short and long intervals alternate, as in bigeminy or when a detector takes T waves \
                 for beats. The results do not describe sinus rhythm; check the ECG.",
            )
        })
    }

    /// Too many jumps for sinus rhythm, or no change at all.
    pub fn irregular_or_equal(&self) -> Option<Notice> {
        let jumps = percent(self.jumps, self.all);
        if self.all < FEWEST {
            None
        } else if jumps > 15.0 {
            let text = format!(
                "The rhythm is very irregular: {jumps:.0}% of the intervals differ from the one before \
                 by more than a fifth. Artefacts cannot be told from such a rhythm, and the results may \
                 not describe sinus rhythm; check the ECG."
            );
            Some(Notice::caution("very_irregular", text))
        } else if self.moves == 0 {
            let text = "All intervals are equal, as from a pacemaker or a simulator.";
            Some(Notice::serious("equal_intervals", text))
        } else {
            None
        }
    }
}
