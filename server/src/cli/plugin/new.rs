//! `tacho plugin new`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use tacho_scaffold::{Language, Project};

use crate::builtin;
use crate::cli::say;

#[derive(Args)]
pub struct New {
    /// The folder to make; its name is the estimator's id
    name: PathBuf,
    #[arg(long, default_value = "rust")]
    lang: Lang,
}

#[derive(Clone, Copy, ValueEnum)]
enum Lang {
    Rust,
    C,
}

impl New {
    pub fn run(self) -> Result<()> {
        let language = match self.lang {
            Lang::Rust => Language::Rust,
            Lang::C => Language::C,
        };
        let project = Project::new(&self.name, language)?;
        let id = project.id();
        ensure!(
            builtin::binary(id).is_none(),
            "{id} is the id of a built-in estimator; choose another"
        );
        project.write()?;
        say(format_args!(
            "Wrote the plugin {id}. Next:\n  cd {}\n  {}\n  tacho plugin check {}",
            self.name.display(),
            project.build_command(),
            project.library()
        ))
    }
}
