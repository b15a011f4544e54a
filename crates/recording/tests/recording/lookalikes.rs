//! Series that lie in the range of intervals and are none, beside intervals that resemble them.

use std::f64::consts::TAU;
use std::path::Path;

use serde_json::json;
use tacho_beats::Notice;
use tacho_recording::Kind;
use tacho_shared_data::needs_shared_data;

use crate::asking::{asks, intervals, read, refuses};
use crate::rhythm::{gaps_s, intervals_ms, lines, plain, resting};
use crate::{files, shared};

fn column(head: &str, values: impl IntoIterator<Item = f64>) -> String {
    let line = |text: String, value: f64| text + &format!("{value:.0}\n");
    values.into_iter().fold(head.to_owned(), line)
}

fn noise(index: usize) -> f64 {
    (index * index * 7919 % 101) as f64 / 50.0 - 1.0
}

/// Forty seconds at 250 Hz of an ECG with a beat every 800 ms, in mV.
fn ecg(hum_mv: f64) -> impl Iterator<Item = f64> {
    (0..10_000).map(move |index| {
        let wave = |at: f64, width: f64| (-(((index % 200) as f64 - at) / width).powi(2)).exp();
        let hum = hum_mv * (TAU * index as f64 / 5.0).sin();
        wave(100.0, 4.0) + 0.3 * wave(160.0, 16.0) + hum + 0.01 * noise(index)
    })
}

#[track_caller]
fn assert_ecg(text: &str) {
    let recording = files::read(text).unwrap();
    assert_eq!(
        (recording.kind, recording.channels[0].rate_hz),
        (Kind::Ecg, 250.0)
    );
    assert_eq!((recording.beats.len(), gaps_s(&recording)), (49, vec![]));
    assert!(
        recording
            .beats
            .intervals_ms
            .iter()
            .all(|ms| (ms - 800.0).abs() < 2.0)
    );
}

#[test]
fn converter_counts_under_hum_are_a_waveform() {
    for (hum_mv, gain) in [(0.1, 250.0), (0.2, 250.0), (0.1, -100.0)] {
        let counts = |head| column(head, ecg(hum_mv).map(|mv| 512.0 + gain * mv));
        asks(files::read(counts("")), "rate_hz");
        assert_ecg(&counts("Sampling rate: 250 Hz\n"));
    }
}

#[test]
fn coarse_and_noisy_counts_are_a_waveform() {
    let mut phase = 0.0;
    let count = |index: usize| {
        let at = index as f64;
        phase = (phase + 1.0 / (31.0 + 1.5 * (at / 130.0).sin())) % 1.0;
        let qrs = (-((phase - 0.3_f64) / 0.018).powi(2)).exp();
        1500.0 + 220.0 * qrs + 18.0 * (at * at).sin() + 25.0 * (at / 47.0).sin()
    };
    asks(files::read(column("", (0..4000).map(count))), "rate_hz");
}

#[test]
fn a_small_pulse_on_a_high_level_is_a_waveform() {
    let pulse = |index: usize| {
        let wave = |at: f64, width: f64| (-(((index % 100) as f64 - at) / width).powi(2)).exp();
        2000.0 + 200.0 * wave(25.0, 11.0) + 80.0 * wave(53.0, 14.0) + 3.0 * noise(index)
    };
    asks(files::read(column("", (0..8000).map(pulse))), "rate_hz");
}

#[test]
fn a_file_that_speaks_of_samples_is_asked_about() {
    let values = intervals_ms(2000);
    let table = |head: &str, first: fn(usize) -> String| {
        let rows = values.iter().enumerate();
        rows.fold(head.to_owned(), |text, (index, value)| {
            text + &format!("{}{value}\n", first(index))
        })
    };
    for text in [
        table("Sampling rate: 360 Hz\n", |_| String::new()),
        table("ECG raw data\n", |_| String::new()),
        table("sample,value\n", |index| format!("{index},")),
        table("time,value\n", |index| {
            format!("{:.4},", index as f64 / 360.0)
        }),
    ] {
        assert!(asks(files::read(&text), "kind").contains(&"ecg".to_owned()));
        assert_eq!(intervals(&text, json!({"kind": "rr"})), values);
    }
    let of_a_lead = table("'sample #','V1'\n", |index| format!("{index},"));
    asks(files::read(of_a_lead), "rate_hz");
    for text in [
        format!("Sampling rate: 1000 Hz\n{}", plain()),
        format!("Holter ECG export\n{}", plain()),
        lines("time,value\n", |b| {
            format!("{:.5},{}", b.end_s() / 60.0, b.ms)
        }),
    ] {
        assert_eq!(intervals(&text, json!({})), resting());
    }
}

