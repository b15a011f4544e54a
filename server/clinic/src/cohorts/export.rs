//! A cohort as one table: a row for each window of each recording, a column for each metric.

use std::collections::BTreeMap;

use aws_lc_rs::hmac;
use chrono::NaiveDate;
use serde::Deserialize;
use serde_json::Value;
use tacho_access::tokens::shared_secret;
use tacho_access::{Actor, Permission};
use tacho_api::{Sex, Study, Subject, SubjectId};
use tacho_sdk::MetricSpec;
use tacho_store::{Error, Result};
use utoipa::IntoParams;

use super::WindowResult;
use crate::spreadsheet::{self, Cell};
use crate::{Clinic, estimators, subjects};

const MAX_METRICS: usize = 200;
/// Few people are older, so a higher age could single one out.
const HIGHEST_AGE_UNDER_PSEUDONYM: u32 = 90;

/// What to export.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Export {
    #[param(example = "control")]
    pub tag: String,
    /// Up to 200 names of the form `ESTIMATOR.METRIC`, separated by commas. The default is every key
    /// metric.
    pub metrics: Option<String>,
    /// Gives each subject a code that stays the same within this tag, and leaves out names,
    /// identifiers, ids, dates and the labels that staff wrote.
    pub pseudonymous: Option<bool>,
}

/// The metrics to export, by estimator.
type Columns = BTreeMap<String, Vec<MetricSpec>>;

/// The results of one window, one for each estimator.
type Row<'a> = Vec<&'a WindowResult>;

pub async fn csv(clinic: &Clinic, actor: &Actor, export: &Export) -> Result<Vec<u8>> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.export", None)
        .await?;
    let members = super::members(clinic, &action, &export.tag).await?;
    let columns = columns(clinic, export.metrics.as_deref()).await?;
    let estimators: Vec<&str> = columns.keys().map(String::as_str).collect();
    let metrics: Vec<&str> = columns
        .values()
        .flatten()
        .map(|metric| metric.id.as_str())
        .collect();
    let found =
        super::standing_results(&clinic.db, &action, &members, &estimators, &metrics, |_| {
            true
        })
        .await?;
    let subjects = subjects::load(&clinic.db, &action, &members).await?;
    action.done(&clinic.db, &members).await?;

    let pseudonymous = export.pseudonymous.unwrap_or_default();
    let key = shared_secret(&clinic.db, "pseudonym-key")
        .await
        .map_err(Error::internal)?;
    let key = hmac::Key::new(hmac::HMAC_SHA256, &key);
    let mut rows = rows(&found);
    let mut named = Vec::new();
    for subject in &subjects {
        let name = match pseudonymous {
            true => pseudonym(&key, &export.tag, subject.id),
            false => subject
                .identifiers
                .first()
                .map(|first| first.value.clone())
                .unwrap_or_default(),
        };
        named.push((name, subject));
    }
    // In the order of their codes, the rows do not tell who was registered first.
    named.sort_by(|a, b| a.0.cmp(&b.0));
    let mut lines = Vec::new();
    for (name, subject) in named {
        let own = rows.remove(&subject.id).unwrap_or_default();
        let first_day = own.iter().filter_map(|row| day(row[0])).min();
        let mut recordings: Vec<_> = own.iter().map(|row| row[0].visit()).collect();
        recordings.dedup();
        let person = || {
            [
                Cell::text(&name),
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
            cells.extend(measured(&row, &columns));
            lines.push(cells);
        }
    }
    let headings = headings(pseudonymous, &columns);
    lines
        .iter_mut()
        .for_each(|line| line.resize_with(headings.len(), || Cell::Empty));
    spreadsheet::csv(headings, lines)
}

/// It differs from tag to tag, so that the exports of two studies cannot be joined.
fn pseudonym(key: &hmac::Key, tag: &str, subject: SubjectId) -> String {
    let signed = hmac::sign(key, &[subject.0.as_bytes(), tag.as_bytes()].concat());
    format!("P-{}", hex::encode(&signed.as_ref()[..8]))
}

async fn columns(clinic: &Clinic, names: Option<&str>) -> Result<Columns> {
    let mut columns = Columns::new();
    let catalogue = estimators::catalogue(&clinic.db).await?;
    let Some(names) = names else {
        for mut manifest in catalogue {
            manifest.metrics.retain(|metric| metric.key);
            columns.insert(manifest.id, manifest.metrics);
        }
        return Ok(columns);
    };
    if names.split(',').count() > MAX_METRICS {
        return Err(Error::invalid(format!(
            "an export may have at most {MAX_METRICS} metrics"
        )));
    }
    for name in names.split(',') {
        let (manifest, metric) = super::metric_named(&catalogue, name.trim())?;
        columns.entry(manifest.id.clone()).or_default().push(metric);
    }
    Ok(columns)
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

fn day(found: &WindowResult) -> Option<NaiveDate> {
    found.start.map(|start| start.local.date())
}

fn age(subject: &Subject, found: &WindowResult) -> Option<u32> {
    day(found)?.years_since(subject.birth_date?)
}

fn identified(subject: &Subject, found: &WindowResult) -> Vec<Cell> {
    vec![
        age(subject, found).map(f64::from).into(),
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
        age(subject, found)
            .map(|years| f64::from(years.min(HIGHEST_AGE_UNDER_PSEUDONYM)))
            .into(),
        Cell::Number(recording as f64),
        day(found)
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
