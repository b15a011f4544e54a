//! What the audit trail tells, and to whom.

use serde_json::{Value, json};

use crate::harness::{TestApp, User, heartbeats, id};

async fn told(reader: &User, query: &str, field: &str) -> Vec<Value> {
    let entries = reader.list(&format!("/api/v1/audit?{query}")).await;
    entries
        .iter()
        .rev()
        .map(|entry| entry[field].clone())
        .collect()
}

#[tokio::test]
async fn refusals_are_in_the_trail_of_the_subject_and_of_the_one_refused() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(100, 1)).await;
    let analysis = app.admin.analyse(&recording, "hrv", json!({})).await;
    let subject = analysis["subject_id"].as_str().unwrap();
    let signed = app
        .admin
        .post(
            &format!("/api/v1/recordings/{recording}/signed-reports"),
            json!({}),
        )
        .await;
    let stranger = app.stranger("admin").await;
    let targets = [
        format!("subjects/{subject}"),
        format!("recordings/{recording}"),
        format!("analyses/{}", id(&analysis)),
        format!("signed-reports/{}", id(&signed.is(201))),
    ];
    for target in &targets {
        stranger.get(&format!("/api/v1/{target}")).await.is(404);
    }
    let (auditor, of_subject) = (
        app.user("auditor").await,
        format!("refused=true&subject_id={subject}"),
    );
    assert_eq!(
        told(&auditor, &of_subject, "actor_name").await,
        [stranger.username.as_str(); 4]
    );
    // The stranger's own unit sees the attempts, and cannot tell that the records exist.
    assert_eq!(
        told(&stranger, "refused=true", "subject_ids").await,
        vec![json!([]); 4]
    );
    assert!(told(&stranger, &of_subject, "action").await.is_empty());
}

#[tokio::test]
async fn a_units_admin_reads_of_its_own_staff_alone() {
    let app = TestApp::start().await;
    let (admin, own, other) = (
        app.user("admin").await,
        app.user("viewer").await,
        app.stranger("viewer").await,
    );
    for user in [&own, &other] {
        let wrong = json!({"username": user.username, "password": "wrong"});
        app.nobody()
            .post("/api/v1/auth/sign-in", wrong)
            .await
            .is(401);
    }
    let others_id = id(&other.get("/api/v1/auth/me").await.is(200));
    admin
        .get(&format!("/api/v1/users/{others_id}"))
        .await
        .is(404);
    let signed_in = "action=session.create&refused=false";
    assert_eq!(
        told(&admin, signed_in, "actor_name").await,
        [admin.username.as_str(), &own.username]
    );
    assert_eq!(
        told(&admin, "action=session.create&refused=true", "target_name").await,
        [own.username.as_str()]
    );
    assert!(
        !admin
            .get("/api/v1/audit?limit=200")
            .await
            .text()
            .contains(&other.username)
    );
    assert!(
        told(&app.admin, signed_in, "actor_name")
            .await
            .contains(&json!(other.username))
    );
}

#[tokio::test]
async fn an_entry_says_what_changed_and_holds_no_identity() {
    let app = TestApp::start().await;
    let (admin, user) = (&app.admin, app.user("viewer").await);
    let path = format!(
        "/api/v1/users/{}",
        id(&user.get("/api/v1/auth/me").await.is(200))
    );
    let change = json!({"role": "clinician", "disabled": false, "display_name": "Secret", "password": "a Secret password"});
    admin.patch(&path, change).await.is(200);
    assert_eq!(
        told(admin, "action=user.update", "target_name").await,
        [user.username]
    );
    assert_eq!(
        told(admin, "action=user.update", "changes").await,
        [json!(["role=clinician", "display_name", "password"])]
    );

    let subject = admin.subject("Secret-007", json!({})).await;
    let details = json!({"identifiers": [{"system": "urn:tacho:mrn", "value": "Secret-007"}], "name": {"family": "Secret"}});
    admin
        .put(&format!("/api/v1/subjects/{subject}"), details)
        .await
        .is(200);
    let auditor = app.user("auditor").await;
    assert_eq!(
        told(&auditor, "identifier=secret7", "changes").await,
        [json!([]), json!(["name"])]
    );
    assert!(
        told(&auditor, "identifier=secret8", "action")
            .await
            .is_empty()
    );
    assert!(
        told(
            &app.stranger("auditor").await,
            "identifier=secret7",
            "action"
        )
        .await
        .is_empty()
    );
    let stored: String = sqlx::query_scalar("SELECT string_agg(e::text, ' ') FROM audit_entries e")
        .fetch_one(&mut app.db().await)
        .await
        .unwrap();
    assert!(!stored.contains("Secret"));
}
