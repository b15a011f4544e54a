//! Passes open files to a child, through the socket that is its standard input.

use std::ffi::c_int;
use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::net::UnixStream;

/// A control message with one descriptor, laid out as `CMSG_SPACE` and `CMSG_DATA` do.
#[repr(C)]
struct Control {
    header: libc::cmsghdr,
    descriptor: c_int,
}

const CONTROL_LENGTH: usize = size_of::<libc::cmsghdr>() + size_of::<c_int>();

pub fn send(socket: &UnixStream, file: &File) -> io::Result<()> {
    let (flags, descriptor) = (libc::MSG_NOSIGNAL, file.as_raw_fd());
    // SAFETY: `transfer` gives a message whose pointers are valid during the call.
    let call = |message: &mut _| unsafe { libc::sendmsg(socket.as_raw_fd(), message, flags) };
    transfer(descriptor, call).map(drop)
}

/// The next file, which gets the lowest free descriptor.
pub fn receive() -> io::Result<RawFd> {
    // SAFETY: as above.
    let call = |message: &mut _| unsafe { libc::recvmsg(libc::STDIN_FILENO, message, 0) };
    match transfer(-1, call)? {
        -1 => Err(io::Error::other("a file did not arrive")),
        descriptor => Ok(descriptor),
    }
}

/// Makes `call` with a message of one byte and one descriptor, and gives the descriptor after it.
fn transfer(descriptor: RawFd, call: impl Fn(&mut libc::msghdr) -> isize) -> io::Result<RawFd> {
    let mut byte = 0_u8;
    let mut body = libc::iovec {
        iov_base: (&raw mut byte).cast(),
        iov_len: 1,
    };
    let mut control = Control {
        header: libc::cmsghdr {
            cmsg_len: CONTROL_LENGTH,
            cmsg_level: libc::SOL_SOCKET,
            cmsg_type: libc::SCM_RIGHTS,
        },
        descriptor,
    };
    // SAFETY: the struct is integers and pointers, for which zero is a value.
    let mut message: libc::msghdr = unsafe { std::mem::zeroed() };
    (message.msg_iov, message.msg_iovlen) = (&raw mut body, 1);
    (message.msg_control, message.msg_controllen) =
        ((&raw mut control).cast(), size_of::<Control>());
    while call(&mut message) == -1 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(control.descriptor)
}
