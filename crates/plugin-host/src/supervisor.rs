//! Watches one child: reads its frames and log, holds it to its limits, and explains its end.

use std::fs::File;
use std::io;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::failure::{Failure, FailureKind, size};
use crate::frame::{self, Tag};
use crate::log::{Log, printable};
use crate::process::{Exit, Process};
use crate::role::Role;
use crate::{Limits, Observer, handover};

/// How often cancellation, the clock and the number of threads are looked at.
const TICK: Duration = Duration::from_millis(50);
/// Threads that a plugin may have beyond four times its share.
const SPARE_THREADS: usize = 64;
const MAX_MESSAGE_BYTES: usize = 2000;

/// Which of the kernel's mechanisms the child found to hold.
#[derive(Debug, Clone, Copy)]
pub struct Confinement {
    pub seccomp: bool,
    pub landlock: bool,
}

/// What one call of the plugin gave, or one message of a reader.
pub enum Answer {
    Given(Vec<u8>),
    Refused(String),
}

pub struct Supervisor<'a> {
    process: Process,
    role: Role,
    limits: Limits,
    observer: &'a dyn Observer,
    log: Log<'a>,
    buffer: Vec<u8>,
    received: Vec<u8>,
    started: Instant,
    next_tick: Instant,
    progress: f64,
    confined: bool,
}

impl<'a> Supervisor<'a> {
    /// Starts the child, hands it the request and the files, and waits until it has confined itself.
    pub fn start(
        program: &Path,
        role: Role,
        (request, files): (File, &[&Path]),
        limits: Limits,
        observer: &'a dyn Observer,
    ) -> Result<(Self, Confinement), Failure> {
        let machine = |error| Failure::machine(role, error);
        let (socket, input) = UnixStream::pair().map_err(machine)?;
        let process = Process::start(program, role, input, limits.thread_share());
        let mut child = Self {
            process: process.map_err(machine)?,
            role,
            limits,
            observer,
            log: Log::new(role, observer),
            buffer: vec![0; 64 << 10],
            received: Vec::new(),
            started: Instant::now(),
            next_tick: Instant::now(),
            progress: 0.0,
            confined: false,
        };
        hand_over(socket, request, files, limits.time).map_err(machine)?;
        let (tag, body) = child.frame()?;
        let (Tag::Confined, &[seccomp, landlock]) = (tag, &body[..]) else {
            let why = printable(&body, MAX_MESSAGE_BYTES);
            return Err(FailureKind::Machine.because(format!("the sandbox did not start: {why}")));
        };
        child.confined = true;
        let confinement = Confinement {
            seccomp: seccomp == 1,
            landlock: landlock == 1,
        };
        Ok((child, confinement))
    }

    /// Waits for the end of the plugin's next call.
    pub fn answer(&mut self) -> Result<Answer, Failure> {
        loop {
            let (tag, body) = self.frame()?;
            let text = || printable(&body, MAX_MESSAGE_BYTES);
            return Err(match tag {
                Tag::Progress => {
                    let fraction = body[..].try_into().map_err(|_| self.garbled())?;
                    self.advance(f64::from_ne_bytes(fraction));
                    continue;
                }
                Tag::Answer => return Ok(Answer::Given(body)),
                Tag::Refused => return Ok(Answer::Refused(text())),
                Tag::Failed => {
                    FailureKind::Crashed.because(format!("{} failed: {}", self.role, text()))
                }
                Tag::Incompatible => FailureKind::Incompatible.because(text()),
                Tag::Forbidden => self.forbidden(&text()),
                Tag::OutOfMemory => FailureKind::OutOfMemory.because(format!(
                    "{} needed more than its {} of memory",
                    self.role,
                    size(self.limits.memory_bytes)
                )),
                Tag::Confined | Tag::SetupFailed => self.garbled(),
            });
        }
    }

    /// Passes on progress in steps of a thousandth, so that a plugin cannot flood the observer.
    pub fn advance(&mut self, fraction: f64) {
        let complete = fraction == 1.0 && self.progress < 1.0;
        if complete || (self.progress + 0.001..1.0).contains(&fraction) {
            self.progress = fraction;
            self.observer.progress(fraction);
        }
    }

    fn frame(&mut self) -> Result<(Tag, Vec<u8>), Failure> {
        loop {
            if Instant::now() >= self.next_tick {
                self.next_tick = Instant::now() + TICK;
                self.enforce_limits()?;
            }
            if let Some(frame) = self.whole_frame()? {
                return Ok(frame);
            }
            let mut patience = self.next_tick.saturating_duration_since(Instant::now());
            if self.process.frames.is_closed() {
                let exit = self.process.exit();
                if let Some(exit) = exit.map_err(|error| Failure::machine(self.role, error))? {
                    return Err(self.explain(exit));
                }
                patience = Duration::ZERO;
            }
            (self.process).wait_for_output(patience.max(Duration::from_millis(1)));
            self.log.push(self.process.log.take(&mut self.buffer))?;
            let arrived = self.process.frames.take(&mut self.buffer);
            self.received.extend_from_slice(arrived);
        }
    }

