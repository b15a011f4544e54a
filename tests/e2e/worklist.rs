//! The worklist: stages, filters, flags and assignees.

use serde_json::{Value, json};

use crate::harness::{
    Answer, Run, TestApp, User, eventually, fibrillation, heartbeats, id, lines, project,
};
use crate::joint_analyses::Stages;
use crate::web::visitor::Visitor;

const NONE: [&str; 0] = [];

/// The ids of the recordings in a list, in its order.
async fn listed(user: &User, query: &str) -> Vec<String> {
    let items = user.list(&format!("/api/v1/worklist?{query}")).await;
    let id = |work: &Value| work["recording_id"].as_str().unwrap().to_owned();
    items.iter().map(id).collect()
}

async fn work(user: &User, recording: &str) -> Value {
    let path = format!("/api/v1/recordings/{recording}/work");
    user.get(&path).await.is(200)
}

async fn change(user: &User, recording: &str, change: Value) -> Answer {
    let path = format!("/api/v1/recordings/{recording}/work");
    user.patch(&path, change).await
}

/// Asserts that the recording is in the list of this stage and in no other, and says so itself.
async fn assert_stage(user: &User, recording: &str, expected: Option<&str>) {
    for stage in ["to_review", "to_sign", "signed"] {
        let list = listed(user, &format!("stage={stage}")).await;
        let is_listed = list.iter().any(|each| each == recording);
        assert_eq!(is_listed, Some(stage) == expected, "{stage}, {expected:?}");
    }
    assert_eq!(work(user, recording).await["stage"], json!(expected));
}

async fn sign(user: &User, recording: &str) -> Value {
    let path = format!("/api/v1/recordings/{recording}/signed-reports");
    user.post(&path, json!({})).await.is(201)
}

async fn revise(user: &User, recording: &str, change: Value) {
    let path = format!("/api/v1/recordings/{recording}/revisions");
    user.post(&path, change).await.is(201);
}

async fn describe(user: &User, recording: &str, change: Value) {
    let path = format!("/api/v1/recordings/{recording}");
    user.patch(&path, change).await.is(200);
}

fn exclusion() -> Value {
    json!({"edits": [{"action": "exclude", "from_s": 10, "to_s": 20}]})
}

/// Changes some details of the recording's subject.
async fn amend_subject(user: &User, recording: &str, mut details: Value) {
    let subject = work(user, recording).await["subject_id"].take();
    let path = format!("/api/v1/subjects/{}", subject.as_str().unwrap());
    details["identifiers"] = user.get(&path).await.is(200)["identifiers"].take();
    user.put(&path, details).await.is(200);
}

#[tokio::test]
async fn a_review_holds_for_the_beats_that_were_reviewed() {
    let app = TestApp::start().await;
    let user = &app.user("clinician").await;
    let recording = &user.recording(&heartbeats(300, 1)).await;
    user.analyse(recording, "hrv", json!({})).await;
    assert_stage(user, recording, Some("to_review")).await;

    let mark = json!({"reviewed": true, "beat_revision": 1});
    let marked = change(user, recording, mark.clone()).await.is(200);
    assert_eq!(marked["review"]["by"]["name"], user.username);
    assert_stage(user, recording, Some("to_sign")).await;

    revise(&app.admin, recording, exclusion()).await;
    assert_stage(user, recording, Some("to_review")).await;
    let edited = work(user, recording).await;
    assert!(edited["review"].is_null() && edited["outdated_review"] == marked["review"]);
    let unseen = change(user, recording, mark).await;
    unseen.refuses(409, "changed these beats");

    revise(&app.admin, recording, json!({"undo": true})).await;
    assert_stage(user, recording, Some("to_sign")).await;
    change(user, recording, json!({"reviewed": false}))
        .await
        .is(200);
    assert_stage(user, recording, Some("to_review")).await;
    let trail = app.admin.list("/api/v1/audit?action=work.update").await;
    let changes = Value::from_iter(trail.iter().map(|entry| entry["changes"].clone()));
    assert_eq!(changes, json!([["reviewed=false"], ["reviewed=true"]]));

    describe(user, recording, json!({"set_aside": true})).await;
    assert_stage(user, recording, None).await;
    let aside = change(user, recording, json!({"reviewed": true})).await;
    aside.refuses(409, "set aside");
    describe(user, recording, json!({"set_aside": false})).await;
    assert_stage(user, recording, Some("to_review")).await;
}

