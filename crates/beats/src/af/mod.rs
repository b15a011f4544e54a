//! Finds atrial fibrillation from the intervals.

use crate::{Beats, Span};

/// The episodes, and the shorter stretches that are as irregular.
pub fn find(_beats: &Beats) -> Vec<Span> {
    Vec::new()
}
