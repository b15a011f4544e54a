//! Recordings: the files that recorders wrote, and the beats in them.

pub mod beat_table;
pub(crate) mod beats;
pub mod display;
pub(crate) mod draft;
pub mod edits;
mod encoding;
pub mod event_list;
pub mod files;
pub(crate) mod identity;
pub mod past_filings;
pub mod revisions;
pub(crate) mod rows;
mod signal;
pub mod spool;
pub mod strip;
pub mod templates;
mod visible;

use chrono::{DateTime, Datelike, NaiveDateTime, Utc};
use serde::Deserialize;
use tacho_access::{Actor, Permission};
use tacho_api::{Page, Recording, RecordingId, SubjectId};
use tacho_recording::StartTime;
use tacho_store::{Error, Result, text};
use utoipa::{IntoParams, ToSchema};

use crate::{Clinic, events};
pub(crate) use visible::{VisibleRecording, find, load, of_subject, search as load_page};

pub(crate) const LONGEST_LABEL: usize = 200;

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

/// Checks access to a recording, and audits the read under `name`.
pub(crate) async fn read(
    clinic: &Clinic,
    actor: &Actor,
    name: &'static str,
    id: RecordingId,
) -> Result<VisibleRecording> {
    let action = clinic
        .begin(actor, Permission::Read, name, Some(id.0))
        .await?;
    let recording = find(clinic, &action, id).await?;
    action.done(&clinic.db, &[recording.subject_id]).await?;
    Ok(recording)
}

pub async fn get(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<Recording> {
    Ok(read(clinic, actor, "recording.read", id)
        .await?
        .into_inner())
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
    let page = load_page(clinic, &action, search).await?;
    let subjects: Vec<SubjectId> = page.items.iter().map(|each| each.subject_id).collect();
    action.done(&clinic.db, &subjects).await?;
    Ok(Page {
        items: page
            .items
            .into_iter()
            .map(VisibleRecording::into_inner)
            .collect(),
        next_cursor: page.next_cursor,
    })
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
    let subject = find(clinic, &action, id).await?.subject_id;
    let label = text::optional("label", change.label.as_deref(), LONGEST_LABEL)?;
    change.start.map(check_start).transpose()?;
    let mut transaction = clinic.db.begin().await?;
    let label = change.label.is_some().then_some(label);
    rows::describe(&mut transaction, id, label, change.start).await?;
    events::emit(&mut transaction, "recording.updated", subject, id).await?;
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    Ok(find(clinic, &action, id).await?.into_inner())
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

/// When a recording was made, by the recorder's clock. One without a start counts from its upload.
pub fn made_at(start: Option<StartTime>, uploaded_at: DateTime<Utc>) -> NaiveDateTime {
    start.map_or(uploaded_at.naive_utc(), |start| start.local)
}
