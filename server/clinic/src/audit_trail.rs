//! Reading the audit trail.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{Page, Subject, SubjectId, UnitId};
use tacho_store::paging::Paging;
use tacho_store::{Result, sql};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use crate::{Clinic, subjects};

/// One action, allowed or refused.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub struct AuditEntry {
    pub id: i64,
    pub at: DateTime<Utc>,
    /// A user or an API key. Null when the caller was unknown, and all zeros for the host's commands.
    pub actor_id: Option<Uuid>,
    /// The name that this user or key has now.
    pub actor_name: Option<String>,
    #[schema(example = "recording.read")]
    pub action: String,
    /// Why it was refused, such as `forbidden` or `not-found`. Null when it was allowed.
    pub refusal: Option<String>,
    pub target_id: Option<Uuid>,
    /// The name that the target has now, if it is a user, a key, a unit or a plugin's build.
    pub target_name: Option<String>,
    /// What the action changed: `field=value`, or the field alone where its value could tell of a person.
    #[schema(example = json!(["role=viewer", "password"]))]
    pub changes: Vec<String>,
    /// Whose data was read, changed or refused.
    pub subject_ids: Vec<SubjectId>,
    /// How the request came in.
    #[schema(example = "rest")]
    pub door: String,
    pub address: Option<String>,
    pub request_id: Uuid,
}

/// Which entries to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AuditSearch {
    pub actor_id: Option<Uuid>,
    /// Also finds the entries of those who were merged into this subject.
    pub subject_id: Option<SubjectId>,
    /// A record number of a subject in your units, whatever its case, punctuation and leading zeros.
    pub identifier: Option<String>,
    pub action: Option<String>,
    /// Only refusals, or only what was allowed.
    pub refused: Option<bool>,
    pub since: Option<DateTime<Utc>>,
    pub until: Option<DateTime<Utc>>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// Newest first. Of an entry's subjects, the actor sees those of their own units. A subject who was
/// merged, deleted or erased stays in their last unit. Refusals, and entries about no subject, are shown
/// to the units of the accounts that they concern.
pub async fn search(
    clinic: &Clinic,
    actor: &Actor,
    search: &AuditSearch,
) -> Result<Page<AuditEntry>> {
    let action = clinic
        .begin(actor, Permission::Audit, "audit.search", None)
        .await?;
    let paging = Paging::<i64>::new(search.cursor.as_deref(), search.limit)?;
    let subject_ids = wanted_subjects(clinic, &action, search).await?;
    let entries: Vec<AuditEntry> = sql::query_as(
        sql!("WITH accounts AS NOT MATERIALIZED (
             SELECT id, name, $1::uuid[] IS NULL OR NOT all_units AND unit_ids && $1 AS is_own FROM (
                 SELECT id, username AS name, all_units, unit_ids FROM users
                 UNION ALL SELECT id, name, all_units, unit_ids FROM api_keys) every)
         SELECT e.id, e.at, e.actor_id, e.action, e.refusal, e.target_id, e.door, e.address,
                e.request_id, visible.subject_ids, coalesce(e.changes, '{}') AS changes,
                (SELECT name FROM accounts WHERE id = e.actor_id) AS actor_name,
                coalesce((SELECT name FROM accounts WHERE id = e.target_id AND is_own),
                    (SELECT name FROM units WHERE id = e.target_id AND ($1 IS NULL OR id = ANY($1))),
                    (SELECT estimator || ' ' || version FROM plugin_builds WHERE e.action LIKE 'plugin.%'
                        AND left(sha256, 32) = replace(e.target_id::text, '-', '') LIMIT 1)) AS target_name
         FROM audit_entries e, LATERAL (SELECT CASE WHEN e.refusal IS NULL THEN e.subject_ids
             ELSE e.subject_ids || ARRAY(SELECT subject_id FROM earlier_refusals WHERE entry_id = e.id)
             END AS subject_ids) concerned,
         LATERAL (SELECT CASE WHEN $1::uuid[] IS NULL THEN concerned.subject_ids
             ELSE ARRAY(SELECT named FROM unnest(concerned.subject_ids) named WHERE coalesce(
                 (SELECT unit_id FROM subjects WHERE id = named),
                 (SELECT unit_id FROM events WHERE subject_id = named ORDER BY position DESC LIMIT 1))
                 = ANY($1))
             END AS subject_ids) visible
         WHERE ($1 IS NULL OR visible.subject_ids <> '{}'
               OR (e.subject_ids = '{}' OR e.refusal IS NOT NULL)
                   AND ARRAY[e.actor_id, e.target_id] && ($1 || ARRAY(SELECT id FROM accounts WHERE is_own))
               OR concerned.subject_ids = '{}' AND (e.refusal IS NULL
                       AND (e.action LIKE 'plugin.%' OR e.action = 'site.update')
                   OR NOT ARRAY[e.actor_id, e.target_id] && ARRAY(SELECT id FROM accounts)))
           AND ($2::bigint IS NULL OR (e.at, e.id) < ((SELECT at FROM audit_entries WHERE id = $2), $2))
           AND ($3::uuid IS NULL OR e.actor_id = $3)
           AND ($4::uuid[] IS NULL OR $4 && visible.subject_ids
               AND e.id = ANY(ARRAY(SELECT id FROM audit_entries WHERE subject_ids && $4
                   UNION ALL SELECT entry_id FROM earlier_refusals WHERE subject_id = ANY($4))))
           AND ($5::text IS NULL OR e.action = $5)
           AND ($6::boolean IS NULL OR (e.refusal IS NOT NULL) = $6)
           AND ($7::timestamptz IS NULL OR e.at >= $7) AND ($8::timestamptz IS NULL OR e.at < $8)
         ORDER BY e.at DESC, e.id DESC LIMIT $9"),
    )
    .bind(actor.units())
    .bind(paging.after)
    .bind(search.actor_id)
    .bind(subject_ids)
    .bind(&search.action)
    .bind(search.refused)
    .bind(search.since)
    .bind(search.until)
    .bind(paging.fetch())
    .fetch_all(&clinic.db)
    .await?;
    action.done(&clinic.db, &[]).await?;
    Ok(paging.page(entries, |entry| entry.id))
}

