//! The signal files of a WFDB record, as `signal(5)` of the WFDB Applications Guide defines them.

use tacho_beats::Notice;

use super::header::{Header, Signal};
use crate::ecg::encoding::Encoding;
use crate::ecg::frames::{Frames, Multiplex, Slot};
use crate::ecg::waveform::millivolts_per;
use crate::ecg::{Lead, Waveform};
use crate::{InputFile, ReadError, notices};

/// The signals that `header` describes and `files` hold.
pub(crate) fn open(
    header: &Header,
    files: &[InputFile],
    notices: &mut Vec<Notice>,
) -> Result<impl Waveform + use<>, ReadError> {
    if header.segmented {
        return Err(ReadError::invalid(
            "the WFDB header lists segments; send each segment's .hea and .dat files as a recording",
        ));
    }
    let groups: Vec<&[Signal]> = header
        .signals
        .chunk_by(|a, b| a.file_name == b.file_name)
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
            Some(file) => cut = add(&mut multiplex, header, signals, file)?.or(cut),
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

fn is_named(file: &InputFile, name: &str) -> bool {
    let last = |path: &str| path.rsplit(['/', '\\']).next().map(str::to_lowercase);
    last(&file.name) == last(name)
}

/// Adds the signals of one file, and gives a warning if it is cut short.
fn add(
    multiplex: &mut Multiplex,
    header: &Header,
    signals: &[Signal],
    file: &InputFile,
) -> Result<Option<Notice>, ReadError> {
    let format = signals[0].format;
    if signals.iter().any(|signal| signal.format != format) {
        return Err(ReadError::invalid(
            "the WFDB header gives the signals of one file different formats",
        ));
    }
    // Formats 80 and 160 add half their range. In every format, the least value marks a missing sample.
    let (encoding, added, missing) = match format {
        16 => (Encoding::I16, 0, -(1 << 15)),
        24 => (Encoding::I24, 0, -(1 << 23)),
        32 => (Encoding::I32, 0, i32::MIN),
        61 => (Encoding::I16BigEndian, 0, -(1 << 15)),
        80 => (Encoding::U8, 1 << 7, 0),
        160 => (Encoding::U16, 1 << 15, 0),
        212 => (Encoding::Packed12, 0, -(1 << 11)),
        _ => {
            return Err(ReadError::invalid(format!(
                "WFDB signal format {format} cannot be read; convert the record to format 16, 24, \
                 32, 61, 80, 160 or 212"
            )));
        }
    };
    let width = signals
        .iter()
        .map(|signal| u64::from(signal.samples_per_frame))
        .sum();
    let mut frames = Frames::open(&file.path, signals[0].byte_offset, encoding, width)?;
    let mut cut = None;
    if let Some(stated) = header.frames {
        cut = frames.shortfall(stated, header.rate_hz)?;
        frames.limit(stated);
    }
    let mut start = 0;
    let described = signals.iter().map(|signal| {
        let count = u64::from(signal.samples_per_frame);
        let slot = Slot {
            start,
            count,
            skew: signal.skew.into(),
            zero: f64::from(signal.baseline) + f64::from(added),
            mv_per_step: millivolts_per(&signal.unit).unwrap_or(1.0) / signal.gain,
            missing: Some(missing),
        };
        start += count;
        (
            Lead::new(
                &signal.description,
                &signal.unit,
                header.rate_hz * count as f64,
            ),
            slot,
        )
    });
    multiplex.add(frames, described);
    Ok(cut)
}
