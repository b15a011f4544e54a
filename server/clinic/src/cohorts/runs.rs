//! Runs of one analysis over a cohort. A run lists its recordings, and [`super::feeder`] queues them.

use chrono::{DateTime, Utc};
use sqlx::PgPool;
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{
    AnalysisError, AnalysisId, CohortRun, CohortRunId, CohortRunSearch, NewCohortRun, Page,
    RecordingId, RunCounts, RunRecording, RunRecordingSearch, RunState, SubjectId,
};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result, sql};
use uuid::Uuid;

use crate::analyses::AnalysisRequest;
use crate::analyses::cancellation::{self, AnalysisIds};
use crate::{Clinic, estimators, recordings, subjects};

/// The recordings of runs that the actor may see, with their analyses.
macro_rules! visible {
    () => {
        " FROM cohort_run_recordings i JOIN recordings r ON r.id = i.recording_id
          JOIN subjects s ON s.id = r.subject_id LEFT JOIN analyses a ON a.id = i.analysis_id,
          LATERAL (SELECT coalesce(i.state, a.status) AS stage) present
          WHERE ($1::uuid[] IS NULL OR s.unit_id = ANY($1)) "
    };
}

/// The same request while its run is under way gives that run, with any recordings that have come since.
pub async fn start(clinic: &Clinic, actor: &Actor, new: &NewCohortRun) -> Result<CohortRun> {
    let action = clinic
        .begin(actor, Permission::Write, "cohort_run.create", None)
        .await?;
    let roll = super::roll(clinic, &action, &new.tag).await?;
    let estimator = estimators::require(&clinic.db, &new.estimator, None).await?;
    AnalysisRequest::check_parameters(&estimator.manifest, &new.parameters)?;
    if (new.selection.windows.iter().flatten()).any(|window| window.recording_id.is_some()) {
        return Err(Error::invalid_field(
            "windows",
            "are laid in each recording, so none may name one",
        ));
    }
    let tag = roll.cohort.tag;
    let request = serde_json::to_string(&NewCohortRun { tag, ..new.clone() })?;
    let mut transaction = clinic.db.begin().await?;
    let lock = sql::query(sql!(
        "SELECT pg_advisory_xact_lock(hashtext('tacho.cohort ' || $1))"
    ));
    lock.bind(&roll.cohort.key)
        .execute(&mut *transaction)
        .await?;
    let open = sql::query_scalar(sql!(
        "SELECT id FROM cohort_runs c WHERE cohort = $2 AND request::text = $3 AND created_by = $4 AND EXISTS (SELECT",
        visible!(),
        "AND run_id = c.id AND stage IN ('waiting', 'queued', 'running')
         ) AND NOT EXISTS (SELECT FROM cohort_run_recordings WHERE run_id = c.id AND state = 'cancelled')"
    ));
    let open = open
        .bind(actor.units())
        .bind(&roll.cohort.key)
        .bind(&request)
        .bind(actor.id);
    let id = (open.fetch_optional(&mut *transaction).await?).unwrap_or_else(CohortRunId::generate);
    let earlier = idempotency::claim_one(&mut transaction, &action, new, id).await?;
    if earlier.is_none() {
        let listed = sql::query_scalar(sql!(
            "WITH run AS (INSERT INTO cohort_runs (id, cohort, request, created_by)
                     VALUES ($1, $2, $3::json, $4) ON CONFLICT DO NOTHING),
                 chosen AS (SELECT id FROM recordings
                     WHERE subject_id = ANY($5) AND ($6::text IS NULL OR label = $6) FOR KEY SHARE),
                 listed AS (INSERT INTO cohort_run_recordings (run_id, recording_id)
                     SELECT $1, id FROM chosen ON CONFLICT DO NOTHING)
             SELECT EXISTS (TABLE chosen)"
        ));
        let listed = listed
            .bind(id)
            .bind(&roll.cohort.key)
            .bind(&request)
            .bind(actor.id);
        let listed = listed.bind(&roll.ids).bind(&new.recording_label);
        if !listed.fetch_one(&mut *transaction).await? {
            return Err(Error::invalid(match new.recording_label {
                Some(_) => "no recording of this cohort has this label",
                None => "this cohort has no recordings",
            }));
        }
    }
    let id = earlier.map_or(id, CohortRunId);
    action.on(id).done(&mut *transaction, &roll.ids).await?;
    transaction.commit().await?;
    find(clinic, &action, id).await
}

/// Newest first.
async fn load(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    id: Option<CohortRunId>,
    search: &CohortRunSearch,
) -> Result<Page<CohortRun>> {
    type Row = (
        CohortRunId,
        Json<NewCohortRun>,
        DateTime<Utc>,
        Json<RunCounts>,
        f64,
    );
    let paging = Paging::<Uuid>::new(search.cursor.as_deref(), search.limit)?;
    let rows = sql::query_as(sql!(
        "SELECT c.id, c.request, c.created_at, counts, progress FROM cohort_runs c, LATERAL (
             SELECT jsonb_object_agg(stage, count) || jsonb_build_object('total', sum(count), 'reused', sum(reused)) AS counts,
                    sum(done) / sum(count)::float8 AS progress
             FROM (SELECT stage, count(*), count(*) FILTER (WHERE reused) AS reused,
                          sum(CASE WHEN stage IN ('waiting', 'queued', 'running') THEN coalesce(a.progress, 0) ELSE 1 END) AS done",
        visible!(),
        "AND run_id = c.id GROUP BY stage) stages) counted
         WHERE counts IS NOT NULL AND ($2::uuid IS NULL OR c.id = $2) AND ($3::uuid IS NULL OR c.id < $3)
           AND ($4::text IS NULL OR c.cohort = (cohort_keys(ARRAY[$4]))[1])
         ORDER BY c.id DESC LIMIT $5"
    ));
    let rows = rows
        .bind(action.units())
        .bind(id)
        .bind(paging.after)
        .bind(&search.tag);
    let rows: Vec<Row> = rows.bind(paging.fetch()).fetch_all(&clinic.db).await?;
    let run = |(id, Json(request), created_at, Json(recordings), progress): Row| CohortRun {
        ended: recordings.waiting + recordings.queued + recordings.running == 0,
        id,
        request,
        created_at,
        progress,
        recordings,
    };
    Ok(paging.page(rows.into_iter().map(run).collect(), |run| run.id.0))
}

async fn find(clinic: &Clinic, action: &AuditedAction<'_>, id: CohortRunId) -> Result<CohortRun> {
    let mut found = load(clinic, action, Some(id), &CohortRunSearch::default()).await?;
    action.found("cohort run", found.items.pop()).await
}

/// A run holds counts and no subject's data, so a look at its progress is not audited.
pub async fn get(clinic: &Clinic, actor: &Actor, id: CohortRunId) -> Result<CohortRun> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort_run.read", Some(id.0))
        .await?;
    find(clinic, &action, id).await
}

