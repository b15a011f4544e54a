//! Counts from the distances themselves, for the Euclidean norm and the Theiler window.

use std::ops::Range;

use super::Cloud;
use crate::norm::Norm;
use crate::simd;

/// The vectors in a block.
pub(super) const COLUMNS: usize = 256;
/// Distances are compared in whole multiples of this, so that no loop has a scalar tail.
const STRIDE: usize = 32;

/// A block of vectors, coordinate by coordinate.
#[derive(Default)]
pub(super) struct Columns {
    coordinates: Vec<[f64; COLUMNS + STRIDE]>,
}

impl Columns {
    pub fn load(&mut self, cloud: &Cloud, block: &[u32]) {
        self.coordinates
            .resize(cloud.dimension, [0.0; COLUMNS + STRIDE]);
        for (k, coordinate) in self.coordinates.iter_mut().enumerate() {
            for (value, &start) in coordinate.iter_mut().zip(block) {
                *value = cloud.values[start as usize + k * cloud.delay];
            }
        }
    }

    /// Adds to `counts[radius * dimension + k]` `weight` times the pairs of a row and one of its
    /// span of columns that lie within the radius in their first `k + 1` coordinates.
    pub fn count(
        &self,
        cloud: &Cloud,
        spans: impl Iterator<Item = (u32, Range<usize>)>,
        norm: Norm,
        radii: &[f64],
        weight: u64,
        counts: &mut [u64],
    ) {
        let mut tally = Tally::new(radii, norm, cloud.dimension);
        simd::dispatch(
            #[inline(always)]
            || {
                for (row, span) in spans {
                    match norm {
                        Norm::Maximum => {
                            self.compare(cloud, row, span, &mut tally, |so_far, step| {
                                if step.abs() > so_far {
                                    step.abs()
                                } else {
                                    so_far
                                }
                            })
                        }
                        Norm::Euclidean => {
                            self.compare(cloud, row, span, &mut tally, |so_far, step| {
                                so_far + step * step
                            })
                        }
                    }
                }
            },
        );
        for k in 0..cloud.dimension {
            let mut whole = 0;
            for cell in (k..counts.len()).step_by(cloud.dimension) {
                whole += tally.whole_from[cell];
                counts[cell] += weight * (whole + tally.partial[cell]);
            }
        }
    }

    #[inline(always)]
    fn compare(
        &self,
        cloud: &Cloud,
        row: u32,
        span: Range<usize>,
        tally: &mut Tally,
        extend: impl Fn(f64, f64) -> f64,
    ) {
        let padded = span.len().div_ceil(STRIDE) * STRIDE;
        let distances = &mut tally.distances.0[..padded];
        distances[..span.len()].fill(0.0);
        distances[span.len()..].fill(f64::INFINITY);
        // Distances only grow with the dimension, so a radius that holds none stays empty.
        let mut first = 0;
        for (k, coordinate) in self.coordinates.iter().enumerate() {
            let own = cloud.values[row as usize + k * cloud.delay];
            for (distance, other) in distances
                .iter_mut()
                .zip(&coordinate[span.start..][..padded])
            {
                *distance = extend(*distance, own - other);
            }
            let mut radius = first;
            while let Some(&limit) = tally.limits.get(radius) {
                let within = distances
                    .iter()
                    .map(|&distance| u64::from(distance <= limit))
                    .sum::<u64>();
                if within == span.len() as u64 {
                    tally.whole_from[radius * cloud.dimension + k] += within;
                    break;
                }
                tally.partial[radius * cloud.dimension + k] += within;
                radius += 1;
                if within == 0 {
                    first = radius;
                }
            }
            if first == tally.limits.len() {
                return;
            }
        }
    }
}

#[repr(align(64))]
struct Distances([f64; COLUMNS]);

struct Tally {
    /// The radii, squared for the Euclidean norm as its distances are.
    limits: Vec<f64>,
    distances: Distances,
    /// Pairs within a radius, from spans that it does not hold whole.
    partial: Vec<u64>,
    /// Pairs of the spans that this radius is the first to hold whole.
    whole_from: Vec<u64>,
}

impl Tally {
    fn new(radii: &[f64], norm: Norm, dimension: usize) -> Self {
        let limit = |&radius: &f64| match norm {
            Norm::Maximum => radius.min(f64::MAX),
            Norm::Euclidean => (radius * radius).min(f64::MAX),
        };
        Self {
            limits: radii.iter().map(limit).collect(),
            distances: Distances([0.0; COLUMNS]),
            partial: vec![0; radii.len() * dimension],
            whole_from: vec![0; radii.len() * dimension],
        }
    }
}
