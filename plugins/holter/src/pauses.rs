//! Pauses. From intervals alone they are long intervals, since contact may have been lost.

use tacho_sdk::{Metric, Outcome, Source};

use crate::beats::{Beats, Classing};
use crate::events::{greatest, listed};
use crate::words::{capitalised, clock, counted, duration};

pub struct Pause {
    pub from_s: f64,
    seconds: f64,
    confirmed: bool,
}

/// The readable intervals of `least_s` or more, in order of time.
pub fn find(beats: &Beats, least_s: f64) -> Vec<Pause> {
    let confirmed: Vec<_> = (beats.spans().iter())
        .filter(|span| span.kind == "pause" && span.source == Source::Reviewer)
        .collect();
    let readable = beats.all().filter(|&beat| beats.is_readable(beat));
    let long = readable.filter(|&beat| beats.interval_ms(beat) / 1000.0 >= least_s);
    let pause = |beat| {
        let middle_s = beats.start_s(beat).midpoint(beats.time_s(beat));
        let span = confirmed.get(confirmed.partition_point(|span| span.to_s < middle_s));
        Pause {
            from_s: beats.start_s(beat),
            seconds: beats.interval_ms(beat) / 1000.0,
            confirmed: span.is_some_and(|span| span.from_s <= middle_s),
        }
    };
    long.map(pause).collect()
}

pub fn report(beats: &Beats, pauses: &[Pause], least_s: f64, outcome: &mut Outcome) {
    outcome.metric("pauses", pauses.len());
    let Some(longest) = greatest(pauses, |pause| pause.seconds) else {
        let none = Metric::missing(format!("no interval lasts {least_s} s or more"));
        outcome.metric("longest_pause", none.clone());
        outcome.metric("longest_pause_time", none);
        return;
    };
    outcome.metric("longest_pause", longest.seconds);
    outcome.metric("longest_pause_time", longest.from_s);

    let (unconfirmed, doubt) = match beats.classing {
        Classing::Full => ("pause", "A beat that was missed looks the same."),
        _ => (
            "long interval",
            "Intervals alone cannot tell a heart that stopped from lost contact.",
        ),
    };
    let confirmed = pauses.iter().filter(|pause| pause.confirmed).count();
    let (noun, review) = match confirmed {
        0 => (unconfirmed, doubt.to_owned()),
        all if all == pauses.len() => ("pause", "Confirmed by a reviewer.".to_owned()),
        some => (unconfirmed, format!("A reviewer confirmed {some} of them.")),
    };
    let lengths = match pauses {
        [_] => String::new(),
        _ => format!("{least_s} s or more, the longest "),
    };
    let text = format!(
        "{} of {lengths}{} at {}. {review}",
        counted(pauses.len(), noun),
        duration(longest.seconds),
        clock(longest.from_s)
    );
    let plural = format!("{noun}s");
    outcome.finding("pauses", &capitalised(&plural), text);

    for pause in listed(pauses, |pause| pause.seconds, ("pauses", &plural), outcome) {
        let kind = match pause.confirmed {
            true => "Pause, confirmed".to_owned(),
            false => capitalised(unconfirmed),
        };
        let cells = [
            ("start", clock(pause.from_s).into()),
            ("kind", kind.into()),
            ("length", pause.seconds.into()),
        ];
        outcome.row("pauses", cells);
    }
}
