//! A browser's session: its cookie, its CSRF token, and its end when nobody is there.

use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::header;
use actix_web::web::{Data, Json};
use actix_web::{HttpMessage, HttpRequest, HttpResponse, get, post};
use aws_lc_rs::constant_time::verify_slices_are_equal;
use serde::Serialize;
use tacho_access::audit::AuditEvent;
use tacho_access::tokens::fingerprint;
use tacho_access::{Actor, Error, Origin, Result, cookies, sessions};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Site};
use uuid::Uuid;

pub const DOOR: &str = "web";
const COOKIE: &str = "tacho_session";
/// The pages' scripts send it with every request. Another site can neither learn nor send it.
pub(super) const CSRF_HEADER: &str = "x-csrf-token";

/// What a page needs to know of the session that asked for it.
#[derive(Clone, Serialize)]
pub(super) struct Browser {
    #[serde(skip)]
    pub csrf_token: String,
    /// Until the session ends, if the person does nothing more.
    pub seconds_left: f64,
}

/// The answer that hands `session` to the browser, and sends it on to `next` if that is a path of
/// this server, or else to the worklist.
pub async fn enter(
    clinic: &Clinic,
    request: &HttpRequest,
    session: Uuid,
    next: Option<&str>,
) -> Result<HttpResponse> {
    let secret = cookies::issue(&clinic.access, session).await?;
    Ok(HttpResponse::SeeOther()
        .insert_header((header::LOCATION, own_path(next)))
        .cookie(cookie(request, secret))
        .finish())
}

/// `path`, unless a browser could take it for another site's.
pub(super) fn own_path(path: Option<&str>) -> &str {
    let plain = |c: char| c.is_ascii_graphic() && c != '\\';
    path.filter(|path| path.starts_with('/') && !path.starts_with("//") && path.chars().all(plain))
        .unwrap_or("/")
}

/// It has no expiry, so it ends with the browser. `Lax` lets links from other systems work.
pub(super) fn cookie(request: &HttpRequest, secret: String) -> Cookie<'static> {
    // A proxy that nobody configured shows in the headers. A client that lies in them only locks itself out.
    let origin = request.headers().get(header::ORIGIN);
    let secure = Site::of(request).https()
        || request.connection_info().scheme() == "https"
        || origin.is_some_and(|origin| origin.as_bytes().starts_with(b"https:"));
    Cookie::build(COOKIE, secret)
        .path("/")
        .http_only(true)
        .same_site(SameSite::Lax)
        .secure(secure)
        .finish()
}

pub(super) fn has_cookie(request: &HttpRequest) -> bool {
    secret(request).is_some()
}

fn secret(request: &HttpRequest) -> Option<&str> {
    cookie_value(request, COOKIE)
}

/// Read by hand, because the library drops every cookie when another site on the domain sets a
/// malformed one.
pub(super) fn cookie_value<'a>(request: &'a HttpRequest, name: &str) -> Option<&'a str> {
    let headers = request.headers().get_all(header::COOKIE);
    headers
        .flat_map(|header| header.as_bytes().split(|&byte| byte == b';'))
        .filter_map(|pair| std::str::from_utf8(pair).ok())
        .find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))
}

/// Whose cookie the request has. A request that would change something is taken to have none unless
/// it also has the CSRF token. Opening a page counts as activity; a script's request does not.
pub async fn identify(request: &HttpRequest, origin: &Origin) -> Result<Option<Actor>> {
    let given_token = request.headers().get(CSRF_HEADER);
    let ignored = request.headers().contains_key(header::AUTHORIZATION)
        || request.path().starts_with("/assets/")
        || given_token.is_none() && !request.method().is_safe();
    let (Some(secret), Some(clinic), false) =
        (secret(request), request.app_data::<Data<Clinic>>(), ignored)
    else {
        return Ok(None);
    };
    let origin = Origin {
        door: DOOR,
        ..origin.clone()
    };
    let csrf_token = hex::encode(fingerprint(&format!("csrf:{secret}")));
    if given_token.is_some_and(|given| {
        verify_slices_are_equal(given.as_bytes(), csrf_token.as_bytes()).is_err()
    }) {
        let error = Error::forbidden("this page belongs to an earlier session; reload it")
            .coded("earlier-session");
        return Err(AuditEvent::new(&origin, "authenticate")
            .refuse(&clinic.access, error)
            .await);
    }
    let Some((session, seconds_left)) =
        cookies::touch(&clinic.access, secret, given_token.is_none()).await?
    else {
        return Ok(None);
    };
    let actor = sessions::resume(&clinic.access, origin, session).await?;
    if actor.is_some() {
        request.extensions_mut().insert(Browser {
            csrf_token,
            seconds_left,
        });
    }
    Ok(actor)
}

pub(super) fn browser(request: &HttpRequest) -> Result<Browser> {
    let browser = request.extensions().get().cloned();
    browser.ok_or_else(|| Error::unauthenticated("sign in first"))
}

#[get("/session")]
pub(super) async fn time_left(request: HttpRequest) -> Answer<Json<Browser>> {
    Ok(Json(browser(&request)?))
}

/// A page reports that a key was pressed or the pointer used.
#[post("/session")]
pub(super) async fn note_activity(
    clinic: Data<Clinic>,
    request: HttpRequest,
) -> Answer<Json<Browser>> {
    let browser = browser(&request)?;
    let touched =
        cookies::touch(&clinic.access, secret(&request).unwrap_or_default(), true).await?;
    let seconds_left = touched.map_or(0.0, |(_, seconds_left)| seconds_left);
    Ok(Json(Browser {
        seconds_left,
        ..browser
    }))
}

#[cfg(test)]
mod tests {
    use super::own_path;

    #[test]
    fn only_paths_of_this_server_are_followed() {
        assert_eq!(own_path(Some("/recordings/1?x=2")), "/recordings/1?x=2");
        for path in [
            "//example.org",
            "/\\example.org",
            "/\t/example.org",
            "https://example.org",
            "",
        ] {
            assert_eq!(own_path(Some(path)), "/");
        }
    }
}
