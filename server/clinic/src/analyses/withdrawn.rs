//! Results whose recording has moved to a subject whom the actor may not see. A record system that
//! copied them must be able to learn which they were, and nothing else.

use sqlx::PgPool;
use tacho_access::audit::AuditedAction;
use tacho_api::{Analysis, AnalysisId, AnalysisResult, RecordingId, Window};
use tacho_sdk::{Metric, Outcome};
use tacho_store::{Result, sql};

use super::{Detail, Row, results};

/// Those of a recording's analyses that succeeded while it was filed under one of the actor's subjects,
/// now or in the past. Oldest first, and without replays.
pub async fn ever_visible(
    db: &PgPool,
    action: &AuditedAction<'_>,
    recording: RecordingId,
) -> Result<Vec<AnalysisId>> {
    let ids = sql::query_scalar(sql!(
        "SELECT a.id FROM analyses a JOIN recordings r ON r.id = a.recording_id
         WHERE r.id = $2 AND a.status = 'succeeded' AND a.replay_of IS NULL
           AND ($1::uuid[] IS NULL OR EXISTS (
               SELECT FROM subjects WHERE unit_id = ANY($1) AND id IN (
                   SELECT r.subject_id UNION ALL SELECT subject_id FROM past_filings
                   WHERE recording_id = r.id AND ended_at > a.finished_at)))
         ORDER BY a.id"
    ));
    Ok(ids
        .bind(action.units())
        .bind(recording)
        .fetch_all(db)
        .await?)
}

/// An analysis that ended during a past filing under one of the actor's subjects. It keeps its build,
/// and the names of its metrics in each window. It has no subject, parameters, windows or values.
pub async fn load(
    db: &PgPool,
    action: &AuditedAction<'_>,
    id: AnalysisId,
    detail: Detail,
) -> Result<Option<Analysis>> {
    let row = sql::query_as(select_analyses!(
        "WHERE a.id = $2 AND EXISTS (
             SELECT FROM past_filings p JOIN subjects former ON former.id = p.subject_id
             WHERE p.recording_id = r.id AND p.ended_at > a.finished_at
               AND ($1::uuid[] IS NULL OR former.unit_id = ANY($1)))"
    ));
    let row: Option<Row> = row.bind(action.units()).bind(id).fetch_optional(db).await?;
    let mut found = Vec::from_iter(row.map(Analysis::from));
    results::attach(db, &mut found, detail).await?;
    Ok(found.pop().map(|mut analysis| {
        analysis.subject_id = None;
        analysis.error = None;
        analysis.parameters.clear();
        analysis.provenance.inputs.clear();
        analysis.results = analysis.results.into_iter().map(names_only).collect();
        analysis
    }))
}

fn names_only(result: AnalysisResult) -> AnalysisResult {
    let unknown = || Metric {
        value: None,
        unit: String::new(),
        standard_error: None,
        reason: None,
        context: None,
    };
    let names = result.outcome.metrics.into_keys();
    AnalysisResult {
        window: Window::default(),
        quality: None,
        notices: Vec::new(),
        outcome: Outcome {
            metrics: names.map(|name| (name, unknown())).collect(),
            ..Outcome::default()
        },
    }
}
