//! The pages of administration. A new one needs a row in [`PAGES`], and a route in [`register`].

mod audit;
mod deliveries;
mod grants;
mod keys;
mod plugins;
mod queue;
mod recordings;
pub mod units;
mod users;

use actix_web::web::ServiceConfig;
use maud::{Markup, html};
use tacho_access::{Actor, Permission};

use crate::layout::{Page, tabs};

const PAGES: &[(&str, &str, Permission)] = &[
    ("Users", "/admin/users", Permission::Administer),
    ("Units", "/admin/units", Permission::Administer),
    ("API keys", "/admin/keys", Permission::Administer),
    ("Plugins", "/admin/plugins", Permission::Administer),
    ("Recordings", "/admin/recordings", Permission::Administer),
    ("Queue", "/admin/queue", Permission::Administer),
    ("Deliveries", "/admin/deliveries", Permission::Administer),
    ("Audit trail", "/admin/audit", Permission::Audit),
];

pub fn register(routes: &mut ServiceConfig) {
    routes.service((
        users::show,
        units::show,
        keys::show,
        plugins::show,
        recordings::show,
        queue::show,
        deliveries::show,
        audit::show,
    ));
}

fn open_to(actor: &Actor) -> Vec<(&'static str, &'static str)> {
    let open = PAGES
        .iter()
        .filter(|(.., permission)| actor.may(*permission));
    open.map(|&(name, path, _)| (name, path)).collect()
}

/// The first of these pages that the actor may open.
pub fn home(actor: &Actor) -> &'static str {
    open_to(actor).first().map_or("/", |(_, path)| path)
}

/// `name` is the page's in [`PAGES`]. `content` is brought up to date after each change.
fn page(actor: &Actor, name: &'static str, content: Markup) -> Page {
    let body = html! {
        div.banner { h1 { "Administration" } }
        (tabs("Administration", &open_to(actor), name))
        div id="secret" role="status" {}
        div id="administration" data-region { (content) }
    };
    Page::new(name, body)
}
