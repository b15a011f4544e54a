//! Recordings: the files that recorders wrote, and the beats in them.

pub mod beat_table;
pub mod beats;
pub mod display;
pub(crate) mod draft;
pub mod edits;
mod encoding;
pub mod event_list;
pub mod files;
mod identity;
pub mod past_filings;
pub mod revisions;
pub mod signal;
pub mod spool;
pub mod strip;
pub mod templates;

use chrono::Datelike;
use serde::Deserialize;
use sqlx::types::Json;
use sqlx::{PgConnection, PgExecutor};
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{Page, Recording, RecordingId, SubjectId};
use tacho_beats::Notice;
use tacho_recording::StartTime;
use tacho_store::paging::Paging;
use tacho_store::{Error, Result, text};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use crate::{Clinic, events, subjects};

pub(crate) const LONGEST_LABEL: usize = 200;

/// The subject's unit decides access. It is checked in a form that the planner takes to be always
/// true, as a list also narrows by the copy of the unit, and counting both would misjudge it.
macro_rules! select_recordings {
    ($rest:literal) => {
        concat!(
            "SELECT to_jsonb(r) || jsonb_build_object(
                'revision', revision_document(b.document, r.id, b.last_edit),
                'start', coalesce(r.start, b.document #> '{reading,start}'),
                'files', ARRAY(SELECT to_jsonb(f) FROM files f WHERE recording_id = r.id ORDER BY index)),
                 CASE WHEN r.identity IS NOT NULL THEN jsonb_build_object(
                    'file', r.identity, 'birth_date', s.birth_date, 'sex', s.sex,
                    'name', jsonb_build_object('family', s.family_name, 'given', s.given_name),
                    'identifiers', ARRAY(SELECT value FROM subject_identifiers WHERE subject_id = s.id)) END
             FROM recordings r JOIN subjects s ON s.id = r.subject_id
             JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision
             WHERE ($1::uuid[] IS NULL OR array_position($1, s.unit_id) IS NOT NULL) ",
            $rest
        )
    };
}

type Row = (Json<Recording>, Option<Json<identity::Identities>>);

fn from_row((Json(mut recording), identities): Row) -> Recording {
    let contradictions = identities
        .into_iter()
        .flat_map(|Json(identities)| identities.contradictions());
    recording.revision = recording.revision.with_notices();
    let reading = &mut recording.revision.reading;
    for text in contradictions {
        reading.notices.push(Notice::serious("identity", &text));
        reading.warnings.push(text);
    }
    recording
}

/// Which recordings to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct RecordingSearch {
    pub subject_id: Option<SubjectId>,
    /// A tag of the subject.
    pub tag: Option<String>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// What to change of a recording. What is left out stays.
#[derive(Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"label": "Holter, day 1"}))]
pub struct RecordingChange {
    /// Empty text removes the label.
    #[schema(max_length = 200)]
    pub label: Option<String>,
    /// Takes the place of the start that the file gives.
    pub start: Option<StartTime>,
}

/// Those of these recordings that the actor may see. The calling operation audits the read.
pub async fn load(
    db: impl PgExecutor<'_>,
    actor: &Actor,
    ids: &[RecordingId],
) -> Result<Vec<Recording>> {
    let found: Vec<Row> = sqlx::query_as(select_recordings!("AND r.id = ANY($2)"))
        .bind(actor.units())
        .bind(ids)
        .fetch_all(db)
        .await?;
    Ok(found.into_iter().map(from_row).collect())
}

/// The recording, or a recorded refusal. The calling operation audits the read.
pub async fn find(
    clinic: &Clinic,
    actor: &Actor,
    action: &AuditedAction<'_>,
    id: RecordingId,
) -> Result<Recording> {
    action
        .found("recording", load(&clinic.db, actor, &[id]).await?.pop())
        .await
}

/// Checks access to a recording and audits the read as `action`.
pub async fn read(
    clinic: &Clinic,
    actor: &Actor,
    name: &'static str,
    id: RecordingId,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Read, name, Some(id.0))
        .await?;
    let recording = find(clinic, actor, &action, id).await?;
    action.done(&clinic.db, &[recording.subject_id]).await?;
    Ok(recording)
}

