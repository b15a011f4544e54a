//! Gathers what a report says, and has it printed.

use chrono::{DateTime, Utc};
use tacho_access::audit::AuditedAction;
use tacho_api::{Analysis, AnalysisId, AnalysisResult, Estimator, RecordingId, Study};
use tacho_beats::Notice;
use tacho_report::{Clock, Extent, Fact, Report, SignOff, WindowResult, format};
use tacho_sdk::{BeatSelection, Manifest};
use tacho_store::{Error, Result};

use super::content::ids;
use super::{ReportContent, facts, pictures};
use crate::analyses::{self, Detail, ranks};
use crate::standing::Assessment;
use crate::{Clinic, estimators, wording};

const COMPARED: usize = tacho_report::Analysis::MAX_COMPARED_WINDOWS;

pub(super) async fn print(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    content: &ReportContent,
    extent: Extent,
    signed: Option<(SignOff, i32, DateTime<Utc>)>,
) -> Result<Vec<u8>> {
    // The turn is taken before anything is loaded, so that it bounds the memory too.
    let turn = clinic.printers.clone().acquire_owned().await;
    let turn = turn.map_err(Error::internal)?;
    let mut report = gather(clinic, action, content, extent).await?;
    if let Some((sign_off, version, at)) = signed {
        (report.sign_off, report.version, report.made_at) =
            (Some(sign_off), version.unsigned_abs(), at);
    }
    let pictures = pictures::load(clinic, content, &report, extent).await?;
    let print = move || {
        let _turn = turn;
        report.pdf(&pictures, extent).map_err(Error::internal)
    };
    tokio::task::spawn_blocking(print).await?
}

/// The preliminary report, without its analyses.
fn head(content: &ReportContent) -> Report {
    let mut recording = content.recording.clone().into_inner();
    wording::reword_recording(&mut recording);
    let mut referral = facts::referral(&recording);
    referral.extend(facts::confirmations(content));
    (recording.revision.reading.notices).extend(facts::joined_conflicts(content));
    Report {
        version: content.next_version().unsigned_abs(),
        sign_off: None,
        made_at: Utc::now(),
        site: content.site.clone(),
        kind: content.kind(),
        subject: facts::subject(&content.subject, &recording),
        recording: facts::circumstances(content),
        referral,
        clock: Clock(recording.time_of_day()),
        is_utc: (recording.start).is_some_and(|start| content.site.doubts_clock_of(start)),
        begins_s: recording.revision.reading.extent_s().start,
        duration_s: recording.revision.reading.duration_s,
        sleep: recording.sleep,
        quality: recording.revision.quality,
        notices: recording.revision.reading.notices,
        analyses: Vec::new(),
        provenance: facts::provenance(content),
    }
}

/// The warning that is due if no font has some characters of the report, or of `more`.
pub(crate) async fn unprintable(content: &ReportContent, more: &str) -> Result<Option<String>> {
    let report = head(content);
    let pins = content.recording.pinned_strips.iter();
    let more = String::from_iter(pins.filter_map(|pin| pin.label.as_deref()).chain([more]));
    // The first search for a font reads the disk.
    let lacking = tokio::task::spawn_blocking(move || report.unprintable(&more)).await?;
    Ok((!lacking.is_empty()).then(|| {
        format!(
            "The server has no font for {} of this report's characters, so the PDF shows codes such as \
             [U+5C71] in their place. An administrator can add the font.",
            format::count(lacking.len())
        )
    }))
}

/// The preliminary report, with the curves that it needs at this extent.
pub(crate) async fn gather(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    content: &ReportContent,
    extent: Extent,
) -> Result<Report> {
    let mut report = head(content);
    report
        .notices
        .extend(shortcomings(clinic, action, content).await?);
    let (recording, covered) = (&content.recording, &content.content.covered);
    let installed = estimators::defaults(&clinic.db).await?;
    let manifests = Vec::from_iter(
        covered
            .iter()
            .map(|each| presented(&each.manifest, &installed)),
    );
    let mut loaded = analyses::load(&clinic.db, action, &ids(covered), Detail::Summary).await?;
    let draws = |analysis: &&Analysis| {
        let manifest = &manifests[place(covered, analysis.id)];
        let has_curves = manifest.summary.as_ref().is_some_and(|summary| {
            !summary.plots.is_empty() || summary.measures.iter().any(|each| each.course.is_some())
        });
        match extent {
            Extent::Clinical => has_curves && analysis.results.len() == 1,
            Extent::Full => analysis.results.len() <= COMPARED,
        }
    };
    let drawn = Vec::from_iter(loaded.iter().filter(draws).map(|each| each.id));
    loaded.retain(|each| !drawn.contains(&each.id));
    loaded.extend(analyses::load(&clinic.db, action, &drawn, Detail::Full).await?);
    loaded.sort_by_key(|each| order(&covered[place(covered, each.id)]));
    for mut each in loaded {
        let own = place(covered, each.id);
        let (assessment, manifest) = (&covered[own], manifests[own].clone());
        let clock = wording::clock(recording, &assessment.stretch);
        wording::reword_analysis(&mut each, &manifest, clock);
        ranks::withdraw_outdated(&mut each, ranks::basis(&content.subject, recording));
        let is_alike = |other: &Assessment| other.stretch == assessment.stretch;
        report.analyses.push(tacho_report::Analysis {
            id: each.id,
            is_day_and_night: assessment.stretch.is_day_and_night,
            is_joint: each.provenance.inputs.len() > 1,
            is_of_earlier_build: manifest.summary.is_some()
                && assessment.manifest.summary.is_none(),
            manifest,
            study: each.study,
            stretch: wording::stretch(&assessment.stretch, clock),
            stretch_number: covered.iter().position(is_alike).unwrap_or(own),
            settings: wording::settings(assessment),
            provenance: provenance(&each),
            results: each
                .results
                .into_iter()
                .map(|result| window(result, recording.id))
                .collect(),
        });
    }
    Ok(report)
}

