//! What the network is told about each interval. scripts/fitting/af_features.py is its twin.
//!
//! An interval's level is its logarithm, so a difference of levels is a ratio at any heart rate.

use std::f32::consts::LN_2;

use super::Interval;

pub(super) const COUNT: usize = 24;
/// The intervals on each side that give the local median.
const NEAR: usize = 4;
/// The intervals on each side among which a pattern is looked for again.
const SEARCHED: usize = 32;
/// No feature depends on an interval farther away than this.
pub(super) const REACH: usize = SEARCHED + 1;
/// The differences of level up to which one, two and three intervals in a row are alike.
const TOLERANCES: [f32; 3] = [0.03, 0.06, 0.1];

/// The logarithm is `libm`'s, because the system's may round in another way on another machine.
fn level(ms: f32) -> f32 {
    libm::logf(ms / 800.0)
}

/// Bounds a difference, so that a missed beat weighs little more than a premature one.
fn signed(difference: f32) -> f32 {
    1.5 * difference / (difference.abs() + 0.08)
}

fn size(difference: f32) -> f32 {
    2.0 * signed(difference).abs() - 1.0
}

/// Needs more than [`NEAR`] intervals.
pub(super) fn of(intervals: &[Interval]) -> Vec<[f32; COUNT]> {
    let last = intervals.len() - 1;
    let mirrored = (1..=NEAR).rev().chain(0..=last);
    let mirrored = mirrored.chain((last - NEAR..last).rev());
    let padded_ms: Vec<f32> = mirrored.map(|index| intervals[index].ms).collect();
    let levels: Vec<f32> = padded_ms.iter().copied().map(level).collect();
    let with_neighbours = &levels[NEAR - 1..levels.len() - NEAR + 1];
    let describe = |(index, around): (usize, &[f32; 2 * NEAR + 1])| {
        let [before, own, after] = [around[NEAR - 1], around[NEAR], around[NEAR + 1]];
        let median = *{ *around }.select_nth_unstable_by(NEAR, f32::total_cmp).1;
        let joined = level(padded_ms[index + NEAR] + padded_ms[index + NEAR + 1]) - median;
        let searched = index.saturating_sub(SEARCHED)..=last.min(index + SEARCHED) + 2;
        let like = Recurrence::of(&with_neighbours[searched], index.min(SEARCHED));
        let against_spread = |step: f32| 3.0 * step / (step + like.spread + 0.005) - 1.0;
        [
            2.0 * own,
            2.0 * median,
            signed(own - median),
            size(own - median),
            signed(own - before),
            signed(after - own),
            // Bigeminy, trigeminy and breathing repeat after a few beats.
            size(own - before),
            size(own - around[NEAR - 2]),
            size(own - around[NEAR - 3]),
            size(own - around[NEAR - 4]),
            // Sinus rhythm changes smoothly.
            size((before + after) / 2.0 - own),
            // A premature beat and its pause make two usual intervals.
            size(joined - LN_2),
            // An extra beat halves a usual interval, and a missed beat doubles one.
            size(joined.abs().min((own - LN_2 - median).abs())),
            2.0 * like.rank,
            3.0 * like.shares[0].sqrt() - 1.0,
            3.0 * like.shares[1].sqrt() - 1.0,
            3.0 * like.shares[2].sqrt() - 1.0,
            size(2.0 * like.nearest_pair),
            size(2.0 * like.nearest_triple),
            size(like.spread),
            against_spread((own - before).abs()),
            against_spread(like.nearest_triple),
            f32::from(intervals[index].ends_wide),
            f32::from(intervals[index].starts_wide),
        ]
    };
    levels.array_windows().enumerate().map(describe).collect()
}

/// How like the others around it an interval is. Ectopy repeats its patterns, and AF does not.
struct Recurrence {
    /// From -1 for the shortest to 1 for the longest.
    rank: f32,
    /// The mean distance to the others.
    spread: f32,
    /// The shares that are alike: alone, with the interval before, and with both neighbours.
    shares: [f32; 3],
    nearest_pair: f32,
    nearest_triple: f32,
}

impl Recurrence {
    /// Compares the three levels from `place` on with every other three in a row.
    fn of(levels: &[f32], place: usize) -> Self {
        let [before, own, after] = [levels[place], levels[place + 1], levels[place + 2]];
        let (mut rank, mut spread, mut matches) = (0.0, 0.0, [0.0; 3]);
        let (mut nearest_pair, mut nearest_triple) = (1.0_f32, 1.0_f32);
        let earlier = levels[..place + 2].array_windows::<3>();
        for other in earlier.chain(levels[place + 1..].array_windows()) {
            let single = (own - other[1]).abs();
            let pair = single.max((before - other[0]).abs());
            let triple = pair.max((after - other[2]).abs());
            rank += (own - other[1]) / (single + 0.01);
            spread += single;
            for (length, distance) in [single, pair, triple].into_iter().enumerate() {
                matches[length] += (1.0 - distance * TOLERANCES[length].recip()).max(0.0);
            }
            nearest_pair = nearest_pair.min(pair);
            nearest_triple = nearest_triple.min(triple);
        }
        let others = (levels.len() - 3) as f32;
        Self {
            rank: rank / others,
            spread: spread / others,
            shares: matches.map(|total| total / others),
            nearest_pair,
            nearest_triple,
        }
    }
}
