//! The way in for a recording: read the files, correct the beats, store it all or nothing.

use std::sync::Arc;

use serde_json::json;
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{Recording, RecordingId, SubjectId};
use tacho_beats::{Correction, Rhythm, Settings};
use tacho_recording::{ReadOptions, StartTime};
use tacho_store::{Error, Result, text};

use crate::recordings::draft::Draft;
use crate::recordings::revisions::{self, NewRevision};
use crate::recordings::spool::{SpooledFile, recording_hash};
use crate::recordings::{self, LONGEST_LABEL, files};
use crate::{Clinic, events, subjects};

/// The files of one recording, and what the sender said of them.
#[derive(Default)]
pub struct Upload {
    pub files: Vec<SpooledFile>,
    pub options: ReadOptions,
    pub correction: Option<Correction>,
    pub rhythm: Option<Rhythm>,
    pub label: Option<String>,
    /// Takes the place of the start in the file, unless it is only the date of that.
    pub start: Option<StartTime>,
    pub synthetic: bool,
}

/// What an upload came to.
pub struct Uploaded {
    pub recording: Recording,
    /// False when the subject had these files already.
    pub created: bool,
}

/// Files a recording under a subject. `receive` is awaited only once the actor is known to be
/// allowed, so that nobody else can fill the disk.
pub async fn upload(
    clinic: &Clinic,
    actor: &Actor,
    subject: SubjectId,
    receive: impl Future<Output = Result<Upload>>,
) -> Result<Uploaded> {
    let action = clinic
        .begin(
            actor,
            Permission::Write,
            "recording.create",
            Some(subject.0),
        )
        .await?;
    let subject = subjects::find(clinic, actor, &action, subject).await?;
    let Upload {
        files,
        options,
        correction,
        rhythm,
        label,
        start,
        synthetic,
    } = receive.await?;
    let label = text::optional("label", label.as_deref(), LONGEST_LABEL)?;
    start.map(recordings::check_start).transpose()?;
    let sha256 = recording_hash(files.iter().map(|file| file.sha256.clone()).collect());
    let files = Arc::new(files);
    let settings = Settings {
        correction: correction.unwrap_or_default(),
        rhythm: rhythm.unwrap_or_default(),
        pacemaker: subject.pacemaker,
    };
    let (draft, identity) = Draft::read(clinic, files.clone(), options, settings, None).await?;
    let day_in_file = draft.revision.reading.start.map(|start| start.local.date());
    let start = start.filter(|&start| {
        !recordings::is_date_only(start) || day_in_file != Some(start.local.date())
    });

    // Storing a large file holds a connection for long, so only a few may at once.
    let turn = clinic.readers.acquire().await.map_err(Error::internal)?;
    let mut transaction = clinic.db.begin().await?;
    subjects::lock(&mut transaction, subject.id).await?;
    let known = known_recording(&mut transaction, actor, subject.id, &sha256).await?;
    let id = known
        .as_ref()
        .map_or_else(RecordingId::generate, |recording| recording.id);
    let options = &draft.revision.options;
    let mut request = vec![json!(subject.id), json!(sha256), json!(options)];
    request.extend([json!(correction), json!(label)]);
    // Only when it is given, so that a key from before the option existed still matches.
    request.extend(rhythm.map(|rhythm| json!(rhythm)));
    let earlier = idempotency::claim_one(&mut transaction, &action, &request, id).await?;
    let created = known.is_none() && earlier.is_none();
    let mut change = NewRevision::default();
    if created {
        sqlx::query(
            "INSERT INTO recordings (id, subject_id, sha256, label, synthetic, revision, created_by, identity, start)
             VALUES ($1, $2, $3, $4, $5, 0, $6, $7, $8)",
        )
        .bind(id)
        .bind(subject.id)
        .bind(&sha256)
        .bind(label)
        .bind(synthetic)
        .bind(actor.id)
        .bind(identity.map(Json))
        .bind(start.map(Json))
        .execute(&mut *transaction)
        .await?;
        files::store(&mut transaction, id, &files).await?;
        draft.store(&mut transaction, actor, id, 0).await?;
        events::emit(&mut transaction, "recording.created", subject.id, id).await?;
    } else if let Some(Recording { revision, .. }) = known.filter(|_| earlier.is_none()) {
        // Sending a file again changes only what the sender names, so it undoes no reviewer's work.
        let same_reading = draft.revision.options == ReadOptions::default()
            || revision.options == draft.revision.options
            || revision.reading.understood == draft.revision.reading.understood;
        if same_reading {
            change.correction = correction.filter(|&asked| asked != revision.correction);
            change.rhythm = rhythm.filter(|&asked| asked != revision.rhythm);
        } else {
            (draft.store(&mut transaction, actor, id, revision.number)).await?;
            events::emit(&mut transaction, "recording.revised", subject.id, id).await?;
        }
    }
    let id = earlier.map_or(id, RecordingId);
    let action = action.on(id);
    action.done(&mut *transaction, &[subject.id]).await?;
    transaction.commit().await?;
    drop(turn);
    let recording = match change.correction.is_some() || change.rhythm.is_some() {
        true => revisions::create(clinic, actor, id, &change).await?,
        false => recordings::find(clinic, actor, &action, id).await?,
    };
    Ok(Uploaded { recording, created })
}

async fn known_recording(
    transaction: &mut PgConnection,
    actor: &Actor,
    subject: SubjectId,
    sha256: &str,
) -> Result<Option<Recording>> {
    let ids: Vec<RecordingId> =
        sqlx::query_scalar("SELECT id FROM recordings WHERE subject_id = $1 AND sha256 = $2")
            .bind(subject)
            .bind(sha256)
            .fetch_all(&mut *transaction)
            .await?;
    Ok(recordings::load(transaction, actor, &ids).await?.pop())
}
