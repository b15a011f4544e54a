//! Narrows the recordings whose reports a search must look at, and tells when each last changed.

use chrono::{DateTime, NaiveDateTime, Utc};
use sqlx::PgPool;
use tacho_access::audit::AuditedAction;
use tacho_api::{OrderId, RecordingId, ReportId, SubjectId};
use tacho_store::{Result, sql};

/// Every condition that is given must hold. Pairs are a first and a last value.
#[derive(Default)]
pub struct Filter {
    /// The recording is or was filed under one of them.
    pub subjects: Option<Vec<SubjectId>>,
    pub recordings: Option<Vec<RecordingId>>,
    /// The recording, or a version of its report, answers one of them.
    pub orders: Option<Vec<OrderId>>,
    /// Some of the recording lies between them, by its own clock. Without a start, it counts
    /// from its upload.
    pub started: [Option<NaiveDateTime>; 2],
    /// Something changed at or after the first, and the recording existed at the last.
    pub changed: [Option<DateTime<Utc>>; 2],
    pub up_to: Option<RecordingId>,
    /// Without one, the newest comes first.
    pub sort: Option<Sort>,
}

/// Sorts recordings by the end of [`Entry::times`] that comes first in this direction.
pub struct Sort {
    pub by: Times,
    pub descending: bool,
    /// Leaves out the recordings whose times all come before this one.
    pub from: Option<DateTime<Utc>>,
}

/// Which of a recording's times to sort by.
#[derive(Clone, Copy, sqlx::Type)]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub enum Times {
    /// From its start to its end, in any zone and at any time of that day. Without a start, its upload.
    Recorded,
    Uploaded,
    /// Its last change, and the ends of its past filings.
    Changed,
    /// From its upload to its last change.
    Analysed,
}

/// A recording that the actor may see, or that was filed under a subject whom they may.
#[derive(sqlx::FromRow)]
pub struct Entry {
    pub id: RecordingId,
    /// The number of its present filing.
    pub filing: i32,
    /// The last change to the recording, its subject, its order, its analyses or its signed reports.
    pub changed_at: DateTime<Utc>,
    /// The versions of its report that are withdrawn.
    pub withdrawn: Vec<ReportId>,
    /// With a [`Sort`], the first and the last of the times that it names.
    pub times: Option<[DateTime<Utc>; 2]>,
}

macro_rules! select_entries {
    ($times:literal, $rest:literal) => {
        sql!(
            "SELECT r.id, r.filing, changed.at AS changed_at, span.times, ARRAY(SELECT id FROM signed_reports
                 WHERE recording_id = r.id AND withdrawn_at IS NOT NULL) AS withdrawn
             FROM recordings r JOIN subjects s ON s.id = r.subject_id
             JOIN beat_revisions b ON b.recording_id = r.id AND b.number = r.revision,
             LATERAL (SELECT (coalesce(r.start, b.document #> '{reading,start}') ->> 'local')::timestamp AS local,
                 ((b.document #>> '{reading,duration_s}')::float8
                     + coalesce((b.document #>> '{reading,begins_s}')::float8, 0)) * interval '1 s' AS length) recorded,
             LATERAL (SELECT coalesce(recorded.local, r.created_at AT TIME ZONE 'UTC') AS at) started,
             LATERAL (SELECT greatest(r.updated_at, s.updated_at,
                 (SELECT max(finished_at) FROM analyses WHERE recording_id = r.id),
                 (SELECT max(updated_at) FROM orders WHERE recording_id = r.id),
                 (SELECT max(coalesce(withdrawn_at, signed_at)) FROM signed_reports
                  WHERE recording_id = r.id)) AS at) changed,
             LATERAL (SELECT ", $times, " AS times) span
             WHERE ($1::uuid[] IS NULL OR s.unit_id = ANY($1) OR r.id IN (
                 SELECT recording_id FROM past_filings JOIN subjects w ON w.id = subject_id
                 WHERE w.unit_id = ANY($1)))
             AND ($2::uuid[] IS NULL OR r.subject_id = ANY($2) OR r.id = ANY(ARRAY(
                 SELECT recording_id FROM past_filings WHERE subject_id = ANY($2))))
             AND ($3::uuid[] IS NULL OR r.id = ANY($3))
             AND ($4::timestamp IS NULL OR started.at + recorded.length >= $4)
             AND ($5::timestamp IS NULL OR started.at <= $5)
             AND ($6::timestamptz IS NULL OR r.id = ANY(ARRAY(
                 SELECT id FROM recordings WHERE updated_at >= $6
                 UNION SELECT own.id FROM subjects JOIN recordings own ON own.subject_id = subjects.id
                     WHERE subjects.updated_at >= $6
                 UNION SELECT recording_id FROM analyses WHERE finished_at >= $6
                 UNION SELECT recording_id FROM orders WHERE updated_at >= $6
                 UNION SELECT recording_id FROM signed_reports
                     WHERE coalesce(withdrawn_at, signed_at) >= $6)))
             AND ($7::timestamptz IS NULL OR r.created_at <= $7)
             AND ($8::uuid IS NULL OR r.id <= $8)
             AND ($9::uuid[] IS NULL OR r.id = ANY(ARRAY(SELECT recording_id FROM orders WHERE id = ANY($9)
                 UNION SELECT recording_id FROM signed_reports WHERE order_id = ANY($9)))) ",
            $rest
        )
    };
}

impl Filter {
    pub(crate) async fn apply(
        &self,
        db: &PgPool,
        action: &AuditedAction<'_>,
        most: usize,
    ) -> Result<Vec<Entry>> {
        let statement = match self.sort {
            None => select_entries!("NULL::timestamptz[]", "ORDER BY r.id DESC LIMIT $10"),
            Some(_) => select_entries!(
                "CASE WHEN $11::text = 'recorded' AND recorded.local IS NOT NULL
                     THEN ARRAY[(recorded.local - interval '1 day') AT TIME ZONE 'UTC',
                         (recorded.local + recorded.length + interval '2 days') AT TIME ZONE 'UTC']
                 WHEN $11 = 'changed' THEN (SELECT ARRAY[least(changed.at, min(ended_at)),
                     greatest(changed.at, max(ended_at))] FROM past_filings WHERE recording_id = r.id)
                 WHEN $11 = 'analysed' THEN ARRAY[r.created_at, changed.at]
                 ELSE ARRAY[r.created_at, r.created_at] END",
                "AND ($13::timestamptz IS NULL
                     OR CASE WHEN $12 THEN span.times[1] <= $13 ELSE span.times[2] >= $13 END)
                 ORDER BY CASE WHEN $12 THEN span.times[2] END DESC, span.times[1] LIMIT $10"
            ),
        };
        let mut entries = sql::query_as(statement)
            .bind(action.units())
            .bind(&self.subjects)
            .bind(&self.recordings)
            .bind(self.started[0])
            .bind(self.started[1])
            .bind(self.changed[0])
            .bind(self.changed[1])
            .bind(self.up_to)
            .bind(&self.orders)
            .bind(most as i64);
        if let Some(sort) = &self.sort {
            entries = entries.bind(sort.by).bind(sort.descending).bind(sort.from);
        }
        Ok(entries.fetch_all(db).await?)
    }
}
