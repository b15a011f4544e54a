//! Where a file's table is: its titles, its headings and its first rows.

use std::path::{Path, PathBuf};

use tacho_beats::Notice;
use tacho_recording_core::decode::Lines;
use tacho_recording_core::error::quoted;
use tacho_recording_core::{ReadError, ReadOptions, notices};

use crate::Evidence;
use crate::dialect::Dialect;
use crate::heading::{Heading, Role, is_among};
use crate::instrument::Instrument;
use crate::long::Long;
use crate::packets::Packets;
use crate::row::{Cell, Delimiter, Row};
use crate::rows::{ALL_COLUMNS, Flow, Rows, Source};
use crate::titles::Titles;

/// Enough rows for ten seconds of a waveform at 1 kHz.
const SAMPLE_ROWS: usize = 10_000;
const SAMPLE_BYTES: usize = 2 << 20;
const MAX_COLUMNS: usize = 256;
/// How far down a file its headings may be.
const TITLE_ROWS: usize = 400;

pub(crate) struct Table {
    path: PathBuf,
    dialect: Dialect,
    flow: Flow,
    first_line: usize,
    /// In a long table: the column of kinds, and the one whose rows are read.
    kind: Option<(usize, String)>,
    pub titles: Titles,
    pub instrument: Option<Instrument>,
    /// One for each column; empty where the file has none.
    pub headings: Vec<Heading>,
    /// The first rows of values.
    pub sample: Vec<Row>,
    /// The number of cells past which a row shows that a comma within a number has split it.
    usual_width: Option<usize>,
    pub notice: Option<Notice>,
}

impl Table {
    pub(crate) fn open(
        path: &Path,
        options: &ReadOptions,
        log: &mut Vec<Evidence>,
    ) -> Result<Self, ReadError> {
        let lines = first_lines(path)?;
        let dialect = Dialect::detect(&lines, options, log)?;
        let mut source = Source::open(path, dialect)?;
        let mut rows = Vec::new();
        while source.advance()? && source.row.line <= lines.len() {
            rows.push(source.row.clone());
        }
        let numeric = numeric_columns(&rows);
        let first = first_values(&rows, &numeric).ok_or_else(|| no_values(&rows))?;
        let (above, body) = rows.split_at(first);
        if let Some(row) = above.last().filter(|row| is_mistyped(row, &numeric)) {
            let text = row.texts().find(|text| Cell::parse(text) == Cell::Text);
            return Err(not_a_number(text.unwrap_or_default(), row.line));
        }
        let mut values: Vec<&Row> = body
            .iter()
            .filter(|row| holds_values(row, &numeric))
            .collect();
        let width = values.iter().map(|row| row.width()).max().unwrap_or(1);
        let titles = &lines[..(body[0].line - 1).min(TITLE_ROWS)];
        let mut table = Self {
            path: path.to_owned(),
            dialect,
            flow: Flow::of(&values, options),
            first_line: body[0].line,
            kind: None,
            titles: Titles::read(titles),
            instrument: None,
            headings: Vec::new(),
            sample: Vec::new(),
            usual_width: None,
            notice: None,
        };
        table.headings = match table.flow {
            Flow::Down if width > MAX_COLUMNS => {
                return Err(ReadError::too_large(format!(
                    "the table has more than {MAX_COLUMNS} columns; if all of its cells are one \
                     series, set `column` to `{ALL_COLUMNS}`"
                ))
                .asking("column", [ALL_COLUMNS]));
            }
            Flow::Down | Flow::Batched(_) => {
                // Cells that only some rows have need no heading.
                let lengths = values.iter().map(|row| row.len() as f64);
                let common = tacho_beats::quantile::quantile(lengths, 0.1).unwrap_or(1.0) as usize;
                headings(
                    above,
                    &numeric[..common.min(MAX_COLUMNS)],
                    width,
                    dialect.delimiter,
                )
            }
            Flow::Across => headings(above, &[true], 1, Delimiter::None),
            Flow::Turned(_) => values
                .iter()
                .map(|row| Heading::parse(row.text(0)))
                .collect(),
        };
        if table.flow == Flow::Down {
            table.follow_instrument(titles, values[values.len() / 2].width());
            if let Some(long) = Long::find(&table.headings, &values, || table.rows(), options)? {
                values.retain(|row| row.text(long.kind.0) == long.kind.1);
                table.headings[long.values.0] = long.values.1;
                table.kind = Some(long.kind);
            }
        }
        // A list of intervals is text, and may stand beside no more than a time.
        let has_value = |row: &&Row| !row.is_comment && row.cells().any(is_value);
        let is_of_kind = |row: &&Row| {
            table
                .kind
                .as_ref()
                .is_none_or(|kind| row.text(kind.0) == kind.1)
        };
        let valued = Vec::from_iter(body.iter().filter(has_value).filter(is_of_kind));
        if table.flow == Flow::Down
            && let Some(packets) = Packets::find(&table.headings, &valued)
        {
            table.flow = Flow::Batched(packets);
            if table.headings[packets.first].role == Role::Time {
                table.headings[packets.first] = Heading::default();
            }
        }
        table.notice = above
            .last()
            .filter(|row| may_be_values(row, &body[0], &numeric))
            .map(|row| {
                notices::skipped(format!(
                    "Line {}, just above the values, is no row of numbers, and was skipped.",
                    row.line
                ))
            });
        table.sample = if table.flow == Flow::Down && table.kind.is_none() {
            values.into_iter().cloned().collect()
        } else {
            table.rows()?.first(SAMPLE_ROWS)?
        };
        table.usual_width = table.usual_width();
        table
            .sample
            .iter()
            .try_for_each(|row| table.check_width(row))?;
        Ok(table)
    }

