//! What holds for any file, however damaged. The fuzz targets share it.

use tacho_beats::{Correction, correct};
use tacho_recording::{Kind, ReadError, ReadErrorKind, Recording};

/// A file gives sound beats, or a refusal that does not blame the machine.
pub fn assert_outcome(outcome: &Result<Recording, ReadError>) {
    match outcome {
        Ok(recording) => assert_sound(recording),
        Err(error) => assert_ne!(error.kind, ReadErrorKind::Io, "{error}"),
    }
}

/// What the rest of the product takes for granted of any recording.
fn assert_sound(recording: &Recording) {
    let beats = &recording.beats;
    assert!(!beats.is_empty() || recording.kind == Kind::Ecg && !recording.notices.is_empty());
    assert_eq!(beats.times_s.len(), beats.len());
    assert_eq!(beats.ends.len(), beats.len());
    assert!(beats.power_w.iter().all(|watts| watts.len() == beats.len()));
    assert!(
        beats
            .intervals_ms
            .iter()
            .all(|ms| (0.0..f64::INFINITY).contains(ms))
    );
    assert!(beats.times_s.iter().all(|s| s.is_finite()) && beats.times_s.is_sorted());
    assert!((0.0..f64::INFINITY).contains(&beats.resolution_ms));
    let corrected = correct(beats, Correction::Auto);
    assert!(
        corrected
            .intervals_ms
            .iter()
            .all(|ms| (100.0..4000.0).contains(ms))
    );
    let quality = corrected.quality(beats, 0..beats.len());
    assert!((0.0..=100.0).contains(&quality.corrected_percent));
}
