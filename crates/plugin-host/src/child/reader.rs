//! The child as a reader: it calls a function of this program on the files that it was handed.

use std::panic;
use std::path::PathBuf;
use std::sync::Mutex;

use super::{channel, handed_files, set_up_or_exit};
use crate::frame::Tag;
use crate::request::Task;

/// Where the last panic was. Its text is not kept, as it may quote a file.
static PANIC: Mutex<String> = Mutex::new(String::new());

/// What the confined child was asked, and its way to answer.
pub struct Assignment {
    pub task: serde_json::Value,
    /// The job's files, in its order, as this process can open them.
    pub files: Vec<PathBuf>,
    pub scratch: Option<PathBuf>,
    /// Sends one message to the parent.
    pub send: fn(&[u8]),
}

/// Confines this process, calls `serve`, and ends the process.
pub fn reader_main(serve: fn(Assignment)) -> ! {
    let Task::Read { task, access } = set_up_or_exit().0.task else {
        channel::exit()
    };
    let assignment = Assignment {
        task,
        files: handed_files(&access).collect(),
        scratch: access.scratch.map(Into::into),
        send: |message| channel::send(Tag::Answer, message),
    };
    panic::set_hook(Box::new(|panic| {
        if let (Ok(mut place), Some(location)) = (PANIC.lock(), panic.location()) {
            let mut folders = Vec::from_iter(location.file().rsplit('/').take(4));
            folders.reverse();
            *place = format!("{}:{}", folders.join("/"), location.line());
        }
    }));
    if panic::catch_unwind(|| serve(assignment)).is_err() {
        let place = PANIC.lock().map(|place| place.clone()).unwrap_or_default();
        channel::last_words(Tag::Failed, &[b"a panic at ", place.as_bytes()]);
    }
    channel::exit()
}
