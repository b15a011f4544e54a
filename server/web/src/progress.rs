//! Analyses that are under way. `assets/progress.js` moves their bars.

use actix_web::web::{Data, Json};
use actix_web::{get, post};
use maud::{Markup, html};
use serde::Deserialize;
use serde_json::json;
use tacho_access::{Actor, Permission};
use tacho_api::{Analysis, AnalysisId, Status};
use tacho_clinic::Clinic;
use tacho_clinic::analyses::cancellation::MOST_AT_ONCE;
use tacho_clinic::analyses::progress::{self, Progress};
use tacho_transport::{Answer, Body, Caller};

use crate::controls::Action;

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
