//! The language under test, and valid files in it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use onward::{Sentences, Tables, TerminalId, Token};
use onward_check::{Language, RegexLexer};
use onward_languages::{BuiltIn, GrammarFile};
use onward_recovery::Method;
use onward_report::Source;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::java_statistics::is_for_training;
use crate::jdk::{JavaFile, Jdk};
use crate::mutants::{self, Mutant, Shape};
use crate::{ecj, javac, treesitter};

/// How many valid files are drawn for each broken one that a workload needs.
const FILES_PER_MUTANT: usize = 3;
const SENTENCE_TOKENS: usize = 400;
/// Most derivations stop early, so a generated file is the longest of this many.
const DERIVATIONS: usize = 20;
const TOKENS_PER_LINE: usize = 8;

#[derive(clap::Args)]
#[group(id = "subject")]
pub(crate) struct Arguments {
    /// A built-in language [default: Java, on the JDK's sources, with its peers]
    #[arg(long, value_name = "NAME", conflicts_with = "grammar")]
    lang: Option<String>,
    /// Your own grammar, as for `onward check`
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// The start symbol, if the grammar has several
    #[arg(long, value_name = "SYMBOL", requires = "grammar")]
    start: Option<String>,
    /// The lrlex file for a .y or .xml grammar
    #[arg(long, value_name = "FILE", requires = "grammar")]
    lexer: Option<PathBuf>,
    /// The hints [default: the .hints file beside the grammar]
    #[arg(long, value_name = "FILE", requires = "grammar")]
    hints: Option<PathBuf>,
    /// A folder or file whose valid files are edited [default: generated sentences]
    #[arg(long, value_name = "PATH")]
    corpus: Option<PathBuf>,
}

pub(super) struct Subject {
    pub(super) description: String,
    pub(super) language: Language,
    /// The same language with neither hints nor statistics. Only for Java.
    pub(super) without_hints: Option<Language>,
    /// The same tables with their error rules kept, for a user's grammar.
    pub(super) with_error_rules: Option<Tables>,
    pub(super) files: Vec<JavaFile>,
    /// Only for Java.
    pub(super) jdk: Option<Jdk>,
}

impl Subject {
    pub(super) fn load(arguments: &Arguments, count: usize, seed: u64) -> Result<Self> {
        let mut draw =
            Draw { rng: Xoshiro256PlusPlus::seed_from_u64(seed), count: count * FILES_PER_MUTANT };
        let corpus = arguments.corpus.as_deref();
        let Some(path) = &arguments.grammar else {
            let name = arguments.lang.as_deref().unwrap_or("java");
            let built_in = BuiltIn::for_name(name)
                .with_context(|| format!("no language is called `{name}`"))?;
            return match built_in {
                BuiltIn::Java => Self::java(built_in.language(), corpus, &mut draw),
                _ => Self::other(built_in.language(), corpus, &mut draw),
            };
        };
        let file = GrammarFile::new(path).start(arguments.start.clone());
        let file = file.lexer(arguments.lexer.clone()).hints(arguments.hints.clone());
        let needs_lexer =
            corpus.is_some() || arguments.lexer.is_some() || arguments.hints.is_some();
        let language = match file.language() {
            Err(error) if !needs_lexer => {
                let language = numbered(
                    &path.file_stem().unwrap_or_default().to_string_lossy(),
                    file.tables()?,
                )?;
                eprintln!("using the tables alone: {error}");
                language
            }
            loaded => loaded?,
        };
        let with_error_rules = Some(file.error_rules(true).tables()?);
        Ok(Self { with_error_rules, ..Self::other(language, corpus, &mut draw)? })
    }

    /// Only files that every peer accepts, since some know only an older Java.
    fn java(language: Language, corpus: Option<&Path>, draw: &mut Draw) -> Result<Self> {
        let jdk = Jdk::find()?;
        let files =
            draw.valid(&language, corpus.map_or_else(|| unseen_sources(&jdk), read_corpus)?);
        let texts: Vec<_> = files.iter().map(|file| file.text.as_str()).collect();
        let verdicts = javac::errors(&jdk, &texts)?.into_iter().zip(ecj::timed(&jdk, &texts, 0)?);
        let (mut parser, mut kept) = (treesitter::parser()?, Vec::new());
        for (file, (javac, (_, ecj))) in files.into_iter().zip(verdicts) {
            let tree = treesitter::parse(&mut parser, &file.text)?;
            if javac.is_empty() && ecj.is_empty() && !tree.root_node().has_error() {
                kept.push(file);
            }
        }
        ensure!(!kept.is_empty(), "there is no Java file that every parser accepts");
        let origin = match corpus {
            Some(path) => path.display().to_string(),
            None => format!("JDK {} outside its `jdk.*` modules", jdk.version()),
        };
        let description = format!("Java, from {} files of {origin}", kept.len());
        Ok(Self {
            description,
            language,
            without_hints: Some(onward_java::language().with_built_in_hints("", "")),
            with_error_rules: None,
            files: kept,
            jdk: Some(jdk),
        })
    }

