//! Reading again the recordings whose rhythm was not assessed. `assets/read-again.js` does the work.

use actix_web::get;
use actix_web::web::Data;
use maud::html;
use tacho_access::Permission;
use tacho_access::audit::AuditedAction;
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Caller};

use crate::layout::Page;

#[get("/admin/recordings")]
pub async fn show(clinic: Data<Clinic>, actor: Caller) -> Answer<Page> {
    let needed = Permission::Administer;
    AuditedAction::begin(&clinic.access, &actor, needed, "recording.search", None).await?;
    let content = html! {
        section.card {
            h2 { "Rhythm not assessed" }
            p.prose {
                "An earlier version of Tacho did not look for AF, pacing or pauses, so its results may include them. "
                "Reading a recording again makes a new revision that keeps the reviewers' edits, and runs the default "
                "panel. Earlier results and signed reports are kept. Leave this page open meanwhile; you can stop, and go on later."
            }
            p id="unassessed" role="status" {}
            div.row {
                button.primary id="read-all" type="button" disabled { "Read all again" }
                progress id="reading-all" aria-label="Recordings read again" hidden {}
                button id="stop-reading" type="button" hidden { "Stop" }
            }
            div.remarks id="unread" {}
        }
    };
    Ok(super::page(&actor, "Recordings", content).script("read-again.js"))
}
