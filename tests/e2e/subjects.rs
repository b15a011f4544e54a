//! Subjects, and what the audit trail says of them.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Answer, TestApp, User, heartbeats, id, lines};

async fn found(user: &User, search: Value) -> Vec<String> {
    let page = user.post("/api/v1/subject-searches", search).await.is(200);
    page["items"].as_array().unwrap().iter().map(id).collect()
}

#[tokio::test]
async fn subjects_are_found_by_name_number_birth_date_and_tag() {
    let app = TestApp::start().await;
    let user = app.user("clinician").await;
    let details = json!({"name": {"family": "Sýnthetic-Müster", "given": "Δοκιμή"}, "birth_date": "1961-04-12", "tags": ["control"]});
    let wanted = vec![user.subject("A-1001", details).await];
    user.subject("B-2002", json!({"name": {"family": "O'Example%_"}}))
        .await;
    for search in [
        json!({"q": "synth"}),
        json!({"q": "MUST δοκ"}),
        json!({"q": "a-1001"}),
        json!({"identifier": "A-1001", "system": "urn:tacho:mrn"}),
        json!({"birth_date": "1961-04-12"}),
        json!({"tag": "control"}),
    ] {
        assert_eq!(found(&user, search.clone()).await, wanted, "{search}");
    }
    for search in [
        json!({"q": "synth example"}),
        json!({"q": "'; DROP TABLE subjects"}),
        json!({"identifier": "A-%"}),
    ] {
        assert!(found(&user, search.clone()).await.is_empty(), "{search}");
    }
}

#[tokio::test]
async fn names_and_numbers_are_found_however_they_are_typed() {
    let app = TestApp::start().await;
    let user = app.user("clinician").await;
    for (number, family, given, typed) in [
        ("a", "Sæther", "", &["Saether", "sather", "SÆTHER"][..]),
        ("b", "Müller", "", &["Mueller", "Muller"]),
        ("c", "Schroeder", "", &["Schröder"]),
        (
            "d",
            "O'Brien",
            "",
            &["O Brien", "OBrien", "o’brien", "Brien"],
        ),
        ("e", "van der Berg", "", &["Vanderberg", "berg van"]),
        ("f", "王", "小明", &["王小明", "王 小明", "小明"]),
        ("g", "李大文", "", &["李 大文"]),
        ("00880021", "", "", &["880021", "0880021", "8800"]),
        ("943 476 5919", "", "", &["9434765919", "943-476-5919"]),
        ("4857773456", "", "", &["485 777 3456"]),
    ] {
        let wanted = user
            .subject(number, json!({"name": {"family": family, "given": given}}))
            .await;
        for q in typed {
            assert_eq!(
                found(&user, json!({"q": q})).await,
                [wanted.as_str()],
                "{q}"
            );
        }
    }
    for q in ["-", "%", "😀", "[b]x"] {
        assert!(found(&user, json!({"q": q})).await.is_empty(), "{q}");
    }
    assert_eq!(found(&user, json!({"q": " "})).await.len(), 10);
}

#[tokio::test]
async fn an_exact_record_number_comes_first_and_on_one_page_alone() {
    let app = TestApp::start().await;
    let mut made = Vec::new();
    for number in ["HRV-2", "hrv 02", "HRV-20", "HRV-3", "HRV-21", "HRV-22"] {
        made.push(app.admin.subject(number, json!({})).await);
    }
    let expected = [0, 1, 5, 4, 2].map(|index| made[index].clone());
    for limit in 1..=6 {
        let listed = app
            .admin
            .list(&format!("/api/v1/subjects?q=HRV-2&limit={limit}"))
            .await;
        assert_eq!(
            Vec::from_iter(listed.iter().map(id)),
            expected,
            "{limit} on a page"
        );
    }
}

#[tokio::test]
async fn a_similar_number_is_questioned_on_request_and_within_ones_units() {
    let app = TestApp::start().await;
    let (user, stranger) = (app.user("clinician").await, app.stranger("clinician").await);
    user.subject("P-1", json!({})).await;
    let numbered =
        |value: &str| json!({"identifiers": [{"system": "urn:tacho:mrn", "value": value}]});
    let asking = "/api/v1/subjects?when_similar=ask";
    let problem = user
        .post(asking, numbered("p-1"))
        .await
        .refuses(409, "nearly the same");
    assert_eq!(problem["question"]["option"], "when_similar");
    assert_eq!(
        user.post(asking, numbered("P-1")).await.is(409)["code"],
        "number-taken"
    );
    stranger.post(asking, numbered("p1")).await.is(201);
    user.post("/api/v1/subjects", numbered("p-1")).await.is(201);
}

