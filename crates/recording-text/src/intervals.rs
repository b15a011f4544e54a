//! A table's column of beats, in any form, as intervals.

use tacho_beats::quantile::median;
use tacho_beats::resolution::tidy;
use tacho_beats::{Beats, Notice, Source, Span, SpanKind};
use tacho_recording_core::moment::Moment;
use tacho_recording_core::timeline::{DAY_S, Timeline};
use tacho_recording_core::{ReadError, Recording, StartTime, Unit, notices, timeline};

use crate::Evidence;
use crate::candidates::{Form, Scale};
use crate::column::{Column, label_column};
use crate::evidence::{self, Bearing};
use crate::heading::Role;
use crate::rivalries::Candidate;
use crate::sampling::ask_rate;
use crate::series::{Label, Series, Wanted};
use crate::stamp::to_the_millisecond;
use crate::table::Table;
use crate::{compact, resampled, tail};

/// A first beat this early keeps its time, so that windows can be given by the file's clock.
const OWN_CLOCK_S: f64 = 3600.0;
/// Over eleven days: a number this large is a time stamp or an id.
const LONGEST_MS: f64 = 1e9;

/// So many rows without a value are more than a lost beat or two.
const LONG_RUN: u32 = 10;

pub(crate) fn read(
    table: &Table,
    mut chosen: Candidate,
    log: &mut Vec<Evidence>,
) -> Result<Recording, ReadError> {
    let plan = chosen.reading;
    let (columns, options) = (plan.table.columns, plan.table.options);
    if plan.form.scale() == Some(Scale::Samples(None)) {
        return Err(ask_rate(match plan.column.step() {
            Some(..200.0) => {
                "the values rise in steps too short for beats in ms, which begin at 200, so they \
                 are taken as sample indices"
            }
            _ => "the values count samples",
        }));
    }
    let are_events = matches!(plan.form, Form::Times(_));
    let clock = if are_events {
        Some(plan.column)
    } else {
        clock_column(columns, plan.column)
    };
    let headed = |role| {
        table
            .headings
            .iter()
            .position(|heading| heading.role == role)
            .filter(|&at| at != plan.column.index)
    };
    let wanted = Wanted {
        value: plan.column.index,
        time: clock.map(|column| column.index),
        power: headed(Role::Power).filter(|&at| columns.iter().any(|column| column.index == at)),
        label: label_column(table),
        blocker: headed(Role::Blocker),
        one_subject: true,
    };
    let mut series = Series::read(table, &wanted)?;
    if !are_events {
        tail::drop_statistics(&mut series);
    }
    tail::drop_cut_value(&mut series, are_events);
    let mut recording = Recording {
        format: format_name(table).to_owned(),
        understood: plan.understood(),
        notices: std::mem::take(&mut series.notices),
        ..Recording::default()
    };
    if clock.is_some_and(|column| column.is_clock || compact::expand(&mut series)) {
        timeline::pass_midnight(&mut series.times);
    }
    if are_events {
        from_events(&mut series, plan.form, &mut recording)?;
    } else {
        from_intervals(&mut series, &mut chosen, clock, &mut recording, log)?;
    }
    let blocked = label(&mut recording.beats, &series.labels);
    recording.beats.power_w = held(series.power_w);
    if are_events && options.column.is_none() && headed(Role::Interval).is_some() {
        recording.notices.push(Notice::caution(
            "column_unused",
            "The column of intervals was not used: each row's time was taken as a beat's.",
        ));
    }
    if wanted.blocker.is_some() {
        recording.notices.extend((blocked > 0).then(|| {
            Notice::caution("sensor_gaps", format!("The sensor marked {blocked} of the intervals as spoiled by movement or lost contact; \
                 they count as gaps."))
        }));
    }
    if columns.len() > 1
        && options.column.is_none()
        && plan.column.role() == Role::Unknown
        && !plan.column.heading.text.is_empty()
    {
        recording.notices.push(Notice::caution("column_guessed", format!(
            "No heading names the beats; column {} was taken by its values. Set `column` if that \
             is wrong.",
            plan.column.index + 1
        )));
    }
    recording.notices.extend(chosen.says(|it| it == Bearing::Warns).map(|likeness| {
        let remedy = match options.kind {
            Some(_) => "If they are intervals, head the column RR.",
            None => "Read the file again with `kind` set, to settle it.",
        };
        Notice::serious("resembles_waveform", format!(
            "The values were taken as intervals, but no heading says so, and {likeness}. If they are \
             the samples of a waveform, no result holds. {remedy}"
        ))
    }));
    Ok(recording)
}

