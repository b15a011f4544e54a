//! The .deb, the tarball and the topology of docker-compose.yml each do the main job.

use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::harness::{Process, Run, User, new_database, program, project, tacho};

const NOBODY: u32 = 65534;

/// Runs `binary` in `home`, and not as root.
fn unprivileged(binary: &Path, home: &Path) -> Command {
    let mut command = program(binary);
    command
        .env_clear()
        .env("PATH", "/usr/bin:/bin")
        .env("HOME", home)
        .current_dir(home);
    if Path::new("/proc/self").metadata().unwrap().uid() == 0 {
        std::os::unix::fs::chown(home, Some(NOBODY), Some(NOBODY)).unwrap();
        command.uid(NOBODY).gid(NOBODY);
    }
    command
}

#[track_caller]
fn submits(mut tacho: Command, url: &str, token: &str, sample: &Path) {
    tacho
        .env("TACHO_URL", url)
        .env("TACHO_TOKEN", token)
        .arg("submit")
        .arg(sample);
    tacho.args(["--subject", "1001", "--json"]);
    for estimator in ["wolf", "rosenstein", "mazhar-eslam"] {
        tacho.args(["--estimator", estimator]);
    }
    let analyses = tacho.json();
    let exponents = analyses
        .as_array()
        .unwrap()
        .iter()
        .map(|each| &each["results"][0]["metrics"]["lambda"]["value"]);
    assert_eq!(
        exponents.filter(|value| value.is_number()).count(),
        3,
        "{analyses:.2000}"
    );
}

/// The main job and a backup, on a private cluster, with plugins confined as fully as anywhere here.
async fn does_the_main_job(mut server: Process, installed: impl Fn() -> Command, manual: &Path) {
    let url = server.says("Tacho is listening on ").await;
    let token = installed()
        .args(["admin", "token", "--role", "clinician"])
        .succeeds();
    submits(installed(), &url, &token, &manual.join("samples/rest.txt"));
    installed().args(["backup", "all.dump"]).succeeds();
    let health = User::with_token(&url, "")
        .get("/health/ready")
        .await
        .is(200);
    let sandbox = tacho_plugin_host::Host::new(env!("CARGO_BIN_EXE_tacho").into()).sandbox();
    assert_eq!(health["sandbox_missing"], json!(sandbox.missing));
    assert!(manual.join("docs/operations.md").exists());
    assert!(server.stop(libc::SIGTERM).success());
}

#[tokio::test]
async fn each_package_does_the_main_job_outside_the_checkout_and_not_as_root() {
    let folder = TempDir::new().unwrap();
    let root = folder.path();
    std::fs::set_permissions(root, PermissionsExt::from_mode(0o755)).unwrap();
    let built = program(project("scripts/package"))
        .arg(env!("CARGO_BIN_EXE_tacho"))
        .arg(root)
        .succeeds();
    let (tarball, deb) = built.trim().split_once('\n').unwrap();
    let home = TempDir::new().unwrap();
    let listen = ["--listen", "127.0.0.1:0"];

    program("tar")
        .args(["-xf", tarball])
        .current_dir(root)
        .succeeds();
    let unpacked = Path::new(tarball.trim_end_matches(".tar.gz"));
    let installed = || unprivileged(&unpacked.join("tacho"), home.path());
    does_the_main_job(
        Process::start(installed().arg("serve").args(listen)),
        installed,
        unpacked,
    )
    .await;

    let root = root.join("root");
    program("dpkg-deb")
        .args(["--extract", deb])
        .arg(&root)
        .succeeds();
    let home = TempDir::new().unwrap();
    let installed = || {
        let mut command = unprivileged(&root.join("usr/bin/tacho"), home.path());
        command.env("TACHO_DATA_DIR", root.join("var/lib/tacho"));
        command.env("TACHO_CONFIG", root.join("etc/tacho/tacho.toml"));
        command
    };
    let mut service = if program("systemd-analyze").arg("--version").output().is_ok() {
        check_unit(&root);
        let mut service = program(project(".tools/venv/bin/python"));
        service.arg(project("tests/peers/as_service.py")).arg(&root);
        service
    } else {
        writeln!(
            std::io::stderr(),
            "skipped the unit's restrictions: systemd-analyze is absent"
        )
        .unwrap();
        std::fs::set_permissions(&root, PermissionsExt::from_mode(0o777)).unwrap();
        let mut service = installed();
        service.arg("serve");
        service
    };
    does_the_main_job(
        Process::start(service.args(listen)),
        installed,
        &root.join("usr/share/doc/tacho"),
    )
    .await;
}

fn check_unit(root: &Path) {
    let unit = std::fs::read_to_string(root.join("lib/systemd/system/tacho.service")).unwrap();
    let moved = root.join("tacho.service");
    std::fs::write(
        &moved,
        unit.replace("ExecStart=", &format!("ExecStart={}", root.display())),
    )
    .unwrap();
    let verdict = program("systemd-analyze")
        .args(["verify", "--man=no"])
        .arg(&moved)
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&verdict.stderr);
    assert!(
        verdict.status.success() && !complaints.contains("tacho.service"),
        "{complaints}"
    );
    // An exposure of 2.0, on a scale to 10.
    program("systemd-analyze")
        .args(["security", "--offline=true", "--threshold=20"])
        .arg(&moved)
        .succeeds();
}

