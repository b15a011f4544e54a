//! Kardia's ATC files.

use std::path::Path;

use tacho_recording::ReadErrorKind::{Invalid, TooLarge};
use tacho_shared_data::needs_shared_data;

use super::reading::{Reading, assert_beats, assert_refused, interleaved, two_leads};
use crate::damage;
use crate::rhythm::start;

const SIGNATURE: &[u8] = b"ALIVE\0\0\0\x04\0\0\0";
const START: &str = "2021-03-07T08:05:09.250+10:00";

fn block(name: &str, data: &[u8]) -> Vec<u8> {
    let block = [name.as_bytes(), &(data.len() as u32).to_le_bytes(), data].concat();
    let sum: u32 = block.iter().map(|&byte| u32::from(byte)).sum();
    [&block[..], &sum.to_le_bytes()].concat()
}

/// Leads I and II, or the first alone, at 300 Hz in steps of 500 nV, after an averaged beat.
fn kardia(date: &str, leads: &[Vec<f64>]) -> Vec<u8> {
    let mut info = date.as_bytes().to_vec();
    info.resize(264, 0);
    let mut file = [SIGNATURE, &block("info", &info)].concat();
    file.extend(block("fmt ", &[1, 44, 1, 244, 1, 2, 0, 0]));
    file.extend(block("avg ", &[7; 900]));
    for (name, lead) in ["ecg ", "ecg2"].iter().zip(leads.chunks(1)) {
        let digits = interleaved(lead, 0.0005).into_iter();
        let bytes = Vec::from_iter(digits.flat_map(|digit| (digit as i16).to_le_bytes()));
        file.extend(block(name, &bytes));
    }
    file
}

#[test]
fn one_lead_or_several_are_read() {
    let (heart, leads) = two_leads(300.0);
    for (count, label) in [(1, "I"), (2, "II")] {
        let reading = Reading::lead(&kardia(START, &leads[..count]), label);
        reading.assert_samples(&leads[count - 1], 0.0005);
        assert_beats(&reading.recording, &heart, 1.0);
        assert_eq!(reading.labels(), ["I", "II"][..count]);
        assert_eq!(reading.recording.format, "kardia-atc");
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn the_start_may_give_its_zone_in_any_way() {
    let read = |date| Reading::best(&kardia(date, &two_leads(300.0).1)).recording;
    for (date, time, offset_s) in [
        (START, "08:05:09.250", Some(36_000)),
        ("2021-03-07T08:05:09-0700", "08:05:09", Some(-25_200)),
        ("2021-03-07T08:05:09Z", "08:05:09", Some(0)),
        ("2021-03-07T08:05:09", "08:05:09", None),
    ] {
        assert_eq!(start(&read(date)), (format!("2021-03-07 {time}"), offset_s));
    }
    assert_eq!(read("").start, None);
}

#[test]
fn a_harmed_file_gives_what_it_holds_or_names_the_fault() {
    let (_, leads) = two_leads(300.0);
    let mut file = kardia(START, &leads[..1]);
    let cut = Reading::best(&file[..file.len() - 1204]);
    cut.assert_samples(&leads[0][..3000], 0.0005);
    cut.assert_warns("cut short");
    assert_refused(&file[..600], Invalid, "cut short");
    assert_refused(&kardia(START, &[]), Invalid, "holds no ECG");
    let endless = [SIGNATURE, &block("acc ", &[]).repeat(2000)].concat();
    assert_refused(&endless, TooLarge, "1000 blocks");
    file[2000] ^= 1;
    Reading::best(&file).assert_warns("checksum");
}

/// The sums are those of the blocks as NumPy reads them.
#[needs_shared_data]
#[test]
fn real_files_give_their_leads(data: &Path) {
    let six = std::fs::read(data.join("formats/kardia-atc/6_lead.atc")).unwrap();
    Reading::lead(&six, "I").assert_sum(9000, 1609.96);
    Reading::lead(&six, "aVF").assert_sum(9000, 4094.863);
    let reading = Reading::best(&six);
    assert_eq!(reading.labels(), ["I", "II", "III", "aVR", "aVL", "aVF"]);
    assert_eq!(reading.start(), "2018-10-10 11:13:11");
    // The recorder's own annotations mark 38 beats, of which the last is cut by the end.
    assert_eq!(reading.recording.beats.len(), 36);
    let one = std::fs::read(data.join("../cases/kardia.atc")).unwrap();
    assert_eq!(Reading::best(&one).recording.beats.len(), 36);
}

#[test]
fn a_damaged_file_survives() {
    damage::check(&[("x.atc", &kardia(START, &two_leads(300.0).1))]);
}
