//! Narrows the recordings whose reports a search must look at, and tells when each last changed.

use chrono::{DateTime, NaiveDateTime, Utc};
use sqlx::PgPool;
use tacho_access::audit::AuditedAction;
use tacho_api::{RecordingId, SubjectId};
use tacho_store::{Result, sql};

/// Every condition that is given must hold. Pairs are a first and a last value.
#[derive(Default)]
pub struct Filter {
    /// The recording is or was filed under one of them.
    pub subjects: Option<Vec<SubjectId>>,
    pub recordings: Option<Vec<RecordingId>>,
    /// Some of the recording lies between them, by its own clock. Without a start, it counts
    /// from its upload.
    pub started: [Option<NaiveDateTime>; 2],
    /// Something changed at or after the first, and the recording existed at the last.
    pub changed: [Option<DateTime<Utc>>; 2],
    pub up_to: Option<RecordingId>,
}

/// A recording that the actor may see, or that was filed under a subject whom they may.
#[derive(Clone, Copy, sqlx::FromRow)]
pub struct Entry {
    pub id: RecordingId,
    /// The number of its present filing.
    pub filing: i32,
    /// The last change to the recording, its subject, its analyses or its signed reports.
    pub changed_at: DateTime<Utc>,
}

impl Filter {
    /// At most `most`, newest first.
    pub(crate) async fn apply(
        &self,
        db: &PgPool,
        action: &AuditedAction<'_>,
        most: usize,
    ) -> Result<Vec<Entry>> {
        let entries = sql::query_as(
            sql!("SELECT r.id, r.filing, greatest(r.updated_at, s.updated_at,
                 (SELECT max(finished_at) FROM analyses WHERE recording_id = r.id),
                 (SELECT max(coalesce(withdrawn_at, signed_at)) FROM signed_reports
                  WHERE recording_id = r.id)) AS changed_at
             FROM recordings r JOIN subjects s ON s.id = r.subject_id
             JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision,
             LATERAL (SELECT coalesce(
                 (coalesce(r.start, b.document #> '{reading,start}') ->> 'local')::timestamp,
                 r.created_at AT TIME ZONE 'UTC') AS at) started
             WHERE ($1::uuid[] IS NULL OR s.unit_id = ANY($1) OR r.id IN (
                 SELECT recording_id FROM past_filings JOIN subjects w ON w.id = subject_id
                 WHERE w.unit_id = ANY($1)))
             AND ($2::uuid[] IS NULL OR r.subject_id = ANY($2) OR r.id = ANY(ARRAY(
                 SELECT recording_id FROM past_filings WHERE subject_id = ANY($2))))
             AND ($3::uuid[] IS NULL OR r.id = ANY($3))
             AND ($4::timestamp IS NULL OR started.at
                 + (b.document #>> '{reading,duration_s}')::float8 * interval '1 s' >= $4)
             AND ($5::timestamp IS NULL OR started.at <= $5)
             AND ($6::timestamptz IS NULL OR r.id = ANY(ARRAY(
                 SELECT id FROM recordings WHERE updated_at >= $6
                 UNION SELECT own.id FROM subjects JOIN recordings own ON own.subject_id = subjects.id
                     WHERE subjects.updated_at >= $6
                 UNION SELECT recording_id FROM analyses WHERE finished_at >= $6
                 UNION SELECT recording_id FROM signed_reports
                     WHERE coalesce(withdrawn_at, signed_at) >= $6)))
             AND ($7::timestamptz IS NULL OR r.created_at <= $7)
             AND ($8::uuid IS NULL OR r.id <= $8) ORDER BY r.id DESC LIMIT $9"),
        )
        .bind(action.units())
        .bind(&self.subjects)
        .bind(&self.recordings)
        .bind(self.started[0])
        .bind(self.started[1])
        .bind(self.changed[0])
        .bind(self.changed[1])
        .bind(self.up_to)
        .bind(most as i64);
        Ok(entries.fetch_all(db).await?)
    }
}
