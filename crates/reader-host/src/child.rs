//! The child, once it is confined. Nothing here runs in a server.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use serde::Serialize;
use tacho_plugin_host::Assignment;
use tacho_recording::{Channel, InputFile, ReadError, Recording, SignalSink};

use crate::wire::{self, Message, Request, Task};

/// The samples in one message.
const BATCH: usize = 1 << 14;

/// A program whose first argument is [`READER_ARGUMENT`](crate::READER_ARGUMENT) must call this,
/// before it starts any thread.
pub fn child_main() -> ! {
    tacho_plugin_host::reader_main(serve)
}

fn serve(assignment: Assignment) {
    if let Some(folder) = &assignment.scratch {
        tempfile::env::override_temp_dir(folder).expect("nothing has chosen a folder yet");
    }
    let Request { names, task } =
        serde_json::from_value(assignment.task).expect("the parent is the same build");
    let files = names.into_iter().zip(assignment.files);
    let files = Vec::from_iter(files.map(|(name, path)| InputFile { name, path }));
    let mut signal = Signal {
        send: assignment.send,
        pending: Vec::new(),
    };
    let answer = match task {
        Task::Read(options) => reading(tacho_recording::read(&files, &options)),
        Task::ReadRaw(options) => reading(tacho_recording::read_raw(&files, &options)),
        Task::ReadWithSignal(options) => reading(tacho_recording::read_with_signal(
            &files,
            &options,
            &mut signal,
        )),
        Task::Explain(options) => done(tacho_recording::explain(&files, &options)),
        Task::Group => done(groups(&files)),
        Task::SignalFiles => done(tacho_recording::signal_files(&files[0].path)),
        Task::MayBeUnfinished { is_refused } => {
            done(tacho_recording::may_be_unfinished(&files, is_refused))
        }
    };
    (0..signal.pending.len()).for_each(|lead| signal.flush(lead));
    (assignment.send)(&answer);
}

fn done(answer: impl Serialize) -> Vec<u8> {
    Message::Done(answer).encode()
}

fn reading(mut outcome: Result<Recording, ReadError>) -> Vec<u8> {
    let beats = (outcome.as_mut()).map(|recording| std::mem::take(&mut recording.beats));
    let beats = beats.unwrap_or_default();
    wire::append_beats(done(outcome), &beats)
}

/// Each file as its place among `files`.
fn groups(files: &[InputFile]) -> Vec<Vec<usize>> {
    let places: HashMap<&Path, usize> = files.iter().map(|file| &*file.path).zip(0..).collect();
    let of_group = |group: Vec<InputFile>| group.iter().map(|file| places[&*file.path]).collect();
    let groups = tacho_recording::group(files.to_vec());
    groups.into_iter().map(of_group).collect()
}

/// Sends samples in batches of one size, however the reader divides them.
struct Signal {
    send: fn(&[u8]),
    pending: Vec<Vec<f32>>,
}

impl Signal {
    fn flush(&mut self, lead: usize) {
        let message = Message::<()>::Samples(lead).encode();
        (self.send)(&wire::append_samples(message, &self.pending[lead]));
        self.pending[lead].clear();
    }
}

impl SignalSink for Signal {
    fn begin(&mut self, channels: &[Channel]) -> io::Result<()> {
        self.pending = vec![Vec::new(); channels.len()];
        (self.send)(&Message::<()>::Leads(channels.to_vec()).encode());
        Ok(())
    }

    fn write(&mut self, lead: usize, millivolts: &[f32]) -> io::Result<()> {
        for block in millivolts.chunks(BATCH) {
            self.pending[lead].extend_from_slice(block);
            if self.pending[lead].len() >= BATCH {
                self.flush(lead);
            }
        }
        Ok(())
    }
}
