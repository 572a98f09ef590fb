//! `onward fragments`

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use anyhow::Context;
use onward::{Forest, Fragment, Parser, Report, StateId, Tables, Token};
use onward_command::parts::{Console, Languages as _, Outcome, Target, counted, quietly};
use onward_report::{Source, printable};

use crate::args::FragmentsArgs;
use crate::languages::Languages;

/// A trace shows this many stacks for each token, and this many states from the top of each.
const MAX_STACKS: usize = 100;
const MAX_STATES: usize = 40;
/// A text longer than this is shown by its two ends.
const MAX_TEXT: usize = 72;
/// Deeper trees are not indented further.
const MAX_INDENT: usize = 60;

pub(crate) fn run(console: Console<'_>, args: &FragmentsArgs) -> anyhow::Result<Outcome> {
    let (languages, input) =
        (Languages::new(&args.language, false)?, Target::named(&args.file, &args.language.input));
    let name = || input.path.display().to_string();
    let language = languages.of(&input.path)?;
    languages.warnings(&[]).iter().for_each(|it| console.warn(it));
    let source = input.read(args.language.input.encoding).with_context(name)?;
    let (tables, tokens) = (language.tables(), language.lexer().tokens(source.text()));
    let parser = || Parser::new(tables).restart(args.restart.into());

    let mut whole = parser();
    whole.feed(&tokens);
    let report = whole.finish();
    let mut view =
        View { tables, source: &source, tokens: &tokens, args, out: BufWriter::new(io::stdout()) };
    quietly(view.report(&report, args.trace.then(parser)))?;
    Ok(if report.is_valid() { Outcome::Clean } else { Outcome::SyntaxErrors })
}

struct View<'a, W> {
    tables: &'a Tables,
    source: &'a Source,
    tokens: &'a [Token],
    args: &'a FragmentsArgs,
    out: W,
}

impl<W: Write> View<'_, W> {
    fn report(&mut self, report: &Report, mut tracer: Option<Parser<'_>>) -> io::Result<()> {
        let mut errors = report.errors().iter().peekable();
        let mut traced = 0;
        let mut fragments = report.fragments().zip(1..);
        loop {
            let next = fragments.next();
            let start = next.map_or(usize::MAX, |(fragment, _)| fragment.tokens().start);
            while let Some(error) = errors.next_if(|error| error.index() <= start) {
                let found = if error.is_at_end() {
                    "end of input".into()
                } else {
                    format!("`{}`", self.text(error.span()))
                };
                writeln!(
                    self.out,
                    "error at {}: unexpected {found}",
                    self.place(error.span().start)
                )?;
            }
            let Some((fragment, number)) = next else { return self.out.flush() };
            let (span, size) = (fragment.span(), counted(fragment.tokens().len(), "token"));
            writeln!(
                self.out,
                "fragment {number}, {} to {}, {size}",
                self.place(span.start),
                self.place(span.end)
            )?;
            writeln!(self.out, "  {}", self.text(span))?;
            if let Some(parser) = &mut tracer {
                parser.feed(&self.tokens[traced..start]);
                self.trace(parser, fragment)?;
                traced = fragment.tokens().end;
            }
            if self.args.forest {
                self.forest(fragment)?;
            }
        }
    }

    fn trace(&mut self, parser: &mut Parser<'_>, fragment: &Fragment) -> io::Result<()> {
        for &token in &self.tokens[fragment.tokens()] {
            parser.push(token);
            let count = parser.stacks().count();
            writeln!(
                self.out,
                "  after `{}`: {}",
                self.text(token.span()),
                counted(count, "stack")
            )?;
            for stack in parser.stacks().list(MAX_STACKS, MAX_STATES + 1) {
                writeln!(self.out, "    {}", self.stack(&stack))?;
            }
            if count > MAX_STACKS {
                writeln!(self.out, "    and {} more", count - MAX_STACKS)?;
            }
        }
        Ok(())
    }

    /// As in the core paper: each symbol, then its state.
    fn stack(&self, states: &[StateId]) -> String {
        let entry = |&state: &StateId| {
            let name =
                self.tables.symbol(state).map_or("$", |symbol| self.tables.symbol_name(symbol));
            format!("{} {}", printable(name), state.index())
        };
        let mut entries: Vec<String> = states.iter().map(entry).collect();
        if entries.len() > MAX_STATES {
            entries[0] = "…".into();
        }
        entries.join(" ")
    }

    fn forest(&mut self, fragment: &Fragment) -> io::Result<()> {
        let forest = Forest::new(self.tables, self.tokens, fragment);
        let mut pending: Vec<_> = forest.roots().rev().map(|tree| (tree, 2)).collect();
        while let Some((tree, depth)) = pending.pop() {
            let (name, indent) =
                (printable(self.tables.symbol_name(tree.symbol())), 2 * depth.min(MAX_INDENT));
            match tree.production() {
                Some(_) => writeln!(self.out, "{:indent$}{name}", "")?,
                None => writeln!(
                    self.out,
                    "{:indent$}{name} `{}`",
                    "",
                    self.text(self.tokens[tree.tokens().start].span())
                )?,
            }
            pending.extend(tree.children().rev().map(|child| (child, depth + 1)));
        }
        Ok(())
    }

    fn place(&self, offset: usize) -> String {
        let position = self.source.position(offset);
        format!("{}:{}", position.line, position.column)
    }

    /// Source text on one line.
    fn text(&self, span: Range<usize>) -> String {
        let words: Vec<&str> = self.source.text()[span].split_ascii_whitespace().collect();
        let mut chars: Vec<char> = words.join(" ").chars().collect();
        if chars.len() > MAX_TEXT {
            chars.splice(MAX_TEXT / 2..chars.len() - MAX_TEXT / 2, " … ".chars());
        }
        printable(&String::from_iter(chars)).into_owned()
    }
}
