//! A private Postgres cluster in the data folder, reached by a unix socket alone.
//!
//! Whichever Tacho process holds `postgres.lock` runs the cluster and restarts it when it dies.
//! The others use it, and a server or worker takes over when the lock comes free.
//!
//! Postgres is given its folder as `/proc/self/fd/N`. That path is short enough for a socket however
//! deep the data folder lies, and works for an unprivileged user who may not enter the folders above.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use sqlx::postgres::PgConnectOptions;

use crate::programs::{self, Programs};
use crate::settings::DatabaseSettings;

const ROLE: &str = "tacho";
const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// What kind of process uses the database.
#[derive(Clone, Copy, PartialEq)]
pub enum ProcessKind {
    /// A server or worker, which creates the cluster if there is none.
    Service,
    /// A command that ends in a moment, and needs the cluster to exist.
    Command,
}

pub struct Cluster {
    folder: File,
    fault: Arc<OnceLock<String>>,
    supervisor: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Cluster {
    pub fn join(settings: &DatabaseSettings, process: ProcessKind) -> Result<Self> {
        let folder = settings.data_dir.join("postgres");
        let bin_dir = settings.bin_dir.as_deref();
        if process == ProcessKind::Service {
            create(&settings.data_dir, bin_dir)?;
        }
        let version = fs::read_to_string(folder.join("PG_VERSION")).with_context(|| {
            format!(
                "cannot read a database in {}; start `tacho serve` first, and give the same \
                 --data-dir or DATABASE_URL here, as the same user",
                settings.data_dir.display()
            )
        })?;
        let major = programs::major_of(&version)
            .with_context(|| format!("{} has a damaged file PG_VERSION", folder.display()))?;
        let supervisor = Supervisor {
            programs: Programs::find(bin_dir, Some(major))?,
            data_dir: settings.data_dir.clone(),
            fault: Arc::default(),
        };
        let fault = supervisor.fault.clone();
        let (stop, stopped) = mpsc::channel();
        let thread = std::thread::spawn(move || supervisor.run(&stopped, process));
        Ok(Self {
            folder: File::open(folder)?,
            fault,
            supervisor: Some((stop, thread)),
        })
    }

    pub fn connect_options(&self) -> PgConnectOptions {
        PgConnectOptions::new_without_pgpass()
            .socket(self.socket_folder())
            .port(5432)
            .ssl_mode(sqlx::postgres::PgSslMode::Disable)
            .username(ROLE)
            .database("postgres")
    }

    /// [`Self::connect_options`] as a connection string, for Postgres's client programs.
    pub fn connection_string(&self) -> String {
        format!(
            "host={} port=5432 user={ROLE} dbname=postgres",
            self.socket_folder()
        )
    }

    fn socket_folder(&self) -> String {
        format!(
            "/proc/{}/fd/{}",
            std::process::id(),
            self.folder.as_raw_fd()
        )
    }

    /// Why Postgres keeps failing to start, if it does.
    pub fn fault(&self) -> Option<&str> {
        self.fault.get().map(String::as_str)
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.supervisor.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

/// Runs `initdb` in a folder beside the final one, so that an interrupted run leaves no half cluster.
fn create(data_dir: &Path, bin_dir: Option<&Path>) -> Result<()> {
    let creation_lock = File::open(data_dir)?;
    creation_lock.lock()?;
    if data_dir.join("postgres").exists() {
        return Ok(());
    }
    let programs = Programs::find(bin_dir, None)?;
    tracing::info!(folder = %data_dir.display(), "creating a private Postgres cluster");
    let fresh = data_dir.join("postgres.new");
    if fresh.exists() {
        fs::remove_dir_all(&fresh)?;
    }
    DirBuilder::new().mode(0o700).create(&fresh)?;
    if is_root() {
        let (user, group) = unprivileged_account()?;
        std::os::unix::fs::chown(&fresh, Some(user), Some(group))?;
    }
    let folder = File::open(&fresh)?;
    let mut initdb = programs.command("initdb");
    initdb.args([
        "--username",
        ROLE,
        "--encoding=UTF8",
        "--locale=C",
        "--data-checksums",
    ]);
    initdb.args(["--auth-local=trust", "--auth-host=reject"]);
    let output = run_as_owner(&mut initdb, &folder)?
        .output()
        .context("cannot run initdb")?;
    ensure!(
        output.status.success(),
        "initdb failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    fs::rename(&fresh, data_dir.join("postgres"))?;
    Ok(creation_lock.sync_all()?)
}

struct Supervisor {
    programs: Programs,
    data_dir: PathBuf,
    fault: Arc<OnceLock<String>>,
}

impl Supervisor {
    fn run(&self, stop: &Receiver<()>, process: ProcessKind) {
        let stopping = |wait| stop.recv_timeout(wait) != Err(RecvTimeoutError::Timeout);
        // A command waits a second before it tries the lock, so that a server which is starting
        // gets the lock first. A command would stop the cluster again when it ends.
        if process == ProcessKind::Command && stopping(Duration::from_secs(1)) {
            return;
        }
        let mut quick_exits = 0;
        loop {
            let started = Instant::now();
            match self.start() {
                Ok(None) => {}
                Ok(Some((mut postgres, _lock))) => {
                    while let Ok(None) = postgres.try_wait() {
                        if stopping(POLL_INTERVAL) {
                            return shut_down(postgres);
                        }
                    }
                    let log = self.end_of_log();
                    tracing::warn!(log, "the private Postgres ended; starting it again");
                    let quick = started.elapsed() < Duration::from_secs(2);
                    quick_exits = if quick { quick_exits + 1 } else { 0 };
                    if quick_exits == 10 {
                        let _ = self.fault.set(log);
                    }
                }
                Err(error) => drop(self.fault.set(format!("{error:#}"))),
            }
            if stopping(5 * POLL_INTERVAL) {
                return;
            }
        }
    }

    /// Starts Postgres, unless another process is running it.
    fn start(&self) -> Result<Option<(Child, File)>> {
        let lock = self.append_to("postgres.lock")?;
        if lock.try_lock().is_err() {
            return Ok(None);
        }
        let path = self.data_dir.join("postgres");
        if !clear_stale_locks(&path) {
            return Ok(None);
        }
        let folder = File::open(path)?;
        let log = self.append_to("postgres.log")?;
        let mut postgres = self.programs.command("postgres");
        postgres.args([
            "-c",
            "listen_addresses=",
            "-c",
            "port=5432",
            "-k",
            &inherited_path(&folder),
        ]);
        // An error's detail can quote a row, and so a patient's identity.
        postgres.args([
            "-c",
            "log_error_verbosity=terse",
            "-c",
            "log_min_error_statement=panic",
        ]);
        postgres.args([
            "-c",
            "log_checkpoints=off",
            "-c",
            "jit=off",
            "-c",
            "max_connections=200",
        ]);
        postgres.stdout(log.try_clone()?).stderr(log);
        let child = run_as_owner(&mut postgres, &folder)?
            .spawn()
            .context("cannot run postgres")?;
        Ok(Some((child, lock)))
    }

    fn append_to(&self, name: &str) -> std::io::Result<File> {
        OpenOptions::new()
            .create(true)
            .append(true)
            .mode(0o600)
            .open(self.data_dir.join(name))
    }

    fn end_of_log(&self) -> String {
        let log = fs::read(self.data_dir.join("postgres.log")).unwrap_or_default();
        let log = String::from_utf8_lossy(&log);
        let lines: Vec<&str> = log.lines().collect();
        lines[lines.len().saturating_sub(3)..].join("; ")
    }
}

/// Clears the lock files that a dead Postgres left in `folder`. Returns false, and clears nothing,
/// while an earlier Postgres still runs there.
///
/// Postgres refuses to start if any process has the id in `postmaster.pid`, even a zombie, or an
/// unrelated process after a reboot. A running Postgres is recognised here by having `folder` as
/// its working directory.
fn clear_stale_locks(folder: &Path) -> bool {
    let identity = |path: &Path| {
        fs::metadata(path)
            .map(|found| (found.dev(), found.ino()))
            .ok()
    };
    let mut processes = fs::read_dir("/proc").into_iter().flatten().flatten();
    let in_use = processes.any(|process| {
        fs::read(process.path().join("comm")).is_ok_and(|name| name.starts_with(b"post"))
            && identity(&process.path().join("cwd")) == identity(folder)
    });
    if in_use {
        return false;
    }
    let pid_file = folder.join("postmaster.pid");
    let recorded = fs::read_to_string(&pid_file).unwrap_or_default();
    // Only the process id is replaced, by one that no process has. Postgres needs the rest of the
    // file to check that nothing is still attached to the old shared memory.
    let _ = match recorded.split_once('\n') {
        Some((_, rest)) => fs::write(&pid_file, format!("{}\n{rest}", i32::MAX)),
        // A crash or a full disk can leave the file empty, and Postgres would then never start.
        None => fs::remove_file(&pid_file),
    };
    let _ = fs::remove_file(folder.join(".s.PGSQL.5432.lock"));
    true
}

fn shut_down(mut postgres: Child) {
    // SAFETY: `kill` touches no memory, and the id is of a child that has not been waited for.
    unsafe { libc::kill(postgres.id() as libc::pid_t, libc::SIGINT) };
    let _ = postgres.wait();
}

fn inherited_path(folder: &File) -> String {
    format!("/proc/self/fd/{}", folder.as_raw_fd())
}

/// Makes `command` work on `folder` as the folder's owner, and shut down when this thread ends.
fn run_as_owner<'a>(command: &'a mut Command, folder: &File) -> Result<&'a mut Command> {
    command
        .env_clear()
        .env("PGDATA", inherited_path(folder))
        .env("PATH", "/usr/bin:/bin");
    // Postgres gets its own process group, so that Ctrl-C does not stop it before the server has
    // finished its work.
    command
        .current_dir("/")
        .stdin(Stdio::null())
        .process_group(0);
    if is_root() {
        let owner = folder.metadata()?;
        command.uid(owner.uid()).gid(owner.gid());
    }
    let descriptor = folder.as_raw_fd();
    let prepare = move || {
        // SAFETY: both calls take plain integers.
        let failed = unsafe {
            libc::fcntl(descriptor, libc::F_SETFD, 0) < 0
                || libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGINT as libc::c_ulong) < 0
        };
        if failed {
            Err(std::io::Error::last_os_error())
        } else {
            Ok(())
        }
    };
    // SAFETY: between fork and exec the closure only makes system calls, and allocates nothing.
    Ok(unsafe { command.pre_exec(prepare) })
}

fn is_root() -> bool {
    // SAFETY: `geteuid` takes no arguments and cannot fail.
    unsafe { libc::geteuid() == 0 }
}

/// The user and group ids to run Postgres as when Tacho is root, since Postgres refuses to run as
/// root.
fn unprivileged_account() -> Result<(u32, u32)> {
    let accounts = fs::read_to_string("/etc/passwd")?;
    let account = |name: &str| {
        let line = accounts
            .lines()
            .find(|line| line.split(':').next() == Some(name))?;
        let mut ids = line.split(':').skip(2).map(str::parse);
        Some((ids.next()?.ok()?, ids.next()?.ok()?))
    };
    ["tacho", "postgres", "nobody"]
        .into_iter()
        .find_map(account)
        .context("Postgres cannot run as root, and there is no user tacho, postgres or nobody")
}
