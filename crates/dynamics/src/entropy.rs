//! Sample entropy (Richman and Moorman 2000) and approximate entropy (Pincus 1991).

use crate::Series;
use crate::norm::Norm;
use crate::pairs::{Cloud, References};

/// The pairs of templates that match, and those of them that still match one value further.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Matches {
    pub templates: u64,
    pub extended: u64,
}

impl Matches {
    /// Counts the pairs of templates of `length` values that differ by at most `tolerance` in
    /// every value. Each template has a next value in its run, and none is paired with itself.
    pub fn count(series: &Series, length: usize, tolerance: f64) -> Self {
        let cloud = Cloud::new(series, length + 1, 1);
        let counts = cloud.count_pairs(&[tolerance], Norm::Maximum, 0, References::All, &|_| ());
        Self {
            templates: counts[0].within[length - 1] / 2,
            extended: counts[0].within[length] / 2,
        }
    }

    /// `None` when no pair matches to the end, which would make it infinite.
    pub fn sample_entropy(self) -> Option<f64> {
        (self.extended > 0).then(|| (self.templates as f64 / self.extended as f64).ln())
    }
}

/// Pincus's Φ(length) − Φ(length + 1), self-matches included. `None` when no run is longer than
/// `length`.
pub fn approximate_entropy(series: &Series, length: usize, tolerance: f64) -> Option<f64> {
    let phi = |length: usize| {
        let counts = Cloud::new(series, length, 1).count_neighbours(tolerance);
        let n = counts.len() as f64;
        let sum: f64 = counts
            .iter()
            .map(|&count| (f64::from(count) / n).ln())
            .sum();
        (!counts.is_empty()).then_some(sum / n)
    };
    Some(phi(length)? - phi(length + 1)?)
}
