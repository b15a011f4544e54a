//! The way in for a recording, through every door: read the files, correct the beats, store them and
//! queue their analyses, all or nothing.

mod known_files;

use std::sync::Arc;

use serde_json::{Value, json};
use sqlx::PgConnection;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{Estimator, Recording, RecordingId, Selection, SubjectId};
use tacho_beats::{Correction, Rhythm, Settings};
use tacho_recording::{ReadOptions, StartTime};
use tacho_store::{Error, Result, text};

use crate::analyses::plan::Plan;
use crate::analyses::{AnalysisRequest, SelectedBeats, queue};
use crate::recordings::draft::{Draft, outdated};
use crate::recordings::rows::{self, NewRecording};
use crate::recordings::spool::{SpooledFile, recording_hash};
use crate::recordings::{self, LONGEST_LABEL, VisibleRecording, beats, files, revisions};
use crate::standing::{self, Only, Standing};
use crate::{Clinic, estimators, events, subjects};
use known_files::Decision;
pub use known_files::WhenKnown;

/// How often an upload looks again at the subject's recordings when others change them meanwhile.
const MOST_TRIES: usize = 4;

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
    /// Runs the default panel, unless the beats have results or analyses under way.
    pub analyse: bool,
    pub when_known: WhenKnown,
}

/// What an upload came to.
pub struct Uploaded {
    pub recording: Recording,
    /// False when the subject had this recording already.
    pub created: bool,
    pub analyses_started: usize,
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
    let pacemaker = subjects::find(clinic, &action, subject).await?.pacemaker;
    let mut upload = receive.await?;
    upload.label = text::optional("label", upload.label.as_deref(), LONGEST_LABEL)?.map(Into::into);
    upload.start.map(recordings::check_start).transpose()?;
    let files = Arc::new(std::mem::take(&mut upload.files));
    let sha256 = recording_hash(files.iter().map(|file| file.sha256.clone()).collect());
    let settings = Settings {
        correction: upload.correction.unwrap_or_default(),
        rhythm: upload.rhythm.unwrap_or_default(),
        pacemaker,
    };
    let options = upload.options.clone();
    let (mut draft, identity) = Draft::read(clinic, files.clone(), options, settings, None).await?;
    let day_in_file = draft.revision.reading.start.map(|start| start.local.date());
    let start = upload.start.filter(|&start| {
        !recordings::is_date_only(start) || day_in_file != Some(start.local.date())
    });
    let estimators = match upload.analyse {
        true => estimators::defaults(&clinic.db).await?,
        false => Vec::new(),
    };

