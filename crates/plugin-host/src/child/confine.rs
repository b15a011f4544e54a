//! Everything that the child gives up before it loads a plugin or reads a file.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use landlock::{
    ABI, Access, AccessFs, AccessNet, PathBeneath, PathFd, Ruleset, RulesetAttr,
    RulesetCreatedAttr, Scope, make_bitflags,
};

use super::{checked, filter, signals};
use crate::request::Request;
use crate::role::Role;
use crate::supervisor::Confinement;

const THREAD_STACK: u64 = 8 << 20;
/// The address space that glibc reserves for each of its heaps.
const ARENA: u64 = 64 << 20;
const MAX_ARENAS: u64 = 16;
/// Stands in for the size of this program where `/proc` does not tell.
const PROGRAM: u64 = 512 << 20;
/// A third of an ordinary process's share of a busy core: requests go first, and analyses go on.
const NICENESS: i32 = 5;
/// The descriptors that a child may have, beyond two for each file that it is handed.
const PLUGIN_DESCRIPTORS: u64 = 16;
const READER_DESCRIPTORS: u64 = 2048;
/// CAP_DAC_OVERRIDE and CAP_DAC_READ_SEARCH.
const FILE_CAPABILITIES: u32 = 0b110;

unsafe extern "C" {
    static stdout: *mut libc::FILE;
}

/// Confines this process, which must have one thread, and tries each wall.
pub fn confine(request: &Request, readable: &[PathBuf]) -> io::Result<Confinement> {
    let access = request.file_access();
    let role = access.map_or(Role::Plugin, |_| Role::Reader);
    die_with_parent(request.parent)?;
    for name in &request.system_libraries {
        // SAFETY: these are the system's own libraries. If one is absent, the parent is told.
        let library = unsafe { libloading::Library::new(name.as_str()) };
        let absent = |_| io::Error::other(format!("the plugin needs {name}; install it"));
        std::mem::forget(library.map_err(absent)?);
    }
    // If the machine runs out of memory, the child goes before the server or the database.
    let _ = std::fs::write("/proc/self/oom_score_adj", "1000");
    // A reader is part of a request, and keeps its priority.
    if role == Role::Plugin {
        // SAFETY: the call takes no pointer. If it is refused, the plugin only keeps its priority.
        unsafe { libc::nice(NICENESS) };
    }
    // SAFETY: nothing has used the stream. What a plugin prints then survives its crash.
    unsafe { libc::setvbuf(stdout, std::ptr::null_mut(), libc::_IOLBF, 0) };
    limit_resources(request)?;
    drop_privileges(role)?;
    signals::install()?;

    let denied = |path, code| File::open(path).is_err_and(|e| e.raw_os_error() == Some(code));
    let scratch = access.and_then(|access| access.scratch.as_ref().map(Path::new));
    let landlock = apply_landlock(readable, scratch).is_ok() && denied("/", libc::EACCES);
    let seccomp = filter::apply(role)?;
    let is_filtered = || match role {
        Role::Plugin => denied(signals::PROBE_PATH, signals::REFUSAL),
        Role::Reader => filter::hides_calls(),
    };
    if seccomp && !is_filtered() {
        return Err(io::Error::other("the seccomp filter has no effect"));
    }
    Ok(Confinement { seccomp, landlock })
}

fn die_with_parent(parent: u32) -> io::Result<()> {
    set_option(libc::PR_SET_PDEATHSIG, libc::SIGKILL as _)?;
    // The parent may have died before the signal was asked for.
    if std::os::unix::process::parent_id() != parent {
        return Err(io::Error::other("the parent has gone"));
    }
    Ok(())
}

fn limit_resources(request: &Request) -> io::Result<()> {
    let threads = request.threads as u64;
    let arenas = (threads + 1).min(MAX_ARENAS);
    // SAFETY: the calls take no pointer. Freed memory is kept for the next window.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, arenas as _);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 128 << 20);
    }
    // The limit on data is the one that an honest plugin meets. It does not count memory that was
    // made read-only after use, so the address space is limited too.
    let (mapped, data) = memory_in_use().unwrap_or((PROGRAM, 0));
    let allowed = request.memory_bytes.saturating_add(threads * THREAD_STACK);
    let address_space = allowed.saturating_add(mapped + (arenas + 1) * ARENA);
    let (file_bytes, descriptors) = match request.file_access() {
        Some(access) => (access.scratch_file_bytes, reader_descriptors(access.files)),
        None => (0, PLUGIN_DESCRIPTORS),
    };
    for (resource, soft, grace) in [
        (libc::RLIMIT_DATA, allowed.saturating_add(data), 0),
        (libc::RLIMIT_AS, address_space, 0),
        (libc::RLIMIT_CPU, request.cpu_seconds, 3),
        (libc::RLIMIT_CORE, 0, 0),
        (libc::RLIMIT_FSIZE, file_bytes, 0),
        (libc::RLIMIT_MEMLOCK, 0, 0),
        (libc::RLIMIT_SIGPENDING, 64, 0),
        (libc::RLIMIT_NOFILE, descriptors, 0),
    ] {
        set_limit(resource, soft, grace)?;
    }
    Ok(())
}

