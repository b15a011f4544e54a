//! Beat revisions. A change to the beats makes a new one, and earlier results keep theirs.

use std::ops::Not;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{BeatRevision, Page, Recording, RecordingId};
use tacho_beats::{Correction, Edit, Rhythm, Settings};
use tacho_recording::ReadOptions;
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Result, sql};
use utoipa::ToSchema;

use super::draft::{Draft, StoredRevision, outdated};
use super::{VisibleRecording, files};
use crate::{Clinic, events, subjects};

/// Each revision lists all its edits, so a page ends once its revisions have this many together.
const PAGE_EDITS: i64 = 50_000;

/// A change to a recording's beats. A setting that is left out stays as it is.
#[derive(Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"edits": [{"action": "exclude", "from_s": 10, "to_s": 20}]}))]
pub struct NewRevision {
    /// Applied in order. At most 20,000 can be in force, those before them counted.
    #[serde(default)]
    pub edits: Vec<Edit>,
    pub correction: Option<Correction>,
    /// Reads the stored files afresh with these options. The earlier edits are dropped, unless
    /// `read_again` is set.
    pub options: Option<ReadOptions>,
    /// Starts from this revision instead of the latest, which undoes what came after it.
    pub from: Option<i32>,
    /// The latest revision that you know of. If there is a later one, the answer is 409.
    pub latest: Option<i32>,
    /// Takes back the last of the edits in force, and nothing else.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub undo: bool,
    /// Reads the stored files afresh, which assesses the rhythm, and keeps the edits.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub read_again: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rhythm: Option<Rhythm>,
    /// Whether the subject had a pacemaker during the recording.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pacemaker: Option<bool>,
}

impl NewRevision {
    fn reads_files(&self) -> bool {
        self.options.is_some() || self.read_again
    }

    fn check(&self) -> Result<()> {
        let changes_edits = self.from.is_some() || !self.edits.is_empty();
        let changes_settings =
            self.correction.is_some() || self.rhythm.is_some() || self.pacemaker.is_some();
        let fault = match (self.undo, self.reads_files()) {
            (true, reads) if reads || changes_edits || changes_settings => {
                "undo takes back the last edit, so it cannot go with another change"
            }
            (_, true) if changes_edits => {
                "options and read_again read the files afresh, so they cannot go with from or edits"
            }
            (false, false) if !changes_edits && !changes_settings => {
                "give edits, undo, correction, rhythm, pacemaker, options, read_again or from"
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(fault))
    }

    fn laid_over(&self, before: Settings) -> Settings {
        Settings {
            correction: self.correction.unwrap_or(before.correction),
            rhythm: self.rhythm.unwrap_or(before.rhythm),
            pacemaker: self.pacemaker.unwrap_or(before.pacemaker),
        }
    }
}

/// Newest first.
pub async fn list(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    query: &PageQuery,
) -> Result<Page<BeatRevision>> {
    super::read(clinic, actor, "revision.list", id).await?;
    let paging = Paging::<i32>::new(query.cursor.as_deref(), query.limit)?;
    let found: Vec<Option<Json<BeatRevision>>> = sql::query_scalar(
        sql!("SELECT CASE WHEN edits_before < $4 THEN revision_document(document, $1, last_edit) END FROM (
             SELECT document, last_edit, b.number, sum(coalesce(e.number, 0)) OVER (ORDER BY b.number DESC)
                 - coalesce(e.number, 0) AS edits_before
             FROM beat_revisions b
             LEFT JOIN beat_edits e ON e.recording_id = b.recording_id AND e.id = b.last_edit
             WHERE b.recording_id = $1 AND ($2::integer IS NULL OR b.number < $2)
             ORDER BY b.number DESC LIMIT $3) listed
         ORDER BY number DESC"),
    )
    .bind(id)
    .bind(paging.after)
    .bind(paging.fetch())
    .bind(PAGE_EDITS)
    .fetch_all(&clinic.db)
    .await?;
    let is_cut = found.iter().any(Option::is_none);
    let revisions = found
        .into_iter()
        .flatten()
        .map(|each| each.0.with_notices());
    let mut page = paging.page(revisions.collect(), |each| each.number);
    if is_cut {
        page.next_cursor = page.items.last().map(|last| last.number.to_string());
    }
    Ok(page)
}

/// Makes a new revision, and gives the recording with it.
pub async fn create(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    new: &NewRevision,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Write, "revision.create", Some(id.0))
        .await?;
    let recording = super::find(clinic, &action, id).await?;
    let subject = recording.subject_id;
    // A repeated edit may no longer apply, and must then get the first answer, not this error.
    let draft = draft(clinic, &action, &recording, new).await;

    let mut transaction = clinic.db.begin().await?;
    if idempotency::claim_one(&mut transaction, &action, &(id, new), id)
        .await?
        .is_none()
    {
        let latest = recording.revision.number;
        draft?.store(&mut transaction, actor, id, latest).await?;
        events::emit(&mut transaction, "recording.revised", subject, id).await?;
    }
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    Ok(super::find(clinic, &action, id).await?.into_inner())
}

/// The revision that a change would make.
pub(crate) async fn draft(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    recording: &VisibleRecording,
    new: &NewRevision,
) -> Result<Draft> {
    let latest = &recording.revision;
    if new.latest.is_some_and(|known| known != latest.number) {
        return Err(outdated());
    }
    new.check()?;
    let mut draft = match new.reads_files() {
        true => read_afresh(clinic, action, recording, new).await?,
        false => edit(clinic, recording, new).await?,
    };
    draft.recognise_beats(clinic, recording).await?;
    Ok(draft)
}

async fn edit(clinic: &Clinic, recording: &VisibleRecording, new: &NewRevision) -> Result<Draft> {
    let number = new.from.unwrap_or(recording.revision.number);
    let mut earlier = StoredRevision::load(clinic, recording, number).await?;
    if new.undo && earlier.edits.pop().is_none() {
        return Err(Error::conflict("there is no edit to take back"));
    }
    let settings = new.laid_over(earlier.revision.settings());
    Draft::edited(clinic, earlier, new.edits.clone(), settings).await
}

async fn read_afresh(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    recording: &VisibleRecording,
    new: &NewRevision,
) -> Result<Draft> {
    let latest = &recording.revision;
    let mut settings = latest.settings();
    if !latest.rhythm_assessed {
        // Subjects had no pacemaker flag when this recording was read, so it takes the present one.
        let subject = subjects::load(&clinic.db, action, &[recording.subject_id]).await?;
        settings.pacemaker |= subject.iter().any(|subject| subject.pacemaker);
    }
    let kept = match new.read_again && !latest.edits.is_empty() {
        true => Some(StoredRevision::load(clinic, recording, latest.number).await?),
        false => None,
    };
    let files = Arc::new(files::spool(clinic, recording).await?);
    let options = new.options.as_ref().unwrap_or(&latest.options).clone();
    let (draft, _) = Draft::read(clinic, files, options, new.laid_over(settings), kept).await?;
    Ok(draft)
}
