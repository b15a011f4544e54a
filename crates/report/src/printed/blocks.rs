//! The digest's statements and measures, as tables.

use tacho_beats::Level;
use tacho_sdk::Section;

use super::tables::value_cell;
use crate::drawing::{Colour, TextStyle};
use crate::pdf::{ALERT, BODY, Cell, Column, FIGURE_SCALE, Flow, NOTE, Row, Table, WIDTH};
use crate::{Block, Cautions, Comparison, Line, Marked, Report, Value, format, plot};

pub(super) const SMALL: TextStyle = TextStyle::new(NOTE.size, Colour::INK);
const FINE: TextStyle = TextStyle::new(6.5, Colour::MUTED);
const LABEL_WIDTH: f64 = 112.0;
const COURSE_WIDTH: f64 = 54.0;
const STRIP_WIDTH: f64 = 200.0;
/// A plugin may give any number of cautions. This many are printed under one table.
const MOST_CAUTIONS: usize = 6;

pub(super) fn value(value: &Value, style: TextStyle) -> Cell {
    let text = value.text.as_deref().unwrap_or(format::NO_VALUE);
    value_cell(text, style, value.is_doubtful)
}

fn label(row: &crate::Row, mark: &str, style: TextStyle) -> Cell {
    Cell::Text(format!("{} {mark}", row.label), style)
}

/// A block whose rows have one value each.
pub(super) fn measures(report: &Report, block: &Block, cautions: &mut Cautions, flow: &mut Flow) {
    let marked = cautions.of(block);
    let rows = block.rows.iter().zip(&marked.marks);
    let is_standard = block
        .rows
        .iter()
        .all(|row| row.section == Section::Standard);
    flow.space(if block.rows.is_empty() { 0.0 } else { 1.0 });
    flow.table(match is_standard {
        true => on_their_ranges(rows),
        false => with_their_trust(report, rows),
    });
    lines(&block.lines, flow);
    footnotes(&marked, flow);
    let mut notes = marked.notes;
    if let Some(rank) = block
        .rows
        .iter()
        .find_map(|row| row.rank.as_ref().filter(|_| is_standard))
    {
        notes.insert(0, rank.legend.to_owned());
    }
    if block.rows.iter().flat_map(|row| &row.values).any(has_error) {
        notes.push("± is one standard error.".into());
    }
    if !notes.is_empty() {
        flow.space(1.5);
        flow.paragraph(&notes.join(" "), NOTE);
    }
}

fn has_error(value: &Value) -> bool {
    value.text.as_ref().is_some_and(|text| text.contains('±'))
}

fn lines(lines: &[Line], flow: &mut Flow) {
    let row = |line: &Line| {
        let alert = TextStyle {
            colour: ALERT,
            ..BODY
        };
        let (label, text) = match line.level {
            Level::Serious => (alert.bold(), alert.bold()),
            Level::Caution => (alert.bold(), alert),
            Level::Note => (BODY.bold(), BODY),
        };
        Row::ruled(vec![
            Cell::Text(line.label.clone(), label),
            Cell::Text(line.text.clone(), text),
        ])
    };
    flow.table(Table {
        columns: vec![
            Column::left("", LABEL_WIDTH),
            Column::left("", WIDTH - LABEL_WIDTH),
        ],
        rows: lines.iter().map(row).collect(),
    });
}

fn unit(row: &crate::Row, style: TextStyle) -> Cell {
    let unit = row.has_value().then(|| format::unit(&row.spec.unit));
    Cell::Text(unit.unwrap_or_default(), style)
}

fn on_their_ranges<'a>(
    rows: impl Iterator<Item = (&'a crate::Row<'a>, &'a String)> + Clone,
) -> Table {
    let rank = rows.clone().find_map(|(row, _)| row.rank.as_ref());
    let heads = rank.map_or((String::new(), ""), |rank| {
        (rank.range_name(), "Percentile")
    });
    let row = |(row, mark): (&crate::Row, &String)| {
        let mut cells = vec![
            label(row, mark, BODY),
            value(&row.values[0], BODY.bold()),
            unit(row, BODY),
        ];
        match &row.rank {
            Some(rank) => {
                cells.push(Cell::body(rank.range(row.spec.decimals)));
                cells.extend(
                    plot::cohort_strip(rank, STRIP_WIDTH / FIGURE_SCALE).map(Cell::Picture),
                );
            }
            None => cells.push(Cell::Rest(row.remark.clone(), NOTE)),
        }
        Row::ruled(cells)
    };
    Table {
        columns: vec![
            Column::left("", LABEL_WIDTH),
            Column::right("", 48.0),
            Column::left("", 40.0),
            Column::left(&heads.0, WIDTH - LABEL_WIDTH - 88.0 - STRIP_WIDTH),
            Column::right(heads.1, STRIP_WIDTH),
        ],
        rows: rows.map(row).collect(),
    }
}