/// Makes room for the files that are about to be handed over.
pub fn allow_open_files(count: usize) -> io::Result<()> {
    set_limit(libc::RLIMIT_NOFILE, reader_descriptors(count), 0)
}

fn reader_descriptors(files: usize) -> u64 {
    READER_DESCRIPTORS + 2 * files as u64
}

/// The hard limit, which is never raised, lies `grace` above the soft one.
fn set_limit(resource: libc::__rlimit_resource_t, soft: u64, grace: u64) -> io::Result<()> {
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: the pointer is to a local of the right type.
    checked(unsafe { libc::getrlimit(resource, &mut limit) })?;
    limit.rlim_max = limit.rlim_max.min(soft.saturating_add(grace));
    limit.rlim_cur = limit.rlim_max.min(soft);
    // SAFETY: as above.
    checked(unsafe { libc::setrlimit(resource, &limit) })
}

/// The bytes of address space, and of data, that this process has.
fn memory_in_use() -> Option<(u64, u64)> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let field = |name: &str| {
        let line = status.lines().find_map(|line| line.strip_prefix(name))?;
        Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
    };
    Some((field("VmSize:")?, field("VmData:")?))
}

fn drop_privileges(role: Role) -> io::Result<()> {
    const CAPABILITY_VERSION_3: u32 = 0x2008_0522;
    let (mut header, mut held) = ([CAPABILITY_VERSION_3, 0], [0u32; 6]);
    // Root may hand a reader another user's file, which the reader must be able to open again.
    if role == Role::Reader {
        // SAFETY: as for capset below.
        unsafe { libc::syscall(libc::SYS_capget, header.as_mut_ptr(), held.as_mut_ptr()) };
    }
    let kept = held[0] & FILE_CAPABILITIES;
    let kept = [kept, kept, 0, 0, 0, 0];
    // SAFETY: the arrays have the layout of capset(2)'s header and its two sets of three masks.
    // The call may be filtered in a container; seccomp leaves a capability nothing to act on.
    unsafe { libc::syscall(libc::SYS_capset, header.as_mut_ptr(), kept.as_ptr()) };
    // A core dump would put the recording on disk, and one sent to a pipe ignores RLIMIT_CORE.
    set_option(libc::PR_SET_DUMPABLE, 0)?;
    set_option(libc::PR_SET_NO_NEW_PRIVS, 1)
}

fn set_option(option: libc::c_int, value: libc::c_ulong) -> io::Result<()> {
    // SAFETY: the options used here take an integer, and no pointer.
    checked(unsafe { libc::prctl(option, value, 0u64, 0u64, 0u64) })
}

/// Denies all that this kernel's Landlock knows how to deny, but for reading some files, and keeping
/// plain files in one folder.
fn apply_landlock(
    readable: &[PathBuf],
    scratch: Option<&Path>,
) -> Result<(), Box<dyn std::error::Error>> {
    let abi = ABI::V6;
    let mut rules = Ruleset::default()
        .handle_access(AccessFs::from_all(abi))?
        .handle_access(AccessNet::from_all(abi))?
        .scope(Scope::from_all(abi))?
        .create()?;
    for file in readable {
        rules = rules.add_rule(PathBeneath::new(PathFd::new(file)?, AccessFs::ReadFile))?;
    }
    if let Some(folder) = scratch {
        let keeping = make_bitflags!(AccessFs::{
            ReadFile | WriteFile | Truncate | MakeReg | RemoveFile | ReadDir | MakeDir | RemoveDir
        });
        rules = rules.add_rule(PathBeneath::new(PathFd::new(folder)?, keeping))?;
    }
    rules.restrict_self()?;
    Ok(())
}
