//! One attempt at one analysis.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Map, Value};
use sqlx::types::Json;
use tacho_api::{AnalysisError, AnalysisId, AnalysisResult, Provenance, Status};
use tacho_plugin_host::{Failure, FailureKind, Observer};
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::engine::{self, Run};
use super::plan::{Input, Plan};
use super::results::{self, Encoded};
use crate::app::App;
use crate::error::{Error, Result};
use crate::estimators::{self, install};
use crate::recordings::beats;

const REPORT_EVERY: Duration = Duration::from_millis(250);

/// An analysis that this attempt holds the lease of.
#[derive(sqlx::FromRow)]
struct Claim {
    id: AnalysisId,
    lease: Uuid,
    attempts: i32,
    parameters: Json<Map<String, Value>>,
    plan: Json<Plan>,
    provenance: Json<Provenance>,
    replay_of: Option<AnalysisId>,
    plugin_disabled: bool,
}

/// Passes progress out of the blocking thread, and the order to stop into it.
struct Link {
    progress: AtomicU64,
    stop: CancellationToken,
}

impl Observer for Link {
    fn progress(&self, fraction: f64) {
        self.progress.store(fraction.to_bits(), Ordering::Relaxed);
    }

    fn cancelled(&self) -> bool {
        self.stop.is_cancelled()
    }
}

/// Runs the analysis if it still wants running. An error asks the queue to deliver it again.
pub async fn attempt(
    app: &App,
    id: AnalysisId,
    threads: usize,
    interrupt: &CancellationToken,
) -> Result<()> {
    let Some(claim) = claim(app, id).await? else {
        return Ok(());
    };
    let (started, most) = (Instant::now(), i32::from(app.config.worker.attempts));
    if claim.attempts > most {
        let message = format!("its worker stopped in the middle of it {most} times");
        return fail(
            app,
            &claim,
            &Failure {
                kind: FailureKind::Machine,
                message,
            },
        )
        .await;
    }
    let failure = match run(app, &claim, threads, interrupt).await {
        Ok(Ok(results)) => succeed(app, &claim, results).await.err().map(machine_fault),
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
        app.metrics.plugin_failed(estimator, failure.kind);
    }
    match failure {
        None => Ok(()),
        Some(Failure {
            kind: FailureKind::Cancelled,
            ..
        }) => give_back(app, &claim, false).await,
        Some(Failure {
            kind: FailureKind::Machine,
            ..
        }) if claim.attempts < most => give_back(app, &claim, true).await,
        Some(failure) => fail(app, &claim, &failure).await,
    }
}

fn machine_fault(error: Error) -> Failure {
    Failure {
        kind: FailureKind::Machine,
        message: error.to_string(),
    }
}

/// One that is marked as running has lost its worker, or the queue would not have delivered it.
/// The new lease shuts that worker out, should it come back.
async fn claim(app: &App, id: AnalysisId) -> Result<Option<Claim>> {
    let claim = sqlx::query_as(
        "UPDATE analyses SET status = 'running', lease = $2, attempts = attempts + 1, progress = 0,
             started_at = clock_timestamp()
         WHERE id = $1 AND status IN ('queued', 'running')
         RETURNING id, lease, attempts, parameters, plan, provenance, replay_of,
             (SELECT disabled FROM plugin_builds WHERE sha256 = plugin_sha256) AS plugin_disabled",
    );
    Ok(claim
        .bind(id)
        .bind(Uuid::new_v4())
        .fetch_optional(&app.db)
        .await?)
}