fn place(covered: &[Assessment], id: AnalysisId) -> usize {
    covered
        .iter()
        .position(|each| each.id == id)
        .unwrap_or_default()
}

/// The rhythm comes first, then what needs more than beats, since the recording was made for that. Among
/// the rest, what needs the fewest beats is the most looked for.
fn order(assessment: &Assessment) -> impl Ord + use<> {
    let manifest = &assessment.manifest;
    let rule = manifest.panel.as_ref();
    (
        assessment.stretch.study == Study::Trend,
        !assessment.is_main(),
        manifest.beats != BeatSelection::All,
        rule.map_or((true, usize::MAX), |rule| {
            (rule.needs.is_empty(), rule.min_beats)
        }),
        manifest.name.clone(),
        assessment.id,
    )
}

/// A build that does not say what a report shows of it is shown as its estimator's present build is.
fn presented(manifest: &Manifest, installed: &[Estimator]) -> Manifest {
    let present = installed
        .iter()
        .map(|each| &each.manifest)
        .find(|each| each.id == manifest.id);
    let source = present
        .filter(|_| manifest.summary.is_none())
        .unwrap_or(manifest);
    Manifest {
        summary: source.summary.clone(),
        times: manifest.times.clone().or_else(|| source.times.clone()),
        norms: Vec::new(),
        ..manifest.clone()
    }
}

fn window(result: AnalysisResult, recording: RecordingId) -> WindowResult {
    let window = &result.window;
    // A window of another recording has no place on this one's clock.
    let is_own = window.recording_id.is_none_or(|id| id == recording);
    WindowResult {
        span_s: window.seconds.filter(|_| is_own).map(Into::into),
        label: window.heading(),
        unreliable: result.quality.is_some_and(|quality| quality.is_doubtful()),
        notices: result.notices,
        outcome: result.outcome,
    }
}

fn provenance(analysis: &Analysis) -> Vec<Fact> {
    let plugin = &analysis.provenance.plugin;
    let build = format!(
        "{} {} for {}, SHA-256 {}",
        plugin.id, plugin.version, plugin.target, plugin.sha256
    );
    let mut facts = vec![
        Fact::new("Plugin", build),
        Fact::new("Analysis", analysis.id.to_string()),
    ];
    for input in analysis.provenance.inputs.iter().skip(1) {
        if let Some((id, revision)) = input.recording_id.zip(input.beat_revision) {
            let other = format!("recording {id}, beat revision {revision}");
            facts.push(Fact::new("Also uses", other));
        }
    }
    facts
}

/// What a reader might expect of the report, and will not find in it.
async fn shortcomings(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    report: &ReportContent,
) -> Result<Vec<Notice>> {
    let content = &report.content;
    let mut texts = Vec::new();
    if content.pending > 0 {
        texts.push(format!(
            "This report is incomplete. Analyses still running: {}.",
            content.pending
        ));
    }
    texts.extend(report.warnings_for_staff());
    for failed in analyses::load(&clinic.db, action, &ids(&content.failed), Detail::None).await? {
        let build = &failed.provenance.plugin.sha256;
        let manifest = estimators::manifest(&clinic.db, build).await?;
        let cause = failed.error.map(|error| error.message).unwrap_or_default();
        let cause = wording::of_plugin(cause.trim_end_matches('.'), &manifest);
        texts.push(format!("{} failed: {cause}.", manifest.name));
    }
    let synthetic = report.recording.synthetic.then(|| {
        Notice::caution(
            "synthetic",
            "This recording is synthetic: a program generated it.",
        )
    });
    let lacks = texts
        .into_iter()
        .map(|text| Notice::caution("incomplete", text));
    Ok(synthetic.into_iter().chain(lacks).collect())
}
