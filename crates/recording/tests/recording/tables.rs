//! No ordinary way of saving a table is misread.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::json;
use tacho_recording::Recording;

use crate::asking::{asks, intervals, refuses};
use crate::rhythm::{assert_warns, gaps_s, intervals_ms, lines, plain, resting};
use crate::{damage, files};

/// A column: its heading, its unit, and its cell from a beat's number, interval in ms and time in ms.
type Column = (&'static str, &'static str, fn(usize, f64, f64) -> String);

const BEATS: [Column; 3] = [
    ("RR", "ms", |_, ms, _| format!("{ms}")),
    ("RR", "s", |_, ms, _| format!("{:.3}", ms / 1000.0)),
    ("IBI", "ms", |_, ms, _| format!("{ms:.1}")),
];
const BESIDE: [Column; 7] = [
    ("Beat", "", |index, _, _| (index + 1).to_string()),
    ("Time", "s", |_, _, end| format!("{:.3}", end / 1000.0)),
    ("Timestamp", "ms", |_, _, end| format!("{end}")),
    ("Clock", "", |_, _, end| {
        let s = end as u32 / 1000;
        format!("10:{:02}:{:02}", s / 60, s % 60)
    }),
    ("HR", "bpm", |_, ms, _| format!("{:.0}", 60_000.0 / ms)),
    ("Power", "W", |index, _, _| {
        (25 + index / 60 * 25).to_string()
    }),
    ("Artefact", "", |_, _, _| "0".to_owned()),
];

#[derive(Debug, Clone)]
struct Saved {
    columns: Vec<Column>,
    /// The separator and the decimal mark.
    marks: (&'static str, &'static str),
    /// None, headings, headings with their units, or headings over a row of units.
    head: u8,
    title: &'static str,
    is_quoted: bool,
    line_end: &'static str,
    /// What stands for the first interval, if it is missing.
    first: Option<&'static str>,
    /// The mean interval, as a share of the one at rest.
    pace: f64,
    count: usize,
}

impl Saved {
    fn any() -> impl Strategy<Value = Self> {
        let columns = (select(&BEATS), subsequence(BESIDE.to_vec(), 0..3))
            .prop_map(|(beats, beside)| [vec![beats], beside].concat())
            .prop_shuffle();
        let marks = select(&[
            (",", "."),
            (";", "."),
            (";", ","),
            ("\t", "."),
            ("\t", ","),
            (", ", "."),
            (" ", "."),
        ]);
        let title = select(&["", "", "Export of 5 March 2024\n\n", "# Supine, 5 min\n"]);
        let first = select(&[None, None, None, Some("NaN"), Some("NA"), Some("0")]);
        let rhythm = (
            select(&[0.45, 0.65, 0.85, 1.0, 1.4]),
            select(&[30, 120, 400]),
        );
        let form = (0..4_u8, prop::bool::weighted(0.15), select(&["\n", "\r\n"]));
        (columns, marks, title, first, rhythm, form).prop_map(
            |(columns, marks, title, first, (pace, count), (head, is_quoted, line_end))| Self {
                columns,
                marks,
                head,
                title,
                is_quoted,
                line_end,
                first,
                pace,
                count,
            },
        )
    }

    fn intervals_ms(&self) -> Vec<f64> {
        let all = intervals_ms(self.count).into_iter();
        all.map(|ms| (ms * self.pace).round()).collect()
    }

    fn text(&self) -> String {
        let quote = if self.is_quoted { "\"" } else { "" };
        let line = |cell: &dyn Fn(&Column) -> String| {
            let cells = self
                .columns
                .iter()
                .map(|it| format!("{quote}{}{quote}", cell(it)));
            Vec::from_iter(cells).join(self.marks.0) + "\n"
        };
        let mut text = self.title.to_owned();
        text += &match self.head {
            0 => String::new(),
            1 => line(&|it| it.0.into()),
            2 => line(&|it| format!("{}[{}]", it.0, it.1).replace("[]", "")),
            _ => {
                line(&|it| it.0.into())
                    + &line(&|it| if it.1.is_empty() { "-" } else { it.1 }.into())
            }
        };
        let mut end_ms = 0.0;
        for (index, ms) in self.intervals_ms().into_iter().enumerate() {
            end_ms += ms;
            text += &line(&|it| match self.first {
                Some(missing) if index == 0 && ["RR", "IBI"].contains(&it.0) => missing.into(),
                _ => it.2(index, ms, end_ms).replace('.', self.marks.1),
            });
        }
        text.replace('\n', self.line_end)
    }

