//! The site's letterhead, hours, panels and report sections.

use sqlx::PgExecutor;
use sqlx::types::Json;
use tacho_api::Site;
use tacho_store::{Result, sql};

/// The settings in force. What no admin has chosen has its default.
pub(crate) async fn load(db: impl PgExecutor<'_>) -> Result<Site> {
    let stored = sql::query_scalar(sql!("SELECT settings FROM site"));
    let stored: Option<Json<Site>> = stored.fetch_optional(db).await?;
    Ok(stored.map(|site| site.0).unwrap_or_default())
}
