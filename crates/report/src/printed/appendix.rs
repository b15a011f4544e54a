//! Methods and provenance: enough to repeat every number.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::pdf::{BODY, Cell, Column, Flow, NOTE, Row, Table, WIDTH};
use crate::remarks::group;
use crate::{Analysis, Fact, Rank, Report, WindowResult, format};

/// The most distinct values of one setting that are listed.
const MAX_VALUES: usize = 12;

pub(super) fn write(report: &Report, flow: &mut Flow) {
    if !report.analyses.is_empty() {
        flow.space(8.0);
        flow.heading("Methods", 80.0);
    }
    for (index, analysis) in report.analyses.iter().enumerate() {
        let manifest = &analysis.manifest;
        flow.subheading(&analysis.title(index));
        flow.paragraph(&manifest.description, BODY);
        let mut facts = vec![
            Fact::new("Reference", manifest.reference.clone().unwrap_or_default()),
            Fact::new("Settings used", settings(analysis)),
        ];
        facts.extend(analysis.provenance.iter().cloned());
        list(&facts, flow);
    }

    let results = report
        .analyses
        .iter()
        .flat_map(|analysis| &analysis.results);
    let metrics = results.flat_map(|result| result.outcome.metrics.values());
    let cohorts: BTreeMap<_, _> = (metrics.filter_map(Rank::of))
        .flat_map(|rank| rank.groups)
        .map(|group| ((group.name, group.source), group.size))
        .collect();
    if !cohorts.is_empty() {
        flow.subheading("References");
        let facts: Vec<Fact> = cohorts
            .into_iter()
            .map(|((name, source), size)| {
                Fact::new(&name, format!("{size} subjects in all. {source}"))
            })
            .collect();
        list(&facts, flow);
    }

    flow.space(8.0);
    flow.heading("Provenance", 60.0);
    list(&report.provenance, flow);
}

fn list(facts: &[Fact], flow: &mut Flow) {
    let row = |fact: &Fact| {
        Row::plain(vec![
            Cell::note(&fact.label),
            Cell::Text(fact.value.clone(), NOTE),
        ])
    };
    let rows = facts
        .iter()
        .filter(|fact| !fact.value.is_empty())
        .map(row)
        .collect();
    flow.table(Table {
        columns: vec![Column::left("", 76.0), Column::left("", WIDTH - 76.0)],
        rows,
    });
}

/// Every parameter with its value, or with its value in each window where they differ.
fn settings(analysis: &Analysis) -> String {
    let parameters = analysis.results.iter().flat_map(|result| {
        result
            .outcome
            .parameters
            .iter()
            .map(move |(name, value)| (name, (setting(value), result)))
    });
    let describe = |(name, values): (&String, Vec<(String, &WindowResult)>)| {
        let groups = group(values);
        let values = match &groups[..] {
            [(value, _)] => value.clone(),
            _ if groups.len() > MAX_VALUES => "chosen for each window".to_owned(),
            _ => {
                let each = groups.iter().map(|(value, windows)| {
                    format!("{value} ({})", analysis.name_windows(windows))
                });
                each.collect::<Vec<_>>().join(", ")
            }
        };
        format!("{name}\u{a0}=\u{a0}{values}")
    };
    group(parameters)
        .into_iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join("; ")
}

fn setting(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => format::NO_VALUE.to_owned(),
        // Six digits are enough to repeat a run.
        Value::Number(number) if number.is_f64() => {
            let rounded = format!("{:.5e}", number.as_f64().unwrap_or_default());
            rounded
                .parse::<f64>()
                .map_or(rounded, |number| number.to_string())
        }
        other => other.to_string(),
    }
}
