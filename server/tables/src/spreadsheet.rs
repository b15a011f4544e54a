//! CSV that is safe to open in a spreadsheet.

use tacho_store::{Error, Result};

/// One cell. Text and numbers are kept apart, because only text needs guarding.
#[derive(Clone)]
pub enum Cell {
    Empty,
    Number(f64),
    Text(String),
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// A spreadsheet runs text that begins like a formula, unless an apostrophe comes first.
    fn field(self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
                format!("'{text}")
            }
            Self::Text(text) => text,
        }
    }
}

/// UTF-8 with a byte-order mark, without which Excel misreads it. Text is always quoted, so that a
/// spreadsheet that splits on semicolons finds no cell inside it.
pub fn csv(headings: Vec<String>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer("\u{feff}".as_bytes().to_vec());
    let headings = headings.into_iter().map(Cell::Text).collect();
    for row in std::iter::once(headings).chain(rows) {
        writer
            .write_record(row.into_iter().map(Cell::field))
            .map_err(Error::internal)?;
    }
    writer.into_inner().map_err(Error::internal)
}

/// Adds a line to a file for statistics programs. That has no byte-order mark, which R would take for
/// part of the first name, and nothing at all between the commas of an empty cell.
pub(crate) fn add_plain_line(file: &mut String, cells: impl IntoIterator<Item = Cell>) {
    let fields = cells.into_iter().map(|cell| match &cell {
        Cell::Text(text) if !text.is_empty() => {
            format!("\"{}\"", cell.field().replace('"', "\"\""))
        }
        _ => cell.field(),
    });
    file.push_str(&Vec::from_iter(fields).join(","));
    file.push('\n');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_stay_text_and_negative_numbers_stay_numbers() {
        let row = vec![
            Cell::text(" =1+1"),
            Cell::text("a;\"b\""),
            Cell::Number(-0.5),
        ];
        let written = csv(vec!["@a".into(), "b".into(), "c".into()], [row]).unwrap();
        let expected = "\u{feff}\"'@a\",\"b\",\"c\"\r\n\"' =1+1\",\"a;\"\"b\"\"\",-0.5\r\n";
        assert_eq!(String::from_utf8(written).unwrap(), expected);
    }
}
