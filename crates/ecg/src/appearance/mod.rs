//! Tells an ECG from what is mistaken for one, by a few pieces of a lead.
//! `docs/methods/detection.md` gives the method.

mod complexes;
mod pulses;
mod strip;

use self::complexes::Complexes;
use self::pulses::Pulses;
use crate::RATES_HZ;
use crate::averager::Averager;
use crate::detect::spikes;

/// The most pieces of a lead, and their length.
const PIECES: usize = 8;
const PIECE_S: f64 = 30.0;
/// A lead that is sampled more slowly shows no shape of a heartbeat.
const LEAST_RATE_HZ: f64 = 20.0;
/// A heart beyond the detector's limits is within them when played this much slower or faster.
const REPLAY: f64 = 4.0;
/// So much of a piece is played slower.
const SLOWED_S: f64 = 4.0;
/// From 295 beats a minute up, and from 32 down, the rate is the likely cause of missed beats.
const FAST_PER_S: f32 = 295.0 / 60.0;
const SLOW_INTERVAL_S: f32 = 60.0 / 32.0;
const SLOWEST_INTERVAL_S: f32 = 60.0 / 20.0;
/// No pulse wave has so high a pitch, at its true rate.
const SHARP_HZ: f32 = 9.0;

/// What a lead looks like.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Appearance {
    /// It shows QRS complexes.
    Ecg,
    /// Light or pressure that follows the pulse.
    PulseWave,
    /// Smooth waves, which a quick pulse and a wide-complex rhythm have in common.
    Ambiguous,
    /// The detector finds beats in it that are no heartbeats.
    NoEcg,
    /// An ECG whose beats the detector misses for their rate.
    TooFast,
    TooSlow,
    /// Flat, noisy or short.
    Unclear,
}

/// Keeps pieces from all over a lead while it streams past.
pub struct Excerpts {
    averager: Averager,
    /// The rate of the pieces.
    rate_hz: f64,
    /// In the lead's own samples: a piece's length, the step to the next, and how many have passed.
    length: u64,
    stride: u64,
    passed: u64,
    stride_s: f64,
    pieces: Vec<Vec<f32>>,
}

impl Excerpts {
    /// For a lead of so many samples.
    pub fn new(rate_hz: f64, samples: u64) -> Self {
        let (averager, averaged_hz) = Averager::new(rate_hz);
        let length = (PIECE_S * rate_hz) as u64;
        let count = (samples / length.max(1)).clamp(1, PIECES as u64);
        let stride = (samples / count).max(1);
        let shows_shape = (LEAST_RATE_HZ..=*RATES_HZ.end()).contains(&rate_hz);
        Self {
            averager,
            rate_hz: averaged_hz,
            length: length.min(stride),
            stride,
            passed: 0,
            stride_s: stride as f64 / rate_hz,
            pieces: vec![Vec::new(); if shows_shape { count as usize } else { 0 }],
        }
    }

    pub fn push(&mut self, mut samples: &[f32]) {
        while !samples.is_empty()
            && let Some(piece) = self.pieces.get_mut((self.passed / self.stride) as usize)
        {
            let place = self.passed % self.stride;
            let count = (self.stride - place).min(samples.len() as u64);
            let kept = self.length.saturating_sub(place).min(count);
            self.averager.extend(piece, &samples[..kept as usize]);
            self.passed += count;
            samples = &samples[count as usize..];
        }
    }

    /// A piece with QRS complexes makes an ECG, unless half of the pieces have shown something else
    /// before it. Any other verdict needs a quarter of the pieces.
    pub fn appearance(&self) -> Appearance {
        use Appearance::*;
        let mut seen = Vec::new();
        // The start of a recording is the likeliest to be disturbed.
        for piece in self.pieces.iter().rev() {
            match self.judge(piece) {
                Ecg if seen.iter().filter(|&&each| each != Unclear).count() < PIECES / 2 => {
                    return Ecg;
                }
                other => seen.push(other),
            }
        }
        let count = |verdict: &Appearance| seen.iter().filter(|&each| each == verdict).count();
        let verdicts = [NoEcg, TooSlow, TooFast, PulseWave, Ambiguous, Ecg];
        match verdicts.into_iter().max_by_key(count) {
            Some(verdict) if 4 * count(&verdict) >= seen.len().max(1) => verdict,
            _ if count(&PulseWave) + count(&Ambiguous) + count(&NoEcg) > 0 => Ambiguous,
            _ => Unclear,
        }
    }

