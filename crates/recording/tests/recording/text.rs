//! Text as people save it gives the same beats as a clean file.

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use tacho_beats::BeatLabel;
use tacho_recording::{ReadOptions, Recording, Unit, read_raw};

use crate::rhythm::{Beat, assert_warns, beats, gaps_s, joined, lines, plain, resting, start};
use crate::{damage, files};

#[track_caller]
fn same(bytes: impl AsRef<[u8]>) -> Recording {
    let head: String = String::from_utf8_lossy(bytes.as_ref())
        .chars()
        .take(90)
        .collect();
    let recording = match files::read(bytes) {
        Ok(recording) => recording,
        Err(error) => panic!("{error}\n{head}"),
    };
    assert_eq!(recording.beats.intervals_ms, resting(), "{head}");
    recording
}

/// The same beats, with no gap and nothing to warn of.
#[track_caller]
fn clean(bytes: impl AsRef<[u8]>) -> Recording {
    let recording = same(bytes);
    assert_eq!((gaps_s(&recording), &recording.notices), (vec![], &vec![]));
    recording
}

fn commas(text: String) -> String {
    text.replace('.', ",")
}

fn grouped(beat: Beat, mark: &str) -> String {
    match beat.ms {
        ms @ 1000.. => format!("1{mark}{:03}", ms - 1000),
        ms => ms.to_string(),
    }
}

#[test]
fn the_unit_is_detected_and_shown() {
    assert_eq!(clean(plain()).understood.unit, Some(Unit::Ms));
    assert_eq!(
        clean(lines("", |b| b.s().to_string())).understood.unit,
        Some(Unit::S)
    );
}

#[test]
fn any_encoding_and_line_end() {
    let table = |head: &str| lines(head, |b| format!("{};{}", b.end_s(), b.ms));
    let text = table("Durée (s);Intervalle R-R (ms)\n");
    for text in [format!("\u{feff}{text}"), text] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let text = text.replace('\n', end);
            clean(&text);
            clean(text.trim_end());
            clean(
                text.encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect::<Vec<u8>>(),
            );
            clean(
                text.encode_utf16()
                    .flat_map(u16::to_be_bytes)
                    .collect::<Vec<u8>>(),
            );
        }
    }
    for (encoding, head) in [
        (WINDOWS_1252, "Durée;Intervalle R-R\n"),
        (WINDOWS_1251, "Время;Кардиоинтервал, мс\n"),
        (SHIFT_JIS, "時刻;RR間隔(ミリ秒)\n"),
        (GBK, "时间;RR间期(毫秒)\n"),
    ] {
        clean(encoding.encode(&table(head)).0);
    }
    clean(plain() + "\x1a");
}

#[test]
fn any_notation_of_numbers() {
    clean(commas(lines("", |b| b.s().to_string())));
    clean(commas(lines("", |b| format!("{:.3}", b.s()))));
    clean(lines("", |b| format!("{},0", b.ms)));
    clean(lines("", |b| format!("   {:.18e}", b.s())));
    clean(lines("", |b| format!("\"{}\"", b.ms)));
    clean(lines("", |b| format!("{} ms", b.ms)));
    clean(lines("RR\n", |b| format!("00:00:{:06.3}", b.s())));
    for mark in [",", ".", " ", "\u{a0}", "'"] {
        clean(lines("", |b| grouped(b, mark)));
        clean(lines("n;RR\n", |b| {
            format!("{};{}", b.index, grouped(b, mark))
        }));
    }
    clean(lines("", |b| {
        format!("{},\"{}\"", b.index, grouped(b, ","))
    }));
}

#[test]
fn all_values_on_one_line_or_wrapped() {
    for separator in [",", ", ", " ", ";", "\t"] {
        clean(joined(separator));
    }
    clean(format!("rr = [{}]", joined(", ")));
    clean(format!("[\n  {}\n]\n", joined(",\n  ")));
    clean(format!("RR,{}", joined(",")));
    let printed_by_r = beats().map(|b| match b.index % 14 {
        0 => format!("\n[{}] {}", b.index + 1, b.ms),
        _ => format!(" {:4}", b.ms),
    });
    clean(printed_by_r.collect::<String>());
}