/// Gives the beats their classes and spans, and counts the unreadable intervals. Rows of beat times
/// have one label more than there are intervals.
fn label(beats: &mut Beats, labels: &[Label]) -> usize {
    let (opener, ends) = labels.split_at(labels.len().saturating_sub(beats.len()));
    if let Some(opener) = opener.last().filter(|_| !beats.is_empty()) {
        beats.set_opener(0, opener.beat);
    }
    beats.ends = ends.iter().map(|label| label.beat).collect();
    let unreadable = (0..ends.len()).filter(|&index| ends[index].is_unreadable);
    let noise = |index| {
        Span::new(
            SpanKind::Noise,
            beats.seconds(index..index + 1),
            Source::File,
        )
    };
    beats.spans = unreadable.clone().map(noise).collect();
    unreadable.count()
}

/// Apps whose files are ordinary tables, known by their headings.
fn format_name(table: &Table) -> &'static str {
    let has = |name: &str| {
        table
            .headings
            .iter()
            .any(|heading| heading.text.eq_ignore_ascii_case(name))
    };
    if has("phone timestamp") {
        "polar-sensor-logger"
    } else if has("since_start") && has("rr") {
        "hrv-logger"
    } else {
        "rr-text"
    }
}

fn clock_column<'a>(columns: &'a [Column], values: &Column) -> Option<&'a Column> {
    let others = || columns.iter().filter(|column| column.index != values.index);
    let rises = |column: &&Column| column.rise.is_some();
    let is_named = |column: &&Column| {
        let is_unit = column.heading.is_only_unit && column.heading.unit.is_some() && rises(column);
        (column.is_time() || is_unit) && !column.is_constant
    };
    let is_unnamed = |column: &&Column| {
        matches!(column.role(), Role::Unknown | Role::Interval) && !column.is_counter
    };
    others()
        .filter(is_named)
        .find(rises)
        .or_else(|| others().find(is_named))
        .or_else(|| others().filter(is_unnamed).find(rises))
}

fn from_events(
    series: &mut Series,
    form: Form,
    recording: &mut Recording,
) -> Result<(), ReadError> {
    let are_positions = matches!(form, Form::Times(Scale::Samples(_)));
    let in_thousands =
        series.notation_is_open && series.times.last().is_none_or(|&last| last <= 1000.0);
    let unit_ms = match form.scale() {
        Some(Scale::Unit(Unit::Ms)) if in_thousands => 1000.0,
        scale => 1000.0 / scale.and_then(Scale::hz).unwrap_or(1.0),
    };
    let first_s = series
        .times
        .first()
        .map_or(0.0, |first| first * unit_ms / 1000.0);
    let mut intervals_ms = Vec::with_capacity(series.times.len());
    for (pair, &line) in series.times.windows(2).zip(series.lines.iter().skip(1)) {
        let interval_ms = (pair[1] - pair[0]) * unit_ms;
        if !(0.0..=LONGEST_MS).contains(&interval_ms) {
            let message = "this beat is earlier than the one before, or many days later; beat \
                           times must rise";
            return Err(ReadError::invalid(message).at_line(line as usize));
        }
        intervals_ms.push(match first_s {
            _ if are_positions => interval_ms,
            // Seconds since 1970 hold no more than microseconds.
            1e6.. => (interval_ms * 1e3).round() / 1e3,
            _ => tidy(interval_ms),
        });
    }
    if intervals_ms.len() >= 10 && intervals_ms.iter().all(|ms| ms % 1000.0 == 0.0) {
        return Err(ReadError::invalid(
            "the times are whole seconds, too coarse for beats, and no column holds RR intervals",
        ));
    }
    for index in 1..series.labels.len() {
        series.labels[index].is_unreadable |= series.missing[index] > 0;
    }
    series.power_w.drain(..series.power_w.len().min(1));
    recording.beats = Beats::from_intervals(intervals_ms);
    if are_positions {
        recording.beats.resolution_ms = unit_ms;
    }
    let stamp = series.first_stamp;
    let first_beat = (stamp.moment()).filter(|_| stamp.is_time_of_day || first_s >= OWN_CLOCK_S);
    anchor(recording, first_s, first_beat, first_s < OWN_CLOCK_S);
    Ok(())
}

