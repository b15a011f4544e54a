//! Whose rows a table holds, since a table of several subjects must not be read as one heart.

use tacho_recording_core::ReadError;

use crate::heading::{Heading, Role, is_among};
use crate::row::Row;

const PEOPLE: &str = "subject patient participant proband person athlete user pid sid subj mrn \
    patientid subjectid participantid userid patid subjid patientname username surname lastname \
    nachname";
const RECORDINGS: &str = "id record recording recordid name file filename";
/// Words that may stand beside those above.
const IDENTIFIERS: &str = "no nr num number code identifier first last full study case";
/// With these, as in `lap id` or `patient position`, the column changes within one recording.
const PARTS: &str = "stage phase lap step segment epoch event marker packet beat row position \
    activity note notes comment diary";
/// A value that holds for fewer rows is the row's own, or a note beside the table.
const LEAST_ROWS: usize = 5;
const MAX_ALTERNATING: usize = 16;

/// Watches one column that tells subjects apart.
pub(crate) struct Subjects<'a> {
    column: usize,
    heading: &'a Heading,
    current: String,
    /// The rows since `current` came.
    held: usize,
    changes: usize,
    /// The line of the first change, and of the first after a value that held.
    first_change: Option<usize>,
    lasting_change: Option<usize>,
    /// The first different values.
    seen: Vec<String>,
}

impl<'a> Subjects<'a> {
    pub(crate) fn all(headings: &'a [Heading], values: usize) -> Vec<Self> {
        let watch = |(column, heading)| Self {
            column,
            heading,
            current: String::new(),
            held: 0,
            changes: 0,
            first_change: None,
            lasting_change: None,
            seen: Vec::new(),
        };
        let columns = headings.iter().enumerate();
        columns
            .filter(|&(column, heading)| column != values && names_subject(heading))
            .map(watch)
            .collect()
    }

    pub(crate) fn note(&mut self, row: &Row) {
        let text = row.text(self.column);
        self.held += 1;
        if text.is_empty() || text == self.current {
            return;
        }
        if !self.current.is_empty() {
            self.changes += 1;
            self.first_change.get_or_insert(row.line);
            if self.held >= LEAST_ROWS {
                self.lasting_change.get_or_insert(row.line);
            }
        }
        if self.seen.len() <= MAX_ALTERNATING && !self.seen.iter().any(|seen| seen == text) {
            self.seen.push(text.to_owned());
        }
        self.held = 0;
        text.clone_into(&mut self.current);
    }

    pub(crate) fn check(&self, rows: usize) -> Result<(), ReadError> {
        // A table in order of time has its subjects' rows in turn.
        let alternate = self.heading.has(PEOPLE)
            && self.seen.len() <= MAX_ALTERNATING
            && self.changes > 2 * self.seen.len();
        let in_turn = self.first_change.filter(|_| alternate);
        // An id that changes with most rows is a packet's.
        let in_blocks = self.lasting_change.filter(|_| 2 * self.changes < rows);
        let Some(line) = in_turn.or(in_blocks) else {
            return Ok(());
        };
        let column = if self.heading.is_plain {
            &self.heading.text
        } else {
            "subject"
        };
        Err(ReadError::invalid(format!(
            "the {column} column changes here, so the table holds several recordings; save each in a \
             file of its own"
        ))
        .at_line(line))
    }
}

fn names_subject(heading: &Heading) -> bool {
    let is_known = |word: &String| {
        [PEOPLE, RECORDINGS, IDENTIFIERS]
            .iter()
            .any(|it| is_among(word, it))
    };
    let is_plain =
        (heading.has(PEOPLE) || heading.has(RECORDINGS)) && heading.words.iter().all(is_known);
    is_plain || (heading.role == Role::Subject && !heading.has(PARTS))
}
