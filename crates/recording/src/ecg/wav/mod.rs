//! WAV files, as Hexoskin shirts and sound cards write them. They do not say what they hold.

mod header;
mod likeness;

use std::path::Path;

use tacho_beats::Notice;
use tacho_ecg::RATES_HZ;
use tacho_recording_core::signal::{Lead, Nature, Waveform};

use self::header::Header;
use self::likeness::{Judge, Likeness};
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use crate::{ContentKind, ReadError, ReadOptions, Recording, SignalSink};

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
    let likenesses = judge(&channels(&header, &frames, |_| true), header.rate_hz)?;
    let best = likenesses.iter().copied().min().unwrap_or(Likeness::Smooth);
    let insists = options.kind == Some(ContentKind::Ecg) || options.channel.is_some();
    if best > Likeness::Doubtful && !insists {
        let what = match best {
            Likeness::Sound => "sound, such as heart sounds, speech or music",
            _ => "no sharp complexes, as with breathing, movement or a pulse wave",
        };
        return Err(ReadError::invalid(format!(
            "the WAV file holds {what}; send an ECG, or if this is one, set `kind` to ecg"
        )));
    }
    let is_tried = |channel: usize| likenesses[channel] <= best.max(Likeness::Doubtful);
    let waveform = channels(&header, &frames, is_tried);
    let mut recording = tacho_recording_core::signal::detect(&waveform, recording, options, sink)?;
    let is_used = |lead: &Lead| recording.understood.channel.as_ref() == Some(&lead.channel.label);
    let used = waveform.leads().iter().position(is_used);
    let doubt = match used.map_or(best, |channel| likenesses[channel]) {
        _ if recording.beats.is_empty() => None,
        Likeness::Ecg => (header.rate_hz >= SOUND_RATE_HZ).then(|| {
            let text = "The WAV file is sampled as sound is; check on the trace that it is an ECG.";
            Notice::caution("lead_guessed", text)
        }),
        _ => Some(Notice::serious(
            "lead_guessed",
            "The signal is unlike an ECG, so its beats may not be heartbeats; check the trace.",
        )),
    };
    recording.notices.extend(doubt);
    recording.notices.push(Notice::note(
        "uncalibrated",
        "A WAV file gives no voltages, so the height of the trace is not true in mV.",
    ));
    Ok(recording)
}

/// A step of a 16-bit sample is shown as 1 µV, and a floating-point sample as mV.
fn channels(header: &Header, frames: &Frames, is_tried: impl Fn(usize) -> bool) -> Multiplex {
    let (zero, mv_per_step) = match header.encoding {
        Encoding::F32 | Encoding::F64 => (0.0, 1.0),
        Encoding::U8 => (128.0, 0.256),
        other => (0.0, 1e-3 * (16.0 - other.bits() as f64).exp2()),
    };
    let channel = |index: u64| {
        let mut lead = Lead::new(&format!("Channel {}", index + 1), "", header.rate_hz);
        if !is_tried(index as usize) {
            lead.nature = Nature::Other;
        }
        let slot = Slot::single(index, mv_per_step);
        (lead, Slot { zero, ..slot })
    };
    let mut multiplex = Multiplex::default();
    multiplex.add(frames.clone(), (0..header.channels).map(channel));
    multiplex
}

fn judge(waveform: &Multiplex, rate_hz: f64) -> Result<Vec<Likeness>, ReadError> {
    let all = Vec::from_iter(0..waveform.leads().len());
    let mut judges = Vec::from_iter(all.iter().map(|_| Judge::new(rate_hz)));
    waveform.stream(&all, &mut |channel, block| {
        judges[channel].push(block);
        Ok(())
    })?;
    Ok(judges.into_iter().map(Judge::finish).collect())
}
