//! WFDB signal files, written as `signal(5)` and `header(5)` describe them.

use std::path::Path;

use proptest::prelude::*;
use tacho_beats::BeatLabel;
use tacho_recording::{ContentKind, Kind, ReadErrorKind, ReadOptions};
use tacho_shared_data::needs_shared_data;

use super::flac;
use super::reading::{Reading, assert_beats, interleaved, two_leads};
use crate::{damage, files, shared};

pub(super) fn encoded(format: u16, digits: &[i32]) -> Vec<u8> {
    let low_first = |size: usize, added: i32| {
        let bytes = |digit: &i32| (digit + added).to_le_bytes().into_iter().take(size);
        digits.iter().flat_map(bytes).collect()
    };
    let packed = |pair: &[i32]| match *pair {
        [a, b] => vec![a as u8, (a >> 8 & 0x0f | b >> 4 & 0xf0) as u8, b as u8],
        _ => vec![pair[0] as u8, (pair[0] >> 8 & 0x0f) as u8],
    };
    let high_first = |&digit: &i32| (digit as i16).to_be_bytes();
    let ten_bits = |some: &[i32]| {
        let [a, b, c] = [0, 1, 2].map(|at| some.get(at).map_or(0, |&it| it as u32 & 0x3ff));
        let (word, bytes) = match format {
            310 => (a << 1 | (c & 31) << 11 | b << 17 | c >> 5 << 27, [2, 4, 4]),
            _ => (a | b << 10 | c << 20, [2, 3, 4]),
        };
        word.to_le_bytes().into_iter().take(bytes[some.len() - 1])
    };
    match format {
        310 | 311 => digits.chunks(3).flat_map(ten_bits).collect(),
        16 => low_first(2, 0),
        24 => low_first(3, 0),
        32 => low_first(4, 0),
        61 => digits.iter().flat_map(high_first).collect(),
        80 => low_first(1, 128),
        160 => low_first(2, 32_768),
        _ => digits.chunks(2).flat_map(packed).collect(),
    }
}

fn read(header: &str, signal: &[u8], channel: &str) -> Reading {
    let files = [("x.hea", header.as_bytes()), ("x.dat", signal)];
    Reading::of(&files, Some(channel)).unwrap()
}

/// Two leads of 3,000 samples at 250 Hz.
fn header(format: u16, gain: f64) -> String {
    let line = |label| format!("x.dat {format} {gain} 0 0 0 0 0 {label}\n");
    format!("x 2 250 3000 8:05:09 7/3/2021\n{}{}", line("I"), line("V5"))
}

#[test]
fn every_format_gives_its_samples_and_beats() {
    let (heart, leads) = two_leads(250.0);
    let gains = [
        (16, 2e4),
        (24, 4e6),
        (32, 1e9),
        (61, 2e4),
        (80, 80.0),
        (160, 2e4),
        (212, 1400.0),
        (310, 350.0),
        (311, 350.0),
        (508, 80.0),
        (516, 2e4),
        (524, 4e6),
    ];
    for (format, gain) in gains {
        let digits = interleaved(&leads, 1.0 / gain);
        let signal = match format {
            ..500 => encoded(format, &digits),
            _ => flac::encoded(format as usize - 500, 2, &digits),
        };
        for (label, lead) in ["I", "V5"].iter().zip(&leads) {
            let reading = read(&header(format, gain), &signal, label);
            reading.assert_samples(lead, 1.0 / gain);
            assert_beats(&reading.recording, &heart, 2.0);
            assert_eq!(reading.start(), "2021-03-07 08:05:09");
            assert_eq!(reading.recording.kind, Kind::Ecg);
            assert_eq!(reading.recording.notices, []);
        }
    }
}

#[test]
fn format_212_may_end_on_half_a_pair() {
    let (_, [mut lead, _]) = two_leads(250.0);
    lead.pop();
    let signal = encoded(212, &interleaved(&[lead.clone()], 0.005));
    read("x 1\nx.dat 212\n", &signal, "1").assert_samples(&lead, 0.005);
}

