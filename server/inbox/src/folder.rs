//! Listing, opening and removing files. Every step goes by an open folder and follows no link, so
//! nothing outside the inbox can be reached, however its contents change meanwhile.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use rustix::fs::{self, Access, AtFlags, Dir, FileType, Mode, OFlags, Stat};
use rustix::io::Errno;

/// What a stored file is renamed to before it is removed: this, eight digits, a dash and its name.
const CLAIM: &str = ".tacho-";
const CLAIM_BYTES: usize = CLAIM.len() + 9;
const MOST_ENTRIES: usize = 100_000;
/// The names and endings of files that are still being copied, or that a desktop leaves behind.
const PASSING_NAMES: [&str; 2] = ["thumbs.db", "desktop.ini"];
const PASSING_ENDINGS: [&str; 8] = [
    "tmp",
    "temp",
    "part",
    "partial",
    "filepart",
    "crdownload",
    "lock",
    "lck",
];

/// What changes when a file does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub bytes: u64,
    modified: (i64, u64),
    /// A copy may keep the original's time of modification, but not this one.
    status_changed: (i64, u64),
}

impl From<Stat> for Stamp {
    fn from(stat: Stat) -> Self {
        Self {
            bytes: stat.st_size.unsigned_abs(),
            modified: (stat.st_mtime, stat.st_mtime_nsec),
            status_changed: (stat.st_ctime, stat.st_ctime_nsec),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entry {
    on_disk: OsString,
    /// The name that its writer gave it.
    pub name: String,
    pub stamp: Stamp,
}

impl Entry {
    /// Its name on the disk, if it was renamed for its removal.
    pub fn claim(&self) -> Option<String> {
        let on_disk = self.on_disk.to_string_lossy();
        on_disk.starts_with(CLAIM).then(|| on_disk.into_owned())
    }
}

#[derive(Default)]
pub struct Listing {
    pub files: Vec<Entry>,
    pub folders: Vec<OsString>,
    /// Links, devices and the like, and what is beyond the limit.
    pub passed_over: usize,
}

pub struct Folder(OwnedFd);

/// Fails unless files can be taken from this folder.
pub fn check(path: &Path) -> io::Result<()> {
    Folder::open(path)?.check_writable()
}

impl Folder {
    /// The inbox itself may be a link.
    pub fn open(path: &Path) -> io::Result<Self> {
        let flags = OFlags::DIRECTORY | OFlags::CLOEXEC;
        Ok(Self(fs::open(path, flags, Mode::empty())?))
    }

    pub fn subfolder(&self, name: &OsStr) -> io::Result<Self> {
        let flags = OFlags::DIRECTORY | OFlags::NOFOLLOW | OFlags::CLOEXEC;
        Ok(Self(fs::openat(&self.0, name, flags, Mode::empty())?))
    }

    fn check_writable(&self) -> io::Result<()> {
        Ok(fs::accessat(
            &self.0,
            ".",
            Access::WRITE_OK,
            AtFlags::empty(),
        )?)
    }

    /// Without what is hidden or passing, or has one of the `ignored` endings.
    pub fn list(&self, ignored: &[String]) -> io::Result<Listing> {
        let mut listing = Listing::default();
        for found in Dir::read_from(&self.0)? {
            let on_disk = OsStr::from_bytes(found?.file_name().to_bytes()).to_owned();
            let written = on_disk.to_string_lossy();
            let name = without_claim(&written).to_owned();
            if is_ignored(&name, ignored) {
                continue;
            }
            let stat = match fs::statat(&self.0, &on_disk, AtFlags::SYMLINK_NOFOLLOW) {
                Err(Errno::NOENT) => continue,
                stat => stat?,
            };
            match FileType::from_raw_mode(stat.st_mode) {
                _ if listing.files.len() + listing.folders.len() == MOST_ENTRIES => {
                    listing.passed_over += 1
                }
                FileType::Directory => listing.folders.push(on_disk),
                FileType::RegularFile => listing.files.push(Entry {
                    on_disk,
                    name,
                    stamp: stat.into(),
                }),
                _ => listing.passed_over += 1,
            }
        }
        listing.files.sort_by(|a, b| a.on_disk.cmp(&b.on_disk));
        Ok(listing)
    }

    /// Nothing if the file is gone, or no longer as it was listed. A network share may list from its
    /// cache, but asks its server when a file is opened.
    pub fn open_unchanged(&self, entry: &Entry) -> io::Result<Option<File>> {
        let flags = OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::NOCTTY | OFlags::CLOEXEC;
        let file = match fs::openat(&self.0, &entry.on_disk, flags, Mode::empty()) {
            Err(Errno::NOENT | Errno::LOOP | Errno::STALE) => return Ok(None),
            file => file?,
        };
        let stat = fs::fstat(&file)?;
        let is_file = FileType::from_raw_mode(stat.st_mode) == FileType::RegularFile;
        Ok((is_file && Stamp::from(stat) == entry.stamp).then(|| file.into()))
    }

    /// Removes a file that has been stored. It is renamed first, because a writer may put another in
    /// its place at any moment. That one then stays, and is listed under its own name.
    pub fn remove_unchanged(&self, entry: &Entry) -> io::Result<()> {
        if self.open_unchanged(entry)?.is_none() {
            return Ok(());
        }
        let claimed = OsString::from(format!(
            "{CLAIM}{:08x}-{}",
            rand::random::<u32>(),
            entry.name
        ));
        let removal = match fs::renameat(&self.0, &entry.on_disk, &self.0, &claimed) {
            Ok(()) => fs::statat(&self.0, &claimed, AtFlags::SYMLINK_NOFOLLOW).and_then(|stat| {
                let (now, before) = (Stamp::from(stat), entry.stamp);
                match (now.bytes, now.modified) == (before.bytes, before.modified) {
                    true => fs::unlinkat(&self.0, &claimed, AtFlags::empty()),
                    false => Ok(()),
                }
            }),
            Err(Errno::NAMETOOLONG) => fs::unlinkat(&self.0, &entry.on_disk, AtFlags::empty()),
            Err(other) => Err(other),
        };
        match removal {
            Ok(()) | Err(Errno::NOENT) => Ok(()),
            Err(error) => Err(error.into()),
        }
    }
}

fn without_claim(name: &str) -> &str {
    let own = name.get(CLAIM_BYTES..).filter(|_| name.starts_with(CLAIM));
    own.unwrap_or(name)
}

fn is_ignored(name: &str, ignored: &[String]) -> bool {
    let name = name.to_lowercase();
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || PASSING_NAMES.contains(&name.as_str())
        || PASSING_ENDINGS.contains(&ending)
        || (ignored.iter()).any(|each| each.trim_start_matches('.').eq_ignore_ascii_case(ending))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_has_taken_a_stored_ones_place_is_not_removed() {
        let inbox = tempfile::tempdir().unwrap();
        let (path, folder) = (
            inbox.path().join("a.txt"),
            Folder::open(inbox.path()).unwrap(),
        );
        let listed = || folder.list(&[]).unwrap().files;
        std::fs::write(&path, "stored").unwrap();
        let stored = listed().remove(0);
        std::fs::write(&path, "the next patient").unwrap();
        folder.remove_unchanged(&stored).unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"the next patient");

        // As a kill between the renaming and the removal leaves it.
        std::fs::rename(&path, inbox.path().join(".tacho-0000abcd-a.txt")).unwrap();
        let left = listed().remove(0);
        assert_eq!(left.name, "a.txt");
        folder.remove_unchanged(&left).unwrap();
        assert_eq!(inbox.path().read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_link_that_has_taken_a_listed_files_place_is_not_opened() {
        let (inbox, outside) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let (path, folder) = (
            inbox.path().join("a.txt"),
            Folder::open(inbox.path()).unwrap(),
        );
        std::fs::write(&path, "800").unwrap();
        let listed = folder.list(&[]).unwrap().files.remove(0);
        assert!(folder.open_unchanged(&listed).unwrap().is_some());
        std::fs::rename(&path, outside.path().join("a.txt")).unwrap();
        std::os::unix::fs::symlink(outside.path().join("a.txt"), &path).unwrap();
        std::os::unix::fs::symlink(outside.path(), inbox.path().join("out")).unwrap();
        assert!(folder.open_unchanged(&listed).unwrap().is_none());
        assert!(folder.subfolder("out".as_ref()).is_err());
    }
}
