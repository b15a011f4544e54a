//! WFDB's compressed and bit-packed formats, written out as plain frames in a scratch file.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use claxon::FlacReader;
use tempfile::NamedTempFile;

use super::header::Signal;
use crate::ecg::encoding::Encoding;
use crate::ecg::frames::Frames;
use crate::{InputFile, ReadError};

const MAX_BYTES: u64 = 4 << 30;
/// Signals shrink some fourfold. Past [`FREE_BYTES`], far more than that is no recording.
const MAX_RATIO: u64 = 100;
const FREE_BYTES: u64 = 64 << 20;
/// A multiple of four, since formats 310 and 311 pack their samples in so many bytes.
const BLOCK_BYTES: u64 = 1 << 16;

/// Holds the unpacked samples of one record, and must outlive their [`Frames`].
pub(super) struct Scratch {
    file: Option<NamedTempFile>,
    packed_bytes: u64,
    written_bytes: u64,
}

impl Scratch {
    pub(super) fn new(files: &[InputFile]) -> io::Result<Self> {
        let bytes = |file: &InputFile| Ok(file.path.metadata()?.len());
        Ok(Self {
            file: None,
            packed_bytes: files.iter().map(bytes).sum::<io::Result<_>>()?,
            written_bytes: 0,
        })
    }

    /// No signal of the record has more samples than this.
    pub(super) fn most_samples(&self) -> u64 {
        self.packed_bytes + self.written_bytes
    }

    /// Formats 508, 516 and 524. A frame of the result has one sample of each signal. Also tells
    /// whether the stream broke off.
    pub(super) fn flac(
        &mut self,
        path: &Path,
        signals: &[Signal],
    ) -> Result<(Frames, bool), ReadError> {
        let mut reader = FlacReader::open(path).map_err(flac_refusal)?;
        let (stream, first) = (reader.streaminfo(), &signals[0]);
        let differs = |signal: &Signal| signal.samples_per_frame != first.samples_per_frame;
        if stream.channels as usize != signals.len()
            || stream.bits_per_sample > u32::from(first.format - 500)
            || signals.iter().any(differs)
        {
            return Err(ReadError::invalid(
                "the FLAC signal file does not hold the signals that the WFDB header describes",
            ));
        }
        let encoding = match first.format {
            524 => Encoding::I32,
            _ => Encoding::I16,
        };
        // In these formats, the header's offset counts samples.
        let (mut passed, mut blocks, mut buffer) = (0_u64, reader.blocks(), Vec::new());
        let (mut is_broken, mut allowance) = (false, self.limit() / 2);
        let frames = self.write(encoding, stream.channels.into(), |digits| {
            let block = match blocks.read_next_or_eof(std::mem::take(&mut buffer)) {
                Ok(None) => return Ok(false),
                Ok(Some(block)) if block.channels() == stream.channels => block,
                Err(error) if passed == 0 || matches!(error, claxon::Error::Unsupported(_)) => {
                    return Err(flac_refusal(error));
                }
                _ => {
                    is_broken = true;
                    return Ok(false);
                }
            };
            allowance = (allowance.checked_sub(block.len().into())).ok_or_else(too_large)?;
            let skipped = first.byte_offset.saturating_sub(passed);
            for index in skipped.min(block.duration().into()) as u32..block.duration() {
                digits.extend((0..stream.channels).map(|channel| block.sample(channel, index)));
            }
            passed += u64::from(block.duration());
            buffer = block.into_buffer();
            Ok(true)
        })?;
        Ok((frames, is_broken || stream.samples > Some(passed)))
    }

    /// Format 8, in which each byte is the step from the signal's last sample, and formats 310 and
    /// 311, which have three 10-bit samples in four bytes.
    pub(super) fn packed(
        &mut self,
        path: &Path,
        signals: &[Signal],
        width: u64,
    ) -> Result<Frames, ReadError> {
        let mut file = BufReader::new(File::open(path)?);
        let offset = signals[0].byte_offset.min(path.metadata()?.len());
        file.seek(SeekFrom::Start(offset))?;
        let mut levels: Vec<i32> = signals.iter().map(|signal| signal.first_value).collect();
        let turns = signals.iter().enumerate().flat_map(|(index, signal)| {
            std::iter::repeat_n(index, signal.samples_per_frame as usize)
        });
        let (mut turns, mut bytes) = (turns.cycle(), Vec::new());
        let encoding = match signals[0].format {
            8 => Encoding::I32,
            _ => Encoding::I16,
        };
        self.write(encoding, width, |digits| {
            bytes.clear();
            file.by_ref().take(BLOCK_BYTES).read_to_end(&mut bytes)?;
            match signals[0].format {
                8 => digits.extend(bytes.iter().zip(&mut turns).map(|(step, index)| {
                    levels[index] = levels[index].wrapping_add(step.cast_signed().into());
                    levels[index]
                })),
                format => digits.extend(bytes.chunks(4).flat_map(|four| ten_bits(format, four))),
            }
            Ok(!bytes.is_empty())
        })
    }

    fn limit(&self) -> u64 {
        let most = (self.packed_bytes.saturating_mul(MAX_RATIO)).clamp(FREE_BYTES, MAX_BYTES);
        most.saturating_sub(self.written_bytes)
    }

    /// Appends the samples that `next` gives, until it says that there are no more.
    fn write(
        &mut self,
        encoding: Encoding,
        width: u64,
        mut next: impl FnMut(&mut Vec<i32>) -> Result<bool, ReadError>,
    ) -> Result<Frames, ReadError> {
        let (offset, mut room) = (self.written_bytes, self.limit());
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(NamedTempFile::new()?),
        };
        let (mut digits, mut bytes) = (Vec::new(), Vec::new());
        while next(&mut digits)? {
            bytes.clear();
            match encoding {
                Encoding::I16 => {
                    bytes.extend(digits.drain(..).flat_map(|it| (it as i16).to_le_bytes()))
                }
                _ => bytes.extend(digits.drain(..).flat_map(i32::to_le_bytes)),
            }
            room = room.checked_sub(bytes.len() as u64).ok_or_else(too_large)?;
            file.write_all(&bytes)?;
            self.written_bytes += bytes.len() as u64;
        }
        Frames::open(file.path(), offset, encoding, width)
    }
}

/// The samples of up to four bytes. A file may end after the first or second of them.
fn ten_bits(format: u16, bytes: &[u8]) -> impl Iterator<Item = i32> + use<> {
    let word = (bytes.iter().rev()).fold(0, |word, &byte| word << 8 | u32::from(byte));
    let (fields, count) = match format {
        310 => (
            [word >> 1, word >> 17, word >> 11 & 0x1f | word >> 27 << 5],
            [0, 0, 1, 1, 3][bytes.len()],
        ),
        _ => ([word, word >> 10, word >> 20], bytes.len() - 1),
    };
    let signed = |field: u32| (field << 22).cast_signed() >> 22;
    fields.into_iter().take(count).map(signed)
}

fn too_large() -> ReadError {
    ReadError::too_large(format!(
        "the WFDB signal files expand to more than {} GiB, or {MAX_RATIO} times their size; send \
         the record in parts",
        MAX_BYTES >> 30
    ))
}

fn flac_refusal(error: claxon::Error) -> ReadError {
    match error {
        claxon::Error::IoError(error) => error.into(),
        claxon::Error::FormatError(_) => ReadError::invalid(
            "the WFDB header calls a signal file FLAC, but the file is damaged or is not FLAC",
        ),
        claxon::Error::Unsupported(_) => ReadError::invalid(
            "the signal file uses a rare feature of FLAC; convert the record to WFDB format 16",
        ),
    }
}
