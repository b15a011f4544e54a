//! Tables of an analysis's numbers, and those that a plugin gives.

use tacho_sdk::manifest::{ColumnSpec, MetricSpec, TableSpec};
use tacho_sdk::outcome::{self, Metric};

use crate::drawing::TextStyle;
use crate::pdf::{ALERT, BODY, Cell, Column, NOTE, Row, Table, WIDTH};
use crate::{Analysis, font, format};

const MAX_WINDOW_COLUMNS: usize = 4;
/// Follows a value that cannot be trusted.
pub(super) const DOUBT: &str = "⚠";

/// A value and, apart so that the values line up, its standard error and unit.
pub(super) fn value_cells(spec: &MetricSpec, metric: &Metric, doubtful: bool) -> [Cell; 2] {
    let text = format::metric_value(spec, metric);
    let (value, error) = text.split_at(text.find(" ±").unwrap_or(text.len()));
    let unit = if metric.value.is_some() {
        format::unit(&spec.unit)
    } else {
        String::new()
    };
    [
        value_cell(value, BODY.bold(), doubtful && metric.value.is_some()),
        Cell::body(format!("{error} {unit}")),
    ]
}

pub(super) fn value_cell(text: &str, style: TextStyle, doubtful: bool) -> Cell {
    if doubtful {
        Cell::Text(
            format!("{DOUBT}\u{a0}{text}"),
            TextStyle {
                colour: ALERT,
                ..style
            },
        )
    } else {
        Cell::Text(text.to_owned(), style)
    }
}

/// One row for each metric, and one column for each window. More windows than fit make further tables.
pub(super) fn by_window(analysis: &Analysis) -> Vec<Table> {
    let count = analysis.results.len();
    let per_table = count
        .div_ceil(count.div_ceil(MAX_WINDOW_COLUMNS).max(1))
        .max(1);
    let table = |results: &[crate::WindowResult]| {
        let mut columns = vec![Column::left("Measure", WIDTH - 74.0 * per_table as f64)];
        columns.extend(
            results
                .iter()
                .map(|result| Column::right(&result.label, 74.0)),
        );
        let row = |spec: &MetricSpec| {
            let values = results.iter().map(|result| {
                match result.metric(spec).filter(|metric| metric.value.is_some()) {
                    Some(metric) => {
                        value_cell(&format::metric_value(spec, metric), BODY, result.unreliable)
                    }
                    None => Cell::body(format::NO_VALUE),
                }
            });
            labelled_row(spec, values)
        };
        let rows = analysis.metrics().into_iter().map(row).collect();
        Table { columns, rows }
    };
    analysis.results.chunks(per_table).map(table).collect()
}

/// The spread of each metric over the windows of a trend.
pub(super) fn spread(analysis: &Analysis) -> Table {
    let mut columns = vec![Column::left("Measure", WIDTH - 4.0 * 60.0)];
    columns.extend(
        ["Least", "Median", "Greatest", "Windows used"].map(|head| Column::right(head, 60.0)),
    );
    let row = |spec: &MetricSpec| {
        let (figures, used) = analysis.spread(spec);
        let figures = figures
            .unwrap_or([f64::NAN; 3])
            .map(|value| format::number(value, spec.decimals));
        let used = format!("{used} of {}", analysis.results.len());
        labelled_row(spec, figures.into_iter().chain([used]).map(Cell::body))
    };
    let rows = analysis.metrics().into_iter().map(row).collect();
    Table { columns, rows }
}

fn labelled_row(spec: &MetricSpec, values: impl Iterator<Item = Cell>) -> Row {
    let label = Cell::body(format::labelled(&spec.label, &spec.unit));
    Row::ruled([label].into_iter().chain(values).collect())
}

pub(super) type Record = std::collections::BTreeMap<String, outcome::Cell>;

/// A table that a plugin declares. Columns that do not fit in `room` make further tables, each
/// with the first column again.
pub(super) fn declared(
    spec: &TableSpec,
    records: &[Record],
    room: f64,
    style: TextStyle,
) -> Vec<Table> {
    let used = spec
        .columns
        .iter()
        .filter(|column| records.iter().any(|record| record.contains_key(&column.id)));
    let mut columns = used.map(|column| declared_column(column, records, style));
    let Some(first) = columns.next() else {
        return Vec::new();
    };
    let mut parts = vec![vec![first.clone()]];
    let mut width = first.0.width;
    for column in columns {
        width += column.0.width;
        match parts.last_mut() {
            Some(part) if width <= room => part.push(column),
            _ => {
                width = first.0.width + column.0.width;
                parts.push(vec![first.clone(), column]);
            }
        }
    }
    let table = |part: Vec<(Column, Vec<String>)>| {
        let row = |index: usize| {
            Row::ruled(
                part.iter()
                    .map(|column| Cell::Text(column.1[index].clone(), style))
                    .collect(),
            )
        };
        let rows = (0..records.len()).map(row).collect();
        let slack =
            (room - part.iter().map(|column| column.0.width).sum::<f64>()) / part.len() as f64;
        let columns = part.into_iter().map(|(column, _)| Column {
            width: column.width + slack,
            ..column
        });
        Table {
            columns: columns.collect(),
            rows,
        }
    };
    parts.into_iter().map(table).collect()
}

/// A column and its texts. Its numbers share their decimals, so that their points line up.
fn declared_column(
    spec: &ColumnSpec,
    records: &[Record],
    style: TextStyle,
) -> (Column, Vec<String>) {
    let cells = || records.iter().map(|record| record.get(&spec.id));
    let numbers: Vec<f64> = cells()
        .filter_map(|cell| match cell? {
            outcome::Cell::Number(number) => Some(number.abs()),
            outcome::Cell::Text(_) => None,
        })
        .collect();
    let largest = numbers.iter().copied().fold(0.0, f64::max);
    let whole = numbers.iter().all(|number| number.fract() == 0.0);
    let decimals = if whole {
        0
    } else {
        format::significant(largest, 3) as u8
    };
    let texts: Vec<String> = cells()
        .map(|cell| match cell {
            Some(outcome::Cell::Number(number)) => format::number(*number, Some(decimals)),
            Some(outcome::Cell::Text(text)) => text.clone(),
            None => format::NO_VALUE.to_owned(),
        })
        .collect();
    let head = format::labelled(&spec.label, spec.unit.as_deref().unwrap_or_default());
    let head_width = head
        .split(' ')
        .map(|word| font::width(word, NOTE))
        .fold(font::width(&head, NOTE) / 2.7, f64::max);
    let widest = texts
        .iter()
        .map(|text| font::width(text, style))
        .fold(head_width, f64::max);
    let width = (widest + 7.0).min(WIDTH * 0.4);
    (
        if numbers.is_empty() {
            Column::left(&head, width)
        } else {
            Column::right(&head, width)
        },
        texts,
    )
}
