//! The pages of administration. A new one needs a row in [`crate::admin_pages`], and a route in [`register`].

mod audit;
mod deliveries;
mod grants;
mod keys;
mod plugins;
mod queue;
mod recordings;
mod site;
pub mod units;
mod users;

use actix_web::web::ServiceConfig;
use maud::{Markup, html};
use tacho_access::Actor;

use crate::admin_pages::open_to;
use crate::layout::{Page, tabs};

pub fn register(routes: &mut ServiceConfig) {
    routes.service((
        users::show,
        units::show,
        keys::show,
        site::show,
        plugins::show,
        recordings::show,
        queue::show,
        deliveries::show,
        audit::show,
        audit::look_up,
    ));
}

/// `name` is the page's in [`crate::admin_pages`]. `content` is brought up to date after each change.
fn page(actor: &Actor, name: &'static str, content: Markup) -> Page {
    let body = html! {
        div.banner { h1 { "Administration" } }
        (tabs("Administration", &open_to(actor), name))
        div id="secret" role="status" {}
        div id="administration" data-region { (content) }
    };
    Page::new(name, body)
}
