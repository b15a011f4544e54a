//! Setting a wrong upload aside, and the same file under one subject twice.

use serde_json::{Value, json};

use crate::harness::{Answer, TestApp, User, heartbeats, id, lines};
use crate::joint_analyses::Stages;
use crate::web::visitor::Visitor;

async fn set_aside(user: &User, recording: &str, set_aside: bool) -> Answer {
    user.patch(
        &format!("/api/v1/recordings/{recording}"),
        json!({"set_aside": set_aside}),
    )
    .await
}

async fn reported(user: &User, recording: &str) -> Value {
    let report = user
        .get(&format!("/api/v1/recordings/{recording}/report"))
        .await;
    report.is(200)["analysis_ids"].clone()
}

#[tokio::test]
async fn what_is_set_aside_counts_nowhere_until_it_is_taken_back() {
    let app = TestApp::start().await;
    let user = app.user("clinician").await;
    let subject = user.subject("1", json!({"tags": ["study"]})).await;
    let file = lines(&heartbeats(300, 1));
    let recording = id(&user.upload(&subject, "rr.txt", &file).await.is(201));
    let analysis = id(&user.analyse(&recording, "hrv", json!({})).await);
    let counts = async || {
        let cohort = user
            .get("/api/v1/cohort-results.csv?tag=study")
            .await
            .text();
        let observations = user
            .get(&format!("/fhir/Observation?patient={subject}"))
            .await;
        let mut statuses = Vec::new();
        for kind in ["DiagnosticReport", "DocumentReference"] {
            statuses.push(
                user.get(&format!("/fhir/{kind}/{recording}")).await.is(200)["status"].clone(),
            );
        }
        json!([
            reported(&user, &recording).await,
            cohort.contains(&recording),
            observations.text().contains("hrv.sdnn"),
            statuses
        ])
    };
    let before = counts().await;
    assert_eq!(
        before,
        json!([[analysis], true, true, ["preliminary", "current"]])
    );

    set_aside(&user, &recording, true).await.is(200);
    assert_eq!(
        counts().await,
        json!([[], false, false, ["entered-in-error", "entered-in-error"]])
    );
    let sign = format!("/api/v1/recordings/{recording}/signed-reports");
    user.post(&sign, json!({})).await.refuses(409, "set aside");
    user.submit(&recording, "hrv", json!({}))
        .await
        .refuses(409, "set aside");
    let path = format!("/api/v1/subjects/{subject}/recordings");
    let again = user
        .form(
            &path,
            &[("rr.txt", file.as_bytes())],
            &[("analyse", "true")],
        )
        .await;
    assert_eq!(
        (
            &again.is(200)["set_aside"],
            again.header("analyses-started")
        ),
        (&json!(true), "0")
    );

    set_aside(&user, &recording, false).await.is(200);
    assert_eq!(counts().await, before);
    let trail = app
        .admin
        .list(&format!(
            "/api/v1/audit?subject_id={subject}&action=recording.update"
        ))
        .await;
    let changes: Vec<&Value> = trail.iter().map(|entry| &entry["changes"][0]).collect();
    assert_eq!(changes, ["set_aside=false", "set_aside=true"]);
    user.post(&sign, json!({})).await.is(201);
    set_aside(&user, &recording, true)
        .await
        .refuses(409, "signed report");
}

#[tokio::test]
async fn a_joint_analysis_stands_only_while_none_of_its_recordings_is_set_aside() {
    let app = TestApp::start().await;
    let (user, stages) = (&app.admin, Stages::new(&app.admin).await);
    for aside in [true, false] {
        set_aside(user, &stages.second, aside).await.is(200);
        let ids = reported(user, &stages.first).await;
        assert_eq!(ids.to_string().contains(&stages.joint), !aside);
    }
    stages.sign().await;
    set_aside(user, &stages.second, true)
        .await
        .refuses(409, "signed report");
}

#[tokio::test]
async fn a_copy_that_a_move_has_made_is_no_point_of_the_trend() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let (mut subjects, mut recordings) = (Vec::new(), Vec::new());
    for number in ["1", "2"] {
        let subject = user.subject(number, json!({})).await;
        let recording = id(&user
            .upload(&subject, "rr.txt", lines(&heartbeats(300, 1)))
            .await
            .is(201));
        user.analyse(&recording, "hrv", json!({})).await;
        subjects.push(subject);
        recordings.push(recording);
    }
    let (refile, to) = (
        format!("/api/v1/recordings/{}/refile", recordings[0]),
        json!({"subject_id": subjects[1]}),
    );
    let asked = user
        .post(&format!("{refile}?when_known=ask"), to.clone())
        .await;
    assert_eq!(
        asked.is(409)["question"]["choices"],
        json!(["set_aside", "add"])
    );
    assert_eq!(user.post(&refile, to).await.is(200)["set_aside"], false);
    let page = Visitor::signed_in(&app, user)
        .await
        .read(&format!("/subjects/{}", subjects[1]))
        .await;
    assert!(
        page.contains("the same file as another") && page.contains("A trend needs two"),
        "{page}"
    );

    set_aside(user, &recordings[1], true).await.is(200);
    let again = user
        .upload(&subjects[1], "rr.txt", lines(&heartbeats(300, 1)))
        .await;
    assert_eq!(id(&again.is(200)), recordings[0]);
}
