//! Files that are known and not read. Each text says what a file is and what to send instead, and
//! follows the words "the file is".

use crate::ReadError;

const PICTURE: &str = "a picture; send the recording's data";
const PACKED: &str = "an archive other than zip; unpack it, and send its files";
const SOUND: &str = "sound or video, which holds no ECG; send the recording's data";
const MFER: &str = "an MFER waveform, which cannot be read; export the ECG as EDF, DICOM or CSV";
const BIOPAC: &str = "a Biopac AcqKnowledge graph (.acq), which cannot be read; in AcqKnowledge, \
    save it as text with its header, or as EDF";
const LABCHART: &str = "LabChart's binary data, which cannot be read; in LabChart, export it as a \
    LabChart text file with its header";
const MATLAB: &str = "a MATLAB file, which cannot be read; save the RR intervals, or the ECG with a \
    column of times, as CSV";
/// PhysioNet's challenges keep their samples in this version.
const MATLAB_4: &str = "a MATLAB file, which cannot be read by itself; if it came with a .hea file, \
    send the two together, or else save the RR intervals, or the ECG with a column of times, as CSV";
const UNKNOWN: &str =
    "in no format that can be read; export the ECG as EDF or CSV, or the RR intervals as text";
const UNKNOWN_OR_WFDB: &str = "in no format that can be read by itself; if it is part of a WFDB \
    record, send it with its .hea file, or else export the ECG as EDF or CSV";

/// The signatures of files that are sent by mistake.
const MISTAKES: [(&[u8], &str); 9] = [
    (b"%PDF-", "a PDF document; send the recording's data"),
    (b"\x89PNG\r\n", PICTURE),
    (b"\xff\xd8\xff\xe0", PICTURE),
    (b"\xff\xd8\xff\xe1", PICTURE),
    (b"\x1f\x8b\x08", PACKED),
    (b"7z\xbc\xaf\x27\x1c", PACKED),
    (b"Rar!\x1a\x07", PACKED),
    (
        b"\xd0\xcf\x11\xe0",
        "an old or password-protected Office file; save it as xlsx or CSV",
    ),
    (b"{\\rtf", "rich text; save it as plain text"),
];

/// The text for a container of numbers, or for another recorder's format.
macro_rules! export {
    ($name:literal as table) => {
        concat!($name, ", which cannot be read; save the RR intervals, or the ECG with a column of times, as CSV")
    };
    ($name:literal as ecg) => {
        concat!($name, ", which cannot be read; export the ECG as EDF or CSV")
    };
}

/// Binary formats: where the signature lies, and its forms.
#[rustfmt::skip]
const BINARY: [(usize, &[&[u8]], &str); 22] = [
    (0, &[b"@ MFR ", b"@  MFER "], MFER),
    (0, &[b"CFWB\x01\0\0\0"], LABCHART),
    (0, &[b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file"], MATLAB),
    (124, &[b"\0\x01IM", b"\x01\0MI"], MATLAB),
    (0, &[b"\x89HDF\r\n\x1a\n"], export!("an HDF5 file" as table)),
    (0, &[b"\x93NUMPY"], export!("a NumPy array" as table)),
    (0, &[b"\x80\x04\x95", b"\x80\x05\x95"], export!("a Python pickle" as table)),
    (0, &[b"PAR1\x15"], export!("a Parquet table" as table)),
    (0, &[b"ARROW1\0\0"], export!("an Arrow table" as table)),
    (0, &[b"SQLite format 3\0"], export!("an SQLite database" as table)),
    (0, &[b"$FL2@(#)", b"$FL3@(#)"], export!("an SPSS file" as table)),
    (0, &[b"XDF:\x01", b"XDF:\x04", b"XDF:\x08"], export!("a Lab Streaming Layer recording (XDF)" as table)),
    (0, &[b"TDSm"], export!("a LabVIEW TDMS file" as table)),
    (0, &[b"GDF 1.", b"GDF 2.", b"GDF 3."], export!("a GDF recording" as ecg)),
    (0, &[b"POLY SAMPLE FILE"], export!("a TMSi Poly5 recording" as ecg)),
    (0, &[b"ANN  1.0"], "an ISHNE annotation file, which cannot be read; send the Holter's ECG file"),
    (0, &[b"fLaC\0\0\0\x22", b"fLaC\x80\0\0\x22"], "FLAC sound, which cannot be read by itself; if it is part of a WFDB record, send it with its .hea file, or else save an ECG as WAV"),
    (0, &[b"ID3\x02\0", b"ID3\x03\0", b"ID3\x04\0", b"OggS\0\x02"], SOUND),
    (4, &[b"ftypM4A", b"ftypmp4", b"ftypisom", b"ftypqt"], SOUND),
    (0, &[b"GIF87a", b"GIF89a", b"II*\0\x08\0\0\0", b"MM\0*\0\0\0\x08"], PICTURE),
    (0, &[b"\xfd7zXZ\0", b"\x28\xb5\x2f\xfd", b"BZh91AY&SY"], PACKED),
    (257, &[b"ustar\0", b"ustar  \0"], PACKED),
];

/// A document, picture or archive.
pub(crate) fn mistake(head: &[u8]) -> Option<&'static str> {
    let found = MISTAKES.iter().find(|known| head.starts_with(known.0));
    found.map(|known| known.1)
}

/// A binary format. Text that begins with the same letters is none.
pub(crate) fn binary(head: &[u8]) -> Option<&'static str> {
    let signed = BINARY.iter().find(|(at, signatures, _)| {
        let rest = head.get(*at..).unwrap_or_default();
        signatures.iter().any(|it| rest.starts_with(it))
    });
    let in_either_order = |test: fn(Numbers) -> Option<bool>| {
        let holds = |is_big| test(Numbers { head, is_big }) == Some(true);
        holds(false) || holds(true)
    };
    let what = match signed {
        Some(&(.., what)) => what,
        None if in_either_order(is_biopac) => BIOPAC,
        None if in_either_order(is_matlab_4) => MATLAB_4,
        None if is_bare_mfer(head) == Some(true) => MFER,
        None => return None,
    };
    head.iter().any(|&byte| byte < b'\t').then_some(what)
}

