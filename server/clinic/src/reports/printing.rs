//! Gathers what a report says, and has it printed.

use std::collections::BTreeSet;

use chrono::{DateTime, FixedOffset, Utc};
use serde_json::json;
use tacho_access::audit::AuditedAction;
use tacho_api::{
    Analysis, AnalysisResult, Identifier, Recording, RecordingId, Study, Subject, Window,
};
use tacho_beats::{BeatData, Correction, Level, Rhythm};
use tacho_recording::{Kind, StartTime};
use tacho_report::{EpisodeWindows, Fact, Report, SignOff, Tachogram, WindowResult, format};
use tacho_sdk::Manifest;
use tacho_sdk::outcome::{Curve, Mark};
use tacho_store::{Error, Result};

use super::content::ids;
use super::{ReportContent, ecg_strip};
use crate::analyses::{self, Detail, ranks};
use crate::recordings::beats;
use crate::standing::Assessment;
use crate::{Clinic, estimators, wording};

const COMPARED: usize = tacho_report::Analysis::MAX_COMPARED_WINDOWS;
const DATE: &str = "%-d %b %Y";

pub(super) async fn print(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    report: &ReportContent,
    sign_off: Option<SignOff>,
    made_at: DateTime<Utc>,
) -> Result<Vec<u8>> {
    // The turn is taken before anything is loaded, so that it bounds the memory too.
    let turn = clinic.printers.clone().acquire_owned().await;
    let turn = turn.map_err(Error::internal)?;
    let recording = &report.recording;
    let mut covered = Vec::new();
    for candidate in &report.content.covered {
        let detail = if candidate.stretch.window_count as usize > COMPARED {
            Detail::Summary
        } else {
            Detail::Full
        };
        for mut analysis in analyses::load(&clinic.db, action, &[candidate.id], detail).await? {
            // One result for many windows is printed with its plots.
            if detail == Detail::Summary && analysis.results.len() <= COMPARED {
                let full =
                    analyses::load(&clinic.db, action, &[candidate.id], Detail::Full).await?;
                analysis = full.into_iter().next().unwrap_or(analysis);
            }
            wording::reword_analysis(&mut analysis, &candidate.manifest);
            ranks::withdraw_outdated(&mut analysis, ranks::basis(&report.subject, recording));
            covered.push((candidate, analysis));
        }
    }
    covered.sort_by_cached_key(|(assessment, analysis)| {
        let manifest = &assessment.manifest;
        // What needs more than beats is what the recording was made for. Then come the whole
        // recording's default results, and among equals the plainest.
        let rule = manifest.panel.as_ref();
        let demand = rule.map_or((true, usize::MAX), |rule| {
            (rule.needs.is_empty(), rule.min_beats)
        });
        (
            analysis.study == Study::Trend,
            demand.0,
            analysis.study != Study::Whole || !assessment.settings.is_empty(),
            demand.1,
            manifest.name.clone(),
        )
    });

    let data = beats::of(clinic, recording, recording.revision.number).await?;
    let quality = &recording.revision.quality;
    let printable = Report {
        version: report.next_version().unsigned_abs(),
        sign_off,
        made_at,
        subject: subject(&report.subject, recording),
        recording: circumstances(recording, &covered),
        quality: tacho_report::Quality {
            intervals: quality.intervals,
            repaired: quality.repaired,
            dropped: quality.dropped,
            left_in: (recording.revision.correction == Correction::None).then_some(quality.left_in),
            artefact_percent: quality.artefact_percent(),
            ectopic_percent: quality.ectopic_percent,
            other_rhythm: quality.other_rhythm,
            sinus_percent: quality.sinus_percent,
            excluded: quality.excluded,
            excluded_seconds: quality.excluded_seconds,
            gaps: quality.gaps,
            gap_seconds: quality.gap_seconds,
            unreliable: quality.is_doubtful(),
        },
        tachogram: tachogram(&data, marks(&covered, recording.id), episodes(&covered)),
        ecg: ecg_strip::chart(clinic, recording).await?,
        analyses: covered
            .into_iter()
            .map(|(assessment, each)| analysis(assessment, each, recording.id))
            .collect(),
        warnings: warnings(clinic, action, report).await?,
        notes: notices(recording, |level| level == Level::Note),
        provenance: provenance(report),
    };
    let print = move || {
        let _turn = turn;
        printable.pdf().map_err(Error::internal)
    };
    tokio::task::spawn_blocking(print).await?
}

