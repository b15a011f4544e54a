//! Where `tacho submit --report` saves its PDFs.

use std::collections::HashSet;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::reading::Record;

/// The PDF's path for each of `records`. A batch goes into a folder, which is created if need be.
/// The paths are checked before the first upload, so that a typing error wastes no analysis.
pub fn paths(target: &Path, records: &[&Record]) -> Result<Vec<PathBuf>> {
    let names_folder = target.is_dir() || target.to_string_lossy().ends_with('/');
    let paths = if records.len() == 1 && !names_folder {
        ensure!(
            folder_of(target).is_dir(),
            "--report: there is no folder {}",
            folder_of(target).display()
        );
        vec![target.to_owned()]
    } else {
        ensure!(
            names_folder || target.extension().is_none_or(|ending| ending != "pdf"),
            "--report: {} recordings make as many reports; name a folder for them",
            records.len()
        );
        std::fs::create_dir_all(target)
            .with_context(|| format!("--report: cannot make the folder {}", target.display()))?;
        let mut taken = HashSet::new();
        let path = |record: &&Record| {
            let stem = record.files[0].path.file_stem().unwrap_or_default();
            let stem = stem.to_string_lossy();
            let (mut name, mut copy) = (format!("{stem}.pdf"), 1);
            while !taken.insert(name.to_lowercase()) {
                copy += 1;
                name = format!("{stem}-{copy}.pdf");
            }
            target.join(name)
        };
        records.iter().map(path).collect()
    };
    for path in &paths {
        ensure!(
            may_replace(path),
            "--report: {} exists and is not a PDF, so it is left alone",
            path.display()
        );
    }
    Ok(paths)
}

/// Only a PDF may be replaced, so that `--report *.txt` cannot overwrite a recording.
fn may_replace(path: &Path) -> bool {
    if !path.is_file() {
        return !path.exists();
    }
    let mut start = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(5).read_to_end(&mut start));
    read.is_ok() && b"%PDF-".starts_with(&start)
}

fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

/// Writes the whole file or none of it.
pub fn save(path: &Path, pdf: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let mut file = tempfile::NamedTempFile::new_in(folder_of(path))?;
        file.write_all(pdf)?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
