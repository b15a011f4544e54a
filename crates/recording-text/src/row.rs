//! One line of a table, split into cells.

use crate::number::Number;
use crate::stamp::Stamp;

/// What separates the cells of a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Delimiter {
    /// Each line is one cell.
    None,
    Char(char),
    Spaces,
    /// A comma and a space, between numbers that hold commas themselves.
    List,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cell {
    Empty,
    /// `NaN` and its like.
    Missing,
    Number(Number),
    Time(Stamp),
    /// Numbers in brackets, or FIT's padded list between bars.
    List,
    Text,
}

const MISSING: [&str; 12] = [
    "nan", "na", "n/a", "#n/a", "#nv", "<na>", "null", "none", "-", "--", ".", "?",
];

impl Cell {
    pub fn parse(text: &str) -> Self {
        if text.is_empty() {
            Self::Empty
        } else if let Some(number) = Number::parse(without_name(text)) {
            Self::Number(number)
        } else if let Some(stamp) = Stamp::parse(text) {
            Self::Time(stamp)
        } else if MISSING.iter().any(|word| text.eq_ignore_ascii_case(word)) {
            Self::Missing
        } else if is_list(text) {
            Self::List
        } else {
            Self::Text
        }
    }

    /// The number, or the time in seconds.
    pub fn number(self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(number),
            Self::Time(stamp) => stamp.on_scale().map(Number::exactly),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Row {
    pub line: usize,
    pub is_comment: bool,
    /// The lines of a LabChart header just above it, where it starts a block.
    pub header: Vec<String>,
    text: String,
    ends: Vec<u32>,
}

impl Row {
    pub fn split(line: &str, delimiter: Delimiter) -> Self {
        let mut row = Self::default();
        row.fill(line, delimiter);
        row
    }

    /// Replaces the cells with those of `line`. False when the line ends inside a quoted cell.
    pub fn fill(&mut self, line: &str, delimiter: Delimiter) -> bool {
        self.clear();
        // Most lines of most files are a bare number, which no delimiter splits.
        if line.bytes().all(|b| b.is_ascii_digit() || b == b'.') {
            self.is_comment = false;
            self.push(line);
            return true;
        }
        let comment = comment(line);
        self.is_comment = comment.is_some();
        let mut rest = comment.unwrap_or_else(|| values(line));
        let separates = |c: char| match delimiter {
            Delimiter::None => false,
            Delimiter::Char(mark) => c == mark,
            Delimiter::Spaces => c == ' ' || c == '\t',
            Delimiter::List => c == ',',
        };
        if delimiter == Delimiter::Spaces {
            rest = rest.trim();
        }
        loop {
            let is_padding =
                |c: char| is_blank(c) && (delimiter == Delimiter::Spaces || !separates(c));
            rest = rest.trim_start_matches(is_padding);
            if let Some(quoted) = rest.strip_prefix('"') {
                let Some(after) = self.unquote(quoted) else {
                    self.ends.push(self.text.len() as u32);
                    return self.is_comment;
                };
                rest = after;
            }
            let end = match delimiter {
                Delimiter::List => rest.find(", "),
                _ => rest.find(separates),
            }
            .unwrap_or(rest.len());
            self.push(&rest[..end]);
            match rest[end..].chars().next() {
                Some(mark) => rest = &rest[end + mark.len_utf8()..],
                None => return true,
            }
        }
    }

    /// Takes the text up to the closing quote, and gives what follows it.
    fn unquote<'a>(&mut self, mut rest: &'a str) -> Option<&'a str> {
        loop {
            let (inside, after) = rest.split_once('"').unwrap_or((rest, ""));
            self.text.push_str(inside);
            if inside.len() == rest.len() {
                return None;
            }
            let Some(more) = after.strip_prefix('"') else {
                return Some(after);
            };
            self.text.push('"');
            rest = more;
        }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
    }

    /// The number of cells, empty ones included.
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells up to the last that holds something.
    pub fn width(&self) -> usize {
        (0..self.len())
            .rfind(|&column| !self.text(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Empty past the end of the row.
    pub fn text(&self, column: usize) -> &str {
        let start = column
            .checked_sub(1)
            .and_then(|before| self.ends.get(before));
        self.ends.get(column).map_or("", |&end| {
            trimmed(&self.text[start.map_or(0, |&start| start as usize)..end as usize])
        })
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.text(column))
    }

    pub fn cell(&self, column: usize) -> Cell {
        Cell::parse(self.text(column))
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.texts().map(Cell::parse)
    }
}

fn is_list(text: &str) -> bool {
    let inside = text.strip_prefix(['[', '(']);
    let inside = inside.and_then(|rest| rest.strip_suffix([']', ')']));
    let is_value = |part: &str| {
        let part = part.trim_matches([' ', '\'']);
        part.is_empty() || part == "None" || part.parse::<f64>().is_ok()
    };
    let is_padded = text.ends_with("|65.535") && text.split('|').all(is_value);
    is_padded
        || inside.is_some_and(|it| it.contains(char::is_numeric) && it.split(',').all(is_value))
}

/// The number of `RR=812`, as logs write it.
fn without_name(text: &str) -> &str {
    let named = ["RR=", "rr=", "IBI=", "ibi="];
    let value = named.iter().find_map(|name| text.strip_prefix(name));
    value.unwrap_or(text)
}

fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(is_blank),
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}

/// The text of a comment line. A spreadsheet's `#N/A` is a cell.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let is_cell = ["#N/A", "#NV", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!"]
        .iter()
        .any(|error| line.starts_with(error));
    let is_remark =
        |text: &&str| text.trim_start().starts_with(char::is_alphabetic) && !text.contains(';');
    let text = line
        .strip_prefix(['#', '%'])
        .or_else(|| line.strip_prefix("//"));
    text.filter(|_| !is_cell)
        .or_else(|| line.strip_prefix("; ").filter(is_remark))
}

/// A line without a comment at its end, or the name and brackets of a printed list.
fn values(line: &str) -> &str {
    let remark = line.find('#').filter(|&at| {
        // In `Sample #,V1` the mark ends a heading.
        let ends_cell = line[at + 1..].starts_with([',', ';', '\t', '|', '\'']);
        line[..at].ends_with([' ', '\t'])
            && !ends_cell
            && !line.contains('"')
            && comment(&line[at..]).is_some()
    });
    let line = remark.map_or(line, |at| &line[..at]);
    // R starts each line of a list with the place of its first value.
    let numbered = line
        .trim_start()
        .strip_prefix('[')
        .and_then(|rest| rest.split_once("] "));
    let line = match numbered {
        Some((place, values)) if place.parse::<u32>().is_ok() => values,
        _ => line,
    };
    let list = line.split_once([':', '=']).filter(|(name, list)| {
        let numbers = list
            .split([' ', ',', ';', '\t'])
            .filter(|part| !part.is_empty())
            .count();
        let is_name = name.starts_with(char::is_alphabetic) && !name.contains([',', ';', '\t']);
        is_name && numbers >= 8 && !list.contains(|c: char| c == ':' || c.is_alphabetic())
    });
    let line = list.map_or(line, |(_, list)| list);
    if line.contains(['[', ']'])
        && !line.contains(|c: char| c == ':' || (c.is_alphabetic() && c != 'e'))
    {
        line.trim().trim_matches(['[', ']'])
    } else {
        line
    }
}
