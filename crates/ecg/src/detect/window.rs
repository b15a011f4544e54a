//! The analysis of one window of one lead, from its samples to its peaks and its condition.

use std::ops::Range;

use super::candidates::{self, Background, Candidate};
use super::families::{self, KIN};
use super::path::Chooser;
use super::shapes::{Fit, TIMED_ALIKE, Template};
use super::timing::Timer;
use super::trace::{self, Filters, PAD, Trace, running_median, ticks};
use super::track::{self, Condition, Peak, SLOT, State};
use super::{calibration, dead, noise, rapid, spikes};

/// The jump into or out of a dead stretch disturbs the envelope this far around it.
const DEAD_MARGIN_S: f64 = 0.15;
/// Unreadable peaks below this share of the complexes' height are the ripple of a calm line.
const RIPPLE: f32 = 0.12;
/// A lead that has shown no beat for this long may have come off, and keeps this share of its say
/// further than `BESIDE` from its beats.
const SILENT: usize = ticks(2.0);
const BESIDE: usize = ticks(0.3);
const SILENT_WEIGHT: f32 = 0.05;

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

/// The beats that a lead would give on its own.
struct OwnBeats {
    beats: Vec<Candidate>,
    likenesses: Vec<f32>,
    noisy: Vec<bool>,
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
        let (samples, survey) = dead::survey(samples, self.rate_hz, &mut self.mended);
        self.trace.fill(samples, self.rate_hz, &self.filters);
        let Trace {
            smooth, envelope, ..
        } = &self.trace;
        if rapid::is_too_fast(smooth) {
            return Found {
                is_too_fast: true,
                ..Found::default()
            };
        }
        let pulses_s = calibration::find(samples, self.rate_hz, envelope);
        let dead = dead_ticks(survey.stretches_s.iter().chain(&pulses_s), envelope.len());
        let count = (envelope.len() - 2 * PAD).div_ceil(SLOT);
        let mut found = Found {
            conditions: vec![Condition::DEAD; count],
            ..Found::default()
        };
        if let Some(background) = Background::of(envelope, &dead) {
            let candidates = candidates::find(&self.trace, &background, &dead, survey.step);
            let chosen = self.chooser.beats(&candidates);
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
            let mut own = OwnBeats {
                beats,
                likenesses,
                noisy,
            };
            let time = |candidate: &Candidate, fit: &Fit| {
                let wave = if fit.correlation >= TIMED_ALIKE {
                    fit.wave
                } else {
                    Template::of_beat(smooth, candidate.tick).wave_at(candidate.tick)
                };
                (self.timer).peak_s(samples, trace::seconds(wave.tick as f64), wave.upward)
            };
            for (index, &candidate) in candidates.iter().enumerate() {
                let place = chosen.binary_search(&index);
                let nearest = place.unwrap_or_else(|next| next.min(chosen.len() - 1));
                if own.noisy[nearest] && candidate.height < RIPPLE * self.height {
                    continue;
                }
                let fit = place.map_or_else(|_| normal[0].fit(smooth, candidate.tick), |i| fits[i]);
                let is_normal = |place: usize| fits[place].correlation >= KIN;
                found.peaks.extend(time(&candidate, &fit).map(|time_s| Peak {
                    candidate,
                    time_s,
                    correlation: fit.correlation,
                    likeness: place.map_or(fit.correlation, |i| own.likenesses[i]),
                    retimed: place.is_ok_and(|i| retimed[i] && is_normal(i) && is_normal(i - 1)),
                }));
            }
            own.drop_ripple(RIPPLE * self.height);
            own.judge(&background, &mut found.conditions);
        }
        for (stretches_s, state) in [
            (survey.stretches_s, State::Dead),
            (pulses_s, State::Calibration),
        ] {
            for stretch in &stretches_s {
                found.conditions[track::slots(stretch, count)].fill(Condition { state, ..Condition::DEAD });
            }
        }
        found
    }
}

impl OwnBeats {
    fn drop_ripple(&mut self, least: f32) {
        let kept = (0..self.beats.len()).filter(|&i| !self.noisy[i] || self.beats[i].height >= least);
        let kept: Vec<usize> = kept.collect();
        self.beats = kept.iter().map(|&i| self.beats[i]).collect();
        self.likenesses = kept.iter().map(|&i| self.likenesses[i]).collect();
        self.noisy = kept.iter().map(|&i| self.noisy[i]).collect();
    }

    /// Fills in the lead's condition from its noise floor and the beats on either side of each slot.
    fn judge(&self, background: &Background, conditions: &mut [Condition]) {
        let likenesses = running_median(&self.likenesses, k!("LR", 3.0) as usize);
        let mut next = 0;
        for (slot, condition) in conditions.iter_mut().enumerate() {
            let tick = PAD + slot * SLOT + SLOT / 2;
            while self.beats.get(next).is_some_and(|beat| beat.tick < tick) {
                next += 1;
            }
            let sides = next.saturating_sub(1)..(next + 1).min(self.beats.len());
            let distance = |index: usize| self.beats[index].tick.abs_diff(tick);
            let Some(nearest) = sides.clone().min_by_key(|&index| distance(index)) else {
                *condition = Condition {
                    state: State::Readable,
                    ..Condition::DEAD
                };
                continue;
            };
            let is_noisy = self.noisy[nearest];
            let is_silent =
                distance(nearest) > BESIDE && sides.map(distance).sum::<usize>() > SILENT;
            let clarity = 1.0 / (background.noise_at(tick) + k!("N0", 0.04));
            let weight = clarity * clarity
                * likenesses[nearest].max(0.3).powi(k!("LP", 4.0) as i32)
                * if is_noisy { k!("NW", 0.2) } else { 1.0 }
                * if is_silent { SILENT_WEIGHT } else { 1.0 };
            let state = if is_noisy {
                State::Noisy
            } else {
                State::Readable
            };
            *condition = Condition { state, weight, likeness: likenesses[nearest] };
        }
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
