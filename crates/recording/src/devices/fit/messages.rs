//! The FIT protocol: a header, then definitions and the messages that they lay out, then a checksum.
//! Several such files may follow each other.

use std::io::{self, Read};

use crate::ReadError;

const TIMESTAMP: u8 = 253;

#[derive(Debug, Clone, Default)]
struct Definition {
    number: u16,
    big_endian: bool,
    /// The number and size of each field.
    fields: Vec<(u8, u8)>,
    /// With the developers' fields, which come last.
    size: usize,
}

/// One message, whose fields are decoded only when asked for.
pub(super) struct Message<'a> {
    definition: &'a Definition,
    bytes: &'a [u8],
    /// The time of the latest message that had one, in seconds since 1989-12-31 UTC.
    pub clock: Option<u32>,
}

impl Message<'_> {
    pub(super) fn number(&self) -> u16 {
        self.definition.number
    }

    /// The valid values of a field of unsigned numbers of `width` bytes.
    pub(super) fn values(&self, field: u8, width: usize) -> impl Iterator<Item = u32> {
        self.places(field, width).flatten()
    }

    /// Each place of such a field, with its value if that is valid. All ones means invalid.
    pub(super) fn places(&self, field: u8, width: usize) -> impl Iterator<Item = Option<u32>> {
        let fields = &self.definition.fields;
        let sizes = fields.iter().map(|&(_, size)| usize::from(size));
        let bytes = fields
            .iter()
            .position(|&(number, _)| number == field)
            .map_or(&[][..], |place| {
                &self.bytes[sizes.take(place).sum()..][..usize::from(fields[place].1)]
            });
        bytes.chunks_exact(width).map(|bytes| {
            let shift_in = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
            let value = if self.definition.big_endian {
                bytes.iter().fold(0, shift_in)
            } else {
                bytes.iter().rev().fold(0, shift_in)
            };
            bytes.iter().any(|&byte| byte != 0xff).then_some(value)
        })
    }

    pub(super) fn value(&self, field: u8, width: usize) -> Option<u32> {
        self.values(field, width).next()
    }
}

/// How a file ended.
#[derive(Debug, PartialEq)]
pub(super) enum Ending {
    Whole,
    WrongChecksum,
    CutShort,
    /// A message has no definition, so nothing after it can be read.
    Damaged,
}

pub(super) fn recognise(head: &[u8]) -> bool {
    head.get(8..12) == Some(b".FIT") && head[0] >= 12
}

/// Passes each message to `take`.
pub(super) fn read(
    source: impl Read,
    take: impl FnMut(&Message) -> Result<(), ReadError>,
) -> Result<Ending, ReadError> {
    let mut reader = Reader {
        source,
        take,
        bytes: Vec::new(),
        position: 0,
        checksum: 0,
        clock: None,
    };
    match reader.files() {
        Ok(outcome) => outcome,
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(Ending::CutShort),
        Err(error) => Err(error.into()),
    }
}

struct Reader<R, F> {
    source: R,
    take: F,
    bytes: Vec<u8>,
    position: u64,
    checksum: u16,
    clock: Option<u32>,
}

impl<R: Read, F: FnMut(&Message) -> Result<(), ReadError>> Reader<R, F> {
    fn next(&mut self, count: usize) -> io::Result<&[u8]> {
        self.bytes.resize(count, 0);
        self.source.read_exact(&mut self.bytes)?;
        self.position += count as u64;
        // CRC-16/ARC. Over a file and its own checksum it comes to zero.
        for &byte in &self.bytes {
            self.checksum = (0..8).fold(self.checksum ^ u16::from(byte), |sum, _| {
                (sum >> 1) ^ ((sum & 1) * 0xa001)
            });
        }
        Ok(&self.bytes)
    }

    fn files(&mut self) -> io::Result<Result<Ending, ReadError>> {
        let mut ending = Ending::Whole;
        loop {
            self.checksum = 0;
            let (header_size, data_size) = match self.next(12) {
                Ok(header) if recognise(header) => (
                    header[0],
                    u32::from_le_bytes([header[4], header[5], header[6], header[7]]),
                ),
                Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => return Err(error),
                _ => return Ok(Ok(ending)),
            };
            self.next(usize::from(header_size) - 12)?;
            // A device that lost power never wrote the size.
            let end = if data_size == 0 {
                u64::MAX
            } else {
                self.position + u64::from(data_size)
            };
            let mut definitions: [Option<Definition>; 16] = Default::default();
            while self.position < end {
                let header = self.next(1)?[0];
                if header & 0xc0 == 0x40 {
                    definitions[usize::from(header & 0x0f)] =
                        Some(self.definition(header & 0x20 != 0)?);
                    continue;
                }
                let compressed = header & 0x80 != 0;
                let local = if compressed {
                    header >> 5 & 3
                } else {
                    header & 0x0f
                };
                let Some(definition) = &definitions[usize::from(local)] else {
                    return Ok(Ok(Ending::Damaged));
                };
                if let Err(error) = self.message(definition, compressed.then_some(header & 0x1f))? {
                    return Ok(Err(error));
                }
            }
            if self.next(2)? != [0, 0] && self.checksum != 0 {
                ending = Ending::WrongChecksum;
            }
        }
    }

    fn definition(&mut self, has_developer_fields: bool) -> io::Result<Definition> {
        let fixed = self.next(5)?;
        let (big_endian, number, count) =
            (fixed[1] == 1, [fixed[2], fixed[3]], usize::from(fixed[4]));
        let fields: Vec<(u8, u8)> = self
            .next(3 * count)?
            .chunks_exact(3)
            .map(|field| (field[0], field[1]))
            .collect();
        let mut size = fields.iter().map(|&(_, size)| usize::from(size)).sum();
        if has_developer_fields {
            let count = usize::from(self.next(1)?[0]);
            size += self
                .next(3 * count)?
                .chunks_exact(3)
                .map(|field| usize::from(field[1]))
                .sum::<usize>();
        }
        Ok(Definition {
            number: if big_endian {
                u16::from_be_bytes(number)
            } else {
                u16::from_le_bytes(number)
            },
            big_endian,
            fields,
            size,
        })
    }

    /// A compressed header holds the lowest five bits of the time.
    fn message(
        &mut self,
        definition: &Definition,
        low_bits: Option<u8>,
    ) -> io::Result<Result<(), ReadError>> {
        self.next(definition.size)?;
        let mut message = Message {
            definition,
            bytes: &self.bytes,
            clock: None,
        };
        let advanced = |(clock, bits): (u32, u8)| {
            clock.wrapping_add(u32::from(bits).wrapping_sub(clock) & 0x1f)
        };
        self.clock = message
            .value(TIMESTAMP, 4)
            .or(self.clock.zip(low_bits).map(advanced))
            .or(self.clock);
        message.clock = self.clock;
        Ok((self.take)(&message))
    }
}