#[test]
fn an_index_and_other_columns() {
    for separator in [",", ";", "\t", " ", " | "] {
        clean(lines("", |b| format!("{}{separator}{}", b.index + 1, b.ms)));
        clean(lines("", |b| format!("{}{separator}{}", b.end_s(), b.s())));
    }
    clean(lines(",rr\n", |b| format!("{},{}", b.index, b.ms)));
    clean(lines("Beat #,RR (ms),HR (bpm)\n", |b| {
        format!("{},{},{}", b.index, b.ms, b.bpm())
    }));
    clean(lines("QT Interval (s),rr interval (S)\n", |b| {
        format!("{},{}", b.s() / 2.5, b.s())
    }));
    clean(lines("Time\tRR\ns\tms\n", |b| {
        format!("{}\t{}", b.end_s(), b.ms)
    }));
    same(lines("duration,offline\n", |b| format!("{},false", b.ms)));
    clean(lines("", |b| {
        format!("{} HR={} RR={}", b.clock(), b.bpm(), b.ms)
    }));
    let side = |b: Beat| ["", "Mean,930.5", "SD,55.1"].get(b.index).unwrap_or(&",");
    clean(lines("RR,,,\n", |b| format!("{},,{}", b.ms, side(b))));
    let head = "Messung vom 05.03.2024\n\nNr.;Uhrzeit;RR-Abstand [s];Herzfrequenz\n";
    clean(lines(head, |b| {
        commas(format!("{};{};{};{}", b.index, b.clock(), b.s(), b.bpm()))
    }));
}

#[test]
fn titles_comments_and_empty_rows() {
    clean(format!(
        "Resting test, supine\nSubject: 17\n\nRR\n{}\n\n",
        plain()
    ));
    clean(format!("Subject 1\nSession 8\nRR\n{}", plain()));
    clean(lines("# exported\n", |b| format!("{} # ok\n", b.ms)));
    clean(lines("sep=;\nt;rr\n", |b| {
        format!("{};{}\n;", b.end_ms, b.ms)
    }));
    clean(format!("```\n{}```\n", plain()));
    clean(plain() + ",\n,\n");
}

#[test]
fn notes_and_statistics_below_are_no_beats() {
    let sum: f64 = resting().iter().sum();
    for footer in [
        "\nFelt dizzy at 10:32\nMean 930\n".to_owned(),
        "\nMean\n930.5\nSD\n48\n".to_owned(),
        format!("\n{:.2}\n48.1\n", sum / 120.0),
        format!("{sum}\n"),
    ] {
        assert_warns(&same(plain() + &footer), "skipped");
    }
    let table = lines("n,RR\n", |b| format!("{},{}", b.index, b.ms));
    assert_warns(&same(table + "Average,930\n"), "skipped");
}

#[test]
fn a_report_with_its_results_above_and_spectra_beside_the_intervals() {
    let results = "  Mean RR  (ms):,  930.1000,\n  SDNN (ms):,  55.2000,\n".repeat(40);
    let head = format!(
        "HRV analysis results\n\nFile type: rr\nInterpolation rate: 4 Hz\n\n,SAMPLE 1,\n{results}\n\
         ,RR Data,,FFT spectrum,\n,Time,RR interval,Frequency,PSD\n,(s),(s),(Hz),(ms^2/Hz)\n"
    );
    let spectrum = |index: usize| {
        format!(
            "{:.3},{}.25",
            index as f64 / 300.0,
            900 - index * index % 600
        )
    };
    let table = lines(&head, |b| {
        format!(",{:.3},{:.3},{}", b.end_s(), b.s(), spectrum(b.index))
    });
    let rest: String = (120..150)
        .map(|index| format!(",,,{}\n", spectrum(index)))
        .collect();
    clean(table + &rest);
}

#[test]
fn a_heading_may_give_another_unit() {
    let microseconds = clean(lines("RR (µs)\n", |b| format!("{}000", b.ms)));
    assert_eq!(microseconds.beats.resolution_ms, 1.0);
    let ticks = files::read(lines("RR (1/1024 s)\n", |b| b.ms.to_string())).unwrap();
    let expected: Vec<f64> = resting().iter().map(|ticks| ticks / 1.024).collect();
    let mut pairs = ticks.beats.intervals_ms.iter().zip(expected);
    assert!(pairs.all(|(ms, expected)| (ms - expected).abs() < 1e-9));
}

#[test]
fn a_clock_may_pass_midnight_or_the_hour() {
    clean(lines("Time,RR\n", |b| format!("{},{}", b.clock(), b.ms)));
    clean(lines("", |b| format!("{},{}", &b.clock()[..8], b.ms)));
    clean(lines("Time,RR\n", |b| {
        format!("{},{}", &b.clock()[3..10], b.ms)
    }));
}

