//! What a column's heading and values say of each way to read it.

use tacho_beats::quantile::{median, quantile};
use tacho_beats::resolution::common_step;
use tacho_recording_core::{Unit, timeline};

use crate::candidates::Form::{Intervals, Rates, Times, Waveform};
use crate::candidates::{Reading, Scale};
use crate::column::Column;
use crate::evidence::Bearing::{Contradicts, Doubts, Excludes, Shown, Stated, Warns};
use crate::evidence::{Finding, Setting};
use crate::heading::Role;
use crate::number::{BEAT_STEPS_S, could_be_interval};
use crate::sampling::Clock;
use crate::waves::Wave;

type Rule = fn(&Reading) -> Finding;

pub(crate) const RULES: [(&str, Rule); 16] = [
    ("heading", heading),
    ("other measure", other_measure),
    ("row numbers", row_numbers),
    ("side note", side_note),
    ("rise", rise),
    ("signed", signed),
    ("wave", wave),
    ("sampling clock", sampling_clock),
    ("range", range),
    ("heading's unit", headed_unit),
    ("counted in samples", counted_in_samples),
    ("times or samples", times_or_samples),
    ("timer", timer),
    ("signs of sampling", signs_of_sampling),
    ("beat times beside", beat_times_beside),
    ("heart rate beside", heart_rate_beside),
];

const TOO_FAST: &str = "the beats are under 200 ms apart, so the heart is too fast: Tacho \
                        analyses 20 to 300 beats a minute";
const TOO_SLOW: &str = "the beats are over 3000 ms apart, so the heart is too slow: Tacho \
                        analyses 20 to 300 beats a minute";

impl Reading<'_> {
    fn is_alone(&self) -> bool {
        self.table.columns.len() == 1 || self.table.options.column.is_some()
    }

    /// The option that insists on this column's being read so.
    fn insisting(&self) -> Setting {
        if self.is_alone() {
            Setting::Kind
        } else {
            Setting::Column
        }
    }

    /// Over a single column, a line with unknown words may be a title.
    fn is_headed(&self, role: Role) -> bool {
        self.column.role() == role && (self.column.heading.is_plain || self.table.columns.len() > 1)
    }

    fn has_unit(&self) -> bool {
        self.table
            .options
            .unit
            .or(self.column.heading.unit)
            .is_some()
    }

    /// Whether only their range says that the values are intervals.
    fn is_unheaded(&self) -> bool {
        self.column.role() != Role::Interval && self.column.unit().is_some()
    }
}

fn heading(it: &Reading) -> Finding {
    let column = it.column;
    let is_rr = it.is_headed(Role::Interval)
        || (column.role() == Role::Interval && (column.in_ms || column.in_s));
    match (it.form, column.role()) {
        (Times(Scale::Ticks(_)), Role::Time) => Some((Stated, "the heading gives the unit")),
        _ if column.rise.is_some() => None,
        (Intervals(_), _) if is_rr => Some((Stated, "the heading names intervals")),
        (Rates, _) if is_rr => Some((Contradicts(Setting::Kind), "the heading names intervals")),
        (Waveform, _) if is_rr && !column.is_wave() => {
            Some((Contradicts(Setting::Kind), "the heading names intervals"))
        }
        (Waveform, Role::Ecg) if column.heading.is_plain || column.unit().is_none() => {
            Some((Stated, "the heading names an ECG"))
        }
        (Rates, Role::HeartRate)
            if !column.is_wave() && (column.are_rates() || column.heading.has("bpm")) =>
        {
            Some((Stated, "the heading names heart rates"))
        }
        (Intervals(_), Role::HeartRate) if column.heading.has("bpm") && column.heading.is_plain => {
            Some((Contradicts(Setting::Kind), "the heading names heart rates"))
        }
        _ => None,
    }
}

fn other_measure(it: &Reading) -> Finding {
    let options = it.table.options;
    let is_other = match it.column.role() {
        role @ (Role::Other | Role::Power) => it.is_headed(role),
        Role::Subject | Role::Blocker => !it.is_alone(),
        _ => false,
    };
    match it.form {
        Intervals(_) if it.column.heading.is_average() => Some((
            Doubts(Setting::Kind),
            "the column is headed as a mean of intervals, whose variability is not that of beats, \
             so export the original intervals",
        )),
        _ if !is_other || options.column.is_some() => None,
        // The choice of leads says what a signal is, and why it is no ECG.
        Waveform => None,
        Intervals(Scale::Unit(_)) if options.unit.is_some() && it.is_alone() => None,
        Intervals(Scale::Unit(_)) => Some((
            Doubts(it.insisting()),
            "the heading names another measure, although the values could be RR intervals",
        )),
        _ => Some((
            Contradicts(it.insisting()),
            "the heading names another measure, and no column holds RR intervals",
        )),
    }
}

