//! The printed report, and its sign-off.

use std::io::Write;
use std::process::Command;

use reqwest::Method;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::harness::{Answer, Run, TestApp, User, heartbeats, id, lines, project};
use crate::queue::{start, with_faulty};

/// The words of a PDF, as poppler reads them.
pub fn words(pdf: &[u8]) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(pdf).unwrap();
    let text = Command::new("pdftotext")
        .arg("-layout")
        .arg(file.path())
        .arg("-")
        .succeeds();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(pdf: &[u8], phrases: &[&str]) {
    let words = words(pdf);
    for phrase in phrases {
        assert!(words.contains(phrase), "no {phrase:?} in {words:.3000}");
    }
}

/// One user's view of one recording's report.
struct Desk {
    user: User,
    recording: String,
}

impl Desk {
    async fn new(user: &User) -> Self {
        Self {
            recording: user.recording(&heartbeats(400, 1)).await,
            user: user.clone(),
        }
    }

    fn path(&self, rest: &str) -> String {
        format!("/api/v1/recordings/{}{rest}", self.recording)
    }

    async fn analyse(&self, more: Value) -> Value {
        self.user.analyse(&self.recording, "hrv", more).await
    }

    async fn state(&self) -> Value {
        self.user.get(&self.path("/report")).await.is(200)
    }

    async fn pdf(&self) -> Vec<u8> {
        let answer = self.user.get(&self.path("/report.pdf")).await;
        answer.is(200);
        assert_eq!(answer.header("content-type"), "application/pdf");
        answer.bytes
    }

    async fn sign(&self, body: Value) -> Answer {
        self.user.post(&self.path("/signed-reports"), body).await
    }
}

#[tokio::test]
async fn sign_off_freezes_a_version_and_a_change_makes_an_amended_one() {
    let app = TestApp::start().await;
    let desk = Desk::new(&app.user("clinician").await).await;
    assert_says(&desk.pdf().await, &["PRELIMINARY", "no results yet"]);
    desk.sign(json!({})).await.refuses(409, "no results");

    let analysis = desk.analyse(json!({})).await;
    let sdnn = analysis["results"][0]["metrics"]["sdnn"]["value"].as_f64();
    let sdnn = format!("{:.1}", sdnn.unwrap());
    assert_says(&desk.pdf().await, &["PRELIMINARY", &sdnn]);
    let token = desk.state().await["content_token"].clone();
    let first = desk
        .sign(json!({"comment": "Sinus rhythm.", "content_token": token}))
        .await
        .is(201);
    assert_eq!(first["status"], "final");
    assert_eq!(first["analysis_ids"], json!([id(&analysis)]));
    let frozen = desk.pdf().await;
    assert_eq!(first["pdf_sha256"], hex::encode(Sha256::digest(&frozen)));
    assert_says(&frozen, &["FINAL", "Sinus rhythm.", &desk.user.username]);

    // The same numbers again are no change.
    desk.analyse(json!({})).await;
    assert_eq!(desk.state().await["status"], "final");
    assert!(desk.pdf().await == frozen);

    let edit = json!({"edits": [{"action": "exclude", "from_s": 10, "to_s": 60}]});
    desk.user.post(&desk.path("/revisions"), edit).await.is(201);
    let state = desk.state().await;
    assert_eq!(state["status"], "preliminary");
    assert_eq!(state["analysis_ids"], json!([]));
    let stale = ["changed since version 1", "Not yet run again: Standard HRV"];
    assert_says(&desk.pdf().await, &stale);

    let again = desk.analyse(json!({})).await;
    let second = desk.sign(json!({})).await.is(201);
    assert_eq!(second["status"], "amended");
    assert_eq!(second["beat_revision"], 2);
    assert_eq!(second["analysis_ids"], json!([id(&again)]));
    assert_says(&desk.pdf().await, &["AMENDED, version 2"]);
    let old = format!("/api/v1/signed-reports/{}/report.pdf", id(&first));
    assert!(desk.user.get(&old).await.bytes == frozen);
    let versions = desk.user.list(&desk.path("/signed-reports?limit=1")).await;
    assert_eq!(versions, [second.clone(), first.clone()]);

    let mut db = app.db().await;
    let events: Vec<(String, String)> = sqlx::query_as(
        "SELECT kind, resource_id::text FROM events WHERE kind LIKE 'report.%' ORDER BY position",
    )
    .fetch_all(&mut db)
    .await
    .unwrap();
    let expected = [("report.signed", first), ("report.amended", second)];
    assert_eq!(events, expected.map(|(kind, of)| (kind.into(), id(&of))));
    let forgery = sqlx::query("UPDATE signed_reports SET comment = 'other'");
    assert!(forgery.execute(&mut db).await.is_err());
}

