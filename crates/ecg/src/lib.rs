//! From the samples of an ECG to classed beats. Knows nothing of files, HTTP, SQL or plugins.
//!
//! The leads stream through twice: a [`Detector`] finds the beats, and a [`Classifier`] says what each is.
//! [`Excerpts`] from the first pass tell whether a lead is an ECG at all.

mod appearance;
mod averager;
mod classes;
mod detect;
mod lanes;

pub use appearance::{Appearance, Excerpts};
pub use classes::{Classifier, Features, MAX_TEMPLATES, Observation};
pub use detect::{Detection, Detector, NO_BEATS, RATES_HZ, RESOLUTION_MS, TooManyBeats};