    /// Lets a recorder's header name the columns of a table that is `width` wide.
    fn follow_instrument(&mut self, titles: &[String], width: usize) {
        self.instrument = Instrument::of(titles, &self.headings[..width]);
        let Some(instrument) = &self.instrument else {
            return;
        };
        self.titles.rate_hz = instrument.rate_hz;
        self.titles.start = instrument.start.or(self.titles.start);
        if let Some(times) = width
            .checked_sub(instrument.signals.len())
            .filter(|&times| times < width)
        {
            self.headings[..times].fill(Heading::parse("time"));
            self.headings[times..width].clone_from_slice(&instrument.signals);
        }
    }

    /// Every row from the first value on.
    pub(crate) fn rows(&self) -> Result<Rows, ReadError> {
        let source = Source::open(&self.path, self.dialect)?;
        Rows::new(source, self.flow, self.first_line, self.kind.clone())
    }

    pub(crate) fn check_width(&self, row: &Row) -> Result<(), ReadError> {
        if self
            .usual_width
            .is_none_or(|usual| row.cell(usual).number().is_none())
        {
            return Ok(());
        }
        Err(ReadError::invalid(
            "the row has more cells than the table; if a number holds a comma, put it in quotes or \
             separate the columns with semicolons",
        )
        .at_line(row.line))
    }

    fn usual_width(&self) -> Option<usize> {
        if self.dialect.delimiter != Delimiter::Char(',') || self.flow != Flow::Down {
            return None;
        }
        let named = self
            .headings
            .iter()
            .rposition(|heading| !heading.text.is_empty());
        let lengths = self.sample.iter().map(|row| row.len() as f64);
        let usual = tacho_beats::quantile::quantile(lengths, 0.1)? as usize;
        Some(named.map_or(usual, |last| usual.max(last + 1)))
    }
}

pub(crate) fn not_a_number(text: &str, line: usize) -> ReadError {
    let message = format!(
        "{} is not a number; correct it, or start the line with # to skip it",
        quoted(text)
    );
    ReadError::invalid(message).at_line(line)
}

fn no_values(rows: &[Row]) -> ReadError {
    match rows.iter().find(|row| !row.is_comment) {
        None => ReadError::invalid("the file holds no values"),
        Some(row) => ReadError::invalid(
            "no column of numbers starts here or below; expected RR intervals in ms or seconds",
        )
        .at_line(row.line),
    }
}

