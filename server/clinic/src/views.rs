//! Read operations that gather all that one page shows, under one audit entry and in the words of staff.

use std::collections::HashMap;

use sqlx::PgPool;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{
    Analysis, AnalysisId, Page, RankBasis, Recording, RecordingId, Status, Subject, SubjectId,
};
use tacho_report::{Clock, Report};
use tacho_store::Result;

use crate::analyses::{self, AnalysisSearch, Detail, ranks};
use crate::recordings::{self, RecordingSearch, VisibleRecording};
use crate::records::dependent_reports::Dependents;
use crate::reports::{Extent, ReportContent, ReportState, printing};
use crate::standing::{self, Assessment, Only, Standing};
pub use crate::worklist::ListedRecording;
use crate::{Clinic, subjects, wording};

/// How many of a recording's superseded analyses are given.
const MOST_SUPERSEDED: usize = 200;

/// An analysis with its standing.
pub struct AssessedAnalysis {
    pub analysis: Analysis,
    pub assessment: Assessment,
}

/// A recording with its subject, its report and its analyses. The report's token was made from these
/// very values, so a page that shows them shows what a sign-off with that token signs.
pub struct RecordingView {
    pub subject: Subject,
    /// The subject's id, and those of the subjects who were merged into them.
    pub subject_ids: Vec<SubjectId>,
    pub recording: Recording,
    pub report: ReportState,
    /// Oldest first: the newest superseded ones, and all others. They come without their results.
    pub analyses: Vec<AssessedAnalysis>,
    /// With the superseded ones that are not given.
    pub analysis_count: usize,
    /// What a result would be ranked for today.
    pub basis: RankBasis,
    /// The other recordings that the analyses used.
    pub joined: Vec<Recording>,
    /// The other recordings whose signed reports would be withdrawn if this one were moved or erased.
    pub dependents: Vec<Recording>,
}

/// What the clinical report would say now.
pub struct ReportView {
    pub report: Report,
    /// The warning about characters that it cannot print.
    pub unprintable: Option<String>,
}

pub async fn recording_with_report(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
) -> Result<(RecordingView, ReportView)> {
    let (action, content) = begin(clinic, actor, id).await?;
    let report = ReportView {
        report: printing::gather(clinic, &action, &content, Extent::Clinical).await?,
        unprintable: printing::unprintable(&content, &actor.name).await?,
    };
    Ok((finish(clinic, &action, content, None).await?, report))
}

/// `including` is given even if it is an old, superseded analysis.
pub async fn recording(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    including: Option<AnalysisId>,
) -> Result<RecordingView> {
    let (action, content) = begin(clinic, actor, id).await?;
    finish(clinic, &action, content, including).await
}

async fn begin<'a>(
    clinic: &'a Clinic,
    actor: &'a Actor,
    id: RecordingId,
) -> Result<(AuditedAction<'a>, ReportContent)> {
    let action = clinic
        .begin(actor, Permission::Read, "recording.read", Some(id.0))
        .await?;
    let content = ReportContent::find(clinic, &action, id).await?;
    Ok((action, content))
}

async fn finish(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    content: ReportContent,
    including: Option<AnalysisId>,
) -> Result<RecordingView> {
    let dependents = Dependents::of(&mut *clinic.db.acquire().await?, &content.recording).await?;
    let report = ReportState {
        warnings: content.warnings_for_staff(),
        ..content.state()
    };
    let analysis_count = content.assessments.len();

    let (superseded, mut shown): (Vec<_>, Vec<_>) = (content.assessments.into_iter().rev())
        .partition(|each| each.standing == Standing::Superseded && Some(each.id) != including);
    shown.extend(superseded.into_iter().take(MOST_SUPERSEDED));
    let mut analyses = with_analyses(&clinic.db, action, shown, Detail::None).await?;
    // One that has ended since it was assessed is not in this report. It must still show as under way,
    // or the page would neither list it nor ask again.
    for AssessedAnalysis {
        analysis,
        assessment,
    } in &mut analyses
    {
        if assessment.standing == Standing::Pending && analysis.status.has_ended() {
            (analysis.status, analysis.error) = (Status::Running, None);
        }
    }
    let basis = ranks::basis(&content.subject, &content.recording);

    let inputs = analyses
        .iter()
        .flat_map(|each| &each.analysis.provenance.inputs[1..]);
    let joined: Vec<RecordingId> = inputs.filter_map(|input| input.recording_id).collect();
    let mut view = RecordingView {
        joined: load_recordings(clinic, action, &joined).await?,
        dependents: load_recordings(clinic, action, &dependents.signed).await?,
        subject_ids: subjects::every_id(&clinic.db, action, content.subject.id).await?,
        subject: content.subject,
        recording: content.recording.into_inner(),
        report,
        analyses,
        analysis_count,
        basis,
    };
    wording::reword_recording(&mut view.recording);
    action.done(&clinic.db, &[view.subject.id]).await?;
    Ok(view)
}

