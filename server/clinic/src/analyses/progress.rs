//! How far analyses have come, for lists and progress bars.

use std::collections::HashMap;

use serde::Serialize;
use sqlx::PgPool;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, RecordingId, Status};
use tacho_store::{Error, Result};

use super::Detail;
use crate::Clinic;

const MAX_WATCHED: usize = 500;

/// Where one analysis stands.
#[derive(Serialize)]
pub struct Progress {
    id: AnalysisId,
    status: Status,
    progress: f64,
}

/// It is asked for every second and tells nothing of a patient, so it leaves no audit entry.
pub async fn of(clinic: &Clinic, actor: &Actor, ids: &[AnalysisId]) -> Result<Vec<Progress>> {
    clinic
        .begin(actor, Permission::Read, "analysis.read", None)
        .await?;
    if ids.len() > MAX_WATCHED {
        return Err(Error::invalid(format!(
            "ask about at most {MAX_WATCHED} analyses"
        )));
    }
    let found = super::load(&clinic.db, actor, ids, Detail::None)
        .await?
        .into_iter();
    Ok(found
        .map(|each| Progress {
            id: each.id,
            status: each.status,
            progress: each.progress,
        })
        .collect())
}

/// The analyses of a recording's latest beats, counted.
#[derive(Default, Clone, Copy)]
pub struct AnalysisCounts {
    pub waiting: i64,
    pub succeeded: i64,
    pub failed: i64,
}

/// The calling operation checks access and audits the read.
pub async fn tally(
    db: &PgPool,
    recordings: &[RecordingId],
) -> Result<HashMap<RecordingId, AnalysisCounts>> {
    let rows = sqlx::query_as(
        "SELECT r.id, count(*) FILTER (WHERE status IN ('queued', 'running')),
                count(*) FILTER (WHERE status = 'succeeded'), count(*) FILTER (WHERE status = 'failed')
         FROM recordings r JOIN analyses a ON a.recording_id = r.id
         JOIN analysis_inputs i ON (i.analysis_id, i.recording_id, i.revision) = (a.id, r.id, r.revision)
         WHERE r.id = ANY($1) GROUP BY r.id",
    );
    let rows: Vec<(RecordingId, i64, i64, i64)> = rows.bind(recordings).fetch_all(db).await?;
    Ok(rows
        .into_iter()
        .map(|(id, waiting, succeeded, failed)| {
            (
                id,
                AnalysisCounts {
                    waiting,
                    succeeded,
                    failed,
                },
            )
        })
        .collect())
}
