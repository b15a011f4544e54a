//! Making a revision and storing it: a reading with its beats, any other as its edits alone.

use std::sync::Arc;

use chrono::{SubsecRound, Utc};
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_access::Actor;
use tacho_api::{BeatRevision, FileIdentity, Reading, RecordingId};
use tacho_beats::{BeatData, Beats, Edit, Settings, carry_over};
use tacho_recording::ReadOptions;
use tacho_store::blocking::run_blocking;
use tacho_store::signal::{SignalSpool, SpooledSignal};
use tacho_store::{Error, Result, beat_encoding as encoding, sql};

use super::edits::{self, Author, StoredEdit};
use super::spool::SpooledFile;
use super::{VisibleRecording, beats};
use crate::Clinic;

const MAX_REVISIONS: i32 = 100_000;
/// How many earlier revisions with the same counts a new one is compared with, beat by beat.
const MOST_COMPARED: i64 = 8;

/// A revision that has no number yet.
pub(crate) struct Draft {
    /// Without its edits.
    pub revision: BeatRevision,
    pub data: Arc<BeatData>,
    base: Base,
    /// The stored edit that the new ones follow.
    last_kept: Option<StoredEdit>,
    /// Those without an author are the actor's.
    new_edits: Vec<(Edit, Option<Author>)>,
}

/// Where a revision's beats as read are.
enum Base {
    New {
        beats: Vec<u8>,
        signal: Option<SpooledSignal>,
    },
    Revision(i32),
}

/// A stored revision that a new one starts from.
pub(crate) struct StoredRevision {
    pub revision: BeatRevision,
    pub edits: Vec<StoredEdit>,
    base: i32,
    as_read: Vec<u8>,
}

impl StoredRevision {
    pub async fn load(clinic: &Clinic, recording: &VisibleRecording, number: i32) -> Result<Self> {
        let found = sql::query_as(sql!(
            "SELECT document, base, last_edit FROM beat_revisions WHERE recording_id = $1 AND number = $2"
        ));
        let found = found
            .bind(recording.id)
            .bind(number)
            .fetch_optional(&clinic.db);
        let (Json(revision), base, last_edit) = (found.await?)
            .ok_or_else(|| Error::invalid(format!("there is no revision {number}")))?;
        Ok(Self {
            revision,
            edits: edits::in_force(&clinic.db, recording, last_edit).await?,
            base,
            as_read: beats::as_read(&clinic.db, recording, base).await?,
        })
    }

    pub fn beats_as_read(&self) -> Result<Beats> {
        encoding::read_beats(&self.as_read)
    }

    fn edits(&self) -> Vec<Edit> {
        self.edits.iter().map(|stored| stored.edit).collect()
    }

    /// The edits that do to `beats` what the stored ones did, each with its first author.
    fn carried_to(&self, beats: &Beats) -> Result<Vec<(Edit, Option<Author>)>> {
        let carried = carry_over(&self.edits(), &self.beats_as_read()?, beats);
        let credit = |(stored, edits): (&StoredEdit, Vec<Edit>)| {
            let author = Some(stored.author);
            edits.into_iter().map(move |edit| (edit, author))
        };
        Ok(self.edits.iter().zip(carried).flat_map(credit).collect())
    }
}

impl Draft {
    /// Reads files in a child process, and keeps the edits of `kept`.
    pub async fn read(
        clinic: &Clinic,
        files: Arc<Vec<SpooledFile>>,
        options: ReadOptions,
        settings: Settings,
        kept: Option<StoredRevision>,
    ) -> Result<(Self, Option<FileIdentity>)> {
        let mut signal = SignalSpool::new(&clinic.settings.data_dir)?;
        let readers = clinic.file_readers.clone();
        run_blocking(&clinic.readers, move || {
            let inputs: Vec<_> = files.iter().map(SpooledFile::input).collect();
            let read = readers.read_with_signal(&inputs, &options, &mut signal);
            let signal = signal.finish()?;
            let recording = read?;
            let (reading, beats) = (Reading::from(&recording), recording.beats);
            let new_edits = kept.map_or(Ok(Vec::new()), |kept| kept.carried_to(&beats))?;
            let in_force: Vec<Edit> = new_edits.iter().map(|(edit, _)| *edit).collect();
            let base = Base::New {
                beats: encoding::write_beats(&beats)?,
                signal,
            };
            let (revision, data) = describe(beats, &in_force, &[], settings, options, reading)?;
            let draft = Self {
                revision,
                data,
                base,
                last_kept: None,
                new_edits,
            };
            let identity = Some(FileIdentity::from(recording.identity));
            Ok((
                draft,
                identity.filter(|stated| *stated != FileIdentity::default()),
            ))
        })
        .await?
    }

