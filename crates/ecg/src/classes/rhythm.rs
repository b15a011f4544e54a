//! When each beat comes, against the rhythm around it.

use std::ops::Range;

use super::quantiles::{median, running};

/// The usual interval is a median over this many beats on either side. A run of ectopic beats can
/// fill that span, so there is a wider one.
const REACH: usize = 8;
const WIDE_REACH: usize = 40;
/// The sinus node seldom shortens its interval to under this share from one beat to the next.
const SUDDEN: f32 = 0.82;
/// The changes from one interval to the next that count as gradual.
const GRADUAL: Range<f32> = 0.04..0.2;

/// The intervals of a stretch, in seconds.
pub(super) struct Intervals {
    /// Before each beat, and after the last. `None` across a gap and at the ends of the recording.
    known: Vec<Option<f32>>,
    /// The local median of the means of two successive intervals, which bigeminy does not upset.
    pub usual: Vec<f32>,
}

impl Intervals {
    pub(super) fn new(known: Vec<Option<f32>>) -> Self {
        let means = known.array_windows().map(|&[a, b]| Some((a? + b?) / 2.0));
        let any = median(known.iter().flatten().copied()).unwrap_or(1.0);
        Self {
            usual: running(means, REACH, 0.5, any),
            known,
        }
    }

    pub(super) fn before(&self, beat: usize) -> Option<f32> {
        *self.known.get(beat)?
    }

    /// The logarithm of the beat's interval over the usual one: negative when it is early.
    pub(super) fn lateness(&self, beat: usize) -> f32 {
        self.before(beat)
            .map_or(0.0, |it| (it / self.usual[beat]).ln())
    }
}

/// The timing of one beat. All but `interval_s` and the shares are logarithms of ratios.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub interval_s: f32,
    /// The five intervals from the third before the beat to the second after it, over the local
    /// interval between normal beats. The beat's own is in the middle.
    pub around: [f32; 5],
    /// The beat's interval over the median of the wider span, over its long intervals, and over
    /// the median of the stretch.
    pub to_wide: f32,
    pub to_long: f32,
    pub to_stretch: f32,
    /// The beat's interval over the nearest ones between normal beats, however far off those are.
    pub to_normal: f32,
    /// The share of the beats next to it that are not of a normal shape.
    pub odd_share: f32,
    /// The beat's interval over the last one before a sudden speeding up, and over the first one after
    /// a sudden slowing. Both are negative all through a run that starts and ends abruptly.
    pub to_entry: f32,
    pub to_exit: f32,
    /// The median and the lower quartile of the change from one normal interval to the next.
    pub unrest: f32,
    pub least_unrest: f32,
    /// The same median over a wider span.
    pub wide_unrest: f32,
    /// The share of the changes around it that are neither slight nor sudden. Breathing makes many
    /// such, and ectopic beats few.
    pub gradual_share: f32,
    /// The beat's interval over the longest between normal beats, shortly before and after it.
    pub to_longest: [f32; 2],
    /// The largest single step by which the intervals fell since that before it.
    pub steepest_fall: f32,
}

