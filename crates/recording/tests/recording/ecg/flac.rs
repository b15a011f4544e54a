//! FLAC streams whose samples are stored verbatim.

const BLOCK: usize = 500;

fn crc(bytes: &[u8], bits: u32, polynomial: u32) -> u32 {
    let shift =
        |sum: u32, _| (sum << 1 ^ ((sum >> (bits - 1) & 1) * polynomial)) & ((1 << bits) - 1);
    let add = |sum: u32, &byte: &u8| (0..8).fold(sum ^ u32::from(byte) << (bits - 8), shift);
    bytes.iter().fold(0, add)
}

fn start(bits: usize, channels: usize, samples: usize) -> Vec<u8> {
    let info = 96_000 << 44 | (channels - 1) << 41 | (bits - 1) << 36 | samples;
    let sizes = [0, 16, 255, 255, 0, 0, 0, 0, 0, 0];
    [
        &b"fLaC\x80\0\0\x22"[..],
        &sizes,
        &info.to_be_bytes(),
        &[0; 16],
    ]
    .concat()
}

fn frame(number: usize, bits: usize, channels: usize, samples: usize, body: &[u8]) -> Vec<u8> {
    let layout = (channels as u8 - 1) << 4 | [1, 4, 6][bits / 8 - 1] << 1;
    let mut frame = vec![0xff, 0xf8, 0x70, layout, number as u8];
    frame.extend((samples as u16 - 1).to_be_bytes());
    frame.push(crc(&frame, 8, 0x07) as u8);
    frame.extend(body);
    frame.extend((crc(&frame, 16, 0x8005) as u16).to_be_bytes());
    frame
}

/// `digits` has a sample of each channel in turn.
pub fn encoded(bits: usize, channels: usize, digits: &[i32]) -> Vec<u8> {
    let mut stream = start(bits, channels, digits.len() / channels);
    for (number, block) in digits.chunks(BLOCK * channels).enumerate() {
        let mut body = Vec::new();
        for channel in 0..channels {
            body.push(2);
            for digit in block.iter().skip(channel).step_by(channels) {
                body.extend(&digit.to_be_bytes()[4 - bits / 8..]);
            }
        }
        stream.extend(frame(number, bits, channels, block.len() / channels, &body));
    }
    stream
}

/// Eight constant channels of 16 bits, in frames that each stand for a megabyte.
pub fn silence(frames: usize) -> Vec<u8> {
    let frames = (0..frames).flat_map(|number| frame(number, 16, 8, 65_535, &[0; 24]));
    start(16, 8, 0).into_iter().chain(frames).collect()
}
