//! The kinds of lexeme, and the terminals that each may be read as.

use onward::{TerminalId, Token};

/// Declares [`Kind`] from groups of `Variant "its first reading"`.
macro_rules! kinds {
    ($($group:ident { $($variant:ident $terminal:literal,)* })*) => {
        /// What a lexeme is, judged by its own text alone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[repr(u8)]
        pub(crate) enum Kind {
            /// A lexical error, or a place outside the file.
            Invalid,
            $($($variant,)*)*
        }

        $(pub(crate) const $group: &[(Kind, &str)] = &[$((Kind::$variant, $terminal)),*];)*
    };
}

kinds! {
    CLASSES {
        Identifier "IDENTIFIER", Character "CHARACTER_LITERAL", String "STRING_LITERAL",
        TextBlock "TEXT_BLOCK", Integer "INTEGER_LITERAL", FloatingPoint "FLOATING_POINT_LITERAL",
        // Long enough that it may be out of range.
        WideInteger "INTEGER_LITERAL",
    }
    PIECES {
        // `non`, `-` and `sealed` in `non-sealed`, and each later `>` in `>>` and `>>>`.
        NonSealed "non-sealed", HyphenSegment "-", SealedSegment "RESTRICTED_IDENTIFIER",
        GreaterSegment ">",
    }
    KEYWORDS {
        Abstract "abstract", Assert "assert", Boolean "boolean", Break "break", Byte "byte",
        Case "case", Catch "catch", Char "char", Class "class", Continue "continue",
        Default "default", Do "do", Double "double", Else "else", Enum "enum", Extends "extends",
        Final "final", Finally "finally", Float "float", For "for", If "if",
        Implements "implements", Import "import", Instanceof "instanceof", Int "int",
        Interface "interface", Long "long", Native "native", New "new", Package "package",
        Private "private", Protected "protected", Public "public", Return "return", Short "short",
        Static "static", Strictfp "strictfp", Super "super", Switch "switch",
        Synchronized "synchronized", This "this", Throw "throw", Throws "throws",
        Transient "transient", Try "try", Void "void", Volatile "volatile", While "while",
        True "true", False "false", Null "null",
    }
    // Words that may name anything. `var` and `_` are among them until the checks have looked.
    CONTEXTUAL {
        Exports "exports", Module "module", Open "open", Opens "opens", Provides "provides",
        Requires "requires", To "to", Transitive "transitive", Uses "uses", Var "var", When "when",
        With "with", Underscore "_",
    }
    // Words that may name anything but a type.
    RESTRICTED {
        Permits "permits", Record "record", Sealed "sealed", Yield "yield",
    }
    // Words that are reserved and have no use.
    UNUSED {
        Const "const", Goto "goto",
    }
    SYMBOLS {
        LeftParen "(", RightParen ")", LeftBrace "{", RightBrace "}", LeftBracket "[",
        RightBracket "]", Semicolon ";", Comma ",", Dot ".", Ellipsis "...", At "@",
        ColonColon "::",
        Assign "=", Greater ">", Less "<", Bang "!", Tilde "~", Question "?", Colon ":", Arrow "->",
        Equal "==", GreaterEqual ">=", LessEqual "<=", NotEqual "!=", AndAnd "&&", OrOr "||",
        PlusPlus "++", MinusMinus "--", Plus "+", Minus "-", Star "*", Slash "/", And "&", Or "|",
        Caret "^", Percent "%", ShiftLeft "<<", ShiftRight ">>", UnsignedShiftRight ">>>",
        PlusAssign "+=", MinusAssign "-=", StarAssign "*=", SlashAssign "/=", AndAssign "&=",
        OrAssign "|=", CaretAssign "^=", PercentAssign "%=", ShiftLeftAssign "<<=",
        ShiftRightAssign ">>=", UnsignedShiftRightAssign ">>>=",
    }
}

