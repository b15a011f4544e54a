//! The configuration: defaults, then the file, then the environment, then the command line.
//!
//! The setting `limits.upload_mib` is `TACHO_LIMITS_UPLOAD_MIB` in the environment, and with the
//! ending `_FILE` the variable names a file that holds the value.

use std::net::SocketAddr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tacho_access::settings::{AuthSettings, OidcSettings};
use tacho_api::Identifier;
use tacho_clinic::settings::{LimitSettings, PluginSettings, WebhookSettings, WorkerSettings};
use tacho_hl7::MllpSettings;
use tacho_inbox::InboxSettings;
use tacho_store::settings::DatabaseSettings;
use tacho_transport::ProxySettings;
use tacho_transport::tls::TlsSettings;

/// The `TACHO_` variables that commands read and that are not settings.
const COMMAND_VARIABLES: [&str; 6] = ["ca_file", "config", "data_dir", "log", "token", "url"];
const MAX_FONTS: usize = 32;

/// Every setting. `docs/configuration.md` describes them.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Config {
    pub listen: SocketAddr,
    /// Where users reach the server, such as `https://tacho.example.org`, with no slash at the end.
    pub public_url: Option<String>,
    pub allow_plain_http: bool,
    pub record_number_system: String,
    pub tls: TlsSettings,
    pub proxy: ProxySettings,
    pub log: LogConfig,
    pub metrics: MetricsConfig,
    pub database: DatabaseSettings,
    pub auth: AuthSettings,
    pub limits: LimitSettings,
    pub oidc: OidcSettings,
    pub mllp: MllpSettings,
    pub inbox: InboxSettings,
    pub webhooks: WebhookSettings,
    pub worker: WorkerSettings,
    pub plugins: PluginSettings,
    pub report: ReportConfig,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReportConfig {
    pub fonts: Vec<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LogConfig {
    pub format: LogFormat,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LogFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MetricsConfig {
    pub token: Option<String>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            listen: ([127, 0, 0, 1], 8080).into(),
            public_url: None,
            allow_plain_http: false,
            record_number_system: Identifier::LOCAL_SYSTEM.into(),
            tls: TlsSettings::default(),
            proxy: ProxySettings::default(),
            log: LogConfig::default(),
            metrics: MetricsConfig::default(),
            database: DatabaseSettings {
                data_dir: PathBuf::new(),
                url: None,
                connections: 16,
                bin_dir: None,
            },
            auth: AuthSettings {
                token_minutes: 15,
                session_hours: 12,
                idle_minutes: 15,
            },
            limits: LimitSettings {
                upload_mib: 1024,
                stall_seconds: 60,
                reading_seconds: 900,
                reading_memory_mib: 2048,
                analysis_seconds: 600,
                analysis_memory_mib: 2048,
                requests_per_minute: 30_000,
                queued_analyses: 10_000,
            },
            oidc: OidcSettings::default(),
            mllp: MllpSettings::default(),
            inbox: InboxSettings::default(),
            webhooks: WebhookSettings {
                allowed: Vec::new(),
            },
            worker: WorkerSettings {
                enabled: true,
                threads: std::thread::available_parallelism().map_or(1, usize::from),
                attempts: 3,
                drain_seconds: 10,
                listen: None,
            },
            plugins: PluginSettings {
                trusted_keys: Vec::new(),
                allow_unsandboxed: false,
            },
            report: ReportConfig::default(),
        }
    }
}

impl Config {
    /// Reads and checks the configuration. Without `file`, `tacho.toml` in the data folder is
    /// used if it is there.
    pub fn load(data_dir: Option<PathBuf>, file: Option<PathBuf>) -> Result<Self> {
        let data_dir = std::path::absolute(data_dir.map_or_else(default_data_dir, Ok)?)?;
        let file = file.or_else(|| Some(data_dir.join("tacho.toml")).filter(|path| path.exists()));
        let mut settings = serde_json::to_value(Self::default())?;
        if let Some(path) = &file {
            let given = read_file(path).with_context(|| format!("in {}", path.display()))?;
            overlay(&mut settings, given);
        }
        apply_environment(&mut settings, "TACHO")?;
        if let Some(url) = variable("DATABASE_URL")? {
            settings["database"]["url"] = url.into();
        }
        let mut config: Self = serde_path_to_error::deserialize(settings)
            .map_err(|error| anyhow!("the setting {}: {}", error.path(), error.inner()))?;
        config.check()?;
        config.public_url = config.public_url.as_deref().map(web_origin).transpose()?;
        config.database.data_dir = data_dir;
        Ok(config)
    }

