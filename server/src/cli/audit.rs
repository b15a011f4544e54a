//! `tacho audit`: proving that the audit trail was not altered.

use anyhow::{Context, Result};
use clap::Subcommand;
use tacho_access::audit::chain::{self, Head};
use tacho_store::cluster::ProcessKind;
use tacho_store::database::Database;

use super::{Installation, say};

#[derive(Subcommand)]
pub enum Audit {
    /// Seal the trail and print its head, to be kept where the database's admins cannot write
    Head(Installation),
    /// Check that no sealed entry was changed, added or removed
    Verify {
        /// A head kept from earlier, through which the trail must still pass
        #[arg(long = "head", value_name = "NUMBER:HASH")]
        heads: Vec<Head>,
        #[command(flatten)]
        installation: Installation,
    },
}

impl Audit {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::Head(installation) => {
                let database =
                    Database::open(&installation.config()?.database, ProcessKind::Command).await?;
                say(chain::seal(&database.pool)
                    .await?
                    .context("the audit trail is empty")?)
            }
            Self::Verify {
                heads,
                installation,
            } => {
                // Verifying neither migrates nor writes, so a read-only database account can run
                // it.
                let database =
                    Database::connect(&installation.config()?.database, ProcessKind::Command)
                        .await?;
                let intact = chain::verify(&database.pool, &heads).await?;
                say(format_args!(
                    "The audit trail is intact: {} sealed entries, and {} not yet sealed.",
                    intact.sealed, intact.not_yet_sealed
                ))?;
                if let Some(head) = intact.head {
                    say(format_args!("Its head is {head}"))?;
                }
                if heads.is_empty() {
                    say(
                        "Only a head kept elsewhere (--head) shows a trail that was cut short or sealed anew.",
                    )?;
                }
                Ok(())
            }
        }
    }
}
