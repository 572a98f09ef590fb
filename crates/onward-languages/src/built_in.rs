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
}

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
    pub const ALL: &[Self] = &[Self::Java, Self::Json, Self::Pascal];

    /// Its name on a command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Json => "json",
            Self::Pascal => "pascal",
        }
    }

    /// The language with this name, in any case.
    pub fn for_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// The language that a file's extension stands for, in any case.
    pub fn for_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "java" => Some(Self::Java),
            "json" => Some(Self::Json),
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
                .unicode_only(),
            Self::Pascal => generated!("ISO Pascal", "pascal")
                .with_built_in_hints(onward_grammars::PASCAL_HINTS, ""),
        }
    }
}

fn from_parts(name: &str, image: &'static [u8], rules: &[(&str, Option<usize>)]) -> Language {
    let tables = Tables::from_image(image).expect("the build script wrote this image");
    let rules = rules.iter().map(|&(regex, terminal)| (regex, terminal.map(TerminalId::new)));
    Language::new(name, tables, RegexLexer::new(rules).expect("lalrpop accepted these rules"))
}
