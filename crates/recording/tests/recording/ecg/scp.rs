//! SCP-ECG, written as EN 1064 describes it.

use tacho_recording::ReadErrorKind::Invalid;

use super::reading::{Reading, assert_beats, assert_refused, two_leads};
use super::resting::{check_round_trip, digits, packed_bits};
use crate::damage;

const STEP_MV: f64 = 0.005;

#[derive(Clone, Copy)]
enum Huffman {
    None,
    Default,
    /// Two tables, between which the writer switches after each zero.
    Custom,
}

#[derive(Clone, Copy)]
struct Writer {
    huffman: Huffman,
    /// How often differences are taken.
    order: usize,
    subtracts: bool,
}

const USUAL: Writer = Writer {
    huffman: Huffman::Default,
    order: 2,
    subtracts: false,
};

type Sections = Vec<(u16, Vec<u8>)>;

fn shorts(values: &[usize]) -> Vec<u8> {
    Vec::from_iter(values.iter().flat_map(|&it| (it as u16).to_le_bytes()))
}

fn longs(values: &[usize]) -> Vec<u8> {
    Vec::from_iter(values.iter().flat_map(|&it| (it as u32).to_le_bytes()))
}

fn with_checksum(bytes: &[u8]) -> Vec<u8> {
    let checksum = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740).checksum(bytes);
    [&checksum.to_le_bytes(), bytes].concat()
}

fn record(sections: &Sections) -> Vec<u8> {
    let section = |id: usize, body: &[u8]| {
        let padding = vec![0; body.len() % 2];
        let length = longs(&[16 + body.len() + padding.len()]);
        let reserved = if id == 0 { b"SCPECG" } else { &[0; 6] };
        with_checksum(
            &[
                &shorts(&[id])[..],
                &length,
                &[20, 20],
                reserved,
                body,
                &padding,
            ]
            .concat(),
        )
    };
    let (mut pointers, mut rest) = ([shorts(&[0]), longs(&[136, 7])].concat(), Vec::new());
    for id in 1..12 {
        let found = sections.iter().find(|it| usize::from(it.0) == id);
        let bytes = found.map_or(vec![], |it| section(id, &it.1));
        let place = found.map_or(0, |_| 143 + rest.len());
        pointers.extend([shorts(&[id]), longs(&[bytes.len(), place])].concat());
        rest.extend(bytes);
    }
    with_checksum(&[longs(&[142 + rest.len()]), section(0, &pointers), rest].concat())
}

fn patient(last_name: &[u8], language: u8) -> Vec<u8> {
    let mut device = [0; 42];
    (device[14], device[16], device[35]) = (20, language, 1);
    let fields: [(u8, &[u8]); 10] = [
        (0, last_name),
        (1, b"Synthetic\0"),
        (2, b"MRN-1\0"),
        (5, &[0x9f, 7, 5, 2]),
        (8, &[2]),
        (14, &device),
        (25, &[0xe5, 7, 3, 7]),
        (26, &[8, 5, 9]),
        (34, &[60, 0, 0, 0, 0]),
        (255, &[]),
    ];
    let field = |(tag, value): (u8, &[u8])| [&[tag][..], &shorts(&[value.len()]), value].concat();
    fields.map(field).concat()
}

impl Writer {
    fn tables(self) -> Option<Vec<u8>> {
        let code = |prefix: &str, extra: u8, mode: u8, value: usize| {
            let reversed = String::from_iter(prefix.chars().rev());
            let bits = usize::from_str_radix(&reversed, 2).unwrap();
            let length = prefix.len() as u8;
            [
                vec![length, length + extra, mode],
                shorts(&[value]),
                longs(&[bits]),
            ]
            .concat()
        };
        let custom = [
            shorts(&[2, 3]),
            code("1", 0, 1, 0),
            code("01", 0, 0, 2),
            code("001", 16, 1, 0),
            shorts(&[3]),
            code("0", 16, 1, 0),
            code("10", 0, 1, 0),
            code("110", 0, 0, 1),
        ];
        match self.huffman {
            Huffman::None => None,
            Huffman::Default => Some(shorts(&[19_999])),
            Huffman::Custom => Some(custom.concat()),
        }
    }

