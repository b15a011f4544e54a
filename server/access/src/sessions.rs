//! Sessions: signing in with a password, new tokens, and signing out.

use chrono::Duration;
use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, PgPool};
use tacho_store::{Error, Result, sql};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::actor::CredentialOwner;
use crate::audit::{AuditEvent, AuditedAction};
use crate::throttle::PasswordAttempt;
use crate::tokens::{fingerprint, random_secret};
use crate::{Access, Actor, Origin, Permission, passwords};

/// A user's name and password.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"username": "admin", "password": "the password shown at first start"}))]
pub struct Credentials {
    pub username: String,
    pub password: String,
}

/// What a signed-in user holds.
#[derive(Serialize, ToSchema)]
pub struct Tokens {
    /// Send it as `Authorization: Bearer ...`.
    pub access_token: String,
    #[schema(example = "Bearer")]
    pub token_type: &'static str,
    /// The access token's life in seconds.
    #[schema(example = 900)]
    pub expires_in: i64,
    /// Buys new tokens, once.
    pub refresh_token: String,
}

/// The actor of `session`, unless the session has ended or its user is disabled.
pub async fn resume(access: &Access, origin: Origin, session: Uuid) -> Result<Option<Actor>> {
    let owner = session_owner(access, session).await?;
    Ok(owner.map(|CredentialOwner { id, name, grant }| {
        let mut actor = Actor::new(id, name, grant, origin);
        actor.session = Some(session);
        actor
    }))
}

async fn session_owner(access: &Access, session: Uuid) -> Result<Option<CredentialOwner>> {
    let owner = sql::query_as(sql!(
        "SELECT u.id, coalesce(u.display_name, u.username) AS name, u.role, u.all_units, u.unit_ids
         FROM sessions s JOIN users u ON u.id = s.user_id
         WHERE s.id = $1 AND s.expires_at > now() AND NOT u.disabled"
    ));
    Ok(owner.bind(session).fetch_optional(&access.db).await?)
}

pub async fn sign_in(
    access: &Access,
    origin: &Origin,
    credentials: &Credentials,
) -> Result<Tokens> {
    let event = AuditEvent::new(origin, "session.create");
    let user = check_password(access, origin, &event, credentials).await?;
    let mut transaction = access.db.begin().await?;
    let session = start(access, &mut transaction, event, user).await?;
    let tokens = issue(access, &mut transaction, user, session).await?;
    transaction.commit().await?;
    Ok(tokens)
}

/// As [`sign_in`], for a browser, which gets a cookie for the session in place of tokens.
pub async fn sign_in_browser(
    access: &Access,
    origin: &Origin,
    credentials: &Credentials,
) -> Result<Uuid> {
    let event = AuditEvent::new(origin, "session.create");
    let user = check_password(access, origin, &event, credentials).await?;
    let mut transaction = access.db.begin().await?;
    let session = start(access, &mut transaction, event, user).await?;
    transaction.commit().await?;
    Ok(session)
}

/// The id of the user whose credentials these are. Failed attempts are throttled and audited.
pub(crate) async fn check_password(
    access: &Access,
    origin: &Origin,
    event: &AuditEvent<'_>,
    credentials: &Credentials,
) -> Result<Uuid> {
    let account: Option<(Uuid, Option<String>)> = sql::query_as(sql!(
        "SELECT id, CASE WHEN NOT disabled THEN password_hash END FROM users
         WHERE lower(username) = lower($1)"
    ))
    .bind(credentials.username.replace('\0', " "))
    .fetch_optional(&access.db)
    .await?;
    let (user, hash) = account.unzip();
    let event = user.map_or_else(|| event.clone(), |user| event.clone().on(user));
    let attempt =
        match PasswordAttempt::count(&access.db, &credentials.username, origin.address).await {
            Ok(attempt) => attempt,
            Err(error) => return Err(event.refuse(access, error).await),
        };
    let is_correct = passwords::verify(access, &credentials.password, hash.flatten()).await?;
    let Some(user) = user.filter(|_| is_correct) else {
        let error = Error::unauthenticated("the user name or the password is wrong");
        return Err(event.refuse(access, error).await);
    };
    attempt.succeeded(&access.db).await?;
    Ok(user)
}

