//! Cohorts: the subjects who share a tag, and the results that they have.

pub mod compare;
pub mod export;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use chrono::{DateTime, NaiveDateTime, Utc};
use serde::Serialize;
use serde_json::{Map, Value};
use sqlx::PgPool;
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Page, RecordingId, Study, SubjectId, Window};
use tacho_beats::Quality;
use tacho_recording::StartTime;
use tacho_sdk::{Manifest, Metric, MetricSpec};
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Result, sql};
use utoipa::ToSchema;

use crate::standing::{self, Assessment, Only};
use crate::{Clinic, estimators, recordings};

const MAX_SUBJECTS: usize = 10_000;
const MAX_RESULTS: usize = 100_000;
/// Bounds the memory that assessing their analyses takes.
const RECORDINGS_AT_ONCE: usize = 1000;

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
    let cohorts = sql::query_as(sql!(
        "SELECT tag, count(*) AS subjects FROM subject_tags
         WHERE ($1::uuid[] IS NULL OR unit_id = ANY($1)) AND ($2::text IS NULL OR tag > $2)
           AND (cardinality($1) IS DISTINCT FROM 1 OR unit_id = ($1)[1])
         GROUP BY tag ORDER BY tag LIMIT $3"
    ));
    let cohorts = cohorts
        .bind(actor.units())
        .bind(&paging.after)
        .bind(paging.fetch())
        .fetch_all(&clinic.db)
        .await?;
    action.done(&clinic.db, &[]).await?;
    Ok(paging.page(cohorts, |cohort: &Cohort| cohort.tag.clone()))
}

/// The subjects with this tag that the actor may see.
async fn members(clinic: &Clinic, action: &AuditedAction<'_>, tag: &str) -> Result<Vec<SubjectId>> {
    let members = sql::query_scalar(
        sql!("SELECT id FROM subjects WHERE ($1::uuid[] IS NULL OR unit_id = ANY($1)) AND tags @> ARRAY[$2]
         ORDER BY id LIMIT $3"),
    );
    let members = members
        .bind(action.units())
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

/// The estimators whose metrics can be compared, by id. Those that are disabled but have results are
/// among them.
pub async fn measures(clinic: &Clinic, actor: &Actor) -> Result<Vec<Manifest>> {
    clinic
        .begin(actor, Permission::Read, "estimator.list", None)
        .await?;
    estimators::catalogue(&clinic.db).await
}

/// One result, with the metrics that were asked for.
#[derive(sqlx::FromRow)]
struct WindowResult {
    subject_id: SubjectId,
    recording_id: RecordingId,
    recording_label: Option<String>,
    start: Json<Option<StartTime>>,
    uploaded_at: DateTime<Utc>,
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
    /// Sorts recordings by when they were made.
    fn visit(&self) -> (NaiveDateTime, RecordingId) {
        (
            recordings::made_at(*self.start, self.uploaded_at),
            self.recording_id,
        )
    }

    /// A version that gave the metric in another unit measured something else.
    fn value(&self, metric: &MetricSpec) -> Option<f64> {
        self.metrics
            .get(&metric.id)
            .filter(|given| given.unit == metric.unit)?
            .value
    }
}

/// The results that stand and that `wanted` accepts, apart from trends. The recording that was made
/// last comes first, and within a recording, default settings and then the latest analysis.
async fn standing_results(
    db: &PgPool,
    action: &AuditedAction<'_>,
    members: &[SubjectId],
    estimators: &[&str],
    metrics: &[&str],
    wanted: impl Fn(&Assessment) -> bool,
) -> Result<Vec<WindowResult>> {
    let recordings =
        sql::query_scalar(sql!("SELECT id FROM recordings WHERE subject_id = ANY($1)"));
    let recordings: Vec<RecordingId> = recordings.bind(members).fetch_all(db).await?;
    let mut has_custom_settings = HashMap::new();
    for some in recordings.chunks(RECORDINGS_AT_ONCE) {
        let only = Only {
            estimators: Some(estimators),
            without_trends: true,
        };
        let assessments = standing::of(&mut *db.acquire().await?, action, some, only).await?;
        let standing = assessments
            .iter()
            .filter(|each| each.stands() && wanted(each));
        has_custom_settings.extend(standing.map(|each| (each.id, !each.settings.is_empty())));
    }
    let analyses: Vec<AnalysisId> = has_custom_settings.keys().copied().collect();
    let mut found: Vec<WindowResult> = sql::query_as(
        sql!(r#"SELECT r.subject_id, r.id AS recording_id, r.label AS recording_label,
                  r.created_at AS uploaded_at, a.id AS analysis_id,
                  coalesce(r.start, b.document #> '{reading,start}', 'null') AS start, a.study, a.estimator,
                  a.provenance #>> '{plugin,version}' AS version, a.plugin_sha256, a.parameters,
                  d."window", d.quality, b.document ->> 'correction' AS correction,
                  CASE WHEN b.document -> 'rhythm_assessed' = 'true' THEN b.document ->> 'rhythm'
                      ELSE 'not assessed' END AS rhythm,
                  (b.document #>> '{reading,resolution_ms}')::float8 AS resolution_ms,
                  (SELECT coalesce(json_object_agg(key, value), '{}') FROM json_each(d.metrics)
                   WHERE key = ANY($2)) AS metrics
           FROM analyses a JOIN results ON results.analysis_id = a.id
           CROSS JOIN json_to_record(results.document) AS d ("window" json, quality json, metrics json)
           JOIN recordings r ON r.id = coalesce((d."window" ->> 'recording_id')::uuid, a.recording_id)
           JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision
           WHERE a.id = ANY($1) AND r.subject_id = ANY($4)
           ORDER BY a.id DESC, results.position LIMIT $3"#),
    )
    .bind(analyses)
    .bind(metrics)
    .bind(MAX_RESULTS as i64 + 1)
    .bind(members)
    .fetch_all(db)
    .await?;
    if found.len() > MAX_RESULTS {
        return Err(Error::invalid(format!(
            "this cohort has more than {MAX_RESULTS} results; ask for fewer estimators"
        )));
    }
    found.sort_by_key(|each| {
        (
            Reverse(each.visit()),
            has_custom_settings[&each.analysis_id],
        )
    });
    Ok(found)
}

/// The metric that a name such as `my-estimator.lambda` means, with its estimator's manifest.
fn metric_named<'a>(catalogue: &'a [Manifest], name: &str) -> Result<(&'a Manifest, MetricSpec)> {
    let (estimator, id) = name
        .split_once('.')
        .ok_or_else(|| Error::invalid("name a metric as ESTIMATOR.METRIC"))?;
    let manifest = catalogue
        .iter()
        .find(|each| each.id == estimator)
        .ok_or_else(|| {
            let ids: Vec<&str> = catalogue.iter().map(|each| each.id.as_str()).collect();
            Error::invalid(format!(
                "no such estimator is installed; there are: {}",
                ids.join(", ")
            ))
        })?;
    let metrics = &manifest.metrics;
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
    Ok((manifest, found.clone()))
}
