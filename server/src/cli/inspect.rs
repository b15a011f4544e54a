//! `tacho inspect`: what the readers see.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use serde::Serialize;
use tacho_api::Reading;
use tacho_beats::{BeatClass, BeatData, BeatLabel, Beats, Change, Gap, Notice, Quality, Spans};
use tacho_recording::Evidence;
use tacho_report::{Clock, format};

use super::notices::Notices;
use super::reading::{READERS, ReadingArgs, Record};
use super::{say, say_json, table};

#[derive(Args)]
pub struct Inspect {
    /// Several files that form one record are one recording
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON, with every interval; for several recordings, a list
    #[arg(long)]
    json: bool,
    /// First print the ways to read a table, and what speaks for and against each
    #[arg(long, conflicts_with = "json")]
    evidence: bool,
    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Serialize)]
struct Inspection {
    files: Vec<String>,
    #[serde(flatten)]
    reading: Reading,
    /// As read or detected, before correction.
    intervals_ms: Vec<f64>,
    /// Every beat, so one more than the intervals in each run of consecutive beats.
    beat_times_s: Vec<f64>,
    /// One for each beat.
    beat_labels: Vec<BeatLabel>,
    /// One for each beat.
    beat_classes: Vec<BeatClass>,
    spans: Spans,
    quality: Quality,
    changes: Vec<Change>,
    gaps: Vec<Gap>,
}

impl Inspect {
    pub fn run(self) -> Result<()> {
        let mut inspections = Vec::new();
        for record in Record::group(&self.files)? {
            if self.evidence {
                let evidence = READERS.explain(&record.files, &self.reading.options());
                let evidence = evidence.with_context(|| record.name())?;
                say(table::printable(&weighing(&record.name(), &evidence)))?;
            }
            let recording = READERS.read(&record.files, &self.reading.options());
            let recording = recording.with_context(|| record.name())?;
            let mut reading = Reading::from(&recording);
            let clock = Clock(reading.time_of_day());
            let BeatData { beats, corrected } =
                BeatData::new(recording.beats, self.reading.settings());
            let quality = corrected.quality(&beats, 0..beats.len());
            if !self.json {
                let mut notices = Notices::default();
                table::note_reading(&mut notices, None, (&reading, &quality), clock);
                let below = format!("{}{notices}", details(&reading, &beats, clock));
                say(table::reading(&record.name(), &reading, &quality, clock)
                    + &table::printable(&below))?;
                continue;
            }
            reading.notices.extend(beats.rhythm_notices(0..beats.len()));
            reading.warnings = Notice::texts(&reading.notices);
            inspections.push(Inspection {
                files: record.files.into_iter().map(|file| file.name).collect(),
                reading,
                beat_times_s: beats.each_beat().map(|timed| timed.time_s).collect(),
                beat_labels: beats.labels(),
                beat_classes: beats.each_beat().map(|timed| timed.beat.class).collect(),
                intervals_ms: beats.intervals_ms,
                spans: beats.spans,
                quality,
                changes: corrected.changes,
                gaps: corrected.gaps,
            });
        }
        if self.json {
            say_json(&inspections)
        } else {
            Ok(())
        }
    }
}

fn weighing(name: &str, evidence: &[Evidence]) -> String {
    if evidence.is_empty() {
        return format!("{name}: no readings of a table were weighed\n");
    }
    let mut text = format!("{name}: evidence\n");
    for findings in evidence.chunk_by(|a, b| a.reading == b.reading) {
        text += &format!("  {}\n", findings[0].reading);
        for it in findings {
            text += &format!("    {:8}{}: {}\n", it.bearing, it.rule, it.text);
        }
    }
    text
}

fn details(reading: &Reading, beats: &Beats, clock: Clock) -> String {
    let first: Vec<String> = beats
        .intervals_ms
        .iter()
        .take(8)
        .map(|&ms| format::number(ms, Some(1)))
        .collect();
    let mut text = format!("  first intervals (ms): {}\n", first.join(", "));
    let mut classes = BTreeMap::<char, usize>::new();
    for timed in beats.each_beat() {
        *classes.entry(timed.beat.class.letter()).or_default() += 1;
    }
    let classes = classes
        .iter()
        .map(|(letter, count)| format!("{count} {letter}"));
    text += &format!("  beats: {}\n", Vec::from_iter(classes).join(", "));
    text += &format!(
        "  resolution: {} ms\n",
        format::number(reading.resolution_ms, None)
    );
    text.extend(match (reading.start, reading.start_time) {
        (Some(start), _) => Some(format!("  start: {}\n", start.local)),
        (None, time) => time.map(|time| format!("  start: {time}, date not known\n")),
    });
    text.extend(reading.channels.iter().map(|channel| {
        format!(
            "  channel {}: {} Hz, {} samples\n",
            channel.label, channel.rate_hz, channel.samples
        )
    }));
    text.extend(reading.stages.iter().map(|stage| {
        format!(
            "  stage {}: {} to {}\n",
            stage.label,
            clock.time(stage.from_s),
            clock.time(stage.to_s)
        )
    }));
    text
}
