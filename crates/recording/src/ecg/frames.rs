//! Binary samples in frames, which is how WFDB, EDF, DICOM and most others store them: a frame holds a
//! fixed number of samples of each signal in turn.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tacho_beats::Notice;
use tacho_recording_core::notices;
use tacho_recording_core::signal::{Lead, TakeBlock, Waveform};

use super::encoding::Encoding;
use crate::ReadError;

/// Samples that are decoded at a time. Even, since format 212 packs them in pairs.
const BLOCK: usize = 8192;

/// A header that claims more than this is damaged, and not just the start of a longer file.
const MAX_CLAIMED_BYTES: f64 = (64_u64 << 30) as f64;
const MAX_CLAIMED_DAYS: f64 = 100.0;

/// A stretch of a file that holds frames.
#[derive(Debug, Clone)]
pub(crate) struct Frames {
    path: PathBuf,
    offset: u64,
    encoding: Encoding,
    /// Samples in a frame; never zero.
    width: u64,
    /// The samples that are there, of all signals together.
    samples: u64,
}

/// Where in a frame a signal lies, and what its numbers mean.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slot {
    pub start: u64,
    pub count: u64,
    /// The number of frames before the signal's first sample.
    pub skew: u64,
    /// The digital value of 0 mV.
    pub zero: f64,
    pub mv_per_step: f64,
    /// The digital value that marks a missing sample.
    pub missing: Option<i32>,
}

impl Slot {
    /// One sample in each frame, none of them missing.
    pub(super) fn single(start: u64, mv_per_step: f64) -> Self {
        Self {
            start,
            count: 1,
            skew: 0,
            zero: 0.0,
            mv_per_step,
            missing: None,
        }
    }
}

impl Frames {
    /// The frames from `offset` to the end of the file.
    pub(crate) fn open(
        path: &Path,
        offset: u64,
        encoding: Encoding,
        width: u64,
    ) -> Result<Self, ReadError> {
        let bytes = path.metadata()?.len().saturating_sub(offset);
        Ok(Self {
            path: path.to_owned(),
            offset,
            encoding,
            width: width.max(1),
            samples: bytes * 8 / encoding.bits(),
        })
    }

    /// The number of whole frames.
    pub(super) fn count(&self) -> u64 {
        self.samples / self.width
    }

    /// Leaves out what follows the first `frames`.
    pub(crate) fn limit(&mut self, frames: u64) {
        self.samples = self.samples.min(frames.saturating_mul(self.width));
    }

    /// Compares the number of frames that a header states with what is there. A shortfall gives a warning.
    pub(crate) fn shortfall(
        &self,
        stated: u64,
        frames_per_s: f64,
    ) -> Result<Option<Notice>, ReadError> {
        if stated <= self.count() {
            return Ok(None);
        }
        let [stated_s, held_s] = [stated, self.count()].map(|frames| frames as f64 / frames_per_s);
        let bytes = stated as f64 * self.width as f64 * self.encoding.bits() as f64 / 8.0;
        if bytes > MAX_CLAIMED_BYTES || stated_s > MAX_CLAIMED_DAYS * 86_400.0 {
            return Err(ReadError::too_large(format!(
                "the header is damaged: it claims more than {MAX_CLAIMED_DAYS} days or {} GiB of \
                 samples, which the file does not hold",
                MAX_CLAIMED_BYTES as u64 >> 30
            )));
        }
        Ok(Some(notices::cut_short(format!(
            "The file is cut short: it holds {held_s:.1} s of the {stated_s:.1} s that its header \
             announces. What it holds was read."
        ))))
    }

    /// The number of samples of one signal, those in a last, partial frame included.
    pub(super) fn samples_of(&self, slot: &Slot) -> u64 {
        let partial = (self.samples % self.width)
            .saturating_sub(slot.start)
            .min(slot.count);
        (self.count() * slot.count + partial).saturating_sub(slot.skew.saturating_mul(slot.count))
    }

    /// Picks one signal's samples from `digits`, the first of which is sample `first` of the file.
    fn gather(&self, slot: &Slot, first: u64, digits: &[i32], block: &mut Vec<f32>) {
        // Copies, and a test without a branch, let the loops compile to vector code.
        let Slot {
            zero, mv_per_step, ..
        } = *slot;
        let (marks, mark) = (slot.missing.is_some(), slot.missing.unwrap_or_default());
        if matches!(self.encoding, Encoding::F32 | Encoding::F64) {
            return self.pick(slot, first, digits, block, move |&digit| {
                let value = f32::from_bits(digit.cast_unsigned()) * mv_per_step as f32;
                if value.is_finite() { value } else { f32::NAN }
            });
        }
        self.pick(slot, first, digits, block, move |&digit| {
            let value = ((f64::from(digit) - zero) * mv_per_step) as f32;
            if marks & (digit == mark) {
                f32::NAN
            } else {
                value
            }
        });
    }

