//! Prints what the readers and the correction make of a recording, as JSON.
//!
//!     cargo run -p tacho-recording --example read -- FILE... ['{"unit": "s"}']

use std::error::Error;
use std::process::ExitCode;

use tacho_beats::{BeatData, Settings};
use tacho_recording::{InputFile, ReadOptions, read};

fn describe() -> Result<serde_json::Value, Box<dyn Error>> {
    let (mut files, mut options) = (Vec::new(), ReadOptions::default());
    for argument in std::env::args().skip(1) {
        if argument.starts_with('{') {
            options = serde_json::from_str(&argument)?;
        } else {
            files.push(InputFile {
                path: argument.clone().into(),
                name: argument,
            });
        }
    }
    let recording = read(&files, &options)?;
    let BeatData { beats, corrected } = &BeatData::new(recording.beats, Settings::default());
    let notices = [recording.notices, beats.rhythm_notices(0..beats.len())].concat();
    let (times_s, classes): (Vec<_>, Vec<_>) = (beats.each_beat())
        .map(|timed| (timed.time_s, timed.beat.class))
        .unzip();
    Ok(serde_json::json!({
        "format": recording.format,
        "understood": recording.understood,
        "start": recording.start,
        "start_time": recording.start_time,
        "channels": recording.channels,
        "stages": recording.stages,
        "notices": notices,
        "resolution_ms": beats.resolution_ms,
        "quality": corrected.quality(beats, 0..beats.len()),
        "intervals_ms": beats.intervals_ms,
        "beat_times_s": times_s,
        "beat_classes": classes,
        "spans": beats.spans,
        "corrected_ms": corrected.intervals_ms,
        "changes": corrected.changes,
    }))
}

fn main() -> ExitCode {
    match describe() {
        Ok(description) => {
            println!("{description}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
