//! The child: it confines itself, and then calls a plugin or a reader. Nothing here runs in a server.

mod callbacks;
mod channel;
mod confine;
mod filter;
mod plugin;
mod reader;
mod signals;
mod windows;

use std::ffi::c_int;
use std::io;
use std::path::PathBuf;

use crate::frame::Tag;
use crate::handover;
use crate::request::{FileAccess, Request, Task};
use plugin::Plugin;
pub use reader::{Assignment, reader_main};

/// The pipe for frames. Standard output and error both lead to the log.
const FRAMES: c_int = 3;
/// The request file, for the loader. A reader's files follow it.
const LIBRARY: c_int = 4;
const LIBRARY_PATH: &str = "/proc/self/fd/4";

/// Serves a plugin's request, and ends the process.
pub fn child_main() -> ! {
    let (request, file) = set_up_or_exit();
    serve(&request, file);
    channel::exit()
}

fn set_up_or_exit() -> (Request, &'static [u8]) {
    set_up().unwrap_or_else(|error| {
        channel::send(Tag::SetupFailed, error.to_string().as_bytes());
        channel::exit()
    })
}

fn set_up() -> io::Result<(Request, &'static [u8])> {
    arrange_descriptors()?;
    receive_as(LIBRARY)?;
    let file = map_request()?;
    let request = Request::read(file)?;
    let files = request.file_access().map_or(0, |access| access.files);
    confine::allow_open_files(files)?;
    (LIBRARY + 1..).take(files).try_for_each(receive_as)?;
    // SAFETY: no Rust value owns the descriptor.
    unsafe { libc::close(libc::STDIN_FILENO) };
    let readable = Vec::from_iter(request.file_access().into_iter().flat_map(handed_files));
    let found = confine::confine(&request, &readable)?;
    channel::send(
        Tag::Confined,
        &[found.seccomp.into(), found.landlock.into()],
    );
    Ok((request, file))
}

fn serve(request: &Request, file: &'static [u8]) {
    if let Task::Probe = request.task {
        return;
    }
    match (Plugin::load(), &request.task) {
        (Err(why), _) => channel::send(Tag::Incompatible, why.as_bytes()),
        (Ok(plugin), Task::Estimate { mode, parameters }) => {
            let windows = windows::Windows::new(request, file);
            plugin.estimate(&windows, *mode, parameters, request.threads);
        }
        (Ok(plugin), _) => plugin.describe(),
    }
}

fn receive_as(descriptor: c_int) -> io::Result<()> {
    match handover::receive()? == descriptor {
        true => Ok(()),
        false => Err(io::Error::other("a descriptor was in use")),
    }
}

/// The paths that open the handed files afresh, even those that have no name.
fn handed_files(access: &FileAccess) -> impl Iterator<Item = PathBuf> {
    let path = |descriptor| format!("/proc/self/fd/{descriptor}").into();
    (LIBRARY + 1..).take(access.files).map(path)
}

/// Leaves descriptors 0 to 3 and no other, whatever the parent let through.
fn arrange_descriptors() -> io::Result<()> {
    // SAFETY: no Rust value owns any of these descriptors, and no other thread runs.
    unsafe {
        checked(libc::dup2(libc::STDOUT_FILENO, FRAMES))?;
        checked(libc::dup2(libc::STDERR_FILENO, libc::STDOUT_FILENO))?;
        if libc::syscall(libc::SYS_close_range, FRAMES + 1, c_int::MAX, 0) == 0 {
            return Ok(());
        }
    }
    // Kernels before 5.9 have no `close_range`.
    let names = std::fs::read_dir("/proc/self/fd")?;
    let open: Vec<c_int> = names
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok())
        .collect();
    for descriptor in open.into_iter().filter(|&open| open > FRAMES) {
        // SAFETY: as above.
        unsafe { libc::close(descriptor) };
    }
    Ok(())
}

/// The request file, read-only: a plugin that writes to its input crashes.
fn map_request() -> io::Result<&'static [u8]> {
    // SAFETY: the file is sealed, so its length and bytes are fixed, and it is never unmapped.
    unsafe {
        let length = libc::lseek(LIBRARY, 0, libc::SEEK_END) as usize;
        libc::lseek(LIBRARY, 0, libc::SEEK_SET);
        let (access, sharing) = (libc::PROT_READ, libc::MAP_PRIVATE);
        match libc::mmap(std::ptr::null_mut(), length, access, sharing, LIBRARY, 0) {
            libc::MAP_FAILED => Err(io::Error::last_os_error()),
            start => Ok(std::slice::from_raw_parts(start.cast(), length)),
        }
    }
}

fn checked(status: c_int) -> io::Result<()> {
    match status {
        -1 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}
