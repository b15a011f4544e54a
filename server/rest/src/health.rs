//! What an orchestrator asks: is the process alive, can it serve, and how is it doing?

use actix_web::web::{Data, Json};
use actix_web::{HttpRequest, HttpResponse, get};
use serde::Serialize;
use tacho_access::Error;
use tacho_access::tokens::fingerprint;
use tacho_clinic::{Clinic, monitoring};
use tacho_transport::{Answer, Site, bearer};
use utoipa::ToSchema;
use utoipa_actix_web::service_config::ServiceConfig;

/// The paths of these routes. Their answers hold no patient data.
pub const PATHS: [&str; 3] = ["/health/live", "/health/ready", "/metrics"];

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(check_live)
        .service(check_ready)
        .service(scrape_metrics);
}

/// The state of one server.
#[derive(Serialize, ToSchema)]
struct Health {
    #[schema(example = "ok")]
    status: &'static str,
    #[schema(example = "0.1.0")]
    version: &'static str,
    /// Whether this machine's kernel confines plugins fully.
    sandbox_enforced: bool,
    /// Whether it confines the readers of uploaded files fully. If not, they still run in a child
    /// process with limits on memory and time.
    readers_confined: bool,
    /// What the kernel lacks for that.
    sandbox_missing: Vec<String>,
}

fn health(clinic: &Clinic) -> Json<Health> {
    Json(Health {
        status: "ok",
        version: env!("CARGO_PKG_VERSION"),
        sandbox_enforced: clinic.sandbox.enforced,
        readers_confined: clinic.sandbox.confines_readers(),
        sandbox_missing: clinic.sandbox.missing.clone(),
    })
}

/// Check that the process runs
#[utoipa::path(tag = "operations", security(()),
    responses((status = 200, description = "It runs", body = Health)))]
#[get("/health/live")]
async fn check_live(clinic: Data<Clinic>) -> Json<Health> {
    health(&clinic)
}

/// Check that the server can reach its database, and is not stopping
#[utoipa::path(tag = "operations", security(()),
    responses((status = 200, description = "It can serve", body = Health)))]
#[get("/health/ready")]
async fn check_ready(clinic: Data<Clinic>) -> Answer<Json<Health>> {
    if clinic.stopping.is_cancelled() {
        return Err(Error::unavailable("the server is stopping").into());
    }
    monitoring::check_database(&clinic).await?;
    Ok(health(&clinic))
}

/// Scrape the metrics
///
/// For Prometheus. If the setting `metrics.token` is set, send it as a bearer token.
#[utoipa::path(tag = "operations", security(()),
    responses(
        (status = 200, description = "The metrics", body = String, content_type = "application/openmetrics-text"),
        (status = 401, description = "The metrics token is missing or wrong")))]
#[get("/metrics")]
async fn scrape_metrics(clinic: Data<Clinic>, request: HttpRequest) -> Answer<HttpResponse> {
    // Comparing hashes takes the same time however much of the token is right.
    let wanted = Site::of(&request).metrics_token.as_deref().map(fingerprint);
    if wanted.is_some() && wanted != bearer(&request).map(fingerprint) {
        return Err(
            Error::unauthenticated("send the setting metrics.token as a bearer token").into(),
        );
    }
    Ok(HttpResponse::Ok()
        .content_type("application/openmetrics-text; version=1.0.0; charset=utf-8")
        .body(monitoring::scrape(&clinic).await?))
}