#[tokio::test]
async fn whatever_changes_a_signed_report_brings_it_back() {
    let app = TestApp::start().await;
    let (user, stages) = (&app.admin, Stages::new(&app.admin).await);
    let recording = &stages.first;
    let report = format!("/api/v1/recordings/{recording}/report");
    for step in ["label", "subject", "result", "left out", "joined beats"] {
        stages.sign().await;
        assert_stage(user, recording, Some("signed")).await;
        match step {
            "label" => describe(user, recording, json!({"label": "Visit 2"})).await,
            "subject" => amend_subject(user, recording, json!({"sex": "female"})).await,
            "result" => drop(user.analyse(recording, "holter", json!({})).await),
            "left out" => {
                let first = user.get(&report).await.is(200)["analysis_ids"][0].take();
                user.patch(&report, json!({"leave_out": [first]}))
                    .await
                    .is(200);
            }
            _ => revise(user, &stages.second, exclusion()).await,
        }
        assert_stage(user, recording, Some("to_sign")).await;
    }

    revise(user, &stages.second, json!({"undo": true})).await;
    assert_stage(user, recording, Some("signed")).await;
    change(user, recording, json!({"assignee": "me"}))
        .await
        .is(200);
    amend_subject(user, recording, json!({"sex": "female", "tags": ["trial"]})).await;
    assert_stage(user, recording, Some("signed")).await;
    stages.remove(true, "").await.is(204);
    assert_stage(user, recording, Some("to_review")).await;
}

#[tokio::test]
async fn lists_are_ordered_filtered_and_counted() {
    let app = TestApp::start().await;
    let (user, stranger) = (&app.admin, &app.stranger("clinician").await);
    let rest = &*user.recording(&heartbeats(300, 1)).await;
    let holter = &*user.recording(&heartbeats(2000, 2)).await;
    let episode = &*user.recording(&heartbeats(2000, 3)).await;
    let exercise = &*stranger.recording(&heartbeats(300, 4)).await;
    let marked = json!({"episode": {"start_s": 600, "end_s": 900}});
    user.analyse(episode, "hrv", marked).await;
    describe(user, exercise, json!({"condition": "exercise"})).await;
    describe(
        user,
        holter,
        json!({"start": {"local": "2024-03-05T23:30:00"}}),
    )
    .await;

    let all = [rest, holter, episode, exercise];
    assert_eq!(listed(user, "limit=1").await, all);
    let newest = listed(user, "order=newest&limit=3").await;
    assert_eq!(newest, [exercise, episode, holter, rest]);
    for (kind, recording) in ["rest", "holter", "episode", "exercise"].iter().zip(all) {
        assert_eq!(listed(user, &format!("kind={kind}")).await, [recording]);
    }
    assert_eq!(
        listed(user, "from=2024-03-05&to=2024-03-05").await,
        [holter]
    );
    assert_eq!(listed(user, "to=2024-03-04").await, NONE);
    assert_eq!(
        listed(user, "from=2024-03-06").await,
        [rest, episode, exercise]
    );
    let unit = id(&stranger.list("/api/v1/units").await[0]);
    assert_eq!(listed(user, &format!("unit_id={unit}")).await, [exercise]);
    assert_eq!(listed(stranger, "").await, [exercise]);

    for recording in [holter, rest] {
        user.analyse(recording, "hrv", json!({})).await;
        sign(user, recording).await;
    }
    assert_eq!(listed(user, "stage=signed&limit=1").await, [rest, holter]);
    for (user, query, [to_review, signed]) in [
        (user, "", [2, 2]),
        (user, "kind=rest", [0, 1]),
        (stranger, "", [1, 0]),
    ] {
        let list = user.get(&format!("/api/v1/worklist?{query}")).await.is(200);
        let counts = json!({"to_review": to_review, "to_sign": 0, "signed": signed});
        assert_eq!(list["patients"], counts);
    }

    for (query, status, cause) in [
        ("from=2024-03-05&to=2024-03-04", 422, "before the first"),
        ("from=-9999-01-01", 422, "from 1900"),
        ("assignee=somebody", 400, "me, nobody"),
        ("stage=done", 400, "to_review"),
        ("cursor=1", 400, "cursor"),
    ] {
        let answer = user.get(&format!("/api/v1/worklist?{query}")).await;
        answer.refuses(status, cause);
    }
}

