//! One's own account.

use actix_web::get;
use actix_web::web::Data;
use maud::html;
use tacho_clinic::Clinic;
use tacho_transport::Caller;

use crate::controls::{facts, field};
use crate::layout::Page;

#[get("/account")]
pub async fn show(clinic: Data<Clinic>, actor: Caller) -> Page {
    let body = html! {
        div.banner { h1 { "Your account" } }
        section.card.narrow {
            (facts([
                ("Name", html! { bdi { (actor.name) } }),
                ("Role", html! { (actor.role.as_str()) }),
                ("Signed out when idle for", html! { (clinic.access.settings.auth.idle_minutes) " min" }),
            ]))
            h2 { "Change your password" }
            form.stack method="post" data-call="POST /api/v1/auth/password"
                data-done="Your password is changed, and your other sessions have ended." {
                (field("Current password", html! {
                    input type="password" name="current_password" required autocomplete="current-password";
                }))
                (field("New password, of 12 or more characters", html! {
                    input type="password" name="new_password" required minlength="12" maxlength="256" autocomplete="new-password";
                }))
                div.row { button.primary { "Change password" } }
            }
        }
    };
    Page::new("Your account", body)
}
