//! Nothing passes as intervals in ms that is not, and a refusal names the option that settles it.

use serde_json::json;
use tacho_recording::{ContentKind, Kind, Recording};

use crate::asking::{asks, intervals, read, refuses};
use crate::rhythm::{assert_warns, lines, plain, resting, start};
use crate::{damage, files};

/// Twelve seconds at 250 Hz of an ECG with a beat every 800 ms, in mV.
fn ecg() -> impl Iterator<Item = (f64, f64)> {
    (0..3000).map(|index| {
        let wave = |at: f64, width: f64| (-((f64::from(index % 200) - at) / width).powi(2)).exp();
        let noise = f64::from(index * index % 13) / 2000.0;
        (
            f64::from(index) / 250.0,
            wave(100.0, 3.0) + 0.2 * wave(160.0, 14.0) + noise,
        )
    })
}

#[track_caller]
fn assert_ecg(recording: &Recording) {
    assert_eq!(
        (recording.kind, recording.channels[0].rate_hz),
        (Kind::Ecg, 250.0)
    );
    assert_eq!(recording.beats.len(), 14);
    assert!(
        recording
            .beats
            .intervals_ms
            .iter()
            .all(|ms| (ms - 800.0).abs() < 1.0)
    );
}

#[test]
fn beat_times() {
    for text in [
        lines("", |b| b.end_s().to_string()),
        lines("", |b| b.clock()),
        lines("", |b| b.clock().replace('.', ",")),
        lines("time (ms)\n", |b| b.end_ms.to_string()),
    ] {
        assert_eq!(intervals(&text, json!({})), resting()[1..]);
    }
    for head in ["", "RR\n"] {
        let text = lines(head, |b| b.end_ms.to_string());
        assert_eq!(asks(files::read(&text), "kind"), ["beat_times", "samples"]);
        assert_eq!(
            intervals(&text, json!({"kind": "beat_times"})),
            resting()[1..]
        );
    }
}

#[test]
fn times_beside_an_empty_column_of_intervals_are_used_with_a_warning() {
    let recording = files::read(lines("Time,RR\n", |b| format!("{},", b.end_s()))).unwrap();
    assert_warns(&recording, "each row's time");
}

#[test]
fn sample_indices() {
    let text = lines("ECG_R_Peaks\n", |b| (2 * b.end_ms).to_string());
    asks(files::read(&text), "rate_hz");
    assert_eq!(intervals(&text, json!({"rate_hz": 2000})), resting()[1..]);
    let counts = lines("RR (samples)\n", |b| (2 * b.ms).to_string());
    asks(files::read(&counts), "rate_hz");
    assert_eq!(intervals(&counts, json!({"rate_hz": 2000})), resting());
    asks(read(&text, json!({"rate_hz": 0})), "rate_hz");
}

#[test]
fn beats_per_minute() {
    let rates = |head| lines(head, |b| (60.0 / b.s()).to_string());
    assert!(asks(files::read(rates("")), "kind").contains(&"bpm".to_owned()));
    for recording in [
        read(&rates(""), json!({"kind": "bpm"})),
        files::read(rates("HR\n")),
    ] {
        let recording = recording.unwrap();
        assert_eq!(recording.understood.kind, Some(ContentKind::Bpm));
        let rounded: Vec<f64> = recording
            .beats
            .intervals_ms
            .iter()
            .map(|ms| ms.round())
            .collect();
        assert_eq!(rounded, resting());
        assert_warns(&recording, "heart rates");
    }
    let timed = lines("Time,HR\n", |b| {
        format!("{},{}", &b.clock()[..8], 60.0 / b.s())
    });
    assert_eq!(files::read(timed).unwrap().beats.len(), 120);
}

#[test]
fn averaged_and_resampled_series_are_refused() {
    for head in ["Time,HR (bpm)\n", "sec,HR\n"] {
        let error = files::read(lines(head, |b| format!("{},{}", b.index, b.bpm()))).unwrap_err();
        assert!(error.message.contains("even steps"), "{error}");
    }
    let sparse = lines("Time,HR\n", |b| format!("{},{}", b.end_ms / 200, b.bpm()));
    assert_eq!(asks(files::read(sparse), "kind"), ["bpm"]);
    let at_4_hz = lines("t,rr\n", |b| format!("{},{}", b.index as f64 / 4.0, b.ms));
    refuses(files::read(at_4_hz), "resampled");
}

