//! Cohorts as tables for R and pandas.

use std::collections::BTreeSet;

use serde_json::json;

use crate::cohorts::measure;
use crate::harness::{Answer, Run, TestApp, User, c_plugin, heartbeats, id, lines};

pub struct Table {
    names: Vec<String>,
    rows: Vec<csv::StringRecord>,
    answer: Answer,
}

impl Table {
    pub async fn of(user: &User, query: &str) -> Self {
        Self::read(user, "table", query).await
    }

    async fn read(user: &User, part: &str, query: &str) -> Self {
        let answer = user
            .get(&format!("/api/v1/cohort-{part}.csv?{query}"))
            .await;
        let text = answer.text();
        assert_eq!(answer.status, 200, "{text}");
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        Self {
            names: reader.headers().unwrap().iter().map(String::from).collect(),
            rows: reader.records().map(Result::unwrap).collect(),
            answer,
        }
    }

    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<&str> {
        let Some(place) = self.names.iter().position(|each| each == name) else {
            panic!("no {name} in {:?}", self.names);
        };
        self.rows.iter().map(|row| &row[place]).collect()
    }

    /// Rounded, with a dash for an empty cell.
    #[track_caller]
    pub fn numbers(&self, name: &str) -> String {
        let rounded = |cell: &str| match cell {
            "" => "-".to_owned(),
            _ => cell.parse::<f64>().unwrap().round().to_string(),
        };
        Vec::from_iter(self.column(name).into_iter().map(rounded)).join(" ")
    }
}

/// Such a name is left alone by R's `make.names`, and is an identifier in Python.
#[track_caller]
fn assert_plain_and_unique(names: &[&str]) {
    const RESERVED: &str = "if else repeat while function for next break in and as assert async await class \
        continue def del elif except finally from global import is lambda nonlocal not or pass raise return \
        try with yield";
    for name in names {
        let is_plain = name
            .chars()
            .all(|c| matches!(c, 'a'..='z' | '0'..='9' | '_'));
        assert!(is_plain && name.starts_with(char::is_alphabetic), "{name}");
        assert!(!RESERVED.split(' ').any(|word| word == *name), "{name}");
    }
    assert_eq!(BTreeSet::from_iter(names).len(), names.len(), "{names:?}");
}

#[tokio::test]
async fn every_metric_and_any_label_gets_a_plain_name_that_the_dictionary_explains() {
    let app = TestApp::start().await;
    let user = &app.admin;
    for plugin in ["to", "hrv--qc"] {
        let library = c_plugin(
            "faulty.c",
            app.folder.path(),
            &[&format!("-DPLUGIN_ID={plugin:?}")],
        );
        app.tacho(&["plugin", "install", &library]).succeeds();
    }
    let subject = user
        .subject("=1+1", json!({"tags": ["@Ärzte/\"1\""]}))
        .await;
    let recording = id(&user
        .upload(&subject, "rr.txt", lines(&heartbeats(400, 1)))
        .await
        .is(201));
    let labels = [
        "Night",
        "night",
        "night",
        "night 2",
        "夜",
        "昼",
        "=cmd|'a'!A0",
        "a,\"b\"\nc",
        "whole recording",
    ];
    let windows = (10..)
        .zip(labels)
        .map(|(to, label)| json!({"label": label, "beats": [0, to]}));
    let windows = Vec::from_iter(windows);
    for estimator in ["to", "hrv--qc"] {
        user.analyse(&recording, estimator, json!({"windows": windows}))
            .await;
    }
    user.analyse(&recording, "to", json!({"parameters": {"target": "é; x"}}))
        .await;
    let analysis = user.analyse(&recording, "hrv", json!({})).await;

    let mut metrics = 0;
    for estimator in user.list("/api/v1/estimators").await {
        metrics += estimator["metrics"].as_array().unwrap().len();
    }
    assert!(metrics > 111);
    let query = "tag=@ärzte/\"1\"";
    let (wide, dictionary) = (
        Table::of(user, query).await,
        Table::read(user, "dictionary", query).await,
    );
    assert_plain_and_unique(&dictionary.column("name"));
    assert_eq!(wide.names, dictionary.column("name"));
    for column in ["label", "description"] {
        assert!(!dictionary.column(column).contains(&""), "{column}");
    }
    let described = dictionary
        .column("estimator")
        .into_iter()
        .zip(dictionary.column("metric"));
    assert_eq!(
        BTreeSet::from_iter(described.filter(|each| !each.1.is_empty())).len(),
        metrics
    );
    for (ending, count, window) in [
        ("night", "11", "night"),
        ("night_2", "12", "night (2)"),
        ("night_3", "10", "Night"),
        ("cmd_a_a0", "16", "'=cmd|'a'!A0"),
        ("whole_recording_2", "18", "whole recording"),
        ("whole_recording__target_e_x", "400", "whole recording"),
    ] {
        let name = format!("x_to_count__{ending}");
        assert_eq!(wide.column(&name), [count]);
        let place = wide.names.iter().position(|each| *each == name).unwrap();
        assert_eq!(dictionary.column("window")[place], window);
    }
    let sdnn = &analysis["results"][0]["metrics"]["sdnn"]["value"];
    assert_eq!(wide.column("hrv_sdnn")[0].parse().ok(), sdnn.as_f64());
    assert_eq!(
        [wide.column("cohort"), wide.column("identifier")],
        [["'@Ärzte/\"1\""], ["'=1+1"]]
    );
    let text = wide.answer.text();
    assert!(text.starts_with("\"cohort\",") && text.contains(",,,") && !text.contains(",\"\","));
    let today = chrono::Local::now().format("%Y-");
    let header = dictionary.answer.header("content-disposition");
    assert!(
        header
            .replace("%2D", "-")
            .replace("%5F", "_")
            .contains(&format!("''cohort-%C3%84rzte-1_wide_{today}")),
        "{header}"
    );
    assert!(
        header.contains("filename=\"cohort-_rzte-1_wide_") && header.contains("_dictionary.csv\""),
        "{header}"
    );

    let query = format!("{query}&layout=long");
    let (long, dictionary) = (
        Table::of(user, &query).await,
        Table::read(user, "dictionary", &query).await,
    );
    let names = dictionary.column("name");
    assert_plain_and_unique(&names);
    let (columns, variables) = names.split_at(long.names.len());
    assert_eq!(long.names, columns);
    assert_eq!(variables.len(), metrics);
    assert!(
        long.column("variable")
            .iter()
            .all(|name| variables.contains(name))
    );
    assert!(long.column("window").contains(&"a,\"b\"\nc"));
}

