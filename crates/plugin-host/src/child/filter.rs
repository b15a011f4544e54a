//! The seccomp allow-list: computing, memory, threads, clocks and the descriptors already open.
//!
//! For a plugin, no call that takes a path is on it. A reader has a few, which Landlock keeps to its
//! files. Every other call raises SIGSYS, which `signals` handles.

use std::collections::BTreeMap;
use std::ffi::{c_int, c_long};
use std::io;

use seccompiler::SeccompCmpOp::{Eq, Lt, MaskedEq, Ne};
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule,
};

use crate::role::Role;

const ALLOWED: &[c_long] = &[
    libc::SYS_brk,
    libc::SYS_clock_getres,
    libc::SYS_clock_gettime,
    libc::SYS_clock_nanosleep,
    libc::SYS_close,
    libc::SYS_exit,
    libc::SYS_exit_group,
    libc::SYS_fstat,
    libc::SYS_getcpu,
    libc::SYS_getegid,
    libc::SYS_geteuid,
    libc::SYS_getgid,
    libc::SYS_getpid,
    libc::SYS_getrandom,
    libc::SYS_getrusage,
    libc::SYS_gettid,
    libc::SYS_gettimeofday,
    libc::SYS_getuid,
    libc::SYS_lseek,
    libc::SYS_mmap,
    libc::SYS_mprotect,
    libc::SYS_mremap,
    libc::SYS_munmap,
    libc::SYS_nanosleep,
    libc::SYS_ppoll,
    libc::SYS_pread64,
    libc::SYS_read,
    libc::SYS_restart_syscall,
    libc::SYS_rseq,
    libc::SYS_rt_sigprocmask,
    libc::SYS_rt_sigreturn,
    libc::SYS_sched_getaffinity,
    libc::SYS_sched_yield,
    libc::SYS_set_robust_list,
    libc::SYS_sigaltstack,
    // glibc's qsort asks how much memory the machine has.
    libc::SYS_sysinfo,
    libc::SYS_times,
    libc::SYS_write,
    libc::SYS_writev,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_pause,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_poll,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_time,
];

/// What a reader needs to open its files, and to make and remove temporary ones.
const FOR_FILES: &[c_long] = &[
    libc::SYS_ftruncate,
    libc::SYS_getdents64,
    libc::SYS_mkdirat,
    libc::SYS_newfstatat,
    libc::SYS_openat,
    libc::SYS_pwrite64,
    libc::SYS_readv,
    libc::SYS_unlinkat,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_lstat,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_mkdir,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_open,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_rmdir,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_stat,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_unlink,
];

/// The commands of `fcntl` that a reader may use. Others set locks, or have signals sent.
const FILE_COMMANDS: [c_int; 4] = [
    libc::F_DUPFD_CLOEXEC,
    libc::F_GETFD,
    libc::F_GETFL,
    libc::F_SETFD,
];

/// Runtimes try these and can do without, so they fail with ENOSYS. A filter cannot read the
/// flags of `clone3`; glibc falls back to `clone`.
const ABSENT: &[c_long] = &[
    libc::SYS_clone3,
    libc::SYS_copy_file_range,
    libc::SYS_fcntl,
    libc::SYS_getcwd,
    libc::SYS_ioctl,
    libc::SYS_mbind,
    libc::SYS_membarrier,
    libc::SYS_sched_setaffinity,
    libc::SYS_sendfile,
    libc::SYS_splice,
    libc::SYS_statx,
    libc::SYS_uname,
];

/// From here on, advice either poisons pages or is too new to be needed.
const FIRST_UNUSUAL_ADVICE: c_int = libc::MADV_HWPOISON;

/// A call's rules: one must match. With none, every use matches.
type Rules = BTreeMap<c_long, Vec<SeccompRule>>;

/// Installs the filters. False means that this kernel has no seccomp to offer.
pub fn apply(role: Role) -> io::Result<bool> {
    for program in programs(role).map_err(io::Error::other)? {
        match seccompiler::apply_filter(&program) {
            Ok(()) => {}
            Err(seccompiler::Error::Seccomp(error)) if is_unsupported(&error) => return Ok(false),
            Err(error) => return Err(io::Error::other(error)),
        }
    }
    Ok(true)
}

/// Whether a call that every kernel has is answered as [`ABSENT`].
pub fn hides_calls() -> bool {
    // SAFETY: the kernel refuses the null pointer, if the call reaches it.
    unsafe { libc::syscall(libc::SYS_uname, 0) };
    io::Error::last_os_error().raw_os_error() == Some(libc::ENOSYS)
}

