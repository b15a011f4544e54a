//! `tacho doctor`: checks an installation, and changes nothing in it.

use Finding::{Passed, Warning};
use anyhow::{Context, Result, bail, ensure};
use chrono::{TimeDelta, Utc};
use indicatif::HumanBytes;
use sqlx::PgPool;
use tacho_access::accounts::units;
use tacho_clinic::analyses::queue;
use tacho_clinic::estimators::libraries::Libraries;
use tacho_clinic::{estimators, outbox, site};
use tacho_hl7::sender::Receiver;
use tacho_plugin_host::{Host, Library};
use tacho_store::cluster::ProcessKind;
use tacho_store::database::Database;
use tacho_store::programs::Programs;
use tacho_store::{disk, schema};
use tacho_transport::{Listener, tls};

use super::{Installation, say, table};
use crate::builtin;
use crate::config::{self, Config};
use crate::wiring::{self, plugin_host};

/// With less free disk space than this, Postgres is about to stop.
const LEAST_FREE_BYTES: u64 = 64 << 20;
const LONG_WAIT_S: i64 = 300;
const RENEWAL_NOTICE: TimeDelta = TimeDelta::days(14);

/// The outcome of a check that did not fail.
enum Finding {
    Passed(String),
    Warning(String),
}

#[derive(Default)]
struct Report {
    failures: usize,
}

impl Report {
    fn add(&mut self, check: &str, finding: Result<Finding>) -> Result<()> {
        self.failures += usize::from(finding.is_err());
        let (verdict, text) = match finding {
            Ok(Passed(text)) => ("ok", text),
            Ok(Warning(text)) => ("warning", text),
            Err(error) => ("FAILED", format!("{error:#}")),
        };
        say(format_args!(
            "{verdict:8}{check:10}{}",
            table::printable(&text)
        ))
    }
}

pub async fn run(installation: Installation) -> Result<()> {
    let config = installation.config()?;
    let host = plugin_host();
    let mut report = Report::default();
    report.add("settings", settings(&config))?;
    report.add("disk", disk(&config))?;
    report.add("tls", tls(&config))?;
    report.add("sandbox", sandbox(&host, &config))?;
    report.add("fonts", fonts(&config))?;
    if let Some(folder) = &config.inbox.folder {
        report.add("inbox", inbox(&config, folder))?;
    }

    let mut current = None;
    if config.database.url.is_none()
        && !config
            .database
            .data_dir
            .join("postgres")
            .try_exists()
            .unwrap_or(true)
    {
        report.add("database", first_start(&config))?;
    } else {
        match connect(&config).await {
            Ok((database, pending)) => {
                report.add("database", durability(&database, pending).await)?;
                report.add("backup", backup(&config, &database).await)?;
                current = Some(database).filter(|_| pending == 0);
            }
            Err(error) => report.add("database", Err(error))?,
        }
    }
    match &current {
        Some(database) => {
            report.add("units", named_units(&config, &database.pool).await)?;
            report.add("queue", analysis_backlog(&database.pool).await)?;
            if config.mllp.send_to.is_some() {
                report.add("hl7", hl7_backlog(&database.pool).await)?;
                report.add("zone", time_zone(&database.pool).await)?;
            }
            report.add("plugins", installed_plugins(&host, &database.pool).await)?;
        }
        None => report.add("plugins", builtin_plugins(&host))?,
    }
    ensure!(
        report.failures == 0,
        "{} of the checks failed",
        report.failures
    );
    Ok(())
}

fn disk(config: &Config) -> Result<Finding> {
    let folder = config
        .database
        .data_dir
        .ancestors()
        .find(|folder| folder.exists());
    let folder = folder.context("the data folder has no parent")?;
    tempfile::tempfile_in(folder)
        .with_context(|| format!("cannot write in {}", folder.display()))?;
    let free = disk::free_bytes(folder)?;
    let text = format!("{} free in {}", HumanBytes(free), folder.display());
    ensure!(free >= LEAST_FREE_BYTES, "only {text}");
    // An upload is on the disk three times: in transit, in the write-ahead log and in its table.
    Ok(if free < 3 * config.limits.upload_bytes() {
        Warning(format!(
            "{text}: too little for an upload as large as limits.upload_mib"
        ))
    } else {
        Passed(text)
    })
}

