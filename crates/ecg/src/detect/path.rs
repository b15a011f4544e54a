//! Which candidates are beats: the sequence with the most evidence, less the cost of its intervals.

use super::candidates::Candidate;
use super::rapid;
use super::trace::{running_median, ticks};

/// The ventricles cannot beat again within this time, but in a rapid run.
const REFRACTORY: usize = ticks(0.2);
/// Intervals shorter than this are rare at any rate, and cost the more the shorter they are.
const HURRIED: usize = ticks(0.3);
/// Every longer interval costs the same.
const LONGEST: usize = ticks(4.0);
/// So does every interval of more than this many expected ones: a pause is not filled at any price.
const PAUSE: f32 = 2.5;
/// The expected interval is the median over this many on either side.
const RHYTHM_REACH: usize = 5;
/// Costs, in evidence for each unit of the logarithm of an interval's ratio to the expected one.
/// Premature beats are common, so a clean signal overrules the rhythm. In noise, the rhythm counts
/// for more.
const HURRY_COST: f32 = 2.0;
const EARLY_COST: f32 = 0.5;
const NOISE_COST: f32 = 4.0;
const LATE_COST: f32 = 1.0;
/// Within a tenth of the expected interval, the rhythm has no say, and cannot smooth the result.
const FREE: f32 = 0.1;

pub(super) struct Chooser {
    /// The logarithm of each interval in ticks.
    logarithms: Vec<f32>,
}

impl Chooser {
    pub(super) fn new() -> Self {
        Self {
            logarithms: (0..=LONGEST).map(|ticks| (ticks as f32).ln()).collect(),
        }
    }

    /// Chooses twice: by evidence alone, to learn the rhythm, and then with the rhythm's help.
    /// Gives the indices of the beats.
    pub(super) fn beats(&self, candidates: &[Candidate]) -> Vec<usize> {
        let hurry = |index: usize, interval: usize| {
            if candidates[index].rapid {
                return 0.0;
            }
            HURRY_COST * (self.logarithms[HURRIED] - self.logarithms[interval]).max(0.0)
        };
        let first = best_path(candidates, |_| HURRIED, hurry);
        if first.len() < 3 {
            return first;
        }
        // The mean of two intervals is not upset by a premature beat and its pause.
        let pairs: Vec<f32> = first
            .windows(3)
            .map(|w| (candidates[w[2]].tick - candidates[w[0]].tick) as f32 / 2.0)
            .collect();
        let rhythm = running_median(&pairs, RHYTHM_REACH);
        let mut place = 0;
        let expected = candidates.iter().map(|candidate| {
            while place + 1 < rhythm.len() && candidates[first[place + 1]].tick < candidate.tick {
                place += 1;
            }
            (rhythm[place] as usize).min(LONGEST)
        });
        let expected: Vec<usize> = expected.collect();
        let reach = |index: usize| ((PAUSE * expected[index] as f32) as usize).min(LONGEST);
        best_path(candidates, reach, |index, interval| {
            if candidates[index].rapid && rapid::INTERVALS.contains(&interval) {
                return 0.0;
            }
            let off = self.logarithms[interval] - self.logarithms[expected[index]];
            let weight = if off < 0.0 {
                EARLY_COST + (NOISE_COST * candidates[index].noise).min(LATE_COST)
            } else {
                LATE_COST
            };
            hurry(index, interval) + weight * (off.abs() - FREE).max(0.0)
        })
    }
}

/// Viterbi's algorithm. `cost(i, ticks)` is the price of an interval that ends at candidate `i`, and
/// stays the same from `reach(i)` ticks on, which bounds the search.
fn best_path(
    candidates: &[Candidate],
    reach: impl Fn(usize) -> usize,
    cost: impl Fn(usize, usize) -> f32,
) -> Vec<usize> {
    /// The score of a path, and the candidate that it ends with.
    type End = (f32, Option<usize>);
    let better = |a: End, b: End| if b.0 > a.0 { b } else { a };
    // For each candidate: the best path that ends with it, as its score and the candidate before.
    let mut paths: Vec<End> = Vec::with_capacity(candidates.len());
    // The best path among those that end with one of the first `n` candidates.
    let mut leaders: Vec<End> = vec![(f32::MIN, None)];
    let origin = candidates.first().map_or(0, |first| first.tick);
    for (index, candidate) in candidates.iter().enumerate() {
        let reach = reach(index);
        let refractory = if candidate.rapid {
            rapid::INTERVALS.start
        } else {
            REFRACTORY
        };
        let is_early = candidate.tick - origin < reach / 2;
        let mut best: End = (if is_early { 0.0 } else { -cost(index, reach) }, None);
        for earlier in (0..index).rev() {
            let interval = candidate.tick - candidates[earlier].tick;
            if interval >= reach {
                let (score, end) = leaders[earlier + 1];
                best = better(best, (score - cost(index, reach), end));
                break;
            }
            if interval >= refractory {
                best = better(
                    best,
                    (paths[earlier].0 - cost(index, interval), Some(earlier)),
                );
            }
        }
        let score = best.0 + candidate.evidence;
        paths.push((score, best.1));
        leaders.push(better(leaders[index], (score, Some(index))));
    }
    let last = leaders[candidates.len()].1;
    let backwards = std::iter::successors(last, |&index| paths[index].1);
    let mut path: Vec<usize> = backwards.collect();
    path.reverse();
    path
}
