//! The columns with which both layouts begin: whose recording a row is of.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use tacho_api::Sex;

use super::dictionary::Entry;
use super::{Column, Labelled, Source};
use crate::names::Names;
use crate::spreadsheet::Cell;
use crate::{Member, WindowResult};

/// A member's recording with its results, or a member who has no result.
pub struct Visit<'a> {
    pub member: &'a Member,
    pub results: Vec<&'a Labelled<'a>>,
    number: Option<usize>,
    first_day: Option<NaiveDate>,
}

/// In the order of the members, and each one's recordings in the order in which they were made.
pub fn visits<'a>(source: &'a Source, results: &'a [Labelled<'a>]) -> Vec<Visit<'a>> {
    let mut by_subject: BTreeMap<_, BTreeMap<_, Vec<&Labelled>>> = BTreeMap::new();
    for each in results {
        let own = by_subject.entry(each.result.subject_id).or_default();
        own.entry(each.result.visit()).or_default().push(each);
    }
    let mut visits = Vec::new();
    for member in &source.members {
        let own = by_subject.get(&member.subject.id);
        let own = Vec::from_iter(own.into_iter().flat_map(BTreeMap::values));
        let first_day = own.iter().filter_map(|each| each[0].result.day()).min();
        let visit = |number, results| Visit {
            member,
            results,
            number,
            first_day,
        };
        visits.extend(own.is_empty().then(|| visit(None, Vec::new())));
        visits.extend(
            (1..)
                .zip(own)
                .map(|(number, own)| visit(Some(number), own.clone())),
        );
    }
    visits
}

impl Visit<'_> {
    fn of_recording<T: Into<Cell>>(&self, fact: impl Fn(&WindowResult) -> T) -> Cell {
        self.results.first().map(|first| fact(first.result)).into()
    }

    pub fn cells(&self, columns: &[Column<Self>]) -> Vec<Cell> {
        columns.iter().map(|(_, cell)| cell(self)).collect()
    }
}

#[rustfmt::skip]
pub fn columns<'a>(pseudonymous: bool) -> Vec<Column<Visit<'a>>> {
    let mut columns: Vec<Column<Visit>> = vec![
        (Entry::new("cohort", "Cohort", "", "A subject of several of the cohorts has rows under each."),
            |visit| Cell::text(&visit.member.cohort)),
    ];
    let own: Vec<Column<Visit>> = match pseudonymous {
        true => vec![
            (Entry::new("pseudonym", "Pseudonym", "", "It stays the same within a cohort, and differs between cohorts."),
                |visit| Cell::text(&visit.member.name)),
            (Entry::new("age", "Age", "a", "Completed years when recorded. 90 stands for 90 or more."),
                |visit| visit.of_recording(|result| result.age(&visit.member.subject, true))),
        ],
        false => vec![
            (Entry::new("identifier", "Record number", "", "The subject's first identifier. Read it as text, to keep leading zeros."),
                |visit| Cell::text(&visit.member.name)),
            (Entry::new("subject_id", "Subject", "", "The subject's id in Tacho."),
                |visit| Cell::text(visit.member.subject.id)),
            (Entry::new("recording_id", "Recording", "", "The recording's id in Tacho."),
                |visit| visit.of_recording(|result| Cell::text(result.recording_id))),
            (Entry::new("recording_label", "Label", "", "The label that staff gave the recording."),
                |visit| visit.of_recording(|result| result.recording_label.clone())),
            (Entry::new("start", "Start", "", "When the recording began, by the recorder's clock."),
                |visit| visit.of_recording(|result| result.start.map(|start| start.local.to_string()))),
            (Entry::new("age", "Age", "a", "Completed years when recorded."),
                |visit| visit.of_recording(|result| result.age(&visit.member.subject, false))),
        ],
    };
    let shared: [Column<Visit>; 6] = [
        (Entry::new("sex", "Sex", "", "female, male, other or unknown."),
            |visit| visit.member.subject.sex.map(Sex::as_str).map(String::from).into()),
        (Entry::new("visit", "Visit", "", "Counts the subject's recordings in this table from 1, by their start, or without one by their upload."),
            |visit| visit.number.map(|number| number as f64).into()),
        (Entry::new("days_from_first", "Days from the first visit", "d", "From the subject's first dated recording in this table."),
            |visit| visit.of_recording(|result| Some((result.day()? - visit.first_day?).num_days() as f64))),
        (Entry::new("resolution_ms", "Resolution", "ms", "The recorder's resolution in time."),
            |visit| visit.of_recording(|result| result.resolution_ms)),
        (Entry::new("correction", "Correction", "", "How artefacts were treated."),
            |visit| visit.of_recording(|result| result.correction.clone())),
        (Entry::new("rhythm", "Rhythm", "", "What variability was measured on: sinus, all, or not assessed."),
            |visit| visit.of_recording(|result| result.rhythm.clone())),
    ];
    columns.extend(own.into_iter().chain(shared));
    columns
}

/// The names that no metric may have.
pub fn names() -> Names {
    let mut names = Names::default();
    names.take(super::wide::LEFT_OUT);
    for (entry, _) in columns(false) {
        names.take(&entry.name);
    }
    names
}
