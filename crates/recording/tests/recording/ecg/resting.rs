//! Real files of resting ECGs against independent readers, and what the tests of their codes share.

use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tacho_shared_data::needs_shared_data;

use super::reading::{Reading, beat_times_s};

pub fn digits(millivolts: &[f64], step_mv: f64) -> Vec<i16> {
    Vec::from_iter(millivolts.iter().map(|mv| (mv / step_mv).round() as i16))
}

/// A text of ones and zeros as bytes, the first bit highest.
pub fn packed_bits(bits: &str) -> Vec<u8> {
    let byte = |bits: &[u8]| {
        (0..8).fold(0, |byte, at| {
            byte << 1 | u8::from(bits.get(at) == Some(&b'1'))
        })
    };
    bits.as_bytes().chunks(8).map(byte).collect()
}

/// Any samples that `write` puts into a file of one lead are read from it again.
pub fn check_round_trip(step_mv: f64, write: impl Fn(&[i16]) -> Vec<u8>) {
    let mut runner = TestRunner::new(Config {
        cases: 20,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    });
    let runs = (
        prop_oneof![-9..=9_i16, -200..200_i16, any::<i16>()],
        1..10_usize,
    );
    let outcome = runner.run(&vec(runs, 3..80), |runs| {
        let lead = Vec::from_iter(runs.iter().flat_map(|&(digit, count)| vec![digit; count]));
        let read = Reading::best(&write(&lead)).millivolts;
        let read = Vec::from_iter(read.into_iter().map(f64::from));
        prop_assert_eq!(digits(&read, step_mv), lead);
        Ok(())
    });
    outcome.unwrap();
}

/// `sums` holds, for each lead, the sum of the sizes of its first 5,000 samples in steps.
fn matching(data: &Path, name: &str, step_mv: f64, labels: &str, sums: &[i64]) -> Reading {
    let bytes = std::fs::read(data.join("formats").join(name)).unwrap();
    let best = Reading::best(&bytes);
    assert_eq!(best.labels().join(" "), labels);
    let sum = |label: &str| -> i64 {
        let lead = Reading::lead(&bytes, label).millivolts;
        let steps = lead[..5000].iter().map(|&mv| f64::from(mv) / step_mv);
        steps.map(|steps| steps.abs().round() as i64).sum()
    };
    assert_eq!(Vec::from_iter(labels.split(' ').map(sum)), sums, "{name}");
    assert!(best.recording.channels.iter().all(|it| it.rate_hz == 500.0));
    assert_eq!(best.recording.notices, [], "{name}");
    best
}

/// The sums are from Python's `base64`, and the times are the cart's own `QRSTimesTypes`.
#[needs_shared_data]
#[test]
fn ge_muse(data: &Path) {
    let sums = [60221, 42167, 47251, 156932, 124991, 111762, 95907, 77333];
    let labels = "I II V1 V2 V3 V4 V5 V6";
    let recording = matching(data, "ge-muse/MUSE_example.xml", 0.00488, labels, &sums).recording;
    let times_ms = [806, 1738, 2922, 3994, 5060, 6134, 7188, 8170, 9302].map(f64::from);
    assert_eq!(beat_times_s(&recording.beats).len(), times_ms.len());
    for (found, [from, to]) in recording
        .beats
        .intervals_ms
        .iter()
        .zip(times_ms.array_windows())
    {
        assert!((found - (to - from)).abs() < 4.0, "{found}");
    }
    assert_eq!(recording.identity.id.as_deref(), Some("FAKE12345"));
    assert_eq!((recording.start, recording.start_time), (None, None));
}

/// The sums are from PyPI's `sierraecg`, and the intervals from NeuroKit2 on its lead II.
#[needs_shared_data]
#[test]
fn philips_sierra(data: &Path) {
    #[rustfmt::skip]
    let files = [
        ("129DYPRG", "2011-12-01 07:27:34",
         &[1478, 1480, 1476, 1480, 1476, 1478][..],
         [77781, 133132, 85289, 101738, 41506, 108942, 33929, 40204, 49100, 50366, 52708, 48668]),
        ("3191723_ZZDEMOPTONLY_1-04_orig", "2010-01-19 15:19:22",
         &[576, 586, 584, 608, 670, 774, 802, 822, 838, 852, 844, 822, 788],
         [51296, 233223, 197745, 139883, 84880, 216928, 112892, 233307, 400956, 275962, 197769, 163487]),
        ("ad4d3d80-d165_1-04_orig", "2008-12-23 19:44:46",
         &[1468, 1422, 1458, 1452, 1450, 1444],
         [38699, 82115, 56760, 55036, 27444, 69514, 376601, 1460949, 9655238, 722051, 125274, 159669]),
    ];
    for (name, start, expected_ms, sums) in files {
        let name = format!("philips-sierra/{name}.xml");
        let labels = "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6";
        let reading = matching(data, &name, 0.005, labels, &sums);
        assert_eq!(reading.start(), start);
        let intervals = &reading.recording.beats.intervals_ms;
        assert_eq!(intervals.len(), expected_ms.len(), "{name}");
        for (found, &expected) in intervals.iter().zip(expected_ms) {
            assert!((found - f64::from(expected)).abs() < 3.0, "{name}: {found}");
        }
    }
}

/// The sums are from BioSig. The file is HL7's example of aECG, converted.
#[needs_shared_data]
#[test]
fn scp_ecg(data: &Path) {
    let sums = [
        86187, 170354, 216931, 355474, 347369, 236595, 135483, 131708, 184323, 100154, 118965,
        169866,
    ];
    let labels = "I II V1 V2 V3 V4 V5 V6 III aVR aVL aVF";
    let reading = matching(data, "scp-ecg/example.scp", 0.0025, labels, &sums);
    let original =
        Reading::best(&std::fs::read(data.join("devices/hl7-aecg/hl7_example.xml")).unwrap());
    assert_eq!(reading.recording.beats, original.recording.beats);
    assert_eq!(reading.start(), original.start());
    assert_eq!(reading.recording.identity, original.recording.identity);
}
