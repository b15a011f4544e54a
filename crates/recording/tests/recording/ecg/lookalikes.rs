//! Pulse waves, other signals that are no ECG, and hearts beyond the limits.

use std::f64::consts::TAU;
use std::path::Path;

use proptest::prelude::*;
use tacho_beats::Level;
use tacho_ecg::Excerpts;
use tacho_recording::{ReadError, Recording};
use tacho_shared_data::needs_shared_data;

use super::edf_file::{Edf, Signal};
use super::heart::{Heart, Origin, Random};
use super::reading::{Reading, assert_beats};
use crate::{files, shared};

fn read(
    signals: &[(&'static str, &[f64])],
    hz: usize,
    channel: Option<&str>,
) -> Result<Recording, ReadError> {
    let signal = |&(label, values): &(_, &[f64])| Signal::lead(label, hz, values.to_vec());
    let edf = Edf::new(signals.iter().map(signal).collect());
    Reading::of(&[("upload", &edf.bytes())], channel).map(|reading| reading.recording)
}

#[track_caller]
fn assert_refused(outcome: Result<Recording, ReadError>, words: &str) -> ReadError {
    let error = outcome.map(|read| read.notices).unwrap_err();
    assert!(error.message.contains(words), "{error}");
    error
}

fn serious(recording: &Recording) -> Vec<&str> {
    let notices = recording.notices.iter();
    let serious = notices.filter(|notice| notice.level == Level::Serious);
    serious.map(|notice| notice.code.as_str()).collect()
}

/// The time after the heartbeat, the width and the height of each bell of a pulse.
type Shape = [(f64, f64, f64); 2];
const DICROTIC: Shape = [(0.3, 0.06, 1.0), (0.6, 0.08, 0.45)];
const PLAIN: Shape = [(0.3, 0.06, 1.0), (0.45, 0.14, 0.7)];

/// With noise and drift.
fn pulse(heart: &Heart, shape: Shape, hz: usize) -> Vec<f64> {
    let scale = (heart.seconds / heart.beats.len() as f64).min(1.0).sqrt();
    let mut random = Random(5);
    let sample = |index: usize| {
        let time_s = index as f64 / hz as f64;
        let since = heart
            .beats
            .iter()
            .map(|beat| (time_s - beat.time_s) / scale);
        let bells = since.filter(|s| (0.0..1.5).contains(s)).flat_map(|s| {
            shape.map(|(at, width, height)| height * (-0.5 * ((s - at) / width).powi(2)).exp())
        });
        bells.sum::<f64>() + 0.3 * (TAU * 0.2 * time_s).sin() + 0.005 * random.normal()
    };
    (0..heart.seconds as usize * hz).map(sample).collect()
}

#[test]
fn a_pulse_wave_is_refused_by_its_shape_at_any_rate() {
    for per_minute in [40.0, 70.0, 120.0, 180.0] {
        let heart = Heart::new(30.0, 60.0 / per_minute, 1);
        for hz in [25, 32, 64, 100, 500] {
            for (shape, gain, channel) in [
                (DICROTIC, 1.0, None),
                (DICROTIC, -8.0, Some("1")),
                (PLAIN, 0.1, Some("1")),
                (PLAIN, -1.0, None),
            ] {
                println!("{per_minute} a minute at {hz} Hz, {shape:?} times {gain}");
                let mut wave = pulse(&heart, shape, hz);
                wave.iter_mut().for_each(|x| *x = 10.0 + gain * *x);
                let error = assert_refused(read(&[("A1", &wave)], hz, channel), "is a pulse wave");
                assert_eq!(error.question, None);
            }
        }
    }
}

#[test]
fn a_pulse_wave_is_refused_by_its_label_whatever_its_shape() {
    let flat = vec![0.0; 2500];
    for (label, hz, channel) in [
        ("PLETH", 125, None),
        ("ABP", 125, Some("ABP")),
        ("BVP", 25, None),
    ] {
        let outcome = read(&[("Resp", &flat), (label, &flat)], hz, channel);
        assert_eq!(assert_refused(outcome, "is a pulse wave").question, None);
    }
    assert_refused(
        read(&[("A1", &flat), ("PPG", &flat)], 125, None),
        "is a pulse wave",
    );
    assert_refused(read(&[("Pulse", &flat)], 1, None), "labelled as an ECG");
    let wave = pulse(&Heart::new(30.0, 0.9, 1), DICROTIC, 125);
    assert_refused(read(&[("hr", &wave)], 125, None), "is a pulse wave");
}

#[test]
fn a_pulse_wave_that_is_labelled_as_an_ecg_is_read_with_a_serious_notice() {
    let wave = pulse(&Heart::new(30.0, 0.9, 1), DICROTIC, 125);
    let recording = read(&[("ECG", &wave)], 125, None).unwrap();
    assert!(serious(&recording).contains(&"pulse_wave"));
}

#[test]
fn a_pulse_wave_at_too_high_a_rate_gives_no_confident_beats() {
    let wave = pulse(&Heart::new(240.0, 0.9, 1), DICROTIC, 25);
    for hz in [100, 128, 250] {
        if let Ok(recording) = read(&[("A1", &wave)], hz, Some("A1")) {
            assert!(!serious(&recording).is_empty(), "{hz} Hz");
        }
    }
}

#[test]
fn a_pulse_wave_or_a_counter_beside_an_ecg_is_left_out() {
    let mut heart = Heart::new(60.0, 0.8, 2);
    heart.noise_mv = 0.06;
    let ecg = heart.millivolts(250.0);
    let alone = read(&[("A2", &ecg)], 250, None).unwrap();
    let counter = (0..ecg.len()).map(|index| (index % 128) as f64 / 100.0);
    for other in [
        pulse(&heart, DICROTIC, 250),
        pulse(&heart, PLAIN, 250),
        counter.collect(),
    ] {
        let both = read(&[("A1", &other), ("A2", &ecg)], 250, None).unwrap();
        assert_eq!(both.beats, alone.beats);
        assert_eq!(both.understood.channel.as_deref(), Some("A2"));
    }
}

#[test]
fn a_coarsely_sampled_ecg_is_refused_for_its_rate() {
    let ecg = Heart::new(30.0, 0.8, 2).millivolts(64.0);
    let error = assert_refused(read(&[("A1", &ecg)], 64, None), "sampled at 64 Hz");
    assert!(!error.message.contains("pulse"), "{error}");
}

#[test]
fn a_ventricular_rhythm_is_read_and_a_label_settles_the_doubt() {
    for per_minute in [40.0, 100.0, 150.0, 200.0] {
        println!("{per_minute} a minute");
        let mut heart = Heart::new(30.0, 60.0 / per_minute, 3);
        (heart.beats.iter_mut()).for_each(|beat| beat.origin = Origin::Ventricular);
        let ecg = heart.millivolts(250.0);
        let labelled = read(&[("II", &ecg)], 250, None).unwrap();
        assert_beats(&labelled, &heart, 10.0);
        assert_eq!(serious(&labelled), [""; 0]);
        assert_eq!(
            read(&[("A1", &ecg)], 250, None).unwrap().beats,
            labelled.beats
        );
    }
}

#[test]
fn steps_and_sounds_are_no_ecg_unless_the_user_insists() {
    let mut random = Random(6);
    let mut burst = |s: f64| (-(((s % 0.8 - 0.4) / 0.03).powi(2))).exp() * random.normal();
    let times_s = || (0..15_000).map(|index| f64::from(index) / 500.0);
    let signals: [Vec<f64>; 3] = [
        times_s().map(|s| s % 0.7).collect(),
        times_s()
            .map(|s| (TAU * 40.0 * s).sin() * (TAU * 0.6 * s).sin().powi(200))
            .collect(),
        times_s()
            .map(|s| burst(s) + 0.002 * (TAU * 17.0 * s).sin())
            .collect(),
    ];
    for signal in &signals {
        assert_refused(read(&[("A1", signal)], 500, None), "not look like an ECG");
        let insisted = read(&[("A1", signal)], 500, Some("A1")).unwrap();
        assert_eq!(serious(&insisted), ["not_ecg"]);
    }
    let ecg = Heart::new(30.0, 0.8, 2).millivolts(250.0);
    assert_refused(read(&[("Accel X", &ecg)], 250, None), "labelled as an ECG");
    let insisted = read(&[("Accel X", &ecg)], 250, Some("1")).unwrap();
    assert_eq!(serious(&insisted), ["not_ecg"]);
}

#[test]
fn a_heart_beyond_the_limits_is_called_so() {
    let mut heart = Heart::new(240.0, 0.8, 4);
    heart.noise_mv = 0.03;
    let ecg = heart.millivolts(1000.0);
    for per_minute in [10, 14, 18, 320, 340, 364, 450, 600, 750] {
        for (label, step) in [("ECG", 1), ("A1", if per_minute > 20 { 16 } else { 1 })] {
            let samples: Vec<f64> = ecg.iter().copied().step_by(step).collect();
            let hz = 1000 * per_minute / 75 / step;
            let said = match read(&[(label, &samples)], hz, None) {
                Ok(recording) => serious(&recording).join(" ").replace('_', " "),
                Err(error) => error.message,
            };
            let cause = if per_minute > 20 {
                "too fast"
            } else {
                "too slow"
            };
            assert!(said.contains(cause), "{per_minute} at {hz} Hz: {said}");
        }
    }
}

#[needs_shared_data]
#[test]
fn the_cases_are_refused_for_their_true_cause(data: &Path) {
    for (name, words) in [
        ("pulse_wave_100hz.csv", "pulse wave"),
        ("accelerometer_vertical_g.csv", "ECG"),
    ] {
        let bytes = std::fs::read(data.join("../cases").join(name)).unwrap();
        assert_refused(files::read(&bytes), words);
    }
}

#[needs_shared_data]
#[test]
fn a_monitors_pressure_and_pleth_are_known_without_their_labels(data: &Path) {
    let file = |name| std::fs::read(data.join("formats/wfdb-multisegment").join(name)).unwrap();
    let header = String::from_utf8(file("041s01.hea")).unwrap();
    let header = header
        .replace("/mmHg", "")
        .replace("ABP", "A4")
        .replace("PLETH", "A6");
    let files = [
        ("041s01.hea", header.as_bytes()),
        ("041s01.dat", &file("041s01.dat")),
    ];
    for channel in ["A4", "A6"] {
        let outcome = Reading::of(&files, Some(channel)).map(|reading| reading.recording);
        assert_refused(outcome, "is a pulse wave");
    }
}

#[needs_shared_data]
#[test]
fn real_ecgs_raise_no_doubt_without_their_labels(data: &Path) {
    for name in [
        "../cases/infant_tachycardia_250bpm.edf",
        "../cases/holter_calibration_pulses_1hz.edf",
        "../cases/paced_dual_chamber.edf",
        "../cases/paced_ventricular.edf",
        "devices/apple-watch/watch5_redacted.csv",
        "devices/dicom/mortara_12lead.dcm",
        "devices/hl7-aecg/hl7_example.xml",
        "devices/ishne/1-300m.ecg",
    ] {
        let recording = shared::read(data, &[name]);
        assert_eq!(serious(&recording), [""; 0], "{name}");
        let bytes = std::fs::read(data.join(name)).unwrap();
        let lead = Reading::best(&bytes);
        let rates = recording.channels.iter().map(|channel| channel.rate_hz);
        let samples: Vec<f64> = lead.millivolts.iter().map(|&mv| mv.into()).collect();
        let bare = read(
            &[("A1", &samples)],
            rates.fold(0.0, f64::max) as usize,
            None,
        );
        assert_eq!(serious(&bare.expect(name)), [""; 0], "{name}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_judgement_of_any_samples_survives(
        values in prop::collection::vec(prop_oneof![50 => -1_f32..1.0, 1 => prop::num::f32::ANY], 0..300),
        repeats in 0_usize..60,
        rate_hz in prop_oneof![0_f64..300.0, 0_f64..60_000.0, prop::num::f64::ANY],
        block in 1_usize..5000,
    ) {
        let samples = values.repeat(repeats);
        let judge = |block| {
            let mut excerpts = Excerpts::new(rate_hz, samples.len() as u64);
            samples.chunks(block).for_each(|part| excerpts.push(part));
            (excerpts.appearance(), excerpts.confirms(&[0.0, 0.5, 1.0, 1.5, 2.0]))
        };
        prop_assert_eq!(judge(block), judge(usize::MAX));
    }
}
