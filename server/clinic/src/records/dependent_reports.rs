//! The signed reports of other recordings that rest on this one, through a joint analysis. Moving or
//! erasing the recording erases those analyses, and withdraws those reports.

use serde::Deserialize;
use sqlx::PgConnection;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{Analysis, AnalysisId, Page, RecordingId, SubjectId};
use tacho_store::{Error, Precondition, Result};
use utoipa::IntoParams;

use crate::analyses::{joint, withdrawn};
use crate::recordings::{self, VisibleRecording, past_filings};
use crate::reports::{SignedReport, versions};
use crate::{Clinic, events};

/// What the sender knows that a move or an erasure does to other recordings.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Acknowledged {
    /// How many signed reports of other recordings you agree to withdraw. If it would be more, nothing
    /// is done and the answer is 409. The default is any number.
    pub dependent_reports: Option<usize>,
    /// The recording's version that you read. If it has changed since, the answer is 409.
    pub version: Option<i32>,
}

/// What rests on one recording.
pub(crate) struct Dependents {
    joint_analyses: Vec<AnalysisId>,
    /// Those of them that a signed report holds, the recording's own report included.
    signed_analyses: Vec<AnalysisId>,
    /// The other recordings that those analyses belong to.
    owners: Vec<RecordingId>,
    /// Those of the owners whose signed report holds one of the analyses.
    pub signed: Vec<RecordingId>,
}

impl Dependents {
    pub async fn of(db: &mut PgConnection, recording: &VisibleRecording) -> Result<Self> {
        let others = |mut recordings: Vec<RecordingId>| {
            recordings.retain(|&id| id != recording.id);
            recordings.sort_unstable();
            recordings.dedup();
            recordings
        };
        let joint = joint::using(db, recording).await?;
        let (signed_analyses, signed) = versions::signed_among(db, &joint)
            .await?
            .into_iter()
            .unzip();
        let (joint_analyses, owners) = joint.into_iter().unzip();
        Ok(Self {
            joint_analyses,
            signed_analyses,
            owners: others(owners),
            signed: others(signed),
        })
    }

    /// Tells that the reports of the other recordings have changed.
    pub async fn announce(&self, transaction: &mut PgConnection, subject: SubjectId) -> Result<()> {
        for &owner in &self.owners {
            recordings::rows::touch(transaction, owner).await?;
            events::emit(transaction, "recording.updated", subject, owner).await?;
        }
        Ok(())
    }
}

/// The latest version of each.
pub async fn list(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<Page<SignedReport>> {
    let action = clinic
        .begin(actor, Permission::Read, "report.list", Some(id.0))
        .await?;
    let recording = recordings::find(clinic, &action, id).await?;
    let mut db = clinic.db.acquire().await?;
    let signed = Dependents::of(&mut db, &recording).await?.signed;
    let items = versions::latest(&mut db, &action, &signed).await?;
    action.done(&mut *db, &[recording.subject_id]).await?;
    Ok(Page {
        items,
        next_cursor: None,
    })
}

/// Parts a recording from its subject's other recordings, before it is moved or erased. The
/// transaction must hold the subject's lock, which keeps out sign-offs and new joint analyses.
/// Returns the outlines of the erased analyses that were signed.
pub(super) async fn detach(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    recording: &VisibleRecording,
    acknowledged: &Acknowledged,
) -> Result<Vec<Analysis>> {
    let subject = recording.subject_id;
    // Leaving an analysis out locks its recording and then the analysis, so this takes the same order.
    let present = recordings::lock_under(transaction, action, recording.id, subject).await?;
    Precondition::from(acknowledged.version).check("recording", present.version)?;
    let dependents = Dependents::of(transaction, recording).await?;
    let count = dependents.signed.len();
    if acknowledged
        .dependent_reports
        .is_some_and(|agreed| agreed < count)
    {
        return Err(Error::stale(format!(
            "this would also withdraw signed reports of other recordings ({count}), which hold an \
             analysis that used this one; look at them first"
        )));
    }
    let erased = withdrawn::outlines(transaction, action, &dependents.signed_analyses).await?;
    for &owner in &dependents.signed {
        versions::withdraw(transaction, owner, subject, &erased).await?;
        past_filings::end(transaction, owner).await?;
    }
    dependents.announce(transaction, subject).await?;
    joint::erase(transaction, &dependents.joint_analyses).await?;
    Ok(erased)
}