/// Sets the recording's start from its first beat, which is at `first_s` on the file's clock. With
/// `keeps_clock`, the beats of a clock that starts near zero keep their times, and the start is its zero.
fn anchor(recording: &mut Recording, first_s: f64, first_beat: Option<Moment>, keeps_clock: bool) {
    let mut start = first_beat;
    if keeps_clock && (0.0..OWN_CLOCK_S).contains(&first_s) {
        start = start.and_then(|beat| beat.later_by(-to_the_millisecond(first_s)));
        recording
            .beats
            .times_s
            .iter_mut()
            .for_each(|time_s| *time_s += first_s);
    } else if first_s < -3.0 {
        recording.notices.push(Notice::note("clock_shifted", format!(
            "The file's clock starts at {first_s:.1} s. Times here count from the first beat, so \
             they are {:.1} s later.",
            -first_s
        )));
    }
    let dated = start.filter(|start| start.date.is_some());
    let since_1970 = StartTime::from_unix(first_s).map(Moment::from);
    recording.set_start(dated.or(since_1970).or(start));
}

fn from_intervals(
    series: &mut Series,
    chosen: &mut Candidate,
    clock: Option<&Column>,
    recording: &mut Recording,
    log: &mut Vec<Evidence>,
) -> Result<(), ReadError> {
    let form = chosen.reading.form;
    let first_time = series.times.first().copied();
    series.drop_where(|value| value == 0.0 || value == -1.0);
    let steps = |test: fn(&&[f64]) -> bool| series.times.windows(2).filter(test).count();
    let falls = steps(|two| two[1] < two[0]);
    if falls > 2 && 10 * steps(|two| two[1] > two[0]) < falls {
        series.reverse();
        recording.notices.push(Notice::note(
            "rows_reversed",
            "The newest row comes first; the beats were put in order of time.",
        ));
    }
    let intervals_ms = to_ms(series, form)?;
    if form == Form::Rates {
        recording.notices.push(Notice::caution(
            "heart_rates",
            "The values are heart rates, and each was taken as one beat's. If the device averaged \
             them, the variability is understated.",
        ));
    }
    let clock = clock.filter(|_| intervals_ms.len() > 2);
    // A logger that writes a row each second leaves it empty where no beat ends in that second.
    let lost_s = clock.and_then(|clock| lost_between_ticks(clock, series, &intervals_ms));
    let is_whole = lost_s.is_some_and(|lost_s| lost_s.abs() < 0.95);
    if is_whole || (lost_s.is_some() && clock.is_some_and(|clock| !clock.is_counter)) {
        series.missing.fill(0);
    }
    let scale = clock
        .filter(|clock| !clock.is_counter)
        .and_then(|_| timeline::scale(&series.times, &intervals_ms));
    let rows = resampled::Rows {
        intervals_ms: &intervals_ms,
        are_rates: form == Form::Rates,
        clock,
        times: &series.times,
        scale,
    };
    evidence::review(
        chosen,
        resampled::RULES.map(|(name, rule)| (name, rule(&rows))),
        log,
    )?;
    let timeline = scale.map(|scale| {
        let times_s: Vec<f64> = series.times.iter().map(|time| time * scale).collect();
        let mut timeline = Timeline::of(&times_s, &intervals_ms, &series.missing);
        if is_whole {
            timeline.pauses_s.fill(0.0);
        }
        timeline
    });
    let guessed_s = timeline
        .is_none()
        .then(|| guess_pauses(series, &intervals_ms, recording));
    let pauses_s = timeline
        .as_ref()
        .map(|it| &it.pauses_s)
        .or(guessed_s.as_ref());
    recording.beats = Beats::from_intervals(intervals_ms);
    let gaps =
        pauses_s.and_then(|pauses_s| timeline::insert_pauses(&mut recording.beats, pauses_s));
    recording.notices.extend(gaps);
    if let Form::Intervals(Scale::Ticks(hz) | Scale::Samples(Some(hz))) = form {
        recording.beats.resolution_ms = recording.beats.resolution_ms.max(1000.0 / hz);
    }
    let first_row = series.first_stamp.moment();
    let is_dated = |moment: &Moment| moment.date.is_some();
    let (Some(timeline), Some(scale)) = (timeline, scale) else {
        // A time that keeps no pace with the beats and has no date may be anything.
        recording.set_start(first_row.filter(is_dated));
        if clock.is_some_and(Column::is_time) {
            let notice = Notice::caution(
                "clock_unused",
                "The time column does not keep pace with the intervals, so it was not used to \
                 find gaps.",
            );
            recording.notices.push(notice);
        }
        return Ok(());
    };
    (recording.notices).extend(outruns_clock(&recording.beats, &series.times, scale));
    if let Some(&reset) = timeline.resets.first() {
        recording.notices.push(Notice::caution(
            "clock_reset",
            format!(
                "The time goes back on line {}. That counts as a gap; if another recording starts \
             there, split the file.",
                series.lines[reset]
            ),
        ));
    }
    let is_date_only =
        !series.first_stamp.is_time_of_day && series.first_stamp.seconds == Some(0.0);
    let lead_s = first_time
        .filter(|_| !is_date_only)
        .map_or(0.0, |time| timeline.start_s - time * scale);
    let serial = StartTime::from_serial_date(timeline.start_s).filter(|_| scale == DAY_S);
    let first_beat = first_row.and_then(|row| row.later_by(to_the_millisecond(lead_s)));
    let dated = first_beat.filter(is_dated).or(serial.map(Moment::from));
    anchor(
        recording,
        timeline.start_s,
        dated.or(first_beat),
        dated.is_none(),
    );
    Ok(())
}