    fn pick(
        &self,
        slot: &Slot,
        first: u64,
        digits: &[i32],
        block: &mut Vec<f32>,
        millivolts: impl Fn(&i32) -> f32 + Copy,
    ) {
        block.clear();
        let frame = (first / self.width).max(slot.skew);
        let mut start = frame.saturating_mul(self.width).saturating_add(slot.start);
        let end = first + digits.len() as u64;
        if slot.count == self.width {
            let own = &digits[(start.clamp(first, end) - first) as usize..];
            return block.extend(own.iter().map(millivolts));
        }
        if slot.count == 1 {
            start += if start < first { self.width } else { 0 };
            let mut rest = &digits[(start.min(end) - first) as usize..];
            match self.width {
                2 => rest = firsts::<2>(rest, millivolts, block),
                3 => rest = firsts::<3>(rest, millivolts, block),
                _ => {}
            }
            let frames = rest.chunks(self.width as usize);
            return block.extend(frames.map(|frame| millivolts(&frame[0])));
        }
        while start < end {
            let [from, to] =
                [start, start + slot.count].map(|at| (at.clamp(first, end) - first) as usize);
            block.extend(digits[from..to].iter().map(millivolts));
            start += self.width;
        }
    }
}

/// Takes the first digit of each whole frame, and gives what is left. With the width known, as it is
/// for a Holter's leads, this compiles to vector code.
fn firsts<'a, const WIDTH: usize>(
    digits: &'a [i32],
    millivolts: impl Fn(&i32) -> f32,
    block: &mut Vec<f32>,
) -> &'a [i32] {
    let (frames, rest) = digits.as_chunks::<WIDTH>();
    block.extend(frames.iter().map(|frame| millivolts(&frame[0])));
    rest
}

/// The signals of one or more stretches of frames.
#[derive(Default)]
pub(crate) struct Multiplex {
    leads: Vec<Lead>,
    /// Each stretch, with the index and the place of each of its leads.
    parts: Vec<(Frames, Vec<(usize, Slot)>)>,
}

impl Multiplex {
    /// Adds signals, and fills in the number of samples of each.
    pub(crate) fn add(&mut self, frames: Frames, signals: impl IntoIterator<Item = (Lead, Slot)>) {
        let mut slots = Vec::new();
        for (mut lead, slot) in signals {
            lead.channel.samples = frames.samples_of(&slot);
            slots.push((self.leads.len(), slot));
            self.leads.push(lead);
        }
        self.parts.push((frames, slots));
    }
}

impl Waveform for Multiplex {
    fn leads(&self) -> &[Lead] {
        &self.leads
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        let mut cursors = Vec::new();
        for (frames, slots) in &self.parts {
            let mut slots = slots.clone();
            slots.retain(|(lead, _)| wanted.contains(lead));
            let Some((lead, slot)) = slots.first() else {
                continue;
            };
            let frames_per_s = self.leads[*lead].channel.rate_hz / slot.count as f64;
            let mut file = File::open(&frames.path)?;
            file.seek(SeekFrom::Start(frames.offset))?;
            cursors.push(Cursor {
                frames,
                slots,
                file,
                next: 0,
                samples_per_s: frames_per_s * frames.width as f64,
            });
        }
        let (mut bytes, mut digits, mut block) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(cursor) = (cursors.iter_mut())
            .filter(|cursor| cursor.next < cursor.frames.samples)
            .min_by(|a, b| a.seconds().total_cmp(&b.seconds()))
        {
            let frames = cursor.frames;
            let count = (frames.samples - cursor.next).min(BLOCK as u64);
            bytes.resize((count * frames.encoding.bits()).div_ceil(8) as usize, 0);
            cursor.file.read_exact(&mut bytes)?;
            frames.encoding.decode(&bytes, &mut digits);
            for (lead, slot) in &cursor.slots {
                frames.gather(slot, cursor.next, &digits, &mut block);
                if !block.is_empty() {
                    take(*lead, &block)?;
                }
            }
            cursor.next += count;
        }
        Ok(())
    }
}

/// How far one stretch of frames has been read. The one that lags is read next.
struct Cursor<'a> {
    frames: &'a Frames,
    slots: Vec<(usize, Slot)>,
    file: File,
    /// Counts the samples of all signals together.
    next: u64,
    samples_per_s: f64,
}

impl Cursor<'_> {
    fn seconds(&self) -> f64 {
        self.next as f64 / self.samples_per_s
    }
}
