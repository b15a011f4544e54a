//! How far analyses have come, for lists and progress bars.

use serde::Serialize;

use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Status};
use tacho_store::{Error, Result};

use super::Detail;
use crate::Clinic;

const MAX_WATCHED: usize = 500;

/// Where one analysis stands.
#[derive(Serialize)]
pub struct Progress {
    id: AnalysisId,
    status: Status,
    progress: f64,
}

/// It is asked for every second and tells nothing of a patient, so it leaves no audit entry.
pub async fn of(clinic: &Clinic, actor: &Actor, ids: &[AnalysisId]) -> Result<Vec<Progress>> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.read", None)
        .await?;
    if ids.len() > MAX_WATCHED {
        return Err(Error::invalid(format!(
            "ask about at most {MAX_WATCHED} analyses"
        )));
    }
    let found = super::load(&clinic.db, &action, ids, Detail::None)
        .await?
        .into_iter();
    Ok(found
        .map(|each| Progress {
            id: each.id,
            status: each.status,
            progress: each.progress,
        })
        .collect())
}
