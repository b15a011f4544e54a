//! The real child, and children with the same walls that misbehave.

use std::ffi::{CStr, c_char, c_int};
use std::hint::black_box;
use std::io::{self, ErrorKind, Write};
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, process};

use serde_json::{Value, json};
use tacho_beats::Beats;
use tacho_plugin_host::{Assignment, Host};
use tacho_reader_host::{Error, READER_ARGUMENT, ReadLimits, Readers};
use tacho_recording::{Channel, InputFile, ReadError, ReadOptions, Recording, SignalSink};
use tempfile::TempDir;

/// The test harness owns `main`, so the child is diverted before it. Started through a link named
/// `faulty`, it does what its file's name says.
#[used]
#[unsafe(link_section = ".init_array")]
static DIVERT: extern "C" fn(c_int, *const *const c_char) = {
    extern "C" fn divert(count: c_int, arguments: *const *const c_char) {
        // SAFETY: glibc passes `argc` and `argv` to these functions.
        let argument = |place| unsafe { CStr::from_ptr(*arguments.add(place)) }.to_bytes();
        if count > 1 && argument(1) == READER_ARGUMENT.as_bytes() {
            if argument(0).ends_with(b"/faulty") {
                tacho_plugin_host::reader_main(misbehave);
            }
            tacho_reader_host::child_main();
        }
    }
    divert
};

fn misbehave(given: Assignment) {
    let send = |message: Value, bulk: &[u8]| {
        let json = message.to_string();
        (given.send)(&[&json.len().to_ne_bytes(), json.as_bytes(), bulk].concat());
    };
    let answer = |notes: String, change: fn(&mut Beats)| {
        let mut beats = Beats::from_intervals(vec![800.0; 5]);
        change(&mut beats);
        let recording = Recording {
            format: notes,
            ..Recording::default()
        };
        let bulk = postcard::to_allocvec(&beats).unwrap();
        send(json!({"Done": {"Ok": recording}}), &bulk);
    };
    let lead = json!({"Leads": [{"label": "II", "rate_hz": 250, "samples": 9}]});
    let scratch = given.scratch.as_ref().unwrap();
    fs::write(scratch.join("left"), "behind").unwrap();
    let target = fs::read_to_string(&given.files[0]).unwrap();
    match given.task["names"][0].as_str().unwrap() {
        "panic" => panic!("Syntheticson"),
        "abort" => process::abort(),
        "recursion" => drop(recurse(0)),
        "memory" => drop(black_box(vec![1_u8; 1 << 30])),
        "loop" => loop {
            std::hint::spin_loop();
        },
        "log" => while io::stderr().write_all(&[b'x'; 4096]).is_ok() {},
        "large" => (given.send)(&vec![0; 129 << 20]),
        "silence" => {}
        "garbage" => (given.send)(b"Syntheticson"),
        "nan" => answer(target, |beats| beats.intervals_ms[2] = f64::NAN),
        "order" => answer(target, |beats| beats.times_s.reverse()),
        "lengths" => answer(target, |beats| beats.ends.clear()),
        "lead" => [lead, json!({"Samples": 1})]
            .into_iter()
            .for_each(|it| send(it, &[0; 4])),
        "big file" => {
            let file = fs::File::create(scratch.join("big")).unwrap();
            file.set_len(1 << 40).unwrap();
        }
        "disk" => send(
            json!({"Done": {"Err": ReadError::from(io::Error::from_raw_os_error(28))}}),
            &[],
        ),
        "socket" => drop(TcpStream::connect(target)),
        "program" => drop(process::Command::new("/bin/true").status()),
        "files" => {
            let other = Path::new(&target);
            let tries = [
                fs::read(other).map(drop),
                fs::write(other, "").map(drop),
                fs::remove_file(other),
                fs::read_dir(other.parent().unwrap()).map(drop),
                fs::write(scratch.join("../new"), ""),
                fs::write(&given.files[0], ""),
            ];
            let is_open = |number: &u32| fs::metadata(format!("/proc/self/fd/{number}")).is_ok();
            let found = json!({
                "denied": tries.map(|it| it.is_err_and(|it| it.kind() == ErrorKind::PermissionDenied)),
                "descriptors": Vec::from_iter((0..1024).filter(is_open)),
                "variables": std::env::vars_os().count(),
            });
            answer(found.to_string(), |_| {});
        }
        other => unreachable!("{other}"),
    }
}

fn recurse(depth: u64) -> [u64; 64] {
    match black_box(depth) {
        u64::MAX => [0; 64],
        _ => black_box(recurse(depth + 1)).map(|value| value + 1),
    }
}

#[derive(Default, PartialEq)]
struct Samples(Vec<(Channel, Vec<u32>)>);

impl SignalSink for Samples {
    fn begin(&mut self, channels: &[Channel]) -> io::Result<()> {
        self.0 = channels.iter().map(|it| (it.clone(), Vec::new())).collect();
        Ok(())
    }

    fn write(&mut self, lead: usize, millivolts: &[f32]) -> io::Result<()> {
        self.0[lead]
            .1
            .extend(millivolts.iter().map(|it| it.to_bits()));
        Ok(())
    }
}

fn readers(program: impl Into<PathBuf>, scratch: &Path, seconds: u64) -> Readers {
    let limits = ReadLimits {
        time: Duration::from_secs(seconds),
        memory_bytes: 512 << 20,
    };
    Readers::new(Host::new(program.into()), scratch.into(), limits)
}

fn input(path: PathBuf) -> InputFile {
    let name = path.file_name().unwrap().to_string_lossy().into_owned();
    InputFile { name, path }
}

