//! New intervals for an isolated artefact.

use std::ops::Range;

use crate::{Artefact, Beats};

/// The most intervals that one repair replaces or makes: two ectopic beats in a row spoil three.
const LONGEST: usize = 3;
/// How far the parts of a split or joined stretch may lie from the intervals beside it.
const FIT: f64 = 0.2;

/// The intervals that replace a stretch of artefacts, or `None` when it must become a gap.
pub(super) fn replacement(
    beats: &Beats,
    artefacts: &[Option<Artefact>],
    stretch: Range<usize>,
) -> Option<Vec<f64>> {
    let lost =
        |artefact: &Option<_>| matches!(artefact, Some(Artefact::Dropout | Artefact::Excluded));
    if stretch.len() > LONGEST || artefacts[stretch.clone()].iter().any(lost) {
        return None;
    }
    let good = |index: usize| {
        artefacts[index]
            .is_none()
            .then(|| beats.intervals_ms[index])
    };
    let before = |index: usize| beats.follows_on(index).then(|| good(index - 1)).flatten();
    let from = |index: usize| beats.follows_on(index).then(|| good(index)).flatten();
    let (left, right) = (before(stretch.start)?, from(stretch.end)?);

    let total_ms: f64 = beats.intervals_ms[stretch.clone()].iter().sum();
    let level_ms = (left + right) / 2.0;
    let room = total_ms / level_ms;
    let count = room.round().max(1.0) as usize;
    let interpolated = |count| {
        let outer = before(stretch.start - 1).zip(from(stretch.end + 1));
        interpolate(left, right, outer, count)
    };
    let intervals_ms = if count != stretch.len() && (room / count as f64 - 1.0).abs() < FIT {
        // An ectopic beat may reset the sinus node, so its time says nothing of the sinus intervals.
        let is_ectopy = artefacts[stretch.clone()].contains(&Some(Artefact::Ectopic));
        (count <= LONGEST).then(|| match is_ectopy {
            true => interpolated(count),
            false => vec![total_ms / count as f64; count],
        })?
    } else if (room - stretch.len() as f64).abs() < 0.75 {
        interpolated(stretch.len())
    } else {
        return None;
    };
    let recorded = |interval_ms| on_grid(interval_ms, beats.resolution_ms, [left, right]);
    Some(intervals_ms.into_iter().map(recorded).collect())
}

/// The cubic through two good intervals on each side, kept within their range; with only one on a
/// side, the straight line.
fn interpolate(left: f64, right: f64, outer: Option<(f64, f64)>, count: usize) -> Vec<f64> {
    let span = (count + 1) as f64;
    let slope = (right - left) / span;
    let at = |x: f64| {
        let line = left + slope * x;
        let Some((far_left, far_right)) = outer else {
            return line;
        };
        // Newton's form on the nodes 0, span, -1 and span + 1.
        let bend_left = (slope - (left - far_left)) / (span + 1.0);
        let bend_right = (far_right - right - slope) / (span + 1.0);
        let bend = bend_left + (bend_right - bend_left) * (x + 1.0) / (span + 2.0);
        let least = left.min(right).min(far_left).min(far_right);
        let most = left.max(right).max(far_left).max(far_right);
        (line + bend * x * (x - span)).clamp(least, most)
    };
    (1..=count).map(|x| at(x as f64)).collect()
}

/// A value that the recorder could have written. One between its steps would be a nearer neighbour
/// to other intervals than any that was measured, and distort what is made of small distances.
fn on_grid(interval_ms: f64, resolution_ms: f64, neighbours_ms: [f64; 2]) -> f64 {
    if resolution_ms <= 0.0 {
        return interval_ms;
    }
    let snap = |ms: f64| (ms / resolution_ms).round() * resolution_ms;
    // A file may round the recorder's steps to whole milliseconds.
    if neighbours_ms.iter().all(|ms| ms.fract() == 0.0)
        && neighbours_ms.iter().any(|&ms| snap(ms) != ms)
    {
        snap(interval_ms).round()
    } else {
        snap(interval_ms)
    }
}
