//! `Idempotency-Key`: a repeated request gets what the first one created.
//!
//! Only the created ids are stored, not the answer, so a repeated request is checked against the
//! access rules again.

use serde::Serialize;
use sha2::{Digest, Sha256};
use sqlx::{PgConnection, PgPool};
use tacho_store::{Error, Result, sql};
use uuid::Uuid;

use crate::audit::AuditedAction;

/// Records that `request` creates `ids`, in the transaction that creates them. If the actor has
/// sent the same key before, returns the ids that the first request created, and the caller must
/// create nothing.
pub async fn claim(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    request: &impl Serialize,
    ids: &[Uuid],
) -> Result<Option<Vec<Uuid>>> {
    let actor = action.actor();
    let Some(key) = &actor.origin.idempotency_key else {
        return Ok(None);
    };
    let hash = Sha256::digest(serde_json::to_vec(request)?).to_vec();
    // The update changes nothing, but makes the statement return the row that was there first.
    let (first_hash, first_ids, inserted): (Vec<u8>, Vec<Uuid>, bool) = sql::query_as(sql!(
        "INSERT INTO idempotency_keys (actor_id, action, key, request_hash, created_ids)
         VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (actor_id, action, key) DO UPDATE SET key = excluded.key
         RETURNING request_hash, created_ids, xmax = 0"
    ))
    .bind(actor.id)
    .bind(action.name())
    .bind(key)
    .bind(&hash)
    .bind(ids)
    .fetch_one(transaction)
    .await?;
    if first_hash != hash {
        return Err(Error::invalid(
            "this Idempotency-Key was used for a different request",
        ));
    }
    Ok((!inserted).then_some(first_ids))
}

/// [`claim`] for a request that creates one thing.
pub async fn claim_one(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    request: &impl Serialize,
    id: impl Into<Uuid>,
) -> Result<Option<Uuid>> {
    let earlier = claim(transaction, action, request, &[id.into()]).await?;
    Ok(earlier.and_then(|ids| ids.first().copied()))
}

pub(crate) async fn remove_expired(db: &PgPool) -> Result<()> {
    sql::query(sql!(
        "DELETE FROM idempotency_keys WHERE created_at < now() - interval '1 day'"
    ))
    .execute(db)
    .await?;
    Ok(())
}

/// Deletes the idempotency keys of the requests that created the record `id`, because each is
/// stored with a hash of the record's details.
pub async fn forget(transaction: &mut PgConnection, id: impl Into<Uuid>) -> Result<()> {
    let forget = sql::query(sql!(
        "DELETE FROM idempotency_keys WHERE created_ids @> ARRAY[$1::uuid]"
    ));
    forget.bind(id.into()).execute(transaction).await?;
    Ok(())
}
