//! EDF and its 24-bit twin BDF, with the additions of EDF+.

mod header;

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

pub(crate) use self::header::recognise;
use tacho_recording_core::notices;
use tacho_recording_core::signal::{Lead, TakeBlock, Waveform, millivolts_per};

use self::header::{Header, Signal};
use super::Opened;
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use crate::{ReadError, Recording};

/// Gaps are passed on as missing samples, so a small file must not be able to claim any amount.
const MAX_GAP_SAMPLES: u64 = 1 << 27;
const MAX_GAPS: usize = 100_000;
/// A record that starts this near the end of the one before follows on from it.
const SLACK_S: f64 = 0.004;
/// Room for the time at the start of a record's annotations.
const ONSET_BYTES: u64 = 32;

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let header = Header::read(path)?;
    let signals: Vec<&Signal> = header
        .signals
        .iter()
        .filter(|signal| !signal.is_annotations())
        .collect();
    if signals.is_empty() {
        return Err(ReadError::invalid(
            "the EDF file holds no signals, or only annotations",
        ));
    }
    if !(1e-6..=1e8).contains(&header.record_s) {
        return Err(ReadError::invalid(
            "the EDF header gives its records no possible length",
        ));
    }
    let mut recording = Recording {
        format: if header.encoding == Encoding::I24 {
            "bdf"
        } else {
            "edf"
        }
        .to_owned(),
        identity: header.identity.clone(),
        ..Recording::starting(header.start)
    };
    let mut frames = Frames::open(path, header.bytes, header.encoding, header.width())?;
    if let Some(stated) = header.records {
        recording
            .notices
            .extend(frames.shortfall(stated, header.record_s.recip())?);
        if frames.count() > stated {
            let notice = notices::part_read(
                "The file is longer than its header announces; the rest was not read.",
            );
            recording.notices.push(notice);
        }
        frames.limit(stated);
    }
    let mut gaps = Vec::new();
    if let Some(clock) = header.signals.iter().find(|signal| signal.is_annotations()) {
        // A last record that is cut short may have lost its time.
        if header.discontinuous {
            frames.limit(frames.count());
        }
        let records = if header.discontinuous {
            frames.count()
        } else {
            frames.count().min(1)
        };
        let first_s;
        (first_s, gaps) = onsets(path, &header, clock, records)?;
        recording.set_start(
            header
                .start
                .map(|start| start.later_by(first_s).unwrap_or(start)),
        );
    } else if header.discontinuous {
        return Err(ReadError::invalid(
            "the EDF+ file is discontinuous, but has no annotations to say when its records start",
        ));
    }
    let described = signals.iter().map(|signal| {
        let mv_per_step = signal.gain * millivolts_per(&signal.unit).unwrap_or(1.0);
        let slot = Slot {
            count: signal.count,
            zero: signal.zero,
            ..Slot::single(signal.start, mv_per_step)
        };
        (
            Lead::new(
                &signal.label,
                &signal.unit,
                signal.count as f64 / header.record_s,
            ),
            slot,
        )
    });
    let mut multiplex = Multiplex::default();
    multiplex.add(frames, described);
    let counts = signals.iter().map(|signal| signal.count).collect();
    let waveform = Box::new(WithGaps::new(multiplex, counts, gaps)?);
    Ok(Opened {
        waveform,
        recording,
    })
}

/// The size of a record. Nothing while the recorder gives their number as -1, as it does until it
/// closes the file.
pub(crate) fn closed_record_bytes(path: &Path) -> Option<u64> {
    let header = Header::read(path)
        .ok()
        .filter(|header| header.records.is_some())?;
    Some(header.width().saturating_mul(header.encoding.bits() / 8))
}

#[derive(Clone, Copy)]
struct Gap {
    /// The record that follows the gap.
    record: u64,
    /// The length of this gap and all those before it.
    total_s: f64,
}

