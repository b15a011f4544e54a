//! Numbers, units and durations as people read them, the same on pages, in plots and in print.
//!
//! The text has a true minus sign and groups thousands with a narrow space, so it is not for
//! programs to parse.

use tacho_sdk::manifest::MetricSpec;
use tacho_sdk::outcome::Metric;

/// What stands in place of a value that is missing.
pub const NO_VALUE: &str = "–";

const MAX_DECIMALS: usize = 12;
/// Outside these magnitudes a number is written with a power of ten.
const PLAIN: std::ops::Range<f64> = 1e-5..1e9;

/// `value` with `decimals` digits after the point, or else with three significant digits.
/// A value that is not zero never reads as zero.
pub fn number(value: f64, decimals: Option<u8>) -> String {
    if !value.is_finite() {
        return NO_VALUE.to_owned();
    }
    if value != 0.0 && !PLAIN.contains(&value.abs()) {
        return scientific(value, 2);
    }
    fixed(value, decimals_for(value, decimals))
}

/// A value and its standard error to the same decimal place: `0.085 ± 0.004`.
pub fn with_error(value: f64, standard_error: Option<f64>, decimals: Option<u8>) -> String {
    let Some(error) = standard_error.filter(|error| error.is_finite() && *error > 0.0) else {
        return number(value, decimals);
    };
    if !PLAIN.contains(&error) || (value != 0.0 && !PLAIN.contains(&value.abs())) {
        return format!("{} ± {}", number(value, decimals), number(error, None));
    }
    // Digits beyond the error's second are noise.
    let own = match decimals {
        Some(_) => decimals_for(value, decimals),
        None => significant(value, 3).min(significant(error, 2)),
    };
    let decimals = own.max(significant(error, 1));
    format!("{} ± {}", fixed(value, decimals), fixed(error, decimals))
}

/// A metric's value with its standard error, without the unit.
pub fn metric_value(spec: &MetricSpec, metric: &Metric) -> String {
    metric.value.map_or_else(
        || NO_VALUE.to_owned(),
        |value| with_error(value, metric.standard_error, spec.decimals),
    )
}

/// A metric's value with its standard error and unit: `0.085 ± 0.004 per beat`.
pub fn metric(spec: &MetricSpec, metric: &Metric) -> String {
    let (value, unit) = (metric_value(spec, metric), unit(&spec.unit));
    if metric.value.is_none() || unit.is_empty() {
        value
    } else {
        format!("{value} {unit}")
    }
}

/// A UCUM code as it is written for people. A pure number has no unit, and gives the empty string.
pub fn unit(code: &str) -> String {
    match code {
        "" | "1" => return String::new(),
        "/min" | "{beat}/min" | "{beats}/min" => return "/min".to_owned(),
        "{beat}" => return "beats".to_owned(),
        "Cel" => return "°C".to_owned(),
        "deg" => return "°".to_owned(),
        "us" => return "µs".to_owned(),
        "uV" => return "µV".to_owned(),
        "mm[Hg]" => return "mmHg".to_owned(),
        _ => {}
    }
    let (mut text, code) = match code.strip_prefix("1/").or_else(|| code.strip_prefix('/')) {
        Some(rest) => ("per ".to_owned(), rest),
        None => (String::new(), code),
    };
    let mut in_annotation = false;
    let mut in_exponent = false;
    let mut previous = ' ';
    for c in code.chars() {
        in_exponent = !in_annotation
            && (c.is_ascii_digit() || c == '-')
            && (in_exponent || previous.is_alphabetic() || previous == '*');
        match c {
            '{' => {
                in_annotation = true;
                if previous.is_alphanumeric() || previous == '%' {
                    text.push(' ');
                }
            }
            '}' => in_annotation = false,
            '[' | ']' | '*' if !in_annotation => {}
            '.' if !in_annotation => text.push('·'),
            '_' if in_annotation => text.push(' '),
            c if in_exponent => text.push(superscript(c)),
            c => text.push(c),
        }
        previous = c;
    }
    text
}

