//! One attempt at one analysis.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Map, Value};
use sqlx::types::Json;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisError, AnalysisId, AnalysisResult, Provenance, RankBasis};
use tacho_plugin_host::{Failure, FailureKind, Observer};
use tacho_store::{Error, Result, sql};
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::engine::{self, Run};
use super::plan::{Input, Plan, Schedule};
use super::ranks;
use super::results::{self, Encoded};
use crate::estimators::{self, install};
use crate::recordings::{self, beats};
use crate::{Clinic, subjects};

const REPORT_EVERY: Duration = Duration::from_millis(250);

/// An analysis that this attempt holds the lease of.
#[derive(sqlx::FromRow)]
struct LeasedAnalysis {
    id: AnalysisId,
    lease: Uuid,
    attempts: i32,
    parameters: Json<Map<String, Value>>,
    plan: Json<Plan>,
    provenance: Json<Provenance>,
    replay_of: Option<AnalysisId>,
    /// That of the analysis which this one replays.
    ranked_for: Option<Json<RankBasis>>,
    plugin_disabled: bool,
}

/// Passes progress out of the blocking thread, and the order to stop into it.
struct ProgressObserver {
    progress: AtomicU64,
    stop: CancellationToken,
}

impl Observer for ProgressObserver {
    fn progress(&self, fraction: f64) {
        self.progress.store(fraction.to_bits(), Ordering::Relaxed);
    }

    fn cancelled(&self) -> bool {
        self.stop.is_cancelled()
    }
}

/// Runs the analysis unless it has ended. An error asks the queue to deliver it again.
pub async fn attempt(
    clinic: &Clinic,
    id: AnalysisId,
    threads: usize,
    interrupt: &CancellationToken,
) -> Result<()> {
    let Some(claim) = claim(clinic, id).await? else {
        return Ok(());
    };
    let (started, most) = (Instant::now(), i32::from(clinic.settings.worker.attempts));
    if claim.attempts > most {
        let message = format!("its worker stopped in the middle of it {most} times");
        return fail(
            clinic,
            &claim,
            &Failure {
                kind: FailureKind::Machine,
                message,
            },
        )
        .await;
    }
    let failure = match run(clinic, &claim, threads, interrupt).await {
        Ok(Ok(results)) => succeed(clinic, &claim, results)
            .await
            .err()
            .map(machine_fault),
        Ok(Err(failure)) => Some(failure),
        Err(error) => Some(machine_fault(error)),
    };
    let outcome = failure
        .as_ref()
        .map_or("succeeded", |failure| failure.kind.as_str());
    let estimator = &claim.provenance.plugin.id;
    tracing::info!(analysis = %id, estimator, outcome, ms = started.elapsed().as_millis() as u64, "attempt ended");
    if let Some(failure) = failure
        .as_ref()
        .filter(|failure| failure.kind != FailureKind::Cancelled)
    {
        clinic.metrics.plugin_failed(estimator, failure.kind);
    }
    match failure {
        None => Ok(()),
        Some(Failure {
            kind: FailureKind::Cancelled,
            ..
        }) => give_back(clinic, &claim, false).await,
        Some(Failure {
            kind: FailureKind::Machine,
            ..
        }) if claim.attempts < most => give_back(clinic, &claim, true).await,
        Some(failure) => fail(clinic, &claim, &failure).await,
    }
}

fn machine_fault(error: Error) -> Failure {
    Failure {
        kind: FailureKind::Machine,
        message: error.to_string(),
    }
}

/// Takes the analysis under a new lease. If it is marked as running, its worker has been lost, or the
/// queue would not have delivered it again. Should that worker come back, its old lease shuts it out.
async fn claim(clinic: &Clinic, id: AnalysisId) -> Result<Option<LeasedAnalysis>> {
    let claim = sql::query_as(sql!(
        "UPDATE analyses SET status = 'running', lease = $2, attempts = attempts + 1, progress = 0,
             started_at = clock_timestamp()
         WHERE id = $1 AND status IN ('queued', 'running')
         RETURNING id, lease, attempts, parameters, plan, provenance, replay_of,
             (SELECT first.ranked_for FROM analyses first WHERE first.id = analyses.replay_of) AS ranked_for,
             (SELECT disabled FROM plugin_builds WHERE sha256 = plugin_sha256) AS plugin_disabled"
    ));
    Ok(claim
        .bind(id)
        .bind(Uuid::new_v4())
        .fetch_optional(&clinic.db)
        .await?)
}

