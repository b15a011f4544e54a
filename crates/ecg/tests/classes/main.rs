//! The classifier on made-up ECGs, given the true times of their beats.

mod ectopy;
mod healthy;
mod heart;
mod pacing;
mod streaming;
mod templates;
