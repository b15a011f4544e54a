//! Reads recordings from the public data, whose folder `#[needs_shared_data]` gives to a test.

use std::path::Path;

use serde_json::Value;
use tacho_recording::{InputFile, ReadOptions, Recording};

/// Reads the files of one recording, given by their paths under `data`.
pub fn read(data: &Path, names: &[&str]) -> Recording {
    let file = |name: &&str| InputFile {
        name: (*name).to_owned(),
        path: data.join(name),
    };
    let files: Vec<InputFile> = names.iter().map(file).collect();
    let outcome = tacho_recording::read(&files, &ReadOptions::default());
    outcome.unwrap_or_else(|error| panic!("{names:?}: {error}"))
}

/// A file of `devices`, and what an independent reader found in it.
pub fn device(data: &Path, name: &str) -> (Recording, Value) {
    let expected = std::fs::read(data.join("devices/expected.json")).unwrap();
    let expected: Value = serde_json::from_slice(&expected).unwrap();
    (
        read(data, &[&format!("devices/{name}")]),
        expected[name].clone(),
    )
}
