//! Formats that are refused by name.

use std::path::Path;

use tacho_recording::{ReadOptions, may_be_unfinished};
use tacho_shared_data::needs_shared_data;

use crate::files;

/// Little endian, 16 bits, 250 Hz, one channel, and then the waveform.
const MFER_ITEMS: &[u8] = b"\x01\x01\x01\x0b\x04\x01\xfd\x04\0\x04\x01\x01\x05\x01\x01\x3f\0\x03\x09\x01\x01\x1e\x82\x10\0";

fn biopac(is_big: bool) -> Vec<u8> {
    let fields = [
        (0, 2),
        (45, 4),
        (13_104, 4),
        (2, 2),
        (0, 4),
        (1_f64.to_bits(), 8),
    ];
    let bytes = |(value, size): (u64, usize)| match is_big {
        true => value.to_be_bytes()[8 - size..].to_vec(),
        false => value.to_le_bytes()[..size].to_vec(),
    };
    fields.map(bytes).concat()
}

/// The start of each format, and the words that name it.
fn starts() -> Vec<(Vec<u8>, &'static str)> {
    let matlab_4 = [30, 1, 3000, 0, 4].map(u32::to_le_bytes).concat();
    let matlab_5 = |version| {
        format!(
            "{:124}\0\x01IM",
            format!("MATLAB {version} MAT-file, Platform:")
        )
    };
    vec![
        (
            [format!("{:34}", "@ MFR Standard").as_bytes(), MFER_ITEMS].concat(),
            "MFER",
        ),
        (MFER_ITEMS.into(), "MFER"),
        (biopac(false), "AcqKnowledge"),
        (biopac(true), "AcqKnowledge"),
        (b"CFWB\x01\0\0\0".into(), "LabChart"),
        ([&matlab_4[..], b"val\0"].concat(), "MATLAB"),
        (matlab_5("5.0").into(), "MATLAB"),
        (matlab_5("7.3").into(), "MATLAB"),
        (b"\x89HDF\r\n\x1a\n".into(), "HDF5"),
        (b"\x93NUMPY\x01\0".into(), "NumPy"),
        (b"PAR1\x15\x04".into(), "Parquet"),
        (b"SQLite format 3\0".into(), "SQLite"),
        (b"GDF 2.20".into(), "GDF"),
        (b"XDF:\x01\x3a".into(), "XDF"),
        (b"fLaC\0\0\0\x22".into(), "FLAC"),
        (b"ID3\x03\0\0".into(), "sound"),
    ]
}

/// 16-bit samples, which also parse as annotations until one is zero.
fn samples() -> Vec<u8> {
    let sample = |index: i16| (1100 + index % 200) * i16::from(index != 500);
    (0..3000)
        .flat_map(|index| sample(index).to_le_bytes())
        .collect()
}

fn refusal(name: &str, bytes: &[u8]) -> String {
    let error = files::read_all(&[(name, bytes)], &ReadOptions::default()).unwrap_err();
    assert_eq!(error.question, None, "{error}");
    error.message
}

#[test]
fn each_is_named_alone_or_in_a_zip() {
    for (start, words) in starts() {
        let file = [start, samples()].concat();
        for file in [
            files::zip(&[("notes.pdf", b"%PDF-1.7"), ("x", &file)]),
            file,
        ] {
            let message = refusal("upload", &file);
            assert!(message.contains(words), "{words}: {message}");
        }
    }
    // Small negative samples parse as the notes of annotations, to the very end.
    let array = [
        format!("{:128}", "?NUMPY\x01\0").as_bytes(),
        &[0xf0, 0xff].repeat(9000),
    ]
    .concat();
    assert!(refusal("upload", &[b"\x93", &array[1..]].concat()).contains("NumPy"));
    assert!(refusal("x.ADICHT", &samples()).contains("LabChart text file"));
}

#[test]
fn wfdb_is_mentioned_only_where_it_is_likely() {
    for bytes in [samples(), b"\xfe\x01\xd0\xd0\x02\x03\x04".into()] {
        let message = refusal("x.bin", &bytes);
        assert!(
            message.contains("no format") && !message.contains("WFDB"),
            "{message}"
        );
        assert!(refusal("x.dat", &bytes).contains("its .hea file"));
    }
}

#[test]
fn a_signal_file_may_begin_with_any_signature() {
    for (start, words) in starts() {
        let header = format!("x 1 250\nx.mat 16+{} 200 12 0 0 0 0 II\n", start.len());
        let file = [start, samples()].concat();
        let record = [("x.mat", &file[..]), ("x.hea", header.as_bytes())];
        let recording = files::read_all(&record, &ReadOptions::default()).unwrap();
        assert_eq!(recording.channels[0].samples, 3000, "{words}");
        let (_folder, alone) = files::write(&record[..1]);
        assert!(may_be_unfinished(&alone, true), "its header may follow");
    }
}

#[test]
fn annotations_and_text_may_begin_as_a_signature_does() {
    let options = ReadOptions {
        rate_hz: Some(250.0),
        ..ReadOptions::default()
    };
    for start in [&b"GDF 2.20"[..], b"PAR1\x15\x04", b"TDSm"] {
        let file = [start, &[200, 4].repeat(50), &[0, 0]].concat();
        let beats = files::read_all(&[("x", &file)], &options).unwrap().beats;
        assert!(beats.intervals_ms.ends_with(&[800.0; 49]));
    }
    let table = format!("GDF 2.20 export, Größe\n{}", crate::rhythm::plain());
    assert_eq!(files::read(table).unwrap().beats.len(), 120);
}

#[needs_shared_data]
#[test]
fn a_real_mfer_file_is_named_with_or_without_its_preamble(data: &Path) {
    let file = std::fs::read(data.join("formats/mfer/sample.mwf")).unwrap();
    assert!(refusal("upload", &file).contains("MFER"));
    assert!(refusal("upload", &file[34..]).contains("MFER"));
}