fn subject(subject: &Subject, recording: &Recording) -> tacho_report::Subject {
    let number = |each: &Identifier| match each.system.as_str() {
        Identifier::LOCAL_SYSTEM => each.value.clone(),
        system => format!("{} ({system})", each.value),
    };
    let identifiers = subject.current_identifiers();
    let numbers: Vec<String> = identifiers.iter().copied().map(number).collect();
    let mut facts = vec![Fact::new("Record no.", numbers.join("\n"))];
    if let Some(born) = subject.birth_date {
        let age = recording
            .start
            .and_then(|start| start.local.date().years_since(born));
        let age = age.map_or_else(String::new, |age| format!(" (aged {age} when recorded)"));
        facts.push(Fact::new("Born", format!("{}{age}", born.format(DATE))));
    }
    facts.extend(subject.sex.map(|sex| Fact::new("Sex", sex.as_str())));
    let first = identifiers.first();
    tacho_report::Subject {
        name: subject.name.clone().unwrap_or_default().to_string(),
        identifier: first.map(|each| each.value.clone()).unwrap_or_default(),
        facts,
    }
}

fn circumstances(recording: &Recording, covered: &[(&Assessment, Analysis)]) -> Vec<Fact> {
    let reading = &recording.revision.reading;
    let start = |start: StartTime| {
        let zone = start.utc_offset_s.and_then(FixedOffset::east_opt);
        let zone = zone.map_or_else(String::new, |zone| format!(" (UTC{zone})"));
        let (date, time) = (start.local.format(DATE), start.local.format("%H:%M"));
        match start.is_date_only() {
            true => date.to_string(),
            false => format!("{date}, {time}{zone}"),
        }
    };
    let unknown = || {
        let received = recording.created_at.format(DATE);
        format!("Time unknown; received {received}")
    };
    // Beats are found in all leads together, unless one was chosen or the reading is an old one.
    let revision = &recording.revision;
    let uses_all = revision.rhythm_assessed && revision.options.channel.is_none();
    let source = match (reading.kind, &reading.understood.channel) {
        (Kind::Ecg, Some(lead)) if uses_all && reading.channels.len() > 1 => {
            format!("ECG, clearest in {lead}")
        }
        (Kind::Ecg, Some(lead)) if lead.starts_with("ECG") => lead.clone(),
        (Kind::Ecg, Some(lead)) if lead.to_lowercase().starts_with("lead") => {
            format!("ECG, {lead}")
        }
        (Kind::Ecg, Some(lead)) => format!("ECG, lead {lead}"),
        (Kind::Ecg, None) => "ECG".to_owned(),
        (Kind::Rr, _) => "RR intervals".to_owned(),
    };
    let resolution = format::number(reading.resolution_ms, None);
    let mut facts = vec![
        Fact::new("Recorded", recording.start.map_or_else(unknown, start)),
        Fact::new("Length", format::duration(reading.duration_s)),
        Fact::new("Source", format!("{source}, timed to {resolution} ms")),
    ];
    let condition = recording.condition.map(wording::condition);
    facts.extend(condition.map(|words| Fact::new("Conditions", words)));
    facts.extend(recording.label.iter().map(|text| Fact::new("Label", text)));
    let results = covered.iter().flat_map(|(_, analysis)| &analysis.results);
    let episodes: BTreeSet<String> = (results.filter_map(|result| result.window.episode()))
        .map(|seconds| seconds.map(format::clock).join(" to "))
        .collect();
    if !episodes.is_empty() {
        facts.push(Fact::new("Episode", Vec::from_iter(episodes).join("; ")));
    }
    facts
}

