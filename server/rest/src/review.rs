//! The REST routes for looking at a recording's beats and changing them.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpResponse, get, post};
use tacho_access::paging::PageQuery;
use tacho_api::{BeatRevision, Page, Recording, RecordingId};
use tacho_beats::Change;
use tacho_clinic::Clinic;
use tacho_clinic::read_again::{self, ReadAgain, ReadAgainOutcome, Unassessed};
use tacho_clinic::recordings::beat_table;
use tacho_clinic::recordings::display::{
    self, RevisionChoice, RevisionPage, Tachogram, TachogramStretch,
};
use tacho_clinic::recordings::edits::{self, EditInForce};
use tacho_clinic::recordings::event_list::{self, EventPage, EventSearch};
use tacho_clinic::recordings::revisions::{self, NewRevision};
use tacho_clinic::recordings::strip::{self, EcgStretch, EcgStrip};
use tacho_clinic::recordings::templates::{self, Templates};
use tacho_transport::{Answer, Body, CSV, Caller, attachment, created};
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(get_tachogram)
        .service(get_ecg)
        .service(get_templates)
        .service(list_rhythm_events)
        .service(list_corrections)
        .service(export_beats)
        .service(list_edits)
        .service(list_revisions)
        .service(create_revision)
        .service(count_unassessed)
        .service(read_unassessed_again);
}

/// Read a stretch of the tachogram
#[utoipa::path(tag = "review", params(TachogramStretch),
    responses((status = 200, description = "Corrected intervals, changes, gaps and spans", body = Tachogram)))]
#[get("/api/v1/recordings/{id}/tachogram")]
async fn get_tachogram(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<TachogramStretch>,
) -> Answer<Json<Tachogram>> {
    Ok(Json(
        display::tachogram(&clinic, &actor, *id, &query).await?,
    ))
}

/// Read a stretch of the ECG
///
/// A recording without a waveform answers 404.
#[utoipa::path(tag = "review", params(EcgStretch),
    responses((status = 200, description = "The leads, with their beats and spans", body = EcgStrip)))]
#[get("/api/v1/recordings/{id}/ecg")]
async fn get_ecg(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<EcgStretch>,
) -> Answer<Json<EcgStrip>> {
    Ok(Json(strip::get(&clinic, &actor, *id, &query).await?))
}

/// Read the templates
///
/// The beats grouped by shape, with examples to overlay. A recording without a waveform answers 404.
#[utoipa::path(tag = "review", params(RevisionChoice),
    responses((status = 200, description = "The templates, the commonest first", body = Templates)))]
#[get("/api/v1/recordings/{id}/templates")]
async fn get_templates(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<RevisionChoice>,
) -> Answer<Json<Templates>> {
    let templates = templates::get(&clinic, &actor, *id, query.revision);
    Ok(Json(templates.await?))
}

/// List a recording's events
///
/// Episodes, runs, pauses, the fastest and the slowest minute, and single beats.
#[utoipa::path(tag = "review", params(EventSearch),
    responses((status = 200, description = "A page of events", body = EventPage)))]
#[get("/api/v1/recordings/{id}/events")]
async fn list_rhythm_events(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<EventSearch>,
) -> Answer<Json<EventPage>> {
    Ok(Json(event_list::list(&clinic, &actor, *id, &query).await?))
}

/// Export every beat as CSV
#[utoipa::path(tag = "review", params(RevisionChoice), responses((status = 200,
    description = "A row for each beat: its time, its interval as read and as corrected, its class and its spans",
    content_type = "text/csv", body = String)))]
#[get("/api/v1/recordings/{id}/beats.csv")]
async fn export_beats(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<RevisionChoice>,
) -> Answer<HttpResponse> {
    let table = beat_table::get(&clinic, &actor, *id, query.revision).await?;
    Ok(attachment(&format!("beats-{id}.csv"), CSV).body(table))
}

/// List the edits in force
///
/// The last first.
#[utoipa::path(tag = "review", params(RevisionPage),
    responses((status = 200, description = "A page of edits, with who made each and when", body = Page<EditInForce>)))]
#[get("/api/v1/recordings/{id}/edits")]
async fn list_edits(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<RevisionPage>,
) -> Answer<Json<Page<EditInForce>>> {
    Ok(Json(edits::list(&clinic, &actor, *id, &query).await?))
}

/// List the corrected beats
#[utoipa::path(tag = "review", params(RevisionPage),
    responses((status = 200, description = "A page of changes, in order of time", body = Page<Change>)))]
#[get("/api/v1/recordings/{id}/corrections")]
async fn list_corrections(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<RevisionPage>,
) -> Answer<Json<Page<Change>>> {
    Ok(Json(
        display::corrections(&clinic, &actor, *id, &query).await?,
    ))
}

/// List beat revisions
///
/// Newest first. A page ends early once its revisions hold 50,000 edits together.
#[utoipa::path(tag = "review", params(PageQuery),
    responses((status = 200, description = "A page of revisions", body = Page<BeatRevision>)))]
#[get("/api/v1/recordings/{id}/revisions")]
async fn list_revisions(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    query: Query<PageQuery>,
) -> Answer<Json<Page<BeatRevision>>> {
    Ok(Json(revisions::list(&clinic, &actor, *id, &query).await?))
}

/// Edit beats or spans, undo, or read again
///
/// Makes a new revision. Earlier analyses keep theirs.
#[utoipa::path(tag = "review", request_body = NewRevision,
    responses((status = 201, description = "The recording, with its new revision", body = Recording)))]
#[post("/api/v1/recordings/{id}/revisions")]
async fn create_revision(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    body: Body<NewRevision>,
) -> Answer<HttpResponse> {
    Ok(created(
        revisions::create(&clinic, &actor, *id, &body.0).await?,
    ))
}

/// Count the recordings whose rhythm is not assessed
///
/// For admins.
#[utoipa::path(tag = "review",
    responses((status = 200, description = "How many there are in your units", body = Unassessed)))]
#[get("/api/v1/revisions/read-again")]
async fn count_unassessed(clinic: Data<Clinic>, actor: Caller) -> Answer<Json<Unassessed>> {
    Ok(Json(read_again::count(&clinic, &actor).await?))
}

/// Read again some recordings whose rhythm is not assessed
///
/// For admins. Each gets a new revision that keeps its edits, and the default panel is queued. One
/// call works for a few seconds; repeat it with `next_cursor` until that is null.
#[utoipa::path(tag = "review", request_body = ReadAgain,
    responses((status = 200, description = "What this call did", body = ReadAgainOutcome)))]
#[post("/api/v1/revisions/read-again")]
async fn read_unassessed_again(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<ReadAgain>,
) -> Answer<Json<ReadAgainOutcome>> {
    Ok(Json(read_again::some(&clinic, &actor, &body.0).await?))
}
