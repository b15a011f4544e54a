//! The readers of ECG files.

pub(crate) mod aecg;
pub(crate) mod atc;
pub(crate) mod dicom;
pub(crate) mod edf;
pub(crate) mod encoding;
pub(crate) mod frames;
pub(crate) mod ishne;
pub(crate) mod muse;
mod resting;
pub(crate) mod scp;
pub(crate) mod sierra;
mod spooled;
pub(crate) mod wav;
pub(crate) mod xml;

use tacho_recording_core::signal::{Waveform, detect};

use crate::{ReadError, ReadOptions, Recording, SignalSink};

/// The most signals in one file.
const MAX_SIGNALS: usize = 1024;

const SEVERAL_STRIPS: &str = "The file holds strips that were recorded at different times. One was read, and its \
    times count from its own start; the option `channel` chooses another.";

/// An ECG file whose header has been read.
pub(crate) struct Opened {
    waveform: Box<dyn Waveform>,
    /// What the header says.
    recording: Recording,
}

impl Opened {
    pub(crate) fn detect(
        self,
        options: &ReadOptions,
        sink: Option<&mut (dyn SignalSink + '_)>,
    ) -> Result<Recording, ReadError> {
        detect(&*self.waveform, self.recording, options, sink)
    }
}
