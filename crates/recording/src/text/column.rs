//! A table's columns, judged by their headings and first rows.

use super::heading::{Heading, Role};
use super::number::Notation;
use super::row::Cell;
use super::shape::Shape;
use super::table::{Table, not_a_number};
use crate::wfdb::mnemonics::is_mnemonic;
use crate::{ReadError, ReadOptions, Unit};

pub(super) struct Column {
    pub index: usize,
    pub heading: Heading,
    pub notation: Notation,
    /// The first values, without the missing ones.
    pub values: Vec<f64>,
    /// Whether the values are written as times of day, which are in seconds.
    pub is_clock: bool,
    pub shape: Shape,
}

impl Column {
    /// The columns that hold numbers or times.
    pub(super) fn all(table: &Table) -> Vec<Self> {
        (0..table.headings.len())
            .filter_map(|index| Self::of(table, index))
            .collect()
    }

    fn of(table: &Table, index: usize) -> Option<Self> {
        let cells: Vec<Cell> = table.sample.iter().map(|row| row.cell(index)).collect();
        let numbers = || cells.iter().filter_map(|cell| cell.number());
        let notation = Notation::of(numbers());
        let values: Vec<f64> = numbers().map(|number| notation.value(number)).collect();
        if values.len() <= cells.iter().filter(|&&cell| cell == Cell::Text).count() {
            return None;
        }
        let times = cells
            .iter()
            .filter(|cell| matches!(cell, Cell::Time(_)))
            .count();
        Some(Self {
            index,
            heading: table.headings[index].clone(),
            notation,
            is_clock: 2 * times > values.len(),
            shape: Shape::of(
                &values,
                table.headings[index].role == Role::Interval && table.headings[index].is_plain(),
            ),
            values,
        })
    }

    /// Whether the options or the heading give the values a unit.
    pub(super) fn has_unit(&self, options: &ReadOptions) -> bool {
        options.unit.or(self.heading.unit).is_some()
    }

    pub(super) fn role(&self) -> Role {
        self.heading.role
    }

    /// The median step, where the values rise.
    pub(super) fn step(&self) -> Option<f64> {
        match self.shape {
            Shape::Rising { step, .. } => Some(step),
            _ => None,
        }
    }

    /// The values in ms, where they look like intervals.
    pub(super) fn intervals_ms(&self) -> Option<Vec<f64>> {
        let unit_ms = match self.shape {
            Shape::Intervals(Unit::Ms) => 1.0,
            Shape::Intervals(Unit::S) => 1000.0,
            _ => return None,
        };
        Some(self.values.iter().map(|value| value * unit_ms).collect())
    }

    pub(super) fn is_constant(&self) -> bool {
        self.values.iter().all(|&value| value == self.values[0])
    }

    pub(super) fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    /// Whether it numbers the rows.
    pub(super) fn is_counter(&self) -> bool {
        let ones = self
            .values
            .windows(2)
            .filter(|pair| pair[1] - pair[0] == 1.0)
            .count();
        !self.is_clock && ones > 0 && ones * 10 >= (self.values.len() - 1) * 9
    }

    /// How `column` names it: by its heading where that is a known one and its own, and otherwise
    /// by number, since an unknown heading can be a patient's name.
    pub(super) fn name(&self, all: &[Self]) -> String {
        let text = &self.heading.text;
        let twins = all.iter().filter(|other| other.is_named(text)).count();
        let is_known =
            !matches!(self.role(), Role::Unknown | Role::Subject) && self.heading.is_plain();
        if all.len() > 1 && twins == 1 && is_known {
            text.clone()
        } else {
            (self.index + 1).to_string()
        }
    }

    fn is_named(&self, name: &str) -> bool {
        self.heading.text.to_lowercase() == name.trim().to_lowercase()
    }

    /// The column with this number or heading; the unit may be left off the heading.
    pub(super) fn find<'a>(all: &'a [Self], name: &str) -> Option<&'a Self> {
        if let Ok(number) = name.trim().parse::<usize>() {
            return all.iter().find(|column| column.index + 1 == number);
        }
        let bare = |column: &&Self| {
            let before_unit = column
                .heading
                .text
                .split(['(', '['])
                .next()
                .unwrap_or_default();
            before_unit.trim().to_lowercase() == name.trim().to_lowercase()
        };
        all.iter()
            .find(|column| column.is_named(name))
            .or_else(|| all.iter().find(bare))
    }
}

/// Refuses a table whose column of intervals cannot be read, so that no other takes its place.
pub(super) fn check_intervals(table: &Table, columns: &[Column]) -> Result<(), ReadError> {
    if columns
        .iter()
        .any(|column| matches!(column.role(), Role::Interval | Role::Ecg))
    {
        return Ok(());
    }
    let headed = table.headings.iter().position(|heading| {
        matches!(heading.role, Role::Interval | Role::Ecg) && heading.is_plain()
    });
    let fault = headed.and_then(|index| {
        let row = table.sample.iter().find(|row| {
            row.cell(index) == Cell::Text && row.text(index).contains(char::is_numeric)
        })?;
        Some(not_a_number(row.text(index), row.line))
    });
    fault.map_or(Ok(()), Err)
}

/// The column of beat labels in PhysioNet's letters, such as N and V.
pub(super) fn label_column(table: &Table) -> Option<usize> {
    (0..table.headings.len()).find(|&index| {
        let texts = || {
            table
                .sample
                .iter()
                .map(move |row| row.text(index))
                .filter(|text| !text.is_empty())
        };
        let normal = texts().filter(|&text| text == "N").count();
        // N is also "no", under a heading such as "artefact".
        let words = super::heading::words(&table.headings[index].text);
        let named = [
            "label",
            "type",
            "annotation",
            "symbol",
            "beat",
            "class",
            "code",
        ];
        let may_be = words.is_empty() || words.iter().any(|word| named.contains(&word.as_str()));
        let is_letter = |text: &str| matches!(text.as_bytes(), [letter] if is_mnemonic(*letter));
        may_be && 2 * normal > table.sample.len() && texts().all(is_letter)
    })
}
