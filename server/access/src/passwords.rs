//! Password hashes: Argon2id with the crate's defaults, which are OWASP's.

use argon2::Argon2;
use argon2::password_hash::{PasswordHash, PasswordHasher, PasswordVerifier, SaltString};
use tacho_store::blocking::run_blocking;
use tacho_store::{Error, Result};

use crate::Access;

const SHORTEST: usize = 12;
const LONGEST: usize = 256;

/// 120 random bits.
pub fn generate() -> String {
    super::tokens::random_secret()[..20].to_owned()
}

pub async fn hash(access: &Access, password: &str) -> Result<String> {
    if !(SHORTEST..=LONGEST).contains(&password.chars().count()) {
        return Err(Error::invalid(format!(
            "a password has {SHORTEST} to {LONGEST} characters"
        )));
    }
    let password = password.to_owned();
    run_blocking(&access.hashers, move || hash_now(&password)).await?
}

/// Takes as long without a hash as with one, so that timing does not tell which accounts exist.
pub async fn verify(access: &Access, password: &str, hash: Option<String>) -> Result<bool> {
    let password = password.to_owned();
    run_blocking(&access.hashers, move || {
        let Some(hash) = hash else {
            return hash_now(&password).map(|_| false);
        };
        let hash = PasswordHash::new(&hash).map_err(Error::internal)?;
        Ok(Argon2::default()
            .verify_password(password.as_bytes(), &hash)
            .is_ok())
    })
    .await?
}

fn hash_now(password: &str) -> Result<String> {
    let salt = SaltString::encode_b64(&rand::random::<[u8; 16]>()).map_err(Error::internal)?;
    let hash = Argon2::default().hash_password(password.as_bytes(), &salt);
    Ok(hash.map_err(Error::internal)?.to_string())
}