#[test]
fn the_start_comes_from_a_title_or_the_time_column() {
    let at = |time: &str, offset_s| (time.to_owned(), offset_s);
    let titled = clean(format!("Start time: 05.03.2024 09:30:00\nRR\n{}", plain()));
    assert_eq!(start(&titled), at("2024-03-05 09:30:00", None));
    let unix = lines("timestamp,rr\n", |b| {
        format!("{},{}", 1_709_631_000_000 + u64::from(b.end_ms), b.ms)
    });
    assert_eq!(start(&clean(unix)), at("2024-03-05 09:30:00", Some(0)));
    let serial = lines("Time;RR\n", |b| {
        format!("{:.10};{}", 45356.5 + b.end_s() / 86400.0, b.ms)
    });
    assert_eq!(start(&clean(serial)), at("2024-03-05 12:00:00", None));
    let either_month = clean(format!("Start: 05/03/2024 09:30:00\nRR\n{}", plain()));
    assert_eq!(either_month.start, None);
    let since_2000 = lines("timestamp,rr\n", |b| {
        format!("{},{}", 762_946_200_000 + u64::from(b.end_ms), b.ms)
    });
    assert_eq!(clean(since_2000).start, None);
}

#[test]
fn lost_rows_and_missing_values_are_gaps() {
    let late = |b: Beat| b.end_ms + if b.index >= 60 { 16_000 } else { 0 };
    assert_eq!(
        gaps_s(&same(lines("t,RR\n", |b| format!("{},{}", late(b), b.ms)))),
        [16.0]
    );
    for missing in ["NaN", "#N/A", "0", "-1", "***"] {
        let text = lines("", |b| match b.index {
            60 => format!("{missing}\n{}", b.ms),
            _ => b.ms.to_string(),
        });
        assert_eq!(gaps_s(&same(text)).len(), 1, "{missing}");
    }
}

#[test]
fn a_sensors_flags_and_beat_labels_are_kept() {
    for (off, on) in [("0", "1"), ("0.0", "1.0"), ("false", "true")] {
        let flag = |b: Beat| if b.index == 9 { on } else { off };
        let flagged = same(lines("PP-interval [ms];blocker\n", |b| {
            format!("{};{}", b.ms, flag(b))
        }));
        assert_eq!(
            flagged.beats.labels()[9..11],
            [BeatLabel::Unlabelled, BeatLabel::Unusable]
        );
    }
    let labelled = same(lines("", |b| {
        format!("{}\t{}", b.s(), if b.index == 9 { 'V' } else { 'N' })
    }));
    assert_eq!(
        labelled.beats.labels()[9..11],
        [BeatLabel::Normal, BeatLabel::Ectopic]
    );
}

#[test]
fn steps_of_power_are_stages_and_spectral_power_is_not() {
    let table = |head| lines(head, |b| format!("{},{}", b.ms, 50 + 25 * (b.index / 40)));
    let stages = clean(table("RR,Power (W)\n")).stages;
    let powers: Vec<_> = stages
        .iter()
        .map(|stage| (stage.label.as_str(), stage.power_w))
        .collect();
    assert_eq!(
        powers,
        [
            ("50 W", Some(50.0)),
            ("75 W", Some(75.0)),
            ("100 W", Some(100.0))
        ]
    );
    assert!((stages[1].from_s - beats().nth(39).unwrap().end_s()).abs() < 1e-9);
    let unnamed = same(table("Measured value,Power\n"));
    assert_eq!(unnamed.stages, stages);
    assert_warns(&unnamed, "No heading names the beats");
    assert_eq!(clean(table("RR,HF power\n")).beats.power_w, None);
}

#[test]
fn a_file_cut_within_its_last_line_gives_the_beats_before_it() {
    let dated = lines("Time,RR\n", |b| format!("{},{}", b.clock(), b.ms));
    for text in [plain() + "93", dated + "00:01:0"] {
        assert_warns(&same(text), "cut short");
    }
    let times = lines("0\n", |b| b.end_s().to_string());
    assert_warns(&same(times + "11"), "cut short");
}

#[test]
fn a_raw_series_is_taken_as_it_is() {
    let (_folder, files) = files::write(&[("x", b"0.25\n-1.5\n0\n-1\n1e4")]);
    let raw = read_raw(&files, &ReadOptions::default()).unwrap();
    assert_eq!(raw.beats.intervals_ms, [0.25, -1.5, 0.0, -1.0, 1e4]);
}

#[test]
fn a_damaged_table_survives() {
    let head = "Name: Synthetic One\nStart: 5 March 2024 23:59:10\nTime;\"RR [s]\";Power;Type\n";
    let unix = |b: Beat| 1_709_631_000_000 + u64::from(b.end_ms);
    for text in [
        plain(),
        joined(", "),
        lines("", |b| b.end_s().to_string()),
        lines(head, |b| {
            commas(format!("{};{};{};N", b.clock(), b.s(), b.index / 40 * 25))
        }),
        lines("timestamp, rr, since_start\n\n", |b| {
            format!("{},{},{}", unix(b), b.ms, b.end_ms)
        }),
    ] {
        damage::check(&[("rr.csv", text.as_bytes())]);
    }
}
