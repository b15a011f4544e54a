//! Remembers the messages that other systems have sent, so that a repeat is not carried out again.
//!
//! Only hashes are kept.

use sqlx::{PgPool, Postgres, Transaction};
use tacho_store::{Result, sql};

use crate::Clinic;

pub enum Received {
    New(Receipt),
    Repeat,
    /// The sender has used this id for another message.
    IdInUse,
}

/// Holds off repeats of a message while it is carried out. Dropping it forgets the message.
pub struct Receipt(Transaction<'static, Postgres>);

impl Receipt {
    pub async fn store(self) -> Result<()> {
        Ok(self.0.commit().await?)
    }
}

/// `key` stands for the sender and the message's id, and `checksum` for its content.
pub async fn note(clinic: &Clinic, key: &[u8], checksum: &[u8]) -> Result<Received> {
    let mut transaction = clinic.db.begin().await?;
    // Senders' counters start over, so after a week an id may name another message.
    let free = sql::query(sql!(
        "DELETE FROM hl7_received WHERE key = $1 AND checksum <> $2 AND received_at < now() - interval '7 days'"
    ));
    let free = free.bind(key).bind(checksum);
    free.execute(&mut *transaction).await?;
    let noted = sql::query_as(sql!(
        "INSERT INTO hl7_received AS earlier (key, checksum) VALUES ($1, $2)
         ON CONFLICT (key) DO UPDATE SET key = earlier.key RETURNING xmax = 0, checksum = $2"
    ));
    let noted = noted.bind(key).bind(checksum).fetch_one(&mut *transaction);
    Ok(match noted.await? {
        (true, _) => Received::New(Receipt(transaction)),
        (false, true) => Received::Repeat,
        (false, false) => Received::IdInUse,
    })
}

pub(crate) async fn remove_expired(db: &PgPool) -> Result<()> {
    let old = sql::query(sql!(
        "DELETE FROM hl7_received WHERE received_at < now() - interval '1 year'"
    ));
    old.execute(db).await?;
    Ok(())
}
