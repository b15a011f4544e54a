//! The signal files of a WFDB record, as `signal(5)` of the WFDB Applications Guide defines them.

use tacho_beats::Notice;
use tacho_recording_core::notices;
use tacho_recording_core::signal::{Lead, Waveform, millivolts_per};

use super::header::{Header, NOTHING, Signal};
use super::unpacking::Scratch;
use crate::ecg::encoding::Encoding;
use crate::ecg::frames::{Frames, Multiplex, Slot};
use crate::{InputFile, ReadError};

/// The signals that `header` describes and `files` hold.
pub(super) fn open(
    header: &Header,
    files: &[InputFile],
    scratch: &mut Scratch,
    notices: &mut Vec<Notice>,
) -> Result<Multiplex, ReadError> {
    let groups: Vec<&[Signal]> = header
        .signals
        .chunk_by(|a, b| a.file_name == b.file_name)
        .filter(|signals| signals[0].file_name != NOTHING)
        .collect();
    let mut multiplex = Multiplex::default();
    let (mut absent, mut cut) = (0, None);
    for &signals in &groups {
        let named = files
            .iter()
            .find(|file| is_named(file, &signals[0].file_name));
        let renamed = files
            .first()
            .filter(|_| files.len() == 1 && groups.len() == 1);
        match named.or(renamed) {
            Some(file) => cut = add(&mut multiplex, header, signals, file, scratch)?.or(cut),
            None => absent += signals.len(),
        }
    }
    if multiplex.leads().is_empty() {
        return Err(ReadError::invalid(
            "the signal files that the WFDB header names were not sent with it",
        ));
    }
    notices.extend(cut);
    notices.extend((absent > 0).then(|| {
        notices::part_read(format!(
            "{absent} of the record's signals are in files that were not sent, and were not read."
        ))
    }));
    Ok(multiplex)
}

pub(super) fn is_named(file: &InputFile, name: &str) -> bool {
    let last = |path: &str| path.rsplit(['/', '\\']).next().map(str::to_lowercase);
    last(&file.name) == last(name)
}

/// Adds the signals of one file, and gives a warning if it is cut short.
fn add(
    multiplex: &mut Multiplex,
    header: &Header,
    signals: &[Signal],
    file: &InputFile,
    scratch: &mut Scratch,
) -> Result<Option<Notice>, ReadError> {
    let format = signals[0].format;
    if signals.iter().any(|signal| signal.format != format) {
        return Err(ReadError::invalid(
            "the WFDB header gives the signals of one file different formats",
        ));
    }
    let width = signals
        .iter()
        .map(|signal| u64::from(signal.samples_per_frame))
        .sum();
    let plain = |encoding| Frames::open(&file.path, signals[0].byte_offset, encoding, width);
    // FLAC has one sample of each signal in turn, however many make a frame of the record.
    let (mut split, mut cut) = (1, None);
    let mut frames = match format {
        16 => plain(Encoding::I16)?,
        24 => plain(Encoding::I24)?,
        32 => plain(Encoding::I32)?,
        61 => plain(Encoding::I16BigEndian)?,
        80 => plain(Encoding::U8)?,
        160 => plain(Encoding::U16)?,
        212 => plain(Encoding::Packed12)?,
        8 | 310 | 311 => scratch.packed(&file.path, signals, width)?,
        508 | 516 | 524 => {
            let (frames, is_broken) = scratch.flac(&file.path, signals)?;
            let text = "The signal file is cut short or damaged; what comes before that was read.";
            cut = is_broken.then(|| notices::cut_short(text));
            split = signals[0].samples_per_frame.into();
            frames
        }
        _ => {
            return Err(ReadError::invalid(format!(
                "WFDB defines no signal format {format} that holds samples; check the .hea file"
            )));
        }
    };
    // Formats 80 and 160 add half their range. The least value marks a missing sample.
    let (added, missing) = match format {
        8 => (0, None),
        80 => (1 << 7, Some(0)),
        160 => (1 << 15, Some(0)),
        508 => (0, Some(-(1 << 7))),
        310 | 311 => (0, Some(-(1 << 9))),
        212 => (0, Some(-(1 << 11))),
        24 | 524 => (0, Some(-(1 << 23))),
        32 => (0, Some(i32::MIN)),
        _ => (0, Some(-(1 << 15))),
    };
    if let Some(stated) = header.frames.map(|frames| frames.saturating_mul(split)) {
        cut = cut.or(frames.shortfall(stated, header.rate_hz * split as f64)?);
        frames.limit(stated);
    }
    let mut start = 0;
    let described = signals.iter().map(|signal| {
        let count = u64::from(signal.samples_per_frame) / split;
        let slot = Slot {
            start,
            count,
            skew: u64::from(signal.skew) * split,
            zero: f64::from(signal.baseline) + f64::from(added),
            mv_per_step: millivolts_per(&signal.unit).unwrap_or(1.0) / signal.gain,
            missing,
        };
        start += count;
        (
            Lead::new(
                &signal.description,
                &signal.unit,
                header.rate_hz * f64::from(signal.samples_per_frame),
            ),
            slot,
        )
    });
    multiplex.add(frames, described);
    Ok(cut)
}
