//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use etcetera::BaseStrategy;
use onward_command::parts::{self, ColorArgs, InputArgs};
use onward_java::RELEASES;
use onward_languages::{BuiltIn, GrammarFile};

use crate::recovery::Recovery;

/// Reports every syntax error in one run, with no cascades.
#[derive(Debug, Parser)]
#[command(
    name = "onward",
    version,
    after_help = "Exit status: 0 clean, 1 syntax errors, 2 trouble."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) color: ColorArgs,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Report the syntax errors in files and folders
    Check(CheckArgs),
    /// Print the sure fixes as a unified diff, or apply them
    Fix(FixArgs),
    /// Show how a file falls into maximal valid fragments
    Fragments(FragmentsArgs),
    /// Check the examples in a grammar's hints, or print a pattern for the mistake in FILE
    Hints(HintsArgs),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(LspArgs),
    /// Write a grammar's tables as an image or as C, so that nothing is built from the grammar again
    Tables(TablesArgs),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
#[group(skip)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) common: parts::CheckArgs,
    /// Where to go on after an error
    #[arg(long, default_value = "after")]
    pub(crate) restart: Restart,
    /// How to go on after an error; only `suffix` never cascades
    #[arg(long, value_name = "NAME", default_value = Recovery::DEFAULT, value_parser = Recovery::parser(), conflicts_with = "probable")]
    pub(crate) recovery: Recovery,
    /// Take the tokens of the one file from STREAM, or `-`: lines of TOKEN, START and END, with tabs
    #[arg(long, value_name = "STREAM", requires = "grammar", conflicts_with_all = ["lexer", "probable", "recovery"])]
    pub(crate) tokens: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
#[group(skip)]
pub(crate) struct FixArgs {
    #[command(flatten)]
    pub(crate) common: parts::FixArgs,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
pub(crate) struct FragmentsArgs {
    /// The file, or `-` for standard input
    pub(crate) file: PathBuf,
    /// Show the set of stacks after each token
    #[arg(long)]
    pub(crate) trace: bool,
    /// Show the subtrees on which each fragment's surviving stacks agree
    #[arg(long)]
    pub(crate) forest: bool,
    /// Where to go on after an error
    #[arg(long, default_value = "after")]
    pub(crate) restart: Restart,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
pub(crate) struct HintsArgs {
    /// A broken file, or `-` for standard input [default: check the examples]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
#[group(skip)]
pub(crate) struct LspArgs {
    #[command(flatten)]
    pub(crate) common: parts::LspArgs,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
pub(crate) struct TablesArgs {
    /// The grammar, as for `check`
    #[arg(long, value_name = "FILE")]
    pub(crate) grammar: PathBuf,
    /// The start symbol, if the grammar has several
    #[arg(long, value_name = "SYMBOL")]
    pub(crate) start: Option<String>,
    /// A flex or lrlex file to store with the tables, which also get its spellings
    #[arg(long, value_name = "FILE")]
    pub(crate) lexer: Option<PathBuf>,
    /// Hints to store with the tables [default: the .hints file beside the grammar]
    #[arg(long, value_name = "FILE")]
    pub(crate) hints: Option<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// What to write [default: `c` for standard output and for a name such as X.c or X.h]
    #[arg(long)]
    pub(crate) format: Option<TablesFormat>,
    /// What messages call the language, as in "this text is not NAME" [default: the grammar's file name]
    #[arg(long, value_name = "NAME")]
    pub(crate) language: Option<String>,
    /// The name of the array in C; its length is NAME_size
    #[arg(long, default_value = "onward_tables", value_parser = c_name)]
    pub(crate) name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum TablesFormat {
    /// A source file for C or C++
    C,
    /// A binary image, which --grammar takes too
    Image,
}

fn c_name(name: &str) -> Result<String, &'static str> {
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_name.then(|| name.to_owned()).ok_or("this is no name in C")
}

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Language")]
pub(crate) struct LanguageArgs {
    /// The built-in language [default: by onward.toml, or else by each file's name]
    #[arg(long, value_name = "NAME", value_parser = built_in(), ignore_case = true, conflicts_with = "grammar")]
    pub(crate) lang: Option<BuiltIn>,
    /// Your own grammar: .lalrpop, lalrpop's .rs, a .y of bison or grmtools, the .xml of `bison --xml`, or an image
    #[arg(long, value_name = "FILE")]
    pub(crate) grammar: Option<PathBuf>,
    /// The start symbol, if the grammar has several
    #[arg(long, value_name = "SYMBOL", requires = "grammar")]
    pub(crate) start: Option<String>,
    /// The flex or lrlex file for a grammar that has no lexer of its own
    #[arg(long, value_name = "FILE", requires = "grammar")]
    pub(crate) lexer: Option<PathBuf>,
    /// Names, costs and repair patterns [default: the .hints file beside the grammar]
    #[arg(long, value_name = "FILE")]
    pub(crate) hints: Option<PathBuf>,
    /// The release of Java, 8 to 25, whose old names to accept; newer features are not refused
    #[arg(long, value_name = "N", value_parser = release)]
    pub(crate) release: Option<u8>,
    /// The settings for all files [default: the nearest onward.toml above each]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    /// Do not keep the tables of a grammar in the user's cache folder, or look for them there
    #[arg(long)]
    pub(crate) no_cache: bool,
    #[command(flatten)]
    pub(crate) input: InputArgs,
}

impl LanguageArgs {
    pub(crate) fn grammar_file(&self) -> Option<GrammarFile> {
        let file = GrammarFile::new(self.grammar.as_ref()?).start(self.start.clone());
        Some(file.lexer(self.lexer.clone()).hints(self.hints.clone()))
    }

    pub(crate) fn cache(&self) -> Option<PathBuf> {
        let folders = etcetera::choose_base_strategy().ok().filter(|_| !self.no_cache)?;
        Some(folders.cache_dir().join("onward"))
    }
}

pub(crate) fn release(text: &str) -> Result<u8, String> {
    let (first, last) = RELEASES.into_inner();
    let number = text.parse().ok().filter(|it| RELEASES.contains(it));
    number.ok_or_else(|| format!("a release of Java is a number from {first} to {last}"))
}

fn built_in() -> impl TypedValueParser<Value = BuiltIn> {
    let names = PossibleValuesParser::new(BuiltIn::ALL.iter().map(|language| language.name()));
    names.try_map(|name| BuiltIn::for_name(&name).ok_or("unknown language"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Restart {
    /// After the offending token: never more reports than mistakes
    After,
    /// At the offending token: one stray token can give two reports
    At,
}

impl From<Restart> for onward::Restart {
    fn from(restart: Restart) -> Self {
        match restart {
            Restart::After => Self::After,
            Restart::At => Self::At,
        }
    }
}
