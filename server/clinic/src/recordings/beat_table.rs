//! Every beat of a revision as one table.

use tacho_access::Actor;
use tacho_api::RecordingId;
use tacho_beats::{BeatData, Span, TimedBeat};
use tacho_store::Result;
use tacho_store::blocking::run_blocking;
use tacho_tables::spreadsheet::{self, Cell};

use super::beats;
use crate::Clinic;

const HEADINGS: [&str; 7] = [
    "time_s",
    "interval_ms",
    "corrected_ms",
    "class",
    "span",
    "corrected_count",
    "template",
];

pub async fn get(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    revision: Option<i32>,
) -> Result<Vec<u8>> {
    let recording = super::read(clinic, actor, "beats.export", id).await?;
    let data = beats::of(
        clinic,
        &recording,
        revision.unwrap_or(recording.revision.number),
    )
    .await?;
    run_blocking(&clinic.readers, move || csv(&data)).await?
}

/// Where correction split an interval, `corrected_ms` is the mean of its `corrected_count` parts. It
/// is empty where estimators get nothing from the interval.
pub fn csv(BeatData { beats, corrected }: &BeatData) -> Result<Vec<u8>> {
    let (mut to_come, mut open) = (beats.spans.iter().peekable(), Vec::<&Span>::new());
    let row = |TimedBeat {
                   time_s,
                   beat,
                   interval,
               }| {
        let seconds = match interval {
            Some(index) => beats.seconds(index..index + 1),
            // A beat that opens a run is in the spans that start with it.
            None => time_s..time_s + 0.001,
        };
        open.extend(std::iter::from_fn(|| {
            to_come.next_if(|span| span.from_s < seconds.end)
        }));
        open.retain(|span| span.to_s > seconds.start);
        let covering = open.iter().filter(|span| span.overlaps(&seconds));
        let mut kinds: Vec<&str> = covering.map(|span| span.kind.as_str()).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let parts =
            interval.map(|index| &corrected.intervals_ms[corrected.of_origins(index..index + 1)]);
        let mean = |parts: &[f64]| parts.iter().sum::<f64>() / parts.len() as f64;
        vec![
            Cell::Number((time_s * 1e6).round() / 1e6),
            interval.map(|index| beats.intervals_ms[index]).into(),
            parts.filter(|parts| !parts.is_empty()).map(mean).into(),
            Cell::text(beat.class.letter()),
            kinds.join(" ").into(),
            parts.map(|parts| parts.len() as f64).into(),
            beat.template.map(f64::from).into(),
        ]
    };
    spreadsheet::csv(
        HEADINGS.map(String::from).into(),
        beats.each_beat().map(row),
    )
}