/// A label with its unit in brackets, if it has one: `RR interval (ms)`.
pub fn labelled(label: &str, unit_code: &str) -> String {
    match unit(unit_code) {
        unit if unit.is_empty() || unit.eq_ignore_ascii_case(label) => label.to_owned(),
        unit if label.is_empty() => unit,
        unit => format!("{label} ({unit})"),
    }
}

/// A length of time in its two largest units: `22 h 31 min`, `5 min 3 s`, `4.2 s`.
pub fn duration(seconds: f64) -> String {
    if !(0.0..1e12).contains(&seconds) {
        return NO_VALUE.to_owned();
    }
    if seconds < 9.95 && seconds.fract() != 0.0 {
        return format!("{seconds:.1} s");
    }
    let pair = |count: u64, large: &str, small: &str| match (count / 60, count % 60) {
        (0, rest) => format!("{rest} {small}"),
        (whole, 0) => format!("{whole} {large}"),
        (whole, rest) => format!("{whole} {large} {rest} {small}"),
    };
    if seconds < 3599.5 {
        pair(seconds.round() as u64, "min", "s")
    } else {
        pair((seconds / 60.0).round() as u64, "h", "min")
    }
}

/// A time from a recording's start, to the second: `1:05:09`.
pub fn clock(seconds: f64) -> String {
    let whole = seconds.abs().round() as u64;
    let sign = if seconds <= -0.5 { "−" } else { "" };
    format!(
        "{sign}{}:{:02}:{:02}",
        whole / 3600,
        whole / 60 % 60,
        whole % 60
    )
}

/// With a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// A count with its thousands grouped.
pub fn count(count: usize) -> String {
    fixed(count as f64, 0)
}

/// A rank from 0 to 100 as an ordinal: `42nd`. A finite cohort cannot support `0th` or `100th`.
pub fn percentile(percentile: f64) -> String {
    let rank = percentile.round();
    if rank.is_nan() {
        return NO_VALUE.to_owned();
    }
    let suffix = match rank as u64 {
        0 => return "< 1st".to_owned(),
        100.. => return "> 99th".to_owned(),
        11..=13 => "th",
        n if n % 10 == 1 => "st",
        n if n % 10 == 2 => "nd",
        n if n % 10 == 3 => "rd",
        _ => "th",
    };
    format!("{rank}{suffix}")
}

fn decimals_for(value: f64, wanted: Option<u8>) -> usize {
    match wanted.map(|decimals| usize::from(decimals).min(MAX_DECIMALS)) {
        Some(decimals) if value.abs() <= 0.5 / 10f64.powi(decimals as i32) => {
            significant(value, 1).max(decimals)
        }
        Some(decimals) => decimals,
        None if value.fract() == 0.0 => 0,
        None => significant(value, 3),
    }
}

/// The decimals that show `digits` significant digits of `value`.
pub(crate) fn significant(value: f64, digits: usize) -> usize {
    // The exponent is read after rounding, so that 9.996 counts as 10.0.
    let rounded = format!("{value:.*e}", digits - 1);
    let exponent = rounded
        .split_once('e')
        .and_then(|(_, e)| e.parse::<i32>().ok());
    (digits as i32 - 1 - exponent.unwrap_or(0)).clamp(0, MAX_DECIMALS as i32) as usize
}

pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::new();
    if value < 0.0 && digits.bytes().any(|digit| digit > b'0') {
        text.push('−');
    }
    for (index, digit) in digits.chars().enumerate() {
        if whole > 4 && (1..whole).contains(&index) && (whole - index).is_multiple_of(3) {
            text.push('\u{202f}');
        }
        text.push(digit);
    }
    text
}

/// `1.5×10⁻⁶`, with at most `decimals` digits after the point.
pub(crate) fn scientific(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$e}", value.abs());
    let (mut mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    if mantissa.contains('.') {
        mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
    }
    let sign = if value < 0.0 { "−" } else { "" };
    let exponent: String = exponent.chars().map(superscript).collect();
    match mantissa {
        "0" => "0".to_owned(),
        "1" => format!("{sign}10{exponent}"),
        _ => format!("{sign}{mantissa}×10{exponent}"),
    }
}

fn superscript(c: char) -> char {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize])
}
