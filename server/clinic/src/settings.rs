//! The settings of this layer.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};
pub use tacho_estimators::{BuiltinPlugins, PluginSettings};
pub use tacho_events::WebhookSettings;
use tacho_plugin_host::Limits;
use tacho_reader_host::ReadLimits;

const MIB: u64 = 1 << 20;

pub struct Settings {
    pub data_dir: PathBuf,
    pub record_number_system: String,
    pub limits: LimitSettings,
    pub webhooks: WebhookSettings,
    pub worker: WorkerSettings,
    pub plugins: PluginSettings,
    pub builtin_plugins: BuiltinPlugins,
    /// The names of the units whose reports go to the outbox. With none, every unit's do.
    pub outbox_units: Vec<String>,
    /// Whether the outbox has a receiver.
    pub sends_reports: bool,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LimitSettings {
    pub upload_mib: u32,
    pub stall_seconds: u32,
    pub reading_seconds: u32,
    pub reading_memory_mib: u32,
    pub analysis_seconds: u32,
    pub analysis_memory_mib: u32,
    pub requests_per_minute: u32,
    pub queued_analyses: u32,
}

impl LimitSettings {
    pub fn upload_bytes(&self) -> u64 {
        u64::from(self.upload_mib) * MIB
    }

    /// How long a client may send nothing in the middle of a request.
    pub fn stall(&self) -> Duration {
        Duration::from_secs(self.stall_seconds.into())
    }

    pub fn for_reader(&self) -> ReadLimits {
        ReadLimits {
            time: Duration::from_secs(self.reading_seconds.into()),
            memory_bytes: u64::from(self.reading_memory_mib) * MIB,
        }
    }

    pub fn for_plugin(&self, threads: usize) -> Limits {
        Limits {
            time: Duration::from_secs(self.analysis_seconds.into()),
            memory_bytes: u64::from(self.analysis_memory_mib) * MIB,
            threads,
            ..Limits::default()
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WorkerSettings {
    pub enabled: bool,
    pub threads: usize,
    pub attempts: u16,
    pub drain_seconds: u32,
    pub listen: Option<SocketAddr>,
}
