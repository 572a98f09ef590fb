//! Debian's packages, unpacked into a cache under `target`. Nothing is installed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ignore::WalkBuilder;

use super::corpus::File;

fn cache() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/slips")
}

/// Downloads and unpacks those of `packages` that the cache lacks.
pub(super) fn fetch(packages: &[&str]) -> Result<()> {
    let cache = cache();
    let lacking: Vec<_> = packages.iter().filter(|name| !cache.join(name).is_dir()).collect();
    if lacking.is_empty() {
        return Ok(());
    }
    fs::create_dir_all(&cache)?;
    let scratch = tempfile::tempdir_in(&cache)?;
    run(Command::new("apt-get").arg("download").args(lacking).current_dir(&scratch))
        .context("cannot download the source files; `apt-get update` may be needed first")?;
    for archive in fs::read_dir(&scratch)?.collect::<Result<Vec<_>, _>>()? {
        let file_name = archive.file_name().to_string_lossy().into_owned();
        let (name, _) = file_name.split_once('_').context("an archive's name has no version")?;
        // A package enters the cache whole or not at all.
        let unpacked = scratch.path().join(name);
        run(Command::new("dpkg-deb").arg("-x").arg(archive.path()).arg(&unpacked))?;
        fs::rename(unpacked, cache.join(name))?;
    }
    Ok(())
}

/// The files of a fetched package that have this extension and are in UTF-8, in no order.
pub(super) fn files(package: &str, extension: &str) -> Vec<File> {
    let cache = cache();
    let read = |path: &Path| {
        let name = path.strip_prefix(&cache).ok()?.to_str()?.to_owned();
        Some(File { name, text: fs::read_to_string(path).ok()? })
    };
    WalkBuilder::new(cache.join(package))
        .standard_filters(false)
        .build()
        .flatten()
        .filter(|entry| entry.file_type().is_some_and(|kind| kind.is_file()))
        .filter(|entry| entry.path().extension().is_some_and(|found| found == extension))
        .filter_map(|entry| read(entry.path()))
        .collect()
}

fn run(command: &mut Command) -> Result<()> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
