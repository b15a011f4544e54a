//! What should change a reader's mind about a number. Each is said once, and marked wherever it applies.

use tacho_beats::Level;

use super::Block;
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
    let remarks = analysis.remarks(own).into_iter();
    remarks.map(|remark| remark.in_words()).collect()
}

/// The cautions that a document has given so far. Their numbers are their marks.
#[derive(Clone, Default)]
pub struct Cautions(Vec<String>);

/// A block's cautions.
pub struct Marked {
    /// For each row, such as `⚠1,2`. It is empty where all rows have the same, and they are said here.
    pub marks: Vec<String>,
    /// Those that the document has not given before, each with its mark.
    pub fresh: Vec<(String, String)>,
}

impl Cautions {
    pub fn of(&mut self, block: &Block) -> Marked {
        let known = self.0.len();
        let mut number = |text: &String| {
            let place = self.0.iter().position(|each| each == text);
            1 + place.unwrap_or_else(|| {
                self.0.push(text.clone());
                self.0.len() - 1
            })
        };
        let numbers = |texts: &Vec<String>| Vec::from_iter(texts.iter().map(&mut number));
        let rows = block.rows.iter().map(|row| &row.cautions);
        let mut rows = Vec::from_iter(rows.chain([&block.cautions]).map(numbers));
        rows.pop();
        let mark = |own: &Vec<usize>| {
            let is_said_of_all = |n: &&usize| **n > known && rows.iter().all(|row| row.contains(n));
            let own = own.iter().filter(|n| !is_said_of_all(n));
            match Vec::from_iter(own.map(usize::to_string)).join(",") {
                none if none.is_empty() => none,
                some => format!("⚠{some}"),
            }
        };
        let fresh = (known + 1..).zip(&self.0[known..]);
        Marked {
            marks: rows.iter().map(mark).collect(),
            fresh: fresh
                .map(|(n, text)| (format!("⚠{n}"), text.clone()))
                .collect(),
        }
    }
}
