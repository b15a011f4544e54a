//! What a column's heading says of its values.

use tacho_recording_core::Unit;
use tacho_recording_core::identity::plain_words;
use tacho_recording_core::signal::{Nature, millivolts_per};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    Interval,
    HeartRate,
    Time,
    /// Positions in a waveform.
    Sample,
    Ecg,
    Power,
    /// Whose row it is.
    Subject,
    /// Polar's mark on an interval that movement or lost contact spoiled.
    Blocker,
    /// A measure that is known to be none of the others, although its values may look like them.
    Other,
    #[default]
    Unknown,
}

/// The first role that has a word in a heading is the heading's.
const WORDS: [(Role, &str); 9] = [
    (
        Role::Other,
        "rmssd sdnn sd pnn qt qtc pr pq qrs error resp respiration respiratory breath breathing vo \
         vco rer speed cadence altitude distance temp temperature spo sys dia systolic diastolic \
         mmhg acc accel accelerometer acceleration vertical gyro gyroscope mg eda gsr \
         pressure steps calories eeg emg age weight height quality confidence lactate lf vlf psd",
    ),
    (
        Role::Interval,
        "rr rri rrs rris rrms rtor nn nni ibi ibis pp ppi bbi avnn meannn meanrr interbeat interval \
         intervals intervall intervalle intervalles intervalo intervalos intervallo intervalli \
         rrinterval rrintervals интервал интервалы кардиоинтервал кардиоинтервалы sykevali",
    ),
    (Role::Blocker, "blocker offline"),
    (
        Role::Power,
        "power watt watts w load workload leistung puissance potencia potenza",
    ),
    (
        Role::HeartRate,
        "hr bpm heartrate pulse puls hf fc herzfrequenz cardiaque cardiaca чсс",
    ),
    (
        Role::Time,
        "time times timer timestamp timestamps datetime t elapsed clock date zeit uhrzeit \
         zeitstempel datum temps heure tiempo tempo tijd tid aika czas время",
    ),
    (Role::Sample, "sample samples peak peaks rpeak rpeaks"),
    (
        Role::Ecg,
        "ecg ekg экг lead mlii ii iii avr avl avf v mv uv μv voltage",
    ),
    (
        Role::Subject,
        "id subject patient participant proband record recording",
    ),
];
/// Intervals may be headed by the wave that they were measured in.
const PULSE_WAVES: &str = "ppg pleth abp";
const AVERAGES: &str =
    "mean avg average averaged median avnn meannn meanrr mittelwert mittleres moyen";
const INTERVAL_PAIRS: [[&str; 2]; 2] = [["heart", "period"], ["cycle", "length"]];
/// Words that a hyphen or a capital has split.
const JOINED: [([&str; 2], &str); 6] = [
    (["r", "r"], "rr"),
    (["r", "to"], "rto"),
    (["rto", "r"], "rr"),
    (["n", "n"], "rr"),
    (["m", "secs"], "ms"),
    (["m", "volts"], "mv"),
];
const MILLISECONDS: &str = "ms msec msecs millis millisecond milliseconds millisekunden мс";
const SECONDS: &str = "s sec secs second seconds sek sekunden secondes";
const OTHER_UNITS: &str = "μs in w watt watts bpm mv uv μv v min ns us";
const QUALIFIERS: &str = "raw data signal value values adc counts trace waveform amplitude corrected \
    filtered clean heart rate beat rest before after ch channel period cycle length hrv variability";

#[derive(Debug, Clone, Default)]
pub(crate) struct Heading {
    pub text: String,
    pub words: Vec<String>,
    pub role: Role,
    pub unit: Option<Unit>,
    /// Millivolts per unit, where it names a voltage.
    pub millivolts: Option<f64>,
    /// Steps per second, where it names a unit of time other than ms and s.
    pub ticks_hz: Option<f64>,
    pub is_only_unit: bool,
    /// Whether all of its words are known ones, so that it holds no name and can be shown.
    pub is_plain: bool,
    /// What an instrument's header says of the signal.
    pub nature: Option<Nature>,
}

impl Heading {
    pub(crate) fn parse(text: &str) -> Self {
        let words = words(text);
        let has = |known: &str| has_any(&words, known);
        let has_pair = |pair: &[&str; 2]| words.windows(2).any(|words| words == pair);
        let role = match WORDS
            .iter()
            .find(|it| has(it.1))
            .map_or(Role::Unknown, |it| it.0)
        {
            Role::Other => Role::Other,
            role if role != Role::Interval && has(PULSE_WAVES) => Role::Other,
            _ if INTERVAL_PAIRS.iter().any(has_pair) => Role::Interval,
            Role::Unknown if has("heart") && has("rate") && !has("variability") => Role::HeartRate,
            Role::Interval if names_other_interval(&words) => Role::Unknown,
            Role::Power if has("hf total spectral") => Role::Other,
            role => role,
        };
        let unit = (has(MILLISECONDS).then_some(Unit::Ms)).or(has(SECONDS).then_some(Unit::S));
        let in_microseconds = has("μs usec microseconds") || (has("us") && words.len() <= 3);
        let in_nanoseconds = has("nanoseconds") || (has("ns") && words.len() <= 3);
        // Beside any other word, `min` is a minimum or a duration.
        let in_minutes = has("min mins minutes minuten")
            && unit.is_none()
            && !text.contains(|c: char| c == ':' || c.is_numeric())
            && (role == Role::Time || words.len() == 1);
        let in_volts = has("volt volts") || text.ends_with("(V)") || text.ends_with("[V]");
        let text = text.trim_matches('\'');
        let digits = text.chars().filter(|c| c.is_numeric()).count();
        Self {
            text: text.to_owned(),
            role,
            unit,
            millivolts: (has("mv").then_some(1.0))
                .or(has("uv μv мкв").then_some(1e-3))
                .or(in_volts.then_some(1e3)),
            ticks_hz: fraction_of_second(text)
                .or(in_microseconds.then_some(1e6))
                .or(in_nanoseconds.then_some(1e9))
                .or(in_minutes.then_some(1.0 / 60.0)),
            is_only_unit: !words.is_empty() && words.iter().all(|word| is_unit(word)),
            is_plain: digits <= 2 && text.len() <= 40 && words.iter().all(|word| is_known(word)),
            nature: None,
            words,
        }
    }

