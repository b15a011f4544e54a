//! Looking through the inbox again and again, and deciding when each family of files is due.

use std::collections::HashMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use tacho_clinic::Clinic;
use tacho_clinic::inbox::Source;
use tokio::runtime::Handle;

use crate::InboxSettings;
use crate::folder::{self, Entry, Folder};
use crate::records::{Listed, families, listed_files};
use crate::taking::{Family, Outcome};

const PAUSE: Duration = Duration::from_secs(1);
const LONGEST_RETRY: Duration = Duration::from_secs(300);
const DEEPEST_FOLDER: usize = 4;

/// A family's folders and name.
type Key = (Vec<OsString>, String);

/// What is known of a family since it last changed. The times are this machine's, as a share's
/// clock may differ.
struct Waiting {
    files: Vec<Entry>,
    since: Instant,
    due: Instant,
    failures: u32,
}

struct Watch {
    clinic: Arc<Clinic>,
    settings: InboxSettings,
    runtime: Handle,
    waiting: HashMap<Key, Waiting>,
    /// For each folder.
    listed: HashMap<Vec<OsString>, Listed>,
}

/// What one look through the inbox has left in it.
#[derive(Default)]
struct Left {
    waiting: HashMap<Key, Waiting>,
    listed: HashMap<Vec<OsString>, Listed>,
    /// What will not leave without somebody's help.
    stuck: usize,
}

/// Watches `path` until the clinic stops. A share that hangs blocks its caller, so this has a thread
/// of its own, for which nothing waits.
pub fn start(clinic: Arc<Clinic>, settings: InboxSettings, path: PathBuf) -> io::Result<()> {
    let watch = Watch {
        clinic,
        settings,
        runtime: Handle::current(),
        waiting: HashMap::new(),
        listed: HashMap::new(),
    };
    let thread = std::thread::Builder::new().name("inbox".into());
    thread.spawn(move || watch.run(&path)).map(drop)
}

impl Watch {
    fn run(mut self, path: &Path) {
        let (mut fault_before, mut stuck_before) = (None, 0);
        while !self.clinic.stopping.is_cancelled() {
            let (started, mut left) = (Instant::now(), Left::default());
            // It is opened anew each time, as the share may have been mounted meanwhile.
            let looked = Folder::open(path).and_then(|inbox| self.look(&inbox, &[], &mut left));
            let fault = looked
                .and_then(|()| folder::check(path))
                .err()
                .map(|it| it.to_string());
            if fault != fault_before {
                match &fault {
                    Some(error) => tracing::warn!(error, "cannot take files from the inbox"),
                    None => tracing::info!("the inbox works again"),
                }
            }
            if left.stuck > stuck_before {
                tracing::warn!(
                    count = left.stuck,
                    "the inbox holds links, folders that are closed or too deep, or files that cannot be taken"
                );
            }
            self.clinic.metrics.inbox(fault.is_none(), left.stuck);
            (fault_before, stuck_before, self.waiting) = (fault, left.stuck, left.waiting);
            self.listed = left.listed;
            // A slow share is left alone for as long as it took, within reason.
            std::thread::sleep(started.elapsed().clamp(PAUSE, 10 * PAUSE));
        }
    }

    fn look(&mut self, folder: &Folder, path: &[OsString], left: &mut Left) -> io::Result<()> {
        let listing = folder.list(&self.settings.ignore)?;
        let (listed_at, quiet) = (Instant::now(), seconds(self.settings.quiet_seconds));
        left.stuck += listing.passed_over;
        let folders = Vec::from_iter(path.iter().map(|name| name.to_string_lossy().into_owned()));
        let known = self.listed.remove(path).unwrap_or_default();
        let listed = listed_files(&self.clinic.file_readers, folder, &listing.files, known)?;
        let families = families(listing.files, &listed);
        left.listed.insert(path.to_vec(), listed);
        for (name, files) in families {
            let key = (path.to_vec(), name);
            let known = self
                .waiting
                .remove(&key)
                .filter(|known| known.files == files);
            let mut waiting = known.unwrap_or(Waiting {
                files,
                since: listed_at,
                due: listed_at + quiet,
                failures: 0,
            });
            if waiting.due <= listed_at {
                self.take(folder, &folders, &mut waiting, listed_at);
            }
            let is_overdue = listed_at > waiting.since + 2 * self.patience();
            left.stuck += usize::from(waiting.failures > 2 || is_overdue);
            left.waiting.insert(key, waiting);
        }
        for name in listing.folders {
            let below = [path, std::slice::from_ref(&name)].concat();
            let looked = match below.len() {
                ..=DEEPEST_FOLDER => folder
                    .subfolder(&name)
                    .and_then(|it| self.look(&it, &below, left)),
                _ => Err(io::ErrorKind::Unsupported.into()),
            };
            left.stuck += usize::from(looked.is_err_and(|it| it.kind() != io::ErrorKind::NotFound));
        }
        Ok(())
    }

    fn take(&self, folder: &Folder, folders: &[String], waiting: &mut Waiting, listed_at: Instant) {
        let end_of_patience = waiting.since + self.patience();
        let source = match listed_at < end_of_patience {
            true => Source::Folder,
            false => Source::FolderGoneQuiet,
        };
        let family = Family {
            folder,
            folders,
            files: &waiting.files,
        };
        let taking = family.take(&self.clinic, &self.settings.units, source);
        match self
            .runtime
            .block_on(self.clinic.stopping.run_until_cancelled(taking))
        {
            None | Some(Ok(Outcome::Taken | Outcome::Busy)) => {}
            Some(Ok(Outcome::Unfinished)) => waiting.due = end_of_patience,
            Some(Err(error)) => {
                tracing::warn!("a record stays in the inbox for now: {error:#}");
                let pause = PAUSE * 2_u32.pow(waiting.failures.min(10));
                waiting.due = Instant::now() + pause.min(LONGEST_RETRY);
                waiting.failures += 1;
            }
        }
    }

    fn patience(&self) -> Duration {
        seconds(
            self.settings
                .patience_seconds
                .max(self.settings.quiet_seconds),
        )
    }
}

fn seconds(count: u32) -> Duration {
    Duration::from_secs(count.into())
}
