//! Results on a page. All of it follows from the manifest of the build that an analysis ran.

pub mod digest;
pub mod numbers;
pub mod overview;
pub mod plots;
pub mod ranks;
pub mod remarks;

use maud::{Markup, html};
use serde_json::json;
use tacho_api::{Analysis, AnalysisResult, Recording, Study, Window};
use tacho_clinic::standing::Assessment;
use tacho_clinic::views::AssessedAnalysis;
use tacho_clinic::wording;
use tacho_sdk::{BeatSelection, Manifest, MetricSpec};

use crate::controls::given;
use crate::describe;

pub fn link(each: &AssessedAnalysis) -> Markup {
    describe::analysis_link(&each.analysis, &each.assessment.manifest)
}

pub fn settings(assessment: &Assessment) -> String {
    wording::settings(assessment).unwrap_or_else(|| "default".into())
}

pub fn scope(assessment: &Assessment, recording: &Recording) -> String {
    wording::stretch(
        &assessment.stretch,
        wording::clock(recording, &assessment.stretch),
    )
}

pub fn settings_badge(assessment: &Assessment) -> Markup {
    html! { @if !assessment.settings.is_empty() { span.badge { (given(&settings(assessment))) } } }
}

/// The declared metrics that some window reports: the key ones, and the rest.
pub fn metrics<'a>(
    manifest: &'a Manifest,
    analysis: &Analysis,
) -> (Vec<&'a MetricSpec>, Vec<&'a MetricSpec>) {
    let key = manifest.key_metrics(analysis.results.iter().map(|result| &result.outcome));
    let reported = manifest
        .metrics
        .iter()
        .filter(|spec| analysis.reports(&spec.id));
    let rest = reported.filter(|spec| !key.contains(spec)).collect();
    (key, rest)
}

/// Why the window's rhythm allows none of the estimator's numbers, if so. A notice says the same.
pub fn withheld(result: &AnalysisResult) -> Option<&str> {
    result.quality.as_ref()?.too_little_sinus()
}

pub fn is_withheld(analysis: &Analysis) -> bool {
    let results = &analysis.results;
    !results.is_empty() && results.iter().all(|result| withheld(result).is_some())
}

/// Sorts estimators. Those that take all beats come first: they describe the rhythm, which a reader
/// must know before any other number. Then those that need the fewest beats, as the most looked for.
pub fn rank(manifest: &Manifest) -> (bool, usize, &str) {
    (
        manifest.beats != BeatSelection::All,
        manifest
            .panel
            .as_ref()
            .map_or(usize::MAX, |rule| rule.min_beats),
        &manifest.id,
    )
}

/// A link that shows an analysis's windows on the tachogram, unless they are the whole recording. That of
/// an episode also selects the episode, and tells `assets/episodes.js` what to draw.
pub fn tachogram_link(
    AssessedAnalysis {
        analysis,
        assessment,
    }: &AssessedAnalysis,
) -> Option<Markup> {
    let stretch = &assessment.stretch;
    let chosen = matches!(stretch.study, Study::Windows | Study::Episode)
        && stretch.first_windows.len() == stretch.window_count as usize
        && analysis.provenance.inputs.len() == 1;
    let windows = || stretch.first_windows.iter();
    let ends = Vec::from_iter(windows().filter_map(|window| window.seconds).flatten());
    let (from, to) = tacho_dynamics::statistics::extent(&ends).filter(|_| chosen)?;
    let episode = stretch.episode();
    let drawn = episode.map(|seconds| {
        let drawn = |window: &Window| json!({"label": window.heading(), "seconds": window.seconds});
        json!({"seconds": seconds, "windows": Vec::from_iter(windows().map(drawn))}).to_string()
    });
    let times = [from, to].into_iter().chain(episode.into_iter().flatten());
    let times = Vec::from_iter(times.map(|time| time.to_string())).join(",");
    Some(html! {
        a.on-tachogram href={ "/recordings/" (analysis.recording_id?) "#t=" (times) } data-episode=[drawn] { "Show on the tachogram" }
    })
}
