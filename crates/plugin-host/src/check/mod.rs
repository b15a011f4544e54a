//! The conformance suite: what a plugin must pass before it is installed.

mod inputs;
mod report;

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::time::Duration;

use serde_json::{Value, json};
use tacho_sdk::{Manifest, Outcome, WindowMode};

use crate::host::manifest_problems;
use crate::{Failure, FailureKind, Host, Job, Library, Limits, Observer, check_parameters};
use Severity::{Error, Warning};
use inputs::Input;
pub use report::{CheckFinding, CheckReport, Severity};

/// For each input. The suite ends at the first that takes longer.
const TIME: Duration = Duration::from_secs(120);
const THREADS: usize = 3;

/// Checks the ABI, the manifest, behaviour on awkward input, and that answers repeat.
///
/// A plugin may refuse any input. It may not crash, hang, or give a result that breaks its manifest.
pub fn check(host: &Host, library: &Library) -> CheckReport {
    let mut report = CheckReport::default();
    let Some((manifest, parameters)) = check_manifest(host, library, &mut report) else {
        return report;
    };
    let mut suite = Suite {
        host,
        library,
        manifest: &manifest,
        parameters,
        report,
        unknown_fields: BTreeSet::new(),
        halted: false,
    };
    suite.run_all();
    let mut report = suite.report;
    report.manifest = Some(manifest);
    report
}

/// The manifest, and the parameters to run with.
fn check_manifest(
    host: &Host,
    library: &Library,
    report: &mut CheckReport,
) -> Option<(Manifest, Value)> {
    const MANIFEST: &str = "manifest and units";
    let mut unknown_fields = BTreeSet::new();
    report.begin("loading and ABI version");
    let manifest = host.read_manifest(library, &mut unknown_fields);
    let manifest = manifest.map_err(|failure| {
        if failure.kind == FailureKind::InvalidOutput {
            report.begin(MANIFEST);
        }
        report.add(Error, failure.message);
    });
    let manifest = manifest.ok()?;

    report.begin(MANIFEST);
    warn_of_unknown(report, &unknown_fields);
    let problems = manifest_problems(&manifest);
    if !problems.is_empty() {
        problems
            .iter()
            .for_each(|problem| report.add(Error, problem));
        return None;
    }
    if manifest.description.trim().is_empty() {
        report.add(
            Warning,
            "add a description: the report prints it as the method",
        );
    }
    if !manifest.metrics.iter().any(|metric| metric.key) {
        report.add(Warning, "mark a metric as key, or summaries show none");
    }
    let parameters = examples(&manifest.parameters);
    if let Err(why) = check_parameters(&manifest, &parameters) {
        let advice = "give each required parameter a valid value in \"examples\"";
        report.add(Error, format!("{why}; {advice}"));
        return None;
    }
    if manifest.panel.is_some() && parameters != json!({}) {
        let advice = "the panel gives no parameters; leave it, or make every parameter optional";
        report.add(Error, advice);
    }
    Some((manifest, parameters))
}

/// The first example of each required parameter.
fn examples(schema: &Value) -> Value {
    let required = schema["required"].as_array().into_iter().flatten();
    let examples = required.filter_map(|name| {
        let property = &schema["properties"][name.as_str()?];
        let value = property["examples"].get(0).or(property.get("default"))?;
        Some((name.as_str()?, value.clone()))
    });
    examples.collect()
}

fn warn_of_unknown(report: &mut CheckReport, fields: &BTreeSet<String>) {
    for field in fields {
        let advice = "is unknown to this Tacho, and ignored; check its spelling";
        report.add(Warning, format!("the field {field} {advice}"));
    }
}

struct Suite<'a> {
    host: &'a Host,
    library: &'a Library,
    manifest: &'a Manifest,
    parameters: Value,
    report: CheckReport,
    unknown_fields: BTreeSet<String>,
    /// Set when further runs would only wait.
    halted: bool,
}