/// When the first record starts, in seconds after the header's time, and the gaps before the others.
fn onsets(
    path: &Path,
    header: &Header,
    clock: &Signal,
    records: u64,
) -> Result<(f64, Vec<Gap>), ReadError> {
    let size = header.encoding.bits() / 8;
    let mut text = vec![0; (clock.count * size).min(ONSET_BYTES) as usize];
    let mut file = BufReader::with_capacity(1024, File::open(path)?);
    file.seek(SeekFrom::Start(header.bytes + clock.start * size))?;
    let (mut first_s, mut gaps) = (0.0, Vec::<Gap>::new());
    for record in 0..records {
        file.read_exact(&mut text)?;
        file.seek_relative((header.width() * size - text.len() as u64).cast_signed())?;
        let number = text
            .split(|&byte| byte == 0x14 || byte == 0x15)
            .next()
            .unwrap_or_default();
        let onset_s = tacho_recording_core::fields::text(number)
            .parse()
            .ok()
            .filter(|s: &f64| s.is_finite());
        let Some(onset_s) = onset_s.or((!header.discontinuous).then_some(0.0)) else {
            return Err(ReadError::invalid(format!(
                "record {} of the EDF+ file does not say when it starts",
                record + 1
            )));
        };
        if record == 0 {
            first_s = onset_s;
        }
        let total_s = onset_s - first_s - record as f64 * header.record_s;
        let gap_s = total_s - gaps.last().map_or(0.0, |gap| gap.total_s);
        if gap_s < -(header.record_s / 2.0).max(SLACK_S) {
            return Err(ReadError::invalid(format!(
                "record {} of the EDF+ file starts before the one before it ends",
                record + 1
            )));
        }
        if gap_s > SLACK_S {
            gaps.push(Gap { record, total_s });
        }
        if gaps.len() > MAX_GAPS {
            return Err(ReadError::too_large(format!(
                "the EDF+ file has more than {MAX_GAPS} gaps"
            )));
        }
    }
    Ok((first_s, gaps))
}

/// Signals with missing samples in their gaps, so that every sample keeps its time.
struct WithGaps {
    stored: Multiplex,
    leads: Vec<Lead>,
    /// Each lead's samples in a record.
    counts: Vec<u64>,
    gaps: Vec<Gap>,
}

impl WithGaps {
    fn new(stored: Multiplex, counts: Vec<u64>, gaps: Vec<Gap>) -> Result<Self, ReadError> {
        let mut leads = stored.leads().to_vec();
        for Lead { channel, .. } in &mut leads {
            let missing = gaps.last().map_or(0, |gap| gap.samples(channel.rate_hz));
            if missing > MAX_GAP_SAMPLES {
                return Err(ReadError::too_large(format!(
                    "the gaps in the EDF+ file add up to more than {:.0} hours; split it at the longest",
                    MAX_GAP_SAMPLES as f64 / channel.rate_hz / 3600.0
                )));
            }
            channel.samples += missing;
        }
        Ok(Self {
            stored,
            leads,
            counts,
            gaps,
        })
    }
}

impl Gap {
    fn samples(&self, rate_hz: f64) -> u64 {
        (self.total_s * rate_hz).round() as u64
    }
}

/// How far a lead has been passed on.
#[derive(Clone, Copy, Default)]
struct Progress {
    stored: u64,
    missing: u64,
    gaps: usize,
}

impl Waveform for WithGaps {
    fn leads(&self) -> &[Lead] {
        &self.leads
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        let nothing = [f32::NAN; 4096];
        let mut progress = vec![Progress::default(); self.leads.len()];
        self.stored.stream(wanted, &mut |lead, mut block| {
            let done = &mut progress[lead];
            while let Some(gap) = self.gaps.get(done.gaps) {
                let before = (gap.record * self.counts[lead] - done.stored) as usize;
                let Some((before, after)) = block.split_at_checked(before) else {
                    break;
                };
                take(lead, before)?;
                done.stored += before.len() as u64;
                let missing = gap.samples(self.leads[lead].channel.rate_hz);
                while done.missing < missing {
                    let length = (missing - done.missing).min(nothing.len() as u64);
                    take(lead, &nothing[..length as usize])?;
                    done.missing += length;
                }
                done.gaps += 1;
                block = after;
            }
            done.stored += block.len() as u64;
            take(lead, block)
        })
    }
}