#[test]
fn rhythms_that_repeat_are_intervals() {
    let rhythms: [fn(usize) -> f64; 8] = [
        |_| 857.0,
        |beat| [570.0, 1140.0][beat % 2],
        |beat| 800.0 + 50.0 * (TAU * beat as f64 / 60.0).sin(),
        |beat| 800.0 + 4.0 * (TAU * beat as f64 / 300.0).sin(),
        |beat| 900.0 + 200.0 * (TAU * beat as f64 / 11.1).sin(),
        |beat| 900.0 - beat as f64 / 12.0,
        |beat| [800.0, 600.0][beat / 50 % 2],
        |beat| [300.0, 500.0].get(beat % 50).unwrap_or(&800.0) + 10.0 * noise(beat),
    ];
    for rhythm in rhythms {
        let expected: Vec<f64> = (0..6000).map(|beat| rhythm(beat).round()).collect();
        assert_eq!(
            intervals(&column("", expected.clone()), json!({})),
            expected
        );
    }
}

#[test]
fn swings_that_beat_against_each_other_are_intervals() {
    for step in 0..28 {
        for slow_ms in [0.0, 25.0] {
            let interval = |beat| {
                let (beat, pace) = (f64::from(beat), 0.4 + 0.1 * f64::from(step));
                (1000.0 + 30.0 * (pace * beat).sin() + slow_ms * (0.55 * beat).sin()).round()
            };
            let expected = Vec::from_iter((0..1500).map(interval));
            let text = column("", expected.clone());
            assert_eq!(intervals(&text, json!({})), expected, "{step}");
        }
    }
}

#[test]
fn ectopy_at_a_loose_spacing_is_intervals() {
    for spacing in [20, 37, 60, 100] {
        let mut expected = Vec::from_iter((0..1500).map(|at| (800.0 + 9.0 * noise(at)).round()));
        let mut early = spacing;
        while let Some([short, long]) = expected.get_mut(early..early + 2) {
            (*short, *long) = (*short - 250.0, *long + 250.0);
            early += spacing - 1 + early * early % 7 % 3;
        }
        let text = column("", expected.clone());
        assert_eq!(intervals(&text, json!({})), expected, "{spacing}");
    }
}

/// The warnings that doubt a file's values to be intervals.
fn doubts(text: &str, options: serde_json::Value) -> Vec<String> {
    let mut warnings = Notice::texts(&read(text, options).unwrap().notices);
    warnings.retain(|warning| warning.contains("samples of a waveform"));
    warnings
}

#[test]
fn waves_that_could_be_a_rhythm_are_read_with_a_warning() {
    let breathing = |at: usize| 900.0 + 60.0 * (TAU * at as f64 / 400.0).sin();
    // Spikes of a few percent can only be a narrow QRS. These are as large as ectopic beats.
    let spikes = |at: usize| {
        let spike = [210.0, -150.0].get(at % 100).unwrap_or(&0.0);
        1024.0 + spike + 15.0 * (at as f64).powi(2).sin()
    };
    let waves: [fn(usize) -> f64; 2] = [breathing, spikes];
    for (wave, likeness) in waves.into_iter().zip(["smoothly", "sharp peaks"]) {
        let text = |head| column(head, (0..2000).map(|at| 2.5 * wave(at)));
        let [warning] = &doubts(&text(""), json!({}))[..] else {
            panic!("no warning says {likeness:?}");
        };
        assert!(warning.contains(likeness) && warning.contains("`kind`"));
        assert!(doubts(&text(""), json!({"kind": "rr"})).is_empty());
        assert!(doubts(&text("RR\n"), json!({})).is_empty());
    }
    let narrow_qrs = |at: usize| 2560.0 + [175.0, -125.0].get(at % 100).unwrap_or(&0.0);
    let counts = (0..2000).map(|at| narrow_qrs(at) + 12.0 * noise(at));
    asks(files::read(column("", counts)), "rate_hz");
    // `noise` repeats exactly, which is itself a steady spacing.
    let free_breathing = |at: usize| {
        let beat = at as f64;
        900.0 + 40.0 * (TAU * beat / 4.3).sin() + 9.0 * (beat * beat).sin()
    };
    assert!(doubts(&column("", (0..2000).map(free_breathing)), json!({})).is_empty());
}

#[needs_shared_data]
#[test]
fn no_stretch_of_a_public_holter_is_doubted(data: &Path) {
    for record in ["nsr2db/nsr001", "nsr2db/nsr031", "chf2db/chf203"] {
        let files = ["hea", "ecg"].map(|extension| format!("{record}.{extension}"));
        let recording = shared::read(data, &[&files[0], &files[1]]);
        for stretch in recording.beats.intervals_ms.chunks_exact(1000) {
            let text = column("", stretch.iter().copied());
            assert_eq!(doubts(&text, json!({})), [""; 0], "{record}");
        }
    }
}