    fn encode(self, lead: &[i16]) -> Vec<u8> {
        let difference = |at: usize| match self.order {
            1 if at >= 1 => lead[at].wrapping_sub(lead[at - 1]),
            2 if at >= 2 => {
                (lead[at].wrapping_add(lead[at - 2])).wrapping_sub(lead[at - 1].wrapping_mul(2))
            }
            _ => lead[at],
        };
        let values = (0..lead.len()).map(difference);
        let mut in_second = false;
        let bits = |value: i16| match (self.huffman, value) {
            (Huffman::Custom, 0) => {
                in_second = !in_second;
                (if in_second { "101" } else { "10110" }).to_owned()
            }
            (Huffman::Custom, _) if in_second => format!("0{value:016b}"),
            (Huffman::Custom, _) => format!("001{value:016b}"),
            (_, 0) => "0".to_owned(),
            (_, -8..=8) => {
                "1".repeat(value.unsigned_abs().into()) + if value < 0 { "01" } else { "00" }
            }
            (_, -128..=127) => format!("1111111110{:08b}", value as i8),
            _ => format!("1111111111{value:016b}"),
        };
        match self.huffman {
            Huffman::None => values.flat_map(i16::to_le_bytes).collect(),
            _ => packed_bits(&String::from_iter(values.map(bits))),
        }
    }

    fn signals(self, leads: &[Vec<i16>], nanovolts: usize) -> Vec<u8> {
        let data = Vec::from_iter(leads.iter().map(|lead| self.encode(lead)));
        let sizes = Vec::from_iter(data.iter().map(Vec::len));
        [
            shorts(&[nanovolts, 4000, self.order]),
            shorts(&sizes),
            data.concat(),
        ]
        .concat()
    }

    fn sections(self, leads: &[Vec<i16>]) -> Sections {
        let flags = (leads.len() as u8) << 3 | 4 | u8::from(self.subtracts);
        let mut list = vec![leads.len() as u8, flags];
        for (lead, code) in leads.iter().zip([1, 61]) {
            list.extend([longs(&[1, lead.len()]), vec![code]].concat());
        }
        let mut sections = vec![(1, patient(b"Subject\0", 0)), (3, list)];
        sections.extend(self.tables().map(|tables| (2, tables)));
        let mut leads = leads.to_vec();
        if self.subtracts {
            // The first beat, in steps twice as large, is taken from all but the second.
            let beats = two_leads(250.0).0.beats;
            let peaks = beats.iter().map(|beat| (beat.time_s * 250.0) as usize);
            let peaks =
                Vec::from_iter(peaks.filter(|peak| (40..leads[0].len() - 60).contains(peak)));
            let half = |lead: &Vec<i16>| {
                Vec::from_iter(lead[peaks[0] - 40..][..100].iter().map(|it| it / 2))
            };
            let reference = Vec::from_iter(leads.iter().map(half));
            let mut zones = shorts(&[400, 41, peaks.len()]);
            for (index, &peak) in peaks.iter().enumerate() {
                zones.extend(shorts(&[usize::from(index == 1)]));
                zones.extend(longs(&[peak - 29, peak + 1, peak + 50]));
                for (lead, beat) in leads.iter_mut().zip(&reference).filter(|_| index != 1) {
                    (10..90).for_each(|at| lead[peak - 40 + at] -= 2 * beat[at]);
                }
            }
            zones.extend(peaks.iter().flat_map(|peak| longs(&[peak - 10, peak + 10])));
            sections.extend([(4, zones), (5, self.signals(&reference, 10_000))]);
        }
        sections.push((6, self.signals(&leads, 5000)));
        sections
    }
}

fn leads() -> [Vec<i16>; 2] {
    two_leads(250.0).1.map(|lead| digits(&lead, STEP_MV))
}

fn writers() -> impl Iterator<Item = Writer> {
    let kinds = [Huffman::None, Huffman::Default, Huffman::Custom].into_iter();
    kinds.flat_map(|huffman| {
        (0..3).map(move |order| Writer {
            huffman,
            order,
            ..USUAL
        })
    })
}

/// A file of which one section was changed.
fn changed(writer: Writer, id: u16, change: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut sections = writer.sections(&leads());
    change(&mut sections.iter_mut().find(|it| it.0 == id).unwrap().1);
    record(&sections)
}

