//! Results on a page. All of it follows from the manifest of the build that an analysis ran.

pub mod numbers;
mod overview;
pub mod plots;
pub mod remarks;

use std::collections::HashMap;

use maud::{Markup, html};
pub use overview::Overview;
use tacho_access::{Actor, Result};
use tacho_api::{Analysis, AnalysisResult, Recording, Window};
use tacho_clinic::analyses::{self, AnalysisSearch, Detail};
use tacho_clinic::{Clinic, estimators, recordings};
use tacho_report::format;
use tacho_sdk::{BeatSelection, Manifest, MetricSpec};

/// The manifests of some analyses, by the hash of their build.
pub struct Manifests(HashMap<String, Manifest>);

impl Manifests {
    pub async fn of(clinic: &Clinic, analyses: &[Analysis]) -> Result<Self> {
        let mut manifests = HashMap::new();
        for sha256 in analyses.iter().map(|each| &each.provenance.plugin.sha256) {
            if !manifests.contains_key(sha256) {
                manifests.insert(
                    sha256.clone(),
                    estimators::of_build(&clinic.db, sha256).await?.manifest,
                );
            }
        }
        Ok(Self(manifests))
    }

    /// `analysis` must be one of those that these were loaded for.
    pub fn get(&self, analysis: &Analysis) -> &Manifest {
        &self.0[&analysis.provenance.plugin.sha256]
    }

    pub fn link(&self, analysis: &Analysis) -> Markup {
        html! { a href={ "/analyses/" (analysis.id) } { (self.get(analysis).name) } }
    }
}

/// Up to `pages` times 200 of the analyses that `search` finds, newest first and without results, and
/// whether there are more.
pub async fn newest(
    clinic: &Clinic,
    actor: &Actor,
    search: AnalysisSearch,
    pages: usize,
) -> Result<(Vec<Analysis>, bool)> {
    let mut search = AnalysisSearch {
        detail: Some(Detail::None),
        limit: Some(200),
        ..search
    };
    let mut found = Vec::new();
    for _ in 0..pages {
        let page = analyses::search(clinic, actor, &search).await?;
        found.extend(page.items);
        search.cursor = page.next_cursor;
        if search.cursor.is_none() {
            break;
        }
    }
    Ok((found, search.cursor.is_some()))
}

/// Every recording that these analyses used, as it is now.
pub async fn inputs(
    clinic: &Clinic,
    actor: &Actor,
    analyses: &[Analysis],
) -> Result<Vec<Recording>> {
    let inputs = analyses.iter().flat_map(|each| &each.provenance.inputs);
    let ids: Vec<_> = inputs.filter_map(|input| input.recording_id).collect();
    recordings::load(&clinic.db, actor, &ids).await
}

/// Whether any of the beats that `analysis` was given have been revised since.
pub fn is_outdated(analysis: &Analysis, recordings: &[Recording]) -> bool {
    !analysis.provenance.inputs.iter().all(|input| {
        recordings.iter().any(|now| {
            input.recording_id == Some(now.id) && input.beat_revision == Some(now.revision.number)
        })
    })
}

/// The declared metrics that some window reports: the key ones, and the rest. Where the manifest
/// marks none, the first is the key one.
pub fn metrics<'a>(
    manifest: &'a Manifest,
    analysis: &Analysis,
) -> (Vec<&'a MetricSpec>, Vec<&'a MetricSpec>) {
    let (mut key, mut rest): (Vec<_>, Vec<_>) = manifest
        .metrics
        .iter()
        .filter(|spec| analysis.reports(&spec.id))
        .partition(|spec| spec.key);
    if key.is_empty() && !rest.is_empty() {
        key.push(rest.remove(0));
    }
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

/// Sorts estimators. Those of all beats tell the rhythm, by which the others must be read. Of the
/// rest, those that ask least of a recording tend to be the most looked for.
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

/// `0:14:36 to 0:16:12`.
pub fn span(window: &Window) -> Option<String> {
    window
        .seconds
        .map(|[from, to]| format!("{} to {}", format::clock(from), format::clock(to)))
}

/// Which stretches an analysis looked at, in a few words.
pub fn scope(analysis: &Analysis) -> String {
    use tacho_api::Study::{Episode, Trend, Whole, Windows};
    let windows: Vec<&Window> = analysis
        .results
        .iter()
        .map(|result| &result.window)
        .collect();
    match (analysis.study, &windows[..]) {
        (Whole, _) => "Whole recording".into(),
        (Trend, _) => "Sliding windows".into(),
        (Episode, _) => match windows.iter().find_map(|window| window.episode()) {
            Some(marked) => {
                let [from, to] = marked.map(tacho_report::format::clock);
                format!("Before, during and after the episode from {from} to {to}")
            }
            None => "Before, during and after an episode".into(),
        },
        (Windows, [only]) => match span(only) {
            Some(span) if only.label == span => format!("Window {span}"),
            Some(span) => format!("{}, {span}", only.label),
            None => "Windows taken together".into(),
        },
        (Windows, []) => "Windows".into(),
        (Windows, several) => format!("{} windows", several.len()),
    }
}

/// A link that shows an analysis's windows on the tachogram, unless they are the whole recording.
pub fn tachogram_link(analysis: &Analysis) -> Markup {
    let chosen = analysis.study != tacho_api::Study::Whole && analysis.provenance.inputs.len() == 1;
    let ends: Vec<f64> = analysis
        .results
        .iter()
        .filter_map(|result| result.window.seconds)
        .flatten()
        .collect();
    let extent = tacho_dynamics::statistics::extent(&ends).filter(|_| chosen);
    html! {
        @if let (Some((from, to)), Some(recording)) = (extent, analysis.recording_id) {
            a.on-tachogram href={ "/recordings/" (recording) "#t=" (from) "," (to) } { "Show on the tachogram" }
        }
    }
}
