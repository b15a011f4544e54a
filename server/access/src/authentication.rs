//! Finds the actor behind a bearer token of any kind.

use tacho_store::{Error, Result, sql};
use uuid::Uuid;

use crate::accounts::keys;
use crate::actor::CredentialOwner;
use crate::audit::AuditEvent;
use crate::sessions::resume;
use crate::{Access, Actor, Origin, oidc, smart};

/// Finds the actor behind `bearer`: a session's access token, an API key, a SMART client's token or
/// a token of the identity provider. A refusal is audited.
pub async fn authenticate(access: &Access, origin: Origin, bearer: Option<&str>) -> Result<Actor> {
    let error = match bearer {
        None => {
            Error::unauthenticated("sign in, and send the token as `Authorization: Bearer TOKEN`")
        }
        Some(bearer) => match actor_of_token(access, &origin, bearer).await {
            Ok(Some(actor)) => return Ok(actor),
            Ok(None) => Error::unauthenticated(
                "the token is wrong, has expired or was revoked; sign in again",
            ),
            Err(error) if error.status().is_server_error() => return Err(error),
            Err(refusal) => refusal,
        },
    };
    Err(AuditEvent::new(&origin, "authenticate")
        .refuse(access, error)
        .await)
}

/// The user or key `id` as it is now, for work that goes on after its request. None once it has been
/// disabled or revoked, or has expired.
pub async fn actor_by_id(access: &Access, origin: Origin, id: Uuid) -> Result<Option<Actor>> {
    let owner = sql::query_as(sql!(
        "SELECT id, coalesce(display_name, username) AS name, role, all_units, unit_ids FROM users
         WHERE id = $1 AND NOT disabled
         UNION ALL SELECT id, name, role, all_units, unit_ids FROM api_keys
         WHERE id = $1 AND revoked_at IS NULL AND coalesce(expires_at > now(), true)"
    ));
    let owner = owner.bind(id).fetch_optional(&access.db).await?;
    Ok(owner.map(|CredentialOwner { id, name, grant }| Actor::new(id, name, grant, origin)))
}

async fn actor_of_token(access: &Access, origin: &Origin, bearer: &str) -> Result<Option<Actor>> {
    if let Some(session) = access.signing_key.verify(bearer) {
        return resume(access, origin.clone(), session).await;
    }
    if let Some(CredentialOwner { id, name, grant }) = keys::owner_of(access, bearer).await? {
        return Ok(Some(Actor::new(id, name, grant, origin.clone())));
    }
    match smart::actor(access, origin, bearer).await? {
        None => oidc::actor(access, origin, bearer).await,
        client => Ok(client),
    }
}
