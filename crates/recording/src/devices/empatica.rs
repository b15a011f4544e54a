//! Empatica's IBI.csv: the start, then for each pulse that the band trusted its time since the
//! start and the interval that ends there, in seconds. Rows need not be consecutive beats.

use std::path::Path;

use tacho_beats::resolution::tidy;
use tacho_beats::{Beats, Notice};
use tacho_recording_core::decode::Lines;
use tacho_recording_core::error::quoted;
use tacho_recording_core::notices;
use tacho_recording_core::timeline::insert_pauses;
use tacho_recording_text::row::{Cell, Delimiter, Row};

use super::Log;
use crate::{ReadError, Recording, StartTime};

/// Times and intervals are whole steps of 1/64 s, so less than one is rounding.
const STEP_S: f64 = 1.0 / 64.0;

/// The start and the delimiter, if this is the file's first row.
fn first_row(line: &str) -> Option<(StartTime, Delimiter)> {
    [',', ';', '\t']
        .into_iter()
        .map(Delimiter::Char)
        .find_map(|delimiter| {
            let row = Row::split(line, delimiter);
            let start = match row.cell(0) {
                Cell::Number(number) => StartTime::from_unix(number.value)?,
                Cell::Time(mut stamp) => {
                    stamp.utc_offset_s = stamp.utc_offset_s.or(Some(0));
                    stamp.moment()?.start()?
                }
                _ => return None,
            };
            // A log may name the measure on every row, before its value.
            let is_heading =
                row.text(1).eq_ignore_ascii_case("IBI") && row.cell(2).number().is_none();
            is_heading.then_some((start, delimiter))
        })
}

pub(crate) fn recognise(text: &str) -> bool {
    text.split(['\n', '\r'])
        .take(40)
        .any(|line| first_row(line).is_some())
}

pub(crate) fn read(path: &Path) -> Result<Recording, ReadError> {
    let mut lines = Lines::open(path)?;
    let (mut log, mut pauses_s) = (Log::default(), Vec::new());
    let (mut first, mut row) = (None, Row::default());
    let (mut end_s, mut cut) = (0.0, None);
    let mut lengths = [0; 2];
    while let Some((number, line)) = lines.next_line()? {
        let Some((_, delimiter)) = first else {
            first = first_row(line);
            continue;
        };
        row.fill(line, delimiter);
        if row.is_comment || row.width() == 0 {
            continue;
        }
        if let Some(error) = cut {
            return Err(error);
        }
        let fault = |message: String| ReadError::invalid(message).at_line(number);
        let (Cell::Number(time), Cell::Number(interval)) = (row.cell(0), row.cell(1)) else {
            let text = row.text(usize::from(matches!(row.cell(0), Cell::Number(_))));
            cut = Some(fault(format!(
                "{} is not a number; expected a time and an interval in seconds",
                quoted(text)
            )));
            continue;
        };
        let pause_s = time.value - interval.value - end_s;
        if time.value <= end_s - STEP_S || time.value > 1e7 || interval.value > 60.0 {
            return Err(fault(
                "the time does not follow the one before, or the values are not seconds".to_owned(),
            ));
        }
        log.push(tidy(interval.value * 1000.0), time.value)
            .map_err(|error| error.at_line(number))?;
        pauses_s.push(if pause_s > STEP_S { pause_s } else { 0.0 });
        end_s = time.value;
        lengths = [lengths[1], row.text(1).len()];
    }
    // The band writes every interval with the same number of decimals.
    if cut.is_none() && lines.unfinished().is_some() && lengths[1] < lengths[0] {
        log.drop_last();
        pauses_s.pop();
    }
    let mut beats = Beats::from_intervals(log.intervals_ms);
    let lead_s = pauses_s.first_mut().map_or(0.0, std::mem::take);
    beats
        .times_s
        .iter_mut()
        .for_each(|time_s| *time_s += lead_s);
    let mut notices: Vec<Notice> = insert_pauses(&mut beats, &pauses_s).into_iter().collect();
    notices.extend(log.is_cut.then(notices::beats_cut_short));
    notices.extend(cut.map(|_| notices::skipped("The last line holds no beat, and was skipped.")));
    Ok(Recording {
        format: "empatica-ibi".to_owned(),
        beats,
        start: first.map(|(start, _)| start),
        notices,
        ..Recording::default()
    })
}
