//! Changing what staff have said of a recording: its label, start, referral, diary, stages and
//! condition, and setting it aside.

use chrono::NaiveTime;
use serde::{Deserialize, Deserializer};
use sqlx::PgConnection;
use tacho_access::audit::{AuditedAction, Changes};
use tacho_access::{Actor, Permission};
use tacho_api::{Recording, RecordingId, Referral};
use tacho_recording::{Stage, StartTime};
use tacho_sdk::Condition;
use tacho_store::{Error, Precondition, Result, text};
use utoipa::ToSchema;

use super::dependent_reports::Dependents;
pub use crate::recordings::referral::SleepDiary;
use crate::recordings::rows::{self, Description};
use crate::recordings::{self, LONGEST_LABEL, VisibleRecording, referral, stages};
use crate::reports::versions;
use crate::{Clinic, events, orders, subjects};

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
    /// The time of day at its start, for a recording whose date is not known. Where it is, this changes
    /// the time in `start`. Null takes back a time that was entered without a date.
    #[serde(default, deserialize_with = "stated")]
    pub start_time: Option<Option<NaiveTime>>,
    /// Replaces the whole referral. Null removes it.
    #[serde(default, deserialize_with = "stated")]
    pub referral: Option<Option<Referral>>,
    /// When the subject slept, by their diary. Null removes it.
    #[serde(default, deserialize_with = "stated")]
    pub sleep: Option<Option<SleepDiary>>,
    /// Take the place of the file's stages. They may not overlap, or share a label.
    #[schema(max_items = 200)]
    pub stages: Option<Vec<Stage>>,
    /// What the subject was doing. It decides which norms apply to later analyses.
    pub condition: Option<Condition>,
    /// Takes a wrong upload out of trends, cohorts and record systems, until it is set to false again.
    /// It is refused while a signed report rests on the recording.
    pub set_aside: Option<bool>,
}

/// Tells a null from a field that is left out.
fn stated<'de, T: Deserialize<'de>, D: Deserializer<'de>>(given: D) -> Result<Option<T>, D::Error> {
    T::deserialize(given).map(Some)
}

pub async fn update(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    change: &RecordingChange,
    precondition: Precondition,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Write, "recording.update", Some(id.0))
        .await?;
    let found = recordings::find(clinic, &action, id).await?;
    let (subject, end_s) = (found.subject_id, found.revision.reading.extent_s().end);
    let label = text::optional("label", change.label.as_deref(), LONGEST_LABEL)?;
    change.start.map(recordings::check_start).transpose()?;
    let time = change.start_time.flatten().map(referral::to_the_second);
    let timed = change.start.filter(|start| !start.is_date_only());
    if timed
        .zip(change.start_time.flatten())
        .is_some_and(|(start, time)| start.local.time() != time)
    {
        return Err(Error::invalid_field(
            "start_time",
            "differs from the time in the start; give only one of them",
        ));
    }
    let mut referral = referral::checked(change.referral.as_ref().and_then(Option::as_ref))?;
    let diary = change.sleep.flatten().unwrap_or_default();
    let sleep = referral::sleep(diary.from, diary.to)?;
    let mut description = Description {
        label: change.label.is_some().then_some(label),
        start: change.start,
        // A new start also takes the place of a time that was entered before.
        start_time: (change.start.is_some() || change.start_time.is_some()).then_some(time),
        referral: None,
        sleep: change.sleep.is_some().then_some(sleep),
        stages: (change
            .stages
            .as_ref()
            .map(|given| stages::checked(given, end_s)))
        .transpose()?,
        condition: change.condition,
        set_aside: change.set_aside,
    };

    let mut transaction = clinic.db.begin().await?;
    subjects::lock(&mut transaction, subject).await?;
    let before = recordings::lock_under(&mut transaction, &action, id, subject).await?;
    precondition.check("recording", before.version)?;
    if change.referral.is_some() {
        referral::keep_order_number(&mut referral, &before)?;
        description.referral = Some(referral.as_ref());
    }
    if let Some(time) = time {
        description.start = change.start.or(before.start).map(|start| start.at(time));
    }
    let set_aside = change.set_aside.unwrap_or(before.set_aside);
    if set_aside != before.set_aside {
        prepare_setting_aside(&mut transaction, &action, &before, set_aside).await?;
    }
    let changes = Changes::default()
        .name(
            "label",
            change.label.is_some() && label != before.label.as_deref(),
        )
        .name(
            "start",
            description.start.is_some() && description.start != before.start,
        )
        .name(
            "start_time",
            change.start_time.is_some() && time != before.time_of_day(),
        )
        .name(
            "referral",
            change.referral.is_some() && referral != before.referral,
        )
        .name("sleep", change.sleep.is_some() && sleep != before.sleep)
        .name(
            "stages",
            change.stages.is_some() && description.stages != before.stages,
        )
        .name(
            "condition",
            change.condition.is_some() && change.condition != before.condition,
        )
        .value("set_aside", Some(before.set_aside), set_aside);
    rows::describe(&mut transaction, id, description).await?;
    if set_aside {
        orders::answer::release(&mut transaction, &action, &before).await?;
    }
    events::emit(&mut transaction, "recording.updated", subject, id).await?;
    action
        .changing(changes)
        .done(&mut *transaction, &[subject])
        .await?;
    transaction.commit().await?;
    Ok(recordings::find(clinic, &action, id).await?.into_inner())
}

/// Refuses to set aside what is signed, and announces the change to the recordings whose joint
/// analyses stop or start standing with it.
async fn prepare_setting_aside(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    recording: &VisibleRecording,
    set_aside: bool,
) -> Result<()> {
    let dependents = Dependents::of(transaction, recording).await?;
    let own = versions::latest(transaction, action, &[recording.id]).await?;
    if set_aside && !(own.is_empty() && dependents.signed.is_empty()) {
        return Err(Error::conflict(
            "a signed report rests on this recording, so it cannot be set aside; withdraw the report \
             first, or move the recording to the right subject",
        ));
    }
    dependents.announce(transaction, recording.subject_id).await
}
