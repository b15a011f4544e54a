//! Groups beats into templates, and classes them.

use tacho_beats::{Beat, Span};

/// Takes the leads block by block, once their beats are known.
pub struct Classifier {
    count: usize,
}

impl Classifier {
    /// `rates_hz` has one rate for each lead.
    pub fn new(_rates_hz: &[f64], times_s: &[f64], _spans: &[Span]) -> Self {
        Self {
            count: times_s.len(),
        }
    }

    pub fn push(&mut self, _lead: usize, _millivolts: &[f32]) {}

    /// One for each time.
    pub fn finish(self) -> Vec<Beat> {
        vec![Beat::default(); self.count]
    }
}
