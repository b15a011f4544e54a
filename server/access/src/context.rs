//! What the operations of this layer share.

use std::sync::Arc;

use sqlx::PgPool;
use tokio::sync::Semaphore;

use crate::identity_provider::Provider;
use crate::rate::RateLimits;
use crate::settings::Settings;
use crate::tokens::SigningKey;

/// What a process needs to authenticate callers and to audit their actions.
pub struct Access {
    pub settings: Settings,
    pub(crate) db: PgPool,
    pub(crate) signing_key: SigningKey,
    pub(crate) provider: Provider,
    pub(crate) rate_limits: RateLimits,
    /// Bounds the passwords being hashed at once; each takes 19 MiB.
    pub(crate) hashers: Arc<Semaphore>,
}

impl Access {
    pub async fn open(db: PgPool, settings: Settings) -> anyhow::Result<Self> {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        Ok(Self {
            signing_key: SigningKey::load(&db).await?,
            provider: Provider::default(),
            rate_limits: RateLimits::new(settings.requests_per_minute),
            hashers: Arc::new(Semaphore::new(cores)),
            settings,
            db,
        })
    }
}
