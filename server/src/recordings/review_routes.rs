//! The REST routes for looking at a recording's beats and changing them.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{HttpResponse, get, post};
use tacho_api::{BeatRevision, Page, Recording, RecordingId};
use tacho_beats::Change;
use utoipa_actix_web::service_config::ServiceConfig;

use super::beat_table;
use super::display::{self, RevisionChoice, RevisionPage, Stretch, Tachogram};
use super::edits::{self, EditInForce};
use super::event_list::{self, EventPage, EventSearch};
use super::read_again::{self, ReadAgain, ReadAgainOutcome, Unassessed};
use super::revisions::{self, NewRevision};
use super::strip::{self, EcgStretch, EcgStrip};
use super::templates::{self, Templates};
use crate::app::App;
use crate::auth::Actor;
use crate::error::Result;
use crate::http::{Body, CSV, attachment, created};
use crate::paging::PageQuery;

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
#[utoipa::path(tag = "review", params(Stretch),
    responses((status = 200, description = "Corrected intervals, changes, gaps and spans", body = Tachogram)))]
#[get("/api/v1/recordings/{id}/tachogram")]
async fn get_tachogram(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<Stretch>,
) -> Result<Json<Tachogram>> {
    display::tachogram(&app, &actor, *id, &query)
        .await
        .map(Json)
}

/// Read a stretch of the ECG
///
/// A recording without a waveform answers 404.
#[utoipa::path(tag = "review", params(EcgStretch),
    responses((status = 200, description = "The leads, with their beats and spans", body = EcgStrip)))]
#[get("/api/v1/recordings/{id}/ecg")]
async fn get_ecg(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<EcgStretch>,
) -> Result<Json<EcgStrip>> {
    strip::get(&app, &actor, *id, &query).await.map(Json)
}

/// Read the templates
///
/// The beats grouped by shape, with examples to overlay. A recording without a waveform answers 404.
#[utoipa::path(tag = "review", params(RevisionChoice),
    responses((status = 200, description = "The templates, the commonest first", body = Templates)))]
#[get("/api/v1/recordings/{id}/templates")]
async fn get_templates(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<RevisionChoice>,
) -> Result<Json<Templates>> {
    let templates = templates::get(&app, &actor, *id, query.revision);
    templates.await.map(Json)
}

/// List a recording's events
///
/// Episodes, runs, pauses, the fastest and the slowest minute, and single beats.
#[utoipa::path(tag = "review", params(EventSearch),
    responses((status = 200, description = "A page of events", body = EventPage)))]
#[get("/api/v1/recordings/{id}/events")]
async fn list_rhythm_events(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<EventSearch>,
) -> Result<Json<EventPage>> {
    event_list::list(&app, &actor, *id, &query).await.map(Json)
}

/// Export every beat as CSV
#[utoipa::path(tag = "review", params(RevisionChoice), responses((status = 200,
    description = "A row for each beat: its time, its interval as read and as corrected, its class and its spans",
    content_type = "text/csv", body = String)))]
#[get("/api/v1/recordings/{id}/beats.csv")]
async fn export_beats(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<RevisionChoice>,
) -> Result<HttpResponse> {
    let table = beat_table::get(&app, &actor, *id, query.revision).await?;
    Ok(attachment(&format!("beats-{id}.csv"), CSV).body(table))
}

/// List the edits in force
///
/// The last first.
#[utoipa::path(tag = "review", params(RevisionPage),
    responses((status = 200, description = "A page of edits, with who made each and when", body = Page<EditInForce>)))]
#[get("/api/v1/recordings/{id}/edits")]
async fn list_edits(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<RevisionPage>,
) -> Result<Json<Page<EditInForce>>> {
    edits::list(&app, &actor, *id, &query).await.map(Json)
}

/// List the corrected beats
#[utoipa::path(tag = "review", params(RevisionPage),
    responses((status = 200, description = "A page of changes, in order of time", body = Page<Change>)))]
#[get("/api/v1/recordings/{id}/corrections")]
async fn list_corrections(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<RevisionPage>,
) -> Result<Json<Page<Change>>> {
    display::corrections(&app, &actor, *id, &query)
        .await
        .map(Json)
}

/// List beat revisions
///
/// Newest first. A page ends early once its revisions hold 50,000 edits together.
#[utoipa::path(tag = "review", params(PageQuery),
    responses((status = 200, description = "A page of revisions", body = Page<BeatRevision>)))]
#[get("/api/v1/recordings/{id}/revisions")]
async fn list_revisions(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    query: Query<PageQuery>,
) -> Result<Json<Page<BeatRevision>>> {
    revisions::list(&app, &actor, *id, &query).await.map(Json)
}

/// Edit beats or spans, undo, or read again
///
/// Makes a new revision. Earlier analyses keep theirs.
#[utoipa::path(tag = "review", request_body = NewRevision,
    responses((status = 201, description = "The recording, with its new revision", body = Recording)))]
#[post("/api/v1/recordings/{id}/revisions")]
async fn create_revision(
    app: Data<App>,
    actor: Actor,
    id: Path<RecordingId>,
    body: Body<NewRevision>,
) -> Result<HttpResponse> {
    revisions::create(&app, &actor, *id, &body.0)
        .await
        .map(created)
}

/// Count the recordings whose rhythm is not assessed
///
/// For admins.
#[utoipa::path(tag = "review",
    responses((status = 200, description = "How many there are in your units", body = Unassessed)))]
#[get("/api/v1/revisions/read-again")]
async fn count_unassessed(app: Data<App>, actor: Actor) -> Result<Json<Unassessed>> {
    read_again::count(&app, &actor).await.map(Json)
}

/// Read again some recordings whose rhythm is not assessed
///
/// For admins. Each gets a new revision that keeps its edits, and the default panel is queued. One
/// call works for a few seconds; repeat it with `next_cursor` until that is null.
#[utoipa::path(tag = "review", request_body = ReadAgain,
    responses((status = 200, description = "What this call did", body = ReadAgainOutcome)))]
#[post("/api/v1/revisions/read-again")]
async fn read_unassessed_again(
    app: Data<App>,
    actor: Actor,
    body: Body<ReadAgain>,
) -> Result<Json<ReadAgainOutcome>> {
    read_again::some(&app, &actor, &body.0).await.map(Json)
}
