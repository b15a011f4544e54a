//! Real devices' RR files, against what independent readers found in them.

use std::path::Path;

use tacho_beats::{BeatLabel, Correction, correct};
use tacho_recording::{Kind, Recording};
use tacho_shared_data::needs_shared_data;

use crate::rhythm::{gaps_s, start};
use crate::shared;

fn matching(data: &Path, name: &str, format: &str) -> Recording {
    let (recording, expected) = shared::device(data, name);
    let intervals_ms = &recording.beats.intervals_ms;
    assert_eq!(
        (recording.format.as_str(), recording.kind),
        (format, Kind::Rr)
    );
    assert_eq!(expected["count"], intervals_ms.len());
    assert_eq!(expected["first3_ms"], serde_json::json!(intervals_ms[..3]));
    assert_eq!(expected["sum_ms"], intervals_ms.iter().sum::<f64>());
    assert_eq!(
        expected["min_ms"],
        intervals_ms.iter().copied().fold(f64::MAX, f64::min)
    );
    assert_eq!(
        expected["max_ms"],
        intervals_ms.iter().copied().fold(0.0, f64::max)
    );
    recording
}

#[needs_shared_data]
#[test]
fn plain_text(data: &Path) {
    for name in ["rest_ms_crlf.txt", "hrvas_time_rr_seconds.ibi"] {
        let recording = matching(data, &format!("rr-text/{name}"), "rr-text");
        assert_eq!((gaps_s(&recording), recording.notices), (vec![], vec![]));
    }
}

#[needs_shared_data]
#[test]
fn polar_sensor_logger(data: &Path) {
    let name = "polar-sensor-logger/verity_sense_ppi.txt";
    let recording = matching(data, name, "polar-sensor-logger");
    assert_eq!(start(&recording).0, "2022-04-25 11:39:41.224");
    assert_eq!(
        recording.beats.labels()[10..12],
        [BeatLabel::Unusable, BeatLabel::Unlabelled]
    );
}

#[needs_shared_data]
#[test]
fn hrv_logger(data: &Path) {
    let recording = matching(data, "hrv-logger/ot_a60_RRIntervals.csv", "hrv-logger");
    assert!(start(&recording).0.starts_with("2023-02-08 20:49:2"));
    assert_eq!(gaps_s(&recording).len(), 0, "late packets are no gaps");
}

#[needs_shared_data]
#[test]
fn empatica(data: &Path) {
    let recording = matching(data, "empatica-ibi/msr2023_IBI.csv", "empatica-ibi");
    assert_eq!(start(&recording).0, "2023-04-05 09:23:40");
    assert_eq!(gaps_s(&recording).len(), 109);
    let times_s = &recording.beats.times_s;
    assert_eq!(times_s[0], 263.453125);
    assert!((times_s[569] - (times_s[0] - 0.5625) - 3380.125).abs() < 1e-6);
}

#[needs_shared_data]
#[test]
fn firstbeat(data: &Path) {
    let recording = matching(data, "firstbeat-sdf/Ex_M2.sdf", "firstbeat-sdf");
    assert_eq!(start(&recording).0, "2019-09-08 19:27:36");
}

#[needs_shared_data]
#[test]
fn polar_hrm(data: &Path) {
    let recording = matching(data, "polar-hrm/exercise_rri.hrm", "polar-hrm");
    assert_eq!(start(&recording).0, "2008-02-08 08:50:31");
    assert_eq!(
        (recording.stages.len(), recording.stages[0].to_s),
        (4, 365.6)
    );
    assert!(recording.notices.is_empty());
}

#[needs_shared_data]
#[test]
fn garmin_fit(data: &Path) {
    let recording = matching(data, "fit/garmin_fenix3.fit", "fit");
    let [lap] = &recording.stages[..] else {
        panic!("{:?}", recording.stages);
    };
    assert!((lap.to_s - lap.from_s - 3820.543).abs() < 1e-3);
    assert_eq!((recording.beats.power_w, recording.notices), (None, vec![]));
}

/// The figures are those of the Python package wfdb.
#[needs_shared_data]
#[test]
fn a_day_of_wfdb_annotations(data: &Path) {
    let recording = shared::read(data, &["nsr2db/nsr001.hea", "nsr2db/nsr001.ecg"]);
    let beats = &recording.beats;
    assert_eq!((beats.len(), beats.resolution_ms), (106_459, 7.8125));
    assert_eq!(
        beats.intervals_ms[..3],
        [89.0, 91.0, 91.0].map(|samples| samples * 7.8125)
    );
    assert_eq!(beats.times_s.last(), Some(&(10_392_491.0 / 128.0)));
    let ectopic = beats
        .labels()
        .into_iter()
        .filter(|&label| label == BeatLabel::Ectopic);
    assert_eq!(ectopic.count(), 68 + 13);
    assert_eq!(recording.identity.sex, Some("female"));
    let quality = correct(beats, Correction::Auto).quality(beats, 0..beats.len());
    assert!(
        quality.corrected_percent < 1.0 && quality.warnings.is_empty(),
        "{quality:?}"
    );
}

#[needs_shared_data]
#[test]
fn a_detectors_learning_phase_counts_as_beats_and_its_notes_do_not(data: &Path) {
    let recording = shared::read(data, &["szdb/sz01.ari", "szdb/sz01.hea"]);
    assert_eq!(recording.beats.len(), 8376);
    assert_eq!(recording.beats.intervals_ms[..3], [730.0, 745.0, 775.0]);
    assert_eq!(recording.beats.labels()[1], BeatLabel::Unlabelled);
}