#[tokio::test]
async fn flags_follow_the_beats_and_the_files_identity() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let with = |changes: &[(usize, f64)]| {
        let mut beats = heartbeats(600, 1);
        changes.iter().for_each(|&(at, ms)| beats[at] = ms);
        beats
    };
    let spikes = Vec::from_iter((0..600).step_by(4).map(|at| (at, 120.0)));
    let ectopic = |at: usize| [(at, 480.0), (at + 1, 1150.0)];
    let ectopy = Vec::from_iter((5..590).step_by(6).flat_map(ectopic));
    let cases = [
        (with(&[]), None),
        (with(&[(100, 2900.0), (200, 2600.0), (300, 2700.0)]), None),
        (with(&[(100, 3000.0)]), Some("long_pause")),
        (with(&[(100, 2600.0), (300, 3400.0)]), Some("long_pause")),
        (
            with(&[(100, 2600.0), (200, 4100.0), (300, 2700.0)]),
            Some("long_pause"),
        ),
        (with(&spikes), Some("poor_quality")),
        (with(&ectopy), Some("poor_quality")),
        (fibrillation(1000, 1), Some("af")),
        (
            [heartbeats(600, 1), fibrillation(600, 1)].concat(),
            Some("af"),
        ),
    ];
    let mut recordings = Vec::new();
    for (place, (beats, flag)) in cases.into_iter().enumerate() {
        let recording = user.recording(&beats).await;
        let flags = work(user, &recording).await["flags"].take();
        assert_eq!(flags, Value::from_iter(flag), "case {place}");
        recordings.push(recording);
    }
    assert_eq!(listed(user, "flag=long_pause").await, recordings[2..5]);
    let page = Visitor::signed_in(&app, user).await.read("/").await;
    for words in [
        "long interval 4.1 s",
        "suggests AF",
        "poor quality",
        "results unreliable",
    ] {
        assert!(page.contains(&format!(">{words}</span>")), "{words}");
    }

    // A stretch of noise is no pause, and much of it is poor quality.
    let noise = json!({"action": "mark", "kind": "noise", "from_s": 20, "to_s": 200});
    revise(user, &recordings[2], json!({"edits": [noise]})).await;
    assert_eq!(listed(user, "flag=long_pause").await, recordings[3..5]);
    let poor = listed(user, "flag=poor_quality").await;
    assert_eq!(poor, [&*recordings[2], &recordings[5], &recordings[6]]);

    let mut edf = std::fs::read(project("samples/ecg.edf")).unwrap();
    edf[8..88].copy_from_slice(format!("{:80}", "N-1 F X X").as_bytes());
    let subject = user.subject("N-1", json!({"sex": "male"})).await;
    let named = id(&user.upload(&subject, "ecg.edf", edf).await.is(201));
    assert_eq!(listed(user, "flag=identity_conflict").await, [&*named]);
    amend_subject(user, &named, json!({"sex": "female"})).await;
    assert_eq!(listed(user, "flag=identity_conflict").await, NONE);
}

