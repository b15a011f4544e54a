//! Real recorders' ECG files, against what independent readers found in them.

use std::path::Path;

use serde_json::Value;
use tacho_recording::Kind;
use tacho_shared_data::needs_shared_data;

use super::reading::{Reading, beat_times_s};
use crate::shared;

/// Checks every lead, and gives the reading of the best.
fn matching(data: &Path, name: &str, format: &str) -> Reading {
    let (recording, expected) = shared::device(data, name);
    assert_eq!(recording.format, format);
    assert_eq!(recording.kind, Kind::Ecg);
    let bytes = std::fs::read(data.join("devices").join(name)).unwrap();
    let labels = expected["channel_labels"].as_array().unwrap();
    for (label, channel) in labels.iter().zip(&recording.channels) {
        assert_eq!(*label, channel.label);
        assert_eq!(expected["sampling_rate_hz"], channel.rate_hz);
        assert_eq!(expected["samples_per_channel"], channel.samples);
        let samples = Reading::lead(&bytes, &channel.label).millivolts;
        assert_eq!(samples.len() as u64, channel.samples);
        let assert_near = |key: &str, values: &[f32]| {
            let known = expected[key][&channel.label].as_array().unwrap();
            for (known, &value) in known.iter().filter_map(Value::as_f64).zip(values) {
                assert!((known - f64::from(value)).abs() < 1e-5, "{label} {key}");
            }
        };
        assert_near("first3_mv", &samples[..3]);
        let extreme = |pick: fn(f32, f32) -> f32| samples.iter().copied().fold(f32::NAN, pick);
        assert_near("min_max_mv", &[extreme(f32::min), extreme(f32::max)]);
    }
    let all = expected["all_channels"].as_array();
    assert_eq!(recording.channels.len(), all.unwrap_or(labels).len());
    for (known, channel) in all.into_iter().flatten().zip(&recording.channels) {
        assert_eq!(known["label"], channel.label);
        assert_eq!(known["hz"], channel.rate_hz);
        assert_eq!(known["samples"], channel.samples);
    }
    Reading::best(&bytes)
}

/// The leads of a resting ECG show the same beats, each by a wave of its own.
fn assert_leads_agree(data: &Path, name: &str, best: &Reading) {
    let bytes = std::fs::read(data.join("devices").join(name)).unwrap();
    let expected = beat_times_s(&best.recording.beats);
    for label in best.labels() {
        let found = beat_times_s(&Reading::lead(&bytes, label).recording.beats);
        assert_eq!(found.len(), expected.len(), "{label}");
        let mut pairs = found.iter().zip(&expected);
        assert!(pairs.all(|(a, b)| (a - b).abs() < 0.08), "{label}");
    }
}

#[needs_shared_data]
#[test]
fn bittium_faros(data: &Path) {
    let reading = matching(data, "edf/faros180.edf", "edf");
    assert_eq!(reading.channel(), "ECG");
    // Its electrodes were on nobody: it holds mains hum and the knocks of handling.
    reading.assert_warns("No heartbeats");
}

#[needs_shared_data]
#[test]
fn ishne_holter(data: &Path) {
    let reading = matching(data, "ishne/1-300m.ecg", "ishne");
    reading.assert_warns("cut short");
    assert_eq!(reading.recording.identity.birth_date, None);
}

#[needs_shared_data]
#[test]
fn hl7_example(data: &Path) {
    let name = "hl7-aecg/hl7_example.xml";
    let reading = matching(data, name, "hl7-aecg");
    assert_eq!(reading.start(), "2002-11-22 09:10:00");
    assert_eq!(
        reading.recording.identity.birth_date,
        "1953-05-08".parse().ok()
    );
    assert_leads_agree(data, name, &reading);
}

#[needs_shared_data]
#[test]
fn mortara_dicom(data: &Path) {
    let name = "dicom/mortara_12lead.dcm";
    let reading = matching(data, name, "dicom");
    assert_eq!(reading.recording.notices, []);
    assert_leads_agree(data, name, &reading);
}

#[needs_shared_data]
#[test]
fn apple_watch(data: &Path) {
    matching(data, "apple-watch/watch5_redacted.csv", "apple-watch");
}
