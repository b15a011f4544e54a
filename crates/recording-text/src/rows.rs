//! A table's rows, one in memory at a time.

use std::path::Path;

use tacho_beats::MAX_BEATS;
use tacho_recording_core::decode::Lines;
use tacho_recording_core::{ReadError, ReadOptions};

use crate::dialect;
use crate::dialect::Dialect;
use crate::instrument::is_block_header;
use crate::packets::Packets;
use crate::row::{Cell, Row};

/// The most lines that one quoted cell may span.
const QUOTED_LINES: usize = 50;

/// The value of `column` that reads every cell, line by line.
pub(crate) const ALL_COLUMNS: &str = "all";

pub(crate) fn is_all(options: &ReadOptions) -> bool {
    (options.column.as_deref()).is_some_and(|name| name.eq_ignore_ascii_case(ALL_COLUMNS))
}

/// The direction in which a table's series run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Down,
    /// One series, along the lines.
    Across,
    /// This many series, each on a line that starts with its heading.
    Turned(usize),
    /// Down, with several intervals in some rows.
    Batched(Packets),
}

impl Flow {
    pub(crate) fn of(rows: &[&Row], options: &ReadOptions) -> Self {
        let is_labelled = |row: &&Row| {
            row.cell(0) == Cell::Text
                && row.width() > 2 * rows.len() + 1
                && row.cells().skip(1).all(|cell| cell != Cell::Text)
        };
        let all = is_all(options);
        if rows.len() <= 8 && rows.iter().all(is_labelled) && !all {
            Self::Turned(rows.len())
        } else if all || (rows.len() == 1 && rows[0].width() > 2) || is_wrapped_list(rows) {
            Self::Across
        } else {
            Self::Down
        }
    }
}

/// Whether the lines are one list, broken at a margin: the last line is shorter than the others,
/// and each line goes on from the end of the one before rather than from the cell above.
fn is_wrapped_list(rows: &[&Row]) -> bool {
    let [first, .., last] = rows else {
        return false;
    };
    if first.width() < 5
        || rows
            .iter()
            .any(|row| row.cells().any(|cell| !matches!(cell, Cell::Number(_))))
    {
        return false;
    }
    let value =
        |row: &Row, column: usize| row.cell(column).number().map_or(0.0, |number| number.value);
    let (mut along, mut down) = (0.0, 0.0);
    for pair in rows.windows(2) {
        along += (value(pair[1], 0) - value(pair[0], pair[0].width() - 1)).abs();
        down += (value(pair[1], 0) - value(pair[0], 0)).abs();
    }
    let level = value(first, 0);
    let is_level =
        (0..first.width()).all(|column| (0.5..2.0).contains(&(value(first, column) / level)));
    last.width() < first.width() && is_level && along <= 2.0 * down
}

/// The lines of a file that hold anything, split into cells.
pub(crate) struct Source {
    lines: Lines,
    dialect: Dialect,
    pub row: Row,
}

