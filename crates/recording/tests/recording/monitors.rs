//! The text formats of heart-rate monitors, in the ways that their writers vary.

use tacho_recording::Recording;

use crate::rhythm::{assert_warns, beats, gaps_s, joined, lines, plain, resting, start};
use crate::{damage, files};

#[track_caller]
fn same(text: &str, format: &str) -> Recording {
    let recording = files::read(text).unwrap();
    assert_eq!(
        (recording.format.as_str(), &recording.beats.intervals_ms),
        (format, &resting())
    );
    recording
}

/// Cuts the text after the first digit of its hundredth interval, `value`.
#[track_caller]
fn assert_cut(text: &str, value: &str) {
    let at = text.rfind(value).unwrap();
    let recording = files::read(&text[..=at]).unwrap();
    let intervals_ms = &recording.beats.intervals_ms;
    assert!(
        intervals_ms.len() >= 99 && resting().starts_with(intervals_ms),
        "{intervals_ms:?}"
    );
    assert_warns(&recording, "cut short");
}

fn hundredth() -> String {
    resting()[99].to_string()
}

fn hrm(interval: u32, data: &str) -> String {
    format!(
        "[Params]\nVersion=106\nDate=20240305\nStartTime=9:30:00.5\nLength=00:01:52.0\nInterval={interval}\n\n\
         [Note]\n800\n\n[IntTimes]\n00:01:00.0\t64\t60\t64\t70\n0\t0\t0\t0\t0\t0\n00:01:52.0\t64\t60\t64\t70\n\n\
         [HRData]\n{data}"
    )
}

fn sdf() -> String {
    format!(
        "[HEADER]\nNOTES=rest\nSTARTTIME=05.03.2024 09:30.15\n[POINTS]\n[CUSTOM1]\n{}",
        plain()
    )
}

/// Leaves out no beat, but has ten seconds without any after the sixtieth.
fn ibi() -> String {
    let time_s = |end_s: f64, index| end_s + if index < 60 { 5.0 } else { 15.0 };
    lines("1709631000.000000, IBI\n", |b| {
        format!("{:.6},{:.6}", time_s(b.end_s(), b.index), b.s())
    })
}

fn sml() -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<sml xmlns=\"http://www.suunto.com/schemas/sml\"><DeviceLog>\
         <Header><DateTime>2024-03-05T09:30:00</DateTime></Header><Samples><Sample><HR>1.1</HR></Sample></Samples>\
         <R-R><Data>{}</Data></R-R></DeviceLog></sml>",
        joined(" ")
    )
}

fn json() -> String {
    format!(
        r#"{{"DeviceLog": {{"Header": {{"DateTime": "2024-03-05T09:30:00.000+01:00", "Data": [5]}},
            "Samples": [{{"HR": 1.1, "Cadence": null}}], "R-R": {{"Data": [{}]}}}}}}"#,
        joined(", ")
    )
}

/// The app's export: a batch of intervals in each timed sample.
fn json_samples() -> String {
    let beats: Vec<_> = beats().collect();
    let sample = |batch: &[crate::rhythm::Beat]| {
        let intervals: Vec<u32> = batch.iter().map(|beat| beat.ms).collect();
        let from_ms = batch[0].end_ms - batch[0].ms + if batch[0].index < 60 { 0 } else { 20_000 };
        let seconds = f64::from(from_ms % 60_000) / 1000.0;
        serde_json::json!({
            "Attributes": {"suunto/sml": {"R-R": {"IBI": intervals}}},
            "TimeISO8601": format!("2024-03-05T09:{:02}:{seconds:06.3}+01:00", from_ms / 60_000),
        })
    };
    serde_json::json!({"Samples": beats.chunks(10).map(sample).collect::<Vec<_>>()}).to_string()
}

#[test]
fn polar_hrm_in_rr_mode() {
    let text = hrm(238, &plain());
    let with_columns = hrm(238, &plain().replace('\n', "\t0\t0\n"));
    for text in [
        text.replace('\n', "\r\n"),
        text.to_uppercase(),
        with_columns,
        text.clone(),
    ] {
        let recording = same(&text, "polar-hrm");
        assert_eq!(
            start(&recording),
            ("2024-03-05 09:30:00.500".to_owned(), None)
        );
        let laps: Vec<_> = recording
            .stages
            .iter()
            .map(|lap| (lap.from_s, lap.to_s))
            .collect();
        assert_eq!(
            (laps, recording.notices),
            (vec![(0.0, 60.0), (60.0, 112.0)], vec![])
        );
    }
    assert_cut(&text, &hundredth());
}

