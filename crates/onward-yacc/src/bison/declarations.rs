//! What a bison `.y` file declares and its report does not keep.
//!
//! Bison has accepted the file already, so this only has to step over its parts correctly.

#[derive(Debug, Default, PartialEq)]
pub(super) struct Declarations {
    /// Each alias, unquoted, with the name of its token.
    pub(super) aliases: Vec<(String, String)>,
    pub(super) is_glr: bool,
}

impl Declarations {
    pub(super) fn scan(source: &str) -> Self {
        let mut found = Self::default();
        let (mut directive, mut name, mut sections) = ("", None, 0);
        let mut rest = source;
        while let Some(word) = next_word(&mut rest) {
            match word.as_bytes() {
                // What follows the rules is C.
                b"%%" if sections == 1 => break,
                b"%%" => (directive, sections) = ("", 1),
                b";" => directive = "",
                b"%glr-parser" => found.is_glr = true,
                [b'%', ..] => (directive, name) = (word, None),
                [b'"', ..] if directive == "%skeleton" => found.is_glr |= word.contains("glr"),
                [b'"', ..] if matches!(directive, "%token" | "%term") => {
                    if let (Some((_, alias)), Some(name)) = (unquote(word), name.take()) {
                        found.aliases.push((alias, String::from(name)));
                    }
                }
                [b'\'', ..] => name = None,
                // `_("alias")` marks an alias for translation.
                b"_" if rest.starts_with('(') => {}
                [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => name = Some(word),
                _ => {}
            }
        }
        found
    }
}

/// Takes the next directive, name, number, literal or sign. Skips comments, code and type tags.
fn next_word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    loop {
        let text = rest.trim_start();
        let in_word = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
        let word_end = |from: usize| text[from..].find(|c| !in_word(c)).map(|end| from + end);
        let (len, is_word) = match text.as_bytes() {
            [] => return None,
            [b'%', b'{', ..] => (code_len(text, 2, "%}"), false),
            [b'{', ..] => (code_len(text, 1, "}"), false),
            [b'<', ..] => (text.find(['>', '\n']).map_or(text.len(), |end| end + 1), false),
            [b'/', b'*' | b'/', ..] => (piece_len(text), false),
            [b'%', b'%', ..] => (2, true),
            [b'%', ..] => (word_end(1).unwrap_or(text.len()), true),
            _ if text.starts_with(in_word) => (word_end(0).unwrap_or(text.len()), true),
            _ => (piece_len(text), true),
        };
        *rest = &text[len..];
        if is_word {
            return Some(&text[..len]);
        }
    }
}

/// The length of a block of C code whose opening bracket takes `len` bytes.
fn code_len(text: &str, mut len: usize, closer: &str) -> usize {
    let mut depth = 0;
    while len < text.len() {
        let rest = &text[len..];
        if rest.starts_with(closer) {
            if depth == 0 {
                return len + closer.len();
            }
            depth -= 1;
        } else if closer == "}" && rest.starts_with('{') {
            depth += 1;
        }
        len += piece_len(rest);
    }
    len
}

/// The length of the comment, literal or single character at the start of `text`.
fn piece_len(text: &str) -> usize {
    match text.as_bytes() {
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
        [b'/', b'/', ..] => text.find(['\n', '\r']).unwrap_or(text.len()),
        [quote @ (b'"' | b'\''), inner @ ..] => {
            let mut escaped = false;
            let end = inner.iter().position(|byte| {
                let ends = !escaped && (byte == quote || *byte == b'\n');
                escaped = !escaped && *byte == b'\\';
                ends
            });
            end.map_or(text.len(), |end| end + 2)
        }
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}

/// What lies between the quotes of a C literal: as written, and with its escapes resolved.
pub(super) fn unquote(literal: &str) -> Option<(&str, String)> {
    let inside = |quote| literal.strip_prefix(quote)?.strip_suffix(quote);
    let raw = inside('"').or_else(|| inside('\''))?;
    let (mut bytes, mut rest) = (Vec::new(), raw);
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let (skip, radix, most) = match escape.as_bytes().first()? {
            b'0'..=b'7' => (0, 8, 3),
            b'x' => (1, 16, 2),
            b'u' => (1, 16, 4),
            b'U' => (1, 16, 8),
            _ => {
                let c = escape.chars().next()?;
                let control = "abtnvfr".find(c).map(|index| char::from(7 + index as u8));
                bytes.extend(control.unwrap_or(c).to_string().bytes());
                rest = &escape[c.len_utf8()..];
                continue;
            }
        };
        let digits = escape[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let value = u32::from_str_radix(&escape[skip..skip + digits], radix).ok()?;
        match u8::try_from(value) {
            Ok(byte) if most <= 3 => bytes.push(byte),
            _ => bytes.extend(char::from_u32(value)?.to_string().bytes()),
        }
        rest = &escape[skip + digits..];
    }
    bytes.extend(rest.as_bytes());
    // Bytes that are not UTF-8 are read as Latin-1, as the files that hold them are.
    let latin1 = |bytes: &[u8]| bytes.iter().map(|&byte| char::from(byte)).collect();
    Some((raw, String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes()))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_aliases_only_in_token_declarations() {
        let source = r#"
            %{ char *s = "%}"; /* %token A "a" */ if (x) { %}
            %code { %token B "b" { '}' } }
            // %token C "c"
            %token <std::pair<int, int>> NUM 300 "number" PLAIN
                   IF _("if") '+' "plus" dotted.name-1 "\"q\""
            %left PLAIN "number"
            %%
            s: PLAIN "if" { "}" } ;
            %token LATE "late";
            t: NUM "plus";
            %%
            %token D "d"
        "#;
        let aliases =
            [("number", "NUM"), ("if", "IF"), ("\"q\"", "dotted.name-1"), ("late", "LATE")];
        let aliases = aliases.map(|(alias, name)| (alias.to_owned(), name.to_owned())).to_vec();
        assert_eq!(Declarations::scan(source), Declarations { aliases, is_glr: false });
    }

    #[test]
    fn resolves_the_escapes_of_c() {
        let text = |literal| unquote(literal).map(|(_, text)| text);
        assert_eq!(text(r#""\t\n\r\\\"\033\x41\u00e9\303\251""#).unwrap(), "\t\n\r\\\"\x1bAéé");
        assert_eq!(text(r"'\''").unwrap(), "'");
        assert_eq!(text(r"'\351'").unwrap(), "é");
        assert_eq!(text("NAME"), None);
    }
}
