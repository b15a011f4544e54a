//! Which cells of a table hold the beats, and in what unit.

use serde_json::json;
use tacho_beats::BeatLabel;

use crate::asking::{asks, intervals};
use crate::files;
use crate::rhythm::{Beat, assert_warns, beats, gaps_s, lines, plain, resting};

#[track_caller]
fn assert_resting(text: &str) {
    assert_eq!(intervals(text, json!({})), resting());
}

#[test]
fn the_heights_of_peaks_are_no_intervals() {
    let table = |head| {
        lines(head, |b| {
            format!("{},{:.3}", b.end_s(), 1.1 + 0.1 * (b.index as f64).sin())
        })
    };
    for head in ["time,amplitude\n", "R time (s),R amplitude (mV)\n"] {
        assert_eq!(intervals(&table(head), json!({})), resting()[1..]);
    }
    asks(files::read(table("")), "column");
    assert_eq!(
        intervals(&table(""), json!({"column": "1"})),
        resting()[1..]
    );
}

#[test]
fn an_interval_within_the_beat_is_not_the_beats() {
    let table = |head| lines(head, |b| format!("{},{}", b.ms, 240 + b.index * 7 % 19));
    assert_resting(&table("Cycle length (ms),JT interval (ms)\n"));
    assert_resting(&table("Heart period (ms),PTT interval (ms)\n"));
    assert_resting(&table("R-R (ms),RT interval (ms)\n"));
    asks(
        files::read(table("Value (ms),JT interval (ms)\n")),
        "column",
    );
}

#[test]
fn a_headings_unit_holds() {
    let text = lines("RR_interval [s/256](/api/datatype/18/)\n", |b| {
        (b.ms / 4).to_string()
    });
    let expected: Vec<f64> = beats().map(|b| f64::from(b.ms / 4) * 3.90625).collect();
    for options in [json!({}), json!({"kind": "rr"})] {
        assert_eq!(intervals(&text, options), expected);
    }
    asks(files::read(format!("RR (µs)\n{}", plain())), "unit");
}

#[test]
fn beat_times_in_minutes_microseconds_or_nanoseconds() {
    for text in [
        lines("Time (min)\n", |b| format!("{:.7}", b.end_s() / 60.0)),
        lines("time (us)\n", |b| format!("{}000", b.end_ms)),
        lines("", |b| {
            format!("{}000000", 1_710_498_600_000 + u64::from(b.end_ms))
        }),
    ] {
        let read: Vec<f64> = intervals(&text, json!({}))
            .iter()
            .map(|ms| ms.round())
            .collect();
        assert_eq!(read, resting()[1..]);
    }
    let coarse = lines("Time (min)\n", |b| format!("{:.3}", b.end_s() / 60.0));
    assert!(
        files::read(coarse)
            .unwrap_err()
            .message
            .contains("too few decimals")
    );
}

#[test]
fn a_stage_called_max_is_no_statistic() {
    let stage = |b: Beat| ["rest", "max", "recovery"][b.index / 40];
    let on_every_row = lines("Stage,RR\n", |b| format!("{},{}", stage(b), b.ms));
    assert_resting(&on_every_row);
    assert_resting(&(on_every_row + "Mean,930\nMax,1040\n"));
    let on_its_first = |b: Beat| {
        if b.index.is_multiple_of(40) {
            stage(b)
        } else {
            ""
        }
    };
    assert_resting(&lines("Stage,RR\n", |b| {
        format!("{},{}", on_its_first(b), b.ms)
    }));
}

#[test]
fn statistics_beside_the_beats_take_none_away() {
    let side = |b: Beat| {
        ["Mean\t930", "SDNN\t44.2", "Max\t1040"]
            .get(b.index)
            .copied()
    };
    assert_resting(&lines("Name\tValue\t\tRR\n", |b| {
        format!("{}\t\t{}", side(b).unwrap_or("\t"), b.ms)
    }));
    for head in ["RR\t\tMin\t840\n", ""] {
        assert_resting(&lines(head, |b| match side(b) {
            Some(side) => format!("{}\t\t{side}", b.ms),
            None => b.ms.to_string(),
        }));
    }
}

#[test]
fn a_mean_and_deviation_right_below_are_skipped() {
    let mean = resting().iter().sum::<f64>() / 120.0;
    let deviation = (resting().iter().map(|ms| (ms - mean).powi(2)).sum::<f64>() / 119.0).sqrt();
    for below in [
        format!("{mean}\n{deviation}"),
        format!("{mean:.0}\n{deviation:.0}\n"),
    ] {
        let recording = files::read(plain() + &below).unwrap();
        assert_eq!(
            (&recording.beats.intervals_ms, recording.notices.len()),
            (&resting(), 1)
        );
        assert_warns(&recording, "statistics");
    }
    let by_chance = files::read(format!("{}{mean:.0}\n", plain())).unwrap();
    assert_eq!(by_chance.beats.len(), 121);
}

#[test]
fn several_people_are_not_one_heart() {
    let table = |head: &str, who: fn(usize) -> usize| {
        lines(head, |b| format!("{},P{},{}", b.index, who(b.index), b.ms))
    };
    for heading in ["Patient", "patientid", "pid", "name", "user_id"] {
        let head = format!("ID,{heading},rr\n");
        assert_eq!(
            files::read(table(&head, |row| row / 60)).unwrap_err().line,
            Some(62)
        );
        assert_resting(&table(&head, |_| 1));
    }
    assert_eq!(
        files::read(table("n,subject,rr\n", |row| row % 2))
            .unwrap_err()
            .line,
        Some(3)
    );
    for heading in ["stage name", "lap id", "patient position"] {
        assert_resting(&table(&format!("ID,{heading},rr\n"), |row| row / 60));
    }
}

#[test]
fn a_row_may_hold_a_packets_intervals() {
    let all: Vec<Beat> = beats().collect();
    let table = |head: &str, padding: &str| {
        all.chunks(3).fold(head.to_owned(), |text, three| {
            let [a, b, c] = [three[0], three[1], three[2]];
            text + &format!(
                "{};64;{}{padding}\n{};64;{};{}\n",
                a.clock(),
                a.ms,
                c.clock(),
                b.ms,
                c.ms
            )
        })
    };
    for text in [
        table("time;hr;rr1;rr2\n", ";"),
        table("time;hr;rr1;rr2\n", ";0"),
        table("time;hr;rr\n", ""),
    ] {
        for text in [text.replace(';', ","), text] {
            assert_resting(&text);
            assert_eq!(gaps_s(&files::read(text).unwrap()), [0.0; 0]);
        }
    }
    let two_series = lines("time,rr1,rr2\n", |b| {
        format!("{},{},{}", b.clock(), b.ms, 1900 - b.ms)
    });
    asks(files::read(two_series), "column");
    let with_holes = lines("time,rr1,rr2\n", |b| match b.index % 4 {
        0 => format!("{},{},", b.clock(), b.ms),
        _ => format!("{},{},{}", b.clock(), b.ms, b.ms + 2),
    });
    asks(files::read(with_holes), "column");
}

#[test]
fn a_log_that_names_the_measure_on_each_row() {
    assert_resting(&lines("", |b| {
        format!("{},IBI,{}", 1_710_498_600.0 + b.end_s(), b.ms)
    }));
}

#[test]
fn time_offline_is_no_beat() {
    let text = lines("duration,offline\n", |b| {
        format!("{},{}", b.ms, b.index == 9)
    });
    assert_eq!(
        files::read(text).unwrap().beats.labels()[9..11],
        [BeatLabel::Unlabelled, BeatLabel::Unusable]
    );
}
