//! No false error: the JDK's own sources are valid.

use anyhow::Result;
use onward_check::Checker;
use onward_report::Source;

use crate::jdk::Jdk;
use crate::targets::Targets;

pub(crate) fn run() -> Result<()> {
    let jdk = Jdk::find()?;
    let files: Vec<_> =
        jdk.sources()?.into_iter().map(|file| (file.name, Source::new(file.text))).collect();
    let java = onward_java::language();
    let checker = Checker::new(&java);

    let mut clean = 0;
    for (name, source) in &files {
        match checker.check(source).first() {
            Some(first) => {
                println!(
                    "{name}:{}: {}",
                    source.position(first.span().start).line,
                    first.message()
                );
            }
            None => clean += 1,
        }
    }
    let mut targets = Targets::default();
    let what = format!("JDK {} files with no diagnostic", jdk.version());
    targets.share(&what, clean, files.len(), 100.0);
    targets.finish()
}
