//! Choosing what a cohort's table holds. The form is the query of the REST route.

use actix_web::get;
use actix_web::web::{Data, Query};
use maud::{Markup, html};
use tacho_access::paging::PageQuery;
use tacho_api::WHOLE_RECORDING;
use tacho_clinic::{Clinic, cohorts};
use tacho_report::format;
use tacho_sdk::Manifest;
use tacho_transport::{Answer, Caller};

use super::{Named, sample};
use crate::controls::{given, query};
use crate::layout::Page;

#[get("/cohorts/export")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, named: Query<Named>) -> Answer<Page> {
    let tag = cohorts::get(&clinic, &actor, &named.tag).await?.tag;
    let first = PageQuery {
        cursor: None,
        limit: super::PAGE_SIZE,
    };
    let mut others = cohorts::list(&clinic, &actor, &first).await?.items;
    others.retain(|each| each.tag != tag);
    let manifests = sample::manifests(&clinic, &actor).await?;
    let choice = |kind: &str, name: &str, value: &str, checked: bool, label: Markup| {
        html! { label.check { input type=(kind) name=(name) value=(value) checked[checked]; (label) } }
    };
    let key_numbers = |pseudonymous: &str| {
        let query = query(&[("tag", &tag), ("pseudonymous", pseudonymous)]);
        format!("/api/v1/cohort-results.csv?{query}")
    };
    let body = html! {
        (super::heading(&tag, "Export"))
        section.card {
            h2 { "A table for R or pandas" }
            form.stack id="export" action="/api/v1/cohort-table.csv" {
                input type="hidden" name="tag" value=(tag);
                div.halves {
                    fieldset {
                        legend { "Layout" }
                        (choice("radio", "layout", "wide", true, html! { "Wide: a row for each recording" }))
                        (choice("radio", "layout", "long", false, html! { "Long: a row for each value" }))
                    }
                    fieldset {
                        legend { "Windows" }
                        div.row {
                            @for (label, words) in [(WHOLE_RECORDING, "The whole recording"), ("day", "Day"), ("night", "Night")] {
                                (choice("checkbox", "window", label, false, html! { (words) }))
                            }
                        }
                        p.hint { "With none ticked, the table has every window." }
                    }
                    fieldset {
                        legend { "Contents" }
                        (choice("checkbox", "pseudonymous", "true", true, html! { "Under pseudonyms" }))
                        (choice("checkbox", "unreliable", "true", false, html! { "Keep the values of unreliable beats" }))
                        (choice("checkbox", "trends", "true", false, html! { "Add sliding windows" }))
                    }
                }
                @if !others.is_empty() {
                    details {
                        summary { "Add other cohorts to the table" }
                        div.fields { @for other in &others { (choice("checkbox", "tag", &other.tag, false, given(&other.tag))) } }
                    }
                }
                details id="measures" {
                    summary { "Measures: " span id="chosen" { "all" } }
                    (measures(&manifests))
                }
                div.row {
                    button.primary { "Download the table" }
                    button formaction="/api/v1/cohort-dictionary.csv" { "Download its dictionary" }
                    span.muted { "The dictionary says what each name means. The page “Members” says who lacks a value, and why." }
                }
            }
        }
        section.card {
            h2 { "The key numbers for a spreadsheet" }
            div.row {
                a.button href=(key_numbers("true")) { "CSV under pseudonyms" }
                a.button href=(key_numbers("false")) { "CSV with identities" }
                span.muted { "A row for each window of each recording, with units in the headings." }
            }
        }
    };
    Ok(Page::new("Cohort export", body).script("cohorts.js"))
}

fn measures(manifests: &[Manifest]) -> Markup {
    html! {
        div.stack {
            div.row {
                @for (which, words) in [("all", "All"), ("key", "The key measures"), ("none", "None")] {
                    button type="button" data-ticks=(which) { (words) }
                }
            }
            div.measures {
                @for manifest in manifests {
                    fieldset data-measures-of=(manifest.id) {
                        legend { (manifest.name) }
                        @for metric in &manifest.metrics {
                            label.check {
                                input type="checkbox" name="metric" value={ (manifest.id) "." (metric.id) } data-key[metric.key] checked;
                                (format::labelled(&metric.label, &metric.unit))
                            }
                        }
                    }
                }
            }
        }
    }
}
