//! What the resolver says of its choice, and the causes that it names.

use serde_json::json;
use tacho_beats::{Correction, correct};
use tacho_recording::{Evidence, ReadOptions};

use crate::asking::{read, refuses};
use crate::files;
use crate::rhythm::lines;

fn explain(text: &str) -> Vec<Evidence> {
    let (_folder, files) = files::write(&[("x", text.as_bytes())]);
    tacho_recording::explain(&files, &ReadOptions::default())
}

fn readings<'a>(evidence: &'a [Evidence], bearing: &str) -> Vec<&'a str> {
    let found = evidence.iter().filter(|it| it.bearing == bearing);
    found.map(|it| it.reading.as_str()).collect()
}

#[test]
fn the_evidence_names_the_winner_and_why_the_others_lost() {
    let evidence = explain(&lines("Time;RR\n", |b| format!("{};{}", b.end_s(), b.ms)));
    assert_eq!(
        readings(&evidence, "chosen"),
        ["cells between semicolons", "column 2 as intervals in ms"]
    );
    assert!(readings(&evidence, "against").contains(&"column 1 as beat times in s"));

    let evidence = explain(&lines("QT (ms)\n", |b| b.ms.to_string()));
    assert_eq!(readings(&evidence, "chosen"), ["one value a line"]);
    let doubt = evidence.iter().find(|it| it.bearing == "doubts").unwrap();
    assert_eq!(doubt.rule, "other measure");
}

#[test]
fn a_heart_beyond_the_limits_is_named() {
    let fast = |head| lines(head, |b| (b.ms / 6).to_string());
    refuses(files::read(fast("RR (ms)\n")), "under 200 ms");
    refuses(
        files::read(lines("RR (s)\n", |b| format!("{:.3}", b.s() / 6.0))),
        "too fast",
    );
    refuses(
        files::read(lines("RR (ms)\n", |b| (b.ms * 5).to_string())),
        "too slow",
    );

    let beats = read(&fast("RR\n"), json!({"unit": "ms"})).unwrap().beats;
    let quality = correct(&beats, Correction::Auto).quality(&beats, 0..beats.len());
    assert!(quality.warnings[0].contains("under 200 ms"), "{quality:?}");
}

#[test]
fn a_timer_is_never_offered_as_the_beats() {
    let pulse = |index: u32| {
        let wave = |at: f64, width: f64| (-((f64::from(index % 100) - at) / width).powi(2)).exp();
        let value = 500.0 + 200.0 * wave(25.0, 11.0) + 80.0 * wave(53.0, 14.0);
        format!("{},{value:.0}\n", index * 10)
    };
    let rows: String = (0..6000).map(pulse).collect();
    for head in ["timer,hr\n", "Time (ms),PPG\n"] {
        refuses(files::read(head.to_owned() + &rows), "is a pulse wave");
    }
}
