//! The job queue. This is the only module that knows graphile_worker.
//!
//! The queue only says "look at this analysis". Status, progress, cancellation and the count of
//! attempts live in our own table, so a job that is delivered twice does no harm.
//!
//! Users take turns. An analysis gets the turn after its sender's last waiting one, or else the turn
//! that is up, so a newcomer waits for one analysis of each other user and not for their batches.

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
use tacho_plugin_host::TARGET;
use tokio_util::sync::CancellationToken;

use super::worker;
use crate::app::App;
use crate::auth::Actor;
use crate::database::{Backoff, notifications};
use crate::error::{Error, Result};

const SCHEMA: &str = "graphile_worker";
/// About 40 minutes of heartbeats.
const SHORT_BEATS: usize = 3000;

/// Short analyses have slots of their own, so that long ones cannot hold them up.
#[derive(Debug, Clone, Copy)]
pub enum Lane {
    Short,
    Long,
}

impl Lane {
    pub fn for_beats(beats: usize) -> Self {
        if beats <= SHORT_BEATS {
            Self::Short
        } else {
            Self::Long
        }
    }

    /// A worker takes only the jobs whose plugin was built for its kind of machine.
    fn flag(self) -> String {
        match self {
            Self::Short => format!("short:{TARGET}"),
            Self::Long => format!("long:{TARGET}"),
        }
    }

