//! The REST routes of cohorts.

use actix_web::http::header::LOCATION;
use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpRequest, HttpResponse, get, post};
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Error};
use tacho_api::{
    CohortMembers, CohortRun, CohortRunId, CohortRunSearch, Comparison, MemberSearch, NewCohortRun,
    NewComparison, Page, RunRecording, RunRecordingSearch, TableRequest,
};
use tacho_clinic::Clinic;
use tacho_clinic::cohorts::export::{self, Export, Part};
use tacho_clinic::cohorts::{self, Cohort, compare, members, runs};
use tacho_transport::{Answer, Body, CSV, Caller, attachment, without_values};
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(list_cohorts)
        .service(list_cohort_members)
        .service(export_cohort)
        .service(export_cohort_table)
        .service(export_cohort_dictionary)
        .service(compare_cohorts)
        .service(create_cohort_run)
        .service(list_cohort_runs)
        .service(read_cohort_run)
        .service(list_cohort_run_recordings)
        .service(cancel_cohort_run);
}

/// List cohorts
///
/// A cohort is the subjects who share a tag, in any case.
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

/// List a cohort's members
///
/// With a `metric`, each has the value that a comparison would take, or the cause of being left out.
#[utoipa::path(tag = "cohorts", params(MemberSearch),
    responses((status = 200, description = "A page of members", body = CohortMembers)))]
#[get("/api/v1/cohort-members")]
async fn list_cohort_members(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<MemberSearch>,
) -> Answer<Json<CohortMembers>> {
    Ok(Json(members::list(&clinic, &actor, &query).await?))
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

/// Export cohorts for R or pandas
///
/// The results that stand, with names that need no change. At most 100,000 results, 16,000 columns and
/// 10,000,000 cells.
#[utoipa::path(tag = "cohorts", params(TableRequest), responses((status = 200,
    description = "The table", content_type = "text/csv", body = String)))]
#[get("/api/v1/cohort-table.csv")]
async fn export_cohort_table(
    clinic: Data<Clinic>,
    actor: Caller,
    request: HttpRequest,
) -> Answer<HttpResponse> {
    table(&clinic, &actor, &request, Part::Table).await
}

/// Export the dictionary of a cohort table
///
/// It describes the table that the same query gives.
#[utoipa::path(tag = "cohorts", params(TableRequest), responses((status = 200,
    description = "A row for each name in the table", content_type = "text/csv", body = String)))]
#[get("/api/v1/cohort-dictionary.csv")]
async fn export_cohort_dictionary(
    clinic: Data<Clinic>,
    actor: Caller,
    request: HttpRequest,
) -> Answer<HttpResponse> {
    table(&clinic, &actor, &request, Part::Dictionary).await
}

async fn table(
    clinic: &Clinic,
    actor: &Actor,
    request: &HttpRequest,
    part: Part,
) -> Answer<HttpResponse> {
    // `Query` takes no name twice.
    let asked = serde_html_form::from_str(request.query_string())
        .map_err(|error| Error::malformed(without_values(&error.to_string())))?;
    let file = export::table(clinic, actor, asked, part).await?;
    Ok(attachment(&file.name, CSV).body(file.text))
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

/// Run an analysis over a cohort
///
/// Each recording of each member gets it, unless the same result stands or is on its way. A recording that
/// cannot have it is skipped, with the reason. The same request gives the same run while that is under way.
#[utoipa::path(tag = "cohorts", request_body = NewCohortRun,
    responses((status = 202, description = "The run", body = CohortRun)))]
#[post("/api/v1/cohort-runs")]
async fn create_cohort_run(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<NewCohortRun>,
) -> Answer<HttpResponse> {
    let run = runs::start(&clinic, &actor, &body.0).await?;
    let location = (LOCATION, format!("/api/v1/cohort-runs/{}", run.id));
    Ok(HttpResponse::Accepted().insert_header(location).json(run))
}

/// List cohort runs
///
/// Newest first. A run is kept for 90 days.
#[utoipa::path(tag = "cohorts", params(CohortRunSearch),
    responses((status = 200, description = "A page of runs", body = Page<CohortRun>)))]
#[get("/api/v1/cohort-runs")]
async fn list_cohort_runs(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<CohortRunSearch>,
) -> Answer<Json<Page<CohortRun>>> {
    Ok(Json(runs::search(&clinic, &actor, &query).await?))
}

/// Read a cohort run's progress
#[utoipa::path(tag = "cohorts", responses((status = 200, description = "The run", body = CohortRun)))]
#[get("/api/v1/cohort-runs/{id}")]
async fn read_cohort_run(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<CohortRunId>,
) -> Answer<Json<CohortRun>> {
    Ok(Json(runs::get(&clinic, &actor, *id).await?))
}

/// List the recordings of a cohort run
#[utoipa::path(tag = "cohorts", params(RunRecordingSearch),
    responses((status = 200, description = "A page of recordings, each with its state", body = Page<RunRecording>)))]
#[get("/api/v1/cohort-runs/{id}/recordings")]
async fn list_cohort_run_recordings(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<CohortRunId>,
    query: Query<RunRecordingSearch>,
) -> Answer<Json<Page<RunRecording>>> {
    Ok(Json(runs::recordings(&clinic, &actor, *id, &query).await?))
}

/// Cancel a cohort run
///
/// Results that are there stay, and so do analyses that the run did not start.
#[utoipa::path(tag = "cohorts", responses((status = 200, description = "The run", body = CohortRun)))]
#[post("/api/v1/cohort-runs/{id}/cancel")]
async fn cancel_cohort_run(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<CohortRunId>,
) -> Answer<Json<CohortRun>> {
    Ok(Json(runs::cancel(&clinic, &actor, *id).await?))
}
