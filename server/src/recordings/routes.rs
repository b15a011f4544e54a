//! The REST routes of recordings and their files.

use actix_multipart::Multipart;
use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpRequest, HttpResponse, delete, get, patch, post};
use tacho_api::{Page, Recording, RecordingId, SubjectId};
use tacho_beats::{Correction, Rhythm};
use tacho_recording::{ContentKind, Unit};
use utoipa::ToSchema;
use utoipa_actix_web::service_config::ServiceConfig;

use super::ingest::{self, Ingested, Upload};
use super::multipart::Form;
use super::{RecordingChange, RecordingSearch, files};
use crate::app::App;
use crate::auth::Actor;
use crate::error::Result;
use crate::http::{Binary, Body, attachment, created, no_content};
use crate::paging::PageQuery;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(upload_recording)
        .service(list_subject_recordings)
        .service(list_recordings);
    routes
        .service(get_recording)
        .service(update_recording)
        .service(delete_recording);
    routes.service(download_file);
}

/// The parts of an upload. Reading options that are left out are detected.
#[derive(ToSchema)]
#[expect(
    dead_code,
    reason = "describes the form that `Upload::from_form` reads"
)]
struct UploadForm {
    /// Repeat it for the files of one record, such as a WFDB header and its signal.
    file: Vec<Binary>,
    #[schema(example = "Holter, day 1", nullable = false)]
    label: Option<String>,
    #[schema(nullable = false)]
    unit: Option<Unit>,
    /// A column's heading, or its number counted from one.
    #[schema(nullable = false)]
    column: Option<String>,
    #[schema(nullable = false)]
    kind: Option<ContentKind>,
    /// The sampling rate of a waveform or of sample indices.
    #[schema(nullable = false)]
    rate_hz: Option<f64>,
    /// A lead's label, or its number counted from one.
    #[schema(nullable = false)]
    channel: Option<String>,
    #[schema(nullable = false)]
    correction: Option<Correction>,
    #[schema(nullable = false)]
    rhythm: Option<Rhythm>,
    /// Marks generated data.
    #[schema(nullable = false)]
    synthetic: Option<bool>,
}

/// Upload a recording
///
/// The format is told from the content. Sending the same files again gives the same recording; with
/// other reading options, correction or rhythm, it gets a new beat revision, and with none it stays
/// as it is. A file that cannot be read stores nothing.
#[utoipa::path(tag = "recordings",
    request_body(content = UploadForm, content_type = "multipart/form-data"),
    responses(
        (status = 201, description = "The new recording", body = Recording),
        (status = 200, description = "The subject had these files already", body = Recording)))]
#[post("/api/v1/subjects/{id}/recordings")]
async fn upload_recording(
    app: Data<App>,
    actor: Actor,
    id: Path<SubjectId>,
    request: HttpRequest,
    body: Multipart,
) -> Result<HttpResponse> {
    let receive = async {
        Upload::from_form(Form::receive(&app, &request, body, app.config.upload_bytes()).await?)
    };
    Ok(match ingest::upload(&app, &actor, *id, receive).await? {
        Ingested {
            recording,
            created: true,
        } => created(recording),
        Ingested {
            recording,
            created: false,
        } => HttpResponse::Ok().json(recording),
    })
}

/// List a subject's recordings
///
/// Newest first.
#[utoipa::path(tag = "recordings", params(PageQuery),
    responses((status = 200, description = "A page of recordings", body = Page<Recording>)))]
#[get("/api/v1/subjects/{id}/recordings")]
async fn list_subject_recordings(
    app: Data<App>,
    actor: Actor,
    id: Path<SubjectId>,
    query: Query<PageQuery>,
) -> Result<Json<Page<Recording>>> {
    let PageQuery { cursor, limit } = query.0;
    let search = RecordingSearch {
        subject_id: Some(*id),
        tag: None,
        cursor,
        limit,
    };
    super::search(&app, &actor, &search).await.map(Json)
}

/// List recordings
///
/// Newest first.
#[utoipa::path(tag = "recordings", params(RecordingSearch),
    responses((status = 200, description = "A page of recordings", body = Page<Recording>)))]
#[get("/api/v1/recordings")]
async fn list_recordings(
    app: Data<App>,
    actor: Actor,
    query: Query<RecordingSearch>,
) -> Result<Json<Page<Recording>>> {
    super::search(&app, &actor, &query).await.map(Json)
}

/// Read a recording
#[utoipa::path(tag = "recordings",
    responses((status = 200, description = "The recording", body = Recording)))]
#[get("/api/v1/recordings/{id}")]
async fn get_recording(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
) -> Result<Json<Recording>> {
    super::get(&app, &actor, *id).await.map(Json)
}

/// Change a recording's label or start
#[utoipa::path(tag = "recordings", request_body = RecordingChange,
    responses((status = 200, description = "The changed recording", body = Recording)))]
#[patch("/api/v1/recordings/{id}")]
async fn update_recording(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    body: Body<RecordingChange>,
) -> Result<Json<Recording>> {
    super::update(&app, &actor, *id, &body.0).await.map(Json)
}

/// Erase a recording
///
/// For admins. Its files and every analysis that used it go too.
#[utoipa::path(tag = "recordings", responses((status = 204, description = "Erased")))]
#[delete("/api/v1/recordings/{id}")]
async fn delete_recording(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
) -> Result<HttpResponse> {
    super::delete(&app, &actor, *id).await.map(no_content)
}

/// Download an original file
#[utoipa::path(tag = "recordings", responses((status = 200, description = "The bytes as they were sent",
    content_type = "application/octet-stream", body = Binary)))]
#[get("/api/v1/recordings/{id}/files/{index}")]
async fn download_file(
    app: Data<App>,
    actor: Actor,
    path: Path<(RecordingId, u32)>,
) -> Result<HttpResponse> {
    let (file, bytes) = files::download(&app, &actor, path.0, path.1).await?;
    Ok(attachment(&file.name, "application/octet-stream")
        .no_chunking(file.bytes as u64)
        .streaming(bytes))
}