async fn run(
    clinic: &Clinic,
    claim: &LeasedAnalysis,
    threads: usize,
    interrupt: &CancellationToken,
) -> Result<Result<Vec<AnalysisResult>, Failure>> {
    let estimator = estimators::of_build(&clinic.db, &claim.provenance.plugin.sha256).await?;
    let refusal = match (claim.plugin_disabled, estimator.builtin) {
        (true, _) => Some("an admin disabled this build of the plugin".to_owned()),
        (false, true) => None,
        (false, false) => install::may_run_third_parties(&clinic.sandbox, &clinic.settings.plugins)
            .err()
            .map(|error| error.to_string()),
    };
    if let Some(message) = refusal {
        return Ok(Err(Failure {
            kind: FailureKind::Forbidden,
            message,
        }));
    }
    let library = clinic.libraries.get(&clinic.db, &estimator.sha256).await?;
    let host = Actor::host();
    let action = clinic
        .begin(&host, Permission::Read, "analysis.run", Some(claim.id.0))
        .await?;
    let mut inputs = Vec::new();
    let mut basis = claim.ranked_for.map(|Json(basis)| basis);
    for input in &claim.provenance.inputs {
        let (id, number) = input
            .recording_id
            .zip(input.beat_revision)
            .ok_or_else(|| Error::not_found("revision"))?;
        let recording = recordings::load(&clinic.db, &action, &[id]).await?.pop();
        let recording = recording.ok_or_else(|| Error::not_found("recording"))?;
        if basis.is_none() {
            let subject = subjects::load(&clinic.db, &action, &[recording.subject_id]).await?;
            basis = (subject.first()).map(|subject| ranks::basis(subject, &recording));
        }
        inputs.push(Input {
            id,
            data: beats::pinned(clinic, &recording, number).await?,
            stages: Vec::new(),
            schedule: Schedule::starting(None),
            correction: input.correction,
            rhythm: input.rhythm,
            raw: false,
        });
    }

    let link = Arc::new(ProgressObserver {
        progress: AtomicU64::new(0),
        stop: interrupt.child_token(),
    });
    // The child must not outlive this future, even when the queue drops it.
    let _guard = link.stop.clone().drop_guard();
    let (host, limits, observer) = (
        clinic.host.clone(),
        clinic.settings.limits.for_plugin(threads),
        link.clone(),
    );
    let (parameters, plan) = (claim.parameters.0.clone(), claim.plan.0.clone());
    let child = tokio::task::spawn_blocking(move || {
        let manifest = &estimator.manifest;
        let run = Run {
            library: &library,
            manifest,
            parameters: &parameters,
            plan: &plan,
            inputs: &inputs,
            basis: basis.unwrap_or_default(),
            limits,
        };
        run.execute(&host, &*observer)
    });
    let started = Instant::now();
    let outcome = tokio::select! {
        outcome = child => outcome?,
        never = report_progress(clinic, claim, &link) => match never {},
    };
    clinic
        .metrics
        .plugin_ran(&claim.provenance.plugin.id, started.elapsed());
    Ok(outcome)
}

/// Also stops the child once the analysis is cancelled, erased or given to another worker.
async fn report_progress(
    clinic: &Clinic,
    claim: &LeasedAnalysis,
    link: &ProgressObserver,
) -> std::convert::Infallible {
    loop {
        tokio::time::sleep(REPORT_EVERY).await;
        let update = sql::query(sql!(
            "UPDATE analyses SET progress = $3 WHERE id = $1 AND lease = $2"
        ))
        .bind(claim.id)
        .bind(claim.lease)
        .bind(f64::from_bits(link.progress.load(Ordering::Relaxed)));
        if update
            .execute(&clinic.db)
            .await
            .is_ok_and(|done| done.rows_affected() == 0)
        {
            link.stop.cancel();
        }
    }
}

async fn succeed(
    clinic: &Clinic,
    claim: &LeasedAnalysis,
    results: Vec<AnalysisResult>,
) -> Result<()> {
    let identical = match claim.replay_of {
        Some(first) => Some(results::identical(
            &results::of(&clinic.db, first).await?,
            &results,
        )),
        None => None,
    };
    let ranked_for = results.iter().find_map(|result| result.ranked_for);
    let encoded = tokio::task::spawn_blocking(move || Encoded::new(results)).await??;
    let mut transaction = clinic.db.begin().await?;
    let ending = super::Ending::Succeeded {
        is_identical: identical,
        ranked_for,
    };
    if super::end(&mut transaction, claim.id, Some(claim.lease), ending).await? {
        encoded.store(&mut transaction, claim.id).await?;
    }
    Ok(transaction.commit().await?)
}

async fn fail(clinic: &Clinic, claim: &LeasedAnalysis, failure: &Failure) -> Result<()> {
    let error: AnalysisError = engine::describe(failure);
    let mut transaction = clinic.db.begin().await?;
    super::end(
        &mut transaction,
        claim.id,
        Some(claim.lease),
        super::Ending::Failed(&error),
    )
    .await?;
    Ok(transaction.commit().await?)
}

/// Returns the analysis to the queue, if it is still this attempt's. An attempt that a shutdown cut
/// short does not count.
async fn give_back(clinic: &Clinic, claim: &LeasedAnalysis, counts: bool) -> Result<()> {
    let returned = sql::query(sql!(
        "UPDATE analyses SET status = 'queued', lease = NULL, progress = 0, started_at = NULL,
             attempts = attempts - $3
         WHERE id = $1 AND lease = $2"
    ));
    let returned = returned
        .bind(claim.id)
        .bind(claim.lease)
        .bind(i32::from(!counts));
    match returned.execute(&clinic.db).await?.rows_affected() {
        0 => Ok(()),
        _ => Err(Error::unavailable("the analysis returns to the queue")),
    }
}
