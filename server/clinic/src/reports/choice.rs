//! Leaving analyses out of a report, such as trials of other settings, and taking them in again.

use serde::Deserialize;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, RecordingId};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use super::{ReportContent, ReportState};
use crate::{Clinic, events};

const MAX_IDS: usize = 1000;

/// Which of the recording's analyses its report is to hold. Each id also stands for the repeats of
/// that analysis so far.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"leave_out": []}))]
pub struct ReportChange {
    #[serde(default)]
    #[schema(max_items = 1000)]
    pub leave_out: Vec<AnalysisId>,
    /// Those that were left out before.
    #[serde(default)]
    #[schema(max_items = 1000)]
    pub take_in: Vec<AnalysisId>,
}

/// The analyses stay as they are, and so does any signed version.
pub async fn change(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    change: &ReportChange,
) -> Result<ReportState> {
    let action = clinic
        .begin(actor, Permission::Write, "report.update", Some(id.0))
        .await?;
    let subject = ReportContent::find(clinic, actor, &action, id)
        .await?
        .subject
        .id;
    let mut transaction = clinic.db.begin().await?;
    // This takes the lock that a sign-off holds, and tells FHIR's searches of the change.
    let touch = sqlx::query("UPDATE recordings SET updated_at = now() WHERE id = $1");
    touch.bind(id).execute(&mut *transaction).await?;
    for (ids, in_report) in [(&change.leave_out, false), (&change.take_in, true)] {
        if ids.len() > MAX_IDS {
            return Err(Error::invalid(format!("name at most {MAX_IDS} analyses")));
        }
        let changed = sqlx::query_scalar(
            "UPDATE analyses a SET in_report = $3 FROM analyses named
             WHERE named.id = ANY($2) AND named.recording_id = $1 AND a.recording_id = $1
               AND (a.estimator, a.plan, a.parameters::jsonb)
                 = (named.estimator, named.plan, named.parameters::jsonb)
             RETURNING a.id",
        );
        let changed = changed.bind(id).bind(ids).bind(in_report);
        let changed: Vec<AnalysisId> = changed.fetch_all(&mut *transaction).await?;
        if !ids.iter().all(|id| changed.contains(id)) {
            return Err(Error::invalid("an id is of no analysis of this recording"));
        }
    }
    events::emit(&mut transaction, "recording.updated", subject, id).await?;
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    Ok(ReportContent::find(clinic, actor, &action, id)
        .await?
        .state())
}
