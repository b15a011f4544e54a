//! The beats that are not sinus: their counts, couplets, runs and bigeminy.

use std::ops::Range;

use tacho_sdk::BeatClass::{self, Paced, Sinus, Supraventricular, Unknown, Ventricular};
use tacho_sdk::{Metric, Outcome};

use crate::beats::{Beats, Classing, rows};
use crate::events::{greatest, listed};
use crate::words::{capitalised, clock, counted, duration, percent};

/// The fewest beats in a row that are a run.
const RUN_BEATS: usize = 3;
/// The fewest ectopic beats, with one other beat between each two, that are bigeminy.
const BIGEMINY_BEATS: usize = 3;

/// Beats that are counted together.
pub struct Family {
    /// The ids of its metrics and its table begin with this.
    pub prefix: &'static str,
    pub adjective: &'static str,
    pub classes: &'static [BeatClass],
}

pub const VENTRICULAR: Family = Family {
    prefix: "v",
    adjective: "ventricular",
    classes: &[Ventricular],
};
pub const SUPRAVENTRICULAR: Family = Family {
    prefix: "s",
    adjective: "supraventricular",
    classes: &[Supraventricular],
};
/// From intervals alone. A beat stays among these when a reviewer names its origin.
pub const PREMATURE: Family = Family {
    prefix: "premature",
    adjective: "premature",
    classes: &[Unknown, Supraventricular, Ventricular],
};

/// The families that can be told apart.
pub fn families(classing: Classing) -> &'static [Family] {
    match classing {
        Classing::Absent => &[],
        Classing::Timing => &[PREMATURE],
        Classing::Full => &[VENTRICULAR, SUPRAVENTRICULAR],
    }
}

struct Run {
    from_s: f64,
    beats: usize,
    /// Between its own beats.
    per_minute: f64,
}

pub fn report(beats: &Beats, outcome: &mut Outcome) {
    for family in families(beats.classing) {
        family.report(beats, outcome);
    }
    let paced = count("paced", &[Paced], beats, outcome);
    if paced > 0 {
        outcome.finding("paced_beats", "Paced beats", share(paced, beats) + ".");
    }
    let (untold, reason): (&[&str], _) = match beats.classing {
        Classing::Full => {
            count(
                "premature",
                &[Supraventricular, Ventricular],
                beats,
                outcome,
            );
            count("unknown", &[Unknown], beats, outcome);
            return;
        }
        // A reviewer, or the record of a pacemaker, can still say that beats are paced.
        Classing::Timing if paced > 0 => (&["s", "v"], NO_ORIGIN),
        Classing::Timing => (&["s", "v", "paced"], NO_ORIGIN),
        Classing::Absent => (
            &["s", "v", "paced", "premature"],
            "the beats of a raw series are not classed",
        ),
    };
    for prefix in untold {
        outcome.metric(&format!("{prefix}_beats"), Metric::missing(reason));
        outcome.metric(&format!("{prefix}_share"), Metric::missing(reason));
    }
}

const NO_ORIGIN: &str = "intervals alone do not show where a beat began; that takes an ECG";

/// Reports the number of these beats and their share, and returns the number.
fn count(prefix: &str, classes: &[BeatClass], beats: &Beats, outcome: &mut Outcome) -> usize {
    let count = beats.count_of(beats.all(), classes);
    outcome.metric(&format!("{prefix}_beats"), count);
    outcome.metric(&format!("{prefix}_share"), percent_of_all(count, beats));
    count
}

fn percent_of_all(count: usize, beats: &Beats) -> f64 {
    100.0 * count as f64 / beats.count(beats.all()) as f64
}

/// `12 beats (0.4% of all)`.
fn share(count: usize, beats: &Beats) -> String {
    let percent = percent(percent_of_all(count, beats));
    format!("{} ({percent} of all)", counted(count, "beat"))
}

