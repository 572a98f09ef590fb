//! A string in the wrong quotes, with a bad escape, with no end, or with a quotation inside.

use super::prelude::Confidence::*;
use super::prelude::*;
use super::rewriting::{REWRITE, Rewriter};
use crate::conventions::{QUOTE_PAIRS, QUOTES};
use crate::text::quoted;

pub(crate) static KIND: Kind = Kind { name: "string", propose, ..REWRITE };

/// How many places are tried for the end of an unclosed string.
const MAX_ENDS: usize = 12;
/// How many tokens an unescaped quotation within a string may take.
const MAX_INNER: usize = 24;
/// A longer string is not searched for bad escapes.
const MAX_BYTES: usize = 2_000;

fn propose(search: &mut Search<'_, '_>) {
    let Site { layout, error, host: Some(host), .. } = search.site else { return };
    let rewriter = &mut Rewriter::new(search, &KIND);
    propose_for_early_end(rewriter, error.index);
    let quote =
        opening_quote(layout.lexeme(error.index)).filter(|_| layout.is_malformed(error.index));
    let (Some((quote, closers)), start) = (quote, error.span().start) else { return };
    if host.lexer_fixes(error).is_empty() {
        propose_own_quotes(rewriter, start, quote, closers);
        propose_escapes(rewriter, error.span(), quote);
    }
    if is_left_open(layout, start, quote) {
        // A closing quote asks nothing of the lexer that other strings do not.
        rewriter.may_guess = true;
        propose_ends(rewriter, start, quote);
        rewriter.may_guess = false;
        propose_last_backslash(rewriter, start, quote);
        propose_one_line(rewriter, start, quote);
    }
}

/// The quote that `text` starts with, and those that may close it.
pub(super) fn opening_quote(text: &str) -> Option<(char, &'static str)> {
    QUOTE_PAIRS.into_iter().find(|pair| text.starts_with(pair.0))
}

/// Whether the quotes from `start` to the end of its line leave a string open.
fn is_left_open(layout: &Layout<'_>, start: usize, quote: char) -> bool {
    let quotes = unescaped(layout.rest_of_line(start)).filter(|it| it.1 == quote);
    QUOTES.contains(&quote) && quotes.count() % 2 == 1
}

/// The quotation that starts at `start`, in the language's own quotes.
fn propose_own_quotes(rewriter: &mut Rewriter<'_>, start: usize, quote: char, closers: &str) {
    let line = rewriter.site.layout.rest_of_line(start);
    for own in ['"', '\''].into_iter().filter(|&own| own != quote) {
        let Some((len, new)) = requoted(line, closers, own).filter(|it| rewriter.is_token(&it.1))
        else {
            continue;
        };
        let help = format!("write {}", quoted(&new));
        // A string that has an apostrophe in it may also have ended there.
        let inner = &line[quote.len_utf8()..len];
        let has_apostrophe = unescaped(inner).filter(|it| closers.contains(it.1)).nth(1).is_some();
        if rewriter.respell(
            start..start + len,
            &new,
            (&help, if has_apostrophe { Likely } else { Sure }),
        ) || !has_apostrophe
        {
            return;
        }
        // The lexer has then taken the wrong parts of the line for strings, so all are mended at once.
        let (mut new, mut rest) = (new, &line[len..]);
        while let Some((at, (len, next))) =
            rest.find(quote).and_then(|at| Some((at, requoted(&rest[at..], closers, own)?)))
        {
            new.extend([&rest[..at], &next]);
            rest = &rest[at + len..];
        }
        let help = format!("write `{own}` at both ends of each string");
        rewriter.propose(start, start..start + line.len() - rest.len(), &new, (&help, Likely));
    }
}

/// The length of the quotation that `text` starts with, and the same in the quotes `own`. A closer
/// between two letters is an apostrophe.
fn requoted(text: &str, closers: &str, own: char) -> Option<(usize, String)> {
    let quote = text.chars().next()?;
    let rest = &text[quote.len_utf8()..];
    let is_end = |&(at, c): &(usize, char)| {
        closers.contains(c)
            && !(rest[..at].ends_with(char::is_alphabetic)
                && rest[at + c.len_utf8()..].starts_with(char::is_alphabetic))
    };
    let (len, closer) = unescaped(rest).find(is_end)?;
    let inner = rest[..len].replace(&format!("\\{quote}"), &String::from(quote));
    Some((quote.len_utf8() + len + closer.len_utf8(), format!("{own}{}{own}", escape(&inner, own))))
}

/// The string at `span`, with its bad escapes and control characters mended.
fn propose_escapes(rewriter: &mut Rewriter<'_>, span: Range<usize>, quote: char) {
    let lexeme =
        rewriter.site.layout.source.get(span.start + 1..span.end).filter(|it| it.len() < MAX_BYTES);
    let Some(inner) = lexeme.and_then(|rest| rest.strip_suffix(quote)) else { return };
    // In a path, what looks like `\n` is a backslash too.
    let is_path = inner.contains(":\\") || inner.starts_with(".\\") || inner.starts_with("..\\");
    let (mut new, mut rest, mut first_help) = (String::from(quote), inner, None);
    while let Some(first) = rest.chars().next() {
        let len = if first == '\\' { if rest.starts_with("\\u") { 6 } else { 2 } } else { 1 };
        let part = rest.char_indices().nth(len).map_or(rest, |(end, _)| &rest[..end]);
        let is_valid = || !is_path && rewriter.is_token(&format!("{quote}{part}{quote}"));
        let (used, mended, help) = match first {
            '\\' if part == "\\\\" || part.ends_with(quote) || is_valid() => {
                (part.len(), part.into(), None)
            }
            '\\' if part.ends_with(QUOTES) => (1, String::new(), Some("delete the backslash")),
            '\\' => (1, "\\\\".into(), Some("write `\\\\` for a backslash itself")),
            '\t' => (1, "\\t".into(), Some("write the tab as `\\t`")),
            c if c.is_ascii_control() => {
                (1, format!("\\u{:04x}", u32::from(c)), Some("write this character as an escape"))
            }
            c => (c.len_utf8(), c.into(), None),
        };
        new.push_str(&mended);
        (rest, first_help) = (&rest[used..], first_help.or(help));
    }
    // One tab between two words may as well be meant as a space.
    let is_doubtful = inner.matches('\t').count() == 1 && inner.contains(' ');
    let most = if is_doubtful { Guess } else { Likely };
    first_help.map(|help| rewriter.respell(span, &format!("{new}{quote}"), (help, most)));
}