#[tokio::test]
async fn work_is_assigned_only_to_those_who_can_do_it() {
    let app = TestApp::start().await;
    let (user, colleague) = (&app.user("clinician").await, &app.user("clinician").await);
    let (viewer, stranger) = (app.user("viewer").await, app.stranger("clinician").await);
    let id_of = async |user: &User| id(&user.get("/api/v1/auth/me").await.is(200));
    let theirs = id_of(colleague).await;
    let recording = &*user.recording(&heartbeats(100, 1)).await;
    let offered = user.list("/api/v1/worklist/assignees").await;
    let mut expected = [id_of(&app.admin).await, id_of(user).await, theirs.clone()];
    let mut offered = Vec::from_iter(offered.iter().map(id));
    offered.sort();
    expected.sort();
    assert_eq!(offered, expected);
    for unfit in [&viewer, &stranger] {
        let refused = change(user, recording, json!({"assignee": id_of(unfit).await})).await;
        refused.refuses(422, "may write in the subject's unit");
    }

    let path = format!("/api/v1/recordings/{recording}/work?version=0");
    user.patch(&path, json!({"assignee": theirs})).await.is(200);
    let late = user.patch(&path, json!({"assignee": "me"})).await;
    late.refuses(409, "changed this assignment");
    change(user, recording, json!({"reviewed": false}))
        .await
        .is(200);
    assert_eq!(listed(colleague, "assignee=me").await, [recording]);
    assert_eq!(
        listed(user, &format!("assignee={theirs}")).await,
        [recording]
    );
    assert_eq!(listed(user, "assignee=me").await, NONE);
    assert_eq!(listed(user, "assignee=nobody").await, NONE);

    // Work never stays with someone who cannot open it.
    let account = format!("/api/v1/users/{theirs}");
    for (disabled, unassigned) in [(true, &[recording][..]), (false, &[])] {
        app.admin
            .patch(&account, json!({"disabled": disabled}))
            .await
            .is(200);
        assert_eq!(listed(user, "assignee=nobody").await, unassigned);
    }
    let unit = id(&stranger.list("/api/v1/units").await[0]);
    amend_subject(&app.admin, recording, json!({"unit_id": unit})).await;
    assert_eq!(listed(&stranger, "assignee=nobody").await, [recording]);
    assert_eq!(listed(user, "").await, NONE);
    for (assignee, name) in [("me", json!(stranger.username)), ("nobody", json!(null))] {
        let work = change(&stranger, recording, json!({"assignee": assignee})).await;
        assert_eq!(work.is(200)["assignee"]["name"], name);
    }
}

#[tokio::test]
async fn only_an_explicit_choice_takes_a_patient_off_the_clinical_list() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let patient = user.subject("1", json!({"tags": ["trial"]})).await;
    let upload = user
        .upload(&patient, "rr.txt", lines(&heartbeats(100, 1)))
        .await;
    let clinical = &*id(&upload.is(201));
    for (number, seed) in [("1", 2), ("2", 3)] {
        let file = app.file("rr.txt", lines(&heartbeats(300, seed)));
        let submit = ["submit", &file, "--subject", number, "--estimator", "hrv"];
        app.tacho(&submit).arg("--study-subject").succeeds();
    }
    assert_eq!(listed(user, "").await.len(), 2);
    let studied = listed(user, "study_subjects=true").await;
    assert_eq!(studied.len(), 1);

    // A client that knows nothing of the choice leaves it alone.
    amend_subject(user, &studied[0], json!({"sex": "male"})).await;
    assert_eq!(listed(user, "study_subjects=true").await, studied);
    let page = Visitor::signed_in(&app, user).await.read("/").await;
    assert!(page.contains("Study subjects (1 waiting)"));

    let survivor = work(user, &studied[0]).await["subject_id"].take();
    let merge = format!("/api/v1/subjects/{patient}/merge");
    user.post(&merge, json!({"subject_id": survivor}))
        .await
        .is(200);
    assert_eq!(listed(user, "").await.len(), 3);
    amend_subject(user, clinical, json!({"study_subject": true})).await;
    assert_eq!(listed(user, "").await, NONE);
}

