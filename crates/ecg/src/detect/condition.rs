//! How far one lead can be trusted in each slot, judged by the beats that it would give on its own.

use super::candidates::{Background, Candidate};
use super::trace::{self, PAD, running_median, ticks};
use super::track::{self, Condition, SLOT, State};

/// A lead's likeness is the median over this many beats on either side.
const REACH: usize = 3;
/// Below this share of the complexes' level, less noise makes a lead no better.
const AMPLE_QUIET: f32 = 0.04;
const LEAST_LIKENESS: f32 = 0.3;
/// The share of its say that a noisy lead keeps.
const NOISY_WEIGHT: f32 = 0.2;
/// A lead that shows no beat for this long may have come off, and keeps this share of its say
/// further than `BESIDE` from its beats.
const SILENT: usize = ticks(2.0);
const BESIDE: usize = ticks(0.3);
const SILENT_WEIGHT: f32 = 0.05;
/// A beat's waves lie between these times from its middle, and its complex within the third.
const BEFORE_S: f64 = 0.3;
const AFTER_S: f64 = 0.6;
const COMPLEX_S: f64 = 0.08;

#[derive(Clone, Copy)]
pub(super) struct OwnBeat {
    pub candidate: Candidate,
    /// Its correlation with a shape that recurs.
    pub likeness: f32,
    pub is_noisy: bool,
}

impl OwnBeat {
    fn tick(&self) -> usize {
        self.candidate.tick
    }
}

/// Fills in a lead's conditions from its noise floor and the beats on either side of each slot.
pub(super) fn judge(beats: &[OwnBeat], background: &Background, conditions: &mut [Condition]) {
    let likenesses: Vec<f32> = beats.iter().map(|beat| beat.likeness).collect();
    let likenesses = running_median(&likenesses, REACH);
    let mut next = 0;
    for (slot, condition) in conditions.iter_mut().enumerate() {
        let tick = PAD + slot * SLOT + SLOT / 2;
        while beats.get(next).is_some_and(|beat| beat.tick() < tick) {
            next += 1;
        }
        let sides = next.saturating_sub(1)..(next + 1).min(beats.len());
        let distance = |index: usize| beats[index].tick().abs_diff(tick);
        let Some(nearest) = sides.clone().min_by_key(|&index| distance(index)) else {
            (condition.state, condition.is_silent) = (State::Readable, true);
            continue;
        };
        let (state, share) = match beats[nearest].is_noisy {
            true => (State::Noisy, NOISY_WEIGHT),
            false => (State::Readable, 1.0),
        };
        let is_silent = distance(nearest) > BESIDE && sides.map(distance).sum::<usize>() > SILENT;
        let share = share * if is_silent { SILENT_WEIGHT } else { 1.0 };
        let likeness = likenesses[nearest];
        let clarity =
            likeness.max(LEAST_LIKENESS).powi(2) / (background.noise_at(tick) + AMPLE_QUIET);
        *condition = Condition {
            state,
            weight: share * clarity * clarity,
            likeness,
            is_silent,
        };
    }
}

/// Marks the silences in which the line moves by more than a complex is high. They are no pauses of
/// the heart, but the work of a blocked amplifier, or of the mains in a loose electrode.
pub(super) fn mark_restless_silences(
    beats: &[OwnBeat],
    samples: &[f32],
    rate_hz: f64,
    conditions: &mut [Condition],
) {
    let swing = |from_s: f64, to_s: f64| {
        let [from, to] = [from_s, to_s].map(|s| ((s * rate_hz) as usize).min(samples.len()));
        let part = samples[from..to].iter().copied();
        part.clone().fold(f32::MIN, f32::max) - part.fold(f32::MAX, f32::min)
    };
    let time_s = |beat: &OwnBeat| trace::seconds(beat.tick() as f64);
    let height = |beat: &OwnBeat| swing(time_s(beat) - COMPLEX_S, time_s(beat) + COMPLEX_S);
    for next in 0..=beats.len() {
        let (before, after) = (beats[..next].last(), beats.get(next));
        let from_s = before.map_or(0.0, time_s);
        let to_s = after.map_or(samples.len() as f64 / rate_hz, time_s);
        if ticks(to_s - from_s) <= SILENT {
            continue;
        }
        let least = before
            .into_iter()
            .chain(after)
            .map(height)
            .fold(f32::MAX, f32::min);
        // The jumps at either end pass for beats, or bend those that are there.
        let slots = track::slots(&(from_s - BEFORE_S..to_s + BEFORE_S), conditions.len());
        let has_pulses = conditions[slots.clone()]
            .iter()
            .any(|each| each.state == State::Calibration);
        if !has_pulses && swing(from_s + AFTER_S, to_s - BEFORE_S) > least {
            conditions[slots].fill(Condition::DEAD);
        }
    }
}
