//! The upstrokes of a pulse wave, which are found without the detector, and the shape that they share.

use std::ops::Range;

use super::SHARP_HZ;
use super::strip::{self, Pace, RATE_HZ, differences, greatest, likeness, means, median, samples};
use crate::lanes::dot;

/// A pulse is looked at from this long before its upstroke, and for this long.
const BEFORE: usize = samples(0.256);
const LENGTH: usize = samples(0.576);
/// An upstroke is the steepest place this far around, and has this share of the usual steepness,
/// which a dicrotic wave has not.
const APART: usize = samples(0.2);
const STEEP: f32 = 0.6;
/// This long holds a pulse at any rate above 37 a minute.
const SPAN: usize = samples(1.6);
const LEAST_PULSES: usize = 4;
/// From 33 to 190 a minute. What is faster and smooth may be ventricular flutter.
const INTERVALS_S: Range<f32> = 0.315..1.8;

#[derive(Debug, Clone, Copy)]
pub(super) struct Pulses {
    pace: Pace,
    /// The median correlation of a pulse's slope with the usual one.
    likeness: f32,
    pitch_hz: f32,
    /// The pitch of the slope, which a notch raises.
    slope_pitch_hz: f32,
    /// The steepest fall over the upstroke.
    fall: f32,
    /// How long the wave stays on either side of the upstroke's middle; the lesser of the two.
    width_s: f32,
}

impl Pulses {
    pub(super) fn find(strip: &[f32]) -> Option<Self> {
        let mut slopes = differences(&strip::smooth(strip));
        let mut blunt = without_drift(means(&means(&slopes, 15), 11));
        let steepness = |sign: f32| {
            let steepest = |span: &[f32]| greatest(span.iter().map(|slope| sign * slope));
            median(blunt.chunks(SPAN).map(steepest))
        };
        let (up, down) = (steepness(1.0), steepness(-1.0));
        if down > up {
            (slopes.iter_mut().chain(&mut blunt)).for_each(|slope| *slope = -*slope);
        }
        let is_upstroke = |&start: &usize| {
            let at = start + BEFORE;
            blunt[at] > (STEEP * up.max(down)).max(blunt[at - 1])
                && blunt[at..at + APART]
                    .iter()
                    .all(|&slope| slope <= blunt[at])
                && blunt[at - APART..at].iter().all(|&slope| slope < blunt[at])
        };
        let starts = 0..blunt.len().saturating_sub(LENGTH + 2);
        let mut starts: Vec<usize> = starts.filter(is_upstroke).collect();
        if starts.len() < LEAST_PULSES {
            return None;
        }
        let pace = Pace::of(&starts, strip.len());
        let usual: [f32; LENGTH] =
            std::array::from_fn(|at| median(starts.iter().map(|start| blunt[start + at])));
        let fit = |&start: &usize| likeness(&blunt[start..][..LENGTH], &usual);
        let likeness = median(starts.iter().map(fit));
        starts.retain(|start| fit(start) >= likeness.min(0.9));
        let (shape, slope_energy) = shared(&slopes, &starts);
        let bends = differences(&slopes);
        let (_, bend_energy) = shared(&bends, &starts);
        let (_, jerk_energy) = shared(&differences(&bends), &starts);
        let width = staying(shape[BEFORE + 1..].iter()).min(staying(shape[..=BEFORE].iter().rev()));
        Some(Self {
            pace,
            likeness,
            pitch_hz: strip::pitch_hz(slope_energy, bend_energy),
            slope_pitch_hz: strip::pitch_hz(bend_energy, jerk_energy),
            fall: greatest(usual.map(|slope| -slope)) / usual[BEFORE],
            width_s: width as f32 / RATE_HZ as f32,
        })
    }

    /// One shape recurs at the pace of a pulse, and is neither a sine nor as sharp as most complexes.
    pub(super) fn may_be_pulse(&self) -> bool {
        self.likeness > 0.85
            && self.pace.steadiness > 0.35
            && INTERVALS_S.contains(&self.pace.interval_s)
            && self.overtones() > if self.pitch_hz > 1.8 { 1.15 } else { 1.5 }
            && self.pitch_hz < SHARP_HZ
    }

    /// It is blunter than the widest complexes, or rises quickly and falls slowly, or is quick and
    /// without a notch. From 150 a minute on it must be steadier than flutter is.
    pub(super) fn are_pulse(&self) -> bool {
        let is_blunt = self.pitch_hz < 4.4;
        let is_sawtooth = self.pitch_hz < 7.5 && (self.fall < 0.5 || self.width_s > 0.16);
        let is_smooth = self.overtones() < 3.0 && self.slope_pitch_hz.max(self.pitch_hz) < 7.0;
        let may_be_flutter = self.pace.interval_s < 0.4 && !self.pace.is_steady();
        self.may_be_pulse() && (is_blunt || is_sawtooth || is_smooth) && !may_be_flutter
    }

    /// The pitch over the pulse rate. A sine has one.
    fn overtones(&self) -> f32 {
        self.pitch_hz * self.pace.interval_s
    }
}

/// Takes off the mean of 1.5 s.
fn without_drift(mut slopes: Vec<f32>) -> Vec<f32> {
    const STEP: usize = 10;
    let coarse: Vec<f32> = slopes.iter().copied().step_by(STEP).collect();
    for (part, drift) in slopes.chunks_mut(STEP).zip(means(&coarse, 37)) {
        part.iter_mut().for_each(|slope| *slope -= drift);
    }
    slopes
}

/// The sum of the pulses, and its energy less that of each by itself, in which the noise is.
fn shared(values: &[f32], starts: &[usize]) -> ([f32; LENGTH], f32) {
    let pulses = || starts.iter().map(|&start| &values[start..][..LENGTH]);
    let sum = std::array::from_fn(|at| pulses().map(|pulse| pulse[at]).sum());
    let own: f32 = pulses().map(|pulse| dot(pulse, pulse)).sum();
    (sum, dot(&sum, &sum) - own)
}

/// For how many of its slopes a wave stays above where it started.
fn staying<'a>(slopes: impl Iterator<Item = &'a f32>) -> usize {
    let levels = slopes.scan(0.0, |level, slope| {
        *level += slope;
        Some(*level)
    });
    levels.take_while(|&level| level > 0.0).count()
}
