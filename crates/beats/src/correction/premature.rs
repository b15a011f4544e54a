//! Which beats came early, by their timing alone.
//!
//! The rules of [`Timing`] find a lone one. Many that come close together set those rules' own median
//! and thresholds, so two further rules find those.

use super::timing::{THRESHOLD_BEATS, Timing};
use crate::quantile::median;
use crate::rhythm::SUSTAINED_S;
use crate::{Artefact, PLAUSIBLE_MS};

/// A dip is an interval under this share of both its neighbours.
const DIP: f64 = 0.75;
/// Dips are premature beats where one interval in this many is a dip. Deep sinus arrhythmia has fewer.
const FREQUENT: usize = 12;

/// A run starts with a fall to this share of the sinus interval, and lasts while it stays under `RUN`.
const ONSET: f64 = 0.8;
const RUN: f64 = 0.85;
/// Two intervals above this share of the sinus interval are a couplet, and not its halves.
const HALF: f64 = 0.575;
/// The sinus interval is the median of this many before the run, and of no fewer than `FEWEST`.
const RECENT: usize = 21;
const FEWEST: usize = 3;

/// For each of the intervals that `timing` judged and `found` artefacts in, whether it ends early.
pub(super) fn find(timing: &Timing, found: &[Option<Artefact>]) -> Vec<bool> {
    let intervals = Intervals { timing, found };
    let is_lone = |j| intervals.is_lone(j);
    let mut premature: Vec<bool> = (0..found.len()).map(is_lone).collect();
    intervals.add_frequent_dips(&mut premature);
    intervals.add_runs(&mut premature);
    premature
}

struct Intervals<'a> {
    timing: &'a Timing,
    found: &'a [Option<Artefact>],
}

impl Intervals<'_> {
    fn is_below_neighbours(&self, j: usize, share: f64) -> bool {
        let rr = &self.timing.rr;
        self.timing.joins(j) && self.timing.joins(j + 1) && rr[j] < share * rr[j - 1].min(rr[j + 1])
    }

    fn is_lone(&self, j: usize) -> bool {
        match self.found[j] {
            Some(Artefact::Short) => self.timing.rr[j] >= *PLAUSIBLE_MS.start(),
            // The short interval after a late beat ends in one that is on time.
            Some(Artefact::Ectopic) => {
                self.is_below_neighbours(j, 1.0) && self.found[j + 1] == self.found[j]
            }
            _ => false,
        }
    }

    /// As in bigeminy and trigeminy.
    fn add_frequent_dips(&self, premature: &mut [bool]) {
        let is_dip = |j: usize| {
            self.found[j].is_none()
                && self.is_below_neighbours(j, DIP)
                && ![self.found[j - 1], self.found[j + 1]].contains(&Some(Artefact::Missed))
        };
        let early: Vec<bool> = (0..premature.len())
            .map(|j| premature[j] || is_dip(j))
            .collect();
        let reach = THRESHOLD_BEATS / 2;
        for j in (0..early.len()).filter(|&j| early[j]) {
            let around = &early[j.saturating_sub(reach)..early.len().min(j + reach + 1)];
            premature[j] |= FREQUENT * around.iter().filter(|&&is| is).count() >= around.len();
        }
    }

    /// The sinus node does not quicken by a fifth within a beat, and fall back within seconds.
    fn add_runs(&self, premature: &mut [bool]) {
        let mut sinus_ms = Vec::new();
        let mut j = 0;
        while j < premature.len() {
            let recent_ms = &sinus_ms[sinus_ms.len().saturating_sub(RECENT)..];
            if let Some(end) = self.end_of_run_from(j, recent_ms) {
                premature[j..end].fill(true);
                j = end;
                continue;
            }
            let is_whole = !matches!(self.found[j], Some(Artefact::Missed | Artefact::Extra));
            if is_whole && !premature[j] {
                sinus_ms.push(self.timing.rr[j]);
            }
            j += 1;
        }
    }

    fn end_of_run_from(&self, first: usize, recent_ms: &[f64]) -> Option<usize> {
        let rr = &self.timing.rr;
        let falls_from = |level_ms: f64| {
            rr[first] < ONSET * level_ms
                && level_ms - rr[first] > self.timing.step_thresholds[first]
        };
        // The interval before may be a pause, so the fall must be one from the sinus interval too.
        if recent_ms.len() < FEWEST || (self.timing.joins(first) && !falls_from(rr[first - 1])) {
            return None;
        }
        let level_ms = median(recent_ms.iter().copied()).filter(|&ms| falls_from(ms))?;
        let (mut end, mut total_ms) = (first, 0.0);
        while rr[end] < RUN * level_ms {
            total_ms += rr[end];
            end += 1;
            if total_ms > SUSTAINED_S * 1e3 || !self.timing.joins(end) {
                return None;
            }
        }
        // The parts of intervals that false beats split are short too, and are joined instead.
        let is_part =
            |j: usize| self.found[j] == Some(Artefact::Extra) || rr[j] < *PLAUSIBLE_MS.start();
        let are_halves = total_ms < HALF * level_ms * (end - first) as f64;
        (!(are_halves && (first..end).all(is_part))).then_some(end)
    }
}