pub async fn get(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<Recording> {
    read(clinic, actor, "recording.read", id).await
}

/// Newest first.
pub async fn search(
    clinic: &Clinic,
    actor: &Actor,
    search: &RecordingSearch,
) -> Result<Page<Recording>> {
    let action = clinic
        .begin(actor, Permission::Read, "recording.search", None)
        .await?;
    let paging = Paging::<Uuid>::new(search.cursor.as_deref(), search.limit)?;
    if let Some(subject) = search.subject_id {
        subjects::find(clinic, actor, &action.on(subject), subject).await?;
    }
    let found: Vec<Row> = sqlx::query_as(select_recordings!(
        "AND ($2::uuid IS NULL OR r.id < $2) AND ($3::uuid IS NULL OR r.subject_id = $3)
         AND ($4::text IS NULL OR s.tags @> ARRAY[$4])
         AND CASE WHEN cardinality($1) = 1 THEN r.unit_id = ($1)[1]
             ELSE $1 IS NULL OR r.unit_id = ANY($1) END
         ORDER BY r.id DESC LIMIT $5"
    ))
    .bind(actor.units())
    .bind(paging.after)
    .bind(search.subject_id)
    .bind(&search.tag)
    .bind(paging.fetch())
    .fetch_all(&clinic.db)
    .await?;
    let page = paging.page(found.into_iter().map(from_row).collect(), |each| each.id.0);
    let subjects: Vec<SubjectId> = page.items.iter().map(|each| each.subject_id).collect();
    action.done(&clinic.db, &subjects).await?;
    Ok(page)
}

pub async fn update(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    change: &RecordingChange,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Write, "recording.update", Some(id.0))
        .await?;
    let subject = find(clinic, actor, &action, id).await?.subject_id;
    let label = text::optional("label", change.label.as_deref(), LONGEST_LABEL)?;
    change.start.map(check_start).transpose()?;
    let mut transaction = clinic.db.begin().await?;
    sqlx::query(
        "UPDATE recordings SET label = CASE WHEN $2 THEN $3 ELSE label END,
             start = coalesce($4, start) WHERE id = $1",
    )
    .bind(id)
    .bind(change.label.is_some())
    .bind(label)
    .bind(change.start.map(Json))
    .execute(&mut *transaction)
    .await?;
    events::emit(&mut transaction, "recording.updated", subject, id).await?;
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    find(clinic, actor, &action, id).await
}

pub(crate) fn check_start(start: StartTime) -> Result<()> {
    let offset = start.utc_offset_s.unwrap_or_default();
    if offset.unsigned_abs() > 14 * 3600 || !(1900..2200).contains(&start.local.year()) {
        return Err(Error::invalid(
            "start must be from 1900 to 2199, within 14 hours of UTC",
        ));
    }
    Ok(())
}

/// Whether a start tells no more than its date.
pub fn is_date_only(start: StartTime) -> bool {
    start.utc_offset_s.is_none() && start.local.time() == chrono::NaiveTime::MIN
}

/// The calling operation checks access.
pub async fn of_subject(db: impl PgExecutor<'_>, subject: SubjectId) -> Result<Vec<RecordingId>> {
    let ids = sqlx::query_scalar("SELECT id FROM recordings WHERE subject_id = $1");
    Ok(ids.bind(subject).fetch_all(db).await?)
}

/// Erases recordings and every analysis that used one. The calling operation checks access and audits.
pub async fn remove(transaction: &mut PgConnection, ids: &[RecordingId]) -> Result<()> {
    let remove = sqlx::query(
        "WITH analyses AS (DELETE FROM analyses
             WHERE id IN (SELECT analysis_id FROM analysis_inputs WHERE recording_id = ANY($1)))
         DELETE FROM recordings WHERE id = ANY($1)",
    );
    remove.bind(ids).execute(transaction).await?;
    Ok(())
}
