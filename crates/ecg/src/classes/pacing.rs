//! Which beats a pacemaker made: those after a spike, and wide ones at a rate that no heart holds.

use std::ops::Range;

use super::families::Family;
use super::p_waves;
use super::quantiles::{median, quantile};
use super::rhythm::Intervals;
use super::shape::{Slider, View};
use super::stretch::Stretch;

/// A spike counts when this many of the nearest beats of the family, `NEAR` on either side, have one
/// at the same place. Noise does not keep its place.
const WITNESSES: usize = 2;
const NEAR: usize = 6;
const SAME_PLACE_S: f32 = 0.012;
/// A spike lies before the complex. It may pass for its start, and then lies this far within it.
const WITHIN_S: f32 = 0.032;
/// No pacemaker is faster, and a small animal's complex is as brief as a spike.
const SHORTEST_SPIKED_S: f32 = 0.3;
/// Among beats that show spikes, one that is this early and shows none is the heart's own.
const EARLY: f32 = -0.1;

/// A width that a bundle branch block seldom reaches.
const VERY_WIDE_S: f32 = 0.18;
/// A regular wide rhythm is a ventricular tachycardia when faster, and an escape when slower.
const FIXED_INTERVALS_S: Range<f32> = 0.58..1.26;
/// An interval further than this share from the family's median has a beat missing or in excess.
const STRAY: f32 = 0.15;
/// A pacemaker's intervals stay within this share of their mean, and a sinus node's do not.
const RIGID: f32 = 0.0015;
/// The number of intervals over which that is judged, and the fewest that will do.
const RIGID_BLOCK: usize = 16;
const FEWEST: usize = 6;
/// A tape's speed wavers, so there the means of up to this many intervals are compared, and there
/// must be this many means.
const TAPE_BLOCK: usize = 48;
const TAPE_MEANS: usize = 8;
/// No tape moves most intervals by more than this share. AF does.
const TAPE_WAVERING: f32 = 0.055;

/// A pacemaker fires when its interval is up, so a beat that comes then is paced or fused with a
/// paced one. These are the shares of that interval.
const DUE: Range<f32> = 0.985..1.08;
/// A shape within this distance of one that was paced before is paced at any rate.
const KNOWN: f32 = 0.08;
const MAX_KNOWN: usize = 4;

/// What is paced in a stretch.
pub(super) struct Paced {
    /// The families whose complexes a pacemaker shaped. Pacing of the atria alone shapes none.
    pub families: Vec<bool>,
    pub beats: Vec<bool>,
}

/// The paced shapes of the stretches so far, the latest last.
#[derive(Default)]
pub(super) struct Pacing(Vec<Vec<View>>);

impl Pacing {
    /// `spikes_s` is how long before each beat a spike lies, or NaN.
    pub(super) fn find(
        &mut self,
        stretch: &Stretch,
        families: &[Family],
        intervals: &Intervals,
        spikes_s: &[f32],
    ) -> Paced {
        let mut paced = Paced {
            families: vec![false; families.len()],
            beats: vec![false; stretch.len()],
        };
        let mut proven = None;
        for (index, family) in families.iter().enumerate() {
            let spiked = after_spikes(family, intervals, spikes_s);
            spiked.iter().for_each(|&beat| paced.beats[beat] = true);
            if !family.extent.is_wide() {
                continue;
            }
            let shows_spikes = 2 * spiked.len() > family.members.len();
            if shows_spikes || has_fixed_rate(stretch, family, intervals) {
                proven.get_or_insert(family);
            } else if !self.knows(family) {
                continue;
            }
            paced.families[index] = true;
            for &beat in &family.members {
                // An ectopic beat from near the electrode has the paced shape.
                paced.beats[beat] |= !shows_spikes || intervals.lateness(beat) > EARLY;
            }
        }
        if let Some(family) = proven {
            if self.0.len() == MAX_KNOWN {
                self.0.remove(0);
            }
            self.0.push(family.mean.clone());
            paced.add_fusions(family, families, intervals);
        }
        paced
    }

    fn knows(&self, family: &Family) -> bool {
        let mut shapes = self.0.iter();
        shapes.any(|shape| Slider::new(&family.mean).fit(shape).distance < KNOWN)
    }
}