fn is_unsupported(error: &io::Error) -> bool {
    matches!(
        error.raw_os_error(),
        Some(libc::ENOSYS | libc::EINVAL | libc::EPERM)
    )
}

/// The kernel runs both, and takes the stricter answer.
fn programs(role: Role) -> Result<[BpfProgram; 2], BackendError> {
    let always = |calls: &[c_long]| -> Rules { calls.iter().map(|&c| (c, Vec::new())).collect() };
    let mut absent = always(ABSENT);
    let unusual = rule([(2, SeccompCmpOp::Ge, FIRST_UNUSUAL_ADVICE)])?;
    absent.insert(libc::SYS_madvise, vec![unusual]);

    let mut allowed = always(&[ALLOWED, ABSENT, &[libc::SYS_madvise]].concat());
    allowed.extend(conditional()?);
    if role == Role::Reader {
        allowed.extend(always(FOR_FILES));
        let other_command = rule(FILE_COMMANDS.map(|command| (1, Ne, command)))?;
        absent.insert(libc::SYS_fcntl, vec![other_command]);
    }

    let arch = std::env::consts::ARCH.try_into()?;
    let enosys = SeccompAction::Errno(libc::ENOSYS as u32);
    Ok([
        SeccompFilter::new(absent, SeccompAction::Allow, enosys, arch)?.try_into()?,
        SeccompFilter::new(allowed, SeccompAction::Trap, SeccompAction::Allow, arch)?.try_into()?,
    ])
}

fn conditional() -> Result<Rules, BackendError> {
    let thread_flags = libc::CLONE_VM
        | libc::CLONE_FS
        | libc::CLONE_FILES
        | libc::CLONE_SIGHAND
        | libc::CLONE_SYSVSEM
        | libc::CLONE_SETTLS
        | libc::CLONE_PARENT_SETTID
        | libc::CLONE_CHILD_SETTID
        | libc::CLONE_CHILD_CLEARTID;
    let new_thread = rule([(0, masked(!thread_flags), libc::CLONE_THREAD)])?;

    // Priority inheritance is left out: it reaches other processes.
    let futex = masked(!(libc::FUTEX_PRIVATE_FLAG | libc::FUTEX_CLOCK_REALTIME));
    let waiting_and_waking = [
        rule([(1, futex.clone(), libc::FUTEX_WAIT)])?,
        rule([(1, futex.clone(), libc::FUTEX_WAKE)])?,
        rule([(1, futex.clone(), libc::FUTEX_WAIT_BITSET)])?,
        rule([(1, futex, libc::FUTEX_WAKE_BITSET)])?,
    ];

    // SIGILL to SIGFPE, which holds SIGABRT, and SIGSEGV: none can pass for a kill from outside.
    let own = (0, Eq, std::process::id() as c_int);
    let crash_signals = [
        rule([
            own.clone(),
            (2, SeccompCmpOp::Ge, libc::SIGILL),
            (2, Lt, libc::SIGKILL),
        ])?,
        rule([own, (2, Eq, libc::SIGSEGV)])?,
    ];

    let no_new_limit = SeccompCondition::new(2, SeccompCmpArgLen::Qword, Eq, 0)?;
    let read_limit = SeccompRule::new(vec![condition((0, Eq, 0))?, no_new_limit])?;
    let thread_names = [
        rule([(0, Eq, libc::PR_SET_NAME)])?,
        rule([(0, Eq, libc::PR_GET_NAME)])?,
    ];
    Ok(Rules::from([
        (libc::SYS_clone, vec![new_thread]),
        (libc::SYS_futex, waiting_and_waking.into()),
        (libc::SYS_prctl, thread_names.into()),
        (libc::SYS_prlimit64, vec![read_limit]),
        (libc::SYS_rt_sigaction, vec![rule([(0, Ne, libc::SIGSYS)])?]),
        (libc::SYS_tgkill, crash_signals.into()),
    ]))
}

/// An argument's index, a comparison, and the `int` to compare it with.
type Test = (u8, SeccompCmpOp, c_int);

fn masked(bits: c_int) -> SeccompCmpOp {
    MaskedEq((bits as u32).into())
}

fn condition((argument, comparison, value): Test) -> Result<SeccompCondition, BackendError> {
    SeccompCondition::new(
        argument,
        SeccompCmpArgLen::Dword,
        comparison,
        (value as u32).into(),
    )
}

fn rule<const N: usize>(tests: [Test; N]) -> Result<SeccompRule, BackendError> {
    SeccompRule::new(tests.into_iter().map(condition).collect::<Result<_, _>>()?)
}