#[tokio::test]
async fn the_services_of_the_compose_file_work_together_as_plain_processes() {
    let to_json =
        "import json, sys, yaml; json.dump(yaml.safe_load(open(sys.argv[1])), sys.stdout)";
    let compose = program(project(".tools/venv/bin/python"))
        .args(["-c", to_json])
        .arg(project("docker-compose.yml"))
        .json();
    let services = &compose["services"];
    let password = &services["postgres"]["environment"]["POSTGRES_PASSWORD"];
    assert!(
        password
            .as_str()
            .unwrap()
            .starts_with("${POSTGRES_PASSWORD:?"),
        "it has a default"
    );

    let (database, folder) = (new_database().await, TempDir::new().unwrap());
    let words = |list: &Value| serde_json::from_value::<Vec<String>>(list.clone()).unwrap();
    let mut processes = Vec::new();
    for (replica, name) in ["server", "worker", "worker"].into_iter().enumerate() {
        let mut command = tacho(&[]);
        command.args(words(&services[name]["command"]));
        for (variable, value) in services[name]["environment"].as_object().unwrap() {
            command.env(
                variable,
                value
                    .as_str()
                    .unwrap()
                    .replace("0.0.0.0:8080", "127.0.0.1:0"),
            );
        }
        command
            .env("DATABASE_URL", &database)
            .env("TACHO_DATA_DIR", folder.path().join(replica.to_string()));
        processes.push((name, Process::start(&mut command)));
    }
    let mut urls = Vec::new();
    for (name, process) in &mut processes {
        let phrase = if *name == "server" {
            "is listening on "
        } else {
            "metrics are at "
        };
        let url = process.says(phrase).await.replace("/metrics", "");
        let check = words(&services[*name]["healthcheck"]["test"]);
        program(&check[1])
            .args(
                check[2..]
                    .iter()
                    .map(|word| word.replace("http://127.0.0.1:8080", &url)),
            )
            .succeeds();
        urls.push(url);
    }
    let admin = User::sign_in(
        &urls[0],
        "admin",
        &processes[0].1.says("with the password ").await,
    )
    .await;
    submits(
        tacho(&[]),
        &urls[0],
        &admin.token,
        &project("samples/rest.txt"),
    );
    for (name, process) in processes.iter_mut().rev() {
        assert!(process.stop(libc::SIGTERM).success());
        assert!(*name == "worker" || !process.log().contains("attempt ended"));
    }
}

#[tokio::test]
#[ignore = "a second whole build; scripts/test runs it last"]
async fn cargo_installs_it_from_a_git_url() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let repository = scratch.join("repository");
    let copy = r#"rm -rf "$0" && mkdir "$0" && git ls-files -z | xargs -0 cp --parents -t "$0" && cd "$0" &&
        git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm copy"#;
    program("sh")
        .args(["-c", copy])
        .arg(&repository)
        .current_dir(project(""))
        .succeeds();

    // The dependencies stay built. Cargo takes a git checkout for unchanged, so it must forget ours.
    let target = scratch.join("install");
    let forget =
        r#"rm -rf "$0"/debug/.fingerprint/tacho-* "$0"/plugins/*/release/.fingerprint/tacho-*"#;
    program("sh").args(["-c", forget]).arg(&target).succeeds();

    let (root, home) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    std::fs::set_permissions(root.path(), PermissionsExt::from_mode(0o755)).unwrap();
    let mut install = program(env!("CARGO"));
    install.args([
        "install",
        "--debug",
        "--locked",
        "tacho",
        "--git",
        &format!("file://{}", repository.display()),
    ]);
    install
        .arg("--root")
        .arg(root.path())
        .arg("--target-dir")
        .arg(&target);
    for slow in [
        "tacho-beats",
        "tacho-dynamics",
        "tacho-ecg",
        "tacho-reader-host",
        "tacho-recording",
        "tacho-recording-core",
        "tacho-recording-text",
    ] {
        install.args([
            "--config",
            &format!("profile.dev.package.{slow}.opt-level=0"),
        ]);
    }
    install.current_dir(home.path()).succeeds();

    let sample = root.path().join("rest.txt");
    std::fs::copy(project("samples/rest.txt"), &sample).unwrap();
    let installed = || unprivileged(&root.path().join("bin/tacho"), home.path());
    let mut server = Process::start(installed().args(["serve", "--listen", "127.0.0.1:0"]));
    let url = server.says("Tacho is listening on ").await;
    submits(
        installed(),
        &url,
        &installed()
            .args(["admin", "token", "--role", "clinician"])
            .succeeds(),
        &sample,
    );
    assert!(server.stop(libc::SIGTERM).success());
}