#[tokio::test]
async fn nobody_signs_what_they_have_not_seen() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let desk = Desk::new(&app.admin).await;
    let queued = app.admin.submit(&desk.recording, "hrv", json!({})).await;
    assert_eq!(desk.state().await["pending_analyses"], 1);
    assert_says(&desk.pdf().await, &["still running: 1"]);
    desk.sign(json!({})).await.refuses(409, "still running");
    let _worker = app.worker().await;
    let subject = app.admin.ended(&id(&queued.is(202))).await["subject_id"].clone();

    let colleague = app.user("clinician").await;
    for change in 0..4 {
        let shown = app.admin.get(&desk.path("/report.pdf")).await;
        let token = shown.header("etag").split('"').nth(1).unwrap();
        assert_eq!(desk.state().await["content_token"], token);
        match change {
            0 => {
                desk.analyse(json!({"windows": [{"beats": [0, 200]}]}))
                    .await
            }
            1 => {
                let label = json!({"label": "Day 2"});
                app.admin.patch(&desk.path(""), label).await.is(200)
            }
            2 => {
                let path = format!("/api/v1/subjects/{}", subject.as_str().unwrap());
                let details = json!({"identifiers": [{"system": "urn:tacho:mrn", "value": "7"}]});
                app.admin.put(&path, details).await.is(200)
            }
            _ => {
                let path = desk.path("/signed-reports");
                colleague.post(&path, json!({})).await.is(201)
            }
        };
        let late = json!({"comment": "Seen.", "content_token": token});
        desk.sign(late).await.refuses(409, "changed since");
    }
    desk.sign(json!({}))
        .await
        .refuses(409, "nothing has changed");
    let long = json!({"comment": "x".repeat(4001)});
    desk.sign(long).await.refuses(422, "4000");
}

#[tokio::test]
async fn a_trial_can_be_left_out_and_never_displaces_the_main_result() {
    let app = TestApp::start().await;
    let desk = Desk::new(&app.admin).await;
    let main = id(&desk.analyse(json!({})).await);
    desk.sign(json!({})).await.is(201);
    let episode = json!({"episode": {"start_s": 150, "end_s": 160, "beats": 100}});
    let trial = id(&desk.analyse(episode.clone()).await);
    desk.analyse(episode).await;
    assert_says(&desk.pdf().await, &["Episode 0:02:30 to 0:02:40"]);

    let change = async |body: Value| app.admin.patch(&desk.path("/report"), body).await;
    let without = change(json!({"leave_out": [trial]})).await.is(200);
    assert_eq!(without["status"], "final");
    assert_eq!(without["left_out_ids"][0], trial);
    let with = change(json!({"take_in": [trial]})).await.is(200);
    assert_eq!(with["analysis_ids"], json!([main, trial]));
    let anothers = id(&Desk::new(&app.admin).await.analyse(json!({})).await);
    let wrong = change(json!({"leave_out": [anothers]})).await;
    wrong.refuses(422, "no analysis of this recording");

    for end in 10..49 {
        desk.analyse(json!({"windows": [{"beats": [0, end]}]}))
            .await;
    }
    let crowded = desk.state().await;
    assert_eq!(crowded["analysis_ids"][0], main);
    assert_ne!(crowded["analysis_ids"][1], trial);
    assert!(crowded["warnings"][0].to_string().contains("lacks: 1"));
}

#[tokio::test]
async fn artefacts_that_are_left_in_still_make_a_result_unreliable() {
    let app = TestApp::start().await;
    let mut intervals = heartbeats(400, 1);
    for beat in (5..395).step_by(8) {
        intervals[beat] -= 250.0;
        intervals[beat + 1] += 250.0;
    }
    let desk = Desk {
        recording: app.admin.recording(&intervals).await,
        user: app.admin.clone(),
    };
    let edit = json!({"action": "exclude", "from_s": 0, "to_s": 60});
    let change = json!({"correction": "none", "edits": [edit]});
    let revised = desk.user.post(&desk.path("/revisions"), change).await;
    let quality = &revised.is(201)["revision"]["quality"];
    let wanted = json!([0, 0, false]);
    assert_eq!(
        json!([quality["repaired"], quality["dropped"], quality["reliable"]]),
        wanted
    );
    assert!((quality["excluded_seconds"].as_f64().unwrap() - 60.0).abs() < 2.0);
    desk.analyse(json!({})).await;
    let said = [
        "Do not rely on a value",
        "Correction is off",
        "Staff excluded",
    ];
    assert_says(&desk.pdf().await, &said);
}