fn first_lines(path: &Path) -> Result<Vec<String>, ReadError> {
    let (mut source, mut lines, mut bytes) = (Lines::open(path)?, Vec::new(), 0);
    while lines.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
        let Some((_, line)) = source.next_line()? else {
            break;
        };
        bytes += line.len();
        lines.push(line.to_owned());
    }
    Ok(lines)
}

fn is_value(cell: Cell) -> bool {
    matches!(cell, Cell::Number(_) | Cell::Time(_) | Cell::List)
}

/// The columns that hold values rather than text, judged by the later rows, since titles come first.
fn numeric_columns(rows: &[Row]) -> Vec<bool> {
    let valued: Vec<&Row> = rows
        .iter()
        .filter(|row| !row.is_comment && row.cells().take(MAX_COLUMNS).any(is_value))
        .collect();
    let mut balance = vec![0_i32; MAX_COLUMNS];
    for row in &valued[valued.len() / 4..] {
        for (balance, cell) in balance.iter_mut().zip(row.cells()) {
            *balance += i32::from(is_value(cell)) - i32::from(cell == Cell::Text);
        }
    }
    balance.iter().map(|&balance| balance > 0).collect()
}

/// Whether a row's numeric columns hold values, more than they hold text.
fn holds_values(row: &Row, numeric: &[bool]) -> bool {
    let (values, texts) = tally(row, numeric);
    !row.is_comment && values > texts
}

fn tally(row: &Row, numeric: &[bool]) -> (usize, usize) {
    let cells = row.cells().zip(numeric).filter(|&(_, &numeric)| numeric);
    cells.fold((0, 0), |(values, texts), (cell, _)| {
        (
            values + usize::from(is_value(cell)),
            texts + usize::from(cell == Cell::Text),
        )
    })
}

/// The place of the first row of values. A title can hold a number or a date too, so values above
/// the row of headings, or of another sort than those below, are titles.
fn first_values(rows: &[Row], numeric: &[bool]) -> Option<usize> {
    let places: Vec<usize> = (0..rows.len())
        .filter(|&at| holds_values(&rows[at], numeric))
        .collect();
    let typical = &rows[*places.get(places.len() / 2)?];
    let is_headings = |&at: &usize| {
        let row = &rows[at];
        let is_named = |text| Heading::parse(text).says_something();
        if row.is_comment
            || tally(row, numeric).0 > 0
            || !row.texts().take(MAX_COLUMNS).any(is_named)
        {
            return false;
        }
        let values_above = places.partition_point(|&place| place < at);
        // A report may list its results above its table, each after its name.
        let unnamed = places[..values_above]
            .iter()
            .filter(|&&place| rows[place].cell(0) != Cell::Text || typical.cell(0) == Cell::Text);
        let few_above = unnamed.count() <= 20 && values_above < places.len();
        // Values on both sides that resemble each other are one series, from files that were joined.
        let is_title = || {
            values_above <= 1
                || !resembles(&rows[places[values_above - 1]], &rows[places[values_above]])
        };
        few_above && is_title()
    };
    let after = (0..rows.len().min(TITLE_ROWS))
        .rfind(is_headings)
        .map_or(0, |at| at + 1);
    let is_alike = |row: &Row| {
        let mut pairs = row.cells().zip(typical.cells());
        pairs.all(|pair| !matches!(pair, (Cell::Time(_), Cell::Number(_))))
    };
    places
        .iter()
        .copied()
        .find(|&at| at >= after && is_alike(&rows[at]))
}

fn is_near(a: f64, b: f64) -> bool {
    (1.0 / 3.0..=3.0).contains(&(a / b))
}

fn resembles(a: &Row, b: &Row) -> bool {
    let mut numbers = a
        .cells()
        .zip(b.cells())
        .filter_map(|(a, b)| a.number().zip(b.number()));
    a.width() == b.width() && numbers.any(|(a, b)| is_near(a.value, b.value))
}

