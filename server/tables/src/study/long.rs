//! A row for each value.

use tacho_api::WHOLE_RECORDING;
use tacho_store::Result;

use super::dictionary::{self, Entry};
use super::recordings::{self, Visit};
use super::{Column, Labelled, Measure, Part, Source};
use crate::spreadsheet::Cell;

/// One metric of one result.
struct Measurement<'a> {
    of: &'a Labelled<'a>,
    measure: &'a Measure,
    value: Option<f64>,
}

impl Measurement<'_> {
    /// The cause and the reason, if there is no value.
    fn lack(&self) -> Option<(tacho_api::LeftOutCause, Option<&str>)> {
        let lack = self.of.result.reliable_value(&self.measure.spec).err();
        lack.filter(|_| self.value.is_none())
    }
}

#[rustfmt::skip]
fn columns<'a>() -> Vec<Column<Measurement<'a>>> {
    vec![
        (Entry::new("window", "Window", "", "The label of the stretch that was analysed."),
            |row| Cell::text(row.of.window.as_deref().unwrap_or(WHOLE_RECORDING))),
        (Entry::new("estimator", "Estimator", "", "The id of the estimator."),
            |row| Cell::text(&row.measure.estimator)),
        (Entry::new("settings", "Settings", "", "The parameters that were not at their defaults, as JSON."),
            |row| Cell::text(&row.of.settings)),
        (Entry::new("variable", "Measure", "", "One of the names of the kind variable in this dictionary."),
            |row| Cell::text(&row.measure.name)),
        (Entry::new("value", "Value", "", "In the unit of its row."),
            |row| row.value.into()),
        (Entry::new("unit", "Unit", "", "A UCUM code."),
            |row| Cell::text(&row.measure.spec.unit)),
        (Entry::new("standard_error", "Standard error", "", "Of the value, where the estimator gives one."),
            |row| row.value.and(row.of.result.metric(&row.measure.spec)).and_then(|metric| metric.standard_error).into()),
        (Entry::new("left_out", "Why there is no value", "", "unreliable or no_value."),
            |row| row.lack().map(|(cause, _)| super::code(cause)).into()),
        (Entry::new("reason", "Reason", "", "What the analysis says of a missing value."),
            |row| row.lack().filter(|_| !row.of.is_masked).and_then(|(_, reason)| reason).map(String::from).into()),
        (Entry::new("power_w", "Power", "W", "The load during the window."),
            |row| row.of.result.window.attributes.get("power_w").copied().into()),
    ]
}

pub fn write(source: &Source, visits: &[Visit], part: Part) -> Result<String> {
    let of_visit = recordings::columns(source.request.pseudonymous);
    let (own, of_result) = (columns(), [super::bounds(), super::basis()].concat());
    let entries = (of_visit.iter().map(|column| &column.0))
        .chain(own.iter().map(|column| &column.0))
        .chain(of_result.iter().map(|column| &column.0));
    let entries: Vec<Entry> = entries.cloned().collect();
    if part == Part::Dictionary {
        let variables = source.measures.iter().map(Entry::of).collect();
        return Ok(dictionary::write(entries, variables));
    }
    let measurements = || {
        let results =
            (visits.iter()).flat_map(|visit| visit.results.iter().map(move |&of| (visit, of)));
        results.flat_map(|(visit, of)| {
            let measures = source.measures_of(&of.result.estimator);
            let given = measures.filter(|measure| of.result.metric(&measure.spec).is_some());
            given.map(move |measure| {
                let value = source.value(of.result, measure);
                (visit, Measurement { of, measure, value })
            })
        })
    };
    let rows = measurements().map(|(visit, row)| {
        let mut cells = visit.cells(&of_visit);
        cells.extend(own.iter().map(|(_, cell)| cell(&row)));
        cells.extend(of_result.iter().map(|(_, cell)| cell(row.of.result)));
        cells
    });
    super::table(&entries, measurements().count(), rows)
}
