//! FIT activity files. Only intervals, times, power and laps are decoded: never a position.

mod messages;
mod raw_bbi;

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use tacho_beats::{Beats, Notice};
use tacho_recording_core::notices;

use self::messages::{Ending, Message};
use self::raw_bbi::RawBbi;
use super::Log;
use crate::{ReadError, Recording, StartTime, stages};

/// FIT's time zero, in seconds since 1970.
const EPOCH_S: f64 = 631_065_600.0;
/// A reading of power is held for this long.
const POWER_HOLDS_S: f64 = 15.0;
/// Over twenty days of one record a second.
const MAX_RECORDS: usize = 2_000_000;
/// A message can be one byte long, so the file's size alone would not bound the time to read it.
const MAX_MESSAGES: usize = 10 * MAX_RECORDS;

// Messages of the FIT profile, each with the fields that are read.
const LAP: u16 = 19;
const LAP_START_TIME: u8 = 2;
const LAP_ELAPSED_MS: u8 = 7;
const RECORD: u16 = 20;
const RECORD_POWER: u8 = 7;
const ACTIVITY: u16 = 34;
const ACTIVITY_LOCAL_TIME: u8 = 5;
const HRV: u16 = 78;
const HRV_INTERVALS: u8 = 0;
const BEAT_INTERVALS: u16 = 290;
const BEAT_INTERVALS_TIMES: u8 = 1;
const RAW_BBI: u16 = 372;

pub(crate) fn recognise(head: &[u8]) -> bool {
    messages::recognise(head)
}

/// Times are seconds on FIT's clock.
#[derive(Default)]
struct Activity {
    hrv: Log,
    beat_intervals: Log,
    raw_bbi: RawBbi,
    first_record_s: Option<f64>,
    power: Vec<(f64, f64)>,
    laps: Vec<(f64, f64)>,
    utc_offset_s: Option<i32>,
    messages: usize,
}

pub(crate) fn read(path: &Path) -> Result<Recording, ReadError> {
    let mut activity = Activity::default();
    let ending = messages::read(BufReader::new(File::open(path)?), |message| {
        activity.take(message)
    })?;
    // A file may hold the same beats in several kinds of message, so only one kind is read.
    let logs = [activity.hrv, activity.beat_intervals];
    let plain = logs.into_iter().find(|log| !log.intervals_ms.is_empty());
    let is_raw = plain.is_none();
    let log = plain.map_or_else(|| activity.raw_bbi.log(), Ok)?;
    if log.intervals_ms.is_empty() {
        return Err(ReadError::invalid(match ending {
            Ending::CutShort | Ending::Damaged => {
                "the FIT file is cut short or damaged before its first RR interval"
            }
            _ => {
                "this FIT file holds no RR intervals, only averaged heart rate at most; turn on HRV \
                 logging on the device, and wear a chest strap"
            }
        }));
    }
    let (mut recording, first_beat_s) = log.finish("fit");
    if is_raw {
        activity.raw_bbi.sift(&mut recording)?;
    }
    recording.notices.extend(match ending {
        Ending::Whole => None,
        Ending::CutShort => Some(notices::beats_cut_short()),
        Ending::Damaged => Some(Notice::caution(
            "damaged",
            "The file is damaged; the beats before the damage were read.",
        )),
        Ending::WrongChecksum => Some(notices::wrong_checksum()),
    });
    let Some(start_s) = activity.first_record_s.or(first_beat_s) else {
        return Ok(recording);
    };
    // The strap may make contact after the timer has started.
    let lead_s = first_beat_s.map_or(0.0, |first_s| first_s - start_s);
    if (3.0..1e6).contains(&lead_s) {
        recording
            .beats
            .times_s
            .iter_mut()
            .for_each(|time_s| *time_s += lead_s);
    }
    let offset_s = activity.utc_offset_s.unwrap_or(0);
    recording.start = StartTime::from_unix(EPOCH_S + start_s + f64::from(offset_s))
        .filter(|_| start_s >= f64::from(1 << 28))
        .map(|start| StartTime {
            utc_offset_s: Some(offset_s),
            ..start
        });
    recording.beats.power_w = power_of_beats(&recording.beats, &activity.power, start_s);
    let laps = activity
        .laps
        .iter()
        .map(|(from_s, to_s)| (from_s - start_s, to_s - start_s));
    recording.stages = stages::laps(&recording.beats, laps);
    Ok(recording)
}

impl Activity {
    fn take(&mut self, message: &Message) -> Result<(), ReadError> {
        let clock_s = message.clock.map_or(f64::NAN, f64::from);
        let log = |log: &mut Log, field| {
            message
                .values(field, 2)
                .try_for_each(|ms| log.push(f64::from(ms), clock_s))
        };
        match message.number() {
            // These messages have no time of their own, but lie among those that do.
            HRV => log(&mut self.hrv, HRV_INTERVALS)?,
            BEAT_INTERVALS => log(&mut self.beat_intervals, BEAT_INTERVALS_TIMES)?,
            RAW_BBI => self.raw_bbi.take(message, clock_s)?,
            RECORD if message.clock.is_some() => {
                self.first_record_s.get_or_insert(clock_s);
                self.power.extend(
                    message
                        .value(RECORD_POWER, 2)
                        .map(|watts| (clock_s, f64::from(watts))),
                );
            }
            LAP => {
                let lap = message
                    .value(LAP_START_TIME, 4)
                    .zip(message.value(LAP_ELAPSED_MS, 4));
                self.laps.extend(
                    lap.map(|(from, ms)| {
                        (f64::from(from), f64::from(from) + f64::from(ms) / 1000.0)
                    }),
                );
            }
            ACTIVITY => {
                let offset_s = message
                    .value(ACTIVITY_LOCAL_TIME, 4)
                    .map(|local| f64::from(local) - clock_s);
                let zone = offset_s.filter(|offset_s| offset_s.abs() <= 14.0 * 3600.0);
                self.utc_offset_s = zone.map(|offset_s| (offset_s / 900.0).round() as i32 * 900);
            }
            _ => {}
        }
        self.messages += 1;
        if self.power.len().max(self.laps.len()) > MAX_RECORDS || self.messages > MAX_MESSAGES {
            return Err(ReadError::too_large(format!(
                "the FIT file has more than {MAX_RECORDS} records or {MAX_MESSAGES} messages"
            )));
        }
        Ok(())
    }
}

/// The latest reading at each beat; zero where the meter was silent.
fn power_of_beats(beats: &Beats, readings: &[(f64, f64)], start_s: f64) -> Option<Vec<f64>> {
    let at = |time_s: &f64| {
        let clock_s = start_s + time_s;
        let latest = readings.partition_point(|&(read_s, _)| read_s <= clock_s);
        let (read_s, watts) = readings[latest.saturating_sub(1)];
        if (clock_s - read_s).abs() <= POWER_HOLDS_S {
            watts
        } else {
            0.0
        }
    };
    (!readings.is_empty()).then(|| beats.times_s.iter().map(at).collect())
}
