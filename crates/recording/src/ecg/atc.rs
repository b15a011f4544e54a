//! AliveCor's ATC files, which Kardia recorders write: a signature, then blocks that each have a
//! name, a length and a checksum. Each lead is a block of 16-bit samples.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use chrono::{DateTime, NaiveDateTime};
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::Lead;
use tacho_recording_core::{fields, notices};

use super::Opened;
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use crate::{ReadError, Recording};

/// The signature and the version.
const HEADER_BYTES: u64 = 12;
const MAX_BLOCKS: usize = 1000;
/// All that is needed of a block other than a lead lies in its first bytes.
const KEPT_BYTES: usize = 32;

/// The leads of the blocks `ecg `, `ecg2` and so on.
const LEAD_MARKS: &[u8; 12] = b" 23456789abc";
const LEADS: [&str; 12] = [
    "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6",
];

pub(crate) fn recognise(head: &[u8]) -> bool {
    head.starts_with(b"ALIVE\0\0\0")
}

struct Block {
    name: [u8; 4],
    offset: u64,
    bytes: u64,
    first: Vec<u8>,
}

#[derive(Default)]
struct Blocks {
    all: Vec<Block>,
    has_wrong_checksum: bool,
}

impl Blocks {
    /// Reads to the end of the file. A block that is cut is kept, and gives `UnexpectedEof`.
    fn read(&mut self, file: File) -> io::Result<()> {
        let (length, mut offset) = (file.metadata()?.len(), HEADER_BYTES);
        let mut source = BufReader::new(file);
        source.seek_relative(HEADER_BYTES as i64)?;
        while offset < length && self.all.len() <= MAX_BLOCKS {
            let (name, size) = (word(&mut source)?, word(&mut source)?);
            if !name.iter().all(|byte| (b' '..=b'~').contains(byte)) {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            let (bytes, mut first) = (u32::from_le_bytes(size).into(), Vec::new());
            let mut sum: u32 = name.iter().chain(&size).map(|&byte| u32::from(byte)).sum();
            for byte in source.by_ref().take(bytes).bytes() {
                let byte = byte?;
                sum = sum.wrapping_add(byte.into());
                first.extend((first.len() < KEPT_BYTES).then_some(byte));
            }
            self.all.push(Block {
                name,
                offset: offset + 8,
                bytes,
                first,
            });
            self.has_wrong_checksum |= u32::from_le_bytes(word(&mut source)?) != sum;
            offset += 12 + bytes;
        }
        Ok(())
    }

    fn named(&self, name: &[u8; 4]) -> Option<&Block> {
        self.all.iter().find(|block| block.name == *name)
    }
}

fn word(source: &mut impl Read) -> io::Result<[u8; 4]> {
    let mut word = [0; 4];
    source.read_exact(&mut word).map(|()| word)
}

/// ISO 8601, with or without a zone.
fn start(info: &Block) -> Option<Moment> {
    let text = fields::text(&info.first);
    let (local, _) = NaiveDateTime::parse_and_remainder(&text, "%Y-%m-%dT%H:%M:%S%.f").ok()?;
    let zoned = DateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M:%S%.f%#z").ok();
    Some(Moment {
        utc_offset_s: zoned.map(|zoned| zoned.offset().local_minus_utc()),
        ..Moment::of_header(Some(local.date()), local.time())?
    })
}

/// The averaged beats and the recorder's own annotations are not used.
pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let mut blocks = Blocks::default();
    let is_cut = match blocks.read(File::open(path)?) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => true,
        outcome => outcome.map(|()| false)?,
    };
    if blocks.all.len() > MAX_BLOCKS {
        return Err(ReadError::too_large(format!(
            "the Kardia ATC file has more than {MAX_BLOCKS} blocks"
        )));
    }
    let lacking = |what: &str| match is_cut {
        true => ReadError::invalid("the Kardia ATC file is cut short or damaged before its ECG"),
        false => ReadError::invalid(format!("the Kardia ATC file {what}; export it again")),
    };
    let format = blocks.named(b"fmt ").and_then(|it| it.first.first_chunk());
    let &[code, a, b, c, d] = format.ok_or_else(|| lacking("gives no sampling rate"))?;
    let [rate_hz, nanovolts] = [[a, b], [c, d]].map(u16::from_le_bytes).map(f64::from);
    if code != 1 || rate_hz == 0.0 || nanovolts == 0.0 {
        return Err(ReadError::invalid(
            "the Kardia ATC file does not give 16-bit samples with their rate and size; export it again",
        ));
    }
    let (mut multiplex, mut leads) = (Multiplex::default(), 0);
    for (&mark, label) in LEAD_MARKS.iter().zip(LEADS) {
        if let Some(block) = blocks.named(&[b'e', b'c', b'g', mark]) {
            let mut frames = Frames::open(path, block.offset, Encoding::I16, 1)?;
            frames.limit(block.bytes / 2);
            let slot = Slot::single(0, nanovolts * 1e-6);
            multiplex.add(frames, [(Lead::new(label, "mV", rate_hz), slot)]);
            leads += 1;
        }
    }
    if leads == 0 {
        return Err(lacking("holds no ECG"));
    }
    let cut = is_cut
        .then(|| notices::cut_short("The file is cut short or damaged; what it holds was read."));
    let altered = blocks.has_wrong_checksum.then(notices::wrong_checksum);
    Ok(Opened {
        waveform: Box::new(multiplex),
        recording: Recording {
            format: "kardia-atc".to_owned(),
            notices: cut.into_iter().chain(altered).collect(),
            ..Recording::starting(blocks.named(b"info").and_then(start))
        },
    })
}
