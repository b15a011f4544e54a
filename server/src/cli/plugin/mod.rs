//! `tacho plugin`: the commands for plugin authors and for those who install their work.

mod check;
mod install;
mod new;
mod run;

use std::borrow::Cow;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use clap::Subcommand;
use tacho_clinic::estimators::install::may_run_third_parties;
use tacho_plugin_host::{Host, Library, MAX_LIBRARY_BYTES};

use crate::builtin;
use crate::config::Config;

#[derive(Subcommand)]
pub enum Plugin {
    /// Write a working plugin into a new folder
    New(new::New),
    /// Run the conformance suite on a plugin
    Check(check::Check),
    /// Run an estimator on files, with the server's sandbox and correction but no database
    Run(Box<run::Run>),
    /// Check a plugin and add it to the installation; running servers and workers use it at once
    Install(install::Install),
}

impl Plugin {
    pub fn run(self) -> Result<()> {
        match self {
            Self::New(new) => new.run(),
            Self::Check(check) => check.run(),
            Self::Run(run) => run.run(),
            Self::Install(install) => super::block_on(install.run()),
        }
    }
}

/// Loads the built-in plugin with the id `name`, or else the file at that path if third parties'
/// plugins may run here.
fn library(name: &str, host: &Host, config: &Config) -> Result<Library> {
    let bytes = match builtin::binary(name) {
        Some(bytes) => Cow::Borrowed(bytes),
        None if Path::new(name).exists() => {
            may_run_third_parties(&host.sandbox(), &config.plugins)?;
            read(Path::new(name))?.into()
        }
        None => {
            let ids: Vec<&str> = builtin::PLUGINS.iter().map(|(id, _)| *id).collect();
            bail!(
                "{name} is neither a file nor a built-in estimator ({})",
                ids.join(", ")
            );
        }
    };
    Library::new(bytes).with_context(|| name.to_owned())
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let file = path.metadata()?;
        ensure!(
            file.is_file(),
            "give the plugin's shared library, which ends in .so"
        );
        ensure!(
            file.len() <= MAX_LIBRARY_BYTES as u64,
            "a plugin may have at most {} MiB",
            MAX_LIBRARY_BYTES >> 20
        );
        Ok(std::fs::read(path)?)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}
