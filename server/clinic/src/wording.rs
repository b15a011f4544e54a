//! Texts in the words of staff. Readers and plugins name options and parameters as the API does, and
//! their texts are stored, so pages and reports reword them as they show them.

use serde_json::Value;
use tacho_api::{Analysis, Recording, Study, Window};
use tacho_beats::Notice;
use tacho_report::{Clock, format};
use tacho_sdk::outcome::Cell;
use tacho_sdk::{Condition, Manifest};

use crate::standing::{Assessment, Stretch};

/// The reading options, each with the label of its field.
const OPTIONS: [(&str, &str); 5] = [
    ("kind", "Kind of numbers"),
    ("unit", "Unit"),
    ("column", "Column"),
    ("rate_hz", "Sampling rate"),
    ("channel", "Lead"),
];
/// The values of the option `kind`, with the words that staff choose them by.
pub const KINDS: &[(&str, &str)] = &[
    ("rr", "RR intervals"),
    ("beat_times", "The time of each beat"),
    ("samples", "Beats, counted in samples"),
    ("bpm", "Heart rate"),
    ("ecg", "An ECG"),
];
/// What a window or a beat can carry for an estimator.
const ATTRIBUTES: [(&str, &str); 1] = [("power_w", "the power in watts")];

/// What the subject was doing.
pub fn condition(condition: Condition) -> &'static str {
    match condition {
        Condition::Rest => "Lying at rest",
        Condition::DailyLife => "Daily life",
        Condition::Exercise => "Exercise",
        Condition::Other => "Other, such as standing or paced breathing",
    }
}

/// A name from the API that has no label of its own.
pub fn spaced(name: &str) -> String {
    name.replace('_', " ")
}

/// The label of a parameter's field. `schema` is a manifest's.
pub fn parameter(schema: &Value, name: &str) -> String {
    let title = schema["properties"][name]["title"].as_str();
    title.map_or_else(|| spaced(name), String::from)
}

/// A parameter's value.
pub fn value(value: &Value) -> String {
    match value {
        Value::String(text) => spaced(text),
        Value::Bool(true) => "yes".into(),
        Value::Bool(false) => "no".into(),
        other => other.to_string(),
    }
}

/// The settings that are not the default ones, which tell one run from another.
pub fn settings(assessment: &Assessment) -> Option<String> {
    let schema = &assessment.manifest.parameters;
    let named = assessment.settings.iter();
    let named = named.map(|(name, given)| format!("{}: {}", parameter(schema, name), value(given)));
    Some(Vec::from_iter(named).join(", ")).filter(|words| !words.is_empty())
}

/// The recording's clock, unless some of the windows lie in another recording.
pub fn clock(recording: &Recording, stretch: &Stretch) -> Clock {
    let is_own = |window: &Window| window.recording_id.is_none_or(|id| id == recording.id);
    Clock(
        recording
            .time_of_day()
            .filter(|_| stretch.first_windows.iter().all(is_own)),
    )
}

/// `00:00 to 05:00`. A padded window adds how much of it is the episode.
pub fn span(window: &Window, clock: Clock) -> Option<String> {
    let [from, to] = window.seconds?;
    let share = window
        .padded_share()
        .map(|share| format!(", padded: {share} is the episode"));
    Some(clock.span(from, to) + &share.unwrap_or_default())
}

/// A window's label. One that Tacho made from its times is worded by the clock.
fn label(window: &Window, study: Study, clock: Clock) -> String {
    let is_of_times =
        study == Study::Trend || span(window, Clock(None)).as_ref() == Some(&window.label);
    span(window, clock)
        .filter(|_| is_of_times)
        .unwrap_or_else(|| window.label.clone())
}

