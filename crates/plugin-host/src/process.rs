//! The child as the operating system sees it: start it, read its pipes, end it.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use crate::role::Role;

/// A child that ends, at the latest, when this is dropped.
pub struct Process {
    id: libc::pid_t,
    exit: Option<Exit>,
    pub frames: Pipe,
    pub log: Pipe,
}

#[derive(Clone, Copy)]
pub struct Exit {
    pub status: ExitStatus,
    pub cpu_seconds: u64,
}

impl Process {
    /// The kernel kills the child if the calling thread ends, so that thread must also wait for it.
    pub fn start(
        program: &Path,
        role: Role,
        input: UnixStream,
        threads: usize,
    ) -> io::Result<Self> {
        let threads = (role == Role::Plugin).then(|| ("RAYON_NUM_THREADS", threads.to_string()));
        let mut child = Command::new(program)
            .arg(role.argument())
            .env_clear()
            .envs(threads)
            // Ctrl-C in a terminal is for the parent to handle.
            .process_group(0)
            .stdin(OwnedFd::from(input))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        Ok(Self {
            id: child.id() as libc::pid_t,
            exit: None,
            frames: Pipe::new(child.stdout.take()),
            log: Pipe::new(child.stderr.take()),
        })
    }

    /// Waits until a pipe can be read, or `timeout` has passed.
    pub fn wait_for_output(&self, timeout: Duration) {
        readable([&self.frames, &self.log], timeout);
    }

    /// How the child ended, if it has.
    pub fn exit(&mut self) -> io::Result<Option<Exit>> {
        self.reap(libc::WNOHANG)
    }

    /// How many threads the child has, where `/proc` tells.
    pub fn threads(&self) -> Option<usize> {
        let status = std::fs::read(format!("/proc/{}/status", self.id)).ok()?;
        let status = String::from_utf8_lossy(&status);
        let count = status.lines().find_map(|l| l.strip_prefix("Threads:"))?;
        count.trim().parse().ok()
    }

    pub fn stop(&mut self) {
        if let Ok(None) = self.exit() {
            // SAFETY: the call takes no pointer. The id is still our child's, as it is not reaped.
            unsafe { libc::kill(self.id, libc::SIGKILL) };
            while (self.reap(0)).is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {}
        }
    }

    fn reap(&mut self, flags: libc::c_int) -> io::Result<Option<Exit>> {
        if self.exit.is_some() {
            return Ok(self.exit);
        }
        let mut status = 0;
        // SAFETY: `rusage` is plain integers, for which zero is a value.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        // SAFETY: both pointers are to locals of the right types.
        match unsafe { libc::wait4(self.id, &mut status, flags, &mut usage) } {
            -1 => return Err(io::Error::last_os_error()),
            0 => {}
            _ => {
                self.exit = Some(Exit {
                    status: ExitStatus::from_raw(status),
                    cpu_seconds: (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) as u64,
                });
            }
        }
        Ok(self.exit)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The reading end of a pipe, until the other end is closed.
pub struct Pipe(Option<File>);

impl Pipe {
    fn new(end: Option<impl Into<OwnedFd>>) -> Self {
        Self(end.map(|end| File::from(end.into())))
    }

    pub fn is_closed(&self) -> bool {
        self.0.is_none()
    }

    /// What has arrived, if anything. It never waits.
    pub fn take<'a>(&mut self, buffer: &'a mut [u8]) -> &'a [u8] {
        let ready = readable([&*self], Duration::ZERO);
        match self.0.as_mut().filter(|_| ready).map(|f| f.read(buffer)) {
            Some(Ok(length @ 1..)) => return &buffer[..length],
            Some(Err(error)) if error.kind() == io::ErrorKind::Interrupted => {}
            Some(_) => self.0 = None,
            None => {}
        }
        &[]
    }
}

fn readable<const N: usize>(pipes: [&Pipe; N], timeout: Duration) -> bool {
    let mut watched = pipes.map(|pipe| libc::pollfd {
        fd: pipe.0.as_ref().map_or(-1, File::as_raw_fd),
        events: libc::POLLIN,
        revents: 0,
    });
    // SAFETY: the pointer and the count are those of one local array.
    unsafe { libc::poll(watched.as_mut_ptr(), N as _, timeout.as_millis() as _) > 0 }
}
