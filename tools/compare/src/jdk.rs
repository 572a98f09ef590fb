//! Finds a JDK, and reads its sources.

use std::fs::{self, File};
use std::io::{BufReader, read_to_string};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use zip::ZipArchive;

const JVM_FOLDER: &str = "/usr/lib/jvm";

/// A JDK that has a compiler and its sources.
pub(crate) struct Jdk {
    home: PathBuf,
    version: u32,
}

pub(crate) struct JavaFile {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Jdk {
    /// A JDK 25 if there is one, or else the newest. `JAVA_HOME` goes before the system's folder.
    pub(crate) fn find() -> Result<Self> {
        let system = fs::read_dir(JVM_FOLDER).into_iter().flatten().flatten();
        let mut homes: Vec<_> = system.map(|entry| entry.path()).collect();
        homes.sort();
        homes.extend(std::env::var_os("JAVA_HOME").map(PathBuf::from));
        let found = homes.iter().filter_map(|home| Self::at(home));
        found.max_by_key(|jdk| (jdk.version == 25, jdk.version)).with_context(|| {
            format!(
                "no JDK with lib/src.zip in JAVA_HOME or {JVM_FOLDER}: install a JDK 25, or \
                 Debian's openjdk-17-jdk-headless and openjdk-17-source"
            )
        })
    }

    fn at(home: &Path) -> Option<Self> {
        let release = fs::read_to_string(home.join("release")).ok()?;
        let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""))?;
        let version = version.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
        let is_whole = ["bin/javac", "lib/src.zip"].iter().all(|file| home.join(file).is_file());
        is_whole.then(|| Self { home: home.to_owned(), version })
    }

    pub(crate) fn version(&self) -> u32 {
        self.version
    }

    /// The launcher.
    pub(crate) fn java(&self) -> PathBuf {
        self.home.join("bin/java")
    }

    /// Every Java file in `src.zip`, in the order of their names.
    pub(crate) fn sources(&self) -> Result<Vec<JavaFile>> {
        let path = self.home.join("lib/src.zip");
        read_archive(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

fn read_archive(path: &Path) -> Result<Vec<JavaFile>> {
    let mut archive = ZipArchive::new(BufReader::new(File::open(path)?))?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        if name.ends_with(".java") {
            files.push(JavaFile { name, text: read_to_string(entry)? });
        }
    }
    files.sort_by(|left, right| left.name.cmp(&right.name));
    Ok(files)
}
