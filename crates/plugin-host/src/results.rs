//! Collects the answers of one job, each checked against the manifest, within a bounded space.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use tacho_sdk::{Metric, Outcome, conform};

use crate::failure::{Failure, FailureKind, size};
use crate::role::Role;
use crate::supervisor::Answer;
use crate::{Job, json};

/// Of one result apart from its curves. Such JSON can grow seventyfold when it is read.
const MAX_DETAIL_BYTES: usize = 2 << 20;
/// Of the memory that the rows and parameters of all results take, by the two estimates below.
const MAX_DETAIL_MEMORY: usize = 256 << 20;
const ROW_MEMORY: usize = 1024;
const MEMORY_PER_PARAMETER_BYTE: usize = 40;

pub struct Results<'a> {
    job: &'a Job<'a>,
    parameters: &'a Map<String, Value>,
    outcomes: Vec<Outcome>,
    refusals: Vec<String>,
    kept_bytes: usize,
    detail_memory: usize,
    /// The paths of fields that this version of Tacho does not know.
    pub unknown_fields: BTreeSet<String>,
}

impl<'a> Results<'a> {
    pub fn new(job: &'a Job<'a>, parameters: &'a Map<String, Value>) -> Self {
        Self {
            job,
            parameters,
            outcomes: Vec::new(),
            refusals: Vec::new(),
            kept_bytes: 0,
            detail_memory: 0,
            unknown_fields: BTreeSet::new(),
        }
    }

    pub fn add(&mut self, answer: Answer) -> Result<(), Failure> {
        let mut outcome = match answer {
            Answer::Given(json) => self.read(&json)?,
            Answer::Refused(reason) => self.refusal(reason),
        };
        conform::complete(self.job.manifest, self.parameters, &mut outcome);
        self.outcomes.push(outcome);
        Ok(())
    }

    /// The results, unless the plugin refused every call.
    pub fn finish(self) -> Result<Vec<Outcome>, Failure> {
        if self.refusals.len() < self.outcomes.len() {
            return Ok(self.outcomes);
        }
        Err(FailureKind::Refused.because(match &self.refusals[..] {
            [first, rest @ ..] if rest.iter().any(|reason| reason != first) => {
                format!("no window could be analysed; the first: {first}")
            }
            alike => alike.first().cloned().unwrap_or_default(),
        }))
    }

    fn refusal(&mut self, mut reason: String) -> Outcome {
        if reason.is_empty() {
            reason = "the plugin refused this input and gave no reason".into();
        }
        // The reason is repeated for every metric of up to thousands of windows.
        let short = crate::log::printable(reason.as_bytes(), 300);
        let mut outcome = Outcome::default();
        for spec in &self.job.manifest.metrics {
            outcome.metric(&spec.id, Metric::missing(&short));
        }
        self.refusals.push(reason);
        outcome
    }

    fn read(&mut self, json: &[u8]) -> Result<Outcome, Failure> {
        if json.len() > MAX_DETAIL_BYTES && json.len() - curve_bytes(json) > MAX_DETAIL_BYTES {
            return Err(FailureKind::InvalidOutput.because(format!(
                "the plugin's result is not valid JSON, or holds more than {} apart from its curves",
                size(MAX_DETAIL_BYTES as u64)
            )));
        }
        let mut outcome: Outcome = json::read("result", json, &mut self.unknown_fields)?;
        json::refuse_problems("result", &conform::outcome(self.job.manifest, &outcome))?;
        self.kept_bytes += if self.job.keep_curves {
            json.len()
        } else {
            outcome.curves.clear();
            outcome.marks.clear();
            outcome.tables.clear();
            json_bytes(&outcome)
        };
        let rows: usize = outcome.tables.values().map(Vec::len).sum();
        self.detail_memory +=
            rows * ROW_MEMORY + json_bytes(&outcome.parameters) * MEMORY_PER_PARAMETER_BYTE;
        if self.kept_bytes > self.job.limits.output_bytes {
            return Err(self.job.limits.too_much_output(Role::Plugin));
        }
        if self.detail_memory > MAX_DETAIL_MEMORY {
            return Err(FailureKind::InvalidOutput.because(
                "the plugin's results hold too many table rows and parameters; use fewer windows",
            ));
        }
        Ok(outcome)
    }
}

fn json_bytes(value: &impl serde::Serialize) -> usize {
    serde_json::to_vec(value).map_or(0, |json| json.len())
}

/// How much of a result is its curves, found without building anything.
fn curve_bytes(json: &[u8]) -> usize {
    #[derive(Deserialize)]
    struct Curves<'a> {
        #[serde(borrow)]
        curves: &'a RawValue,
    }
    // Serde would also read a struct from an array, whose first item need not be the curves.
    let object = json.trim_ascii_start().starts_with(b"{");
    let found = serde_json::from_slice::<Curves>(json)
        .ok()
        .filter(|_| object);
    found.map_or(0, |found| found.curves.get().len())
}
