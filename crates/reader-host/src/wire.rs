//! What parent and child say to each other. Both are one build, so the forms follow from the types.
//!
//! A message is a length, a [`Message`] as JSON, and bulk data: samples, or a recording's beats.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tacho_beats::Beats;
use tacho_recording::{Channel, ReadOptions};

use crate::Error;

/// The largest message. The most beats that a recording may have take under 100 MiB.
pub const MAX_MESSAGE_BYTES: usize = 128 << 20;
const MAX_JSON_BYTES: usize = 16 << 20;

#[derive(Serialize, Deserialize)]
pub struct Request {
    /// The names of the files that are handed over.
    pub names: Vec<String>,
    pub task: Task,
}

/// A function of `tacho_recording`.
#[derive(Serialize, Deserialize)]
pub enum Task {
    Read(ReadOptions),
    ReadRaw(ReadOptions),
    ReadWithSignal(ReadOptions),
    Explain(ReadOptions),
    Group,
    SignalFiles,
    MayBeUnfinished { is_refused: bool },
}

#[derive(Serialize, Deserialize)]
pub enum Message<T> {
    Leads(Vec<Channel>),
    /// The bulk data are the next samples of this lead.
    Samples(usize),
    /// The last message: what the task gave.
    Done(T),
}

impl<T: Serialize> Message<T> {
    /// The bytes that the bulk data are to follow.
    pub fn encode(&self) -> Vec<u8> {
        let json = serde_json::to_vec(self).expect("a reader's types can be written as JSON");
        [&json.len().to_ne_bytes(), &json[..]].concat()
    }
}

impl<T: DeserializeOwned> Message<T> {
    /// The message and its bulk data. Serde's errors may quote a file, so they are left out.
    pub fn decode(bytes: &[u8]) -> Result<(Self, &[u8]), Error> {
        let decoded = || {
            let (length, rest) = bytes.split_first_chunk()?;
            let length = Some(usize::from_ne_bytes(*length)).filter(|&n| n <= MAX_JSON_BYTES)?;
            let (json, bulk) = rest.split_at_checked(length)?;
            Some((serde_json::from_slice(json).ok()?, bulk))
        };
        decoded().ok_or_else(|| Error::unsound("a malformed message"))
    }
}

pub fn append_beats(message: Vec<u8>, beats: &Beats) -> Vec<u8> {
    postcard::to_extend(beats, message).expect("beats are plain data")
}

pub fn decode_beats(bulk: &[u8]) -> Result<Beats, Error> {
    postcard::from_bytes(bulk).map_err(|_| Error::unsound("malformed beats"))
}

pub fn append_samples(mut message: Vec<u8>, samples: &[f32]) -> Vec<u8> {
    message.extend(samples.iter().flat_map(|sample| sample.to_ne_bytes()));
    message
}

pub fn decode_samples(bulk: &[u8]) -> Vec<f32> {
    let samples = bulk.as_chunks().0.iter();
    samples.map(|&bytes| f32::from_ne_bytes(bytes)).collect()
}
