//! Cuts one lead into overlapping windows, and joins what they hold into its track.

use std::collections::VecDeque;

use super::trace::{PAD, ticks};
use super::track::{Piece, SLOT, SLOT_S, State, Track};
use super::window::Analyser;
use super::{CORE, MARGIN};
use crate::averager::Averager;

/// The least number of slots in the last window, which needs beats enough to know the normal shape.
const TAIL: usize = 150;
/// Two windows may put the same peak this far apart.
const SEAM: usize = ticks(0.04);

pub(super) struct Lead {
    averager: Averager,
    /// The rate after averaging.
    rate_hz: f64,
    analyser: Analyser,
    pending: Vec<f32>,
    /// The slot at which `pending` starts.
    start: usize,
    /// The slots before this one have been analysed.
    pub analysed: usize,
    /// No peak can come before this tick.
    free: usize,
    pieces: VecDeque<Piece>,
    pub track: Track,
    pub has_ended: bool,
    /// Grows with the time for which the lead was readable, and with its clarity.
    pub merit: f64,
    /// The slots in which the heart was too fast to follow.
    pub too_fast: usize,
}

impl Lead {
    pub(super) fn new(rate_hz: f64) -> Self {
        let (averager, rate_hz) = Averager::new(rate_hz);
        Self {
            averager,
            rate_hz,
            analyser: Analyser::new(rate_hz),
            pending: Vec::new(),
            start: 0,
            analysed: 0,
            free: 0,
            pieces: VecDeque::new(),
            track: Track::default(),
            has_ended: false,
            merit: 0.0,
            too_fast: 0,
        }
    }

    pub(super) fn push(&mut self, millivolts: &[f32]) {
        self.averager.extend(&mut self.pending, millivolts);
        while self.pending.len() >= self.samples_in(MARGIN + CORE + TAIL) {
            self.take_window(self.samples_in(CORE + 2 * MARGIN), MARGIN + CORE);
            self.pending.drain(..self.samples_in(CORE));
            self.start += CORE;
        }
    }

    pub(super) fn end(&mut self) {
        if !std::mem::replace(&mut self.has_ended, true) {
            let slots = (self.pending.len() as f64 / self.rate_hz / SLOT_S).ceil();
            self.take_window(self.pending.len(), slots as usize);
        }
    }

    /// Lengthens the track to a slot, as far as the lead has been analysed.
    pub(super) fn extend_track(&mut self, slot: usize) {
        while self.track.end() < slot
            && let Some(piece) = self.pieces.pop_front()
        {
            self.track.append(piece);
        }
    }

    /// The length of the signal so far.
    pub(super) fn seconds(&self) -> f64 {
        (self.sample_at(self.start) + self.pending.len()) as f64 / self.rate_hz
    }

    fn sample_at(&self, slot: usize) -> usize {
        (slot as f64 * SLOT_S * self.rate_hz).round() as usize
    }

    /// The number of pending samples in so many slots.
    fn samples_in(&self, slots: usize) -> usize {
        self.sample_at(self.start + slots) - self.sample_at(self.start)
    }

    /// Analyses the first `length` pending samples, and takes what lies before their slot `end`.
    fn take_window(&mut self, length: usize, end: usize) {
        let start_s = (self.sample_at(self.start) as f64 + self.averager.delay()) / self.rate_hz;
        let found = self.analyser.analyse(&mut self.pending[..length]);
        let seen = |slot: usize| slot.min(found.conditions.len());
        let slots = seen(self.analysed - self.start)..seen(end);
        let conditions = found.conditions[slots.clone()].to_vec();
        let band = self.analyser.detail()[slots.start * SLOT..slots.end * SLOT].to_vec();
        let readable = conditions.iter().filter(|c| c.state == State::Readable);
        self.merit += f64::from(readable.map(|c| c.weight.sqrt().sqrt()).sum::<f32>());
        let end = self.start + end;
        if found.is_too_fast {
            self.too_fast += end - self.analysed;
        }
        let ticks = self.free.max((self.analysed * SLOT).saturating_sub(SEAM))..end * SLOT;
        let mut peaks = found.peaks;
        peaks.retain_mut(|peak| {
            peak.candidate.tick = peak.candidate.tick - PAD + self.start * SLOT;
            peak.time_s += start_s;
            ticks.contains(&peak.candidate.tick)
        });
        self.free = peaks
            .last()
            .map_or(0, |last| last.candidate.tick + SEAM + 1);
        self.analysed = end;
        self.pieces.push_back(Piece {
            end,
            peaks,
            conditions,
            band,
        });
    }
}
