//! A waveform in a table. Its text is parsed once, into a scratch file that can be read again.

use std::fs::File;
use std::io::{BufReader, BufWriter, Read, Seek, Write};

use tacho_beats::Notice;
use tacho_beats::quantile::quantile;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::{Lead, Nature, TakeBlock, Waveform};
use tacho_recording_core::{
    Channel, ContentKind, ReadError, ReadOptions, Recording, SignalSink, notices, signal,
};

use crate::candidates::Reading;
use crate::column::Column;
use crate::evidence::{Setting, ask};
use crate::heading::Role;
use crate::instrument::{Instrument, labchart};
use crate::row::Row;
use crate::sampling::{Sampling, ask_rate};
use crate::series;
use crate::sieve::{Sieve, Sifted};
use crate::table::Table;
use crate::waves::Wave;

const MAX_LEADS: usize = 32;
const BLOCK_ROWS: u64 = 4096;

/// Left between two blocks whose headers do not tell how far apart they are.
const UNKNOWN_PAUSE_S: f64 = 10.0;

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
    if !sampling.has_rate() {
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
    signal::detect(&waveform, recording, &options, sink).and_then(signal::require_beats)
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
    let leads: Vec<&Column> = signals.take(MAX_LEADS).collect();
    (!leads.is_empty())
        .then_some(leads)
        .ok_or_else(|| ReadError::invalid("no column holds a waveform"))
}

/// Intervals are offered only where the values could be those of some rhythm.
fn ask_for_rate(column: &Column, options: &ReadOptions) -> ReadError {
    let sign = column.wave.filter(|wave| wave.is_strong());
    let likeness = sign.map_or("the file holds a waveform", Wave::likeness);
    let error = ask_rate(&format!(
        "{likeness}, and nothing gives the times of its samples"
    ));
    match column.wave {
        Some(Wave::Pulses) if options.kind.is_none() && (column.in_ms || column.in_s) => {
            error.otherwise("kind", "rr")
        }
        _ => error,
    }
}

/// When the first row of a block was recorded.
fn block_start(header: &Instrument, row: &Row, table: &Table) -> Option<Moment> {
    let is_timed = header.is_timed && table.headings[0].role == Role::Time;
    let offset_s = row
        .cell(0)
        .number()
        .filter(|it| is_timed && it.value.abs() < 1e7);
    header.start?.later_by(offset_s.map_or(0.0, |it| it.value))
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
        "The file gives no unit of voltage, so the ECG's height on screen is a guess. The beats do not depend on it.",
    )));
    let scale = |column: &&Column| stated(column).unwrap_or_else(|| likely_millivolts(column));
    let scales: Vec<f64> = leads.iter().map(scale).collect();
    let mut blocks = table
        .instrument
        .as_ref()
        .map(|first| Blocks::new(first, table));
    let mut scratch = BufWriter::new(tempfile::tempfile()?);
    let (mut sieve, mut rows) = (Sieve::new(table), table.rows()?);
    while let Some(row) = rows.next()? {
        if let Some(blocks) = &mut blocks {
            // AcqKnowledge puts each channel's number of samples above them.
            if row.text(0).is_empty() {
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

/// Finds the pauses that an instrument's sample numbers and later headers show.
struct Blocks<'a> {
    first: &'a Instrument,
    table: &'a Table,
    /// The latest sample number, where those of the first rows count up by one.
    number: Option<f64>,
}

impl<'a> Blocks<'a> {
    fn new(first: &'a Instrument, table: &'a Table) -> Self {
        let number = |row: &Row| row.cell(0).number().map_or(f64::NAN, |it| it.value);
        let ones = table
            .sample
            .windows(2)
            .filter(|two| number(&two[1]) - number(&two[0]) == 1.0);
        let counts = first.is_numbered && 5 * ones.count() > 4 * table.sample.len();
        Self {
            first,
            table,
            number: counts.then_some(f64::NAN),
        }
    }

    /// False where the rest of the file is of other signals.
    fn follow(
        &mut self,
        row: &Row,
        sampling: &mut Sampling,
        notices: &mut Vec<Notice>,
    ) -> Result<bool, ReadError> {
        if let (Some(latest), Some(number)) = (&mut self.number, row.cell(0).number()) {
            // A BITalino counts to 15.
            let step = number.value - std::mem::replace(latest, number.value);
            let lost = if (-15.0..0.0).contains(&step) {
                step + 15.0
            } else {
                step - 1.0
            };
            if let Some(rate_hz) = self.first.rate_hz.filter(|_| lost >= 1.0) {
                sampling.pause(lost / rate_hz)?;
            }
        }
        let Some(block) = (!row.header.is_empty() && row.line > self.table.sample[0].line)
            .then(|| labchart(&row.header))
        else {
            return Ok(true);
        };
        let signals = |it: &Instrument| {
            Vec::from_iter(it.signals.iter().map(|it| (it.text.clone(), it.millivolts)))
        };
        let Some(block) = block
            .filter(|it| it.rate_hz == self.first.rate_hz && signals(it) == signals(self.first))
        else {
            notices.push(notices::part_read(format!(
                "From line {} on, the rate, the channels or their units are others. That part was not read; export it alone.",
                row.line
            )));
            return Ok(false);
        };
        let start = |header, row| Some(block_start(header, row, self.table)?.start()?.local);
        let apart = start(&block, row).zip(start(self.first, &self.table.sample[0]));
        let pause_s =
            apart.map(|(later, first)| (later - first).as_seconds_f64() - sampling.elapsed_s());
        let pause_s = pause_s.filter(|&seconds| seconds > 0.0);
        notices.extend(
            (pause_s.is_none() && notices.iter().all(|it| it.code != "gap_estimated")).then(|| {
                notices::gap_estimated(
                    "The file does not tell how long the recording stopped between its blocks.",
                )
            }),
        );
        sampling.pause(pause_s.unwrap_or(UNKNOWN_PAUSE_S))?;
        Ok(true)
    }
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
