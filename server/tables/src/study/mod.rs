//! Cohorts as a table that R and pandas read as it is, wide or long, and its dictionary.

mod dictionary;
mod long;
mod recordings;
mod wide;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use chrono::NaiveDate;
use serde_json::Value;
use tacho_api::{Layout, LeftOutCause, Study, SubjectId, TableRequest};
use tacho_sdk::{Manifest, MetricSpec};
use tacho_store::{Error, Result};

use self::dictionary::Entry;
use crate::names;
use crate::spreadsheet::{self, Cell};
use crate::{Member, WindowResult};

const MAX_COLUMNS: usize = 16_000;
const MAX_CELLS: usize = 10_000_000;
/// The labels of windows that the server lays, and that tell nothing of a subject.
pub const DAY_AND_NIGHT: [&str; 2] = ["day", "night"];

/// Which of a table's two files to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Table,
    Dictionary,
}

/// A file to download.
pub struct File {
    pub name: String,
    pub text: String,
}

/// A metric that was asked for.
pub struct Measure {
    /// It does not depend on which other metrics were asked for.
    name: String,
    pub estimator: String,
    estimator_name: String,
    pub spec: MetricSpec,
}

/// All that a table is made from.
pub struct Source {
    pub request: TableRequest,
    pub members: Vec<Member>,
    /// Within a recording, the latest analysis comes first.
    pub results: Vec<WindowResult>,
    /// Why those members who have no result have none.
    pub left_out: HashMap<SubjectId, LeftOutCause>,
    pub measures: Vec<Measure>,
}

/// The metrics of `catalogue` that are `wanted`, in its order.
pub fn measures(
    catalogue: &[Manifest],
    wanted: impl Fn(&Manifest, &MetricSpec) -> bool,
) -> Vec<Measure> {
    let (mut names, mut measures) = (recordings::names(), Vec::new());
    for manifest in catalogue {
        for spec in &manifest.metrics {
            let name = names.take(&names::of_metric(&manifest.id, &spec.id));
            measures.extend(wanted(manifest, spec).then(|| Measure {
                name,
                estimator: manifest.id.clone(),
                estimator_name: manifest.name.clone(),
                spec: spec.clone(),
            }));
        }
    }
    measures
}

/// A result, with what tells it from the recording's other results of its estimator.
struct Labelled<'a> {
    result: &'a WindowResult,
    /// None for the whole recording.
    window: Option<String>,
    /// As JSON, and empty for the default settings.
    settings: String,
    /// Whether the result may hold a text of staff's, and the table may not.
    is_masked: bool,
}

/// A column, and how its cell follows from what a row is about.
type Column<T> = (Entry, fn(&T) -> Cell);

impl Source {
    pub fn file(&self, part: Part, today: NaiveDate) -> Result<File> {
        let results = self.labelled();
        let visits = recordings::visits(self, &results);
        let (layout, text) = match self.request.layout {
            Layout::Wide => ("wide", wide::write(self, &visits, part)?),
            Layout::Long => ("long", long::write(self, &visits, part)?),
        };
        let mut cohorts = Vec::from_iter(self.members.iter().map(|each| each.cohort.as_str()));
        cohorts.dedup();
        let words = [
            Some(file_stem(&cohorts)),
            Some(layout.into()),
            self.request.pseudonymous.then(|| "pseudonymous".into()),
            Some(today.to_string()),
            (part == Part::Dictionary).then(|| "dictionary".into()),
        ];
        let name = Vec::from_iter(words.into_iter().flatten()).join("_") + ".csv";
        Ok(File { name, text })
    }

    /// Of two results of the very same beats and settings, the latest is kept. Under pseudonyms the
    /// labels that staff wrote are numbered, so that one label stays one window throughout the table.
    fn labelled(&self) -> Vec<Labelled<'_>> {
        let request = &self.request;
        let is_masked = |result: &WindowResult| {
            let label = &result.window.label;
            let is_known =
                DAY_AND_NIGHT.contains(&label.as_str()) || request.window.contains(label);
            request.pseudonymous && result.study == Study::Windows && !is_known
        };
        let masked = (self.results.iter()).filter(|each| is_masked(each) && !each.is_whole());
        let masked = BTreeSet::from_iter(masked.map(|each| &each.window.label));
        let numbers: BTreeMap<_, usize> = masked.into_iter().zip(1..).collect();
        let (mut seen, mut labelled) = (HashSet::new(), Vec::new());
        for result in &self.results {
            let (label, is_masked) = (&result.window.label, is_masked(result));
            let window = (!result.is_whole()).then(|| match is_masked {
                true => format!("chosen window {}", numbers[label]),
                false => label.clone(),
            });
            let settings = match BTreeMap::from_iter(result.settings.clone()) {
                sorted if sorted.is_empty() => String::new(),
                sorted => Value::from_iter(sorted).to_string(),
            };
            let stretch = (result.recording_id, window.clone(), result.window.beats);
            if seen.insert((stretch, &result.estimator, settings.clone())) {
                labelled.push(Labelled {
                    result,
                    window,
                    settings,
                    is_masked,
                });
            }
        }
        labelled
    }

    fn measures_of<'a>(&'a self, estimator: &'a str) -> impl Iterator<Item = &'a Measure> {
        (self.measures.iter()).filter(move |each| each.estimator == estimator)
    }

    fn value(&self, result: &WindowResult, measure: &Measure) -> Option<f64> {
        match self.request.unreliable {
            true => result.value(&measure.spec),
            false => result.reliable_value(&measure.spec).ok(),
        }
    }
}