    /// Whether the lead has QRS complexes at times that were found with other leads.
    pub fn confirms(&self, beats_s: &[f64]) -> bool {
        (0..).zip(&self.pieces).any(|(index, piece)| {
            let from_s = f64::from(index) * self.stride_s;
            let later = &beats_s[beats_s.partition_point(|&s| s < from_s)..];
            let times_s = later.iter().map(|s| s - from_s);
            Complexes::at(&self.strip(piece), times_s.take_while(|&s| s < PIECE_S))
                .is_some_and(|found| found.are_qrs() && found.pitch_hz > SHARP_HZ)
        })
    }

    fn strip(&self, piece: &[f32]) -> Vec<f32> {
        let mut piece = piece.to_vec();
        if self.suits_detector() {
            spikes::remove(&mut piece, self.rate_hz);
        }
        strip::resample(&piece, self.rate_hz)
    }

    fn suits_detector(&self) -> bool {
        RATES_HZ.contains(&self.rate_hz)
    }

    fn judge(&self, piece: &[f32]) -> Appearance {
        let strip = self.strip(piece);
        let complexes = self
            .suits_detector()
            .then(|| Complexes::find(&strip))
            .flatten();
        if self.is_too_fast(piece, complexes) {
            return Appearance::TooFast;
        }
        let qrs = complexes.filter(|found| found.are_qrs() && found.stand_apart());
        // What is sharp at this speed has not been slowed down.
        let is_sharp = complexes.is_some_and(|found| found.pitch_hz > SHARP_HZ);
        if is_sharp && complexes.is_some_and(|found| found.are_no_heartbeats()) {
            return Appearance::NoEcg;
        }
        if self.is_too_slow(piece, qrs) {
            return Appearance::TooSlow;
        }
        if is_sharp && qrs.is_some() {
            return Appearance::Ecg;
        }
        let pulses = Pulses::find(&strip);
        match complexes {
            _ if pulses.is_some_and(|found| found.are_pulse()) => Appearance::PulseWave,
            _ if qrs.is_some() => Appearance::Ecg,
            _ if pulses.is_some_and(|found| found.may_be_pulse()) => Appearance::Ambiguous,
            Some(found) if found.are_no_heartbeats() => Appearance::NoEcg,
            Some(found) if found.likeness > 0.85 || found.pitch_hz < SHARP_HZ => {
                Appearance::Ambiguous
            }
            _ => Appearance::Unclear,
        }
    }

    /// Played slower, both ends of the piece show one complex after another, and more of them than
    /// were `found`.
    fn is_too_fast(&self, piece: &[f32], found: Option<Complexes>) -> bool {
        let length = piece.len().min((SLOWED_S * self.rate_hz) as usize);
        let is_racing = |slowed: Complexes| {
            let per_s = slowed.per_s * REPLAY as f32;
            let is_train = slowed.pace.is_steady() && slowed.likeness_to_next > 0.7;
            // The two edges of a wide complex make an uneven train too, but of a steady heart.
            let is_uneven_train = slowed.likeness > 0.95
                && slowed.pitch_hz > SHARP_HZ
                && !found.is_some_and(|found| found.pace.is_steady());
            per_s > FAST_PER_S
                && (is_train || is_uneven_train)
                && found.is_none_or(|found| found.per_s < 0.85 * per_s)
        };
        [&piece[piece.len() - length..], &piece[..length]]
            .iter()
            .all(|end| self.replayed(end, 1.0 / REPLAY).is_some_and(is_racing))
    }

    /// Played faster, the piece shows one complex after another, still far apart, and they were not
    /// `found` at a rate that is followed.
    fn is_too_slow(&self, piece: &[f32], found: Option<Complexes>) -> bool {
        let hurried = || {
            self.replayed(piece, REPLAY).filter(|hurried| {
                hurried.pace.interval_s * REPLAY as f32 > SLOW_INTERVAL_S
                    && hurried.likeness > 0.95
                    && hurried.stand_apart()
            })
        };
        match found {
            None => hurried().is_some(),
            Some(found) if found.pace.interval_s > SLOWEST_INTERVAL_S => {
                found.pace.steadiness > 0.3
            }
            // The waves of one stretched beat can pass for several wide complexes.
            Some(found) if found.pitch_hz < SHARP_HZ && found.pace.steadiness < 0.5 => {
                hurried().is_some_and(|hurried| hurried.pace.steadiness > 0.6)
            }
            Some(_) => false,
        }
    }

    fn replayed(&self, piece: &[f32], speed: f64) -> Option<Complexes> {
        if !self.suits_detector() {
            return None;
        }
        Complexes::find(&strip::resample(piece, speed * self.rate_hz)).filter(Complexes::are_qrs)
    }
}
