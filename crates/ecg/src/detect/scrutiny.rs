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

/// Below these ratios of signal to noise, beats are doubted and matched; a slot needs beats with
/// evidence to be readable; and intervals are not fit to be measured.
const DOUBTFUL: f32 = 40.0;
const POOR: f32 = 20.0;
const UNMEASURABLE: f32 = 7.0;
/// The evidence lost for each unit of the logarithm of the shortfall from `DOUBTFUL`.
const DOUBT: f32 = 0.8;
/// Over these likenesses, a complex is spared a growing share of the doubt, up to `SPARED`.
const ALIKE: Range<f32> = 0.9..0.97;
const SPARED: f32 = 0.6;
/// The likeness of a lead that shows one shape, and that of a beat in a run, which is not doubted.
const STEADY: f32 = 0.93;
const IN_RUN: f32 = 0.95;
/// The score at which a match is as likely a beat as not, and that beyond which it gains nothing.
const EVEN_SCORE: f32 = 0.65;
const AMPLE_SCORE: f32 = 3.0;
/// The noise that a match is taken to lie in, which gives the rhythm its full say.
const MATCH_NOISE: f32 = 0.25;
/// Medians are taken over this many beats on either side.
const REACH: usize = 4;
/// An interval of this many usual ones has room for a beat.
const ROOMY: f32 = 1.7;
/// The median evidence at which beats make their slots readable.
const CONVINCING: f32 = 0.2;
/// A beat speaks for the slots this near. Further from any, a pause is being claimed.
const NEAR: usize = ticks(1.0);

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
        self.ratio(slot) >= UNMEASURABLE || self.has_steady_lead(slot)
    }

    /// Whether some lead shows beats of one shape, which need not be the normal one.
    fn has_steady_lead(&self, slot: usize) -> bool {
        let mut conditions = self.tracks.iter().map(|track| track.condition(slot));
        conditions.any(|lead| lead.state == State::Readable && lead.likeness > STEADY)
    }

    /// The runs of slots in which normal beats may be hidden.
    pub(super) fn noisy_runs(&self) -> Vec<Range<usize>> {
        let slots = self.first_slot..self.first_slot + self.ratios.len();
        track::runs(slots, |slot| self.ratio(slot) < DOUBTFUL).collect()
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
                evidence: found.score.min(AMPLE_SCORE) - EVEN_SCORE,
                noise: MATCH_NOISE,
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
        let shortfall = (DOUBTFUL / self.ratio(complex.candidate.tick / SLOT)).ln();
        let alike = ((complex.likeness - ALIKE.start) / (ALIKE.end - ALIKE.start)).clamp(0.0, 1.0);
        DOUBT * shortfall.max(0.0) * (1.0 - SPARED * alike)
    }

    fn is_in_run(&self, complex: &Complex) -> bool {
        let slot = complex.candidate.tick / SLOT;
        complex.candidate.rapid
            || complex.votes.iter().any(|vote| {
                let around = self.tracks[vote.lead].condition(slot).likeness;
                vote.peak.likeness.min(around) > IN_RUN
            })
    }

    /// In poor signal, an interval with room for a beat has likelier lost one than not.
    pub(super) fn mark_lost_beats(&mut self, beats: &[Sighting]) {
        let interval = |[a, b]: &[Sighting; 2]| (b.tick() - a.tick()) as f32;
        let intervals: Vec<f32> = beats.array_windows().map(interval).collect();
        for (pair, usual) in beats.array_windows().zip(running_median(&intervals, REACH)) {
            let place = self.place(pair[0].tick().midpoint(pair[1].tick()) / SLOT);
            let is_roomy = interval(pair) > ROOMY * usual && !pair[0].candidate.rapid;
            if is_roomy && self.ratios[place] < POOR {
                self.states[place] = self.states[place].min(State::Noisy);
            }
        }
    }

    /// Settles which of the noisy slots are readable, by the evidence of the beats around them.
    pub(super) fn judge(&mut self, beats: &[Sighting]) {
        let evidence: Vec<f32> = beats.iter().map(|beat| beat.candidate.evidence).collect();
        let typical = running_median(&evidence, REACH);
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
            let is_near = distance(nearest) < NEAR;
            if is_near && typical[nearest] > CONVINCING {
                self.states[place] = State::Readable;
            } else if self.ratio(slot) < POOR && !(is_near && self.has_steady_lead(slot)) {
                self.states[place] = State::Noisy;
            }
        }
    }
}
