//! The REST route of the audit trail.

use actix_web::{get, web};
use tacho_api::Page;
use tacho_clinic::Clinic;
use tacho_clinic::audit_trail::{self, AuditEntry, AuditSearch};
use tacho_transport::{Answer, Caller};

/// Search the audit trail
///
/// Newest first. For admins and auditors.
#[utoipa::path(tag = "audit", params(AuditSearch),
    responses((status = 200, description = "A page of entries", body = Page<AuditEntry>)))]
#[get("/api/v1/audit")]
pub async fn search_audit(
    clinic: web::Data<Clinic>,
    actor: Caller,
    query: web::Query<AuditSearch>,
) -> Answer<web::Json<Page<AuditEntry>>> {
    Ok(web::Json(
        audit_trail::search(&clinic, &actor, &query).await?,
    ))
}
