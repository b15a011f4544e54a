//! Which character separates a file's cells.

use tacho_beats::PLAUSIBLE_MS;

use super::heading::{Heading, Role};
use super::row::{Cell, Delimiter, Row, comment};
use crate::{ReadError, ReadOptions};

/// In order of preference, where several split the lines equally well.
const CANDIDATES: [Delimiter; 7] = [
    Delimiter::None,
    Delimiter::Char('\t'),
    Delimiter::Char(';'),
    Delimiter::Char('|'),
    Delimiter::Char(','),
    Delimiter::Spaces,
    Delimiter::List,
];
const JUDGED_LINES: usize = 300;
const JUDGED_BYTES: usize = 4096;

#[derive(Debug, Clone, Copy)]
pub(super) struct Dialect {
    pub delimiter: Delimiter,
    /// A spreadsheet that opened the file as one column has put each whole line in quotes.
    pub wrapped: bool,
}

impl Dialect {
    pub(super) fn detect(lines: &[String], options: &ReadOptions) -> Result<Self, ReadError> {
        let mut judged = judged_lines(lines);
        let is_wrapped = |line: &&String| {
            line.starts_with('"')
                && CANDIDATES
                    .iter()
                    .all(|&delimiter| Row::split(line, delimiter).len() == 1)
                && Row::split(line, Delimiter::None).cell(0) == Cell::Text
        };
        let wrapped = 5 * judged.iter().filter(is_wrapped).count() > judged.len();
        if wrapped {
            judged = judged.iter().map(|line| unwrap(line)).collect();
        }
        let total = |delimiter| {
            judged
                .iter()
                .map(|line| score(line, delimiter))
                .sum::<usize>()
        };
        let best = CANDIDATES
            .into_iter()
            .rev()
            .max_by_key(|&delimiter| total(delimiter));
        let delimiter = match best {
            Some(Delimiter::None) if lack_first_cell(&judged) => Delimiter::Char(','),
            Some(Delimiter::None) | None => match beside_notes(lines, &judged) {
                Some(delimiter) => delimiter,
                None => two_columns(lines, options)?,
            },
            Some(Delimiter::Char(',')) if are_times(&judged) => Delimiter::None,
            Some(delimiter) => delimiter,
        };
        Ok(Self { delimiter, wrapped })
    }
}

/// The lines that are surest to be values: late ones, and those that start with a number.
fn judged_lines(lines: &[String]) -> Vec<String> {
    let has_digit = |line: &&str| line.contains(|c: char| c.is_ascii_digit());
    let is_comment = |line: &&str| comment(line).is_some();
    let mut lines: Vec<&str> = lines
        .iter()
        .map(|line| shortened(line))
        .filter(has_digit)
        .filter(|line| !is_comment(line))
        .collect();
    let is_worded = |line: &&str| {
        line.trim_start_matches(['"', ' '])
            .starts_with(char::is_alphabetic)
    };
    if 3 * lines.iter().filter(|line| !is_worded(line)).count() >= lines.len() {
        lines.retain(|line| !is_worded(line));
    }
    let count = (lines.len() - lines.len() / 4).min(JUDGED_LINES);
    lines[lines.len() - count..]
        .iter()
        .map(|&line| line.to_owned())
        .collect()
}

/// `10:00:00,812` is a time and an interval, unless some line has a fraction such as `,045`.
fn are_times(lines: &[String]) -> bool {
    let is_time =
        |line: &String| matches!(Row::split(line, Delimiter::None).cell(0), Cell::Time(_));
    let is_padded = |line: &String| {
        line.rsplit_once(",0")
            .is_some_and(|(_, rest)| !rest.trim().is_empty())
    };
    lines.iter().all(is_time) && lines.iter().any(is_padded)
}

pub(super) fn unwrap(line: &str) -> String {
    Row::split(line, Delimiter::None).text(0).to_owned()
}

/// The start of a long line, cut before a value.
fn shortened(line: &str) -> &str {
    if line.len() <= JUDGED_BYTES {
        return line;
    }
    let start = &line[..line.floor_char_boundary(JUDGED_BYTES)];
    let cut = [';', '\t', ' ', ',']
        .iter()
        .find_map(|&mark| start.rfind(mark).filter(|&at| at > 100));
    start[..cut.unwrap_or(start.len())].trim_end_matches(',')
}

