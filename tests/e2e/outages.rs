//! One thing goes wrong: the error is clear, and the server recovers by itself.

use std::io::Write;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use chrono::{DateTime, Utc};
use serde_json::json;
use sqlx::PgConnection;
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream, UnixStream};
use tokio::sync::watch;

use crate::harness::{
    Descendant, Process, Run, TestApp, User, eventually, heartbeats, id, lines, new_database,
    program, tacho,
};
use crate::queue::{start, with_faulty};

async fn does_the_main_job(user: &User) {
    user.analyse(&user.recording(&heartbeats(300, 2)).await, "hrv", json!({}))
        .await;
}

async fn ready(user: &User) {
    eventually("readiness", async || {
        (user.get("/health/ready").await.status == 200).then_some(())
    })
    .await;
}

async fn plugin_of(process: &Process) -> Descendant {
    eventually("a plugin", async || {
        process
            .descendants()
            .into_iter()
            .find(Descendant::is_plugin)
    })
    .await
}

#[tokio::test]
async fn a_dead_workers_analysis_starts_again_within_30_s_and_before_the_backlog() {
    let (app, recording) = with_faulty(&[
        ("TACHO_WORKER_ENABLED", "false"),
        ("TACHO_WORKER_THREADS", "1"),
    ])
    .await;
    let endless = async || start(&app, &recording, json!({"fault": "sleep"})).await;
    let status = async |analysis: &str| {
        app.admin
            .get(&format!("/api/v1/analyses/{analysis}"))
            .await
            .is(200)
    };
    let mut doomed = app.worker().await;
    let orphaned = endless().await;
    let plugin = plugin_of(&doomed).await;
    let _heir = app.worker().await;
    let (ahead, behind) = (endless().await, endless().await);
    app.admin.running(&ahead).await;

    doomed.stop(libc::SIGKILL);
    let killed = Utc::now();
    eventually("the end of its plugin", async || {
        (!plugin.lives()).then_some(())
    })
    .await;
    let mut db = app.db().await;
    eventually("a job that is free again", async || {
        let free = sqlx::query(
            "SELECT FROM graphile_worker.jobs WHERE locked_by IS NULL HAVING count(*) = 2",
        );
        free.fetch_optional(&mut db).await.unwrap()
    })
    .await;
    app.admin
        .post(&format!("/api/v1/analyses/{ahead}/cancel"), json!({}))
        .await
        .is(200);
    let again = eventually("a second start", async || {
        assert_eq!(status(&behind).await["status"], "queued");
        let started =
            serde_json::from_value::<DateTime<Utc>>(status(&orphaned).await["started_at"].clone());
        started.ok().filter(|started| *started > killed)
    })
    .await;
    println!(
        "it started again after {} ms",
        (again - killed).num_milliseconds()
    );
    assert!(again - killed < chrono::Duration::seconds(30));
}

#[tokio::test]
async fn sigterm_lets_work_and_requests_finish_and_returns_the_rest_to_the_queue() {
    let (mut app, recording) = with_faulty(&[("TACHO_WORKER_DRAIN_SECONDS", "8")]).await;
    let endless = start(&app, &recording, json!({"fault": "sleep"})).await;
    let plugin = plugin_of(&app.server).await;
    let longer = app.admin.recording(&heartbeats(5000, 1)).await;
    let brief = id(&app.admin.submit(&longer, "hrv", json!({})).await.is(202));
    eventually("its start", async || {
        let analysis = app
            .admin
            .get(&format!("/api/v1/analyses/{brief}"))
            .await
            .is(200);
        analysis["started_at"].is_string().then_some(())
    })
    .await;

    Command::new("sh")
        .args(["-c", &format!("kill -TERM {}", app.server.pid())])
        .succeeds();
    app.server.says("stopping").await;
    app.nobody()
        .get("/health/ready")
        .await
        .refuses(503, "stopping");
    assert_eq!(app.admin.ended(&brief).await["status"], "succeeded");
    let waited = app
        .admin
        .get(&format!("/api/v1/analyses/{endless}?wait=100"))
        .await
        .is(200);
    assert_eq!(waited["status"], "queued");
    assert!(app.server.stop(libc::SIGTERM).success() && !plugin.lives());
    app.restart().await;
    app.admin.running(&endless).await;
}

