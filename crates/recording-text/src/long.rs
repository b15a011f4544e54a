//! Long tables, in which each row has a kind of reading and its value. One kind's rows are read.

use std::collections::BTreeMap;

use tacho_beats::quantile::median;
use tacho_recording_core::{ReadError, ReadOptions, Unit};

use crate::evidence::{Setting, ask};
use crate::heading::{Heading, Role};
use crate::number::could_be_interval;
use crate::row::{Cell, Row};
use crate::rows::Rows;

const MAX_KINDS: usize = 64;

pub(crate) struct Long {
    /// The column of kinds, and the kind that is read.
    pub kind: (usize, String),
    /// The column of values, and what the kind says of them.
    pub values: (usize, Heading),
}

impl Long {
    /// `all` gives every row, since the intervals may come after all of some other kind.
    pub(crate) fn find(
        headings: &[Heading],
        first: &[&Row],
        all: impl FnOnce() -> Result<Rows, ReadError>,
        options: &ReadOptions,
    ) -> Result<Option<Self>, ReadError> {
        if matches!(headings, [_, number, message, ..]
            if number.words == ["local", "number"] && message.words == ["message"])
        {
            return Err(ReadError::invalid(
                "the file is FitCSVTool's listing of a FIT file; send the .fit file itself",
            ));
        }
        let is_wide = headings
            .iter()
            .any(|it| matches!(it.role, Role::Interval | Role::Ecg) && it.is_plain);
        let found = (0..headings.len())
            .filter(|_| !is_wide)
            .find_map(|column| kinds(first, column));
        let Some((column, values, mut kinds)) = found else {
            return Ok(None);
        };
        if !kinds.iter().any(|kind| kind.role == Role::Interval) {
            let mut rows = all()?;
            while let Some(row) = rows.next()?.filter(|_| kinds.len() < MAX_KINDS) {
                if kinds.iter().all(|kind| kind.text != row.text(column)) {
                    kinds.push(heading(row.text(column)));
                }
            }
        }
        let has_intervals = kinds.iter().any(|kind| kind.role == Role::Interval);
        let count = kinds.len();
        kinds.retain(|it| {
            if has_intervals {
                it.role == Role::Interval
            } else {
                it.has("ecg ekg")
            }
        });
        let name = options.column.as_deref().unwrap_or_default();
        let kind = match (
            kinds
                .iter()
                .position(|it| it.text.eq_ignore_ascii_case(name)),
            kinds.len(),
        ) {
            (Some(named), _) => kinds.swap_remove(named),
            (None, 1) => kinds.remove(0),
            (None, 0) if count == 1 => return Ok(None),
            (None, 0) => {
                let message = "the table lists several kinds of readings, and none is \
                               beat-to-beat intervals; export those";
                return Err(ReadError::invalid(message));
            }
            (None, _) => {
                let names = kinds.into_iter().filter(|it| it.is_plain).map(|it| it.text);
                return Err(ask(
                    "several kinds of rows could hold the beats",
                    Setting::Column,
                    names.collect(),
                ));
            }
        };
        Ok(Some(Self {
            kind: (column, kind.text.clone()),
            values: (values, kind),
        }))
    }
}

/// Garmin calls its intervals heart-rate variability. A stage of training may be called `interval`.
fn heading(kind: &str) -> Heading {
    let mut heading = Heading::parse(kind);
    if heading.role == Role::Unknown && heading.has("hrv variability beat beats") {
        (heading.role, heading.unit) = (Role::Interval, Some(Unit::Ms));
    } else if heading.role == Role::Interval
        && heading.words.len() == 1
        && heading.words[0].starts_with("interval")
    {
        heading.role = Role::Unknown;
    }
    heading
}

/// The column of values and the kinds, if `column` holds kinds. Stages and beat labels are no kinds,
/// as all of their values are intervals.
fn kinds(rows: &[&Row], column: usize) -> Option<(usize, usize, Vec<Heading>)> {
    let middle = rows
        .get(rows.len() / 2)
        .filter(|row| row.cell(column) == Cell::Text)?;
    let mut beside = (column + 1..middle.width()).chain((0..column).rev());
    let values = beside.find(|&at| matches!(middle.cell(at), Cell::Number(_) | Cell::List))?;
    let mut levels = BTreeMap::<&str, Vec<f64>>::new();
    for row in rows {
        let level = levels.entry(row.text(column)).or_default();
        level.extend(row.cell(values).number().map(|number| number.value));
        (levels.len() <= MAX_KINDS).then_some(())?;
    }
    let kinds: Vec<Heading> = levels.keys().map(|kind| heading(kind)).collect();
    let count = |role| {
        kinds
            .iter()
            .filter(|it| it.role == role && !it.has("nn"))
            .count()
    };
    let is_other = |values: &Vec<f64>| {
        median(values.iter().copied()).is_some_and(|level| !could_be_interval(level))
    };
    // Stages follow each other, and do not come again and again.
    let changes = rows
        .windows(2)
        .filter(|two| two[0].text(column) != two[1].text(column));
    let are_mixed = changes.count() > 10 * kinds.len();
    let is_long = count(Role::Interval) >= kinds.len().min(2)
        || (count(Role::Other) > 0 && are_mixed)
        || (count(Role::Interval) + count(Role::HeartRate) > 0 && levels.values().any(is_other));
    (is_long && !levels.contains_key("")).then_some((column, values, kinds))
}
