//! Analyses: one estimator run on windows of a recording, by way of the queue.

pub mod cancellation;
pub mod export;
pub(crate) mod joint;
pub(crate) mod panel;
pub mod progress;
pub mod queue;
pub mod repeat;
mod request;
mod results;

pub mod submit;
mod worker;

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde::Deserialize;
use serde_json::{Map, Value};
use sqlx::types::Json;
use sqlx::{PgConnection, PgPool};
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{
    Analysis, AnalysisError, AnalysisId, Page, Provenance, RankBasis, RecordingId, Replay, Status,
    Study, SubjectId,
};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result, sql};
use utoipa::IntoParams;
use uuid::Uuid;

use crate::analysis_outcomes::AnalysisOutcomes;
use crate::{Clinic, events, recordings, subjects};
pub(crate) use request::{AnalysisRequest, SelectedBeats};
pub use results::Detail;
pub use tacho_engine::{plan, ranks, run as engine};

const LONGEST_WAIT_S: f64 = 300.0;

macro_rules! select_analyses {
    ($($rest:literal),+) => {
        sql!(
            "SELECT a.id, a.estimator, a.status, a.progress, a.recording_id, r.subject_id, a.study,
                    a.parameters, a.error, a.provenance, a.replay_of, a.replay_identical,
                    a.created_at, a.started_at, a.finished_at
             FROM analyses a JOIN recordings r ON r.id = a.recording_id ",
            $($rest),+
        )
    };
}

/// The subject's unit decides access. A list also narrows by the analysis's copy of that unit, for its
/// index. `array_position` keeps the planner from counting the same condition twice.
macro_rules! select_visible {
    ($rest:literal) => {
        select_analyses!(
            "JOIN subjects s ON s.id = r.subject_id
             WHERE ($1::uuid[] IS NULL OR array_position($1, s.unit_id) IS NOT NULL) ",
            $rest
        )
    };
}

// Declared here, below the macros that it uses.
pub(crate) mod withdrawn;

#[derive(sqlx::FromRow)]
struct Row {
    id: AnalysisId,
    estimator: String,
    status: Status,
    progress: f64,
    recording_id: RecordingId,
    subject_id: SubjectId,
    study: Study,
    parameters: Json<Map<String, Value>>,
    error: Option<Json<AnalysisError>>,
    provenance: Json<Provenance>,
    replay_of: Option<AnalysisId>,
    replay_identical: Option<bool>,
    created_at: DateTime<Utc>,
    started_at: Option<DateTime<Utc>>,
    finished_at: Option<DateTime<Utc>>,
}

impl From<Row> for Analysis {
    fn from(row: Row) -> Self {
        Self {
            id: row.id,
            estimator: row.estimator,
            status: row.status,
            progress: row.progress,
            recording_id: Some(row.recording_id),
            subject_id: Some(row.subject_id),
            study: row.study,
            parameters: row.parameters.0,
            error: row.error.map(|error| error.0),
            results: Vec::new(),
            provenance: row.provenance.0,
            replay: row.replay_of.map(|of| Replay {
                of,
                identical: row.replay_identical,
            }),
            created_at: row.created_at,
            started_at: row.started_at,
            finished_at: row.finished_at,
        }
    }
}

/// Which analyses to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AnalysisSearch {
    pub recording_id: Option<RecordingId>,
    pub subject_id: Option<SubjectId>,
    pub estimator: Option<String>,
    #[param(inline)]
    pub status: Option<Status>,
    /// How much of the results to give: `none`, or `summary` (the default).
    #[param(inline)]
    pub detail: Option<Detail>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// Those of these analyses that the actor may see, oldest first.
pub(crate) async fn load(
    db: &PgPool,
    action: &AuditedAction<'_>,
    ids: &[AnalysisId],
    detail: Detail,
) -> Result<Vec<Analysis>> {
    load_within(&mut *db.acquire().await?, action, ids, detail).await
}

/// As [`load`], within a transaction.
async fn load_within(
    db: &mut PgConnection,
    action: &AuditedAction<'_>,
    ids: &[AnalysisId],
    detail: Detail,
) -> Result<Vec<Analysis>> {
    let rows = sql::query_as(select_visible!("AND a.id = ANY($2) ORDER BY a.id"));
    let rows: Vec<Row> = rows
        .bind(action.units())
        .bind(ids)
        .fetch_all(&mut *db)
        .await?;
    let mut analyses: Vec<Analysis> = rows.into_iter().map(Analysis::from).collect();
    results::attach(db, &mut analyses, detail).await?;
    Ok(analyses)
}

/// Leaves analyses of a recording out of its report, or takes them in again.
pub(crate) async fn set_in_report(
    transaction: &mut PgConnection,
    ids: &[AnalysisId],
    in_report: bool,
) -> Result<()> {
    let set = sql::query(sql!(
        "UPDATE analyses SET in_report = $2 WHERE id = ANY($1)"
    ));
    set.bind(ids).bind(in_report).execute(transaction).await?;
    Ok(())
}

async fn find(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    id: AnalysisId,
    detail: Detail,
) -> Result<Analysis> {
    action
        .found(
            "analysis",
            load(&clinic.db, action, &[id], detail).await?.pop(),
        )
        .await
}

