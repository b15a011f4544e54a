//! The classes of the beats that are found in whole files. `tacho-ecg` tests each rule.

use std::path::Path;

use tacho_beats::{BeatClass, Beats};
use tacho_shared_data::needs_shared_data;

use super::edf_file::{Edf, Signal};
use super::heart::{self, Origin};
use super::reading::Reading;
use crate::shared;

fn share(beats: &Beats, class: BeatClass) -> f64 {
    let alike = beats.ends.iter().filter(|beat| beat.class == class);
    alike.count() as f64 / beats.len() as f64
}

fn mitdb(data: &Path, record: &str) -> Beats {
    let names = ["hea", "dat"].map(|end| format!("mitdb/{record}.{end}"));
    shared::read(data, &[&names[0], &names[1]]).beats
}

#[test]
fn the_sample_has_its_two_ectopic_beats_and_no_other() {
    let heart = heart::sample();
    let signals = vec![Signal::lead("II", 250, heart.millivolts(250.0))];
    let beats = Reading::best(&Edf::new(signals).bytes()).recording.beats;
    let class = |beat: &heart::Beat| match beat.origin {
        Origin::Sinus => BeatClass::Sinus,
        Origin::Atrial => BeatClass::Supraventricular,
        Origin::Ventricular => BeatClass::Ventricular,
    };
    let found: Vec<_> = beats.each_beat().map(|it| it.beat.class).collect();
    assert_eq!(found, heart.beats.iter().map(class).collect::<Vec<_>>());
}

#[needs_shared_data]
#[test]
fn healthy_and_paced_ecgs_have_beats_of_one_class(data: &Path) {
    for (name, class) in [
        ("devices/apple-watch/watch5_redacted.csv", BeatClass::Sinus),
        ("devices/dicom/mortara_12lead.dcm", BeatClass::Sinus),
        ("devices/hl7-aecg/hl7_example.xml", BeatClass::Sinus),
        ("../cases/infant_tachycardia_250bpm.edf", BeatClass::Sinus),
        (
            "../cases/holter_calibration_pulses_1hz.edf",
            BeatClass::Sinus,
        ),
        ("../cases/paced_dual_chamber.edf", BeatClass::Paced),
        ("../cases/paced_ventricular.edf", BeatClass::Paced),
    ] {
        let recording = shared::read(data, &[name]);
        assert_eq!(share(&recording.beats, class), 1.0, "{name}");
    }
}

#[needs_shared_data]
#[test]
fn pacing_on_tape_is_told_from_bundle_branch_block(data: &Path) {
    for record in ["102", "104"] {
        let beats = mitdb(data, record);
        assert!(share(&beats, BeatClass::Paced) > 0.9, "{record}");
    }
    for record in ["109", "118"] {
        let beats = mitdb(data, record);
        assert_eq!(share(&beats, BeatClass::Paced), 0.0, "{record}");
        assert!(share(&beats, BeatClass::Sinus) > 0.9, "{record}");
    }
}
