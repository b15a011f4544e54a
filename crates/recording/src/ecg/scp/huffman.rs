//! Section 2 of SCP-ECG: the codes in which numbers are written.

use super::damaged;
use super::sections::number;
use crate::ReadError;

/// The number of tables that stands for the standard's own.
const DEFAULT: usize = 19_999;
const CODE_BYTES: usize = 9;

struct Code {
    /// Its length, and its bits with the first one lowest.
    prefix: (usize, usize),
    /// The length of a signed number that follows the prefix, and is added to `value`.
    extra_bits: usize,
    value: i16,
    /// Whether `value` is the table to go on with, counted from one.
    switches: bool,
}

/// Each table is sorted by prefix. With no table, numbers are plain 16-bit ones.
pub(super) struct Tables(Vec<Vec<Code>>);

impl Tables {
    pub(super) fn of(section: &[u8]) -> Result<Self, ReadError> {
        let mut tables = match number(section, 0, 2).unwrap_or(0) {
            DEFAULT => vec![default_table()],
            count => {
                let mut rest = section.get(2..).unwrap_or_default();
                let tables: Option<_> = (0..count).map(|_| next_table(&mut rest)).collect();
                tables.ok_or_else(|| damaged("its Huffman tables cannot be read"))?
            }
        };
        for table in &mut tables {
            table.sort_by_key(|code| code.prefix);
        }
        Ok(Self(tables))
    }

    /// The first `count` numbers, or those before the bytes end or hold no code.
    pub(super) fn decode(&self, bytes: &[u8], count: usize) -> Vec<i16> {
        let Some(mut table) = self.0.first() else {
            let pairs = bytes.as_chunks().0.iter().take(count);
            return pairs.map(|&pair| i16::from_le_bytes(pair)).collect();
        };
        let mut bits =
            (0..8 * bytes.len()).map(|at| usize::from(bytes[at / 8] >> (7 - at % 8) & 1));
        let next = || loop {
            let code = next_code(table, &mut bits)?;
            if code.switches {
                table = self
                    .0
                    .get(usize::try_from(code.value).ok()?.checked_sub(1)?)?;
                continue;
            }
            let mut extra = 0_i16;
            for place in 0..code.extra_bits {
                let bit = bits.next()? as i16;
                extra = if place == 0 { -bit } else { extra << 1 | bit };
            }
            return Some(code.value.wrapping_add(extra));
        };
        std::iter::from_fn(next).take(count).collect()
    }
}

fn next_code<'a>(table: &'a [Code], bits: &mut impl Iterator<Item = usize>) -> Option<&'a Code> {
    let mut prefix = 0;
    for length in 0..=32 {
        if let Ok(place) = table.binary_search_by_key(&(length, prefix), |code| code.prefix) {
            return Some(&table[place]);
        }
        prefix |= bits.next()? << length;
    }
    None
}

fn next_table(rest: &mut &[u8]) -> Option<Vec<Code>> {
    let (table, after) = rest.split_at_checked(2 + CODE_BYTES * number(rest, 0, 2)?)?;
    *rest = after;
    let code = |bytes: &[u8]| {
        let (length, switches) = (usize::from(bytes[0]), bytes[2] == 0);
        let extra_bits = usize::from(bytes[1]).checked_sub(length)?;
        // A code that takes no bits would be read for ever.
        let taken = length + if switches { 0 } else { extra_bits };
        (length <= 32 && taken > 0).then_some(())?;
        Some(Code {
            prefix: (length, number(bytes, 5, 4)? & ((1 << length) - 1)),
            extra_bits,
            value: i16::from_le_bytes([bytes[3], bytes[4]]),
            switches,
        })
    };
    table[2..].chunks_exact(CODE_BYTES).map(code).collect()
}

/// Up to 8, a number is as many ones, a zero and its sign. Others follow a mark, in 8 or 16 bits.
fn default_table() -> Vec<Code> {
    let code = |length, bits, extra_bits, value| Code {
        prefix: (length, bits),
        extra_bits,
        value,
        switches: false,
    };
    let mut table = vec![code(1, 0, 0, 0), code(10, 511, 8, 0), code(10, 1023, 16, 0)];
    for size in 1..=8 {
        let ones = (1 << size) - 1;
        table.push(code(size + 2, ones, 0, size as i16));
        table.push(code(size + 2, ones | 2 << size, 0, -(size as i16)));
    }
    table
}
