//! Removes expired sessions, tokens, sign-in attempts and idempotency keys.

use tacho_store::Result;

use crate::{Access, idempotency, sessions, smart, throttle};

pub async fn remove_expired(access: &Access) -> Result<()> {
    access.rate_limits.forget_idle_callers();
    sessions::remove_expired(&access.db).await?;
    smart::remove_expired(&access.db).await?;
    throttle::remove_expired(&access.db).await?;
    idempotency::remove_expired(&access.db).await
}