#[tokio::test]
async fn a_list_pages_through_every_subject_once() {
    let app = TestApp::start().await;
    let mut made = Vec::new();
    for number in 0..7 {
        made.insert(0, app.admin.subject(&number.to_string(), json!({})).await);
    }
    assert_eq!(
        app.admin
            .list("/api/v1/subjects?limit=3")
            .await
            .iter()
            .map(id)
            .collect::<Vec<_>>(),
        made
    );
    app.admin
        .get("/api/v1/subjects?limit=0")
        .await
        .refuses(400, "limit");
    app.admin
        .get("/api/v1/subjects?cursor=x")
        .await
        .refuses(400, "cursor");
}

#[tokio::test]
async fn a_change_made_meanwhile_is_not_overwritten() {
    let app = TestApp::start().await;
    let route = format!(
        "/api/v1/subjects/{}",
        app.admin.subject("1001", json!({})).await
    );
    let details =
        json!({"identifiers": [{"system": "urn:tacho:mrn", "value": "1001"}], "sex": "female"});
    assert_eq!(
        app.admin
            .put(&format!("{route}?version=1"), details.clone())
            .await
            .is(200)["version"],
        2
    );
    app.admin
        .put(&format!("{route}?version=1"), details.clone())
        .await
        .refuses(409, "meanwhile");
    app.admin
        .post("/api/v1/subjects", details)
        .await
        .refuses(409, "identifiers");
    app.admin.delete(&route).await.is(204);
    app.admin.get(&route).await.is(404);
}

#[tokio::test]
async fn a_wrong_field_is_named_and_its_value_is_not_repeated() {
    let app = TestApp::start().await;
    for (field, value, cause) in [
        ("sex", json!("Synthetic"), "sex"),
        ("birth_date", json!("3000-01-01"), "birth_date"),
        ("name", json!("Synthetic"), "name"),
        ("name", json!({"family": "Synthetic\0"}), "family name"),
        ("tags", json!([""]), "tag"),
        ("identifiers", json!([]), "identifiers"),
        ("nmae", json!({}), "nmae"),
    ] {
        let mut details = json!({"identifiers": [{"system": "s", "value": "1"}]});
        details[field] = value;
        let answer = app.admin.post("/api/v1/subjects", details).await;
        answer.refuses(422, cause);
        assert!(!answer.text().contains("Synthetic"));
    }
    Answer::to(
        app.admin
            .request(Method::POST, "/api/v1/subjects")
            .body("{"),
    )
    .await
    .refuses(400, "not JSON");
    assert!(app.admin.list("/api/v1/subjects").await.is_empty());
}

#[tokio::test]
async fn a_repeated_request_with_one_key_creates_one_thing() {
    let app = TestApp::start().await;
    let send = async |route: &str, body: &Value| {
        Answer::to(
            app.admin
                .request(Method::POST, route)
                .header("Idempotency-Key", "k")
                .json(body),
        )
        .await
    };
    let recording = app.admin.recording(&heartbeats(100, 1)).await;
    for (route, body, status) in [
        (
            "/api/v1/subjects",
            json!({"identifiers": [{"system": "s", "value": "1"}]}),
            201,
        ),
        ("/api/v1/units", json!({"name": "Ward 3"}), 201),
        (
            "/api/v1/analyses",
            json!({"recording_id": recording, "estimator": "hrv"}),
            202,
        ),
    ] {
        let (first, second) = tokio::join!(send(route, &body), send(route, &body));
        assert_eq!(id(&first.is(status)), id(&second.is(status)));
    }
    send("/api/v1/units", &json!({"name": "Ward 4"}))
        .await
        .refuses(422, "Idempotency-Key");
}