/// The subjects that a search is narrowed to, with those who were merged into them.
async fn wanted_subjects(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    search: &AuditSearch,
) -> Result<Option<Vec<SubjectId>>> {
    let named = match (&search.identifier, search.subject_id) {
        (None, None) => return Ok(None),
        (None, Some(id)) => vec![id],
        (Some(number), id) => {
            let numbered = subjects::search::by_number(&clinic.db, action, number).await?;
            let ids = numbered.iter().map(|subject| subject.id);
            ids.filter(|&each| id.is_none_or(|id| id == each)).collect()
        }
    };
    let mut ids = Vec::new();
    for id in named {
        ids.extend(subjects::every_id(&clinic.db, action, id).await?);
    }
    Ok(Some(ids))
}

/// The subjects with this record number or one like it, the exact ones first. An auditor learns their
/// numbers alone.
pub async fn look_up(
    clinic: &Clinic,
    actor: &Actor,
    number: &str,
) -> Result<Vec<(SubjectId, String)>> {
    let action = clinic
        .begin(actor, Permission::Audit, "audit.lookup", None)
        .await?;
    let found = subjects::search::by_number(&clinic.db, &action, number).await?;
    let ids: Vec<SubjectId> = found.iter().map(|subject| subject.id).collect();
    action.done(&clinic.db, &ids).await?;
    let numbers = |subject: &Subject| {
        let values = subject.identifiers.iter().map(|each| each.value.as_str());
        Vec::from_iter(values).join(", ")
    };
    Ok(ids.into_iter().zip(found.iter().map(numbers)).collect())
}

/// What the ids on a page of the trail stand for today, within the actor's units.
pub struct Names {
    pub record_numbers: HashMap<SubjectId, String>,
    pub units: HashMap<UnitId, String>,
}

/// For entries that [`search`] has given and audited.
pub async fn names(clinic: &Clinic, actor: &Actor, subjects: &[SubjectId]) -> Result<Names> {
    let action = clinic
        .begin(actor, Permission::Audit, "audit.search", None)
        .await?;
    let subjects = subjects::load(&clinic.db, &action, subjects).await?;
    let number = |subject: &Subject| Some((subject.id, subject.identifiers.first()?.value.clone()));
    let units = sql::query_as(sql!(
        "SELECT id, name FROM units WHERE $1::uuid[] IS NULL OR id = ANY($1)"
    ));
    let units: Vec<_> = units.bind(action.units()).fetch_all(&clinic.db).await?;
    Ok(Names {
        record_numbers: subjects.iter().filter_map(number).collect(),
        units: units.into_iter().collect(),
    })
}
