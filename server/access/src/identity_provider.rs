//! Talking to the identity provider: its discovery document, its keys and its token endpoint.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use jsonwebtoken::Algorithm::{self, ES256, ES384, PS256, PS384, PS512, RS256, RS384, RS512};
use reqwest::{RequestBuilder, Url};
use serde_json::Value;
use tacho_store::{Error, Result};
use tokio::sync::Mutex;

use crate::outbound;
use crate::public_keys::{self, Expected};
use crate::settings::{OidcSettings, secure_url};

pub const ALGORITHMS: [Algorithm; 8] = [RS256, RS384, RS512, PS256, PS384, PS512, ES256, ES384];
/// How long the provider's keys are cached. While the provider is reachable, a key that it has
/// withdrawn works for at most this long.
const CACHE_LIFE: Duration = Duration::from_secs(600);
/// How long the cached keys stay in use while the provider is unreachable.
const CACHE_LIFE_IN_OUTAGE: Duration = Duration::from_secs(24 * 3600);
/// The least time between two fetches, so that tokens with unknown keys cannot make Tacho flood the
/// provider.
const MIN_FETCH_INTERVAL: Duration = Duration::from_secs(5);
const MAX_ANSWER_BYTES: usize = 1 << 20;

/// A cache of the provider's discovery document and keys. They are fetched at first use, so Tacho
/// can start while the provider is down.
#[derive(Default)]
pub struct Provider {
    cached: std::sync::Mutex<Option<Arc<ProviderMetadata>>>,
    last_fetch: Mutex<Option<Instant>>,
}

struct ProviderMetadata {
    discovery: Value,
    keys: Value,
    at: Instant,
}

impl Provider {
    pub async fn verify(
        &self,
        settings: &OidcSettings,
        token: &str,
        audience: &str,
    ) -> Result<Value> {
        let header = jsonwebtoken::decode_header(token).ok();
        let has_key = |cached: &ProviderMetadata| {
            header
                .as_ref()
                .is_none_or(|header| public_keys::key_for(&cached.keys, header).is_some())
        };
        let metadata = self.metadata(settings, has_key).await?;
        let issuer = settings.issuer.as_deref().unwrap_or_default();
        public_keys::verify(
            token,
            &metadata.keys,
            &Expected {
                algorithms: &ALGORITHMS,
                issuer,
                audience,
            },
        )
    }

    pub async fn authorization_endpoint(&self, settings: &OidcSettings) -> Result<Url> {
        endpoint(
            &self.metadata(settings, |_| true).await?.discovery,
            "authorization_endpoint",
        )
        .map_err(unreachable)
    }

    pub async fn id_token(
        &self,
        settings: &OidcSettings,
        client_id: &str,
        form: &[(&str, &str)],
    ) -> Result<String> {
        let discovery = &self.metadata(settings, |_| true).await?.discovery;
        let mut request = outbound::client()
            .await?
            .post(endpoint(discovery, "token_endpoint").map_err(unreachable)?);
        let mut form = form.to_vec();
        let methods = discovery["token_endpoint_auth_methods_supported"].as_array();
        let offers = |method: &str| {
            methods.is_some_and(|methods| methods.iter().any(|offered| offered == method))
        };
        match &settings.client_secret {
            Some(secret) if offers("client_secret_post") => {
                form.extend([("client_id", client_id), ("client_secret", secret)])
            }
            Some(secret) => {
                // RFC 6749, section 2.3.1: the client id and the secret are form-encoded first.
                let encoded = |text: &str| {
                    form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>()
                };
                request = request.basic_auth(encoded(client_id), Some(encoded(secret)));
            }
            None => form.push(("client_id", client_id)),
        }
        let answer = json(request.form(&form)).await.map_err(unreachable)?;
        answer["id_token"]
            .as_str()
            .map(String::from)
            .ok_or_else(|| {
                tracing::warn!(error = %answer["error"], "the identity provider gave no ID token");
                Error::unauthenticated("the identity provider refused this sign-in; try again")
            })
    }

    /// The cached metadata. It is fetched again if it is older than [`CACHE_LIFE`] or fails
    /// `suffices`.
    async fn metadata(
        &self,
        settings: &OidcSettings,
        suffices: impl Fn(&ProviderMetadata) -> bool,
    ) -> Result<Arc<ProviderMetadata>> {
        let cached = |age| {
            self.cached
                .lock()
                .ok()?
                .clone()
                .filter(|cached| cached.at.elapsed() < age)
        };
        if let Some(cached) = cached(CACHE_LIFE).filter(|cached| suffices(cached)) {
            return Ok(cached);
        }
        let mut last_fetch = self.last_fetch.lock().await;
        if last_fetch.is_none_or(|at| at.elapsed() > MIN_FETCH_INTERVAL) {
            let fetched = fetch(settings).await;
            *last_fetch = Some(Instant::now());
            match (fetched, self.cached.lock()) {
                (Ok(metadata), Ok(mut cached)) => *cached = Some(Arc::new(metadata)),
                (fetched, _) => drop(fetched.map_err(unreachable)),
            }
        }
        cached(CACHE_LIFE_IN_OUTAGE).ok_or_else(|| Error::unavailable(OUT_OF_REACH))
    }
}

const OUT_OF_REACH: &str = "the identity provider is out of reach; the server's log has the cause";

fn unreachable(cause: anyhow::Error) -> Error {
    tracing::warn!("cannot use the identity provider: {cause:#}");
    Error::unavailable(OUT_OF_REACH)
}

async fn fetch(settings: &OidcSettings) -> anyhow::Result<ProviderMetadata> {
    let (issuer, client) = (
        settings.issuer.as_deref().unwrap_or_default(),
        outbound::client().await?,
    );
    let discovery = json(client.get(format!(
        "{}/.well-known/openid-configuration",
        issuer.trim_end_matches('/')
    )))
    .await?;
    ensure!(
        discovery["issuer"] == issuer,
        "it calls itself {}, which oidc.issuer must equal",
        discovery["issuer"]
    );
    let keys = json(client.get(endpoint(&discovery, "jwks_uri")?)).await?;
    ensure!(
        public_keys::usable(&keys).next().is_some(),
        "it lists no signing key"
    );
    Ok(ProviderMetadata {
        discovery,
        keys,
        at: Instant::now(),
    })
}

fn endpoint(discovery: &Value, name: &str) -> anyhow::Result<Url> {
    discovery[name]
        .as_str()
        .and_then(secure_url)
        .with_context(|| format!("its {name} is not an https URL"))
}

async fn json(request: RequestBuilder) -> anyhow::Result<Value> {
    let (mut answer, mut bytes) = (request.send().await?, Vec::new());
    while let Some(chunk) = answer.chunk().await? {
        bytes.extend_from_slice(&chunk);
        ensure!(
            bytes.len() <= MAX_ANSWER_BYTES,
            "its answer has more than 1 MiB"
        );
    }
    serde_json::from_slice(&bytes).with_context(|| {
        format!(
            "{} answered {}, and not in JSON",
            answer.url(),
            answer.status()
        )
    })
}
