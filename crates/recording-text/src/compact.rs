//! Times of day that are written as one number: `103059`, or with their date `20240315103059`.

use tacho_recording_core::timeline::DAY_S;

use crate::series::Series;
use crate::stamp::Stamp;

/// Turns the series' times into seconds if they are such stamps, and says whether they were.
pub(crate) fn expand(series: &mut Series) -> bool {
    let times = || series.times.iter().copied().filter(|time| time.is_finite());
    let Some(first) = times().next() else {
        return false;
    };
    let dated = stamp(first);
    let seconds = |time: f64| match dated {
        Some(_) => stamp(time)?.on_scale(),
        None => seconds_of_day(time),
    };
    if !times().all(|time| seconds(time).is_some()) {
        return false;
    }
    // Seconds that were merely counted do not leap from 59 to 100.
    let (mut minutes, mut smooth) = (0, 0);
    for (a, b) in times().zip(times().skip(1)) {
        if (a / 100.0).floor() != (b / 100.0).floor() {
            let step_s = seconds(b)
                .zip(seconds(a))
                .map(|(b, a)| (b - a).rem_euclid(DAY_S));
            minutes += 1;
            smooth += usize::from(step_s.is_some_and(|step_s| step_s <= 5.0));
        }
    }
    if dated.is_none() && 2 * smooth <= minutes {
        return false;
    }
    for time in &mut series.times {
        *time = seconds(*time).unwrap_or(f64::NAN);
    }
    let undated =
        (seconds_of_day(first).filter(|_| series.first_stamp.moment().is_none())).map(Stamp::bare);
    series.first_stamp = dated.or(undated).unwrap_or(series.first_stamp);
    true
}

fn seconds_of_day(time: f64) -> Option<f64> {
    let (hour, minute, second) = (
        (time / 1e4).floor(),
        (time / 100.0).floor() % 100.0,
        time % 100.0,
    );
    ((0.0..24.0).contains(&hour) && minute < 60.0 && second < 60.0)
        .then_some(hour * 3600.0 + minute * 60.0 + second)
}

fn stamp(time: f64) -> Option<Stamp> {
    let date = (1.97e13..2.1e13)
        .contains(&time)
        .then_some((time / 1e6) as u32)?;
    let mut stamp = Stamp::parse(&format!(
        "{}-{}-{}",
        date / 10_000,
        date / 100 % 100,
        date % 100
    ))?;
    stamp.seconds = Some(seconds_of_day(time % 1e6)?);
    stamp.is_time_of_day = true;
    Some(stamp)
}
