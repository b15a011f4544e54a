//! The notes that go with the ranks on a page.

use maud::{Markup, html};
use tacho_api::Analysis;
use tacho_report::Rank;
use tacho_sdk::{Manifest, Metric, MetricSpec};

use crate::describe;

/// The key metrics of an analysis of one window. A table of several has no room for ranks.
fn key_metrics<'a>(
    manifest: &'a Manifest,
    analysis: &'a Analysis,
) -> impl Iterator<Item = (&'a MetricSpec, &'a Metric)> {
    let specs = super::metrics(manifest, analysis).0.into_iter();
    specs.filter_map(|spec| match &analysis.results[..] {
        [only] => Some((spec, only.outcome.metrics.get(&spec.id)?)),
        _ => None,
    })
}

fn hint(notes: impl Iterator<Item = String>) -> Markup {
    let mut said: Vec<String> = Vec::new();
    for note in notes {
        if !note.is_empty() && !said.contains(&note) {
            said.push(note);
        }
    }
    html! { @if !said.is_empty() { p.hint { (said.join(" ")) } } }
}

fn how_to_read(spec: &MetricSpec, rank: &Rank) -> [String; 4] {
    [
        rank.legend.to_owned(),
        "A percentile is context, not a diagnosis.".to_owned(),
        rank.method.to_owned(),
        rank.marks_in_words(&spec.label).unwrap_or_default(),
    ]
}

/// For one analysis: among whom it is ranked, and whose data those are.
pub fn with_sources(manifest: &Manifest, analysis: &Analysis) -> Markup {
    let ranks = key_metrics(manifest, analysis);
    let ranks: Vec<_> = ranks
        .filter_map(|(spec, metric)| Some((spec, Rank::of(metric)?)))
        .collect();
    let sources = ranks
        .iter()
        .flat_map(|(_, rank)| &rank.groups)
        .map(|group| {
            describe::sentence(&format!(
                "{}: from {} subjects of {}",
                group.name, group.size, group.source
            ))
        });
    hint(
        (ranks
            .iter()
            .flat_map(|(spec, rank)| how_to_read(spec, rank)))
        .chain(sources),
    )
}