#[test]
fn a_waveform_in_the_range_of_intervals() {
    let counts: String = ecg()
        .map(|(_, mv)| format!("{:.0}\n", 512.0 + 300.0 * mv))
        .collect();
    asks(files::read(&counts), "rate_hz");
    assert_ecg(&read(&counts, json!({"rate_hz": 250})).unwrap());
    for rate_hz in [25.0, 100.0, 500.0] {
        let pulse = |index: u32| {
            let phase = f64::from(index) / rate_hz * std::f64::consts::TAU;
            let wave = 200.0 * phase.sin() + 50.0 * (2.0 * phase + 1.0).sin();
            format!("{:.0}\n", 600.0 + wave + f64::from(index * index % 7))
        };
        asks(
            files::read((0..5000).map(pulse).collect::<String>()),
            "rate_hz",
        );
    }
}

#[test]
fn a_waveform_with_times_or_a_stated_rate_survives() {
    let timed: String = ecg().map(|(s, mv)| format!("{s:.3},{mv:.3}\n")).collect();
    let samples: String = ecg()
        .map(|(_, mv)| format!("{:.1}\n", mv * 1000.0))
        .collect();
    let watch = "Name,Synthetic One\nGeburtsdatum,02.01.1960\nAufzeichnungsdatum,2024-03-05 09:30:00 +0100\n\
                 Gerät,\"Watch6,2\"\nMessrate,250 Hertz\n\nAbleitung,Ableitung I\nEinheit,µV\n\n"
        .to_owned()
        + &samples.replace('.', ",");
    for text in [&timed, &watch] {
        assert_ecg(&files::read(text).unwrap());
        damage::check(&[("x.csv", text.as_bytes())]);
    }
    let recording = files::read(watch).unwrap();
    assert_eq!(recording.format, "apple-watch");
    assert_eq!(
        start(&recording),
        ("2024-03-05 09:30:00".to_owned(), Some(3600))
    );
    assert_eq!(recording.identity.name.as_deref(), Some("Synthetic One"));
    assert_eq!(recording.identity.birth_date, "1960-01-02".parse().ok());
}

#[test]
fn another_measure_in_the_range_of_intervals() {
    let text = lines("QT (ms)\n", |b| b.ms.to_string());
    asks(files::read(&text), "kind");
    assert_eq!(intervals(&text, json!({"kind": "rr"})), resting());
}

#[test]
fn a_heading_and_values_that_disagree_on_the_unit() {
    let text = lines("RR (s)\n", |b| b.ms.to_string());
    assert_eq!(asks(files::read(&text), "unit"), ["ms"]);
    assert_eq!(intervals(&text, json!({"unit": "ms"})), resting());
}

#[test]
fn several_columns_of_intervals() {
    let table = |head| lines(head, |b| format!("{},{}", 1800 - b.ms, b.ms));
    let named = table("RR raw,RR corrected\n");
    assert_eq!(
        asks(files::read(&named), "column"),
        ["RR raw", "RR corrected"]
    );
    for column in ["rr CORRECTED", "2"] {
        assert_eq!(intervals(&named, json!({"column": column})), resting());
    }
    asks(read(&named, json!({"column": "3"})), "column");
    let of_people = table("Synthetic One,Synthetic Two\n");
    assert_eq!(
        asks(files::read(of_people), "column"),
        ["1", "2"],
        "a heading may be a name"
    );
    let grid = lines("", |b| {
        format!("{}{}", b.ms, if b.index % 10 == 9 { "" } else { " |" })
    })
    .replace("|\n", "");
    assert!(asks(files::read(&grid), "column").contains(&"all".to_owned()));
    assert_eq!(intervals(&grid, json!({"column": "all"})), resting());
}

#[test]
fn a_table_of_several_subjects_is_refused() {
    let error = files::read(lines("ID,RR\n", |b| {
        format!("{},{}", 1 + b.index / 60, b.ms)
    }))
    .unwrap_err();
    assert_eq!(error.line, Some(62));
    assert!(error.message.contains("several recordings"), "{error}");
}

#[test]
fn a_refusal_names_the_line_and_never_a_person() {
    let refusal = |line: &str| {
        files::read(format!("{0}{line}\n{0}", plain()))
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("8O3").starts_with("line 121: \"8O3\" is not a number"));
    assert!(refusal("-800").starts_with("line 121: an interval cannot be negative"));
    assert!(refusal("Synthetic One").starts_with("line 121: a value is not a number"));
}

#[test]
fn files_sent_by_mistake_are_named() {
    for (bytes, what) in [
        (&b""[..], "no values"),
        (b"RR (ms)\n", "no column of numbers"),
        (b"%PDF-1.7\n800\n810\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as xlsx"),
        (b"<html><p>800</p></html>", "XML"),
        (b"{\"rr\": [800, 810]}", "JSON"),
        (&[0xfe, 0x01, 0xd0, 0xd0, 0x02, 0x03, 0x04], "no format"),
    ] {
        let error = files::read(bytes).unwrap_err();
        assert!(error.message.contains(what), "{error}");
    }
}
