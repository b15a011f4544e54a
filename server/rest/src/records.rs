//! The REST routes for managing patient records: export, erasure, merging and refiling.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpResponse, get, post};
use serde::Deserialize;
use tacho_access::{Error, Precondition};
use tacho_api::{Page, Recording, RecordingId, Subject, SubjectId};
use tacho_clinic::Clinic;
use tacho_clinic::records::dependent_reports::{self, Acknowledged};
use tacho_clinic::records::filing::{self, Destination, WhenCopy};
use tacho_clinic::records::{erasure, export};
use tacho_clinic::reports::SignedReport;
use tacho_transport::{Answer, Binary, Body, Caller, attachment, no_content};
use tokio_util::io::ReaderStream;
use utoipa::IntoParams;
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(export_subject)
        .service(erase_subject)
        .service(merge_subject)
        .service(refile_recording)
        .service(list_dependent_reports);
}

/// Export all that is held on a subject
///
/// For admins: their details, original files, beats, analyses, reports, events and audit entries.
#[utoipa::path(tag = "records", responses((status = 200, description = "A zip file",
    content_type = "application/zip", body = Binary)))]
#[get("/api/v1/subjects/{id}/export.zip")]
async fn export_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
) -> Answer<HttpResponse> {
    let file = export::zip(&clinic, &actor, *id).await?;
    let length = file.metadata().map_err(Error::from)?.len();
    let bytes = ReaderStream::with_capacity(tokio::fs::File::from_std(file), 1 << 18);
    Ok(attachment(&format!("subject-{id}.zip"), "application/zip")
        .no_chunking(length)
        .streaming(bytes))
}

/// Erase a subject
///
/// For admins. Their recordings, results and reports go too, for good. The audit trail keeps their id.
#[utoipa::path(tag = "records", params(Precondition), responses((status = 204, description = "Erased")))]
#[post("/api/v1/subjects/{id}/erase")]
async fn erase_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    query: Query<Precondition>,
) -> Answer<HttpResponse> {
    erasure::erase_subject(&clinic, &actor, *id, query.0).await?;
    Ok(no_content())
}

/// Merge a subject into another
///
/// The one in the body survives. It gains this one's recordings, identifiers and tags, and any detail
/// that it lacks.
#[utoipa::path(tag = "records", request_body = Destination,
    responses((status = 200, description = "The surviving subject", body = Subject)))]
#[post("/api/v1/subjects/{id}/merge")]
async fn merge_subject(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    body: Body<Destination>,
) -> Answer<Json<Subject>> {
    Ok(Json(
        filing::merge(&clinic, &actor, *id, body.0.subject_id).await?,
    ))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct Refiling {
    /// How many signed reports of other recordings you agree to withdraw. If it would be more, nothing
    /// is done and the answer is 409. The default is any number.
    dependent_reports: Option<usize>,
    /// The recording's version that you read. If it has changed since, the answer is 409.
    version: Option<i32>,
    when_known: Option<WhenCopy>,
}

/// Refile a recording that went to the wrong subject
///
/// Its results go with it, and its signed reports are withdrawn. An analysis that joined it with other
/// recordings is erased, and their signed reports that hold it are withdrawn too. Its `referral` and
/// `sleep` are dropped.
#[utoipa::path(tag = "records", params(Refiling), request_body = Destination,
    responses((status = 200, description = "The recording, under its new subject", body = Recording)))]
#[post("/api/v1/recordings/{id}/refile")]
async fn refile_recording(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<Refiling>,
    body: Body<Destination>,
) -> Answer<Json<Recording>> {
    let acknowledged = Acknowledged {
        dependent_reports: query.dependent_reports,
        version: query.version,
    };
    let when_copy = query.when_known.unwrap_or_default();
    Ok(Json(
        filing::refile(
            &clinic,
            &actor,
            *id,
            body.0.subject_id,
            &acknowledged,
            when_copy,
        )
        .await?,
    ))
}

/// List the reports that moving or erasing a recording would also withdraw
///
/// These are the signed reports of the subject's other recordings that hold an analysis which used this
/// one. The latest version of each is given, all on one page.
#[utoipa::path(tag = "records",
    responses((status = 200, description = "The reports", body = Page<SignedReport>)))]
#[get("/api/v1/recordings/{id}/dependent-reports")]
async fn list_dependent_reports(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
) -> Answer<Json<Page<SignedReport>>> {
    Ok(Json(dependent_reports::list(&clinic, &actor, *id).await?))
}
