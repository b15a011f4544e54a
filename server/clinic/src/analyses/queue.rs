//! The order in which analyses run, and how many run at once.
//!
//! The queue only says "look at this analysis". Status, progress, cancellation and the count of
//! attempts live in our own table, so a job that is delivered twice does no harm.
//!
//! Users take turns. An analysis gets the turn after its sender's last waiting one, or else the turn
//! that is up, so a newcomer waits for one analysis of each other user and not for their batches.

use std::sync::Arc;
use std::time::Duration;

use sqlx::{PgConnection, PgPool};
use tacho_access::Actor;
use tacho_api::AnalysisId;
use tacho_plugin_host::TARGET;
use tacho_store::queue::{self, Handler};
use tacho_store::{Error, Result, sql};
use tokio_util::sync::CancellationToken;

use super::worker;
use crate::Clinic;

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

/// The unfinished work of the whole installation.
#[derive(sqlx::FromRow)]
pub struct Backlog {
    pub queued: i64,
    pub running: i64,
    /// How long the oldest queued analysis has waited.
    pub oldest_s: i64,
}

pub async fn backlog(db: &PgPool) -> Result<Backlog> {
    let backlog = sql::query_as(
        sql!("SELECT count(*) AS queued, (SELECT count(*) FROM analyses WHERE status = 'running') AS running,
                coalesce(extract(epoch FROM now() - min(created_at)), 0)::bigint AS oldest_s
         FROM analyses WHERE status = 'queued'"),
    );
    Ok(backlog.fetch_one(db).await?)
}

/// The refusal, if the actor may not queue `more` analyses. An actor with none waiting always may, so
/// that a limit below the panel's size does not refuse every panel.
pub(crate) async fn lack_of_room(
    clinic: &Clinic,
    transaction: &mut PgConnection,
    actor: &Actor,
    more: usize,
) -> Result<Option<Error>> {
    let waiting = sql::query_scalar(sql!(
        "SELECT count(*) FROM analyses WHERE created_by = $1 AND status = 'queued'"
    ));
    let waiting: i64 = waiting.bind(actor.id).fetch_one(transaction).await?;
    let most = clinic.settings.limits.queued_analyses;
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

/// Queues an analysis, in the transaction that stores it.
pub(crate) async fn add(
    clinic: &Clinic,
    transaction: &mut PgConnection,
    id: AnalysisId,
    lane: Lane,
) -> Result<()> {
    let turn = sql::query_scalar(sql!(
        "UPDATE analyses a SET lane = $2, turn = greatest(0,
             (SELECT min(turn) FROM analyses WHERE status = 'queued' AND lane = $2),
             (SELECT max(turn) + 1 FROM analyses
              WHERE status = 'queued' AND lane = $2 AND created_by = a.created_by))
         WHERE id = $1 RETURNING turn"
    ));
    let turn: i64 = turn
        .bind(id)
        .bind(lane.flag())
        .fetch_one(&mut *transaction)
        .await?;
    queue::add(&clinic.db, transaction, id, lane.flag(), turn).await
}

/// Works until `stop`. Running analyses then get `worker.drain_seconds` to finish, and the rest
/// return to the queue.
pub async fn work(clinic: Arc<Clinic>, stop: CancellationToken) {
    let interrupt = CancellationToken::new();
    let drain = Duration::from_secs(clinic.settings.worker.drain_seconds.into());
    let lanes = async {
        let lane = async |lane: Lane| {
            let (slots, threads) = lane.slots(clinic.settings.worker.threads);
            let handler = handler(clinic.clone(), threads, interrupt.clone());
            queue::work(&clinic.db, &lane.flag(), slots, handler, &stop, drain).await;
        };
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

/// `interrupt` fires when the time for draining is up.
fn handler(clinic: Arc<Clinic>, threads: usize, interrupt: CancellationToken) -> Handler {
    Handler(Arc::new(move |id| {
        let (clinic, interrupt) = (clinic.clone(), interrupt.clone());
        Box::pin(async move { worker::attempt(&clinic, id, threads, &interrupt).await })
    }))
}
