//! `tacho backup` and `tacho restore`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use indicatif::HumanBytes;
use sqlx::PgPool;
use tacho_access::Actor;
use tacho_access::audit::AuditEvent;
use tacho_clinic::events::feed;
use tacho_store::backup;

use super::{Installation, say};

#[derive(Args)]
pub struct Archive {
    /// The backup: an archive of pg_dump
    file: PathBuf,
    #[command(flatten)]
    installation: Installation,
}

impl Archive {
    pub async fn create(self) -> Result<()> {
        let note = async |db: &PgPool| {
            if let Err(error) = audit(db, "backup.create").await {
                // The backup goes ahead: a database that refuses writes needs one most.
                tracing::error!(%error, "the backup is not noted in the audit trail");
            }
        };
        let bytes = backup::create(&self.installation.config()?.database, &self.file, note).await?;
        say(format_args!(
            "Wrote {} ({}). It holds patient data and the signing key, and is not encrypted.",
            self.file.display(),
            HumanBytes(bytes)
        ))
    }

    pub async fn restore(self) -> Result<()> {
        let finish = async |db: &PgPool| {
            feed::skip_ahead(db).await?;
            audit(db, "backup.restore").await
        };
        backup::restore(&self.installation.config()?.database, &self.file, finish).await?;
        say(format_args!(
            "Restored {}. Start `tacho serve` on this database.",
            self.file.display()
        ))
    }
}

async fn audit(db: &PgPool, action: &'static str) -> Result<()> {
    let host = Actor::host();
    let event = AuditEvent::new(&host.origin, action).by(host.id);
    Ok(event.done(db, &[]).await?)
}
