//! `tacho admin`: what someone at the host can do without signing in.

use anyhow::{Context, Result};
use chrono::Duration;
use clap::Subcommand;
use tacho_access::accounts::users::{self, FIRST_ADMIN, UserChange};
use tacho_access::{Actor, Precondition, Role, passwords};
use tacho_rest::openapi::Spec;
use tacho_store::cluster::ProcessKind;

use super::{Installation, say};
use crate::wiring;

#[derive(Subcommand)]
pub enum Admin {
    /// Print a bearer token, and nothing else
    Token {
        #[arg(long)]
        role: Role,
        /// Limit the token to the unit of this name [default: all units]
        #[arg(long, value_name = "NAME")]
        unit: Option<String>,
        /// How long it works; a program should have an API key instead
        #[arg(long, default_value_t = 8, value_parser = clap::value_parser!(u32).range(1..=168))]
        hours: u32,
        #[command(flatten)]
        installation: Installation,
    },
    /// Enable a user, give them a new random password, and print it
    Password {
        #[arg(default_value = FIRST_ADMIN)]
        username: String,
        #[command(flatten)]
        installation: Installation,
    },
    /// Print the OpenAPI spec
    Openapi,
}

impl Admin {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::Token {
                role,
                unit,
                hours,
                installation,
            } => {
                let (clinic, _database) =
                    wiring::open(&installation.config()?, ProcessKind::Command).await?;
                say(users::host_token(
                    &clinic.access,
                    role,
                    unit.as_deref(),
                    Duration::hours(hours.into()),
                )
                .await?)
            }
            Self::Password {
                username,
                installation,
            } => {
                let (clinic, _database) =
                    wiring::open(&installation.config()?, ProcessKind::Command).await?;
                let user = users::id_of(&clinic.access, &username)
                    .await?
                    .context("there is no such user")?;
                let password = passwords::generate();
                let change = UserChange {
                    password: Some(password.clone()),
                    disabled: Some(false),
                    ..Default::default()
                };
                users::update(
                    &clinic.access,
                    &Actor::host(),
                    user,
                    &change,
                    Precondition::default(),
                )
                .await?;
                say(password)
            }
            Self::Openapi => say(Spec::default().text.trim_end()),
        }
    }
}
