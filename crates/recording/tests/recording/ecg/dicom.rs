//! DICOM waveforms, written as PS3.5 and PS3.3 C.10.9 describe them.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use tacho_recording::ReadErrorKind::{Invalid, TooLarge};
use tacho_shared_data::needs_shared_data;

use super::reading::{Reading, assert_beats, assert_refused, interleaved, two_leads};
use crate::damage;
use crate::starts::told;

#[derive(Clone, Copy)]
struct Writer {
    syntax: &'static str,
    explicit: bool,
    big_endian: bool,
    /// Whether marks end sequences and items, in place of stated lengths.
    delimited: bool,
}

const EXPLICIT: Writer = Writer {
    syntax: "1.2.840.10008.1.2.1",
    explicit: true,
    big_endian: false,
    delimited: false,
};
const IMPLICIT: Writer = Writer {
    syntax: "1.2.840.10008.1.2",
    explicit: false,
    ..EXPLICIT
};
const BIG_ENDIAN: Writer = Writer {
    syntax: "1.2.840.10008.1.2.2",
    big_endian: true,
    ..EXPLICIT
};

const DEFLATED: Writer = Writer {
    syntax: "1.2.840.10008.1.2.1.99",
    ..EXPLICIT
};

/// The channels' sensitivity of 10 µV times their correction of 1.25.
const STEP_MV: f64 = 0.0125;

impl Writer {
    fn number(self, value: u32, size: usize) -> Vec<u8> {
        let mut bytes = value.to_le_bytes()[..size].to_vec();
        if self.big_endian {
            bytes.reverse();
        }
        bytes
    }

    /// Items and marks have no value representation.
    fn head(self, tag: u32, vr: &str, length: u32) -> Vec<u8> {
        let length = match vr {
            _ if vr.is_empty() || !self.explicit => self.number(length, 4),
            "OB" | "OW" | "SQ" | "UN" => [vr.as_bytes(), &[0, 0], &self.number(length, 4)].concat(),
            _ => [vr.as_bytes(), &self.number(length, 2)].concat(),
        };
        [self.number(tag >> 16, 2), self.number(tag, 2), length].concat()
    }

    fn element(self, tag: u32, vr: &str, value: impl AsRef<[u8]>) -> Vec<u8> {
        let mut value = value.as_ref().to_vec();
        let padding = if vr == "UI" { 0 } else { b' ' };
        value.resize(value.len().next_multiple_of(2), padding);
        [self.head(tag, vr, value.len() as u32), value].concat()
    }

    fn sequence(self, tag: u32, items: &[Vec<u8>]) -> Vec<u8> {
        let wrap = |tag: u32, vr: &str, inside: &[u8], mark: u32| {
            if !self.delimited {
                return self.element(tag, vr, inside);
            }
            [
                &self.head(tag, vr, u32::MAX),
                inside,
                &self.head(mark, "", 0),
            ]
            .concat()
        };
        let item = |item: &Vec<u8>| wrap(0xFFFE_E000, "", item, 0xFFFE_E00D);
        let items: Vec<u8> = items.iter().flat_map(item).collect();
        wrap(tag, "SQ", &items, 0xFFFE_E0DD)
    }

    /// Unsigned samples are centred by a baseline.
    fn group(self, label: &str, leads: &[Vec<f64>; 2], kind: &str) -> Vec<u8> {
        let (size, added) = match kind {
            "SB" => (1, 0),
            "UB" => (1, 128),
            "US" => (2, 32_768),
            "SL" => (4, 0),
            _ => (2, 0),
        };
        let channel = |name: &str| {
            let baseline_uv = -f64::from(added) * STEP_MV * 1e3;
            [
                self.sequence(0x003A_0208, &[self.element(0x0008_0104, "LO", name)]),
                self.element(0x003A_0210, "DS", "10"),
                self.sequence(0x003A_0211, &[self.element(0x0008_0100, "SH", "uV")]),
                self.element(0x003A_0212, "DS", "1.25"),
                self.element(0x003A_0213, "DS", baseline_uv.to_string()),
            ]
            .concat()
        };
        let digits = interleaved(leads, STEP_MV).into_iter();
        let data = digits.flat_map(|digit| self.number((digit + added).cast_unsigned(), size));
        let data_vr = if size == 1 { "OB" } else { "OW" };
        [
            self.element(0x003A_0005, "US", self.number(2, 2)),
            self.element(0x003A_0010, "UL", self.number(leads[0].len() as u32, 4)),
            self.element(0x003A_001A, "DS", "250"),
            self.element(0x003A_0020, "SH", label),
            self.sequence(0x003A_0200, &["Lead I", "Lead II"].map(channel)),
            self.element(0x5400_1004, "US", self.number(8 * size as u32, 2)),
            self.element(0x5400_1006, "CS", kind),
            self.element(0x5400_1010, data_vr, data.collect::<Vec<u8>>()),
        ]
        .concat()
    }