#[tokio::test]
async fn the_next_recording_is_of_the_same_queue() {
    let app = TestApp::start().await;
    let (user, visitor) = (&app.admin, Visitor::signed_in(&app, &app.admin).await);
    let mut all = Vec::new();
    for count in [300, 2000, 301, 302] {
        all.push(user.recording(&heartbeats(count, 1)).await);
    }
    let next = async |after: usize, queue: &str| {
        let query = serde_urlencoded::to_string([("after", &*all[after]), ("queue", queue)]);
        let answer = visitor
            .open(&format!("/worklist/next?{}", query.unwrap()))
            .await;
        let location = answer.header("location");
        (all.iter().position(|id| location.contains(id))).ok_or(location.to_owned())
    };
    assert_eq!(next(0, "").await, Ok(1));
    assert_eq!(next(0, "kind=rest").await, Ok(2));
    assert_eq!(next(2, "order=newest").await, Ok(1));
    assert_eq!(next(3, "").await, Ok(0));
    assert_eq!(next(1, "kind=holter").await, Err("/?kind=holter".into()));
    change(user, &all[3], json!({"reviewed": true}))
        .await
        .is(200);
    assert_eq!(next(0, "stage=to_sign").await, Ok(3));
    assert_eq!(
        next(3, "stage=to_sign").await,
        Err("/?stage=to_sign".into())
    );

    user.analyse(&all[0], "hrv", json!({})).await;
    let arrival = format!("/?signed={}", id(&sign(user, &all[0]).await));
    assert!(visitor.read(&arrival).await.contains("You signed"));
    for other in [app.user("clinician").await, app.stranger("clinician").await] {
        let other = Visitor::signed_in(&app, &other).await;
        assert!(!other.read(&arrival).await.contains("You signed"));
    }
}

#[tokio::test]
async fn many_recordings_at_once_are_sorted_in_and_their_count_is_capped() {
    let app = TestApp::start().await;
    let user = &app.admin;
    user.recording(&heartbeats(100, 1)).await;
    let copies = "WITH copies AS (
            INSERT INTO recordings (id, subject_id, sha256, synthetic, revision, created_by)
            SELECT gen_random_uuid(), subject_id, sha256, true, 1, created_by
            FROM recordings, generate_series(1, 700) RETURNING id)
        INSERT INTO beat_revisions (recording_id, number, base, document, created_by)
        SELECT id, 1, 1, document, created_by FROM copies, beat_revisions";
    sqlx::query(copies)
        .execute(&mut app.db().await)
        .await
        .unwrap();
    let list = eventually("a complete list", async || {
        let list = user.get("/api/v1/worklist").await.is(200);
        (list["is_complete"] == true).then_some(list)
    });
    assert_eq!(list.await["patients"]["to_review"], 201);
    assert_eq!(listed(user, "limit=200").await.len(), 701);
    let page = Visitor::signed_in(&app, user).await.read("/").await;
    assert!(page.contains("To review (200+)") && page.contains("Next page"));
}

#[tokio::test]
async fn analyses_in_progress_are_told_apart() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let user = &app.admin;
    let recording = user.recording(&heartbeats(1200, 1)).await;
    let night = json!({"windows": [{"label": "night", "seconds": [0, 600]}]});
    for more in [night, json!({"parameters": {"dimension": 7}})] {
        user.submit(&recording, "rosenstein", more).await.is(202);
    }
    let page = Visitor::signed_in(&app, user).await.read("/").await;
    let (_, running) = page.split_once("In progress").unwrap();
    for words in ["night, ", "Whole recording", "imension: 7"] {
        assert!(running.contains(words), "{words} in {running}");
    }
}
