//! A waveform in a table: its leads, and their samples.

use std::fs::File;
use std::io::{BufWriter, Write};

use tacho_beats::Notice;
use tacho_beats::quantile::quantile;
use tacho_recording_core::signal::{Lead, Nature};
use tacho_recording_core::{
    Channel, ContentKind, ReadError, ReadOptions, Recording, SignalSink, signal,
};

use crate::blocks::{Blocks, block_start};
use crate::candidates::Reading;
use crate::column::Column;
use crate::evidence::{Setting, ask};
use crate::heading::Role;
use crate::sampling::{Sampling, ask_rate};
use crate::scratch::Scratch;
use crate::series;
use crate::sieve::{Sieve, Sifted};
use crate::table::Table;
use crate::waves::Wave;

const MAX_LEADS: usize = 32;

pub(crate) fn read(
    table: &Table,
    reading: Reading,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let (titles, columns) = (&table.titles, reading.table.columns);
    let leads = leads(table, columns, options)?;
    let instrument = table.instrument.as_ref();
    let clocks = if instrument.is_some_and(|it| it.rate_hz.is_some()) {
        &[]
    } else {
        columns
    };
    let mut sampling = Sampling::new(clocks, options.rate_hz, titles.rate_hz)?;
    let natures = || (leads.iter()).map(|it| nature(it, leads.len() == 1, columns.len() == 1));
    if !sampling.has_rate() {
        if options.kind.is_none() && natures().all(|it| it > Nature::Unknown) {
            return Err(ReadError::invalid(
                "the file holds a waveform that is headed as a pulse wave, movement or another \
                 signal than an ECG; send an ECG or beat-to-beat intervals",
            ));
        }
        return Err(ask_for_rate(reading.column, options));
    }
    let first = &table.sample[0];
    let mut recording = Recording::starting(match instrument {
        Some(instrument) if instrument.start.is_some() => block_start(instrument, first, table),
        _ => series::stamp(table, first).moment(),
    });
    recording.format = match instrument {
        Some(instrument) => instrument.format,
        None if titles.is_apple_watch => "apple-watch",
        None => "ecg-text",
    }
    .to_owned();
    let (file, notices) = write_samples(table, &leads, &mut sampling)?;
    let timing = sampling.finish()?;
    recording.notices = [notices, timing.notices].concat();
    if let (None, Some(start)) = (recording.start, timing.start) {
        recording.set_start(Some(start.into()));
    }
    recording.understood = ReadOptions {
        kind: Some(ContentKind::Ecg),
        rate_hz: Some(timing.rate_hz),
        column: options.column.clone(),
        ..ReadOptions::default()
    };
    let samples = timing.rows + timing.holes.iter().map(|hole| hole.1).sum::<u64>();
    let lead = |column: &&Column| Lead {
        strip: 0,
        channel: Channel {
            label: label(column, table),
            rate_hz: timing.rate_hz,
            samples,
        },
        nature: nature(column, leads.len() == 1, columns.len() == 1),
    };
    let waveform = Scratch {
        file,
        leads: leads.iter().map(lead).collect(),
        rows: timing.rows,
        holes: timing.holes,
    };
    // A lead keeps its name by number, and to call the only one an ECG is to insist on it.
    let numbered = |it: &&Column| options.channel == Some(format!("column {}", it.index + 1));
    let insists = options.kind.is_some()
        && matches!(&waveform.leads[..], [lead] if lead.nature == Nature::Other);
    let place = leads
        .iter()
        .position(numbered)
        .or((insists && options.channel.is_none()).then_some(0));
    let options = ReadOptions {
        channel: place
            .map(|at| (at + 1).to_string())
            .or(options.channel.clone()),
        ..options.clone()
    };
    let mut recording = signal::detect(&waveform, recording, &options, sink)?;
    if !timing.stops_s.is_empty() {
        recording.beats.break_at(&timing.stops_s);
    }
    signal::require_beats(recording)
}

/// There is at least one.
fn leads<'a>(
    table: &Table,
    columns: &'a [Column],
    options: &ReadOptions,
) -> Result<Vec<&'a Column>, ReadError> {
    if let Some(column) = Column::named(columns, options)? {
        return Ok(vec![column]);
    }
    let signals = columns
        .iter()
        .filter(|it| !it.is_time() && it.rise.is_none());
    if options.channel.is_none()
        && table
            .instrument
            .as_ref()
            .is_some_and(|it| it.has_several_hearts)
    {
        let names = signals
            .filter(|it| it.role() == Role::Ecg)
            .map(|it| it.name(columns));
        let cause = "several devices have recorded an ECG, perhaps of several people";
        return Err(ask(cause, Setting::Column, names.collect()));
    }
    let mut leads: Vec<&Column> = signals.collect();
    leads.sort_by_key(|column| nature(column, false, false));
    leads.truncate(MAX_LEADS);
    leads.sort_by_key(|column| column.index);
    (!leads.is_empty())
        .then_some(leads)
        .ok_or_else(|| ReadError::invalid("no column holds a waveform"))
}

