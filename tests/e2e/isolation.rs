//! Files are read in a child process, whose end costs one upload.

use std::io::{Cursor, Write};
use std::path::PathBuf;

use reqwest::Method;
use reqwest::multipart::{Form, Part};
use serde_json::json;
use zip::write::SimpleFileOptions;

use crate::harness::{
    Descendant, Process, Run, TestApp, User, ecg_of, eventually, heartbeats, id, tacho,
};

const NO_WORKER: (&str, &str) = ("TACHO_WORKER_ENABLED", "false");

/// A zip of an ECG that takes seconds to read.
fn long_ecg() -> Vec<u8> {
    const REPEATS: usize = 150;
    let mut edf = ecg_of("X X X X", "X");
    let field = |place: usize| -> usize {
        str::from_utf8(&edf[place..place + 8])
            .unwrap()
            .trim()
            .parse()
            .unwrap()
    };
    let (header, records) = (field(184), field(236));
    edf[236..244].copy_from_slice(format!("{:<8}", records * REPEATS).as_bytes());
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("long.edf", stored).unwrap();
    zip.write_all(&edf[..header]).unwrap();
    zip.write_all(&edf[header..].repeat(REPEATS)).unwrap();
    zip.finish().unwrap().into_inner()
}

fn scratch(app: &TestApp) -> Vec<PathBuf> {
    let entries = app.folder.path().join("data").read_dir().unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// Stops the reader once it has begun to unpack.
async fn stop_in_mid_read(app: &TestApp) -> Descendant {
    eventually("a reader at work", async || {
        let is_used = |folder: &PathBuf| folder.read_dir().is_ok_and(|mut it| it.next().is_some());
        scratch(app).iter().any(is_used).then_some(())?;
        let mut readers = app
            .server
            .descendants()
            .into_iter()
            .filter(Descendant::is_reader);
        readers.find(|reader| reader.signal(libc::SIGSTOP))
    })
    .await
}

async fn recordings(user: &User) -> usize {
    user.list("/api/v1/recordings").await.len()
}

#[tokio::test]
async fn a_reader_that_ends_in_mid_read_costs_one_upload_and_leaves_nothing() {
    let app = TestApp::with(&[NO_WORKER]).await;
    let (subject, ecg) = (app.admin.subject("1001", json!({})).await, long_ecg());
    for (seed, signal, status, cause) in [
        (1, libc::SIGKILL, 500, "the server failed"),
        (2, libc::SIGABRT, 422, "because the reader aborted"),
    ] {
        let (answer, ()) = tokio::join!(app.admin.upload(&subject, "long.zip", &ecg), async {
            let reader = stop_in_mid_read(&app).await;
            let status = reader.status();
            assert!(
                status.contains("Seccomp:\t2") && status.contains("NoNewPrivs:\t1"),
                "{status}"
            );
            app.admin.recording(&heartbeats(300, seed)).await;
            assert!(reader.signal(signal));
            reader.signal(libc::SIGCONT);
        });
        answer.refuses(status, cause);
        assert_eq!(
            (scratch(&app), recordings(&app.admin).await),
            (vec![], seed as usize)
        );
    }
    app.admin.upload(&subject, "long.zip", &ecg).await.is(201);
    assert_eq!(scratch(&app), [""; 0].map(PathBuf::from));
}

#[tokio::test]
async fn a_reader_is_held_to_its_time_and_memory() {
    let limits = [
        ("TACHO_LIMITS_READING_SECONDS", "10"),
        ("TACHO_LIMITS_READING_MEMORY_MIB", "16"),
    ];
    let app = TestApp::with(&[NO_WORKER, limits[0], limits[1]]).await;
    let subject = app.admin.subject("1001", json!({})).await;
    let (answer, reader) = tokio::join!(
        app.admin.upload(&subject, "long.zip", long_ecg()),
        stop_in_mid_read(&app)
    );
    assert_eq!(
        answer.refuses(422, "time limit of 10 s")["code"],
        "reader-failed"
    );
    assert!(!reader.lives());

    let many = "800\n810\n".repeat(950_000);
    let short = heartbeats(300, 1);
    let (answer, _) = tokio::join!(
        app.admin.upload(&subject, "many.txt", &many),
        app.admin.recording(&short)
    );
    answer.refuses(422, "more than its 16 MiB of memory");
    assert_eq!((scratch(&app), recordings(&app.admin).await), (vec![], 1));

    let mut inspect = tacho(&["inspect", &app.file("many.txt", many)]);
    assert!(
        inspect
            .envs(limits)
            .fails()
            .contains("limits.reading_memory_mib")
    );
}

#[tokio::test]
async fn a_reader_dies_with_its_server_whose_next_start_removes_the_scratch() {
    let mut app = TestApp::with(&[NO_WORKER]).await;
    let subject = app.admin.subject("1001", json!({})).await;
    let form = Form::new().part("file", Part::bytes(long_ecg()).file_name("long.zip"));
    let upload = app.admin.request(
        Method::POST,
        &format!("/api/v1/subjects/{subject}/recordings"),
    );
    let upload = tokio::spawn(upload.multipart(form).send());
    let reader = stop_in_mid_read(&app).await;
    // Another process of the installation leaves a folder that is in use alone.
    drop(app.worker().await);
    assert_eq!(scratch(&app).len(), 1);
    app.server.stop(libc::SIGKILL);
    assert!(upload.await.unwrap().is_err());
    eventually("the reader's end", async || (!reader.lives()).then_some(())).await;
    app.restart().await;
    assert_eq!(scratch(&app), [""; 0].map(PathBuf::from));
}

#[tokio::test]
async fn files_are_read_after_an_upgrade_has_replaced_the_binary() {
    let app = TestApp::with(&[NO_WORKER]).await;
    let binary = app.folder.path().join("tacho");
    crate::harness::program("cp")
        .arg(env!("CARGO_BIN_EXE_tacho"))
        .arg(&binary)
        .succeeds();
    let mut serve = crate::harness::program(&binary);
    let mut server = Process::start(
        serve
            .args(["serve", "--listen", "127.0.0.1:0"])
            .envs(app.settings.clone()),
    );
    let url = server.says("Tacho is listening on ").await;
    std::fs::rename(app.file("next", "no program"), binary).unwrap();
    let user = User::with_token(&url, &app.admin.token);
    let recording = user.recording(&heartbeats(300, 1)).await;
    assert_eq!(id(&user.list("/api/v1/recordings").await[0]), recording);
}

#[tokio::test]
async fn the_inbox_tries_again_after_a_kill_and_keeps_what_a_reader_fails_on() {
    let inbox = tempfile::tempdir().unwrap();
    let app = TestApp::with(&[
        NO_WORKER,
        ("TACHO_INBOX_FOLDER", inbox.path().to_str().unwrap()),
        ("TACHO_INBOX_QUIET_SECONDS", "1"),
        ("TACHO_LIMITS_READING_MEMORY_MIB", "32"),
    ])
    .await;
    std::fs::write(inbox.path().join("long.zip"), long_ecg()).unwrap();
    assert!(stop_in_mid_read(&app).await.kill());
    std::fs::write(inbox.path().join("many.txt"), "800\n810\n".repeat(950_000)).unwrap();
    let is_empty = async || {
        inbox
            .path()
            .read_dir()
            .unwrap()
            .next()
            .is_none()
            .then_some(())
    };
    eventually("an empty inbox", is_empty).await;
    for kept in app.admin.list("/api/v1/unmatched").await {
        let is_many = kept["files"][0]["name"] == "many.txt";
        assert_eq!(kept["reason"] == "unreadable", is_many, "{kept}");
        assert_eq!(
            kept.to_string().contains("32 MiB of memory"),
            is_many,
            "{kept}"
        );
    }
    assert_eq!(app.admin.list("/api/v1/unmatched").await.len(), 2);
    assert!(app.server.log().contains("stays in the inbox for now"));
}