async fn run(
    app: &App,
    claim: &Claim,
    threads: usize,
    interrupt: &CancellationToken,
) -> Result<Result<Vec<AnalysisResult>, Failure>> {
    let estimator = estimators::of_build(&app.db, &claim.provenance.plugin.sha256).await?;
    let refusal = match (claim.plugin_disabled, estimator.builtin) {
        (true, _) => Some("an admin disabled this build of the plugin".to_owned()),
        (false, true) => None,
        (false, false) => install::may_run_third_parties(&app.sandbox, &app.config)
            .err()
            .map(|error| error.to_string()),
    };
    if let Some(message) = refusal {
        return Ok(Err(Failure {
            kind: FailureKind::Forbidden,
            message,
        }));
    }
    let library = app.libraries.get(&app.db, &estimator.sha256).await?;
    let mut inputs = Vec::new();
    for input in &claim.provenance.inputs {
        let (id, number) = input
            .recording_id
            .zip(input.beat_revision)
            .ok_or_else(|| Error::not_found("revision"))?;
        inputs.push(Input {
            id,
            data: beats::pinned(app, id, number).await?,
            stages: Vec::new(),
            correction: input.correction,
            rhythm: input.rhythm,
            raw: false,
        });
    }

    let link = Arc::new(Link {
        progress: AtomicU64::new(0),
        stop: interrupt.child_token(),
    });
    // The child must not outlive this future, even when the queue drops it.
    let _guard = link.stop.clone().drop_guard();
    let (host, limits, observer) = (
        app.host.clone(),
        app.config.plugin_limits(threads),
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
            limits,
        };
        run.execute(&host, &*observer)
    });
    let started = Instant::now();
    let outcome = tokio::select! {
        outcome = child => outcome?,
        never = report_progress(app, claim, &link) => match never {},
    };
    app.metrics
        .plugin_ran(&claim.provenance.plugin.id, started.elapsed());
    Ok(outcome)
}

/// Also stops the child once the analysis is cancelled, erased or given to another worker.
async fn report_progress(app: &App, claim: &Claim, link: &Link) -> std::convert::Infallible {
    loop {
        tokio::time::sleep(REPORT_EVERY).await;
        let update = sqlx::query("UPDATE analyses SET progress = $3 WHERE id = $1 AND lease = $2")
            .bind(claim.id)
            .bind(claim.lease)
            .bind(f64::from_bits(link.progress.load(Ordering::Relaxed)));
        if update
            .execute(&app.db)
            .await
            .is_ok_and(|done| done.rows_affected() == 0)
        {
            link.stop.cancel();
        }
    }
}

async fn succeed(app: &App, claim: &Claim, results: Vec<AnalysisResult>) -> Result<()> {
    let identical = match claim.replay_of {
        Some(first) => Some(results::identical(
            &results::of(&app.db, first).await?,
            &results,
        )),
        None => None,
    };
    let encoded = tokio::task::spawn_blocking(move || Encoded::new(results)).await??;
    let mut transaction = app.db.begin().await?;
    if super::end(
        &mut transaction,
        claim.id,
        Some(claim.lease),
        Status::Succeeded,
        None,
    )
    .await?
    {
        encoded.store(&mut transaction, claim.id).await?;
        if let Some(identical) = identical {
            let note = sqlx::query("UPDATE analyses SET replay_identical = $2 WHERE id = $1");
            note.bind(claim.id)
                .bind(identical)
                .execute(&mut *transaction)
                .await?;
        }
    }
    Ok(transaction.commit().await?)
}

async fn fail(app: &App, claim: &Claim, failure: &Failure) -> Result<()> {
    let error: AnalysisError = engine::describe(failure);
    let mut transaction = app.db.begin().await?;
    super::end(
        &mut transaction,
        claim.id,
        Some(claim.lease),
        Status::Failed,
        Some(&error),
    )
    .await?;
    Ok(transaction.commit().await?)
}

/// Returns the analysis to the queue, if it is still this attempt's. An attempt that a shutdown cut
/// short does not count.
async fn give_back(app: &App, claim: &Claim, counts: bool) -> Result<()> {
    let returned = sqlx::query(
        "UPDATE analyses SET status = 'queued', lease = NULL, progress = 0, started_at = NULL,
             attempts = attempts - $3
         WHERE id = $1 AND lease = $2",
    );
    let returned = returned
        .bind(claim.id)
        .bind(claim.lease)
        .bind(i32::from(!counts));
    match returned.execute(&app.db).await?.rows_affected() {
        0 => Ok(()),
        _ => Err(Error::unavailable("the analysis returns to the queue")),
    }
}
