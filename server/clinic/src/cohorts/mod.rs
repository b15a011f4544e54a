//! Cohorts: the subjects who share a tag, and the results that they have.

pub mod compare;
pub mod export;

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};
use sqlx::PgPool;
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Page, RecordingId, Study, SubjectId, Window};
use tacho_beats::Quality;
use tacho_recording::StartTime;
use tacho_sdk::{Metric, MetricSpec};
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use crate::Clinic;

const MAX_SUBJECTS: usize = 10_000;
const MAX_RESULTS: usize = 100_000;

/// A tag that is in use.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub struct Cohort {
    #[schema(example = "control")]
    pub tag: String,
    /// How many subjects of your units have it.
    pub subjects: i64,
}

/// By tag.
pub async fn list(clinic: &Clinic, actor: &Actor, query: &PageQuery) -> Result<Page<Cohort>> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.list", None)
        .await?;
    let paging = Paging::<String>::new(query.cursor.as_deref(), query.limit)?;
    let cohorts = sqlx::query_as(
        "SELECT tag, count(*) AS subjects FROM subject_tags
         WHERE ($1::uuid[] IS NULL OR unit_id = ANY($1)) AND ($2::text IS NULL OR tag > $2)
           AND (cardinality($1) IS DISTINCT FROM 1 OR unit_id = ($1)[1])
         GROUP BY tag ORDER BY tag LIMIT $3",
    );
    let cohorts = cohorts
        .bind(actor.units())
        .bind(&paging.after)
        .bind(paging.fetch())
        .fetch_all(&clinic.db)
        .await?;
    action.done(&clinic.db, &[]).await?;
    Ok(paging.page(cohorts, |cohort: &Cohort| cohort.tag.clone()))
}

/// The subjects with this tag that the actor may see. The calling operation audits the read.
async fn members(
    clinic: &Clinic,
    actor: &Actor,
    action: &AuditedAction<'_>,
    tag: &str,
) -> Result<Vec<SubjectId>> {
    let members = sqlx::query_scalar(
        "SELECT id FROM subjects WHERE ($1::uuid[] IS NULL OR unit_id = ANY($1)) AND tags @> ARRAY[$2]
         ORDER BY id LIMIT $3",
    );
    let members = members
        .bind(actor.units())
        .bind(tag)
        .bind(MAX_SUBJECTS as i64 + 1);
    let members: Vec<SubjectId> = members.fetch_all(&clinic.db).await?;
    if members.len() > MAX_SUBJECTS {
        return Err(Error::invalid(format!(
            "a cohort may have at most {MAX_SUBJECTS} subjects"
        )));
    }
    action
        .found(
            "cohort",
            Some(members).filter(|members| !members.is_empty()),
        )
        .await
}

/// One result, with the metrics that were asked for.
#[derive(sqlx::FromRow)]
struct WindowResult {
    subject_id: SubjectId,
    recording_id: RecordingId,
    recording_label: Option<String>,
    start: Json<Option<StartTime>>,
    analysis_id: AnalysisId,
    study: Study,
    estimator: String,
    version: String,
    plugin_sha256: String,
    parameters: Json<Map<String, Value>>,
    window: Json<Window>,
    quality: Json<Quality>,
    correction: String,
    /// `sinus`, `all` or `not assessed`.
    rhythm: String,
    resolution_ms: f64,
    metrics: Json<BTreeMap<String, Metric>>,
}

impl WindowResult {
    /// A version that gave the metric in another unit measured something else.
    fn value(&self, metric: &MetricSpec) -> Option<f64> {
        self.metrics
            .get(&metric.id)
            .filter(|given| given.unit == metric.unit)?
            .value
    }
}

/// The results that still hold, latest recording and latest analysis first. A result of beats that
/// were revised since is left out, as are trends and replays.
async fn standing_results(
    db: &PgPool,
    members: &[SubjectId],
    estimators: &[&str],
    metrics: &[&str],
) -> Result<Vec<WindowResult>> {
    let found: Vec<WindowResult> = sqlx::query_as(
        r#"SELECT r.subject_id, r.id AS recording_id, r.label AS recording_label, a.id AS analysis_id,
                  coalesce(r.start, b.document #> '{reading,start}', 'null') AS start, a.study, a.estimator,
                  a.provenance #>> '{plugin,version}' AS version, a.plugin_sha256, a.parameters,
                  d."window", d.quality, b.document ->> 'correction' AS correction,
                  CASE WHEN b.document -> 'rhythm_assessed' = 'true' THEN b.document ->> 'rhythm'
                      ELSE 'not assessed' END AS rhythm,
                  (b.document #>> '{reading,resolution_ms}')::float8 AS resolution_ms,
                  (SELECT coalesce(json_object_agg(key, value), '{}') FROM json_each(d.metrics)
                   WHERE key = ANY($3)) AS metrics
           FROM recordings own JOIN analyses a ON a.recording_id = own.id
           JOIN results ON results.analysis_id = a.id
           CROSS JOIN json_to_record(results.document) AS d ("window" json, quality json, metrics json)
           JOIN recordings r ON r.id = coalesce((d."window" ->> 'recording_id')::uuid, own.id)
           JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision
           WHERE own.subject_id = ANY($1) AND a.estimator = ANY($2) AND a.study <> 'trend'
             AND a.replay_of IS NULL
             AND NOT EXISTS (SELECT FROM analysis_inputs i JOIN recordings used ON used.id = i.recording_id
                             WHERE i.analysis_id = a.id AND i.revision <> used.revision)
           ORDER BY r.id DESC, a.id DESC, results.position LIMIT $4"#,
    )
    .bind(members)
    .bind(estimators)
    .bind(metrics)
    .bind(MAX_RESULTS as i64 + 1)
    .fetch_all(db)
    .await?;
    if found.len() > MAX_RESULTS {
        return Err(Error::invalid(format!(
            "this cohort has more than {MAX_RESULTS} results; ask for fewer estimators"
        )));
    }
    Ok(found)
}

/// The metric that a name such as `my-estimator.lambda` means, with its estimator's id.
async fn metric_named(db: &PgPool, name: &str) -> Result<(String, MetricSpec)> {
    let (estimator, id) = name
        .split_once('.')
        .ok_or_else(|| Error::invalid("name a metric as ESTIMATOR.METRIC"))?;
    let metrics = crate::estimators::require(db, estimator, None)
        .await?
        .manifest
        .metrics;
    let found = metrics
        .iter()
        .find(|metric| metric.id == id)
        .ok_or_else(|| {
            let ids: Vec<&str> = metrics.iter().map(|metric| metric.id.as_str()).collect();
            Error::invalid(format!(
                "{estimator} has no such metric; it has: {}",
                ids.join(", ")
            ))
        })?;
    Ok((estimator.to_owned(), found.clone()))
}
