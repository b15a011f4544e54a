//! A reviewer goes through the beats as on a Holter workstation.

use serde_json::{Value, json};

use crate::harness::{TestApp, User, ectopic_ecg, heartbeats, id};

/// One recording, as a reviewer has it open.
struct Desk<'a> {
    user: &'a User,
    id: String,
}

impl Desk<'_> {
    fn path(&self, rest: &str) -> String {
        format!("/api/v1/recordings/{}/{rest}", self.id)
    }

    async fn get(&self, rest: &str) -> Value {
        self.user.get(&self.path(rest)).await.is(200)
    }

    async fn revise(&self, change: Value) -> Value {
        let revised = self.user.post(&self.path("revisions"), change).await;
        revised.is(201)["revision"].take()
    }

    async fn table(&self) -> Vec<Vec<String>> {
        let text = self.user.get(&self.path("beats.csv")).await.text();
        let cells = |line: &str| line.split(',').map(|cell| cell.replace('"', "")).collect();
        text.trim_start_matches('\u{feff}')
            .lines()
            .map(cells)
            .collect()
    }
}

fn exclusion(from_s: f64) -> Value {
    json!({"action": "exclude", "from_s": from_s, "to_s": from_s + 5.0})
}

#[tokio::test]
async fn ventricular_beats_are_seen_in_all_leads_and_relabelled_by_their_template() {
    let app = TestApp::start().await;
    let (user, ecg) = (app.user("clinician").await, ectopic_ecg());
    let subject = user.subject("1001", json!({})).await;
    let files = [
        ("ectopic.hea", ecg.header.as_bytes()),
        ("ectopic.dat", &ecg.samples),
    ];
    let upload = format!("/api/v1/subjects/{subject}/recordings");
    let desk = Desk {
        id: id(&user.form(&upload, &files, &[]).await.is(201)),
        user: &user,
    };
    let is_ventricular = |time_s: &Value| {
        let mut own = ecg.ventricular_s.iter();
        own.any(|own_s| (own_s - time_s.as_f64().unwrap()).abs() < 0.1)
    };

    let strip = desk.get("ecg?to_s=10&points=2500&leads=all").await;
    let mut leads = [&strip, &strip["other_leads"][0]].map(|lead| {
        let highest = lead["max_mv"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(Value::as_f64);
        (
            lead["lead"].as_str().unwrap(),
            (highest.fold(0.0, f64::max) * 5.0).round() / 5.0,
        )
    });
    leads.sort_by_key(|lead| lead.0);
    assert_eq!(leads, [("II", 1.2), ("V5", 1.4)]);
    for beat in strip["beats"].as_array().unwrap() {
        assert_eq!(
            beat["class"] == "V",
            is_ventricular(&beat["time_s"]),
            "{beat}"
        );
    }

    let found = desk.get("events?kind=ventricular_beat").await["items"].take();
    let found = found.as_array().unwrap();
    assert!(found.len() == 12 && found.iter().all(|each| is_ventricular(&each["time_s"])));
    let before = format!(
        "events?kind=ventricular_beat&before_s={}&limit=2",
        found[5]["time_s"]
    );
    assert_eq!(
        desk.get(&before).await["items"],
        json!([found[4], found[3]])
    );
    let unknown = user.get(&desk.path("events?kind=afib")).await;
    unknown.refuses(400, "kind must name kinds of event");

    let templates = desk.get("templates").await;
    let mut listed = templates["templates"].as_array().unwrap().iter();
    let template = listed.find(|each| each["class"] == "V").unwrap();
    assert_eq!(template["beats"], 12);
    let at_beat = templates["before_s"].as_f64().unwrap() / templates["step_s"].as_f64().unwrap();
    for example in template["examples"].as_array().unwrap() {
        let height = example["mv"][at_beat.round() as usize].as_f64().unwrap();
        assert!(
            is_ventricular(&example["time_s"]) && height.abs() > 0.7,
            "{example}"
        );
    }

    let count = async |class: &str| {
        desk.table()
            .await
            .iter()
            .filter(|row| row[3] == class)
            .count()
    };
    let edits = [
        json!({"action": "relabel", "time_s": found[0]["time_s"], "class": "Q"}),
        json!({"action": "relabel_template", "template": template["template"], "class": "S"}),
    ];
    desk.revise(json!({"edits": edits})).await;
    assert_eq!(
        [count("V").await, count("S").await, count("Q").await],
        [0, 11, 1]
    );
    // Another lead times the beats a little differently, and may number the templates anew.
    desk.revise(json!({"options": {"channel": "V5"}, "read_again": true}))
        .await;
    assert_eq!(
        [count("V").await, count("S").await, count("Q").await],
        [0, 11, 1]
    );
}

#[tokio::test]
async fn undo_takes_back_the_last_edit_and_nothing_else() {
    let app = TestApp::start().await;
    let id = app.admin.recording(&heartbeats(600, 1)).await;
    let clinician = app.user("clinician").await;
    let [first, second] = [&app.admin, &clinician].map(|user| Desk {
        user,
        id: id.clone(),
    });
    first.revise(json!({"edits": [exclusion(10.0)]})).await;
    second.revise(json!({"edits": [exclusion(50.0)]})).await;
    first.revise(json!({"correction": "exclude"})).await;
    let in_force = async || -> Vec<(Value, Value)> {
        let edits = first.user.list(&first.path("edits")).await.into_iter();
        edits
            .map(|each| (each["edit"]["from_s"].clone(), each["by"].clone()))
            .collect()
    };
    let name = clinician.get("/api/v1/auth/me").await.is(200)["name"].take();
    let by_admin = (json!(10.0), json!("admin"));
    assert_eq!(in_force().await, [(json!(50.0), name), by_admin.clone()]);

    let undone = first.revise(json!({"undo": true})).await;
    assert_eq!(undone["edits"], json!([exclusion(10.0)]));
    assert_eq!(undone["correction"], "exclude");
    second.revise(json!({"edits": [exclusion(90.0)]})).await;
    second.revise(json!({"undo": true})).await;
    second.revise(json!({"read_again": true})).await;
    assert_eq!(in_force().await, [by_admin]);
    assert_eq!(
        first.revise(json!({"undo": true})).await["quality"]["excluded"],
        0
    );

    let revisions = first.path("revisions");
    let refusal = async |change| first.user.post(&revisions, change).await;
    refusal(json!({"undo": true}))
        .await
        .refuses(409, "no edit to take back");
    let both = json!({"undo": true, "correction": "none"});
    refusal(both)
        .await
        .refuses(422, "cannot go with another change");
    let restored = first.revise(json!({"from": 3})).await;
    assert_eq!(restored["edits"], json!([exclusion(10.0), exclusion(50.0)]));
}

#[tokio::test]
async fn an_edit_of_a_day_is_stored_small_and_there_may_be_thousands() {
    let app = TestApp::start().await;
    let desk = Desk {
        id: app.admin.recording(&heartbeats(100_000, 1)).await,
        user: &app.admin,
    };
    let stored = async || -> i64 {
        let bytes = sqlx::query_scalar(
            "SELECT (SELECT sum(pg_column_size(document) + coalesce(length(beats), 0)) FROM beat_revisions)
                 + (SELECT coalesce(sum(pg_column_size(e)), 0) FROM beat_edits e)
                 + (SELECT coalesce(sum(length(beats)), 0) FROM analysed_beats)",
        );
        bytes.fetch_one(&mut app.db().await).await.unwrap()
    };
    let relabel = |time_s: &Value| json!({"action": "relabel", "time_s": time_s, "class": "N"});
    let times_s = desk.get("tachogram?to_s=2000&points=5000").await["times_s"].take();
    let edits: Vec<Value> = times_s.as_array().unwrap()[..1500]
        .iter()
        .map(relabel)
        .collect();
    desk.revise(json!({"edits": edits})).await;

    let before = stored().await;
    let revision = desk.revise(json!({"edits": [exclusion(5000.0)]})).await;
    assert_eq!(revision["edits"].as_array().unwrap().len(), 1501);
    app.admin.analyse(&desk.id, "holter", json!({})).await;
    let added = stored().await - before;
    assert!((1..20_000).contains(&added), "{added} bytes");
}

#[tokio::test]
async fn an_analysis_keeps_its_beats_when_the_same_revision_would_now_give_others() {
    let mut app = TestApp::start().await;
    let mut intervals = heartbeats(600, 1);
    intervals[300] *= 2.0;
    let recording = app.admin.recording(&intervals).await;
    let analysis = id(&app.admin.analyse(&recording, "hrv", json!({})).await);
    // Stands for a later version that corrects the missed beat in another way.
    let change = sqlx::raw_sql(
        r#"ALTER TABLE beat_revisions DISABLE TRIGGER immutable;
           UPDATE beat_revisions SET document = document || '{"correction": "none"}'"#,
    );
    change.execute(&mut app.db().await).await.unwrap();
    app.server.stop(libc::SIGTERM);
    app.restart().await;
    let replay = format!("/api/v1/analyses/{analysis}/replay?wait=120");
    let replay = app.admin.post(&replay, json!({})).await.is(202);
    assert_eq!(replay["replay"]["identical"], true);
}

#[tokio::test]
async fn the_table_of_beats_has_each_interval_as_read_and_as_corrected() {
    let app = TestApp::start().await;
    let mut intervals = [800.0, 810.0, 820.0, 810.0].repeat(30);
    (intervals[40], intervals[80]) = (1620.0, 4000.0);
    let desk = Desk {
        id: app.admin.recording(&intervals).await,
        user: &app.admin,
    };
    let table = desk.table().await;
    let row = |place: usize| table[place][..6].join("|");
    assert_eq!(table.len(), 1 + 121);
    assert_eq!(
        row(0),
        "time_s|interval_ms|corrected_ms|class|span|corrected_count"
    );
    assert_eq!([row(1), row(2)], ["0|||N||", "0.8|800|800|N||1"]);
    assert_eq!(
        [row(42), row(82)],
        ["34.02|1620|810|N||2", "69.62|4000||N|pause|0"]
    );
}
