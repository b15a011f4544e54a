//! The report on a recording: preliminary until a clinician signs it off, which freezes a version.
//!
//! Only signed versions are stored. Whether the latest one still holds is worked out on each read,
//! so no other operation has to tell this module of a change.

pub mod choice;
mod content;
mod ecg_strip;
pub mod filter;
mod printing;
mod sign_off;
pub mod versions;

use serde::Serialize;
use sha2::{Digest, Sha256};
use sqlx::PgConnection;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{AnalysisId, Recording, RecordingId, Subject};
use tacho_store::Result;
use utoipa::ToSchema;

use crate::{Clinic, recordings, subjects};
use content::Content;
pub use sign_off::{SignOff, sign_off};
pub use versions::SignedReport;

/// `preliminary`: nobody has signed this content off. `final`: the first signed version. `amended`:
/// a later one. `withdrawn`: its recording turned out to be another subject's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub enum ReportStatus {
    Preliminary,
    Final,
    Amended,
    Withdrawn,
}

impl ReportStatus {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Preliminary => "preliminary",
            Self::Final => "final",
            Self::Amended => "amended",
            Self::Withdrawn => "withdrawn",
        }
    }
}

/// Where a recording's report stands now.
#[derive(Debug, Clone, Serialize, ToSchema)]
pub struct ReportState {
    pub recording_id: RecordingId,
    /// That of `latest_signed` while nothing has changed since, and otherwise `preliminary`.
    pub status: ReportStatus,
    /// The analyses whose results hold for the current beats, oldest first.
    pub analysis_ids: Vec<AnalysisId>,
    /// Those that hold too, but that staff have left out.
    pub left_out_ids: Vec<AnalysisId>,
    /// Of results that the report lacks for another reason.
    pub warnings: Vec<String>,
    /// How many analyses are queued or running. Sign-off waits for them.
    pub pending_analyses: usize,
    pub beat_revision: i32,
    /// Changes whenever the report does. Send it with the sign-off.
    pub content_token: String,
    /// The latest version that is not withdrawn.
    pub latest_signed: Option<SignedReport>,
}

/// A report as a file.
pub struct Pdf {
    /// It tells nothing of the subject.
    pub file_name: String,
    pub bytes: Vec<u8>,
}

/// All that a recording's report depends on, at one moment.
struct ReportContent {
    subject: Subject,
    recording: Recording,
    content: Content,
    fingerprint: String,
    latest: Option<SignedReport>,
}

impl ReportContent {
    async fn take(db: &mut PgConnection, subject: Subject, recording: Recording) -> Result<Self> {
        let content = Content::of(db, recording.id).await?;
        Ok(Self {
            fingerprint: content.fingerprint(&subject, &recording),
            latest: versions::latest(db, recording.id).await?,
            subject,
            recording,
            content,
        })
    }

    async fn find(
        clinic: &Clinic,
        actor: &Actor,
        action: &AuditedAction<'_>,
        id: RecordingId,
    ) -> Result<Self> {
        let recording = recordings::find(clinic, actor, action, id).await?;
        let subject = subjects::find(clinic, actor, action, recording.subject_id).await?;
        let mut db = clinic.db.acquire().await?;
        Self::take(&mut db, subject, recording).await
    }

    async fn read(
        clinic: &Clinic,
        actor: &Actor,
        name: &'static str,
        id: RecordingId,
    ) -> Result<Self> {
        let action = clinic
            .begin(actor, Permission::Read, name, Some(id.0))
            .await?;
        let report = Self::find(clinic, actor, &action, id).await?;
        action.done(&clinic.db, &[report.subject.id]).await?;
        Ok(report)
    }

    /// The latest signed version, if nothing has changed since.
    fn holding(&self) -> Option<&SignedReport> {
        self.latest
            .as_ref()
            .filter(|latest| latest.fingerprint == self.fingerprint)
    }

    fn next_version(&self) -> i32 {
        self.latest.as_ref().map_or(1, |latest| latest.version + 1)
    }

    /// A colleague's sign-off changes the token too: its comment is part of what must be seen.
    fn token(&self) -> String {
        let text = format!("{} {}", self.fingerprint, self.next_version());
        hex::encode(&Sha256::digest(text)[..16])
    }

    fn state(self) -> ReportState {
        ReportState {
            recording_id: self.recording.id,
            status: self
                .holding()
                .map_or(ReportStatus::Preliminary, |signed| signed.status),
            beat_revision: self.recording.revision.number,
            content_token: self.token(),
            analysis_ids: self.content.analysis_ids(),
            warnings: self.content.warnings(),
            left_out_ids: self.content.left_out,
            pending_analyses: self.content.pending,
            latest_signed: self.latest,
        }
    }
}

pub async fn state(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<ReportState> {
    Ok(ReportContent::read(clinic, actor, "report.read", id)
        .await?
        .state())
}

/// As [`state`], for a list. The calling operation checks access and audits the read.
pub async fn state_of(
    clinic: &Clinic,
    subject: &Subject,
    recording: &Recording,
) -> Result<ReportState> {
    let mut db = clinic.db.acquire().await?;
    let report = ReportContent::take(&mut db, subject.clone(), recording.clone()).await?;
    Ok(report.state())
}

/// The latest signed version while nothing has changed since, and otherwise a preliminary report.
/// The state is that which the PDF shows.
pub async fn pdf(clinic: &Clinic, actor: &Actor, id: RecordingId) -> Result<(ReportState, Pdf)> {
    let report = ReportContent::read(clinic, actor, "report.download", id).await?;
    let pdf = match report.holding() {
        Some(signed) => versions::stored_pdf(&clinic.db, signed).await?,
        None => Pdf {
            file_name: format!("report-{id}-preliminary.pdf"),
            bytes: printing::print(clinic, actor, &report, None, chrono::Utc::now()).await?,
        },
    };
    Ok((report.state(), pdf))
}
