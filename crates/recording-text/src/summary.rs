//! Which rows that start with a word such as `Mean` or `Max` hold a statistic in place of a beat.

use std::ops::RangeInclusive;

use tacho_recording_core::ReadError;

use crate::heading::words;
use crate::row::Row;
use crate::table::Table;

/// Words that start a spreadsheet's rows of statistics.
const SUMMARIES: &str = "total totals sum subtotal mean average avg median min max sd sdnn rmssd \
    count summe gesamt mittelwert moyenne";
const MAX_STAGES: usize = 10_000;

pub(crate) fn names_summary(text: &str) -> bool {
    summary_word(text).is_some()
}

fn summary_word(text: &str) -> Option<&'static str> {
    if !text.starts_with(char::is_alphabetic) {
        return None;
    }
    let words = words(text);
    SUMMARIES.split(' ').find(|&known| words == [known])
}

/// What a table shows of such rows. Few tables have any, so it is found when the first one comes.
pub(crate) struct Summaries {
    /// The lines on which the word names a stage of a test.
    stages: Vec<RangeInclusive<usize>>,
    /// The columns that hold a number on few rows.
    is_sparse: Vec<bool>,
}

impl Summaries {
    pub(crate) fn of(table: &Table) -> Result<Self, ReadError> {
        let is_sparse = |column| {
            let filled = table
                .sample
                .iter()
                .filter(|row| row.cell(column).number().is_some());
            2 * filled.count() < table.sample.len()
        };
        Ok(Self {
            stages: stages(table)?,
            is_sparse: (0..table.headings.len()).map(is_sparse).collect(),
        })
    }

    /// Whether the cell in `column` is a statistic, in a row that starts with the name of one.
    pub(crate) fn holds_one(&self, row: &Row, column: usize) -> bool {
        let place = self.stages.partition_point(|lines| *lines.end() < row.line);
        let in_stage = self
            .stages
            .get(place)
            .is_some_and(|lines| lines.contains(&row.line));
        // A small table beside the beats has its numbers in a column of its own.
        let own = (1..column).find(|&before| row.cell(before).number().is_some());
        let is_beside = own.is_some_and(|own| self.is_sparse.get(own) == Some(&true));
        !in_stage && !is_beside
    }
}

/// A statistic is given once. A stage's name is on each of its rows, or alone on the first.
fn stages(table: &Table) -> Result<Vec<RangeInclusive<usize>>, ReadError> {
    let (mut stages, mut rows) = (Vec::new(), table.rows()?);
    let (mut before, mut word) = (None, None);
    let (mut lines, mut count) = (0..=0, 0);
    while stages.len() < MAX_STAGES {
        let row = rows.next()?;
        let next = row.map(|row| (summary_word(row.text(0)), row.line));
        if let Some((_, line)) = next.filter(|next| next.0 == word) {
            (lines, count) = (*lines.start()..=line, count + 1);
            continue;
        }
        let is_alone = before.is_none() && matches!(next, Some((None, _)));
        if word.is_some() && (count >= 3 || (is_alone && word == Some("max"))) {
            stages.push(lines);
        }
        let Some((next, line)) = next else { break };
        (before, word, lines, count) = (word, next, line..=line, 1);
    }
    Ok(stages)
}
