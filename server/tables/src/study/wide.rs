//! A row for each recording. A column is named `ESTIMATOR_METRIC`, then `__WINDOW` unless it is of the
//! whole recording, then `__SETTINGS` unless those are the defaults. No part holds two underscores in a row.

use std::collections::{BTreeMap, BTreeSet};

use tacho_api::WHOLE_RECORDING;
use tacho_store::Result;

use super::dictionary::{self, Entry};
use super::recordings::{self, Visit};
use super::{Column, Part, Source};
use crate::WindowResult;
use crate::names::{self, Names};
use crate::spreadsheet::Cell;

pub const LEFT_OUT: &str = "left_out";

/// A window's label, or none for the whole recording, and which of a recording's windows of that label
/// it is, from 1. The first is the one that a comparison takes.
type Place<'a> = (Option<&'a str>, usize);

/// The results that share columns. A recording has at most one of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Group<'a> {
    estimator: &'a str,
    settings: &'a str,
    place: Place<'a>,
}

impl<'a> Group<'a> {
    fn of_each(visit: &Visit<'a>) -> BTreeMap<Self, &'a WindowResult> {
        let (mut counts, mut groups) = (BTreeMap::new(), BTreeMap::new());
        for each in &visit.results {
            let (estimator, settings) = (each.result.estimator.as_str(), each.settings.as_str());
            let label = each.window.as_deref();
            let count = counts.entry((estimator, settings, label)).or_insert(0);
            *count += 1;
            let place = (label, *count);
            groups.insert(
                Self {
                    estimator,
                    settings,
                    place,
                },
                each.result,
            );
        }
        groups
    }

    fn facts(&self) -> Vec<Column<WindowResult>> {
        let bounds = self.place.0.map(|_| super::bounds()).unwrap_or_default();
        [bounds, super::basis()].concat()
    }

    fn window(&self) -> String {
        match (self.place.0.unwrap_or(WHOLE_RECORDING), self.place.1) {
            (label, 1) => label.to_owned(),
            (label, number) => format!("{label} ({number})"),
        }
    }
}

/// What follows the metric in the names of each group's columns.
fn endings<'a>(groups: &BTreeSet<Group<'a>>) -> BTreeMap<Group<'a>, String> {
    const WHOLE: Place = (None, 1);
    let (mut window_names, mut setting_names) = (Names::default(), Names::default());
    let mut windows = BTreeMap::from([(WHOLE, window_names.take("whole_recording"))]);
    let mut settings = BTreeMap::new();
    // Of `night` and `Night`, the one that needs no change keeps its name.
    let mut ordered = Vec::from_iter(groups);
    ordered.sort_by_cached_key(|group| {
        let (label, number) = (group.place.0.unwrap_or_default(), group.place.1);
        (names::part(label, "") != label, number, label)
    });
    let ending = |group: &Group<'a>| {
        let window = (windows.entry(group.place))
            .or_insert_with(|| window_names.take(&names::part(&group.window(), "window")));
        let ending = match (group.place, group.settings) {
            (WHOLE, "") => String::new(),
            (_, "") => format!("__{window}"),
            (_, changed) => {
                let name = || setting_names.take(&names::part(changed, "settings"));
                format!(
                    "__{window}__{}",
                    settings.entry(changed).or_insert_with(name)
                )
            }
        };
        (*group, ending)
    };
    ordered.into_iter().map(ending).collect()
}

fn entries(source: &Source, groups: &BTreeSet<Group>) -> Vec<Entry> {
    let (mut taken, mut of_facts) = (recordings::names(), BTreeMap::new());
    for measure in &source.measures {
        taken.take(&measure.name);
    }
    let mut entries = Vec::new();
    for (group, ending) in endings(groups) {
        let facts = group.facts().into_iter().map(|(entry, _)| {
            let name = names::of_metric(group.estimator, &entry.name);
            let name = (of_facts.entry((group.estimator, entry.name)))
                .or_insert_with(|| taken.take(&name));
            Entry {
                name: name.clone(),
                ..entry
            }
        });
        let metrics = source.measures_of(group.estimator).map(Entry::of);
        entries.extend(metrics.chain(facts).map(|entry| Entry {
            name: entry.name + &ending,
            estimator: group.estimator.into(),
            window: group.window(),
            settings: group.settings.into(),
            ..entry
        }));
    }
    entries
}

pub fn write(source: &Source, visits: &[Visit], part: Part) -> Result<String> {
    let results: Vec<_> = visits.iter().map(Group::of_each).collect();
    let mut groups: BTreeSet<Group> = results.iter().flat_map(BTreeMap::keys).copied().collect();
    // A metric that was asked for has a column even if nobody has a value.
    let with_results = BTreeSet::from_iter(groups.iter().map(|group| group.estimator));
    let estimators = source.measures.iter().map(|each| each.estimator.as_str());
    let without = estimators.filter(|each| !with_results.contains(each));
    let windows = &source.request.window;
    if windows.is_empty() || windows.iter().any(|label| label == WHOLE_RECORDING) {
        groups.extend(without.map(|estimator| Group {
            estimator,
            settings: "",
            place: (None, 1),
        }));
    }

    let of_visit = recordings::columns(source.request.pseudonymous);
    let mut columns = Vec::from_iter(of_visit.iter().map(|(entry, _)| entry.clone()));
    let causes = "Why the subject has no result: no_recording, set_aside, pending, failed, outdated, \
        no_start_time or not_analysed.";
    columns.push(Entry::new(LEFT_OUT, "Left out", "", causes));
    columns.extend(entries(source, &groups));
    if part == Part::Dictionary {
        return Ok(dictionary::write(columns, Vec::new()));
    }
    let groups = Vec::from_iter(groups.iter().map(|group| (group, group.facts())));
    let rows = visits.iter().zip(&results).map(|(visit, results)| {
        let mut cells = visit.cells(&of_visit);
        let cause = source.left_out.get(&visit.member.subject.id);
        cells.push(cause.copied().map(super::code).into());
        for (group, facts) in &groups {
            let result = results.get(group).copied();
            let measures = source.measures_of(group.estimator);
            cells.extend(
                measures.map(|each| Cell::from(result.and_then(|it| source.value(it, each)))),
            );
            cells.extend(facts.iter().map(|(_, cell)| Cell::from(result.map(cell))));
        }
        cells
    });
    super::table(&columns, visits.len(), rows)
}
