//! Sets `cfg(shared_data)` when `../shared/data` exists, and runs again only when that changes.
//!
//! Watching the folder itself would not do. Cargo reruns a script on every build while a watched
//! path is missing, and overlooks a folder that arrives with old modification times, as after `mv`.
//! So Cargo watches a marker file, by a path that goes through the folder and only exists with it.

use std::error::Error;
use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

const DECADE: Duration = Duration::from_secs(10 * 365 * 86_400);
/// Enough `..` to climb from any folder to `/`, where further ones have no effect.
const MAX_DEPTH: usize = 64;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let data = Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("../../../shared/data");
    println!("cargo::rustc-check-cfg=cfg(shared_data)");
    println!("cargo::rustc-env=SHARED_DATA={}", data.display());

    let marker = File::create(out.join("marker"))?;
    let marker_through_data = data
        .join("../".repeat(MAX_DEPTH))
        .join(out.join("marker").strip_prefix("/")?);
    let watched = if data.is_dir() {
        println!("cargo::rustc-cfg=shared_data");
        // The marker counts as unchanged until the folder goes, and then as missing.
        marker.set_modified(UNIX_EPOCH)?;
        marker_through_data
    } else {
        // Cargo passes over a dangling link in a watched folder. Once the link resolves, the
        // marker's date in the future counts as a change.
        marker.set_modified(SystemTime::now() + DECADE)?;
        let folder = out.join("watched");
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir(&folder)?;
        symlink(marker_through_data, folder.join("link"))?;
        File::open(&folder)?.set_modified(UNIX_EPOCH)?;
        folder
    };
    println!("cargo::rerun-if-changed={}", watched.display());
    Ok(())
}