impl Suite<'_> {
    fn run_all(&mut self) {
        let inputs = inputs::all(self.manifest);
        let mut answers = Vec::new();
        for input in &inputs {
            self.report.begin(input.name);
            if let Some(outcome) = self.try_input(input) {
                answers.push((input, outcome));
            }
            if self.halted {
                return;
            }
        }
        if self.report.errors().next().is_some() {
            return;
        }
        self.report.begin("results match the manifest");
        warn_of_unknown(&mut self.report, &self.unknown_fields);
        let has_value = |outcome: &Outcome| outcome.metrics.values().any(|m| m.value.is_some());
        let Some((input, outcome)) = answers.iter().find(|(_, outcome)| has_value(outcome)) else {
            // An estimator of several windows, or with needs, may want what no generic input has.
            let special = self.manifest.windows == WindowMode::All
                || (self.manifest.panel.iter()).any(|rule| !rule.needs.is_empty());
            return self.report.add(
                if special { Warning } else { Error },
                "no input gave a value, so nothing more can be checked; analyse an ordinary \
                 series, or name the channels that are needed in panel.needs",
            );
        };
        self.check_repeats(input, outcome);
    }

    fn try_input(&mut self, input: &Input) -> Option<Outcome> {
        match self.run(input, THREADS) {
            Ok(outcome) => {
                let mut keys = self.manifest.metrics.iter().filter(|metric| metric.key);
                let made_up = keys.find(|metric| outcome.value(&metric.id).is_some());
                if let Some(metric) = made_up.filter(|_| input.name == inputs::EMPTY_INPUT) {
                    let problem = format!("\"{}\" has a value without any data", metric.id);
                    self.report
                        .add(Warning, format!("{problem}. {}", input.advice));
                }
                return Some(outcome);
            }
            Err(failure) if failure.kind != FailureKind::Refused => {
                self.report
                    .add(Error, format!("{failure}. {}", input.advice));
            }
            Err(refusal) if input.name == inputs::ORDINARY_INPUT => {
                let problem = "it refuses 16 minutes of ordinary beats; see that this is meant";
                self.report.add(Warning, format!("{problem}: {refusal}"));
            }
            Err(_) => {}
        }
        None
    }

    fn check_repeats(&mut self, input: &Input, first: &Outcome) {
        self.report.begin("the same answer twice");
        let advice = "Seed random numbers from a parameter; use no clock, no hash-map order and no \
                      uninitialised memory; add up the parts of threads in a fixed order.";
        if !self.repeats(input, THREADS, first, advice) {
            return;
        }
        self.report.begin("the same answer on one thread");
        let advice = "Split the work into parts that do not depend on the number of threads.";
        if !self.repeats(input, 1, first, advice) || self.manifest.windows == WindowMode::All {
            return;
        }
        self.report.begin("the same answer after another window");
        self.repeats(
            &input.after_another_window(),
            THREADS,
            first,
            "Keep no state from one call to the next.",
        );
    }

    fn repeats(&mut self, input: &Input, threads: usize, first: &Outcome, advice: &str) -> bool {
        let problem = match self.run(input, threads) {
            Ok(again) if again == *first => return true,
            Ok(again) => format!("result{}", difference(&json!(first), &json!(again))),
            Err(failure) => format!("this time: {failure}"),
        };
        self.report.add(Error, format!("{problem}. {advice}"));
        false
    }

    /// The last result of a job. A crash comes with the plugin's last line of log.
    fn run(&mut self, input: &Input, threads: usize) -> Result<Outcome, Failure> {
        let job = Job {
            library: self.library,
            manifest: self.manifest,
            parameters: &self.parameters,
            windows: &input.windows,
            annotations: &input.annotations,
            limits: Limits {
                time: TIME,
                threads,
                ..Limits::default()
            },
            keep_curves: true,
        };
        let log = LastLine::default();
        let mut failure = match self.host.run_noting(&job, &log, &mut self.unknown_fields) {
            Ok(mut outcomes) => return Ok(outcomes.pop().unwrap_or_default()),
            Err(failure) => failure,
        };
        self.halted = matches!(failure.kind, FailureKind::TimedOut | FailureKind::Machine);
        if let (FailureKind::Crashed, Ok(Some(line))) = (failure.kind, log.0.into_inner()) {
            failure.message += &format!(" (its log ends: {line})");
        }
        Err(failure)
    }
}

#[derive(Default)]
struct LastLine(Mutex<Option<String>>);

impl Observer for LastLine {
    fn log(&self, line: &str) {
        if let Ok(mut last) = self.0.lock() {
            *last = Some(line.into());
        }
    }
}

/// The path to the first place where two unequal values differ, and how they do.
fn difference(first: &Value, second: &Value) -> String {
    let inner = match (first, second) {
        (Value::Object(fields), Value::Object(_)) => (fields.iter())
            .find(|(key, value)| second[key] != **value)
            .map(|(key, value)| format!(".{key}{}", difference(value, &second[key]))),
        (Value::Array(items), Value::Array(_)) => (items.iter().enumerate())
            .find(|(index, item)| second[index] != **item)
            .map(|(index, item)| format!("[{index}]{}", difference(item, &second[index]))),
        _ => None,
    };
    let short = |value: &Value| crate::log::printable(value.to_string().as_bytes(), 60);
    inner.unwrap_or_else(|| format!(" was {}, and is now {}", short(first), short(second)))
}
