//! All the analyses of one recording: the key numbers of those that hold, and a list of the rest.

use maud::{Markup, html};
use serde_json::json;
use tacho_access::{Actor, Permission, Result};
use tacho_api::{Analysis, Recording, Status, Study, Window};
use tacho_clinic::Clinic;
use tacho_clinic::analyses::{self, AnalysisSearch, Detail};
use tacho_clinic::reports::ReportState;

use super::remarks::Remarks;
use super::{Manifests, is_outdated, numbers, scope};
use crate::controls::{Action, table};
use crate::{describe, parameters, progress};

pub struct Overview {
    /// Newest first. Trends come without their results, which are many.
    analyses: Vec<Analysis>,
    more: bool,
    manifests: Manifests,
    inputs: Vec<Recording>,
    recording: Recording,
    /// Only on the report's page.
    left_out: Option<Vec<Analysis>>,
}

impl Overview {
    pub async fn of(clinic: &Clinic, actor: &Actor, recording: &Recording) -> Result<Self> {
        let search = AnalysisSearch {
            recording_id: Some(recording.id),
            ..Default::default()
        };
        let (mut analyses, more) = super::newest(clinic, actor, search, 1).await?;
        let ids: Vec<_> = analyses
            .iter()
            .filter(|each| each.study != Study::Trend)
            .map(|each| each.id)
            .collect();
        for full in analyses::load(&clinic.db, actor, &ids, Detail::Summary).await? {
            if let Some(place) = analyses.iter_mut().find(|each| each.id == full.id) {
                *place = full;
            }
        }
        Ok(Self {
            manifests: Manifests::of(clinic, &analyses).await?,
            inputs: super::inputs(clinic, actor, &analyses).await?,
            analyses,
            more,
            recording: recording.clone(),
            left_out: None,
        })
    }

    /// For each choice of windows, the latest result of each estimator and settings on the present
    /// beats. The latest choice comes first.
    pub fn groups(&self) -> Vec<Vec<&Analysis>> {
        fn windows(analysis: &Analysis) -> (Study, Vec<&Window>) {
            let results = analysis
                .results
                .iter()
                .filter(|_| analysis.study != Study::Whole);
            (
                analysis.study,
                results.map(|result| &result.window).collect(),
            )
        }
        let same_run =
            |a: &Analysis, b: &Analysis| a.estimator == b.estimator && a.parameters == b.parameters;
        let mut groups: Vec<Vec<&Analysis>> = Vec::new();
        let holds = |each: &&Analysis| {
            each.status == Status::Succeeded
                && each.replay.is_none()
                && !is_outdated(each, &self.inputs)
        };
        for analysis in self.analyses.iter().filter(holds) {
            match groups
                .iter_mut()
                .find(|group| windows(group[0]) == windows(analysis))
            {
                Some(group) if group.iter().any(|later| same_run(later, analysis)) => {}
                Some(group) => group.push(analysis),
                None => groups.push(vec![analysis]),
            }
        }
        for group in &mut groups {
            group.sort_by_key(|each| {
                let manifest = self.manifests.get(each);
                // One that needs more than beats, such as power, is what the recording was made for.
                let general = manifest
                    .panel
                    .as_ref()
                    .is_none_or(|rule| rule.needs.is_empty());
                let rank = super::rank(manifest);
                (rank.0, general, rank)
            });
        }
        groups
    }

    /// Shows only the results that the report holds, each with a button to leave it out.
    pub fn of_report(mut self, state: &ReportState) -> Self {
        let (kept, others) = self.analyses.into_iter().partition(|each: &Analysis| {
            each.status != Status::Succeeded
                || state.analysis_ids.contains(&each.id)
                || is_outdated(each, &self.inputs)
        });
        let others: Vec<Analysis> = others;
        let is_left_out = |each: &Analysis| state.left_out_ids.contains(&each.id);
        self.analyses = kept;
        self.left_out = Some(others.into_iter().filter(is_left_out).collect());
        self
    }

    /// `how` is a field of the report's change.
    fn choice(&self, actor: &Actor, label: &str, how: &str, analyses: &[&Analysis]) -> Markup {
        let ids: Vec<_> = analyses.iter().map(|each| each.id).collect();
        let route = format!("PATCH /api/v1/recordings/{}/report", self.recording.id);
        html! {
            @if self.left_out.is_some() && actor.may(Permission::Write) {
                (Action::new(label, route).body(json!({how: ids})))
            }
        }
    }

    fn left_out(&self, actor: &Actor) -> Markup {
        html! {
            @if let Some(analyses @ [_, ..]) = self.left_out.as_deref() {
                section.card {
                    h2 { "Left out of the report" }
                    (table("Left out of the report", &["Analysis", "Stretch", "Settings", "_Actions"], html! {
                        @for analysis in analyses {
                            tr {
                                td { (self.link(analysis)) }
                                td { (scope(analysis)) }
                                td { (settings(&self.manifests, analysis)) }
                                td.actions { (self.choice(actor, "Take in", "take_in", &[analysis])) }
                            }
                        }
                    }))
                }
            }
        }
    }

    pub fn link(&self, analysis: &Analysis) -> Markup {
        self.manifests.link(analysis)
    }

