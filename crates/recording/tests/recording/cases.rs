//! The made-up files in `../shared/cases`.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};
use tacho_beats::{BeatClass, SpanKind};
use tacho_recording::InputFile;
use tacho_shared_data::needs_shared_data;

use crate::shared;

#[needs_shared_data]
#[test]
fn fast_paced_and_calibrated_ecgs_are_no_noise(data: &Path) {
    for name in [
        "infant_tachycardia_250bpm.edf",
        "holter_calibration_pulses_1hz.edf",
        "paced_dual_chamber.edf",
        "paced_ventricular.edf",
    ] {
        let beats = shared::read(data, &[&format!("../cases/{name}")]).beats;
        let has = |kind| beats.spans.iter().any(|span| span.kind == kind);
        assert_eq!(has(SpanKind::Calibration), name.contains("calibration"));
        assert!(!has(SpanKind::Noise), "{name}: {:?}", beats.spans);
    }
}

#[needs_shared_data]
#[test]
fn every_case_is_read_rightly_or_refused_with_its_cause(data: &Path) {
    let expected = std::fs::read(data.join("../cases/expected.json")).unwrap();
    let cases: BTreeMap<String, Value> = serde_json::from_slice(&expected).unwrap();
    for (name, expected) in cases {
        let mut names = vec![name.clone()];
        names.extend(name.strip_suffix(".atr").map(|stem| format!("{stem}.hea")));
        names.extend(name.strip_suffix(".hea").map(|stem| format!("{stem}.dat")));
        let files = Vec::from_iter(names.into_iter().map(|name| InputFile {
            path: data.join("../cases").join(&name),
            name,
        }));
        let options = serde_json::from_value(json!({"kind": expected["options"][1]})).unwrap();
        let outcome = tacho_recording::read(&files, &options);
        // Both of these hold a pulse wave, which may be read or refused by name.
        let cause = (name.starts_with("pulse_").then_some("is a pulse wave"))
            .or(expected["refused_naming"].as_str());
        if let Some(cause) = cause {
            let error = outcome.map(|it| it.understood).expect_err(&name);
            assert!(error.message.contains(cause), "{name}: {error}");
            continue;
        }
        let recording = outcome.unwrap_or_else(|error| panic!("{name}: {error}"));
        let beats = &recording.beats;
        assert_eq!(json!(recording.kind), expected["kind"], "{name}");
        let tolerance = expected["tolerance_percent"].as_f64().unwrap() / 100.0;
        let mean_ms = beats.intervals_ms.iter().sum::<f64>() / beats.len() as f64;
        for (key, found) in [
            ("intervals", beats.len() as f64),
            ("mean_rr_ms", mean_ms),
            ("stages", recording.stages.len() as f64),
            ("duration_s", beats.extent_s().end - beats.extent_s().start),
        ] {
            let error = expected[key].as_f64().map(|right| found / right - 1.0);
            assert!(
                error.is_none_or(|error| error.abs() <= tolerance),
                "{name}: {key} is {found}"
            );
        }
    }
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