#[test]
fn baselines_units_and_a_byte_offset_are_honoured() {
    let (_, leads) = two_leads(250.0);
    let mut digits = interleaved(&leads, 0.002);
    for [first, second] in digits.as_chunks_mut().0 {
        (*first, *second) = (*first - 300, *second + 1024);
    }
    let signal = [&b"a preamble..."[..], &encoded(16, &digits)].concat();
    let header = "x 2 250\nx.dat 16+13 0.5(-300)/uV 16 77\nx.dat 16+13 500 16 1024\n";
    read(header, &signal, "1").assert_samples(&leads[0], 0.002);
    read(header, &signal, "2").assert_samples(&leads[1], 0.002);
}

#[test]
fn a_frame_may_hold_several_samples_of_a_signal_and_a_signal_may_lag() {
    let (heart, [lead, _]) = two_leads(375.0);
    let digits = interleaved(std::slice::from_ref(&lead), 0.005);
    let frames = digits.chunks(3).flat_map(|ecg| [&[900], ecg].concat());
    let signal = encoded(212, &frames.collect::<Vec<_>>());
    let header = |skew: usize| {
        format!("x 2 125\nx.dat 212 10/mmHg 12 0 0 0 0 ABP\nx.dat 212x3:{skew} 200 12 0 0 0 0 II\n")
    };
    let files = [("x.dat", &signal[..]), ("x.hea", &header(0).into_bytes())];
    let reading = Reading::of(&files, None).unwrap();
    assert_eq!(reading.channel(), "II");
    assert_eq!(reading.recording.channels[1].rate_hz, 375.0);
    assert_beats(&reading.recording, &heart, 2.0);
    read(&header(4), &signal, "II").assert_samples(&lead[12..], 0.005);
}

#[test]
fn signals_may_lie_in_files_of_their_own() {
    let (_, leads) = two_leads(250.0);
    let header = b"x 2 250\na.dat 16 200 0 0 0 0 0 I\nb.dat 212 200 0 0 0 0 0 II\n";
    let first = encoded(16, &interleaved(&leads[..1], 0.005));
    let second = encoded(212, &interleaved(&leads[1..], 0.005));
    let files = [("B.DAT", &second[..]), ("x.hea", header), ("a.dat", &first)];
    for (label, lead) in ["I", "II"].into_iter().zip(&leads) {
        let reading = Reading::of(&files, Some(label)).unwrap();
        reading.assert_samples(lead, 0.005);
    }
    let partial = Reading::of(&files[..2], None).unwrap();
    assert_eq!(partial.labels(), ["II"]);
    partial.assert_warns("were not sent");
}

#[test]
fn the_least_value_marks_a_missing_sample() {
    let (_, [mut lead, _]) = two_leads(250.0);
    let mut digits = interleaved(&[lead.clone()], 0.02);
    lead[1000..1500].fill(f64::NAN);
    for (format, bits) in [(80, 8), (212, 12), (16, 16), (24, 24), (32, 32)] {
        digits[1000..1500].fill(-1 << (bits - 1));
        let header = format!("x 1 250\nx.dat {format} 50\n");
        let reading = read(&header, &encoded(format, &digits), "1");
        reading.assert_samples(&lead, 0.02);
        assert!(
            reading
                .recording
                .beats
                .labels()
                .contains(&BeatLabel::Unusable)
        );
    }
}

