//! Hands the messages of the outbox to their sender, one at a time, each with what it must say.

use std::sync::Arc;

use sqlx::{Postgres, Transaction};
use tacho_access::audit::{AuditEvent, AuditedAction};
use tacho_access::{Actor, Error, Permission, Result};
use tacho_api::{Analysis, AnalysisId, Recording, ReportId, Subject};
use tacho_sdk::Manifest;
use tacho_store::sql;

use crate::analyses::{self, Detail};
use crate::outbox::{self, Message, MessageStatus};
use crate::reports::{SignedReport, versions};
use crate::{Clinic, estimators, recordings, subjects};

const WITHDRAWN: &str = "report.withdrawn";

/// The sole right to send the first waiting message. It lasts until [`Self::finish`], or until this
/// process dies.
pub struct Delivery {
    pub message: Message,
    lock: Transaction<'static, Postgres>,
}

/// What a message says.
pub struct MessageContent {
    pub report: SignedReport,
    /// The report's first version, whose id all later messages on it carry.
    pub first_version: ReportId,
    pub subject: Subject,
    pub recording: Recording,
    pub analyses: Vec<(Analysis, Arc<Manifest>)>,
    /// Those that only the report's earlier versions held.
    pub replaced: Vec<(Analysis, Arc<Manifest>)>,
    /// Absent when the message withdraws the report.
    pub pdf: Option<Vec<u8>>,
}

impl Delivery {
    /// The first waiting message, if it is due and no other server is sending.
    pub async fn next(clinic: &Clinic) -> Result<Option<Self>> {
        outbox::fill(clinic).await?;
        let mut lock = clinic.db.begin().await?;
        let ours = sql::query_scalar(sql!(
            "SELECT pg_try_advisory_xact_lock(hashtext('tacho.hl7'))"
        ));
        let first = match ours.fetch_one(&mut *lock).await? {
            true => outbox::first_waiting(&mut lock).await?,
            false => None,
        };
        let due = first.filter(|first| first.next_attempt_at <= chrono::Utc::now());
        Ok(due.map(|message| Self { message, lock }))
    }

    pub async fn finish(mut self, status: MessageStatus, failure: Option<String>) -> Result<()> {
        outbox::note_outcome(&mut self.lock, &self.message, status, failure).await?;
        Ok(self.lock.commit().await?)
    }
}

/// Reads what a message says, and audits that `sender` is given it. Nothing, if it would tell of
/// results that are known to be another person's.
pub async fn content(
    clinic: &Clinic,
    delivery: &Delivery,
    sender: &Actor,
) -> Result<Option<MessageContent>> {
    let message = &delivery.message;
    // The sender's units were checked when the message was queued. A withdrawal must go out even if
    // its recording has since moved to another unit, so this reads across all units.
    let host = Actor::host();
    let reader = clinic
        .begin(&host, Permission::Read, "report.send", None)
        .await?;
    let gone = || Error::not_found("report");
    let report = versions::load(&clinic.db, &reader, &[message.report_id])
        .await?
        .pop()
        .ok_or_else(gone)?;
    let pdf = match (message.event == WITHDRAWN, report.withdrawn_at) {
        (true, _) => None,
        (false, None) => Some(
            versions::stored_pdf(&clinic.db, &reader, &report)
                .await?
                .bytes,
        ),
        (false, Some(_)) => return Ok(None),
    };
    let subject = subjects::load(&clinic.db, &reader, &[report.subject_id])
        .await?
        .pop()
        .ok_or_else(gone)?;
    let history = versions::up_to(&clinic.db, &reader, &report).await?;
    let mut replaced: Vec<_> = history
        .iter()
        .flat_map(|each| &each.analysis_ids)
        .copied()
        .collect();
    replaced.retain(|id| !report.analysis_ids.contains(id));
    let recording = recordings::load(&clinic.db, &reader, &[report.recording_id])
        .await?
        .pop()
        .ok_or_else(gone)?;
    let erased = versions::erased_analyses(&clinic.db, &report).await?;
    AuditEvent::new(&sender.origin, "report.send")
        .by(sender.id)
        .on(report.id)
        .done(&clinic.db, &[subject.id])
        .await?;
    Ok(Some(MessageContent {
        first_version: history.first().ok_or_else(gone)?.id,
        analyses: described(clinic, &reader, &erased, &report.analysis_ids).await?,
        replaced: described(clinic, &reader, &erased, &replaced).await?,
        report,
        subject,
        recording: recording.into_inner(),
        pdf,
    }))
}

async fn described(
    clinic: &Clinic,
    reader: &AuditedAction<'_>,
    erased: &[Analysis],
    ids: &[AnalysisId],
) -> Result<Vec<(Analysis, Arc<Manifest>)>> {
    let mut described = Vec::new();
    let mut found = analyses::load(&clinic.db, reader, ids, Detail::Summary).await?;
    found.extend(erased.iter().filter(|each| ids.contains(&each.id)).cloned());
    for analysis in found {
        let manifest = estimators::manifest(&clinic.db, &analysis.provenance.plugin.sha256).await?;
        described.push((analysis, manifest));
    }
    Ok(described)
}