/// Where a result's window lies.
fn bounds() -> Vec<Column<WindowResult>> {
    let entry = |name, label| Entry::new(name, label, "s", "From the start of the recording.");
    vec![
        (entry("from_s", "Start of the window"), |result| {
            result.window.seconds.map(|[from, _]| from).into()
        }),
        (entry("to_s", "End of the window"), |result| {
            result.window.seconds.map(|[_, to]| to).into()
        }),
        (
            Entry::new(
                "hours",
                "Hours asked for",
                "",
                "By the clock, for a window that was laid by it.",
            ),
            |result| {
                let hours = result
                    .window
                    .clock
                    .map(|ends| ends.map(|end| end.format("%H:%M").to_string()));
                hours.map(|ends| ends.join(" to ")).into()
            },
        ),
    ]
}

/// What a result rests on.
#[rustfmt::skip]
fn basis() -> Vec<Column<WindowResult>> {
    vec![
        (Entry::new("qc_beats", "Beats used", "{beat}", "Intervals after correction."),
            |result| Cell::Number(result.quality.usable_intervals as f64)),
        (Entry::new("qc_corrected_percent", "Corrected", "%", "The share of the intervals that were repaired or dropped."),
            |result| result.quality.corrected_percent.into()),
        (Entry::new("qc_sinus_percent", "Sinus rhythm", "%", "The share of the time that is sinus rhythm and was used."),
            |result| result.quality.sinus_percent.into()),
        (Entry::new("qc_reliable", "Reliable", "", "FALSE if over 20% of the intervals are artefacts, if short and long ones alternate, or if there is too little sinus rhythm."),
            |result| Cell::text(if result.quality.reliable { "TRUE" } else { "FALSE" })),
        (Entry::new("version", "Version", "", "The version of the estimator."),
            |result| Cell::text(&result.version)),
    ]
}

/// A cause as the API spells it.
fn code(cause: LeftOutCause) -> Cell {
    let spelled = serde_json::to_value(cause).unwrap_or_default();
    spelled.as_str().map(String::from).into()
}

/// `count` is the number of `rows`, which are made only if they are not too many.
fn table(columns: &[Entry], count: usize, rows: impl Iterator<Item = Vec<Cell>>) -> Result<String> {
    if columns.len() > MAX_COLUMNS || columns.len() * count > MAX_CELLS {
        return Err(Error::invalid(format!(
            "this table would have {} columns and {count} rows, and may have at most {MAX_COLUMNS} \
             columns and {MAX_CELLS} cells; choose fewer measures or windows",
            columns.len()
        )));
    }
    let mut file = String::new();
    let names = columns.iter().map(|column| Cell::text(&column.name));
    spreadsheet::add_plain_line(&mut file, names);
    rows.for_each(|row| spreadsheet::add_plain_line(&mut file, row));
    Ok(file)
}

/// The cohorts' names in letters, digits and hyphens, short enough for any file system.
fn file_stem(cohorts: &[&str]) -> String {
    const MOST_BYTES: usize = 100;
    let words = (cohorts.iter()).flat_map(|name| name.split(|c: char| !c.is_alphanumeric()));
    let stem = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
    let stem = &stem[..stem.floor_char_boundary(MOST_BYTES)];
    format!("cohort-{stem}").trim_end_matches('-').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_named_for_its_cohorts_whatever_they_are_called() {
        assert_eq!(file_stem(&["NSR", "Ärzte 2"]), "cohort-NSR-Ärzte-2");
        assert_eq!(file_stem(&["../\"a\"\r\n;\u{202e}b"]), "cohort-a-b");
        assert_eq!(file_stem(&["*"]), "cohort");
        assert_eq!(file_stem(&[&"夜".repeat(100)]).len(), 106);
    }
}
