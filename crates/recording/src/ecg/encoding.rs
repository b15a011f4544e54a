//! The ways in which files write a number.

/// Signed and with the low byte first, unless named otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    I8,
    U8,
    /// Two 12-bit samples in three bytes, the middle one holding their high halves.
    Packed12,
    I16,
    U16,
    I16BigEndian,
    U16BigEndian,
    I24,
    I32,
    /// IEEE 754. Each is decoded to the bits of an `f32`.
    F32,
    F64,
}

impl Encoding {
    pub(super) fn bits(self) -> u64 {
        match self {
            Self::I8 | Self::U8 => 8,
            Self::Packed12 => 12,
            Self::I16 | Self::U16 | Self::I16BigEndian | Self::U16BigEndian => 16,
            Self::I24 => 24,
            Self::I32 | Self::F32 => 32,
            Self::F64 => 64,
        }
    }

    /// Replaces `digits` by the whole samples in `bytes`.
    pub(super) fn decode(self, bytes: &[u8], digits: &mut Vec<i32>) {
        fn each<const N: usize, T: Into<i32>>(
            bytes: &[u8],
            digits: &mut Vec<i32>,
            one: impl Fn([u8; N]) -> T,
        ) {
            digits.clear();
            digits.extend(
                bytes
                    .as_chunks::<N>()
                    .0
                    .iter()
                    .map(|&sample| one(sample).into()),
            );
        }
        match self {
            Self::I8 => each(bytes, digits, i8::from_le_bytes),
            Self::U8 => each(bytes, digits, u8::from_le_bytes),
            Self::Packed12 => unpack(bytes, digits),
            Self::I16 => each(bytes, digits, i16::from_le_bytes),
            Self::U16 => each(bytes, digits, u16::from_le_bytes),
            Self::I16BigEndian => each(bytes, digits, i16::from_be_bytes),
            Self::U16BigEndian => each(bytes, digits, u16::from_be_bytes),
            Self::I24 => each(bytes, digits, |[a, b, c]| {
                i32::from_le_bytes([0, a, b, c]) >> 8
            }),
            Self::I32 | Self::F32 => each(bytes, digits, i32::from_le_bytes),
            Self::F64 => each(bytes, digits, |sample| {
                (f64::from_le_bytes(sample) as f32).to_bits().cast_signed()
            }),
        }
    }
}

fn unpack(bytes: &[u8], digits: &mut Vec<i32>) {
    let sample = |low: u8, high: u8| i32::from(high.cast_signed()) >> 4 << 8 | i32::from(low);
    let (triples, rest) = bytes.as_chunks::<3>();
    digits.resize(2 * triples.len(), 0);
    for (pair, &[a, high, b]) in digits.as_chunks_mut::<2>().0.iter_mut().zip(triples) {
        *pair = [sample(a, high << 4), sample(b, high)];
    }
    if let [a, high] = *rest {
        digits.push(sample(a, high << 4));
    }
}