#[test]
fn annotations_give_the_beats_unless_detection_is_asked_for() {
    let (heart, leads) = two_leads(250.0);
    let (header, signal) = (header(16, 200.0), encoded(16, &interleaved(&leads, 0.005)));
    let normal_after_a_second = (1_u16 << 10 | 250).to_le_bytes();
    let annotations = [&normal_after_a_second.repeat(11)[..], &[0, 0]].concat();
    let files = [
        ("x.hea", header.as_bytes()),
        ("x.dat", &signal),
        ("x.atr", &annotations),
    ];
    let reading = Reading::of(&files, None).unwrap();
    assert_eq!(reading.recording.beats.intervals_ms, [1000.0; 10]);
    reading.assert_samples(&leads[0], 0.005);
    let options = ReadOptions {
        kind: Some(ContentKind::Ecg),
        ..ReadOptions::default()
    };
    assert_beats(&files::read_all(&files, &options).unwrap(), &heart, 2.0);
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    let (_, leads) = two_leads(250.0);
    let signal = encoded(212, &interleaved(&leads, 0.005));
    let reading = read(&header(212, 200.0), &signal[..6001], "V5");
    reading.assert_samples(&leads[1][..2000], 0.005);
    reading.assert_warns("8.0 s of the 12.0 s");
}

#[test]
fn what_cannot_be_read_is_named() {
    use ReadErrorKind::{Invalid, TooLarge};
    let signal = encoded(16, &interleaved(&two_leads(250.0).1, 0.005));
    for (header, kind, words) in [
        ("x 1 250 999999999999999\nx.dat 16", TooLarge, "damaged"),
        ("x 99999 250\nx.dat 16", TooLarge, "512 signals"),
        ("x 1 250\nx.dat 16x4000000000", Invalid, "Hz"),
        ("x 1 250\nx.dat 16+99999999999", Invalid, "no samples"),
        ("x 1 50\nx.dat 16", Invalid, "sampled at 50 Hz"),
        ("x 1 250\nx.dat 516", Invalid, "not FLAC"),
        ("x 1 250\nx.dat 17", Invalid, "format 17"),
        ("x 2 250\nx.dat 16\nx.dat 80", Invalid, "different formats"),
    ] {
        let files = [("x.hea", header.as_bytes()), ("x.dat", &signal)];
        let error = Reading::of(&files, None).map(drop).unwrap_err();
        assert!(error.message.contains(words), "{header}: {error}");
        assert_eq!(error.kind, kind, "{header}");
    }
}

#[test]
fn format_8_sums_the_steps_of_each_signal() {
    let (_, leads) = two_leads(250.0);
    let digits = interleaved(&leads, 0.005);
    let before = [40, -30].iter().chain(&digits);
    let steps = Vec::from_iter(
        digits
            .iter()
            .zip(before)
            .map(|(now, last)| (now - last) as u8),
    );
    let header = "x 2 250\nx.dat 8 200 12 0 40\nx.dat 8 200 12 0 -30\n";
    read(header, &steps, "1").assert_samples(&leads[0], 0.005);
    read(header, &steps, "2").assert_samples(&leads[1], 0.005);
}

#[test]
fn flac_may_have_several_samples_a_frame_an_offset_and_a_cut() {
    let (_, leads) = two_leads(250.0);
    let signal = flac::encoded(16, 2, &interleaved(&leads, 0.005));
    let header = |format| format!("x 2 62.5 700\nx.dat {format}\nx.dat {format}\n");
    let reading = read(&header("516x4+10"), &signal, "2");
    reading.assert_samples(&leads[1][10..2810], 0.005);
    assert_eq!(reading.recording.channels[1].rate_hz, 250.0);
    assert_eq!(reading.recording.notices, []);
    let cut = read(&header("516x4"), &signal[..signal.len() / 2 + 99], "2");
    cut.assert_samples(&leads[1][..1500], 0.005);
    cut.assert_warns("cut short");
    let files = [("x.hea", &b"x 1 250\nx.dat 516\n"[..]), ("x.dat", &signal)];
    let error = Reading::of(&files, None).map(drop).unwrap_err();
    assert!(
        error.message.contains("does not hold the signals"),
        "{error}"
    );
}

