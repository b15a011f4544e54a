//! Puts the layers together, each with its share of the settings.

use std::sync::Arc;

use anyhow::Result;
use tacho_access::Access;
use tacho_clinic::Clinic;
use tacho_hl7::Interface;
use tacho_plugin_host::Host;
use tacho_store::cluster::ProcessKind;
use tacho_store::database::Database;
use tacho_transport::Site;

use crate::builtin;
use crate::config::Config;

/// Connects to the database and migrates it. The caller must keep the [`Database`] for as long as
/// it uses the [`Clinic`].
pub async fn open(config: &Config, process: ProcessKind) -> Result<(Arc<Clinic>, Database)> {
    tacho_report::prefer_fonts(&config.report.fonts);
    let database = Database::open(&config.database, process).await?;
    let access = tacho_access::settings::Settings {
        auth: config.auth.clone(),
        oidc: config.oidc.clone(),
        requests_per_minute: config.limits.requests_per_minute,
        named_units: config.unit_names(),
    };
    let access = Access::open(database.pool.clone(), access).await?;
    let settings = tacho_clinic::settings::Settings {
        data_dir: config.database.data_dir.clone(),
        record_number_system: config.record_number_system.clone(),
        limits: config.limits.clone(),
        webhooks: config.webhooks.clone(),
        worker: config.worker.clone(),
        plugins: config.plugins.clone(),
        builtin_plugins: builtin::PLUGINS,
        outbox_units: config.mllp.units.clone(),
        sends_reports: config.mllp.send_to.is_some(),
    };
    let clinic = Clinic::open(database.pool.clone(), access, settings, plugin_host()).await?;
    Ok((Arc::new(clinic), database))
}

pub fn site(config: &Config) -> Site {
    Site {
        public_url: config.public_url.clone(),
        allow_plain_http: config.allow_plain_http,
        tls: config.tls.clone(),
        proxy: config.proxy.clone(),
        stall: config.limits.stall(),
        metrics_token: config.metrics.token.clone(),
    }
}

pub fn hl7_interface(config: &Config, clinic: Arc<Clinic>) -> Arc<Interface> {
    Arc::new(Interface {
        clinic,
        settings: config.mllp.clone(),
        stall: config.limits.stall(),
    })
}

/// The plugin host. It starts its child processes from `/proc/self/exe`, which stays this binary
/// even after an upgrade has replaced the file.
pub fn plugin_host() -> Host {
    Host::new("/proc/self/exe".into())
}