fn row_numbers(it: &Reading) -> Finding {
    let counts = it.column.is_counter && (it.column.rise.is_some() || !it.is_alone());
    counts.then_some((
        Contradicts(it.insisting()),
        "the values only count up by one, as row numbers do",
    ))
}

fn side_note(it: &Reading) -> Finding {
    (it.column.is_note).then_some((
        Contradicts(Setting::Column),
        "the column holds only a few numbers beside the table",
    ))
}

fn rise(it: &Reading) -> Finding {
    let against = Contradicts(it.insisting());
    match (it.form, it.column.rise) {
        (Times(_), Some(_)) => Some((Shown, "the values rise steadily")),
        (Times(_), None) => Some((
            against,
            "the values do not rise, as the times of beats would",
        )),
        (_, Some(_)) => Some((against, "the values rise steadily, as times do")),
        (Waveform, None) if it.column.is_time() && !it.is_alone() => {
            Some((against, "the column holds times"))
        }
        (_, None) => None,
    }
}

/// A waveform passes through zero on its way down. These values keep an interval's size.
fn signed(it: &Reading) -> Finding {
    let values = &it.column.values;
    let sized = values.iter().filter(|value| could_be_interval(value.abs()));
    (it.is_headed(Role::Interval)
        && it.column.wave == Some(Wave::Negative)
        && 10 * sized.count() >= 9 * values.len())
    .then_some((
        Excludes,
        "many of the intervals are negative, as where a recorder changes the sign at each beat; \
         export one positive interval for each beat",
    ))
}

fn wave(it: &Reading) -> Finding {
    let options = it.table.options;
    let wave = it.column.wave?;
    let bearing = match (it.form, wave) {
        (Waveform, _) if wave.is_strong() => Shown,
        (Intervals(_), Wave::Complexes)
            if options.kind.is_some() && it.column.role() != Role::Interval =>
        {
            Warns
        }
        (Intervals(Scale::Unit(_)), Wave::Complexes | Wave::Pulses)
            if it.column.role() == Role::Interval =>
        {
            Doubts(Setting::Kind)
        }
        _ if wave.is_strong() => Contradicts(Setting::Kind),
        (Intervals(_), _) if it.is_unheaded() && !it.has_unit() && options.kind.is_none() => Warns,
        _ => return None,
    };
    Some((bearing, wave.likeness()))
}

fn sampling_clock(it: &Reading) -> Finding {
    let text = "the rows follow each other faster than any heart beats, so they are samples";
    match it.form {
        _ if !it.table.is_sampled => None,
        Waveform => it.column.rise.is_none().then_some((Shown, text)),
        _ => it
            .table
            .options
            .column
            .is_none()
            .then_some((Contradicts(Setting::Kind), text)),
    }
}

/// Whether the beats would be 200 to 3000 ms apart.
fn range(it: &Reading) -> Finding {
    let (column, options) = (it.column, it.table.options);
    let beyond = |setting, is_fast| {
        Some((
            Contradicts(setting),
            if is_fast { TOO_FAST } else { TOO_SLOW },
        ))
    };
    let in_range = |fits: bool| {
        (fits && !column.heading.is_average())
            .then_some((Shown, "the values are in the range of intervals"))
    };
    // 1,114 under "ms" is 1114.
    let in_thousands = column.in_s
        && column.notation.is_open()
        && options.unit.or(column.heading.unit) == Some(Unit::Ms);
    match it.form {
        Intervals(_) if column.rise.is_some() => None,
        Intervals(Scale::Unit(Unit::Ms)) if column.in_ms || in_thousands => in_range(true),
        Intervals(Scale::Unit(Unit::S)) if column.in_s && !in_thousands => in_range(true),
        Intervals(Scale::Unit(_)) if column.in_ms || column.in_s => Some((
            Contradicts(Setting::Unit),
            "the values are in the range of intervals in the other unit",
        )),
        Intervals(Scale::Unit(_)) => {
            let in_seconds = column.level < 1.0
                || (column.heading.unit == Some(Unit::S) && column.level < 200.0);
            beyond(
                Setting::Unit,
                column.level < if in_seconds { 0.2 } else { 200.0 },
            )
        }
        Intervals(scale) => match column.level / scale.hz()? {
            step_s if BEAT_STEPS_S.contains(&step_s) => in_range(matches!(scale, Scale::Ticks(_))),
            _ if matches!(scale, Scale::Ticks(_)) => Some((
                Excludes,
                "the values do not fit the unit that their heading gives",
            )),
            step_s => beyond(Setting::Kind, step_s < 1.0),
        },
        Times(scale) => {
            let step = median(column.steps()).unwrap_or(0.0);
            let setting = if matches!(scale, Scale::Samples(_)) {
                Setting::Kind
            } else {
                Setting::Unit
            };
            let is_fast = |hz: &f64| (0.07..0.2).contains(&(step / hz));
            match step / scale.hz()? {
                step_s if BEAT_STEPS_S.contains(&step_s) => None,
                _ if [scale.hz()?, 1.0, 1000.0].iter().any(is_fast) => beyond(setting, true),
                _ => Some((
                    Contradicts(setting),
                    "the values rise in steps too short or too long for beats, which are 200 to \
                     3000 ms apart, and no other column holds beats",
                )),
            }
        }
        Rates if column.rise.is_some() => None,
        Rates if column.are_rates() => Some((Shown, "the values are in the range of heart rates")),
        Rates => beyond(Setting::Kind, column.level > 100.0),
        Waveform => None,
    }
}

