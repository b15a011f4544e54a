//! The REST routes of cohorts.

use actix_web::web::{Data, Json, Query};
use actix_web::{HttpResponse, get, post};
use tacho_access::paging::PageQuery;
use tacho_api::Page;
use tacho_clinic::Clinic;
use tacho_clinic::cohorts::compare::{self, Comparison, NewComparison};
use tacho_clinic::cohorts::export::{self, Export};
use tacho_clinic::cohorts::{self, Cohort};
use tacho_transport::{Answer, Body, CSV, Caller, attachment};
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(list_cohorts)
        .service(export_cohort)
        .service(compare_cohorts);
}

/// List cohorts
///
/// A cohort is the subjects who share a tag.
#[utoipa::path(tag = "cohorts", params(PageQuery),
    responses((status = 200, description = "A page of cohorts", body = Page<Cohort>)))]
#[get("/api/v1/cohorts")]
async fn list_cohorts(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Json<Page<Cohort>>> {
    Ok(Json(cohorts::list(&clinic, &actor, &query).await?))
}

/// Export a cohort's metrics
///
/// For up to 10,000 subjects. Results of beats that were revised since are left out, as are trends.
/// A subject without results has an empty row.
#[utoipa::path(tag = "cohorts", params(Export), responses((status = 200,
    description = "A row for each window of each recording", content_type = "text/csv", body = String)))]
#[get("/api/v1/cohort-results.csv")]
async fn export_cohort(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<Export>,
) -> Answer<HttpResponse> {
    Ok(attachment("cohort.csv", CSV).body(export::csv(&clinic, &actor, &query).await?))
}

/// Compare cohorts, or relate two metrics
///
/// Nothing is stored. `p` is exact up to 2,500 pairs of subjects for Mann-Whitney, 100 subjects for
/// Wilcoxon and 12 for Spearman.
#[utoipa::path(tag = "cohorts", request_body = NewComparison,
    responses((status = 200, description = "The test, with the values that entered it", body = Comparison)))]
#[post("/api/v1/cohort-comparisons")]
async fn compare_cohorts(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<NewComparison>,
) -> Answer<Json<Comparison>> {
    Ok(Json(compare::compare(&clinic, &actor, &body.0).await?))
}
