//! Normal beats in noise that hides them from the envelope: a matched filter over all leads at once.

use std::ops::Range;

use super::trace::{TICKS_PER_S, ticks, vertex};
use super::track::{SLOT, State, Track};
use crate::lanes::dot;

/// The ticks of a pattern, and the one at which its beat is timed.
const LENGTH: usize = 24;
const CENTRE: usize = 12;
/// The share of its weight that a pattern keeps from one window to the next.
const KEPT: f32 = 0.5;
/// The band is a beat's own this far around it, and noise elsewhere.
const OWN: usize = ticks(0.12);
/// Noise is measured over this many slots on either side.
const REACH: usize = 12;
/// This share of a pattern's energy is added to a stretch's, so that a calm line matches nothing.
const SLACK: f32 = 0.2;
const LEAST_SCORE: f32 = 0.1;

/// A place where all leads together look like a normal beat.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub tick: usize,
    pub time_s: f64,
    /// Summed over the leads: the logarithm of the energy there over what is left without the beat.
    pub score: f32,
}

/// The mean normal beat of one lead.
#[derive(Clone, Default)]
struct Pattern {
    sum: [f32; LENGTH],
    weight: f32,
}

impl Pattern {
    fn mean(&self) -> [f32; LENGTH] {
        let scale = self.weight.max(f32::MIN_POSITIVE).recip();
        self.sum.map(|sum| sum * scale)
    }
}

pub(super) struct Matcher {
    patterns: Vec<Pattern>,
}

fn is_alive(track: &Track, slot: usize) -> bool {
    matches!(track.condition(slot).state, State::Readable | State::Noisy)
}

fn around(track: &Track, tick: usize) -> Option<&[f32]> {
    let start = tick.checked_sub(CENTRE)?;
    track.band(start..start + LENGTH)
}

impl Matcher {
    pub(super) fn new(leads: usize) -> Self {
        Self {
            patterns: vec![Pattern::default(); leads],
        }
    }

    /// Takes the normal beats of a window. Clean ones outweigh noisy ones by far, so a pattern
    /// outlasts a burst of noise.
    pub(super) fn learn(&mut self, tracks: &[&Track], times_s: &[f64]) {
        if times_s.is_empty() {
            return;
        }
        for (pattern, track) in self.patterns.iter_mut().zip(tracks) {
            pattern.sum = pattern.sum.map(|sum| KEPT * sum);
            pattern.weight *= KEPT;
            for time_s in times_s {
                let tick = (time_s * TICKS_PER_S + 0.5) as usize;
                let Some(values) = around(track, tick) else {
                    continue;
                };
                let weight = track.condition(tick / SLOT).weight.powi(2);
                for (sum, value) in pattern.sum.iter_mut().zip(values) {
                    *sum += weight * value;
                }
                pattern.weight += weight;
            }
        }
    }

    /// For each slot, the power of the normal beat over that between the `beats` nearby, summed over
    /// the leads. It is infinite where there is no pattern to compare with.
    pub(super) fn signal_to_noise(
        &self,
        tracks: &[&Track],
        slots: Range<usize>,
        beats: &[usize],
    ) -> Vec<f32> {
        let origin = slots.start * SLOT;
        let mut between = vec![1.0; slots.len() * SLOT];
        for &tick in beats {
            let own = [tick.saturating_sub(OWN), tick + OWN];
            let [from, to] = own.map(|tick| tick.saturating_sub(origin).min(between.len()));
            between[from..to].fill(0.0);
        }
        let mut ratios = vec![0.0; slots.len()];
        for (pattern, track) in self.patterns.iter().zip(tracks) {
            let mean = pattern.mean();
            let power = dot(&mean, &mean) / LENGTH as f32;
            let noise = slots
                .clone()
                .zip(between.as_chunks::<SLOT>().0)
                .map(|(slot, between)| {
                    let values = track
                        .band(slot * SLOT..(slot + 1) * SLOT)
                        .filter(|_| is_alive(track, slot));
                    let pairs = values.unwrap_or_default().iter().zip(between);
                    pairs.fold((0.0, 0.0), |(energy, count), (value, share)| {
                        (energy + share * value * value, count + share)
                    })
                });
            let noise: Vec<(f32, f32)> = noise.collect();
            for (place, ratio) in ratios.iter_mut().enumerate() {
                if power > 0.0 && is_alive(track, slots.start + place) {
                    let near =
                        &noise[place.saturating_sub(REACH)..(place + REACH + 1).min(noise.len())];
                    let (energy, count) =
                        near.iter().fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
                    *ratio += power * count / energy;
                }
            }
        }
        let or_infinite = |ratio: f32| if ratio > 0.0 { ratio } else { f32::INFINITY };
        ratios.into_iter().map(or_infinite).collect()
    }

    /// The matches in some slots, in order.
    pub(super) fn matches(&self, tracks: &[&Track], slots: Range<usize>) -> Vec<Match> {
        let origin = (slots.start * SLOT).saturating_sub(1);
        let mut gains = vec![1.0_f32; slots.end * SLOT + 1 - origin];
        for (pattern, track) in self.patterns.iter().zip(tracks) {
            let mean = pattern.mean();
            let own = dot(&mean, &mean);
            let slack = SLACK * own + f32::MIN_POSITIVE;
            for (tick, gain) in (origin..).zip(&mut gains) {
                if let Some(values) = around(track, tick).filter(|_| is_alive(track, tick / SLOT)) {
                    let energy = dot(values, values) + slack;
                    *gain *= energy / (energy - 2.0 * dot(values, &mean) + own);
                }
            }
        }
        let peaks = (origin + 1..).zip(gains.array_windows());
        let least = LEAST_SCORE.exp();
        let peaks = peaks
            .filter(|&(_, &[before, here, after])| here > least && here > before && here >= after);
        peaks
            .map(|(tick, gains)| {
                let [before, here, after] = gains.map(f32::ln);
                let (offset, score) = vertex(before, here, after);
                Match {
                    tick,
                    time_s: (tick as f64 + f64::from(offset)) / TICKS_PER_S,
                    score,
                }
            })
            .collect()
    }
}
