//! The job queue. This is the only module that knows graphile_worker.
//!
//! A job only says "look at this analysis", and may be delivered more than once.

use std::any::Any;
use std::sync::Arc;
use std::time::Duration;

use chrono::DateTime;
use futures_util::StreamExt;
use graphile_worker::sqlx::SqlxDatabase;
use graphile_worker::{
    BoxFuture, Database, DatabaseDriver, DbError, DbExecutor, DbParams, DbRow, DbTransaction,
    IntoTaskHandlerResult, JobSpec, Notification, NotificationStream, TaskHandler, WorkerContext,
    WorkerOptions, WorkerUtils,
};
use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, PgPool};
use tacho_api::AnalysisId;
use tokio_util::sync::CancellationToken;

use crate::backoff::Backoff;
use crate::sql;
use crate::{Error, Result, notifications};

const SCHEMA: &str = "graphile_worker";

#[derive(Serialize, Deserialize)]
struct Analyse {
    id: AnalysisId,
}

/// Makes a job that has started go first if it is delivered again, after a pause of at most 8 s. By
/// default graphile_worker would put the retry behind every waiting job, after a pause that grows
/// to hours.
async fn prioritise_retry(db: &PgPool, job: i64) {
    let update = sql::query(sql!(
        "UPDATE graphile_worker._private_jobs SET priority = -1, attempts = least(attempts, 2)
         WHERE id = $1"
    ));
    if let Err(error) = update.bind(job).execute(db).await {
        tracing::warn!(%error, "an analysis may lose its place in the queue");
    }
}

pub(crate) async fn migrate(db: &PgPool) -> anyhow::Result<()> {
    Ok(WorkerUtils::new(db.clone(), SCHEMA).migrate().await?)
}

/// Runs one job. An error asks the queue to deliver the job again.
#[derive(Clone)]
pub struct Handler(pub Arc<dyn Fn(AnalysisId) -> BoxFuture<'static, Result<()>> + Send + Sync>);

impl std::fmt::Debug for Handler {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Handler")
    }
}

impl TaskHandler for Analyse {
    const IDENTIFIER: &'static str = "analyse";

    async fn run(self, context: WorkerContext) -> impl IntoTaskHandlerResult {
        let found = context.get_ext::<(PgPool, Handler)>();
        let (db, Handler(handle)) = found.ok_or("the worker has no handler")?;
        prioritise_retry(db, *context.job().id()).await;
        let outcome = handle(self.id).await;
        // Wake the worker for the next job. It takes one job for each notification, and would
        // otherwise work off a backlog only at its polling rate.
        let _ = sql::query(sql!(r#"NOTIFY "jobs:insert""#))
            .execute(db)
            .await;
        outcome.map_err(|error| error.to_string())
    }
}

/// Adds a job in `transaction`. The jobs of one `lane` start in ascending order of `turn`.
pub async fn add(
    db: &PgPool,
    transaction: &mut PgConnection,
    id: AnalysisId,
    lane: String,
    turn: i64,
) -> Result<()> {
    let spec = JobSpec {
        // graphile_worker starts jobs in the order of `run_at`. A turn, read as milliseconds since
        // 1970, is always in the past and so is due at once.
        run_at: DateTime::from_timestamp_millis(turn),
        flags: Some(vec![lane]),
        ..JobSpec::default()
    };
    let mut queue = WorkerUtils::new(db.clone(), SCHEMA).with_executor(transaction);
    let added = queue.add_job(Analyse { id }, spec).await;
    added.map(drop).map_err(|error| {
        tracing::warn!(%error, "cannot queue an analysis");
        Error::unavailable("the queue is out of reach; try again shortly")
    })
}

/// Runs the jobs of `lane`, `slots` at a time, until `stop`; those that run then get `drain` to end.
///
/// graphile_worker stops when it loses the database, so it is restarted until the database is back.
pub async fn work(
    db: &PgPool,
    lane: &str,
    slots: usize,
    handler: Handler,
    stop: &CancellationToken,
    drain: Duration,
) {
    let mut backoff = Backoff::default();
    while !stop.is_cancelled() {
        let options = WorkerOptions::default()
            .database(Database::new(Driver(db.clone().into())))
            .schema(SCHEMA)
            .define_job::<Analyse>()
            .add_accepted_flag(lane)
            .add_extension((db.clone(), handler.clone()))
            .concurrency(slots)
            // A dead worker's analysis starts again after about 20 s.
            .heartbeat_interval(Duration::from_secs(2))
            .sweep_interval(Duration::from_secs(3))
            .sweep_threshold(Duration::from_secs(15))
            .recovery_delay(Duration::ZERO)
            // graphile_worker would treat the SIGPIPE from a crashed plugin as a signal to shut
            // down.
            .listen_os_shutdown_signals(false)
            .shutdown_signal(stop.clone().cancelled_owned())
            .shutdown_grace_period(drain + Duration::from_secs(3))
            .shutdown_interrupted_job_retry_delay(Duration::ZERO);
        let run = async { anyhow::Ok(options.init().await?.run().await?) };
        if let Err(error) = run.await {
            tracing::warn!(%error, "the worker lost the queue");
            stop.run_until_cancelled(backoff.pause()).await;
        }
    }
}

/// graphile_worker's sqlx driver, with [`notifications::listen`] as its listener. The original
/// listener reconnects without a pause after an I/O error, and after any other error never
/// reconnects, which leaves the worker polling.
#[derive(Debug)]
struct Driver(SqlxDatabase);

type DbFuture<'a, T> = BoxFuture<'a, Result<T, DbError>>;

impl DbExecutor for Driver {
    fn execute<'a>(&'a self, sql: &'a str, params: DbParams) -> DbFuture<'a, u64> {
        self.0.execute(sql, params)
    }

    fn fetch_all<'a>(&'a self, sql: &'a str, params: DbParams) -> DbFuture<'a, Vec<DbRow>> {
        self.0.fetch_all(sql, params)
    }
}

impl DatabaseDriver for Driver {
    fn as_any(&self) -> &dyn Any {
        self.0.as_any()
    }

    fn begin(&self) -> DbFuture<'_, DbTransaction> {
        self.0.begin()
    }

    fn listen<'a>(&'a self, channel: &'a str) -> DbFuture<'a, Option<NotificationStream>> {
        Box::pin(async move {
            let payloads = notifications::listen(self.0.pool(), channel).await;
            let channel = channel.to_owned();
            let notifications = payloads.map(move |payload| {
                let channel = channel.clone();
                Ok(Notification { channel, payload })
            });
            Ok(Some(notifications.boxed()))
        })
    }
}
