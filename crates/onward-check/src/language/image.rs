//! A grammar, ready to use, as one stored file. docs/images.md describes the format, which is stable.
//! This interface is not.

use onward::wire::{Reader, Writer};
use onward::{Hints, LexerHint, Tables, TerminalId};

const MAGIC: &[u8] = b"\x89ONWARD\n";
const VERSION: u32 = 2;

/// All that a check needs to know of a grammar.
#[derive(Clone, Debug)]
pub struct Image {
    /// It completes "this text is not …".
    pub name: String,
    /// The tables.
    pub tables: Tables,
    /// The token at index `i` is terminal `i + 1`.
    pub tokens: Vec<TokenNames>,
    /// The text of a hints file that fits the tables.
    pub hints: String,
    /// What cuts text into tokens.
    pub lexer: StoredLexer,
}

/// The ways in which a lexer may refer to one token.
#[derive(Clone, Debug, Default)]
pub struct TokenNames {
    /// The declared name. A bison report lacks it for a token with an alias.
    pub name: Option<String>,
    /// What the generator's own messages show: a `%epp` name, an alias or a character.
    pub label: Option<String>,
    /// Further forms, such as the label in its quotes.
    pub synonyms: Vec<String>,
    /// Bison's token number, which `yylex` returns, and its symbol number.
    pub numbers: Option<(usize, usize)>,
}

impl TokenNames {
    /// Appends them to `out`.
    pub fn write(&self, out: &mut Writer) {
        out.list(&self.name, Writer::bytes);
        out.list(&self.label, Writer::bytes);
        out.list(&self.synonyms, Writer::bytes);
        out.list(self.numbers.iter().flat_map(|it| [it.0, it.1]), Writer::number);
    }

    /// Reads what [`write`](Self::write) wrote.
    pub fn read(input: &mut Reader<'_>) -> Option<Self> {
        let mut texts = || input.list(|input| input.text().map(String::from));
        let (name, label, synonyms) = (texts()?.pop(), texts()?.pop(), texts()?);
        let numbers = <[_; 2]>::try_from(input.list(Reader::number)?).ok().map(<(_, _)>::from);
        Some(Self { name, label, synonyms, numbers })
    }
}

/// The lexer that an image holds.
#[derive(Clone, Debug)]
pub enum StoredLexer {
    /// The user brings one.
    None,
    /// The rules for a `RegexLexer`.
    Rules(Vec<(String, Option<TerminalId>)>),
    /// The text of a lrlex file.
    Lrlex(String),
    /// The text of a flex file, and what its actions need to know of the grammar's file.
    Flex(String, [Vec<String>; 3]),
}

impl StoredLexer {
    /// Appends it to `out`.
    pub fn write(&self, out: &mut Writer) {
        match self {
            Self::None => out.number(0),
            Self::Rules(rules) => {
                out.number(1);
                out.list(rules, |out, (regex, terminal)| {
                    out.bytes(regex);
                    out.optional(terminal.map(TerminalId::index));
                });
            }
            Self::Lrlex(text) => {
                out.number(2);
                out.bytes(text);
            }
            Self::Flex(text, facts) => {
                out.number(3);
                out.bytes(text);
                facts.iter().for_each(|list| out.list(list, Writer::bytes));
            }
        }
    }

    /// Reads one for tables that have this many terminals.
    pub fn read(input: &mut Reader<'_>, terminals: usize) -> Option<Self> {
        let rule = |input: &mut Reader<'_>| {
            let (regex, terminal) = (input.text()?, input.optional()?);
            let is_known = terminal.is_none_or(|it| (1..terminals).contains(&it));
            is_known.then(|| (regex.into(), terminal.map(TerminalId::new)))
        };
        match input.number()? {
            0 => Some(Self::None),
            1 => input.list(rule).map(Self::Rules),
            2 => input.text().map(|text| Self::Lrlex(text.into())),
            3 => {
                let text = input.text()?.into();
                let mut list = || input.list(|input| input.text().map(String::from));
                Some(Self::Flex(text, [list()?, list()?, list()?]))
            }
            _ => None,
        }
    }
}

impl Image {
    /// Whether `bytes` start as an image does.
    pub fn is_marked(bytes: &[u8]) -> bool {
        bytes.starts_with(MAGIC)
    }

    /// The file.
    pub fn to_bytes(&self) -> Vec<u8> {
        // An image that version 1 can hold is one, so that older libraries read it.
        let is_new =
            matches!(self.lexer, StoredLexer::Flex(..)) || !LexerHint::all(&self.hints).is_empty();
        let mut out = Writer([MAGIC, &if is_new { VERSION } else { 1 }.to_le_bytes()].concat());
        out.bytes(&self.name);
        out.bytes(self.tables.to_portable());
        out.list(&self.tokens, |out, token| token.write(out));
        out.bytes(&self.hints);
        self.lexer.write(&mut out);
        sealed(out.0)
    }

    /// Reads and checks a file.
    ///
    /// # Errors
    ///
    /// With the cause, if it is no image, a damaged one or a newer one.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        let damaged =
            |cause: &dyn std::fmt::Display| format!("the table image is damaged: {cause}");
        let rest =
            bytes.strip_prefix(MAGIC).ok_or("this is no table image from `onward tables`")?;
        let (version, rest) =
            rest.split_first_chunk().ok_or_else(|| damaged(&"it is cut short"))?;
        let version = u32::from_le_bytes(*version);
        if version > VERSION {
            return Err(format!(
                "the table image has format version {version}, and this Onward reads up to {VERSION}: \
                 upgrade it, or write the image again"
            ));
        }
        let is_whole = |it: &(&[u8], &[u8; 8])| *it.1 == checksum(&bytes[..bytes.len() - 8]);
        let (body, _) = (rest.split_last_chunk().filter(is_whole))
            .ok_or_else(|| damaged(&"it is cut short or changed, since its checksum is wrong"))?;

        let (input, malformed) = (&mut Reader(body), || damaged(&"its parts are malformed"));
        let (name, tables) = input.text().zip(input.bytes()).ok_or_else(malformed)?;
        let tables = Tables::from_portable(tables).map_err(|error| damaged(&error))?;
        let count = tables.terminals().len();
        let tokens = input
            .list(TokenNames::read)
            .filter(|it| it.len() + 1 == count)
            .ok_or_else(malformed)?;
        let hints = input.text().ok_or_else(malformed)?;
        Hints::parse(hints, &tables).map_err(|error| damaged(&error))?;
        let lexer = StoredLexer::read(input, count).ok_or_else(malformed)?;
        Ok(Self { name: name.into(), tables, tokens, hints: hints.into(), lexer })
    }
}

/// `bytes` with their checksum after them.
pub fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend(checksum(&bytes));
    bytes
}

/// FNV-1a.
fn checksum(bytes: &[u8]) -> [u8; 8] {
    let add = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    bytes.iter().fold(0xCBF2_9CE4_8422_2325, add).to_le_bytes()
}
