//! From the text of `onward.toml` to settings, or to an error with its position.

use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow};
use onward_command::parts::{FilePatterns, Patterns};
use onward_java::CHECKS;
use onward_languages::{BuiltIn, GrammarFile, JSON_COMMENTS};
use onward_report::Source;
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, Deserializer};

use super::{LanguageTable, Origin, Settings};
use crate::args;

const VERSION: &str = "1";
const TOP_KEYS: [&str; 6] = ["exclude", "ignore", "language", "probable", "release", "version"];
const LANGUAGE_KEYS: [&str; 7] = ["files", "grammar", "hints", "lang", "lexer", "release", "start"];

type Text = Spanned<String>;

/// This is read first, since another version may have any other keys.
#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<Number>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct File {
    exclude: Vec<Text>,
    ignore: Vec<Text>,
    language: Vec<Spanned<Table>>,
    probable: Option<bool>,
    release: Option<Spanned<Number>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a table headed `[[language]]`")]
struct Table {
    files: Option<Vec<Text>>,
    lang: Option<Text>,
    grammar: Option<Text>,
    lexer: Option<Text>,
    hints: Option<Text>,
    start: Option<String>,
    release: Option<Spanned<Number>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a whole number")]
enum Number {
    Plain(i64),
    Quoted(String),
}

impl Number {
    fn digits(&self) -> String {
        match self {
            Self::Plain(number) => number.to_string(),
            Self::Quoted(text) => text.clone(),
        }
    }
}

struct Reader<'a> {
    source: &'a Source,
    /// What messages call the file.
    path: &'a Path,
    /// Its folder, from the root.
    root: &'a Path,
}

pub(super) fn read(source: &Source, path: &Path, root: &Path) -> Result<Settings> {
    let reader = Reader { source, path, root };
    let refused = |error: toml::de::Error| {
        // These are serde's words for what TOML's users know by others.
        let cause = error
            .message()
            .replace("a sequence", "a list")
            .replace("a boolean", "`true` or `false`");
        let cause = cause
            .find("expected")
            .filter(|_| cause.starts_with("invalid type"))
            .map_or(&*cause, |at| &cause[at..]);
        reader.error(error.span().unwrap_or_default(), cause)
    };
    // TOML knows no line that ends in CR alone. Offsets stay as they are.
    let lone = |(at, c): (usize, char)| c == '\r' && !source.text()[at..].starts_with("\r\n");
    let text = String::from_iter(
        source.text().char_indices().map(|it| if lone(it) { '\n' } else { it.1 }),
    );
    let table = DeTable::parse(&text).map_err(refused)?;
    let Versioned { version } =
        Deserialize::deserialize(Deserializer::from(table.clone())).map_err(refused)?;
    if let Some(version) = version.filter(|it| it.get_ref().digits() != VERSION) {
        let cause = format!("this Onward reads settings of version {VERSION} only: upgrade it");
        return Err(reader.error(version.span(), cause));
    }
    reader.check_keys(table.get_ref(), &TOP_KEYS)?;
    if let Some(single) = table.get_ref().get("language").filter(|it| it.get_ref().is_table()) {
        return Err(
            reader.error(single.span(), "write `[[language]]`, with two brackets on each side")
        );
    }
    let tables = table.get_ref().get("language").and_then(|it| it.get_ref().as_array());
    for it in tables.into_iter().flatten().filter_map(|it| it.get_ref().as_table()) {
        reader.check_keys(it, &LANGUAGE_KEYS)?;
    }
    reader.settings(File::deserialize(Deserializer::from(table)).map_err(refused)?)
}

