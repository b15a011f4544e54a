//! Finds the system's Postgres programs, which most distributions keep off the PATH.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

/// The oldest major version that Tacho's SQL runs on.
const OLDEST: u32 = 13;

/// A folder that holds programs of one major version.
#[derive(Debug, Clone)]
pub struct Programs {
    folder: PathBuf,
    pub major: u32,
}

impl Programs {
    /// The programs of the major version that made the cluster, or else the newest.
    pub fn find(configured: Option<&Path>, cluster_major: Option<u32>) -> Result<Self> {
        let installed: Vec<Self> = folders(configured)
            .iter()
            .filter_map(|folder| Self::server_at(folder))
            .collect();
        let fits = |programs: &&Self| cluster_major.is_none_or(|major| major == programs.major);
        if let Some(found) = installed
            .iter()
            .filter(fits)
            .max_by_key(|programs| programs.major)
        {
            return Ok(found.clone());
        }
        match (cluster_major, installed.first()) {
            (Some(major), Some(other)) => bail!(
                "PostgreSQL {major} made the private cluster, but version {} is installed. The \
                 cluster was not touched. Install PostgreSQL {major} beside it (or name its folder \
                 in the setting database.bin_dir), and Tacho runs as before. To upgrade the \
                 cluster then: stop Tacho; run `tacho backup FILE`; move the folder `postgres` \
                 out of the data folder; run `tacho restore FILE`, which uses the newest version",
                other.major
            ),
            _ => bail!(
                "PostgreSQL {OLDEST} or later was not found. Install it (on Debian: apt-get \
                 install postgresql), name its folder in the setting database.bin_dir, or set \
                 DATABASE_URL"
            ),
        }
    }

    /// The oldest `pg_dump` and `pg_restore` that are at least as new as the server. Older programs
    /// refuse to dump it, and much newer ones write dumps that it cannot restore.
    pub fn clients(configured: Option<&Path>, server_major: u32) -> Result<Self> {
        let installed = folders(configured)
            .into_iter()
            .filter_map(|folder| Self::at(folder, "pg_dump"));
        installed
            .filter(|programs| programs.major >= server_major)
            .min_by_key(|programs| programs.major)
            .with_context(|| {
                format!(
                    "pg_dump {server_major} or later was not found. Install it (on Debian: apt-get \
                     install postgresql-client-{server_major}), or name its folder in the setting \
                     database.bin_dir"
                )
            })
    }

    fn server_at(folder: &Path) -> Option<Self> {
        let server = folder.join("postgres").canonicalize().ok()?;
        let folder = server
            .parent()
            .filter(|folder| folder.join("initdb").exists())?;
        Self::at(folder.to_owned(), "postgres")
    }

    fn at(folder: PathBuf, program: &str) -> Option<Self> {
        // It prints "postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)".
        let printed = Command::new(folder.join(program))
            .arg("--version")
            .output()
            .ok()?;
        let printed = String::from_utf8(printed.stdout).ok()?;
        let major = major_of(printed.split_whitespace().nth(2)?)?;
        (major >= OLDEST).then_some(Self { folder, major })
    }

    pub fn command(&self, program: &str) -> Command {
        Command::new(self.folder.join(program))
    }
}

/// The number that a version such as `15.18` or `18beta1` begins with.
pub fn major_of(version: &str) -> Option<u32> {
    version
        .split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}

fn folders(configured: Option<&Path>) -> Vec<PathBuf> {
    if let Some(folder) = configured {
        return vec![folder.to_owned()];
    }
    let inside = |parent: &str, prefix: &'static str| {
        let entries = std::fs::read_dir(parent).into_iter().flatten().flatten();
        entries
            .filter(move |entry| entry.file_name().to_string_lossy().starts_with(prefix))
            .map(|entry| entry.path().join("bin"))
    };
    let path = std::env::var_os("PATH").unwrap_or_default();
    // The PATH comes last, because Debian's programs there are wrappers that choose a version at
    // each call.
    inside("/usr/lib/postgresql", "")
        .chain(inside("/usr/lib", "postgresql"))
        .chain(inside("/usr", "pgsql-"))
        .chain(std::env::split_paths(&path))
        .collect()
}
