//! Reading the audit trail.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use tacho_access::{Actor, Permission};
use tacho_api::{Page, SubjectId};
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
    /// Whose data was read or changed.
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
/// merged, deleted or erased stays in their last unit.
pub async fn search(
    clinic: &Clinic,
    actor: &Actor,
    search: &AuditSearch,
) -> Result<Page<AuditEntry>> {
    let action = clinic
        .begin(actor, Permission::Audit, "audit.search", None)
        .await?;
    let paging = Paging::<i64>::new(search.cursor.as_deref(), search.limit)?;
    let subject_ids = match search.subject_id {
        Some(id) => Some(subjects::every_id(&clinic.db, &action, id).await?),
        None => None,
    };
    let entries: Vec<AuditEntry> = sql::query_as(
        sql!("SELECT e.id, e.at, e.actor_id, e.action, e.refusal, e.target_id, e.door, e.address,
                e.request_id, visible.subject_ids,
                coalesce((SELECT username FROM users WHERE id = e.actor_id),
                         (SELECT name FROM api_keys WHERE id = e.actor_id)) AS actor_name
         FROM audit_entries e, LATERAL (SELECT CASE WHEN $1::uuid[] IS NULL THEN e.subject_ids
             ELSE ARRAY(SELECT named FROM unnest(e.subject_ids) named WHERE coalesce(
                 (SELECT unit_id FROM subjects WHERE id = named),
                 (SELECT unit_id FROM events WHERE subject_id = named ORDER BY position DESC LIMIT 1))
                 = ANY($1))
             END AS subject_ids) visible
         WHERE (e.subject_ids = '{}' OR visible.subject_ids <> '{}')
           AND ($2::bigint IS NULL OR (e.at, e.id) < ((SELECT at FROM audit_entries WHERE id = $2), $2))
           AND ($3::uuid IS NULL OR e.actor_id = $3)
           AND ($4::uuid[] IS NULL OR $4 && visible.subject_ids
               AND e.id = ANY(ARRAY(SELECT id FROM audit_entries WHERE subject_ids && $4)))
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
