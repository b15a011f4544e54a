//! A cohort as one table for a spreadsheet: a row for each window of each recording, a column for each metric.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde_json::Value;
use tacho_api::{Sex, Study, Subject, SubjectId};
use tacho_sdk::MetricSpec;
use tacho_store::Result;

use crate::spreadsheet::{self, Cell};
use crate::{Member, WindowResult};

/// The metrics to export, by estimator.
pub type Columns = BTreeMap<String, Vec<MetricSpec>>;

/// The results of one window, one for each estimator.
type Row<'a> = Vec<&'a WindowResult>;

pub fn csv(
    members: &[Member],
    found: &[WindowResult],
    columns: &Columns,
    pseudonymous: bool,
) -> Result<Vec<u8>> {
    let mut rows = rows(found);
    let mut lines = Vec::new();
    for Member { name, subject, .. } in members {
        let own = rows.remove(&subject.id).unwrap_or_default();
        let first_day = own.iter().filter_map(|row| row[0].day()).min();
        let mut recordings: Vec<_> = own.iter().map(|row| row[0].visit()).collect();
        recordings.dedup();
        let person = || {
            [
                Cell::text(name),
                subject.sex.map(Sex::as_str).map(String::from).into(),
            ]
        };
        if own.is_empty() {
            lines.push(Vec::from(person()));
        }
        for row in own {
            let number = recordings.partition_point(|&visit| visit <= row[0].visit());
            let mut cells = Vec::from(person());
            cells.extend(match pseudonymous {
                true => masked(subject, row[0], number, first_day),
                false => identified(subject, row[0]),
            });
            cells.extend(measured(&row, columns));
            lines.push(cells);
        }
    }
    let headings = headings(pseudonymous, columns);
    lines
        .iter_mut()
        .for_each(|line| line.resize_with(headings.len(), || Cell::Empty));
    spreadsheet::csv(headings, lines)
}

/// Each subject's rows, in the order in which the recordings were made. Of an estimator's results for
/// one window the first in `found` is taken, so a trial never displaces the default settings.
fn rows(found: &[WindowResult]) -> BTreeMap<SubjectId, Vec<Row<'_>>> {
    let mut windows: BTreeMap<_, Row> = BTreeMap::new();
    for each in found {
        let window = (each.window.beats, &each.window.label);
        let row = windows.entry((each.visit(), window)).or_default();
        if row.iter().all(|taken| taken.estimator != each.estimator) {
            row.push(each);
        }
    }
    let mut rows: BTreeMap<_, Vec<Row>> = BTreeMap::new();
    windows
        .into_values()
        .for_each(|row| rows.entry(row[0].subject_id).or_default().push(row));
    rows
}

fn headings(pseudonymous: bool, columns: &Columns) -> Vec<String> {
    let place: &[&str] = match pseudonymous {
        true => &[
            "pseudonym",
            "sex",
            "age",
            "recording",
            "days_from_first",
            "window",
        ],
        false => &[
            "identifier",
            "sex",
            "age",
            "subject_id",
            "recording_id",
            "recording_label",
            "start",
            "window",
        ],
    };
    let fixed = [
        place,
        &[
            "from_s",
            "to_s",
            "power_w",
            "beats",
            "resolution_ms",
            "correction",
            "corrected_percent",
            "reliable",
        ],
    ]
    .concat();
    let mut headings: Vec<String> = fixed.into_iter().map(String::from).collect();
    for (estimator, metrics) in columns {
        headings.extend(
            metrics
                .iter()
                .map(|metric| format!("{estimator}.{} [{}]", metric.id, metric.unit)),
        );
        headings.extend([
            format!("{estimator} version"),
            format!("{estimator} parameters"),
        ]);
    }
    headings.extend(["rhythm", "sinus_percent"].map(String::from));
    headings
}

fn identified(subject: &Subject, found: &WindowResult) -> Vec<Cell> {
    vec![
        found.age(subject, false).into(),
        Cell::text(subject.id),
        Cell::text(found.recording_id),
        found.recording_label.clone().into(),
        found.start.map(|start| start.local.to_string()).into(),
        Cell::text(&found.window.label),
    ]
}

fn masked(
    subject: &Subject,
    found: &WindowResult,
    recording: usize,
    first_day: Option<NaiveDate>,
) -> Vec<Cell> {
    let typed_by_staff = found.study == Study::Windows && found.window.beats.is_some();
    vec![
        found.age(subject, true).into(),
        Cell::Number(recording as f64),
        found
            .day()
            .zip(first_day)
            .map(|(day, first)| (day - first).num_days() as f64)
            .into(),
        Cell::text(if typed_by_staff {
            "chosen window"
        } else {
            &found.window.label
        }),
    ]
}

fn measured(row: &Row, columns: &Columns) -> Vec<Cell> {
    // An estimator that takes all beats sees more of them, and no fault in them.
    let fewest = row.iter().min_by_key(|found| {
        let quality = &found.quality;
        (
            quality.reliable,
            quality.sinus_percent.is_none(),
            quality.usable_intervals,
        )
    });
    let (window, quality) = (&row[0].window, &fewest.unwrap_or(&row[0]).quality);
    let mut cells = vec![
        window.seconds.map(|[from, _]| from).into(),
        window.seconds.map(|[_, to]| to).into(),
        window.attributes.get("power_w").copied().into(),
        Cell::Number(quality.usable_intervals as f64),
        row[0].resolution_ms.into(),
        Cell::text(&row[0].correction),
        quality.corrected_percent.into(),
        Cell::text(quality.reliable),
    ];
    for (estimator, metrics) in columns {
        let found = row.iter().find(|found| found.estimator == *estimator);
        cells.extend(
            metrics
                .iter()
                .map(|metric| Cell::from(found.and_then(|found| found.value(metric)))),
        );
        cells.push(found.map(|found| found.version.clone()).into());
        cells.push(
            found
                .map(|found| Value::Object(found.parameters.0.clone()).to_string())
                .into(),
        );
    }
    cells.extend([Cell::text(&row[0].rhythm), quality.sinus_percent.into()]);
    cells
}
