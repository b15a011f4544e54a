//! Leads that do not show the heart that the others show, and so must have no say.

use std::ops::Range;

use super::families::KIN;
use super::track::{Peak, SLOT, Track};
use super::votes::SAME_COMPLEX;

/// A silent lead has come off when another shows beats in this many of its slots, 2 s.
const OUTLIVED: usize = 10;
/// The fewest clear beats from which two leads are found to disagree.
const LEAST_BEATS: usize = 3;

pub(super) fn set_aside_strays(tracks: &mut [&mut Track], slots: &Range<usize>) {
    let is_beating = |slot: &usize| tracks.iter().any(|t| t.condition(*slot).is_beating());
    let mut strays = Vec::new();
    for (lead, track) in tracks.iter().enumerate() {
        let silences = super::track::runs(slots.clone(), |slot| track.condition(slot).is_silent);
        let off = silences.filter(|run| run.clone().filter(is_beating).count() >= OUTLIVED);
        strays.extend(off.map(|run| (lead, run)));
    }
    let say = |track: &Track| -> f32 { slots.clone().map(|s| track.condition(s).weight).sum() };
    let says = tracks.iter().map(|track| (say(track), &**track));
    if let Some((_, clearest)) = says.rev().max_by(|a, b| a.0.total_cmp(&b.0)) {
        for (lead, track) in tracks.iter().enumerate() {
            if !std::ptr::eq(*track, clearest)
                && misses_most(clearest, track, slots.end)
                && misses_most(track, clearest, slots.end)
            {
                strays.push((lead, slots.clone()));
            }
        }
    }
    for (lead, slots) in strays {
        tracks[lead].set_aside(slots);
    }
}

/// Whether a lead's beats come at other times than the clear beats of another, as a pulse wave's do,
/// or those of a strip that was recorded later.
fn misses_most(track: &Track, other: &Track, end: usize) -> bool {
    let own = track.peaks_before(end);
    let is_clear = |peak: &&Peak| {
        let slot = peak.candidate.tick / SLOT;
        peak.candidate.evidence > 0.0
            && peak.correlation >= KIN
            && track.condition(slot).is_beating()
            && other.condition(slot).is_beating()
    };
    let (mut next, mut seen, mut missed) = (0, 0, 0);
    for peak in other.peaks_before(end).iter().filter(is_clear) {
        let tick = peak.candidate.tick;
        while (own.get(next)).is_some_and(|own| own.candidate.tick + SAME_COMPLEX < tick) {
            next += 1;
        }
        let mut near =
            (own[next..].iter()).take_while(|own| own.candidate.tick <= tick + SAME_COMPLEX);
        if near.any(|own| own.candidate.evidence > 0.0) {
            seen += 1;
        } else {
            missed += 1;
        }
    }
    missed >= LEAST_BEATS && missed > seen
}