    /// For a command that needs no installation: the defaults and the environment, without a file.
    pub fn of_environment() -> Result<Self> {
        Self::load(Some("/nonexistent".into()), None)
    }

    fn check(&self) -> Result<()> {
        let Self {
            database,
            auth,
            limits,
            worker,
            ..
        } = self;
        let ranges: [(&str, u64, u64, u64); _] = [
            ("database.connections", database.connections.into(), 8, 1000),
            ("auth.token_minutes", auth.token_minutes.into(), 1, 1440),
            ("auth.session_hours", auth.session_hours.into(), 1, 720),
            ("auth.idle_minutes", auth.idle_minutes.into(), 2, 1440),
            ("limits.upload_mib", limits.upload_mib.into(), 1, 16_384),
            ("limits.stall_seconds", limits.stall_seconds.into(), 1, 3600),
            (
                "limits.reading_seconds",
                limits.reading_seconds.into(),
                1,
                86_400,
            ),
            (
                "limits.reading_memory_mib",
                limits.reading_memory_mib.into(),
                16,
                1 << 20,
            ),
            (
                "limits.analysis_seconds",
                limits.analysis_seconds.into(),
                1,
                86_400,
            ),
            (
                "limits.analysis_memory_mib",
                limits.analysis_memory_mib.into(),
                128,
                1 << 20,
            ),
            (
                "limits.requests_per_minute",
                limits.requests_per_minute.into(),
                10,
                10_000_000,
            ),
            (
                "limits.queued_analyses",
                limits.queued_analyses.into(),
                1,
                1_000_000,
            ),
            (
                "inbox.quiet_seconds",
                self.inbox.quiet_seconds.into(),
                1,
                3600,
            ),
            (
                "inbox.patience_seconds",
                self.inbox.patience_seconds.into(),
                1,
                604_800,
            ),
            ("worker.threads", worker.threads as u64, 1, 1024),
            ("worker.attempts", worker.attempts.into(), 1, 10),
            ("worker.drain_seconds", worker.drain_seconds.into(), 0, 3600),
        ];
        for (name, value, least, most) in ranges {
            ensure!(
                (least..=most).contains(&value),
                "the setting {name} is {value}, but must be from {least} to {most}"
            );
        }
        tacho_store::text::required(
            "the setting record_number_system",
            &self.record_number_system,
            200,
        )?;
        self.oidc.check()?;
        self.mllp.check()?;
        ensure!(
            !self.mllp.tls || self.tls.is_on(),
            "the setting mllp.tls needs tls.certificate_file and tls.key_file"
        );
        for url in &self.webhooks.allowed {
            tacho_clinic::events::destinations::parse(url).context(
                "the setting webhooks.allowed takes http or https URLs, with no password",
            )?;
        }
        for key in &self.plugins.trusted_keys {
            minisign_verify::PublicKey::from_base64(key).map_err(|_| {
                anyhow!("the setting plugins.trusted_keys: {key:?} is not a minisign public key")
            })?;
        }
        ensure!(
            self.report.fonts.len() <= MAX_FONTS,
            "the setting report.fonts may have at most {MAX_FONTS} entries"
        );
        for font in &self.report.fonts {
            ensure!(
                font.starts_with('/') || !font.contains('/') && !font.trim().is_empty(),
                "the setting report.fonts: {font:?} is neither an absolute path nor a family's name"
            );
        }
        Ok(())
    }

    /// The names of units in the settings.
    pub fn unit_names(&self) -> Vec<String> {
        let of_groups = self.oidc.groups.iter().flat_map(|group| &group.units);
        let of_doors = self.mllp.units.iter().chain(&self.inbox.units);
        of_doors.chain(of_groups).cloned().collect()
    }
}

