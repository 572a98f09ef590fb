//! From the text of `onward.toml` to settings, or to an error with its position.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow};
use ignore::gitignore::GitignoreBuilder;
use onward_command::parts::{Patterns, gitignore_line};
use onward_java::CHECKS;
use onward_languages::{BuiltIn, GrammarFile};
use onward_report::Source;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{LanguageTable, Origin, Settings};
use crate::args;

const VERSION: &str = "1";
const TOP_KEYS: [&str; 6] = ["exclude", "ignore", "language", "probable", "release", "version"];
const LANGUAGE_KEYS: [&str; 7] = ["files", "grammar", "hints", "lang", "lexer", "release", "start"];

type Value<'t> = Spanned<DeValue<'t>>;

struct Reader<'a> {
    source: &'a Source,
    /// What messages call the file.
    path: &'a Path,
    /// Its folder, from the root.
    root: &'a Path,
}

pub(super) fn read(source: &Source, path: &Path, root: &Path) -> Result<Settings> {
    let reader = Reader { source, path, root };
    // TOML knows no line that ends in CR alone.
    let text = source.text().replace("\r\n", " \n").replace('\r', "\n");
    let table = DeTable::parse(&text)
        .map_err(|it| reader.error(it.span().map_or(0, |it| it.start), it.message()))?;
    reader.settings(table.get_ref())
}

impl Reader<'_> {
    fn settings(&self, table: &DeTable<'_>) -> Result<Settings> {
        if let Some(version) = table.get("version").filter(|it| self.written(it) != VERSION) {
            let cause = format!("this Onward reads settings of version {VERSION} only: upgrade it");
            return Err(self.error(version.span().start, cause));
        }
        self.check_keys(table, &TOP_KEYS)?;
        let probable = table
            .get("probable")
            .map(|it| self.expect(it, it.get_ref().as_bool(), "`true` or `false`"));
        let code = |it| match self.text(it)? {
            "syntax" => Err(self.error(
                it.span().start,
                "`syntax` is no check beside the grammar, and only those can be ignored",
            )),
            _ => self.one_of(it, CHECKS, "check beside the grammar").map(String::from),
        };
        let languages = self.list(table.get("language"), "tables, each headed `[[language]]`")?;
        Ok(Settings {
            exclude: self.patterns(table.get("exclude"))?,
            ignore: self
                .list(table.get("ignore"), "a list of codes")?
                .iter()
                .map(code)
                .collect::<Result<_>>()?,
            release: self.release(table)?,
            probable: probable.transpose()?,
            languages: languages.iter().map(|it| self.language(it)).collect::<Result<_>>()?,
        })
    }

    fn language(&self, value: &Value<'_>) -> Result<LanguageTable> {
        let table = self.expect(value, value.get_ref().as_table(), "a table")?;
        self.check_keys(table, &LANGUAGE_KEYS)?;
        let text = |key| table.get(key).map(|it| self.text(it)).transpose();
        let path = |key| Ok::<_, Error>(text(key)?.map(|it| self.path.with_file_name(it)));
        let refuse = |cause| Err(self.error(value.span().start, cause));
        let (name, origin) = match (table.get("lang"), path("grammar")?) {
            _ if !table.contains_key("files") => {
                return refuse("this `[[language]]` needs `files`");
            }
            (Some(_), None) if table.contains_key("lexer") || table.contains_key("start") => {
                return refuse("`lexer` and `start` go with `grammar`, not with `lang`");
            }
            (Some(name), None) => {
                let names: Vec<_> = BuiltIn::ALL.iter().map(|it| it.name()).collect();
                let name = self.one_of(name, &names, "language")?;
                let language =
                    BuiltIn::for_name(name).ok_or_else(|| anyhow!("no language {name}"))?;
                (PathBuf::from(name), Origin::BuiltIn(language, path("hints")?))
            }
            (None, Some(grammar)) => {
                let file = GrammarFile::new(&grammar).start(text("start")?.map(String::from));
                (grammar, Origin::Grammar(file.lexer(path("lexer")?).hints(path("hints")?)))
            }
            _ => return refuse("a `[[language]]` needs either `lang` or `grammar`"),
        };
        let name = name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(LanguageTable {
            files: self.patterns(table.get("files"))?,
            name,
            origin,
            release: self.release(table)?,
        })
    }

    fn release(&self, table: &DeTable<'_>) -> Result<Option<u8>> {
        let read = |it: &Value<'_>| {
            args::release(self.written(it)).map_err(|cause| self.error(it.span().start, cause))
        };
        table.get("release").map(read).transpose()
    }

    fn patterns(&self, value: Option<&Value<'_>>) -> Result<Patterns> {
        let mut lines = GitignoreBuilder::new("");
        for pattern in self.list(value, "a list of patterns, such as `[\"*.calc\"]`")? {
            let line = gitignore_line(self.text(pattern)?);
            lines.add_line(None, line).map_err(|cause| self.error(pattern.span().start, cause))?;
        }
        Ok(Patterns { lines: lines.build()?, root: self.root.into() })
    }

    fn check_keys(&self, table: &DeTable<'_>, known: &[&str]) -> Result<()> {
        let unknown = table.keys().filter(|key| !known.contains(&&**key.get_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let name = &**key.get_ref();
        let remedy = match (TOP_KEYS.contains(&name), LANGUAGE_KEYS.contains(&name)) {
            (true, _) => "it belongs before the first `[[language]]`".into(),
            (_, true) => "it belongs in a `[[language]]` table".into(),
            _ => format!("the nearest is `{}`", nearest(name, known)),
        };
        Err(self.error(key.span().start, format!("unknown key `{name}`: {remedy}")))
    }

    fn one_of<'v>(&self, value: &'v Value<'_>, known: &[&str], what: &str) -> Result<&'v str> {
        let text = self.text(value)?;
        let cause = || format!("`{text}` is no {what}: the nearest is `{}`", nearest(text, known));
        known.contains(&text).then_some(text).ok_or_else(|| self.error(value.span().start, cause()))
    }

    fn list<'v, 't>(&self, value: Option<&'v Value<'t>>, what: &str) -> Result<&'v [Value<'t>]> {
        value.map_or(Ok(&[]), |it| self.expect(it, it.get_ref().as_array().map(|it| &it[..]), what))
    }

    fn text<'v>(&self, value: &'v Value<'_>) -> Result<&'v str> {
        self.expect(value, value.get_ref().as_str(), "a string in quotes")
    }

    fn written(&self, value: &Value<'_>) -> &str {
        self.source.text()[value.span()].trim_matches('"')
    }

    fn expect<T>(&self, value: &Value<'_>, read: Option<T>, what: &str) -> Result<T> {
        read.ok_or_else(|| self.error(value.span().start, format!("expected {what}")))
    }

    fn error(&self, offset: usize, cause: impl Display) -> Error {
        let position = self.source.position(offset);
        anyhow!("{}:{}:{}: {cause}", self.path.display(), position.line, position.column)
    }
}

fn nearest<'k>(word: &str, known: &[&'k str]) -> &'k str {
    let likeness = |it: &&str| strsim::jaro_winkler(&word.to_lowercase(), it);
    known.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default()
}