fn headed_unit(it: &Reading) -> Finding {
    let (column, heading) = (it.column, &it.column.heading);
    // In a title, `US` and `NS` are more likely to be initials.
    let ticks_hz = (heading.ticks_hz).filter(|&hz| hz <= 1024.0 || heading.is_plain);
    let fits = |hz: f64, step: f64| BEAT_STEPS_S.contains(&(step / hz));
    let names_another = "the heading gives another unit";
    let differs = (
        Doubts(Setting::Unit),
        "the heading gives one unit, and the values fit another",
    );
    match it.form {
        Intervals(Scale::Unit(_))
            if column.role() == Role::Interval
                && heading.ticks_hz.is_some_and(|hz| fits(hz, column.level)) =>
        {
            Some((Contradicts(Setting::Unit), names_another))
        }
        Intervals(Scale::Unit(_)) if column.role() == Role::Interval && ticks_hz.is_some() => {
            Some(differs)
        }
        Intervals(Scale::Unit(unit)) => (heading.is_plain
            && heading.unit.is_some_and(|headed| headed != unit))
        .then_some(differs),
        Times(Scale::Ticks(hz)) if hz < 1.0 && common_step(&column.values) / hz > 0.01 => Some((
            Excludes,
            "the times are in minutes, with too few decimals for beats; export RR intervals instead",
        )),
        Times(Scale::Unit(_)) if !column.is_clock && fits(heading.ticks_hz?, column.step()?) => {
            Some((Contradicts(Setting::Unit), names_another))
        }
        Rates if column.role() == Role::HeartRate => None,
        Rates | Intervals(Scale::Samples(_))
            if it.table.options.unit.is_some()
                || (heading.is_plain && (heading.unit.is_some() || ticks_hz.is_some())) =>
        {
            (!heading.has("samples"))
                .then_some((Contradicts(Setting::Kind), "the values have a unit of time"))
        }
        Rates => Some((
            Doubts(Setting::Kind),
            "the values are too short for intervals in ms, which begin at 200, and no heading \
             says what they are",
        )),
        Waveform
            if it.table.options.unit.is_some()
                && !column.is_wave()
                && column.role() != Role::Ecg
                && !it.table.is_sampled =>
        {
            Some((Contradicts(Setting::Kind), "the values have a unit of time"))
        }
        _ => None,
    }
}

fn counted_in_samples(it: &Reading) -> Finding {
    let (column, table) = (it.column, it.table);
    let is_rr = column.role() == Role::Interval;
    let is_headed = is_rr && column.heading.has("samples");
    // Over 200 beats a minute is too unlikely for even values to vouch for it.
    let may_be_counts = |hz: f64| {
        (hz / 1000.0 - 1.0).abs() > 0.05
            && (0.3..=1.5).contains(&(column.level / hz))
            && !(column.level >= 300.0 && is_on_grid(column, hz))
    };
    let shown = match it.form {
        Intervals(Scale::Unit(_)) if is_headed => {
            return Some((Contradicts(Setting::Kind), "the heading counts samples"));
        }
        Intervals(Scale::Samples(_)) if column.rise.is_none() => match table.rate_hz {
            _ if is_headed => "the heading counts samples",
            _ if column.level < 20.0 || !column.is_whole => {
                return Some((
                    Contradicts(Setting::Kind),
                    "the values are no counts of samples",
                ));
            }
            Some(hz) if is_rr && column.in_ms && !it.has_unit() && may_be_counts(hz) => {
                "at the given sampling rate they could be counted in samples"
            }
            None if is_rr && column.in_ms => {
                return Some((
                    Contradicts(Setting::Kind),
                    "nothing in the file speaks of samples",
                ));
            }
            _ if is_rr || column.role() == Role::HeartRate => return None,
            _ if column.in_bpm || (column.in_ms && table.options.rate_hz.is_some()) => {
                "they could be counted in samples"
            }
            _ => return None,
        },
        _ => return None,
    };
    Some((Shown, shown))
}