impl Kind {
    /// The token for a lexeme of this kind, yet to be placed.
    #[inline]
    pub(crate) fn token(self) -> Token {
        TOKENS[self as usize]
    }

    /// Whether it may be read as an identifier.
    pub(crate) fn is_name(self) -> bool {
        self == Self::Identifier || self.is_in(CONTEXTUAL) || self.is_in(RESTRICTED)
    }

    pub(crate) fn is_primitive(self) -> bool {
        use Kind::{Boolean, Byte, Char, Double, Float, Int, Long, Short};
        matches!(self, Boolean | Byte | Char | Double | Float | Int | Long | Short)
    }

    pub(crate) const fn is_modifier(self) -> bool {
        use Kind::*;
        matches!(self, Public | Protected | Private | Abstract | Static | Final | Sealed)
            || matches!(self, NonSealed | Strictfp | Transient | Volatile | Synchronized)
            || matches!(self, Native | Default)
    }

    /// Whether it is a `>` by itself or as a segment of a shift.
    pub(crate) fn is_closing_angle(self) -> bool {
        use Kind::{Greater, GreaterSegment, ShiftRight, UnsignedShiftRight};
        matches!(self, Greater | GreaterSegment | ShiftRight | UnsignedShiftRight)
    }

    fn is_in(self, group: &[(Self, &str)]) -> bool {
        (group[0].0 as u8..=group[group.len() - 1].0 as u8).contains(&(self as u8))
    }
}

pub(crate) const IDENTIFIER: TerminalId = terminal("IDENTIFIER");

// Sets of modifiers are bits of a `u128`.
const _: () = assert!((Kind::Sealed as u8) < 128);

static TOKENS: [Token; 256] = {
    let mut tokens = [Token::invalid(0..0); 256];
    let groups = [CLASSES, PIECES, SYMBOLS, KEYWORDS, CONTEXTUAL, RESTRICTED];
    let mut group = 0;
    while group < groups.len() {
        let mut member = 0;
        while member < groups[group].len() {
            let (kind, name) = groups[group][member];
            tokens[kind as usize] = readings(kind, name);
            member += 1;
        }
        group += 1;
    }
    tokens
};

/// The first reading is the one that people would name.
const fn readings(kind: Kind, name: &str) -> Token {
    use Kind::*;
    const fn read(name: &str) -> Token {
        Token::new(terminal(name), 0..0)
    }
    match kind {
        LeftParen => read(name).or(terminal("CAST_PAREN")).or(terminal("LAMBDA_PAREN")),
        Less => read(name).or(terminal("LESS_THAN")),
        Arrow => read(name).or(terminal("CASE_ARROW")),
        Case => read(name).or(terminal("PATTERN_CASE")),
        ShiftRight | UnsignedShiftRight => read(name).or(terminal(">")),
        NonSealed => read(name).or(terminal("IDENTIFIER")),
        HyphenSegment | SealedSegment | GreaterSegment => {
            read(name).or(terminal("REST")).continuation()
        }
        Var => read("IDENTIFIER"),
        Exports | Module | Open | Opens | Provides | Requires | To | Transitive | Uses | When
        | With | Underscore => read("IDENTIFIER").or(terminal(name)),
        Permits | Record | Sealed | Yield => read(name).or(terminal("RESTRICTED_IDENTIFIER")),
        _ => read(name),
    }
}

/// The terminal of that name. A name that the grammar lacks stops the build.
const fn terminal(name: &str) -> TerminalId {
    const NAMES: &[&str] = include!(concat!(env!("OUT_DIR"), "/terminals.rs"));
    let mut index = 0;
    while !equal(NAMES[index].as_bytes(), name.as_bytes()) {
        index += 1;
    }
    TerminalId::new(index)
}

const fn equal(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([a, left @ ..], [b, right @ ..]) => *a == *b && equal(left, right),
        _ => left.is_empty() && right.is_empty(),
    }
}
