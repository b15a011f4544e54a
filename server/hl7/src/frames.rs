//! MLLP's frames: 0x0B, the message, 0x1C and a carriage return.

use std::io::{Error, ErrorKind, Result};
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader};
use tokio::time::timeout;

pub const MAX_BYTES: usize = 1 << 20;
const START: u8 = 0x0b;
const END: u8 = 0x1c;

/// The bytes of one message. If the message exceeds [`MAX_BYTES`], only its beginning, and `whole`
/// is false.
pub struct Frame {
    pub bytes: Vec<u8>,
    pub whole: bool,
}

pub struct MllpConnection<S>(BufReader<S>);

impl<S: AsyncRead + AsyncWrite + Unpin> MllpConnection<S> {
    pub fn new(stream: S) -> Self {
        Self(BufReader::new(stream))
    }

    /// Waits up to `idle` for a frame to begin, and up to `stall` for it to end. Returns `None` if
    /// the peer has closed the connection.
    pub async fn receive(&mut self, idle: Duration, stall: Duration) -> Result<Option<Frame>> {
        let between = timeout(idle, self.read_through(START)).await??;
        if between.last() != Some(&START) {
            return Ok(None);
        }
        let mut bytes = timeout(stall, self.read_through(END)).await??;
        let whole = bytes.pop() == Some(END);
        if !whole && bytes.len() < MAX_BYTES {
            return Err(Error::new(
                ErrorKind::UnexpectedEof,
                "the connection closed in the middle of a message",
            ));
        }
        Ok(Some(Frame { bytes, whole }))
    }

    async fn read_through(&mut self, mark: u8) -> Result<Vec<u8>> {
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
