//! Text as people save it.
//!
//! The first rows are parsed into a table, once `dialect` has chosen the separator. `candidates`
//! lists the ways to read its columns, `rules` and `rivalries` give evidence for and against each,
//! and the resolver picks one or asks. Then the whole file is read once, a line at a time.

mod blocks;
mod candidates;
mod column;
mod compact;
mod dialect;
mod evidence;
mod halves;
mod heading;
mod instrument;
mod intervals;
mod long;
pub mod number;
mod packets;
mod resampled;
mod rivalries;
pub mod row;
mod rows;
mod rules;
mod sampling;
mod scratch;
mod series;
mod sieve;
pub mod stamp;
mod start;
mod subjects;
mod summary;
mod table;
mod tail;
mod titles;
mod waveform;
mod waves;

pub use evidence::Evidence;

use std::path::Path;

use tacho_beats::{Beat, Beats, resolution};
use tacho_recording_core::{ContentKind, ReadError, ReadOptions, Recording, SignalSink};

use self::candidates::{Context, Form};
use self::column::Column;
use self::evidence::Bearing;
use self::heading::Role;
use self::rivalries::{Candidate, RIVALRIES};
use self::rows::ALL_COLUMNS;
use self::rules::RULES;
use self::series::{Series, Wanted};
use self::table::Table;

pub fn read(
    path: &Path,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
    log: &mut Vec<Evidence>,
) -> Result<Recording, ReadError> {
    let options = &ReadOptions {
        kind: (options.kind).or(options.channel.as_ref().map(|_| ContentKind::Ecg)),
        ..options.clone()
    };
    let table = Table::open(path, options, log)?;
    let columns = Column::all(&table);
    if options.column.is_none() && options.kind.is_none() {
        column::check_intervals(&table, &columns)?;
    }
    let context = Context::new(&table, &columns, options);
    let candidates = Candidate::weigh(context.readings()?, &RULES, &RIVALRIES, options);
    let chosen = evidence::choose(candidates, log).map_err(|error| offer_all(error, &columns))?;
    let mut recording = match chosen.reading.form {
        Form::Waveform => waveform::read(&table, chosen.reading, options, sink)?,
        _ => intervals::read(&table, chosen, log)?,
    };
    if recording.start.is_none() && table.titles.start.is_some() {
        recording.set_start(table.titles.start);
    }
    recording.identity = table.titles.identity;
    Ok(recording)
}

/// Columns of intervals without headings may be one list that was broken into lines.
fn offer_all(mut error: ReadError, columns: &[Column]) -> ReadError {
    let is_list = columns
        .iter()
        .all(|it| it.heading.text.is_empty() && it.unit().is_some());
    if let Some(question) = error
        .question
        .as_mut()
        .filter(|it| is_list && it.option == "column")
    {
        question.choices.push(ALL_COLUMNS.to_owned());
        error.message += &format!(", or {ALL_COLUMNS} for every cell, line by line");
    }
    error
}

/// Whether a table is worth reading for beats.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    /// Heart rates, means, summaries and other measures.
    Unlikely,
    Possible,
    /// A column is headed as intervals.
    Named,
}

pub fn prospect(path: &Path) -> Prospect {
    let options = &ReadOptions::default();
    // Reading it will say what is wrong, which another table must not hide.
    let Ok(table) = Table::open(path, options, &mut Vec::new()) else {
        return Prospect::Possible;
    };
    let columns = Column::all(&table);
    let context = Context::new(&table, &columns, options);
    let of = |it: Candidate| match (it.reading.column, it.reading.form) {
        (column, _) if column.heading.is_average() || column.values.len() < 10 => {
            Prospect::Unlikely
        }
        (column, _) if column.role() == Role::Interval => Prospect::Named,
        (column, form)
            if form == Form::Rates
                || column.in_bpm && column.rise.is_none() && !column.is_wave() =>
        {
            Prospect::Unlikely
        }
        _ if it.is_possible() && (it.has(Bearing::Stated) || !rivalries::is_last_resort(&it)) => {
            Prospect::Possible
        }
        _ => Prospect::Unlikely,
    };
    let candidates = Candidate::weigh(
        context.readings().unwrap_or_default(),
        &RULES,
        &RIVALRIES,
        options,
    );
    candidates
        .into_iter()
        .map(of)
        .max()
        .unwrap_or(Prospect::Unlikely)
}

/// A column's numbers as they are, one a second.
pub fn read_raw(path: &Path, options: &ReadOptions) -> Result<Recording, ReadError> {
    let table = Table::open(path, options, &mut Vec::new())?;
    let columns = Column::all(&table);
    let varying = || columns.iter().filter(|column| column.rise.is_none());
    let headed = || varying().filter(|column| column.role() == Role::Interval);
    let column = match Column::named(&columns, options)? {
        Some(column) => Some(column),
        None if columns.len() == 1 => columns.first(),
        None if headed().count() == 1 => headed().next(),
        None => varying().next().filter(|_| varying().count() == 1),
    };
    let column = column.ok_or_else(|| Column::ask("the file has several columns", &columns))?;
    let wanted = Wanted {
        value: column.index,
        ..Wanted::default()
    };
    let series = Series::read(&table, &wanted)?;
    if let Some(index) = series.missing.iter().position(|&rows| rows > 0) {
        let message = "a value is missing before this line, and a raw series can have no gaps";
        return Err(ReadError::invalid(message).at_line(series.lines[index] as usize));
    }
    let count = series.values.len();
    Ok(Recording {
        format: "raw".to_owned(),
        understood: ReadOptions {
            column: (columns.len() > 1).then(|| column.name(&columns)),
            ..ReadOptions::default()
        },
        beats: Beats {
            times_s: (1..=count).map(|second| second as f64).collect(),
            ends: vec![Beat::default(); count],
            resolution_ms: resolution::of_raw(&series.values),
            intervals_ms: series.values,
            ..Beats::default()
        },
        notices: series.notices,
        ..Recording::default()
    })
}