    fn file(self, body: &[u8]) -> Vec<u8> {
        let syntax = EXPLICIT.element(0x0002_0010, "UI", self.syntax);
        let head = [&[0; 128][..], b"DICM", &syntax].concat();
        if self.syntax != DEFLATED.syntax {
            return [&head, body].concat();
        }
        let mut file = DeflateEncoder::new(head, Compression::fast());
        file.write_all(body).unwrap();
        file.finish().unwrap()
    }

    fn ecg(self, leads: &[Vec<f64>; 2], kind: &str) -> Vec<u8> {
        self.file(&self.data_set(leads, kind))
    }

    fn data_set(self, leads: &[Vec<f64>; 2], kind: &str) -> Vec<u8> {
        let beat = leads.clone().map(|lead| lead[..50].to_vec());
        let groups = [
            self.group("MEDIAN BEAT", &beat, kind),
            self.group("RHYTHM", leads, kind),
        ];
        let other_id = self.element(0x0010_0020, "LO", "not this one");
        [
            self.element(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.9.1.2"),
            self.element(0x0008_002A, "DT", "20210307080509.25"),
            self.element(0x0008_0050, "SH", "A-20417"),
            self.element(0x0008_0060, "CS", "ECG"),
            self.element(0x0008_0201, "SH", "-0500"),
            self.sequence(0x0009_1001, &[other_id]),
            self.element(0x0010_0010, "PN", "Subject^Synthetic"),
            self.element(0x0010_0020, "LO", "MRN-1"),
            self.element(0x0010_0030, "DA", "19510502"),
            self.element(0x0010_0040, "CS", "F"),
            self.sequence(0x5400_0100, &groups),
        ]
        .concat()
    }
}

fn writers() -> impl Iterator<Item = Writer> {
    let both = |plain| [false, true].map(|delimited| Writer { delimited, ..plain });
    [EXPLICIT, IMPLICIT, BIG_ENDIAN].into_iter().flat_map(both)
}

#[test]
fn every_transfer_syntax_gives_the_same() {
    let (heart, leads) = two_leads(250.0);
    let ways = |writer: Writer| {
        let file = writer.ecg(&leads, "SS");
        let bare = writer.data_set(&leads, "SS");
        [file[128..].to_vec(), file[132..].to_vec(), bare, file]
    };
    let mislabelled = EXPLICIT.file(&IMPLICIT.data_set(&leads, "SS"));
    for bytes in writers()
        .chain([DEFLATED])
        .flat_map(ways)
        .chain([mislabelled])
    {
        let reading = Reading::lead(&bytes, "II");
        assert_eq!(reading.labels(), ["Lead I", "Lead II"]);
        reading.assert_samples(&leads[1], STEP_MV);
        assert_beats(&reading.recording, &heart, 2.0);
        assert_eq!(reading.start(), "2021-03-07 08:05:09.250");
        assert_eq!(reading.recording.start.unwrap().utc_offset_s, Some(-18_000));
        reading.assert_subject("Synthetic Subject", "female", Some("A-20417"));
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn the_time_is_read_where_the_dates_are_blank() {
    let group = EXPLICIT.group("RHYTHM", &two_leads(250.0).1, "SS");
    let body = [
        EXPLICIT.element(0x0008_0023, "DA", ""),
        EXPLICIT.element(0x0008_0033, "TM", "080509"),
        EXPLICIT.element(0x0008_0060, "CS", "ECG"),
        EXPLICIT.sequence(0x5400_0100, &[group]),
    ];
    let reading = Reading::best(&EXPLICIT.file(&body.concat()));
    assert_eq!(told(&reading.recording), "- | 08:05:09");
}

#[test]
fn every_linear_sample_type_gives_the_same() {
    let (_, leads) = two_leads(250.0);
    for kind in ["SB", "UB", "US"] {
        for writer in [IMPLICIT, BIG_ENDIAN] {
            Reading::lead(&writer.ecg(&leads, kind), "1").assert_samples(&leads[0], STEP_MV);
        }
    }
    Reading::lead(&EXPLICIT.ecg(&leads, "SL"), "1").assert_samples(&leads[0], STEP_MV);
    assert_refused(&EXPLICIT.ecg(&leads, "MB"), Invalid, "linear");
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    let (_, leads) = two_leads(250.0);
    for writer in writers() {
        let bytes = writer.ecg(&leads, "SS");
        let marks = if writer.delimited { 16 } else { 0 };
        let reading = Reading::lead(&bytes[..bytes.len() - marks - 3999], "II");
        reading.assert_samples(&leads[1][..2000], STEP_MV);
        reading.assert_warns("8.0 s of the 12.0 s");
    }
}

#[test]
fn a_cut_deflated_file_gives_what_it_holds() {
    let (_, leads) = two_leads(250.0);
    let bytes = DEFLATED.ecg(&leads, "SS");
    let reading = Reading::lead(&bytes[..bytes.len() * 3 / 4], "II");
    reading.assert_samples(&leads[1][..reading.millivolts.len()], STEP_MV);
    reading.assert_warns("of the 12.0 s");
}

#[test]
fn private_sequences_of_any_make_are_passed_over() {
    let (_, leads) = two_leads(250.0);
    let unknown = [
        EXPLICIT.head(0x0009_1001, "UN", u32::MAX),
        IMPLICIT.element(0xFFFE_E000, "", IMPLICIT.element(0x0009_1002, "LO", "text")),
        IMPLICIT.head(0xFFFE_E0DD, "", 0),
    ];
    let waveform = EXPLICIT.sequence(0x5400_0100, &[EXPLICIT.group("RHYTHM", &leads, "SS")]);
    for private in [
        unknown.concat(),
        EXPLICIT.element(0x0009_1001, "SQ", "no items"),
    ] {
        let bytes = EXPLICIT.file(&[private, waveform.clone()].concat());
        Reading::lead(&bytes, "II").assert_samples(&leads[1], STEP_MV);
    }
}

#[needs_shared_data]
#[test]
fn a_real_file_reads_the_same_without_its_preamble(data: &Path) {
    let bytes = std::fs::read(data.join("devices/dicom/mortara_12lead.dcm")).unwrap();
    let meta_bytes = u32::from_le_bytes(*bytes[140..].first_chunk().unwrap());
    let whole = Reading::best(&bytes).recording;
    for start in [132, 144 + meta_bytes as usize] {
        assert_eq!(Reading::best(&bytes[start..]).recording, whole);
    }
}

#[test]
fn what_is_no_waveform_is_refused() {
    let picture = EXPLICIT.element(0x7FE0_0010, "OW", [7; 64]);
    let median = EXPLICIT.group("MEDIAN", &two_leads(250.0).1, "SS");
    for (body, words) in [
        (picture.clone(), "a picture"),
        (EXPLICIT.element(0x0042_0011, "OB", "%PDF-1.7"), "a PDF"),
        (
            EXPLICIT.sequence(0x0040_A730, &[vec![]]),
            "structured report",
        ),
        (EXPLICIT.sequence(0x0004_1220, &[vec![]]), "DICOMDIR"),
        (EXPLICIT.sequence(0x5400_0100, &[median]), "averaged beat"),
        (vec![], "cut short"),
    ] {
        assert_refused(&EXPLICIT.file(&body), Invalid, words);
    }
    assert_refused(&DEFLATED.file(&vec![0; 33 << 20]), TooLarge, "unpacks");
    let nested = (0..100).fold(picture, |inner, _| EXPLICIT.sequence(0x5400_0100, &[inner]));
    assert_refused(&EXPLICIT.file(&nested), TooLarge, "nested");

    let mut bytes = EXPLICIT.ecg(&two_leads(250.0).1, "SS");
    let count = EXPLICIT.element(0x003A_0010, "UL", 3000_u32.to_le_bytes());
    let at = bytes.windows(12).position(|part| part == count).unwrap();
    bytes[at + 11] = 0xff;
    assert_refused(&bytes, TooLarge, "damaged");
}

#[test]
fn a_damaged_file_survives() {
    let leads = two_leads(250.0).1.map(|lead| lead[..800].to_vec());
    for writer in writers().skip(1).take(4) {
        damage::check(&[("x.dcm", &writer.ecg(&leads, "SB"))]);
    }
    damage::check(&[("x.dcm", &DEFLATED.ecg(&leads, "SB"))]);
    damage::check(&[("x.dcm", &IMPLICIT.data_set(&leads, "SB"))]);
}
