//! The web workspace: a front door for people.
//!
//! The server writes every page, from the operations that the REST API uses. A page's scripts make
//! changes by calling the REST routes with the session's cookie; `assets/forms.js` says how a form
//! or a button asks for that in its attributes. No URL or title holds a patient's identity.

mod account;
mod admin;
mod admin_pages;
mod analyse;
mod analysis;
mod analysis_list;
mod assets;
mod changes;
mod cohorts;
mod controls;
mod describe;
mod errors;
mod file_formats;
mod filing;
mod identity;
mod layout;
mod orders;
mod parameters;
mod picker;
mod progress;
mod recording;
mod recording_list;
mod refusals;
mod report;
mod results;
mod review;
mod rhythm;
mod search;
pub mod session;
mod sign_in;
mod signed_reports;
mod single_sign_on;
mod subject;
mod subject_form;
mod trend;
mod upload;
mod worklist;

use actix_web::web::ServiceConfig;
pub use errors::show_errors;

pub fn register(routes: &mut ServiceConfig) {
    routes.service((
        assets::serve,
        session::time_left,
        session::note_activity,
        progress::watch,
        progress::newest,
    ));
    routes.service((
        sign_in::show,
        sign_in::submit,
        sign_in::sign_out,
        account::show,
    ));
    routes.service((worklist::show, worklist::next::open, search::show));
    routes.service((
        worklist::expected::show,
        worklist::unmatched::list,
        worklist::unmatched::show,
    ));
    routes.service((upload::show, picker::candidates, upload::understood));
    routes.service((subject::show, recording::show, report::show));
    routes.service((
        analysis::show,
        analysis::run_again,
        recording::run_all_again,
        analyse::run_panel,
    ));
    cohorts::register(routes);
    routes.service((single_sign_on::leave, single_sign_on::come_back));
    admin::register(routes);
}
