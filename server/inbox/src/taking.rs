//! Taking one family of files: copy, store, and only then remove.

use std::io::Read;

use anyhow::{Context, Result, ensure};
use tacho_access::accounts::units;
use tacho_access::{Actor, Grant, Origin, Role};
use tacho_clinic::Clinic;
use tacho_clinic::inbox::{self, Source};
use tacho_clinic::recordings::spool::{Spool, SpooledFile};
use tacho_clinic::upload::Upload;
use uuid::Uuid;

use crate::folder::{Entry, Folder};
use crate::records::{OpenFile, is_header, records};
use crate::writers::is_being_written;

const DOOR: &str = "inbox";
/// The inbox's id in the audit trail.
const ACTOR_ID: Uuid = Uuid::from_u128(8);
const MOST_FILES: usize = 256;

/// What came of a family. If its records fared differently, the last of these counts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Taken,
    /// Its contents say that more is to come.
    Unfinished,
    /// It has changed, or a writer has it open.
    Busy,
}

/// Files that may belong together, and where they lie.
pub struct Family<'a> {
    pub folder: &'a Folder,
    /// The names of the folders from the inbox down to `folder`.
    pub folders: &'a [String],
    pub files: &'a [Entry],
}

impl Family<'_> {
    pub async fn take(
        &self,
        clinic: &Clinic,
        unit_names: &[String],
        source: Source,
    ) -> Result<Outcome> {
        ensure!(
            self.files.len() <= MOST_FILES,
            "more than {MOST_FILES} files share its name or its header; send it as one zip"
        );
        let mut opened = Vec::new();
        for entry in self.files {
            match self
                .folder
                .open_unchanged(entry)
                .context("cannot open it")?
            {
                Some(file) if !is_being_written(&file) => opened.push(OpenFile { entry, file }),
                _ => return Ok(Outcome::Busy),
            }
        }
        let actor = actor(clinic, unit_names).await?;
        let (mut outcome, mut stored) = (Ok(Outcome::Taken), Vec::new());
        for record in records(&clinic.file_readers, &opened).context("cannot sort its files")? {
            let taken = self.store(clinic, &actor, source, &record).await;
            if matches!(taken, Ok(Outcome::Taken)) {
                stored.extend(record.iter().map(|open| open.entry));
            }
            outcome = outcome.and_then(|before| Ok(taken?.max(before)));
        }
        // A share may refuse to remove an open file.
        drop(opened);
        // The next record may have the very same header, so a kill must never leave one behind alone.
        stored.sort_by_key(|entry| !is_header(entry));
        for entry in stored {
            let removal = self.folder.remove_unchanged(entry);
            removal.context("it is stored, but cannot be removed")?;
        }
        outcome
    }

    async fn store(
        &self,
        clinic: &Clinic,
        actor: &Actor,
        source: Source,
        record: &[&OpenFile<'_>],
    ) -> Result<Outcome> {
        if source == Source::Folder && record.iter().all(|open| is_header(open.entry)) {
            return Ok(Outcome::Unfinished);
        }
        let bytes: u64 = record.iter().map(|open| open.entry.stamp.bytes).sum();
        ensure!(
            bytes <= clinic.settings.limits.upload_bytes(),
            "it has {bytes} bytes, more than the setting limits.upload_mib allows"
        );
        let mut files = Vec::new();
        for open in record {
            files.push(copy(clinic, open).await?);
        }
        for (open, copied) in record.iter().zip(&files) {
            let is_unchanged = self.folder.open_unchanged(open.entry)?.is_some();
            if !is_unchanged || copied.bytes != open.entry.stamp.bytes {
                return Ok(Outcome::Busy);
            }
        }
        let upload = Upload {
            files,
            analyse: true,
            ..Upload::default()
        };
        let arrival = inbox::receive(clinic, actor, source, self.folders, async { Ok(upload) });
        let Some(arrival) = arrival.await? else {
            return Ok(Outcome::Unfinished);
        };
        tracing::info!(
            is_new = arrival.is_new,
            recording = arrival.recording.map(|it| tracing::field::display(it.id)),
            unmatched = arrival.unmatched.map(|it| tracing::field::display(it.id)),
            "took a record from the inbox"
        );
        Ok(Outcome::Taken)
    }
}

async fn copy(clinic: &Clinic, open: &OpenFile<'_>) -> Result<SpooledFile> {
    let mut spool = Spool::new(clinic, &open.entry.name)?;
    let (mut source, mut piece) = ((&open.file).take(open.entry.stamp.bytes), vec![0; 1 << 20]);
    loop {
        match source.read(&mut piece).context("cannot read it")? {
            0 => return Ok(spool.finish().await?),
            count => spool.write(&piece[..count]).await?,
        }
    }
}

/// The inbox acts as a clinician of the named units, or without any, of all.
async fn actor(clinic: &Clinic, unit_names: &[String]) -> Result<Actor> {
    let unit_ids = units::named(&clinic.access, unit_names).await?;
    let grant = Grant {
        role: Role::Clinician,
        all_units: unit_names.is_empty(),
        unit_ids: unit_ids.context("the setting inbox.units names a unit that does not exist")?,
    };
    Ok(Actor::new(
        ACTOR_ID,
        DOOR.into(),
        grant,
        Origin::new(DOOR, None),
    ))
}
