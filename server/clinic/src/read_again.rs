//! Reading again all the recordings whose rhythm was not assessed, a few at a time.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use tacho_access::{Actor, Permission};
use tacho_api::{NewPanel, RecordingId};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result, sql};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::analyses::{queue, submit};
use crate::recordings::revisions::{self, NewRevision};
use crate::{Clinic, estimators};

/// A call starts no further recording after this long, so that no proxy gives up on it.
const WORK_FOR: Duration = Duration::from_secs(5);
const MOST_AT_ONCE: u32 = 10;

macro_rules! select_unassessed {
    ($what:literal, $rest:literal) => {
        sql!(
            "SELECT ",
            $what,
            " FROM recordings r JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision
             WHERE NOT r.set_aside AND ($1::uuid[] IS NULL OR r.unit_id = ANY($1))
                 AND b.document -> 'rhythm_assessed' IS DISTINCT FROM 'true' ",
            $rest
        )
    };
}

/// The recordings whose rhythm is not assessed.
#[derive(Serialize, ToSchema)]
pub struct Unassessed {
    pub remaining: i64,
}

/// Where to go on.
#[derive(Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({}))]
pub struct ReadAgain {
    /// The `next_cursor` of the call before.
    pub cursor: Option<String>,
}

/// What one call did.
#[derive(Default, Serialize, ToSchema)]
pub struct ReadAgainOutcome {
    pub read: usize,
    pub failed: Vec<NotReadAgain>,
    /// The recordings whose rhythm is still not assessed, those that failed too.
    pub remaining: i64,
    /// Null once every recording has been tried.
    pub next_cursor: Option<String>,
}

/// A recording that could not be read again, or whose panel could not be queued.
#[derive(Serialize, ToSchema)]
pub struct NotReadAgain {
    pub recording_id: RecordingId,
    pub reason: String,
}

pub async fn count(clinic: &Clinic, actor: &Actor) -> Result<Unassessed> {
    clinic
        .begin(actor, Permission::Administer, "recording.count", None)
        .await?;
    let remaining = remaining(clinic, actor).await?;
    Ok(Unassessed { remaining })
}

async fn remaining(clinic: &Clinic, actor: &Actor) -> Result<i64> {
    let count = sql::query_scalar(select_unassessed!("count(*)", ""));
    Ok(count.bind(actor.units()).fetch_one(&clinic.db).await?)
}

/// Newest first. Each recording's revision and panel are audited as any other.
pub async fn some(clinic: &Clinic, actor: &Actor, from: &ReadAgain) -> Result<ReadAgainOutcome> {
    let name = "recording.read_again";
    let action = clinic
        .begin(actor, Permission::Administer, name, None)
        .await?;
    let paging = Paging::<Uuid>::new(from.cursor.as_deref(), Some(MOST_AT_ONCE))?;
    let due = sql::query_as(select_unassessed!(
        "r.id, r.revision",
        "AND ($2::uuid IS NULL OR r.id < $2) ORDER BY r.id DESC LIMIT $3"
    ));
    let due = due.bind(actor.units()).bind(paging.after);
    let due: Vec<(RecordingId, i32)> = due.bind(paging.fetch()).fetch_all(&clinic.db).await?;
    let due = paging.page(due, |(id, _)| id.0);
    // The request's idempotency key would clash between its revisions. It is not needed, since a
    // repeated call skips what has been read.
    let mut actor = actor.clone();
    actor.origin.idempotency_key = None;
    let mut outcome = ReadAgainOutcome {
        next_cursor: due.next_cursor,
        ..ReadAgainOutcome::default()
    };
    let (started, mut tried) = (Instant::now(), paging.after.unwrap_or(Uuid::max()));
    for &(recording_id, latest) in &due.items {
        if !room_in_time(clinic, &actor, started + WORK_FOR).await? {
            outcome.next_cursor = Some(tried.to_string());
            break;
        }
        match one(clinic, &actor, recording_id, latest).await {
            Ok(()) => outcome.read += 1,
            Err(error) if error.status().is_server_error() => return Err(error),
            Err(error) => outcome.failed.push(NotReadAgain {
                recording_id,
                reason: error.to_string(),
            }),
        }
        tried = recording_id.0;
    }
    action.done(&clinic.db, &[]).await?;
    outcome.remaining = remaining(clinic, &actor).await?;
    Ok(outcome)
}

/// Waits until the queue has room for a panel. False once the deadline has passed.
async fn room_in_time(clinic: &Clinic, actor: &Actor, deadline: Instant) -> Result<bool> {
    let panel = estimators::defaults(&clinic.db).await?.len();
    while Instant::now() < deadline {
        let mut connection = clinic.db.acquire().await?;
        if queue::lack_of_room(clinic, &mut connection, actor, panel)
            .await?
            .is_none()
        {
            return Ok(true);
        }
        drop(connection);
        tokio::time::sleep(Duration::from_millis(250)).await;
    }
    Ok(false)
}

async fn one(clinic: &Clinic, actor: &Actor, id: RecordingId, latest: i32) -> Result<()> {
    let again = NewRevision {
        read_again: true,
        latest: Some(latest),
        ..NewRevision::default()
    };
    revisions::create(clinic, actor, id, &again).await?;
    let panel = submit::panel(clinic, actor, id, &NewPanel::default()).await;
    panel
        .map(drop)
        .map_err(|error| Error::conflict(format!("it was read again, but not analysed: {error}")))
}
