//! Detection against the cardiologists' labels of the MIT-BIH Arrhythmia Database (Moody and Mark).

use std::ops::Range;
use std::path::Path;

use tacho_beats::{Beats, Correction};
use tacho_recording::{InputFile, ReadOptions};
use tacho_shared_data::needs_shared_data;

use super::reading::{beat_times_s, rmssd, runs};

const RATE_HZ: f64 = 360.0;
const TOLERANCE_S: f64 = 0.15;
/// A record is nearly all normal with this share of normal beats.
const NEARLY_ALL: f64 = 0.95;

#[derive(Default)]
struct Reference {
    /// Each beat's time, and whether it is normal.
    beats: Vec<(f64, bool)>,
    flutter_s: Vec<Range<f64>>,
}

impl Reference {
    /// The product's own reader does not say where flutter is, and should not judge itself.
    fn read(path: &Path) -> Self {
        let bytes = std::fs::read(path).unwrap();
        let mut words = bytes.as_chunks().0.iter().map(|&w| u16::from_le_bytes(w));
        let (mut reference, mut sample) = (Self::default(), 0.0);
        while let Some(word) = words.next() {
            let (code, value) = (word >> 10, word & 0x3ff);
            sample += if code < 59 { f64::from(value) } else { 0.0 };
            let time_s = sample / RATE_HZ;
            match code {
                1..=13 | 34 | 38 => reference.beats.push((time_s, code <= 3)),
                32 => reference.flutter_s.push(time_s..f64::INFINITY),
                33 => reference.flutter_s.last_mut().unwrap().end = time_s,
                59 => {
                    let skip = words.by_ref().take(2);
                    sample += skip.fold(0.0, |high, low| high * 65_536.0 + f64::from(low));
                }
                63 => words.by_ref().take(value.div_ceil(2).into()).for_each(drop),
                _ => {}
            }
        }
        reference
    }

    /// The numbers of beats that were found, that are labelled, and that were detected.
    fn score(&self, beats: &Beats) -> [usize; 3] {
        let counts = |time_s: &f64| !self.flutter_s.iter().any(|span| span.contains(time_s));
        let labelled: Vec<f64> = self.beats.iter().map(|b| b.0).filter(counts).collect();
        let detected: Vec<f64> = beat_times_s(beats).into_iter().filter(counts).collect();
        let mut unmatched = detected.iter().peekable();
        let found = labelled.iter().filter(|&&time_s| {
            while unmatched.next_if(|&&s| s < time_s - TOLERANCE_S).is_some() {}
            unmatched.next_if(|&&s| s <= time_s + TOLERANCE_S).is_some()
        });
        [found.count(), labelled.len(), detected.len()]
    }

    fn is_nearly_all_normal(&self) -> bool {
        let normal = self.beats.iter().filter(|beat| beat.1).count();
        normal as f64 >= NEARLY_ALL * self.beats.len() as f64
    }
}

/// The beats of both leads (`dat`), or those of the labels (`atr`).
fn beats(record: &Path, extension: &str) -> Beats {
    let files = ["hea", extension].map(|extension| {
        let path = record.with_extension(extension);
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        InputFile { name, path }
    });
    tacho_recording::read(&files, &ReadOptions::default())
        .unwrap()
        .beats
}

#[needs_shared_data]
#[test]
fn beats_and_rmssd_agree_with_the_cardiologists(data: &Path) {
    let entries = std::fs::read_dir(data.join("mitdb")).unwrap();
    let mut records: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    records.retain(|path| path.extension().is_some_and(|end| end == "atr"));
    records.sort();
    // Every fourth record is kept for the validation, so that no test tempts one to tune on it.
    let records = records.chunks(4).flat_map(|four| four.iter().take(3));
    let (mut totals, mut errors) = ([0; 3], Vec::new());
    for record in records {
        let (reference, detected_beats) = (Reference::read(record), beats(record, "dat"));
        let score @ [found, labelled, detected] = reference.score(&detected_beats);
        totals = std::array::from_fn(|index| totals[index] + score[index]);
        let error = reference.is_nearly_all_normal().then(|| {
            let labelled = beats(record, "atr");
            [Correction::Auto, Correction::Exclude].map(|mode| {
                rmssd(&runs(&detected_beats, mode)) / rmssd(&runs(&labelled, mode)) - 1.0
            })
        });
        errors.extend(error.into_iter().flatten());
        let (missed, extra) = (labelled - found, detected - found);
        let name = record.file_stem().unwrap().display();
        println!("{name}: {missed} missed, {extra} extra, RMSSD off by {error:.3?}");
    }
    let [found, labelled, detected] = totals.map(|count| count as f64);
    let (sensitivity, predictivity) = (found / labelled, found / detected);
    println!("sensitivity {sensitivity:.5}, positive predictivity {predictivity:.5}");
    assert!(sensitivity >= 0.998 && predictivity >= 0.999);
    assert!(!errors.is_empty() && errors.iter().all(|error| error.abs() < 0.05));
}
