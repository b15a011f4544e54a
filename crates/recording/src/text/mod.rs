//! Text as people save it.
//!
//! The first rows decide the dialect, the columns and what they hold. Then the whole file is read
//! once, a line at a time.

mod column;
mod compact;
mod dialect;
mod doubt;
mod heading;
mod intervals;
mod kind;
pub(crate) mod number;
mod packets;
mod plan;
pub(crate) mod prospect;
mod resampled;
pub(crate) mod row;
mod rows;
mod sampling;
mod selection;
mod series;
mod shape;
mod sieve;
mod spikes;
pub(crate) mod stamp;
mod start;
mod subjects;
mod summary;
mod table;
mod tail;
mod titles;
mod waveform;

use std::path::Path;

use tacho_beats::{Beat, Beats, resolution};

use self::column::Column;
use self::plan::Content;
use self::series::{Series, Wanted};
use self::shape::Shape;
use self::table::Table;
use self::titles::Titles;
use crate::{ReadError, ReadOptions, Recording, SignalSink};

pub(crate) fn read(
    path: &Path,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let table = Table::open(path, options)?;
    let columns = Column::all(&table);
    if options.column.is_none() && options.kind.is_none() {
        column::check_intervals(&table, &columns)?;
    }
    let titles = Titles::read(&table.titles);
    let plan = plan::choose(&columns, options, titles.rate_hz)?;
    let mut recording = match plan.content {
        Content::Waveform => waveform::read(&table, &columns, &titles, options, sink)?,
        _ => intervals::read(&table, &columns, &plan, options)?,
    };
    if recording.start.is_none() && titles.start.is_some() {
        recording.set_start(titles.start);
    }
    recording.identity = titles.identity;
    Ok(recording)
}

/// A column's numbers as they are, one a second.
pub(crate) fn read_raw(path: &Path, options: &ReadOptions) -> Result<Recording, ReadError> {
    let table = Table::open(path, options)?;
    let columns = Column::all(&table);
    let varying = || {
        columns
            .iter()
            .filter(|column| !matches!(column.shape, Shape::Rising { .. }))
    };
    let headed = || varying().filter(|column| column.role() == heading::Role::Interval);
    let column = match selection::named(&columns, options)? {
        Some(column) => Some(column),
        None if columns.len() == 1 => columns.first(),
        None if headed().count() == 1 => headed().next(),
        None => varying().next().filter(|_| varying().count() == 1),
    };
    let column = column.ok_or_else(|| {
        selection::ask_column("the file has several columns", columns.iter(), &columns)
    })?;
    let wanted = Wanted {
        value: column.index,
        ..Wanted::default()
    };
    let series = Series::read(&table, &wanted)?;
    if let Some(index) = series.after_missing.iter().position(|&missing| missing) {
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
