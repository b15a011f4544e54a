//! API keys: long-lived, revocable credentials for programs.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tacho_api::Page;
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Result, sql, text};
use utoipa::ToSchema;
use uuid::Uuid;

use super::units;
use crate::actor::CredentialOwner;
use crate::audit::{AuditedAction, Changes};
use crate::scopes::Scopes;
use crate::tokens::{fingerprint, random_secret};
use crate::{Access, Actor, Grant, Permission, idempotency, smart};

/// Lets people and secret scanners recognise a key.
const PREFIX: &str = "tacho_";

/// A program's credential.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub struct ApiKey {
    pub id: Uuid,
    #[schema(example = "ward-gateway")]
    pub name: String,
    #[serde(flatten)]
    #[sqlx(flatten)]
    pub grant: Grant,
    /// The bearer token. Only the answer that first creates the key has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[sqlx(skip)]
    pub secret: Option<String>,
    /// Set for a SMART client, which has no secret. Its client id is this key's id.
    pub scope: Option<String>,
    pub created_at: DateTime<Utc>,
    pub expires_at: Option<DateTime<Utc>>,
    pub revoked_at: Option<DateTime<Utc>>,
}

/// A key to create.
#[derive(Serialize, Deserialize, ToSchema)]
#[schema(example = json!({"name": "ward-gateway", "role": "clinician", "all_units": true}))]
#[serde(deny_unknown_fields)]
pub struct NewApiKey {
    #[schema(min_length = 1, max_length = 100)]
    pub name: String,
    #[serde(flatten)]
    pub grant: Grant,
    pub expires_at: Option<DateTime<Utc>>,
    /// Makes it a SMART client: the JSON Web Key Set that its assertions are checked against.
    #[schema(value_type = Option<HashMap<String, Value>>)]
    pub jwks: Option<Value>,
    /// The most that a SMART client may ask for, such as `system/*.rs`.
    pub scope: Option<String>,
}

/// A SMART client's new public keys.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"jwks": {"keys": []}}))]
pub struct KeyChange {
    #[schema(value_type = HashMap<String, Value>)]
    pub jwks: Value,
}

pub(crate) async fn owner_of(access: &Access, secret: &str) -> Result<Option<CredentialOwner>> {
    let owner = sql::query_as(sql!(
        "SELECT id, name, role, all_units, unit_ids FROM api_keys
         WHERE secret_hash = $1 AND revoked_at IS NULL AND coalesce(expires_at > now(), true)"
    ));
    Ok(owner
        .bind(fingerprint(secret))
        .fetch_optional(&access.db)
        .await?)
}

pub async fn list(access: &Access, actor: &Actor, query: &PageQuery) -> Result<Page<ApiKey>> {
    AuditedAction::begin(access, actor, Permission::Administer, "key.list", None).await?;
    let paging = Paging::<Uuid>::new(query.cursor.as_deref(), query.limit)?;
    let keys = sql::query_as(sql!(
        "SELECT * FROM api_keys
         WHERE ($1::uuid[] IS NULL OR NOT all_units AND unit_ids <@ $1)
           AND ($2::uuid IS NULL OR id > $2)
         ORDER BY id LIMIT $3"
    ));
    let keys = keys
        .bind(actor.units())
        .bind(paging.after)
        .bind(paging.fetch());
    Ok(paging.page(keys.fetch_all(&access.db).await?, |key: &ApiKey| key.id))
}

pub async fn create(access: &Access, actor: &Actor, new: &NewApiKey) -> Result<ApiKey> {
    let action =
        AuditedAction::begin(access, actor, Permission::Administer, "key.create", None).await?;
    text::required("name", &new.name, 100)?;
    if new.expires_at.is_some_and(|end| end <= Utc::now()) {
        return Err(Error::invalid_field("expires_at", "must be in the future"));
    }
    match (&new.jwks, &new.scope) {
        (Some(jwks), Some(scope)) => smart::check_keys(jwks).and(Scopes::parse(scope).map(drop))?,
        (None, None) => {}
        _ => return Err(Error::invalid("a SMART client needs both jwks and scope")),
    }
    units::check_grant(access, &action, &new.grant).await?;
    let (id, secret) = (Uuid::now_v7(), format!("{PREFIX}{}", random_secret()));
    let mut transaction = access.db.begin().await?;
    if let Some(id) = idempotency::claim_one(&mut transaction, &action, new, id).await? {
        drop(transaction);
        return find(access, &action, id).await;
    }
    let key: ApiKey = sql::query_as(sql!(
        "INSERT INTO api_keys (id, name, role, all_units, unit_ids, secret_hash, created_by,
             expires_at, jwks, scope)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) RETURNING *"
    ))
    .bind(id)
    .bind(&new.name)
    .bind(new.grant.role)
    .bind(new.grant.all_units)
    .bind(&new.grant.unit_ids)
    .bind(fingerprint(&secret))
    .bind(actor.id)
    .bind(new.expires_at)
    .bind(&new.jwks)
    .bind(&new.scope)
    .fetch_one(&mut *transaction)
    .await?;
    let action = action
        .on(id)
        .changing(Changes::default().grant(None, &new.grant));
    action.done(&mut *transaction, &[]).await?;
    transaction.commit().await?;
    Ok(ApiKey {
        secret: new.jwks.is_none().then_some(secret),
        ..key
    })
}

pub async fn update(
    access: &Access,
    actor: &Actor,
    id: Uuid,
    change: &KeyChange,
) -> Result<ApiKey> {
    let action = AuditedAction::begin(
        access,
        actor,
        Permission::Administer,
        "key.update",
        Some(id),
    )
    .await?;
    let key = find(access, &action, id).await?;
    if key.scope.is_none() {
        return Err(Error::conflict("only a SMART client has public keys"));
    }
    smart::check_keys(&change.jwks)?;
    let mut transaction = access.db.begin().await?;
    sql::query(sql!("UPDATE api_keys SET jwks = $2 WHERE id = $1"))
        .bind(id)
        .bind(&change.jwks)
        .execute(&mut *transaction)
        .await?;
    action.done(&mut *transaction, &[]).await?;
    transaction.commit().await?;
    Ok(key)
}

pub async fn revoke(access: &Access, actor: &Actor, id: Uuid) -> Result<()> {
    let action = AuditedAction::begin(
        access,
        actor,
        Permission::Administer,
        "key.revoke",
        Some(id),
    )
    .await?;
    find(access, &action, id).await?;
    let mut transaction = access.db.begin().await?;
    let revoke = sql::query(sql!(
        "UPDATE api_keys SET revoked_at = coalesce(revoked_at, now()) WHERE id = $1"
    ));
    revoke.bind(id).execute(&mut *transaction).await?;
    action.done(&mut *transaction, &[]).await?;
    Ok(transaction.commit().await?)
}

async fn find(access: &Access, action: &AuditedAction<'_>, id: Uuid) -> Result<ApiKey> {
    let actor = action.actor();
    let key = sql::query_as(sql!("SELECT * FROM api_keys WHERE id = $1")).bind(id);
    let key = key.fetch_optional(&access.db).await?;
    action
        .found("key", key.filter(|key: &ApiKey| actor.covers(&key.grant)))
        .await
}
