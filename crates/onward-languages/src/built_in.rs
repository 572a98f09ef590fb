//! The languages whose tables are part of the program.

use std::path::Path;

use onward::{Tables, TerminalId};
use onward_check::{Language, RegexLexer};

/// A built-in language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BuiltIn {
    /// Java SE 25.
    Java,
    /// JSON, as in RFC 8259.
    Json,
    /// Pascal, as in ISO 7185.
    Pascal,
    /// JSON with comments and trailing commas, as in `tsconfig.json`.
    Jsonc,
    /// JSON Lines: a value on each line.
    Jsonl,
}

/// The code of the one diagnostic for all the comments in a JSON file.
#[doc(hidden)]
pub const JSON_COMMENTS: &str = "json-comments";

/// The files that are JSONC though they end in `.json`, by their names without that or a leading dot.
const JSONC_NAMES: &str = "api-extractor appsettings babelrc cspell deno devcontainer devcontainer-feature \
    eslintrc heft language-configuration launchsettings nx pyrightconfig rig rush rush-project tslint turbo typedoc";
/// The folders in which all `.json` files are.
const JSONC_FOLDERS: [&str; 2] = [".vscode", "common/config/rush"];

/// What the build script made of a grammar.
macro_rules! generated {
    ($name:literal, $file:literal) => {
        from_parts(
            $name,
            include_bytes!(concat!(env!("OUT_DIR"), "/", $file, ".tables")),
            include!(concat!(env!("OUT_DIR"), "/", $file, ".rules")),
        )
    };
}

impl BuiltIn {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Java, Self::Json, Self::Pascal, Self::Jsonc, Self::Jsonl];

    /// Its name on a command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Json => "json",
            Self::Pascal => "pascal",
            Self::Jsonc => "jsonc",
            Self::Jsonl => "jsonl",
        }
    }

    /// The language with this name, in any case.
    pub fn for_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// The language that a file's extension stands for, in any case. Well-known files such as
    /// `tsconfig.json`, and those in a folder `.vscode`, are JSONC.
    pub fn for_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "java" => Some(Self::Java),
            "json" if is_known_jsonc(path) => Some(Self::Jsonc),
            "json" => Some(Self::Json),
            "jsonc" => Some(Self::Jsonc),
            "jsonl" | "ndjson" => Some(Self::Jsonl),
            "pas" | "p" => Some(Self::Pascal),
            _ => None,
        }
    }

    /// Its tables, lexer and hints.
    pub fn language(self) -> Language {
        match self {
            Self::Java => onward_java::language(),
            Self::Json => generated!("JSON", "json")
                .with_built_in_hints(onward_grammars::JSON_HINTS, "")
                .with_commented_dialect("COMMENT", JSON_COMMENTS, || Self::Jsonc.language())
                .unicode_only(),
            Self::Jsonc => generated!("JSONC", "jsonc")
                .with_built_in_hints(include_str!(concat!(env!("OUT_DIR"), "/jsonc.hints")), "")
                .unicode_only(),
            Self::Jsonl => generated!("JSON Lines", "jsonl")
                .with_built_in_hints(include_str!(concat!(env!("OUT_DIR"), "/jsonl.hints")), "")
                .unicode_only(),
            Self::Pascal => generated!("ISO Pascal", "pascal")
                .with_built_in_hints(onward_grammars::PASCAL_HINTS, ""),
        }
    }
}

fn is_known_jsonc(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_config = |name| stem.starts_with(name) || stem.ends_with(name);
    is_config("tsconfig")
        || is_config("jsconfig")
        || stem == "jest.config"
        || JSONC_NAMES
            .split(' ')
            .any(|it| stem.trim_start_matches('.').split('.').next() == Some(it))
        || path.parent().is_some_and(|folder| JSONC_FOLDERS.iter().any(|it| folder.ends_with(it)))
}

fn from_parts(name: &str, embedded: &'static [u8], rules: &[(&str, Option<usize>)]) -> Language {
    let tables = Tables::from_embedded(embedded).expect("the build script wrote these tables");
    let rules = rules.iter().map(|&(regex, terminal)| (regex, terminal.map(TerminalId::new)));
    Language::new(name, tables, RegexLexer::new(rules).expect("lalrpop accepted these rules"))
}
