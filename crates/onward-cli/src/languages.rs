//! Which language each file is in.

use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, bail};
use onward_check::Language;
use onward_languages::{BuiltIn, GrammarFile, with_hints_file};

use crate::args::LanguageArgs;

pub(crate) enum Languages {
    /// Each is loaded when a file first needs it.
    ByExtension(Vec<(BuiltIn, OnceLock<Language>)>),
    BuiltIn(BuiltIn, Language),
    Grammar(Language),
}

impl Languages {
    pub(crate) fn new(args: &LanguageArgs) -> anyhow::Result<Self> {
        Self::load(args, false)
    }

    /// With `error_rules`, a user's grammar keeps its rules with `!` or `error`.
    pub(crate) fn load(args: &LanguageArgs, error_rules: bool) -> anyhow::Result<Self> {
        Ok(match (&args.grammar, args.lang, &args.hints) {
            (Some(path), ..) => {
                let file =
                    GrammarFile::new(path).start(args.start.clone()).lexer(args.lexer.clone());
                Self::Grammar(file.hints(args.hints.clone()).error_rules(error_rules).language()?)
            }
            (None, Some(name), Some(hints)) => {
                Self::BuiltIn(name, with_hints_file(name.language(), hints)?)
            }
            (None, Some(name), None) => Self::BuiltIn(name, name.language()),
            (None, None, Some(_)) => {
                bail!("--hints needs --grammar or --lang, to tell what the hints are for")
            }
            (None, None, None) => Self::ByExtension(
                BuiltIn::ALL.iter().map(|&name| (name, OnceLock::new())).collect(),
            ),
        })
    }

    /// Whether a file that was found in a folder is to be checked.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        match self {
            Self::ByExtension(_) => BuiltIn::for_path(path).is_some(),
            Self::BuiltIn(name, _) => BuiltIn::for_path(path) == Some(*name),
            // A grammar names no extension, so all files are, but for those of grammars.
            Self::Grammar(_) => path.extension().is_none_or(|ending| {
                !["lalrpop", "hints", "y", "l"].iter().any(|own| ending == *own)
            }),
        }
    }

    pub(crate) fn of(&self, path: &Path) -> anyhow::Result<&Language> {
        match self {
            Self::BuiltIn(_, language) | Self::Grammar(language) => Ok(language),
            Self::ByExtension(all) => {
                let found = all.iter().find(|(name, _)| BuiltIn::for_path(path) == Some(*name));
                let (name, language) = found
                    .context("the name does not tell the language: add --lang or --grammar")?;
                Ok(language.get_or_init(|| name.language()))
            }
        }
    }
}
