//! OpenID Connect: the hospital's provider signs people in, and its groups give their role and units.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use reqwest::Url;
use tacho_store::{Error, Result};
use uuid::Uuid;

use crate::accounts::provider_users;
use crate::audit::AuditEvent;
use crate::settings::OidcSettings;
use crate::tokens::fingerprint;
use crate::{Access, Actor, Origin, identity_provider, sessions};

/// The actor behind an access token of the identity provider. `None` if `bearer` is not signed by
/// one of the provider's algorithms, or if `oidc.audience` is not set.
pub(crate) async fn actor(access: &Access, origin: &Origin, bearer: &str) -> Result<Option<Actor>> {
    let has_provider_algorithm = jsonwebtoken::decode_header(bearer)
        .is_ok_and(|header| identity_provider::ALGORITHMS.contains(&header.alg));
    let (Some(audience), true) = (&access.settings.oidc.audience, has_provider_algorithm) else {
        return Ok(None);
    };
    let claims = access
        .provider
        .verify(&access.settings.oidc, bearer, audience)
        .await?;
    provider_users::actor(access, origin, &claims, false)
        .await
        .map(Some)
}

/// One browser's sign-in by the authorization code flow with PKCE. The state, the nonce and the
/// code verifier all derive from one secret that the browser keeps, so the server stores nothing.
pub struct CodeFlow<'a> {
    pub secret: &'a str,
    pub redirect_uri: String,
}

impl CodeFlow<'_> {
    fn derived(&self, purpose: &str) -> String {
        URL_SAFE_NO_PAD.encode(fingerprint(&format!("{purpose}:{}", self.secret)))
    }

    /// The provider's URL to which the browser is redirected.
    pub async fn start(&self, access: &Access) -> Result<Url> {
        let settings = &access.settings.oidc;
        let client_id = client_id(settings)?;
        let mut url = access.provider.authorization_endpoint(settings).await?;
        url.query_pairs_mut().extend_pairs([
            ("response_type", "code"),
            ("client_id", client_id),
            ("redirect_uri", self.redirect_uri.as_str()),
            ("scope", settings.scopes.as_str()),
            ("state", &self.derived("state")),
            ("nonce", &self.derived("nonce")),
            (
                "code_challenge",
                &URL_SAFE_NO_PAD.encode(fingerprint(&self.derived("verifier"))),
            ),
            ("code_challenge_method", "S256"),
        ]);
        Ok(url)
    }

    /// Trades the code that the browser brought back for a session.
    pub async fn finish(
        &self,
        access: &Access,
        origin: &Origin,
        state: &str,
        code: Option<&str>,
    ) -> Result<Uuid> {
        let event = AuditEvent::new(origin, "session.create");
        let user = match self.verify_sign_in(access, origin, state, code).await {
            Ok(actor) => actor.id,
            Err(error) => return Err(event.refuse(access, error).await),
        };
        let mut transaction = access.db.begin().await?;
        let session = sessions::start(access, &mut transaction, event, user).await?;
        transaction.commit().await?;
        Ok(session)
    }

    async fn verify_sign_in(
        &self,
        access: &Access,
        origin: &Origin,
        state: &str,
        code: Option<&str>,
    ) -> Result<Actor> {
        let settings = &access.settings.oidc;
        let client_id = client_id(settings)?;
        if self.secret.is_empty() || state != self.derived("state") {
            return Err(Error::unauthenticated(
                "this sign-in did not begin in this browser, or took too long; try again",
            ));
        }
        let code = code
            .ok_or_else(|| Error::unauthenticated("the identity provider did not sign you in"))?;
        let form = [
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", self.redirect_uri.as_str()),
            ("code_verifier", &self.derived("verifier")),
        ];
        let id_token = access.provider.id_token(settings, client_id, &form).await?;
        let claims = access
            .provider
            .verify(settings, &id_token, client_id)
            .await?;
        if claims["nonce"] != self.derived("nonce")
            || claims.get("azp").is_some_and(|party| party != client_id)
        {
            return Err(Error::unauthenticated("the token is not for this sign-in"));
        }
        provider_users::actor(access, origin, &claims, true).await
    }
}

fn client_id(settings: &OidcSettings) -> Result<&str> {
    settings
        .client_id
        .as_deref()
        .ok_or_else(|| Error::not_found("identity provider"))
}
