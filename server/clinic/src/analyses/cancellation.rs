//! Stopping analyses that are queued or running. Their workers notice within a moment.

use serde::{Deserialize, Serialize};
use tacho_access::{Actor, Permission};
use tacho_api::{Analysis, AnalysisId, Status};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use super::{Detail, end, find};
use crate::Clinic;

pub const MOST_AT_ONCE: usize = 500;

/// Some analyses, by their ids.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"ids": []}))]
pub struct AnalysisIds {
    #[schema(max_items = 500)]
    pub ids: Vec<AnalysisId>,
}

pub async fn one(clinic: &Clinic, actor: &Actor, id: AnalysisId) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.cancel", Some(id.0))
        .await?;
    let subject = find(clinic, &action, id, Detail::None).await?.subject_id;
    let mut transaction = clinic.db.begin().await?;
    end(&mut transaction, id, None, super::Ending::Cancelled).await?;
    action.done(&mut *transaction, subject.as_slice()).await?;
    transaction.commit().await?;
    let analysis = find(clinic, &action, id, Detail::None).await?;
    match analysis.status {
        Status::Cancelled => Ok(analysis),
        other => Err(Error::conflict(format!(
            "this analysis has already {}",
            other.as_str()
        ))),
    }
}

/// Cancels those that the actor may see and that have not ended, and gives their ids.
pub async fn several(clinic: &Clinic, actor: &Actor, asked: &AnalysisIds) -> Result<AnalysisIds> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.cancel", None)
        .await?;
    if asked.ids.len() > MOST_AT_ONCE {
        return Err(Error::invalid_field(
            "ids",
            format!("may name at most {MOST_AT_ONCE} analyses"),
        ));
    }

    let found = super::load(&clinic.db, &action, &asked.ids, Detail::None).await?;
    let mut ids = Vec::new();
    for Analysis { id, subject_id, .. } in found {
        // One at a time, since an erasure locks a recording's analyses in no set order.
        let mut transaction = clinic.db.begin().await?;
        if end(&mut transaction, id, None, super::Ending::Cancelled).await? {
            action
                .on(id)
                .done(&mut *transaction, subject_id.as_slice())
                .await?;
            ids.push(id);
        }
        transaction.commit().await?;
    }
    Ok(AnalysisIds { ids })
}
