//! Rows that hold all the intervals that came in one packet, in one cell or in several.

use tacho_beats::PLAUSIBLE_MS;
use tacho_recording_core::timeline;

use crate::heading::{Heading, Role};
use crate::row::{Cell, Row};

/// The most intervals in a row.
const MAX_SPREAD: usize = 16;

/// The columns of a packet's intervals.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Packets {
    pub first: usize,
    pub last: usize,
    /// Whether a comma in a cell is between intervals, and no decimal mark.
    commas: bool,
}

impl Packets {
    pub(crate) fn find(headings: &[Heading], rows: &[&Row]) -> Option<Self> {
        let headed = headings.iter().position(|it| it.role == Role::Interval);
        let in_cell = |first: usize| {
            let commas = lists_with_commas(rows, first);
            let is_batched = |row: &&Row| batch(row.text(first), commas).is_some();
            let is_found = match headings[first].role {
                Role::Interval => rows.iter().any(is_batched),
                role => role == Role::Unknown && headed.is_none() && commas,
            };
            is_found.then_some(Self {
                first,
                last: first,
                commas,
            })
        };
        (0..headings.len())
            .find_map(in_cell)
            .or_else(|| Self::spread(headed?, headings, rows))
    }

    /// Columns such as `rr1, rr2`, of which the later are filled now and then. Two series side by
    /// side are both filled until one ends.
    fn spread(first: usize, headings: &[Heading], rows: &[&Row]) -> Option<Self> {
        let continues =
            |heading: &&Heading| heading.text.is_empty() || heading.words == headings[first].words;
        let more = headings[first + 1..]
            .iter()
            .take(MAX_SPREAD)
            .take_while(continues)
            .count();
        if more == 0 {
            return None;
        }
        let value = |row: &Row, column| match row.cell(column) {
            Cell::Number(number) if number.value != 0.0 => Some(number.value),
            _ => None,
        };
        let ratios: Vec<Option<f64>> = rows
            .iter()
            .filter_map(|row| {
                value(row, first).map(|own| value(row, first + 1).map(|next| next / own))
            })
            .collect();
        let returns = ratios
            .windows(2)
            .filter(|pair| pair[0].is_none() && pair[1].is_some())
            .count();
        let filled = ratios.iter().flatten().count();
        let alike = ratios
            .iter()
            .flatten()
            .filter(|&ratio| (0.7..1.4).contains(ratio))
            .count();
        // A second series with a few values missing is filled nearly throughout.
        let is_ragged = returns >= 3 && 10 * filled <= 9 * ratios.len();
        let packets = Self {
            first,
            last: first + more,
            commas: false,
        };
        let time = headings
            .iter()
            .position(|heading| heading.role == Role::Time)?;
        (is_ragged && 10 * alike >= 8 * filled && packets.keep_pace(time, rows)).then_some(packets)
    }

    /// Whether all the intervals together fill the time that passes, as two series would not.
    fn keep_pace(self, time: usize, rows: &[&Row]) -> bool {
        let number = |text: &str| Cell::parse(text).number().map(|number| number.value);
        let timed = |row: &&Row| {
            let sum: f64 = self.intervals(row)?.into_iter().filter_map(number).sum();
            let sum_ms = if sum < 50.0 { sum * 1000.0 } else { sum };
            Some((number(row.text(time))?, sum_ms))
        };
        let (times, sums_ms): (Vec<f64>, Vec<f64>) = rows.iter().filter_map(timed).unzip();
        timeline::scale(&times, &sums_ms).is_some()
    }

    /// A row's intervals, unless it is an ordinary row.
    pub(crate) fn intervals(self, row: &Row) -> Option<Vec<&str>> {
        if self.first == self.last {
            return batch(row.text(self.first), self.commas);
        }
        let is_padding =
            |text: &&str| matches!(Cell::parse(text), Cell::Empty | Cell::Missing) || *text == "0";
        let later = (self.first + 1..=self.last).map(|column| row.text(column));
        Some(
            [row.text(self.first)]
                .into_iter()
                .chain(later.filter(|text| !is_padding(text)))
                .collect(),
        )
    }
}

/// Whether cells such as `869,827` are two intervals. Decimals take any value, and those of a column
/// are not all like the whole numbers before them.
fn lists_with_commas(rows: &[&Row], column: usize) -> bool {
    let cells = || {
        rows.iter()
            .map(|row| row.text(column))
            .filter(|text| text.contains(','))
    };
    let is_list = |text: &&str| {
        let parts: Vec<f64> = text
            .split(',')
            .map(|part| part.trim().parse().unwrap_or(0.0))
            .collect();
        let is_interval = |part: &f64| {
            PLAUSIBLE_MS.contains(&if text.contains('.') && *part < 10.0 {
                part * 1e3
            } else {
                *part
            })
        };
        parts.iter().all(is_interval)
            && parts
                .windows(2)
                .all(|two| (0.7..1.4).contains(&(two[1] / two[0])))
    };
    let (count, lists) = (cells().count(), cells().filter(is_list).count());
    // A few decimals can be so by chance, where every line has them.
    lists > 0 && 10 * lists >= 8 * count && (count >= 20 || 2 * count < rows.len())
}

/// The intervals in a cell such as `812 790`, `812|790` or `[812, 790]`.
fn batch(text: &str, commas: bool) -> Option<Vec<&str>> {
    let list = text.trim_matches(['[', ']']);
    let in_brackets = list.len() < text.len();
    let is_mark =
        |c: char| matches!(c, ' ' | ';' | '|' | '/') || (c == ',' && (in_brackets || commas));
    let parts: Vec<&str> = list
        .split(is_mark)
        .map(|part| part.trim_end_matches(','))
        .filter(|part| !part.is_empty())
        .take(101)
        .collect();
    // In `1 114` the space is for thousands.
    let is_interval = |part: &&str| part.len() >= 3 && part.parse::<f64>().is_ok();
    ((in_brackets || parts.len() > 1) && parts.len() <= 100 && parts.iter().all(is_interval))
        .then_some(parts)
}