/// A stretch in words that tell it from the recording's other stretches.
pub fn stretch(stretch: &Stretch, clock: Clock) -> String {
    let (windows, count) = (&stretch.first_windows[..], stretch.window_count as usize);
    let labels = |most: usize| {
        let labels = windows
            .iter()
            .take(most)
            .map(|window| label(window, stretch.study, clock));
        let more = (count > most.min(windows.len())).then(|| "…".to_owned());
        Vec::from_iter(labels.chain(more)).join(", ")
    };
    match (stretch.study, windows) {
        (Study::Whole, _) => "Whole recording".into(),
        (Study::Trend, _) => sliding(windows),
        (Study::Episode, _) => episode(windows, clock),
        (Study::Windows, [only]) => match span(only, clock) {
            Some(span) if labels(1) != span => format!("{}, {span}", only.label),
            _ => format!("Window {}", labels(1)),
        },
        (Study::Windows, _) => {
            let on_one_clock = count == windows.len()
                && windows
                    .iter()
                    .all(|each| each.recording_id == windows[0].recording_id);
            let ends = Vec::from_iter(windows.iter().filter_map(|each| each.seconds).flatten());
            let time = tacho_dynamics::statistics::extent(&ends).filter(|_| on_one_clock);
            let time = time.map(|(from, to)| format!(" ({})", clock.span(from, to)));
            format!(
                "{count} windows: {}{}",
                labels(count),
                time.unwrap_or_default()
            )
        }
    }
}

/// A trend, by the length of its windows and their step.
fn sliding(windows: &[Window]) -> String {
    let in_beats = windows
        .first()
        .is_some_and(|first| first.label.ends_with("beats"));
    let ends = |index: usize| match in_beats {
        true => windows
            .get(index)?
            .beats
            .map(|ends| ends.map(|end| end as f64)),
        false => windows.get(index)?.seconds,
    };
    let words = |length: f64| match in_beats {
        true => format!("{length} beats"),
        false => format::duration(length),
    };
    let length = ends(0).map_or(0.0, |[from, to]| to - from);
    let step = ends(1).map(|[from, _]| from).filter(|step| *step != length);
    let step = step.map_or_else(String::new, |step| format!(", one every {}", words(step)));
    format!("Sliding windows of {}{step}", words(length))
}

/// An episode's windows, in words that tell them from other windows around the same episode.
fn episode(windows: &[Window], clock: Clock) -> String {
    fn shared(mut lengths: impl Iterator<Item = String>) -> Option<String> {
        let first = lengths.next()?;
        (lengths.all(|other| other == first)).then(|| format!(", {first} each"))
    }
    let ranges = windows.iter().filter_map(|window| window.beats);
    let beats = shared(ranges.map(|[from, to]| format!("{} beats", to - from)));
    let marked = (windows.iter()).find_map(|window| Some((window, window.episode()?)));
    let Some((during, seconds)) = marked else {
        let beats = beats.unwrap_or_default();
        return format!("Before, during and after an episode{beats}");
    };
    let times = windows.iter().filter_map(|window| window.seconds);
    let duration = shared(times.map(|[from, to]| format::duration(to - from)));
    let (bounds, length) = match during.padded_share() {
        Some(_) => ("padded", beats),
        None if during.seconds == Some(seconds) => ("exact bounds", duration.or(beats)),
        None => ("its middle", beats),
    };
    let (times, length) = (
        clock.span(seconds[0], seconds[1]),
        length.unwrap_or_default(),
    );
    format!("Before, during and after the episode from {times}: {bounds}{length}")
}

/// A reader's or an operation's text, with labels for the options that it names between backticks.
pub fn plain(text: &str) -> String {
    let mut text = text.to_owned();
    for (value, words) in KINDS {
        text = text.replace(
            &format!("`kind` to {value}"),
            &format!("`kind` to “{words}”"),
        );
    }
    for (name, label) in OPTIONS {
        text = text.replace(&format!("`{name}`"), &format!("“{label}”"));
    }
    while text.matches('`').count() > 1 {
        text = text.replacen('`', "“", 1).replacen('`', "”", 1);
    }
    with_names(&text, |name| {
        let known = ATTRIBUTES.iter().find(|(attribute, _)| *attribute == name);
        known.map(|(_, words)| (*words).to_owned())
    })
}

