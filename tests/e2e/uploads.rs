//! Uploading and analysing in one call, and uploading a file that the subject has already.

use serde_json::{Value, json};

use crate::harness::{Answer, TestApp, User, ectopic_ecg, heartbeats, id, lines};

struct Sender {
    user: User,
    subject: String,
}

impl Sender {
    async fn new(app: &TestApp) -> Self {
        Self {
            subject: app.admin.subject("1", json!({})).await,
            user: app.admin.clone(),
        }
    }

    fn path(&self) -> String {
        format!("/api/v1/subjects/{}/recordings", self.subject)
    }

    async fn send(&self, bytes: impl AsRef<[u8]>, fields: &[(&str, &str)]) -> Answer {
        self.user
            .form(&self.path(), &[("upload", bytes.as_ref())], fields)
            .await
    }

    async fn analyses(&self) -> Vec<Value> {
        self.user.list("/api/v1/analyses").await
    }
}

fn two_columns() -> String {
    let rows = heartbeats(200, 1).into_iter().zip(heartbeats(200, 2));
    let rows = rows.map(|(supine, standing)| format!("{supine:.0},{:.0}\n", standing - 150.0));
    format!("supine,standing\n{}", String::from_iter(rows))
}

#[tokio::test]
async fn one_call_stores_a_recording_with_its_panel_or_nothing() {
    let settings = [
        ("TACHO_WORKER_ENABLED", "false"),
        ("TACHO_LIMITS_QUEUED_ANALYSES", "2"),
    ];
    let app = TestApp::with(&settings).await;
    let sender = Sender::new(&app).await;
    let (first, second) = (lines(&heartbeats(600, 1)), lines(&heartbeats(600, 2)));
    let analyse = [("analyse", "true")];
    sender.send(&first, &[]).await.is(201);
    assert!(sender.analyses().await.is_empty());

    // Of two at once, as after a double click, one starts the panel.
    let answers = tokio::join!(sender.send(&first, &analyse), sender.send(&first, &analyse));
    let mut started = [answers.0, answers.1]
        .map(|answer| answer.header("analyses-started").parse::<usize>().unwrap());
    started.sort_unstable();
    let queued = sender.analyses().await;
    assert!(queued.len() > 2);
    assert_eq!(started, [0, queued.len()]);

    sender
        .send(&second, &analyse)
        .await
        .refuses(429, "limits.queued_analyses");
    assert_eq!(sender.user.list(&sender.path()).await.len(), 1);
    let _worker = app.worker().await;
    for analysis in &queued {
        assert_eq!(
            sender.user.ended(&id(analysis)).await["status"],
            "succeeded"
        );
    }
    let recording = id(&sender.send(&second, &analyse).await.is(201));
    let newest = &sender.analyses().await[..queued.len()];
    assert!(newest.iter().all(|each| each["recording_id"] == recording));
    assert_eq!(
        sender.user.ended(&id(&newest[0])).await["status"],
        "succeeded"
    );
    assert_eq!(
        sender
            .user
            .list("/api/v1/audit?action=panel.create")
            .await
            .len(),
        2
    );
}

#[tokio::test]
async fn another_column_of_a_known_table_can_become_a_second_recording() {
    let app = TestApp::start().await;
    let sender = Sender::new(&app).await;
    let table = two_columns();
    let supine = sender
        .send(&table, &[("column", "supine"), ("label", "Supine")])
        .await
        .is(201);
    let standing = |when_known| {
        [
            ("column", "standing"),
            ("label", "Standing"),
            ("when_known", when_known),
        ]
    };

    let problem = sender
        .send(&table, &standing("ask"))
        .await
        .refuses(409, "read in another way");
    assert_eq!(
        problem["question"],
        json!({"option": "when_known", "choices": ["add", "revise"]})
    );
    assert_eq!(
        sender.user.list(&sender.path()).await,
        std::slice::from_ref(&supine)
    );

    let second = sender.send(&table, &standing("add")).await.is(201);
    assert_eq!(second["label"], "Standing");
    assert_eq!(
        second["revision"]["reading"]["understood"]["column"],
        "standing"
    );
    // Each column now finds its own recording, whatever the option says.
    for when_known in ["add", "ask", "revise"] {
        assert_eq!(
            sender.send(&table, &standing(when_known)).await.is(200),
            second
        );
        for name in ["supine", "1"] {
            let first_column = [("column", name), ("when_known", when_known)];
            assert_eq!(sender.send(&table, &first_column).await.is(200), supine);
        }
    }
}

#[tokio::test]
async fn by_default_another_column_replaces_the_beats_and_takes_the_new_label() {
    let app = TestApp::start().await;
    let sender = Sender::new(&app).await;
    let table = two_columns();
    let first = id(&sender
        .send(&table, &[("column", "supine"), ("label", "Supine")])
        .await
        .is(201));
    let edit = json!({"edits": [{"action": "exclude", "from_s": 10, "to_s": 20}]});
    sender
        .user
        .post(&format!("/api/v1/recordings/{first}/revisions"), edit)
        .await
        .is(201);
    let fields = [
        ("column", "standing"),
        ("label", "Standing"),
        ("analyse", "true"),
    ];
    let again = sender.send(&table, &fields).await.is(200);
    assert_eq!((id(&again), &again["label"]), (first, &json!("Standing")));
    assert_eq!(again["revision"]["edits"], json!([]));
    let analysis = sender.user.ended(&id(&sender.analyses().await[0])).await;
    assert_eq!(analysis["provenance"]["inputs"][0]["beat_revision"], 3);
}

#[tokio::test]
async fn another_lead_keeps_the_reviewers_correction_and_edits() {
    let app = TestApp::start().await;
    let sender = Sender::new(&app).await;
    let (ecg, path) = (ectopic_ecg(), sender.path());
    let files = [
        ("ectopic.hea", ecg.header.as_bytes()),
        ("ectopic.dat", &ecg.samples),
    ];
    let first = id(&sender
        .user
        .form(&path, &files, &[("channel", "1")])
        .await
        .is(201));
    let edits = json!([{"action": "exclude", "from_s": 10.0, "to_s": 20.0}]);
    let review = json!({"correction": "exclude", "rhythm": "all", "edits": edits});
    sender
        .user
        .post(&format!("/api/v1/recordings/{first}/revisions"), review)
        .await
        .is(201);
    let revision = sender
        .user
        .form(&path, &files, &[("channel", "2")])
        .await
        .is(200)["revision"]
        .take();
    assert_eq!(
        (&revision["number"], &revision["options"]["channel"]),
        (&json!(3), &json!("2"))
    );
    assert_eq!(
        (&revision["correction"], &revision["rhythm"]),
        (&json!("exclude"), &json!("all"))
    );
    assert_eq!(revision["edits"], edits);
}
