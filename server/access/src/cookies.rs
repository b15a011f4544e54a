//! The secrets by which browsers hold their sessions.

use tacho_store::Result;
use uuid::Uuid;

use crate::Access;
use crate::tokens::{fingerprint, random_secret};

/// Gives the secret of a new cookie for a session that has just started.
pub async fn issue(access: &Access, session: Uuid) -> Result<String> {
    let secret = random_secret();
    sqlx::query("INSERT INTO session_cookies (secret_hash, session_id) VALUES ($1, $2)")
        .bind(fingerprint(&secret))
        .bind(session)
        .execute(&access.db)
        .await?;
    Ok(secret)
}

/// The session of a cookie that has not lain idle for too long, and the seconds that it has left.
/// With `active`, its idle time starts again.
pub async fn touch(access: &Access, secret: &str, active: bool) -> Result<Option<(Uuid, f64)>> {
    let found = sqlx::query_as(
        "UPDATE session_cookies c SET active_at = CASE WHEN $3 THEN now() ELSE active_at END
         FROM sessions s
         WHERE secret_hash = $1 AND s.id = session_id AND active_at + $2 * interval '1 min' > now()
         RETURNING s.id,
             extract(epoch FROM least(active_at + $2 * interval '1 min', expires_at) - now())::float8",
    );
    let found = found
        .bind(fingerprint(secret))
        .bind(f64::from(access.settings.auth.idle_minutes));
    Ok(found.bind(active).fetch_optional(&access.db).await?)
}