/// The string at `start`, closed at the end of its line or before a mark that may be code.
fn propose_ends(rewriter: &mut Rewriter<'_>, start: usize, quote: char) {
    let line = rewriter.site.layout.rest_of_line(start).trim_end();
    let is_end = |&(at, c): &(usize, char)| {
        let (before, after) = line.split_at(at);
        let joins = |rest: &str| rest.starts_with("+ ") || rest.starts_with("..");
        let is_operator = before.ends_with(' ') && joins(after);
        // A string of one word, as in `"while" => …`, is followed by a mark and not by more words.
        // Before an operator that joins strings, the space belongs to the string.
        let is_one_word = at > 1
            && line.find(' ') == Some(at)
            && !joins(&after[1..])
            && after.trim_start().starts_with(|c: char| c.is_ascii_punctuation());
        at > 0 && (is_operator || is_one_word || ",;:)]}".contains(c) || after == " {")
    };
    // A string that holds just one escaped quote was meant to end there.
    if line.matches(&format!("\\{quote}")).count() == 1 {
        return;
    }
    let ends: Vec<_> =
        unescaped(line).filter(is_end).map(|(at, _)| at).chain([line.len()]).collect();
    for end in ends.into_iter().rev().take(MAX_ENDS).map(|end| start + end) {
        rewriter.propose(start, end..end, &String::from(quote), ("close the string", Likely));
        // A mark that stands twice, as in `"key::`, was typed in place of the quote beside it.
        if ["::", ";;"].iter().any(|it| line[end - start..].starts_with(it)) {
            rewriter.propose(
                start,
                end..end + 1,
                &String::from(quote),
                ("close the string", Likely),
            );
        }
    }
}

/// The string at `start` ends in a backslash, as a path does, and that has escaped its closing quote.
fn propose_last_backslash(rewriter: &mut Rewriter<'_>, start: usize, quote: char) {
    let line = rewriter.site.layout.rest_of_line(start);
    let escaped: Vec<_> =
        line.match_indices(&format!("\\{quote}")).map(|it| start + it.0).collect();
    if let [at] = escaped[..] {
        rewriter.propose(start, at..at, "\\", ("write `\\\\` for a backslash itself", Likely));
    }
}

/// A string that goes on over its line's end, with its line breaks as escapes.
fn propose_one_line(rewriter: &mut Rewriter<'_>, start: usize, quote: char) {
    let rest = rewriter.site.layout.ahead(start + 1);
    let inner = unescaped(rest).find(|it| it.1 == quote).map(|(len, _)| &rest[..len]);
    if let Some(inner) = inner.filter(|inner| inner.contains(['\n', '\r'])) {
        let joined = inner.replace("\r\n", "\\n").replace(['\n', '\r'], "\\n");
        let (span, new) = (start..start + inner.len() + 2, format!("{quote}{joined}{quote}"));
        rewriter.respell(span, &new, ("write the line break as `\\n`", Likely));
    }
}

/// A string that ends too early, just before the offending token. Either it lacks its own end and
/// took the start of the next string for it, or it holds a quotation: `"a "big" dog"`.
fn propose_for_early_end(rewriter: &mut Rewriter<'_>, error: usize) {
    let layout = rewriter.site.layout;
    let is_string = |at| layout.lexeme(at).starts_with('"') && layout.lexeme(at).len() > 1;
    if !layout.is_tight(error) || !is_string(error.wrapping_sub(1)) {
        return;
    }
    let start = layout.tokens[error - 1].span().start;
    if is_left_open(layout, start, '"') {
        return propose_ends(rewriter, start, '"');
    }
    let on_line = (error + 1..).take(MAX_INNER).take_while(|&at| !layout.starts_line(at));
    for last in on_line.filter(|&at| is_string(at) && layout.is_tight(at)).take(2) {
        if let Some(inner) = layout.text(error - 1..last + 1)[1..].strip_suffix('"') {
            let new = format!("\"{}\"", escape(inner, '"'));
            let help = "write each `\"` within the string as `\\\"`";
            rewriter.respell(layout.span(error - 1..last + 1), &new, (help, Likely));
        }
    }
}

/// The characters that no backslash escapes, with their offsets.
pub(crate) fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    text.char_indices().filter(move |&(_, c)| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        !was_escaped
    })
}

/// `text` with a backslash before each `quote` that has none.
fn escape(text: &str, quote: char) -> String {
    let (mut escaped, mut done) = (String::new(), 0);
    for (at, _) in unescaped(text).filter(|&(_, c)| c == quote) {
        escaped.extend([&text[done..at], "\\"]);
        done = at;
    }
    escaped + &text[done..]
}
