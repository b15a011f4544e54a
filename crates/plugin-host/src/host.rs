//! The calls that a server makes. Each blocks, and starts one child.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use tacho_sdk::{Annotations, Manifest, Outcome, Series, WindowMode, conform};

use crate::failure::{Failure, FailureKind};
use crate::parameters::{check_parameters, schema_problems};
use crate::request::{Request, Task};
use crate::results::Results;
use crate::role::Role;
use crate::supervisor::{Answer, Confinement, Supervisor};
use crate::{Job, Library, Limits, Observer, json};

/// The most windows that one job may have.
pub const MAX_WINDOWS: usize = 2000;

const DESCRIBING: Limits = Limits {
    time: Duration::from_secs(20),
    memory_bytes: 512 << 20,
    threads: 1,
    output_bytes: 256 << 10,
};

/// What this machine's kernel enforces.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
pub struct SandboxReport {
    /// Whether a plugin is kept from files, the network and other processes. Seccomp does that
    /// alone; Landlock is a second wall.
    pub enforced: bool,
    /// The mechanisms that do not work here.
    pub missing: Vec<String>,
}

impl SandboxReport {
    /// Whether a reader is kept from other files too. It opens files by name, so that takes Landlock.
    pub fn confines_readers(&self) -> bool {
        self.missing.is_empty()
    }
}

/// Starts children from one program.
#[derive(Debug, Clone)]
pub struct Host {
    program: PathBuf,
    confinement: Arc<OnceLock<Confinement>>,
}

impl Host {
    /// `program` must obey [`CHILD_ARGUMENT`](crate::CHILD_ARGUMENT). `/proc/self/exe` stays right
    /// even when an upgrade replaces the file.
    pub fn new(program: PathBuf) -> Self {
        Self {
            program,
            confinement: Arc::default(),
        }
    }

    pub(crate) fn program(&self) -> &Path {
        &self.program
    }

    /// What a child found when it confined itself and tried the walls. The answer is remembered.
    pub fn sandbox(&self) -> SandboxReport {
        let probe = || Ok(self.start(Task::Probe, None, &[], &[], DESCRIBING, &())?.1);
        match self.confinement.get().copied().map_or_else(probe, Ok) {
            Ok(Confinement { seccomp, landlock }) => SandboxReport {
                enforced: seccomp,
                missing: [("seccomp", seccomp), ("Landlock", landlock)]
                    .iter()
                    .filter(|(_, holds)| !holds)
                    .map(|(name, _)| name.to_string())
                    .collect(),
            },
            Err(Failure { message, .. }) => SandboxReport {
                enforced: false,
                missing: vec![message],
            },
        }
    }

    /// The plugin's manifest, if it is valid.
    pub fn describe(&self, library: &Library) -> Result<Manifest, Failure> {
        let manifest = self.read_manifest(library, &mut BTreeSet::new())?;
        json::refuse_problems("manifest", &manifest_problems(&manifest))?;
        Ok(manifest)
    }

    /// One result for each window, or one in all if the manifest asks for all windows at once.
    ///
    /// A window that the plugin refuses gets null metrics with the reason. If it refuses every
    /// window, the job fails.
    pub fn run(&self, job: &Job, observer: &dyn Observer) -> Result<Vec<Outcome>, Failure> {
        self.run_noting(job, observer, &mut BTreeSet::new())
    }

    pub(crate) fn read_manifest(
        &self,
        library: &Library,
        unknown_fields: &mut BTreeSet<String>,
    ) -> Result<Manifest, Failure> {
        let (mut child, _) =
            self.start(Task::Describe, Some(library), &[], &[], DESCRIBING, &())?;
        match child.answer()? {
            Answer::Given(json) => json::read("manifest", &json, unknown_fields),
            Answer::Refused(reason) => Err(FailureKind::InvalidOutput.because(reason)),
        }
    }

    pub(crate) fn run_noting(
        &self,
        job: &Job,
        observer: &dyn Observer,
        unknown_fields: &mut BTreeSet<String>,
    ) -> Result<Vec<Outcome>, Failure> {
        check_job(job).map_err(|why| FailureKind::Refused.because(why))?;
        let mode = job.manifest.windows;
        let values = tacho_sdk::parameters::with_defaults(&job.manifest.parameters, job.parameters);
        let task = Task::Estimate {
            mode,
            parameters: values.clone(),
        };
        let calls = match mode {
            WindowMode::Each => job.windows.len(),
            WindowMode::All => 1,
        };
        let (mut child, _) = self.start(
            task,
            Some(job.library),
            job.windows,
            job.annotations,
            job.limits,
            observer,
        )?;
        let mut results = Results::new(job, &values);
        for call in 1..=calls {
            results.add(child.answer()?)?;
            child.advance(call as f64 / calls as f64);
        }
        unknown_fields.append(&mut results.unknown_fields);
        results.finish()
    }

    fn start<'a>(
        &self,
        task: Task,
        library: Option<&Library>,
        windows: &[Series],
        annotations: &[Annotations],
        limits: Limits,
        observer: &'a dyn Observer,
    ) -> Result<(Supervisor<'a>, Confinement), Failure> {
        let request = Request::file(task, library, windows, annotations, &limits)
            .map_err(|error| Failure::machine(Role::Plugin, error))?;
        let (child, confinement) = Supervisor::start(
            &self.program,
            Role::Plugin,
            (request, &[]),
            limits,
            observer,
        )?;
        self.confinement.get_or_init(|| confinement);
        Ok((child, confinement))
    }
}

pub(crate) fn manifest_problems(manifest: &Manifest) -> Vec<String> {
    let problems = conform::manifest(manifest);
    // Only a schema of bounded depth may be compiled.
    if problems.is_empty() {
        return schema_problems(&manifest.parameters);
    }
    problems
}

fn check_job(job: &Job) -> Result<(), String> {
    check_parameters(job.manifest, job.parameters)?;
    let count = job.windows.len();
    if !(1..=MAX_WINDOWS).contains(&count) {
        return Err(format!(
            "an analysis takes from 1 to {MAX_WINDOWS} windows, not {count}"
        ));
    }
    let annotated = job.annotations.len();
    if annotated != 0 && annotated != count {
        return Err(format!(
            "{annotated} of {count} windows have annotations; give them for all or for none"
        ));
    }
    let of_series = job.windows.iter().flat_map(conform::series);
    let of_annotations = job.annotations.iter().flat_map(conform::annotations);
    match of_series.chain(of_annotations).next() {
        Some(problem) => Err(format!("a window is malformed: {problem}")),
        None => Ok(()),
    }
}
