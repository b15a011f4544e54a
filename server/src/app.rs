//! What every operation shares.

use std::sync::Arc;

use anyhow::Result;
use sqlx::PgPool;
use tacho_plugin_host::{Host, SandboxReport};
use tokio::sync::Semaphore;
use tokio_util::sync::CancellationToken;

use crate::analyses::Endings;
use crate::auth::oidc::Provider;
use crate::auth::rate::Rates;
use crate::auth::tokens::SigningKey;
use crate::config::Config;
use crate::database::{Database, Stay};
use crate::estimators::Libraries;
use crate::metrics::Metrics;
use crate::recordings::beats::RecentBeats;

/// One process's view of a Tacho installation. All lasting state is in the database.
pub struct App {
    pub config: Config,
    pub db: PgPool,
    pub signing_key: SigningKey,
    pub provider: Provider,
    pub host: Host,
    pub sandbox: SandboxReport,
    pub libraries: Libraries,
    pub recent_beats: RecentBeats,
    pub endings: Endings,
    pub metrics: Metrics,
    pub rates: Rates,
    /// Fires when the process is told to stop.
    pub stopping: CancellationToken,
    /// Bounds the files being read at once, and so the memory and cores that reading takes.
    pub readers: Arc<Semaphore>,
    /// Bounds the reports being printed at once.
    pub printers: Arc<Semaphore>,
    /// Bounds the passwords being hashed at once; each takes 19 MiB.
    pub hashers: Arc<Semaphore>,
}

impl App {
    /// Connects and migrates. The app works for as long as the [`Database`] is kept.
    pub async fn open(config: Config, stay: Stay) -> Result<(Arc<Self>, Database)> {
        let database = Database::open(&config, stay).await?;
        crate::auth::units::create_first(&database.pool).await?;
        let host = plugin_host();
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let app = Self {
            db: database.pool.clone(),
            signing_key: SigningKey::load(&database.pool).await?,
            sandbox: host.sandbox(),
            host,
            provider: Provider::default(),
            libraries: Libraries::default(),
            recent_beats: RecentBeats::default(),
            endings: Endings::default(),
            metrics: Metrics::default(),
            rates: Rates::new(config.limits.requests_per_minute),
            stopping: CancellationToken::new(),
            readers: Arc::new(Semaphore::new(2 * cores)),
            printers: Arc::new(Semaphore::new(cores)),
            hashers: Arc::new(Semaphore::new(cores)),
            config,
        };
        Ok((Arc::new(app), database))
    }
}

/// The host that runs plugins in a child of this very binary, even after an upgrade replaced its file.
pub fn plugin_host() -> Host {
    Host::new("/proc/self/exe".into())
}

/// Runs slow work off the threads that answer requests, once `turns` has room for it.
pub async fn in_turn<T: Send + 'static>(
    turns: &Arc<Semaphore>,
    work: impl FnOnce() -> T + Send + 'static,
) -> crate::error::Result<T> {
    let turn = turns
        .clone()
        .acquire_owned()
        .await
        .map_err(crate::error::Error::internal)?;
    let work = move || {
        let _turn = turn;
        work()
    };
    Ok(tokio::task::spawn_blocking(work).await?)
}