#[test]
fn options_that_do_not_apply_give_a_warning() {
    let read = |options| crate::asking::read(&hrm(238, &plain()), options).unwrap();
    let recording = read(serde_json::json!({"kind": "ecg", "channel": "V9"}));
    assert_warns(&recording, "`kind`, `channel` do not apply");
    assert!(read(serde_json::json!({"kind": "rr"})).notices.is_empty());
}

#[test]
fn polar_hrm_with_averages_says_so() {
    for interval in [1, 5, 60, 204] {
        let error = files::read(hrm(interval, &lines("", |b| b.bpm().to_string()))).unwrap_err();
        assert!(error.message.contains("averaged heart rate"), "{error}");
    }
}

#[test]
fn firstbeat_sdf() {
    let more = sdf() + "[CUSTOM2]\n500\n";
    for text in [
        sdf(),
        sdf().replace("09:30.15", "09:30:15"),
        sdf().replace('\n', ";;\r\n"),
        more,
    ] {
        assert_eq!(
            start(&same(&text, "firstbeat-sdf")).0,
            "2024-03-05 09:30:15"
        );
    }
    assert_cut(&sdf(), &hundredth());
}

#[test]
fn empatica_rows_are_not_consecutive_beats() {
    let saved_again = ibi().replace(',', ";").replace('.', ",");
    let dated = ibi().replace("1709631000.000000", "2024-03-05 09:30:00");
    for text in [ibi(), saved_again, dated] {
        let recording = same(&text, "empatica-ibi");
        assert_eq!(
            start(&recording),
            ("2024-03-05 09:30:00".to_owned(), Some(0))
        );
        assert_eq!(gaps_s(&recording), [10.0]);
        assert_eq!(recording.beats.times_s[0], 5.0 + resting()[0] / 1000.0);
    }
    assert_cut(&ibi(), &format!("{:.6}", resting()[99] / 1000.0));
}

#[test]
fn suunto_sml() {
    let prefixed = sml().replace("R-R>", "s:R-R>").replace("Data>", "s:Data>");
    let in_cdata = sml()
        .replace("<Data>", "<Data><![CDATA[")
        .replace("</Data>", "]]></Data>");
    let wrapped = sml().replace(&joined(" "), &joined("\r\n\t"));
    for text in [sml(), prefixed, in_cdata, wrapped] {
        assert_eq!(start(&same(&text, "suunto-sml")).0, "2024-03-05 09:30:00");
    }
    assert_cut(&sml(), &hundredth());
}

#[test]
fn suunto_json() {
    let recording = same(&json(), "suunto-json");
    assert_eq!(
        start(&recording),
        ("2024-03-05 09:30:00".to_owned(), Some(3600))
    );
    assert_eq!(gaps_s(&same(&json_samples(), "suunto-json")), [20.0]);
    assert_cut(&json(), &hundredth());
}

#[test]
fn suunto_without_a_strap_says_so() {
    for text in [sml(), json()] {
        let error = files::read(text.replace("R-R", "Laps")).unwrap_err();
        assert!(error.message.contains("no R-R intervals"), "{error}");
    }
}

#[test]
fn a_loggers_late_packets_are_no_gaps() {
    let arrival = |end_ms: u32| 1_709_631_000_000 + u64::from(end_ms.div_ceil(2000) * 2000);
    let text = lines("timestamp, rr, since_start \n\n", |b| {
        format!("{},{},{}", arrival(b.end_ms), b.ms, b.end_ms)
    });
    assert_eq!(gaps_s(&same(&text, "hrv-logger")), [0.0; 0]);
    let dated = lines("Phone timestamp;RR-interval [ms]\n", |b| {
        let day = if b.end_ms < 50_000 { 5 } else { 6 };
        format!("2024-03-0{day}T{};{}", b.clock(), b.ms)
    });
    let recording = same(&dated, "polar-sensor-logger");
    assert_eq!(
        (start(&recording).0.as_str(), gaps_s(&recording)),
        ("2024-03-05 23:59:10", vec![])
    );
}

#[test]
fn a_damaged_file_survives() {
    for text in [
        hrm(238, &plain()),
        sdf(),
        ibi(),
        sml(),
        json(),
        json_samples(),
    ] {
        damage::check(&[("x", text.as_bytes())]);
    }
}
