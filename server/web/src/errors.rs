//! Shows a refusal to a person: as a page if they opened a link, and reworded if a page's script asked.

use actix_web::body::{BoxBody, to_bytes};
use actix_web::dev::ServiceResponse;
use actix_web::http::{Method, StatusCode, header};
use actix_web::{HttpRequest, Responder};
use maud::html;
use tacho_api::Problem;

use crate::controls::query;
use crate::layout::{Page, redirect};
use crate::{describe, refusals, session};

/// Any other answer passes as it is.
pub async fn show_errors(response: ServiceResponse) -> actix_web::Result<ServiceResponse> {
    let kind = response.headers().get(header::CONTENT_TYPE);
    let request = response.request();
    let by_script = request.headers().contains_key(session::CSRF_HEADER);
    if kind.is_none_or(|kind| kind != "application/problem+json")
        || !(by_script || opened_by_a_person(request))
    {
        return Ok(response);
    }
    let (request, response) = response.into_parts();
    let status = response.status();
    let (head, body) = response.into_parts();
    let mut problem: Problem = serde_json::from_slice(&to_bytes(body).await.unwrap_or_default())?;
    problem.detail = refusals::words(&problem);
    let shown = if by_script {
        head.set_body(BoxBody::new(serde_json::to_string(&problem)?))
    } else if status == StatusCode::UNAUTHORIZED {
        let here = request
            .uri()
            .path_and_query()
            .map_or("/", |here| here.as_str());
        redirect(&format!("/sign-in?{}", query(&[("next", here)])))
    } else {
        page(status, &problem).respond_to(&request)
    };
    Ok(ServiceResponse::new(request, shown))
}

/// Some HTTP libraries ask for HTML by default, so the API answers with a page only to a browser that has signed in.
fn opened_by_a_person(request: &HttpRequest) -> bool {
    let headers = request.headers();
    let accepted = headers
        .get(header::ACCEPT)
        .and_then(|accepted| accepted.to_str().ok());
    request.method() == Method::GET
        && accepted.is_some_and(|accepted| accepted.contains("text/html"))
        && !headers.contains_key(header::AUTHORIZATION)
        && !request.path().starts_with("/fhir/")
        && (!request.path().starts_with("/api/") || session::has_cookie(request))
}

fn page(status: StatusCode, problem: &Problem) -> Page {
    let (title, advice) = match status {
        StatusCode::NOT_FOUND => (
            "Not found",
            "It may have been deleted, or belong to a unit that is not yours.",
        ),
        StatusCode::FORBIDDEN => ("Not allowed", "An administrator can change your role."),
        StatusCode::TOO_MANY_REQUESTS => {
            ("Too many requests", "Wait a moment, and reload the page.")
        }
        status if status.is_server_error() => (
            "The server cannot do this now",
            "If it lasts, tell your administrator.",
        ),
        _ => ("This cannot be done", "Go back, and try another way."),
    };
    let body = html! {
        section.card.entrance {
            h1 { (title) }
            p { (describe::sentence(&problem.detail)) " " (advice) }
            p { a href="/" { "Go to the start" } }
        }
    };
    Page::new(title, body).status(status)
}
