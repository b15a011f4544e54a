//! Garmin's `raw_bbi` messages: beat-to-beat intervals, each with the watch's confidence in it, and
//! entries that give the length of a gap.

use tacho_beats::quantile::median;
use tacho_beats::{Beats, MAX_BEATS, Notice};

use super::messages::Message;
use crate::devices::Log;
use crate::{ReadError, Recording};

const TIMESTAMP_MS: u8 = 0;
/// From the lowest bit on: 14 bits of ms, high confidence, and gap.
const PACKED: u8 = 1;
/// The same three, as a program that has unpacked them writes them.
const TIME: u8 = 2;
const QUALITY: u8 = 3;
const GAP: u8 = 4;

/// More of the time than this share left out is a caution.
const WARNED_SHARE: f64 = 0.05;

#[derive(Default)]
pub(super) struct RawBbi {
    /// Each entry's ms, and whether it is an interval of high confidence.
    entries: Vec<(f64, bool)>,
    /// Each message's time, number of entries, and their sum in seconds.
    messages: Vec<(f64, usize, f64)>,
}

impl RawBbi {
    pub(super) fn take(&mut self, message: &Message, clock_s: f64) -> Result<(), ReadError> {
        let known = self.entries.len();
        let packed = message.values(PACKED, 2);
        let mut entries = Vec::from_iter(packed.map(|it| (it & 0x3fff, it >> 14 == 1)));
        if entries.is_empty() {
            let (mut quality, mut gap) = (message.places(QUALITY, 1), message.places(GAP, 1));
            entries.extend(message.places(TIME, 2).filter_map(|ms| {
                let flags = (quality.next().flatten(), gap.next().flatten());
                Some((ms?, flags.0 != Some(0) && flags.1 != Some(1)))
            }));
        }
        let timed = entries.iter().filter(|entry| entry.0 > 0);
        (self.entries).extend(timed.map(|&(ms, is_good)| (f64::from(ms), is_good)));
        if let own @ [_, ..] = &self.entries[known..] {
            let fraction_s = f64::from(message.value(TIMESTAMP_MS, 2).unwrap_or(0)) / 1000.0;
            let sum_s = own.iter().map(|entry| entry.0).sum::<f64>() / 1000.0;
            self.messages.push((clock_s + fraction_s, own.len(), sum_s));
        }
        match self.entries.len() {
            ..=MAX_BEATS => Ok(()),
            _ => Err(ReadError::too_many_beats()),
        }
    }

    /// Every entry, with the time at which it ends. The profile does not say whether a message is
    /// timed by its start or its end, so the one that fits the intervals is taken.
    pub(super) fn log(&self) -> Result<Log, ReadError> {
        let misfit_s = |by_start: bool| {
            let misfits = self.messages.array_windows().map(|[before, after]| {
                (after.0 - before.0 - if by_start { before.2 } else { after.2 }).abs()
            });
            median(misfits.filter(|misfit| misfit.is_finite()))
        };
        let by_start = misfit_s(true) < misfit_s(false);
        let (mut log, mut entries) = (Log::default(), self.entries.iter());
        for &(clock_s, count, sum_s) in &self.messages {
            let mut end_s = if by_start { clock_s } else { clock_s - sum_s };
            for &(ms, _) in entries.by_ref().take(count) {
                end_s += ms / 1000.0;
                log.push(ms, end_s)?;
            }
        }
        Ok(log)
    }

    /// Takes the gaps and the doubtful intervals out of a recording of [`Self::log`]. The others keep
    /// their times.
    pub(super) fn sift(&self, recording: &mut Recording) -> Result<(), ReadError> {
        let timed = self.entries.iter().zip(&recording.beats.times_s);
        let (intervals_ms, times_s): (Vec<f64>, Vec<f64>) = timed
            .filter_map(|(&(ms, is_good), &time_s)| is_good.then_some((ms, time_s)))
            .unzip();
        if intervals_ms.is_empty() {
            return Err(ReadError::invalid(
                "the watch marked every interval in this FIT file as doubtful or as a gap; record \
                 again at rest, or with a chest strap",
            ));
        }
        let all_ms: f64 = self.entries.iter().map(|entry| entry.0).sum();
        let lost_ms = all_ms - intervals_ms.iter().sum::<f64>();
        let text = format!(
            "The watch marked {:.0} s ({:.0}%) as doubtful or as gaps. They are left out, and no \
             difference is taken across them.",
            (lost_ms / 1000.0).ceil(),
            100.0 * lost_ms / all_ms
        );
        recording.notices.extend(match lost_ms / all_ms {
            0.0 => None,
            ..=WARNED_SHARE => Some(Notice::note("low_confidence", text)),
            _ => Some(Notice::caution("low_confidence", text)),
        });
        recording.beats = Beats {
            times_s,
            ..Beats::from_intervals(intervals_ms)
        };
        Ok(())
    }
}
