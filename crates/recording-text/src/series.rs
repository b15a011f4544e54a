//! The chosen columns of a table, read to its end.

use tacho_beats::{Beat, MAX_BEATS, Notice};
use tacho_recording_core::{ReadError, mnemonics, notices};

use crate::number::{Notation, Number};
use crate::row::{Cell, Row};
use crate::sieve::{Sieve, Sifted};
use crate::stamp::Stamp;
use crate::subjects::Subjects;
use crate::table::Table;

/// Words in the heading of a time that is not by the clock.
const ELAPSED: &str = "elapsed duration since relative offset total cumulative dauer laufzeit \
    duree duracion";

/// The columns to read.
#[derive(Debug, Default)]
pub(crate) struct Wanted {
    pub value: usize,
    pub time: Option<usize>,
    pub power: Option<usize>,
    pub label: Option<usize>,
    pub blocker: Option<usize>,
    /// Whether the values must be of one subject.
    pub one_subject: bool,
}

/// What a row says of the beat that it gives, and of the interval that ends there.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Label {
    pub beat: Beat,
    pub is_unreadable: bool,
}

/// One entry for each row that has a value. Times and power are NaN where their cell is empty.
#[derive(Debug, Default)]
pub(crate) struct Series {
    pub values: Vec<f64>,
    /// Whether the values may be a thousand times larger, since every one has a doubtful mark.
    pub notation_is_open: bool,
    pub lines: Vec<u32>,
    pub times: Vec<f64>,
    pub power_w: Vec<f64>,
    pub labels: Vec<Label>,
    /// How many values are missing just before this one.
    pub missing: Vec<u32>,
    /// Whether the file ends within the line of the last value.
    pub ends_mid_line: bool,
    /// The date and time in the first row.
    pub first_stamp: Stamp,
    pub notices: Vec<Notice>,
}

impl Series {
    pub(crate) fn read(table: &Table, wanted: &Wanted) -> Result<Self, ReadError> {
        let mut series = Self::default();
        let (mut values, mut times, mut power) = (Vec::new(), Vec::new(), Vec::new());
        let mut sieve = Sieve::new(table);
        let mut subjects = Subjects::all(&table.headings, wanted.value);
        subjects.retain(|_| wanted.one_subject);
        let mut missing = 0_u32;
        let mut rows = table.rows()?;
        // The latest line that starts as a row of values does, and ends before its value.
        let mut short_line = None;
        while let Some(row) = rows.next()? {
            if row.width() <= wanted.value && row.text(0).starts_with(char::is_numeric) {
                short_line = Some(row.line);
            }
            let value = match sieve.sift(row, wanted.value)? {
                Sifted::Value(value) => value,
                Sifted::Missing => {
                    missing = missing.saturating_add(u32::from(!values.is_empty()));
                    continue;
                }
                Sifted::Skipped => continue,
            };
            let Some(label) = label(row, wanted) else {
                continue;
            };
            if values.len() > MAX_BEATS {
                return Err(ReadError::too_many_beats());
            }
            if values.is_empty() {
                series.first_stamp = stamp(table, row);
            }
            let number = |column| {
                row.cell(column)
                    .number()
                    .unwrap_or(Number::exactly(f64::NAN))
            };
            values.push(value);
            times.extend(wanted.time.map(number));
            power.extend(wanted.power.map(number));
            series.labels.push(label);
            series.lines.push(row.line as u32);
            series.missing.push(std::mem::take(&mut missing));
            subjects.iter_mut().for_each(|column| column.note(row));
        }
        subjects
            .iter()
            .try_for_each(|column| column.check(values.len()))?;
        series.notation_is_open = Notation::of(values.iter().copied()).is_open();
        (series.values, series.times, series.power_w) =
            (settle(values), settle(times), settle(power));
        series.notices.extend(sieve.notices());
        if let Some(line) = rows.unfinished_line() {
            series.ends_mid_line = series.lines.last() == Some(&(line as u32));
            series
                .notices
                .extend((short_line == Some(line)).then(notices::beats_cut_short));
        }
        Ok(series)
    }

    /// Leaves out the rows whose value stands for a missing one.
    pub(crate) fn drop_where(&mut self, is_missing: impl Fn(f64) -> bool) {
        let keep: Vec<bool> = self
            .values
            .iter()
            .map(|&value| !is_missing(value))
            .collect();
        let first = keep.iter().position(|&keep| keep).unwrap_or(keep.len());
        for index in first + 1..keep.len() {
            if !keep[index - 1] {
                self.missing[index] = self.missing[index]
                    .saturating_add(self.missing[index - 1])
                    .saturating_add(1);
            }
        }
        self.retain(&keep);
    }

    /// Keeps the first `count` rows.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.retain(&vec![true; count]);
    }

    fn retain(&mut self, keep: &[bool]) {
        retain(&mut self.values, keep);
        retain(&mut self.lines, keep);
        retain(&mut self.times, keep);
        retain(&mut self.power_w, keep);
        retain(&mut self.labels, keep);
        retain(&mut self.missing, keep);
    }

    /// Puts the last row first.
    pub(crate) fn reverse(&mut self) {
        self.values.reverse();
        self.lines.reverse();
        self.times.reverse();
        self.power_w.reverse();
        self.labels.reverse();
        self.missing.reverse();
        self.missing.rotate_right(1);
    }
}

fn retain<T>(list: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    list.retain(|_| keep.next() == Some(&true));
}

fn settle(numbers: Vec<Number>) -> Vec<f64> {
    let notation = Notation::of(numbers.iter().copied());
    numbers
        .iter()
        .map(|&number| notation.value(number))
        .collect()
}

/// `None` for a row that marks something other than a beat.
fn label(row: &Row, wanted: &Wanted) -> Option<Label> {
    let is_set = |column| {
        let is_one = row
            .cell(column)
            .number()
            .is_some_and(|flag| flag.value == 1.0);
        is_one || row.text(column).eq_ignore_ascii_case("true")
    };
    let is_blocked = wanted.blocker.is_some_and(is_set);
    let beat = match wanted.label.map(|column| row.text(column).as_bytes()) {
        Some(&[letter]) => mnemonics::beat(letter),
        _ => Some(Beat::default()),
    };
    // An interval that ends on another mark is no heartbeat's, but its time has passed.
    (beat.is_some() || is_blocked || wanted.time != Some(wanted.value)).then(|| Label {
        beat: beat.unwrap_or_default(),
        is_unreadable: is_blocked || beat.is_none(),
    })
}

/// A row's date and time, which may be in two cells. A time of day comes before an elapsed time.
pub(crate) fn stamp(table: &Table, row: &Row) -> Stamp {
    let is_elapsed = |index: usize| table.headings.get(index).is_some_and(|it| it.has(ELAPSED));
    // Spreadsheets write a date as its midnight, which a clock would soon leave.
    let is_date = |index: usize, stamp: Stamp| {
        let last = table.sample.last().map(|last| last.cell(index));
        stamp.seconds == Some(0.0) && last == Some(Cell::Time(stamp))
    };
    let stamps = || {
        row.cells()
            .enumerate()
            .filter_map(|(index, cell)| match cell {
                Cell::Time(mut stamp) => {
                    stamp.is_time_of_day &= !is_elapsed(index) && !is_date(index, stamp);
                    Some(stamp)
                }
                _ => None,
            })
    };
    let mut stamp = (stamps().find(|stamp| stamp.is_time_of_day))
        .or_else(|| stamps().find(|stamp| stamp.seconds.is_some()))
        .unwrap_or_default();
    stamp.date = stamp.date.or_else(|| stamps().find_map(|stamp| stamp.date));
    stamp
}
