//! Password hashes: Argon2id with the crate's defaults, which are OWASP's.

use argon2::Argon2;
use argon2::password_hash::{PasswordHash, PasswordHasher, PasswordVerifier, SaltString};
use tacho_store::blocking::run_blocking;
use tacho_store::{Error, Result};

use crate::Access;

const MIN_CHARACTERS: usize = 12;
const MAX_CHARACTERS: usize = 256;

/// A new password of 120 random bits.
pub fn generate() -> String {
    super::tokens::random_secret()[..20].to_owned()
}

pub async fn hash(access: &Access, password: &str) -> Result<String> {
    if !(MIN_CHARACTERS..=MAX_CHARACTERS).contains(&password.chars().count()) {
        return Err(Error::invalid(format!(
            "a password has {MIN_CHARACTERS} to {MAX_CHARACTERS} characters"
        )));
    }
    let password = password.to_owned();
    run_blocking(&access.hashers, move || hash_blocking(&password)).await?
}

/// Checks `password` against `hash`. The check takes just as long when there is no hash, so that
/// its timing does not reveal which accounts exist.
pub async fn verify(access: &Access, password: &str, hash: Option<String>) -> Result<bool> {
    let password = password.to_owned();
    run_blocking(&access.hashers, move || {
        let Some(hash) = hash else {
            return hash_blocking(&password).map(|_| false);
        };
        let hash = PasswordHash::new(&hash).map_err(Error::internal)?;
        Ok(Argon2::default()
            .verify_password(password.as_bytes(), &hash)
            .is_ok())
    })
    .await?
}

fn hash_blocking(password: &str) -> Result<String> {
    let salt = SaltString::encode_b64(&rand::random::<[u8; 16]>()).map_err(Error::internal)?;
    let hash = Argon2::default().hash_password(password.as_bytes(), &salt);
    Ok(hash.map_err(Error::internal)?.to_string())
}
