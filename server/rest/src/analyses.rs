//! The REST routes of analyses.

use actix_web::http::header::LOCATION;
use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpResponse, get, post};
use serde::Deserialize;
use tacho_access::{Actor, Result};
use tacho_api::{Analysis, AnalysisId, NewAnalysis, NewPanel, Page, Panel, RecordingId};
use tacho_clinic::Clinic;
use tacho_clinic::analyses::cancellation::{self, AnalysisIds};
use tacho_clinic::analyses::{self, AnalysisSearch, Detail, export, repeat, submit};
use tacho_transport::{Answer, Body, CSV, Caller, attachment};
use utoipa::IntoParams;
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(create_analysis)
        .service(create_panel)
        .service(list_analyses);
    routes
        .service(get_analysis)
        .service(export_analysis)
        .service(cancel_analysis)
        .service(cancel_analyses);
    routes.service(replay_analysis).service(rerun_outdated);
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct ReadQuery {
    /// Holds the answer until the analysis ends, for up to this many seconds (300 at most).
    #[param(minimum = 0)]
    wait: Option<f64>,
    /// How much of the results to give; the default is `full`.
    #[param(inline)]
    detail: Option<Detail>,
}

impl ReadQuery {
    async fn read(&self, clinic: &Clinic, actor: &Actor, id: AnalysisId) -> Result<Analysis> {
        analyses::get(
            clinic,
            actor,
            id,
            self.detail.unwrap_or(Detail::Full),
            self.wait.unwrap_or(0.0),
        )
        .await
    }

    /// The answer to a request that has queued `analysis`.
    async fn accepted(
        &self,
        clinic: &Clinic,
        actor: &Actor,
        mut analysis: Analysis,
    ) -> Answer<HttpResponse> {
        if self.wait.is_some_and(|wait| wait > 0.0) {
            analysis = self.read(clinic, actor, analysis.id).await?;
        }
        let location = format!("/api/v1/analyses/{}", analysis.id);
        Ok(HttpResponse::Accepted()
            .insert_header((LOCATION, location))
            .json(analysis))
    }
}

/// Start an analysis
///
/// It uses the recording's latest beat revision. Parameters and windows are checked at once.
#[utoipa::path(tag = "analyses", params(ReadQuery), request_body = NewAnalysis, responses(
    (status = 202, description = "Queued", body = Analysis),
    (status = 404, description = "There is no such recording in your units")))]
#[post("/api/v1/analyses")]
async fn create_analysis(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<ReadQuery>,
    body: Body<NewAnalysis>,
) -> Answer<HttpResponse> {
    query
        .accepted(
            &clinic,
            &actor,
            submit::analysis(&clinic, &actor, &body.0).await?,
        )
        .await
}

/// Run every estimator that applies
#[utoipa::path(tag = "analyses", request_body = Option<NewPanel>,
    responses((status = 202, description = "The queued analyses, and what was left out", body = Panel)))]
#[post("/api/v1/recordings/{id}/panel")]
async fn create_panel(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    body: Body<NewPanel>,
) -> Answer<HttpResponse> {
    Ok(HttpResponse::Accepted().json(submit::panel(&clinic, &actor, *id, &body.0).await?))
}

/// Run again all that stood before the beats changed
///
/// These are the report's `outdated_ids` and those that were left out of it, which stay out. Each keeps
/// its windows and parameters. At most 100 are started at once.
#[utoipa::path(tag = "analyses",
    responses((status = 202, description = "The queued analyses, and those that could not be", body = Panel)))]
#[post("/api/v1/recordings/{id}/rerun")]
async fn rerun_outdated(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
) -> Answer<HttpResponse> {
    Ok(HttpResponse::Accepted().json(repeat::outdated(&clinic, &actor, *id).await?))
}

/// List analyses
///
/// Newest first, without curves. A page ends early once it holds 4 MiB of results.
#[utoipa::path(tag = "analyses", params(AnalysisSearch),
    responses((status = 200, description = "A page of analyses", body = Page<Analysis>)))]
#[get("/api/v1/analyses")]
async fn list_analyses(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<AnalysisSearch>,
) -> Answer<Json<Page<Analysis>>> {
    Ok(Json(analyses::search(&clinic, &actor, &query).await?))
}

/// Read an analysis
#[utoipa::path(tag = "analyses", params(ReadQuery),
    responses((status = 200, description = "The analysis as it stands", body = Analysis)))]
#[get("/api/v1/analyses/{id}")]
async fn get_analysis(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<AnalysisId>,
    query: Query<ReadQuery>,
) -> Answer<Json<Analysis>> {
    Ok(Json(query.read(&clinic, &actor, *id).await?))
}

/// Compare an analysis's windows in one table
#[utoipa::path(tag = "analyses", responses(
    (status = 200, description = "A row for each window, a column for each metric", content_type = "text/csv", body = String),
    (status = 409, description = "The analysis has not succeeded")))]
#[get("/api/v1/analyses/{id}/results.csv")]
async fn export_analysis(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<AnalysisId>,
) -> Answer<HttpResponse> {
    let table = export::csv(&clinic, &actor, *id).await?;
    Ok(attachment(&format!("analysis-{id}.csv"), CSV).body(table))
}

/// Cancel an analysis
#[utoipa::path(tag = "analyses",
    responses((status = 200, description = "The cancelled analysis", body = Analysis)))]
#[post("/api/v1/analyses/{id}/cancel")]
async fn cancel_analysis(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<AnalysisId>,
) -> Answer<Json<Analysis>> {
    Ok(Json(cancellation::one(&clinic, &actor, *id).await?))
}

/// Cancel several analyses
///
/// Those that have ended, or are not of your units, are passed over.
#[utoipa::path(tag = "analyses", request_body = AnalysisIds,
    responses((status = 200, description = "Those that were cancelled", body = AnalysisIds)))]
#[post("/api/v1/analysis-cancellations")]
async fn cancel_analyses(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<AnalysisIds>,
) -> Answer<Json<AnalysisIds>> {
    Ok(Json(cancellation::several(&clinic, &actor, &body.0).await?))
}

/// Replay an analysis
///
/// Runs it again on its own beat revision, plugin binary and parameters. Once the replay has ended,
/// `replay.identical` says whether every number is the same; with `wait`, this one call tells.
#[utoipa::path(tag = "analyses", params(ReadQuery),
    responses((status = 202, description = "The replay, which is a new analysis", body = Analysis)))]
#[post("/api/v1/analyses/{id}/replay")]
async fn replay_analysis(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<AnalysisId>,
    query: Query<ReadQuery>,
) -> Answer<HttpResponse> {
    query
        .accepted(&clinic, &actor, repeat::replay(&clinic, &actor, *id).await?)
        .await
}