/// Starts the session of a user who has signed in, by any door, and records that.
pub(crate) async fn start(
    access: &Access,
    transaction: &mut PgConnection,
    event: AuditEvent<'_>,
    user: Uuid,
) -> Result<Uuid> {
    let life = Duration::hours(access.settings.auth.session_hours.into());
    let session = open(transaction, user, life).await?;
    event.by(user).done(transaction, &[]).await?;
    Ok(session)
}

/// Creates a session. The caller must write the audit entry.
pub(crate) async fn open(
    transaction: &mut PgConnection,
    user: Uuid,
    life: Duration,
) -> Result<Uuid> {
    let session = Uuid::new_v4();
    sql::query(
        sql!("INSERT INTO sessions (id, user_id, expires_at) VALUES ($1, $2, now() + $3 * interval '1 s')"),
    )
    .bind(session)
    .bind(user)
    .bind(life.num_seconds())
    .execute(transaction)
    .await?;
    Ok(session)
}

async fn issue(
    access: &Access,
    transaction: &mut PgConnection,
    user: Uuid,
    session: Uuid,
) -> Result<Tokens> {
    let refresh_token = random_secret();
    sql::query(sql!(
        "UPDATE sessions SET spent_refresh_hash = refresh_hash, refresh_hash = $2 WHERE id = $1"
    ))
    .bind(session)
    .bind(fingerprint(&refresh_token))
    .execute(transaction)
    .await?;
    let life = Duration::minutes(access.settings.auth.token_minutes.into());
    Ok(Tokens {
        access_token: access.signing_key.sign(user, session, life)?,
        token_type: "Bearer",
        expires_in: life.num_seconds(),
        refresh_token,
    })
}

/// Trades a refresh token for new tokens. Reusing a spent refresh token ends its session.
pub async fn refresh(access: &Access, origin: &Origin, refresh_token: &str) -> Result<Tokens> {
    let event = AuditEvent::new(origin, "session.refresh");
    let hash = fingerprint(refresh_token);
    let mut transaction = access.db.begin().await?;
    let found: Option<(Uuid, Uuid)> = sql::query_as(sql!(
        "SELECT s.id, u.id FROM sessions s JOIN users u ON u.id = s.user_id
         WHERE s.refresh_hash = $1 AND s.expires_at > now() AND NOT u.disabled FOR UPDATE OF s"
    ))
    .bind(&hash)
    .fetch_optional(&mut *transaction)
    .await?;
    let Some((session, user)) = found else {
        let end = sql::query(sql!("DELETE FROM sessions WHERE spent_refresh_hash = $1"));
        end.bind(&hash).execute(&mut *transaction).await?;
        transaction.commit().await?;
        let error =
            Error::unauthenticated("the refresh token is spent or has expired; sign in again");
        return Err(event.refuse(access, error).await);
    };
    let tokens = issue(access, &mut transaction, user, session).await?;
    event.by(user).done(&mut *transaction, &[]).await?;
    transaction.commit().await?;
    Ok(tokens)
}

pub async fn sign_out(access: &Access, actor: &Actor) -> Result<()> {
    let action =
        AuditedAction::begin(access, actor, Permission::Account, "session.delete", None).await?;
    let session = own_session(actor)?;
    let mut transaction = access.db.begin().await?;
    let end = sql::query(sql!("DELETE FROM sessions WHERE id = $1"));
    end.bind(session).execute(&mut *transaction).await?;
    action.done(&mut *transaction, &[]).await?;
    Ok(transaction.commit().await?)
}

pub(crate) fn own_session(actor: &Actor) -> Result<Uuid> {
    actor
        .session
        .ok_or_else(|| Error::invalid("this credential has no session and no password here"))
}

/// Ends every session of the user but `keep`.
pub(crate) async fn end_all(
    transaction: &mut PgConnection,
    user: Uuid,
    keep: Option<Uuid>,
) -> Result<()> {
    let end = sql::query(sql!(
        "DELETE FROM sessions WHERE user_id = $1 AND id IS DISTINCT FROM $2"
    ));
    end.bind(user).bind(keep).execute(transaction).await?;
    Ok(())
}

pub(crate) async fn remove_expired(db: &PgPool) -> Result<()> {
    sql::query(sql!("DELETE FROM sessions WHERE expires_at < now()"))
        .execute(db)
        .await?;
    Ok(())
}
