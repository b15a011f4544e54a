//! What a plugin is asked to run, and within which limits.

use std::num::NonZero;
use std::time::Duration;

use tacho_sdk::{Annotations, Manifest, Series};

use crate::Library;
use crate::failure::{Failure, FailureKind, size};
use crate::role::Role;

const MAX_THREADS: usize = 256;

/// What one job may use, over all its windows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// Wall-clock time. Processor time is limited to the same amount for each thread.
    pub time: Duration,
    pub memory_bytes: u64,
    pub threads: usize,
    /// The size of the results that are kept, as JSON.
    pub output_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(600),
            memory_bytes: 2 << 30,
            threads: std::thread::available_parallelism().map_or(1, NonZero::get),
            output_bytes: 64 << 20,
        }
    }
}

impl Limits {
    pub(crate) fn thread_share(&self) -> usize {
        self.threads.clamp(1, MAX_THREADS)
    }

    pub(crate) fn cpu_seconds(&self) -> u64 {
        (self.time.as_secs().min(u32::MAX.into()) + 1) * self.thread_share() as u64
    }

    pub(crate) fn too_much_output(&self, role: Role) -> Failure {
        FailureKind::InvalidOutput.because(format!(
            "{role}'s output is larger than the limit of {}",
            size(self.output_bytes as u64)
        ))
    }
}

/// One estimator, on the windows of one analysis.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub library: &'a Library,
    /// The library's manifest, from [`Host::describe`](crate::Host::describe).
    pub manifest: &'a Manifest,
    pub parameters: &'a serde_json::Value,
    pub windows: &'a [Series],
    /// One for each window, or none at all, as for raw series.
    pub annotations: &'a [Annotations],
    pub limits: Limits,
    /// When false, curves, marks and tables are dropped as each result arrives.
    pub keep_curves: bool,
}