/// The windows of the latest analysis that has a few, to shade on the tachogram.
fn marks(covered: &[(&Assessment, Analysis)], recording: RecordingId) -> Vec<Mark> {
    let of_analysis = |analysis: &Analysis| -> Vec<Mark> {
        let own = (analysis.results.iter()).filter(|result| span(result, recording).is_some());
        own.filter_map(|result| mark(&result.window)).collect()
    };
    covered
        .iter()
        .filter(|(_, analysis)| match analysis.study {
            Study::Windows => true,
            // One that does not know its episode's times has no close-up.
            Study::Episode => {
                !(analysis.results.iter()).any(|each| each.window.episode().is_some())
            }
            Study::Whole | Study::Trend => false,
        })
        .map(|(_, analysis)| (analysis.id, of_analysis(analysis)))
        .filter(|(_, marks)| (1..=COMPARED).contains(&marks.len()))
        .max_by_key(|(id, _)| *id)
        .map(|(_, marks)| marks)
        .unwrap_or_default()
}

fn mark(window: &Window) -> Option<Mark> {
    window.seconds.map(|[from, to]| Mark {
        label: window.heading(),
        x: from,
        to: Some(to),
    })
}

/// Each choice of windows around an episode, with the analyses that share it.
fn episodes(covered: &[(&Assessment, Analysis)]) -> Vec<EpisodeWindows> {
    let mut episodes: Vec<EpisodeWindows> = Vec::new();
    for (place, (Assessment { stretch, .. }, _)) in covered.iter().enumerate() {
        let Some([from, to]) = stretch.episode() else {
            continue;
        };
        let is_same = |each: &&mut EpisodeWindows| covered[each.analyses[0]].0.stretch == *stretch;
        match episodes.iter_mut().find(is_same) {
            Some(known) => known.analyses.push(place),
            None => episodes.push(EpisodeWindows {
                title: wording::episode(&stretch.first_windows),
                span_s: (from, to),
                windows: stretch.first_windows.iter().filter_map(mark).collect(),
                analyses: vec![place],
            }),
        }
    }
    episodes.sort_by(|a, b| a.span_s.0.total_cmp(&b.span_s.0));
    episodes
}

/// A window of another recording has no place on this one's clock.
fn span(result: &AnalysisResult, recording: RecordingId) -> Option<(f64, f64)> {
    let window = &result.window;
    let is_own = window.recording_id.is_none_or(|id| id == recording);
    let seconds = window.seconds.filter(|_| is_own);
    seconds.map(|[from, to]| (from, to))
}

fn tachogram(
    BeatData { beats, corrected }: &BeatData,
    marks: Vec<Mark>,
    episodes: Vec<EpisodeWindows>,
) -> Tachogram {
    let gaps = corrected.gaps.iter();
    let mut other_rhythm = Curve::default();
    for stretch in &corrected.left_out {
        other_rhythm.breaks.push(other_rhythm.x.len());
        other_rhythm.x.extend(&beats.times_s[stretch.clone()]);
        other_rhythm.y.extend(&beats.intervals_ms[stretch.clone()]);
    }
    Tachogram {
        corrected_s: corrected.changes.iter().map(|each| each.time_s).collect(),
        gaps_s: gaps.map(|gap| (gap.from_s, gap.to_s)).collect(),
        times_s: corrected.times_s.clone(),
        intervals_ms: corrected.intervals_ms.clone(),
        run_starts: corrected.run_starts.clone(),
        other_rhythm,
        marks,
        episodes,
    }
}