#[tokio::test]
async fn a_table_holds_the_cohorts_metrics_and_windows_that_are_asked_for() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let details =
        json!({"tags": ["one"], "name": {"family": "Synthetic"}, "birth_date": "1921-04-12"});
    let subject = user.subject("MRN-1", details).await;
    for (day, mean_ms) in [("2024-03-11", 900.0), ("2024-03-01", 800.0)] {
        let recording = measure(user, &subject, "Synthetic's Holter", mean_ms, 10.0).await;
        let start = json!({"start": {"local": format!("{day}T08:00:00")}});
        user.patch(&format!("/api/v1/recordings/{recording}"), start)
            .await
            .is(200);
        let window = json!({"windows": [{"label": "Synthetic sat", "beats": [0, 40]}]});
        user.analyse(&recording, "hrv", window).await;
        user.analyse(
            &recording,
            "hrv",
            json!({"trend": {"length": 30, "unit": "beats"}}),
        )
        .await;
    }
    user.subject("MRN-2", json!({"tags": ["one"]})).await;
    let noisy = user.subject("MRN-3", json!({"tags": ["two"]})).await;
    let recording = id(&user
        .upload(&noisy, "rr.txt", lines(&crate::cohorts::noisy()))
        .await
        .is(201));
    user.analyse(&recording, "hrv", json!({})).await;

    let both = "tag=ONE&tag=two&tag=one&metric=hrv.mean_nn";
    let wide = Table::of(user, both).await;
    assert_eq!(wide.column("cohort"), ["one", "one", "one", "two"]);
    assert_eq!(wide.numbers("hrv_mean_nn"), "800 900 - -");
    assert_eq!(wide.numbers("hrv_mean_nn__synthetic_sat"), "800 900 - -");
    assert_eq!(wide.numbers("days_from_first"), "0 10 - -");
    assert_eq!(wide.column("left_out"), ["", "", "no_recording", ""]);
    assert_eq!(
        wide.column("hrv_qc_reliable"),
        ["TRUE", "TRUE", "", "FALSE"]
    );
    assert!(!wide.names.concat().contains("sdnn") && !wide.names.concat().contains("0_to_30"));
    let kept = Table::of(user, &format!("{both}&unreliable=true")).await;
    assert_ne!(kept.column("hrv_mean_nn")[3], "");

    let long = Table::of(user, &format!("{both}&layout=long&window=whole recording")).await;
    assert_eq!(long.numbers("value"), "800 900 -");
    assert_eq!(long.column("left_out"), ["", "", "unreliable"]);
    let long = Table::of(user, "tag=one&metric=hrv.mean_nn&layout=long&trends=true").await;
    assert_eq!(
        long.column("window")[..4],
        [
            "0 to 30 beats",
            "30 to 60 beats",
            "Synthetic sat",
            "whole recording"
        ]
    );

    for part in ["table", "dictionary"] {
        for layout in ["wide", "long"] {
            let masked = Table::read(
                user,
                part,
                &format!("tag=one&pseudonymous=true&layout={layout}"),
            )
            .await;
            let text = masked.answer.text().to_lowercase();
            for secret in ["mrn", "synthetic", "2024-", "1921-", &subject] {
                assert!(!text.contains(secret), "{secret} in the {layout} {part}");
            }
        }
    }
    let masked = Table::of(user, "tag=one&pseudonymous=true").await;
    assert!(masked.numbers("age").contains("90 90"));
    assert!(
        masked
            .numbers("hrv_mean_nn__chosen_window_1")
            .contains("800 900")
    );
    let by_window = user
        .get("/api/v1/cohort-results.csv?tag=one&pseudonymous=true")
        .await
        .text();
    assert!(
        masked
            .column("pseudonym")
            .iter()
            .all(|code| by_window.contains(code))
    );

    for (query, status, cause) in [
        ("", 422, "from 1 to 20 cohorts"),
        ("tag=one&tag=three", 404, "no such cohort"),
        ("tag=one&metric=hrv.nothing", 422, "no such metric"),
        ("tag=one&layout=tall", 400, "wide"),
        ("tag=one&metrics=hrv", 400, "metrics"),
    ] {
        user.get(&format!("/api/v1/cohort-table.csv?{query}"))
            .await
            .refuses(status, cause);
    }
}