impl Reader<'_> {
    fn settings(&self, file: File) -> Result<Settings> {
        let checks = [CHECKS, &[JSON_COMMENTS]].concat();
        let code = |it: &Text| match it.get_ref().as_str() {
            "syntax" => Err(self.error(
                it.span(),
                "`syntax` is no check beside the grammar, and only those can be ignored",
            )),
            _ => self.one_of(it, &checks, "check beside the grammar").map(String::from),
        };
        Ok(Settings {
            exclude: Patterns::new(self.patterns(&file.exclude)?, self.root)?,
            ignore: file.ignore.iter().map(code).collect::<Result<_>>()?,
            release: self.release(file.release.as_ref())?,
            probable: file.probable,
            languages: file.language.iter().map(|it| self.language(it)).collect::<Result<_>>()?,
        })
    }

    fn language(&self, spanned: &Spanned<Table>) -> Result<LanguageTable> {
        let table = spanned.get_ref();
        let path = |key: &Option<Text>| Some(self.path.with_file_name(key.as_ref()?.get_ref()));
        let refuse = |cause| Err(self.error(spanned.span(), cause));
        let Some(files) = &table.files else { return refuse("this `[[language]]` needs `files`") };
        let (name, origin) = match (&table.lang, path(&table.grammar)) {
            (Some(_), None) if table.lexer.is_some() || table.start.is_some() => {
                return refuse("`lexer` and `start` go with `grammar`, not with `lang`");
            }
            (Some(name), None) => {
                let names: Vec<_> = BuiltIn::ALL.iter().map(|it| it.name()).collect();
                let name = self.one_of(name, &names, "language")?;
                let language =
                    BuiltIn::for_name(name).ok_or_else(|| anyhow!("no language {name}"))?;
                (PathBuf::from(name), Origin::BuiltIn(language, path(&table.hints)))
            }
            (None, Some(grammar)) => {
                let file = GrammarFile::new(&grammar).start(table.start.clone());
                (grammar, Origin::Grammar(file.lexer(path(&table.lexer)).hints(path(&table.hints))))
            }
            _ => return refuse("a `[[language]]` needs either `lang` or `grammar`"),
        };
        let placed = |key: &Option<Text>| Some((path(key)?, self.place(key.as_ref()?.span())));
        Ok(LanguageTable {
            files: FilePatterns::new(&self.patterns(files)?, self.root)?,
            place: self.place(spanned.span()),
            paths: [&table.grammar, &table.lexer, &table.hints]
                .into_iter()
                .filter_map(placed)
                .collect(),
            is_used: false.into(),
            name: name.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            origin,
            release: self.release(table.release.as_ref())?,
        })
    }

    fn release(&self, number: Option<&Spanned<Number>>) -> Result<Option<u8>> {
        let read = |it: &Spanned<Number>| {
            args::release(&it.get_ref().digits()).map_err(|cause| self.error(it.span(), cause))
        };
        number.map(read).transpose()
    }

    /// The patterns, once each is known to be well formed.
    fn patterns<'t>(&self, all: &'t [Text]) -> Result<Vec<&'t str>> {
        let checked = |it: &'t Text| {
            let pattern = it.get_ref().as_str();
            Patterns::new([pattern], self.root).map_err(|cause| self.error(it.span(), cause))?;
            Ok(pattern)
        };
        all.iter().map(checked).collect()
    }

    fn check_keys(&self, table: &DeTable<'_>, known: &[&str]) -> Result<()> {
        let unknown = table.keys().filter(|key| !known.contains(&&**key.get_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let name = &**key.get_ref();
        let remedy = match (TOP_KEYS.contains(&name), LANGUAGE_KEYS.contains(&name)) {
            (true, _) => "it belongs before the first `[[language]]`".into(),
            (_, true) => "it belongs in a `[[language]]` table".into(),
            _ => nearest("keys", name, known),
        };
        Err(self.error(key.span(), format!("unknown key `{name}`: {remedy}")))
    }

    fn one_of<'t>(&self, value: &'t Text, known: &[&str], what: &str) -> Result<&'t str> {
        let text = value.get_ref().as_str();
        let cause = || format!("`{text}` is no {what}: {}", nearest("choices", text, known));
        known.contains(&text).then_some(text).ok_or_else(|| self.error(value.span(), cause()))
    }

    fn place(&self, span: Range<usize>) -> String {
        let position = self.source.position(span.start);
        format!("{}:{}:{}", self.path.display(), position.line, position.column)
    }

    fn error(&self, span: Range<usize>, cause: impl Display) -> Error {
        anyhow!("{}: {cause}", self.place(span))
    }
}

/// Words for what may be meant by `word`: one of the `known` that is like it, or else all of them.
fn nearest(plural: &str, word: &str, known: &[&str]) -> String {
    let likeness = |it: &&&str| strsim::jaro_winkler(&word.to_lowercase(), it);
    match known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|it| likeness(it) > 0.7)
    {
        Some(near) => format!("the nearest is `{near}`"),
        None => format!("the {plural} are {}", known.join(", ")),
    }
}
