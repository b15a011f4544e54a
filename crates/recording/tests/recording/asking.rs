//! Reading text with options, and checking the questions that it leads to.

use serde_json::{Value, json};
use tacho_recording::{ReadError, Recording};

use crate::files;

pub fn read(text: &str, options: Value) -> Result<Recording, ReadError> {
    files::read_all(
        &[("x", text.as_bytes())],
        &serde_json::from_value(options).unwrap(),
    )
}

/// Checks that `option` is asked for, and gives its choices.
#[track_caller]
pub fn asks(outcome: Result<Recording, ReadError>, option: &str) -> Vec<String> {
    let error = outcome.map(|recording| recording.understood).unwrap_err();
    assert!(error.message.contains(&format!("`{option}`")), "{error}");
    let question = error.question.unwrap();
    assert_eq!(question.option, option);
    question.choices
}

/// Checks that the refusal names `cause`, and offers no answer that would lead to a misreading.
#[track_caller]
pub fn refuses(outcome: Result<Recording, ReadError>, cause: &str) {
    let error = outcome.map(|recording| recording.understood).unwrap_err();
    assert!(error.message.contains(cause), "{error}");
    assert_eq!(error.question, None, "{error}");
}

#[track_caller]
pub fn intervals(text: &str, options: Value) -> Vec<f64> {
    let recording = read(text, options).unwrap();
    let again = read(text, json!(recording.understood)).unwrap();
    assert_eq!(
        again.beats, recording.beats,
        "what was understood can be given as options"
    );
    recording.beats.intervals_ms
}