/// Whether a row that was taken as a title could be the first row of values, spoiled.
fn may_be_values(row: &Row, first: &Row, numeric: &[bool]) -> bool {
    let is_spoiled = |(text, below): (&str, Cell)| {
        let last_word = text
            .rsplit(' ')
            .next()
            .and_then(|word| Cell::parse(word).number());
        let is_error = text.ends_with('!')
            || text
                .to_lowercase()
                .trim_start_matches('-')
                .starts_with("inf");
        let is_like = last_word
            .zip(below.number())
            .is_some_and(|(a, b)| is_near(a.value, b.value));
        !text.contains([':', '=']) && text.len() < 20 && (is_error || is_like)
    };
    let mut cells = row
        .texts()
        .zip(first.cells())
        .zip(numeric)
        .filter(|&(_, &numeric)| numeric);
    !row.is_comment && row.width() == first.width() && cells.any(|(cell, _)| is_spoiled(cell))
}

/// Whether the row above the values is their first, with a slip in it, and no heading.
fn is_mistyped(row: &Row, numeric: &[bool]) -> bool {
    let slip = |text: &str| {
        let digits = text.chars().filter(char::is_ascii_digit).count();
        let short =
            text.len() <= 8 && digits >= 2 && text.len() == digits + 1 + text.matches('.').count();
        short && text.starts_with(|c: char| c.is_ascii_digit()) && !text.ends_with(['h', 'H'])
    };
    let mut cells = row.texts().zip(numeric).filter(|&(_, &numeric)| numeric);
    let mut slips = 0;
    let rest_are_values = cells.all(|(text, _)| match Cell::parse(text) {
        Cell::Text => {
            slips += 1;
            slip(text)
        }
        _ => true,
    });
    !row.is_comment && rest_are_values && slips == 1
}

/// The nearest row above the values that names the columns, with the row of units under it.
fn headings(above: &[Row], numeric: &[bool], width: usize, delimiter: Delimiter) -> Vec<Heading> {
    let needed = numeric
        .iter()
        .rposition(|&numeric| numeric)
        .map_or(1, |last| last + 1)
        .min(width);
    let candidates: Vec<Vec<String>> = above
        .iter()
        .rev()
        .take(TITLE_ROWS)
        .filter(|row| row.texts().any(|text| text.contains(char::is_alphabetic)))
        // Shimmer says between the names and the units whether each column is calibrated.
        .filter(|row| !row.texts().all(|text| is_among(text, "CAL RAW UNCAL")))
        .filter_map(|row| names(row, needed, width, delimiter))
        .take(3)
        .collect();
    let parsed = |names: &[String]| {
        names
            .iter()
            .map(|name| Heading::parse(name))
            .collect::<Vec<_>>()
    };
    let telling = candidates
        .iter()
        .position(|names| parsed(names).iter().any(Heading::says_something));
    let at = telling.unwrap_or(0);
    let mut names = candidates.get(at).cloned().unwrap_or_default();
    let is_units = parsed(&names).iter().any(|heading| heading.is_only_unit);
    if let Some(upper) = candidates.get(at + 1).filter(|_| is_units) {
        for (unit, name) in names.iter_mut().zip(upper) {
            *unit = format!("{name} {unit}").trim().to_owned();
        }
    }
    names.resize(width.max(names.len()), String::new());
    parsed(&names)
}

/// A row's cells as one name for each column, when they can be.
fn names(row: &Row, needed: usize, width: usize, delimiter: Delimiter) -> Option<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for text in row.texts().take(MAX_COLUMNS) {
        let continues = delimiter == Delimiter::Spaces
            && row.width() > width
            && (text.starts_with(['(', '[', '#']) || Heading::parse(text).is_only_unit);
        match names.last_mut() {
            Some(name) if continues => *name = format!("{name} {text}"),
            _ => names.push(text.to_owned()),
        }
    }
    match delimiter {
        Delimiter::Spaces => (names.len() == width).then_some(names),
        _ => (row.len() >= needed && (needed == 1 || names.len() > 1)).then_some(names),
    }
}
