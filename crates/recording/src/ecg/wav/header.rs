//! The chunks of a RIFF or RF64 file, up to its samples.

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use crate::ReadError;
use crate::ecg::MAX_SIGNALS;
use crate::ecg::encoding::Encoding;

const MAX_CHUNKS: usize = 1000;
/// As far as the code of an extensible format.
const KEPT_BYTES: usize = 26;

const INTEGER: u64 = 1;
const FLOAT: u64 = 3;
const EXTENSIBLE: u64 = 0xfffe;

pub(super) struct Header {
    pub encoding: Encoding,
    pub channels: u64,
    pub rate_hz: f64,
    /// Where the samples start.
    pub offset: u64,
    /// Not known where the writer never came back to fill it in.
    pub frames: Option<u64>,
}

fn number(bytes: &[u8]) -> u64 {
    (bytes.iter().rev()).fold(0, |value, &byte| value << 8 | u64::from(byte))
}

impl Header {
    pub(super) fn read(path: &Path) -> Result<Self, ReadError> {
        let mut source = BufReader::new(File::open(path)?);
        source.seek_relative(12)?;
        let (mut format, mut long_size) = (None, None);
        for _ in 0..MAX_CHUNKS {
            let (mut title, mut kept) = ([0; 8], [0; KEPT_BYTES]);
            source.read_exact(&mut title)?;
            let size = number(&title[4..]);
            if title.starts_with(b"data") {
                let bytes = match size {
                    0 | 0x7fff_f000..=0x8000_0000 | 0xffff_ffff => long_size,
                    size => Some(size),
                };
                let format = format.ok_or_else(|| damaged("does not describe its samples"))?;
                return Self::of(&format, source.stream_position()?, bytes);
            }
            let count = size.min(KEPT_BYTES as u64);
            source.read_exact(&mut kept[..count as usize])?;
            match &title[..4] {
                b"fmt " => format = Some(kept),
                b"ds64" => long_size = Some(number(&kept[8..16])).filter(|&size| size > 0),
                _ => {}
            }
            source.seek_relative((size - count) as i64)?;
            // A chunk of odd size is padded with a zero, which some writers leave out.
            if size % 2 == 1 {
                source.read_exact(&mut title[..1])?;
                source.seek_relative(-i64::from(title[0] != 0))?;
            }
        }
        Err(damaged(&format!(
            "has no samples in its first {MAX_CHUNKS} chunks"
        )))
    }

    fn of(format: &[u8; KEPT_BYTES], offset: u64, bytes: Option<u64>) -> Result<Self, ReadError> {
        let [code, channels, rate_hz, frame_bytes, bits, inner_code] =
            [0..2, 2..4, 4..8, 12..14, 14..16, 24..26].map(|at| number(&format[at]));
        if !(1..=MAX_SIGNALS as u64).contains(&channels) {
            return Err(damaged(&format!(
                "announces {channels} channels, not 1 to {MAX_SIGNALS}"
            )));
        }
        let code = if code == EXTENSIBLE { inner_code } else { code };
        // Samples may have fewer bits than their places. Some writers give a frame one sample's size.
        let size = bits.div_ceil(8).max(frame_bytes / channels);
        let encoding = match (code, size) {
            (INTEGER, 1) => Encoding::U8,
            (INTEGER, 2) => Encoding::I16,
            (INTEGER, 3) => Encoding::I24,
            (INTEGER, 4) => Encoding::I32,
            (FLOAT, 4) => Encoding::F32,
            (FLOAT, 8) => Encoding::F64,
            _ => {
                return Err(ReadError::invalid(
                    "the WAV file holds compressed sound, or samples of an unusual size; if it is \
                     an ECG, save it as 16-bit PCM",
                ));
            }
        };
        Ok(Self {
            encoding,
            channels,
            rate_hz: rate_hz as f64,
            offset,
            frames: bytes.map(|bytes| bytes / (size * channels)),
        })
    }
}

fn damaged(fault: &str) -> ReadError {
    ReadError::invalid(format!("the WAV file is damaged: it {fault}"))
}
