//! Makes the audit trail tamper-evident. Every few seconds the new entries get a seal: a hash over
//! those entries and the previous seal. Requests only insert their entries, and never wait for each
//! other.
//!
//! Someone who can write to the database can alter entries and compute new seals. But the new seals
//! will not match a [`Head`] that the operator has kept elsewhere.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use chrono::{DateTime, Utc};
use futures_util::TryStreamExt;
use serde::Serialize;
use sha2::{Digest, Sha256};
use sqlx::PgPool;
use tacho_store::sql;
use uuid::Uuid;

const SEAL_EVERY: Duration = Duration::from_secs(10);
/// With the default time to drain, this stays within what systemd and Compose grant a stop.
const LAST_SEAL_LIMIT: Duration = Duration::from_secs(10);
const LAST_SEAL_TRIES: usize = 3;
const MAX_ENTRIES_PER_SEAL: i64 = 5000;

/// The entries with ids above `$1` and up to `$2`, at most `$3` of them.
const ENTRIES: sql::Statement = sql!(
    "SELECT id, (extract(epoch FROM date_trunc('second', at))::bigint * 1000000
            + extract(microseconds FROM at)::bigint % 1000000) AS at_us,
        actor_id, action, refusal, target_id, subject_ids, door, address, request_id, changes
    FROM audit_entries WHERE ($1::bigint IS NULL OR id > $1) AND id <= $2 ORDER BY id LIMIT $3"
);

/// The fields of an entry that are hashed, as JSON. Stored seals depend on these names and their
/// order.
#[derive(Serialize, sqlx::FromRow)]
struct Entry {
    id: i64,
    at_us: i64,
    actor_id: Option<Uuid>,
    action: String,
    refusal: Option<String>,
    target_id: Option<Uuid>,
    subject_ids: Vec<Uuid>,
    door: String,
    address: Option<String>,
    request_id: Uuid,
    /// Left out when null, as in the entries that were sealed before there was such a column.
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<Vec<String>>,
}

/// A hash over the previous seal and the entries since, up to `last_entry`.
#[derive(sqlx::FromRow)]
struct Seal {
    number: i64,
    last_entry: i64,
    at: DateTime<Utc>,
    hash: Vec<u8>,
}

impl Seal {
    fn head(&self) -> Head {
        Head {
            number: self.number,
            hash: self.hash.clone(),
        }
    }
}

/// Computes a seal's hash, entry by entry.
struct SealHasher(Sha256);

impl SealHasher {
    fn after(before: Option<&Seal>) -> Self {
        Self(Sha256::new_with_prefix(
            before.map_or(&[0; 32][..], |seal| &seal.hash),
        ))
    }

    fn add(&mut self, entry: &Entry) -> Result<()> {
        self.0.update(serde_json::to_vec(entry)?);
        Ok(())
    }

    fn close(mut self, number: i64, last_entry: i64, at: DateTime<Utc>) -> Vec<u8> {
        for value in [number, last_entry, at.timestamp_micros()] {
            self.0.update(value.to_be_bytes());
        }
        self.0.finalize().to_vec()
    }
}

/// A seal's number and hash, written `NUMBER:HASH`. The hash depends on every entry up to that
/// seal.
#[derive(Clone, PartialEq)]
pub struct Head {
    number: i64,
    hash: Vec<u8>,
}

impl fmt::Display for Head {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.number, hex::encode(&self.hash))
    }
}

impl FromStr for Head {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (number, hash) = text.trim().split_once(':')?;
            let hash = hex::decode(hash).ok().filter(|hash| hash.len() == 32)?;
            Some(Self {
                number: number.parse().ok()?,
                hash,
            })
        };
        parse().ok_or("a head is NUMBER:HASH, as `tacho audit head` prints it")
    }
}

/// Seals the new entries at regular intervals, until the process ends.
pub async fn keep_sealing(db: PgPool) {
    loop {
        tokio::time::sleep(SEAL_EVERY).await;
        if let Err(error) = seal(&db).await {
            tracing::warn!("cannot seal the audit trail: {error:#}");
        }
    }
}

