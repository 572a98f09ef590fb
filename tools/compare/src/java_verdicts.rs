//! Valid or not: Onward's verdict beside that of javac's parser.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ignore::WalkBuilder;
use onward_check::Checker;
use onward_report::Source;

use crate::javac;
use crate::jdk::Jdk;
use crate::targets::Targets;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Folders of Java files. javac is run on those that have no `javac.tsv` with its verdicts
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    /// The least agreement, in percent
    #[arg(long, default_value_t = 99.0)]
    target: f64,
}

struct Case {
    path: PathBuf,
    source: Source,
    /// The line and code of javac's first error.
    javac: Option<String>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let java = onward_java::language();
    let checker = Checker::new(&java);
    let (mut agreed, mut total) = (0, 0);
    for folder in &arguments.folders {
        let table = folder.join("javac.tsv");
        let cases = if table.exists() { recorded(folder, &table)? } else { asked(folder)? };
        total += cases.len();
        for Case { path, source, javac } in cases {
            let path = path.display();
            match (checker.check(&source).first(), javac) {
                (Some(ours), None) => {
                    let line = source.position(ours.span().start).line;
                    println!("only Onward rejects {path}:{line}: {}", ours.message());
                }
                (None, Some(theirs)) => println!("only javac rejects {path}:{theirs}"),
                _ => agreed += 1,
            }
        }
    }
    let mut targets = Targets::default();
    targets.share("verdicts that agree with javac's parser", agreed, total, arguments.target);
    targets.finish()
}

/// The table's columns are the path, the number of errors, and the first one's line, column and code.
fn recorded(folder: &Path, table: &Path) -> Result<Vec<Case>> {
    let case = |row: &str| {
        let fields: Vec<_> = row.split('\t').collect();
        let [name, errors, line, _, code] = fields[..] else {
            anyhow::bail!("{}: `{row}` does not have five columns", table.display());
        };
        let path = folder.join(name);
        let javac = (errors != "0").then(|| format!("{line}: {code}"));
        Ok(Case { source: read(&path)?, path, javac })
    };
    read(table)?.text().lines().skip(1).map(case).collect()
}

fn asked(folder: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for entry in
        WalkBuilder::new(folder).standard_filters(false).sort_by_file_path(Path::cmp).build()
    {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "java") {
            cases.push(Case { source: read(&path)?, path, javac: None });
        }
    }
    let texts: Vec<_> = cases.iter().map(|case| case.source.text()).collect();
    let errors = javac::errors(&Jdk::find()?, &texts)?;
    for (case, errors) in cases.iter_mut().zip(errors) {
        let line = |offset| case.source.position(offset).line;
        case.javac = errors.first().map(|first| format!("{}: {}", line(first.offset), first.code));
    }
    Ok(cases)
}

fn read(path: &Path) -> Result<Source> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(Source::decode(bytes, None))
}