#[tokio::test]
async fn the_trail_holds_reads_changes_and_refusals_but_no_identity() {
    let app = TestApp::start().await;
    let (clinician, viewer, stranger) = (
        app.user("clinician").await,
        app.user("viewer").await,
        app.stranger("clinician").await,
    );
    let subject = clinician
        .subject("MRN-778899", json!({"name": {"family": "Syntheticson"}}))
        .await;
    let recording = id(&clinician
        .upload(&subject, "Syntheticson.txt", lines(&heartbeats(100, 1)))
        .await
        .is(201));
    clinician.analyse(&recording, "hrv", json!({})).await;
    viewer.get("/api/v1/subjects?q=Syntheticson").await.is(200);
    viewer
        .get(&format!("/api/v1/recordings/{recording}/files/0"))
        .await
        .is(200);
    viewer
        .delete(&format!("/api/v1/subjects/{subject}"))
        .await
        .is(403);
    stranger
        .get(&format!("/api/v1/subjects/{subject}"))
        .await
        .is(404);
    app.nobody().get("/api/v1/subjects").await.is(401);

    let auditor = app.user("auditor").await;
    let told = async |query: &str, field: &str| -> Vec<Value> {
        auditor
            .list(&format!("/api/v1/audit?{query}"))
            .await
            .iter()
            .rev()
            .map(|entry| entry[field].clone())
            .collect()
    };
    let of_subject = format!("subject_id={subject}");
    let actions = [
        "subject.create",
        "recording.create",
        "analysis.create",
        "analysis.read",
        "subject.search",
        "recording.download",
        "subject.delete",
        "subject.read",
    ];
    assert_eq!(told(&of_subject, "action").await, actions);
    assert_eq!(told(&of_subject, "actor_name").await[5], viewer.username);
    assert_eq!(
        told("refused=true", "refusal").await,
        ["forbidden", "not-found", "unauthenticated"]
    );
    assert!(
        app.stranger("auditor")
            .await
            .list(&format!("/api/v1/audit?{of_subject}"))
            .await
            .is_empty()
    );

    let mut db = app.db().await;
    let trail: String = sqlx::query_scalar("SELECT string_agg(e::text, ' ') FROM audit_entries e")
        .fetch_one(&mut db)
        .await
        .unwrap();
    for text in [trail, app.server.log()] {
        assert!(!text.contains("Syntheticson") && !text.contains("MRN-778899"));
    }
    for change in [
        "UPDATE audit_entries SET action = 'x'",
        "DELETE FROM audit_entries",
        "TRUNCATE audit_entries",
    ] {
        assert!(
            sqlx::query(change)
                .execute(&mut db)
                .await
                .unwrap_err()
                .to_string()
                .contains("not allowed")
        );
    }
}

#[tokio::test]
async fn a_units_lists_follow_a_subject_who_moves_and_a_recording_that_is_refiled() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let (ward, clinic) = (app.user("clinician").await, app.stranger("clinician").await);
    let mover = ward
        .subject("1001", json!({"tags": ["moved", "moved"]}))
        .await;
    let beats = lines(&heartbeats(300, 1));
    let recording = id(&ward.upload(&mover, "rr.txt", beats).await.is(201));
    ward.submit(&recording, "hrv", json!({})).await.is(202);
    let lengths = async |user: &User| {
        let mut lengths = Vec::new();
        for list in ["recordings", "analyses", "cohorts"] {
            lengths.push(user.list(&format!("/api/v1/{list}")).await.len());
        }
        lengths
    };
    assert_eq!(
        [lengths(&ward).await, lengths(&clinic).await],
        [[1, 1, 1], [0, 0, 0]]
    );

    let details = json!({
        "identifiers": [{"system": "urn:tacho:mrn", "value": "1001"}],
        "tags": ["moved"],
        "unit_id": clinic.list("/api/v1/units").await[0]["id"],
    });
    app.admin
        .put(&format!("/api/v1/subjects/{mover}"), details)
        .await
        .is(200);
    assert_eq!(
        [lengths(&ward).await, lengths(&clinic).await],
        [[0, 0, 0], [1, 1, 1]]
    );

    let owner = json!({"subject_id": ward.subject("1002", json!({})).await});
    app.admin
        .post(&format!("/api/v1/recordings/{recording}/refile"), owner)
        .await
        .is(200);
    assert_eq!(
        [lengths(&ward).await, lengths(&clinic).await],
        [[1, 1, 0], [0, 0, 1]]
    );
}
