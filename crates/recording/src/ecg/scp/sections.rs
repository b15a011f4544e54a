//! The sections of an SCP-ECG record, which section 0 lists.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crc::{CRC_16_IBM_3740, Crc};

use crate::ReadError;

/// More than 255 leads of 64 KiB each, which is all that a section of samples can hold.
const MAX_BYTES: u64 = 32 << 20;
/// The record's checksum and length come before section 0.
const FIRST: usize = 6;
const HEADER_BYTES: usize = 16;
const POINTER_BYTES: usize = 10;

/// The little-endian number of `size` bytes at `at`, if they are there.
pub(super) fn number(bytes: &[u8], at: usize, size: usize) -> Option<usize> {
    let bytes = bytes.get(at..at + size)?.iter().rev();
    Some(bytes.fold(0, |value, &byte| value << 8 | usize::from(byte)))
}

/// Early versions have no signature, but section 0 always lists itself first.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let length = number(head, 10, 4).filter(|length| (76..4096).contains(length));
    let lists_itself = length.is_some()
        && number(head, 24, 4) == length
        && [8, 22].iter().all(|&at| number(head, at, 2) == Some(0))
        && matches!(number(head, 28, 4), Some(6 | 7));
    lists_itself || head.get(16..22) == Some(b"SCPECG") && number(head, 8, 2) == Some(0)
}

pub(super) struct Record(Vec<u8>);

/// A section that is absent has an empty body.
#[derive(Default)]
pub(super) struct Section<'a> {
    /// What follows the header, as far as the file goes.
    pub body: &'a [u8],
    pub is_cut: bool,
    /// Whether its checksum is wrong.
    pub is_altered: bool,
}

impl Record {
    pub(super) fn read(path: &Path) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_BYTES).read_to_end(&mut bytes)?;
        if path.metadata()?.len() > MAX_BYTES {
            return Err(ReadError::too_large(format!(
                "the SCP-ECG file is larger than {} MiB, which no resting ECG is; export a long \
                 ECG as EDF",
                MAX_BYTES >> 20
            )));
        }
        Ok(Self(bytes))
    }

    /// Ten times the version of the standard.
    pub(super) fn version(&self) -> usize {
        number(&self.0, FIRST + 9, 1).unwrap_or(0)
    }

    pub(super) fn is_whole(&self) -> bool {
        number(&self.0, 2, 4).is_some_and(|length| length <= self.0.len())
    }

    /// The place, counted from one, and the length of a section that has a body.
    pub(super) fn pointer(&self, id: usize) -> Option<(usize, usize)> {
        let end = (FIRST + number(&self.0, FIRST + 4, 4)?).min(self.0.len());
        let mut pointers = (self.0.get(FIRST + HEADER_BYTES..end)?).chunks_exact(POINTER_BYTES);
        let pointer = pointers.find(|pointer| number(pointer, 0, 2) == Some(id))?;
        let (length, place) = (number(pointer, 2, 4)?, number(pointer, 6, 4)?);
        (length > HEADER_BYTES && place > 0).then_some((place, length))
    }

    pub(super) fn section(&self, id: usize) -> Result<Section<'_>, ReadError> {
        let Some((place, length)) = self.pointer(id) else {
            return Ok(Section::default());
        };
        let rest = self.0.get(place - 1..).unwrap_or_default();
        let bytes = rest.get(..length).unwrap_or(rest);
        if number(bytes, 2, 2).is_some_and(|found| found != id) {
            return Err(ReadError::invalid(
                "the SCP-ECG file's sections are not where it lists them: it is damaged, or in a \
                 maker's own variant, such as Heal Force's; export the ECG as EDF or CSV",
            ));
        }
        let is_cut = bytes.len() < length;
        // Writers that compute no checksum leave all of its bits alike.
        let is_wrong = |stated: usize| {
            !matches!(stated, 0 | 0xFFFF)
                && stated != usize::from(Crc::<u16>::new(&CRC_16_IBM_3740).checksum(&bytes[2..]))
        };
        Ok(Section {
            body: bytes.get(HEADER_BYTES..).unwrap_or_default(),
            is_cut,
            is_altered: !is_cut && number(bytes, 0, 2).is_some_and(is_wrong),
        })
    }
}
