//! The rules for manifests, input and results. The host and [`testing`](crate::testing) share them.
//!
//! Each check returns the problems that it found, each with what to change.

mod annotations;
mod manifest;
mod norms;
mod outcome;
mod problems;
mod series;
mod summary;
mod ucum;

pub use annotations::annotations;
pub use manifest::{is_estimator_id, manifest};
pub use outcome::{complete, outcome};
pub use series::series;
