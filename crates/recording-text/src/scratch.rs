//! A table's samples once they are parsed, in a file that can be read again.

use std::fs::File;
use std::io::{BufReader, Read, Seek};

use tacho_recording_core::ReadError;
use tacho_recording_core::signal::{Lead, TakeBlock, Waveform};

const BLOCK_ROWS: u64 = 4096;

/// Rows of little-endian `f32`, one for each lead.
pub(crate) struct Scratch {
    pub file: File,
    pub leads: Vec<Lead>,
    pub rows: u64,
    /// Before which row how many samples are missing.
    pub holes: Vec<(u64, u64)>,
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