#[test]
fn flac_that_expands_beyond_reason_is_refused() {
    let header = format!("x 8 250\n{}", "x.dat 516\n".repeat(8));
    let files = [("x.hea", header.as_bytes()), ("x.dat", &flac::silence(100))];
    let error = Reading::of(&files, None).map(drop).unwrap_err();
    assert_eq!(error.kind, ReadErrorKind::TooLarge, "{error}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_samples_come_back_from_a_packed_format(
        format in proptest::sample::select(&[310_u16, 311, 516]),
        digits in proptest::collection::vec(-511..512, 1..1200),
    ) {
        let signal = match format {
            516 => flac::encoded(16, 1, &digits),
            _ => encoded(format, &digits),
        };
        let header = format!("x 1 250 {}\nx.dat {format} 1\n", digits.len());
        let expected = Vec::from_iter(digits.into_iter().map(f64::from));
        read(&header, &signal, "1").assert_samples(&expected, 0.0);
    }
}

#[test]
fn a_header_may_name_folders() {
    let (_, [lead, _]) = two_leads(250.0);
    let signal = encoded(16, &interleaved(std::slice::from_ref(&lead), 0.005));
    for record in ["a/x", "a/b/x", "a/100", "a\\x"] {
        let header = format!("{record} 1 250 3000\n{record}.dat 16\n");
        let moved = format!("{}.dat", record.rsplit(['/', '\\']).next().unwrap());
        for name in [moved.clone(), format!("{record}.dat")] {
            let files = [("y.hea", header.as_bytes()), (&name, &signal)];
            let reading = Reading::of(&files, None).unwrap();
            reading.assert_samples(&lead, 0.005);
            let (_folder, files) = files::write(&files);
            assert_eq!(tacho_recording::signal_files(&files[0].path), [&*moved]);
        }
    }
}

/// The sums are those of the samples that wfdb-python reads.
#[needs_shared_data]
#[test]
fn real_flac_files_give_their_samples(data: &Path) {
    let names = ["hea", "d0", "d1", "d2"].map(|end| format!("flacformats.{end}"));
    let bytes = names
        .each_ref()
        .map(|name| std::fs::read(data.join("formats/wfdb-flac").join(name)).unwrap());
    let mut files = Vec::from_iter(
        names
            .iter()
            .zip(&bytes)
            .map(|(name, bytes)| (&**name, &**bytes)),
    );
    // They hold ramps, so annotations stand in for the detector.
    files.push(("flacformats.atr", &[100, 4, 200, 4, 0, 0]));
    for (channel, sum) in [("1", 159.76), ("2", 40778.91), ("3", 10257432.405)] {
        Reading::of(&files, Some(channel))
            .unwrap()
            .assert_sum(499, sum);
    }
    let names = ["../cases/folder_name.hea", "../cases/folder_name.dat"];
    assert_eq!(shared::read(data, &names).beats.len(), 36);
}

#[test]
fn a_damaged_packed_record_survives() {
    let digits = interleaved(&two_leads(250.0).1, 0.005);
    for (format, signal) in [
        (516, flac::encoded(16, 2, &digits)),
        (310, encoded(310, &digits)),
        (8, encoded(80, &digits)),
    ] {
        let header = header(format, 200.0);
        damage::check(&[("x.hea", header.as_bytes()), ("x.dat", &signal)]);
    }
}

#[test]
fn a_damaged_record_survives() {
    let signal = encoded(212, &interleaved(&two_leads(250.0).1, 0.005));
    let header = "x 1 125 3000\nx.dat 212x2:1+3 200(5)/mV 12 0 0 0 0 II\n";
    let single: Vec<u8> = encoded(212, &interleaved(&two_leads(250.0).1[..1], 0.005));
    damage::check(&[("x.hea", header.as_bytes()), ("x.dat", &single)]);
    let header = self::header(212, 200.0);
    damage::check(&[("x.hea", header.as_bytes()), ("x.dat", &signal)]);
}
