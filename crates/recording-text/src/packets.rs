//! Rows that hold all the intervals that came in one packet, in one cell or in several.

use tacho_beats::PLAUSIBLE_MS;
use tacho_recording_core::timeline;

use crate::heading::{Heading, Role};
use crate::row::{Cell, Row};

/// The most intervals in a row, and in a cell.
const MAX_SPREAD: usize = 16;
const MAX_LISTED: usize = 100;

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
            let commas = holds_lists(rows, first, |text| text.contains(','));
            let is_batched = |row: &&Row| list(row.text(first), commas).is_some();
            let is_found = match headings[first].role {
                Role::Interval => rows.iter().any(is_batched),
                // FIT calls its lists of intervals `time`.
                Role::Unknown | Role::Time if headed.is_none() => {
                    commas || holds_lists(rows, first, |text| list(text, false).is_some())
                }
                _ => false,
            };
            is_found.then_some(Self {
                first,
                last: first,
                commas,
            })
        };
        let filled = |row: &Row| row.width() - usize::from(is_padding(row.text(row.width() - 1)));
        let is_ragged = || rows.iter().any(|row| filled(row) != rows[0].width());
        let spread = |first| Self::spread(first, headings, rows);
        let spread = match headed {
            Some(first) => spread(first),
            None => is_ragged()
                .then(|| (0..headings.len().min(MAX_SPREAD)).find_map(spread))
                .flatten(),
        };
        spread.or_else(|| (0..headings.len()).find_map(in_cell))
    }

    /// Columns such as `rr1, rr2`, or cells that run over the end of the table.
    fn spread(first: usize, headings: &[Heading], rows: &[&Row]) -> Option<Self> {
        let continues =
            |heading: &&Heading| heading.text.is_empty() || heading.words == headings[first].words;
        let more = headings[first + 1..].iter().take(MAX_SPREAD);
        let packets = Self {
            first,
            last: first + more.take_while(continues).count(),
            commas: false,
        };
        let has_interval =
            |row: &&Row| milliseconds(row.text(first)).is_some_and(|ms| are_alike(&[ms]));
        if packets.last == first || !rows.iter().take(20).any(has_interval) {
            return None;
        }
        let all = Vec::from_iter(rows.iter().map(|row| packets.milliseconds(row)));
        let several = || all.iter().filter(|packet| packet.len() > 1);
        let are_alike = 10 * several().filter(|it| are_alike(it)).count() >= 8 * several().count();
        let returns = all.windows(2).filter(|two| two[1].len() > two[0].len());
        if !are_alike || returns.count() < 3 {
            return None;
        }
        // Two series side by side are both filled, and together take twice the time that passes.
        let is_timed = |at: &usize| {
            headings[*at].role == Role::Time || matches!(rows[0].cell(*at), Cell::Time(_))
        };
        let is_found = match (0..first).find(is_timed) {
            Some(time) => {
                let timed = |(row, packet): (&&Row, &Vec<f64>)| {
                    Some((row.cell(time).number()?.value, packet.iter().sum::<f64>()))
                };
                let (times, sums_ms): (Vec<_>, Vec<_>) =
                    rows.iter().zip(&all).filter_map(timed).unzip();
                timeline::scale(&times, &sums_ms).is_some()
            }
            None => {
                let full = all.iter().filter(|it| it.len() > packets.last - first);
                let twins = several().filter(|it| it[0] == it[1]);
                headings[first + 1].text.is_empty()
                    && 10 * full.count() <= 8 * all.len()
                    && 2 * twins.count() < several().count()
            }
        };
        is_found.then_some(packets)
    }

    fn milliseconds(self, row: &Row) -> Vec<f64> {
        let texts = self.intervals(row).unwrap_or_default();
        texts.into_iter().filter_map(milliseconds).collect()
    }

    /// A row's intervals, unless it is an ordinary row.
    pub(crate) fn intervals(self, row: &Row) -> Option<Vec<&str>> {
        if self.first == self.last {
            return list(row.text(self.first), self.commas);
        }
        let cells = (self.first..=self.last).map(|column| row.text(column).trim_matches(WRAPPING));
        let is_kept = |text: &&str| !text.is_empty() && !is_padding(text) && *text != "0";
        Some(cells.filter(is_kept).collect())
    }
}

/// What a printed list has around its values.
const WRAPPING: [char; 5] = ['[', ']', '(', ')', '\''];

/// A packet of fixed length fills its spare places so.
fn is_padding(text: &str) -> bool {
    ["65535", "65.535"].contains(&text) || Cell::parse(text) == Cell::Missing
}

fn milliseconds(text: &str) -> Option<f64> {
    let value = Cell::parse(text.trim_matches(WRAPPING)).number()?.value;
    let is_seconds = value < 10.0 && text.contains(['.', ',']);
    Some(if is_seconds { value * 1e3 } else { value })
}

fn are_alike(intervals_ms: &[f64]) -> bool {
    intervals_ms.iter().all(|ms| PLAUSIBLE_MS.contains(ms))
        && (intervals_ms.windows(2)).all(|two| (0.7..1.4).contains(&(two[1] / two[0])))
}

/// Whether the cells that are `marked`, such as `869,827`, are lists of intervals. Decimals and
/// thousands take any value, and those of a column are not all like the numbers before them.
fn holds_lists(rows: &[&Row], column: usize, marked: impl Fn(&str) -> bool) -> bool {
    let texts = rows.iter().map(|row| row.text(column));
    let cells = Vec::from_iter(texts.filter(|text| marked(text)));
    let is_list = |text: &&&str| {
        let parts = list(text, true).map(|parts| parts.into_iter().filter_map(milliseconds));
        parts.is_some_and(|parts| are_alike(&Vec::from_iter(parts)))
    };
    let (count, lists) = (cells.len(), cells.iter().filter(is_list).count());
    // A few decimals can be so by chance, where every line has them.
    lists > 0 && 10 * lists >= 8 * count && (count >= 20 || 2 * count < rows.len())
}

/// The intervals in a cell such as `812 790`, `812|790` or `(0.812, 0.79, None)`.
fn list(text: &str, commas: bool) -> Option<Vec<&str>> {
    let is_wrapped = text.starts_with(['[', '(']) || text.ends_with([']', ')']);
    let is_mark =
        |c: char| matches!(c, ' ' | ';' | '|' | '/') || (c == ',' && (is_wrapped || commas));
    if !is_wrapped && !text.contains(is_mark) {
        return None;
    }
    let mut parts: Vec<&str> = (text.split(is_mark))
        .map(|part| part.trim_end_matches(',').trim_matches(WRAPPING))
        .filter(|part| !part.is_empty())
        .take(MAX_LISTED + 1)
        .collect();
    let is_listed = (is_wrapped || parts.len() > 1) && parts.len() <= MAX_LISTED;
    parts.retain(|part| !is_padding(part));
    // In `1 114` the space is for thousands.
    let is_interval = |part: &&str| part.len() >= 3 && part.parse::<f64>().is_ok();
    (is_listed && parts.iter().all(is_interval)).then_some(parts)
}
