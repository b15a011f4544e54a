//! The reviewers' edits, each stored once with who made it and when.

use chrono::{DateTime, Utc};
use serde::Serialize;
use sqlx::types::Json;
use sqlx::{PgConnection, PgPool};
use tacho_access::Actor;
use tacho_api::{Page, RecordingId};
use tacho_beats::Edit;
use tacho_store::paging::Paging;
use tacho_store::{Error, Result, sql};
use utoipa::ToSchema;
use uuid::Uuid;

use super::VisibleRecording;
use super::display::RevisionPage;
use crate::Clinic;

#[derive(Clone, Copy, sqlx::FromRow)]
pub(crate) struct Author {
    pub created_by: Uuid,
    pub created_at: DateTime<Utc>,
}

#[derive(sqlx::FromRow)]
pub(crate) struct StoredEdit {
    id: i32,
    number: i32,
    #[sqlx(json)]
    pub edit: Edit,
    #[sqlx(flatten)]
    pub author: Author,
}

/// An edit that a revision has.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub struct EditInForce {
    /// Its place among the revision's edits, from one.
    #[schema(example = 1)]
    pub number: i32,
    #[sqlx(json)]
    pub edit: Edit,
    /// The name of the user or the API key. Null for a command on the server's own machine.
    pub by: Option<String>,
    pub at: DateTime<Utc>,
}

/// The edits up to `last`, in order.
pub(crate) async fn in_force(
    db: &PgPool,
    recording: &VisibleRecording,
    last: Option<i32>,
) -> Result<Vec<StoredEdit>> {
    let edits = sql::query_as(sql!("SELECT * FROM edits_in_force($1, $2) ORDER BY number"));
    Ok(edits.bind(recording.id).bind(last).fetch_all(db).await?)
}

/// Stores edits that follow `kept`, and gives the id of the last one in force. The transaction must
/// hold the recording's row.
pub(crate) async fn append(
    transaction: &mut PgConnection,
    recording: RecordingId,
    kept: Option<StoredEdit>,
    edits: impl Iterator<Item = (Edit, Author)>,
) -> Result<Option<i32>> {
    let (kept_id, kept_number) = kept.map(|kept| (kept.id, kept.number)).unzip();
    let (edits, (by, at)): (Vec<_>, (Vec<_>, Vec<_>)) = edits
        .map(|(edit, author)| (Json(edit), (author.created_by, author.created_at)))
        .unzip();
    let last = sql::query_scalar(
        sql!("WITH added AS (
             INSERT INTO beat_edits (recording_id, id, previous, number, edit, created_by, created_at)
             SELECT $1, used + place, CASE place WHEN 1 THEN $2 ELSE used + place - 1 END,
                 $3 + place, edit, created_by, created_at
             FROM unnest($4::jsonb[], $5::uuid[], $6::timestamptz[])
                     WITH ORDINALITY AS given (edit, created_by, created_at, place),
                 (SELECT coalesce(max(id), 0) AS used FROM beat_edits WHERE recording_id = $1) ids
             RETURNING id)
         SELECT coalesce(max(id), $2) FROM added"),
    );
    let last = last.bind(recording).bind(kept_id);
    let last = last.bind(kept_number.unwrap_or(0)).bind(edits).bind(by);
    Ok(last.bind(at).fetch_one(transaction).await?)
}

/// The edits of a revision, the last first.
pub async fn list(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    query: &RevisionPage,
) -> Result<Page<EditInForce>> {
    let recording = super::read(clinic, actor, "edit.list", id).await?;
    let paging = Paging::<i32>::new(query.cursor.as_deref(), query.limit)?;
    let revision = query.revision.unwrap_or(recording.revision.number);
    if !(1..=recording.revision.number).contains(&revision) {
        return Err(Error::not_found("revision"));
    }
    let found = sql::query_as(sql!(
        r#"SELECT e.number, e.edit, coalesce(u.username, k.name) AS "by", e.created_at AS "at"
           FROM beat_revisions b CROSS JOIN edits_in_force(b.recording_id, b.last_edit) e
           LEFT JOIN users u ON u.id = e.created_by LEFT JOIN api_keys k ON k.id = e.created_by
           WHERE b.recording_id = $1 AND b.number = $2 AND ($3::integer IS NULL OR e.number < $3)
           ORDER BY e.number DESC LIMIT $4"#
    ));
    let found = found.bind(id).bind(revision).bind(paging.after);
    let found: Vec<EditInForce> = found.bind(paging.fetch()).fetch_all(&clinic.db).await?;
    Ok(paging.page(found, |each| each.number))
}
