//! What every operation shares.

use std::sync::Arc;

use sqlx::PgPool;
use tacho_access::accounts::units;
use tacho_access::audit::AuditedAction;
use tacho_access::{Access, Actor, Permission};
use tacho_estimators::Plugins;
use tacho_estimators::libraries::Libraries;
use tacho_events::Events;
use tacho_plugin_host::{Host, SandboxReport};
use tacho_reader_host::Readers;
use tacho_store::Result;
use tokio::sync::Semaphore;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use crate::analysis_outcomes::AnalysisOutcomes;
use crate::metrics::Metrics;
use crate::recent_beats::RecentBeats;
use crate::settings::Settings;
use crate::subject_terms;

/// One process's view of a Tacho installation. All lasting state is in the database.
pub struct Clinic {
    pub settings: Settings,
    pub access: Arc<Access>,
    pub events: Arc<Events>,
    pub plugins: Plugins,
    pub(crate) db: PgPool,
    pub(crate) host: Host,
    /// The only way in which this process reads an uploaded file.
    pub file_readers: Readers,
    pub sandbox: SandboxReport,
    pub(crate) libraries: Libraries,
    pub(crate) recent_beats: RecentBeats,
    pub(crate) outcomes: AnalysisOutcomes,
    pub metrics: Metrics,

    /// Fires when the process is told to stop.
    pub stopping: CancellationToken,
    /// Bounds the files being read at once, and so the memory and cores that reading takes.
    pub(crate) readers: Arc<Semaphore>,
    /// Bounds the reports being printed at once.
    pub(crate) printers: Arc<Semaphore>,
}

impl Clinic {
    /// `db` must be migrated. `host` starts the children that run plugins and read files.
    pub async fn open(db: PgPool, access: Access, settings: Settings, host: Host) -> Result<Self> {
        units::create_first(&db).await?;
        subject_terms::renew(&db).await?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let (access, sandbox) = (Arc::new(access), host.sandbox());
        let (data_dir, limits) = (settings.data_dir.clone(), settings.limits.for_reader());
        let file_readers = Readers::new(host.clone(), data_dir, limits);
        file_readers.sweep();
        Ok(Self {
            file_readers,
            events: Arc::new(Events::new(
                db.clone(),
                access.clone(),
                settings.webhooks.clone(),
            )),
            plugins: Plugins::new(
                db.clone(),
                access.clone(),
                settings.plugins.clone(),
                settings.builtin_plugins,
                host.clone(),
                sandbox.clone(),
            ),
            settings,
            access,
            db,
            sandbox,
            host,
            libraries: Libraries::default(),
            recent_beats: RecentBeats::default(),
            outcomes: AnalysisOutcomes::default(),
            metrics: Metrics::default(),
            stopping: CancellationToken::new(),
            readers: Arc::new(Semaphore::new(2 * cores)),
            printers: Arc::new(Semaphore::new(cores)),
        })
    }

    /// The first step of every operation; see [`AuditedAction::begin`].
    pub(crate) async fn begin<'a>(
        &'a self,
        actor: &'a Actor,
        permission: Permission,
        name: &'static str,
        target_id: Option<Uuid>,
    ) -> Result<AuditedAction<'a>> {
        AuditedAction::begin(&self.access, actor, permission, name, target_id).await
    }

    /// Wakes the requests that wait for analyses, until `stop`.
    pub async fn relay_outcomes(&self, stop: &CancellationToken) {
        self.outcomes.listen(&self.db, stop).await;
    }
}
