//! The step in which a recorder measured, from the values that it wrote.

/// Clock rates of recorders whose intervals are commonly exported rounded, slowest first.
const RATES_HZ: [f64; 11] = [
    32.0, 60.0, 64.0, 120.0, 128.0, 180.0, 256.0, 300.0, 360.0, 512.0, 1024.0,
];

/// Removes the error of binary arithmetic, so that 0.876 s and 876 ms are the same number.
pub fn tidy(interval_ms: f64) -> f64 {
    (interval_ms * 1e6).round() / 1e6
}

/// The largest step of which all values are multiples, or zero when they need over six decimals.
pub fn common_step(values: &[f64]) -> f64 {
    let mut step = 0_u64;
    for value in values {
        let millionths = value.abs() * 1e6;
        if millionths > 1e15 || (millionths - millionths.round()).abs() > 1e-14 * millionths {
            return 0.0;
        }
        let mut other = millionths.round() as u64;
        while other != 0 {
            (step, other) = (other, step % other);
        }
    }
    step as f64 / 1e6
}

/// The recorder's step in ms. It shows through rounding: whole milliseconds from a 128 Hz recorder
/// still lie 7.8 ms apart.
pub fn of_intervals(intervals_ms: &[f64]) -> f64 {
    let mut distinct = intervals_ms.to_vec();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let step = common_step(&distinct);
    // A few values share a coarse step by chance: 800 and 900 do not show a 10 Hz recorder.
    let by_chance = step > 1.0 && (step > 32.0 || step.powi(distinct.len() as i32) < 1e4);
    let written = if by_chance {
        distinct.push(1.0);
        let step = common_step(&distinct);
        distinct.pop();
        step
    } else {
        step
    };
    let slack = written.max(1e-5) * 0.501;
    let fits = |grid: &f64| {
        let chance = (2.0 * slack / grid).powi(distinct.len().min(1000) as i32);
        let on_grid = |ms: &f64| (ms - (ms / grid).round() * grid).abs() <= slack;
        *grid > 1.5 * written && chance < 1e-6 && distinct.iter().all(on_grid)
    };
    let recorder = RATES_HZ.iter().map(|rate| 1000.0 / rate).find(fits);
    recorder.unwrap_or(if written < 1e-4 { 0.0 } else { written })
}

/// The common step of a raw series. One or two levels do not show a step above one.
pub fn of_raw(values: &[f64]) -> f64 {
    let step = common_step(values);
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let varies = values.iter().any(|&value| value - least > 1.5 * step);
    if varies { step } else { step.min(1.0) }
}
