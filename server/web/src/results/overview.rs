//! Lists of a recording's analyses: what is unfinished or outdated, what the report holds, and the history.
//! Which of them stand is decided by `tacho_clinic::standing`.

use maud::{Markup, html};
use serde_json::json;
use tacho_access::{Actor, Permission};
use tacho_api::Study;
use tacho_clinic::standing::{self, Assessment, Standing};
use tacho_clinic::views::{AssessedAnalysis, RecordingView};

use super::{link, scope, settings};
use crate::controls::{Action, given, table};
use crate::{describe, progress};

type Analyses<'a> = Vec<&'a AssessedAnalysis>;

/// A recording's analyses, by what they mean for its report.
pub struct Overview<'a> {
    actor: &'a Actor,
    view: &'a RecordingView,
    unfinished: Analyses<'a>,
    outdated: Analyses<'a>,
    results: Analyses<'a>,
    left_out: Analyses<'a>,
}

/// By stretch, in the order in which those were first asked for. In each, the rhythm comes first.
pub fn in_order<'a>(analyses: impl Iterator<Item = &'a AssessedAnalysis>) -> Analyses<'a> {
    let oldest_first = Vec::from_iter(analyses);
    let mut sorted = oldest_first.clone();
    sorted.sort_by_cached_key(|each| {
        let own = &each.assessment;
        let first = oldest_first
            .iter()
            .position(|other| other.assessment.stretch == own.stretch);
        // One that needs more than beats, such as power, is what the recording was made for.
        let general = (own.manifest.panel.as_ref()).is_none_or(|rule| rule.needs.is_empty());
        let rank = super::rank(&own.manifest);
        (first, rank.0, general, rank, !own.settings.is_empty())
    });
    sorted
}

impl<'a> Overview<'a> {
    pub fn of(actor: &'a Actor, view: &'a RecordingView) -> Self {
        let report = &view.report;
        let select = |wanted: &dyn Fn(&AssessedAnalysis) -> bool| {
            in_order(view.analyses.iter().filter(|each| wanted(each)))
        };
        Self {
            actor,
            view,
            unfinished: select(&|each| {
                !each.analysis.status.has_ended()
                    || each.assessment.is_reported_as(Standing::Failed)
            }),
            outdated: select(&|each| report.outdated_ids.contains(&each.analysis.id)),
            results: select(&|each| report.analysis_ids.contains(&each.analysis.id)),
            left_out: select(&|each| {
                each.assessment.is_left_out
                    && !matches!(
                        each.assessment.standing,
                        Standing::Superseded | Standing::Pending
                    )
            }),
        }
    }

    /// What keeps the results from being whole, with the buttons that mend it.
    pub fn to_do(&self) -> Markup {
        let id = self.view.recording.id;
        let may_write = self.actor.may(Permission::Write);
        let lacks_panel = !self.view.analyses.iter().any(|each| {
            each.assessment.stretch.study == Study::Whole
                && matches!(
                    each.assessment.standing,
                    Standing::Stands | Standing::Pending
                )
        });
        let assessments = self.view.analyses.iter().map(|each| &each.assessment);
        let misranked = standing::to_rank_again(assessments, self.view.basis).next();
        let again = |label| Action::new(label, format!("POST /recordings/{id}/again")).primary();
        let panel = html! {
            @if may_write && lacks_panel && !self.view.recording.set_aside { (Action::new("Run the default panel", format!("POST /api/v1/recordings/{id}/panel"))) }
        };
        html! {
            @if !self.unfinished.is_empty() {
                section.card {
                    div.heading {
                        h2 { "Not finished" }
                        @if may_write { (progress::cancel_all(self.unfinished.iter().map(|each| &each.analysis), None)) }
                    }
                    (self.list("Not finished", &self.unfinished))
                }
            }
            @if !self.outdated.is_empty() {
                section.card id="outdated" {
                    @let is_of_beats = self.outdated.iter().any(|each| !each.assessment.has_current_beats);
                    @let title = if is_of_beats { "Not run on the present beats" } else { "Not run on the present hours" };
                    h2 { (title) }
                    p { @if is_of_beats { "The beats have" } @else { "The start time or the diary has" } " changed, so these earlier results no longer describe this recording." }
                    div.row {
                        @if may_write { (again("Run them all again")) }
                        (panel)
                    }
                    (self.list(title, &self.outdated))
                }
            } @else if self.unfinished.is_empty() && self.results.is_empty() && (lacks_panel || self.left_out.is_empty()) {
                section.card.empty { p { @if self.view.recording.set_aside { "It is set aside, so none of its results is shown." } @else { "This recording has no results yet." } } (panel) }
            }
            @if misranked.is_some() && self.outdated.is_empty() {
                section.card id="rank-again" {
                    div.heading {
                        h2 { "The percentiles are out of date" }
                        @if may_write { (again("Rank again")) }
                    }
                    p { "The subject's age or sex, or the recording's conditions, have changed since these results were ranked. Their values still hold." }
                }
            }
        }
    }