#[tokio::test]
async fn several_servers_start_at_once_on_a_new_database() {
    for database in [new_database().await, String::new()] {
        let folder = TempDir::new().unwrap();
        let mut serve = tacho(&["serve", "--listen", "127.0.0.1:0", "--data-dir", "data"]);
        serve
            .env("DATABASE_URL", database)
            .current_dir(folder.path());
        let mut servers = [(); 3].map(|()| Process::start(&mut serve));
        let mut urls = Vec::new();
        for server in &mut servers {
            urls.push(server.says("Tacho is listening on ").await);
        }
        let mut first: Vec<_> = servers
            .iter_mut()
            .filter(|server| server.log().contains("with the password"))
            .collect();
        assert_eq!(first.len(), 1);
        let admin = User::sign_in(
            &urls[0],
            "admin",
            &first[0].says("with the password ").await,
        )
        .await;
        // Whichever runs the private cluster, the others take it over.
        for (server, url) in servers.iter_mut().zip(urls) {
            let admin = User::with_token(&url, &admin.token);
            ready(&admin).await;
            assert_eq!(admin.list("/api/v1/units").await.len(), 1);
            does_the_main_job(&admin).await;
            assert!(server.stop(libc::SIGTERM).success());
        }
    }
}

#[tokio::test]
async fn a_client_that_stalls_mid_upload_is_told_so() {
    let app = TestApp::with(&[("TACHO_LIMITS_STALL_SECONDS", "2")]).await;
    let subject = app.admin.subject("1001", json!({})).await;
    let mut stream = TcpStream::connect(app.url.trim_start_matches("http://"))
        .await
        .unwrap();
    let half = format!(
        "POST /api/v1/subjects/{subject}/recordings HTTP/1.1\r\nHost: tacho\r\nAuthorization: Bearer {}\r\n\
         Content-Type: multipart/form-data; boundary=part\r\nContent-Length: 100000\r\n\r\n\
         --part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"rr.txt\"\r\n\r\n{}",
        app.admin.token,
        lines(&heartbeats(300, 1))
    );
    stream.write_all(half.as_bytes()).await.unwrap();
    let mut answer = String::new();
    let closed =
        tokio::time::timeout(Duration::from_secs(60), stream.read_to_string(&mut answer)).await;
    assert!(
        answer.starts_with("HTTP/1.1 408") && answer.contains("nothing arrived for 2 s"),
        "{answer}"
    );
    assert!(closed.is_ok(), "the connection stays open");
    assert!(app.admin.list("/api/v1/recordings").await.is_empty());
    does_the_main_job(&app.admin).await;
}

/// A way to the database that the test can cut. It then hangs up on everyone, as a proxy does.
struct Link {
    url: String,
    cut: watch::Sender<bool>,
    turned_away: Arc<AtomicUsize>,
}

async fn link_to(database: &str) -> Link {
    let (start, folder) = database.split_once("?host=").unwrap();
    let socket = format!("{folder}/.s.PGSQL.5432");
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let link = Link {
        url: start.replace("localhost:5432", &address),
        cut: watch::Sender::new(false),
        turned_away: Arc::default(),
    };
    let (cut, turned_away) = (link.cut.subscribe(), link.turned_away.clone());
    tokio::spawn(async move {
        while let Ok((mut near, _)) = listener.accept().await {
            if *cut.borrow() {
                turned_away.fetch_add(1, Ordering::Relaxed);
                continue;
            }
            let (mut far, mut cut) = (UnixStream::connect(&socket).await.unwrap(), cut.clone());
            tokio::spawn(async move {
                tokio::select! {
                    biased;
                    _ = cut.wait_for(|cut| *cut) => {}
                    _ = tokio::io::copy_bidirectional(&mut near, &mut far) => {}
                }
            });
        }
    });
    link
}

/// The sessions that listen for notifications, once the server and its two lanes have one each and
/// none is among the `former`.
async fn listeners(db: &mut PgConnection, former: &[i32]) -> Vec<i32> {
    eventually("three listeners", async || {
        let sessions = sqlx::query_scalar(
            "SELECT pid FROM pg_stat_activity
             WHERE datname = current_database() AND query LIKE 'LISTEN%' AND pid <> ALL($1)",
        );
        let sessions = sessions.bind(former).fetch_all(&mut *db).await.unwrap();
        (sessions.len() == 3).then_some(sessions)
    })
    .await
}

#[tokio::test]
async fn listeners_come_back_when_postgres_ends_their_sessions() {
    let app = TestApp::with(&[]).await;
    let mut db = app.db().await;
    let first = listeners(&mut db, &[]).await;
    let end = sqlx::query("SELECT pg_terminate_backend(pid) FROM unnest($1) pid");
    end.bind(&first).execute(&mut db).await.unwrap();
    listeners(&mut db, &first).await;
    does_the_main_job(&app.admin).await;
}

