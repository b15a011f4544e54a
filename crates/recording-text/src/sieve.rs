//! Which rows of a table hold values, and which hold notes or statistics.

use tacho_beats::Notice;
use tacho_recording_core::{ReadError, notices};

use crate::heading::{Heading, Role, is_among, words};
use crate::number::Number;
use crate::row::{Cell, Row};
use crate::summary::{Summaries, names_summary};
use crate::table::{Table, not_a_number};

const MAX_FOOTER_LINES: usize = 100;

/// Tells the rows of values from the text between and below them.
pub(crate) struct Sieve<'a> {
    table: &'a Table,
    latest_line: usize,
    /// The first row of text since the last value. It is an error unless no value follows.
    stray: Option<ReadError>,
    footer_lines: usize,
    /// Whether the row before was the name of a statistic, whose value is due.
    after_summary: bool,
    summaries: Option<Summaries>,
}

pub(crate) enum Sifted {
    Value(Number),
    Missing,
    Skipped,
}

impl<'a> Sieve<'a> {
    pub(crate) fn new(table: &'a Table) -> Self {
        Self {
            table,
            latest_line: 0,
            stray: None,
            footer_lines: 0,
            after_summary: false,
            summaries: None,
        }
    }

    pub(crate) fn sift(&mut self, row: &Row, column: usize) -> Result<Sifted, ReadError> {
        let cell = row.cell(column);
        let is_summary = column > 0 && self.is_summary(row, column)?;
        let after_summary = std::mem::take(&mut self.after_summary);
        match cell.number() {
            _ if is_summary => self.footer_lines += 1,
            Some(_) if after_summary => self.footer_lines += 1,
            Some(number) => {
                if let Some(error) = self.stray.take() {
                    return Err(error);
                }
                self.table.check_width(row)?;
                self.latest_line = row.line;
                return Ok(Sifted::Value(number));
            }
            None if matches!(cell, Cell::Empty | Cell::Missing) => {
                // A remark in the first cell stands for no beat.
                let is_remark =
                    cell == Cell::Empty && row.width() == 1 && row.cell(0) == Cell::Text;
                return Ok(if is_remark {
                    Sifted::Skipped
                } else {
                    Sifted::Missing
                });
            }
            // An empty row keeps its separators; any other mark may stand for lost beats.
            None if !row.text(column).contains(char::is_alphanumeric) => {
                let is_empty = row.text(column).trim_matches([',', ';', '\t']).is_empty();
                return Ok(if is_empty {
                    Sifted::Skipped
                } else {
                    Sifted::Missing
                });
            }
            // Files that were joined repeat their headings.
            None if self.table.headings[column]
                .text
                .starts_with(row.text(column))
                || Heading::parse(row.text(column)).role == Role::Interval =>
            {
                return Ok(Sifted::Missing);
            }
            None => {
                let text = row.text(column);
                let error = || not_a_number(text, row.line);
                // A footer is set off by an empty line, or has several words, or says that it is the end.
                let is_apart = row.line > self.latest_line + 1
                    && !text.starts_with(|c: char| c.is_ascii_digit());
                let is_end = is_among(&words(text).concat(), "end eof stop ende fin");
                self.after_summary = names_summary(text) && !text.contains(char::is_numeric);
                let is_slip = !is_apart
                    && !is_end
                    && !self.after_summary
                    && !text.contains([' ', ':', '=', '-', '*']);
                self.footer_lines += 1;
                if (is_slip && cell == Cell::Text) || self.footer_lines > MAX_FOOTER_LINES {
                    return Err(self.stray.take().unwrap_or_else(error));
                }
                self.stray.get_or_insert_with(error);
            }
        }
        Ok(Sifted::Skipped)
    }

    fn is_summary(&mut self, row: &Row, column: usize) -> Result<bool, ReadError> {
        if !names_summary(row.text(0)) {
            return Ok(false);
        }
        let summaries = match &mut self.summaries {
            Some(summaries) => summaries,
            unknown => unknown.insert(Summaries::of(self.table)?),
        };
        Ok(summaries.holds_one(row, column))
    }

    pub(crate) fn notices(&self) -> impl Iterator<Item = Notice> {
        let skipped = match self.footer_lines {
            0 => None,
            1 => Some(notices::skipped(
                "A line of text or totals after the first value was skipped.",
            )),
            count => Some(notices::skipped(format!(
                "{count} lines of text or totals after the first value were skipped."
            ))),
        };
        self.table.notice.clone().into_iter().chain(skipped)
    }
}
