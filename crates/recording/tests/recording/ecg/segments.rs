//! WFDB records of several segments.

use std::path::Path;

use tacho_beats::SpanKind;
use tacho_recording::ReadErrorKind::{Invalid, TooLarge};
use tacho_recording::{group, may_be_unfinished, signal_files};
use tacho_shared_data::needs_shared_data;

use super::flac;
use super::heart::Heart;
use super::reading::{Reading, assert_beats, interleaved, spans_s};
use super::wfdb::encoded;
use crate::{damage, files};

const FIXED: &str = "x/3 2 250 6000 8:05:09 7/3/2021\na 2000\nb 2000\nc 2000\n";

struct Record {
    heart: Heart,
    leads: [Vec<f64>; 2],
    files: Vec<(String, Vec<u8>)>,
}

impl Record {
    /// The segments `a`, `b` and `c` each hold eight seconds of the leads whose places are given,
    /// in a format and at a gain of their own.
    fn new(master: &str, places: [&[usize]; 3]) -> Self {
        let heart = Heart::new(24.0, 0.8, 3);
        let first = heart.millivolts(250.0);
        let leads = [first.clone(), first.iter().map(|mv| -0.5 * mv).collect()];
        let mut files = vec![("x.hea".to_owned(), master.into())];
        let kinds = [("a", 212, 200.0), ("b", 16, 1000.0), ("c", 516, 400.0)];
        for (index, (name, format, gain)) in kinds.into_iter().enumerate() {
            let mut header = format!("{name} {} 250 2000\n", places[index].len());
            let mut parts = Vec::new();
            for &place in places[index] {
                header += &format!(
                    "{name}.dat {format} {gain} 12 0 0 0 0 {}\n",
                    ["II", "V"][place]
                );
                parts.push(leads[place][2000 * index..][..2000].to_vec());
            }
            let digits = interleaved(&parts, 1.0 / gain);
            let signal = match format {
                516 => flac::encoded(16, parts.len(), &digits),
                _ => encoded(format, &digits),
            };
            files.extend([
                (format!("{name}.dat"), signal),
                (format!("{name}.hea"), header.into()),
            ]);
        }
        Self {
            heart,
            leads,
            files,
        }
    }

    fn fixed() -> Self {
        Self::new(FIXED, [&[0, 1], &[1, 0], &[0, 1]])
    }

    fn variable() -> Self {
        let master = "x/5 2 250 7000\nlayout 0\na 2000\nb 2000\n~ 1000\nc 2000\n";
        let layout = "layout 2 250 0\n~ 0 200/mV 12 0 0 0 0 II\n~ 0 200/mV 12 0 0 0 0 V\n";
        let mut record = Self::new(master, [&[0], &[1, 0], &[1]]);
        record.files.push(("layout.hea".to_owned(), layout.into()));
        record
    }

    fn without(&self, left_out: &[&str]) -> Vec<(&str, &[u8])> {
        let files = self.files.iter().map(|(name, bytes)| (&**name, &**bytes));
        files.filter(|file| !left_out.contains(&file.0)).collect()
    }
}

#[test]
fn segments_are_joined_whatever_their_formats_gains_and_order() {
    let record = Record::fixed();
    let zip = files::zip(&record.without(&[]));
    for files in [record.without(&[]), vec![("x.zip", &zip)]] {
        for (label, lead) in ["II", "V"].into_iter().zip(&record.leads) {
            let reading = Reading::of(&files, Some(label)).unwrap();
            reading.assert_samples(lead, 0.005);
            assert_beats(&reading.recording, &record.heart, 2.0);
            assert_eq!(reading.start(), "2021-03-07 08:05:09");
            assert_eq!(reading.recording.notices, []);
        }
    }
}

#[test]
fn in_a_fixed_layout_signals_whose_labels_all_change_go_by_their_order() {
    let mut record = Record::new(FIXED, [&[0], &[0], &[0]]);
    record.files[4].1 = "b 1 250 2000\nb.dat 16 1000 12 0 0 0 0 ECG of b\n".into();
    let reading = Reading::of(&record.without(&[]), None).unwrap();
    reading.assert_samples(&record.leads[0], 0.005);
}

#[test]
fn signals_may_come_and_go_and_a_null_segment_is_a_gap() {
    let record = Record::variable();
    let (files, [ii, v], none) = (record.without(&[]), &record.leads, [f64::NAN; 3000]);
    let read = |channel| Reading::of(&files, channel).unwrap();
    read(Some("II")).assert_samples(&[&ii[..4000], &none].concat(), 0.005);
    let v = [&none[..2000], &v[2000..4000], &none[..1000], &v[4000..]].concat();
    read(Some("V")).assert_samples(&v, 0.005);
    let noise = spans_s(&read(None).recording, SpanKind::Noise);
    let is_the_gap = |gap: &std::ops::Range<f64>| {
        (14.5..=16.0).contains(&gap.start) && (20.0..21.5).contains(&gap.end)
    };
    assert!(matches!(&noise[..], [gap] if is_the_gap(gap)), "{noise:?}");
}