/// A plugin's text, with labels for its parameters and metrics. A name that the manifest lacks may be
/// a user's own text, and stays.
pub fn of_plugin(text: &str, manifest: &Manifest) -> String {
    let labelled = with_names(text, |name| {
        let metric = manifest.metrics.iter().find(|metric| metric.id == name);
        let label = match manifest.parameters["properties"].get(name) {
            Some(_) => parameter(&manifest.parameters, name),
            None => metric?.label.clone(),
        };
        Some(format!("“{label}”"))
    });
    plain(&labelled.replace("`“", "“").replace("”`", "”"))
}

/// Replaces each snake_case name for which `label` has words.
fn with_names(text: &str, label: impl Fn(&str) -> Option<String>) -> String {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut reworded = String::new();
    for piece in text.split_inclusive(|c| !is_in_name(c)) {
        let name = piece.trim_end_matches(|c| !is_in_name(c));
        let words = name.contains('_').then(|| label(name)).flatten();
        reworded += words.as_deref().unwrap_or(name);
        reworded += &piece[name.len()..];
    }
    reworded
}

pub(crate) fn reword_recording(recording: &mut Recording) {
    let clock = Clock(recording.time_of_day());
    let revision = &mut recording.revision;
    by_the_clock(&mut revision.quality.notices, clock);
    let notices = (revision.reading.notices.iter_mut()).chain(&mut revision.quality.notices);
    notices.for_each(|notice| notice.text = plain(&notice.text));
}

/// Of Tacho's own notices, only those about the rhythm name times.
fn by_the_clock(notices: &mut [Notice], clock: Clock) {
    for notice in notices
        .iter_mut()
        .filter(|notice| notice.rhythm().is_some())
    {
        notice.text = clock.in_text(&notice.text);
    }
}

/// Rewords all that an analysis says in sentences, and gives its times by the clock.
pub fn reword_analysis(analysis: &mut Analysis, manifest: &Manifest, clock: Clock) {
    let has_times = manifest.times.as_ref().is_some_and(|times| times.texts);
    let reword = |text: &mut String, has_times: bool| {
        if text.contains(['_', '`']) {
            *text = of_plugin(text, manifest);
        }
        if has_times {
            *text = clock.in_text(text);
        }
    };
    analysis
        .error
        .iter_mut()
        .for_each(|error| reword(&mut error.message, false));
    for result in &mut analysis.results {
        result.window.label = label(&result.window, analysis.study, clock);
        let of_beats = result
            .quality
            .iter_mut()
            .map(|quality| &mut quality.notices);
        for notices in of_beats.chain([&mut result.notices]) {
            by_the_clock(notices, clock);
            for Notice { code, text, .. } in notices {
                reword(text, has_times && code == "estimator");
            }
        }
        let outcome = &mut result.outcome;
        let mut texts = Vec::from_iter(&mut outcome.warnings);
        texts.extend(outcome.findings.iter_mut().map(|finding| &mut finding.text));
        for metric in outcome.metrics.values_mut() {
            texts.extend(&mut metric.reason);
            if let Some(context) = &mut metric.context {
                texts.extend(context.reason.iter_mut().chain([&mut context.method]));
            }
        }
        let rows = outcome.tables.values_mut().flatten();
        texts.extend(
            rows.flat_map(|row| row.values_mut())
                .filter_map(|cell| match cell {
                    Cell::Text(text) => Some(text),
                    Cell::Number(_) => None,
                }),
        );
        texts.into_iter().for_each(|text| reword(text, has_times));
    }
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn options_get_their_labels_and_other_text_stays() {
        assert_eq!(
            plain("set `rate_hz`, or else `kind` to rr; it needs power_w, not my_power_w or rr_ms"),
            "set “Sampling rate”, or else “Kind of numbers” to “RR intervals”; it needs the power in watts, \
             not my_power_w or rr_ms"
        );
    }
}
