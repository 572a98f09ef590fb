//! Published sources, and packages that are built apart from this workspace.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The root of this workspace.
pub(super) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is tools/compare")
}

/// A path in the cache.
pub(super) fn cached(path: &str) -> PathBuf {
    root().join("target/lalrpop").join(path)
}

/// Runs a command to a good end, and returns its standard output.
pub(super) fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output().with_context(|| format!("{command:?}"))?;
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
    ensure!(output.status.success(), "{command:?} failed:\n{stdout}{stderr}");
    Ok(stdout.into_owned())
}

fn cargo() -> OsString {
    env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}

/// Where cargo has unpacked a published crate. `cargo info` gets it without its dependencies.
pub(super) fn published(name: &str, version: &str) -> Result<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).context("no CARGO_HOME")?;
    let find = || {
        let registries = fs::read_dir(home.join("registry/src")).ok()?.flatten();
        let mut folders = registries.map(|entry| entry.path().join(format!("{name}-{version}")));
        folders.find(|folder| folder.join(".cargo-ok").exists())
    };
    if find().is_none() {
        output(Command::new(cargo()).arg("info").arg(format!("{name}@{version}")))?;
    }
    find().with_context(|| format!("cargo did not unpack {name} {version}"))
}

/// The files below `folder`, relative to it and in order.
pub(super) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in ignore::WalkBuilder::new(folder).standard_filters(false).build() {
        let path = entry?.into_path();
        if path.is_file() {
            files.push(path.strip_prefix(folder)?.to_owned());
        }
    }
    files.sort();
    Ok(files)
}

/// The line of a manifest that depends on one of this workspace's crates.
pub(super) fn dependency(name: &str, default_features: bool) -> String {
    let path = root().join("crates").join(name);
    format!("{name} = {{ path = {path:?}, default-features = {default_features} }}\n")
}

/// A package in the cache, which is a workspace of its own.
pub(super) struct Package {
    pub(super) folder: PathBuf,
    /// Packages share a target folder, and so the crates that they have in common.
    pub(super) target: PathBuf,
}

impl Package {
    pub(super) fn new(name: &str) -> Self {
        Self { folder: cached(name), target: cached("target") }
    }

    /// Writes a file, unless it is so already: cargo goes by the time of a change.
    pub(super) fn write(&self, path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.folder.join(path);
        if !fs::read(&path).is_ok_and(|old| old == content.as_ref()) {
            fs::create_dir_all(path.parent().context("a file needs a folder")?)?;
            fs::write(&path, content).with_context(|| path.display().to_string())?;
        }
        Ok(())
    }

    /// Runs cargo on the package, and returns its standard output.
    pub(super) fn cargo<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Result<String> {
        output(self.inside(&mut Command::new(cargo())).args(arguments))
    }

    /// The seconds of CPU time that a debug build of `--lib` or `--bins` takes, with no compiler cache.
    pub(super) fn build_time(&self, target: &str) -> Result<f64> {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", r#""$0" build "$1" && times"#])
            .arg(cargo())
            .arg(target)
            .env("RUSTC_WRAPPER", "");
        let times = output(self.inside(&mut shell))?;
        let seconds = times.split_whitespace().map(|time| {
            let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
            Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
        });
        seconds.sum::<Option<f64>>().with_context(|| format!("`times` printed {times}"))
    }

    fn inside<'c>(&self, command: &'c mut Command) -> &'c mut Command {
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", &self.target);
        // Warnings in other people's code are not ours to deny.
        command.env_remove("RUSTFLAGS").env("CARGO_PROFILE_DEV_DEBUG", "false")
    }
}
