//! `tacho plugin run`.

use std::io::Read;
use std::panic::resume_unwind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use chrono::Utc;
use clap::Args;
use serde_json::{Map, Value};
use sha2::{Digest, Sha256};
use tacho_api::{
    Analysis, AnalysisId, InputProvenance, Provenance, RankBasis, Reading, RecordingId, Sex, Status,
};
use tacho_beats::{BeatData, Correction};
use tacho_clinic::analyses::engine;
use tacho_clinic::analyses::plan::{Input, Plan, Schedule};
use tacho_clinic::estimators;
use tacho_clinic::recordings::spool::recording_hash;
use tacho_plugin_host::{Host, Library, Observer};
use tacho_sdk::{Condition, Manifest};

use crate::cli::notices::Notices;
use crate::cli::reading::{READERS, ReadingArgs, Record, word};
use crate::cli::settings::{self, Setting};
use crate::cli::table::AnalysisTable;
use crate::cli::windows::WindowArgs;
use crate::cli::{say, say_json, say_notices, table};
use crate::config::Config;

#[derive(Args)]
pub struct Run {
    /// A built-in estimator's id, or a plugin's shared library
    #[arg(value_name = "ID|PATH")]
    plugin: String,
    /// Several files that form one record are one recording
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A parameter
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<Setting>,
    /// Take the numbers as they are: no unit detection, no correction, no range check
    #[arg(long, conflicts_with_all = ["correction", "rhythm"])]
    raw: bool,
    /// The subject's age when recorded, which a percentile at rest needs
    #[arg(long, value_name = "YEARS", value_parser = completed_years)]
    age: Option<u32>,
    /// The subject's sex, which a percentile at rest needs
    #[arg(long, value_name = "female|male", value_parser = word::<Sex>)]
    sex: Option<Sex>,
    /// What the subject was doing [default: rest for up to 20 minutes, and daily life for a day]
    #[arg(long, value_name = "rest|daily_life|exercise|other", value_parser = word::<Condition>)]
    condition: Option<Condition>,
    /// The threads that the plugin may use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Write each plot as an SVG file into this folder
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
    /// Print the analysis as JSON; for several recordings, a list
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    windows: WindowArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

fn completed_years(text: &str) -> Result<u32> {
    let years = text.parse().ok().filter(|age| (0.0..=130.0).contains(age));
    Ok(years
        .map(f64::floor)
        .context("give a number from 0 to 130")? as u32)
}

/// A plugin that is ready to run.
struct LoadedPlugin {
    config: Config,
    host: Host,
    library: Library,
    manifest: Manifest,
    parameters: Map<String, Value>,
}

/// Shows what the plugin logs or prints.
struct Log;

impl Observer for Log {
    fn log(&self, line: &str) {
        eprintln!("plugin: {}", table::printable(line));
    }
}

impl Run {
    pub fn run(self) -> Result<()> {
        // The sandbox reads the plugin's manifest while the first files are read.
        std::thread::scope(|scope| {
            let preparing = scope.spawn(|| self.prepare());
            self.run_all(|| {
                preparing
                    .join()
                    .unwrap_or_else(|panic| resume_unwind(panic))
            })
        })
    }

    fn run_all(&self, prepared: impl FnOnce() -> Result<LoadedPlugin>) -> Result<()> {
        let records = Record::group(&self.files)?;
        let jobs = records.chunks(if self.windows.span_files() {
            records.len()
        } else {
            1
        });
        ensure!(
            self.plots.is_none() || jobs.len() == 1,
            "--plots takes one recording at a time"
        );
        let read_all = |records: &[Record]| -> Result<(Vec<_>, Notices)> {
            let mut notices = Notices::default();
            let read = |record: &Record| {
                let file = (records.len() > 1).then(|| record.name());
                self.read(record, file, &mut notices)
                    .with_context(|| record.name())
            };
            let inputs = records.iter().map(read).collect::<Result<_>>()?;
            Ok((inputs, notices))
        };
        let mut jobs = jobs.map(|records| (records, read_all(records))).peekable();
        jobs.peek();
        let plugin = prepared()?;
        let mut analyses = Vec::new();
        for (records, read) in jobs {
            let (inputs, mut notices) = read?;
            let analysis = self.analyse(&plugin, records, &inputs);
            if let (Ok(analysis), false) = (&analysis, self.json) {
                let clocks = Vec::from_iter(inputs.iter().map(|input| input.schedule.clock()));
                let table = AnalysisTable {
                    manifest: &plugin.manifest,
                    analysis,
                    everything: true,
                    clock: table::common_clock(&clocks),
                };
                say(table.text(&mut notices))?;
            }
            say_notices(&notices)?;
            let analysis = analysis?;
            if let Some(folder) = &self.plots {
                write_plots(folder, &plugin.manifest, &analysis)
                    .with_context(|| format!("cannot write to {}", folder.display()))?;
            }
            analyses.push(analysis);
        }
        if self.json {
            say_json(&analyses)?;
        }
        match analyses.iter().find_map(|analysis| analysis.error.as_ref()) {
            Some(error) => bail!("{}", error.message),
            None => Ok(()),
        }
    }

