//! Philips Sierra XML.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use tacho_recording::ReadErrorKind::{Invalid, TooLarge};

use super::reading::{Reading, assert_beats, assert_refused, two_leads};
use super::resting::{check_round_trip, digits, packed_bits};
use crate::damage;

const STEP_MV: f64 = 0.005;
const LIMBS: [&str; 6] = ["I", "II", "III", "aVR", "aVL", "aVF"];
const XLI: &str = r#"dataencoding="Base64" compression="XLI""#;

/// Six leads that differ a little from what I and II imply.
fn limb_leads() -> Vec<Vec<i16>> {
    let [one, two] = two_leads(250.0).1.map(|lead| digits(&lead, STEP_MV));
    let weights = [(2, 0), (0, 2), (-2, 2), (-1, -1), (2, -1), (-1, 2)];
    let lead = |(a, b): (i16, i16)| {
        let pairs = one.iter().zip(&two).zip((0..3).cycle());
        Vec::from_iter(pairs.map(|((one, two), extra)| (a * one + b * two) / 2 + extra))
    };
    weights.map(lead).into()
}

fn millivolts(lead: &[i16]) -> Vec<f64> {
    Vec::from_iter(lead.iter().map(|&digit| f64::from(digit) * STEP_MV))
}

fn lzw(bytes: &[u8]) -> Vec<u8> {
    let (mut words, mut codes) = (HashMap::new(), Vec::new());
    let mut word = usize::from(bytes[0]);
    for &byte in &bytes[1..] {
        word = words.get(&(word, byte)).copied().unwrap_or_else(|| {
            codes.push(word);
            if 256 + words.len() < 1023 {
                words.insert((word, byte), 256 + words.len());
            }
            byte.into()
        });
    }
    codes.extend([word, 1023]);
    packed_bits(&String::from_iter(
        codes.iter().map(|code| format!("{code:010b}")),
    ))
}

fn xli(leads: &[Vec<i16>]) -> String {
    let chunk = |index: usize| {
        let stored = |at: usize| {
            let of = |lead: usize| leads[lead][at];
            match index {
                2 => of(1) - of(0) - of(2),
                3 => -(of(0) + of(1)).div_euclid(2) - of(3),
                4 => (of(0) - of(2)).div_euclid(2) - of(4),
                5 => (of(1) + of(2)).div_euclid(2) - of(5),
                _ => of(index),
            }
        };
        let lead = Vec::from_iter((0..leads[index].len()).map(stored));
        let difference = |&[a, b, c]: &[i16; 3]| b.wrapping_mul(2).wrapping_sub(a).wrapping_sub(c);
        let differences = Vec::from_iter(lead.array_windows().map(difference));
        let biased = differences[1..].iter().map(|it| it.wrapping_add(64));
        let words = Vec::from_iter(lead[..2].iter().copied().chain(biased).chain([64]));
        let plane = |place: usize| words.iter().map(move |word| word.to_be_bytes()[place]);
        let packed = lzw(&Vec::from_iter(plane(0).chain(plane(1))));
        let size = (packed.len() as u32).to_le_bytes();
        [&size[..], &[1, 0], &differences[0].to_le_bytes(), &packed].concat()
    };
    BASE64_STANDARD.encode(Vec::from_iter((0..leads.len()).flat_map(chunk)))
}

/// As version 1.03 has it, unless `attributes` say more.
fn document(leads: &[Vec<i16>], attributes: &str, data: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="utf-8"?>
<restingecgdata xmlns="http://www3.medical.philips.com">
<orderinfo><ordernumber>A-20417</ordernumber></orderinfo>
<reportinfo date="2022-01-02" time="03:04:05"/>
<dataacquisition date="2021-03-07" time="08:05:09"><signalcharacteristics>
<samplingrate>250</samplingrate><signalresolution>5</signalresolution>
<acquisitiontype>STD-12</acquisitiontype><numberchannelsvalid>{}</numberchannelsvalid>
</signalcharacteristics></dataacquisition>
<patient><generalpatientdata><patientid>---</patientid><MRN>MRN-1</MRN>
<name><lastname>Subject</lastname><firstname>Synthetic</firstname><middlename>---</middlename></name>
<age><dateofbirth>1951-05-02</dateofbirth></age><sex>Female</sex></generalpatientdata></patient>
<waveforms><parsedwaveforms durationperchannel="{}" {attributes}>{data}</parsedwaveforms>
<repbeats><repbeat>AAAA</repbeat></repbeats></waveforms></restingecgdata>"#,
        leads.len(),
        4 * leads[0].len()
    )
}

