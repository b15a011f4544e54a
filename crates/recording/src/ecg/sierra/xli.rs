//! Philips's XLI compression: second differences, split into high and low bytes, packed with LZW.
//!
//! Watford describes it in the wiki of github.com/sixlettervariables/sierra-ecg-tools.

use crate::ReadError;
use crate::ecg::resting;

const CODE_BITS: usize = 10;
/// Ends a lead. The dictionary stops growing below it, and is never cleared.
const END: usize = (1 << CODE_BITS) - 1;
/// Added to each difference, so that small ones share their high byte.
const BIAS: i16 = 64;

/// The first `count` leads, or those that are whole. Half a lead lacks its low bytes.
pub(super) fn leads(mut bytes: &[u8], count: usize) -> Result<Vec<Vec<i32>>, ReadError> {
    let (mut leads, mut held) = (Vec::new(), 0);
    while leads.len() < count
        && let Some((&[a, b, c, d, _, _, low, high], rest)) = bytes.split_first_chunk()
        && let Some((packed, rest)) =
            rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize)
    {
        let lead = samples(unpack(packed, held)?, i16::from_le_bytes([low, high]));
        held += lead.len();
        leads.push(lead);
        bytes = rest;
    }
    Ok(leads)
}

/// `held` counts the samples of earlier leads.
fn unpack(packed: &[u8], held: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    // Where the output of each code began. A word of the dictionary is one such output, and the
    // first byte of the next.
    let mut starts = Vec::new();
    for bit in (0..packed.len() * 8 / CODE_BITS).map(|place| place * CODE_BITS) {
        let pair = u16::from_be_bytes([packed[bit / 8], packed[bit / 8 + 1]]);
        let code = usize::from(pair) >> (16 - CODE_BITS - bit % 8) & END;
        if starts.len() < END {
            starts.push(bytes.len());
        }
        match code.checked_sub(256).map(|word| starts.get(word..word + 2)) {
            _ if code == END => break,
            None => bytes.push(code as u8),
            Some(Some(&[from, last])) => {
                bytes.extend_from_within(from..last);
                bytes.push(bytes[last]);
            }
            Some(_) => {
                return Err(ReadError::invalid(
                    "the Sierra file's compressed waveform is damaged; export the ECG again",
                ));
            }
        }
        resting::check_size(held + bytes.len() / 2)?;
    }
    Ok(bytes)
}

/// Two samples are stored as they are. Each difference is stored one place early, and the first in
/// the lead's header.
fn samples(mut bytes: Vec<u8>, mut difference: i16) -> Vec<i32> {
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    let (highs, lows) = bytes.split_at(bytes.len() / 2);
    let (mut before, mut last) = (0_i16, 0_i16);
    let sample = |(place, (&high, &low)): (usize, (&u8, &u8))| {
        let mut value = i16::from_be_bytes([high, low]);
        if place >= 2 {
            let expected = last.wrapping_mul(2).wrapping_sub(before);
            (value, difference) = (expected.wrapping_sub(difference), value.wrapping_sub(BIAS));
        }
        (before, last) = (last, value);
        i32::from(value)
    };
    highs.iter().zip(lows).enumerate().map(sample).collect()
}

/// III, aVR, aVL and aVF are stored as what they differ by from the values that I and II imply.
pub(super) fn restore_limb_leads(leads: &mut [Vec<i32>]) {
    for lead in 2..leads.len().min(6) {
        let (known, rest) = leads.split_at_mut(lead);
        for (place, value) in rest[0].iter_mut().enumerate() {
            let of = |lead: usize| known[lead].get(place).copied().unwrap_or(0);
            *value = match lead {
                2 => of(1) - of(0),
                3 => -((of(0) + of(1)) >> 1),
                4 => (of(0) - of(2)) >> 1,
                _ => (of(1) + of(2)) >> 1,
            } - *value;
        }
    }
}
