//! Signing in with a password, and signing out.

use actix_web::http::{StatusCode, header};
use actix_web::web::{Data, Form, Query, ReqData};
use actix_web::{HttpRequest, HttpResponse, Responder, get, post};
use maud::html;
use serde::Deserialize;
use tacho_access::audit::AuditEvent;
use tacho_access::sessions::{self, Credentials};
use tacho_access::{Error, Origin, Result};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Caller};
use uuid::Uuid;

use crate::controls::{field, query};
use crate::layout::{Page, logo, redirect};
use crate::{describe, session};

#[derive(Deserialize)]
pub struct Destination {
    pub next: Option<String>,
}

#[derive(Deserialize)]
struct Entry {
    username: String,
    password: String,
    next: Option<String>,
}

#[get("/sign-in")]
pub async fn show(
    clinic: Data<Clinic>,
    actor: Option<Caller>,
    query: Query<Destination>,
    request: HttpRequest,
) -> HttpResponse {
    let next = session::own_path(query.next.as_deref());
    if actor.is_some() {
        return redirect(next);
    }
    let notice =
        session::has_cookie(&request).then_some("Your session has ended. Sign in to go on.");
    form(&clinic, next, "", notice).respond_to(&request)
}

#[post("/sign-in")]
pub async fn submit(
    clinic: Data<Clinic>,
    origin: ReqData<Origin>,
    entry: Form<Entry>,
    request: HttpRequest,
) -> HttpResponse {
    let Entry {
        username,
        password,
        next,
    } = entry.0;
    let origin = Origin {
        door: session::DOOR,
        ..origin.into_inner()
    };
    let credentials = Credentials {
        username: username.trim().to_owned(),
        password,
    };
    let entered = async {
        let session = open_session(&clinic, &origin, &request, &credentials).await?;
        session::enter(&clinic, &request, session, next.as_deref()).await
    };
    entered.await.unwrap_or_else(|error| {
        refused(
            &clinic,
            &request,
            session::own_path(next.as_deref()),
            &username,
            &error,
        )
    })
}

/// The form again, with the cause.
pub fn refused(
    clinic: &Clinic,
    request: &HttpRequest,
    next: &str,
    username: &str,
    error: &Error,
) -> HttpResponse {
    let page = form(
        clinic,
        next,
        username,
        Some(&describe::sentence(&error.problem.detail)),
    );
    // 401 would promise a challenge that a browser can answer.
    let status = match error.status() {
        StatusCode::UNAUTHORIZED => StatusCode::FORBIDDEN,
        other => other,
    };
    page.status(status).respond_to(request)
}

async fn open_session(
    clinic: &Clinic,
    origin: &Origin,
    request: &HttpRequest,
    credentials: &Credentials,
) -> Result<Uuid> {
    if from_another_site(request) {
        let error = Error::forbidden("another site sent this form; sign in here instead");
        let event = AuditEvent::new(origin, "session.create");
        return Err(event.refuse(&clinic.access, error).await);
    }
    sessions::sign_in_browser(&clinic.access, origin, credentials).await
}

/// The sign-in form has no CSRF token, as there is no session yet. So this relies on the headers in which
/// the browser names the request's origin. Over plain HTTP, it sends only `Origin`.
fn from_another_site(request: &HttpRequest) -> bool {
    let headers = request.headers();
    match (headers.get("sec-fetch-site"), headers.get(header::ORIGIN)) {
        (Some(site), _) => site != "same-origin" && site != "none",
        (None, Some(origin)) => {
            let host = origin
                .to_str()
                .ok()
                .and_then(|origin| origin.split_once("://"));
            host.is_none_or(|(_, host)| host != request.connection_info().host())
        }
        (None, None) => false,
    }
}

fn form(clinic: &Clinic, next: &str, username: &str, notice: Option<&str>) -> Page {
    let body = html! {
        section.card.entrance {
            h1 { (logo()) "Tacho" }
            p.muted { "Heart-rate variability, linear and nonlinear" }
            @if let Some(notice) = notice { p.problem role="alert" { (notice) } }
            @if clinic.access.settings.oidc.client_id.is_some() {
                p { a.button.primary href={ "/sign-in/sso?" (query(&[("next", next)])) } { "Sign in with your hospital account" } }
                p.muted { "Or with a password of Tacho's own:" }
            }
            form.stack method="post" action="/sign-in" {
                input type="hidden" name="next" value=(next);
                (field("User name", html! {
                    input name="username" value=(username) required autofocus autocomplete="username" autocapitalize="none";
                }))
                (field("Password", html! {
                    input type="password" name="password" required autocomplete="current-password";
                }))
                button.primary { "Sign in" }
            }
        }
    };
    Page::new("Sign in", body).script("signed-out.js")
}

#[post("/sign-out")]
pub async fn sign_out(
    clinic: Data<Clinic>,
    actor: Caller,
    request: HttpRequest,
) -> Answer<HttpResponse> {
    sessions::sign_out(&clinic.access, &actor).await?;
    let mut cookie = session::cookie(&request, String::new());
    cookie.make_removal();
    Ok(HttpResponse::NoContent().cookie(cookie).finish())
}
