//! Page two: as much of the rest as it has room for. It names what it leaves to the full report.

use tacho_sdk::{PlotSpec, StudyKind, TableSpec};

use super::tables::{Record, declared};
use super::{blocks, first_page};
use crate::drawing::Drawing;
use crate::pdf::{BODY, Cell, Column, FIGURE_SCALE, Flow, NOTE, Row, Table, WIDTH};
use crate::{Cautions, DayAgainstNight, Digest, Pictures, Report, Size, format, plot};

/// The room that is kept for the closing note.
const CLOSING_HEIGHT: f64 = 44.0;
const MOST_PLOTS: usize = 2;
const MOST_TABLE_ROWS: usize = 30;
/// The width of the plots where they stand beside a table.
const SIDE_WIDTH: f64 = 180.0;
const NARROW: f64 = WIDTH - SIDE_WIDTH - 10.0;
const MOST_NAMED: usize = 4;

type Write<'a> = Box<dyn Fn(&mut Cautions, &mut Flow) + 'a>;

/// One section of the page.
struct Part<'a> {
    name: String,
    claim: Claim,
    write: Write<'a>,
}

/// Who gets the room first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// Staff chose these windows or settings.
    AskedFor,
    Numbers,
    Figures,
}

pub(super) fn write(
    report: &Report,
    pictures: &Pictures,
    digest: &Digest,
    cautions: &mut Cautions,
    flow: &mut Flow,
) {
    let parts = parts(report, pictures, digest);
    if flow.page_count() == 1 && !parts.is_empty() {
        flow.new_page();
    }
    let mut by_claim = Vec::from_iter(0..parts.len());
    by_claim.sort_by_key(|&index| parts[index].claim);
    let mut room = if flow.page_count() > 2 {
        0.0
    } else {
        flow.room() - CLOSING_HEIGHT
    };
    let mut left_out = Vec::new();
    for index in by_claim {
        match Flow::height_of(|trial| (parts[index].write)(&mut cautions.clone(), trial)) {
            Some(height) if height <= room => room -= height,
            _ => left_out.push(index),
        }
    }
    for (index, part) in parts.iter().enumerate() {
        if !left_out.contains(&index) {
            (part.write)(cautions, flow);
        }
    }
    let names = Vec::from_iter(left_out.iter().map(|&index| parts[index].name.as_str()));
    closing(report, &names, flow);
}

fn parts<'a>(report: &'a Report, pictures: &'a Pictures, digest: &'a Digest) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    let mut add = |name: &str, claim, write: Write<'a>| {
        let name = name.to_owned();
        parts.push(Part { name, claim, write });
    };
    let mut shown = Vec::new();
    for comparison in &digest.comparisons {
        let mut episodes = pictures.tachogram.episodes.iter();
        let episode =
            episodes.find(|each| each.stretch_number == comparison.analyses[0].stretch_number);
        let span_s = episode.map(|episode| episode.span_s);
        let is_first = !shown.contains(&span_s);
        shown.push(span_s);
        let write = move |cautions: &mut Cautions, flow: &mut Flow| {
            flow.heading(&comparison.title, 0.0);
            // An episode report has its close-up on page one.
            if report.kind != StudyKind::Episode && is_first {
                first_page::close_up(report, pictures, comparison, flow);
            }
            blocks::compared(comparison, cautions, flow);
        };
        add(&comparison.title, Claim::AskedFor, Box::new(write));
    }
    if let Some(compared) = &digest.day_and_night {
        let write = move |_: &mut Cautions, flow: &mut Flow| {
            flow.heading("Day and night", 0.0);
            match compared {
                Ok(compared) => day_and_night(compared, flow),
                Err(reason) => flow.paragraph(reason, BODY),
            }
        };
        add("Day and night", Claim::Numbers, Box::new(write));
    }
    let block = |title: &'a str, block: &'a crate::Block| -> Write<'a> {
        Box::new(move |cautions, flow| {
            flow.heading(title, 0.0);
            blocks::measures(report, block, cautions, flow);
        })
    };
    if !digest.standard.is_empty() {
        let title = "Heart rate variability of the whole recording";
        add(title, Claim::Numbers, block(title, &digest.standard));
    }
    let plots = Vec::from_iter(
        digest
            .plots
            .iter()
            .take(MOST_PLOTS)
            .map(|(_, spec)| spec.title.as_str()),
    );
    match digest.tables.first() {
        Some(table) if !plots.is_empty() && parts_of(table, NARROW).len() == 1 => {
            let write =
                move |_: &mut Cautions, flow: &mut Flow| side_by_side(report, digest, table, flow);
            add(
                &format!("{}, {}", table.0.title, plots.join(", ")),
                Claim::Figures,
                Box::new(write),
            );
        }
        table => {
            if let Some(table) = table {
                let write =
                    move |_: &mut Cautions, flow: &mut Flow| write_table(table, WIDTH, flow);
                add(&table.0.title, Claim::Figures, Box::new(write));
            }
            if !plots.is_empty() {
                let write = move |_: &mut Cautions, flow: &mut Flow| {
                    let drawn = draw_plots(report, digest, (WIDTH - 12.0) / 2.0, 170.0).into_iter();
                    flow.space(4.0);
                    flow.figures(drawn.map(|plot| (plot, "")).collect());
                };
                add(&plots.join(", "), Claim::Figures, Box::new(write));
            }
        }
    }
    let nonlinear = match digest.comparisons.is_empty() {
        true => "Nonlinear measures",
        false => "Nonlinear measures of the whole recording",
    };
    for (title, own) in [
        (nonlinear, &digest.nonlinear),
        ("Further measures", &digest.further),
    ] {
        if !own.is_empty() {
            add(title, Claim::Numbers, block(title, own));
        }
    }
    parts
}

