//! Where a column of times shows that beats are missing.
//!
//! The intervals are the better clock: files round their times, or note when a packet arrived. So
//! beat times are sums of intervals, and the column only says where to leave a gap.

use std::ops::Range;

use tacho_beats::quantile::{median, quantile};
use tacho_beats::{Beats, Notice};

pub const DAY_S: f64 = 86_400.0;
const HOUR_S: f64 = 3600.0;
/// The least time that a lost beat leaves unaccounted for.
const LEAST_GAP_S: f64 = 0.18;
/// A damaged time must not push the later beats beyond the precision of their times.
const LONGEST_PAUSE_S: f64 = 1e6;
/// A late packet is told from a lost one by whether this many later rows catch up.
const CATCH_UP_ROWS: usize = 30;

pub struct Timeline {
    /// Seconds that pass before each interval without beats.
    pub pauses_s: Vec<f64>,
    /// When the first interval starts, on the column's scale in seconds.
    pub start_s: f64,
    /// The rows at which the clock was set back.
    pub resets: Vec<usize>,
}

/// Adds a day each time that a time of day passes midnight, and an hour where a spreadsheet has kept
/// only the minutes and seconds.
pub fn pass_midnight(times_s: &mut [f64]) {
    let (mut passed_s, mut previous) = (0.0, f64::NAN);
    let lacks_hours = !times_s.iter().any(|&time_s| time_s > HOUR_S);
    for time_s in times_s.iter_mut().filter(|time_s| time_s.is_finite()) {
        if previous - *time_s > DAY_S / 2.0 && previous <= DAY_S * 1.6 {
            passed_s += DAY_S;
        } else if lacks_hours && previous - *time_s > HOUR_S - 60.0 {
            passed_s += HOUR_S;
        }
        previous = *time_s;
        *time_s += passed_s;
    }
}

/// The seconds in a unit of the column, if in some unit it keeps pace with the intervals.
pub fn scale(times: &[f64], intervals_ms: &[f64]) -> Option<f64> {
    let scale_over = |span: usize| {
        let paces = (span..times.len()).map(|end| {
            let beats_s = intervals_ms[end + 1 - span..=end].iter().sum::<f64>() / 1000.0;
            (times[end] - times[end - span]) / beats_s
        });
        let pace = quantile(paces, 0.3)?;
        let scales = [1.0, 1e-3, 1e-6, 1e-9, 60.0, HOUR_S, DAY_S];
        scales
            .into_iter()
            .find(|scale| (0.8..1.25).contains(&(pace * scale)))
    };
    // Over several rows, coarse and bunched times even out; single rows do where gaps are many.
    [8, 40, 1].into_iter().find_map(scale_over)
}

/// Delays each beat by the pauses up to it, and says how many there are.
pub fn insert_pauses(beats: &mut Beats, pauses_s: &[f64]) -> Option<Notice> {
    let mut paused_s = 0.0;
    for (time_s, pause_s) in beats.times_s.iter_mut().zip(pauses_s) {
        paused_s += pause_s;
        *time_s += paused_s;
    }
    let places = match pauses_s.iter().filter(|&&pause_s| pause_s > 0.0).count() {
        0 => return None,
        1 => "1 place".to_owned(),
        count => format!("{count} places"),
    };
    Some(Notice::note(
        "beats_missing",
        format!("Beats are missing in {places}; no difference is taken across them."),
    ))
}