/// The last seal of a process. What cannot be sealed now is sealed by another server, or after the
/// next start.
pub async fn seal_at_exit(db: &PgPool) {
    // A connection dies with the HTTP thread that opened it, and the pool tests only those that have
    // been idle for a while. So a first try may well fail.
    let tries = async {
        for _ in 1..LAST_SEAL_TRIES {
            match seal(db).await {
                Ok(head) => return Ok(head),
                Err(error) => tracing::debug!("trying the last seal again: {error:#}"),
            }
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
        seal(db).await
    };
    let outcome = tokio::time::timeout(LAST_SEAL_LIMIT, tries).await;
    if let Err(error) = outcome.context("it took too long").flatten() {
        tracing::warn!("the newest audit entries stay unsealed until a server runs: {error:#}");
    }
}

/// Seals every entry written so far, and returns the newest seal's head. Any number of processes
/// may call this at once.
pub async fn seal(db: &PgPool) -> Result<Option<Head>> {
    let newest = newest_final_entry(db).await?;
    loop {
        let before = last_seal(db).await?;
        let entries = sql::query_as(ENTRIES).bind(before.as_ref().map(|seal| seal.last_entry));
        let entries: Vec<Entry> = entries
            .bind(newest)
            .bind(MAX_ENTRIES_PER_SEAL)
            .fetch_all(db)
            .await?;
        let Some(last) = entries.last() else {
            return Ok(before.as_ref().map(Seal::head));
        };
        let mut hasher = SealHasher::after(before.as_ref());
        entries.iter().try_for_each(|entry| hasher.add(entry))?;
        let number = before.map_or(1, |seal| seal.number + 1);
        let at = chrono::SubsecRound::trunc_subsecs(Utc::now(), 0);
        let head = Head {
            number,
            hash: hasher.close(number, last.id, at),
        };
        let insert = sql::query(sql!(
            "INSERT INTO audit_seals (number, last_entry, at, hash) VALUES ($1, $2, $3, $4)
             ON CONFLICT DO NOTHING"
        ));
        let insert = insert.bind(number).bind(last.id).bind(at).bind(&head.hash);
        if insert.execute(db).await?.rows_affected() == 1 {
            tracing::info!(target: "tacho::audit", %head, "sealed the audit trail");
        }
    }
}

async fn last_seal(db: &PgPool) -> Result<Option<Seal>> {
    let last = sql::query_as(sql!(
        "SELECT * FROM audit_seals ORDER BY number DESC LIMIT 1"
    ));
    Ok(last.fetch_optional(db).await?)
}

/// Returns the newest entry's id, after waiting until no entry with a lower id can still commit.
///
/// Entries can commit out of the order of their ids. But a transaction locks the table before it
/// takes an id, and holds the lock until it ends. So it is enough to wait for the transactions that
/// hold the lock now.
async fn newest_final_entry(db: &PgPool) -> Result<Option<i64>> {
    let newest = sql::query_scalar(sql!("SELECT max(id) FROM audit_entries"));
    let newest: Option<i64> = newest.fetch_one(db).await?;
    let mut awaited: Option<Vec<String>> = None;
    for _ in 0..1200 {
        let writers = sql::query_scalar(sql!(
            "SELECT virtualtransaction FROM pg_locks
             WHERE relation = 'audit_entries'::regclass AND mode = 'RowExclusiveLock'
               AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
               AND ($1::text[] IS NULL OR virtualtransaction = ANY($1))"
        ));
        let writers: Vec<String> = writers.bind(&awaited).fetch_all(db).await?;
        if writers.is_empty() {
            return Ok(newest);
        }
        awaited = Some(writers);
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
    bail!("a transaction that wrote to the audit trail has been open for a minute")
}

/// The summary of an audit trail whose entries all match their seals.
pub struct VerifiedTrail {
    pub sealed: i64,
    pub not_yet_sealed: i64,
    pub head: Option<Head>,
}

/// Recomputes every seal, and checks that each of the `kept` heads is one of them.
pub async fn verify(db: &PgPool, kept: &[Head]) -> Result<VerifiedTrail> {
    let last = last_seal(db).await?;
    let (count, last_entry) = last.map(|seal| (seal.number, seal.last_entry)).unzip();
    let mut seals = sql::query_as::<Seal>(sql!(
        "SELECT * FROM audit_seals WHERE number <= $1 ORDER BY number"
    ))
    .bind(count)
    .fetch(db);
    let mut entries = sql::query_as::<Entry>(ENTRIES)
        .bind(None::<i64>)
        .bind(last_entry)
        .bind(None::<i64>)
        .fetch(db);
    let unreadable = "an entry of the audit trail cannot be read";
    let mut next = entries.try_next().await.context(unreadable)?;
    let (mut before, mut sealed) = (None::<Seal>, 0);
    while let Some(seal) = seals.try_next().await? {
        let number = before.as_ref().map_or(1, |seal| seal.number + 1);
        ensure!(
            seal.number == number,
            "the audit trail was altered: seal {number} is missing"
        );
        let mut hasher = SealHasher::after(before.as_ref());
        while let Some(entry) = next.take_if(|entry| entry.id <= seal.last_entry) {
            hasher.add(&entry)?;
            sealed += 1;
            next = entries.try_next().await.context(unreadable)?;
        }
        ensure!(
            hasher.close(number, seal.last_entry, seal.at) == seal.hash,
            "the audit trail was altered: entries {} to {} do not match seal {number} of {}",
            before.map_or(1, |seal| seal.last_entry + 1),
            seal.last_entry,
            seal.at
        );
        ensure!(
            kept.iter()
                .all(|head| head.number != number || head.hash == seal.hash),
            "the audit trail was rewritten: seal {number} is not the head that you kept"
        );
        before = Some(seal);
    }
    let count = count.unwrap_or(0);
    if let Some(head) = kept.iter().find(|head| !(1..=count).contains(&head.number)) {
        bail!(
            "the audit trail was cut short, or restored from a backup: it has {count} seals, and \
             the head that you kept is of seal {}",
            head.number
        );
    }
    let rest = sql::query_scalar(sql!(
        "SELECT count(*) FROM audit_entries WHERE $1::bigint IS NULL OR id > $1"
    ));
    Ok(VerifiedTrail {
        sealed,
        not_yet_sealed: rest.bind(last_entry).fetch_one(db).await?,
        head: before.as_ref().map(Seal::head),
    })
}