    // Reading is slow, so it comes before the lock, and is done again if the recordings have changed.
    for _ in 0..MOST_TRIES {
        let known =
            known_recordings(&mut *clinic.db.acquire().await?, &action, subject, &sha256).await?;
        let decision = known_files::decide(&upload, &draft.revision, &known)?;
        let mut selected = SelectedBeats::empty(subject);
        let (id, revised) = match &decision {
            Decision::Create => {
                let id = RecordingId::generate();
                draft.revision.number = 1;
                selected.add(id, &sha256, &draft.revision, draft.data.clone());
                (id, None)
            }
            Decision::Keep(recording) => {
                let data = beats::of(clinic, recording, recording.revision.number).await?;
                selected.add(recording.id, &sha256, &recording.revision, data);
                (recording.id, None)
            }
            Decision::Revise(recording, change) => {
                let mut revised = revisions::draft(clinic, &action, recording, change).await?;
                let latest = recording.revision.number;
                revised.revision.number = latest + 1;
                selected.add(
                    recording.id,
                    &sha256,
                    &revised.revision,
                    revised.data.clone(),
                );
                (
                    recording.id,
                    Some((revised, latest, change.options.is_some())),
                )
            }
        };

        // Storing a large file holds a connection for long, so only a few may at once.
        let _turn = clinic.readers.acquire().await.map_err(Error::internal)?;
        let mut transaction = clinic.db.begin().await?;
        subjects::lock(&mut transaction, subject).await?;
        let now = known_recordings(&mut transaction, &action, subject, &sha256).await?;
        let state = |each: &VisibleRecording| (each.id, each.revision.number);
        if !now.iter().map(state).eq(known.iter().map(state)) {
            continue;
        }
        let request = upload.as_remembered(subject, &sha256);
        let earlier = idempotency::claim_one(&mut transaction, &action, &request, id).await?;
        let action = action.on(earlier.unwrap_or(id.0));
        let created = earlier.is_none() && matches!(decision, Decision::Create);
        let label = upload.label.as_deref();
        if created {
            let new = NewRecording {
                id,
                subject,
                sha256: &sha256,
                label,
                synthetic: upload.synthetic,
                created_by: actor.id,
                identity: identity.as_ref(),
                start,
            };
            rows::insert(&mut transaction, new).await?;
            files::store(&mut transaction, id, &files).await?;
            draft.store(&mut transaction, actor, id, 0).await?;
            events::emit(&mut transaction, "recording.created", subject, id).await?;
        } else if let (None, Some((revised, latest, is_new_reading))) = (earlier, revised) {
            revised.store(&mut transaction, actor, id, latest).await?;
            // The old label may name the column whose beats have just been replaced.
            if is_new_reading && label.is_some() {
                rows::describe(&mut transaction, id, Some(label), None).await?;
            }
            events::emit(&mut transaction, "recording.revised", subject, id).await?;
        }
        let requests = match upload.analyse && earlier.is_none() {
            true => panel_if_due(&mut transaction, &action, estimators, &selected).await?,
            false => Vec::new(),
        };
        let analyses_started = requests.len();
        if analyses_started > 0 {
            if let Some(error) =
                queue::lack_of_room(clinic, &mut transaction, actor, analyses_started).await?
            {
                transaction.rollback().await?;
                return Err(action.refuse(error).await);
            }
            for request in requests {
                request
                    .queue(clinic, &mut transaction, &action, subject)
                    .await?;
            }
            action
                .named("panel.create")
                .done(&mut *transaction, &[subject])
                .await?;
        }
        action.done(&mut *transaction, &[subject]).await?;
        transaction.commit().await?;
        let recording = recordings::find(clinic, &action, earlier.map_or(id, RecordingId)).await?;
        return Ok(Uploaded {
            recording: recording.into_inner(),
            created,
            analyses_started,
        });
    }
    Err(outdated())
}

impl Upload {
    /// What must be the same when an `Idempotency-Key` is sent again. An option that a release lacked
    /// counts only when it is given, so that the keys which that release stored still match.
    fn as_remembered(&self, subject: SubjectId, sha256: &str) -> Vec<Value> {
        let mut request = vec![json!(subject), json!(sha256), json!(self.options)];
        request.extend([json!(self.correction), json!(self.label)]);
        request.extend(self.rhythm.map(|rhythm| json!(rhythm)));
        request.extend(self.analyse.then(|| json!("analyse")));
        request.extend((self.when_known != WhenKnown::Revise).then(|| json!(self.when_known)));
        request
    }
}

async fn known_recordings(
    db: &mut PgConnection,
    action: &AuditedAction<'_>,
    subject: SubjectId,
    sha256: &str,
) -> Result<Vec<VisibleRecording>> {
    let ids = recordings::of_subject(&mut *db, action, subject, Some(sha256)).await?;
    recordings::load(db, action, &ids).await
}

/// The default panel on the one selected recording, unless its beats have been analysed.
async fn panel_if_due(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    estimators: Vec<Estimator>,
    selected: &SelectedBeats,
) -> Result<Vec<AnalysisRequest>> {
    let assessments = standing::of(
        transaction,
        action,
        &[selected.inputs[0].id],
        Only::default(),
    )
    .await?;
    if (assessments.iter())
        .any(|each| matches!(each.standing, Standing::Stands | Standing::Pending))
    {
        return Ok(Vec::new());
    }
    let plan = Plan::new(&Selection::default(), &selected.inputs)?;
    let (requests, _) = AnalysisRequest::panel(estimators, Default::default(), selected, &plan)?;
    Ok(requests)
}
