//! New analyses that are made from past ones.

use serde_json::{Map, Value};
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{
    Analysis, AnalysisId, InputProvenance, Panel, RecordingId, SkippedEstimator, Status, SubjectId,
};
use tacho_store::{Error, Result, sql};

use super::plan::Plan;
use super::submit::{accept, accept_one};
use super::{AnalysisRequest, Detail, SelectedBeats, ranks};
use crate::standing::{self, Only, Standing};
use crate::{Clinic, estimators, recordings, subjects};

/// The most analyses that one call of [`outdated`] starts.
const MOST_AT_ONCE: usize = 100;

/// Runs a past analysis again on its own beat revision, plugin binary and parameters.
pub async fn replay(clinic: &Clinic, actor: &Actor, id: AnalysisId) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.replay", Some(id.0))
        .await?;
    let first = super::find(clinic, &action, id, Detail::None).await?;
    let (Status::Succeeded, Some(subject)) = (first.status, first.subject_id) else {
        return Err(Error::conflict(
            "only an analysis that succeeded can be replayed",
        ));
    };
    let build = Some(first.provenance.plugin.sha256.as_str());
    let estimator = estimators::resolve(&clinic.db, &first.estimator, build).await?;
    let estimator = estimator.ok_or_else(|| {
        Error::conflict(
            "the plugin build of this analysis is disabled, or is for another kind of machine",
        )
    })?;
    let request = AnalysisRequest {
        id: AnalysisId::generate(),
        estimator,
        plan: plan_of(clinic, &first).await?,
        parameters: first.parameters,
        inputs: first.provenance.inputs,
        replay_of: Some(id),
    };
    accept_one(clinic, &action, &id, subject, request).await
}

/// Runs a past analysis's estimator on its windows, with other parameters and the latest beats.
pub async fn with_parameters(
    clinic: &Clinic,
    actor: &Actor,
    id: AnalysisId,
    parameters: Map<String, Value>,
) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", Some(id.0))
        .await?;
    let first = super::find(clinic, &action, id, Detail::None).await?;
    let (subject, request) = on_latest_beats(clinic, &action, &first, parameters.clone()).await?;
    accept_one(clinic, &action, &(id, parameters), subject, request).await
}

/// Runs again all that stood before the beats, the start time or the diary changed, and all that was
/// ranked for another age, sex or condition. What staff left out of the report stays out, but is run for
/// trends and cohorts. An analysis that can no longer be run is skipped, with the reason.
pub async fn outdated(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<Panel> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", Some(id.0))
        .await?;
    let recording = recordings::find(clinic, &action, id).await?;
    let subject = recording.subject_id;
    let basis = ranks::basis(&subjects::find(clinic, &action, subject).await?, &recording);
    let assessments = standing::of(
        &mut *clinic.db.acquire().await?,
        &action,
        &[id],
        Only::default(),
    )
    .await?;
    let due = (assessments.iter())
        .filter(|each| each.standing == Standing::Outdated)
        .chain(standing::to_rank_again(assessments.iter(), basis));
    let due: Vec<AnalysisId> = due.map(|each| each.id).collect();
    let (mut requests, mut skipped) = (Vec::new(), Vec::new());
    for first in super::load(&clinic.db, &action, &due, Detail::None).await? {
        let request = match requests.len() < MOST_AT_ONCE {
            true => on_latest_beats(clinic, &action, &first, first.parameters.clone()).await,
            false => Err(Error::invalid(format!(
                "at most {MOST_AT_ONCE} are started at once; ask again"
            ))),
        };
        match request {
            Ok((_, request)) => requests.push(request),
            Err(error) if error.status().is_server_error() => return Err(error),
            Err(error) => skipped.push(SkippedEstimator {
                estimator: first.estimator,
                reason: error.to_string(),
            }),
        }
    }
    let analyses = accept(clinic, &action, &id, subject, requests).await?;
    Ok(Panel { analyses, skipped })
}

async fn on_latest_beats(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    first: &Analysis,
    parameters: Map<String, Value>,
) -> Result<(SubjectId, AnalysisRequest)> {
    let own = first
        .recording_id
        .ok_or_else(|| Error::not_found("recording"))?;
    let inputs = &first.provenance.inputs;
    let used = inputs
        .iter()
        .filter_map(|input| input.recording_id)
        .collect();
    let selected = SelectedBeats::load(clinic, action, own, used).await?;
    let revision = |input: &InputProvenance| input.beat_revision;
    let mut plan = plan_of(clinic, first).await?;
    let has_same_beats = (inputs.iter().map(revision)).eq(selected.provenance.iter().map(revision));
    if !(has_same_beats && plan.has_current_hours(&selected.inputs)) {
        plan = plan.recut(&selected.inputs)?;
    }
    let estimator = estimators::require(&clinic.db, &first.estimator, None).await?;
    let request = AnalysisRequest::new(estimator, parameters, &selected, plan)?;
    Ok((selected.subject, request))
}

async fn plan_of(clinic: &Clinic, analysis: &Analysis) -> Result<Plan> {
    let plan = sql::query_scalar(sql!("SELECT plan FROM analyses WHERE id = $1")).bind(analysis.id);
    let Json(plan) = plan.fetch_one(&clinic.db).await?;
    Ok(plan)
}
