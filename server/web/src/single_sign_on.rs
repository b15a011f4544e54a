//! Signing in through the hospital's identity provider.

use actix_web::cookie::Cookie;
use actix_web::cookie::time::Duration;
use actix_web::web::{Data, Query, ReqData};
use actix_web::{HttpRequest, HttpResponse, get};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Deserialize;
use tacho_access::oidc::CodeFlow;
use tacho_access::tokens::random_secret;
use tacho_access::{Error, Origin};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, public_url};

use crate::layout::redirect;
use crate::{session, sign_in};

/// Holds the flow's secret, and the page to go on to.
const COOKIE: &str = "tacho_sign_in";

#[derive(Deserialize)]
struct Return {
    state: Option<String>,
    code: Option<String>,
}

fn flow<'a>(request: &HttpRequest, secret: &'a str) -> CodeFlow<'a> {
    CodeFlow {
        secret,
        redirect_uri: format!("{}/sign-in/sso/return", public_url(request)),
    }
}

fn cookie(request: &HttpRequest, value: String, minutes: i64) -> Cookie<'static> {
    let mut cookie = session::cookie(request, value);
    cookie.set_name(COOKIE);
    cookie.set_max_age(Duration::minutes(minutes));
    cookie
}

#[get("/sign-in/sso")]
pub async fn leave(
    clinic: Data<Clinic>,
    query: Query<sign_in::Destination>,
    request: HttpRequest,
) -> Answer<HttpResponse> {
    let (secret, next) = (random_secret(), session::own_path(query.next.as_deref()));
    let mut answer = match flow(&request, &secret).start(&clinic.access).await {
        Ok(provider) => redirect(provider.as_str()),
        Err(error) => return Ok(sign_in::refused(&clinic, &request, next, "", &error)),
    };
    let value = format!("{secret}.{}", URL_SAFE_NO_PAD.encode(next));
    answer
        .add_cookie(&cookie(&request, value, 10))
        .map_err(Error::internal)?;
    Ok(answer)
}

#[get("/sign-in/sso/return")]
pub async fn come_back(
    clinic: Data<Clinic>,
    origin: ReqData<Origin>,
    query: Query<Return>,
    request: HttpRequest,
) -> Answer<HttpResponse> {
    let (secret, next) = session::cookie_value(&request, COOKIE)
        .and_then(|value| value.split_once('.'))
        .unwrap_or_default();
    let next = URL_SAFE_NO_PAD
        .decode(next)
        .ok()
        .and_then(|next| String::from_utf8(next).ok());
    let origin = Origin {
        door: session::DOOR,
        ..origin.into_inner()
    };
    let (flow, state) = (
        flow(&request, secret),
        query.state.as_deref().unwrap_or_default(),
    );
    let mut answer = match flow
        .finish(&clinic.access, &origin, state, query.code.as_deref())
        .await
    {
        Ok(session) => session::enter(&clinic, &request, session, next.as_deref()).await?,
        Err(error) => sign_in::refused(
            &clinic,
            &request,
            session::own_path(next.as_deref()),
            "",
            &error,
        ),
    };
    answer
        .add_cookie(&cookie(&request, String::new(), 0))
        .map_err(Error::internal)?;
    Ok(answer)
}
