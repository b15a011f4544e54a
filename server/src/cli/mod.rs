//! The command line.

mod admin;
mod audit;
mod backup;
mod demo;
mod doctor;
mod inspect;
mod notices;
mod plugin;
mod reading;
mod report_files;
mod serve;
mod settings;
mod submit;
mod table;
mod whose;
mod windows;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser, Subcommand};
use tracing_subscriber::EnvFilter;

use crate::config::{Config, LogFormat};

/// Nonlinear heart-rate-variability analysis. Not a certified medical device.
#[derive(Parser)]
#[command(name = "tacho", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server, with a worker
    Serve(serve::Serve),
    /// Run a further worker
    Worker(Installation),
    /// Manage the installation from its host
    #[command(subcommand)]
    Admin(admin::Admin),
    /// Check the database, the disk, the sandbox and the plugins
    Doctor(Installation),
    /// Write everything to one new file, while the server runs
    Backup(backup::Archive),
    /// Fill a new data folder or an empty database from a backup
    Restore(backup::Archive),
    /// Prove that the audit trail was not altered
    #[command(subcommand)]
    Audit(audit::Audit),
    /// Send recordings to a server, analyse them, and print the results
    Submit(Box<submit::Submit>),
    /// Show what the readers see in a file; needs no server
    Inspect(inspect::Inspect),
    /// Write, run, check and install estimator plugins
    #[command(subcommand)]
    Plugin(plugin::Plugin),
}

/// Which installation a command works on.
#[derive(Args)]
struct Installation {
    /// The folder of the private database [default: ~/.local/share/tacho]
    #[arg(long, env = "TACHO_DATA_DIR", value_name = "DIR", global = true)]
    data_dir: Option<PathBuf>,
    /// The configuration file [default: tacho.toml in the data folder, if it is there]
    #[arg(long, env = "TACHO_CONFIG", value_name = "FILE", global = true)]
    config: Option<PathBuf>,
}

impl Installation {
    fn config(self) -> Result<Config> {
        Config::load(self.data_dir, self.config)
    }
}

/// The `tacho` program.
pub fn main() -> ExitCode {
    match std::env::args_os().nth(1).unwrap_or_default().to_str() {
        Some(tacho_plugin_host::CHILD_ARGUMENT) => tacho_plugin_host::child_main(),
        Some(tacho_reader_host::READER_ARGUMENT) => tacho_reader_host::child_main(),
        _ => {}
    }
    let command = Cli::parse().command;
    // `serve` and `worker` start the log themselves, after reading its settings.
    if !matches!(command, Command::Serve(_) | Command::Worker(_)) {
        start_log("error", LogFormat::Text);
    }
    let outcome = match command {
        Command::Serve(serve) => block_on(serve.run()),
        Command::Worker(installation) => block_on(serve::work(installation)),
        Command::Admin(admin) => block_on(admin.run()),
        Command::Doctor(installation) => block_on(doctor::run(installation)),
        Command::Backup(archive) => block_on(archive.create()),
        Command::Restore(archive) => block_on(archive.restore()),
        Command::Audit(audit) => block_on(audit.run()),
        Command::Submit(submit) => block_on(submit.run()),
        Command::Inspect(inspect) => inspect.run(),
        Command::Plugin(plugin) => plugin.run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {}", table::printable(&format!("{error:#}")));
            ExitCode::FAILURE
        }
    }
}

fn block_on(work: impl Future<Output = Result<()>>) -> Result<()> {
    let runtime = tokio::runtime::Runtime::new()?;
    let outcome = runtime.block_on(work);
    // The exit must not wait for a thread that is still reading the file of an abandoned request.
    runtime.shutdown_background();
    outcome
}

fn start_log(default: &str, format: LogFormat) {
    let filter = EnvFilter::try_from_env("TACHO_LOG").unwrap_or_else(|_| default.into());
    let log = tracing_subscriber::fmt()
        .with_env_filter(filter)
        // When the log's disk is full, reporting the failed write to that same log would panic.
        .log_internal_errors(false)
        .with_writer(std::io::stderr);
    match format {
        LogFormat::Text => log.with_ansi(std::io::stderr().is_terminal()).init(),
        LogFormat::Json => log.json().flatten_event(true).with_span_list(false).init(),
    }
}

/// Prints a line. A closed pipe, as after `| head`, is not an error.
fn say(text: impl std::fmt::Display) -> Result<()> {
    match std::io::stdout().write_all(format!("{text}\n").as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Prints the notices, if there are any.
fn say_notices(notices: &notices::Notices) -> Result<()> {
    match table::printable(&notices.to_string()) {
        text if text.is_empty() => Ok(()),
        text => say(text),
    }
}

/// Prints one document as it is, and several as a list.
fn say_json<T: serde::Serialize>(documents: &[T]) -> Result<()> {
    match documents {
        [only] => say(serde_json::to_string(only)?),
        several => say(serde_json::to_string(several)?),
    }
}
