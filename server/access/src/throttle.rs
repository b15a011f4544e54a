//! Slows the guessing of passwords, across every server of one database.

use std::net::IpAddr;

use sqlx::PgPool;
use tacho_store::{Error, Result, sql};

use crate::tokens::fingerprint;

const WINDOW_S: i32 = 300;
const PER_ACCOUNT: i32 = 5;
/// Higher than the limit per account, because a whole ward may share one address.
const PER_ADDRESS: i32 = 100;

/// One attempt to sign in with a password. It is counted before the password is checked, so that
/// simultaneous attempts cannot exceed the limit together.
pub struct PasswordAttempt {
    account: Vec<u8>,
    address: Vec<u8>,
}

impl PasswordAttempt {
    pub async fn count(db: &PgPool, username: &str, address: Option<IpAddr>) -> Result<Self> {
        let this = Self {
            account: account_key(username),
            address: fingerprint(&format!("address {address:?}")),
        };
        for (key, most) in [(&this.address, PER_ADDRESS), (&this.account, PER_ACCOUNT)] {
            let (attempts, age_s): (i32, i32) = sql::query_as(sql!(
                "INSERT INTO sign_in_attempts AS a (key, attempts) VALUES ($1, 1)
                 ON CONFLICT (key) DO UPDATE SET
                     attempts = CASE WHEN a.since < now() - $2 * interval '1 s'
                                     THEN 1 ELSE a.attempts + 1 END,
                     since = CASE WHEN a.since < now() - $2 * interval '1 s'
                                  THEN now() ELSE a.since END
                 RETURNING attempts, extract(epoch FROM now() - since)::integer"
            ))
            .bind(key)
            .bind(WINDOW_S)
            .fetch_one(db)
            .await?;
            if attempts > most {
                let wait_s = (WINDOW_S - age_s).max(1) as u64;
                let detail = format!("too many failed sign-ins; try again in {wait_s} s");
                return Err(Error::throttled(detail, wait_s));
            }
        }
        Ok(this)
    }

    /// After a correct password, resets the account's count and takes this attempt off the
    /// address's count.
    pub async fn succeeded(self, db: &PgPool) -> Result<()> {
        sql::query(sql!(
            "UPDATE sign_in_attempts
             SET attempts = CASE WHEN key = $1 THEN 0 ELSE greatest(attempts - 1, 0) END
             WHERE key IN ($1, $2)"
        ))
        .bind(self.account)
        .bind(self.address)
        .execute(db)
        .await?;
        Ok(())
    }
}

/// Resets an account's count of attempts, so that its user can sign in at once after an admin has
/// set a new password.
pub async fn reset_account(db: impl sqlx::PgExecutor<'_>, username: &str) -> Result<()> {
    let forget = sql::query(sql!("DELETE FROM sign_in_attempts WHERE key = $1"));
    forget.bind(account_key(username)).execute(db).await?;
    Ok(())
}

fn account_key(username: &str) -> Vec<u8> {
    fingerprint(&format!("account {}", username.to_lowercase()))
}

pub(crate) async fn remove_expired(db: &PgPool) -> Result<()> {
    sql::query(sql!(
        "DELETE FROM sign_in_attempts WHERE since < now() - interval '1 hour'"
    ))
    .execute(db)
    .await?;
    Ok(())
}
