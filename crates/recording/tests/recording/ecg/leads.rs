//! The choice of a lead.

use tacho_recording::ReadError;

use super::edf_file::{Edf, Signal};
use super::heart::Heart;
use super::reading::{Reading, assert_beats, two_leads};

/// Reads signals that differ in nothing but their labels.
fn labelled(labels: &[&'static str], channel: Option<&str>) -> Result<Reading, ReadError> {
    let (_, [lead, _]) = two_leads(250.0);
    let signal = |&label| Signal::lead(label, 250, lead.clone());
    let edf = Edf::new(labels.iter().map(signal).collect());
    Reading::of(&[("upload", &edf.bytes())], channel)
}

#[test]
fn the_clearest_lead_over_the_whole_recording_is_shown_first() {
    let heart = Heart::new(300.0, 0.8, 2);
    let noisy = |noise_mv| {
        Heart {
            noise_mv,
            ..heart.clone()
        }
        .millivolts(250.0)
    };
    let mut falls_off = noisy(0.005);
    falls_off[200 * 250..].fill(0.0);
    let edf = Edf::new(vec![
        Signal::lead("I", 250, vec![0.0; 300 * 250]),
        Signal::lead("II", 250, noisy(0.2)),
        Signal::lead("III", 250, falls_off),
        Signal::lead("V5", 500, heart.millivolts(500.0)),
    ]);
    let best = Reading::best(&edf.bytes());
    assert_eq!(best.channel(), "V5");
    assert_beats(&best.recording, &heart, 1.0);
    let named = Reading::lead(&edf.bytes(), "V5");
    assert_eq!(best.millivolts, named.millivolts);
    Reading::lead(&edf.bytes(), "III").assert_warns("left out");
}

#[test]
fn a_label_tells_an_ecg_from_other_signals() {
    for other in ["EEG C3-A2", "EMG chin", "Pleth", "ECG HR", "Channel 1"] {
        for ecg in ["ECG1", "ekg", "aVF", "V1", "MLII", "Lead 2"] {
            assert_eq!(labelled(&[other, ecg], None).unwrap().channel(), ecg);
        }
    }
    let guessed = labelled(&["EEG", "Channel 1"], None).unwrap();
    guessed.assert_warns("No signal is labelled as an ECG");
    let error = labelled(&["EEG", "Pleth"], None).map(drop).unwrap_err();
    assert_eq!(error.question.unwrap().choices, ["EEG", "Pleth"]);
}

#[test]
fn the_ecg_is_found_after_an_eeg_caps_electrodes() {
    let (_, [lead, _]) = two_leads(250.0);
    let electrode = |number| Signal::lead(format!("A{number}").leak(), 250, vec![0.0; lead.len()]);
    let mut signals: Vec<Signal> = (1..=32).map(electrode).collect();
    signals.push(Signal::lead("EXG1", 250, lead));
    let reading = Reading::best(&Edf::new(signals).bytes());
    assert_eq!(reading.channel(), "EXG1");
    reading.assert_warns("16 were searched");
}

#[test]
fn the_option_takes_a_label_or_a_number() {
    let labels = ["Lead I", "Lead II", "EEG", "EEG"];
    for (option, chosen) in [
        ("lead ii", "Lead II"),
        ("I", "Lead I"),
        ("2", "Lead II"),
        ("EEG", "EEG"),
        ("4", "4"),
    ] {
        assert_eq!(labelled(&labels, Some(option)).unwrap().channel(), chosen);
    }
    for option in ["0", "5", "V1", "Lead"] {
        let error = labelled(&labels, Some(option)).map(drop).unwrap_err();
        let question = error.question.unwrap();
        assert_eq!(question.option, "channel");
        assert_eq!(question.choices, ["Lead I", "Lead II", "EEG", "4"]);
    }
}
