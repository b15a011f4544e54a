//! The shape of a complex, and how well a beat fits it.

use std::ops::Range;

use super::trace::vertex;
use crate::lanes::dot;

/// Ticks in a shape: from 96 ms before the middle of the complex to 152 ms after it.
pub(super) const LENGTH: usize = 32;
const CENTRE: usize = 12;
/// The ticks of a shape in which the main wave may lie.
const COMPLEX: Range<usize> = CENTRE - 8..CENTRE + 9;
/// A beat that fits a normal shape this well is timed by that shape's main wave.
pub(super) const TIMED_ALIKE: f32 = 0.7;
/// Shapes are slid this many ticks each way to find their best fit.
const SLIDE: usize = 6;

/// A complex, without its baseline and of unit length.
#[derive(Clone, Copy)]
pub(super) struct Template {
    values: [f32; LENGTH],
    /// The wave that beats are timed by.
    anchor: Wave,
}

/// A peak or a trough.
#[derive(Clone, Copy)]
pub(super) struct Wave {
    pub tick: usize,
    pub upward: bool,
}

/// How a beat compares with a template.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub correlation: f32,
    /// The beat's own shape, lined up with the template.
    pub values: [f32; LENGTH],
    /// Where in the trace the template's main wave falls.
    pub wave: Wave,
}

/// A straight line through zero, of unit length.
const RAMP: [f32; LENGTH] = {
    // The sum of the squares of 32 values a unit apart around zero is 2728.
    let (mut ramp, mut i) = ([0.0; LENGTH], 0);
    while i < LENGTH {
        ramp[i] = (i as f32 - 15.5) / 52.230_26;
        i += 1;
    }
    ramp
};

/// The first [`LENGTH`] values, less the straight line that fits them best, scaled to unit length;
/// and their length before that.
fn normalised(values: &[f32]) -> ([f32; LENGTH], f32) {
    let values = &values[..LENGTH];
    let (mean, slope) = (
        dot(values, &[1.0; LENGTH]) / LENGTH as f32,
        dot(values, &RAMP),
    );
    let level: [f32; LENGTH] = std::array::from_fn(|i| values[i] - mean - slope * RAMP[i]);
    let length = dot(&level, &level).sqrt().max(f32::MIN_POSITIVE);
    let scale = length.recip();
    (std::array::from_fn(|i| level[i] * scale), length)
}

impl Template {
    /// Times beats by the most prominent wave, whichever way it points.
    pub(super) fn new(values: &[f32]) -> Self {
        let values = normalised(values).0;
        let wave = |tick: usize| Wave {
            tick,
            upward: 2.0 * values[tick] > values[tick - 1] + values[tick + 1],
        };
        Self {
            values,
            anchor: wave(CENTRE),
        }
        .timed_by_best(COMPLEX.map(wave))
    }

    pub(super) fn values(&self) -> &[f32; LENGTH] {
        &self.values
    }

    pub(super) fn of_beat(smooth: &[f32], tick: usize) -> Self {
        Self::new(&smooth[tick - CENTRE..])
    }

    /// How far the shape falls away from a wave within 32 ms, on the side where it falls less.
    fn prominence(&self, wave: Wave) -> f32 {
        let sign = if wave.upward { 1.0 } else { -1.0 };
        let fall = |side: &[f32]| {
            side.iter()
                .map(|value| sign * (self.values[wave.tick] - value))
                .fold(f32::MIN, f32::max)
        };
        fall(&self.values[wave.tick - 4..wave.tick])
            .min(fall(&self.values[wave.tick + 1..wave.tick + 5]))
    }

    /// Times beats by the most prominent of some waves.
    fn timed_by_best(mut self, waves: impl Iterator<Item = Wave>) -> Self {
        let rated = waves.map(|wave| (self.prominence(wave), wave));
        self.anchor = rated
            .fold(
                (f32::MIN, self.anchor),
                |a, b| if b.0 > a.0 { b } else { a },
            )
            .1;
        self
    }

    /// The template of the beat at `tick`, to be timed by the given wave of it.
    pub(super) fn timed_by(self, wave: Wave, tick: usize) -> Self {
        let place = (wave.tick + CENTRE)
            .saturating_sub(tick)
            .clamp(COMPLEX.start, COMPLEX.end - 1);
        let nearby = COMPLEX.filter(|tick| tick.abs_diff(place) <= 1);
        self.timed_by_best(nearby.map(|tick| Wave { tick, ..wave }))
    }

    /// Keeps timing by the wave that `earlier` was timed by, while that wave is still prominent. An
    /// R and an S of equal size would otherwise take turns.
    pub(super) fn timed_like(self, earlier: &Self) -> Self {
        let held = |i: usize| self.values[i.saturating_sub(SLIDE).min(LENGTH - 1)];
        let padded: [f32; LENGTH + 2 * SLIDE] = std::array::from_fn(held);
        let fit = earlier.fit(&padded, SLIDE + CENTRE);
        let alike = self.timed_by(fit.wave, SLIDE + CENTRE);
        if fit.correlation > TIMED_ALIKE
            && self.prominence(alike.anchor) > 0.5 * self.prominence(self.anchor)
        {
            alike
        } else {
            self
        }
    }

    /// Where the wave that beats are timed by lies, in a complex whose middle is at `tick`.
    pub(super) fn wave_at(&self, tick: usize) -> Wave {
        Wave {
            tick: tick - CENTRE + self.anchor.tick,
            ..self.anchor
        }
    }

    pub(super) fn fit(&self, smooth: &[f32], tick: usize) -> Fit {
        let first = tick - CENTRE - SLIDE;
        let product = |slide: usize| dot(&self.values, &smooth[first + slide..][..LENGTH]);
        let products: [f32; 2 * SLIDE + 1] = std::array::from_fn(product);
        let higher = |best: usize, next: usize| {
            if products[next] > products[best] {
                next
            } else {
                best
            }
        };
        let slide = (2..2 * SLIDE).fold(1, higher);
        let (_, top) = vertex(products[slide - 1], products[slide], products[slide + 1]);
        let (values, length) = normalised(&smooth[first + slide..]);
        Fit {
            correlation: (top / length).clamp(-1.0, 1.0),
            values,
            wave: self.wave_at(first + slide + CENTRE),
        }
    }
}
