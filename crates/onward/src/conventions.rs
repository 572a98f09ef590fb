//! All that Onward assumes about how languages are spelt. Not a stable interface.
//!
//! These are habits that most languages share, and no grammar has to follow them. Where it can, the
//! code that uses a list asks the grammar or the lexer which of its entries apply.

/// The characters that start and end a quotation.
pub const QUOTES: [char; 3] = ['"', '\'', '`'];
/// Each character that people start a quotation with, and those that they end it with. Word
/// processors put in the curly ones.
pub const QUOTE_PAIRS: [(char, &str); 7] =
    [('"', "\""), ('\'', "'"), ('`', "`"), ('“', "”“\""), ('”', "”“\""), ('„', "“”"), ('‘', "’‘'")];
/// The operators that join strings, as they are mostly spaced.
pub const CONCATENATORS: [&str; 2] = [" + ", " .. "];
/// What a string mostly comes after.
pub const STRING_LEADS: [&str; 9] = ["(", "[", "{", ", ", ": ", "= ", "+ ", ".. ", "return "];
/// What stands for a minus sign, in programs and in word processors.
pub const DASHES: [char; 4] = ['-', '−', '–', '—'];
/// The operators that many languages join to `=`, as in `+=`.
pub const COMPOUNDING: [&str; 5] = ["+", "-", "*", "/", "%"];
/// The brackets that are a pair in any grammar that has both.
pub const BRACKETS: [(&str, &str); 3] = [("{", "}"), ("[", "]"), ("(", ")")];

/// What starts a comment, and what ends it unless the end of its line does.
pub const COMMENTS: [(&str, Option<&str>); 10] = [
    ("//", None),
    ("#", None),
    ("--", None),
    ("%", None),
    (";", None),
    ("/*", Some("*/")),
    ("(*", Some("*)")),
    ("{-", Some("-}")),
    ("--[[", Some("]]")),
    ("{", Some("}")),
];
/// What is left of a comment's start after a slip: the wrong slashes, one slash, or the star that
/// starts each further line of a block comment.
const DAMAGED_COMMENT_STARTS: [&str; 3] = ["\\\\", "/", "*"];

/// The start of `text`, if a comment for the rest of the line could start so in some language.
pub fn line_comment_start(text: &str) -> Option<&'static str> {
    let starts = COMMENTS.into_iter().filter(|(_, end)| end.is_none()).map(|(start, _)| start);
    starts.chain(DAMAGED_COMMENT_STARTS).find(|start| text.starts_with(start))
}

/// Whether `text` starts as a comment does, with a marker that is seldom anything else.
pub fn starts_comment(text: &str) -> bool {
    COMMENTS.iter().any(|(start, _)| text.starts_with(start) && (start.len() > 1 || *start == "#"))
}

/// Whether `text` starts with a web address.
pub fn starts_link(text: &str) -> bool {
    text.starts_with("http://") || text.starts_with("https://")
}

/// A tag of Velocity, Mustache, Jinja or one of their like.
#[derive(Clone, Copy, Debug)]
pub struct Tag {
    /// Its length.
    pub len: usize,
    /// The length of the mark that opens it.
    pub opener: usize,
    /// Whether it is unlikely to be anything else. `#else` may be for C's preprocessor, and `{{1}}` an array.
    pub is_plain: bool,
}

/// The tag that `text` starts with, if it ends on its line.
pub fn tag_at(text: &str) -> Option<Tag> {
    const LONGEST: usize = 400;
    const DIRECTIVES: &str =
        "set if elseif else end foreach macro parse include define evaluate break stop";
    if !matches!(text.as_bytes(), [b'{', b'{' | b'%' | b'#', ..] | [b'$' | b'#', ..]) {
        return None;
    }
    let ends = |&(at, c): &(usize, char)| at >= LONGEST || c == '\n' || c == '\r';
    let line = &text[..text.char_indices().find(ends).map_or(text.len(), |it| it.0)];
    let in_name = |c: char| c.is_alphanumeric() || "_.-".contains(c);
    let is_name = |it: &str| {
        it.starts_with(|c: char| c.is_alphabetic() || c == '_') && it.chars().all(in_name)
    };
    let between = |open: &str, close: &str, is_plain: &dyn Fn(&str) -> bool| {
        let inner = line.strip_prefix(open)?.split_once(close)?.0;
        let (len, opener) = (open.len() + inner.len() + close.len(), open.len());
        let is_code = open != "{%" && open != "{#" && inner.contains(['{', '}', ';']);
        (!is_code).then(|| Tag { len, opener, is_plain: is_plain(inner.trim()) })
    };
    let is_mustache = |it: &str| {
        it.starts_with(['#', '/', '^', '>'])
            || is_name(it.split('|').next().unwrap_or_default().trim())
    };
    let directive = || {
        let word = line.strip_prefix('#')?.split(|c: char| !c.is_alphanumeric()).next()?;
        let (opener, mut depth) = (1 + word.len(), 0);
        let rest =
            DIRECTIVES.split(' ').any(|it| it == word).then(|| line[opener..].trim_start())?;
        let closes = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        };
        let end = rest.starts_with('(').then(|| rest.find(closes)).flatten();
        let len = end.map_or(opener, |end| line.len() - rest.len() + end + 1);
        Some(Tag { len, opener, is_plain: line[..len].contains('$') })
    };
    let other = || {
        let name = line.strip_prefix('$')?.trim_start_matches('!');
        let len = line.len() - name.trim_start_matches(in_name).len();
        name.starts_with(char::is_alphabetic).then_some(Tag { len, opener: 1, is_plain: false })
    };
    (between("{{{", "}}}", &is_name).or_else(|| between("{{", "}}", &is_mustache)))
        .or_else(|| between("{%", "%}", &|_| true).or_else(|| between("{#", "#}", &|_| true)))
        .or_else(|| between("${", "}", &is_name).or_else(|| between("$!{", "}", &is_name)))
        .or_else(|| between("#{", "}", &|_| false).or_else(directive).or_else(other))
        .or_else(|| {
            line.starts_with("##").then_some(Tag { len: line.len(), opener: 2, is_plain: false })
        })
}

