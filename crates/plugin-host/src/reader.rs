//! A child that runs this program's own code on files that cannot be trusted.

use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::request::{FileAccess, Request, Task};
use crate::role::Role;
use crate::supervisor::{Answer, Supervisor};
use crate::{FailureKind, Host, Limits};

/// What a reader is asked, and what it may touch.
pub struct ReaderJob<'a> {
    /// It is passed on as it is.
    pub task: serde_json::Value,
    /// The parent opens these, and the child may read them alone.
    pub files: Vec<&'a Path>,
    /// The one folder in which the child may write, as an absolute path.
    pub scratch: Option<PathBuf>,
    /// The largest file that it may write there.
    pub scratch_file_bytes: u64,
    /// `output_bytes` bounds each message.
    pub limits: Limits,
}

/// A reader at work. It ends when this is dropped, and with the thread that started it.
pub struct RunningReader(Supervisor<'static>);

impl Host {
    /// The program must obey [`READER_ARGUMENT`](crate::READER_ARGUMENT). What the child prints is
    /// dropped, as it may quote a file.
    pub fn start_reader(&self, job: ReaderJob) -> Result<RunningReader, Failure> {
        let access = FileAccess {
            files: job.files.len(),
            scratch: job.scratch.map(Into::into),
            scratch_file_bytes: job.scratch_file_bytes,
        };
        let task = Task::Read {
            task: job.task,
            access,
        };
        let request = Request::file(task, None, &[], &[], &job.limits)
            .map_err(|error| Failure::machine(Role::Reader, error))?;
        let files = (request, &job.files[..]);
        let (child, _) = Supervisor::start(self.program(), Role::Reader, files, job.limits, &())?;
        Ok(RunningReader(child))
    }
}

impl RunningReader {
    /// Waits for the next message, which is a stranger's word.
    pub fn message(&mut self) -> Result<Vec<u8>, Failure> {
        match self.0.answer()? {
            Answer::Given(message) => Ok(message),
            Answer::Refused(reason) => Err(FailureKind::InvalidOutput.because(reason)),
        }
    }
}