    /// The beats of an earlier revision, with its edits and those `added`.
    pub async fn edited(
        clinic: &Clinic,
        mut earlier: StoredRevision,
        added: Vec<Edit>,
        settings: Settings,
    ) -> Result<Self> {
        run_blocking(&clinic.readers, move || {
            let (beats, in_force) = (earlier.beats_as_read()?, earlier.edits());
            let (options, reading) = (earlier.revision.options, earlier.revision.reading);
            let (revision, data) = describe(beats, &in_force, &added, settings, options, reading)?;
            Ok(Self {
                revision,
                data,
                base: Base::Revision(earlier.base),
                last_kept: earlier.edits.pop(),
                new_edits: added.into_iter().map(|edit| (edit, None)).collect(),
            })
        })
        .await?
    }

    /// Sets `same_beats_as` if an analysed revision has these very beats, as after an edit and its
    /// undo, or a reading that has only found the start, so that its results stand again.
    pub async fn recognise_beats(
        &mut self,
        clinic: &Clinic,
        recording: &VisibleRecording,
    ) -> Result<()> {
        let alike = sql::query_scalar(sql!(
            "SELECT document FROM beat_revisions
             WHERE recording_id = $1 AND document -> 'quality' = $2
               AND (document -> 'reading') - $5::text[] = $3::jsonb - $5::text[]
               AND number IN (SELECT revision FROM analysis_inputs WHERE recording_id = $1)
             ORDER BY number DESC LIMIT $4"
        ));
        let own = &self.revision;
        let alike = alike.bind(recording.id).bind(Json(&own.quality));
        let alike = alike.bind(Json(&own.reading)).bind(MOST_COMPARED);
        let alike = alike.bind(["start", "start_time", "begins_s", "duration_s"]);
        let alike: Vec<Json<BeatRevision>> = alike.fetch_all(&clinic.db).await?;
        for Json(earlier) in alike {
            if earlier.settings() == own.settings()
                && beats::pinned(clinic, recording, earlier.number).await? == self.data
            {
                self.revision.same_beats_as = Some(earlier.first_with_its_beats());
                break;
            }
        }
        Ok(())
    }

    /// Stores the draft as the revision after `latest`, which must still be the latest.
    pub async fn store(
        mut self,
        transaction: &mut PgConnection,
        actor: &Actor,
        recording: RecordingId,
        latest: i32,
    ) -> Result<()> {
        if latest >= MAX_REVISIONS {
            return Err(Error::conflict(format!(
                "a recording may have at most {MAX_REVISIONS} revisions"
            )));
        }
        let advance = sql::query(sql!(
            "UPDATE recordings SET revision = $2 + 1 WHERE id = $1 AND revision = $2"
        ));
        let advance = advance.bind(recording).bind(latest);
        if advance.execute(&mut *transaction).await?.rows_affected() == 0 {
            return Err(outdated());
        }
        self.revision.number = latest + 1;
        let (base, beats, signal) = match self.base {
            Base::New { beats, signal } => (self.revision.number, Some(beats), signal),
            Base::Revision(number) => (number, None, None),
        };
        let signal = match signal {
            Some(signal) => Some(signal.store(transaction, recording).await?),
            None => None,
        };
        let own = Author {
            created_by: actor.id,
            created_at: self.revision.created_at,
        };
        let new_edits = self.new_edits.into_iter();
        let new_edits = new_edits.map(|(edit, author)| (edit, author.unwrap_or(own)));
        let last_edit = edits::append(transaction, recording, self.last_kept, new_edits).await?;
        sql::query(sql!(
            "INSERT INTO beat_revisions
                 (recording_id, number, document, beats, created_by, base, last_edit, signal_id)
             VALUES ($1, $2, $3, $4, $5, $6, $7, coalesce($8,
                 (SELECT signal_id FROM beat_revisions WHERE recording_id = $1 AND number = $6)))"
        ))
        .bind(recording)
        .bind(self.revision.number)
        .bind(Json(&self.revision))
        .bind(beats)
        .bind(actor.id)
        .bind(base)
        .bind(last_edit)
        .bind(signal)
        .execute(transaction)
        .await?;
        Ok(())
    }
}

fn describe(
    beats: Beats,
    in_force: &[Edit],
    added: &[Edit],
    settings: Settings,
    options: ReadOptions,
    reading: Reading,
) -> Result<(BeatRevision, Arc<BeatData>)> {
    let data = BeatData::reviewed(beats, in_force, added, settings)
        .map_err(|error| Error::invalid(error.to_string()))?;
    let BeatData { beats, corrected } = &data;
    let revision = BeatRevision {
        number: 0,
        same_beats_as: None,
        options,
        correction: settings.correction,
        rhythm: settings.rhythm,
        pacemaker: settings.pacemaker,
        rhythm_assessed: !beats.rhythm_unassessed,
        edits: Vec::new(),
        reading,
        quality: corrected.quality(beats, 0..beats.len()),
        created_at: Utc::now().trunc_subsecs(6),
    };
    Ok((revision, Arc::new(data)))
}

pub(crate) fn outdated() -> Error {
    Error::stale("someone has changed these beats meanwhile; look at the latest revision first")
}
