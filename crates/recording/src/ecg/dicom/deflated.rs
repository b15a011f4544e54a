//! The data set of a deflated DICOM file (PS3.5, A.5).

use std::io::{BufRead, ErrorKind, Read, Write};

use flate2::bufread::DeflateDecoder;
use tempfile::NamedTempFile;

use crate::ReadError;

const MAX_BYTES: u64 = 2 << 30;
/// Beyond `FREE_BYTES`, a file may grow this many times.
const MAX_GROWTH: u64 = 100;
const FREE_BYTES: u64 = 32 << 20;

/// Unpacks `source`, which has at most `size` bytes, as far as it goes.
pub(super) fn inflate(source: impl BufRead, size: u64) -> Result<NamedTempFile, ReadError> {
    let mut allowed = size.saturating_mul(MAX_GROWTH).clamp(FREE_BYTES, MAX_BYTES);
    let (mut decoder, mut file) = (DeflateDecoder::new(source), NamedTempFile::new()?);
    let mut block = vec![0; 1 << 16];
    loop {
        let count = match decoder.read(&mut block) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => 0,
            Err(error) if error.kind() == ErrorKind::InvalidInput => {
                return Err(ReadError::invalid(
                    "the deflated DICOM file is damaged; export it again",
                ));
            }
            count => count?,
        };
        if count == 0 {
            return Ok(file);
        }
        allowed = allowed.checked_sub(count as u64).ok_or_else(|| {
            ReadError::too_large(format!(
                "the deflated DICOM file unpacks to more than {} GiB, or {MAX_GROWTH} times its \
                 size; export it without compression",
                MAX_BYTES >> 30
            ))
        })?;
        file.write_all(&block[..count])?;
    }
}
