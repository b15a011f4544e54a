//! The way in for files that come without a subject. Each is filed under its order, or kept for staff.

mod leads;
pub mod unmatched;

use http::StatusCode;
use sqlx::PgConnection;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{Arrival, RecordingId, UnitId, UnmatchedId, UnmatchedReason};
use tacho_matching::Match;
use tacho_store::{Error, Result, sql};

use crate::recordings::spool::SpooledFile;
use crate::upload::{OrderChoice, ReadUpload, Upload};
use crate::{Clinic, recordings};
use unmatched::Finding;

/// Where a record comes from, which decides what becomes of one that cannot be read.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// The sender is told, and nothing is stored.
    Request,
    /// What may be unfinished is left where it is. Anything else is kept.
    Folder,
    /// Nothing more will come, so it is kept.
    FolderGoneQuiet,
}

/// Where a record is stored.
enum Place {
    Recording(RecordingId),
    Unmatched(UnmatchedId),
}

/// Stores a record, once however often it comes. Nothing, if its source may not be done with it.
/// `folders` held its files. `receive` is awaited only once the actor is known to be allowed.
pub async fn receive(
    clinic: &Clinic,
    actor: &Actor,
    source: Source,
    folders: &[String],
    receive: impl Future<Output = Result<Upload>>,
) -> Result<Option<Arrival>> {
    let action = clinic
        .begin(actor, Permission::Write, "inbox.receive", None)
        .await?;
    let upload = receive.await?;
    if let Some(place) = stored(&mut *clinic.db.acquire().await?, &action, &upload.files).await? {
        return arrival(clinic, &action, place, false).await.map(Some);
    }
    let read = match ReadUpload::read(clinic, false, upload.clone()).await {
        Err(error) if !is_kept_after(&error, source) => return Err(error),
        read => read,
    };
    let is_unfinished = is_unfinished(clinic, &upload.files, read.as_ref().ok()).await?;
    if is_unfinished && source == Source::Folder {
        return Ok(None);
    }
    let mut finding = Finding::of(&upload, folders, read.as_ref());
    let leads = leads::follow(&clinic.db, &action, &finding.clues).await?;
    let addressed = leads.addressed();
    finding.record.reason = match (read, leads.decide()) {
        (Err(_), _) => UnmatchedReason::Unreadable,
        _ if is_unfinished => UnmatchedReason::Incomplete,
        (Ok(read), verdict) => {
            // A second export of an old recording must not answer the patient's new order.
            if !verdict.as_ref().is_ok_and(|found| found.is_named) {
                for subject in &addressed {
                    if let Some(&id) = read.copies(clinic, &action, subject.id).await?.last() {
                        return arrival(clinic, &action, Place::Recording(id), false)
                            .await
                            .map(Some);
                    }
                }
            }
            match verdict {
                Ok(found) => match file(clinic, &action, &upload, read, found).await {
                    Err(error) if is_about_the_order(&error) => UnmatchedReason::OrderClosed,
                    filed => return filed.map(Some),
                },
                Err(reason) => reason,
            }
        }
    };
    let units = Vec::from_iter(addressed.iter().map(|subject| subject.unit_id));
    let units = Some(&units[..]).filter(|units| !units.is_empty());
    keep(clinic, &action, &upload, &finding, units.or(action.units()))
        .await
        .map(Some)
}

/// A fault of the server's may pass, so a file that meets one is kept only in the end.
fn is_kept_after(refusal: &Error, source: Source) -> bool {
    match source {
        Source::Request => false,
        Source::Folder => refusal.status().is_client_error(),
        Source::FolderGoneQuiet => refusal.status() != StatusCode::INSUFFICIENT_STORAGE,
    }
}

fn is_about_the_order(error: &Error) -> bool {
    let code = error.problem.code.as_deref();
    code.is_some_and(|code| code.starts_with("order-"))
}

async fn is_unfinished(
    clinic: &Clinic,
    files: &[SpooledFile],
    read: Option<&ReadUpload>,
) -> Result<bool> {
    let mut notices = read.iter().flat_map(|read| &read.reading().notices);
    let is_cut_short = notices.any(|notice| notice.code == "cut_short");
    let (files, is_refused) = (files.to_vec(), read.is_none());
    let readers = clinic.file_readers.clone();
    let by_structure = tokio::task::spawn_blocking(move || {
        let inputs = Vec::from_iter(files.iter().map(SpooledFile::input));
        readers.may_be_unfinished(&inputs, is_refused)
    });
    Ok(is_cut_short || by_structure.await??)
}

