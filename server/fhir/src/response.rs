//! A resource as an HTTP response.

use actix_web::http::header;
use actix_web::{HttpResponse, HttpResponseBuilder};

use crate::resource::Resource;

pub const MEDIA_TYPE: &str = "application/fhir+json; charset=utf-8";

/// Sends `resource`, with `ETag` and `Last-Modified` from its `meta`.
pub fn respond(mut response: HttpResponseBuilder, resource: Resource) -> HttpResponse {
    if let Some(version) = resource.version_id() {
        response.insert_header((header::ETAG, format!("W/\"{version}\"")));
    }
    let updated = resource.last_updated();
    if let Some(at) = updated.and_then(|at| chrono::DateTime::parse_from_rfc3339(at).ok()) {
        let at = std::time::SystemTime::from(at);
        response.insert_header(header::LastModified(at.into()));
    }
    response.content_type(MEDIA_TYPE).body(resource.into_body())
}
