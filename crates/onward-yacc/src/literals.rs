//! Comments, literals and blocks of C, which both bison's and flex's files have.

/// The length of a block of C code whose opening bracket takes `len` bytes.
pub(crate) fn code_len(text: &str, mut len: usize, closer: &str) -> usize {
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
pub(crate) fn piece_len(text: &str) -> usize {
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
pub(crate) fn unquote(literal: &str) -> Option<(&str, String)> {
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
    fn resolves_the_escapes_of_c() {
        let text = |literal| unquote(literal).map(|(_, text)| text);
        assert_eq!(text(r#""\t\n\r\\\"\033\x41\u00e9\303\251""#).unwrap(), "\t\n\r\\\"\x1bAéé");
        assert_eq!(text(r"'\''").unwrap(), "'");
        assert_eq!(text(r"'\351'").unwrap(), "é");
        assert_eq!(text("NAME"), None);
    }
}
