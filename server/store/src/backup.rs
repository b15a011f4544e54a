//! Backups, as archives of `pg_dump`. The database holds all state, so one file is everything.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;
use reqwest::Url;
use sqlx::PgPool;

use crate::cluster::ProcessKind;
use crate::database::Database;
use crate::programs::Programs;
use crate::schema;
use crate::settings::DatabaseSettings;
use crate::sql;

/// Writes a consistent snapshot of the database to the new file `target`, and returns the file's
/// size. `before_dump` runs after all checks have passed, and what it writes is in the backup.
///
/// The database is not migrated first, so that a new version can take the backup before an upgrade.
pub async fn create(
    settings: &DatabaseSettings,
    target: &Path,
    before_dump: impl AsyncFnOnce(&PgPool),
) -> Result<u64> {
    let name = target.display();
    ensure!(
        !target.exists(),
        "{name} exists already; a backup never replaces a file"
    );
    let folder = std::path::absolute(target)?.with_file_name("");
    // The dump goes to a temporary file, which is renamed to `target` only when it is complete.
    let partial = tempfile::Builder::new()
        .prefix(".tacho-backup-")
        .tempfile_in(&folder);
    let partial = partial.with_context(|| format!("cannot write in {}", folder.display()))?;

    let database = Database::connect(settings, ProcessKind::Command).await?;
    ensure!(
        schema::exists(&database.pool).await?,
        "Tacho has never used this database, so there is nothing to back up"
    );
    before_dump(&database.pool).await;
    let mut dump = client(settings, &database, "pg_dump").await?;
    dump.args(["--format=custom", "--compress=1"]);
    run(dump.stdout(partial.as_file().try_clone()?))?;
    partial.as_file().sync_all()?;
    let file = partial
        .persist_noclobber(target)
        .with_context(|| format!("cannot create {name}"))?;
    File::open(folder)?.sync_all()?;
    Ok(file.metadata()?.len())
}

/// Fills an unused database from a backup, wholly or not at all, and migrates it. `finish` runs
/// last, while the migration lock still keeps servers from starting.
pub async fn restore(
    settings: &DatabaseSettings,
    source: &Path,
    finish: impl AsyncFnOnce(&PgPool) -> Result<()>,
) -> Result<()> {
    let open = || File::open(source).with_context(|| format!("cannot read {}", source.display()));
    open()?;
    let database = Database::connect(settings, ProcessKind::Service).await?;
    // With this lock held, a server that starts now waits until the restore has ended.
    let mut lock = schema::MigrationLock::take(&database.pool).await?;
    if schema::exists(&database.pool).await? {
        bail!(
            "this database is in use by Tacho, and a restore never overwrites one. {}",
            match settings.url {
                Some(_) => "Create an empty database, and name it in DATABASE_URL".to_owned(),
                None => format!(
                    "Give a new --data-dir; or stop Tacho, move {} aside, and restore again",
                    settings.data_dir.join("postgres").display()
                ),
            }
        );
    }
    let programs = Programs::clients(settings.bin_dir.as_deref(), database.major().await?)?;
    let contents = run(programs.command("pg_restore").arg("--list").stdin(open()?));
    let not_a_backup = || format!("{} is not a backup of Tacho", source.display());
    ensure!(
        contents
            .with_context(not_a_backup)?
            .contains(" audit_entries "),
        not_a_backup()
    );

    let mut restore = client(settings, &database, "pg_restore").await?;
    restore.args([
        "--single-transaction",
        "--no-owner",
        "--no-privileges",
        "--no-tablespaces",
    ]);
    run(restore.stdin(open()?)).context("nothing was restored")?;
    lock.migrate().await?;
    // An archive has no statistics, and without them lists are slow.
    sql::query(sql!("ANALYZE")).execute(&database.pool).await?;
    finish(&database.pool).await
}

/// One of Postgres's client programs, set to connect to `database`.
async fn client(
    settings: &DatabaseSettings,
    database: &Database,
    program: &str,
) -> Result<Command> {
    let programs = Programs::clients(settings.bin_dir.as_deref(), database.major().await?)?;
    let mut command = programs.command(program);
    command.arg("--no-password").stdin(Stdio::null());
    let address = match (&database.cluster, &settings.url) {
        (Some(cluster), _) => cluster.connection_string(),
        (None, url) => {
            // The password goes in the environment, because anyone on the machine can read a
            // program's arguments.
            let (url, password) = split_password(url.as_deref().unwrap_or_default())?;
            command.envs(password.map(|password| ("PGPASSWORD", password)));
            url
        }
    };
    command.arg("--dbname").arg(address);
    Ok(command)
}

fn split_password(url: &str) -> Result<(String, Option<String>)> {
    let mut url = Url::parse(url)?;
    let query = url.query().unwrap_or_default().to_owned();
    let (secret, rest): (Vec<&str>, Vec<&str>) = query
        .split('&')
        .partition(|pair| pair.starts_with("password="));
    let in_query = secret
        .last()
        .map(|pair| pair["password=".len()..].replace('+', " "));
    let password = in_query.or(url.password().map(String::from));
    // `set_password` fails only for a URL that cannot have a password.
    let _ = url.set_password(None);
    url.set_query(
        Some(rest.join("&"))
            .filter(|query| !query.is_empty())
            .as_deref(),
    );
    let decode = |text: String| percent_decode_str(&text).decode_utf8_lossy().into_owned();
    Ok((url.into(), password.map(decode)))
}

/// Runs `command`, and returns its standard output.
fn run(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command
        .output()
        .with_context(|| format!("cannot run {program}"))?;
    // Only one line of the error is passed on, because the others can quote a row with a patient's
    // identity.
    let stderr = String::from_utf8_lossy(&output.stderr);
    let cause = stderr
        .lines()
        .find(|line| line.contains("error"))
        .or(stderr.lines().next());
    ensure!(
        output.status.success(),
        "{}",
        cause.map_or_else(
            || format!("{program} ended with {}", output.status),
            String::from
        )
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_password_leaves_the_url() {
        for (url, bare, password) in [
            (
                "postgres://u:a%40b+@db/t",
                "postgres://u@db/t",
                Some("a@b+"),
            ),
            (
                "postgres://db/t?password=a%26b&sslmode=require",
                "postgres://db/t?sslmode=require",
                Some("a&b"),
            ),
            (
                "postgres:///t?host=/run/a%20b",
                "postgres:///t?host=/run/a%20b",
                None,
            ),
        ] {
            let split = super::split_password(url).unwrap();
            assert_eq!((split.0.as_str(), split.1.as_deref()), (bare, password));
        }
    }
}
