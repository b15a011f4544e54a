//! Detects and classes the beats of an ECG, and writes the features that `scripts/fit-classes` fits on.
//!
//!     cargo run --release -p tacho-ecg --example beat_features -- RATE_HZ LEADS < ECG > TABLE
//!
//! The ECG is one lead after another, in mV. The table is a line of column names, then a row for each
//! beat. All numbers are little-endian `f32`. A class is its place in `NSVPQ`.

use std::error::Error;
use std::io::{Read, Write};

use tacho_beats::{Beats, SpanKind};
use tacho_ecg::{Classifier, Detector, RESOLUTION_MS};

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
    let observations = classifier.observe();
    leads().for_each(|(lead, millivolts)| classifier.push(lead, millivolts));
    let classed = classifier.finish();
    let mut beats = Beats::from_times(&found.times_s, &classed, RESOLUTION_MS);
    beats.spans = found.spans.iter().copied().collect();
    beats.find_af();
    let irregular = beats.covered(|kind| matches!(kind, SpanKind::Af | SpanKind::Irregular));

    let mut table = Vec::new();
    for (beat, seen) in observations.iter().enumerate() {
        let in_af = irregular.get(beat.saturating_sub(1)) == Some(&true);
        let leading = [
            ("time_s", found.times_s[beat] as f32),
            ("class", f32::from(classed[beat].class as u8)),
            ("family", seen.family as f32),
            ("in_tachycardia", f32::from(seen.in_tachycardia)),
            ("in_af", f32::from(in_af)),
        ];
        let cells = || leading.iter().chain(&seen.features);
        if beat == 0 {
            let names: Vec<&str> = cells().map(|cell| cell.0).collect();
            writeln!(table, "{}", names.join(" "))?;
        }
        table.extend(cells().flat_map(|cell| cell.1.to_le_bytes()));
    }
    Ok(std::io::stdout().write_all(&table)?)
}
