//! Keeps the table `worklist` true.
//!
//! A stage follows from a report's fingerprint, which SQL cannot work out. So triggers note each changed
//! recording in `stale_work`, and its row is worked out again before the next list, or within seconds.

use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value, json};
use tacho_access::{Actor, Permission};
use tacho_api::{RecordingId, Work, WorkStage};
use tacho_store::{Result, sql};

use crate::reports::ReportContent;
use crate::{Clinic, recordings};

const CHANGES_AT_ONCE: i64 = 200;

/// Runs until the process ends, so that a list seldom has much to catch up on.
pub async fn keep_current(clinic: Arc<Clinic>) {
    loop {
        let is_done = catch_up(&clinic).await.unwrap_or_else(|error| {
            tracing::warn!(%error, "cannot bring the worklist up to date");
            true
        });
        tokio::time::sleep(Duration::from_millis(if is_done { 5000 } else { 20 })).await;
    }
}

/// Takes in the latest changes, of every unit. False if older ones may remain.
pub(super) async fn catch_up(clinic: &Clinic) -> Result<bool> {
    let is_behind = sql::query_scalar::<bool>(sql!("SELECT max(id) IS NOT NULL FROM stale_work"));
    if !is_behind.fetch_one(&clinic.db).await? {
        return Ok(true);
    }
    let host = Actor::host();
    let action = clinic
        .begin(&host, Permission::Read, "worklist.read", None)
        .await?;
    let mut transaction = clinic.db.begin().await?;
    // One at a time, so that no older reading overwrites a newer one.
    let turn = sql::query(sql!(
        "SELECT pg_advisory_xact_lock(hashtext('tacho.worklist'))"
    ));
    turn.execute(&mut *transaction).await?;
    // A recording that is being changed or erased is left for the next turn: waiting could deadlock.
    let taken = sql::query_as(sql!(
        "WITH due AS (SELECT * FROM stale_work ORDER BY id DESC LIMIT $1),
              held AS (SELECT id FROM recordings WHERE id = ANY(ARRAY(SELECT recording_id FROM due))
                  FOR KEY SHARE SKIP LOCKED),
              taken AS (DELETE FROM stale_work WHERE id = ANY(ARRAY(SELECT id FROM due
                  WHERE recording_id IN (TABLE held)
                      OR (SELECT id FROM recordings WHERE id = due.recording_id) IS NULL)))
         SELECT ARRAY(TABLE held), count(*) < $1 FROM due"
    ));
    let taken = taken.bind(CHANGES_AT_ONCE).fetch_one(&mut *transaction);
    let (changed, is_done): (Vec<RecordingId>, bool) = taken.await?;
    let found = super::load(&mut transaction, &action, &changed).await?;
    sql::query(sql!(
        "INSERT INTO worklist SELECT * FROM jsonb_populate_recordset(NULL::worklist, $1)
         ON CONFLICT (recording_id) DO UPDATE SET stage = excluded.stage, place = excluded.place,
             unit_id = excluded.unit_id, study_subject = excluded.study_subject, kind = excluded.kind,
             recorded_on = excluded.recorded_on, flags = excluded.flags, assignee_id = excluded.assignee_id"
    ))
    .bind(Value::from_iter(found.iter().map(row)))
    .execute(&mut *transaction)
    .await?;
    transaction.commit().await?;
    Ok(is_done)
}

fn row((report, work): &(ReportContent, Work)) -> Value {
    let (recording, signed) = (&report.recording, report.state().latest_signed);
    let signed = signed.filter(|_| work.stage == Some(WorkStage::Signed));
    json!({
        "recording_id": recording.id,
        "stage": work.stage,
        "place": signed.map_or(recording.id.0, |signed| signed.id.0),
        "unit_id": report.subject.unit_id,
        "study_subject": report.subject.study_subject,
        "kind": work.kind,
        "recorded_on": recordings::made_at(recording.start, recording.created_at).date(),
        "flags": work.flags,
        "assignee_id": work.assignee.as_ref().map(|assignee| assignee.id),
    })
}