async fn file(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    upload: &Upload,
    mut read: ReadUpload,
    Match { subject, order, .. }: Match<'_>,
) -> Result<Arrival> {
    if subject.pacemaker {
        read = ReadUpload::read(clinic, true, upload.clone()).await?;
    }
    let filing = action.named("recording.create");
    let order = OrderChoice::This(order.id);
    let mut ready = read.begin(clinic, &filing, subject.id, order).await?;
    if let Some(place) = stored_meanwhile(&mut ready.transaction, action, &upload.files).await? {
        drop(ready);
        return arrival(clinic, action, place, false).await;
    }
    let uploaded = ready.commit(clinic, &filing).await?;
    Ok(Arrival {
        is_new: uploaded.created,
        recording: Some(uploaded.recording),
        unmatched: None,
    })
}

async fn keep(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    upload: &Upload,
    finding: &Finding,
    units: Option<&[UnitId]>,
) -> Result<Arrival> {
    // Storing a large file holds a connection for long, so only a few may at once.
    let turn = clinic.readers.acquire().await.map_err(Error::internal)?;
    let mut transaction = clinic.db.begin().await?;
    let earlier = stored_meanwhile(&mut transaction, action, &upload.files).await?;
    let is_new = earlier.is_none();
    if is_new {
        unmatched::insert(&mut transaction, &finding.record, upload, units).await?;
    }
    transaction.commit().await?;
    drop(turn);
    let place = earlier.unwrap_or(Place::Unmatched(finding.record.id));
    arrival(clinic, action, place, is_new).await
}

/// Where files with these names and contents are, if all of them are stored together. They may be
/// the last of a record, whose other files left the folder before a crash.
async fn stored(
    db: &mut PgConnection,
    action: &AuditedAction<'_>,
    files: &[SpooledFile],
) -> Result<Option<Place>> {
    let found = sql::query_as(sql!(
        "WITH given AS (SELECT DISTINCT * FROM unnest($2::text[], $3::text[]) AS given (name, sha256))
         SELECT r.id, NULL::uuid FROM given JOIN files USING (name, sha256)
             JOIN recordings r ON r.id = recording_id WHERE $1::uuid[] IS NULL OR r.unit_id = ANY($1)
             GROUP BY r.id HAVING count(*) >= (SELECT count(*) FROM given)
         UNION ALL SELECT NULL, u.id FROM given JOIN unmatched_files USING (name, sha256)
             JOIN unmatched u ON u.id = unmatched_id
             WHERE discarded_at IS NULL AND coalesce(u.unit_ids && $1, true)
             GROUP BY u.id HAVING count(*) >= (SELECT count(*) FROM given)
         LIMIT 1"
    ));
    let (names, hashes): (Vec<&str>, Vec<&str>) =
        (files.iter().map(|file| (&*file.name, &*file.sha256))).unzip();
    let found = found.bind(action.units()).bind(names).bind(hashes);
    let (recording, unmatched) = found.fetch_optional(db).await?.unwrap_or((None, None));
    Ok(Option::map(recording, Place::Recording).or(Option::map(unmatched, Place::Unmatched)))
}

/// As [`stored`], once any other server that has the same files has stored them.
async fn stored_meanwhile(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    files: &[SpooledFile],
) -> Result<Option<Place>> {
    let turn = sql::query(sql!(
        "SELECT pg_advisory_xact_lock(hashtext('tacho.inbox.' || $1))"
    ));
    let first = files.iter().map(|file| &file.sha256).min();
    turn.bind(first).execute(&mut *transaction).await?;
    stored(transaction, action, files).await
}

async fn arrival(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    place: Place,
    is_new: bool,
) -> Result<Arrival> {
    let (mut recording, mut unmatched) = (None, None);
    match place {
        Place::Recording(id) => {
            let found = recordings::find(clinic, action, id).await?.into_inner();
            action.on(id).done(&clinic.db, &[found.subject_id]).await?;
            recording = Some(found);
        }
        Place::Unmatched(id) => {
            unmatched = Some(unmatched::read(clinic, &action.on(id), id).await?)
        }
    }
    Ok(Arrival {
        is_new,
        recording,
        unmatched,
    })
}
