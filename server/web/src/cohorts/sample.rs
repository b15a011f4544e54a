//! The fields that say which value each member of a cohort gives.

use maud::{Markup, html};
use serde_json::Value;
use tacho_access::{Actor, Result};
use tacho_api::{CohortRunSearch, MemberSearch, NewCohortRun};
use tacho_clinic::cohorts::{self, runs};
use tacho_clinic::{Clinic, wording};
use tacho_sdk::Manifest;

use crate::controls::field;
use crate::results::rank;

pub struct Choices {
    pub manifests: Vec<Manifest>,
    /// The parameters of recent runs as JSON, each with its words.
    settings: Vec<(String, String)>,
}

/// The estimators that can be run or have results, in the order of a recording's page.
pub async fn manifests(clinic: &Clinic, actor: &Actor) -> Result<Vec<Manifest>> {
    let mut manifests = cohorts::measures(clinic, actor).await?;
    manifests.sort_by(|a, b| rank(a).cmp(&rank(b)));
    Ok(manifests)
}

/// A run's estimator by name, with the parameters that it was given.
pub fn estimator_words(run: &NewCohortRun, manifests: &[Manifest]) -> String {
    let Some(manifest) = manifests.iter().find(|each| each.id == run.estimator) else {
        return run.estimator.clone();
    };
    let settings = run.parameters.iter().map(|(name, value)| {
        let label = wording::parameter(&manifest.parameters, name);
        format!(" · {label}: {}", wording::value(value))
    });
    format!("{}{}", manifest.name, String::from_iter(settings))
}

impl Choices {
    pub async fn load(clinic: &Clinic, actor: &Actor, tag: Option<&str>) -> Result<Self> {
        let manifests = manifests(clinic, actor).await?;
        let search = CohortRunSearch {
            tag: tag.map(String::from),
            ..CohortRunSearch::default()
        };
        let runs = runs::search(clinic, actor, &search).await?.items;
        let requests = runs.iter().map(|run| &run.request);
        let mut settings = Vec::from_iter(requests.filter(|run| !run.parameters.is_empty()).map(
            |run| {
                let json = Value::from(run.parameters.clone()).to_string();
                (json, estimator_words(run, &manifests))
            },
        ));
        settings.sort();
        settings.dedup();
        Ok(Self {
            manifests,
            settings,
        })
    }

    /// Each field's name begins with `prefix`. With `given`, the fields show it, and the measure may be blank.
    pub fn fields(&self, prefix: &str, given: Option<&MemberSearch>) -> Markup {
        let blank = MemberSearch::default();
        let shown = given.unwrap_or(&blank);
        let mut settings = self.settings.clone();
        let unlisted =
            (shown.parameters.clone()).filter(|json| settings.iter().all(|each| each.0 != *json));
        settings.extend(unlisted.map(|json| (json, "As in the link".into())));
        html! {
            (field("Measure", html! {
                select name={ (prefix) "metric" } data-leads=[(prefix == "a.").then_some("b.metric")] {
                    @if given.is_some() { option value="" { "None" } }
                    @for manifest in &self.manifests {
                        optgroup label=(manifest.name) {
                            @for metric in &manifest.metrics {
                                @let name = format!("{}.{}", manifest.id, metric.id);
                                option value=(name) selected[shown.metric.as_ref() == Some(&name)] { (metric.label) " · " (manifest.name) }
                            }
                        }
                    }
                }
            }))
            (field("Window", html! { input name={ (prefix) "window" } value=[&shown.window] list="windows" placeholder="whole recording"; }))
            (field("Recordings labelled", html! { input name={ (prefix) "recording_label" } value=[&shown.recording_label] placeholder="any"; }))
            @if !settings.is_empty() {
                (field("Settings", html! {
                    select name={ (prefix) "parameters" } data-type="json" {
                        option value="" { "The defaults" }
                        @for (json, words) in &settings {
                            option value=(json) selected[shown.parameters.as_ref() == Some(json)] { (words) }
                        }
                    }
                }))
            }
        }
    }

    /// What the field "Window" suggests: the labels that the server gives.
    pub fn windows() -> Markup {
        html! { datalist id="windows" { @for label in ["day", "night", "before", "during", "after"] { option value=(label) {} } } }
    }
}