/// How well a delimiter turns a line into values.
fn score(line: &str, delimiter: Delimiter) -> usize {
    let row = Row::split(line, delimiter);
    let cells: Vec<Cell> = row.cells().collect();
    let is_number = |cell: &Cell| matches!(cell, Cell::Number(_));
    let is_time = |cell: &Cell| matches!(cell, Cell::Time(_));
    // A wrong delimiter leaves pieces of values stuck together, or tears the decimals off a time.
    let garbled = row.texts().zip(&cells).any(|(text, cell)| {
        let stuck = *cell == Cell::Text && text.starts_with(|c: char| c.is_ascii_digit());
        stuck && text.contains([',', ';', '\t', '|'])
    });
    let found = match (cells.iter().any(is_number), cells.iter().any(is_time)) {
        (true, _) => 8,
        (false, true) => 4,
        (false, false) => return 0,
    };
    // `812,5 790,5` and `812,5, 790,5` are lists, although commas would split them into numbers too.
    let is_list = cells.len() > 1
        && cells.iter().all(is_number)
        && row.texts().any(|text| text.contains(','));
    let bonus = match delimiter {
        Delimiter::Spaces => is_list,
        Delimiter::List => is_list && cells.len() > 3,
        _ => false,
    };
    found + 2 * usize::from(!garbled) + usize::from(bonus)
}

/// `,916` and `,1010` are intervals after an empty cell. As decimals the second would be 0.101 s.
fn lack_first_cell(lines: &[String]) -> bool {
    let is_interval = |line: &&String| {
        let number = line
            .strip_prefix(',')
            .and_then(|rest| rest.trim().parse().ok());
        number.is_some_and(|ms| PLAUSIBLE_MS.contains(&ms))
    };
    let has_whole_part = |line: &String| line.starts_with(|c: char| c.is_ascii_digit());
    2 * lines.iter().filter(is_interval).count() > lines.len() && !lines.iter().any(has_whole_part)
}

/// The delimiter of a column of values that has notes beside a few of them. A spreadsheet ends each
/// line at its last cell, so the other lines do not show it.
fn beside_notes(lines: &[String], judged: &[String]) -> Option<Delimiter> {
    let mut marks = ['\t', ';'].into_iter();
    let mark = marks.find(|&mark| lines.iter().any(|line| line.trim().contains(mark)))?;
    let delimiter = Delimiter::Char(mark);
    let typical = Row::split(judged.get(judged.len() / 2)?, delimiter);
    let column = typical.width().checked_sub(1)?;
    let level = typical.cell(column).number()?.value;
    let is_annotated = |line: &&String| {
        let row = Row::split(shortened(line), delimiter);
        let is_near = row
            .cell(column)
            .number()
            .is_some_and(|number| (0.4..2.5).contains(&(number.value / level)));
        is_near && !row.is_comment && row.texts().filter(|text| !text.is_empty()).count() > 1
    };
    // The first line may be a title that starts with a number.
    lines.iter().skip(1).find(is_annotated).map(|_| delimiter)
}

