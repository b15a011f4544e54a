//! WAV files, as Hexoskin shirts and sound cards write them. They do not say what they hold.

mod header;

use std::path::Path;

use tacho_beats::Notice;
use tacho_ecg::RATES_HZ;
use tacho_recording_core::signal::{self, Lead};

use self::header::Header;
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use crate::{ReadError, ReadOptions, Recording, SignalSink};

/// From this rate on, a file is more often a stethoscope's or a microphone's than an ECG.
const SOUND_RATE_HZ: f64 = 2000.0;

pub(crate) fn recognise(head: &[u8]) -> bool {
    matches!(head.get(..4), Some(b"RIFF" | b"RF64")) && head.get(8..12) == Some(b"WAVE")
}

pub(crate) fn read(
    path: &Path,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let header = Header::read(path)?;
    if header.rate_hz < *RATES_HZ.start() {
        return Err(ReadError::invalid(format!(
            "the WAV file is sampled at {} Hz, and an ECG needs at least {}; of a Hexoskin export, \
             send ECG_I.wav",
            header.rate_hz,
            RATES_HZ.start()
        )));
    }
    let mut frames = Frames::open(path, header.offset, header.encoding, header.channels)?;
    let mut recording = Recording {
        format: "wav".to_owned(),
        ..Recording::default()
    };
    if let Some(stated) = header.frames {
        (recording.notices).extend(frames.shortfall(stated, header.rate_hz)?);
        frames.limit(stated);
    }
    let recording = signal::detect(&channels(&header, frames), recording, options, sink)?;
    let mut recording = signal::require_beats(recording)?;
    if header.rate_hz >= SOUND_RATE_HZ && options.channel.is_none() {
        let text = "The WAV file is sampled as sound is, and a drum or a valve can pass for a QRS \
                    complex. Check on the trace that it is an ECG.";
        (recording.notices).push(Notice::serious("lead_guessed", text));
    }
    recording.notices.push(Notice::note(
        "uncalibrated",
        "A WAV file gives no voltages, so the height of the trace is not true in mV.",
    ));
    Ok(recording)
}

/// A step of a 16-bit sample is shown as 1 µV, and a floating-point sample as mV.
fn channels(header: &Header, frames: Frames) -> Multiplex {
    let (zero, mv_per_step) = match header.encoding {
        Encoding::F32 | Encoding::F64 => (0.0, 1.0),
        Encoding::U8 => (128.0, 0.256),
        other => (0.0, 1e-3 * (16.0 - other.bits() as f64).exp2()),
    };
    let channel = |index: u64| {
        let lead = Lead::new(&format!("Channel {}", index + 1), "", header.rate_hz);
        let slot = Slot::single(index, mv_per_step);
        (lead, Slot { zero, ..slot })
    };
    let mut multiplex = Multiplex::default();
    multiplex.add(frames, (0..header.channels).map(channel));
    multiplex
}
