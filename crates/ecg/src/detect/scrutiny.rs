//! What is believed where all leads are noisy.
//!
//! Electrode motion looks like ventricular beats to the envelope. So the lower the ratio of signal to
//! noise, the more a beat must look like a normal one, or like its neighbour.

use std::ops::Range;

use super::candidates::{Candidate, HOPELESS};
use super::fusion::{Method, Sighting};
use super::matching::Match;
use super::trace::{running_median, ticks};
use super::track::{self, SLOT, State, Track};
use super::votes::Complex;

/// The slots of one window.
pub(super) struct Scrutiny<'a> {
    tracks: &'a [&'a Track],
    first_slot: usize,
    /// The power of the normal beat over that of the noise, summed over the leads.
    ratios: Vec<f32>,
    states: Vec<State>,
}

impl<'a> Scrutiny<'a> {
    pub(super) fn new(tracks: &'a [&'a Track], first_slot: usize, ratios: Vec<f32>) -> Self {
        let slots = first_slot..first_slot + ratios.len();
        Self {
            tracks,
            first_slot,
            ratios,
            states: slots.map(|slot| State::best(tracks, slot)).collect(),
        }
    }

    fn place(&self, slot: usize) -> usize {
        (slot.saturating_sub(self.first_slot)).min(self.ratios.len() - 1)
    }

    fn ratio(&self, slot: usize) -> f32 {
        self.ratios[self.place(slot)]
    }

    pub(super) fn state(&self, slot: usize) -> State {
        self.states[self.place(slot)]
    }

    /// Whether the intervals of a beat in a slot are fit to be measured.
    pub(super) fn is_trusted(&self, slot: usize) -> bool {
        self.ratio(slot) >= k!("TRUST", 4.0) || self.has_steady_lead(slot)
    }

    /// Whether some lead shows beats of one shape, which need not be the normal one.
    fn has_steady_lead(&self, slot: usize) -> bool {
        let mut conditions = self.tracks.iter().map(|track| track.condition(slot));
        conditions.any(|lead| lead.state == State::Readable && lead.likeness > k!("ST", 0.9))
    }

    /// The runs of slots in which normal beats may be hidden.
    pub(super) fn noisy_runs(&self) -> Vec<Range<usize>> {
        let slots = self.first_slot..self.first_slot + self.ratios.len();
        track::runs(slots, |slot| self.ratio(slot) < k!("R0", 40.0)).collect()
    }

    /// Complexes and matches in order, with their evidence on one scale.
    pub(super) fn weigh<'b>(
        &self,
        complexes: &'b [Complex<'b>],
        matches: &[Match],
    ) -> Vec<Sighting<'b>> {
        let voted = complexes.iter().map(|complex| {
            let mut candidate = complex.candidate;
            candidate.evidence -= self.doubt(complex);
            let by = Method::Votes(complex);
            Sighting { candidate, by }
        });
        let matched = matches.iter().map(|&found| Sighting {
            candidate: Candidate {
                tick: found.tick,
                evidence: found.score.min(3.0) - k!("TH", 0.6) - k!("TR", 0.0) * (k!("R2", 15.0) / self.ratio(found.tick / SLOT)).ln().max(0.0),
                noise: k!("MN", 0.25),
                ..Candidate::default()
            },
            by: Method::Match(found),
        });
        let voted = voted.filter(|each| each.candidate.evidence > HOPELESS);
        let mut all: Vec<Sighting> = voted.chain(matched).collect();
        all.sort_by_key(Sighting::tick);
        all
    }

    /// The evidence that a complex loses to the noise around it.
    fn doubt(&self, complex: &Complex) -> f32 {
        if self.is_in_run(complex) {
            return 0.0;
        }
        let shortfall = (k!("R0", 40.0) / self.ratio(complex.candidate.tick / SLOT)).ln();
        let alike = ((complex.likeness - 0.9) / 0.07).clamp(0.0, 1.0);
        k!("P", 0.8) * shortfall.max(0.0) * (1.0 - k!("K2", 0.6) * alike)
    }

    fn is_in_run(&self, complex: &Complex) -> bool {
        let slot = complex.candidate.tick / SLOT;
        complex.candidate.rapid
            || complex.votes.iter().any(|vote| {
                let around = self.tracks[vote.lead].condition(slot).likeness;
                vote.peak.likeness.min(around) > 0.95
            })
    }

    /// Settles which of the noisy slots are readable, by the evidence of the beats around them.
    pub(super) fn judge(&mut self, beats: &[Sighting]) {
        let evidence: Vec<f32> = beats.iter().map(|beat| beat.candidate.evidence).collect();
        let typical = running_median(&evidence, 4);
        let mut nearest = 0;
        for slot in self.noisy_runs().into_iter().flatten() {
            let tick = slot * SLOT + SLOT / 2;
            let distance = |i: usize| beats.get(i).map_or(usize::MAX, |b| b.tick().abs_diff(tick));
            while nearest + 1 < beats.len() && distance(nearest + 1) <= distance(nearest) {
                nearest += 1;
            }
            let place = self.place(slot);
            if !matches!(self.states[place], State::Readable | State::Noisy) {
                continue;
            }
            if distance(nearest) < ticks(1.0) && typical[nearest] > k!("E0", 0.2) {
                self.states[place] = State::Readable;
            } else if self.ratio(slot) < k!("DD", 20.0) && (distance(nearest) > ticks(1.2) || !self.has_steady_lead(slot)) {
                self.states[place] = State::Noisy;
            }
        }
    }
}
