//! Accepting analyses: all is checked first, then each is stored with its queue job in one transaction.

use serde::Serialize;
use sqlx::PgTransaction;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{Analysis, AnalysisId, NewAnalysis, NewPanel, Panel, RecordingId, SubjectId};
use tacho_store::{Error, Result};
use uuid::Uuid;

use super::{AnalysisRequest, Detail, SelectedBeats, panel, queue};
use crate::{Clinic, estimators, recordings, site, subjects};

pub async fn analysis(clinic: &Clinic, actor: &Actor, new: &NewAnalysis) -> Result<Analysis> {
    let target = Some(new.recording_id.0);
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", target)
        .await?;
    let (selected, plan) =
        SelectedBeats::planned(clinic, &action, new.recording_id, &new.selection).await?;
    let estimator = estimators::require(&clinic.db, &new.estimator, new.version.as_deref()).await?;
    let parameters = new.parameters.clone().unwrap_or_default();
    let request = AnalysisRequest::new(estimator, parameters, &selected, plan)?;
    accept_one(clinic, &action, new, selected.subject, request).await
}

/// Runs those estimators of the site's panel that apply.
pub async fn panel(
    clinic: &Clinic,
    actor: &Actor,
    recording: RecordingId,
    new: &NewPanel,
) -> Result<Panel> {
    let action = clinic
        .begin(actor, Permission::Write, "panel.create", Some(recording.0))
        .await?;
    let (selected, plan) =
        SelectedBeats::planned(clinic, &action, recording, &new.selection).await?;
    let estimators = estimators::defaults(&clinic.db).await?;
    let site = site::load(&clinic.db).await?;
    let own = recordings::find(clinic, &action, recording).await?;
    let (requests, skipped) = panel::requests(&site, estimators, &own, new, &selected, &plan)?;
    let analyses = accept(
        clinic,
        &action,
        &(recording, new),
        selected.subject,
        requests,
    )
    .await?;
    Ok(Panel { analyses, skipped })
}

pub(super) async fn accept_one(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    body: &impl Serialize,
    subject: SubjectId,
    request: AnalysisRequest,
) -> Result<Analysis> {
    let mut accepted = accept(clinic, action, body, subject, vec![request]).await?;
    accepted.pop().ok_or_else(|| Error::not_found("analysis"))
}

/// Queues the requests and audits that. `body` tells a repeat of an `Idempotency-Key` from its misuse.
pub(super) async fn accept(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    body: &impl Serialize,
    subject: SubjectId,
    requests: Vec<AnalysisRequest>,
) -> Result<Vec<Analysis>> {
    let ids: Vec<Uuid> = requests.iter().map(|request| request.id.0).collect();
    let mut transaction = clinic.db.begin().await?;
    let earlier = idempotency::claim(&mut transaction, action, body, &ids).await?;
    if requests.iter().any(|request| request.inputs.len() > 1) {
        // A refiling since the recordings were read would make this an analysis of two people.
        subjects::lock(&mut transaction, subject).await?;
        let theirs = recordings::of_subject(&mut *transaction, action, subject, None).await?;
        let inputs = requests.iter().flat_map(|request| &request.inputs);
        let mut used = inputs.filter_map(|input| input.recording_id);
        if !used.all(|id| theirs.contains(&id)) {
            return Err(Error::conflict(
                "someone has moved one of these recordings meanwhile",
            ));
        }
    }
    if earlier.is_none() {
        transaction = queue_all(clinic, transaction, action, subject, requests).await?;
    }
    action.done(&mut *transaction, &[subject]).await?;
    transaction.commit().await?;
    let ids: Vec<AnalysisId> = earlier.unwrap_or(ids).into_iter().map(AnalysisId).collect();
    super::load(&clinic.db, action, &ids, Detail::Summary).await
}

/// Queues the requests and hands the transaction back. If the actor's queue has no room for them, the
/// transaction is rolled back and the refusal is audited.
pub(crate) async fn queue_all<'t>(
    clinic: &Clinic,
    mut transaction: PgTransaction<'t>,
    action: &AuditedAction<'_>,
    subject: SubjectId,
    requests: Vec<AnalysisRequest>,
) -> Result<PgTransaction<'t>> {
    let (actor, count) = (action.actor(), requests.len());
    if let Some(error) = queue::lack_of_room(clinic, &mut transaction, actor, count).await? {
        transaction.rollback().await?;
        return Err(action.refuse(error).await);
    }
    for request in requests {
        request
            .queue(clinic, &mut transaction, action, subject)
            .await?;
    }
    Ok(transaction)
}
