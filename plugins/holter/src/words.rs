//! Figures as they are written in a finding or a table.

/// A time from the recording's start: `1:05:09`.
pub fn clock(seconds: f64) -> String {
    // A time that is a sum may fall a hair short of the second that it means.
    let whole = (seconds + 1e-6) as u64;
    format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

/// A length of time in its two largest units: `22 h 31 min`, `5 min 3 s`, `4.2 s`.
pub fn duration(seconds: f64) -> String {
    let (count, large, small) = match seconds {
        ..9.95 => return format!("{seconds:.1} s"),
        ..3599.5 => (seconds.round() as u64, "min", "s"),
        _ => ((seconds / 60.0).round() as u64, "h", "min"),
    };
    match (count / 60, count % 60) {
        (0, rest) => format!("{rest} {small}"),
        (whole, 0) => format!("{whole} {large}"),
        (whole, rest) => format!("{whole} {large} {rest} {small}"),
    }
}

/// A share that is neither nothing nor all never reads as either.
pub fn percent(percent: f64) -> String {
    const ALL: f64 = 100.0 - 1e-6;
    match percent {
        ..=0.0 => "0%".into(),
        ..0.1 => "under 0.1%".into(),
        ..=99.9 => format!("{percent:.1}%"),
        ..ALL => "over 99.9%".into(),
        _ => "100%".into(),
    }
}

/// `1 couplet`, `12 345 beats`.
pub fn counted(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        number(count),
        if count == 1 { "" } else { "s" }
    )
}

/// From five digits on, with a narrow space between the thousands.
pub fn number(count: usize) -> String {
    let mut digits = count.to_string();
    if digits.len() > 4 {
        for place in (1..digits.len() - 2).rev().step_by(3) {
            digits.insert(place, '\u{202f}');
        }
    }
    digits
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
