//! The secrets in browsers' session cookies.

use tacho_store::{Result, sql};
use uuid::Uuid;

use crate::Access;
use crate::tokens::{fingerprint, random_secret};

/// Creates a cookie for a session that has just started, and returns the cookie's secret.
pub async fn issue(access: &Access, session: Uuid) -> Result<String> {
    let secret = random_secret();
    sql::query(sql!(
        "INSERT INTO session_cookies (secret_hash, session_id) VALUES ($1, $2)"
    ))
    .bind(fingerprint(&secret))
    .bind(session)
    .execute(&access.db)
    .await?;
    Ok(secret)
}

/// Returns the cookie's session and the seconds until it expires, or `None` if the cookie is
/// unknown or has been idle for too long. With `active`, the idle time starts again.
pub async fn touch(access: &Access, secret: &str, active: bool) -> Result<Option<(Uuid, f64)>> {
    let found = sql::query_as(
        sql!("UPDATE session_cookies c SET active_at = CASE WHEN $3 THEN now() ELSE active_at END
         FROM sessions s
         WHERE secret_hash = $1 AND s.id = session_id AND active_at + $2 * interval '1 min' > now()
         RETURNING s.id,
             extract(epoch FROM least(active_at + $2 * interval '1 min', expires_at) - now())::float8"),
    );
    let found = found
        .bind(fingerprint(secret))
        .bind(f64::from(access.settings.auth.idle_minutes));
    Ok(found.bind(active).fetch_optional(&access.db).await?)
}