#[test]
fn an_ecg_with_minutes_late_packets_or_intervals_beside_it() {
    let table = |head: &str, row: fn(usize, f64, f64) -> String| {
        let rows = ecg(0.0).enumerate();
        rows.fold(head.to_owned(), |text, (index, mv)| {
            text + &row(index, index as f64 / 250.0, mv - 0.05) + "\n"
        })
    };
    let in_minutes = |_, s: f64, mv: f64| format!("{:.8}\t{mv:.4}\t", s / 60.0);
    assert_ecg(&table(
        "4 msec/sample\n1 channels\nECG100C\nmV\nmin\tCH1\t\n\t10000\t\n",
        in_minutes,
    ));
    assert_ecg(&table("Time (min)\tECG\n", in_minutes));
    assert_ecg(&table("time,ecg,rr\n", |_, s, mv| {
        format!("{s:.3},{mv:.3},800")
    }));
    assert_ecg(&table("timestamp,ecg\n", |index, s, mv| {
        format!(
            "{:.4},{mv:.3}",
            1_710_498_600.0 + s + 0.02 * noise(index / 100)
        )
    }));
}

#[test]
fn sample_indices_are_never_milliseconds() {
    for head in ["", "sample\n", "R time (samples)\n", "ECG_R_Peaks\n"] {
        let text = lines(head, |b| format!("{:.1}", f64::from(b.end_ms) / 2.0));
        assert!(files::read(&text).unwrap_err().question.is_some());
        assert_eq!(intervals(&text, json!({"rate_hz": 500})), resting()[1..]);
    }
    let stated = lines("Sampling rate: 2000 Hz\nR time (samples)\n", |b| {
        (2 * b.end_ms).to_string()
    });
    assert_eq!(intervals(&stated, json!({})), resting()[1..]);
}

#[test]
fn intervals_under_a_rate_are_asked_about_where_they_may_be_samples() {
    let head = "Sampling rate: 500 Hz\nRR\n";
    let counts = lines(head, |b| (b.ms / 2).to_string());
    assert_eq!(asks(files::read(&counts), "kind"), ["rr", "samples"]);
    asks(
        files::read(lines(head, |b| (b.ms / 8 * 2 + 20).to_string())),
        "kind",
    );
    let even: Vec<f64> = resting().iter().map(|ms| ms - ms % 2.0).collect();
    assert_eq!(intervals(&counts, json!({"kind": "samples"})), even);
    assert_eq!(intervals(&column(head, even.clone()), json!({})), even);
    assert_eq!(
        intervals(&(head.to_owned() + &plain()), json!({})),
        resting()
    );
}

#[test]
fn intervals_at_each_second_are_refused_but_beats_on_a_clock_of_seconds_are_not() {
    let clock = |second: u32| format!("10:{:02}:{:02}", second / 60, second % 60);
    for scale in [0.8, 1.0, 1.2] {
        let ms = |index: usize| (scale * resting()[index]).round();
        let counted = lines("Time (s),RR\n", |b| format!("{},{}", b.index, ms(b.index)));
        assert_eq!(asks(files::read(&counted), "kind"), ["rr"]);
        let timed = lines("Time,RR\n", |b| {
            format!("{},{}", clock(b.index as u32), ms(b.index))
        });
        refuses(files::read(&timed), "even steps");
        for text in [counted, timed] {
            assert_eq!(read(&text, json!({"kind": "rr"})).unwrap().beats.len(), 120);
        }
    }
    // At 60 a minute nearly every beat has a second of its own.
    let near_60 = lines("Time,RR\n", |b| {
        format!(
            "{},{}",
            clock((b.end_ms + 60 * b.index as u32) / 1000),
            b.ms + 60
        )
    });
    let numbered = lines("time,rr\n", |b| format!("{},{}", b.index, b.ms));
    for text in [near_60, numbered] {
        assert_eq!(files::read(text).unwrap().beats.len(), 120);
    }
}

#[test]
fn held_and_averaged_intervals_are_refused() {
    let held = lines("IBI\n", |b| {
        vec![b.ms.to_string(); b.ms as usize / 31].join("\n")
    });
    refuses(files::read(held), "repeated on several rows");
    let each_minute = lines("Time,RR\n", |b| {
        format!("{}:{:02}:00,{}", b.index / 60, b.index % 60, b.ms)
    });
    refuses(files::read(each_minute), "even steps");
    for text in [
        lines("Subject,Age,Mean RR,SDNN\n", |b| {
            format!("S{},50,{},40", b.index, b.ms)
        }),
        lines("heart_rate, avnn, sdnn\n", |b| {
            format!("{},{},40", b.bpm(), b.ms)
        }),
    ] {
        assert_eq!(asks(files::read(text), "kind"), ["rr"]);
    }
    for text in [
        format!("Mean RR: 930\n{}", plain()),
        lines("Mean RR,RR\n", |b| format!("{},{}", 900 + b.ms / 30, b.ms)),
    ] {
        assert_eq!(intervals(&text, json!({})), resting());
    }
}
