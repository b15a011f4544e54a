//! The audit trail shows when someone with the run of the database has altered it.

use sqlx::{AssertSqlSafe, Connection, PgConnection};

use crate::harness::{Process, Run, TestApp, eventually};

const ENTRY: &str = "INSERT INTO audit_entries (action, subject_ids, door, request_id)
    VALUES ('subject.read', '{}', 'rest', gen_random_uuid())";

async fn execute(db: &mut PgConnection, sql: &str) {
    sqlx::raw_sql(AssertSqlSafe(sql.to_owned()))
        .execute(db)
        .await
        .unwrap();
}

#[tokio::test]
async fn every_kind_of_tampering_is_found() {
    let mut app = TestApp::start().await;
    app.admin.subject("1001", serde_json::json!({})).await;
    app.server.says("sealed the audit trail").await;
    app.admin.get("/api/v1/subjects").await.is(200);
    app.server.stop(libc::SIGTERM);
    assert!(
        app.tacho(&["audit", "verify"])
            .succeeds()
            .contains("and 0 not yet sealed")
    );
    let head = app.tacho(&["audit", "head"]).succeeds();
    let verify = || app.tacho(&["audit", "verify", "--head", head.trim()]);

    let db = &mut app.db().await;
    assert!(
        sqlx::query("DELETE FROM audit_seals")
            .execute(&mut *db)
            .await
            .is_err()
    );
    let prepare = "SET session_replication_role = replica;
        CREATE TEMP TABLE entries AS TABLE audit_entries; CREATE TEMP TABLE seals AS TABLE audit_seals";
    execute(db, prepare).await;
    let undo = "TRUNCATE audit_entries, audit_seals; INSERT INTO audit_seals TABLE seals;
        INSERT INTO audit_entries OVERRIDING SYSTEM VALUE TABLE entries";
    let changes = [
        "at = at + interval '1 microsecond'",
        "actor_id = gen_random_uuid()",
        "action = 'other'",
        "refusal = ''",
        "target_id = gen_random_uuid()",
        "subject_ids = subject_ids || gen_random_uuid()",
        "changes = '{role=viewer}'",
        "door = 'other'",
        "address = '192.0.2.1'",
        "request_id = gen_random_uuid()",
    ];
    let changes = changes.map(|change| format!("UPDATE audit_entries SET {change} WHERE id = 2"));
    let others = [
        ("DELETE FROM audit_entries WHERE id = 2", "altered"),
        ("DELETE FROM audit_entries WHERE id = (SELECT max(id) FROM entries)", "altered"),
        (
            "INSERT INTO audit_entries (id, action, subject_ids, door, request_id) OVERRIDING SYSTEM VALUE
             VALUES (0, 'subject.read', '{}', 'rest', gen_random_uuid())",
            "altered",
        ),
        ("DELETE FROM audit_seals WHERE number = 1", "seal 1 is missing"),
        ("DELETE FROM audit_seals WHERE number = (SELECT max(number) FROM seals)", "cut short"),
    ];
    for (tampering, cause) in changes
        .iter()
        .map(|sql| (sql.as_str(), "altered"))
        .chain(others)
    {
        execute(db, tampering).await;
        let printed = verify().fails();
        assert!(printed.contains(cause), "{tampering}: {printed}");
        execute(db, undo).await;
    }
    verify().succeeds();

    // A forger who seals the trail anew gets a sound chain, but not the head that was kept.
    execute(
        db,
        "TRUNCATE audit_seals; DELETE FROM audit_entries WHERE id = 2",
    )
    .await;
    for _ in 0..head.split(':').next().unwrap().parse().unwrap_or(0) {
        execute(db, ENTRY).await;
        app.tacho(&["audit", "head"]).succeeds();
    }
    app.tacho(&["audit", "verify"]).succeeds();
    assert!(verify().fails().contains("rewritten"));
}

#[tokio::test]
async fn an_entry_that_commits_late_holds_up_no_request_and_breaks_no_seal() {
    let app = TestApp::start().await;
    let (mut db, mut watcher) = (app.db().await, app.db().await);
    let mut slow = db.begin().await.unwrap();
    execute(&mut slow, ENTRY).await;
    app.admin.get("/api/v1/subjects").await.is(200);

    let mut sealer = Process::start(&mut app.tacho(&["audit", "head"]));
    eventually("a sealer that waits", async || {
        let waits = sqlx::query(
            "SELECT FROM pg_stat_activity WHERE datname = current_database()
             AND query LIKE 'SELECT virtualtransaction%'",
        );
        waits.fetch_optional(&mut watcher).await.unwrap()
    })
    .await;
    app.admin.get("/api/v1/subjects").await.is(200);
    assert_eq!(sealer.log(), "");
    slow.commit().await.unwrap();
    sealer.says(":").await;
    app.tacho(&["audit", "verify", "--head", sealer.log().trim()])
        .succeeds();
}
