//! The REST routes of recordings and their files.

use actix_multipart::Multipart;
use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpRequest, HttpResponse, delete, get, patch, post};
use tacho_access::paging::PageQuery;
use tacho_access::{Precondition, Result};
use tacho_api::{Page, PinnedStrip, Recording, RecordingId, Referral, SubjectId};
use tacho_beats::{Correction, Rhythm};
use tacho_clinic::Clinic;
use tacho_clinic::recordings::{self, RecordingSearch, files};
use tacho_clinic::records::dependent_reports::Acknowledged;
use tacho_clinic::records::details::{self, RecordingChange, SleepDiary};
use tacho_clinic::records::{erasure, pins};
use tacho_clinic::upload::{self, Upload, WhenKnown};
use tacho_recording::{ContentKind, ReadOptions, Unit};
use tacho_transport::{Answer, Binary, Body, Caller, attachment, no_content};
use utoipa::ToSchema;
use utoipa_actix_web::service_config::ServiceConfig;

use crate::multipart::Form;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(upload_recording)
        .service(list_subject_recordings)
        .service(list_recordings);
    routes
        .service(get_recording)
        .service(update_recording)
        .service(delete_recording);
    routes.service(pin_strip).service(unpin_strip);
    routes.service(download_file);
}

/// The parts of an upload. Reading options that are left out are detected.
#[derive(ToSchema)]
#[expect(dead_code, reason = "describes the form that `read_form` reads")]
struct UploadForm {
    /// Repeat it for the files of one record, such as a WFDB header and its signal.
    file: Vec<Binary>,
    #[schema(example = "Holter, day 1", nullable = false)]
    label: Option<String>,
    #[schema(rename = "referral.order_number", max_length = 64, nullable = false)]
    order_number: Option<String>,
    #[schema(rename = "referral.requested_by", max_length = 200, nullable = false)]
    requested_by: Option<String>,
    #[schema(rename = "referral.indication", max_length = 500, nullable = false)]
    indication: Option<String>,
    #[schema(rename = "referral.medication", max_length = 500, nullable = false)]
    medication: Option<String>,
    /// When the subject fell asleep, by their diary, such as `23:00`.
    #[schema(rename = "sleep.from", nullable = false)]
    asleep_from: Option<String>,
    /// When they woke.
    #[schema(rename = "sleep.to", nullable = false)]
    asleep_to: Option<String>,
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
    /// Also queues the default panel, in the same transaction, unless the beats have results or
    /// analyses under way. If the queue has no room for it, nothing is stored and the answer is 429.
    #[schema(nullable = false)]
    analyse: Option<bool>,
    #[schema(nullable = false)]
    when_known: Option<WhenKnown>,
}

/// Upload a recording
///
/// The format is told from the content. Sending the same files again gives the same recording; with
/// other reading options, correction or rhythm, it gets a new beat revision, and with none it stays
/// as it is. `when_known` can make a second recording instead. A file that cannot be read stores nothing.
#[utoipa::path(tag = "recordings",
    request_body(content = UploadForm, content_type = "multipart/form-data"),
    responses(
        (status = 201, description = "The new recording", body = Recording,
            headers(("Analyses-Started" = usize, description = "How many analyses `analyse` has queued"))),
        (status = 200, description = "The subject had these files already", body = Recording,
            headers(("Analyses-Started" = usize, description = "How many analyses `analyse` has queued"))),
        (status = 409, description = "With `when_known=ask`: the subject has these files, read in another way")))]
#[post("/api/v1/subjects/{id}/recordings")]
async fn upload_recording(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    request: HttpRequest,
    body: Multipart,
) -> Answer<HttpResponse> {
    let receive = async {
        read_form(
            Form::receive(
                &clinic,
                &request,
                body,
                clinic.settings.limits.upload_bytes(),
            )
            .await?,
        )
    };
    let uploaded = upload::upload(&clinic, &actor, *id, receive).await?;
    let mut answer = match uploaded.created {
        true => HttpResponse::Created(),
        false => HttpResponse::Ok(),
    };
    answer.insert_header(("Analyses-Started", uploaded.analyses_started));
    Ok(answer.json(uploaded.recording))
}

/// List a subject's recordings
///
/// Newest first.
#[utoipa::path(tag = "recordings", params(PageQuery),
    responses((status = 200, description = "A page of recordings", body = Page<Recording>)))]
#[get("/api/v1/subjects/{id}/recordings")]
async fn list_subject_recordings(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    query: Query<PageQuery>,
) -> Answer<Json<Page<Recording>>> {
    let PageQuery { cursor, limit } = query.0;
    let search = RecordingSearch {
        subject_id: Some(*id),
        tag: None,
        cursor,
        limit,
    };
    Ok(Json(recordings::search(&clinic, &actor, &search).await?))
}

