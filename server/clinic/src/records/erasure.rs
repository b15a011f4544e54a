//! Erasing a subject or a recording. The audit trail and the change feed keep their ids, which then name nobody.

use tacho_access::{Actor, Permission};
use tacho_api::{RecordingId, SubjectId};
use tacho_store::Result;

use crate::{Clinic, events, outbox, recordings, subjects};

pub async fn erase_subject(clinic: &Clinic, actor: &Actor, id: SubjectId) -> Result<()> {
    let action = clinic
        .begin(actor, Permission::Administer, "subject.erase", Some(id.0))
        .await?;
    subjects::find(clinic, actor, &action, id).await?;
    let mut transaction = clinic.db.begin().await?;
    subjects::lock(&mut transaction, id).await?;
    let held: Vec<RecordingId> = recordings::of_subject(&mut *transaction, id).await?;
    outbox::check_erasable(clinic, &mut transaction, &held, Some(id)).await?;
    recordings::remove(&mut transaction, &held).await?;
    events::emit(&mut transaction, "subject.erased", id, id).await?;
    // A remembered request holds a hash of the subject's details.
    let remove = sqlx::query(
        "WITH requests AS (DELETE FROM idempotency_keys WHERE created_ids @> ARRAY[$1])
         DELETE FROM subjects WHERE id = $1",
    );
    remove.bind(id).execute(&mut *transaction).await?;
    action.done(&mut *transaction, &[id]).await?;
    Ok(transaction.commit().await?)
}

/// Erases a recording, with every analysis that used it.
pub async fn erase_recording(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<()> {
    let action = clinic
        .begin(
            actor,
            Permission::Administer,
            "recording.delete",
            Some(id.0),
        )
        .await?;
    let subject = recordings::find(clinic, actor, &action, id)
        .await?
        .subject_id;
    let mut transaction = clinic.db.begin().await?;
    subjects::lock(&mut transaction, subject).await?;
    outbox::check_erasable(clinic, &mut transaction, &[id], None).await?;

    recordings::remove(&mut transaction, &[id]).await?;
    events::emit(&mut transaction, "recording.deleted", subject, id).await?;
    action.done(&mut *transaction, &[subject]).await?;
    Ok(transaction.commit().await?)
}
