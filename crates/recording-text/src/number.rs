//! Numbers in any country's notation.

use std::ops::RangeInclusive;

use tacho_beats::PLAUSIBLE_MS;
use unicode_normalization::UnicodeNormalization;

/// The seconds between beats.
pub(crate) const BEAT_STEPS_S: RangeInclusive<f64> =
    *PLAUSIBLE_MS.start() / 1e3..=*PLAUSIBLE_MS.end() / 1e3;

/// Whether `value` could be an interval, in ms or in seconds.
pub(crate) fn could_be_interval(value: f64) -> bool {
    PLAUSIBLE_MS.contains(&value) || BEAT_STEPS_S.contains(&value)
}

/// A number, and what its notation shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Number {
    /// With a doubtful mark taken as the decimal one.
    pub value: f64,
    form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Whole,
    /// It shows which mark is the decimal one.
    Decimal(Mark),
    /// `1,114` is a little over one, or over a thousand.
    Doubtful(Mark),
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

const UNITS: [&str; 7] = ["msec", "ms", "sec", "s", "bpm", "w", "mv"];
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Number {
    pub fn exactly(value: f64) -> Self {
        Self {
            value,
            form: Form::Whole,
        }
    }

    /// The value of a number that is known to be whole, so that a doubtful mark is for thousands.
    pub fn as_count(self) -> f64 {
        match self.form {
            Form::Doubtful(_) if self.value < 100.0 => (self.value * 1000.0).round(),
            _ => self.value,
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        if let Ok(whole) = text.parse::<u32>() {
            return Some(Self::exactly(whole.into()));
        }
        if text.contains(|c| ('！'..='９').contains(&c)) {
            // East Asian keyboards type digits in full width.
            return Self::parse(&text.nfkc().collect::<String>());
        }
        // Spreadsheets protect a number with an apostrophe or a formula.
        let text = text.trim_matches(['\'', '=', '"']);
        let (sign, text) = match text.strip_prefix(['-', '−', '–']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, text.strip_prefix('+').unwrap_or(text)),
        };
        if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
            return None;
        }
        let bare = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = &text[bare.len()..];
        if !unit.is_empty() && !UNITS.iter().any(|known| unit.eq_ignore_ascii_case(known)) {
            return None;
        }
        let number = unsigned(bare.trim_end())?;
        number.value.is_finite().then_some(Self {
            value: sign * number.value,
            form: number.form,
        })
    }
}

fn unsigned(text: &str) -> Option<Number> {
    let is_digits = |text: &str| text.bytes().all(|b| b.is_ascii_digit());
    let Some(at) = text.rfind(['.', ',']) else {
        let value = text
            .parse()
            .ok()
            .or_else(|| ungrouped(text, None)?.parse().ok())?;
        return Some(Number::exactly(value));
    };
    let (whole, fraction) = (&text[..at], &text[at + 1..]);
    let (mark, this, other) = match text.as_bytes()[at] {
        b'.' => (Mark::Point, '.', ','),
        _ => (Mark::Comma, ',', '.'),
    };
    if mark == Mark::Comma && fraction.is_empty() {
        return None;
    }
    let (value, form) = if is_digits(whole) {
        let groups = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        let doubtful = groups && fraction.len() == 3 && is_digits(fraction);
        let value = match mark {
            Mark::Point => text.parse(),

            Mark::Comma => text.replace(',', ".").parse(),
        };
        (
            value,
            if doubtful {
                Form::Doubtful(mark)
            } else {
                Form::Decimal(mark)
            },
        )
    } else if whole.contains(this) {
        (
            ungrouped(text, Some(this))?.parse(),
            Form::Decimal(mark.other()),
        )
    } else {
        let whole = ungrouped(whole, Some(other))?;
        (format!("{whole}.{fraction}").parse(), Form::Decimal(mark))
    };
    Some(Number {
        value: value.ok()?,
        form,
    })
}

/// The digits of a whole number that is written in groups of three.
fn ungrouped(text: &str, mark: Option<char>) -> Option<String> {
    // One number has one mark for thousands, so `1.365 123.456` is two.
    if text.contains(SPACERS) && mark.is_some_and(|mark| text.contains(mark)) {
        return None;
    }
    let mut digits = String::new();
    for group in text.split(|c| Some(c) == mark || SPACERS.contains(&c)) {
        let fits = if digits.is_empty() {
            (1..=3).contains(&group.len()) && !group.starts_with('0')
        } else {
            group.len() == 3
        };
        if !fits || !group.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        digits.push_str(group);
    }
    Some(digits)
}

/// What a column's numbers, taken together, show of its doubtful marks.
#[derive(Debug, Clone, Copy, Default)]
pub struct Notation {
    is_decimal: [bool; 2],
    /// Whether a whole number has three digits, and a doubtful one has one before its mark.
    hundreds: bool,
    units: bool,
    certain: bool,
}

impl Notation {
    pub fn of(numbers: impl IntoIterator<Item = Number>) -> Self {
        let mut notation = Self::default();
        for Number { value, form } in numbers {
            match form {
                Form::Whole => notation.hundreds |= (100.0..1000.0).contains(&value.abs()),
                Form::Decimal(mark) => notation.is_decimal[mark as usize] = true,
                Form::Doubtful(_) => notation.units |= value.abs() < 10.0,
            }
            notation.certain |= !matches!(form, Form::Doubtful(_)) && value.abs() > 0.0;
        }
        notation
    }

    /// Whether nothing shows what the marks are, so that the values may be a thousand times larger.
    pub fn is_open(&self) -> bool {
        !self.certain
    }

    pub fn value(&self, number: Number) -> f64 {
        match number.form {
            Form::Doubtful(mark)
                if !self.is_decimal[mark as usize]
                    && (self.is_decimal[mark.other() as usize]
                        || (self.hundreds && self.units)) =>
            {
                (number.value * 1000.0).round()
            }
            _ => number.value,
        }
    }
}
