//! From the log odds of single intervals to stretches of AF.

use std::ops::Range;

use crate::stretches::stretches;

/// The log odds that an interval needs to speak for AF, where there is no AF nearby.
const THRESHOLD: f32 = 1.5;
/// The log odds from which an interval is likely to be in AF.
const LIKELY: f32 = 1.0;
/// The intervals on each side that are nearby: about an hour.
const NEARBY: usize = 4000;
/// The threshold falls with the likely AF nearby: by `RELIEF` in all, at `MUCH_AF` intervals.
const RELIEF: f32 = 3.5;
const MUCH_AF: u32 = 2400;
/// The most that one interval weighs, for AF or against it.
const WEIGHT: f32 = 3.0;
/// The evidence that an onset or an end must be worth.
const CHANGE: f32 = 8.0;
/// The most intervals by which a stretch grows at each end.
const EDGE: usize = 8;

/// A stretch takes in the doubtful intervals at its ends: a few intervals of AF that pass as sinus
/// rhythm can double its RMSSD, while a few of sinus rhythm that are lost change nothing.
pub(super) fn of(log_odds: &[f32]) -> Vec<Range<usize>> {
    let is_doubtful = |each: &&f32| **each > THRESHOLD - RELIEF;
    let mut in_af = vec![false; log_odds.len()];
    for Range { start, end } in best_stretches(&evidence(log_odds)) {
        let before = log_odds[..start].iter().rev().take(EDGE);
        let after = log_odds[end..].iter().take(EDGE);
        let start = start - before.take_while(is_doubtful).count();
        in_af[start..end + after.take_while(is_doubtful).count()].fill(true);
    }
    stretches(in_af.len(), |index| in_af[index], |_| true)
}

/// A doubtful stretch is more often AF in someone who has AF within the hour, as when the atria
/// briefly organise. In anyone else it is more often ectopy or sinus arrhythmia.
fn evidence(log_odds: &[f32]) -> Vec<f32> {
    let mut likely_before = vec![0];
    for (index, &each) in log_odds.iter().enumerate() {
        likely_before.push(likely_before[index] + u32::from(each > LIKELY));
    }
    let weigh = |(index, each): (usize, &f32)| {
        let likely = likely_before[log_odds.len().min(index + NEARBY + 1)]
            - likely_before[index.saturating_sub(NEARBY)];
        let threshold = THRESHOLD - RELIEF * likely.min(MUCH_AF) as f32 / MUCH_AF as f32;
        (each - threshold).clamp(-WEIGHT, WEIGHT)
    };
    log_odds.iter().enumerate().map(weigh).collect()
}

/// The stretches with the most evidence in all, less the cost of their onsets and ends (Viterbi's
/// algorithm). A recording may start and end in either rhythm.
fn best_stretches(evidence: &[f32]) -> Vec<Range<usize>> {
    // How far the best path that is in AF at each interval leads the best one that is not.
    let lead = |so_far: &mut f32, evidence: &f32| {
        *so_far = so_far.clamp(-CHANGE, CHANGE) + evidence;
        Some(*so_far)
    };
    let leads: Vec<f32> = evidence.iter().scan(0.0, lead).collect();
    let mut in_af = vec![false; leads.len()];
    let mut needed = 0.0;
    for (in_af, &lead) in in_af.iter_mut().zip(&leads).rev() {
        *in_af = lead > needed;
        needed = if *in_af { -CHANGE } else { CHANGE };
    }
    stretches(in_af.len(), |index| in_af[index], |_| true)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn worth(evidence: &[f32], in_af: impl Fn(usize) -> bool) -> f32 {
        let indices = 0..evidence.len();
        let changes = (indices.clone().skip(1)).filter(|&index| in_af(index) != in_af(index - 1));
        let total: f32 = indices
            .filter(|&index| in_af(index))
            .map(|index| evidence[index])
            .sum();
        total - CHANGE * changes.count() as f32
    }

    #[test]
    fn a_doubtful_stretch_is_af_only_near_other_af() {
        let doubt_after = |between: usize| {
            let parts = [(5.0, 4000), (-9.0, between), (-0.5, 200), (-9.0, 100)];
            of(&parts.map(|(each, count)| vec![each; count]).concat())
        };
        assert_eq!(doubt_after(100), [0..4000, 4100..4300]);
        assert_eq!(doubt_after(NEARBY).len(), 1);
    }

    #[test]
    fn a_stretch_takes_in_a_few_doubtful_intervals_at_its_ends() {
        let parts = [(-1.0, 100), (5.0, 100), (-1.0, 3), (-9.0, 1), (-1.0, 100)];
        let found = of(&parts.map(|(each, count)| vec![each; count]).concat());
        assert_eq!(found.len(), 1);
        assert_eq!(found[0], 100 - EDGE..203);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn no_other_path_is_worth_more(values in prop::array::uniform8(-WEIGHT..WEIGHT)) {
            // The best path changes only where the evidence does.
            const REPEATS: usize = 6;
            let evidence: Vec<f32> = values.iter().flat_map(|&each| [each; REPEATS]).collect();
            let found = best_stretches(&evidence);
            let ours = worth(&evidence, |index| found.iter().any(|each| each.contains(&index)));
            for path in 0..=u8::MAX {
                let other = worth(&evidence, |index| path >> (index / REPEATS) & 1 == 1);
                prop_assert!(ours > other - 1e-3);
            }
        }
    }
}
