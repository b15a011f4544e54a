//! Mending whom recordings are filed under: merging two subjects, and refiling one recording.

use serde::Deserialize;
use sqlx::PgConnection;
use tacho_access::{Actor, Permission};
use tacho_api::{Recording, RecordingId, Subject, SubjectId};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use crate::recordings::{self, past_filings};
use crate::reports::versions;
use crate::{Clinic, events, subjects};

/// The other subject of a merge or a refiling.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"subject_id": "019b4a6e-5c00-7000-8000-000000000001"}))]
pub struct Destination {
    pub subject_id: SubjectId,
}

/// For two records of one person. The survivor gains the other's recordings, identifiers and tags,
/// and any detail that it lacks.
pub async fn merge(
    clinic: &Clinic,
    actor: &Actor,
    retired: SubjectId,
    survivor: SubjectId,
) -> Result<Subject> {
    let action = clinic
        .begin(actor, Permission::Write, "subject.merge", Some(retired.0))
        .await?;
    subjects::find(clinic, actor, &action, retired).await?;
    subjects::find(clinic, actor, &action.on(survivor), survivor).await?;
    let mut transaction = clinic.db.begin().await?;
    let merged = merge_within(&mut transaction, actor, retired, survivor).await?;
    action.done(&mut *transaction, &[retired, survivor]).await?;
    transaction.commit().await?;
    Ok(merged)
}

async fn merge_within(
    transaction: &mut PgConnection,
    actor: &Actor,
    retired: SubjectId,
    survivor: SubjectId,
) -> Result<Subject> {
    let [old, kept] = lock_both(transaction, actor, [retired, survivor]).await?;
    let mut details = kept.details();
    details.identifiers.extend(old.identifiers);
    details
        .tags
        .extend(old.tags.into_iter().filter(|tag| !kept.tags.contains(tag)));
    details.name = details.name.or(old.name);
    details.pacemaker = Some(kept.pacemaker || old.pacemaker);
    details.birth_date = details.birth_date.or(old.birth_date);
    details.sex = details.sex.or(old.sex);
    subjects::check(&details)?;

    events::emit(transaction, "subject.merged", retired, survivor).await?;
    for statement in [
        "UPDATE signed_reports SET withdrawn_from = $2 WHERE withdrawn_from = $1",
        "UPDATE past_filings SET subject_id = $2 WHERE subject_id = $1",
        "UPDATE retired_identifiers SET subject_id = $2 WHERE subject_id = $1",
        "UPDATE recordings SET subject_id = $2 WHERE subject_id = $1",
        "WITH retired AS (DELETE FROM subjects WHERE id = $1 RETURNING merged_ids)
         UPDATE subjects s SET merged_ids = s.merged_ids || retired.merged_ids || $1 FROM retired WHERE s.id = $2",
    ] {
        sqlx::query(statement).bind(retired).bind(survivor).execute(&mut *transaction).await?;
    }
    let merged = subjects::write(transaction, actor, survivor, kept.unit_id, &details).await?;
    events::emit(transaction, "subject.updated", survivor, survivor).await?;
    Ok(merged)
}

/// For a recording of another person. Its own results go with it. Its signed reports are withdrawn,
/// and an analysis that joined it with the first subject's other recordings is erased.
pub async fn refile(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    to: SubjectId,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Write, "recording.refile", Some(id.0))
        .await?;
    let from = recordings::find(clinic, actor, &action, id)
        .await?
        .subject_id;
    subjects::find(clinic, actor, &action.on(to), to).await?;
    let mut transaction = clinic.db.begin().await?;
    lock_both(&mut transaction, actor, [from, to]).await?;
    if !recordings::of_subject(&mut *transaction, from)
        .await?
        .contains(&id)
    {
        return Err(Error::conflict(
            "someone has moved this recording meanwhile",
        ));
    }
    let joint: Vec<(uuid::Uuid, RecordingId)> = sqlx::query_as(
        "SELECT a.id, a.recording_id FROM analysis_inputs own JOIN analyses a ON a.id = own.analysis_id
         WHERE own.recording_id = $1
           AND EXISTS (SELECT FROM analysis_inputs WHERE analysis_id = a.id AND recording_id <> $1)",
    )
    .bind(id)
    .fetch_all(&mut *transaction)
    .await?;
    let (joint, mut reported): (Vec<_>, Vec<_>) = joint.into_iter().unzip();
    reported.push(id);
    reported.sort_unstable();
    reported.dedup();
    for recording in reported {
        let withdrawn = versions::withdraw(&mut transaction, recording, from).await?;
        if recording == id || withdrawn.is_some() {
            past_filings::end(&mut transaction, recording).await?;
        }
    }
    let statement = sqlx::query(
        "WITH joint AS (DELETE FROM analyses WHERE id = ANY($3)) UPDATE recordings SET subject_id = $2 WHERE id = $1",
    );
    statement
        .bind(id)
        .bind(to)
        .bind(joint)
        .execute(&mut *transaction)
        .await?;
    events::emit(&mut transaction, "recording.withdrawn", from, id).await?;
    events::emit(&mut transaction, "recording.refiled", to, id).await?;
    action.done(&mut *transaction, &[from, to]).await?;
    transaction.commit().await?;
    recordings::find(clinic, actor, &action, id).await
}

/// Locks two subjects in the order of their ids, so that opposite requests cannot deadlock.
async fn lock_both(
    transaction: &mut PgConnection,
    actor: &Actor,
    ids: [SubjectId; 2],
) -> Result<[Subject; 2]> {
    let [first, second] = ids;
    if first == second {
        return Err(Error::invalid("subject_id must be another subject"));
    }
    subjects::lock(transaction, first.min(second)).await?;
    subjects::lock(transaction, first.max(second)).await?;
    let mut found = subjects::load(transaction, actor, &ids).await?;
    found.sort_by_key(|subject| subject.id != first);
    found.try_into().map_err(|_| Error::not_found("subject"))
}