/// Reads an analysis, once it has ended or `wait_s` has passed.
pub async fn get(
    clinic: &Clinic,
    actor: &Actor,
    id: AnalysisId,
    detail: Detail,
    wait_s: f64,
) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.read", Some(id.0))
        .await?;
    if wait_s.is_nan() || wait_s < 0.0 {
        return Err(Error::malformed(
            "wait must be a number of seconds, at least 0",
        ));
    }
    let mut watch = clinic
        .outcomes
        .watch(id, Duration::from_secs_f64(wait_s.min(LONGEST_WAIT_S)));
    loop {
        let analysis = find(clinic, &action, id, detail).await?;
        if analysis.status.has_ended() || !watch.may_have_ended().await {
            action
                .done(&clinic.db, analysis.subject_id.as_slice())
                .await?;
            return Ok(analysis);
        }
    }
}

/// Newest first.
pub async fn search(
    clinic: &Clinic,
    actor: &Actor,
    search: &AnalysisSearch,
) -> Result<Page<Analysis>> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.search", None)
        .await?;
    let page = load_page(clinic, &action, search).await?;
    let subjects: Vec<SubjectId> = page
        .items
        .iter()
        .filter_map(|each| each.subject_id)
        .collect();
    action.done(&clinic.db, &subjects).await?;
    Ok(page)
}

/// As [`search`], within another operation.
pub(crate) async fn load_page(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    search: &AnalysisSearch,
) -> Result<Page<Analysis>> {
    let paging = Paging::<Uuid>::new(search.cursor.as_deref(), search.limit)?;
    let detail = search.detail.unwrap_or(Detail::Summary);
    if detail == Detail::Full {
        return Err(Error::malformed(
            "a list has no curves; read each analysis for those",
        ));
    }
    if let Some(id) = search.recording_id {
        recordings::find(clinic, &action.on(id), id).await?;
    }
    if let Some(id) = search.subject_id {
        subjects::find(clinic, &action.on(id), id).await?;
    }
    let rows: Vec<Row> = sql::query_as(select_visible!(
        "AND ($2::uuid IS NULL OR a.id < $2) AND ($3::uuid IS NULL OR a.recording_id = $3)
         AND ($4::uuid IS NULL OR r.subject_id = $4) AND ($5::text IS NULL OR a.estimator = $5)
         AND ($6::text IS NULL OR a.status = $6)
         AND CASE WHEN cardinality($1) = 1 THEN a.unit_id = ($1)[1]
             ELSE $1 IS NULL OR a.unit_id = ANY($1) END
         ORDER BY a.id DESC LIMIT $7"
    ))
    .bind(action.units())
    .bind(paging.after)
    .bind(search.recording_id)
    .bind(search.subject_id)
    .bind(&search.estimator)
    .bind(search.status)
    .bind(paging.fetch())
    .fetch_all(&clinic.db)
    .await?;
    let mut page = paging.page(rows.into_iter().map(Analysis::from).collect(), |each| {
        each.id.0
    });
    if detail == Detail::Summary {
        let whole = results::attach_to_page(&clinic.db, &mut page.items).await?;
        if whole < page.items.len() {
            page.items.truncate(whole);
            page.next_cursor = page.items.last().map(|last| last.id.to_string());
        }
    }
    Ok(page)
}

/// How an analysis ends.
enum Ending<'a> {
    Succeeded {
        /// For a replay, whether every number is the same.
        is_identical: Option<bool>,
        ranked_for: Option<RankBasis>,
    },
    Failed(&'a AnalysisError),
    Cancelled,
}

/// Gives an analysis its one outcome. False if it has one already, or `lease` is no longer its own.
///
/// The row is written once: a second write in one transaction checks its keys again, which waits for
/// the recording's lock while an erasure holds that and waits for this row.
async fn end(
    transaction: &mut PgConnection,
    id: AnalysisId,
    lease: Option<Uuid>,
    ending: Ending<'_>,
) -> Result<bool> {
    let (status, error, is_identical, ranked_for) = match ending {
        Ending::Succeeded {
            is_identical,
            ranked_for,
        } => (Status::Succeeded, None, is_identical, ranked_for),
        Ending::Failed(error) => (Status::Failed, Some(error), None, None),
        Ending::Cancelled => (Status::Cancelled, None, None, None),
    };
    let subject: Option<SubjectId> = sql::query_scalar(
        sql!("UPDATE analyses a SET status = $3, error = $4::json, lease = NULL, finished_at = clock_timestamp(),
             progress = CASE WHEN $3 = 'succeeded' THEN 1 ELSE progress END,
             replay_identical = $5, ranked_for = $6
         WHERE id = $1 AND status IN ('queued', 'running') AND ($2::uuid IS NULL OR lease = $2)
         RETURNING (SELECT subject_id FROM recordings WHERE id = a.recording_id)"),
    )
    .bind(id)
    .bind(lease)
    .bind(status)
    .bind(error.map(serde_json::to_string).transpose()?)
    .bind(is_identical)
    .bind(ranked_for.map(Json))
    .fetch_optional(&mut *transaction)
    .await?;
    let Some(subject) = subject else {
        return Ok(false);
    };
    events::emit(
        transaction,
        &format!("analysis.{}", status.as_str()),
        subject,
        id,
    )
    .await?;
    AnalysisOutcomes::announce(transaction, id).await?;
    Ok(true)
}
