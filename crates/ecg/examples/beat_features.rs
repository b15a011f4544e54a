//! Detects and classes the beats of an ECG, and writes the features that `scripts/fit-classes` fits on.
//!
//!     cargo run --release -p tacho-ecg --example beat_features -- RATE_HZ LEADS < ECG > TABLE
//!
//! The ECG is one lead after another, in mV. The table is a line of column names, then a row for each
//! beat. All numbers are little-endian `f32`. A class is its place in `NSVPQ`.

use std::error::Error;
use std::io::{Read, Write};
use std::sync::mpsc;

use tacho_ecg::{Classifier, Detector};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [rate_hz, leads] = &arguments[..] else {
        return Err("give the rate in Hz and the number of leads".into());
    };
    let rates_hz = vec![rate_hz.parse()?; leads.parse()?];
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let samples = bytes.as_chunks().0.iter().map(|&it| f32::from_le_bytes(it));
    let samples: Vec<f32> = samples.collect();
    let length = samples.len().checked_div(rates_hz.len()).unwrap_or(0);
    let leads = || samples.chunks_exact(length.max(1)).enumerate();

    let mut detector = Detector::new(&rates_hz);
    leads().try_for_each(|(lead, millivolts)| detector.push(lead, millivolts))?;
    let found = detector.finish()?;
    let mut classifier = Classifier::new(&rates_hz, &found.times_s, &found.spans);
    let (sender, receiver) = mpsc::channel();
    classifier.observe(move |family, features| sender.send((family, *features)).unwrap_or_default());
    leads().for_each(|(lead, millivolts)| classifier.push(lead, millivolts));
    let beats = classifier.finish();
    let rows: Vec<_> = receiver.iter().collect();

    let names = rows.iter().take(1).flat_map(|row| row.1.map(|(name, _)| name));
    let names: Vec<&str> = ["time_s", "class", "family"].into_iter().chain(names).collect();
    let mut table = format!("{}\n", names.join(" ")).into_bytes();
    for ((time_s, beat), (family, features)) in found.times_s.iter().zip(beats).zip(rows) {
        let first = [*time_s as f32, f32::from(beat.class as u8), family as f32];
        let values = first.into_iter().chain(features.map(|(_, value)| value));
        table.extend(values.flat_map(f32::to_le_bytes));
    }
    Ok(std::io::stdout().write_all(&table)?)
}
