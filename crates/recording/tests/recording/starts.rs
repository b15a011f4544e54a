//! A start without a date, and one at midnight, in headers and in tables.

use tacho_recording::{ReadOptions, Recording};

use crate::files;
use crate::rhythm::{Beat, lines, plain};

/// `start` and `start_time`, with a dash for none.
pub fn told(recording: &Recording) -> String {
    let start = recording.start.map(|start| start.local.to_string());
    let time = recording.start_time.map(|time| time.to_string());
    [start, time]
        .map(|each| each.unwrap_or("-".into()))
        .join(" | ")
}

fn wfdb(header: &str) -> Recording {
    let annotations = [(1_u16 << 10 | 200).to_le_bytes().repeat(10), vec![0, 0]].concat();
    let files = [("x.qrs", &annotations[..]), ("x.hea", header.as_bytes())];
    files::read_all(&files, &ReadOptions::default()).unwrap()
}

#[test]
fn every_form_of_a_wfdb_base_time_is_read() {
    for (fields, expected) in [
        ("8:04:00", "- | 08:04:00"),
        ("13:5:0 25/4/1989", "1989-04-25 13:05:00 | -"),
        ("   30:15 05/03/2024", "2024-03-05 00:30:15 | -"),
        ("0:07.250 05/03/2024", "2024-03-05 00:00:07.250 | -"),
        ("15 05/03/2024", "2024-03-05 00:00:15 | -"),
        ("30:15", "- | 00:30:15"),
        ("23:59:59.5", "- | 23:59:59.500"),
        ("8:04:00 0/0/0", "- | 08:04:00"),
        ("8:04:00 25/4/89", "- | 08:04:00"),
        ("0:0:0 05/03/2024", "2024-03-05 00:00:00 | 00:00:00"),
        ("0:00 05/03/2024", "2024-03-05 00:00:00 | 00:00:00"),
        ("0:0:0 01/01/2000", "2000-01-01 00:00:00 | -"),
        ("0:0:0", "- | -"),
        ("0:0:0 0/0/0", "- | -"),
        ("", "- | -"),
    ] {
        let segmented = format!("x/2 1 250/1(0) 2000 {fields}\nx_1 1000\nx_2 1000\n");
        for header in [format!("x 0 250 0 {fields}\n"), segmented] {
            let recording = wfdb(&header);
            assert_eq!(told(&recording), expected, "{header}");
            assert!(
                recording
                    .notices
                    .iter()
                    .all(|each| each.code != "start_unreadable")
            );
        }
    }
    for fields in ["25:00:00 05/03/2024", "1:2:3:4", "noon"] {
        let recording = wfdb(&format!("x 0 250 0 {fields}\n"));
        assert_eq!(told(&recording), "- | -");
        assert!(
            recording
                .notices
                .iter()
                .any(|each| each.code == "start_unreadable")
        );
    }
}

#[test]
fn a_title_gives_a_time_of_day_unless_it_may_be_a_duration() {
    for (titles, expected) in [
        ("Start time: 10:30:00", "- | 10:30:00"),
        ("Start time: 10:30", "- | 10:30:00"),
        ("Start: 12:30 AM", "- | 00:30:00"),
        ("Start: 05/03/2024 00:30:00", "- | 00:30:00"),
        ("Date: 05/03/2024\nTime: 00:30:00", "- | 00:30:00"),
        (
            "Referral date: 2024-02-20\nStart time: 10:30:00",
            "- | 10:30:00",
        ),
        (
            "Start: 2024-03-15 00:00:00",
            "2024-03-15 00:00:00 | 00:00:00",
        ),
        ("Date: 2024-03-15 00:00:00", "2024-03-15 00:00:00 | -"),
        (
            "Start date: 2024-03-15 00:00:00\nStart time: 10:30:00",
            "2024-03-15 10:30:00 | -",
        ),
        ("Time: 23:45:10", "- | -"),
        ("Start: 00:05:00", "- | -"),
        ("Start time: 00:00:00", "- | -"),
        ("Protocol start: 10:30:00", "- | -"),
    ] {
        let recording = files::read(format!("{titles}\nRR\n{}", plain())).unwrap();
        assert_eq!(told(&recording), expected, "{titles}");
    }
}

/// When the beat ends, counted from `from_s`.
fn time(beat: Beat, from_s: u32) -> String {
    let ms = 1000 * from_s + beat.end_ms;
    let (hours, minutes) = (ms / 3_600_000, ms / 60_000 % 60);
    format!(
        "{hours}:{minutes:02}:{:02}.{:03}",
        ms / 1000 % 60,
        ms % 1000
    )
}

#[test]
fn a_column_gives_a_time_of_day_unless_it_may_be_elapsed() {
    let table = |head: &str, cells: &dyn Fn(Beat) -> String| {
        told(&files::read(lines(head, |beat| format!("{},{}", cells(beat), beat.ms))).unwrap())
    };
    let (head, morning) = ("time,rr\n", |beat| time(beat, 37_800));
    assert_eq!(table(head, &morning), "- | 10:30:00");
    assert_eq!(
        table(head, &|beat| morning(beat).replace(':', "")),
        "- | 10:30:00"
    );
    assert_eq!(
        table(head, &|beat| format!("05/03/2024 {}", morning(beat))),
        "- | 10:30:00"
    );
    assert_eq!(table("elapsed time,rr\n", &morning), "- | -");
    assert_eq!(table(head, &|beat| time(beat, 0)), "- | -");
    assert_eq!(table(head, &|beat| time(beat, 1800)), "- | -");

    let midnight = |beat| format!("2024-03-15 {}", time(beat, 0));
    assert_eq!(table(head, &midnight), "2024-03-15 00:00:00 | 00:00:00");
    let head = "date,time,rr\n";
    let elapsed = |beat| format!("2024-03-15,{}", time(beat, 0));
    assert_eq!(table(head, &elapsed), "2024-03-15 00:00:00 | -");
    let of_spreadsheet = |beat| format!("2024-03-15 00:00:00,{}", morning(beat));
    assert_eq!(table(head, &of_spreadsheet), "2024-03-15 10:30:00 | -");
    let both = |beat| format!("{},2024-03-15 {}", time(beat, 0), morning(beat));
    assert_eq!(
        table("time,timestamp,rr\n", &both),
        "2024-03-15 10:30:00 | -"
    );
}

#[test]
fn beats_in_the_first_hour_of_a_day_are_at_their_time_of_day() {
    let stamp = |beat| format!("25/03/2024 {}", time(beat, 1800));
    let recording = files::read(lines("beat time\n", stamp)).unwrap();
    assert_eq!(told(&recording), "2024-03-25 00:00:00 | 00:00:00");
    assert!((1801.0..1803.0).contains(&recording.beats.times_s[0]));
}
