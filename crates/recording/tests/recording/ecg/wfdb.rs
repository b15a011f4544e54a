//! WFDB signal files, written as `signal(5)` and `header(5)` describe them.

use tacho_beats::BeatLabel;
use tacho_recording::{ContentKind, Kind, ReadErrorKind, ReadOptions};

use super::reading::{Reading, assert_beats, interleaved, two_leads};
use crate::{damage, files};

fn encoded(format: u16, digits: &[i32]) -> Vec<u8> {
    let low_first = |size: usize, added: i32| {
        let bytes = |digit: &i32| (digit + added).to_le_bytes().into_iter().take(size);
        digits.iter().flat_map(bytes).collect()
    };
    let packed = |pair: &[i32]| match *pair {
        [a, b] => vec![a as u8, (a >> 8 & 0x0f | b >> 4 & 0xf0) as u8, b as u8],
        _ => vec![pair[0] as u8, (pair[0] >> 8 & 0x0f) as u8],
    };
    let high_first = |&digit: &i32| (digit as i16).to_be_bytes();
    match format {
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
    ];
    for (format, gain) in gains {
        let signal = encoded(format, &interleaved(&leads, 1.0 / gain));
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
        ("x 1 250\nx.dat 516", Invalid, "format 516"),
        ("x 2 250\nx.dat 16\nx.dat 80", Invalid, "different formats"),
    ] {
        let files = [("x.hea", header.as_bytes()), ("x.dat", &signal)];
        let error = Reading::of(&files, None).map(drop).unwrap_err();
        assert!(error.message.contains(words), "{header}: {error}");
        assert_eq!(error.kind, kind, "{header}");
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
