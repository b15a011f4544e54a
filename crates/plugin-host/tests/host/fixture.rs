//! Compiles the test plugins, and makes this test program serve as the host's child.

use std::ffi::{CStr, c_char, c_int};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

use serde_json::Value;
use tacho_plugin_host::{CHILD_ARGUMENT, Failure, Host, Job, Library, Limits, Observer};
use tacho_sdk::{Manifest, Outcome, Series};

/// The test harness owns `main`, so the child is diverted before it.
#[used]
#[unsafe(link_section = ".init_array")]
static DIVERT: extern "C" fn(c_int, *const *const c_char) = {
    extern "C" fn divert(count: c_int, arguments: *const *const c_char) {
        // SAFETY: glibc passes `argc` and `argv` to these functions.
        let first = (count > 1).then(|| unsafe { CStr::from_ptr(*arguments.add(1)) });
        if first.is_some_and(|first| first.to_bytes() == CHILD_ARGUMENT.as_bytes()) {
            tacho_plugin_host::child_main();
        }
    }
    divert
};

pub const LIMITS: Limits = Limits {
    time: Duration::from_secs(60),
    memory_bytes: 256 << 20,
    threads: 2,
    output_bytes: 64 << 20,
};

pub static FAULTY: LazyLock<Plugin> = LazyLock::new(|| Plugin::new(compile("faulty.c", &[])));
pub static VERSION_ONE: LazyLock<Plugin> =
    LazyLock::new(|| Plugin::new(compile("v1/plugin.c", &[])));

pub fn host() -> Host {
    Host::new("/proc/self/exe".into())
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Builds `source`, which is absolute or in `tests/plugins`.
pub fn compile(source: &str, flags: &[&str]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let built = folder.path().join("plugin.so");
    let output = Command::new(if source.ends_with(".cpp") {
        "c++"
    } else {
        "cc"
    })
    .args([
        "-shared", "-fPIC", "-pthread", "-Wall", "-Wextra", "-Werror", "-I",
    ])
    .arg(repository().join("plugins/sdk/include"))
    .arg(repository().join("tests/plugins").join(source))
    .args(flags)
    .args(["-lm", "-o"])
    .arg(&built)
    .output()
    .expect("a C and a C++ compiler are installed");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    std::fs::read(built).unwrap()
}

pub fn beats(count: usize) -> Series {
    Series::from_intervals(vec![800.0; count])
}

pub struct Plugin {
    pub library: Library,
    pub manifest: Manifest,
}

impl Plugin {
    pub fn new(bytes: Vec<u8>) -> Self {
        let library = Library::new(bytes).unwrap();
        let manifest = host().describe(&library).unwrap();
        Self { library, manifest }
    }

    pub fn job<'a>(&'a self, parameters: &'a Value, windows: &'a [Series]) -> Job<'a> {
        Job {
            library: &self.library,
            manifest: &self.manifest,
            parameters,
            windows,
            annotations: &[],
            limits: LIMITS,
            keep_curves: true,
        }
    }

    pub fn run(&self, parameters: Value, windows: &[Series]) -> Result<Vec<Outcome>, Failure> {
        host().run(&self.job(&parameters, windows), &())
    }
}

#[derive(Default)]
pub struct Recorder {
    pub lines: Mutex<Vec<String>>,
    pub fractions: Mutex<Vec<f64>>,
}

impl Observer for Recorder {
    fn progress(&self, fraction: f64) {
        self.fractions.lock().unwrap().push(fraction);
    }

    fn log(&self, line: &str) {
        self.lines.lock().unwrap().push(line.into());
    }
}
