//! How far analyses have come, for lists and progress bars.

use serde::Serialize;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Status};
use tacho_store::{Error, Result, sql};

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

/// The newest analysis of the actor's units, by which a page sees that work has come in. As [`of`], it
/// leaves no audit entry.
pub async fn newest(clinic: &Clinic, actor: &Actor) -> Result<Option<AnalysisId>> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.search", None)
        .await?;
    let newest = sql::query_scalar(sql!(
        "SELECT id FROM analyses WHERE CASE WHEN cardinality($1::uuid[]) = 1 THEN unit_id = ($1)[1]
             ELSE $1 IS NULL OR unit_id = ANY($1) END ORDER BY id DESC LIMIT 1"
    ));
    Ok(newest
        .bind(action.units())
        .fetch_optional(&clinic.db)
        .await?)
}
