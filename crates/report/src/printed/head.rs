//! The top of page one: the site, the patient, the order, and what must be known first.

use tacho_beats::{Level, Notice};
use tacho_sdk::StudyKind;

use crate::drawing::{Anchor, Colour, TextStyle};
use crate::pdf::{BODY, CAUTION, Cell, Column, Flow, NOTE, RIGHT, Row, Table, WIDTH};
use crate::{Fact, Report};

const TITLE: TextStyle = TextStyle::new(14.0, Colour::INK).bold();
const LABEL_WIDTH: f64 = 56.0;

impl Report {
    pub(super) fn title(&self) -> &'static str {
        match self.kind {
            StudyKind::Holter => "Holter report",
            StudyKind::Rest => "Short recording report",
            StudyKind::Exercise => "Exercise test report",
            StudyKind::Episode => "Episode report",
        }
    }

    /// The characters in what staff and the site have written, or in `more`, that no font can print.
    pub fn unprintable(&self, more: &str) -> Vec<char> {
        let facts = [&self.subject.facts, &self.recording, &self.referral];
        let values = facts.into_iter().flatten().map(|fact| &fact.value);
        let texts = values
            .chain(&self.site.letterhead)
            .chain([&self.subject.name]);
        crate::unprintable(&String::from_iter(texts.map(String::as_str).chain([more])))
    }
}

pub(super) fn write(report: &Report, alerts: &[Notice], flow: &mut Flow) {
    let top = flow.y;
    match report.site.letterhead.split_first() {
        Some((name, address)) => {
            flow.put(RIGHT, top, report.title(), TITLE, Anchor::End);
            flow.within(0.0, WIDTH - 190.0, |flow| {
                flow.paragraph(
                    name,
                    TextStyle {
                        size: 12.0,
                        ..TITLE
                    },
                );
                flow.paragraph(&address.join("\n"), NOTE);
            });
        }
        None => flow.paragraph(report.title(), TITLE),
    }
    flow.y = flow.y.max(top + 18.0) + 5.0;
    identity(report, flow);
    flow.space(2.0);
    notices(alerts, flow);
}

/// Each by its level, in weight as well as in colour.
pub(super) fn notices(notices: &[Notice], flow: &mut Flow) {
    for notice in notices {
        match notice.level {
            Level::Serious => flow.banner(&notice.text),
            Level::Caution => flow.panel(&format!("⚠ {}", notice.text), BODY, CAUTION),
            Level::Note => flow.paragraph(&notice.text, BODY),
        }
    }
}

fn identity(report: &Report, flow: &mut Flow) {
    let name = Some(report.subject.name.as_str()).filter(|name| !name.is_empty());
    let mut subject = vec![Fact::new("Patient", name.unwrap_or("No name recorded"))];
    subject.extend(report.subject.facts.iter().cloned());
    let row = |index: usize| {
        let mut cells = Vec::new();
        for (side, facts) in [&subject, &report.recording].into_iter().enumerate() {
            let fact = facts.get(index).cloned().unwrap_or_default();
            let style = if (side, index) == (0, 0) {
                BODY.bold()
            } else {
                BODY
            };
            cells.extend([Cell::note(fact.label), Cell::Text(fact.value, style)]);
        }
        Row::plain(cells)
    };
    let mut rows = Vec::from_iter((0..subject.len().max(report.recording.len())).map(row));
    rows.extend(report.referral.iter().enumerate().map(|(index, fact)| Row {
        cells: vec![
            Cell::note(&fact.label),
            Cell::Rest(fact.value.clone(), BODY),
        ],
        ruled: index == 0,
    }));
    let widths = [LABEL_WIDTH, WIDTH / 2.0 - LABEL_WIDTH].repeat(2);
    let columns = widths
        .into_iter()
        .map(|width| Column::left("", width))
        .collect();
    flow.table(Table { columns, rows });
}