impl Source {
    pub(crate) fn open(path: &Path, dialect: Dialect) -> Result<Self, ReadError> {
        Ok(Self {
            lines: Lines::open(path)?,
            dialect,
            row: Row::default(),
        })
    }

    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        let delimiter = self.dialect.delimiter;
        self.row.header.clear();
        while let Some((number, line)) = self.lines.next_line()? {
            self.row.line = number;
            if self.dialect.has_blocks && is_block_header(line) {
                self.row.header.truncate(32);
                self.row.header.push(line.to_owned());
                continue;
            }
            if self.dialect.wrapped {
                self.row.fill(&dialect::unwrap(line), delimiter);
            } else if !self.row.fill(line, delimiter) {
                let start = line.to_owned();
                self.finish_quote(start)?;
            }
            if self.row.len() > 2 * MAX_BEATS {
                return Err(ReadError::too_many_beats().at_line(number));
            }
            if self.row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn finish_quote(&mut self, mut text: String) -> Result<(), ReadError> {
        for read in 0..QUOTED_LINES {
            let Some((_, line)) = self.lines.next_line()? else {
                if read > 0 {
                    break;
                }
                // The file was cut inside its last cell.
                self.row.clear();
                return Ok(());
            };
            if text.len() + line.len() > 1 << 20 {
                break;
            }
            text = format!("{text} {line}");
            if self.row.fill(&text, self.dialect.delimiter) {
                return Ok(());
            }
        }
        Err(ReadError::invalid("a quotation mark is never closed").at_line(self.row.line))
    }
}

/// The rows of values, whichever way the table runs.
pub(crate) struct Rows {
    source: Source,
    flow: Flow,
    first_line: usize,
    /// In a long table: the column of kinds, and the one whose rows are given.
    kind: Option<(usize, String)>,
    turned: Vec<Row>,
    /// The rest of the current batch, last first.
    batch: Vec<String>,
    /// The next cell to give, where series run along lines.
    column: usize,
    row: Row,
}

impl Rows {
    pub(crate) fn new(
        source: Source,
        flow: Flow,
        first_line: usize,
        kind: Option<(usize, String)>,
    ) -> Result<Self, ReadError> {
        let mut rows = Self {
            source,
            flow,
            first_line,
            kind,
            turned: Vec::new(),
            batch: Vec::new(),
            column: 0,
            row: Row::default(),
        };
        if let Flow::Turned(count) = flow {
            while rows.advance()? {
                let row = &rows.source.row;
                if row.cells().skip(1).any(|cell| cell.number().is_some()) {
                    if rows.turned.len() == count {
                        return Err(ReadError::invalid(
                            "a table that runs across has too many rows",
                        )
                        .at_line(row.line));
                    }
                    rows.turned.push(row.clone());
                }
            }
            rows.column = 1;
        }
        Ok(rows)
    }

    fn advance(&mut self) -> Result<bool, ReadError> {
        while self.source.advance()? {
            let row = &self.source.row;
            let is_of_kind = self
                .kind
                .as_ref()
                .is_none_or(|(column, kind)| row.text(*column) == kind);
            if row.line >= self.first_line && !row.is_comment && is_of_kind {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn next(&mut self) -> Result<Option<&Row>, ReadError> {
        self.row.clear();
        match self.flow {
            Flow::Down => return Ok(self.advance()?.then_some(&self.source.row)),
            Flow::Batched(packets) => {
                if self.batch.is_empty() {
                    if !self.advance()? {
                        return Ok(None);
                    }
                    let Some(batch) = packets.intervals(&self.source.row) else {
                        return Ok(Some(&self.source.row));
                    };
                    self.batch = batch.into_iter().rev().map(str::to_owned).collect();
                }
                let interval = self.batch.pop().unwrap_or_default();
                self.row.line = self.source.row.line;
                for (column, text) in self.source.row.texts().enumerate() {
                    self.row.push(match column {
                        _ if column == packets.first => &interval,
                        _ if (packets.first..=packets.last).contains(&column) => "",
                        _ => text,
                    });
                }
            }
            Flow::Across => {
                while self.source.row.text(self.column).is_empty() {
                    self.column += 1;
                    if self.column >= self.source.row.len() {
                        if !self.advance()? {
                            self.source.row.clear();
                            return Ok(None);
                        }
                        self.column = 0;
                    }
                }
                self.row.line = self.source.row.line;
                self.row.push(self.source.row.text(self.column));
            }
            Flow::Turned(_) => {
                if self.turned.iter().all(|row| self.column >= row.len()) {
                    return Ok(None);
                }
                self.row.line = self.first_line;
                for row in &self.turned {
                    self.row.push(row.text(self.column));
                }
            }
        }
        self.column += 1;
        Ok(Some(&self.row))
    }

    /// The number of the last line, once it has been read, if the file ends within it.
    pub(crate) fn unfinished_line(&self) -> Option<usize> {
        self.source.lines.unfinished()
    }

    pub(crate) fn first(mut self, count: usize) -> Result<Vec<Row>, ReadError> {
        let mut rows = Vec::new();
        while rows.len() < count {
            let Some(row) = self.next()? else { break };
            rows.push(row.clone());
        }
        Ok(rows)
    }
}