/// Whether a line is a Markdown fence or a part of a diff's header. The whole shape must match, so
/// that a statement about a variable called `index` or `diff` is none.
pub fn is_markup(line: &str) -> bool {
    let is_hash = |it: &str| it.len() >= 7 && it.bytes().all(|byte| byte.is_ascii_hexdigit());
    let hashes = line.strip_prefix("index ").and_then(|it| it.split(' ').next()?.split_once(".."));
    ["```", "~~~", "@@ -", "diff --git ", "--- a/", "+++ b/"].iter().any(|it| line.starts_with(it))
        || hashes.is_some_and(|(old, new)| is_hash(old) && is_hash(new))
}

/// The marks that a sentence has between its words.
pub const PROSE_MARKS: [&str; 4] = [",", ".", ":", "-"];
/// Characters that look alike or share a key.
pub const CONFUSABLE: [&str; 6] = [",.", ",;", ";:", "([{", ")]}", ":="];
/// What different languages write for one thing.
pub const SYNONYMS: [&[&str]; 9] = [
    &["!=", "~=", "<>", "/=", "=!"],
    &["&&", "and"],
    &["||", "or"],
    &["!", "not"],
    &["elif", "elsif", "elseif"],
    &["null", "nil", "None", "NULL"],
    &["function", "func", "def", "fn"],
    &["then", "do"],
    &["end", "}", "endif", "fi", "done"],
];
/// Keywords that are values.
pub const VALUE_WORDS: [&str; 5] = ["true", "false", "null", "nil", "none"];
/// Keywords that steer control. The productions show those that have a body, and only if the grammar
/// is written in the usual way.
pub const CONTROL_WORDS: &str = "break case catch continue default do elif else elseif elsif \
    except finally for goto if match raise repeat return switch throw try until when while yield";
/// The characters of operators. To the productions, `a + b + c` is as much a list as `a, b, c` is,
/// and only these tell the two apart.
pub const ARITHMETIC: [char; 14] =
    ['+', '-', '*', '/', '%', '<', '>', '=', '!', '&', '|', '^', '~', '?'];

/// Tokens that most people write with no space before them.
pub const TIGHT_BEFORE: [&str; 7] = [";", ",", ")", "]", ".", "::", ":"];
/// Tokens that most people write with no space after them.
pub const TIGHT_AFTER: [&str; 6] = ["(", "[", ".", "::", "@", "!"];

/// The verbs with which a hint's message says what to do.
const IMPERATIVES: &str = "add call change close declare delete drop end escape give insert join leave make \
    move name open pass put quote remove rename replace separate split start swap try use wrap write";

/// What a hint's message says is wrong, and what it says to do. It has one of the two, or both with
/// a colon between, as in "comparisons do not chain: join two with `and`".
pub fn split_advice(message: &str) -> (Option<&str>, Option<&str>) {
    let is_order = |text: &str| {
        let verb = text.split(' ').next().unwrap_or_default();
        IMPERATIVES.split(' ').any(|it| it == verb)
    };
    match message.rsplit_once(": ") {
        _ if is_order(message) => (None, Some(message)),
        Some((reason, order)) if is_order(order) => (Some(reason), Some(order)),
        _ => (Some(message), None),
    }
}

/// Texts to try for a missing name or literal.
pub const PLACEHOLDERS: [&str; 7] = ["name", "Name", "NAME", "0", "0.0", "\"\"", "'x'"];
/// The same for a parser whose actions will run on them, and may divide by a number.
pub const PLACEHOLDERS_FOR_ACTIONS: [&str; 7] = ["name", "Name", "NAME", "1", "1.0", "\"\"", "'x'"];

#[cfg(test)]
mod tests {
    #[test]
    fn a_reason_is_told_from_an_order() {
        use super::split_advice as split;
        assert_eq!(
            split("delete `;`: it ends the `if`"),
            (None, Some("delete `;`: it ends the `if`"))
        );
        assert_eq!(split("it has no size: delete it"), (Some("it has no size"), Some("delete it")));
        assert_eq!(split("assignment is written `:=`"), (Some("assignment is written `:=`"), None));
        assert_eq!(split("names: they have no `-`"), (Some("names: they have no `-`"), None));
    }

    #[test]
    fn markup_is_told_by_its_whole_shape() {
        let markup =
            ["```java", "@@ -1,2 +1,3 @@", "index 83db48f..bf269f4 100644", "+++ b/A.java"];
        assert!(markup.into_iter().all(super::is_markup));
        let code = ["index = list..size();", "index a..b", "diff -= 1;", "$ = 1;", "+++ i;"];
        assert!(!code.into_iter().any(super::is_markup));
    }
}