/// Lines such as `1,812` and `1 114` are one number or two. They are two only on evidence.
fn two_columns(lines: &[String], options: &ReadOptions) -> Result<Delimiter, ReadError> {
    let is_value = |line: &&String| {
        let row = Row::split(line, Delimiter::None);
        !row.is_comment && matches!(row.cell(0), Cell::Number(_))
    };
    let above = lines.iter().take_while(|line| !is_value(line));
    let heading = above.filter(|line| !line.trim().is_empty()).last();
    if !lines.iter().any(|line| line.contains([',', ' ', '\t'])) {
        return Ok(Delimiter::None);
    }
    for delimiter in [Delimiter::Char(','), Delimiter::Spaces] {
        let rows: Vec<Row> = lines
            .iter()
            .filter(is_value)
            .map(|line| Row::split(line, delimiter))
            .collect();
        let pair = |row: &Row| {
            let padded =
                row.text(1).len() > 1 && row.text(1).starts_with('0') && !row.text(1).contains('.');
            let values = row.cell(0).number().zip(row.cell(1).number());
            values.filter(|_| !padded).map(|(a, b)| (a.value, b.value))
        };
        let pairs: Vec<(f64, f64)> = rows.iter().filter_map(pair).collect();
        // The last line may be cut short.
        if pairs.is_empty() || pairs.len() + usize::from(rows.len() > 10) < rows.len() {
            continue;
        }
        let headed = heading.is_some_and(|line| {
            // `RR, resting` and `RR export` are titles; then the lines below hold decimals or thousands.
            let row = Row::split(line, delimiter);
            let both_known = row
                .texts()
                .all(|text| Heading::parse(text).role != Role::Unknown);
            // No title ends in a bare `power`.
            let has_power = Heading::parse(row.text(1)).role == Role::Power;
            let is_power = has_power && row.width() == 2 && !row.text(1).contains(' ');
            is_power || names_two(&row) && (both_known || !line.contains(' '))
        });
        // No interval needs two marks for thousands.
        let wide = rows
            .iter()
            .all(|row| row.width() > 2 && row.width() == rows[0].width());
        if headed || wide || related(&pairs) || options.column.as_deref() == Some("2") {
            return Ok(delimiter);
        }
        let same = pairs.iter().all(|&(a, b)| a == pairs[0].0 && b >= 500.0);
        if same
            && pairs[0].0 == 1.0
            && pairs.len() >= 8
            && options.column.is_none()
            && options.unit.is_none()
        {
            return Err(ReadError::invalid(
                "each line is either one very long interval or two columns; set `column` to 1 for \
                 one number a line, or to 2 for the second column",
            )
            .asking("column", ["1", "2"]));
        }
    }
    Ok(Delimiter::None)
}

/// Whether a row is two headings, and not one with its unit, or a title with a comma in it.
fn names_two(row: &Row) -> bool {
    let headings: Vec<Heading> = row.texts().map(Heading::parse).collect();
    let [a, b] = &headings[..] else {
        return false;
    };
    let is_pair = |known: &Heading, other: &Heading| {
        known.role != Role::Unknown
            && known.is_plain()
            && (other.is_plain() || !other.text.contains(' '))
    };
    let is_phrase =
        a.role == b.role || b.is_only_unit || b.text.contains(|c: char| c.is_ascii_digit());
    !is_phrase && (is_pair(a, b) || is_pair(b, a))
}

/// Whether the two halves of the lines behave as columns that people put side by side.
fn related(pairs: &[(f64, f64)]) -> bool {
    let mostly = |count: usize, of: usize| of >= 2 && count * 10 >= of * 9;
    let steps = |test: fn((f64, f64), (f64, f64)) -> bool| {
        mostly(
            pairs.windows(2).filter(|w| test(w[0], w[1])).count(),
            pairs.len() - 1,
        )
    };
    let rows = |test: fn(f64, f64) -> bool| {
        mostly(pairs.iter().filter(|p| test(p.0, p.1)).count(), pairs.len())
    };
    let interval = |ms: &f64| PLAUSIBLE_MS.contains(ms);
    let counted = pairs.len() > 2 && pairs.windows(2).all(|w| w[1].0 - w[0].0 == 1.0);
    let in_seconds = steps(|a, b| b.0 > a.0) && pairs.iter().any(|(a, _)| a.fract() != 0.0);
    let timed = steps(|a, b| b.0 - a.0 > 100.0 && (b.0 - a.0 == a.1 || b.0 - a.0 == b.1));
    let rates = rows(|a, b| (a * b / 60_000.0 - 1.0).abs() < 0.15);
    let many = pairs.len() >= 8 || pairs.len() == 1;
    // Decimals spread over their whole range; a second column of intervals or of flags does not.
    let second_intervals =
        pairs.iter().all(|(_, b)| interval(b)) && pairs.iter().any(|(a, _)| *a > 2.0);
    let flags = pairs.iter().all(|(a, b)| interval(a) && *b <= 1.0);
    counted || in_seconds || timed || rates || flags || (many && second_intervals)
}