/// List recordings
///
/// Newest first.
#[utoipa::path(tag = "recordings", params(RecordingSearch),
    responses((status = 200, description = "A page of recordings", body = Page<Recording>)))]
#[get("/api/v1/recordings")]
async fn list_recordings(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<RecordingSearch>,
) -> Answer<Json<Page<Recording>>> {
    Ok(Json(recordings::search(&clinic, &actor, &query).await?))
}

/// Read a recording
#[utoipa::path(tag = "recordings",
    responses((status = 200, description = "The recording", body = Recording)))]
#[get("/api/v1/recordings/{id}")]
async fn get_recording(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
) -> Answer<Json<Recording>> {
    Ok(Json(recordings::get(&clinic, &actor, *id).await?))
}

/// Change a recording's details, or set it aside
#[utoipa::path(tag = "recordings", params(Precondition), request_body = RecordingChange,
    responses((status = 200, description = "The changed recording", body = Recording)))]
#[patch("/api/v1/recordings/{id}")]
async fn update_recording(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<Precondition>,
    body: Body<RecordingChange>,
) -> Answer<Json<Recording>> {
    Ok(Json(
        details::update(&clinic, &actor, *id, &body.0, query.0).await?,
    ))
}

/// Pin a strip for the report
///
/// A recording has at most 12. A place that is pinned already stays so, and takes a new caption.
#[utoipa::path(tag = "recordings", request_body = PinnedStrip,
    responses((status = 200, description = "The recording with its pins", body = Recording),
        (status = 409, description = "The recording has 12 pins already")))]
#[post("/api/v1/recordings/{id}/pinned-strips")]
async fn pin_strip(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    body: Body<PinnedStrip>,
) -> Answer<Json<Recording>> {
    Ok(Json(pins::add(&clinic, &actor, *id, &body.0).await?))
}

/// Remove a pinned strip
///
/// A place that is not pinned is no error.
#[utoipa::path(tag = "recordings",
    responses((status = 200, description = "The recording with its other pins", body = Recording)))]
#[delete("/api/v1/recordings/{id}/pinned-strips/{time_s}")]
async fn unpin_strip(
    clinic: Data<Clinic>,
    actor: Caller,
    path: Path<(RecordingId, f64)>,
) -> Answer<Json<Recording>> {
    Ok(Json(pins::remove(&clinic, &actor, path.0, path.1).await?))
}

/// Erase a recording
///
/// For admins. Its files and every analysis that used it go too. A signed report of another recording
/// that holds such an analysis is withdrawn.
#[utoipa::path(tag = "recordings", params(Acknowledged),
    responses((status = 204, description = "Erased")))]
#[delete("/api/v1/recordings/{id}")]
async fn delete_recording(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<Acknowledged>,
) -> Answer<HttpResponse> {
    erasure::erase_recording(&clinic, &actor, *id, &query).await?;
    Ok(no_content())
}

/// Download an original file
#[utoipa::path(tag = "recordings", responses((status = 200, description = "The bytes as they were sent",
    content_type = "application/octet-stream", body = Binary)))]
#[get("/api/v1/recordings/{id}/files/{index}")]
async fn download_file(
    clinic: Data<Clinic>,
    actor: Caller,
    path: Path<(RecordingId, u32)>,
) -> Answer<HttpResponse> {
    let (file, bytes) = files::download(&clinic, &actor, path.0, path.1).await?;
    Ok(attachment(&file.name, "application/octet-stream")
        .no_chunking(file.bytes as u64)
        .streaming(bytes))
}

fn read_form(mut form: Form) -> Result<Upload> {
    Ok(Upload {
        options: ReadOptions {
            unit: form.parse("unit")?,
            column: form.take("column"),
            kind: form.parse("kind")?,
            rate_hz: form.parse("rate_hz")?,
            channel: form.take("channel"),
        },
        correction: form.parse("correction")?,
        rhythm: form.parse("rhythm")?,
        label: form.take("label"),
        start: None,
        referral: Some(Referral {
            order_number: form.take("referral.order_number"),
            requested_by: form.take("referral.requested_by"),
            indication: form.take("referral.indication"),
            medication: form.take("referral.medication"),
        }),
        sleep: SleepDiary {
            from: form.parse("sleep.from")?,
            to: form.parse("sleep.to")?,
        },
        synthetic: form.parse("synthetic")?.unwrap_or_default(),
        analyse: form.parse("analyse")?.unwrap_or_default(),
        when_known: form.parse("when_known")?.unwrap_or_default(),
        files: form.into_files()?,
    })
}