    fn whole_frame(&mut self) -> Result<Option<(Tag, Vec<u8>)>, Failure> {
        let Some((tag, length)) = frame::peek(&self.received) else {
            return Ok(None);
        };
        let tag = tag.ok_or_else(|| self.garbled())?;
        if length > self.limits.output_bytes.max(MAX_MESSAGE_BYTES) as u64 {
            return Err(self.limits.too_much_output(self.role));
        }
        let end = frame::HEADER.saturating_add(length as usize);
        let Some(body) = self.received.get(frame::HEADER..end).map(<[u8]>::to_vec) else {
            return Ok(None);
        };
        self.received.drain(..end);
        Ok(Some((tag, body)))
    }

    fn enforce_limits(&self) -> Result<(), Failure> {
        if self.observer.cancelled() {
            return Err(FailureKind::Cancelled.because("the analysis was cancelled"));
        }
        if self.started.elapsed() > self.limits.time {
            return Err(self.timed_out());
        }
        let most = 4 * self.limits.thread_share() + SPARE_THREADS;
        if self.confined && self.process.threads().is_some_and(|count| count > most) {
            return Err(self.forbidden(&format!("start more than {most} threads")));
        }
        Ok(())
    }

    fn explain(&self, exit: Exit) -> Failure {
        let role = self.role;
        let crashed = |how: &str| FailureKind::Crashed.because(format!("{role} {how}"));
        // The kernel ends a child with SIGKILL if it ignores the signal for its processor time.
        let spent = exit.cpu_seconds >= self.limits.cpu_seconds();
        match exit.status.signal() {
            _ if !self.confined => FailureKind::Machine.because(format!(
                "{role}'s process ended before it was ready ({})",
                exit.status
            )),
            Some(libc::SIGXCPU) => self.timed_out(),
            Some(libc::SIGKILL) if spent => self.timed_out(),
            Some(libc::SIGKILL | libc::SIGTERM | libc::SIGINT | libc::SIGHUP) => {
                FailureKind::Machine.because(format!(
                    "{role}'s process was stopped from outside ({})",
                    exit.status
                ))
            }
            // The C library blocks every signal while it starts a program, so no name arrives.
            Some(libc::SIGSYS) => self.forbidden("start a program, or make another forbidden call"),
            Some(libc::SIGSEGV | libc::SIGBUS) => {
                crashed("crashed with a segmentation fault: a bad pointer or a stack overflow")
            }
            Some(libc::SIGXFSZ) if role == Role::Reader => self.forbidden("write too large a file"),
            Some(libc::SIGABRT) if role == Role::Reader => crashed("aborted"),
            Some(libc::SIGABRT) => crashed("aborted; its log may say why"),
            Some(libc::SIGFPE) => crashed("crashed on an integer division by zero"),
            Some(libc::SIGILL) => {
                crashed("crashed on an illegal instruction; it may be built for a newer processor")
            }
            _ => crashed(&format!("ended without a result ({})", exit.status)),
        }
    }

    fn timed_out(&self) -> Failure {
        FailureKind::TimedOut.because(format!(
            "{} did not finish within its time limit of {} s",
            self.role,
            self.limits.time.as_secs_f64()
        ))
    }

    fn garbled(&self) -> Failure {
        let role = self.role;
        if !self.confined {
            return FailureKind::Machine
                .because(format!("{role}'s process did not answer as expected"));
        }
        FailureKind::InvalidOutput
            .because(format!("{role} wrote to a descriptor that is not its own"))
    }

    fn forbidden(&self, deed: &str) -> Failure {
        let role = self.role;
        FailureKind::Forbidden.because(format!("the sandbox stopped {role}: it tried to {deed}"))
    }
}

impl Drop for Supervisor<'_> {
    /// Ends the child, and passes on its last words.
    fn drop(&mut self) {
        self.process.stop();
        loop {
            let rest = self.process.log.take(&mut self.buffer);
            if rest.is_empty() || self.log.push(rest).is_err() {
                break;
            }
        }
        self.log.end_line();
    }
}

fn hand_over(socket: UnixStream, request: File, files: &[&Path], most: Duration) -> io::Result<()> {
    socket.set_write_timeout(Some(most.max(TICK)))?;
    for file in [Ok(request)]
        .into_iter()
        .chain(files.iter().map(File::open))
    {
        match handover::send(&socket, &file?) {
            // The child has gone, and its frames or its end say why.
            Err(error) if matches!(error.raw_os_error(), Some(libc::EPIPE | libc::ECONNRESET)) => {
                break;
            }
            sent => sent?,
        }
    }
    Ok(())
}
