//! A waveform in a table. Its text is parsed once, into a scratch file that can be read again.

use std::fs::File;
use std::io::{BufReader, BufWriter, Read, Seek, Write};

use tacho_beats::Notice;
use tacho_beats::quantile::quantile;

use super::column::Column;
use super::heading::Role;
use super::sampling::Sampling;
use super::selection;
use super::series;
use super::shape::Shape;
use super::sieve::{Sieve, Sifted};
use super::table::Table;
use super::titles::Titles;
use crate::ecg::waveform::TakeBlock;
use crate::ecg::{self, Lead, Nature, Waveform};
use crate::{Channel, ContentKind, ReadError, ReadOptions, Recording, SignalSink};

const MAX_LEADS: usize = 32;
const BLOCK_ROWS: u64 = 4096;

pub(super) fn read(
    table: &Table,
    columns: &[Column],
    titles: &Titles,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let leads: Vec<&Column> = match selection::named(columns, options)? {
        Some(column) => vec![column],
        None => columns
            .iter()
            .filter(|column| may_be_signal(column))
            .take(MAX_LEADS)
            .collect(),
    };
    let Some(first) = leads.first() else {
        return Err(selection::ask_column(
            "no column holds a waveform",
            columns.iter(),
            columns,
        ));
    };
    let clocks = if titles.is_acqknowledge { &[] } else { columns };
    let mut sampling = Sampling::new(clocks, options.rate_hz, titles.rate_hz)?;
    let mut recording = Recording {
        format: if titles.is_apple_watch {
            "apple-watch"
        } else {
            "ecg-text"
        }
        .to_owned(),
        ..Recording::starting(
            (table.sample.first()).and_then(|row| series::stamp(table, row).moment()),
        )
    };
    let stated = |column: &Column| column.heading.millivolts.or(titles.millivolts);
    if leads.iter().all(|column| stated(column).is_none()) {
        let notice = Notice::note(
            "voltage_unknown",
            "The file gives no unit of voltage, so the ECG's height on screen is a guess. The beats do not depend on it.",
        );
        recording.notices.push(notice);
    }
    let scales: Vec<f64> = leads
        .iter()
        .map(|column| stated(column).unwrap_or_else(|| likely_millivolts(column)))
        .collect();

    let mut scratch = BufWriter::new(tempfile::tempfile()?);
    let mut sieve = Sieve::new(table);
    let mut rows = table.rows()?;
    while let Some(row) = rows.next()? {
        if titles.is_acqknowledge && row.text(0).is_empty() {
            continue;
        }
        let first_value = match sieve.sift(row, first.index)? {
            Sifted::Value(number) => Some(number),
            Sifted::Missing => None,
            Sifted::Skipped => continue,
        };
        sampling.note(row)?;
        let others = leads[1..]
            .iter()
            .map(|column| row.cell(column.index).number());
        for ((number, column), scale) in [first_value]
            .into_iter()
            .chain(others)
            .zip(&leads)
            .zip(&scales)
        {
            let millivolts = number.map_or(f32::NAN, |number| {
                (column.notation.value(number) * scale) as f32
            });
            let sample = if millivolts.is_finite() {
                millivolts
            } else {
                f32::NAN
            };
            scratch.write_all(&sample.to_le_bytes())?;
        }
    }
    recording.notices.extend(sieve.notices());
    let timing = sampling.finish()?;
    recording.notices.extend(timing.notices);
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
            label: label(column, titles),
            rate_hz: timing.rate_hz,
            samples,
        },
        nature: match (column.role(), column.shape) {
            (Role::Ecg, _) => Nature::Ecg,
            // A line that states the rate is a title, and says nothing of the signal.
            _ if leads.len() == 1 && titles.rate_hz.is_some() => Nature::Unknown,
            _ if leads.len() == 1 => Nature::of(&column.heading.text, ""),
            (Role::Unknown, _) if !column.is_constant() => Nature::of(&column.heading.text, ""),
            _ => Nature::Other,
        },
    };
    let waveform = Scratch {
        file: scratch.into_inner().map_err(|error| error.into_error())?,
        leads: leads.iter().map(lead).collect(),
        rows: timing.rows,
        holes: timing.holes,
    };
    ecg::detect(&waveform, recording, options, sink).and_then(ecg::require_beats)
}

fn may_be_signal(column: &Column) -> bool {
    !column.is_clock && column.role() != Role::Time && !matches!(column.shape, Shape::Rising { .. })
}

/// A heading that is not made of known words may be a title, with a name in it.
fn label(column: &Column, titles: &Titles) -> String {
    if titles.is_apple_watch {
        "Lead I".to_owned()
    } else if column.heading.is_plain() && !column.heading.text.is_empty() {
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

/// Rows of little-endian `f32`, one for each lead.
struct Scratch {
    file: File,
    leads: Vec<Lead>,
    rows: u64,
    /// Before which row how many samples are missing.
    holes: Vec<(u64, u64)>,
}

impl Waveform for Scratch {
    fn leads(&self) -> &[Lead] {
        &self.leads
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        let mut file = BufReader::new(&self.file);
        file.rewind()?;
        let (mut bytes, mut block) = (Vec::new(), Vec::new());
        let mut row = 0;
        for &(until, mut missing) in self.holes.iter().chain([&(self.rows, 0)]) {
            while row < until {
                let count = (until - row).min(BLOCK_ROWS);
                bytes.resize(count as usize * self.leads.len() * 4, 0);
                file.read_exact(&mut bytes)?;
                for &lead in wanted {
                    let samples = bytes
                        .as_chunks::<4>()
                        .0
                        .iter()
                        .skip(lead)
                        .step_by(self.leads.len());
                    block.clear();
                    block.extend(samples.map(|&sample| f32::from_le_bytes(sample)));
                    take(lead, &block)?;
                }
                row += count;
            }
            while missing > 0 {
                let count = missing.min(BLOCK_ROWS);
                block.clear();
                block.resize(count as usize, f32::NAN);
                wanted.iter().try_for_each(|&lead| take(lead, &block))?;
                missing -= count;
            }
        }
        Ok(())
    }
}
