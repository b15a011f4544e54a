//! The REST routes of the worklist.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{get, patch};
use serde::Deserialize;
use tacho_access::Precondition;
use tacho_api::{
    Page, RecordingId, StaffMember, UnitId, Work, WorkChange, Worklist, WorklistSearch,
};
use tacho_clinic::{Clinic, worklist};
use tacho_transport::{Answer, Body, Caller};
use utoipa::IntoParams;
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes.service(list_work).service(list_assignees);
    routes.service(get_work).service(change_work);
}

/// List one stage of the worklist
///
/// With the counts of every stage. Recordings that are set aside are in none.
#[utoipa::path(tag = "worklist", params(WorklistSearch),
    responses((status = 200, description = "A page of the worklist", body = Worklist)))]
#[get("/api/v1/worklist")]
async fn list_work(
    clinic: Data<Clinic>,
    actor: Caller,
    search: Query<WorklistSearch>,
) -> Answer<Json<Worklist>> {
    Ok(Json(worklist::list(&clinic, &actor, &search).await?.0))
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct AssigneeSearch {
    /// The default is any of your units.
    unit_id: Option<UnitId>,
}

/// List the users who can be given work
///
/// Those who may write in the unit, by name, in one page of at most 2,000.
#[utoipa::path(tag = "worklist", params(AssigneeSearch),
    responses((status = 200, description = "The users", body = Page<StaffMember>)))]
#[get("/api/v1/worklist/assignees")]
async fn list_assignees(
    clinic: Data<Clinic>,
    actor: Caller,
    search: Query<AssigneeSearch>,
) -> Answer<Json<Page<StaffMember>>> {
    Ok(Json(Page {
        items: worklist::assignees(&clinic, &actor, search.unit_id).await?,
        next_cursor: None,
    }))
}

/// Read where a recording stands on the worklist
#[utoipa::path(tag = "worklist",
    responses((status = 200, description = "The work on the recording", body = Work)))]
#[get("/api/v1/recordings/{id}/work")]
async fn get_work(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
) -> Answer<Json<Work>> {
    Ok(Json(worklist::get(&clinic, &actor, *id).await?))
}

/// Assign a recording, or mark it as reviewed
///
/// A review holds until the beats change. Sign-off needs neither a review nor an assignment.
#[utoipa::path(tag = "worklist", params(Precondition), request_body = WorkChange,
    responses((status = 200, description = "The work on the recording", body = Work)))]
#[patch("/api/v1/recordings/{id}/work")]
async fn change_work(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
    precondition: Query<Precondition>,
    body: Body<WorkChange>,
) -> Answer<Json<Work>> {
    let changed = worklist::change(&clinic, &actor, *id, &body.0, *precondition);
    Ok(Json(changed.await?))
}
