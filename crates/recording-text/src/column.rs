//! A table's columns, and the facts about their first values that the rules go by.

use std::ops::RangeInclusive;

use tacho_beats::PLAUSIBLE_MS;
use tacho_beats::quantile::median;
use tacho_recording_core::mnemonics::is_mnemonic;
use tacho_recording_core::{ReadError, ReadOptions, StartTime, Unit};

use crate::evidence::{Setting, ask};
use crate::heading::{Heading, Role};
use crate::number::{BEAT_STEPS_S, Notation};
use crate::row::Cell;
use crate::rows::is_all;
use crate::table::{Table, not_a_number};
use crate::waves::Wave;

pub(crate) struct Column {
    pub index: usize,
    pub heading: Heading,
    pub notation: Notation,
    /// The first values, without the missing ones.
    pub values: Vec<f64>,
    /// The median, without the 0 and -1 that stand for a missing value.
    pub level: f64,
    pub rise: Option<Rise>,
    pub wave: Option<Wave>,
    /// Whether the values are in the range of intervals in ms, of those in seconds, or of heart rates.
    pub in_ms: bool,
    pub in_s: bool,
    pub in_bpm: bool,
    /// Whether the values are written as times of day, which are in seconds.
    pub is_clock: bool,
    pub is_constant: bool,
    pub is_whole: bool,
    /// Whether it numbers the rows.
    pub is_counter: bool,
    /// Whether it is a few numbers beside a longer table, and not headed as intervals.
    pub is_note: bool,
}

/// How times or positions rise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rise {
    /// The median step.
    pub step: f64,
    pub is_even: bool,
}

impl Column {
    /// The columns that hold numbers or times.
    pub(crate) fn all(table: &Table) -> Vec<Self> {
        let mut all: Vec<Self> = (0..table.headings.len())
            .filter_map(|index| Self::of(table, index))
            .collect();
        let longest = all.iter().map(|it| it.values.len()).max().unwrap_or(0);
        for column in &mut all {
            let is_named = column.role() == Role::Interval && !column.heading.is_average();
            column.is_note =
                !is_named && column.values.len() <= 20 && 5 * column.values.len() < longest;
        }
        all
    }

    fn of(table: &Table, index: usize) -> Option<Self> {
        let cells: Vec<Cell> = table.sample.iter().map(|row| row.cell(index)).collect();
        let numbers = || cells.iter().filter_map(|cell| cell.number());
        let notation = Notation::of(numbers());
        let values: Vec<f64> = numbers().map(|number| notation.value(number)).collect();
        if values.len() <= cells.iter().filter(|&&cell| cell == Cell::Text).count() {
            return None;
        }
        let heading = table.headings[index].clone();
        let is_clock = 2 * cells
            .iter()
            .filter(|it| matches!(it, Cell::Time(_)))
            .count()
            > values.len();
        let is_whole = values.iter().all(|value| value.fract() == 0.0);
        let present = || values.iter().copied().filter(|&it| it != 0.0 && it != -1.0);
        let share = |range: RangeInclusive<f64>| {
            present().filter(|value| range.contains(value)).count() as f64
                / present().count() as f64
        };
        let rise = Rise::of(&values, is_whole);
        let ones = values
            .windows(2)
            .filter(|two| two[1] - two[0] == 1.0)
            .count();
        let is_headed = heading.role == Role::Interval && heading.is_plain;
        Some(Self {
            index,
            notation,
            level: median(present()).unwrap_or(0.0),
            rise,
            wave: rise
                .is_none()
                .then(|| Wave::of(&values, is_headed))
                .flatten(),
            in_ms: share(PLAUSIBLE_MS) >= 0.4,
            in_s: share(BEAT_STEPS_S) >= 0.4 && !is_whole,
            in_bpm: share(25.0..=230.0) > 0.5,
            is_clock,
            is_constant: values.iter().all(|&value| value == values[0]),
            is_whole,
            is_counter: !is_clock
                && StartTime::from_unix(values[0]).is_none()
                && ones > 0
                && ones * 10 >= (values.len() - 1) * 9,
            is_note: false,
            heading,
            values,
        })
    }

    pub(crate) fn role(&self) -> Role {
        self.heading.role
    }

    pub(crate) fn is_time(&self) -> bool {
        self.is_clock || self.role() == Role::Time
    }

    /// Whether it holds each value for many rows, as a workload does.
    pub(crate) fn is_stepped(&self) -> bool {
        20 * self.steps().filter(|&step| step != 0.0).count() < self.values.len()
    }

    pub(crate) fn is_wave(&self) -> bool {
        self.wave.is_some_and(Wave::is_strong)
    }

    /// Under their own heading, heart rates may be as fast as any that is analysed.
    pub(crate) fn are_rates(&self) -> bool {
        self.in_bpm
            || (self.role() == Role::HeartRate && BEAT_STEPS_S.contains(&(60.0 / self.level)))
    }

