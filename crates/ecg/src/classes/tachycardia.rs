//! Runs of fast beats that start and stop at once. The sinus node needs several beats for either.
//!
//! Such a run can last for hours and sets the usual interval itself, so it is looked for in the whole
//! recording, and not by the trees.

use std::ops::Range;

use super::quantiles::{median, quantile};

/// The rhythm on either side of an edge is the median of this many intervals.
const SIDE: usize = 7;
/// At an edge, the intervals of the run are under this share of those outside it.
const JUMP: f32 = 0.72;
/// One step of the edge alone reaches this share, and the run's first interval is at most this much
/// longer than its others. The sinus node closes in on a new rate step by step.
const STEP: f32 = 0.78;
const WARM_UP: f32 = 1.15;
/// A run has no longer intervals: 110 a minute.
const LONGEST_S: f32 = 0.545;
/// A run is this much faster than the slower part of the recording. So a baby's sinus rhythm between
/// two spells of block is none.
const SLOWER_PART: f32 = 0.7;
const FASTER: f32 = 0.8;
/// A run's rate stays within this factor of that at its start. That of exercise does not.
const DRIFT: f32 = 1.3;
/// A run is regular: half of its intervals differ from the next by less than this share.
const UNREST: f32 = 0.05;

/// For each beat, whether it is in a run. `intervals_s` end at the beats, and are `None` across a gap.
pub(super) fn find(intervals_s: &[Option<f32>]) -> Vec<bool> {
    let longest_s = LONGEST_S.min(FASTER * slow_interval_s(intervals_s));
    let mut inside = vec![false; intervals_s.len()];
    for run in runs(intervals_s, longest_s) {
        inside[run].fill(true);
    }
    // Backwards too, for a run that had begun before the recording or a gap.
    let reversed: Vec<_> = intervals_s.iter().rev().copied().collect();
    for run in runs(&reversed, longest_s) {
        inside[reversed.len() - run.end..reversed.len() - run.start].fill(true);
    }
    inside
}

/// By time, not by count, since a run holds many beats.
fn slow_interval_s(intervals_s: &[Option<f32>]) -> f32 {
    let (mut elapsed_s, mut each_second) = (0.0, Vec::new());
    for &interval_s in intervals_s.iter().flatten() {
        elapsed_s += f64::from(interval_s);
        each_second.resize(elapsed_s as usize, interval_s);
    }
    quantile(each_second, SLOWER_PART).unwrap_or(0.0)
}

fn runs(intervals_s: &[Option<f32>], longest_s: f32) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::new(), SIDE);
    while start < intervals_s.len() {
        let is_fast = intervals_s[start].is_some_and(|it| it < longest_s);
        match is_fast.then(|| end_of_run(intervals_s, start, longest_s)) {
            Some(Some(end)) => {
                runs.push(start..end);
                start = end;
            }
            _ => start += 1,
        }
    }
    runs
}

/// `None` unless a run starts here, and stops at once or out of sight.
fn end_of_run(intervals_s: &[Option<f32>], start: usize, longest_s: f32) -> Option<usize> {
    let side = |first: usize| {
        let side = intervals_s.get(first..first + SIDE)?;
        median(side.iter().flatten().copied()).filter(|_| !side.contains(&None))
    };
    let is_jump = |fast_s: f32, slow_s: f32| fast_s < JUMP * slow_s;
    // The change takes two beats at most.
    let [a, b, own_s] = [2, 1, 0].map(|back| intervals_s[start - back]);
    let (just_before_s, own_s) = (a?.max(b?), own_s?);
    if !is_jump(own_s, just_before_s) || (b? / a?).min(own_s / b?) > STEP {
        return None;
    }
    let first_s = side(start).filter(|&it| it < longest_s && own_s < WARM_UP * it)?;
    if !is_jump(first_s, side(start - SIDE)?) || !is_jump(first_s, just_before_s) {
        return None;
    }

    let (mut level_s, mut end) = (first_s, start + 1);
    while let Some(&Some(interval_s)) = intervals_s.get(end) {
        // One long interval is a beat that was missed, or the pause after a ventricular one.
        let after = intervals_s[end..].iter().take(3).flatten().copied();
        if !is_jump(level_s, interval_s) {
            level_s += 0.15 * (interval_s - level_s);
        } else if median(after).is_some_and(|it| FASTER * it > level_s) {
            let last = intervals_s[end - 2..=end].array_windows();
            last.filter_map(|&[a, b]| Some(a? / b?))
                .find(|&step| step < STEP)?;
            break;
        }
        if !(first_s / DRIFT..first_s * DRIFT).contains(&level_s) {
            return None;
        }
        end += 1;
    }
    let pairs = intervals_s[start..end].array_windows();
    let unrest = median(pairs.filter_map(|&[a, b]| Some((a? / b? - 1.0).abs())))?;
    (end - start >= SIDE && unrest < UNREST).then_some(end)
}