/// The environment variables that begin with `TACHO_` but that Tacho does not know. They are not an
/// error, because other programs set such names too: Kubernetes does for a service called `tacho`.
pub fn unknown_variables() -> Vec<String> {
    fn names(setting: &Value, name: String) -> Vec<String> {
        let Value::Object(section) = setting else {
            return vec![format!("{name}_FILE"), name];
        };
        let inner = |(key, setting): (&String, _)| names(setting, variable_name(&name, key));
        section.iter().flat_map(inner).collect()
    }
    let settings = serde_json::to_value(Config::default()).unwrap_or_default();
    let mut known = names(&settings, "TACHO".into());
    known.extend(COMMAND_VARIABLES.map(|name| variable_name("TACHO", name)));
    let set = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
    set.filter(|name| name.starts_with("TACHO_") && !known.contains(name))
        .collect()
}

fn variable_name(section: &str, key: &str) -> String {
    format!("{section}_{}", key.to_uppercase())
}

fn web_origin(text: &str) -> Result<String> {
    let url = reqwest::Url::parse(text).ok();
    url.filter(|url| ["http", "https"].contains(&url.scheme()))
        .map(|url| (url.origin().ascii_serialization(), url))
        .filter(|(origin, url)| url.as_str() == format!("{origin}/"))
        .map(|(origin, _)| origin)
        .context("the setting public_url must be like https://tacho.example.org, with no path")
}

fn default_data_dir() -> Result<PathBuf> {
    let shared = std::env::var_os("XDG_DATA_HOME").filter(|path| !path.is_empty());
    shared
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".local/share")))
        .map(|folder| folder.join("tacho"))
        .context("there is no home folder to keep data in; give --data-dir")
}

fn read_file(path: &Path) -> Result<Value> {
    let text = std::fs::read_to_string(path)?;
    toml::from_str(&text).map_err(|error| {
        // The full message quotes the line, which may hold a password.
        let before = error
            .span()
            .and_then(|span| text.get(..span.start))
            .unwrap_or_default();
        anyhow!(
            "line {}: {}",
            before.matches('\n').count() + 1,
            error.message()
        )
    })
}

fn overlay(settings: &mut Value, given: Value) {
    match (settings, given) {
        (Value::Object(settings), Value::Object(given)) => {
            for (key, value) in given {
                overlay(settings.entry(key).or_insert(Value::Null), value);
            }
        }
        (setting, given) => *setting = given,
    }
}

/// Overrides settings from the environment. The type of a setting's current value decides how its
/// variable is parsed.
fn apply_environment(setting: &mut Value, name: &str) -> Result<()> {
    if let Value::Object(section) = setting {
        return section
            .iter_mut()
            .try_for_each(|(key, setting)| apply_environment(setting, &variable_name(name, key)));
    }
    let Some(text) = variable(name)? else {
        return Ok(());
    };
    let parsed = serde_json::from_str::<Value>(&text);
    *setting = match (&*setting, parsed) {
        (Value::Bool(_), Ok(value @ Value::Bool(_)))
        | (Value::Number(_), Ok(value @ Value::Number(_)))
        | (Value::Array(_), Ok(value @ Value::Array(_))) => value,
        (Value::Bool(_), _) => bail!("{name} must be true or false"),
        (Value::Number(_), _) => bail!("{name} must be a number"),
        (Value::Array(_), _) => text.split(',').map(str::trim).collect(),
        _ => text.into(),
    };
    Ok(())
}

fn variable(name: &str) -> Result<Option<String>> {
    let given = |name: &str| std::env::var(name).ok().filter(|text| !text.is_empty());
    match (given(name), given(&format!("{name}_FILE"))) {
        (Some(_), Some(_)) => bail!("set {name} or {name}_FILE, not both"),
        (_, Some(path)) => {
            let text = std::fs::read_to_string(&path)
                .with_context(|| format!("{name}_FILE names {path}, which cannot be read"))?;
            Ok(Some(text.trim_end_matches(['\r', '\n']).to_owned()))
        }
        (value, None) => Ok(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_names_every_setting() {
        let manual = include_str!("../../docs/configuration.md");
        let settings = serde_json::to_value(Config::default()).unwrap();
        for (section, value) in settings.as_object().unwrap() {
            let names = match value.as_object() {
                Some(keys) => keys.keys().map(|key| format!("{section}.{key}")).collect(),
                None => vec![section.clone()],
            };
            for name in names {
                assert!(
                    manual.contains(&format!("`{name}`")),
                    "{name} is not documented"
                );
            }
        }
    }
}