    /// The median step, where the values rise.
    pub(crate) fn step(&self) -> Option<f64> {
        self.rise.map(|rise| rise.step)
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|two| two[1] - two[0])
    }

    /// The unit in which the values look like intervals.
    pub(crate) fn unit(&self) -> Option<Unit> {
        let unit = self
            .in_ms
            .then_some(Unit::Ms)
            .or(self.in_s.then_some(Unit::S));
        unit.filter(|_| self.rise.is_none() && !self.is_wave() && !self.in_bpm)
    }

    pub(crate) fn intervals_ms(&self) -> Option<Vec<f64>> {
        let unit_ms = if self.unit()? == Unit::S { 1000.0 } else { 1.0 };
        Some(self.values.iter().map(|value| value * unit_ms).collect())
    }

    /// How `column` names it: by its heading where that is a known one and its own, and otherwise
    /// by number, since an unknown heading can be a patient's name.
    pub(crate) fn name(&self, all: &[Self]) -> String {
        let text = &self.heading.text;
        let is_known =
            !matches!(self.role(), Role::Unknown | Role::Subject) && self.heading.is_plain;
        if all.len() > 1
            && is_known
            && all
                .iter()
                .filter(|it| is_named(&it.heading.text, text))
                .count()
                == 1
        {
            text.clone()
        } else {
            (self.index + 1).to_string()
        }
    }

    /// The column whose number or heading is in the options. The unit may be left off the heading.
    pub(crate) fn named<'a>(
        all: &'a [Self],
        options: &ReadOptions,
    ) -> Result<Option<&'a Self>, ReadError> {
        let Some(name) = options.column.as_deref().filter(|_| !is_all(options)) else {
            return Ok(None);
        };
        let is_bare = |it: &&Self| {
            is_named(
                it.heading.text.split(['(', '[']).next().unwrap_or_default(),
                name,
            )
        };
        let found = match name.trim().parse::<usize>() {
            Ok(number) => all.iter().find(|it| it.index + 1 == number),
            Err(_) => (all.iter().find(|it| is_named(&it.heading.text, name)))
                .or_else(|| all.iter().find(is_bare)),
        };
        let unknown = || Self::ask("the file has no column of numbers that `column` names", all);
        found.map(Some).ok_or_else(unknown)
    }

    pub(crate) fn ask(cause: &str, all: &[Self]) -> ReadError {
        ask(
            cause,
            Setting::Column,
            all.iter().map(|it| it.name(all)).collect(),
        )
    }
}

fn is_named(heading: &str, name: &str) -> bool {
    heading.trim().to_lowercase() == name.trim().to_lowercase()
}

impl Rise {
    fn of(values: &[f64], is_whole: bool) -> Option<Self> {
        let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let count = |test: &dyn Fn(f64) -> bool| steps.iter().filter(|&&step| test(step)).count();
        // Rows that arrive together share a time, and a clock may be set back.
        let (up, down) = (count(&|step| step > 0.0), count(&|step| step < 0.0));
        if up < 2 || down * 20 > up || (up < 20 && up * 4 < steps.len()) {
            return None;
        }
        // A heart can slow for some beats on end, but it stays in the range of intervals.
        let (first, last) = (values[0], values[values.len() - 1]);
        let within = |range: RangeInclusive<f64>| range.contains(&first) && range.contains(&last);
        let step = median(steps.iter().copied().filter(|&step| step > 0.0))?;
        let is_slowing = match step {
            _ if within(BEAT_STEPS_S) => step < 0.15 * first,
            ..2.5 => within(PLAUSIBLE_MS) && is_whole && last < 2.0 * first,
            _ => within(PLAUSIBLE_MS) && step < 0.15 * first,
        };
        let is_even = count(&|other| (other - step).abs() <= step * 1e-3) * 20 >= steps.len() * 19;
        (!is_slowing).then_some(Self { step, is_even })
    }
}

/// Refuses a table whose column of intervals cannot be read, so that no other takes its place.
pub(crate) fn check_intervals(table: &Table, columns: &[Column]) -> Result<(), ReadError> {
    let names_beats = |heading: &Heading| matches!(heading.role, Role::Interval | Role::Ecg);
    let headed =
        (table.headings.iter()).position(|heading| names_beats(heading) && heading.is_plain);
    let unread = headed.filter(|_| !columns.iter().any(|column| names_beats(&column.heading)));
    let fault = unread.and_then(|index| {
        let mut rows = table.sample.iter();
        let row = rows.find(|row| {
            row.cell(index) == Cell::Text && row.text(index).contains(char::is_numeric)
        })?;
        Some(not_a_number(row.text(index), row.line))
    });
    fault.map_or(Ok(()), Err)
}

/// The column of beat labels in PhysioNet's letters, such as N and V.
pub(crate) fn label_column(table: &Table) -> Option<usize> {
    table
        .headings
        .iter()
        .enumerate()
        .position(|(index, heading)| {
            let texts = || {
                table
                    .sample
                    .iter()
                    .map(move |row| row.text(index))
                    .filter(|text| !text.is_empty())
            };
            let is_letter =
                |text: &str| matches!(text.as_bytes(), [letter] if is_mnemonic(*letter));
            // N is also "no", under a heading such as "artefact".
            (heading.words.is_empty()
                || heading.has("label type annotation symbol beat class code"))
                && texts().all(is_letter)
                && 2 * texts().filter(|&text| text == "N").count() > table.sample.len()
        })
}