fn inbox(config: &Config, folder: &std::path::Path) -> Result<Finding> {
    config.inbox.check_apart_from(&config.database.data_dir)?;
    let name = folder.display();
    tacho_inbox::check(folder).with_context(|| format!("cannot take files from {name}"))?;
    Ok(Passed(format!("files can be taken from {name}")))
}

fn tls(config: &Config) -> Result<Finding> {
    config.tls.load()?;
    for address in [config.listen].into_iter().chain(config.worker.listen) {
        Listener::check(&wiring::site(config), address)?;
    }
    Ok(if let Some(file) = &config.tls.certificate_file {
        match tls::expiry_before(file, Utc::now() + RENEWAL_NOTICE)? {
            Some(end) if end < Utc::now() => bail!("the certificate expired at {end}"),
            Some(end) => Warning(format!("the certificate expires at {end}")),
            None => Passed("the certificate and its key load".into()),
        }
    } else if config.allow_plain_http {
        Warning("allow_plain_http is set: nothing here encrypts passwords and patient data".into())
    } else if config.proxy.trusted.is_empty() {
        Passed("off, so only loopback is served".into())
    } else if wiring::site(config).https() {
        Passed("left to the trusted proxy".into())
    } else {
        Warning("a proxy is trusted, but public_url is not an https address".into())
    })
}

fn settings(config: &Config) -> Result<Finding> {
    if let Some(address) = &config.mllp.send_to {
        Receiver::new(address.clone(), &config.mllp)?;
    }
    Ok(match config::unknown_variables().join(", ") {
        unknown if unknown.is_empty() => Passed("all are known".into()),
        unknown => Warning(format!("these variables are no settings: {unknown}")),
    })
}

async fn named_units(config: &Config, db: &PgPool) -> Result<Finding> {
    let missing = units::missing(db, &config.unit_names()).await?.join(", ");
    ensure!(
        missing.is_empty(),
        "mllp.units or oidc.groups names units that do not exist: {missing}"
    );
    Ok(Passed("all that the settings name exist".into()))
}

async fn hl7_backlog(db: &PgPool) -> Result<Finding> {
    let backlog = outbox::backlog(db).await?;
    let text = format!(
        "{} messages wait, and {} are set aside",
        backlog.waiting, backlog.failed
    );
    Ok(if backlog.failed > 0 || backlog.oldest_s > LONG_WAIT_S {
        Warning(format!("{text}: see Administration, Deliveries"))
    } else {
        Passed(text)
    })
}

async fn time_zone(db: &PgPool) -> Result<Finding> {
    Ok(match site::load(db).await?.time_zone {
        Some(zone) => Passed(format!("the site's clocks are set to {zone}")),
        None => Warning(
            "no time zone is set, so a receiver of HL7 results may shift a recording's start: choose \
             one under Administration, Site"
                .into(),
        ),
    })
}

fn sandbox(host: &Host, config: &Config) -> Result<Finding> {
    let sandbox = host.sandbox();
    let missing = sandbox.missing.join(", ");
    ensure!(
        sandbox.enforced || !config.plugins.allow_unsandboxed,
        "third parties' plugins run unconfined; this machine lacks {missing}"
    );
    Ok(match (sandbox.enforced, missing.is_empty()) {
        (true, true) => Passed("seccomp and Landlock confine plugins and readers".into()),
        (true, false) => Warning(format!(
            "seccomp confines plugins, but readers can open other files; this machine lacks {missing}"
        )),
        (false, _) => Warning(format!(
            "only built-in plugins run, and readers are not confined fully; this machine lacks {missing}"
        )),
    })
}

