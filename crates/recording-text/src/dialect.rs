//! Which character separates a file's cells. The same comma may be a decimal mark instead.

use std::fmt;

use tacho_recording_core::{ReadError, ReadOptions};

use crate::evidence::Bearing::{Doubts, Excludes, Shown};
use crate::evidence::{self, Candidate, Evidence, Finding, Setting};
use crate::halves::Halves;
use crate::heading::{Heading, Role};
use crate::instrument::labchart;
use crate::row::{Cell, Delimiter, Row, comment};

const COMMA: Delimiter = Delimiter::Char(',');
/// Of several that the evidence does not tell apart, the first is taken.
const DELIMITERS: [(Delimiter, &str); 7] = [
    (Delimiter::None, "one value a line"),
    (Delimiter::Char('\t'), "cells between tabs"),
    (Delimiter::Char(';'), "cells between semicolons"),
    (Delimiter::Char('|'), "cells between bars"),
    (COMMA, "cells between commas"),
    (Delimiter::Spaces, "cells between spaces"),
    (Delimiter::List, "a list with decimal commas"),
];
const JUDGED_LINES: usize = 300;
const JUDGED_BYTES: usize = 4096;

type Rule = fn(&Split) -> Finding;
const RULES: [(&str, Rule); 5] = [
    ("values", gives_values),
    ("decimals of a time", decimals_of_time),
    ("decimals in a list", decimals_in_list),
    ("two headings", two_headings),
    ("two series", two_series),
];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Dialect {
    pub delimiter: Delimiter,
    /// A spreadsheet that opened the file as one column has put each whole line in quotes.
    pub wrapped: bool,
    /// Whether LabChart's header may come again among the values.
    pub has_blocks: bool,
}

/// The lines as one delimiter splits them.
struct Split<'a> {
    delimiter: Delimiter,
    name: &'static str,
    judged: &'a [String],
    /// The lines that give a number and nothing garbled, those that give a number, and a time.
    counts: [usize; 3],
    /// For one value a line: how else lines such as `1,812` and `1 114` can be seen.
    halves: Option<Halves>,
    options: &'a ReadOptions,
}

impl Dialect {
    pub(crate) fn detect(
        lines: &[String],
        options: &ReadOptions,
        log: &mut Vec<Evidence>,
    ) -> Result<Self, ReadError> {
        let mut judged = judged_lines(lines);
        let is_wrapped = |line: &&String| {
            line.starts_with('"')
                && DELIMITERS
                    .iter()
                    .all(|it| Row::split(line, it.0).len() == 1)
                && Row::split(line, Delimiter::None).cell(0) == Cell::Text
        };
        let wrapped = 5 * judged.iter().filter(is_wrapped).count() > judged.len();
        if wrapped {
            judged = judged.iter().map(|line| unwrap(line)).collect();
        }
        let noted = beside_notes(lines, &judged);
        let halves = || {
            [COMMA, Delimiter::Spaces]
                .into_iter()
                .find_map(|mark| Halves::of(lines, mark))
        };
        let split = |(delimiter, name)| {
            let is_whole = delimiter == Delimiter::None;
            let splits = |line: &String| {
                let (row, whole) = (
                    Row::split(line, delimiter),
                    Row::split(line, Delimiter::None),
                );
                !row.texts()
                    .filter(|text| !text.is_empty())
                    .eq(whole.texts())
            };
            let counts = (is_whole || noted == Some(delimiter) || judged.iter().any(splits))
                .then(|| count_values(&judged, delimiter))?;
            let is_number = is_whole && 2 * counts[1] > judged.len();
            Some(Split {
                delimiter,
                name,
                judged: &judged,
                counts,
                halves: is_number.then(halves).flatten(),
                options,
            })
        };
        let splits = DELIMITERS.into_iter().filter_map(split);
        let mut all = Candidate::weigh(splits, &RULES, &[("more values", more_values)], options);
        let notes = (Excludes, "a few values have notes beside them");
        all[0].note("notes beside", noted.map(|_| notes));
        // A column and its halves can leave nothing standing only in a file that is neither.
        let delimiter = match all.iter().any(Candidate::is_possible) {
            true => evidence::choose(all, log)?.reading.delimiter,
            false => Delimiter::None,
        };
        Ok(Self {
            delimiter,
            wrapped,
            has_blocks: labchart(lines).is_some(),
        })
    }
}