fn day_and_night(compared: &DayAgainstNight, flow: &mut Flow) {
    let width = ((WIDTH - 100.0) / compared.measures.len().max(1) as f64).min(110.0);
    let head =
        |row: &crate::Row| Column::right(&format::labelled(row.label, &row.spec.unit), width);
    let mut columns = vec![Column::left("", 100.0)];
    columns.extend(compared.measures.iter().map(head));
    let row = |(index, period): (usize, &String)| {
        let values = compared
            .measures
            .iter()
            .map(|row| blocks::value(&row.values[index], BODY));
        Row::plain([Cell::body(period)].into_iter().chain(values).collect())
    };
    let rows = compared.periods.iter().enumerate().map(row).collect();
    flow.table(Table { columns, rows });
    flow.paragraph(&compared.method, NOTE);
}

fn draw_plots(report: &Report, digest: &Digest, width: f64, height: f64) -> Vec<Drawing> {
    let size = Size::new(
        (width / FIGURE_SCALE) as u32,
        (height / FIGURE_SCALE) as u32,
    );
    let draw = |(analysis, spec): &(&crate::Analysis, &PlotSpec)| {
        let clock = report.clock.of_plot(&analysis.manifest, spec);
        plot::comparison(
            spec,
            &[("", &analysis.results[0].outcome)],
            clock,
            size,
            size,
        )
    };
    digest
        .plots
        .iter()
        .filter_map(draw)
        .take(MOST_PLOTS)
        .collect()
}

type Declared<'a> = (TableSpec, &'a [Record]);

/// More than one if its columns do not fit in `width`.
fn parts_of((spec, records): &Declared, width: f64) -> Vec<Table> {
    declared(
        spec,
        &records[..records.len().min(MOST_TABLE_ROWS)],
        width,
        blocks::SMALL,
    )
}

fn write_table(table @ (spec, records): &Declared, width: f64, flow: &mut Flow) {
    flow.heading(&spec.title, 0.0);
    parts_of(table, width)
        .into_iter()
        .for_each(|part| flow.table(part));
    if records.len() > MOST_TABLE_ROWS {
        let text = format!("The first {MOST_TABLE_ROWS} of {} rows.", records.len());
        flow.paragraph(&text, NOTE);
    }
}

fn side_by_side(report: &Report, digest: &Digest, table: &Declared, flow: &mut Flow) {
    let top = flow.y;
    flow.within(0.0, NARROW, |flow| write_table(table, NARROW, flow));
    let bottom = flow.y;
    flow.y = top + 9.0;
    flow.within(WIDTH - SIDE_WIDTH, SIDE_WIDTH, |flow| {
        let height = ((bottom - flow.y) / 2.0).clamp(125.0, 160.0);
        let plots = draw_plots(report, digest, SIDE_WIDTH, height);
        plots.into_iter().for_each(|plot| flow.figure(plot));
    });
    flow.y = flow.y.max(bottom);
}

fn closing(report: &Report, left_out: &[&str], flow: &mut Flow) {
    let short = |name: &&str| crate::font::shorten(name, NOTE, WIDTH / 2.5);
    let mut names = Vec::from_iter(left_out.iter().take(MOST_NAMED).map(short));
    if left_out.len() > MOST_NAMED {
        names.push(format!("and {} more", left_out.len() - MOST_NAMED));
    }
    flow.space(4.0);
    if !names.is_empty() {
        let text = format!(
            "For lack of room, only in the full report: {}.",
            names.join("; ")
        );
        flow.paragraph(&text, NOTE.bold());
    }
    let brief = |fact: &&crate::Fact| {
        ["Recording", "Files", "Software", "Left out"].contains(&&*fact.label)
    };
    let facts = report.provenance.iter().filter(brief);
    let facts = String::from_iter(facts.map(|fact| {
        format!(
            " {}: {}.",
            fact.label,
            crate::font::shorten(&fact.value, NOTE, WIDTH / 2.0)
        )
    }));
    // It is not worth a page of its own.
    if flow.room() > 27.0 {
        flow.paragraph(
            &format!("The full report has every number and the methods.{facts}"),
            NOTE,
        );
    }
}