/// Where the clock has a row for each second, empty ones included: the seconds that no interval fills.
fn lost_between_ticks(clock: &Column, series: &Series, intervals_ms: &[f64]) -> Option<f64> {
    series.missing.iter().find(|&&rows| rows > 0)?;
    let scale = timeline::scale(&series.times, intervals_ms)?;
    let ticks_s = || {
        clock
            .steps()
            .filter(|&step| step > 0.0)
            .map(|step| step * scale)
    };
    let even = ticks_s()
        .filter(|tick_s| (tick_s - 1.0).abs() < 0.1)
        .count();
    let skipped_s: f64 = ticks_s().filter(|&tick_s| tick_s > 1.5).sum();
    let elapsed_s = (series.times.last()? - series.times.first()?) * scale;
    let unfilled_s = elapsed_s - intervals_ms[1..].iter().sum::<f64>() / 1000.0;
    (10 * even >= 9 * ticks_s().count()).then_some(if skipped_s > 0.0 {
        unfilled_s.max(1.0)
    } else {
        unfilled_s
    })
}

/// Straps count in 1/1024 s, and some loggers pass that on as if it were ms.
fn outruns_clock(beats: &Beats, times: &[f64], scale: f64) -> Option<Notice> {
    let elapsed_s = (times.last()? - times.first()?) * scale;
    let ratio = (beats.times_s.last()? - beats.times_s.first()?) / elapsed_s;
    (elapsed_s > 200.0 && (1.018..1.03).contains(&ratio)).then(|| {
        Notice::caution(
            "clock_differs",
            "The intervals add up to 2.4% more than the time that passes, as a strap's counts of \
             1/1024 s do. If they are such, head their column RR (1/1024 s).",
        )
    })
}

/// Without a clock, each row that lacks its value stands for one beat. Where most values follow such
/// rows, those are the ticks of something else.
fn guess_pauses(series: &Series, intervals_ms: &[f64], recording: &mut Recording) -> Vec<f64> {
    let typical_s = median(intervals_ms.iter().copied()).unwrap_or(0.0) / 1000.0;
    let are_ticks =
        2 * series.missing.iter().filter(|&&rows| rows > 0).count() > intervals_ms.len();
    let lost = series
        .missing
        .iter()
        .map(|&rows| rows.min(if are_ticks { 1 } else { 1 << 20 }));
    if let Some((rows, line)) = lost
        .clone()
        .zip(&series.lines)
        .max()
        .filter(|it| it.0 >= LONG_RUN)
    {
        recording.notices.push(notices::gap_estimated(&format!(
            "{rows} rows in a run before line {line} have no value, and no clock tells how long they \
             lasted. Each was taken as one lost beat."
        )));
    }
    lost.map(|rows| f64::from(rows) * typical_s).collect()
}

fn to_ms(series: &Series, form: Form) -> Result<Vec<f64>, ReadError> {
    let thousands = series.notation_is_open && series.values.iter().all(|&value| value < 100.0);
    let convert = |(&value, &line): (&f64, &u32)| {
        let interval_ms = match form.scale() {
            None => 60_000.0 / value,
            Some(Scale::Ticks(hz) | Scale::Samples(Some(hz))) => value * (1000.0 / hz),
            Some(Scale::Unit(Unit::Ms)) if !thousands => value,
            _ => tidy(value * 1000.0),
        };
        let fault = match interval_ms {
            ms if ms < 0.0 => "an interval cannot be negative",
            ms if ms > LONGEST_MS => "the value is far too large for an interval",
            _ => return Ok(interval_ms),
        };
        Err(ReadError::invalid(fault).at_line(line as usize))
    };
    series
        .values
        .iter()
        .zip(&series.lines)
        .map(convert)
        .collect()
}

/// Power that is noted only where it changes holds until then.
fn held(mut power_w: Vec<f64>) -> Option<Vec<f64>> {
    power_w.iter().find(|watts| watts.is_finite())?;
    let mut last = 0.0;
    for watts in &mut power_w {
        last = if watts.is_finite() { *watts } else { last };
        *watts = last;
    }
    Some(power_w)
}