/// Reads a file that holds `target`, in a child that commits `fault`, which must leave no scratch.
fn commit(fault: &str, target: &str) -> Result<Recording, Error> {
    let (folder, scratch) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let (program, file) = (folder.path().join("faulty"), folder.path().join(fault));
    symlink(std::env::current_exe().unwrap(), &program).unwrap();
    fs::write(&file, target).unwrap();
    let readers = readers(
        program,
        scratch.path(),
        if fault == "loop" { 2 } else { 120 },
    );
    let options = ReadOptions::default();
    let outcome = readers.read_with_signal(&[input(file)], &options, &mut Samples::default());
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0, "{fault}");
    outcome
}

#[test]
fn each_fault_of_a_reader_is_that_files_and_is_named() {
    for (fault, cause) in [
        ("panic", "a panic at crates/reader-host/tests/children.rs:"),
        ("abort", "aborted"),
        ("recursion", "stack overflow"),
        ("memory", "more than its 512 MiB of memory"),
        ("loop", "time limit of 2 s"),
        ("log", "printed more than 8 MiB"),
        ("large", "larger than the limit of 128 MiB"),
        ("silence", "ended without a result"),
        ("garbage", "a malformed message"),
        ("nan", "not finite"),
        ("order", "out of order"),
        ("lengths", "unequal lengths"),
        ("lead", "out of turn"),
        ("big file", "too large a file"),
    ] {
        let error = commit(fault, "").unwrap_err();
        let text = error.to_string();
        assert!(matches!(error, Error::Failed { .. }), "{fault}: {text}");
        assert!(
            text.contains(cause) && !text.contains("Syntheticson"),
            "{fault}: {text}"
        );
    }
}

#[test]
fn a_full_disk_and_a_child_that_cannot_start_are_the_machines_faults() {
    let full = commit("disk", "");
    assert!(matches!(full, Err(Error::Machine(it)) if it.kind() == ErrorKind::StorageFull));
    let scratch = TempDir::new().unwrap();
    for program in ["/nonexistent", "/bin/true"] {
        let readers = readers(program, scratch.path(), 120);
        let outcome = readers.read(&[input("Cargo.toml".into())], &ReadOptions::default());
        assert!(matches!(outcome, Err(Error::Machine(_))), "{outcome:?}");
    }
}

#[test]
fn a_reader_reaches_no_other_file_no_socket_and_no_program() {
    let probe = commit("program", "").unwrap_err().to_string();
    assert!(probe.contains("the sandbox stopped the reader"), "{probe}");

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let refusal = commit("socket", &listener.local_addr().unwrap().to_string()).unwrap_err();
    assert!(
        refusal.to_string().contains("open a network socket"),
        "{refusal}"
    );
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err());

    let folder = TempDir::new().unwrap();
    let other = folder.path().join("other");
    fs::write(&other, "kept").unwrap();
    let found = commit("files", other.to_str().unwrap()).unwrap().format;
    let found: Value = serde_json::from_str(&found).unwrap();
    // The log twice, the frames, the request and the one file.
    assert_eq!(found["descriptors"], json!([1, 2, 3, 4, 5]));
    assert_eq!(found["variables"], 0);
    // SAFETY: with these arguments the call only gives Landlock's version.
    if unsafe { libc::syscall(libc::SYS_landlock_create_ruleset, 0, 0, 1) } < 1 {
        return eprintln!("skipped the files: this kernel has no Landlock");
    }
    assert_eq!(found["denied"], json!(vec![true; 6]));
    assert_eq!(fs::read_to_string(other).unwrap(), "kept");
}

/// Every record in the folder gives in a child what it gives in this process. Returns their number.
fn compare(folder: &Path) -> usize {
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files = Vec::from_iter(paths.filter(|path| path.is_file()).map(input));
    let scratch = TempDir::new().unwrap();
    let (readers, options) = (
        readers("/proc/self/exe", scratch.path(), 600),
        ReadOptions::default(),
    );
    let groups = readers.group(&files).unwrap();
    let here = tacho_recording::group(files.clone());
    assert_eq!(groups.len(), here.len());
    for (places, record) in groups.iter().zip(&here) {
        let names = places.iter().map(|&place| &files[place].name);
        assert!(names.eq(record.iter().map(|file| &file.name)));
        let (mut sent, mut own) = (Samples::default(), Samples::default());
        let read = readers.read_with_signal(record, &options, &mut sent);
        let read = read.map_err(|error| match error {
            Error::Refused(refusal) => refusal,
            other => panic!("{}: {other}", record[0].name),
        });
        let expected = tacho_recording::read_with_signal(record, &options, &mut own);
        // `Debug` writes a number so that it can be read back to the bit.
        let is_same = format!("{read:?}") == format!("{expected:?}") && sent == own;
        assert!(is_same, "{}", record[0].name);
    }
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    groups.len()
}

#[test]
fn the_samples_read_to_the_bit_as_without_a_child() {
    assert!(compare(Path::new("../../samples")) >= 4);
}

#[tacho_shared_data::needs_shared_data]
#[test]
fn the_public_files_read_to_the_bit_as_without_a_child(data: &Path) {
    fn below(folder: &Path) -> usize {
        let paths = folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path());
        compare(folder)
            + paths
                .filter(|path| path.is_dir())
                .map(|path| below(&path))
                .sum::<usize>()
    }
    assert!(below(&data.join("formats")) + below(&data.join("../cases")) > 20);
}

#[test]
fn a_thousand_files_are_handed_over() {
    let folder = TempDir::new().unwrap();
    let files =
        Vec::from_iter((0..1100).map(|number| input(folder.path().join(format!("{number}.txt")))));
    files
        .iter()
        .for_each(|file| fs::write(&file.path, "800\n").unwrap());
    let groups = readers("/proc/self/exe", folder.path(), 120).group(&files);
    assert_eq!(groups.unwrap().len(), 1100);
}
