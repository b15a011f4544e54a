//! `tacho plugin check`.

use anyhow::{Result, ensure};
use clap::Args;

use crate::cli::{say, say_json, table};
use crate::config::Config;

#[derive(Args)]
pub struct Check {
    /// A plugin's shared library, or a built-in estimator's id
    #[arg(value_name = "PATH")]
    plugin: String,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self) -> Result<()> {
        let host = crate::wiring::plugin_host();
        let library = super::library(&self.plugin, &host, &Config::of_environment()?)?;
        let report = tacho_plugin_host::check(&host, &library);
        if self.json {
            say_json(&[&report])?;
        } else {
            say(table::printable(&report.to_string()))?;
        }
        ensure!(
            report.passed(),
            "{} cannot be installed as it is",
            self.plugin
        );
        Ok(())
    }
}