    fn is_read(&self, recording: &Recording) -> bool {
        recording.beats.intervals_ms == self.intervals_ms()[usize::from(self.first.is_some())..]
    }
}

#[test]
fn a_table_is_read_rightly_however_it_is_saved() {
    let mut runner = TestRunner::new(Config {
        cases: std::env::var("PROPTEST_CASES").map_or(2000, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    });
    let outcome = runner.run(&Saved::any(), |saved| {
        let text = saved.text();
        let head = &text[..text.len().min(120)];
        let outcome = files::read(&text);
        // Such lines could be a rat's intervals in seconds.
        prop_assume!(outcome.is_ok() || !text.lines().any(|line| line.starts_with("0,13")));
        let is_right = outcome.as_ref().is_ok_and(|it| saved.is_read(it));
        prop_assert!(is_right, "{:?}:\n{head}", outcome.map(|it| it.understood));
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn decimal_commas_in_one_column_stay_decimals() {
    let eighths = |index: usize| (index * index % 8) as f64 / 8.0;
    let expected = Vec::from_iter(resting().iter().zip(0..).map(|(ms, at)| ms + eighths(at)));
    for head in ["", "RR\n", "RR\nms\n", "RR, ms\n", "NaN\n"] {
        let text = lines(head, |b| {
            format!("{:.3}", expected[b.index]).replace('.', ",")
        });
        assert_eq!(intervals(&text, json!({})), expected, "{head}");
    }
}

#[test]
fn a_run_of_missing_values_is_as_long_a_gap() {
    let text = plain() + &"NaN\n".repeat(353) + &plain();
    let recording = files::read(text).unwrap();
    let [gap_s] = gaps_s(&recording)[..] else {
        panic!("{:?}", gaps_s(&recording));
    };
    assert!((320.0..345.0).contains(&gap_s), "{gap_s}");
    assert_warns(&recording, "353 rows");
}

/// A strap's log with a row for each second, whose intervals `cell` writes.
fn packets(head: &str, intervals_ms: &[f64], cell: fn(&[String]) -> String) -> String {
    let (mut seconds, mut end_ms) = (Vec::<Vec<String>>::new(), 0.0);
    for ms in intervals_ms {
        end_ms += ms;
        seconds.resize((end_ms / 1000.0) as usize + 1, Vec::new());
        seconds.last_mut().unwrap().push(ms.to_string());
    }
    let row = |(second, packet): (usize, &Vec<String>)| {
        let time = format!("2024-03-25 09:{:02}:{:02}", second / 60, second % 60);
        format!("{time},{},{}\n", 70 + second % 3, cell(packet))
    };
    head.to_owned() + &String::from_iter(seconds.iter().enumerate().map(row))
}

#[test]
fn packets_of_any_form_and_pace_give_every_interval_and_no_gap() {
    let cells: [fn(&[String]) -> String; 8] = [
        |it| format!("\"{}\"", it.join(",")),
        |it| it.join(","),
        |it| it.join("|"),
        |it| it.join(";"),
        |it| it.join(" "),
        |it| format!("[{}]", it.join(", ")),
        |it| format!("\"({})\"", [it, &["None".to_owned()]].concat().join(", ")),
        |it| {
            format!("\"{:?}\"", it)
                .replace("[\"", "['")
                .replace("\"]", "']")
                .replace("\", \"", "', '")
        },
    ];
    for pace in [0.42, 0.55, 0.85, 1.0, 1.1, 1.3] {
        let expected = Vec::from_iter(intervals_ms(400).iter().map(|ms| (ms * pace).round()));
        for (head, cell) in ["time,hr,rr\n", ""]
            .into_iter()
            .flat_map(|head| cells.map(|it| (head, it)))
        {
            let text = packets(head, &expected, cell);
            let recording =
                files::read(&text).unwrap_or_else(|error| panic!("{error}\n{}", &text[..300]));
            assert!(recording.beats.intervals_ms == expected, "{}", &text[..300]);
            assert_eq!(gaps_s(&recording), [0.0; 0], "{}", &text[..300]);
        }
    }
    let lost = packets("time,hr,rr\n", &intervals_ms(400), cells[0]);
    let kept = lost
        .lines()
        .enumerate()
        .filter(|(at, _)| !(200..205).contains(at));
    let lost = String::from_iter(kept.map(|(_, line)| format!("{line}\n")));
    assert_eq!(gaps_s(&files::read(lost).unwrap()).len(), 1);
}

#[test]
fn packets_without_a_clock_are_told_from_two_series() {
    let mut rest = &resting()[..];
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let (row, later) = rest.split_at((1 + usize::from(rows.len() % 5 == 3)).min(rest.len()));
        rows.push(Vec::from_iter(row.iter().map(f64::to_string)));
        rest = later;
    }
    for (head, mark) in [
        ("RR\n", ";"),
        ("RR\n", "\t"),
        ("", "|"),
        ("", " "),
        ("", ","),
    ] {
        let text = String::from_iter(rows.iter().map(|row| row.join(mark) + "\n"));
        assert_eq!(
            intervals(&(head.to_owned() + &text), json!({})),
            resting(),
            "{mark}"
        );
    }
    let beside = |b: crate::rhythm::Beat| {
        if b.index % 20 == 7 {
            "NaN".into()
        } else {
            (1860 - b.ms).to_string()
        }
    };
    asks(
        files::read(lines("", |b| format!("{};{}", b.ms, beside(b)))),
        "column",
    );
}

#[test]
fn a_straps_own_unit_shows_against_the_clock() {
    let text = packets("time,hr,rr\n", &intervals_ms(400), |it| {
        let counts = it
            .iter()
            .map(|ms| format!("{:.0}", ms.parse::<f64>().unwrap() * 1.024));
        Vec::from_iter(counts).join(" ")
    });
    assert_warns(&files::read(text).unwrap(), "1/1024 s");
}

#[test]
fn intervals_may_be_headed_by_the_pulse_wave_that_gave_them() {
    let text = lines("time,PPG IBI (ms)\n", |b| format!("{},{}", b.clock(), b.ms));
    assert_eq!(intervals(&text, json!({})), resting());
}

fn long_table(head: &str, kinds: &[&str]) -> String {
    lines(head, |b| {
        let row = |kind: &&str| {
            let value = if kind.ends_with("RATE") {
                b.bpm()
            } else if *kind == "STEPS" {
                299
            } else {
                b.ms
            };
            format!(
                "2024-03-25T09:{:02}:{:06.3}+02:00;{kind};{value}.0",
                b.end_ms / 60_000,
                b.end_s() % 60.0
            )
        };
        Vec::from_iter(kinds.iter().map(row)).join("\n")
    })
}

#[test]
fn a_long_table_survives() {
    let kinds = ["STEPS", "HEART_RATE", "HEART_RATE_VARIABILITY"];
    for head in ["", "time;type;value\n"] {
        assert_eq!(intervals(&long_table(head, &kinds), json!({})), resting());
    }
    refuses(
        files::read(long_table("", &kinds[..2])),
        "none is beat-to-beat intervals",
    );
    let two = long_table("", &["RR", "PPI", "HEART_RATE"]);
    for choice in asks(files::read(&two), "column") {
        assert_eq!(intervals(&two, json!({"column": choice})), resting());
    }
    damage::check(&[("x.csv", long_table("", &kinds).as_bytes())]);
}

/// Its rows of definitions give each field's size where the others give its value.
#[test]
fn a_listing_of_a_fit_file_is_refused_by_name() {
    let head = "Type,Local Number,Message,Field 1,Value 1,Units 1,\nDefinition,2,hrv,time,5,,\n";
    let text = lines(head, |b| {
        let seconds = b.s();
        format!("Data,2,hrv,time,\"{seconds}|65.535|65.535|65.535|65.535\",s,")
    });
    for text in [format!("\u{feff}{text}"), text.replace(',', ";"), text] {
        refuses(files::read(text), "send the .fit file");
    }
}

#[test]
fn intervals_with_changing_signs_are_no_waveform() {
    for heading in ["RtoR", "R to R", "R-to-R (ms)"] {
        let table = |sign: f64, rows: usize| {
            let cells = resting().into_iter().zip([1.0, sign].into_iter().cycle());
            let row = |(ms, sign): (f64, f64)| format!("{}\n", ms * sign).repeat(rows);
            format!("{heading}\n{}", String::from_iter(cells.map(row)))
        };
        assert_eq!(intervals(&table(1.0, 1), json!({})), resting());
        for rows in [1, 15] {
            refuses(files::read(table(-1.0, rows)), "changes the sign");
        }
    }
}

#[test]
fn rows_that_all_come_twice_are_no_beats() {
    let text = lines("time,RR\n", |b| {
        let row = format!("{:.3},{}", b.end_s(), b.ms);
        format!("{row}\n{row}")
    });
    refuses(files::read(text), "repeated on several rows");
}
