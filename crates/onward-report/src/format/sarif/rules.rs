//! What each code means, for the viewers that show it beside a result.

use crate::format::value::{Value, object};

struct Rule {
    code: &'static str,
    title: &'static str,
    meaning: &'static str,
    help: &'static str,
}

/// The rule for a code, which is given as a JSON string.
pub(super) fn describe(id: &str) -> Value<'_> {
    let rule = RULES.iter().find(|rule| rule.code == id.trim_matches('"')).unwrap_or(&OTHER);
    object! {
        "id": Value::Literal(id),
        "shortDescription": object! { "text": rule.title },
        "fullDescription": object! { "text": rule.meaning },
        "help": object! { "text": rule.help },
        "defaultConfiguration": object! { "level": "error" },
    }
}

/// For the codes of a user's own lexer or checks.
const OTHER: Rule = Rule {
    code: "",
    title: "Syntax error",
    meaning: "The text breaks a rule of its language.",
    help: "Change what the message names.",
};

const RULES: &[Rule] = &[
    Rule {
        code: "syntax",
        title: "Unexpected token",
        meaning: "A token stands where the grammar does not allow it.",
        help: "Add, remove or replace what the message names. The mistake may lie before the token at which it shows.",
    },
    Rule {
        code: "unexpected-end",
        title: "Unexpected end of input",
        meaning: "The input ends before what it has begun is complete.",
        help: "Close what is still open, and check that the file was not cut short.",
    },
    Rule {
        code: "json-comments",
        title: "Comments in JSON",
        meaning: "JSON has no comments, though many programs that read it take them.",
        help: "Remove them, or say in onward.toml that the file is JSONC, or ignore this code there.",
    },
    Rule {
        code: "invalid-token",
        title: "Invalid token",
        meaning: "Some text is no token of the language.",
        help: "Correct or remove it. Look for a quote that is missing or of the wrong kind.",
    },
    Rule {
        code: "indentation",
        title: "Wrong indentation",
        meaning: "A line's indentation does not fit the blocks around it.",
        help: "Indent it as the other lines of its block.",
    },
    Rule {
        code: "action",
        title: "Refused by the parser",
        meaning: "The text fits the grammar, but one of the grammar's actions refuses it.",
        help: "Change what the message names.",
    },
    Rule {
        code: "unread-text",
        title: "Text that was never read",
        meaning: "The lexer has ended the input before the end of the text.",
        help: "Look for a character here that the lexer returns as 0 or as a negative number.",
    },
    Rule {
        code: "wrong-offsets",
        title: "Tokens out of step with the text",
        meaning: "The text has a syntax error, but the lexer's offsets do not fit the text.",
        help: "Have the lexer count the bytes that its actions read or put back by themselves.",
    },
    Rule {
        code: "not-code",
        title: "Text that is not code",
        meaning: "A stretch of the file is prose, markup or another language.",
        help: "Remove it, or make it a comment.",
    },
    Rule {
        code: "wrong-language",
        title: "File in another language",
        meaning: "The file is mostly in another language or dialect.",
        help: "Name its language with --lang or --grammar, or skip it with --exclude.",
    },
    Rule {
        code: "merge-conflict",
        title: "Merge conflict",
        meaning: "The file holds the markers of a merge conflict.",
        help: "Resolve the conflict and remove the markers.",
    },
    Rule {
        code: "invalid-encoding",
        title: "Invalid encoding",
        meaning: "The file has bytes that are not valid in an encoding that its language allows.",
        help: "Save it as UTF-8, or name its encoding with --encoding.",
    },
    Rule {
        code: "binary-file",
        title: "Binary file",
        meaning: "The file is full of control characters, so it is not text.",
        help: "Restore the file, or skip it with --exclude.",
    },
    Rule {
        code: "file-too-large",
        title: "File too large",
        meaning: "The file is larger than can be checked.",
        help: "Split it, or skip it with --exclude.",
    },
    // Java's lexical errors.
    Rule {
        code: "unclosed-string",
        title: "Unclosed string",
        meaning: "A string has no closing quote on its line.",
        help: "Add the quote. For text of several lines, join strings or use a text block.",
    },
    Rule {
        code: "unclosed-text-block",
        title: "Unclosed text block",
        meaning: "A text block has no end.",
        help: "Close it with three double quotes.",
    },
    Rule {
        code: "unclosed-comment",
        title: "Unclosed comment",
        meaning: "A comment that starts with `/*` has no end.",
        help: "Close it with `*/`.",
    },
    Rule {
        code: "bad-text-block",
        title: "Malformed text block",
        meaning: "Text follows the opening quotes of a text block on the same line.",
        help: "Start the text on the next line, or use a plain string.",
    },
    Rule {
        code: "bad-character-literal",
        title: "Malformed character literal",
        meaning: "A character literal is not one character between single quotes.",
        help: "Use double quotes for a string, and escape a single quote or a backslash.",
    },
    Rule {
        code: "bad-escape",
        title: "Unknown escape",
        meaning: "A backslash in a literal starts no escape sequence.",
        help: "Write two backslashes to mean one.",
    },
    Rule {
        code: "bad-unicode-escape",
        title: "Malformed Unicode escape",
        meaning: "A backslash and `u` lack their four hexadecimal digits. That is an error in a comment too.",
        help: "Complete the escape, or double the backslash.",
    },
    Rule {
        code: "bad-number",
        title: "Malformed number",
        meaning: "A number has digits, underscores or letters that its form does not allow.",
        help: "Correct it. A leading zero makes a number octal, and a name cannot start with a digit.",
    },
    Rule {
        code: "curly-quotes",
        title: "Curly quotes",
        meaning: "Typographic quotes stand where straight ones are needed.",
        help: "Replace them with straight quotes.",
    },
    Rule {
        code: "odd-space",
        title: "Unusual space",
        meaning: "A character such as a no-break or zero-width space stands between tokens.",
        help: "Replace it with a plain space, or remove it.",
    },
    Rule {
        code: "stray-character",
        title: "Stray character",
        meaning: "A character has no meaning outside a literal or comment.",
        help: "Remove it, or write the operator that was meant.",
    },
    Rule {
        code: "reserved-word",
        title: "Reserved word",
        meaning: "`const` and `goto` are reserved, and have no use.",
        help: "Write `final` for a constant, or choose another name.",
    },
    // Java's checks beside the grammar.
    Rule {
        code: "missing-return-type",
        title: "Missing return type",
        meaning: "A method has no return type, and is not named as a constructor would be.",
        help: "Add the type or `void`, or give a constructor the name of its class.",
    },
    Rule {
        code: "missing-method-body",
        title: "Method parted from its body",
        meaning: "A `;` ends a method that is neither abstract nor native, just before its body.",
        help: "Delete the `;`.",
    },
    Rule {
        code: "redeclared-variable",
        title: "Variable declared twice",
        meaning: "A `,` at the end of a line makes the assignment below it a second declaration.",
        help: "End the line with `;`.",
    },
    Rule {
        code: "method-outside-class",
        title: "Method outside any class",
        meaning: "A method follows the end of a class, in a file with no `main` outside its classes.",
        help: "Move the `}` that ends the class below the method.",
    },
    Rule {
        code: "repeated-modifier",
        title: "Repeated modifier",
        meaning: "A declaration has the same modifier twice.",
        help: "Remove one.",
    },
    Rule {
        code: "number-out-of-range",
        title: "Number out of range",
        meaning: "A number is too large or too small for its type.",
        help: "Use a wider type, such as `long` with the suffix `L`, or change the number.",
    },
    Rule {
        code: "misplaced-var",
        title: "Misplaced var",
        meaning: "`var` stands where a type cannot be inferred, or as the name of a type.",
        help: "Write the type out, or choose another name.",
    },
    Rule {
        code: "misplaced-underscore",
        title: "Misplaced underscore",
        meaning: "`_` stands where a name is needed.",
        help: "Use a name. `_` only declares a local variable, pattern or lambda parameter that is unused.",
    },
    Rule {
        code: "varargs-not-last",
        title: "Variable arguments not last",
        meaning: "A parameter with `...` is followed by another.",
        help: "Move it to the end, or make it an array.",
    },
    Rule {
        code: "record-instance-field",
        title: "Instance field in a record",
        meaning: "The body of a record declares a field that is not static.",
        help: "Make it a component of the record, or make it static.",
    },
    Rule {
        code: "misplaced-sealed",
        title: "Misplaced sealed",
        meaning: "`sealed` or `non-sealed` stands before something that is no class or interface.",
        help: "Remove the modifier.",
    },
    Rule {
        code: "permits-without-sealed",
        title: "Permits without sealed",
        meaning: "A class or interface has a `permits` clause, but is not sealed.",
        help: "Add `sealed`, or remove the clause.",
    },
    Rule {
        code: "unqualified-yield",
        title: "Unqualified call of yield",
        meaning: "A method named `yield` is called without a qualifier.",
        help: "Qualify the call, as in `Thread.yield()`.",
    },
];
