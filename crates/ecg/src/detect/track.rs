//! What one lead shows: the waves that may be beats, and how far it can be trusted at each time.

use std::ops::Range;

use super::candidates::Candidate;
use super::trace::{TICKS_PER_S, ticks};

/// A lead's condition is kept for slots of this many ticks.
pub(super) const SLOT: usize = ticks(0.2);
pub(super) const SLOT_S: f64 = SLOT as f64 / TICKS_PER_S;

/// A peak of one lead's envelope.
#[derive(Debug, Clone, Copy)]
pub(super) struct Peak {
    pub candidate: Candidate,
    /// The time of its main wave.
    pub time_s: f64,
    /// With the normal shape.
    pub correlation: f32,
    /// With the normal shape or the beat before it, whichever is the better.
    pub likeness: f32,
    /// Whether it is normal, but timed by another wave than the normal beat before it.
    pub retimed: bool,
}

/// Of several leads, the one with the greatest state speaks for all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    /// Missing, flat or clipped.
    Dead,
    Noisy,
    Calibration,
    /// A beat would be seen.
    Readable,
}

impl State {
    pub(super) fn best(tracks: &[&Track], slot: usize) -> Self {
        let states = tracks.iter().map(|track| track.condition(slot).state);
        states.max().unwrap_or(Self::Dead)
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Condition {
    pub state: State,
    /// The lead's say among the others.
    pub weight: f32,
    /// How much its beats nearby are like a shape that recurs.
    pub likeness: f32,
    /// Whether it has no beat for seconds: the heart pauses, or the lead is off.
    pub is_silent: bool,
}

impl Condition {
    pub(super) const DEAD: Self = Self {
        state: State::Dead,
        weight: 0.0,
        likeness: 0.0,
        is_silent: false,
    };

    pub(super) fn is_beating(&self) -> bool {
        self.state == State::Readable && !self.is_silent
    }
}

/// The slots that a stretch touches, of the first `count`.
pub(super) fn slots(seconds: &Range<f64>, count: usize) -> Range<usize> {
    let end = ((seconds.end / SLOT_S) as usize + 1).min(count);
    ((seconds.start / SLOT_S) as usize).min(end)..end
}

/// The longest runs of slots that pass a test.
pub(super) fn runs(
    mut slots: Range<usize>,
    passes: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let start = slots.find(|&slot| passes(slot))?;
        Some(start..slots.find(|&slot| !passes(slot)).unwrap_or(slots.end))
    })
}

/// What one window adds to a track. It lacks the conditions and band of a window without signal, so
/// that a long gap takes no room while it waits for the other leads.
pub(super) struct Piece {
    /// The slot before which it ends.
    pub end: usize,
    pub peaks: Vec<Peak>,
    pub conditions: Vec<Condition>,
    pub band: Vec<f32>,
}

/// The part of a lead that has been analysed and is still needed. Ticks and slots count from the
/// start of the recording.
#[derive(Default)]
pub(super) struct Track {
    peaks: Vec<Peak>,
    conditions: Vec<Condition>,
    /// A value for each tick of those slots.
    band: Vec<f32>,
    first_slot: usize,
}

impl Track {
    /// The first slot that has not been analysed.
    pub(super) fn end(&self) -> usize {
        self.first_slot + self.conditions.len()
    }

    pub(super) fn append(&mut self, piece: Piece) {
        let count = piece.end - self.first_slot;
        self.peaks.extend(piece.peaks);
        self.conditions.extend(piece.conditions);
        self.conditions.resize(count, Condition::DEAD);
        self.band.extend(piece.band);
        self.band.resize(count * SLOT, 0.0);
    }

    pub(super) fn condition(&self, slot: usize) -> Condition {
        let place = slot.wrapping_sub(self.first_slot);
        *self.conditions.get(place).unwrap_or(&Condition::DEAD)
    }

    /// Takes away the lead's say in some slots.
    pub(super) fn set_aside(&mut self, slots: Range<usize>) {
        let [from, to] = [slots.start, slots.end]
            .map(|slot| slot.clamp(self.first_slot, self.end()) - self.first_slot);
        self.conditions[from..to].fill(Condition::DEAD);
    }

    pub(super) fn band(&self, ticks: Range<usize>) -> Option<&[f32]> {
        let start = ticks.start.checked_sub(self.first_slot * SLOT)?;
        self.band.get(start..start + ticks.len())
    }

    pub(super) fn peaks_before(&self, slot: usize) -> &[Peak] {
        let is_before = |peak: &Peak| peak.candidate.tick < slot * SLOT;
        &self.peaks[..self.peaks.partition_point(is_before)]
    }

    pub(super) fn forget_before(&mut self, slot: usize) {
        self.peaks.drain(..self.peaks_before(slot).len());
        let count = slot.min(self.end()) - self.first_slot;
        self.conditions.drain(..count);
        self.band.drain(..count * SLOT);
        self.first_slot += count;
    }
}
