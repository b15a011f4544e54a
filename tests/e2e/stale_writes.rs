//! Changes that rest on an old read, or that would leave someone without access.

use serde_json::json;

use crate::harness::{Answer, TestApp, User, heartbeats, id};

#[tokio::test]
async fn a_write_that_names_an_old_version_is_refused() {
    let app = TestApp::start().await;
    let admin = &app.admin;
    let user = id(&app
        .user("viewer")
        .await
        .get("/api/v1/auth/me")
        .await
        .is(200));
    let unit = id(&admin
        .post("/api/v1/units", json!({"name": "Ward"}))
        .await
        .is(201));
    let recording = admin.recording(&heartbeats(100, 1)).await;
    for (method, path, field) in [
        ("PATCH", format!("users/{user}"), "display_name"),
        ("PUT", format!("units/{unit}"), "name"),
        ("PATCH", format!("recordings/{recording}"), "label"),
    ] {
        let write = async |query: &str, value: &str| {
            let request = admin.request(method.parse().unwrap(), &format!("/api/v1/{path}{query}"));
            Answer::to(request.json(&json!({field: value}))).await
        };
        assert_eq!(
            write("?version=1", "first").await.is(200)["version"],
            2,
            "{path}"
        );
        assert_eq!(
            write("?version=1", "second")
                .await
                .refuses(409, "meanwhile")["code"],
            "stale"
        );
        assert_eq!(
            write("?version=2", "first").await.is(200)["version"],
            2,
            "{path}"
        );
        assert_eq!(write("", "third").await.is(200)[field], "third");
    }
    let path = format!("/api/v1/recordings/{recording}");
    let to = json!({"subject_id": admin.subject("2", json!({})).await});
    admin
        .post(&format!("{path}/refile?version=2"), to)
        .await
        .refuses(409, "meanwhile");
    admin
        .delete(&format!("{path}?version=2"))
        .await
        .refuses(409, "meanwhile");
    admin.delete(&format!("{path}?version=3")).await.is(204);
}

#[tokio::test]
async fn an_admin_of_all_units_always_remains() {
    let app = TestApp::start().await;
    let admin = &app.admin;
    let own = format!(
        "/api/v1/users/{}",
        id(&admin.get("/api/v1/auth/me").await.is(200))
    );
    let narrowed =
        json!({"all_units": false, "unit_ids": [id(&admin.list("/api/v1/units").await[0])]});
    admin
        .patch(&own, narrowed.clone())
        .await
        .refuses(409, "only admin of all units");

    let password = "a password for one test";
    let new =
        json!({"username": "second", "password": password, "role": "admin", "all_units": true});
    let theirs = format!(
        "/api/v1/users/{}",
        id(&admin.post("/api/v1/users", new).await.is(201))
    );
    let second = User::sign_in(&app.url, "second", password).await;
    let (a, b) = tokio::join!(
        admin.patch(&own, narrowed.clone()),
        second.patch(&theirs, narrowed)
    );
    assert_eq!([a.status.min(b.status), a.status.max(b.status)], [200, 409]);
}

#[tokio::test]
async fn stages_are_checked_kept_and_analysed() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let recording = user.recording(&heartbeats(400, 1)).await;
    let lay = async |second: (&str, u32, u32)| {
        let stages = json!([
            {"label": second.0, "from_s": second.1, "to_s": second.2},
            {"label": "rest", "from_s": 0, "to_s": 100, "power_w": 0},
        ]);
        user.patch(
            &format!("/api/v1/recordings/{recording}"),
            json!({"stages": stages}),
        )
        .await
    };
    lay(("work", 90, 200))
        .await
        .refuses(422, "stages 1 and 2 overlap");
    lay(("Rest ", 100, 200)).await.refuses(422, "same label");
    lay(("work", 100, 9000))
        .await
        .refuses(422, "ends after the recording");
    lay(("work", 200, 100))
        .await
        .refuses(422, "start before it ends");
    lay(("work", 100, 200)).await.is(200);
    let results = &user
        .analyse(&recording, "hrv", json!({"stages": true}))
        .await["results"];
    assert_eq!(
        [0, 1].map(|index| &results[index]["window"]["label"]),
        ["rest", "work"]
    );

    // Read in another way, the file has other times.
    let revisions = format!("/api/v1/recordings/{recording}/revisions");
    let reread = user
        .post(
            &revisions,
            json!({"options": {"kind": "samples", "rate_hz": 900}}),
        )
        .await;
    assert_eq!(reread.is(201).get("stages"), None);
    let restored = user.post(&revisions, json!({"from": 1})).await;
    assert_eq!(restored.is(201)["stages"][1]["label"], "work");
}
