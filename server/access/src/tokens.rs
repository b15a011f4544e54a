//! Access tokens, and the random secrets behind sessions and keys.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use chrono::{Duration, Utc};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use sqlx::PgPool;
use tacho_store::{Error, Result, sql};
use uuid::Uuid;

const ISSUER: &str = "tacho";

/// The key that signs access tokens. It is generated at the first start, and shared by every server
/// of one database.
pub struct SigningKey {
    encoding: EncodingKey,
    decoding: DecodingKey,
}

/// An access token names only a user and a session. The role and units are looked up at each
/// request, so a change to them takes effect at once.
#[derive(Serialize, Deserialize)]
struct Claims {
    iss: String,
    sub: Uuid,
    sid: Uuid,
    exp: i64,
}

impl SigningKey {
    pub async fn load(db: &PgPool) -> anyhow::Result<Self> {
        let key = shared_secret(db, "token-signing-key").await?;
        Ok(Self {
            encoding: EncodingKey::from_secret(&key)?,
            decoding: DecodingKey::from_secret(&key)?,
        })
    }

    pub fn sign(&self, user: Uuid, session: Uuid, life: Duration) -> Result<String> {
        let exp = (Utc::now() + life).timestamp();
        let claims = Claims {
            iss: ISSUER.into(),
            sub: user,
            sid: session,
            exp,
        };
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), &claims, &self.encoding)
            .map_err(Error::internal)
    }

    /// The session that `token` names, if we signed it and it has not expired.
    pub fn verify(&self, token: &str) -> Option<Uuid> {
        let mut validation = Validation::new(Algorithm::HS256);
        validation.set_issuer(&[ISSUER]);
        validation.leeway = 0;
        let decoded = jsonwebtoken::decode::<Claims>(token, &self.decoding, &validation);
        decoded.ok().map(|token| token.claims.sid)
    }
}

/// The installation's random secret of this name, which is generated at its first use.
pub async fn shared_secret(db: &PgPool, name: &str) -> Result<Vec<u8>> {
    sql::query(sql!(
        "INSERT INTO secrets (name, value) VALUES ($1, $2) ON CONFLICT DO NOTHING"
    ))
    .bind(name)
    .bind(rand::random::<[u8; 32]>())
    .execute(db)
    .await?;
    let stored = sql::query_scalar(sql!("SELECT value FROM secrets WHERE name = $1")).bind(name);
    Ok(stored.fetch_one(db).await?)
}

/// 256 random bits, as text that is safe in a header.
pub fn random_secret() -> String {
    URL_SAFE_NO_PAD.encode(rand::random::<[u8; 32]>())
}

/// The hash that is stored in place of a secret. Secrets are random, so a fast hash is enough.
pub fn fingerprint(secret: &str) -> Vec<u8> {
    Sha256::digest(secret).to_vec()
}
