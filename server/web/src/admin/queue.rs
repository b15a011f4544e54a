//! The queue of analyses.

use actix_web::get;
use actix_web::web::Data;
use maud::html;
use tacho_access::Permission;
use tacho_access::audit::AuditedAction;
use tacho_api::Status;
use tacho_clinic::Clinic;
use tacho_clinic::analyses::progress::newest;
use tacho_transport::{Answer, Caller};

use crate::layout::Page;
use crate::{analysis_list, progress};

#[get("/admin/queue")]
pub async fn show(clinic: Data<Clinic>, actor: Caller) -> Answer<Page> {
    AuditedAction::begin(
        &clinic.access,
        &actor,
        Permission::Administer,
        "analysis.search",
        None,
    )
    .await?;
    // Read first, so that what comes in while the lists are read is not missed.
    let newest = newest(&clinic, &actor).await?.map(|id| id.to_string());
    let open =
        analysis_list::newest(&clinic, &actor, &[Status::Running, Status::Queued], 50).await?;
    let failed = analysis_list::newest(&clinic, &actor, &[Status::Failed], 20).await?;
    let content = html! {
        section.card data-newest-analysis=(newest.unwrap_or_default()) {
            div.heading {
                h2 { "Running and waiting" }
                @if let Some(open) = &open {
                    (progress::cancel_all(open.analyses.iter(), Some("Cancel every analysis in this list, whoever asked for it?")))
                }
            }
            @if !clinic.settings.worker.enabled {
                p.muted { "This server has no worker of its own: analyses wait for a " code { "tacho worker" } "." }
            }
            @if let Some(open) = &open { (open.table) } @else { p.empty { "The queue is empty." } }
        }
        section.card {
            h2 { "Latest failures" }
            @if let Some(failed) = &failed { (failed.table) } @else { p.empty { "No analysis has failed." } }
        }
    };
    Ok(super::page(&actor, "Queue", content))
}
