//! Analyses that are under way. `assets/progress.js` moves their bars.

use actix_web::web::{Data, Json};
use actix_web::{get, post};
use maud::{Markup, html};
use serde::Deserialize;
use serde_json::json;
use tacho_access::{Actor, Permission, Result};
use tacho_api::{Analysis, AnalysisId, Status};
use tacho_clinic::Clinic;
use tacho_clinic::analyses::cancellation::MOST_AT_ONCE;
use tacho_clinic::analyses::progress::{self, Progress};
use tacho_clinic::analyses::{AnalysisSearch, Detail};
use tacho_clinic::views::{self, ListedAnalysis};
use tacho_transport::{Answer, Body, Caller};

use crate::controls::{Action, given, table};
use crate::{describe, results};

#[derive(Deserialize)]
struct Watched {
    ids: Vec<AnalysisId>,
}

#[post("/progress")]
pub async fn watch(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<Watched>,
) -> Answer<Json<Vec<Progress>>> {
    Ok(Json(progress::of(&clinic, &actor, &body.0.ids).await?))
}

#[get("/progress/newest")]
pub async fn newest(clinic: Data<Clinic>, actor: Caller) -> Answer<Json<Option<AnalysisId>>> {
    Ok(Json(progress::newest(&clinic, &actor).await?))
}

pub fn status(analysis: &Analysis) -> Markup {
    let status = analysis.status;
    html! {
        @if status.has_ended() {
            span.badge.good[status == Status::Succeeded].bad[status == Status::Failed] { (status.as_str()) }
        } @else {
            span.progress {
                progress value=(analysis.progress) aria-label="Progress"
                    data-analysis=(analysis.id) data-status=(status.as_str()) {}
                (status.as_str())
            }
        }
    }
}

pub fn cancel_button(actor: &Actor, analysis: &Analysis) -> Markup {
    html! {
        @if !analysis.status.has_ended() && actor.may(Permission::Write) {
            (Action::new("Cancel", format!("POST /api/v1/analyses/{}/cancel", analysis.id)))
        }
    }
}

/// The button that cancels those of these analyses that are under way, if they are several.
pub fn cancel_all<'a>(
    analyses: impl Iterator<Item = &'a Analysis>,
    question: Option<&str>,
) -> Markup {
    let open = analyses.filter(|each| !each.status.has_ended());
    let ids: Vec<_> = open.map(|each| each.id).take(MOST_AT_ONCE).collect();
    let button = Action::new("Cancel all", "POST /api/v1/analysis-cancellations".into())
        .body(json!({"ids": ids}));
    html! {
        @if ids.len() > 1 { (match question { Some(question) => button.confirm(question), None => button }) }
    }
}

pub struct List {
    pub table: Markup,
    pub analyses: Vec<Analysis>,
}

/// The newest analyses with each of these statuses, up to `most` of each.
pub async fn list(
    clinic: &Clinic,
    actor: &Actor,
    statuses: &[Status],
    most: u32,
) -> Result<Option<List>> {
    let (mut found, mut more) = (Vec::new(), false);
    for &status in statuses {
        let search = AnalysisSearch {
            status: Some(status),
            detail: Some(Detail::None),
            limit: Some(most),
            ..Default::default()
        };
        let page = views::analysis_list(clinic, actor, &search).await?;
        more |= page.next_cursor.is_some();
        found.extend(page.items);
    }
    if found.is_empty() {
        return Ok(None);
    }
    let rows = html! {
        @for ListedAnalysis { subject, recording, analysis, assessment } in &found {
            tr {
                td { (describe::subject_link(subject)) }
                td { (describe::recording_link(recording)) }
                td {
                    (describe::analysis_link(analysis, &assessment.manifest)) " " (results::settings_badge(assessment))
                    small { (given(&results::scope(assessment, recording))) }
                }
                td { (describe::instant(analysis.created_at)) }
                td { (status(analysis)) @if let Some(error) = &analysis.error { " " (error.message) } }
                td.actions { (cancel_button(actor, analysis)) }
            }
        }
    };
    let table = html! {
        (table("Analyses", &["Subject", "Recording", "Analysis", "Asked for", "State", "_Actions"], rows))
        @if more { p.more { "There are more; these are the newest." } }
    };
    let analyses = found.into_iter().map(|each| each.analysis).collect();
    Ok(Some(List { table, analyses }))
}