/// Newest first.
pub async fn recording_list(
    clinic: &Clinic,
    actor: &Actor,
    search: &RecordingSearch,
) -> Result<Page<ListedRecording>> {
    let action = clinic
        .begin(actor, Permission::Read, "recording.search", None)
        .await?;
    let page = recordings::load_page(clinic, &action, search).await?;
    let contents =
        ReportContent::of_each(&mut *clinic.db.acquire().await?, &action, page.items).await?;
    let subjects: Vec<SubjectId> = contents.iter().map(|each| each.subject.id).collect();
    action.done(&clinic.db, &subjects).await?;
    Ok(Page {
        items: contents.into_iter().map(Into::into).collect(),
        next_cursor: page.next_cursor,
    })
}

/// A row of a list of analyses.
pub struct ListedAnalysis {
    pub subject: Subject,
    pub recording: Recording,
    /// Without its results.
    pub analysis: Analysis,
    pub assessment: Assessment,
}

/// Newest first.
pub async fn analysis_list(
    clinic: &Clinic,
    actor: &Actor,
    search: &AnalysisSearch,
) -> Result<Page<ListedAnalysis>> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.search", None)
        .await?;
    let page = analyses::load_page(clinic, &action, search).await?;
    let ids: Vec<RecordingId> = page
        .items
        .iter()
        .filter_map(|each| each.recording_id)
        .collect();
    let recordings = load_recordings(clinic, &action, &ids).await?;
    let mut db = clinic.db.acquire().await?;
    let assessments = standing::of(&mut db, &action, &ids, Only::default()).await?;
    drop(db);
    let ids: Vec<SubjectId> = recordings.iter().map(|each| each.subject_id).collect();
    let subjects = subjects::load(&clinic.db, &action, &ids).await?;
    action.done(&clinic.db, &ids).await?;
    let listed = |mut analysis: Analysis| {
        let assessment = assessments.iter().find(|each| each.id == analysis.id)?;
        wording::reword_analysis(&mut analysis, &assessment.manifest, Clock(None));
        let recording = recordings
            .iter()
            .find(|each| Some(each.id) == analysis.recording_id)?;
        Some(ListedAnalysis {
            subject: subjects
                .iter()
                .find(|each| each.id == recording.subject_id)?
                .clone(),
            recording: recording.clone(),
            assessment: assessment.clone(),
            analysis,
        })
    };
    Ok(Page {
        items: page.items.into_iter().filter_map(listed).collect(),
        next_cursor: page.next_cursor,
    })
}

/// The results that stand for the whole of these recordings with default settings, oldest first.
pub async fn main_results(
    clinic: &Clinic,
    actor: &Actor,
    recordings: &[RecordingId],
) -> Result<Vec<AssessedAnalysis>> {
    let action = clinic
        .begin(actor, Permission::Read, "analysis.search", None)
        .await?;
    let only = Only {
        without_trends: true,
        ..Only::default()
    };
    let mut main =
        standing::of(&mut *clinic.db.acquire().await?, &action, recordings, only).await?;
    main.retain(|each| each.stands() && each.is_main());
    let found = with_analyses(&clinic.db, &action, main, Detail::Summary).await?;
    let subjects: Vec<SubjectId> = found
        .iter()
        .filter_map(|each| each.analysis.subject_id)
        .collect();
    action.done(&clinic.db, &subjects).await?;
    Ok(found)
}

async fn load_recordings(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    ids: &[RecordingId],
) -> Result<Vec<Recording>> {
    let found = recordings::load(&clinic.db, action, ids).await?;
    Ok(found
        .into_iter()
        .map(VisibleRecording::into_inner)
        .collect())
}

/// Oldest first.
async fn with_analyses(
    db: &PgPool,
    action: &AuditedAction<'_>,
    assessments: Vec<Assessment>,
    detail: Detail,
) -> Result<Vec<AssessedAnalysis>> {
    let mut assessments: HashMap<_, _> = assessments
        .into_iter()
        .map(|each| (each.id, each))
        .collect();
    let ids = Vec::from_iter(assessments.keys().copied());
    let mut found = analyses::load(db, action, &ids, detail).await?;
    found.sort_by_key(|each| each.id);
    let assessed = |mut analysis: Analysis| {
        let assessment = assessments.remove(&analysis.id)?;
        wording::reword_analysis(&mut analysis, &assessment.manifest, Clock(None));
        Some(AssessedAnalysis {
            analysis,
            assessment,
        })
    };
    Ok(found.into_iter().filter_map(assessed).collect())
}
