//! The signed versions of reports. Nothing of one ever changes, except that it may be withdrawn.

use chrono::{DateTime, Utc};
use serde::Serialize;
use sqlx::{PgConnection, PgExecutor};
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Page, RecordingId, ReportId, SubjectId};
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Result};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Pdf, ReportStatus};
use crate::{Clinic, events, recordings};

/// One frozen version of a recording's report.
#[derive(Debug, Clone, Serialize, ToSchema, sqlx::FromRow)]
pub struct SignedReport {
    pub id: ReportId,
    pub recording_id: RecordingId,
    /// For a withdrawn report, the subject that it was withdrawn from.
    pub subject_id: SubjectId,
    /// From one, and from one again after a withdrawal.
    #[schema(example = 1)]
    pub version: i32,
    pub status: ReportStatus,
    pub beat_revision: i32,
    /// The analyses that it covers, oldest first.
    pub analysis_ids: Vec<AnalysisId>,
    pub comment: Option<String>,
    /// The id of a user or an API key.
    pub signer_id: Uuid,
    /// As it was at the time.
    pub signer_name: String,
    pub signed_at: DateTime<Utc>,
    pub pdf_sha256: String,
    pub withdrawn_at: Option<DateTime<Utc>>,
    #[serde(skip)]
    pub(super) fingerprint: String,
}

macro_rules! select_versions {
    ($rest:literal) => {
        concat!(
            "SELECT v.id, v.recording_id, s.id AS subject_id, v.version, v.beat_revision, v.analysis_ids,
                    v.comment, v.signer_id, v.signer_name, v.signed_at, v.pdf_sha256, v.withdrawn_at,
                    v.fingerprint, CASE WHEN v.withdrawn_at IS NOT NULL THEN 'withdrawn'
                        WHEN v.version = 1 THEN 'final' ELSE 'amended' END AS status
             FROM signed_reports v JOIN recordings r ON r.id = v.recording_id
             JOIN subjects s ON s.id = coalesce(v.withdrawn_from, r.subject_id) ",
            $rest
        )
    };
}

/// Those of these versions that the actor may see, oldest first. The calling operation audits the read.
pub async fn load(
    db: impl PgExecutor<'_>,
    actor: &Actor,
    ids: &[ReportId],
) -> Result<Vec<SignedReport>> {
    let found = sqlx::query_as(select_versions!(
        "WHERE ($1::uuid[] IS NULL OR s.unit_id = ANY($1)) AND v.id = ANY($2) ORDER BY v.id"
    ));
    Ok(found.bind(actor.units()).bind(ids).fetch_all(db).await?)
}

pub(super) async fn latest(
    db: &mut PgConnection,
    recording: RecordingId,
) -> Result<Option<SignedReport>> {
    let found = sqlx::query_as(select_versions!(
        "WHERE r.id = $1 AND v.withdrawn_at IS NULL ORDER BY v.version DESC LIMIT 1"
    ));
    Ok(found.bind(recording).fetch_optional(db).await?)
}

/// This version and those that it amends, oldest first.
pub async fn up_to(db: impl PgExecutor<'_>, report: &SignedReport) -> Result<Vec<SignedReport>> {
    let found = sqlx::query_as(select_versions!(
        "JOIN signed_reports last ON last.recording_id = r.id AND last.version >= v.version
             AND last.withdrawn_at IS NOT DISTINCT FROM v.withdrawn_at
         WHERE last.id = $1 ORDER BY v.version"
    ));
    Ok(found.bind(report.id).fetch_all(db).await?)
}

/// The bytes that were signed, even if since withdrawn. The calling operation audits the read.
pub async fn stored_pdf(db: impl PgExecutor<'_>, report: &SignedReport) -> Result<Pdf> {
    let bytes = sqlx::query_scalar("SELECT pdf FROM signed_reports WHERE id = $1").bind(report.id);
    let bytes: Option<Vec<u8>> = bytes.fetch_optional(db).await?;
    Ok(Pdf {
        file_name: format!(
            "report-{}-v{}-{}.pdf",
            report.recording_id,
            report.version,
            report.status.as_str()
        ),
        bytes: bytes.ok_or_else(|| Error::not_found("report"))?,
    })
}

async fn read(
    clinic: &Clinic,
    actor: &Actor,
    name: &'static str,
    id: ReportId,
) -> Result<SignedReport> {
    let action = clinic
        .begin(actor, Permission::Read, name, Some(id.0))
        .await?;
    let found = load(&clinic.db, actor, &[id]).await?.pop();
    let report = action.found("report", found).await?;
    action.done(&clinic.db, &[report.subject_id]).await?;
    Ok(report)
}

pub async fn get(clinic: &Clinic, actor: &Actor, id: ReportId) -> Result<SignedReport> {
    read(clinic, actor, "report.read", id).await
}

/// A withdrawn version's PDF is refused: nothing on its pages says that it names the wrong person.
pub async fn pdf(clinic: &Clinic, actor: &Actor, id: ReportId) -> Result<Pdf> {
    let report = read(clinic, actor, "report.download", id).await?;
    if report.status == ReportStatus::Withdrawn {
        return Err(Error::conflict(
            "this report was withdrawn, because its recording is another subject's",
        ));
    }
    stored_pdf(&clinic.db, &report).await
}

/// Newest first.
pub async fn list(
    clinic: &Clinic,
    actor: &Actor,
    recording: RecordingId,
    query: &PageQuery,
) -> Result<Page<SignedReport>> {
    recordings::read(clinic, actor, "report.list", recording).await?;
    let paging = Paging::<Uuid>::new(query.cursor.as_deref(), query.limit)?;
    let found = sqlx::query_as(select_versions!(
        "WHERE ($1::uuid[] IS NULL OR s.unit_id = ANY($1)) AND r.id = $2
         AND ($3::uuid IS NULL OR v.id < $3) ORDER BY v.id DESC LIMIT $4"
    ))
    .bind(actor.units())
    .bind(recording)
    .bind(paging.after)
    .bind(paging.fetch())
    .fetch_all(&clinic.db)
    .await?;
    Ok(paging.page(found, |each: &SignedReport| each.id.0))
}

/// Withdraws every standing version of a recording's report from `subject`, under whom it was filed.
/// Gives the latest of them, which the event `report.withdrawn` names too.
pub async fn withdraw(
    transaction: &mut PgConnection,
    recording: RecordingId,
    subject: SubjectId,
) -> Result<Option<ReportId>> {
    // A sign-off that is under way holds this lock, and so is withdrawn too.
    lock_recording(transaction, recording).await?;
    let latest: Option<ReportId> = sqlx::query_scalar(
        "WITH withdrawn AS (UPDATE signed_reports SET withdrawn_at = statement_timestamp(), withdrawn_from = $2
             WHERE recording_id = $1 AND withdrawn_at IS NULL RETURNING id, version)
         SELECT id FROM withdrawn ORDER BY version DESC LIMIT 1",
    )
    .bind(recording)
    .bind(subject)
    .fetch_optional(&mut *transaction)
    .await?;
    if let Some(id) = latest {
        events::emit(transaction, "report.withdrawn", subject, id).await?;
    }
    Ok(latest)
}

/// Holds off edits, new analyses and other sign-offs until the transaction ends.
pub(super) async fn lock_recording(transaction: &mut PgConnection, id: RecordingId) -> Result<()> {
    let lock = sqlx::query("SELECT FROM recordings WHERE id = $1 FOR UPDATE");
    lock.bind(id).execute(transaction).await?;
    Ok(())
}