fn fonts(config: &Config) -> Result<Finding> {
    const NAMES: [(&str, &str); 5] = [
        ("Chinese", "张伟"),
        ("Japanese", "山田さくら"),
        ("Korean", "김민준"),
        ("Hindi", "शर्मा"),
        ("Thai", "สมศักดิ์"),
    ];
    tacho_report::prefer_fonts(&config.report.fonts);
    let unusable = tacho_report::unusable_fonts().join(", ");
    ensure!(
        unusable.is_empty(),
        "these entries of report.fonts give no font that can be read and embedded: {unusable}"
    );
    let (mut found, mut lacking) = (Vec::new(), Vec::new());
    for (language, name) in NAMES {
        match tacho_report::font_of(name) {
            Some(family) => found.push(format!("{language} in {family}")),
            None => lacking.push(language),
        }
    }
    Ok(if lacking.is_empty() {
        Passed(format!("reports print {}", found.join(", ")))
    } else {
        Warning(format!(
            "reports cannot print names in {}: install fonts-noto-core and fonts-noto-cjk, or set \
             report.fonts",
            lacking.join(", ")
        ))
    })
}

fn first_start(config: &Config) -> Result<Finding> {
    let programs = Programs::find(config.database.bin_dir.as_deref(), None)?;
    Ok(Warning(format!(
        "there is none in {} yet; `tacho serve` will create one with PostgreSQL {}",
        config.database.data_dir.display(),
        programs.major
    )))
}

async fn connect(config: &Config) -> Result<(Database, usize)> {
    let database = Database::connect(&config.database, ProcessKind::Command).await?;
    let pending = schema::pending(&database.pool).await?;
    Ok((database, pending))
}

async fn durability(database: &Database, pending: usize) -> Result<Finding> {
    let text = format!("PostgreSQL {}", database.major().await?);
    let off = database.disabled_safeguards().await?;
    Ok(if !off.is_empty() {
        Warning(format!(
            "{text} has {} off: a power cut can lose data",
            off.join(" and ")
        ))
    } else if pending > 0 {
        Warning(format!(
            "{text}; the next start applies {pending} migrations"
        ))
    } else {
        Passed(format!("{text}, up to date"))
    })
}

async fn backup(config: &Config, database: &Database) -> Result<Finding> {
    Ok(
        match Programs::clients(config.database.bin_dir.as_deref(), database.major().await?) {
            Ok(programs) => Passed(format!("pg_dump {} is installed", programs.major)),
            Err(error) => Warning(error.to_string()),
        },
    )
}

async fn analysis_backlog(db: &PgPool) -> Result<Finding> {
    let queue::Backlog {
        queued,
        running,
        oldest_s,
    } = queue::backlog(db).await?;
    let text = format!("{running} analyses run, and {queued} wait");
    Ok(if oldest_s > LONG_WAIT_S {
        Warning(format!(
            "{text}, one for {} minutes: start a worker",
            oldest_s / 60
        ))
    } else {
        Passed(text)
    })
}

async fn installed_plugins(host: &Host, db: &PgPool) -> Result<Finding> {
    let (estimators, libraries) = (estimators::defaults(db).await?, Libraries::default());
    for estimator in &estimators {
        let load = async {
            let library = libraries.get(db, &estimator.sha256).await?;
            anyhow::Ok(host.describe(&library)?)
        };
        load.await.with_context(|| estimator.manifest.id.clone())?;
    }
    Ok(Passed(format!(
        "{} estimators match their hashes and load",
        estimators.len()
    )))
}

fn builtin_plugins(host: &Host) -> Result<Finding> {
    for &(id, bytes) in builtin::PLUGINS {
        host.describe(&Library::new(bytes)?).context(id)?;
    }
    Ok(Passed(format!(
        "the {} built-in estimators load",
        builtin::PLUGINS.len()
    )))
}
