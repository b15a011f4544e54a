//! The table by the hour, and for several days a shorter one that fits on a page.

use tacho_sdk::{BeatClass, Cell, Outcome};

use crate::beats::Beats;
use crate::ectopy;
use crate::episodes::Rhythms;
use crate::pauses::Pause;
use crate::rate::Rates;
use crate::words::clock;

const HOUR_S: f64 = 3600.0;
/// Six weeks. Beyond that, a row covers several hours.
const MOST_HOURS: f64 = 1008.0;
/// The rows that a page has room for.
const MOST_PERIODS: f64 = 26.0;

pub fn report(
    beats: &Beats,
    rates: &Rates,
    rhythms: &Rhythms,
    pauses: &[Pause],
    outcome: &mut Outcome,
) {
    let hours_in_row = |most_rows: f64| (beats.duration_s() / HOUR_S / most_rows).ceil().max(1.0);
    let mut table =
        |id, hours: f64| rows(beats, rates, rhythms, pauses, (id, hours * HOUR_S), outcome);
    table("hours", hours_in_row(MOST_HOURS));
    if hours_in_row(MOST_PERIODS) > 1.0 {
        table("periods", hours_in_row(MOST_PERIODS));
    }
}

fn rows(
    beats: &Beats,
    rates: &Rates,
    rhythms: &Rhythms,
    pauses: &[Pause],
    (table, step_s): (&str, f64),
    outcome: &mut Outcome,
) {
    let window = beats.seconds();
    let origin_s = (window.start / HOUR_S).floor() * HOUR_S;
    let rows = ((window.end - origin_s) / step_s).ceil().max(1.0) as usize;
    let any_paced = beats.count_of(beats.all(), &[BeatClass::Paced]) > 0;
    for row in 0..rows {
        let from_s = origin_s + row as f64 * step_s;
        // The last beat may fall on the very end of the last hour.
        let to_s = if row + 1 == rows {
            f64::INFINITY
        } else {
            from_s + step_s
        };
        let readable_s = beats.readable_between_s(from_s, to_s);
        let own = beats.between(from_s, to_s);
        let mut cells: Vec<(String, Cell)> = Vec::new();
        let mut add = |column: &str, cell: Cell| cells.push((column.into(), cell));
        add("start", clock(from_s).into());
        add("readable", (readable_s / 60.0).into());
        add("beats", beats.count(own.clone()).into());
        add(
            "mean_hr",
            beats.mean_rate(own.clone()).map(f64::round).into(),
        );
        if let Some([slowest, fastest]) = rates.extremes(from_s..to_s) {
            add("min_hr", slowest.per_minute.round().into());
            add("max_hr", fastest.per_minute.round().into());
        }
        for family in ectopy::families(beats.classing) {
            let count = beats.count_of(own.clone(), family.classes);
            add(&format!("{}_beats", family.prefix), count.into());
        }
        if any_paced {
            add(
                "paced_beats",
                beats.count_of(own, &[BeatClass::Paced]).into(),
            );
        }
        let pauses_before = |limit_s| pauses.partition_point(|pause| pause.from_s < limit_s);
        add(
            "pauses",
            (pauses_before(to_s) - pauses_before(from_s)).into(),
        );
        if rhythms.af_unknown().is_none() {
            add("af_burden", rhythms.af_percent(from_s, to_s).into());
        }
        outcome.row(
            table,
            cells.iter().map(|(id, cell)| (id.as_str(), cell.clone())),
        );
    }
}
