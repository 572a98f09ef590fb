//! Refuses a `lalrpop-util` too old for the lalrpop that this crate runs. The compiler would only
//! say E0407, in the middle of generated code.

use std::path::PathBuf;
use std::{env, fs};

use crate::read::lines::between;
use crate::{Error, ErrorKind};

/// The output of lalrpop 0.23 needs `lalrpop-util` 0.x for at least this x.
const OLDEST: u32 = 20;

/// A build script is told nothing of its crate's dependencies, so this asks the lock file. That of
/// a workspace is the outermost. Without one, the compiler has the last word.
pub(super) fn check() -> Result<(), Error> {
    let (Some(folder), Ok(package)) =
        (env::var_os("CARGO_MANIFEST_DIR"), env::var("CARGO_PKG_NAME"))
    else {
        return Ok(());
    };
    let folder = PathBuf::from(folder);
    let locks = folder.ancestors().filter_map(|it| fs::read_to_string(it.join("Cargo.lock")).ok());
    let Some(version) = locks.filter_map(|lock| too_old(&lock, &package)).last().flatten() else {
        return Ok(());
    };
    let message = format!(
        "this crate has lalrpop-util {version}, which cannot run the parsers of lalrpop 0.23. \
         In Cargo.toml, write: lalrpop-util = {{ version = \"0.23\", features = [\"lexer\", \"unicode\"] }}. \
         Or keep your own lalrpop in build.rs, and call `onward_lalrpop::extend_out_dir()` after it"
    );
    Err(Error::new(ErrorKind::Version, message))
}

/// If `lock` knows `package`: the version of its `lalrpop-util`, if that is too old. An entry names a
/// version only where there are several, and this crate's own lalrpop brings a new one.
fn too_old(lock: &str, package: &str) -> Option<Option<String>> {
    let name = format!("name = \"{package}\"");
    let is_own =
        |entry: &&str| entry.lines().any(|line| line == name) && entry.contains("\"onward-lalrpop");
    let entry = lock.split("[[package]]").find(is_own)?;
    let versions = entry.lines().filter_map(|line| between(line.trim(), "\"lalrpop-util ", "\","));
    let minor = |version: &&str| version.strip_prefix("0.")?.split('.').next()?.parse::<u32>().ok();
    let newest = versions.max_by_key(|it| minor(it).unwrap_or(u32::MAX));
    Some(newest.filter(|it| minor(it).is_some_and(|minor| minor < OLDEST)).map(String::from))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_crate_s_own_old_runtime_is_refused() {
        let too_old = |entry: &str, package| {
            let own = format!(
                "name = \"mine\"\ndependencies = [\n \"{entry}\",\n \"onward-lalrpop\",\n]"
            );
            let other = "name = \"other\"\ndependencies = [\n \"lalrpop-util 0.19.1\",\n]";
            super::too_old(&format!("[[package]]\n{other}\n[[package]]\n{own}\n"), package)
        };
        assert_eq!(too_old("lalrpop-util 0.19.12", "mine"), Some(Some("0.19.12".into())));
        assert_eq!(too_old("lalrpop-util 0.22.2", "mine"), Some(None));
        assert_eq!(too_old("lalrpop-util", "mine"), Some(None));
        assert_eq!(too_old("lalrpop-util 0.19.12", "absent"), None);
    }
}
