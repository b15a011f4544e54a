//! Where an instrument lost samples, or was stopped and started again.

use tacho_beats::Notice;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::{ReadError, notices};

use crate::heading::Role;
use crate::instrument::{Instrument, labchart};
use crate::row::Row;
use crate::sampling::Sampling;
use crate::table::Table;

/// Left between two blocks whose headers do not tell how far apart they are.
const UNKNOWN_PAUSE_S: f64 = 10.0;

/// When the first row of a block was recorded.
pub(crate) fn block_start(header: &Instrument, row: &Row, table: &Table) -> Option<Moment> {
    let is_timed = header.is_timed && table.headings[0].role == Role::Time;
    let offset_s = row
        .cell(0)
        .number()
        .filter(|it| is_timed && it.value.abs() < 1e7);
    header.start?.later_by(offset_s.map_or(0.0, |it| it.value))
}

/// Finds the pauses that an instrument's sample numbers and later headers show.
pub(crate) struct Blocks<'a> {
    first: &'a Instrument,
    table: &'a Table,
    /// The latest sample number, where those of the first rows count up by one.
    number: Option<f64>,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(first: &'a Instrument, table: &'a Table) -> Self {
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
    pub(crate) fn follow(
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
                "From line {} on, the rate, the channels or their units are others. That part was \
                 not read; export it alone.",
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
        sampling.stop(pause_s.unwrap_or(UNKNOWN_PAUSE_S))?;
        Ok(true)
    }
}
