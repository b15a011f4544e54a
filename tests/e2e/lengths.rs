//! How long a recording is.

use serde_json::{Value, json};

use crate::harness::{TestApp, ecg_of, heartbeats, id};

fn reading(recording: &Value) -> &Value {
    &recording["revision"]["reading"]
}

#[tokio::test]
async fn an_ecg_without_beats_is_as_long_as_its_signal_even_as_an_earlier_version_stored_it() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let subject = app.admin.subject("1001", json!({})).await;
    let header = b"flat 1 250 19500\nflat.dat 16 200 12 0 0 0 0 II\n";
    let files = [("flat.hea", &header[..]), ("flat.dat", &[0; 39_000])];
    let path = format!("/api/v1/subjects/{subject}/recordings");
    let flat = app.admin.form(&path, &files, &[]).await.is(201);
    assert_eq!(reading(&flat)["duration_s"], 78.0);

    let beating = app
        .admin
        .upload(&subject, "ecg.edf", ecg_of("X X X X", "X"))
        .await
        .is(201);
    let lead = &reading(&beating)["channels"][0];
    let length_s = lead["samples"].as_f64().unwrap() / lead["rate_hz"].as_f64().unwrap();
    let after_s = length_s - reading(&beating)["duration_s"].as_f64().unwrap();
    assert!((0.01..1.5).contains(&after_s), "it ends with its last beat");

    let as_before =
        "UPDATE beat_revisions SET document = jsonb_set(document, '{reading,duration_s}', '0')";
    let mut db = app.db().await;
    sqlx::query("SET session_replication_role = replica")
        .execute(&mut db)
        .await
        .unwrap();
    sqlx::query(as_before).execute(&mut db).await.unwrap();
    let stored = app
        .admin
        .get(&format!("/api/v1/recordings/{}", id(&flat)))
        .await
        .is(200);
    assert_eq!(reading(&stored)["duration_s"], 78.0);
}

#[tokio::test]
async fn beats_that_begin_late_count_from_the_first() {
    let app = TestApp::start().await;
    let subject = app.admin.subject("1001", json!({})).await;
    // WFDB annotations at 1000 Hz: a skip of 20 minutes, and then normal beats.
    let intervals = Vec::from_iter(heartbeats(400, 1).iter().map(|ms| (*ms as u16).min(1023)));
    let opening = [
        59 << 10,
        (1_200_000 >> 16) as u16,
        (1_200_000 & 0xffff) as u16,
        1 << 10,
    ];
    let words = opening
        .into_iter()
        .chain(intervals.iter().map(|ms| 1 << 10 | ms))
        .chain([0]);
    let annotations = Vec::from_iter(words.flat_map(u16::to_le_bytes));
    let files = [
        ("late.hea", &b"late 0 1000\n"[..]),
        ("late.atr", &annotations),
    ];
    let path = format!("/api/v1/subjects/{subject}/recordings");
    let late = app.admin.form(&path, &files, &[]).await.is(201);
    let length_s = intervals.iter().map(|&ms| f64::from(ms)).sum::<f64>() / 1000.0;
    let seconds = |name: &str| reading(&late)[name].as_f64().unwrap();
    assert!((seconds("duration_s") - length_s).abs() < 1e-6, "{late}");
    assert!((seconds("begins_s") - 1200.0).abs() < 1e-6, "{late}");

    let trend = json!({"trend": {"length": 100, "unit": "seconds"}});
    let analysis = app.admin.analyse(&id(&late), "hrv", trend).await;
    let results = analysis["results"].as_array().unwrap();
    assert_eq!(results.len(), length_s as usize / 100);
    assert_eq!(results[0]["window"]["label"], "1200 to 1300 s");
}
