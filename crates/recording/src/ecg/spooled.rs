//! Signals that were unpacked into a temporary file.

use tacho_recording_core::signal::{Lead, TakeBlock, Waveform};
use tempfile::NamedTempFile;

use super::frames::Multiplex;
use crate::ReadError;

/// Keeps the file for as long as its signals last.
pub(super) struct Spooled {
    pub multiplex: Multiplex,
    pub _file: Option<NamedTempFile>,
}

impl Waveform for Spooled {
    fn leads(&self) -> &[Lead] {
        self.multiplex.leads()
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        self.multiplex.stream(wanted, take)
    }
}