fn compressed(leads: &[Vec<i16>]) -> String {
    document(leads, XLI, &xli(leads))
}

fn plain(leads: &[Vec<i16>]) -> String {
    let numbers = Vec::from_iter(leads.concat().iter().map(i16::to_string));
    document(leads, r#"dataencoding="Plain""#, &numbers.join(" "))
}

fn uncompressed(leads: &[Vec<i16>]) -> String {
    let bytes = Vec::from_iter(leads.concat().into_iter().flat_map(i16::to_le_bytes));
    let attributes = r#"dataencoding="Base64" compressflag="False" compressmethod="XLI""#;
    document(leads, attributes, &BASE64_STANDARD.encode(bytes))
}

#[test]
fn every_version_and_encoding_gives_the_same() {
    let leads = limb_leads();
    let early =
        compressed(&leads).replace("compression=", r#"compressflag="True" compressmethod="#);
    let own = r#"numberofleads="6" leadlabels="I II III aVR aVL aVF" samplespersecond="250" resolution="5""#;
    let late = document(&leads, &format!("{XLI} {own}"), &xli(&leads))
        .replace(">250<", ">1000<")
        .replace(">5<", ">1<")
        .replace("STD-12", "");
    let wide = format!("\u{feff}{}", late.replace("utf-8", "utf-16"));
    for bytes in [
        early.into_bytes(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain(&leads).into(),
        uncompressed(&leads).into(),
    ] {
        for (label, lead) in LIMBS.iter().zip(&leads) {
            Reading::lead(&bytes, label).assert_samples(&millivolts(lead), 0.0);
        }
        let reading = Reading::best(&bytes);
        assert_eq!(reading.recording.format, "philips-sierra");
        assert_eq!(reading.labels(), LIMBS);
        assert_beats(&reading.recording, &two_leads(250.0).0, 2.0);
        assert_eq!(reading.start(), "2021-03-07 08:05:09");
        reading.assert_subject("Synthetic Subject", "female", Some("A-20417"));
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn the_calibration_mark_is_left_out() {
    let leads = limb_leads();
    let mark = [&[0; 25][..], &[200; 50], &[0; 25]].concat();
    let marked = Vec::from_iter(leads.iter().map(|lead| [&lead[..], &mark].concat()));
    let reading = Reading::lead(compressed(&marked).as_bytes(), "II");
    reading.assert_samples(&millivolts(&leads[1]), 0.0);
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    let leads = limb_leads();
    for text in [compressed(&leads), plain(&leads), uncompressed(&leads)] {
        let reading = Reading::lead(&text.as_bytes()[..text.len() - 301], "aVL");
        reading.assert_samples(&millivolts(&leads[4]), 0.0);
        reading.assert_warns("cut short");
        assert_refused(&text.as_bytes()[..400], Invalid, "cut short");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let leads = limb_leads();
    let unknown_word = BASE64_STANDARD.encode([2, 0, 0, 0, 1, 0, 0, 0, 0xf0, 0]);
    for (text, words) in [
        (compressed(&leads).replace("XLI", "Other"), "nor XLI"),
        (compressed(&leads).replace(">250<", "><"), "sampling rate"),
        (compressed(&leads).replace(">250<", ">500<"), "do not agree"),
        (plain(&leads).replace("12000", "11000"), "do not agree"),
        (document(&leads, XLI, &unknown_word), "damaged"),
        (document(&leads, XLI, ""), "no rhythm"),
    ] {
        assert_refused(text.as_bytes(), Invalid, words);
    }
    let codes = [0].into_iter().chain(256..1023).chain([1022; 30_000]);
    let packed = packed_bits(&String::from_iter(codes.map(|code| format!("{code:010b}"))));
    let chunk = [&(packed.len() as u32).to_le_bytes()[..], &[0; 4], &packed].concat();
    let text = document(&leads, XLI, &BASE64_STANDARD.encode(chunk));
    assert_refused(text.as_bytes(), TooLarge, "no resting ECG");
}

#[test]
fn any_samples_come_back_from_xli() {
    check_round_trip(STEP_MV, |lead| compressed(&[lead.to_vec()]).into());
}

#[test]
fn a_damaged_file_survives() {
    let leads = Vec::from_iter(limb_leads().iter().map(|lead| lead[..800].to_vec()));
    for text in [compressed(&leads), plain(&leads[..2])] {
        damage::check(&[("x.xml", text.as_bytes())]);
    }
}
