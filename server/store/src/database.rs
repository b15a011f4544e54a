//! The connection to Postgres: the operator's, or a private cluster in the data folder.

use std::os::unix::fs::DirBuilderExt;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, PgPool};

use crate::backoff::Backoff;
use crate::cluster::{Cluster, ProcessKind};
use crate::schema;
use crate::settings::DatabaseSettings;
use crate::sql;

/// How long to wait for a database that may be starting at the same time as the server.
const START_TIMEOUT: Duration = Duration::from_secs(60);
/// A connection that has been idle for less than this is used without a ping, which saves a round
/// trip for each query.
const PING_AFTER_IDLE: Duration = Duration::from_millis(50);
/// How long a command waits for an external database, which should be running already.
const COMMAND_TIMEOUT: Duration = Duration::from_secs(5);

/// A connected database. Dropping it stops the private cluster, if this process runs one.
pub struct Database {
    pub pool: PgPool,
    pub(crate) cluster: Option<Cluster>,
}

impl Database {
    /// Connects and migrates.
    pub async fn open(settings: &DatabaseSettings, process: ProcessKind) -> Result<Self> {
        let database = Self::connect(settings, process).await?;
        schema::MigrationLock::take(&database.pool)
            .await?
            .migrate()
            .await?;
        Ok(database)
    }

    /// Connects, and leaves the schema as it is.
    pub async fn connect(settings: &DatabaseSettings, process: ProcessKind) -> Result<Self> {
        if process == ProcessKind::Service {
            prepare_data_folder(&settings.data_dir)?;
        }
        let (options, cluster) = match &settings.url {
            Some(url) => {
                let options = url.parse::<PgConnectOptions>();
                (
                    options.context("DATABASE_URL is not a postgres:// URL")?,
                    None,
                )
            }
            None => {
                let cluster = Cluster::join(settings, process)?;
                (cluster.connect_options(), Some(cluster))
            }
        };
        // List queries bind absent filters as NULL, and Postgres can drop those conditions only in
        // a custom plan. JIT compilation takes longer than any of Tacho's queries.
        let options = options
            .application_name("tacho")
            .options([("plan_cache_mode", "force_custom_plan"), ("jit", "off")])
            .disable_statement_logging();
        let pool = PgPoolOptions::new()
            .max_connections(settings.connections)
            .acquire_timeout(Duration::from_secs(10))
            .test_before_acquire(false)
            .before_acquire(|connection, metadata| {
                Box::pin(async move {
                    Ok(metadata.idle_for < PING_AFTER_IDLE || connection.ping().await.is_ok())
                })
            })
            .connect_lazy_with(options.clone());

        let timeout = match (process, &cluster) {
            (ProcessKind::Command, None) => COMMAND_TIMEOUT,
            _ => START_TIMEOUT,
        };
        await_start(&options, cluster.as_ref(), timeout).await?;
        Ok(Self { pool, cluster })
    }

    /// The settings of Postgres that are off, and without which a power cut can lose data.
    pub async fn disabled_safeguards(&self) -> Result<Vec<String>> {
        let off = sql::query_scalar(sql!(
            "SELECT name FROM pg_settings
             WHERE name IN ('fsync', 'synchronous_commit', 'full_page_writes') AND setting = 'off'"
        ));
        Ok(off.fetch_all(&self.pool).await?)
    }

    /// The major version of Postgres.
    pub async fn major(&self) -> Result<u32> {
        let version = sql::query_scalar(sql!(
            "SELECT current_setting('server_version_num')::integer"
        ));
        let version: i32 = version.fetch_one(&self.pool).await?;
        Ok(version.unsigned_abs() / 10_000)
    }
}

fn prepare_data_folder(folder: &Path) -> Result<()> {
    let made = std::fs::DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(folder);
    made.and_then(|()| tempfile::tempfile_in(folder).map(drop))
        .with_context(|| format!("cannot write in the data folder {}", folder.display()))
}

async fn await_start(
    options: &PgConnectOptions,
    cluster: Option<&Cluster>,
    timeout: Duration,
) -> Result<()> {
    const STARTING_UP: &str = "57P03";
    let started = Instant::now();
    let (mut warned, mut backoff) = (false, Backoff::default());
    loop {
        let answer = tokio::time::timeout(timeout, options.connect()).await;
        let error = match answer.context("Postgres does not answer")? {
            Ok(connection) => return Ok(connection.close().await?),
            Err(error) => error,
        };
        let is_transient = match &error {
            sqlx::Error::Database(refusal) => refusal.code().as_deref() == Some(STARTING_UP),
            other => matches!(other, sqlx::Error::Io(_)),
        };
        if let Some(fault) = cluster.and_then(Cluster::fault) {
            bail!("the private Postgres does not start: {fault}");
        }
        // A private cluster's crash recovery gets no timeout, because giving up would stop Postgres
        // before it has recovered.
        let recovering = cluster.is_some() && matches!(error, sqlx::Error::Database(_));
        if !is_transient || started.elapsed() > timeout && !recovering {
            bail!("cannot connect to Postgres: {error}");
        }
        if !warned && started.elapsed() > Duration::from_secs(2) {
            tracing::warn!(%error, "waiting for Postgres");
            warned = true;
        }
        backoff.pause().await;
    }
}
