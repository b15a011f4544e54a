//! What the child tells its parent: frames of a tag, a length and that many bytes.

/// The size of a tag with its length.
pub const HEADER: usize = 9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    /// The first frame: one byte each for whether seccomp and Landlock hold. No plugin code has
    /// run before it, and every later frame may be forged.
    Confined,
    /// In place of `Confined`: why the child could not set itself up.
    SetupFailed,
    /// The share of the job that is done, as an `f64`.
    Progress,
    /// A plugin's manifest or result as JSON, or a reader's message.
    Answer,
    Refused,
    Failed,
    Incompatible,
    Forbidden,
    OutOfMemory,
}

const TAGS: [Tag; 9] = [
    Tag::Confined,
    Tag::SetupFailed,
    Tag::Progress,
    Tag::Answer,
    Tag::Refused,
    Tag::Failed,
    Tag::Incompatible,
    Tag::Forbidden,
    Tag::OutOfMemory,
];

pub fn header(tag: Tag, length: usize) -> [u8; HEADER] {
    let mut header = [tag as u8; HEADER];
    header[1..].copy_from_slice(&(length as u64).to_ne_bytes());
    header
}

/// The tag and length that `bytes` begins with, once they have arrived. An unknown tag is `None`.
pub fn peek(bytes: &[u8]) -> Option<(Option<Tag>, u64)> {
    let [tag, length @ ..] = *bytes.first_chunk::<HEADER>()?;
    let tag = TAGS.into_iter().find(|known| *known as u8 == tag);
    Some((tag, u64::from_ne_bytes(length)))
}
