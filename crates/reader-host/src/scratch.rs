//! The folder in which one child may write. Its parent removes it, and holds a lock on it until then.

use std::fs::{self, File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use tempfile::TempDir;

const PREFIX: &str = "tacho-reading-";

pub struct Scratch {
    pub folder: TempDir,
    _lock: File,
}

impl Scratch {
    pub fn new(root: &Path) -> io::Result<Self> {
        let folder = tempfile::Builder::new()
            .prefix(PREFIX)
            .permissions(Permissions::from_mode(0o700))
            .tempdir_in(std::path::absolute(root)?)?;
        let lock = File::open(folder.path())?;
        // Where folders cannot be locked, `sweep` removes none.
        let _ = lock.lock();
        Ok(Self {
            folder,
            _lock: lock,
        })
    }
}

/// Removes the folders of parents that were killed.
pub fn sweep(root: &Path) {
    for entry in fs::read_dir(root).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
            && let Ok(folder) = File::open(entry.path())
            && folder.try_lock().is_ok()
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}
