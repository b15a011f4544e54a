//! Queues the recordings of cohort runs a few at a time, in the name of whoever started each run.
//!
//! So a run of any size stays within `limits.queued_analyses`, and its sender's other work waits behind
//! few of its analyses. Several servers may feed one run, as a recording leaves `waiting` only once.

use std::sync::Arc;
use std::time::Duration;

use http::StatusCode;
use sqlx::types::Json;
use sqlx::{Acquire, PgExecutor};
use tacho_access::{Actor, Origin, Permission, authentication};
use tacho_api::{AnalysisId, CohortRunId, NewCohortRun, RecordingId};
use tacho_store::{Error, Result, sql};
use uuid::Uuid;

use crate::analyses::{self, AnalysisRequest, SelectedBeats, queue, submit};
use crate::reports::{ReportContent, ReportStatus};
use crate::standing::Standing;
use crate::{Clinic, estimators, recordings};

const LOOK_EVERY: Duration = Duration::from_millis(500);
/// The most analyses of one run that wait in the queue.
const QUEUED_AT_ONCE: i64 = 8;

#[derive(sqlx::FromRow)]
struct Run {
    id: CohortRunId,
    request: Json<NewCohortRun>,
    created_by: Uuid,
    /// The recordings whose turn it is.
    due: Vec<RecordingId>,
}

/// Runs until the process is told to stop.
pub async fn run(clinic: Arc<Clinic>) {
    while !clinic.stopping.is_cancelled() {
        match feed_each(&clinic).await {
            Ok(true) => continue,
            // A lost database is reported by the readiness check.
            Err(error) if error.status() != StatusCode::SERVICE_UNAVAILABLE => {
                tracing::warn!(%error, "cannot go on with the cohort runs");
            }
            _ => {}
        }
        tokio::time::sleep(LOOK_EVERY).await;
    }
}

/// Whether any recording has left `waiting`.
async fn feed_each(clinic: &Clinic) -> Result<bool> {
    let runs = sql::query_as(sql!(
        "SELECT id, request, created_by, ARRAY(
             SELECT recording_id FROM cohort_run_recordings WHERE run_id = c.id AND state = 'waiting'
             ORDER BY recording_id LIMIT greatest(0, $1 - (
                 SELECT count(*) FROM cohort_run_recordings JOIN analyses a ON a.id = analysis_id
                 WHERE run_id = c.id AND NOT reused AND a.status = 'queued'))) AS due
         FROM cohort_runs c WHERE id IN (SELECT run_id FROM cohort_run_recordings WHERE state = 'waiting')
         ORDER BY id"
    ));
    let runs: Vec<Run> = runs.bind(QUEUED_AT_ONCE).fetch_all(&clinic.db).await?;
    let mut has_fed = false;
    for run in runs.iter().filter(|run| !run.due.is_empty()) {
        // The request that started the run has been counted against the sender's rate limit.
        let origin = Origin {
            counted: Arc::new(true.into()),
            ..Origin::new("cohort-run", None)
        };
        let actor = authentication::actor_by_id(&clinic.access, origin, run.created_by).await?;
        for &recording in &run.due {
            let fed = match &actor {
                Some(actor) if !has_room(clinic, actor).await? => break,
                Some(actor) => feed(clinic, actor, run, recording).await,
                None => Err(Error::forbidden(
                    "the account that started the run is no longer in use",
                )),
            };
            let passing = [
                StatusCode::TOO_MANY_REQUESTS,
                StatusCode::SERVICE_UNAVAILABLE,
            ];
            match fed {
                Ok(()) => {}
                Err(error) if passing.contains(&error.status()) => break,
                Err(error) => {
                    settle(&clinic.db, run, recording, Err(error.to_string())).await?;
                }
            }
            has_fed = true;
        }
    }
    Ok(has_fed)
}

/// Runs leave half of the actor's room in the queue to their other work.
async fn has_room(clinic: &Clinic, actor: &Actor) -> Result<bool> {
    let spare = clinic.settings.limits.queued_analyses as usize / 2;
    let mut connection = clinic.db.acquire().await?;
    Ok(
        queue::lack_of_room(clinic, &mut connection, actor, spare + 1)
            .await?
            .is_none(),
    )
}

async fn feed(clinic: &Clinic, actor: &Actor, run: &Run, id: RecordingId) -> Result<()> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", Some(id.0))
        .await?;
    let new = &run.request;
    let (selected, plan) = SelectedBeats::planned(clinic, &action, id, &new.selection).await?;
    let estimator = estimators::require(&clinic.db, &new.estimator, None).await?;
    let request = AnalysisRequest::new(estimator, new.parameters.clone(), &selected, plan)?;
    let (subject, fresh) = (selected.subject, request.id);
    let mut transaction = clinic.db.begin().await?;
    recordings::lock_under(&mut transaction, &action, id, subject).await?;
    // Only a stored analysis has a standing, so this one is stored, and taken back if it repeats another.
    let trial = transaction.begin().await?;
    let mut trial = submit::queue_all(clinic, trial, &action, subject, vec![request]).await?;
    let report = ReportContent::load(&mut trial, &action, id).await?;
    let report = report.ok_or_else(|| Error::not_found("recording"))?;
    let own = report.assessments.iter().find(|each| each.id == fresh);
    let own = own.ok_or_else(|| Error::not_found("analysis"))?;
    let others = report.assessments.iter().filter(|each| each.id != fresh);
    let of_task = Vec::from_iter(others.filter(|each| each.task() == own.task()));
    let with = |standing| {
        (of_task.iter()).find(|each| each.standing == standing && each.stretch == own.stretch)
    };
    let outcome = match with(Standing::Stands).or(with(Standing::Pending)) {
        Some(same) => trial.rollback().await.map(|()| (same.id, true))?,
        None => {
            // A study must not turn a signed report preliminary.
            let state = report.state();
            let mut runs = Vec::from_iter(of_task.iter().map(|each| each.id));
            let is_signed = state.status != ReportStatus::Preliminary;
            let is_held = |id| state.analysis_ids.contains(id) || state.failed_ids.contains(id);
            if is_signed && runs.iter().any(is_held) {
                return Err(Error::conflict(
                    "a new run would change its signed report; run it from the recording's page",
                ));
            }
            if is_signed || runs.is_empty() && state.latest_signed.is_some() {
                runs.push(fresh);
                analyses::set_in_report(&mut trial, &runs, false).await?;
            }
            action.done(&mut *trial, &[subject]).await?;
            trial.commit().await.map(|()| (fresh, false))?
        }
    };
    match settle(&mut *transaction, run, id, Ok(outcome)).await? {
        true => Ok(transaction.commit().await?),
        false => Ok(transaction.rollback().await?),
    }
}

/// Gives a recording its analysis and whether that is reused, or the reason to skip it. False if it no
/// longer waits.
async fn settle(
    db: impl PgExecutor<'_>,
    run: &Run,
    recording: RecordingId,
    outcome: std::result::Result<(AnalysisId, bool), String>,
) -> Result<bool> {
    let settle = sql::query(sql!(
        "UPDATE cohort_run_recordings SET analysis_id = $3, reused = $4, reason = $5,
             state = CASE WHEN $3::uuid IS NULL THEN 'skipped' END
         WHERE run_id = $1 AND recording_id = $2 AND state = 'waiting'"
    ));
    let (analysis, reused) = outcome.clone().ok().unzip();
    let settle = settle
        .bind(run.id)
        .bind(recording)
        .bind(analysis)
        .bind(reused == Some(true));
    Ok(settle
        .bind(outcome.err())
        .execute(db)
        .await?
        .rows_affected()
        > 0)
}
