//! Turns what a plugin prints into a bounded number of harmless lines.

use crate::Observer;
use crate::failure::{Failure, FailureKind, size};
use crate::role::Role;

const MAX_LINE_BYTES: usize = 1000;
/// Later lines are dropped.
const MAX_LINES: usize = 1000;
/// A plugin that prints more than this fails.
const MAX_BYTES: usize = 8 << 20;

/// A plugin's text as one line of at most `limit` bytes, without control characters.
pub fn printable(bytes: &[u8], limit: usize) -> String {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(limit)]);
    let ellipsis = if bytes.len() > limit { "…" } else { "" };
    text.replace(char::is_control, " ").trim_end().to_owned() + ellipsis
}

pub struct Log<'a> {
    role: Role,
    observer: &'a dyn Observer,
    unfinished: Vec<u8>,
    lines: usize,
    bytes: usize,
}

impl<'a> Log<'a> {
    pub fn new(role: Role, observer: &'a dyn Observer) -> Self {
        Self {
            role,
            observer,
            unfinished: Vec::new(),
            lines: 0,
            bytes: 0,
        }
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.bytes += bytes.len();
        if self.bytes > MAX_BYTES {
            return Err(FailureKind::InvalidOutput.because(format!(
                "{} printed more than {} to its log",
                self.role,
                size(MAX_BYTES as u64)
            )));
        }
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            if self.lines > MAX_LINES {
                break;
            }
            let line = piece.strip_suffix(b"\n");
            let room = (MAX_LINE_BYTES + 1) - self.unfinished.len();
            (self.unfinished).extend(line.unwrap_or(piece).iter().take(room));
            if line.is_some() {
                self.end_line();
            }
        }
        Ok(())
    }

    pub fn end_line(&mut self) {
        let line = printable(&std::mem::take(&mut self.unfinished), MAX_LINE_BYTES);
        if line.is_empty() {
            return;
        }
        self.lines += 1;
        if self.lines <= MAX_LINES {
            self.observer.log(&line);
        } else if self.lines == MAX_LINES + 1 {
            let notice = format!("(the log is cut off after {MAX_LINES} lines)");
            self.observer.log(&notice);
        }
    }
}
