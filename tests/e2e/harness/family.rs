//! The processes that descend from one that a test started.

use std::fs;

use super::Process;

/// One process. Its start tells it from a later one that got the same id.
#[derive(Debug, Clone, PartialEq)]
pub struct Descendant {
    pid: u32,
    start: String,
    /// The process that the test started is its parent.
    direct: bool,
    command: String,
}

/// The fields of `/proc/PID/stat` that follow the name.
fn stat(pid: u32) -> Option<Vec<String>> {
    let stat = fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    let fields = stat.rsplit_once(") ")?.1.split(' ');
    Some(fields.map(String::from).collect())
}

/// The parent and the start of a process that has not ended.
fn living(pid: u32) -> Option<(u32, String)> {
    let fields = stat(pid)?;
    Some((fields[1].parse().ok()?, fields[19].clone())).filter(|_| fields[0] != "Z")
}

fn niceness(pid: u32) -> Option<i32> {
    stat(pid)?[16].parse().ok()
}

impl Process {
    pub fn niceness(&self) -> i32 {
        niceness(self.pid()).unwrap()
    }

    pub fn descendants(&self) -> Vec<Descendant> {
        let entries = fs::read_dir("/proc").unwrap().flatten();
        let pids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        let all: Vec<_> = pids.filter_map(|pid| Some((pid, living(pid)?))).collect();
        let (mut found, mut parents) = (Vec::new(), vec![self.pid()]);
        while let Some(parent) = parents.pop() {
            for (pid, (_, start)) in all.iter().filter(|(_, (of, _))| *of == parent) {
                parents.push(*pid);
                found.push(Descendant {
                    pid: *pid,
                    start: start.clone(),
                    direct: parent == self.pid(),
                    command: fs::read_to_string(format!("/proc/{pid}/cmdline")).unwrap_or_default(),
                });
            }
        }
        found
    }
}

impl Descendant {
    pub fn is_plugin(&self) -> bool {
        self.command.contains(tacho_plugin_host::CHILD_ARGUMENT)
    }

    pub fn is_reader(&self) -> bool {
        self.command.contains(tacho_reader_host::READER_ARGUMENT)
    }

    pub fn status(&self) -> String {
        fs::read_to_string(format!("/proc/{}/status", self.pid)).unwrap()
    }

    /// The main process of a private cluster.
    pub fn is_postgres(&self) -> bool {
        self.direct && self.command.contains("listen_addresses")
    }

    pub fn niceness(&self) -> Option<i32> {
        niceness(self.pid)
    }

    pub fn lives(&self) -> bool {
        living(self.pid).is_some_and(|(_, start)| start == self.start)
    }

    /// `kill -9`. False if it had ended already.
    pub fn kill(&self) -> bool {
        self.signal(libc::SIGKILL)
    }

    pub fn signal(&self, signal: i32) -> bool {
        // SAFETY: `kill` touches no memory.
        self.lives() && unsafe { libc::kill(self.pid as libc::pid_t, signal) } == 0
    }
}
