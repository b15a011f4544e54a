//! How a shape differs from the normal one, part by part.

use super::normal::before_complex;
use super::shape::{self, Extent, Shape, View};
use super::wave::{self, CENTRE, COMPLEX, Pair};

/// A lead with under this share of the best one's weight is left out of the extremes.
const MINOR: f32 = 0.2;

/// Weighted means over the leads. A distance is a [`Pair::distance`], a growth a [`Pair::growth`],
/// and a residue is the energy of the difference over that of the normal complex.
#[derive(Clone, Copy, Default)]
pub(super) struct Contrast {
    pub distance: f32,
    /// In the leads that differ least and most.
    pub least: f32,
    pub most: f32,
    pub correlation: f32,
    pub growth: f32,
    /// Of the slopes, in which notches count for more and the baseline for less.
    pub slope_distance: f32,
    /// How much more the complex has grown than its slopes have: positive when it is broader.
    pub broadening: f32,
    /// Of the first 64 ms, which aberrant conduction leaves as they are.
    pub onset_residue: f32,
    /// Of the complex with its ST segment and T wave.
    pub whole_distance: f32,
    pub whole_growth: f32,
    pub t_residue: f32,
    /// Of the 128 ms before the complex, and of the 256 ms.
    pub p_distance: f32,
    pub p_correlation: f32,
    pub p_growth: f32,
    pub long_p_distance: f32,
    pub long_p_residue: f32,
}

/// The parts of one lead's wave that are compared.
struct Parts {
    slopes: [f32; COMPLEX],
    onset: [f32; 8],
    whole: [f32; 56],
    t_wave: [f32; 32],
    p_wave: [f32; 16],
    long_p_wave: [f32; 32],
}

impl Parts {
    fn of(view: &View, extent: Extent) -> Self {
        let wave = &view.wave;
        let whole = wave::levelled(wave, CENTRE - 16);
        Self {
            slopes: wave::slopes(wave, CENTRE - COMPLEX / 2),
            onset: wave::slopes(wave, extent.onset - 2),
            whole,
            t_wave: wave::levelled(wave, CENTRE + 12),
            p_wave: wave::levelled(wave, before_complex::<16>(extent)),
            long_p_wave: wave::levelled(wave, before_complex::<32>(extent)),
        }
    }
}

/// A normal shape that is ready for comparisons.
pub(super) struct Standard<'a> {
    shape: &'a Shape,
    extent: Extent,
    parts: Vec<Parts>,
}

impl<'a> Standard<'a> {
    pub(super) fn new(shape: &'a Shape, extent: Extent) -> Self {
        Self {
            shape,
            extent,
            parts: shape.iter().map(|view| Parts::of(view, extent)).collect(),
        }
    }

    /// `None` without a usable lead in common.
    pub(super) fn contrast(&self, shape: &Shape) -> Option<Contrast> {
        let weights = shape::weights(shape, self.shape);
        let (total, best) = weights.fold((0.0, 0.0_f32), |(sum, best), it| (sum + it, best.max(it)));
        let mut sum = Contrast {
            least: f32::MAX,
            ..Contrast::default()
        };
        for (lead, weight) in shape::weights(shape, self.shape).enumerate() {
            if weight <= 0.0 {
                continue;
            }
            let (own, normal) = (Parts::of(&shape[lead], self.extent), &self.parts[lead]);
            let complex = shape[lead].pair(&self.shape[lead]);
            let slopes = Pair::of(&own.slopes, &normal.slopes);
            let whole = Pair::of(&own.whole, &normal.whole);
            let p_wave = Pair::of(&own.p_wave, &normal.p_wave);
            let long_p_wave = Pair::of(&own.long_p_wave, &normal.long_p_wave);
            if weight >= MINOR * best {
                sum.least = sum.least.min(complex.distance());
                sum.most = sum.most.max(complex.distance());
            }
            let share = weight / total;
            sum.distance += share * complex.distance();
            sum.correlation += share * complex.correlation();
            sum.growth += share * complex.growth();
            sum.slope_distance += share * slopes.distance();
            sum.broadening += share * (complex.growth() - slopes.growth());
            sum.onset_residue += share * Pair::of(&own.onset, &normal.onset).residue() / slopes.other;
            sum.whole_distance += share * whole.distance();
            sum.whole_growth += share * whole.growth();
            sum.t_residue += share * Pair::of(&own.t_wave, &normal.t_wave).residue() / complex.other;
            sum.p_distance += share * p_wave.distance();
            sum.p_correlation += share * p_wave.correlation();
            sum.p_growth += share * p_wave.growth();
            sum.long_p_distance += share * long_p_wave.distance();
            sum.long_p_residue += share * long_p_wave.residue() / complex.other;
        }
        (total > 0.0).then_some(sum)
    }
}