/// Times and sample indices both rise, and either may have decimals, since peaks are interpolated.
fn times_or_samples(it: &Reading) -> Finding {
    let (column, Times(scale)) = (it.column, it.form) else {
        return None;
    };
    let step = column.step()?;
    let has_rate = it.table.options.rate_hz.is_some();
    let has_unit = it.has_unit() || column.heading.ticks_hz.is_some();
    let are_times = column.is_clock
        || (step < 20.0 && !(has_rate && column.is_whole))
        || column.values[0] > 1e11
        || (has_unit && !(has_rate && column.is_whole));
    let are_samples = !are_times
        && (has_rate
            || column.role() == Role::Sample
            || column.heading.has("sample samples")
            || step < 230.0);
    let is_headed = column.role() == Role::Time
        && !are_samples
        && it.table.rate_hz.is_none_or(|hz| hz == 1000.0);
    match scale {
        Scale::Samples(_) if are_times || is_headed => Some((
            Contradicts(Setting::Kind),
            "the values are times, not sample indices",
        )),
        Scale::Samples(_) => None,
        _ if are_samples => Some((
            Contradicts(Setting::Kind),
            "the values are sample indices, not times",
        )),
        _ => (!are_times && !is_headed).then_some((
            Doubts(Setting::Kind),
            "the values rise steadily, so they are no intervals but the times of beats in ms, or \
             sample indices (which need `rate_hz`)",
        )),
    }
}

/// A logger's clock ticks evenly beside what it measures. A heart does not.
fn timer(it: &Reading) -> Finding {
    let column = it.column;
    let varies = |other: &Column| other.rise.is_none() && !other.is_constant && !other.is_note;
    if !matches!(it.form, Times(_))
        || column.values.len() < 30
        || !it.table.columns.iter().any(varies)
    {
        return None;
    }
    let is_even = quantile(column.steps(), 0.9)? < 1.01 * quantile(column.steps(), 0.1)?;
    (is_even && column.rise.is_some()).then_some((
        Contradicts(Setting::Kind),
        "the times are at even steps, as a timer's are, and no other column holds beats",
    ))
}

/// What else in the file suggests a waveform, where the values do not show one.
fn signs_of_sampling(it: &Reading) -> Finding {
    let (column, table) = (it.column, it.table);
    if it.form != Waveform || column.rise.is_some() || column.role() == Role::Interval {
        return None;
    }
    let count = column.values.len();
    let others = || {
        table
            .columns
            .iter()
            .filter(|other| other.index != column.index)
    };
    let has_rate = table.rate_hz.is_some();
    let Some(intervals_ms) = column.intervals_ms() else {
        let has_clock = || others().any(|other| Clock::of(other).is_some());
        let is_named = column.role() == Role::Ecg && !column.in_bpm;
        let is_likely = !column.is_constant && (has_rate || is_named || has_clock());
        return is_likely.then_some((Shown, "the file speaks of sampling or of an ECG"));
    };
    let numbers_samples =
        |other: &Column| other.is_counter && other.heading.has("sample samples") && count >= 1000;
    // A fine step may also be one of minutes or days, which keeps pace with the intervals.
    let times_samples = |other: &Column| {
        other.role() == Role::Time
            && !other.is_counter
            && other.step().is_some_and(|step| step <= 20.0)
            && count > 100
            && other.values.len() == count
            && timeline::scale(&other.values, &intervals_ms).is_none()
    };
    // An export of intervals may state the rate of the ECG that they were measured in.
    let fills_seconds = |hz: f64| count as f64 >= 3.0 * hz && !is_on_grid(column, hz);
    let text = match table.rate_hz {
        Some(_)
            if table.options.rate_hz.is_some()
                || (column.role() == Role::Ecg && column.heading.is_plain) =>
        {
            "a sampling rate is given"
        }
        _ if it.has_unit() => return None,
        Some(hz) if fills_seconds(hz) => {
            "the file states a sampling rate whose steps they do not keep"
        }
        _ if others().any(numbers_samples) => "the file numbers its rows as samples",
        _ if others().any(times_samples) => "the file's times are too fine for beats",
        _ => return None,
    };
    Some((Shown, text))
}

