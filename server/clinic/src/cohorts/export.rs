//! Loading what a cohort's tables hold. `tacho_tables` lays them out.

use std::collections::{BTreeSet, HashMap, HashSet};

use aws_lc_rs::hmac;
use serde::Deserialize;
use tacho_access::audit::AuditedAction;
use tacho_access::tokens::shared_secret;
use tacho_access::{Actor, Permission};
use tacho_api::{SubjectId, TableRequest, WHOLE_RECORDING};
use tacho_store::{Error, Result};
use tacho_tables::Member;
use tacho_tables::by_window::{self, Columns};
use tacho_tables::study::{self, Source};
pub use tacho_tables::study::{File, Part};
use utoipa::IntoParams;

use super::Roll;
use super::absence::{self, Asked};
use crate::standing::Only;
use crate::{Clinic, estimators, subjects};

const MAX_METRICS: usize = 200;
const MAX_COHORTS: usize = 20;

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

/// The table for a spreadsheet.
pub async fn csv(clinic: &Clinic, actor: &Actor, export: &Export) -> Result<Vec<u8>> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.export", None)
        .await?;
    let roll = super::roll(clinic, &action, &export.tag).await?;
    let columns = columns(clinic, export.metrics.as_deref()).await?;
    let estimators: Vec<&str> = columns.keys().map(String::as_str).collect();
    let metrics = Vec::from_iter(columns.values().flatten().map(|metric| metric.id.as_str()));
    let only = Only {
        estimators: Some(&estimators),
        without_trends: true,
    };
    let found =
        super::standing_results(&clinic.db, &action, &roll.ids, only, &metrics, |_| true).await?;
    let pseudonymous = export.pseudonymous.unwrap_or_default();
    let members = members(clinic, &action, &roll, &export.tag, pseudonymous).await?;
    action.done(&clinic.db, &roll.ids).await?;
    by_window::csv(&members, &found.results, &columns, pseudonymous)
}

/// The table for a statistics program, or its dictionary.
pub async fn table(
    clinic: &Clinic,
    actor: &Actor,
    request: TableRequest,
    part: Part,
) -> Result<File> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.export", None)
        .await?;
    if !(1..=MAX_COHORTS).contains(&request.tag.len()) {
        return Err(Error::invalid_field(
            "tag",
            format!("must name from 1 to {MAX_COHORTS} cohorts"),
        ));
    }
    let (mut members, mut keys, mut ids) = (Vec::new(), HashSet::new(), BTreeSet::new());
    for tag in &request.tag {
        let roll = super::roll(clinic, &action, tag).await?;
        if keys.insert(roll.cohort.key.clone()) {
            members.extend(self::members(clinic, &action, &roll, tag, request.pseudonymous).await?);
            ids.extend(roll.ids);
        }
    }
    let ids = Vec::from_iter(ids);
    let catalogue = estimators::catalogue(&clinic.db).await?;
    let is_estimator = |name: &&String| catalogue.iter().any(|each| each.id == **name);
    for name in request.metric.iter().filter(|name| !is_estimator(name)) {
        super::metric_named(&catalogue, name)?;
    }
    let measures = study::measures(&catalogue, |manifest, metric| {
        let names = [
            manifest.id.clone(),
            format!("{}.{}", manifest.id, metric.id),
        ];
        request.metric.is_empty() || names.iter().any(|name| request.metric.contains(name))
    });
    let estimators = Vec::from_iter(measures.iter().map(|each| each.estimator.as_str()));
    let metrics = Vec::from_iter(measures.iter().map(|each| each.spec.id.as_str()));
    let only = Only {
        estimators: Some(&estimators),
        without_trends: !request.trends,
    };
    let mut found =
        super::standing_results(&clinic.db, &action, &ids, only, &metrics, |_| true).await?;
    let windows = request.window.iter().map(String::as_str);
    let asked = Asked {
        recording_label: None,
        windows: &Vec::from_iter(windows.map(|label| (label != WHOLE_RECORDING).then_some(label))),
    };
    found.results.retain(|each| asked.takes(each));
    let present: HashSet<SubjectId> = found.results.iter().map(|each| each.subject_id).collect();
    let absent = Vec::from_iter(ids.iter().copied().filter(|id| !present.contains(id)));
    let left_out = absence::explain(clinic, &action, &absent, &asked, &found.others).await?;
    action.done(&clinic.db, &ids).await?;
    let source = Source {
        left_out: HashMap::from_iter(left_out.iter().map(|each| (each.subject_id, each.cause))),
        results: found.results,
        request,
        members,
        measures,
    };
    let write = move || source.file(part, chrono::Local::now().date_naive());
    tokio::task::spawn_blocking(write)
        .await
        .map_err(Error::internal)?
}

/// In the order of their names, so that under pseudonyms the rows do not tell who was registered first.
async fn members(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    roll: &Roll,
    tag: &String,
    pseudonymous: bool,
) -> Result<Vec<Member>> {
    let key = shared_secret(&clinic.db, "pseudonym-key")
        .await
        .map_err(Error::internal)?;
    let key = hmac::Key::new(hmac::HMAC_SHA256, &key);
    let spellings: HashMap<_, _> = roll.ids.iter().zip(&roll.spellings).collect();
    let mut members = Vec::new();
    for subject in subjects::load(&clinic.db, action, &roll.ids).await? {
        // A code follows the tag as the subject has it, so it is the same in whatever case it is asked for.
        let own = if subject.tags.contains(tag) {
            tag
        } else {
            spellings[&subject.id]
        };
        let name = match pseudonymous {
            true => Some(pseudonym(&key, own, subject.id)),
            false => subject.identifiers.first().map(|first| first.value.clone()),
        };
        members.push(Member {
            cohort: roll.cohort.tag.clone(),
            name: name.unwrap_or_default(),
            subject,
        });
    }
    members.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(members)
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
