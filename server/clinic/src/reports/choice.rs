//! Leaving analyses out of a report, such as trials of other settings, and taking them in again.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, RecordingId};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use super::{ReportContent, ReportState};
use crate::standing::{self, Only};
use crate::{Clinic, analyses, events, recordings};

const MAX_IDS: usize = 1000;

/// Which of the recording's analyses its report is to hold. Each id stands for every run of its
/// estimator on its stretch with its settings, past and future. It may be of a failed or an outdated one.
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
    let subject = recordings::find(clinic, &action, id).await?.subject_id;
    let mut transaction = clinic.db.begin().await?;
    recordings::rows::touch(&mut transaction, id).await?;
    let assessments = standing::of(&mut transaction, &action, &[id], Only::default()).await?;
    let tasks: HashMap<_, _> = assessments
        .iter()
        .map(|each| (each.id, each.task()))
        .collect();
    for (ids, in_report) in [(&change.leave_out, false), (&change.take_in, true)] {
        if ids.len() > MAX_IDS {
            return Err(Error::invalid(format!("name at most {MAX_IDS} analyses")));
        }
        let named: Option<HashSet<_>> = ids.iter().map(|id| tasks.get(id)).collect();
        let named =
            named.ok_or_else(|| Error::invalid("an id is of no analysis of this recording"))?;
        let runs = tasks.iter().filter(|(_, task)| named.contains(task));
        let runs: Vec<AnalysisId> = runs.map(|(id, _)| *id).collect();
        analyses::set_in_report(&mut transaction, &runs, in_report).await?;
    }
    events::emit(&mut transaction, "recording.updated", subject, id).await?;
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    Ok(ReportContent::find(clinic, &action, id).await?.state())
}
