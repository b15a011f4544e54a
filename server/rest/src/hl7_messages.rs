//! The REST routes of the HL7 outbox.

use actix_web::web::{Data, Json, Path, Query};
use actix_web::{get, post};
use tacho_api::Page;
use tacho_clinic::Clinic;
use tacho_clinic::outbox::{self, Message, MessageSearch};
use tacho_transport::{Answer, Caller};
use utoipa_actix_web::service_config::ServiceConfig;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(list_hl7_messages)
        .service(resend_hl7_message)
        .service(abandon_hl7_message);
}

/// List outgoing HL7 messages
///
/// Oldest first, which is the order that they go in.
#[utoipa::path(tag = "events", params(MessageSearch),
    responses((status = 200, description = "A page of messages", body = Page<Message>)))]
#[get("/api/v1/hl7-messages")]
async fn list_hl7_messages(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<MessageSearch>,
) -> Answer<Json<Page<Message>>> {
    Ok(Json(outbox::search(&clinic, &actor, &query).await?))
}

/// Send an HL7 message again
#[utoipa::path(tag = "events", responses((status = 200, description = "The waiting message", body = Message)))]
#[post("/api/v1/hl7-messages/{id}/resend")]
async fn resend_hl7_message(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<i64>,
) -> Answer<Json<Message>> {
    Ok(Json(outbox::resend(&clinic, &actor, *id).await?))
}

/// Set a waiting HL7 message aside
///
/// Those behind it can then go. It can be sent again later.
#[utoipa::path(tag = "events", responses((status = 200, description = "The failed message", body = Message)))]
#[post("/api/v1/hl7-messages/{id}/abandon")]
async fn abandon_hl7_message(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<i64>,
) -> Answer<Json<Message>> {
    Ok(Json(outbox::abandon(&clinic, &actor, *id).await?))
}
