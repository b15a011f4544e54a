//! Who sent a request.

use std::future::{Ready, ready};
use std::ops::Deref;

use actix_web::dev::Payload;
use actix_web::http::header;
use actix_web::{FromRequest, HttpMessage, HttpRequest};
use tacho_access::audit::AuditEvent;
use tacho_access::{Access, Actor, Error, Origin, Result, authentication};

use crate::{Refusal, scopes};

/// The actor that the server has authenticated, as a handler's argument. Without one, the answer is 401.
pub struct Caller(pub Actor);

impl Deref for Caller {
    type Target = Actor;

    fn deref(&self) -> &Actor {
        &self.0
    }
}

impl FromRequest for Caller {
    type Error = Refusal;
    type Future = Ready<crate::Answer<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let caller = request.extensions().get().cloned().map(Self);
        ready(caller.ok_or_else(|| Error::unauthenticated("sign in first").into()))
    }
}

/// The actor behind the request's bearer token. A SMART client is refused unless its scopes cover
/// the request.
pub async fn bearer_actor(access: &Access, origin: Origin, request: &HttpRequest) -> Result<Actor> {
    let actor = authentication::authenticate(access, origin, bearer(request)).await?;
    let (path, conditional) = (
        request.match_info().as_str(),
        request.headers().contains_key("if-none-exist"),
    );
    if let Some(Err(error)) = actor
        .scopes
        .as_ref()
        .map(|granted| scopes::check(granted, request.method(), path, conditional))
    {
        return Err(AuditEvent::new(&actor.origin, "authenticate")
            .by(actor.id)
            .refuse(access, error)
            .await);
    }
    Ok(actor)
}

pub fn bearer(request: &HttpRequest) -> Option<&str> {
    let (scheme, token) = request
        .headers()
        .get(header::AUTHORIZATION)?
        .to_str()
        .ok()?
        .split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}
