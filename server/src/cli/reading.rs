//! The files that a command is given, and the options for reading them.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Context, Result, ensure};
use clap::Args;
use serde::de::DeserializeOwned;
use tacho_beats::{Correction, Rhythm, Settings};
use tacho_reader_host::Readers;
use tacho_recording::{ContentKind, InputFile, ReadOptions, Unit};

use crate::config::Config;
use crate::wiring::plugin_host;

const MAX_FILES: usize = 10_000;

/// Commands read files as a server does, within the limits that the environment sets.
pub static READERS: LazyLock<Readers> = LazyLock::new(|| {
    let config = Config::of_environment().unwrap_or_else(|error| {
        eprintln!("Files are read within the default limits, because of {error:#}");
        Config::default()
    });
    Readers::new(
        plugin_host(),
        std::env::temp_dir(),
        config.limits.for_reader(),
    )
});

/// Whatever is not given is detected.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadingArgs {
    /// The unit of the numbers in a text file: ms or s
    #[arg(long, value_parser = word::<Unit>)]
    unit: Option<Unit>,
    /// The column to read: its heading, or its number counted from one
    #[arg(long)]
    column: Option<String>,
    /// What the numbers are: rr, beat_times, samples, bpm or ecg
    #[arg(long, value_parser = word::<ContentKind>)]
    kind: Option<ContentKind>,
    /// The sampling rate of a waveform or of sample indices
    #[arg(long, alias = "rate_hz", value_name = "HZ")]
    rate_hz: Option<f64>,
    /// The ECG lead to use: its label, or its number counted from one
    #[arg(long)]
    channel: Option<String>,
    /// What to do about artefacts: auto, exclude or none [default: auto]
    #[arg(long, value_parser = word::<Correction>)]
    pub correction: Option<Correction>,
    /// Which rhythms estimators are given: sinus, or all to study AF itself [default: sinus]
    #[arg(long, value_parser = word::<Rhythm>)]
    pub rhythm: Option<Rhythm>,
}

impl ReadingArgs {
    pub fn settings(&self) -> Settings {
        Settings {
            correction: self.correction.unwrap_or_default(),
            rhythm: self.rhythm.unwrap_or_default(),
            pacemaker: false,
        }
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            unit: self.unit,
            column: self.column.clone(),
            kind: self.kind,
            rate_hz: self.rate_hz,
            channel: self.channel.clone(),
        }
    }
}

/// Parses a variant of `T` by its name in the API.
pub fn word<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    serde_json::from_value(text.to_lowercase().replace('-', "_").into())
}

/// The files of one recording.
pub struct Record {
    pub files: Vec<InputFile>,
}

impl Record {
    /// Sorts `paths` into recordings. A folder stands for the files directly in it, hidden ones aside.
    pub fn group(paths: &[PathBuf]) -> Result<Vec<Self>> {
        let mut files = Vec::new();
        for path in paths {
            files.extend(expand(path).with_context(|| format!("cannot read {}", path.display()))?);
        }
        ensure!(
            files.len() <= MAX_FILES,
            "give at most {MAX_FILES} files at once"
        );
        let named = |path: PathBuf| InputFile {
            name: file_name(&path),
            path,
        };
        let files = Vec::from_iter(files.into_iter().map(named));
        let record = |places: Vec<usize>| Self {
            files: places.iter().map(|&place| files[place].clone()).collect(),
        };
        Ok(READERS.group(&files)?.into_iter().map(record).collect())
    }

    /// Its files' names, for messages.
    pub fn name(&self) -> String {
        self.files
            .iter()
            .map(|file| file.name.as_str())
            .collect::<Vec<_>>()
            .join(" + ")
    }

    /// Whether `name` is the path, the name or the stem of one of its files.
    pub fn has_file_named(&self, name: &str) -> bool {
        self.files.iter().any(|file| {
            file.name == name
                || file.path == Path::new(name)
                || file.path.file_stem().is_some_and(|stem| stem == name)
        })
    }
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn expand(path: &Path) -> Result<Vec<PathBuf>> {
    let kind = path.metadata()?.file_type();
    if !kind.is_dir() {
        ensure!(
            kind.is_file(),
            "it is not an ordinary file; save it as one first"
        );
        return Ok(vec![path.to_owned()]);
    }
    let mut files = path
        .read_dir()?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    files.retain(|path| path.is_file() && !file_name(path).starts_with('.'));
    files.sort();
    ensure!(!files.is_empty(), "the folder holds no files");
    Ok(files)
}