/// Whether intervals are whole samples at this rate, rounded to a millisecond at worst.
fn is_on_grid(column: &Column, rate_hz: f64) -> bool {
    let (intervals_ms, sample_ms) = (column.intervals_ms().unwrap_or_default(), 1000.0 / rate_hz);
    let fits = |ms: &&f64| (*ms - (*ms / sample_ms).round() * sample_ms).abs() <= 0.51;
    sample_ms > 1.5 && 10 * intervals_ms.iter().filter(fits).count() >= 9 * intervals_ms.len()
}

fn beat_times_beside(it: &Reading) -> Finding {
    let is_open = matches!(it.form, Intervals(_) | Waveform)
        && it.is_unheaded()
        && !it.is_alone()
        && it.table.options.kind.is_none();
    let intervals_ms = is_open.then(|| it.column.intervals_ms())??;
    // Of 164 and 366, either could be the heart rate of the other. The times tell which.
    let is_racing = |times: &Column| {
        let step_s = times
            .rise
            .filter(|rise| !rise.is_even)
            .map(|rise| rise.step);
        let is_step = |other: &Column| {
            step_s.is_some_and(|s| {
                (0.07..0.2).contains(&s)
                    && other.rise.is_none()
                    && (other.level / s / 1e3 - 1.0).abs() < 0.05
            })
        };
        it.table.columns.iter().any(is_step)
    };
    if it.table.columns.iter().any(is_racing) {
        return Some((Contradicts(Setting::Column), TOO_FAST));
    }
    it.table
        .columns
        .iter()
        .find(|times| are_other_beats(times, &intervals_ms))?;
    Some(
        if it.column.role() == Role::Ecg || it.column.heading.has("amplitude amp ampl") {
            (
                Contradicts(Setting::Column),
                "the values are the heights of the beats whose times are beside them",
            )
        } else {
            (
                Doubts(Setting::Column),
                "one column could hold the times of beats and another their intervals, but they \
                 do not agree",
            )
        },
    )
}

/// Whether `times` could be those of beats, and these are not their intervals.
fn are_other_beats(times: &Column, intervals_ms: &[f64]) -> bool {
    // Whole numbers may be sample indices, at any rate.
    let is_timed = !times.is_whole || times.role() == Role::Time;
    let Some(rise) = times.rise.filter(|rise| !rise.is_even && is_timed) else {
        return false;
    };
    let unit_ms = if BEAT_STEPS_S.contains(&rise.step) {
        1000.0
    } else {
        1.0
    };
    let steps_ms: Vec<f64> = times.steps().map(|step| step * unit_ms).collect();
    // A coarse clock, or one that stamps whole packets, does not time beats.
    let is_beat = |ms: &&f64| BEAT_STEPS_S.contains(&(*ms / 1000.0)) && *ms % 100.0 != 0.0;
    if steps_ms.len() < 10 || 4 * steps_ms.iter().filter(is_beat).count() < 3 * steps_ms.len() {
        return false;
    }
    // A row's time is that of the interval's start or of its end.
    let matches_rows = (0..2).any(|shift| {
        let pairs = steps_ms.iter().zip(intervals_ms.iter().skip(shift));
        4 * pairs
            .filter(|(step, ms)| (*step - *ms).abs() <= 2.0)
            .count()
            > steps_ms.len()
    });
    // Times of arrival fit no single row, but they add up.
    let stretches = steps_ms.chunks(40).zip(intervals_ms.chunks(40));
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let misfit = median(stretches.map(|(steps, beats)| (mean(steps) / mean(beats) - 1.0).abs()));
    !matches_rows && misfit.is_some_and(|misfit| misfit > 0.03)
}

fn heart_rate_beside(it: &Reading) -> Finding {
    let Intervals(scale @ Scale::Unit(_)) = it.form else {
        return None;
    };
    let bpm = 60.0 * scale.hz()? / it.column.level;
    let disagrees = |other: &Column| {
        other.role() == Role::HeartRate
            && other.in_bpm
            && other.rise.is_none()
            && (other.level / bpm - 1.0).abs() >= 0.15
    };
    (it.is_unheaded() && it.table.columns.iter().any(disagrees)).then_some((
        Doubts(Setting::Column),
        "no heading names the RR intervals, and the values that could be them do not agree with \
         the heart rate",
    ))
}
