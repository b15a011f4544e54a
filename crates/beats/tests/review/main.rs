//! From beats as read, through a reviewer's edits, to what estimators are given.

mod carrying;
mod edits;
mod events;
mod premature;
mod rhythm;
mod spans;

use tacho_beats::{Basis, Beat, BeatClass, BeatData, Beats, Edit, EditError, Settings};

/// Sinus rhythm near 800 ms that swings with the breath.
fn sinus(count: usize) -> Vec<f64> {
    let interval = |index: usize| (800.0 + 30.0 * (index as f64 * 1.3).sin()).round();
    (0..count).map(interval).collect()
}

/// Beats that an ECG showed to be sinus, in template 0, but for the `others`, in template 1.
fn classed(intervals_ms: Vec<f64>, others: &[usize], class: BeatClass) -> Beats {
    let beat = |class, template| Beat {
        template: Some(template),
        ..Beat::new(class, Basis::Shape)
    };
    let mut beats = Beats::from_intervals(intervals_ms);
    beats.ends.fill(beat(BeatClass::Sinus, 0));
    for &index in others {
        beats.ends[index] = beat(class, 1);
    }
    beats
}

fn edited(beats: &Beats, edits: &[Edit]) -> Result<BeatData, EditError> {
    BeatData::reviewed(beats.clone(), &[], edits, Settings::default())
}
