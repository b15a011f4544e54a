//! The text that laboratory recorders write, whose headers say what it holds.

use serde_json::json;
use tacho_recording::{Kind, Recording};

use crate::asking::{asks, read};
use crate::rhythm::{assert_warns, gaps_s, start};
use crate::{damage, files};

/// Twelve seconds at 250 Hz of an ECG with a beat every 800 ms. Each row is made from its number and mV.
fn rows(row: impl Fn(u32, f64) -> String) -> String {
    let line = |index: u32| {
        let wave = |at: f64, width: f64| (-((f64::from(index % 200) - at) / width).powi(2)).exp();
        let noise = f64::from(index * index % 13) / 2000.0;
        row(index, wave(100.0, 3.0) + 0.2 * wave(160.0, 14.0) + noise) + "\n"
    };
    (0..3000).map(line).collect()
}

fn breath(index: u32) -> f64 {
    (f64::from(index) / 160.0).sin()
}

#[track_caller]
fn ecg(text: &str, format: &str, intervals: usize) -> Recording {
    let recording = files::read(text).unwrap();
    assert_eq!((recording.kind, &*recording.format), (Kind::Ecg, format));
    assert_eq!(recording.understood.rate_hz, Some(250.0));
    let found = &recording.beats.intervals_ms;
    let right = found.iter().filter(|&ms| (ms - 800.0).abs() < 1.0);
    assert_eq!(right.count(), intervals, "{found:?}");
    recording
}

fn open_signals(sensors: &[[&str; 2]]) -> String {
    let device = |(position, sensor): (usize, &[&str; 2])| {
        let columns = ["nSeq", "I1", "I2", "O1", "O2", "A1", "A2"];
        let facts = json!({
            "sensor": sensor, "column": columns, "position": position, "sampling rate": 250,
            "date": "2024-3-5", "time": "9:30:5.250",
        });
        (format!("00:0{position}"), facts)
    };
    let devices = serde_json::Map::from_iter(sensors.iter().enumerate().map(device));
    let cells = |index: u32, mv: f64| {
        let (slow, counts) = (500.0 + 200.0 * breath(index), 512.0 + 300.0 * mv);
        format!("{}\t1\t1\t0\t0\t{slow:.0}\t{counts:.0}\t", index % 16).repeat(sensors.len())
    };
    format!(
        "# OpenSignals Text File Format\n# {}\n# EndOfHeader\n{}",
        json!(devices),
        rows(cells)
    )
}

#[test]
fn open_signals_survives() {
    let text = open_signals(&[["RESP", "ECG"]]);
    let recording = ecg(&text, "opensignals", 14);
    assert_eq!(start(&recording).0, "2024-03-05 09:30:05.250");
    damage::check(&[("x.txt", text.as_bytes())]);
}

#[test]
fn samples_that_open_signals_lost_keep_their_time() {
    let text = open_signals(&[["RESP", "ECG"]]);
    let kept = text
        .lines()
        .enumerate()
        .filter(|(at, _)| !(1020..1030).contains(at));
    let text: String = kept.map(|(_, line)| format!("{line}\n")).collect();
    let last_s = |it: Recording| it.beats.times_s[it.beats.len() - 1];
    assert!((last_s(files::read(text).unwrap()) - 11.6).abs() < 0.004);
}

#[test]
fn open_signals_of_two_hearts_or_of_none_is_not_guessed() {
    let two = open_signals(&[["RESP", "ECG"]; 2]);
    let choices = asks(files::read(&two), "column");
    assert_eq!(choices, ["7", "14"]);
    assert_eq!(read(&two, json!({"column": "14"})).unwrap().beats.len(), 14);
    let error = files::read(open_signals(&[["RESP", "EMG"]])).unwrap_err();
    assert!(error.message.contains("ECG"), "{error}");
}

fn labchart_block(after_s: Option<u32>, interval: &str) -> String {
    let stamp = after_s.map_or(String::new(), |s| {
        let days = 45_376.0 + f64::from(34_200 + s) / 86_400.0;
        format!("ExcelDateTime=\t{days:e}\t03/25/24 09:30:{s:02}.000000\n")
    });
    let cells = |index, mv| {
        format!(
            "{}\t{:.2}\t{mv:.3}",
            f64::from(index) / 250.0,
            breath(index)
        )
    };
    format!(
        "Interval=\t{interval}\n{stamp}TimeFormat=\tStartOfBlock\nChannelTitle=\tFlow\tECG\n\
         Range=\t500.0 mV\t2.000 mV\n{}",
        rows(cells)
    )
}

#[test]
fn labchart_in_blocks_survives() {
    let text = labchart_block(Some(0), "0.004 s") + &labchart_block(Some(42), "0.004 s");
    for text in [text.replace('.', ",").replace('\n', "\r\n"), text.clone()] {
        let recording = ecg(&text, "labchart", 28);
        assert_eq!(start(&recording).0, "2024-03-25 09:30:00");
        assert_eq!(
            (recording.beats.len(), gaps_s(&recording)),
            (28, vec![30.8])
        );
    }
    damage::check(&[("x.txt", text.as_bytes())]);
}

#[test]
fn labchart_blocks_at_unknown_times_or_other_rates_are_warned_of() {
    let first = labchart_block(None, "4 ms");
    let untimed = ecg(&first.repeat(2), "labchart", 28);
    assert_warns(&untimed, "how long the recording stopped");
    let mixed = ecg(&(first + &labchart_block(None, "2 ms")), "labchart", 14);
    assert_warns(&mixed, "That part was not read");
}

#[test]
fn shimmer_survives() {
    let cells = |index, mv: f64| {
        let ms = 1.7e12 + 4.0 * f64::from(index);
        format!(
            "{ms:.15E}\t{:.3}\t128\t{:.3}\t",
            9.8 + breath(index),
            4.0 + mv
        )
    };
    let text = "\"sep=\t\"\nS1_Timestamp_Unix_CAL\tS1_Accel_LN_X_CAL\tS1_ECG_EMG_Status1_CAL\t\
                S1_EMG_CH1_24BIT_CAL\t\nms\tm/(s^2)\tno_units\tmV\t\n"
        .to_owned()
        + &rows(cells);
    ecg(&text.to_lowercase(), "shimmer", 14);
    let recording = ecg(&text, "shimmer", 14);
    assert_eq!(start(&recording), ("2023-11-14 22:13:20".into(), Some(0)));
    damage::check(&[("x.csv", text.as_bytes())]);
}

#[test]
fn a_signal_headed_as_movement_is_read_only_if_the_user_insists() {
    let cells = |index, mv| format!("{},{mv:.3}", f64::from(index) / 250.0);
    for heading in ["vertical (g)", "Acceleration Z", "gyro_x"] {
        let text = format!("time,{heading}\n{}", rows(cells));
        let error = files::read(&text).unwrap_err();
        assert!(error.message.contains("ECG"), "{error}");
        assert_warns(
            &read(&text, json!({"kind": "ecg"})).unwrap(),
            "other than an ECG",
        );
    }
}
