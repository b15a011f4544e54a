//! Why a reading gives way to one of another column.

use crate::candidates::Form::{Intervals, Rates, Times, Waveform};
use crate::candidates::{Reading, Scale};
use crate::evidence::Bearing::{Contradicts, Doubts, Excludes, Shown, Stated};
use crate::evidence::{self, Finding, Setting};
use crate::heading::Role;
use crate::waves::Wave;

pub(crate) type Candidate<'a> = evidence::Candidate<'a, Reading<'a>>;
type Rivalry = fn(&Candidate, &Candidate) -> Finding;

pub(crate) const RIVALRIES: [(&str, Rivalry); 5] = [
    ("named elsewhere", named_elsewhere),
    ("last resort", last_resort),
    ("intervals first", intervals_first),
    ("clock of the values", clock_of_values),
    ("times before indices", times_before_indices),
];

fn is_elsewhere(this: &Candidate, other: &Candidate) -> bool {
    this.reading.column.index != other.reading.column.index
        && !other.has(Contradicts(Setting::Column))
}

fn is_named(it: &Candidate) -> bool {
    it.has(Stated) && matches!(it.reading.form, Intervals(_) | Waveform)
}

/// A reading that fits, but of values that are seldom the beats.
pub(crate) fn is_last_resort(it: &Candidate) -> bool {
    let Reading {
        column,
        form,
        table,
    } = it.reading;
    let is_unlikely = match (form, column.role()) {
        (_, Role::Other | Role::Power | Role::Subject | Role::Blocker) => true,
        (Intervals(_), Role::Time | Role::HeartRate) => true,
        (Waveform, _) => !column.is_wave() && !table.is_sampled,
        _ => false,
    };
    !it.has(Shown) || (!it.has(Stated) && (is_unlikely || column.is_stepped()))
}

/// A column that is headed as the beats is never passed over, not even when it cannot be read.
fn named_elsewhere(this: &Candidate, other: &Candidate) -> Finding {
    (!is_named(this) && is_named(other) && is_elsewhere(this, other)).then_some((
        Excludes,
        "another column is headed as intervals or as an ECG, so no other is read in its place",
    ))
}

fn last_resort(this: &Candidate, other: &Candidate) -> Finding {
    let is_better = || is_elsewhere(this, other) && other.is_possible() && !is_last_resort(other);
    (!this.has(Stated) && is_last_resort(this) && is_better())
        .then_some((Excludes, "another column is more likely to hold the beats"))
}

/// Gives way to `other`, unless the user must say which of the two is right.
fn giving_way(other: &Candidate, text: &'static str) -> Finding {
    let doubt = other.says(|bearing| bearing == Doubts(Setting::Column));
    Some(doubt.map_or((Excludes, text), |doubt| (Doubts(Setting::Column), doubt)))
}

/// Heart rates are rounded, and a file that has intervals beside its ECG has had them checked. But
/// beside the shape of a heartbeat, values in the range of intervals may be another signal's samples.
fn intervals_first(this: &Candidate, other: &Candidate) -> Finding {
    let gives_way = match this.reading.form {
        Rates => true,
        Intervals(Scale::Samples(_)) => !this.has(Stated),
        Waveform => {
            other.has(Stated)
                || (!this.has(Stated) && this.reading.column.wave == Some(Wave::Negative))
        }
        _ => false,
    };
    let are_intervals = matches!(
        other.reading.form,
        Intervals(Scale::Unit(_) | Scale::Ticks(_))
    );
    (gives_way
        && are_intervals
        && is_elsewhere(this, other)
        && other.is_possible()
        && !is_last_resort(other))
    .then(|| giving_way(other, "another column holds intervals"))?
}

/// Where those values cannot be read, their times are still no beats.
fn clock_of_values(this: &Candidate, other: &Candidate) -> Finding {
    let are_times = |it: &Candidate| matches!(it.reading.form, Times(_));
    (are_times(this) && !are_times(other) && is_elsewhere(this, other) && !is_last_resort(other))
        .then(|| giving_way(other, "the times are those of another column's values"))?
}

fn times_before_indices(this: &Candidate, other: &Candidate) -> Finding {
    let are_times = matches!(other.reading.form, Times(Scale::Unit(_) | Scale::Ticks(_)));
    let is_sure = || other.is_possible() && other.has(Shown) && !other.has(Doubts(Setting::Kind));
    (matches!(this.reading.form, Times(Scale::Samples(_)))
        && are_times
        && is_elsewhere(this, other)
        && is_sure())
    .then_some((Excludes, "another column holds the times"))
}
