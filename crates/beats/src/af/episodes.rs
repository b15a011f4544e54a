//! From the log odds of single intervals to stretches of AF.

use std::ops::Range;

use crate::rhythm::stretches;

/// The log odds that an interval needs to speak for AF.
const THRESHOLD: f32 = 0.0;
/// The most that one interval weighs, for AF or against it.
const WEIGHT: f32 = 3.0;
/// The evidence that an onset or an end must be worth.
const CHANGE: f32 = 12.0;

/// The stretches with the most evidence in all, less the cost of their onsets and ends (Viterbi's
/// algorithm). A recording may start and end in either rhythm.
pub(super) fn of(log_odds: &[f32]) -> Vec<Range<usize>> {
    // How far the best path that is in AF at each interval leads the best one that is not.
    let lead = |so_far: &mut f32, log_odds: &f32| {
        *so_far = so_far.clamp(-CHANGE, CHANGE) + (log_odds - THRESHOLD).clamp(-WEIGHT, WEIGHT);
        Some(*so_far)
    };
    let leads: Vec<f32> = log_odds.iter().scan(0.0, lead).collect();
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

    fn worth(log_odds: &[f32], in_af: impl Fn(usize) -> bool) -> f32 {
        let indices = 0..log_odds.len();
        let changes = (indices.clone().skip(1)).filter(|&index| in_af(index) != in_af(index - 1));
        let evidence = |index: usize| (log_odds[index] - THRESHOLD).clamp(-WEIGHT, WEIGHT);
        let total: f32 = indices.filter(|&index| in_af(index)).map(evidence).sum();
        total - CHANGE * changes.count() as f32
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn no_other_path_is_worth_more(values in prop::array::uniform8(-5.0..5.0_f32)) {
            // The best path changes only where the evidence does.
            const REPEATS: usize = 9;
            let log_odds: Vec<f32> = values.iter().flat_map(|&each| [each; REPEATS]).collect();
            let found = of(&log_odds);
            let ours = worth(&log_odds, |index| found.iter().any(|each| each.contains(&index)));
            for path in 0..=u8::MAX {
                let other = worth(&log_odds, |index| path >> (index / REPEATS) & 1 == 1);
                prop_assert!(ours > other - 1e-3);
            }
        }
    }
}
