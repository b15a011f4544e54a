//! Steps of constant power.

use std::collections::HashMap;

use tacho_beats::Beats;
use tacho_beats::quantile::median;

use crate::Stage;

const SHORTEST_S: f64 = 20.0;
const MAX_STAGES: usize = 200;

/// The steps of an ergometer's protocol. Power that varies freely, as on a road, has none.
pub(crate) fn power_steps(beats: &Beats) -> Vec<Stage> {
    let Some(power_w) = &beats.power_w else {
        return Vec::new();
    };
    let mut stages = Vec::new();
    let mut seen = HashMap::new();
    let (mut first, mut covered) = (0, 0);
    while let Some(&level) = power_w.get(first) {
        let steady = |watts: &&f64| (**watts - level).abs() <= (0.02 * level).clamp(2.0, 4.0);
        let end = first + 1 + power_w[first + 1..].iter().take_while(steady).count();
        let (from_s, to_s) = (beats.start_s(first).max(0.0), beats.times_s[end - 1]);
        if to_s - from_s >= SHORTEST_S {
            let watts = median(power_w[first..end].iter().copied()).unwrap_or(level);
            let mut label = format!("{} W", (watts * 10.0).round() / 10.0);
            let times = seen.entry(label.clone()).or_insert(0);
            *times += 1;
            if *times > 1 {
                label = format!("{label} ({times})");
            }
            stages.push(Stage {
                label,
                from_s,
                to_s,
                power_w: Some(watts),
            });
            covered += end - first;
        }
        first = end;
    }
    if 2 * covered < beats.len() || stages.len() > MAX_STAGES {
        stages.clear();
    }
    stages
}

/// Laps from their bounds in seconds, each with its mean power where the beats have one.
pub(crate) fn laps(beats: &Beats, bounds_s: impl IntoIterator<Item = (f64, f64)>) -> Vec<Stage> {
    let mean_power = |from_s: f64, to_s: f64| {
        let until = |time_s: f64| beats.times_s.partition_point(|&end_s| end_s <= time_s);
        let lap = until(from_s)..until(to_s);
        let intervals_ms = &beats.intervals_ms[lap.clone()];
        let watts = &beats.power_w.as_ref()?[lap];
        let work: f64 = watts.iter().zip(intervals_ms).map(|(w, ms)| w * ms).sum();
        Some((work / intervals_ms.iter().sum::<f64>()).round()).filter(|mean| mean.is_finite())
    };
    let last_s = beats.times_s.last().copied().unwrap_or(0.0);
    bounds_s
        .into_iter()
        .zip(1..=MAX_STAGES)
        .map(|((from_s, to_s), number)| (from_s.max(0.0), to_s, number))
        .filter(|&(from_s, to_s, _)| from_s < to_s && from_s < last_s)
        .map(|(from_s, to_s, number)| Stage {
            label: format!("lap {number}"),
            from_s,
            to_s,
            power_w: mean_power(from_s, to_s),
        })
        .collect()
}