fn with_their_trust<'a>(
    report: &Report,
    rows: impl Iterator<Item = (&'a crate::Row<'a>, &'a String)> + Clone,
) -> Table {
    let has_courses = rows.clone().any(|(row, _)| row.course.is_some());
    let has_ranks = rows.clone().any(|(row, _)| row.rank.is_some());
    let is_crowded = has_courses || has_ranks;
    let (style, label_width) = if is_crowded {
        (SMALL, if has_courses { 88.0 } else { 110.0 })
    } else {
        (BODY, 140.0)
    };
    let widths = rows.clone().flat_map(|(row, _)| &row.values).map(|each| {
        let text = format!(
            "{}{}",
            each.text.as_deref().unwrap_or_default(),
            if each.is_doubtful { "⚠ " } else { "" }
        );
        crate::font::width(&text, style.bold())
    });
    let value_width = (widths.fold(24.0, f64::max) + 8.0).min(90.0);
    let mut columns = vec![
        Column::left("", label_width),
        Column::right("", value_width),
        Column::left("", if is_crowded { 35.0 } else { 44.0 }),
    ];
    columns.extend(has_courses.then(|| Column::left("Course", COURSE_WIDTH + 6.0)));
    columns.extend(has_ranks.then(|| Column::left("Percentile", 74.0)));
    let has_remarks = rows.clone().any(|(row, _)| !row.remark.is_empty());
    let rest = WIDTH - columns.iter().map(|column| column.width).sum::<f64>();
    columns.push(Column::left(
        if has_remarks {
            "How far it can be trusted"
        } else {
            ""
        },
        rest,
    ));
    let row = |(row, mark): (&crate::Row, &String)| {
        let mut cells = vec![
            label(row, mark, style),
            value(&row.values[0], style.bold()),
            unit(row, style),
        ];
        if has_courses {
            let course = row
                .course
                .map(|course| report.course(course, COURSE_WIDTH / FIGURE_SCALE));
            cells.push(course.map_or(Cell::note(""), Cell::Picture));
        }
        if has_ranks {
            let groups = row.rank.iter().flat_map(|rank| &rank.groups);
            let places = groups
                .map(|each| format!("{}, {}", format::percentile(each.percentile), each.name));
            cells.push(Cell::Text(Vec::from_iter(places).join("\n"), SMALL));
        }
        cells.push(Cell::Text(
            row.remark.clone(),
            if is_crowded { FINE } else { NOTE },
        ));
        Row::ruled(cells)
    };
    Table {
        columns,
        rows: rows.map(row).collect(),
    }
}

/// A column for each window.
pub(super) fn compared(comparison: &Comparison, cautions: &mut Cautions, flow: &mut Flow) {
    let (block, count) = (&comparison.block, comparison.columns.len());
    let marked = cautions.of(block);
    let has_remarks = count <= 3 && block.rows.iter().any(|row| !row.remark.is_empty());
    let label_width = if has_remarks { 104.0 } else { 140.0 };
    let width = ((WIDTH - label_width) / count as f64).min(if has_remarks { 78.0 } else { 100.0 });
    let style = if width < 80.0 { SMALL } else { BODY };
    let mut columns = vec![Column::left("", label_width)];
    let head = |(name, times): &(String, String)| match count {
        ..=6 => Column::right(&format!("{name}\n{times}"), width),
        _ => Column::right(name, width),
    };
    columns.extend(comparison.columns.iter().map(head));
    columns
        .extend(has_remarks.then(|| Column::left("", WIDTH - label_width - width * count as f64)));
    let row = |(row, mark): (&crate::Row, &String)| {
        let label = format!("{} {mark}", format::labelled(row.label, &row.spec.unit));
        let mut cells = vec![Cell::Text(label, style)];
        cells.extend(row.values.iter().map(|each| value(each, style)));
        cells.extend(has_remarks.then(|| Cell::Text(row.remark.clone(), FINE)));
        Row::ruled(cells)
    };
    let rows = block.rows.iter().zip(&marked.marks).map(row).collect();
    flow.table(Table { columns, rows });
    lines(&block.lines, flow);
    footnotes(&marked, flow);
    flow.paragraph(&marked.notes.join(" "), NOTE);
}

fn footnotes(marked: &Marked, flow: &mut Flow) {
    let style = TextStyle {
        colour: ALERT,
        ..NOTE
    };
    for (mark, text) in marked.fresh.iter().take(MOST_CAUTIONS) {
        flow.space(1.0);
        flow.paragraph(
            &crate::font::shorten(&format!("{mark} {text}"), style, 2.8 * WIDTH),
            style,
        );
    }
    if let more @ 1.. = marked.fresh.len().saturating_sub(MOST_CAUTIONS) {
        flow.paragraph(
            &format!("Further cautions, which the full report gives: {more}."),
            style.bold(),
        );
    }
}
