//! From a choice of windows to ranked results. The worker and `tacho plugin run` both come through here.
//!
//! This crate holds no SQL: it takes only its error type from the store.

mod episode;
mod estimator_input;
pub mod plan;
pub mod ranks;
pub mod run;
pub mod schedule;
pub mod settings;
