//! The made-up files in `../shared/cases` that bear on beats and their classes.

use std::path::Path;

use serde_json::Value;
use tacho_beats::{BeatClass, SpanKind};
use tacho_shared_data::needs_shared_data;

use crate::shared;

#[needs_shared_data]
#[test]
fn fast_paced_and_calibrated_ecgs_give_their_intervals(data: &Path) {
    let expected = std::fs::read(data.join("../cases/expected.json")).unwrap();
    let expected: Value = serde_json::from_slice(&expected).unwrap();
    for name in [
        "infant_tachycardia_250bpm.edf",
        "holter_calibration_pulses_1hz.edf",
        "paced_dual_chamber.edf",
        "paced_ventricular.edf",
    ] {
        let beats = shared::read(data, &[&format!("../cases/{name}")]).beats;
        let mean_ms = beats.intervals_ms.iter().sum::<f64>() / beats.len() as f64;
        for (found, key) in [(beats.len() as f64, "intervals"), (mean_ms, "mean_rr_ms")] {
            let ratio = found / expected[name][key].as_f64().unwrap();
            assert!((ratio - 1.0).abs() < 0.01, "{name}: {key} is {found}");
        }
        let has = |kind| beats.spans.iter().any(|span| span.kind == kind);
        assert_eq!(has(SpanKind::Calibration), name.contains("calibration"));
        assert!(!has(SpanKind::Noise), "{name}: {:?}", beats.spans);
    }
}

#[needs_shared_data]
#[test]
fn a_rats_ecg_is_too_fast(data: &Path) {
    let bytes = std::fs::read(data.join("../cases/rat_364bpm.edf")).unwrap();
    let error = crate::files::read(&bytes).map(drop).unwrap_err();
    assert!(error.message.contains("too fast"), "{error}");
}

#[needs_shared_data]
#[test]
fn annotations_are_read_as_wfdb_defines_them(data: &Path) {
    let read = |name: &str| {
        let names = ["hea", "atr"].map(|end| format!("../cases/specs/{name}.{end}"));
        shared::read(data, &[&names[0], &names[1]]).beats
    };
    let blocked = read("allB");
    assert_eq!(blocked.len(), 399);
    assert!(
        blocked
            .ends
            .iter()
            .all(|beat| beat.class == BeatClass::Sinus)
    );
    let escapes = read("allj").ends;
    assert!(!escapes.is_empty());
    assert!(
        escapes
            .iter()
            .all(|beat| beat.class == BeatClass::Supraventricular)
    );
    let paced = read("../paced_only").ends;
    assert!(paced.len() == 300 && paced.iter().all(|beat| beat.class == BeatClass::Paced));
    let twice_marked = read("twochan").intervals_ms;
    assert!(!twice_marked.is_empty() && twice_marked.iter().all(|&ms| ms > 500.0));
    let unreadable = read("uu33").spans;
    assert!(unreadable.iter().any(|span| span.kind == SpanKind::Noise));
}
