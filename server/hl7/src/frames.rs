//! MLLP's frames: 0x0B, the message, 0x1C and a carriage return.

use std::io::{Error, ErrorKind, Result};
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader};
use tokio::time::timeout;

pub const MAX_BYTES: usize = 1 << 20;
const START: u8 = 0x0b;
const END: u8 = 0x1c;

/// A message, or the beginning of one that passed [`MAX_BYTES`].
pub struct Frame {
    pub bytes: Vec<u8>,
    pub whole: bool,
}

pub struct MllpConnection<S>(BufReader<S>);

impl<S: AsyncRead + AsyncWrite + Unpin> MllpConnection<S> {
    pub fn new(stream: S) -> Self {
        Self(BufReader::new(stream))
    }

    /// Waits `idle` for a frame to begin, and `stall` for its end. Nothing, if the peer has closed.
    pub async fn receive(&mut self, idle: Duration, stall: Duration) -> Result<Option<Frame>> {
        let between = timeout(idle, self.until(START)).await??;
        if between.last() != Some(&START) {
            return Ok(None);
        }
        let mut bytes = timeout(stall, self.until(END)).await??;
        let whole = bytes.pop() == Some(END);
        if !whole && bytes.len() < MAX_BYTES {
            return Err(Error::new(
                ErrorKind::UnexpectedEof,
                "the connection closed in the middle of a message",
            ));
        }
        Ok(Some(Frame { bytes, whole }))
    }

    async fn until(&mut self, mark: u8) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        (&mut self.0)
            .take(MAX_BYTES as u64 + 1)
            .read_until(mark, &mut bytes)
            .await?;
        Ok(bytes)
    }

    pub async fn send(&mut self, message: &str, stall: Duration) -> Result<()> {
        let frame = [&[START], message.as_bytes(), &[END, b'\r']].concat();
        timeout(stall, self.0.write_all(&frame)).await??;
        timeout(stall, self.0.flush()).await?
    }
}
