//! Installing plugins, and their versions.

use serde_json::{Value, json};

use crate::harness::{Run, TestApp, c_plugin, heartbeats, id, minisign, project, tacho};

fn faulty(app: &TestApp, defines: &[(&str, &str)]) -> String {
    let flags: Vec<String> = defines
        .iter()
        .map(|(name, value)| format!("-D{name}={value:?}"))
        .collect();
    c_plugin(
        "faulty.c",
        app.folder.path(),
        &flags.iter().map(String::as_str).collect::<Vec<_>>(),
    )
}

#[test]
fn every_built_in_plugin_passes_the_check() {
    for folder in std::fs::read_dir(project("plugins")).unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        if name != "sdk" {
            let report = tacho(&["plugin", "check", &name, "--json"]).json();
            assert_eq!(
                (&report["manifest"]["id"], &report["findings"]),
                (&json!(name), &json!([]))
            );
        }
    }
}

#[tokio::test]
async fn an_upload_needs_a_signature_by_a_listed_key() {
    let folder = tempfile::tempdir().unwrap();

    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let library = c_plugin("faulty.c", folder.path(), &[]);
    for key in ["listed", "unlisted"] {
        minisign(
            folder.path(),
            &["-GW", "-s", key, "-p", &format!("{key}.pub")],
        );
        minisign(
            folder.path(),
            &[
                "-S",
                "-s",
                key,
                "-m",
                &library,
                "-x",
                &format!("{key}.minisig"),
            ],
        );
    }
    let app = TestApp::with(&[(
        "TACHO_PLUGINS_TRUSTED_KEYS",
        read("listed.pub").lines().nth(1).unwrap(),
    )])
    .await;
    let bytes = std::fs::read(&library).unwrap();
    let upload = async |bytes: &[u8], signature: &str| {
        app.admin
            .form(
                "/api/v1/plugins",
                &[("plugin.so", bytes)],
                &[("signature", signature)],
            )
            .await
    };
    let signature = read("listed.minisig");
    upload(&bytes, "").await.refuses(403, "minisig");
    upload(&bytes, &read("unlisted.minisig"))
        .await
        .refuses(403, "trusted_keys");
    upload(&[bytes.as_slice(), &[0]].concat(), &signature)
        .await
        .refuses(403, "trusted_keys");
    let clinician = app.user("clinician").await;
    clinician
        .form(
            "/api/v1/plugins",
            &[("plugin.so", &bytes)],
            &[("signature", &signature)],
        )
        .await
        .refuses(403, "role");

    assert_eq!(
        upload(&bytes, &signature).await.is(201)["estimator"],
        "faulty"
    );
    upload(&bytes, &signature).await.is(200);
    clinician
        .analyse(
            &clinician.recording(&heartbeats(50, 1)).await,
            "faulty",
            json!({}),
        )
        .await;
}

#[tokio::test]
async fn installation_refuses_a_plugin_that_is_unfit_or_takes_anothers_place() {
    let app = TestApp::start().await;
    let install = |library: &str| app.tacho(&["plugin", "install", library]);
    let good = faulty(&app, &[]);
    install(&good).succeeds();
    let mut foreign = std::fs::read(&good).unwrap();
    // ELF's e_machine, set to RISC-V.
    foreign[18..20].copy_from_slice(&243_u16.to_le_bytes());
    for (library, cause) in [
        (faulty(&app, &[("UNIT", "ms")]), "other bytes"),
        (faulty(&app, &[("PLUGIN_ID", "wolf")]), "built-in"),
        (
            faulty(
                &app,
                &[("PLUGIN_VERSION", "2.0.0"), ("DEFAULT_FAULT", "gaps")],
            ),
            "fails its check",
        ),
        (
            c_plugin("faulty.c", app.folder.path(), &["-DABI_MAJOR=2"]),
            "ABI",
        ),
        (app.file("foreign.so", foreign), "built for"),
        (app.file("text.so", "not a library"), "shared library"),
    ] {
        let printed = install(&library).fails();
        assert!(printed.contains(cause), "no {cause:?} in {printed}");
    }
    assert_eq!(
        app.admin
            .list("/api/v1/plugins")
            .await
            .iter()
            .filter(|build| build["builtin"] == false)
            .count(),
        1
    );
}

#[tokio::test]
async fn versions_live_side_by_side() {
    let app = TestApp::start().await;
    let (user, recording) = (&app.admin, app.admin.recording(&heartbeats(50, 1)).await);
    for version in ["1.10.0", "1.9.0"] {
        app.tacho(&[
            "plugin",
            "install",
            &faulty(&app, &[("PLUGIN_VERSION", version)]),
        ])
        .succeeds();
    }
    let run = async |more: Value| user.analyse(&recording, "faulty", more).await;
    let version = |analysis: &Value| analysis["provenance"]["plugin"]["version"].clone();
    let (newer, older) = (run(json!({})).await, run(json!({"version": "1.9.0"})).await);
    assert_eq!([version(&newer), version(&older)], ["1.10.0", "1.9.0"]);

    let build = format!(
        "/api/v1/plugins/{}",
        older["provenance"]["plugin"]["sha256"].as_str().unwrap()
    );
    user.patch(&build, json!({"pinned": true})).await.is(200);
    assert_eq!(version(&run(json!({})).await), "1.9.0");
    let replay = async |of: &Value| {
        user.post(
            &format!("/api/v1/analyses/{}/replay?wait=120", id(of)),
            json!({}),
        )
        .await
    };
    let again = replay(&newer).await.is(202);
    assert_eq!(
        (version(&again), &again["replay"]["identical"]),
        (json!("1.10.0"), &json!(true))
    );

    user.patch(&build, json!({"disabled": true})).await.is(200);
    assert_eq!(version(&run(json!({})).await), "1.10.0");
    user.submit(&recording, "faulty", json!({"version": "1.9.0"}))
        .await
        .refuses(422, "disabled");
    replay(&older).await.refuses(409, "disabled");
    assert_eq!(user.ended(&id(&older)).await, older);

    let unsteady = run(json!({"parameters": {"fault": "random"}})).await;
    assert_eq!(
        replay(&unsteady).await.is(202)["replay"]["identical"],
        false
    );
}

#[tokio::test]
async fn the_built_in_binaries_of_an_earlier_tacho_stay_for_replays() {
    let mut app = TestApp::start().await;
    // An earlier build of this version: the same library, with a byte more at its end.
    let age = sqlx::query(
        "UPDATE plugin_builds SET bytes = bytes || '\\x00', sha256 = encode(sha256(bytes || '\\x00'), 'hex')
         WHERE estimator = 'hrv'",
    );
    age.execute(&mut app.db().await).await.unwrap();
    let recording = app.admin.recording(&heartbeats(300, 1)).await;
    let earlier = app.admin.analyse(&recording, "hrv", json!({})).await;
    app.restart().await;

    let build = |analysis: &Value| analysis["provenance"]["plugin"]["sha256"].clone();
    assert_ne!(
        build(&app.admin.analyse(&recording, "hrv", json!({})).await),
        build(&earlier)
    );
    let again = app
        .admin
        .post(
            &format!("/api/v1/analyses/{}/replay?wait=120", id(&earlier)),
            json!({}),
        )
        .await
        .is(202);
    assert_eq!(
        (build(&again), &again["replay"]["identical"]),
        (build(&earlier), &json!(true))
    );
}