    /// The way to each result's own page, and the choice of what the report holds.
    pub fn contents(&self) -> Markup {
        let stretches = self
            .results
            .chunk_by(|a, b| a.assessment.stretch == b.assessment.stretch);
        html! {
            @if !self.results.is_empty() {
                section.card id="contents" {
                    h2 { "Every number and plot" }
                    @for group in stretches.clone() {
                        nav.siblings aria-label=(scope(&group[0].assessment, &self.view.recording)) {
                            strong { (given(&scope(&group[0].assessment, &self.view.recording))) }
                            @for each in group {
                                a href={ "/analyses/" (each.analysis.id) } {
                                    (each.assessment.manifest.name)
                                    @if !each.assessment.settings.is_empty() { " · " (settings(&each.assessment)) }
                                }
                            }
                        }
                    }
                }
            }
            (self.left_out())
        }
    }

    /// Exactly what a sign-off would sign, each with a button to leave it out, and then what is left out.
    pub fn choices(&self) -> Markup {
        html! {
            @for group in self.results.chunk_by(|a, b| a.assessment.stretch == b.assessment.stretch) {
                @let title = format!("In the report: {}", scope(&group[0].assessment, &self.view.recording));
                section.card {
                    div.heading {
                        h2 { (title) }
                        @if group.len() > 1 { (self.choice("Leave all these out", "leave_out", group)) }
                    }
                    ul.choices { @for each in group {
                        li { (link(each)) (super::settings_badge(&each.assessment)) (self.choice("Leave out", "leave_out", &[each])) }
                    } }
                }
            }
            (self.left_out())
        }
    }

    fn left_out(&self) -> Markup {
        html! {
            @if !self.left_out.is_empty() {
                section.card { h2 { "Left out of the report" } (self.list("Left out of the report", &self.left_out)) }
            }
        }
    }

    fn list(&self, title: &str, analyses: &[&AssessedAnalysis]) -> Markup {
        let rows = html! {
            @for each @ AssessedAnalysis { analysis, assessment, .. } in analyses.iter().copied() {
                tr {
                    td { (link(each)) }
                    td { (given(&scope(assessment, &self.view.recording))) }
                    td { (given(&settings(assessment))) }
                    td {
                        @if assessment.standing == Standing::Outdated { (why_outdated(assessment)) } @else { (progress::status(analysis)) }
                        @if let Some(error) = &analysis.error { " " (error.message) }
                    }
                    td.actions {
                        @if !analysis.status.has_ended() { (progress::cancel_button(self.actor, analysis)) }
                        @else if assessment.is_left_out { (self.choice("Take in", "take_in", &[each])) }
                        @else { (self.choice("Leave out", "leave_out", &[each])) }
                    }
                }
            }
        };
        table(
            title,
            &["Analysis", "Stretch", "Settings", "State", "_Actions"],
            rows,
        )
    }

    /// `field` is one of the report's change.
    fn choice(&self, label: &str, field: &str, analyses: &[&AssessedAnalysis]) -> Markup {
        let ids: Vec<_> = analyses.iter().map(|each| each.analysis.id).collect();
        let route = format!("PATCH /api/v1/recordings/{}/report", self.view.recording.id);
        html! {
            @if self.actor.may(Permission::Write) {
                (Action::new(label, route).body(json!({field: ids})))
            }
        }
    }
}

fn why_outdated(assessment: &Assessment) -> &'static str {
    match assessment.has_current_beats {
        true => "of other hours",
        false => "of earlier beats",
    }
}

pub fn history(view: &RecordingView) -> Markup {
    let rows = html! {
        @for each @ AssessedAnalysis { analysis, assessment, .. } in view.analyses.iter().rev() {
            tr {
                td { (link(each)) }
                td { (given(&scope(assessment, &view.recording))) }
                td { (given(&settings(assessment))) }
                td { (describe::instant(analysis.created_at)) }
                td {
                    (analysis.status.as_str())
                    @if analysis.replay.is_some() { " " span.badge { "replay" } }
                    @if !assessment.is_current() { " " span.badge.caution { (why_outdated(assessment)) } }
                }
            }
        }
    };
    let unlisted = view.analysis_count - view.analyses.len();
    html! {
        @if !view.analyses.is_empty() {
            details.card id="history" {
                summary { "All analyses (" (view.analysis_count) ")" }
                (table("All analyses", &["Analysis", "Stretch", "Settings", "Asked for", "State"], rows))
                @if unlisted > 0 { p.more { "Older repeats and replaced analyses that are not listed: " (unlisted) "." } }
            }
        }
    }
}
