//! A heartbeat in all leads, or the mean of many. Each lead counts by how clean it is.

use super::lead::TICKS_PER_S;
use super::wave::{self, CENTRE, COMPLEX, Complex, LENGTH, Pair, SLIDE, Wave};
use crate::lanes::dot;

/// The distance between shapes that have no usable lead in common.
pub(super) const UNRELATED: f32 = 1.0;

/// What one lead shows.
#[derive(Clone)]
pub(super) struct View {
    pub wave: Wave,
    pub complex: Complex,
    pub energy: f32,
    /// The distance from its like that noise alone gives the complex.
    pub noise: f32,
    /// Zero when the lead is of no use.
    pub weight: f32,
}

impl View {
    pub(super) const BLANK: Self = Self {
        wave: [0.0; LENGTH],
        complex: [0.0; COMPLEX],
        energy: f32::MIN_POSITIVE,
        noise: UNRELATED,
        weight: 0.0,
    };

    pub(super) fn new(wave: Wave, noise: f32, weight: f32) -> Self {
        let complex = wave::high_passed(&wave);
        let energy = wave::energy(&complex);
        // Samples of absurd size overflow.
        if !wave::energy(&wave).is_finite() {
            return Self::BLANK;
        }
        Self {
            wave,
            complex,
            energy,
            noise,
            weight,
        }
    }

    pub(super) fn pair(&self, other: &Self) -> Pair {
        Pair {
            own: self.energy,
            other: other.energy,
            product: dot(&self.complex, &other.complex),
        }
    }
}

/// A view for each lead.
pub(super) type Shape = [View];

/// The weight of each lead when two shapes are compared.
pub(super) fn weights(a: &Shape, b: &Shape) -> impl Iterator<Item = f32> {
    a.iter().zip(b).map(|(a, b)| a.weight.min(b.weight))
}

/// The weighted means of some measures over the leads that both shapes can use.
pub(super) fn over_leads<const N: usize>(
    a: &Shape,
    b: &Shape,
    mut measure: impl FnMut(&View, &View) -> [f32; N],
) -> Option<[f32; N]> {
    let (mut sums, mut total) = ([0.0; N], 0.0);
    for (lead, weight) in weights(a, b).enumerate().filter(|it| it.1 > 0.0) {
        for (sum, value) in sums.iter_mut().zip(measure(&a[lead], &b[lead])) {
            *sum += weight * value;
        }
        total += weight;
    }
    (total > 0.0).then(|| sums.map(|sum| sum / total))
}

/// The [`Pair::distance`] of the complexes as they lie.
pub(super) fn distance(a: &Shape, b: &Shape) -> f32 {
    over_leads(a, b, |a, b| [a.pair(b).distance()]).map_or(UNRELATED, |[it]| it)
}

pub(super) fn noise(shape: &Shape) -> f32 {
    over_leads(shape, shape, |view, _| [view.noise]).map_or(UNRELATED, |[it]| it)
}

/// How one shape lies on another.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub distance: f32,
    /// The shape fits best when it is cut this many ticks later.
    pub shift: f32,
}

/// A shape that is ready to be slid along others. The detector times a beat by its most prominent
/// wave, which need not be the same wave in two beats that look alike.
pub(super) struct Slider(Vec<SlidView>);

const PLACES: usize = 2 * SLIDE;

struct SlidView {
    weight: f32,
    values: [f32; COMPLEX + PLACES],
    energies: [f32; PLACES],
}

/// For each place, the sum over a complex's length of `values` times `weights`.
fn correlate(values: &[f32; COMPLEX + PLACES], weights: &Complex) -> [f32; PLACES] {
    let mut sums = [0.0; PLACES];
    for (tick, weight) in weights.iter().enumerate() {
        for (sum, value) in sums.iter_mut().zip(&values[tick..]) {
            *sum += weight * value;
        }
    }
    sums
}

impl Slider {
    pub(super) fn new(shape: &Shape) -> Self {
        let view = |view: &View| {
            let values = wave::high_passed(&view.wave);
            SlidView {
                weight: view.weight,
                values,
                energies: correlate(&values.map(|value| value * value), &[1.0; COMPLEX]),
            }
        };
        Self(shape.iter().map(view).collect())
    }