    /// How many analyses run at once, and the threads of each, within a share of `threads`.
    fn slots(self, threads: usize) -> (usize, usize) {
        match self {
            Self::Short => (threads, 1),
            Self::Long => (threads.div_ceil(4), threads / threads.div_ceil(4)),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Analyse {
    id: AnalysisId,
}

/// What a lane's jobs need.
#[derive(Clone)]
struct Slot {
    app: Arc<App>,
    threads: usize,
    /// Fires when the time for draining is up.
    interrupt: CancellationToken,
}

impl std::fmt::Debug for Slot {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Slot")
    }
}

impl TaskHandler for Analyse {
    const IDENTIFIER: &'static str = "analyse";

    async fn run(self, context: WorkerContext) -> impl IntoTaskHandlerResult {
        let Slot {
            app,
            threads,
            interrupt,
        } = context.get_ext::<Slot>().ok_or("the worker has no slot")?;
        keep_place(&app.db, *context.job().id()).await;
        let outcome = worker::attempt(app, self.id, *threads, interrupt).await;
        // The queue takes one job for each wake-up, and would work off a backlog at its polling rate.
        let _ = sqlx::query(r#"NOTIFY "jobs:insert""#)
            .execute(&app.db)
            .await;
        outcome.map_err(|error| error.to_string())
    }
}

/// A job that comes back is due "now", which is after every turn, and the library's pause before it
/// grows to hours. Once begun, an analysis goes first instead, after a pause of at most 8 s.
async fn keep_place(db: &PgPool, job: i64) {
    let update = sqlx::query(
        "UPDATE graphile_worker._private_jobs SET priority = -1, attempts = least(attempts, 2)
         WHERE id = $1",
    );
    if let Err(error) = update.bind(job).execute(db).await {
        tracing::warn!(%error, "an analysis may lose its place in the queue");
    }
}

/// The unfinished work of the whole installation.
#[derive(sqlx::FromRow)]
pub struct Backlog {
    pub queued: i64,
    pub running: i64,
    /// How long the oldest queued analysis has waited.
    pub oldest_s: i64,
}

pub async fn backlog(db: &PgPool) -> Result<Backlog> {
    let backlog = sqlx::query_as(
        "SELECT count(*) AS queued, (SELECT count(*) FROM analyses WHERE status = 'running') AS running,
                coalesce(extract(epoch FROM now() - min(created_at)), 0)::bigint AS oldest_s
         FROM analyses WHERE status = 'queued'",
    );
    Ok(backlog.fetch_one(db).await?)
}

/// Why the actor may not queue `more` analyses, if that is so. With none waiting there is always
/// room, so that no limit shuts out a whole panel for good.
pub async fn lack_of_room(
    app: &App,
    transaction: &mut PgConnection,
    actor: &Actor,
    more: usize,
) -> Result<Option<Error>> {
    let waiting = sqlx::query_scalar(
        "SELECT count(*) FROM analyses WHERE created_by = $1 AND status = 'queued'",
    );
    let waiting: i64 = waiting.bind(actor.id).fetch_one(transaction).await?;
    let most = app.config.limits.queued_analyses;
    Ok(
        (waiting > 0 && waiting + more as i64 > i64::from(most)).then(|| {
            let detail = format!(
                "{waiting} of your analyses are waiting, and at most {most} may (the setting \
             limits.queued_analyses); try again when some have run"
            );
            Error::throttled(detail, 30)
        }),
    )
}

pub async fn migrate(db: &PgPool) -> anyhow::Result<()> {
    Ok(WorkerUtils::new(db.clone(), SCHEMA).migrate().await?)
}

/// Queues an analysis, in the transaction that stores it.
pub async fn add(
    app: &App,
    transaction: &mut PgConnection,
    id: AnalysisId,
    lane: Lane,
) -> Result<()> {
    let turn = sqlx::query_scalar(
        "UPDATE analyses a SET lane = $2, turn = greatest(0,
             (SELECT min(turn) FROM analyses WHERE status = 'queued' AND lane = $2),
             (SELECT max(turn) + 1 FROM analyses
              WHERE status = 'queued' AND lane = $2 AND created_by = a.created_by))
         WHERE id = $1 RETURNING turn",
    );
    let turn: i64 = turn
        .bind(id)
        .bind(lane.flag())
        .fetch_one(&mut *transaction)
        .await?;
    let spec = JobSpec {
        // The library starts jobs in the order of their times, and any time in the past is due.
        run_at: DateTime::from_timestamp_millis(turn),
        flags: Some(vec![lane.flag()]),
        ..JobSpec::default()
    };
    let mut queue = WorkerUtils::new(app.db.clone(), SCHEMA).with_executor(transaction);
    queue
        .add_job(Analyse { id }, spec)
        .await
        .map(drop)
        .map_err(|error| {
            tracing::warn!(%error, "cannot queue an analysis");
            Error::unavailable("the queue is out of reach; try again shortly")
        })
}

/// Works until `stop`. Running analyses then get `worker.drain_seconds` to finish, and the rest
/// return to the queue.
pub async fn work(app: Arc<App>, stop: CancellationToken) {
    let interrupt = CancellationToken::new();
    let drain = Duration::from_secs(app.config.worker.drain_seconds.into());
    let lanes = async {
        let lane = |lane| keep_running(&app, lane, &stop, &interrupt, drain);
        tokio::join!(lane(Lane::Short), lane(Lane::Long));
    };
    let countdown = async {
        stop.cancelled().await;
        tokio::time::sleep(drain).await;
        interrupt.cancel();
        std::future::pending().await
    };
    tokio::select! {
        () = lanes => {}
        () = countdown => {}
    }
}

/// The library's worker ends when it loses the database, so it is started again until that is back.
async fn keep_running(
    app: &Arc<App>,
    lane: Lane,
    stop: &CancellationToken,
    interrupt: &CancellationToken,
    drain: Duration,
) {
    let (slots, threads) = lane.slots(app.config.worker.threads);
    let mut backoff = Backoff::default();
    while !stop.is_cancelled() {
        let options = WorkerOptions::default()
            .database(Database::new(Driver(app.db.clone().into())))
            .schema(SCHEMA)
            .define_job::<Analyse>()
            .add_accepted_flag(&lane.flag())
            .add_extension(Slot {
                app: app.clone(),
                threads,
                interrupt: interrupt.clone(),
            })
            .concurrency(slots)
            // A dead worker's analysis starts again after about 20 s.
            .heartbeat_interval(Duration::from_secs(2))
            .sweep_interval(Duration::from_secs(3))
            .sweep_threshold(Duration::from_secs(15))
            .recovery_delay(Duration::ZERO)
            // The library would take the SIGPIPE of a crashed plugin for an order to stop.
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

/// The library's driver, but with our listener. Its own reconnects without a pause after an I/O
/// error, and after any other leaves the worker to poll for good.
#[derive(Debug)]
struct Driver(SqlxDatabase);

type Answer<'a, T> = BoxFuture<'a, Result<T, DbError>>;

impl DbExecutor for Driver {
    fn execute<'a>(&'a self, sql: &'a str, params: DbParams) -> Answer<'a, u64> {
        self.0.execute(sql, params)
    }

    fn fetch_all<'a>(&'a self, sql: &'a str, params: DbParams) -> Answer<'a, Vec<DbRow>> {
        self.0.fetch_all(sql, params)
    }
}

impl DatabaseDriver for Driver {
    fn as_any(&self) -> &dyn Any {
        self.0.as_any()
    }

    fn begin(&self) -> Answer<'_, DbTransaction> {
        self.0.begin()
    }

    fn listen<'a>(&'a self, channel: &'a str) -> Answer<'a, Option<NotificationStream>> {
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
