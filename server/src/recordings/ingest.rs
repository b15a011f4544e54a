//! The way in for a recording: read the files, correct the beats, store it all or nothing.

use std::sync::Arc;

use serde_json::json;
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_api::{Recording, RecordingId, SubjectId};
use tacho_beats::{Correction, Rhythm, Settings};
use tacho_recording::{ReadOptions, StartTime};

use super::draft::Draft;
use super::revisions::{self, NewRevision};
use super::spool::{Spooled, recording_hash};
use super::{LONGEST_LABEL, files, multipart::Form};
use crate::app::App;
use crate::audit::Attempt;
use crate::auth::{Actor, Permission};
use crate::error::{Error, Result};
use crate::{events, idempotency, subjects, text};

/// The files of one recording, and what the sender said of them.
#[derive(Default)]
pub struct Upload {
    pub files: Vec<Spooled>,
    pub options: ReadOptions,
    pub correction: Option<Correction>,
    pub rhythm: Option<Rhythm>,
    pub label: Option<String>,
    /// Takes the place of the start in the file, unless it is only the date of that.
    pub start: Option<StartTime>,
    pub synthetic: bool,
}

impl Upload {
    pub fn from_form(mut form: Form) -> Result<Self> {
        Ok(Self {
            options: ReadOptions {
                unit: form.parse("unit")?,
                column: form.take("column"),
                kind: form.parse("kind")?,
                rate_hz: form.parse("rate_hz")?,
                channel: form.take("channel"),
            },
            correction: form.parse("correction")?,
            rhythm: form.parse("rhythm")?,
            label: form.take("label"),
            start: None,
            synthetic: form.parse("synthetic")?.unwrap_or_default(),
            files: form.into_files()?,
        })
    }
}

/// What an upload came to.
pub struct Ingested {
    pub recording: Recording,
    /// False when the subject had these files already.
    pub created: bool,
}

/// Files a recording under a subject. `receive` is awaited only once the actor is known to be
/// allowed, so that nobody else can fill the disk.
pub async fn upload(
    app: &App,
    actor: &Actor,
    subject: SubjectId,
    receive: impl Future<Output = Result<Upload>>,
) -> Result<Ingested> {
    let attempt = Attempt::begin(
        app,
        actor,
        Permission::Write,
        "recording.create",
        Some(subject.0),
    )
    .await?;
    let subject = subjects::find(app, actor, &attempt, subject).await?;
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
    start.map(super::check_start).transpose()?;
    let sha256 = recording_hash(files.iter().map(|file| file.sha256.clone()).collect());
    let files = Arc::new(files);
    let settings = Settings {
        correction: correction.unwrap_or_default(),
        rhythm: rhythm.unwrap_or_default(),
        pacemaker: subject.pacemaker,
    };
    let (draft, identity) = Draft::read(app, files.clone(), options, settings, None).await?;
    let day_in_file = draft.revision.reading.start.map(|start| start.local.date());
    let start = start
        .filter(|&start| !super::is_date_only(start) || day_in_file != Some(start.local.date()));

    // Storing a large file holds a connection for long, so only a few may at once.
    let turn = app.readers.acquire().await.map_err(Error::internal)?;
    let mut transaction = app.db.begin().await?;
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
    let earlier =
        idempotency::claim_one(&mut transaction, actor, attempt.action(), &request, id).await?;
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
    let attempt = attempt.on(id);
    attempt.done(&mut *transaction, &[subject.id]).await?;
    transaction.commit().await?;
    drop(turn);
    let recording = match change.correction.is_some() || change.rhythm.is_some() {
        true => revisions::create(app, actor, id, &change).await?,
        false => super::find(app, actor, &attempt, id).await?,
    };
    Ok(Ingested { recording, created })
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
    Ok(super::load(transaction, actor, &ids).await?.pop())
}
