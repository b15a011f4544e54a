//! The pages of administration, and who may open each.

use tacho_access::{Actor, Permission};

const PAGES: &[(&str, &str, Permission)] = &[
    ("Users", "/admin/users", Permission::Administer),
    ("Units", "/admin/units", Permission::Administer),
    ("API keys", "/admin/keys", Permission::Administer),
    ("Site", "/admin/site", Permission::Administer),
    ("Plugins", "/admin/plugins", Permission::Administer),
    ("Recordings", "/admin/recordings", Permission::Administer),
    ("Queue", "/admin/queue", Permission::Administer),
    ("Deliveries", "/admin/deliveries", Permission::Administer),
    ("Audit trail", "/admin/audit", Permission::Audit),
];

/// The name and path of each page that the actor may open.
pub fn open_to(actor: &Actor) -> Vec<(&'static str, &'static str)> {
    let open = PAGES
        .iter()
        .filter(|(.., permission)| actor.may(*permission));
    open.map(|&(name, path, _)| (name, path)).collect()
}

/// The first of these pages that the actor may open.
pub fn home(actor: &Actor) -> &'static str {
    open_to(actor).first().map_or("/", |(_, path)| path)
}
