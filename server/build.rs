//! Builds every plugin under `plugins/` as an optimised shared library, and embeds the bytes.
//!
//! Cargo neither builds nor installs another package's cdylib, so this is how the built-in
//! estimators arrive with the binary. `TACHO_BUILTIN_PLUGINS` names a folder of `.so` files to embed
//! instead.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("..");

    println!("cargo::rerun-if-env-changed=TACHO_BUILTIN_PLUGINS");
    let libraries = match env::var("TACHO_BUILTIN_PLUGINS") {
        Ok(folder) => {
            println!("cargo::rerun-if-changed={folder}");
            let is_library = |path: &PathBuf| path.extension().is_some_and(|end| end == "so");
            entries(Path::new(&folder))?
                .into_iter()
                .filter(is_library)
                .collect()
        }
        Err(_) => build(&root, &out)?,
    };
    let mut items = Vec::new();
    for path in libraries {
        let name = path
            .file_stem()
            .and_then(|stem| stem.to_str()?.strip_prefix("libtacho_plugin_"));
        let id = name
            .ok_or("a built-in plugin is named libtacho_plugin_ID.so")?
            .replace('_', "-");
        items.push(format!("({id:?}, include_bytes!({path:?}))"));
    }
    Ok(fs::write(
        out.join("builtin_plugins.rs"),
        format!("&[{}]", items.join(", ")),
    )?)
}

fn build(root: &Path, out: &Path) -> Result<Vec<PathBuf>> {
    for input in [
        "plugins",
        "crates/dynamics",
        "crates/estimator-kit",
        "Cargo.toml",
        "Cargo.lock",
    ] {
        println!("cargo::rerun-if-changed=../{input}");
    }
    let packages: Vec<String> = entries(&root.join("plugins"))?
        .iter()
        .filter(|folder| folder.join("Cargo.toml").exists())
        .filter_map(|folder| folder.file_name()?.to_str())
        .filter(|&name| name != "sdk")
        .map(|name| format!("tacho-plugin-{name}"))
        .collect();
    // Beside the outer build's profiles, which then all share one build of the plugins. The outer
    // build holds the lock of its own folder.
    let folder = out
        .ancestors()
        .nth(4)
        .ok_or("OUT_DIR is not in a target folder")?
        .join("plugins");
    let target = env::var("TARGET")?;
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo
        .current_dir(root)
        .args(["build", "--release", "--lib", "--target", &target]);
    cargo.arg("--target-dir").arg(&folder);
    cargo.args(packages.iter().flat_map(|package| ["--package", package]));
    // Under clippy these would have the plugins linted here, and rebuilt on every change of command.
    cargo
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .env_remove("CLIPPY_ARGS");
    cargo.env("CARGO_BUILD_BUILD_DIR", &folder);
    if !cargo.status()?.success() {
        return Err("the built-in plugins did not build".into());
    }
    let built = folder.join(target).join("release");
    Ok(packages
        .iter()
        .map(|name| built.join(format!("lib{}.so", name.replace('-', "_"))))
        .collect())
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
