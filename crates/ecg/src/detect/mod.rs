//! Finds the heartbeats in one lead of an ECG. `docs/methods/detection.md` gives the method.
//!
//! The signal is cut into overlapping windows, and each is analysed as a whole. So every decision
//! sees both sides of a beat, nothing needs a learning phase, and memory does not grow.

mod candidates;
mod dead;
mod families;
mod noise;
mod path;
mod series;
mod shapes;
mod t_waves;
mod timing;
mod trace;
mod window;

use std::ops::{Range, RangeInclusive};

use self::series::Beat;
pub use self::series::{Detection, NO_BEATS, RESOLUTION_MS};
use self::window::Analyser;
use tacho_beats::MAX_BEATS;

/// The sampling rates at which beats are looked for.
pub const RATES_HZ: RangeInclusive<f64> = 100.0..=50_000.0;

/// Faster signals are averaged down to between this rate and twice it.
const AMPLE_RATE_HZ: f64 = 1000.0;
/// The part of a window whose beats are kept, and the context on either side of it.
const CORE_S: f64 = 120.0;
const MARGIN_S: f64 = 10.0;
/// The least that is left for the last window, which needs beats enough to know the normal shape.
const TAIL_S: f64 = 30.0;
/// Two windows may put the same beat this far apart.
const SEAM_S: f64 = 0.15;

/// The signal holds more beats than a recording may.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the recording holds more than {MAX_BEATS} beats")]
pub struct TooManyBeats;

/// Takes the leads block by block. The result does not depend on how they are cut into blocks.
pub struct Detector {
    leads: Vec<LeadDetector>,
}

impl Detector {
    /// There must be a lead, and each rate must be within [`RATES_HZ`].
    pub fn new(rates_hz: &[f64]) -> Self {
        Self {
            leads: rates_hz.iter().map(|&hz| LeadDetector::new(hz)).collect(),
        }
    }

    pub fn push(&mut self, lead: usize, millivolts: &[f32]) -> Result<(), TooManyBeats> {
        self.leads[lead].push(millivolts)
    }

    pub fn finish(mut self) -> Result<Detection, TooManyBeats> {
        let mut best = 0;
        for lead in 0..self.leads.len() {
            self.leads[lead].finish()?;
            if self.leads[lead].merit > 1.02 * self.leads[best].merit {
                best = lead;
            }
        }
        let LeadDetector { beats, done_s, .. } = &self.leads[best];
        Ok(series::assemble(beats, *done_s, best))
    }
}

struct LeadDetector {
    averager: Averager,
    /// The rate after averaging.
    rate_hz: f64,
    analyser: Analyser,
    pending: Vec<f32>,
    /// The number of samples before `pending`.
    passed: u64,
    /// The time up to which beats have been taken.
    done_s: f64,
    last_beat_s: f64,
    in_gap: bool,
    count: usize,
    merit: f64,
    beats: Vec<Beat>,
}

impl LeadDetector {
    fn new(rate_hz: f64) -> Self {
        let factor = ((rate_hz / AMPLE_RATE_HZ) as u32).max(1);
        let rate_hz = rate_hz / f64::from(factor);
        Self {
            averager: Averager {
                factor,
                sum: 0.0,
                count: 0,
            },
            rate_hz,
            analyser: Analyser::new(rate_hz),
            pending: Vec::new(),
            passed: 0,
            done_s: 0.0,
            last_beat_s: f64::NEG_INFINITY,
            in_gap: false,
            count: 0,
            merit: 0.0,
            beats: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, millivolts: &[f32]) -> Result<(), TooManyBeats> {
        self.averager.extend(&mut self.pending, millivolts);
        let [core, margin, tail] = [CORE_S, MARGIN_S, TAIL_S].map(|s| (s * self.rate_hz) as usize);
        while self.pending.len() >= margin + core + tail {
            self.take_window(core + 2 * margin, margin + core)?;
            self.pending.drain(..core);
            self.passed += core as u64;
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), TooManyBeats> {
        self.take_window(self.pending.len(), self.pending.len())
    }

    /// Analyses the first `length` pending samples, and takes the beats before sample `end`.
    fn take_window(&mut self, length: usize, end: usize) -> Result<(), TooManyBeats> {
        let start_s = (self.passed as f64 + self.averager.delay()) / self.rate_hz;
        let end_s = start_s + end as f64 / self.rate_hz;
        let found = self.analyser.analyse(&self.pending[..length]);
        let has_gap = |span: Range<f64>| {
            let mut gaps = found.gaps_s.iter();
            gaps.any(|gap| start_s + gap.start < span.end && start_s + gap.end > span.start)
        };
        for beat in &found.beats {
            let time_s = start_s + beat.time_s;
            let since_s = self.last_beat_s.max(self.done_s - SEAM_S);
            if time_s < since_s.max(self.last_beat_s + SEAM_S) || time_s >= end_s {
                continue;
            }
            let after_gap = std::mem::take(&mut self.in_gap) || has_gap(since_s..time_s);
            if !after_gap && self.count > 0 {
                self.merit += beat.merit(time_s - self.last_beat_s);
            }
            self.beats.push(Beat {
                time_s,
                after_gap,
                ..*beat
            });
            self.last_beat_s = time_s;
            self.count += 1;
        }
        self.in_gap |= has_gap(self.last_beat_s.max(self.done_s)..end_s);
        self.done_s = end_s;
        if self.count > MAX_BEATS {
            return Err(TooManyBeats);
        }
        Ok(())
    }
}

/// Replaces each `factor` samples by their mean.
struct Averager {
    factor: u32,
    sum: f64,
    count: u32,
}

impl Averager {
    fn extend(&mut self, output: &mut Vec<f32>, samples: &[f32]) {
        if self.factor == 1 {
            return output.extend_from_slice(samples);
        }
        for &sample in samples {
            self.sum += f64::from(sample);
            self.count += 1;
            if self.count == self.factor {
                output.push((self.sum / f64::from(self.factor)) as f32);
                (self.sum, self.count) = (0.0, 0);
            }
        }
    }

    /// The time of the first mean, in output samples.
    fn delay(&self) -> f64 {
        f64::from(self.factor - 1) / f64::from(2 * self.factor)
    }
}