#[test]
fn every_lossless_compression_gives_the_same() {
    let (heart, expected) = two_leads(250.0);
    for writer in writers().flat_map(|it| [false, true].map(|subtracts| Writer { subtracts, ..it }))
    {
        let reading = Reading::lead(&record(&writer.sections(&leads())), "III");
        assert_eq!(reading.recording.format, "scp-ecg");
        assert_eq!(reading.labels(), ["I", "III"]);
        reading.assert_samples(&expected[1], STEP_MV);
        assert_beats(&reading.recording, &heart, 1.0);
        assert_eq!(reading.start(), "2021-03-07 08:05:09");
        assert_eq!(reading.recording.start.unwrap().utc_offset_s, Some(3600));
        reading.assert_subject("Synthetic Subject", "female", None);
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn an_early_file_has_no_signature() {
    let mut bytes = record(&USUAL.sections(&leads()));
    bytes[16..22].fill(0);
    Reading::lead(&bytes, "I").assert_samples(&two_leads(250.0).1[0], STEP_MV);
}

#[test]
fn a_name_is_in_the_character_set_of_the_device() {
    for (language, name) in [(0x01, "Synthetic Subjèct"), (0x03, "Synthetic Subjčct")] {
        let bytes = changed(USUAL, 1, |body| *body = patient(b"Subj\xe8ct\0", language));
        Reading::best(&bytes).assert_subject(name, "female", None);
    }
}

#[test]
fn late_leads_and_wrong_checksums_are_seen() {
    let late = changed(USUAL, 3, |list| {
        list[11..19].copy_from_slice(&longs(&[3001, 6000]))
    });
    Reading::best(&late).assert_warns("different times");
    let plain = writers().next().unwrap();
    let mut bytes = record(&plain.sections(&leads()));
    let last = bytes.len() - 2;
    bytes[last] ^= 1;
    Reading::best(&bytes).assert_warns("checksum");
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    for subtracts in [false, true] {
        let bytes = record(&Writer { subtracts, ..USUAL }.sections(&leads()));
        let reading = Reading::lead(&bytes[..bytes.len() - 200], "III");
        let held = reading.millivolts.len();
        assert!((2000..3000).contains(&held));
        reading.assert_samples(&two_leads(250.0).1[1][..held], STEP_MV);
        reading.assert_warns("cut short");
        assert_refused(&bytes[..200], Invalid, "cut short");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let subtracting = Writer {
        subtracts: true,
        ..USUAL
    };
    let thin = |body: &mut Vec<u8>| body[2..6].copy_from_slice(&shorts(&[16_000, 0x0102]));
    let mut shifted = record(&USUAL.sections(&leads()));
    shifted[38] -= 1;
    for (bytes, words) in [
        (changed(subtracting, 6, thin), "bimodal"),
        (changed(USUAL, 6, thin), "bimodal"),
        (
            changed(subtracting, 5, Vec::clear),
            "lacks the reference beat",
        ),
        (
            changed(subtracting, 4, |zones| zones.truncate(20)),
            "places of its beats",
        ),
        (changed(USUAL, 6, Vec::clear), "no rhythm"),
        (changed(USUAL, 6, |body| body[2..4].fill(0)), "time between"),
        (changed(USUAL, 6, |body| body[4] = 3), "differences"),
        (changed(USUAL, 3, |list| list[9] = 0xff), "fewer samples"),
        (changed(USUAL, 2, |tables| tables[1] = 0), "Huffman"),
        (shifted, "not where it lists them"),
    ] {
        assert_refused(&bytes, Invalid, words);
    }
}

#[test]
fn any_samples_come_back_from_every_code() {
    for writer in writers() {
        check_round_trip(STEP_MV, |lead| record(&writer.sections(&[lead.to_vec()])));
    }
}

#[test]
fn a_damaged_file_survives() {
    let leads = leads().map(|lead| lead[..800].to_vec());
    for (writer, subtracts) in writers().step_by(4).zip([false, true, true]) {
        damage::check(&[(
            "x.scp",
            &record(
                &Writer {
                    subtracts,
                    ..writer
                }
                .sections(&leads),
            ),
        )]);
    }
}