    fn prepare(&self) -> Result<LoadedPlugin> {
        let (config, host) = (Config::of_environment()?, crate::wiring::plugin_host());
        let library = super::library(&self.plugin, &host, &config)?;
        let manifest = host
            .describe(&library)
            .with_context(|| self.plugin.clone())?;
        let parameters = settings::distribute(&self.settings, &[&manifest])?.remove(0);
        tacho_plugin_host::check_parameters(&manifest, &Value::Object(parameters.clone()))
            .map_err(|cause| anyhow!(cause))?;
        Ok(LoadedPlugin {
            config,
            host,
            library,
            manifest,
            parameters,
        })
    }

    fn analyse(
        &self,
        plugin: &LoadedPlugin,
        records: &[Record],
        inputs: &[Input],
    ) -> Result<Analysis> {
        let LoadedPlugin {
            config,
            host,
            library,
            manifest,
            parameters,
        } = plugin;
        let started_at = Utc::now();
        let mut sources = Vec::new();
        for record in records {
            sources.push(InputProvenance {
                recording_id: None,
                sha256: recording_hash(
                    record
                        .files
                        .iter()
                        .map(|file| hash(&file.path))
                        .collect::<Result<_>>()?,
                ),
                beat_revision: None,
                correction: if self.raw {
                    Correction::None
                } else {
                    self.reading.correction.unwrap_or_default()
                },
                rhythm: (!self.raw).then_some(self.reading.settings().rhythm),
                raw: self.raw,
            });
        }
        let named: Vec<_> = records
            .iter()
            .zip(inputs.iter().map(|input| input.id))
            .collect();
        let plan = Plan::new(&self.windows.selection(&named)?, inputs)?;
        let mut plan = plan.fitted_to(manifest, inputs)?;
        plan.cuts
            .iter_mut()
            .for_each(|cut| cut.window.recording_id = None);

        let limits = config
            .limits
            .for_plugin(self.threads.map_or(config.worker.threads, usize::from));
        let outcome = engine::Run {
            library,
            manifest,
            parameters,
            plan: &plan,
            inputs,
            basis: RankBasis {
                age_years: self.age,
                sex: self.sex,
                condition: self.condition,
                has_stages: !inputs[0].stages.is_empty(),
            },
            limits,
        }
        .execute(host, &Log);
        Ok(Analysis {
            id: AnalysisId::generate(),
            estimator: manifest.id.clone(),
            status: if outcome.is_ok() {
                Status::Succeeded
            } else {
                Status::Failed
            },
            progress: if outcome.is_ok() { 1.0 } else { 0.0 },
            recording_id: None,
            subject_id: None,
            study: plan.study,
            parameters: parameters.clone(),
            error: outcome.as_ref().err().map(engine::describe),
            results: outcome.unwrap_or_default(),
            provenance: Provenance {
                inputs: sources,
                plugin: estimators::provenance(manifest, library.sha256()),
                tacho: env!("CARGO_PKG_VERSION").into(),
            },
            replay: None,
            created_at: started_at,
            started_at: Some(started_at),
            finished_at: Some(Utc::now()),
        })
    }

    /// `file` names the record in its notices.
    fn read(&self, record: &Record, file: Option<String>, notices: &mut Notices) -> Result<Input> {
        let options = self.reading.options();
        let recording = match self.raw {
            true => READERS.read_raw(&record.files, &options)?,
            false => READERS.read(&record.files, &options)?,
        };
        let reading = Reading::from(&recording);
        let schedule = Schedule::starting(reading.time_of_day());
        let settings = self.reading.settings();
        let data = match self.raw {
            true => BeatData::raw(recording.beats),
            false => BeatData::new(recording.beats, settings),
        };
        if self.json || self.raw {
            reading
                .warnings
                .iter()
                .for_each(|warning| eprintln!("warning: {}", table::printable(warning)));
        } else {
            let quality = data.corrected.quality(&data.beats, 0..data.beats.len());
            let clock = schedule.clock();
            say(table::reading(&record.name(), &reading, &quality, clock))?;
            table::note_reading(notices, file, (&reading, &quality), clock);
        }
        Ok(Input {
            id: RecordingId::generate(),
            data: data.into(),
            stages: reading.stages,
            schedule,
            correction: settings.correction,
            rhythm: Some(settings.rhythm),
            raw: self.raw,
        })
    }
}

fn hash(path: &Path) -> Result<String> {
    let (mut file, mut hash, mut buffer) =
        (std::fs::File::open(path)?, Sha256::new(), vec![0; 1 << 16]);
    while let count @ 1.. = file.read(&mut buffer)? {
        hash.update(&buffer[..count]);
    }
    Ok(hex::encode(hash.finalize()))
}

/// Names a file `PLOT.svg`, or with several windows `PLOT-N.svg`.
fn write_plots(folder: &Path, manifest: &Manifest, analysis: &Analysis) -> Result<()> {
    std::fs::create_dir_all(folder)?;
    for (number, result) in (1..).zip(&analysis.results) {
        let suffix = if analysis.results.len() > 1 {
            format!("-{number}")
        } else {
            String::new()
        };
        for spec in &manifest.plots {
            if let Some(svg) = tacho_report::plot_svg(spec, &result.outcome) {
                let path = folder.join(format!("{}{suffix}.svg", spec.id));
                std::fs::write(&path, svg)?;
                eprintln!("wrote {}", path.display());
            }
        }
    }
    Ok(())
}