pub async fn search(
    clinic: &Clinic,
    actor: &Actor,
    search: &CohortRunSearch,
) -> Result<Page<CohortRun>> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort_run.read", None)
        .await?;
    load(clinic, &action, None, search).await
}

/// In the order of their upload.
pub async fn recordings(
    clinic: &Clinic,
    actor: &Actor,
    id: CohortRunId,
    search: &RunRecordingSearch,
) -> Result<Page<RunRecording>> {
    type Row = (
        RecordingId,
        RunState,
        Option<AnalysisId>,
        bool,
        Option<String>,
        Option<Json<AnalysisError>>,
    );
    let action = clinic
        .begin(actor, Permission::Read, "cohort_run.read", Some(id.0))
        .await?;
    find(clinic, &action, id).await?;
    let paging = Paging::<Uuid>::new(search.cursor.as_deref(), search.limit)?;
    let rows = sql::query_as(sql!(
        "SELECT r.id, stage, a.id, reused, reason, a.error",
        visible!(),
        "AND run_id = $2 AND ($3::uuid IS NULL OR r.id > $3) AND ($4 IS NOT TRUE OR stage IN ('skipped', 'failed'))
         ORDER BY r.id LIMIT $5"
    ));
    let rows = rows
        .bind(actor.units())
        .bind(id)
        .bind(paging.after)
        .bind(search.left_out);
    let rows: Vec<Row> = rows.bind(paging.fetch()).fetch_all(&clinic.db).await?;
    let Page { items, next_cursor } = paging.page(rows, |row| row.0.0);
    let ids = Vec::from_iter(items.iter().map(|row| row.0));
    let recordings = recordings::load(&clinic.db, &action, &ids).await?;
    let owners = Vec::from_iter(recordings.iter().map(|each| each.subject_id));
    let subjects = subjects::load(&clinic.db, &action, &owners).await?;
    action.done(&clinic.db, &owners).await?;
    let item = |(id, state, analysis_id, reused, reason, error): Row| {
        let recording = recordings.iter().find(|each| each.id == id)?;
        Some(RunRecording {
            subject: (subjects.iter().find(|each| each.id == recording.subject_id))?.clone(),
            recording: recording.clone().into_inner(),
            reason: reason.or(error.map(|error| error.0.message)),
            state,
            analysis_id,
            reused,
        })
    };
    let items = items.into_iter().filter_map(item).collect();
    Ok(Page { items, next_cursor })
}

/// Stops what the run has not finished, within the actor's units. Results stay.
pub async fn cancel(clinic: &Clinic, actor: &Actor, id: CohortRunId) -> Result<CohortRun> {
    let action = clinic
        .begin(actor, Permission::Write, "cohort_run.cancel", Some(id.0))
        .await?;
    find(clinic, &action, id).await?;
    let mut transaction = clinic.db.begin().await?;
    let stop = sql::query_scalar(sql!(
        "UPDATE cohort_run_recordings i SET state = 'cancelled' FROM recordings r JOIN subjects s ON s.id = r.subject_id
         WHERE r.id = i.recording_id AND ($1::uuid[] IS NULL OR s.unit_id = ANY($1))
           AND run_id = $2 AND state = 'waiting' RETURNING s.id"
    ));
    let stopped: Vec<SubjectId> = stop
        .bind(actor.units())
        .bind(id)
        .fetch_all(&mut *transaction)
        .await?;
    action.done(&mut *transaction, &stopped).await?;
    transaction.commit().await?;
    let open = sql::query_scalar(sql!(
        "SELECT a.id",
        visible!(),
        "AND run_id = $2 AND NOT reused AND stage IN ('queued', 'running')"
    ));
    let open: Vec<AnalysisId> = open
        .bind(actor.units())
        .bind(id)
        .fetch_all(&clinic.db)
        .await?;
    for ids in open.chunks(cancellation::MOST_AT_ONCE).map(Vec::from) {
        cancellation::several(clinic, actor, &AnalysisIds { ids }).await?;
    }
    find(clinic, &action, id).await
}

/// Removes old runs, and those whose recordings have all been erased. Their analyses stay.
pub(crate) async fn remove_expired(db: &PgPool) -> Result<()> {
    let remove = sql::query(sql!(
        "DELETE FROM cohort_runs c WHERE NOT EXISTS (SELECT FROM cohort_run_recordings
             WHERE run_id = c.id AND (state = 'waiting' OR c.created_at > now() - interval '90 days'))"
    ));
    remove.execute(db).await?;
    Ok(())
}
