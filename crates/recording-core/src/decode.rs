//! Bytes to lines, whatever the encoding and the line ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::ReadError;

/// How much of a file decides its encoding and its format.
pub const HEAD_BYTES: usize = 64 * 1024;

/// Room for the largest number of beats, all on one line.
const MAX_LINE_BYTES: usize = 32 << 20;

/// The first [`HEAD_BYTES`] of a file.
pub fn head(path: &Path) -> io::Result<Vec<u8>> {
    head_of(&File::open(path)?)
}

fn head_of(file: &File) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    file.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// The start of a file as text, or `None` when it is binary.
pub fn as_text(head: &[u8]) -> Option<String> {
    let is_control = |byte: u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    // Guessing a code page is slow, and in none of them is a file this full of control codes text.
    let unpadded = head
        .iter()
        .rev()
        .skip_while(|&&byte| byte == 0 || byte == 0x1a);
    if unicode(head).is_none()
        && unpadded.filter(|&&byte| is_control(byte)).count() * 33 > head.len()
    {
        return None;
    }
    let (text, _, _) = encoding(head).decode(head);
    // DOS ends a file with 0x1A, and a recorder may pad its last block with zeros.
    let text = text.trim_end_matches(['\0', '\x1a']);
    let controls = text.bytes().filter(|&byte| is_control(byte)).count();
    // Samples can avoid the control codes, but then they have no lines, and half are not ASCII.
    let is_unbroken = text.len() > 2000 && text.matches(['\n', '\r']).count() * 2000 < text.len();
    let is_samples =
        is_unbroken && 5 * text.chars().filter(|c| !c.is_ascii()).count() > text.chars().count();
    (controls * 100 <= text.len() && !is_samples).then(|| text.to_owned())
}

fn encoding(head: &[u8]) -> &'static Encoding {
    unicode(head).unwrap_or_else(|| {
        let mut detector = chardetng::EncodingDetector::new();
        detector.feed(head, head.len() < HEAD_BYTES);
        detector.guess(None, false)
    })
}

fn unicode(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Some(encoding);
    }
    // Digits and separators are ASCII, so in UTF-16 nearly every other byte is zero.
    let share = |test: fn(&[u8]) -> bool| {
        head.chunks_exact(2).filter(|pair| test(pair)).count() * 10 > head.len() / 2 * 7
    };
    if share(|pair| pair[0] != 0 && pair[1] == 0) {
        return Some(UTF_16LE);
    }
    if share(|pair| pair[0] == 0 && pair[1] != 0) {
        return Some(UTF_16BE);
    }
    match std::str::from_utf8(head) {
        Err(error) if error.error_len().is_some() => None,
        _ => Some(UTF_8),
    }
}

/// A file as a stream of UTF-8, without its byte-order mark.
pub fn utf8(path: &Path) -> io::Result<Box<dyn BufRead + Send>> {
    let mut file = File::open(path)?;
    let encoding = encoding(&head_of(&file)?);
    file.rewind()?;
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(file);
    Ok(Box::new(BufReader::with_capacity(HEAD_BYTES, decoded)))
}

/// Skips an XML declaration, since the encoding that it names no longer applies after [`utf8`].
pub fn without_xml_declaration(mut source: impl BufRead) -> io::Result<impl BufRead> {
    if source.fill_buf()?.trim_ascii_start().starts_with(b"<?xml") {
        source.skip_until(b'>')?;
    }
    Ok(source)
}

/// The lines of a file, one in memory at a time. A line ends with LF, CR LF or CR.
pub struct Lines {
    source: Box<dyn BufRead + Send>,
    line: Vec<u8>,
    number: usize,
    after_cr: bool,
    unfinished: Option<usize>,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Ok(Self {
            source: utf8(path)?,
            line: Vec::new(),
            number: 0,
            after_cr: false,
            unfinished: None,
        })
    }

    /// The number of the last line, once it has been read, if the file ends within it.
    pub fn unfinished(&self) -> Option<usize> {
        self.unfinished
    }

    /// The next line and its number, counted from one.
    pub fn next_line(&mut self) -> Result<Option<(usize, &str)>, ReadError> {
        self.line.clear();
        loop {
            let buffer = self.source.fill_buf()?;
            let Some(&first) = buffer.first() else {
                if self.line.is_empty() {
                    return Ok(None);
                }
                self.unfinished = Some(self.number + 1);
                break;
            };
            if std::mem::take(&mut self.after_cr) && first == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|&b| b == b'\n' || b == b'\r');
            let length = end.unwrap_or(buffer.len());
            self.line.extend_from_slice(&buffer[..length]);
            self.after_cr = buffer.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if self.line.len() > MAX_LINE_BYTES {
                let message = format!("the line is longer than {} MiB", MAX_LINE_BYTES >> 20);
                return Err(ReadError::too_large(message).at_line(self.number + 1));
            }
            if end.is_some() {
                break;
            }
        }
        self.number += 1;
        let line = std::str::from_utf8(&self.line)
            .map_err(|_| ReadError::invalid("the line is not text").at_line(self.number))?;
        // Files that were joined keep their byte-order marks.
        let line = line.trim_matches(['\0', '\x1a', '\u{feff}']);
        Ok(Some((self.number, line)))
    }
}