fn analysis(
    assessment: &Assessment,
    analysis: Analysis,
    recording: RecordingId,
) -> tacho_report::Analysis {
    let plugin = &analysis.provenance.plugin;
    let build = format!(
        "{} {} for {}, SHA-256 {}",
        plugin.id, plugin.version, plugin.target, plugin.sha256
    );
    let mut provenance = vec![
        Fact::new("Plugin", build),
        Fact::new("Analysis", analysis.id.to_string()),
    ];
    for input in analysis.provenance.inputs.iter().skip(1) {
        if let Some((id, revision)) = input.recording_id.zip(input.beat_revision) {
            let other = format!("recording {id}, beat revision {revision}");
            provenance.push(Fact::new("Also uses", other));
        }
    }
    let window = |result: AnalysisResult| WindowResult {
        span_s: span(&result, recording),
        label: result.window.heading(),
        unreliable: result.quality.is_some_and(|quality| quality.is_doubtful()),
        outcome: result.outcome,
    };
    tacho_report::Analysis {
        manifest: Manifest::clone(&assessment.manifest),
        results: analysis.results.into_iter().map(window).collect(),
        custom_settings: !assessment.settings.is_empty(),
        outdated: None,
        provenance,
    }
}

async fn warnings(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    report: &ReportContent,
) -> Result<Vec<String>> {
    let content = &report.content;
    let mut warnings = Vec::new();
    if report.recording.synthetic {
        warnings.push("This recording is synthetic: a program generated it.".to_owned());
    }
    if content.pending > 0 {
        warnings.push(format!(
            "This report is incomplete. Analyses still running: {}.",
            content.pending
        ));
    }
    warnings.extend(report.warnings_for_staff());
    for failed in analyses::load(&clinic.db, action, &ids(&content.failed), Detail::None).await? {
        let build = &failed.provenance.plugin.sha256;
        let manifest = estimators::manifest(&clinic.db, build).await?;
        let cause = failed.error.map(|error| error.message).unwrap_or_default();
        let cause = wording::of_plugin(cause.trim_end_matches('.'), &manifest);
        warnings.push(format!("{} failed: {cause}.", manifest.name));
    }
    warnings.extend(notices(&report.recording, |level| level != Level::Note));
    Ok(warnings)
}

/// The texts of the recording's notices at some levels, the gravest first.
fn notices(recording: &Recording, levels: fn(Level) -> bool) -> Vec<String> {
    let (reading, quality) = (&recording.revision.reading, &recording.revision.quality);
    let mut notices = [reading.notices.as_slice(), &quality.notices].concat();
    notices.retain(|notice| levels(notice.level));
    notices.sort_by_key(|notice| notice.level);
    notices
        .iter()
        .map(|notice| wording::plain(&notice.text))
        .collect()
}

fn provenance(report: &ReportContent) -> Vec<Fact> {
    let (recording, revision) = (&report.recording, &report.recording.revision);
    let mut facts = vec![Fact::new("Recording", recording.id.to_string())];
    for file in &recording.files {
        let described = format!("{}, SHA-256 {}", file.name, file.sha256);
        facts.push(Fact::new("File", described));
    }
    let understood = json!(revision.reading.understood);
    let mut reading = revision.reading.format.clone();
    for (name, value) in understood.as_object().into_iter().flatten() {
        let value = value.as_str().map_or_else(|| value.to_string(), Into::into);
        reading += &format!(", {name} {value}");
    }
    let correction = match revision.correction {
        Correction::Auto => "artefacts repaired or left out",
        Correction::Exclude => "artefacts left out",
        Correction::None => "artefacts not corrected",
    };
    let rhythm = match revision.rhythm {
        _ if !revision.rhythm_assessed => "rhythm not assessed",
        Rhythm::Sinus => "sinus rhythm only",
        Rhythm::All => "every rhythm",
    };
    let beats = format!(
        "revision {}; {rhythm}; {correction}; edits by staff: {}",
        revision.number,
        revision.edits.len()
    );
    facts.extend([
        Fact::new("Read as", reading),
        Fact::new("Beats", beats),
        Fact::new("Software", concat!("Tacho ", env!("CARGO_PKG_VERSION"))),
    ]);
    if let count @ 1.. = report.content.left_out.len() {
        let text = format!("Analyses that staff chose not to report: {count}");
        facts.push(Fact::new("Left out", text));
    }
    facts
}