    fn other(mut language: Language, corpus: Option<&Path>, draw: &mut Draw) -> Result<Self> {
        let (files, origin) = if let Some(path) = corpus {
            (draw.valid(&language, read_corpus(path)?), format!("files of {}", path.display()))
        } else {
            let sentences = draw.sentences(&language);
            let spelled = written(&sentences, |it| language.text_of(it).unwrap_or_default().into());
            let mut files = draw.valid(&language, spelled);
            // Some terminal has no known text, or the lexer gives blanks a meaning.
            if 2 * files.len() < sentences.len() {
                language = numbered(language.name(), language.tables().clone())?;
                files = draw.valid(&language, written(&sentences, number));
            }
            (files, "generated sentences".into())
        };
        ensure!(!files.is_empty(), "{} accepts none of the {origin}", language.name());
        let description = format!("{}, from {} {origin}", language.name(), files.len());
        Ok(Self {
            description,
            language,
            without_hints: None,
            with_error_rules: None,
            files,
            jdk: None,
        })
    }

    /// javac says which edits break a Java file. In other languages the tables do.
    pub(super) fn mutants(&self, shape: Shape, count: usize, seed: u64) -> Result<Vec<Mutant<'_>>> {
        let are_broken =
            |texts: &[&str]| Ok(texts.iter().map(|text| !is_valid(&self.language, text)).collect());
        match &self.jdk {
            Some(jdk) => mutants::generate(jdk, &self.files, shape, count, seed),
            None => {
                mutants::generate_in(&self.language, are_broken, &self.files, shape, count, seed)
            }
        }
    }
}

/// Draws up to `count` of a thing.
struct Draw {
    rng: Xoshiro256PlusPlus,
    count: usize,
}

impl Draw {
    fn valid(&mut self, language: &Language, mut files: Vec<JavaFile>) -> Vec<JavaFile> {
        files.shuffle(&mut self.rng);
        files.into_iter().filter(|file| is_valid(language, &file.text)).take(self.count).collect()
    }

    fn sentences(&mut self, language: &Language) -> Vec<Vec<TerminalId>> {
        let (tables, sentences) = (language.tables(), Sentences::new(language.tables()));
        let mut derive = || sentences.generate(SENTENCE_TOKENS, |n| self.rng.random_range(0..n));
        let longest = |_| (0..DERIVATIONS).filter_map(|_| derive()).max_by_key(Vec::len);
        // Precedences can rule out most long derivations, so those are corrected.
        let accepted = |sentence: Vec<TerminalId>| {
            let tokens: Vec<_> = sentence.into_iter().map(|it| Token::new(it, 0..0)).collect();
            let run = Method::Continuation.run(tables, language.guide(), &tokens, "").ok()?;
            run.repaired()?.iter().map(Token::kind).collect()
        };
        (0..self.count).filter_map(longest).filter_map(accepted).collect()
    }
}

fn is_valid(language: &Language, text: &str) -> bool {
    onward::check(language.tables(), language.lexer().tokens(text)).is_valid()
}

/// The JDK's sources, less those that Java's statistics were counted on.
fn unseen_sources(jdk: &Jdk) -> Result<Vec<JavaFile>> {
    Ok(jdk.sources()?.into_iter().filter(|file| !is_for_training(file)).collect())
}

fn read_corpus(path: &Path) -> Result<Vec<JavaFile>> {
    let mut files = Vec::new();
    for entry in ignore::WalkBuilder::new(path).sort_by_file_path(Path::cmp).build() {
        let path = entry?.into_path();
        if path.is_file() {
            let name = path.display().to_string();
            let bytes = std::fs::read(&path).with_context(|| format!("cannot read {name}"))?;
            files.push(JavaFile { name, text: Source::decode(bytes, None).text().into() });
        }
    }
    Ok(files)
}

fn written(sentences: &[Vec<TerminalId>], word: impl Fn(TerminalId) -> String) -> Vec<JavaFile> {
    let line =
        |line: &[TerminalId]| line.iter().map(|&it| word(it)).collect::<Vec<_>>().join(" ") + "\n";
    let file = |(index, sentence): (usize, &Vec<TerminalId>)| JavaFile {
        name: format!("sentence {index}"),
        text: sentence.chunks(TOKENS_PER_LINE).map(line).collect(),
    };
    sentences.iter().enumerate().map(file).collect()
}

/// A language that needs no lexer, since it writes each terminal as its number.
fn numbered(name: &str, tables: Tables) -> Result<Language> {
    let words = tables.terminals().skip(1).map(|terminal| (number(terminal), Some(terminal)));
    let lexer = RegexLexer::new(words.chain([(r"\s+".into(), None)]))?;
    Ok(Language::new(name, tables, lexer))
}

fn number(terminal: TerminalId) -> String {
    format!("t{}", terminal.index())
}