    /// Those under way, and those that failed and were not run again since.
    fn unfinished(&self) -> Vec<&Analysis> {
        let open = |analysis: &&Analysis| {
            let retried = self.analyses.iter().any(|later| {
                later.id > analysis.id
                    && (&later.estimator, later.study) == (&analysis.estimator, analysis.study)
            });
            !analysis.status.has_ended()
                || analysis.status == Status::Failed
                    && !retried
                    && !is_outdated(analysis, &self.inputs)
        };
        self.analyses.iter().rev().filter(open).collect()
    }

    pub fn key_results(&self, actor: &Actor) -> Markup {
        let (groups, unfinished) = (self.groups(), self.unfinished());
        let old = self
            .analyses
            .iter()
            .filter(|each| is_outdated(each, &self.inputs));
        let old: Vec<Study> = old.map(|each| each.study).collect();
        let lacks_whole = old.contains(&Study::Whole)
            && groups.iter().all(|group| group[0].study != Study::Whole);
        html! {
            @if !unfinished.is_empty() {
                section.card {
                    h2 { "Not finished" }
                    (table("Not finished", &["Analysis", "Stretch", "State", "_Actions"], html! {
                        @for analysis in &unfinished {
                            tr {
                                td { (self.link(analysis)) }
                                td { (scope(analysis)) }
                                td { (progress::status(analysis)) @if let Some(error) = &analysis.error { " " (error.message) } }
                                td.actions { (progress::cancel_button(actor, analysis)) }
                            }
                        }
                    }))
                }
            } @else if groups.is_empty() || lacks_whole {
                section.card.empty {
                    p {
                        @if !old.is_empty() { "The beats have changed, so the earlier results no longer describe this recording." }
                        @else { "This recording has no results yet." }
                    }
                    @if actor.may(Permission::Write) {
                        (Action::new("Run the default panel", format!("POST /api/v1/recordings/{}/panel", self.recording.id)))
                    }
                }
            }
            @for group in &groups { (self.group(actor, group)) }
            (self.left_out(actor))
        }
    }

    fn group(&self, actor: &Actor, group: &[&Analysis]) -> Markup {
        let shared = Remarks::shared(group);
        let (withheld, measured): (Vec<&Analysis>, Vec<&Analysis>) =
            group.iter().partition(|each| super::is_withheld(each));
        let alone = group.iter().filter(|each| each.results.len() == 1);
        let mut metrics = alone.flat_map(|each| each.results[0].outcome.metrics.values());
        let ranked = metrics.any(|metric| {
            metric
                .context
                .as_ref()
                .is_some_and(|context| !context.cohorts.is_empty())
        });
        html! {
            section.card {
                div.heading {
                    h2 { (scope(group[0])) }
                    (super::tachogram_link(group[0]))
                    @if group.len() > 1 { (self.choice(actor, "Leave all these out", "leave_out", group)) }
                }
                (Remarks::shared(group).beyond(&self.recording).folded(8))
                @if ranked { p.hint { (numbers::COHORT_LEGEND) } }
                @for analysis in measured {
                    @let manifest = self.manifests.get(analysis);
                    article.result.wide[analysis.results.len() > 3] {
                        div.heading {
                            h3 { (self.link(analysis)) }
                            @if !analysis.parameters.is_empty() { span.badge { (settings(&self.manifests, analysis)) } }
                            (self.choice(actor, "Leave out", "leave_out", &[analysis]))
                        }
                        @if (1..=numbers::MOST_ROWS).contains(&analysis.results.len()) {
                            (numbers::table(&super::metrics(manifest, analysis).0, analysis, false))
                            (Remarks::of(analysis).without(&shared).folded(if analysis.results.len() > 1 { 2 } else { 6 }))
                        } @else {
                            p.muted { "Open it for its course over time." }
                        }
                    }
                }
                @if !withheld.is_empty() {
                    p.withheld {
                        strong { "Not measured, for lack of sinus rhythm: " }
                        @for (index, analysis) in withheld.iter().enumerate() { @if index > 0 { ", " } (self.link(analysis)) }
                    }
                }
            }
        }
    }

    pub fn history(&self) -> Markup {
        let rows = html! {
            @for analysis in &self.analyses {
                tr {
                    td { (self.link(analysis)) }
                    td { (scope(analysis)) }
                    td { (settings(&self.manifests, analysis)) }
                    td { (describe::instant(analysis.created_at)) }
                    td {
                        (analysis.status.as_str())
                        @if analysis.replay.is_some() { " " span.badge { "replay" } }
                        @if is_outdated(analysis, &self.inputs) { " " span.badge.caution { "of earlier beats" } }
                    }
                }
            }
        };
        html! {
            @if !self.analyses.is_empty() {
                details.card id="history" {
                    summary { "All analyses (" (self.analyses.len()) @if self.more { " newest" } ")" }
                    (table("All analyses", &["Analysis", "Stretch", "Settings", "Asked for", "State"], rows))
                }
            }
        }
    }
}

/// The parameters that were asked for.
fn settings(manifests: &Manifests, analysis: &Analysis) -> String {
    let schema = &manifests.get(analysis).parameters;
    let named = analysis.parameters.iter().map(|(name, value)| {
        format!(
            "{}: {}",
            parameters::title(schema, name),
            parameters::words(value)
        )
    });
    match named.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => "default".into(),
        some => some,
    }
}