/// `is_normal` says which beats have a normal shape.
pub(super) fn timings(intervals: &Intervals, is_normal: &[bool]) -> Vec<Timing> {
    let beats = || 0..is_normal.len();
    let normal = |beat: usize| {
        let ends = is_normal.get(beat.checked_sub(1)?..=beat)?;
        intervals.before(beat).filter(|_| ends == [true; 2])
    };
    // From one normal beat to the next but one, whatever lies between them.
    let pair = |beat: usize| {
        let ends = is_normal.get(beat.checked_sub(1)?..=beat + 1)?;
        let mean = (intervals.before(beat)? + intervals.before(beat + 1)?) / 2.0;
        (ends[0] && ends[2]).then_some(mean)
    };
    let pair_or_usual = |beat: usize| pair(beat).or(Some(intervals.usual[beat]));
    let local = running(beats().map(pair_or_usual), REACH, 0.5, 1.0);
    let wide = running(beats().map(pair_or_usual), WIDE_REACH, 0.5, 1.0);
    let long = running(beats().map(pair_or_usual), WIDE_REACH, 0.85, 1.0);
    let whole = median(local.iter().copied()).unwrap_or(1.0);
    let change = |beat: usize| Some((normal(beat)? / normal(beat + 1)?).ln().abs());
    let changes: Vec<Option<f32>> = beats().map(change).collect();
    let unrest = running(changes.iter().copied(), WIDE_REACH / 2, 0.5, 0.03);
    let least_unrest = running(changes.iter().copied(), WIDE_REACH / 2, 0.25, 0.015);
    let wide_unrest = running(changes.iter().copied(), 2 * WIDE_REACH, 0.5, 0.03);
    let is_gradual = |change: &Option<f32>| change.is_some_and(|it| GRADUAL.contains(&it));
    let mut gradual_before = vec![0.0];
    for (beat, change) in changes.iter().enumerate() {
        gradual_before.push(gradual_before[beat] + f32::from(is_gradual(change)));
    }
    let normals: Vec<f32> = beats().map(|beat| normal(beat).unwrap_or(0.0)).collect();
    let nearest_normal = running(beats().map(normal), REACH, 0.5, whole);
    let entries = held(intervals, &local, beats());
    let mut exits = held(intervals, &local, beats().rev());
    exits.reverse();

    let timing = |beat: usize| {
        let interval = |at: Option<usize>| at.and_then(|at| intervals.before(at));
        let own = intervals.before(beat).unwrap_or(local[beat]);
        let near = |reach: usize| beat.saturating_sub(reach)..normals.len().min(beat + reach + 1);
        let longer = |best: usize, it: usize| {
            if normals[it] >= normals[best] {
                it
            } else {
                best
            }
        };
        let longest =
            [near(REACH).start..beat, beat..near(REACH).end].map(|it| it.fold(beat, longer));
        let falls =
            (longest[0]..beat).filter_map(|it| Some(intervals.before(it + 1)? / normal(it)?));
        let span = near(WIDE_REACH);
        let odd = near(REACH / 2).filter(|&it| it != beat && !is_normal[it]);
        Timing {
            to_normal: (own / nearest_normal[beat]).ln(),
            odd_share: odd.count() as f32 / REACH as f32,
            wide_unrest: wide_unrest[beat],
            gradual_share: (gradual_before[span.end] - gradual_before[span.start])
                / span.len() as f32,
            to_longest: longest.map(|it| (own / normals[it].max(own)).ln()),
            steepest_fall: falls.fold(1.0, f32::min).ln(),
            interval_s: own,
            around: [-2, -1, 0, 1, 2].map(|by| {
                interval(beat.checked_add_signed(by)).map_or(0.0, |it| (it / local[beat]).ln())
            }),
            to_wide: (own / wide[beat]).ln(),
            to_long: (own / long[beat]).ln(),
            to_stretch: (own / whole).ln(),
            to_entry: (own / entries[beat]).ln(),
            to_exit: (own / exits[beat]).ln(),
            unrest: unrest[beat],
            least_unrest: least_unrest[beat],
        }
    };
    beats().map(timing).collect()
}

/// Follows the intervals through the beats in the given order, but not into a sudden speeding up.
/// A pause draws it no higher than the local interval.
fn held(intervals: &Intervals, local: &[f32], beats: impl Iterator<Item = usize>) -> Vec<f32> {
    let mut level = None;
    let follow = |beat: usize| {
        let before = *level.get_or_insert(local[beat]);
        let interval = intervals.before(beat).unwrap_or(before);
        if interval > SUDDEN * before {
            level = Some(0.5 * (before + interval.min(before.max(1.05 * local[beat]))));
        } else if local[beat] > 0.6 {
            // No tachycardia is this slow, so the level itself is in doubt.
            level = Some(before + 0.1 * (local[beat] - before));
        }
        before
    };
    beats.map(follow).collect()
}
