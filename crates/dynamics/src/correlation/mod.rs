//! Correlation sums (Grassberger and Procaccia 1983), their scaling, and the K2 entropy.

mod radii;
mod scaling;
mod sums;

pub use radii::{between_steps, fixed_radii, half_spread, log_spaced, usual_radii};
pub use scaling::{K2, NoSaturation, Region, Saturation, k2_entropy};
pub use sums::{CorrelationSums, SumSettings};

pub use crate::norm::Norm;
