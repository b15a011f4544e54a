//! Cohorts: their list, and what the pages of one cohort share.

mod compare;
mod export;
mod members;
mod runs;
mod sample;

use actix_web::get;
use actix_web::web::{Data, Query, ServiceConfig};
use maud::{Markup, html};
use serde::Deserialize;
use tacho_access::paging::PageQuery;
use tacho_clinic::{Clinic, cohorts};
use tacho_transport::{Answer, Caller};

use crate::controls::{given, next_page, query, table};
use crate::layout::{Page, tabs};

/// The pages of one cohort.
const PLACES: [(&str, &str); 3] = [
    ("Members", "members"),
    ("Analyses", "runs"),
    ("Export", "export"),
];
const PAGE_SIZE: Option<u32> = Some(200);

pub fn register(routes: &mut ServiceConfig) {
    routes.service((
        show,
        compare::compare,
        members::show,
        runs::list,
        runs::show,
        export::show,
    ));
}

#[derive(Deserialize)]
struct Named {
    tag: String,
}

fn path(place: &str, tag: &str) -> String {
    format!("/cohorts/{place}?{}", query(&[("tag", tag)]))
}

/// The cohort's name, and the links to its pages.
fn heading(tag: &str, current: &str) -> Markup {
    let paths = PLACES.map(|(name, place)| (name, path(place, tag)));
    let places = paths.each_ref().map(|(name, path)| (*name, path.as_str()));
    html! {
        div.banner { h1 { "Cohort " (given(tag)) } }
        (tabs("This cohort", &places, current))
    }
}

#[get("/cohorts")]
async fn show(clinic: Data<Clinic>, actor: Caller, query: Query<PageQuery>) -> Answer<Page> {
    let query = PageQuery {
        limit: PAGE_SIZE,
        ..query.0
    };
    let page = cohorts::list(&clinic, &actor, &query).await?;
    let choices = sample::Choices::load(&clinic, &actor, None).await?;
    let rows = html! {
        @for cohort in &page.items {
            tr {
                th scope="row" { a href=(path("members", &cohort.tag)) { (given(&cohort.tag)) } }
                td.figure { (cohort.subjects) }
                td.actions { @for (name, place) in PLACES { a.button href=(path(place, &cohort.tag)) { (name) } } }
            }
        }
    };
    let body = html! {
        div.banner { h1 { "Cohorts" } }
        @if page.items.is_empty() {
            p.card.empty { "There are no cohorts yet. To put a subject in one, open the subject and edit their details." }
        } @else {
            section.card {
                (table("Cohorts", &["Cohort", "#Subjects", "_Pages"], rows))
                (next_page("/cohorts?", page.next_cursor.as_deref()))
            }
            (compare::form(&page.items, &choices))
        }
    };
    Ok(Page::new("Cohorts", body))
}
