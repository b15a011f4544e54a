//! The settings under `database`.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DatabaseSettings {
    /// Where a private cluster is kept.
    #[serde(skip)]
    pub data_dir: PathBuf,
    pub url: Option<String>,
    pub connections: u32,
    pub bin_dir: Option<PathBuf>,
}
