//! The form that starts an analysis from a recording's page. `assets/analyse.js` sends it.

use maud::{Markup, html};
use tacho_api::{Estimator, Recording};

use crate::controls::{field, select};
use crate::parameters;

/// Any estimator, on any choice of windows, with any settings.
pub fn form(recording: &Recording, estimators: &[Estimator]) -> Markup {
    let named = estimators
        .iter()
        .map(|each| (each.manifest.id.as_str(), each.manifest.name.as_str()));
    let scopes = [
        ("whole", "The whole recording"),
        ("window", "The selection"),
        ("episode", "Before, during and after the selection"),
        ("stages", "The stages"),
        ("trend", "Sliding windows"),
    ];
    let minutes = if recording.revision.reading.duration_s > 1800.0 {
        5
    } else {
        2
    };
    html! {
        details.card {
            summary { "Run another analysis" }
            form.stack id="analyse" method="post" {
                div.fields {
                    (field("Estimator", select("estimator", [("", "The default panel")].into_iter().chain(named), "")))
                    (field("Stretch", select("scope", scopes, "whole")))
                    fieldset.plain data-scope="episode" hidden disabled {
                        (field("Beats in each window", html! { input type="number" name="beats" min="1" value="512" required; }))
                    }
                    fieldset.plain data-scope="trend" hidden disabled {
                        (field("Minutes in each window", html! { input type="number" name="minutes" min="1" value=(minutes) required; }))
                    }
                }
                @for estimator in estimators {
                    fieldset.plain.stack data-estimator=(estimator.manifest.id) hidden disabled {
                        p.muted { (estimator.manifest.description) }
                        (parameters::fields(&estimator.manifest.parameters, &Default::default()))
                    }
                }
                div.row { button.primary { "Run" } }
            }
        }
    }
}
