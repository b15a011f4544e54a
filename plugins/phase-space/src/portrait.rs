//! The trajectory in three delay coordinates.

use tacho_dynamics::Series;
use tacho_sdk::{Curve, Outcome};

use crate::manifest::plot_id;
use crate::parameters::Parameters;

/// Draws consecutive vectors: a line through every tenth one would show a path that never was.
pub fn report(series: &Series, delay: usize, parameters: &Parameters, outcome: &mut Outcome) {
    let (count, most) = (series.count_starts(2 * delay), parameters.portrait_points);
    let skipped = count.saturating_sub(most) / 2;
    let starts: Vec<usize> = series.starts(2 * delay).skip(skipped).take(most).collect();
    let (Some(first), Some(last)) = (starts.first(), starts.last()) else {
        outcome.note(format!(
            "There is no portrait: at this delay it needs {} consecutive beats.",
            2 * delay + 1
        ));
        return;
    };
    if count > most {
        let text = format!(
            "The portrait shows {most} of {count} vectors, from beat {first} to beat {last}. Use a \
             window to see another stretch."
        );
        outcome.finding("portrait", "Portrait", text);
    }
    let coordinate = |k: usize| {
        starts
            .iter()
            .map(move |start| series.values()[start + k * delay])
    };
    let breaks = (1..starts.len()).filter(|&point| starts[point] != starts[point - 1] + 1);
    let curve = Curve::new(coordinate(0), coordinate(1)).with_z(coordinate(2));
    outcome.curve(
        &plot_id("portrait", parameters.embedding.signal),
        curve.with_breaks(breaks),
    );
}