/// For a binary file whose content has told nothing. LabChart's own format is not published.
pub(crate) fn by_extension(extension: &str) -> Option<&'static str> {
    match extension {
        "adicht" | "adidat" | "adibin" => Some(LABCHART),
        "acq" => Some(BIOPAC),
        "mwf" | "mfer" => Some(MFER),
        "mp3" => Some(SOUND),
        _ => None,
    }
}

pub(crate) fn refusal(what: &str) -> ReadError {
    ReadError::invalid(format!("the file is {what}"))
}

/// The refusal of a file that nothing identifies.
pub(crate) fn unknown(name: &str) -> ReadError {
    refusal(match name.to_lowercase().rsplit_once('.') {
        Some((_, "dat" | "atr" | "qrs")) => UNKNOWN_OR_WFDB,
        _ => UNKNOWN,
    })
}

/// The start of a file, in one order of bytes.
#[derive(Clone, Copy)]
struct Numbers<'a> {
    head: &'a [u8],
    is_big: bool,
}

impl Numbers<'_> {
    fn at(self, at: usize, size: usize) -> Option<u64> {
        let bytes = self.head.get(at..at + size)?.iter();
        let shift_in = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        Some(match self.is_big {
            true => bytes.fold(0, shift_in),
            false => bytes.rev().fold(0, shift_in),
        })
    }
}

/// The graph's header has its revision, its own length, the channels and the ms between samples.
fn is_biopac(numbers: Numbers) -> Option<bool> {
    Some(
        (30..=255).contains(&numbers.at(2, 4)?)
            && (24..1 << 20).contains(&numbers.at(6, 4)?)
            && (1..=1000).contains(&numbers.at(10, 2)?)
            && (1e-4..=1e6).contains(&f64::from_bits(numbers.at(16, 8)?)),
    )
}

/// A matrix starts with its type, rows, columns, whether it is complex, and its name's length.
fn is_matlab_4(numbers: Numbers) -> Option<bool> {
    let kind = numbers
        .at(0, 4)?
        .checked_sub(1000 * u64::from(numbers.is_big))?;
    let length = numbers.at(16, 4)?.min(65) as usize;
    let (&0, name) = numbers.head.get(20..20 + length)?.split_last()? else {
        return None;
    };
    let is_name = name.first()?.is_ascii_alphabetic() && name.iter().all(u8::is_ascii_graphic);
    Some(kind < 60 && kind % 10 <= 2 && numbers.at(12, 4)? <= 1 && is_name)
}

/// Without its preamble, MFER is told by its items: each has a tag and a length, and those before
/// the waveform describe it.
fn is_bare_mfer(mut rest: &[u8]) -> Option<bool> {
    const WAVEFORM: u8 = 0x1e;
    const OF_CHANNEL: u8 = 0x3f;
    /// Samples in a block, channels, sequences, the kind of waveform, its rate and its resolution.
    const DESCRIBING: [u8; 6] = [0x04, 0x05, 0x06, 0x08, 0x0b, 0x0c];
    let mut described = [false; DESCRIBING.len()];
    loop {
        let tag = *rest.split_off_first()?;
        match tag {
            WAVEFORM => return Some(described.iter().filter(|&&is| is).count() >= 3),
            OF_CHANNEL => _ = rest.split_off_first()?,
            0x00..=0x18 | 0x40..=0x46 | 0x67 | 0x80..=0x88 => {}
            _ => return None,
        }
        let length = match usize::from(*rest.split_off_first()?) {
            size @ 0x80..=0x84 => {
                let (head, is_big) = (rest.split_off(..size - 0x80)?, true);
                Numbers { head, is_big }.at(0, head.len())? as usize
            }
            length => length,
        };
        rest = rest.get(length..)?;
        if let Some(place) = DESCRIBING.iter().position(|&known| known == tag) {
            described[place] = (1..=6).contains(&length);
        }
    }
}