    /// For a column of samples, to which an instrument gives this name and unit.
    pub(crate) fn of_signal(text: &str, name: &str, unit: &str) -> Self {
        let (heading, nature) = (Self::parse(text), Nature::of(name, unit));
        Self {
            role: match nature {
                Nature::Ecg => Role::Ecg,
                Nature::Unknown => Role::Unknown,
                _ => Role::Other,
            },
            millivolts: millivolts_per(unit),
            nature: Some(nature),
            ..heading
        }
    }

    /// Whether it names a mean of intervals. A title may give one, with its value.
    pub(crate) fn is_average(&self) -> bool {
        self.role == Role::Interval
            && self.is_plain
            && self.has(AVERAGES)
            && !self.text.contains([':', '='])
    }

    pub(crate) fn has(&self, known: &str) -> bool {
        has_any(&self.words, known)
    }

    pub(crate) fn says_something(&self) -> bool {
        self.role != Role::Unknown || self.unit.is_some()
    }
}

/// Whether a word is among the `known` ones, which have spaces between them.
pub(crate) fn is_among(word: &str, known: &str) -> bool {
    known.split(' ').any(|known| known == word)
}

pub(crate) fn has_any(words: &[String], known: &str) -> bool {
    words.iter().any(|word| is_among(word, known))
}

fn is_unit(word: &str) -> bool {
    [MILLISECONDS, SECONDS, OTHER_UNITS]
        .iter()
        .any(|known| is_among(word, known))
}

fn is_known(word: &str) -> bool {
    let mut lists = WORDS
        .iter()
        .map(|it| it.1)
        .chain([QUALIFIERS, AVERAGES, PULSE_WAVES]);
    word.len() == 1 || is_unit(word) || lists.any(|known| is_among(word, known))
}

/// `JT interval` and `PTT interval` may be any of the many within a beat.
fn names_other_interval(words: &[String]) -> bool {
    let is_generic = |word: &String| word.starts_with("interval");
    let names_beats = |word: &String| !is_generic(word) && is_among(word, WORDS[1].1);
    let is_abbreviation = |word: &String| word.len() <= 4 && !is_known(word);
    let is_qualified = words
        .windows(2)
        .any(|pair| is_abbreviation(&pair[0]) && is_generic(&pair[1]));
    is_qualified && !words.iter().any(names_beats)
}

/// The 256 of `1/256 s` or `s/256`.
fn fraction_of_second(text: &str) -> Option<f64> {
    const RATES_HZ: [u16; 9] = [64, 128, 200, 250, 256, 360, 500, 512, 1024];
    text.match_indices('/').find_map(|(at, _)| {
        let above = text[..at]
            .trim_end()
            .rsplit(|c: char| !c.is_alphanumeric())
            .next()?;
        let below = text[at + 1..]
            .trim_start()
            .split(|c: char| !c.is_ascii_digit())
            .next()?;
        let rate_hz = below.parse().ok().filter(|rate| RATES_HZ.contains(rate))?;
        let is_second = above == "1" || is_among(&above.to_lowercase(), SECONDS);
        is_second.then_some(f64::from(rate_hz))
    })
}

/// The words of a heading: `RRInterval_2 (ms)` has `rr`, `interval` and `ms`.
pub(crate) fn words(text: &str) -> Vec<String> {
    if !text.contains(char::is_alphabetic) {
        return Vec::new();
    }
    let letters: Vec<char> = text.chars().take(200).collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let lower = |at: usize| letters.get(at).is_some_and(|c| c.is_lowercase());
        let after_word = at >= 2 && lower(at - 1) && letters[at - 2].is_alphabetic();
        let is_capital = letter.is_uppercase() && (after_word || (lower(at + 1) && lower(at + 2)));
        // East Asian scripts put no space after a Latin word.
        let changes_script = at >= 1 && letters[at - 1].is_ascii() && letter >= '\u{2e80}';
        if is_capital || changes_script {
            spaced.push(' ');
        }
        spaced.push(if letter.is_numeric() { ' ' } else { letter });
    }
    let mut words = plain_words(&spaced);
    for (pair, word) in JOINED {
        if let Some(at) = words.windows(2).position(|words| words == pair) {
            words.splice(at..at + 2, [word.to_owned()]);
        }
    }
    words
}
