//! What happens to every request: it gets an id, is authenticated where it must be, and is logged.

use std::net::IpAddr;
use std::time::Instant;

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::header::{self, HeaderName, HeaderValue};
use actix_web::middleware::Next;
use actix_web::{HttpMessage, web};
use tacho_access::Origin;
use tacho_access::audit::AuditEvent;
use tacho_clinic::Clinic;
use tacho_rest::health;
use tacho_store::{Error, Result};
use tacho_transport::{Refusal, Site, bearer_actor};
use tracing::Instrument;

/// Everything else under `/api/` needs a token, so a new route is closed unless it is listed here.
const PUBLIC: [&str; 3] = [
    "/api/v1/openapi.json",
    "/api/v1/auth/sign-in",
    "/api/v1/auth/refresh",
];
const LONGEST_IDEMPOTENCY_KEY: usize = 200;

pub async fn handle_request(
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> actix_web::Result<ServiceResponse<BoxBody>> {
    let started = Instant::now();
    let clinic = request.app_data::<web::Data<Clinic>>().cloned();
    let clinic = clinic.ok_or_else(|| Refusal(Error::internal("there is no clinic")))?;
    let site = Site::of(request.request());
    let client = peer(&request).map(|peer| site.proxy.client(peer, request.headers()));
    let origin = Origin::new("rest", client);
    let span = tracing::info_span!("request", id = %origin.request_id);
    let id = HeaderValue::from_str(&origin.request_id.to_string())?;
    let response = match identify(&clinic, &request, origin)
        .instrument(span.clone())
        .await
    {
        Ok(()) => next
            .call(request)
            .instrument(span.clone())
            .await?
            .map_into_boxed_body(),
        Err(error) => request.error_response(Refusal(error)),
    };
    let mut response = tacho_web::show_errors(response).await?;

    // The route's pattern is logged, never the URL: its query may hold a name.
    let route = response.request().match_pattern().unwrap_or_default();
    let (method, status) = (
        response.request().method().as_str(),
        response.status().as_u16(),
    );
    let ms = started.elapsed().as_millis() as u64;
    span.in_scope(|| tracing::info!(target: "tacho::requests", method, route, status, ms));
    clinic
        .metrics
        .request(method, &route, status, started.elapsed());

    let headers = response.headers_mut();
    headers.insert(HeaderName::from_static("x-request-id"), id);
    headers.insert(
        header::X_CONTENT_TYPE_OPTIONS,
        HeaderValue::from_static("nosniff"),
    );
    if !headers.contains_key(header::CACHE_CONTROL) {
        headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    }
    Ok(response)
}

fn peer(request: &ServiceRequest) -> Option<IpAddr> {
    request
        .peer_addr()
        .map(|address| address.ip().to_canonical())
}

async fn identify(clinic: &Clinic, request: &ServiceRequest, mut origin: Origin) -> Result<()> {
    let bypasses_proxy =
        peer(request).is_some_and(|peer| !Site::of(request.request()).admits(peer));
    if bypasses_proxy && !health::PATHS.contains(&request.path()) {
        return Err(Error::forbidden(
            "plain HTTP is served to the trusted proxy alone; use the https address",
        ));
    }
    if let Some(key) = request.headers().get("idempotency-key") {
        let key = key
            .to_str()
            .ok()
            .filter(|key| (1..=LONGEST_IDEMPOTENCY_KEY).contains(&key.len()));
        let fault =
            format!("an Idempotency-Key has 1 to {LONGEST_IDEMPOTENCY_KEY} ASCII characters");
        origin.idempotency_key = Some(key.ok_or_else(|| Error::malformed(fault))?.to_owned());
    }
    request.extensions_mut().insert(origin.clone());
    let mut actor = tacho_web::session::identify(request.request(), &origin).await?;
    let path = request.match_info().as_str();
    if actor.is_none() && path.starts_with("/api/") && !PUBLIC.contains(&path) {
        actor = Some(bearer_actor(&clinic.access, origin, request.request()).await?);
    }
    if let Some(actor) = actor {
        let event = AuditEvent::new(&actor.origin, "request").by(actor.id);
        event.count(&clinic.access).await?;
        request.extensions_mut().insert(actor);
    }
    Ok(())
}
