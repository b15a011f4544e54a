//! The REST routes of subjects.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpResponse, delete, get, post, put};
use serde::Deserialize;
use tacho_api::{Page, Subject, SubjectDetails, SubjectId, SubjectSearch};
use tacho_clinic::Clinic;
use tacho_clinic::subjects::{self, WhenSimilar};
use tacho_transport::{Answer, Body, Caller, created, no_content};
use utoipa::IntoParams;
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(list_subjects)
        .service(search_subjects)
        .service(create_subject);
    routes
        .service(get_subject)
        .service(replace_subject)
        .service(delete_subject);
}

/// List subjects
///
/// Those whose record number is `q` come first, then the others, newest first.
#[utoipa::path(tag = "subjects", params(SubjectSearch),
    responses((status = 200, description = "A page of subjects", body = Page<Subject>)))]
#[get("/api/v1/subjects")]
async fn list_subjects(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<SubjectSearch>,
) -> Answer<Json<Page<Subject>>> {
    Ok(Json(subjects::search(&clinic, &actor, &query).await?))
}

/// Search subjects
///
/// The same as the list, but it keeps names and record numbers out of the URL, which proxies log.
#[utoipa::path(tag = "subjects", request_body = SubjectSearch,
    responses((status = 200, description = "A page of subjects", body = Page<Subject>)))]
#[post("/api/v1/subject-searches")]
async fn search_subjects(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<SubjectSearch>,
) -> Answer<Json<Page<Subject>>> {
    Ok(Json(subjects::search(&clinic, &actor, &body.0).await?))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct Replacement {
    /// The version that you read. If the subject has changed since, the answer is 409.
    version: Option<i32>,
    when_similar: Option<WhenSimilar>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Creation {
    when_similar: Option<WhenSimilar>,
}

/// Create a subject
#[utoipa::path(tag = "subjects", params(Creation), request_body = SubjectDetails,
    responses((status = 201, description = "The new subject", body = Subject)))]
#[post("/api/v1/subjects")]
async fn create_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<Creation>,
    body: Body<SubjectDetails>,
) -> Answer<HttpResponse> {
    let when_similar = query.when_similar.unwrap_or_default();
    Ok(created(
        subjects::create(&clinic, &actor, &body.0, when_similar).await?,
    ))
}

/// Read a subject
#[utoipa::path(tag = "subjects",
    responses((status = 200, description = "The subject", body = Subject)))]
#[get("/api/v1/subjects/{id}")]
async fn get_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
) -> Answer<Json<Subject>> {
    Ok(Json(subjects::get(&clinic, &actor, *id).await?))
}

/// Replace a subject's details
///
/// What is left out is cleared, but the unit stays.
#[utoipa::path(tag = "subjects", params(Replacement), request_body = SubjectDetails,
    responses((status = 200, description = "The changed subject", body = Subject)))]
#[put("/api/v1/subjects/{id}")]
async fn replace_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    query: Query<Replacement>,
    body: Body<SubjectDetails>,
) -> Answer<Json<Subject>> {
    Ok(Json(
        subjects::replace(
            &clinic,
            &actor,
            *id,
            &body.0,
            query.version.into(),
            query.when_similar.unwrap_or_default(),
        )
        .await?,
    ))
}

/// Delete a subject that has no recordings
#[utoipa::path(tag = "subjects", responses((status = 204, description = "Deleted")))]
#[delete("/api/v1/subjects/{id}")]
async fn delete_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
) -> Answer<HttpResponse> {
    subjects::delete(&clinic, &actor, *id).await?;
    Ok(no_content())
}
