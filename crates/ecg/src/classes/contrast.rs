//! How a shape differs from the normal one, part by part.

use super::quantiles::median;
use super::shape::{self, Extent, Shape, View};
use super::wave::{self, CENTRE, COMPLEX, Pair};

/// A lead with under this share of the best one's weight is left out of the extremes.
const MINOR: f32 = 0.2;
/// No P wave repeats itself better than this.
const STEADY_P: f32 = 0.03;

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
    /// The residue of the P wave over that of normal beats, in the lead where that is largest.
    pub p_surprise: f32,
    /// The largest change of size in any lead.
    pub most_growth: f32,
    /// Of the last part of the complex, and of the ST segment.
    pub tail_residue: f32,
    /// The logarithm of the complex's size over that of its slopes.
    pub breadth: f32,
    /// How far the T wave points away from the complex, and how much more than normally.
    pub discordance: f32,
    pub added_discordance: f32,
}

/// The parts of one lead's wave that are compared.
struct Parts {
    slopes: [f32; COMPLEX],
    onset: [f32; 8],
    whole: [f32; 56],
    t_wave: [f32; 32],
    p_wave: [f32; 16],
    long_p_wave: [f32; 32],
    tail: [f32; 8],
    discordance: f32,
}

impl Parts {
    fn of(view: &View, extent: Extent) -> Self {
        let wave = &view.wave;
        let whole = wave::levelled(wave, CENTRE - 16);
        let level = 0.5 * (wave[CENTRE - 16] + wave[CENTRE - 14]);
        let area = |ticks: &[f32]| ticks.iter().sum::<f32>() - level * ticks.len() as f32;
        let areas = area(&wave[CENTRE - 8..CENTRE + 8]) * area(&wave[CENTRE + 16..CENTRE + 36]);
        Self {
            tail: wave::slopes(wave, CENTRE + 4),
            discordance: -areas / (16.0 * wave::energy(&whole)),
            slopes: wave::slopes(wave, CENTRE - COMPLEX / 2),
            onset: wave::slopes(wave, extent.onset - 2),
            whole,
            t_wave: wave::levelled(wave, CENTRE + 12),
            p_wave: wave::levelled(wave, extent.preceding(16)),
            long_p_wave: wave::levelled(wave, extent.preceding(32)),
        }
    }
}

/// A normal shape that is ready for comparisons.
pub(super) struct Standard<'a> {
    shape: &'a Shape,
    extent: Extent,
    parts: Vec<Parts>,
    /// For each lead, the residue of a normal beat's P wave over the energy of their mean.
    p_scatters: Vec<f32>,
}

impl<'a> Standard<'a> {
    pub(super) fn new(shape: &'a Shape, extent: Extent) -> Self {
        Self {
            shape,
            extent,
            parts: shape.iter().map(|view| Parts::of(view, extent)).collect(),
            p_scatters: vec![1.0; shape.len()],
        }
    }

    /// Learns from the beats behind the shape which leads show a steady P wave. Those need not be
    /// the leads with the cleanest complex.
    pub(super) fn learn_p_waves<'b>(&mut self, beats: impl Iterator<Item = &'b Shape> + Clone) {
        let start = self.extent.preceding(16);
        for (lead, (scatter, parts)) in self.p_scatters.iter_mut().zip(&self.parts).enumerate() {
            let views = beats
                .clone()
                .map(|it| &it[lead])
                .filter(|it| it.weight > 0.0);
            let pairs = views.map(|it| Pair::of(&wave::levelled(&it.wave, start), &parts.p_wave));
            let residue = median(pairs.map(|pair| pair.residue() / pair.other));
            *scatter = STEADY_P + residue.unwrap_or(1.0).min(100.0);
        }
    }

    /// The distance between the P waves alone. `None` without a usable lead in common.
    pub(super) fn p_distance(&self, shape: &Shape) -> Option<f32> {
        let (mut sum, mut total) = (0.0, 0.0);
        for (lead, weight) in shape::weights(shape, self.shape).enumerate() {
            let own = wave::levelled(&shape[lead].wave, self.extent.preceding(16));
            let weight = weight.sqrt() / self.p_scatters[lead];
            sum += weight * Pair::of(&own, &self.parts[lead].p_wave).distance();
            total += weight;
        }
        (total > 0.0).then(|| sum / total)
    }

    /// `None` without a usable lead in common.
    pub(super) fn contrast(&self, shape: &Shape) -> Option<Contrast> {
        let weights = shape::weights(shape, self.shape);
        let (total, best) =
            weights.fold((0.0, 0.0_f32), |(sum, best), it| (sum + it, best.max(it)));
        let p_weights = shape::weights(shape, self.shape).zip(&self.p_scatters);
        let p_total: f32 = p_weights
            .map(|(weight, scatter)| weight.sqrt() / scatter)
            .sum();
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
                sum.most_growth = sum.most_growth.max(complex.growth().abs());
                let surprise = p_wave.residue() / p_wave.other / self.p_scatters[lead];
                sum.p_surprise = sum.p_surprise.max(surprise);
            }
            let share = weight / total;
            sum.distance += share * complex.distance();
            sum.correlation += share * complex.correlation();
            sum.growth += share * complex.growth();
            sum.slope_distance += share * slopes.distance();
            sum.broadening += share * (complex.growth() - slopes.growth());
            sum.onset_residue +=
                share * Pair::of(&own.onset, &normal.onset).residue() / slopes.other;
            sum.whole_distance += share * whole.distance();
            sum.whole_growth += share * whole.growth();
            sum.t_residue +=
                share * Pair::of(&own.t_wave, &normal.t_wave).residue() / complex.other;
            sum.tail_residue += share * Pair::of(&own.tail, &normal.tail).residue() / slopes.other;
            sum.breadth += share * 0.5 * (complex.own / slopes.own).ln();
            sum.discordance += share * own.discordance;
            sum.added_discordance += share * (own.discordance - normal.discordance);
            let share = weight.sqrt() / self.p_scatters[lead] / p_total;
            sum.p_distance += share * p_wave.distance();
            sum.p_correlation += share * p_wave.correlation();
            sum.p_growth += share * p_wave.growth();
            sum.long_p_distance += share * long_p_wave.distance();
            sum.long_p_residue += share * long_p_wave.residue() / complex.other;
        }
        (total > 0.0).then_some(sum)
    }
}
