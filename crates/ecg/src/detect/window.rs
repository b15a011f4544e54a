//! The analysis of one window, from its samples to its beats and gaps.

use std::ops::Range;

use super::candidates::{self, Candidate};
use super::path::Chooser;
use super::series::Beat;
use super::shapes::{TIMED_ALIKE, Template};
use super::timing::Timer;
use super::trace::{self, Filters, Trace};
use super::{dead, families, noise};

/// The jump into or out of a dead stretch disturbs the envelope this far around it.
const DEAD_MARGIN_S: f64 = 0.15;

/// Times are seconds from the window's first sample.
pub(super) struct Found {
    pub beats: Vec<Beat>,
    pub gaps_s: Vec<Range<f64>>,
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
        }
    }

    pub(super) fn analyse(&mut self, samples: &[f32]) -> Found {
        if !samples.iter().copied().any(dead::is_present) {
            let whole = 0.0..samples.len() as f64 / self.rate_hz;
            return Found {
                beats: Vec::new(),
                gaps_s: Vec::from([whole]),
            };
        }
        let (samples, survey) = dead::survey(samples, self.rate_hz, &mut self.mended);
        self.trace.fill(samples, self.rate_hz, &self.filters);
        let dead = dead_ticks(&survey.stretches_s, self.trace.envelope.len());
        let chosen = self
            .chooser
            .beats(&candidates::find(&self.trace, &dead, survey.step));

        let smooth = &self.trace.smooth;
        let normal = families::normal(smooth, &chosen, self.normal.as_ref());
        let fits = families::fits(smooth, &chosen, &normal);
        let retimed = families::retimed(smooth, &chosen, &fits);
        let contrasts: Vec<f32> = chosen.iter().map(contrast).collect();
        let noisy = noise::noisy(&contrasts, &families::likenesses(smooth, &chosen, &fits));
        if noisy.iter().filter(|&&noisy| !noisy).count() * 2 > noisy.len() {
            self.normal = normal.first().copied();
        }

        let mut found = Found {
            beats: Vec::with_capacity(chosen.len()),
            gaps_s: survey.stretches_s,
        };
        for (index, (beat, fit)) in chosen.iter().zip(&fits).enumerate() {
            let near_s = trace::seconds(beat.tick as f64);
            if noisy[index] {
                found.gaps_s.push(near_s..near_s);
                continue;
            }
            let wave = if fit.correlation >= TIMED_ALIKE {
                fit.wave
            } else {
                Template::of_beat(smooth, beat.tick).wave_at(beat.tick)
            };
            let time_s = self
                .timer
                .peak_s(samples, trace::seconds(wave.tick as f64), wave.upward);
            found.beats.extend(time_s.map(|time_s| Beat {
                time_s,
                after_gap: false,
                retimed: retimed[index],
                correlation: fit.correlation,
                contrast: contrasts[index],
            }));
        }
        found
    }
}

fn dead_ticks(stretches_s: &[Range<f64>], length: usize) -> Vec<bool> {
    let mut dead = vec![false; length];
    for stretch in stretches_s {
        let [from, to] = [stretch.start - DEAD_MARGIN_S, stretch.end + DEAD_MARGIN_S]
            .map(|time_s| trace::tick_at(time_s).min(length));
        dead[from..to].fill(true);
    }
    dead
}

fn contrast(beat: &Candidate) -> f32 {
    beat.height / beat.floor.max(1e-3 * beat.height)
}
