//! The analysis of one window of one lead, from its samples to its peaks and its condition.

use std::ops::Range;

use super::candidates::{self, Background, Candidate};
use super::condition::{self, OwnBeat};
use super::dead::{self, Survey};
use super::families::{self, KIN};
use super::path::Chooser;
use super::shapes::{Fit, TIMED_ALIKE, Template};
use super::timing::Timer;
use super::trace::{self, Filters, PAD, Trace, running_median};
use super::track::{self, Condition, Peak, SLOT, State};
use super::{calibration, noise, rapid, spikes};

/// The jump into or out of a dead stretch disturbs the envelope this far around it.
const DEAD_MARGIN_S: f64 = 0.15;
/// Unreadable peaks below this share of the complexes' height are the ripple of a calm line.
const RIPPLE: f32 = 0.12;

/// Times are seconds from the window's first sample.
#[derive(Default)]
pub(super) struct Found {
    pub peaks: Vec<Peak>,
    pub conditions: Vec<Condition>,
    pub is_too_fast: bool,
}

pub(super) struct Analyser {
    rate_hz: f64,
    filters: Filters,
    chooser: Chooser,
    timer: Timer,
    trace: Trace,
    mended: Vec<f32>,
    /// The normal shape of the latest window that had one.
    normal: Option<Template>,
    /// The median height of the complexes in the latest window that had some.
    height: f32,
}

impl Analyser {
    pub(super) fn new(rate_hz: f64) -> Self {
        Self {
            rate_hz,
            filters: Filters::new(),
            chooser: Chooser::new(),
            timer: Timer::new(rate_hz),
            trace: Trace::default(),
            mended: Vec::new(),
            normal: None,
            height: 0.0,
        }
    }

    /// The detail of the latest window that held a signal, from its first sample.
    pub(super) fn detail(&self) -> &[f32] {
        self.trace.detail.get(PAD..).unwrap_or_default()
    }

    pub(super) fn analyse(&mut self, samples: &mut [f32]) -> Found {
        if !samples.iter().copied().any(dead::is_present) {
            return Found::default();
        }
        spikes::remove(samples, self.rate_hz);
        let mut mended = std::mem::take(&mut self.mended);
        let (samples, survey) = dead::survey(samples, self.rate_hz, &mut mended);
        let found = self.analyse_whole(samples, survey);
        self.mended = mended;
        found
    }

    /// For samples of which none is missing.
    fn analyse_whole(&mut self, samples: &[f32], survey: Survey) -> Found {
        self.trace.fill(samples, self.rate_hz, &self.filters);
        if rapid::is_too_fast(&self.trace.smooth) {
            return Found {
                is_too_fast: true,
                ..Found::default()
            };
        }
        let envelope = &self.trace.envelope;
        let pulses_s = calibration::find(samples, self.rate_hz, envelope);
        let dead = dead_ticks(survey.stretches_s.iter().chain(&pulses_s), envelope.len());
        let count = (envelope.len() - 2 * PAD).div_ceil(SLOT);
        let mut found = Found {
            conditions: vec![Condition::DEAD; count],
            ..Found::default()
        };
        let mut beats = Vec::new();
        if let Some(background) = Background::of(envelope, &dead) {
            let candidates = candidates::find(&self.trace, &background, &dead, survey.step);
            beats = self.describe(samples, &candidates, &mut found.peaks);
            condition::judge(&beats, &background, &mut found.conditions);
        }
        for (stretches_s, state) in [
            (survey.stretches_s, State::Dead),
            (pulses_s, State::Calibration),
        ] {
            for stretch in &stretches_s {
                found.conditions[track::slots(stretch, count)].fill(Condition {
                    state,
                    ..Condition::DEAD
                });
            }
        }
        condition::mark_restless_silences(&beats, samples, self.rate_hz, &mut found.conditions);
        found
    }

    /// Times each candidate and compares it with the normal shape. Gives the lead's own beats.
    fn describe(
        &mut self,
        samples: &[f32],
        candidates: &[Candidate],
        peaks: &mut Vec<Peak>,
    ) -> Vec<OwnBeat> {
        let smooth = &self.trace.smooth;
        let chosen = self.chooser.beats(candidates);
        let beats: Vec<Candidate> = chosen.iter().map(|&index| candidates[index]).collect();
        let normal = families::normal(smooth, &beats, self.normal.as_ref());
        let fits = families::fits(smooth, &beats, &normal);
        let retimed = families::retimed(smooth, &beats, &fits);
        let likenesses = families::likenesses(smooth, &beats, &fits);
        let contrasts: Vec<f32> = beats.iter().map(Candidate::contrast).collect();
        let noisy = noise::noisy(&contrasts, &likenesses);
        let readable = beats.iter().zip(&noisy).filter(|(_, noisy)| !**noisy);
        let heights: Vec<f32> = readable.map(|(beat, _)| beat.height).collect();
        if 2 * heights.len() > beats.len() {
            self.normal = normal.first().copied();
        }
        if let Some(&height) = running_median(&heights, heights.len()).first() {
            self.height = height;
        }
        let is_ripple = |wave: &Candidate, noisy: bool| noisy && wave.height < RIPPLE * self.height;
        let is_normal = |beat: usize| fits[beat].correlation >= KIN;
        for (index, &candidate) in candidates.iter().enumerate() {
            let place = chosen.binary_search(&index);
            let nearest = place.unwrap_or_else(|next| next.min(chosen.len() - 1));
            if is_ripple(&candidate, noisy[nearest]) {
                continue;
            }
            let fit = place.map_or_else(|_| normal[0].fit(smooth, candidate.tick), |i| fits[i]);
            peaks.extend(self.time_s(samples, &candidate, &fit).map(|time_s| Peak {
                candidate,
                time_s,
                correlation: fit.correlation,
                likeness: place.map_or(fit.correlation, |i| likenesses[i]),
                retimed: place.is_ok_and(|i| retimed[i] && is_normal(i) && is_normal(i - 1)),
            }));
        }
        let own = (0..beats.len()).map(|index| OwnBeat {
            candidate: beats[index],
            likeness: likenesses[index],
            is_noisy: noisy[index],
        });
        own.filter(|beat| !is_ripple(&beat.candidate, beat.is_noisy))
            .collect()
    }

    fn time_s(&self, samples: &[f32], candidate: &Candidate, fit: &Fit) -> Option<f64> {
        let wave = if fit.correlation >= TIMED_ALIKE {
            fit.wave
        } else {
            Template::of_beat(&self.trace.smooth, candidate.tick).wave_at(candidate.tick)
        };
        (self.timer).peak_s(samples, trace::seconds(wave.tick as f64), wave.upward)
    }
}

fn dead_ticks<'a>(stretches_s: impl Iterator<Item = &'a Range<f64>>, length: usize) -> Vec<bool> {
    let mut dead = vec![false; length];
    for stretch in stretches_s {
        let [from, to] = [stretch.start - DEAD_MARGIN_S, stretch.end + DEAD_MARGIN_S]
            .map(|time_s| trace::tick_at(time_s).min(length));
        dead[from..to].fill(true);
    }
    dead
}