#[tokio::test]
async fn a_repeated_sign_off_makes_one_version() {
    let app = TestApp::start().await;
    let desk = Desk::new(&app.admin).await;
    desk.analyse(json!({})).await;
    let body = json!({"comment": "Once.", "content_token": desk.state().await["content_token"]});
    let (a, b) = tokio::join!(desk.sign(body.clone()), desk.sign(body));
    assert_eq!(a.is(201), b.is(201));

    let keyed = async || {
        let request = app
            .admin
            .request(Method::POST, &desk.path("/signed-reports"));
        let request = request.header("idempotency-key", "k");
        Answer::to(request.json(&json!({"comment": "Twice."}))).await
    };
    let second = keyed().await.is(201);
    assert_eq!(second["version"], 2);
    desk.analyse(json!({"windows": [{"beats": [0, 200]}]}))
        .await;
    assert_eq!(keyed().await.is(201), second);
    assert_eq!(desk.state().await["status"], "preliminary");
}

#[tokio::test]
async fn names_print_in_three_scripts_and_markup_stays_text() {
    let app = TestApp::start().await;
    let (family, given) = ("Exämple-Παράδειγμα-Пример", "<b>|^~\\&</b> \u{40000}");
    let details = json!({"name": {"family": family, "given": given}, "birth_date": "1961-04-12"});
    let subject = app.admin.subject("(1001) Tj", details).await;
    let upload = app
        .admin
        .upload(&subject, "rr.txt", lines(&heartbeats(400, 2)));
    let desk = Desk {
        recording: id(&upload.await.is(201)),
        user: app.admin.clone(),
    };
    desk.analyse(json!({})).await;
    let comment = "<script>alert(1)</script> &amp;\nΣχόλιο) Комментарий";
    desk.sign(json!({"comment": comment})).await.is(201);
    let printed = [
        family,
        "<b>|^~\\&</b>",
        "[U+40000]",
        "The font lacks 1",
        "(1001) Tj",
        "12 Apr 1961",
        &comment.replace('\n', " "),
    ];
    assert_says(&desk.pdf().await, &printed);
}

#[tokio::test]
async fn an_ecg_gets_a_strip_and_a_failed_analysis_is_named() {
    let (app, _) = with_faulty(&[]).await;
    let subject = app.admin.subject("1001", json!({})).await;
    let ecg = std::fs::read(project("samples/ecg.edf")).unwrap();
    let desk = Desk {
        recording: id(&app.admin.upload(&subject, "ecg.edf", ecg).await.is(201)),
        user: app.admin.clone(),
    };
    let doomed = start(&app, &desk.recording, json!({"fault": "segfault"})).await;
    let cause = app.admin.ended(&doomed).await["error"]["message"].clone();
    let cause = format!("failed: {:.20}", cause.as_str().unwrap());
    let clinical = desk.pdf().await;
    assert_says(&clinical, &[&cause]);
    assert!(!words(&clinical).contains("mm/mV"));
    let full = desk.user.get(&desk.path("/report.pdf?detail=full")).await;
    assert_says(&full.bytes, &["in the middle of the recording", "10 mm/mV"]);
    let pin = json!({"time_s": 100, "label": "Felt dizzy"});
    desk.user.post(&desk.path("/pinned-strips"), pin).await;
    assert_says(
        &desk.pdf().await,
        &["0:01:40: Felt dizzy", "25 mm/s", "10 mm/mV"],
    );
}

#[tokio::test]
async fn submit_saves_a_report_or_a_folder_of_them() {
    let app = TestApp::start().await;
    let recording = lines(&heartbeats(300, 3));
    app.file("in/a.txt", &recording);
    app.file("in/b.txt", lines(&heartbeats(300, 4)));
    let submit = |input: &str, target: &str| {
        let fixed = ["submit", "--subject-from-name", "--estimator", "hrv"];
        app.tacho(&[&fixed[..], &[input, "--report", target]].concat())
    };
    let saved = |name: &str| std::fs::read(app.folder.path().join(name)).unwrap();

    assert!(submit("in", "all.pdf").fails().contains("name a folder"));
    assert!(submit("in/a.txt", "no/a.pdf").fails().contains("no folder"));
    assert!(submit("in/b.txt", "in/a.txt").fails().contains("not a PDF"));
    assert_eq!(saved("in/a.txt"), recording.as_bytes());
    assert!(app.admin.list("/api/v1/recordings").await.is_empty());

    assert!(submit("in/a.txt", "one.pdf").succeeds().contains("one.pdf"));
    assert_says(&saved("one.pdf"), &["a.txt", "SDNN"]);
    submit("in/a.txt", "full.pdf")
        .arg("--full-report")
        .succeeds();
    assert!(words(&saved("full.pdf")).len() > words(&saved("one.pdf")).len());
    submit("in", "out").succeeds();
    assert_says(&saved("out/a.pdf"), &["a.txt"]);
    assert_says(&saved("out/b.pdf"), &["b.txt"]);
}