/// Intervals are offered only where the values could be those of some rhythm.
fn ask_for_rate(column: &Column, options: &ReadOptions) -> ReadError {
    let sign = column.wave.filter(|wave| wave.is_strong());
    let likeness = sign.map_or("the file holds a waveform", Wave::likeness);
    let cause = format!("{likeness}, and nothing gives the times of the samples");
    match (column.wave).filter(|_| options.kind.is_none() && (column.in_ms || column.in_s)) {
        Some(Wave::Pulses) => ask_rate(&cause).otherwise("kind", "rr"),
        Some(Wave::Complexes) => ask_rate(&format!("{cause} (intervals need the heading RR)")),
        _ => ask_rate(&cause),
    }
}

/// Parses the leads into a scratch file, and tells `sampling` of each row and each pause.
fn write_samples(
    table: &Table,
    leads: &[&Column],
    sampling: &mut Sampling,
) -> Result<(File, Vec<Notice>), ReadError> {
    let mut notices = Vec::new();
    let stated = |column: &Column| column.heading.millivolts.or(table.titles.millivolts);
    let is_unknown = |it: &&Column| stated(it).is_none();
    notices.extend(leads.iter().all(is_unknown).then(|| Notice::note(
        "voltage_unknown",
        "The file gives no unit of voltage, so the ECG's height on screen is a guess. The beats \
         do not depend on it.",
    )));
    let scale = |column: &&Column| stated(column).unwrap_or_else(|| likely_millivolts(column));
    let scales: Vec<f64> = leads.iter().map(scale).collect();
    let mut blocks = (table.instrument.as_ref()).map(|first| Blocks::new(first, table));
    let has_first_cell = table.sample.iter().any(|row| !row.text(0).is_empty());
    let mut scratch = BufWriter::new(tempfile::tempfile()?);
    let (mut sieve, mut rows) = (Sieve::new(table), table.rows()?);
    while let Some(row) = rows.next()? {
        if let Some(blocks) = &mut blocks {
            // AcqKnowledge puts each channel's number of samples above them.
            if has_first_cell && row.text(0).is_empty() {
                continue;
            }
            if !blocks.follow(row, sampling, &mut notices)? {
                break;
            }
        }
        let first = match sieve.sift(row, leads[0].index)? {
            Sifted::Value(number) => Some(number),
            Sifted::Missing => None,
            Sifted::Skipped => continue,
        };
        sampling.note(row)?;
        let others = leads[1..]
            .iter()
            .map(|column| row.cell(column.index).number());
        for ((number, column), scale) in [first].into_iter().chain(others).zip(leads).zip(&scales) {
            let millivolts = number.map(|number| (column.notation.value(number) * scale) as f32);
            let sample = millivolts.filter(|mv| mv.is_finite()).unwrap_or(f32::NAN);
            scratch.write_all(&sample.to_le_bytes())?;
        }
    }
    notices.extend(sieve.notices());
    Ok((
        scratch.into_inner().map_err(|error| error.into_error())?,
        notices,
    ))
}

/// What a column's heading says of its signal. People head a lone signal by what they want from it,
/// as `HR`, and a line over a lone column may be a title with initials in it.
fn nature(column: &Column, is_only_lead: bool, is_only_column: bool) -> Nature {
    let heading = &column.heading;
    let is_other = |nature| !matches!(nature, Nature::Ecg | Nature::Unknown);
    let named = Nature::of(&heading.text, "");
    let is_title = || {
        is_only_column
            && !heading.is_plain
            && (heading.words.len() > 3
                || heading.text.contains([':', '='])
                || !heading
                    .words
                    .iter()
                    .any(|it| it.len() > 2 && is_other(Nature::of(it, ""))))
    };
    heading.nature.unwrap_or_else(|| match column.role() {
        Role::HeartRate | Role::Interval if is_only_lead => Nature::Unknown,
        _ if is_only_lead && is_other(named) && is_title() => Nature::Unknown,
        _ if is_only_lead => named,
        Role::Ecg => Nature::Ecg,
        Role::Unknown if !column.is_constant => named,
        _ if is_other(named) => named,
        _ => Nature::Other,
    })
}

/// A heading that is not made of known words may be a title, with a name in it.
fn label(column: &Column, table: &Table) -> String {
    if table.titles.is_apple_watch {
        "Lead I".to_owned()
    } else if column.heading.is_plain && !column.heading.text.is_empty() {
        column.heading.text.clone()
    } else {
        format!("column {}", column.index + 1)
    }
}

/// The power of a thousand that makes the signal about as high as an ECG is.
fn likely_millivolts(column: &Column) -> f64 {
    let at = |share| quantile(column.values.iter().copied(), share).unwrap_or(0.0);
    match at(0.995) - at(0.005) {
        height if height > 30.0 => 1e-3,
        height if height < 0.03 => 1e3,
        _ => 1.0,
    }
}
