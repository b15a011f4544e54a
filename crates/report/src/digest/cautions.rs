//! What should change a reader's mind about a number. Each is said once, and marked wherever it applies.

use tacho_api::Study;
use tacho_beats::Level;
use tacho_sdk::Section;

use super::{Block, Row};
use crate::{Analysis, Report, WindowResult};

/// An analysis's notices above a note, without those that the report gives for the whole recording.
pub(super) fn of(report: &Report, analysis: &Analysis) -> Vec<String> {
    let said = report.quality.notices.iter().chain(&report.notices);
    let own = |result: &WindowResult| {
        let notices = result
            .notices
            .iter()
            .filter(|each| each.level != Level::Note);
        let texts = notices.map(|each| each.text.clone());
        Vec::from_iter(texts.filter(|text| said.clone().all(|known| known.text != *text)))
    };
    if analysis.is_trend() {
        let doubtful = Vec::from_iter(analysis.results.iter().filter(|each| !own(each).is_empty()));
        let windows = analysis.name_windows(&doubtful);
        let text =
            format!("There are cautions about {windows}. Unreliable ones do not count here.");
        return Vec::from_iter((!doubtful.is_empty()).then_some(text));
    }
    // Once the whole recording is called unreliable, finer doubts would only bury that.
    if report.quality.is_doubtful()
        && analysis.study == Study::Whole
        && analysis.results.iter().all(|each| each.unreliable)
    {
        return Vec::new();
    }
    let remarks = analysis.remarks(own).into_iter();
    remarks.map(|remark| remark.in_words()).collect()
}

/// The cautions that a document has given so far. Their numbers are their marks.
#[derive(Clone, Default)]
pub struct Cautions {
    given: Vec<String>,
    /// The notes about ranks.
    explained: Vec<String>,
}

/// A block's cautions.
pub struct Marked {
    /// For each row, such as `⚠1,2`. It is empty where all rows have the same, and they are said here.
    pub marks: Vec<String>,
    /// Those that the document has not given before, each with its mark.
    pub fresh: Vec<(String, String)>,
    /// How to read the values, and what it has not yet said about the ranks.
    pub notes: Vec<String>,
}

impl Cautions {
    pub fn of(&mut self, block: &Block) -> Marked {
        let known = self.given.len();
        let rows = block.rows.iter();
        for text in rows.flat_map(|row| &row.cautions).chain(&block.cautions) {
            if !self.given.contains(text) {
                self.given.push(text.clone());
            }
        }
        let numbered = || (1..).zip(&self.given);
        let needs_no_mark = |number: usize, text: &String| {
            let mut measures = block
                .rows
                .iter()
                .filter(|row| row.section != Section::Rhythm);
            number > known && measures.all(|row| concerns(text, row))
        };
        let mark = |row: &Row| {
            let own =
                numbered().filter(|(n, text)| concerns(text, row) && !needs_no_mark(*n, text));
            match Vec::from_iter(own.map(|(n, _)| n.to_string())).join(",") {
                none if none.is_empty() => none,
                some => format!("⚠{some}"),
            }
        };
        let mut notes = block.rank_notes();
        notes.retain(|note| !self.explained.contains(note));
        self.explained.extend(notes.iter().cloned());
        if block
            .rows
            .iter()
            .flat_map(|row| &row.values)
            .any(|value| value.is_doubtful)
        {
            notes.push("Do not rely on a value with ⚠ before it: its beats are unreliable.".into());
        }
        let fresh = numbered().skip(known);
        Marked {
            marks: block.rows.iter().map(mark).collect(),
            fresh: fresh
                .map(|(n, text)| (format!("⚠{n}"), text.clone()))
                .collect(),
            notes,
        }
    }
}

/// A caution that names some of its analysis's metrics is about those alone.
pub(super) fn concerns(caution: &String, row: &Row) -> bool {
    let names = |label: &str| {
        let mut places = caution.match_indices(label);
        places.any(|(at, _)| !caution[..at].ends_with(char::is_alphanumeric))
    };
    let mut metrics = row.analysis.manifest.metrics.iter();
    row.cautions.contains(caution)
        && (names(&row.spec.label) || !metrics.any(|spec| names(&spec.label)))
}
