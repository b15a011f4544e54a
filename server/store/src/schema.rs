//! The tables, brought up to date by forward migrations.

use anyhow::{Context, Result, bail, ensure};
use sqlx::migrate::Migrator;
use sqlx::{PgConnection, PgPool};

use crate::sql;

static MIGRATOR: Migrator = sqlx::migrate!("../../migrations");

/// An exclusive lock on changing the schema, held until it is dropped. When several servers start
/// at once, one migrates and the others find the work done.
pub(crate) struct MigrationLock {
    connection: PgConnection,
    pool: PgPool,
}

impl MigrationLock {
    pub async fn take(pool: &PgPool) -> Result<Self> {
        let mut connection = pool.acquire().await?.detach();
        let lock = sql::query(sql!("SELECT pg_advisory_lock(hashtext('tacho.migrate'))"));
        lock.execute(&mut connection).await?;
        Ok(Self {
            connection,
            pool: pool.clone(),
        })
    }

    pub async fn migrate(&mut self) -> Result<()> {
        pending(&self.pool).await?;
        let migrated = MIGRATOR.run_direct(None, &mut self.connection, false).await;
        migrated.context("cannot migrate the database")?;
        crate::queue::migrate(&self.pool).await
    }
}

/// Whether any version of Tacho has used this database.
pub async fn exists(db: &PgPool) -> Result<bool> {
    let found = sql::query_scalar(sql!("SELECT to_regclass('_sqlx_migrations') IS NOT NULL"));
    Ok(found.fetch_one(db).await?)
}

/// How many migrations the next start will apply. An error if this binary cannot use the database.
pub async fn pending(db: &PgPool) -> Result<usize> {
    let encoding: String = sql::query_scalar(sql!("SHOW server_encoding"))
        .fetch_one(db)
        .await?;
    ensure!(
        encoding == "UTF8",
        "the database's encoding is {encoding}; create it with ENCODING 'UTF8'"
    );
    let mut applied: Vec<i64> = Vec::new();
    if exists(db).await? {
        applied = sql::query_scalar(sql!("SELECT version FROM _sqlx_migrations"))
            .fetch_all(db)
            .await?;
    }
    if let Some(version) = applied
        .iter()
        .find(|&&version| !MIGRATOR.version_exists(version))
    {
        bail!(
            "a newer Tacho has used this database (it has migration {version}); run that version \
             or a later one"
        );
    }
    Ok(MIGRATOR.iter().count() - applied.len())
}
