//! `tacho serve` and `tacho worker`.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use clap::Args;
use tacho_access::accounts::users::{self, FIRST_ADMIN};
use tacho_access::audit::chain;
use tacho_clinic::analyses::queue;
use tacho_clinic::{Clinic, estimators, events, housekeeping, worklist};
use tacho_store::cluster::ProcessKind;
use tacho_store::database::Database;
use tacho_transport::Listener;
use tokio::signal::unix::{SignalKind, signal};
use tokio_util::sync::CancellationToken;

use super::{Installation, demo, say, start_log};
use crate::config::{self, Config};
use crate::{http, wiring};

#[derive(Args)]
pub struct Serve {
    #[command(flatten)]
    installation: Installation,
    /// The address to listen on [default: 127.0.0.1:8080]
    #[arg(long, value_name = "ADDR")]
    listen: Option<SocketAddr>,
    /// Take HL7 v2 messages over MLLP on this address [default: none]
    #[arg(long, value_name = "ADDR")]
    mllp_listen: Option<SocketAddr>,
    /// Take recordings from this folder, and file each under its order. They are removed once stored
    #[arg(long, value_name = "DIR")]
    inbox: Option<PathBuf>,
    /// Load a few synthetic recordings, analyse them, and print the results
    #[arg(long)]
    demo: bool,
}

impl Serve {
    pub async fn run(self) -> Result<()> {
        let mut config = self.installation.config()?;
        config.listen = self.listen.unwrap_or(config.listen);
        config.mllp.listen = self.mllp_listen.or(config.mllp.listen);
        config.inbox.folder = self.inbox.or(config.inbox.folder);
        config.inbox.check_apart_from(&config.database.data_dir)?;
        let site = wiring::site(&config);
        let listener = Listener::bind(&site, config.listen, "--listen")?;
        let url = listener.url.clone();
        let (clinic, database) = start(&config).await?;
        let stop = stop_signal(&clinic)?;
        let interface = wiring::hl7_interface(&config, clinic.clone());
        tacho_hl7::sender::start(interface.clone()).await?;
        if let Some(address) = config.mllp.listen {
            say(format_args!(
                "MLLP is on {}",
                tacho_hl7::listener::start(interface, address, &config.tls).await?
            ))?;
        }
        if let Some(folder) = config.inbox.folder.clone() {
            say(format_args!("The inbox is {}", folder.display()))?;
            tacho_inbox::start(clinic.clone(), config.inbox.clone(), folder)?;
        }
        let password = users::create_first_admin(&clinic.access).await?;
        let server = http::serve(clinic.clone(), site, listener)?;
        let handle = server.handle();

        tokio::spawn(events::delivery::run(clinic.events.clone()));
        tokio::spawn(tacho_clinic::cohorts::feeder::run(clinic.clone()));
        tokio::spawn(housekeeping::run(clinic.clone()));
        tokio::spawn(worklist::keep_current(clinic.clone()));
        tokio::spawn(chain::keep_sealing(database.pool.clone()));
        let worker = clinic
            .settings
            .worker
            .enabled
            .then(|| tokio::spawn(queue::work(clinic.clone(), stop.clone())));
        say(welcome(&config, &url, password.as_deref()))?;
        let demo = async {
            if self.demo {
                match stop.run_until_cancelled(demo::run(&clinic)).await {
                    Some(Ok(())) => drop(say(format_args!(
                        "The demo is done. Tacho runs on at {url}; how to sign in stands above the tables."
                    ))),
                    Some(Err(error)) => tracing::error!("the demo failed: {error:#}"),
                    None => {}
                }
            }
        };
        // Requests are served until the worker has finished its running analyses, so that clients
        // who wait for those get their results.
        let drained = CancellationToken::new();
        let drain = async {
            let _then_close = drained.clone().drop_guard();
            stop.cancelled().await;
            match worker {
                Some(worker) => worker.await,
                None => Ok(()),
            }
        };
        let listen_then_close = async {
            clinic.relay_outcomes(&drained).await;
            handle.stop(true).await;
        };
        let serve = async {
            let _stop_the_rest = stop.clone().drop_guard();
            server.await
        };
        let (served, worked, ..) = tokio::join!(serve, drain, listen_then_close, demo);
        chain::seal_at_exit(&database.pool).await;
        worked?;
        Ok(served?)
    }
}

pub async fn work(installation: Installation) -> Result<()> {
    let config = installation.config()?;
    let site = wiring::site(&config);
    let bind = |address| Listener::bind(&site, address, "worker.listen");
    let listener = config.worker.listen.map(bind).transpose()?;
    let (clinic, _database) = start(&config).await?;
    let stop = stop_signal(&clinic)?;
    if let Some(listener) = listener {
        say(format_args!(
            "The worker's metrics are at {}/metrics",
            listener.url
        ))?;
        tokio::spawn(http::serve_health(clinic.clone(), site, listener)?);
    }
    say(format_args!(
        "Tacho's worker is running, with {} threads.",
        clinic.settings.worker.threads
    ))?;
    queue::work(clinic, stop).await;
    Ok(())
}

async fn start(config: &Config) -> Result<(Arc<Clinic>, Database)> {
    start_log("warn,tacho=info,sqlx=error", config.log.format);
    for variable in config::unknown_variables() {
        tracing::warn!(variable, "this variable is no setting, and has no effect");
    }
    for font in &config.report.fonts {
        if font.starts_with('/')
            && let Err(error) = std::fs::File::open(font)
        {
            tracing::warn!(font, %error, "this entry of report.fonts cannot be read");
        }
    }
    let (clinic, database) = wiring::open(config, ProcessKind::Service).await?;
    if !clinic.sandbox.enforced {
        tracing::warn!(
            missing = clinic.sandbox.missing.join(", "),
            "this machine cannot confine plugins fully; third parties' plugins run only if \
             plugins.allow_unsandboxed is set"
        );
    }
    if !clinic.sandbox.confines_readers() {
        tracing::warn!(
            missing = clinic.sandbox.missing.join(", "),
            "this machine cannot confine the readers of uploaded files fully; they run in a child \
             process with limits on memory and time"
        );
    }
    estimators::install::builtins(&clinic.plugins).await?;
    Ok((clinic, database))
}

/// Fires at SIGTERM or Ctrl-C.
fn stop_signal(clinic: &Clinic) -> Result<CancellationToken> {
    let (mut terminate, mut interrupt) = (
        signal(SignalKind::terminate())?,
        signal(SignalKind::interrupt())?,
    );
    let stop = clinic.stopping.clone();
    let fire = stop.clone().drop_guard();
    tokio::spawn(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
        tracing::info!("stopping: running work may finish first");
        drop(fire);
    });
    Ok(stop)
}

fn welcome(config: &Config, url: &str, password: Option<&str>) -> String {
    let sign_in = match password {
        Some(password) => format!(
            "Sign in as {FIRST_ADMIN} with the password {password}\n  It is shown this once."
        ),
        None => format!("Sign in as {FIRST_ADMIN}. `tacho admin password` sets a new password."),
    };
    let folder = config
        .database
        .data_dir
        .display()
        .to_string()
        .replace('\'', r"'\''");
    let public = config.public_url.as_deref().unwrap_or(url);
    format!(
        "\nTacho is listening on {url}\n  {sign_in}\n  The API's manual: {public}/docs\n  \
         For `tacho submit`:\n    export TACHO_URL={public}\n    \
         export TACHO_TOKEN=$(tacho admin token --role clinician --data-dir '{folder}')\n"
    )
}
