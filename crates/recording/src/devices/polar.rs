//! Polar's HRM files.

use std::path::Path;

use chrono::NaiveDate;
use tacho_recording_core::moment::Moment;
use tacho_recording_text::stamp::Stamp;

use super::{Log, sections};
use crate::{ReadError, Recording, stages};

/// The `Interval` that stands for beat-by-beat recording. Any other is seconds between averages.
const RR_MODE: &str = "238";
const MAX_LAPS: usize = 1000;

pub(crate) fn recognise(text: &str) -> bool {
    sections::has(text, "params")
}

pub(crate) fn read(path: &Path) -> Result<Recording, ReadError> {
    let mut log = Log::default();
    let (mut day, mut start, mut length_s, mut rr_mode) = (None, None, None, None);
    let mut lap_ends_s = vec![0.0];
    let seconds = |text: &str| Stamp::parse(text)?.seconds;
    let ends_mid_line = sections::read(path, |section, line| {
        let first_cell = line.split(['\t', ' ']).next().unwrap_or(line);
        match section {
            "params" => {
                if let Some(interval) = sections::value(line, "Interval") {
                    rr_mode = Some(interval == RR_MODE);
                } else if let Some(date) = sections::value(line, "Date") {
                    day = NaiveDate::parse_from_str(date, "%Y%m%d").ok();
                } else if let Some(time) = sections::value(line, "StartTime") {
                    start = Stamp::parse(time).and_then(|stamp| stamp.time_of_day());
                } else if let Some(length) = sections::value(line, "Length") {
                    length_s = seconds(length);
                }
            }
            // Each lap has several rows, of which only the first starts with a time.
            "inttimes" if lap_ends_s.len() <= MAX_LAPS => lap_ends_s.extend(seconds(first_cell)),
            "hrdata" if rr_mode == Some(true) => log.push_text(first_cell)?,
            _ => {}
        }
        Ok(())
    })?;
    match rr_mode {
        Some(true) => {}
        Some(false) => {
            return Err(ReadError::invalid(
                "this Polar HRM file holds only averaged heart rate, from which variability cannot be \
                 measured; record with the watch in R-R mode",
            ));
        }
        None => {
            return Err(ReadError::invalid(
                "the Polar HRM file has no Interval under [Params]",
            ));
        }
    }
    if ends_mid_line {
        log.drop_cut_value();
    }
    let total_s = log.intervals_ms.iter().sum::<f64>() / 1000.0;
    log.is_cut |= length_s.is_some_and(|length_s| total_s < 0.98 * length_s - 5.0);
    let (mut recording, _) = log.finish("polar-hrm");
    recording.set_start(start.and_then(|time| Moment::of_header(day, time)));
    recording.stages = stages::laps(
        &recording.beats,
        lap_ends_s.windows(2).map(|lap| (lap[0], lap[1])),
    );
    Ok(recording)
}