impl Timeline {
    pub fn of(times_s: &[f64], intervals_ms: &[f64], missing: &[u32]) -> Self {
        let count = intervals_ms.len();
        let misfit = |shift: usize| {
            let misfits = (1..count)
                .map(|i| (times_s[i] - times_s[i - 1] - intervals_ms[i - shift] / 1000.0).abs());
            quantile(misfits, 0.6).unwrap_or(0.0)
        };
        let marks_start = misfit(1) < 0.7 * misfit(0) - 1e-6
            || times_s[0] == 0.0 && misfit(1) <= misfit(0) + 1e-6;

        // How far the column is ahead of the sum of the intervals. A gap is a lasting rise in it.
        let mut leads = Vec::with_capacity(count);
        let mut sum_s = 0.0;
        for (time_s, interval_ms) in times_s.iter().zip(intervals_ms) {
            let before_s = sum_s;
            sum_s += interval_ms / 1000.0;
            let lead = time_s - if marks_start { before_s } else { sum_s };
            leads.push(if lead.is_finite() {
                lead
            } else {
                leads.last().copied().unwrap_or(f64::NAN)
            });
        }
        let first_lead = |leads: &[f64]| leads.iter().copied().find(|lead| lead.is_finite());
        // A clock that starts at zero starts with the beats, however coarse it is.
        let from_zero = first_lead(&leads).filter(|_| times_s[0] == 0.0);
        let jitter_s = match level_between_ticks(&mut leads, times_s) {
            // The clock ticks at any moment of a beat, and may be rounded to seconds.
            Some(ticks) => {
                let beat_s = quantile(intervals_ms.iter().copied(), 0.9).unwrap_or(0.0) / 1000.0;
                jitter_s(&ticks).max(beat_s).max(1.0)
            }
            None => jitter_s(&leads),
        };
        let tolerance_s = LEAST_GAP_S + 1.5 * jitter_s;
        // Where most rows lack a value, the table has a row for every tick of some other clock.
        let missing_is_lost = 5 * missing.iter().filter(|&&rows| rows > 0).count() < count;

        let mut timeline = Self {
            pauses_s: vec![0.0; count],
            start_s: from_zero.or(first_lead(&leads)).unwrap_or(0.0),
            resets: Vec::new(),
        };
        let mut run_start = 0;
        for index in 1..count {
            let rise = leads[index] - leads[index - 1];
            if rise < -(30.0 + tolerance_s) {
                timeline.resets.push(index);
                timeline.pauses_s[index] = intervals_ms[index].min(1000.0) / 1000.0;
            } else if missing[index] > 0 && missing_is_lost && rise > LEAST_GAP_S {
                timeline.pauses_s[index] = rise.min(LONGEST_PAUSE_S);
            } else if rise > tolerance_s {
                let before = median(
                    leads[run_start.max(index.saturating_sub(5))..index]
                        .iter()
                        .copied(),
                );
                let later = leads[index..].iter().take(CATCH_UP_ROWS).copied();
                let lasting = later
                    .filter(|lead| lead - leads[index - 1] > -30.0)
                    .fold(f64::INFINITY, f64::min)
                    - before.unwrap_or(0.0);
                if lasting > tolerance_s - jitter_s {
                    timeline.pauses_s[index] = lasting.min(LONGEST_PAUSE_S);
                }
            }
            if timeline.pauses_s[index] > 0.0 {
                run_start = index;
            }
        }
        timeline
    }
}

/// Lost beats only raise the lead, so its falls measure the column's own error.
fn jitter_s(leads: &[f64]) -> f64 {
    let falls = leads.windows(2).map(|pair| pair[0] - pair[1]);
    quantile(falls.filter(|&fall| fall < 5.0), 0.98)
        .unwrap_or(0.0)
        .max(0.0)
}

/// A clock that stands still for several seconds, as one of minutes does, is right only on the row
/// where it ticks. Gives the other rows that row's lead, and returns the lead at each tick.
fn level_between_ticks(leads: &mut [f64], times_s: &[f64]) -> Option<Vec<f64>> {
    const STANDING_S: f64 = 1.5;
    let mut end = 0;
    let stands: Vec<Range<usize>> = times_s
        .chunk_by(|a, b| a == b)
        .map(|rows| {
            end += rows.len();
            end - rows.len()..end
        })
        .collect();
    let is_long = |rows: &&Range<usize>| leads[rows.start] - leads[rows.end - 1] > STANDING_S;
    if stands.len() < 2 || 50 * stands.iter().filter(is_long).count() < stands.len() {
        return None;
    }
    // A packet's time of arrival is right on its last row instead.
    let unrest = |row: fn(&Range<usize>) -> usize| {
        let moves = stands
            .windows(2)
            .map(|pair| (leads[row(&pair[1])] - leads[row(&pair[0])]).abs());
        quantile(moves, 0.7).unwrap_or(0.0)
    };
    if stands.len() > 10 && unrest(|rows| rows.start) > 0.5 + 1.5 * unrest(|rows| rows.end - 1) {
        return None;
    }
    let steps_s: Vec<f64> = stands
        .windows(2)
        .map(|pair| times_s[pair[1].start] - times_s[pair[0].start])
        .collect();
    let usual_s = 1.5 * quantile(steps_s.iter().copied(), 0.75)?;
    let mut ticks: Vec<f64> = stands.iter().map(|rows| leads[rows.start]).collect();
    for (at, &step_s) in steps_s.iter().enumerate() {
        // The beats start, and resume after a gap, some time after the clock's last tick.
        let starts =
            at == 0 || (steps_s[at - 1] > usual_s && ticks[at] - ticks[at - 1] > STANDING_S);
        if starts && step_s <= usual_s {
            ticks[at] = ticks[at].max(ticks[at + 1]);
        }
    }
    for (rows, &lead) in stands.into_iter().zip(&ticks) {
        leads[rows].fill(lead);
    }
    Some(ticks)
}