impl Family {
    fn report(&self, beats: &Beats, outcome: &mut Outcome) {
        let id = |name: &str| format!("{}_{name}", self.prefix);
        let is_own = |beat| beats.is_among(beat, self.classes);
        let groups = rows(beats.all(), is_own, |beat| beats.follows_on(beat));
        let couplets = groups.iter().filter(|group| group.len() == 2).count();
        let bigeminy_s = bigeminy_s(beats, &groups);
        let runs: Vec<Run> = (groups.iter().filter(|group| group.len() >= RUN_BEATS))
            .map(|group| Run {
                from_s: beats.time_s(group.start),
                beats: group.len(),
                per_minute: (beats.mean_rate(group.start + 1..group.end)).unwrap_or(f64::NAN),
            })
            .collect();
        let longest = greatest(&runs, |run| run.beats as f64).ok_or("there is no run");
        let fastest = greatest(&runs, |run| run.per_minute).ok_or("there is no run");
        let count = count(self.prefix, self.classes, beats, outcome);
        outcome
            .metric(&id("couplets"), couplets)
            .metric(&id("runs"), runs.len())
            .metric(&id("longest_run"), longest.map(|run| run.beats))
            .metric(&id("fastest_run"), fastest.map(|run| run.per_minute))
            .metric(&id("bigeminy"), bigeminy_s);
        if count == 0 {
            return;
        }

        let mut text = share(count, beats);
        let patterns = [
            (couplets > 0).then(|| counted(couplets, "couplet")),
            (!runs.is_empty()).then(|| counted(runs.len(), "run")),
            (bigeminy_s > 0.0).then(|| format!("{} of bigeminy", duration(bigeminy_s))),
        ];
        match &patterns.into_iter().flatten().collect::<Vec<_>>()[..] {
            [] => {}
            [only] => text += &format!(", with {only}"),
            [others @ .., last] => text += &format!(", with {} and {last}", others.join(", ")),
        }
        match (longest, fastest) {
            (Ok(only), _) if runs.len() == 1 => text += &format!(". The run: {only}"),
            (Ok(longest), Ok(fastest)) if std::ptr::eq(longest, fastest) => {
                text += &format!(". The longest and fastest run: {longest}");
            }
            (Ok(longest), Ok(fastest)) => {
                text += &format!(". The longest run: {longest}. The fastest: {fastest}");
            }
            _ => {}
        }
        let label = capitalised(&format!("{} beats", self.adjective));
        outcome.finding(&id("beats"), &label, text + ".");

        let (table, noun) = (id("runs"), format!("{} runs", self.adjective));
        for run in listed(&runs, |run| run.beats as f64, (&table, &noun), outcome) {
            let cells = [
                ("start", clock(run.from_s).into()),
                ("beats", run.beats.into()),
                ("rate", run.per_minute.round().into()),
            ];
            outcome.row(&table, cells);
        }
    }
}

impl std::fmt::Display for Run {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (beats, start) = (counted(self.beats, "beat"), clock(self.from_s));
        write!(
            formatter,
            "{beats} at {:.0} a minute, from {start}",
            self.per_minute
        )
    }
}

/// The intervals before and after each ectopic beat of a bigeminy, added up.
fn bigeminy_s(beats: &Beats, groups: &[Range<usize>]) -> f64 {
    let alternates = |group: usize| {
        let (between, beat) = (groups[group - 1].end, groups[group].start);
        beat == between + 1
            && beats.is_among(between, &[Sinus, Paced])
            && beats.follows_on(between)
            && beats.follows_on(beat)
    };
    let patterns = rows(
        0..groups.len(),
        |group| groups[group].len() == 1,
        alternates,
    );
    let patterns = patterns.iter().filter(|row| row.len() >= BIGEMINY_BEATS);
    patterns.fold(0.0, |sum, row| {
        sum + beats.beating_s(groups[row.start].start..groups[row.end - 1].end + 1)
    })
}
