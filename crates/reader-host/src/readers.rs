//! The functions of `tacho_recording`, each of which starts one child and blocks until it is done.

use std::io;
use std::io::ErrorKind::{NotFound, PermissionDenied, ReadOnlyFilesystem};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::de::DeserializeOwned;
use tacho_plugin_host::{Host, Limits, ReaderJob};
use tacho_recording::{Evidence, InputFile, ReadError, ReadOptions, Recording, SignalSink};

use crate::scratch::{self, Scratch};
use crate::wire::{self, MAX_MESSAGE_BYTES, Message, Request, Task};
use crate::{Error, check};

/// What a zip may expand to. The limits below count smaller files as this large.
const LEAST_INPUT_BYTES: u64 = 2 << 30;
const SAMPLES_PER_INPUT_BYTE: u64 = 2;
const SCRATCH_PER_INPUT_BYTE: u64 = 4;

/// What one child may use.
#[derive(Debug, Clone, Copy)]
pub struct ReadLimits {
    /// On the clock, and on the processor.
    pub time: Duration,
    pub memory_bytes: u64,
}

/// Starts the children that read files.
#[derive(Debug, Clone)]
pub struct Readers {
    host: Host,
    scratch_root: PathBuf,
    limits: ReadLimits,
}

impl Readers {
    /// Each child gets a folder of its own in `scratch_root`.
    pub fn new(host: Host, scratch_root: PathBuf, limits: ReadLimits) -> Self {
        Self {
            host,
            scratch_root,
            limits,
        }
    }

    /// Removes the scratch folders that a killed process has left.
    pub fn sweep(&self) {
        scratch::sweep(&self.scratch_root);
    }

    /// See [`tacho_recording::read`].
    pub fn read(&self, files: &[InputFile], options: &ReadOptions) -> Result<Recording, Error> {
        self.recording(Task::Read(options.clone()), files, None)
    }

    /// See [`tacho_recording::read_raw`].
    pub fn read_raw(&self, files: &[InputFile], options: &ReadOptions) -> Result<Recording, Error> {
        self.recording(Task::ReadRaw(options.clone()), files, None)
    }

    /// See [`tacho_recording::read_with_signal`].
    pub fn read_with_signal(
        &self,
        files: &[InputFile],
        options: &ReadOptions,
        sink: &mut dyn SignalSink,
    ) -> Result<Recording, Error> {
        self.recording(Task::ReadWithSignal(options.clone()), files, Some(sink))
    }

    /// See [`tacho_recording::explain`].
    pub fn explain(
        &self,
        files: &[InputFile],
        options: &ReadOptions,
    ) -> Result<Vec<Evidence>, Error> {
        Ok(self.ask(Task::Explain(options.clone()), files, None)?.0)
    }

    /// As [`tacho_recording::group`], with each file as its place among `files`.
    pub fn group(&self, files: &[InputFile]) -> Result<Vec<Vec<usize>>, Error> {
        if files.len() < 2 {
            return Ok(files.iter().map(|_| vec![0]).collect());
        }
        let (groups, _): (Vec<_>, _) = self.ask(Task::Group, files, None)?;
        check::groups(&groups, files.len())?;
        Ok(groups)
    }

    /// See [`tacho_recording::signal_files`].
    pub fn signal_files(&self, header: &Path) -> Result<Vec<String>, Error> {
        let header = InputFile {
            name: String::new(),
            path: header.to_owned(),
        };
        Ok(self.ask(Task::SignalFiles, &[header], None)?.0)
    }

    /// See [`tacho_recording::may_be_unfinished`]. Files on which the reader fails may be so if they
    /// were refused.
    pub fn may_be_unfinished(&self, files: &[InputFile], is_refused: bool) -> io::Result<bool> {
        match self.ask(Task::MayBeUnfinished { is_refused }, files, None) {
            Ok((answer, _)) => Ok(answer),
            Err(Error::Machine(error)) => Err(error),
            Err(_) => Ok(is_refused),
        }
    }

    fn recording(
        &self,
        task: Task,
        files: &[InputFile],
        sink: Option<&mut dyn SignalSink>,
    ) -> Result<Recording, Error> {
        let (outcome, bulk): (Result<Recording, ReadError>, _) = self.ask(task, files, sink)?;
        let mut recording = outcome?;
        recording.beats = wire::decode_beats(&bulk)?;
        check::recording(&recording)?;
        Ok(recording)
    }

    /// The task's answer and its bulk data.
    fn ask<T: DeserializeOwned>(
        &self,
        task: Task,
        files: &[InputFile],
        mut sink: Option<&mut dyn SignalSink>,
    ) -> Result<(T, Vec<u8>), Error> {
        let sizes = files.iter().map(|file| Ok(file.path.metadata()?.len()));
        let input_bytes = sizes.sum::<io::Result<u64>>()?.max(LEAST_INPUT_BYTES);
        let names = files.iter().map(|file| file.name.clone()).collect();
        let scratch = match Scratch::new(&self.scratch_root) {
            // Most files need no scratch folder, and a command may be run where none is allowed.
            Err(error)
                if matches!(
                    error.kind(),
                    NotFound | PermissionDenied | ReadOnlyFilesystem
                ) =>
            {
                None
            }
            made => Some(made?),
        };
        // It is dropped, and so ended, before its folder is removed.
        let mut child = self.host.start_reader(ReaderJob {
            task: serde_json::to_value(Request { names, task }).map_err(io::Error::from)?,
            files: files.iter().map(|file| &*file.path).collect(),
            scratch: scratch.as_ref().map(|own| own.folder.path().to_owned()),
            scratch_file_bytes: input_bytes.saturating_mul(SCRATCH_PER_INPUT_BYTE),
            limits: Limits {
                time: self.limits.time,
                memory_bytes: self.limits.memory_bytes,
                threads: 1,
                output_bytes: MAX_MESSAGE_BYTES,
            },
        })?;
        let mut leads = 0;
        let mut samples_left = input_bytes.saturating_mul(SAMPLES_PER_INPUT_BYTE);
        loop {
            let bytes = child.message()?;
            match (Message::decode(&bytes)?, &mut sink) {
                ((Message::Done(answer), bulk), _) => return Ok((answer, bulk.to_vec())),
                ((Message::Leads(channels), _), Some(sink)) if leads == 0 => {
                    check::leads(&channels)?;
                    leads = channels.len();
                    sink.begin(&channels)?;
                }
                ((Message::Samples(lead), bulk), Some(sink)) if lead < leads => {
                    let samples = wire::decode_samples(bulk);
                    samples_left = (samples_left.checked_sub(samples.len() as u64))
                        .ok_or_else(|| Error::unsound("more samples than its files can hold"))?;
                    sink.write(lead, &samples)?;
                }
                _ => return Err(Error::unsound("a message out of turn")),
            }
        }
    }
}