#[tokio::test]
async fn a_lost_database_is_a_503_until_it_is_back() {
    let link = link_to(&new_database().await).await;
    let app = TestApp::private(&[("DATABASE_URL", &link.url)]).await;
    does_the_main_job(&app.admin).await;

    link.cut.send(true).unwrap();
    let lost = Instant::now();
    let answer = app.admin.get("/api/v1/subjects").await;
    answer.refuses(503, "the database is out of reach");
    assert_eq!(answer.header("retry-after"), "5");
    app.nobody()
        .get("/health/ready")
        .await
        .refuses(503, "database");
    app.nobody().get("/health/live").await.is(200);
    assert!(
        app.nobody()
            .get("/metrics")
            .await
            .text()
            .contains("tacho_database_up 0")
    );
    eventually("a worker that notices", async || {
        app.server.log().contains("lost the queue").then_some(())
    })
    .await;
    // Five loops back off over ten attempts each, and then all together make about six a second.
    tokio::time::sleep(Duration::from_secs(4)).await;
    let attempts = link.turned_away.load(Ordering::Relaxed);
    let seconds = lost.elapsed().as_secs_f64();
    println!("{attempts} attempts to connect in {seconds:.1} s");
    assert!(attempts as f64 <= 75.0 + 10.0 * seconds);

    link.cut.send(false).unwrap();
    ready(&app.admin).await;
    does_the_main_job(&app.admin).await;
}

#[tokio::test]
async fn a_full_disk_loses_nothing_and_needs_no_restart() {
    // The small disk exists for the server alone, and goes with it.
    let folder = TempDir::new().unwrap();
    let on_small_disk = |arguments: &[&str]| {
        let mut command = program("unshare");
        command.args([
            "--mount",
            "sh",
            "-c",
            r#"mount -t tmpfs -o size=200m tmpfs "$0" && exec "$@""#,
        ]);
        command
            .arg(folder.path())
            .args(arguments)
            .env("TACHO_DATA_DIR", folder.path());
        command
    };
    if !on_small_disk(&["true"])
        .output()
        .is_ok_and(|output| output.status.success())
    {
        writeln!(
            std::io::stderr(),
            "skipped the test of a full disk: this user may not mount a tmpfs"
        )
        .unwrap();
        return;
    }
    let serve = [
        env!("CARGO_BIN_EXE_tacho"),
        "serve",
        "--listen",
        "127.0.0.1:0",
    ];
    let mut server = Process::start(&mut on_small_disk(&serve));
    let url = server.says("Tacho is listening on ").await;
    let admin = User::sign_in(&url, "admin", &server.says("with the password ").await).await;
    let (subject, kept) = (
        admin.subject("1001", json!({})).await,
        lines(&heartbeats(300, 1)),
    );
    let recording = id(&admin.upload(&subject, "rr.txt", &kept).await.is(201));

    let filler = format!(
        "/proc/{}/root{}/filler",
        server.pid(),
        folder.path().display()
    );
    let mut file = std::fs::File::create(&filler).unwrap();
    let mut fill = || assert!((0..4000).any(|_| file.write_all(&[1; 1 << 16]).is_err()));
    fill();
    admin
        .upload(&subject, "more.txt", lines(&heartbeats(300, 3)))
        .await
        .refuses(507, "disk is full");
    let mut subjects = 1;
    let refusal = loop {
        let new =
            json!({"identifiers": [{"system": "urn:tacho:test", "value": subjects.to_string()}]});
        match admin.post("/api/v1/subjects", new).await {
            answer if answer.status == 201 && subjects < 1000 => subjects += 1,
            answer => break answer,
        }
    };
    refusal.refuses(507, "disk is full");
    // Postgres stops when its log has no room, and then has to recover on the full disk.
    assert!(
        server
            .descendants()
            .into_iter()
            .find(Descendant::is_postgres)
            .unwrap()
            .kill()
    );
    server.says("the private Postgres ended").await;
    fill();
    tokio::time::sleep(Duration::from_secs(2)).await;

    drop(file);
    std::fs::remove_file(filler).unwrap();
    ready(&admin).await;
    assert_eq!(admin.list("/api/v1/subjects").await.len(), subjects);
    assert_eq!(admin.list("/api/v1/recordings").await.len(), 1);
    assert_eq!(
        admin
            .get(&format!("/api/v1/recordings/{recording}/files/0"))
            .await
            .text(),
        kept
    );
    does_the_main_job(&admin).await;
    assert!(server.stop(libc::SIGTERM).success());
}