impl evidence::Reading for Split<'_> {
    fn answer(&self, setting: Setting) -> String {
        let is_second = setting == Setting::Column && self.delimiter != Delimiter::None;
        (1 + u8::from(is_second)).to_string()
    }

    fn is_same(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Display for Split<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The lines that are surest to be values: late ones, and those that start with a number.
fn judged_lines(lines: &[String]) -> Vec<String> {
    let has_value =
        |line: &&str| line.contains(|c: char| c.is_ascii_digit()) && comment(line).is_none();
    let mut lines: Vec<&str> = lines
        .iter()
        .map(|line| shortened(line))
        .filter(has_value)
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

pub(crate) fn unwrap(line: &str) -> String {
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

fn count_values(lines: &[String], delimiter: Delimiter) -> [usize; 3] {
    let mut counts = [0; 3];
    for row in lines.iter().map(|line| Row::split(line, delimiter)) {
        // A packet's intervals may have a mark of their own, as in `10:00:01,72,812|790`.
        let is_packet = |text: &str| {
            let is_interval = |part: &str| part.len() >= 3 && part.parse::<f64>().is_ok();
            row.len() > 1 && text.split(['|', ';']).all(is_interval)
        };
        let cell = |text| match Cell::parse(text) {
            Cell::Text if is_packet(text) => Cell::List,
            cell => cell,
        };
        let cells: Vec<Cell> = row.texts().map(cell).collect();
        let has_number = (cells.iter()).any(|cell| matches!(cell, Cell::Number(_) | Cell::List));
        // A wrong delimiter leaves pieces of values stuck together.
        let is_garbled = row.texts().zip(&cells).any(|(text, cell)| {
            *cell == Cell::Text
                && text.starts_with(|c: char| c.is_ascii_digit())
                && text.contains([',', ';', '\t', '|'])
        });
        counts[0] += usize::from(has_number && !is_garbled);
        counts[1] += usize::from(has_number);
        counts[2] +=
            usize::from(!has_number && cells.iter().any(|cell| matches!(cell, Cell::Time(_))));
    }
    counts
}

fn gives_values(_: &Split) -> Finding {
    Some((Shown, "the lines can be split so"))
}

fn more_values(this: &Candidate<Split>, other: &Candidate<Split>) -> Finding {
    (other.reading.counts > this.reading.counts && other.is_possible()).then_some((
        Excludes,
        "another separator gives values in more of the lines",
    ))
}

/// `10:00:00,812` is a time and an interval, unless some line has a fraction such as `,045`.
fn decimals_of_time(it: &Split) -> Finding {
    let is_time =
        |line: &String| matches!(Row::split(line, Delimiter::None).cell(0), Cell::Time(_));
    let is_padded = |line: &String| {
        line.rsplit_once(",0")
            .is_some_and(|(_, rest)| !rest.trim().is_empty())
    };
    (it.delimiter == COMMA && it.judged.iter().all(is_time) && it.judged.iter().any(is_padded))
        .then_some((Excludes, "the commas are the decimal marks of times"))
}

/// Commas would split `812,5 790,5` and `812,5, 790,5` into numbers too.
fn decimals_in_list(it: &Split) -> Finding {
    let is_list = |line: &String, delimiter, least: usize| {
        let row = Row::split(line, delimiter);
        row.width() >= least
            && row.texts().any(|text| text.contains(','))
            && row.cells().all(|cell| matches!(cell, Cell::Number(_)))
    };
    let lists = || {
        (it.judged.iter())
            .filter(|line| is_list(line, Delimiter::Spaces, 2) || is_list(line, Delimiter::List, 4))
    };
    (it.delimiter == COMMA && 2 * lists().count() > it.judged.len())
        .then_some((Excludes, "the commas are decimal marks in a list"))
}

/// The delimiter of a column of values that has notes beside a few of them. A spreadsheet ends each
/// line at its last cell, so the other lines do not show it.
fn beside_notes(lines: &[String], judged: &[String]) -> Option<Delimiter> {
    let middle = judged.get(judged.len() / 2)?;
    let level = Row::split(middle, Delimiter::None).cell(0).number()?.value;
    let mark = ['\t', ';']
        .into_iter()
        .find(|&mark| lines.iter().any(|line| line.trim().contains(mark)))?;
    let delimiter = Delimiter::Char(mark);
    let column = Row::split(middle, delimiter).width().checked_sub(1)?;
    let is_annotated = |line: &String| {
        let row = Row::split(shortened(line), delimiter);
        let is_near = (row.cell(column).number())
            .is_some_and(|number| (0.4..2.5).contains(&(number.value / level)));
        is_near && !row.is_comment && row.texts().filter(|text| !text.is_empty()).count() > 1
    };
    // The first line may be a title that starts with a number.
    lines.iter().skip(1).any(is_annotated).then_some(delimiter)
}

fn two_headings(it: &Split) -> Finding {
    let is_named = it.halves.as_ref()?.above.iter().any(names_two);
    is_named.then_some((Excludes, "two headings stand above the values"))
}

/// Whether a row is two headings or two units, and not one with its unit, or a title with a comma
/// in it such as `RR, resting`.
fn names_two((row, has_space): &(Row, bool)) -> bool {
    let headings: Vec<Heading> = row.texts().map(Heading::parse).collect();
    let [a, b] = &headings[..] else {
        return false;
    };
    let is_known = |it: &Heading| it.role != Role::Unknown;
    let is_pair = |known: &Heading, other: &Heading| {
        is_known(known) && known.is_plain && (other.is_plain || !other.text.contains(' '))
    };
    let is_phrase =
        a.role == b.role || b.is_only_unit || b.text.contains(|c: char| c.is_ascii_digit());
    // No title ends in a bare `power`.
    (a.is_only_unit && b.is_only_unit && a.text != "in")
        || (b.role == Role::Power && !b.text.contains(' '))
        || (!is_phrase
            && (is_pair(a, b) || is_pair(b, a))
            && (!has_space || (is_known(a) && is_known(b))))
}

fn two_series(it: &Split) -> Finding {
    let halves = it.halves.as_ref().filter(|halves| halves.is_throughout)?;
    if it.options.column.as_deref() == Some("2") {
        return Some((Excludes, "the option `column` names a second column"));
    }
    let is_long = |&(a, b): &(f64, f64)| a == 1.0 && b >= 500.0;
    let is_open =
        halves.pairs.len() >= 8 && halves.pairs.iter().all(is_long) && it.options.unit.is_none();
    (halves.relation().map(|text| (Excludes, text))).or(is_open.then_some((
        Doubts(Setting::Column),
        "each line is either one very long interval (column 1) or has a second column (2)",
    )))
}