impl Paced {
    /// Adds the families that come among paced beats, just when the pacemaker is due.
    fn add_fusions(&mut self, paced: &Family, families: &[Family], intervals: &Intervals) {
        let before = |family: &Family| -> Vec<f32> {
            let members = family.members.iter();
            members.filter_map(|&it| intervals.before(it)).collect()
        };
        let Some((due_s, wavering)) = spread(&before(paced)) else {
            return;
        };
        let beats = self.beats.clone();
        let is_among = |&&beat: &&usize| {
            beats[beat.saturating_sub(NEAR)..beats.len().min(beat + NEAR + 1)].contains(&true)
        };
        for (index, family) in families.iter().enumerate() {
            let count = family.members.len();
            // A wide complex is timed less exactly, and a small family's median is less sure.
            let slack = if family.extent.is_wide() { 0.03 } else { 0.0 };
            let slack = slack + (2.0 * wavering / (count as f32).sqrt()).min(0.08);
            let share = median(before(family)).unwrap_or(0.0) / due_s;
            if !self.families[index]
                && (DUE.start - slack..DUE.end + slack).contains(&share)
                && 2 * family.members.iter().filter(is_among).count() > count
            {
                self.families[index] = true;
                family.members.iter().for_each(|&it| self.beats[it] = true);
            }
        }
    }
}

/// The members that follow a spike. Sampling can miss one, so a beat that is on time also counts
/// when nearly all those around it do.
fn after_spikes(family: &Family, intervals: &Intervals, spikes_s: &[f32]) -> Vec<usize> {
    let members = &family.members;
    let near = |at: usize| at.saturating_sub(NEAR)..members.len().min(at + NEAR + 1);
    let is_spiked = |at: usize| {
        let spike_s = spikes_s[members[at]];
        let agrees =
            |&it: &usize| it != at && (spikes_s[members[it]] - spike_s).abs() < SAME_PLACE_S;
        spike_s > family.extent.before_s() - WITHIN_S
            && intervals.usual[members[at]] > SHORTEST_SPIKED_S
            && near(at).filter(agrees).count() >= WITNESSES
    };
    let spiked: Vec<bool> = (0..members.len()).map(is_spiked).collect();
    let is_paced = |&at: &usize| {
        let around = &spiked[near(at)];
        let count = around.iter().filter(|&&is| is).count();
        spiked[at] || 3 * count >= 2 * around.len() && intervals.lateness(members[at]) > EARLY
    };
    (0..members.len())
        .filter(is_paced)
        .map(|at| members[at])
        .collect()
}

/// The median, and the share of it within which most of the values lie.
fn spread(values: &[f32]) -> Option<(f32, f32)> {
    let middle = median(values.iter().copied())?;
    let deviations = values.iter().map(|value| (value / middle - 1.0).abs());
    Some((middle, quantile(deviations, 0.7)?))
}

fn has_fixed_rate(stretch: &Stretch, family: &Family, intervals: &Intervals) -> bool {
    let successive = family.members.array_windows();
    let successive = successive.filter(|&&[a, b]| a + 1 == b && intervals.before(b).is_some());
    let mut intervals_s: Vec<f32> = successive
        .map(|&[a, b]| (stretch.time_s(b) - stretch.time_s(a)) as f32)
        .collect();
    let usual_s = median(intervals_s.iter().copied()).unwrap_or(0.0);
    let all = intervals_s.len();
    if all < FEWEST || !FIXED_INTERVALS_S.contains(&usual_s) {
        return false;
    }
    // A pacemaker that follows effort holds its rate only at rest.
    let blocks = intervals_s.chunks_exact(RIGID_BLOCK.min(all));
    let spreads = blocks.filter_map(|block| Some(spread(block)?.1));
    if quantile(spreads, 0.25).is_some_and(|spread| spread < RIGID) {
        return true;
    }

    intervals_s.retain(|interval_s| (interval_s / usual_s - 1.0).abs() < STRAY);
    let count = intervals_s.len();
    if 4 * count < 3 * all || count < FEWEST {
        return false;
    }
    let block = (count / TAPE_MEANS).clamp(1, TAPE_BLOCK);
    let mean = |block: &[f32]| block.iter().sum::<f32>() / block.len() as f32;
    let means: Vec<f32> = intervals_s.chunks_exact(block).map(mean).collect();
    let wavering = spread(&intervals_s).map_or(f32::MAX, |(_, spread)| spread);
    if wavering > TAPE_WAVERING || p_waves::precede(stretch, family, intervals) == Some(true) {
        return false;
    }
    // The longer a sinus node is watched, the further it drifts.
    let drift = RIGID * (count as f32 / TAPE_MEANS as f32).powf(0.25).min(4.0);
    let is_main_rhythm = 3 * family.members.len() > stretch.len();
    let tolerance = match family.extent.width_s < VERY_WIDE_S {
        true => drift,
        // It would otherwise be taken for the sinus rhythm, which it is not.
        false if is_main_rhythm => 2.0 * drift + wavering / (block as f32).sqrt(),
        false => 2.0 * drift,
    };
    spread(&means).is_some_and(|(_, spread)| spread < tolerance)
}