    pub(super) fn fit(&self, other: &Shape) -> Fit {
        let (mut likeness, mut total) = ([0.0; PLACES], 0.0);
        for (own, other) in self.0.iter().zip(other) {
            let weight = own.weight.min(other.weight);
            if weight > 0.0 {
                let products = correlate(&own.values, &other.complex);
                for ((sum, product), energy) in likeness.iter_mut().zip(products).zip(own.energies)
                {
                    *sum += weight * 2.0 * product / (energy + other.energy);
                }
                total += weight;
            }
        }
        let best = (1..PLACES - 1).max_by(|&a, &b| likeness[a].total_cmp(&likeness[b]));
        let Some(best) = best.filter(|_| total > 0.0) else {
            return Fit {
                distance: UNRELATED,
                shift: 0.0,
            };
        };
        // The top of the parabola through the best place and its neighbours.
        let [before, at, after] = [best - 1, best, best + 1].map(|place| likeness[place] / total);
        let bend = (2.0 * at - before - after).max(1e-6);
        let offset = (0.5 * (after - before) / bend).clamp(-0.5, 0.5);
        Fit {
            distance: (1.0 - at - 0.25 * (after - before) * offset).max(0.0),
            shift: best as f32 - SLIDE as f32 + offset,
        }
    }
}

/// The mean of shapes, to which a beat's noisy leads add little.
pub(super) fn mean<'a>(leads: usize, shapes: impl Iterator<Item = &'a Shape>) -> Vec<View> {
    let mut sums = vec![([0.0; LENGTH], 0.0, 0.0); leads];
    let mut count = 0.0;
    for shape in shapes {
        for ((wave, noise, weight), view) in sums.iter_mut().zip(shape) {
            for (sum, value) in wave.iter_mut().zip(&view.wave) {
                *sum += view.weight * value;
            }
            *noise += view.weight * view.noise;
            *weight += view.weight;
        }
        count += 1.0;
    }
    let view = |(wave, noise, weight): (Wave, f32, f32)| match weight > 0.0 {
        true => View::new(wave.map(|sum| sum / weight), noise / weight, weight / count),
        false => View::BLANK,
    };
    sums.into_iter().map(view).collect()
}

/// Where a shape's QRS complex lies.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// The tick of the wave at which it starts.
    pub onset: usize,
    pub width_s: f32,
}

impl Extent {
    /// The share of the greatest steepness at which a complex starts and ends.
    const EDGE: f32 = 0.14;
    /// A complex may level off for this many ticks, as it does at the top of a broad wave.
    const LULL: usize = 3;

    /// From 120 ms on, by the clinical convention.
    pub(super) fn is_wide(self) -> bool {
        self.width_s >= 0.12
    }

    /// How long before the middle of the wave the complex starts.
    pub(super) fn before_s(self) -> f32 {
        (CENTRE as f32 - self.onset as f32) / TICKS_PER_S as f32
    }

    /// The first of so many ticks that lie just before the complex.
    pub(super) fn preceding(self, ticks: usize) -> usize {
        self.onset.saturating_sub(ticks + 1)
    }

    /// How many ticks after the middle of the wave that of the complex lies.
    pub(super) fn off_centre(self) -> f32 {
        (0.5 * self.width_s - self.before_s()) * TICKS_PER_S as f32
    }

    pub(super) fn of(shape: &Shape) -> Self {
        const TICKS: usize = 64;
        const START: usize = CENTRE - TICKS / 2;
        let steepness = over_leads(shape, shape, |view, _| {
            let (slopes, size) = (wave::slopes::<TICKS>(&view.wave, START), view.energy.sqrt());
            slopes.map(|slope| slope.abs() / size)
        });
        let steepness = steepness.unwrap_or([0.0; TICKS]);
        let middle = TICKS / 2 - 10..TICKS / 2 + 10;
        let steepest = middle.max_by(|&a, &b| steepness[a].total_cmp(&steepness[b]));
        let steepest = steepest.unwrap_or(TICKS / 2);
        let level = Self::EDGE * steepness[steepest];
        // The last steep tick in a direction, and the part of a tick that the slope takes to fall.
        let edge = |ticks: &mut dyn Iterator<Item = usize>| {
            let (mut last, mut part) = (steepest, 0.0);
            for tick in ticks {
                match tick.abs_diff(last) {
                    apart if apart > Self::LULL + 1 => break,
                    _ if steepness[tick] > level => (last, part) = (tick, 0.0),
                    1 => part = (steepness[last] - level) / (steepness[last] - steepness[tick]),
                    _ => {}
                }
            }
            (last, part.max(0.0))
        };
        let (first, before) = edge(&mut (0..steepest).rev());
        let (last, after) = edge(&mut (steepest + 1..TICKS));
        Self {
            onset: START + first,
            width_s: ((last - first) as f32 + before + after) / TICKS_PER_S as f32,
        }
    }
}
