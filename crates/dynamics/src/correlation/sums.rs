//! The share of pairs of delay vectors within each radius, for each dimension.

use crate::norm::Norm;
use crate::pairs::{Cloud, References};
use crate::statistics::standard_deviation;
use crate::{Embedding, Error, Series};

/// Interleaved groups of reference points. Their spread is the error of using only some points.
const GROUPS: usize = 8;

/// Which pairs are counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SumSettings {
    /// Sums are taken for every dimension from 1 to this.
    pub max_dimension: usize,
    pub delay: usize,
    /// A pair counts when its vectors are more than this many steps apart.
    pub theiler: usize,
    pub norm: Norm,
    /// With more vectors than this, only so many evenly spread ones are paired with all others.
    pub reference_points: usize,
}

impl SumSettings {
    /// Every pair, in the maximum norm.
    pub fn exact(max_dimension: usize, delay: usize, theiler: usize) -> Self {
        Self {
            max_dimension,
            delay,
            theiler,
            norm: Norm::Maximum,
            reference_points: usize::MAX,
        }
    }
}

/// C(r) for each dimension. All dimensions use the vectors that the highest one allows.
#[derive(Debug, Clone, PartialEq)]
pub struct CorrelationSums {
    pub(super) settings: SumSettings,
    pub(super) radii: Vec<f64>,
    pub(super) vectors: usize,
    references: usize,
    /// The pairs within each radius, by dimension.
    within: Vec<Vec<u64>>,
    total: u64,
    /// The sums with each group of reference points left out in turn. Empty when they are exact.
    jackknife: Vec<Self>,
    /// The correlation between the vectors' first coordinate and each coordinate.
    pub(super) correlations: Vec<f64>,
}

impl CorrelationSums {
    /// The fewest vectors, beyond one Theiler window, from which sums are taken.
    pub const FEWEST_VECTORS: usize = 50;

    /// Counts the pairs at most each radius apart. `progress` hears the share done.
    ///
    /// # Panics
    /// If `radii` is empty or not positive and ascending, or the dimension or delay is zero.
    pub fn new(
        series: &Series,
        radii: &[f64],
        settings: SumSettings,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        let SumSettings {
            max_dimension,
            delay,
            theiler,
            norm,
            reference_points,
        } = settings;
        assert!(
            max_dimension > 0 && delay > 0,
            "the dimension and the delay are positive"
        );
        assert!(
            radii[0] > 0.0 && radii.is_sorted(),
            "the radii are positive and ascend"
        );
        series.require(
            &format!("a correlation sum in {max_dimension} dimensions with delay {delay} and Theiler window {theiler}"),
            theiler.saturating_add(Self::FEWEST_VECTORS),
            Embedding { dimension: max_dimension, delay }.span(),
        )?;
        let cloud = Cloud::new(series, max_dimension, delay);
        let starts = cloud.starts();

        let references = reference_points.max(GROUPS).min(starts.len());
        let exact = references == starts.len();
        let spread = |point: usize| starts[(2 * point + 1) * starts.len() / (2 * references)];
        let group = |first: usize| (first..references).step_by(GROUPS).map(spread).collect();
        let groups: Vec<Vec<u32>> = if exact {
            Vec::new()
        } else {
            (0..GROUPS).map(group).collect()
        };
        let whose = if exact {
            References::All
        } else {
            References::Groups(&groups)
        };
        let counts = cloud.count_pairs(radii, norm, theiler, whose, progress);

        // Among all vectors, each pair has been counted from both of its ends.
        let ends = if exact { 2 } else { 1 };
        let without = |left_out: Option<usize>| {
            let kept = || {
                counts
                    .iter()
                    .enumerate()
                    .filter(|(group, _)| Some(*group) != left_out)
            };
            let within =
                |cell: usize| kept().map(|(_, counts)| counts.within[cell]).sum::<u64>() / ends;
            Self {
                settings,
                radii: radii.to_vec(),
                vectors: starts.len(),
                references,
                within: (0..max_dimension)
                    .map(|k| {
                        (0..radii.len())
                            .map(|radius| within(radius * max_dimension + k))
                            .collect()
                    })
                    .collect(),
                total: kept().map(|(_, counts)| counts.total).sum::<u64>() / ends,
                jackknife: Vec::new(),
                correlations: Vec::new(),
            }
        };
        Ok(Self {
            jackknife: (0..groups.len())
                .map(|group| without(Some(group)))
                .collect(),
            correlations: (0..max_dimension)
                .map(|k| correlation(series.values(), starts, k * delay))
                .collect(),
            ..without(None)
        })
    }

    pub fn radii(&self) -> &[f64] {
        &self.radii
    }

    pub fn theiler(&self) -> usize {
        self.settings.theiler
    }

    pub fn max_dimension(&self) -> usize {
        self.settings.max_dimension
    }

    /// The number of delay vectors.
    pub fn vectors(&self) -> usize {
        self.vectors
    }

    /// The number of reference points, or `None` when every pair was counted.
    pub fn reference_points(&self) -> Option<usize> {
        (self.references < self.vectors).then_some(self.references)
    }

    /// The number of pairs outside the Theiler window.
    pub fn total_pairs(&self) -> u64 {
        self.total
    }

    /// The pairs within each radius, for a dimension counted from 1.
    pub fn pairs(&self, dimension: usize) -> &[u64] {
        &self.within[dimension - 1]
    }

    /// C(r) at the radius with this index.
    pub fn sum(&self, dimension: usize, radius: usize) -> f64 {
        self.pairs(dimension)[radius] as f64 / self.total as f64
    }

    /// The jackknife standard error that using reference points brings to a statistic. `None` when
    /// every pair was counted, or the statistic does not exist without one of the groups.
    pub fn sampling_error(&self, statistic: impl Fn(&Self) -> Option<f64>) -> Option<f64> {
        let values: Vec<f64> = self
            .jackknife
            .iter()
            .map(statistic)
            .collect::<Option<_>>()?;
        let n = values.len() as f64;
        Some(standard_deviation(&values)? * (n - 1.0) / n.sqrt())
    }
}

/// Pearson's correlation between the values at `starts` and those `lag` later; 1 if either is constant.
fn correlation(values: &[f64], starts: &[u32], lag: usize) -> f64 {
    let pairs = || {
        starts
            .iter()
            .map(|&start| (values[start as usize], values[start as usize + lag]))
    };
    let n = starts.len() as f64;
    let (mean_x, mean_y) = pairs().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x, sum.1 + y));
    let (xx, xy, yy) = pairs()
        .map(|(x, y)| (x - mean_x / n, y - mean_y / n))
        .fold((0.0, 0.0, 0.0), |sum, (x, y)| {
            (sum.0 + x * x, sum.1 + x * y, sum.2 + y * y)
        });
    if xx > 0.0 && yy > 0.0 {
        xy / (xx * yy).sqrt()
    } else {
        1.0
    }
}