#[test]
fn only_the_annotations_of_the_whole_record_give_its_beats() {
    let record = Record::fixed();
    let annotations = [&(1_u16 << 10 | 250).to_le_bytes().repeat(21)[..], &[0, 0]].concat();
    let with = |name| {
        let files = [record.without(&[]), vec![(name, &annotations)]].concat();
        Reading::of(&files, None).unwrap()
    };
    assert_eq!(with("x.atr").recording.beats.intervals_ms, [1000.0; 20]);
    with("x.atr").assert_samples(&record.leads[0], 0.005);
    assert_beats(&with("b.atr").recording, &record.heart, 2.0);
    with("b.atr").assert_warns("single segments");
}

#[test]
fn a_missing_segment_is_named() {
    let record = Record::fixed();
    let read = |left_out| Reading::of(&record.without(left_out), Some("II"));
    let mut lead = record.leads[0].clone();
    let last_two = read(&["b.hea", "b.dat", "c.dat"]).unwrap();
    last_two.assert_samples(&lead[..2000], 0.005);
    last_two.assert_warns("Segment 2 and 1 more of the record's 3 are missing");
    lead[2000..4000].fill(f64::NAN);
    for left_out in [&["b.hea", "b.dat"][..], &["b.dat"], &["b.hea"]] {
        let reading = read(left_out).unwrap();
        reading.assert_samples(&lead, 0.005);
        reading.assert_warns("Segment 2 of the record's 3 is missing");
    }
    let error = files::read(FIXED).unwrap_err();
    assert!(
        error.message.contains("segments that were not sent"),
        "{error}"
    );
}

#[test]
fn the_files_are_one_record_and_a_segment_alone_is_one_too() {
    let record = Record::variable();
    let (_folder, all) = files::write(&record.without(&[]));
    assert_eq!(group(all.clone()).len(), 1);
    assert_eq!(
        signal_files(&all[0].path),
        ["layout.hea", "a.hea", "b.hea", "c.hea"]
    );
    assert!(!may_be_unfinished(&all, false));
    for left_out in [&["c.dat"][..], &["c.hea"], &["c.dat", "c.hea"]] {
        let (_folder, some) = files::write(&record.without(left_out));
        assert!(may_be_unfinished(&some, false));
    }
    assert_eq!(group(all[1..7].to_vec()).len(), 3);
    let alone = Reading::of(&record.without(&[])[3..5], Some("II")).unwrap();
    alone.assert_samples(&record.leads[0][2000..4000], 0.001);
}

#[test]
fn headers_that_disagree_or_claim_too_much_are_refused() {
    for (master, kind, words) in [
        (
            "x/3 2 250 6000\na 2000\nb 1999\nc 2000",
            Invalid,
            "in segment 2",
        ),
        (
            "x/3 2 125 6000\na 2000\nb 2000\nc 2000",
            Invalid,
            "sampling rate",
        ),
        ("x/4 2 250 6000\na 2000\nb 2000\nc 2000", Invalid, "lists 3"),
        (
            "x/4 2 250 1\na 2000\nb 2000\n~ 999999999999\nc 2000",
            TooLarge,
            "gaps",
        ),
    ] {
        let record = Record::new(master, [&[0, 1]; 3]);
        let error = Reading::of(&record.without(&[]), None)
            .map(drop)
            .unwrap_err();
        assert!(error.message.contains(words), "{master}: {error}");
        assert_eq!(error.kind, kind);
    }
}

/// The sum is that of the samples which wfdb-python reads.
#[needs_shared_data]
#[test]
fn a_real_record_gives_its_samples(data: &Path) {
    let names = [
        "041s.hea",
        "041s01.hea",
        "041s01.dat",
        "041s02.hea",
        "041s02.dat",
    ];
    let folder = data.join("formats/wfdb-multisegment");
    let bytes = names.map(|name| std::fs::read(folder.join(name)).unwrap());
    let files = Vec::from_iter(names.into_iter().zip(bytes.iter().map(Vec::as_slice)));
    let reading = Reading::of(&files, Some("III")).unwrap();
    reading.assert_sum(8000, 473.427);
    assert_eq!(reading.start(), "1994-10-26 08:26:04");
    assert_eq!(reading.recording.channels.len(), 7);
}

#[test]
fn a_damaged_record_survives() {
    damage::check(&Record::fixed().without(&[]));
    damage::check(&Record::variable().without(&[]));
}
