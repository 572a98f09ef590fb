//! What is said about one mistake.

use std::ops::Range;

/// One mistake: where it shows, what was found and expected, and any advice.
///
/// ```
/// use onward_report::{Diagnostic, Edit, Fix, Note};
///
/// // For the text `[1 2]`.
/// let diagnostic = Diagnostic::new("syntax", "unexpected `2`", 3..4)
///     .with_tokens("2", vec![",".into(), "]".into()])
///     .with_stretch(0..4)
///     .with_context(vec![Note::new("in this array", Some(0..1))])
///     .with_fixes(vec![Fix::new("insert `,`", vec![Edit::new(2..2, ",")])]);
/// assert_eq!((diagnostic.code(), diagnostic.span()), ("syntax", 3..4));
/// assert_eq!(diagnostic.expected(), [",", "]"]);
/// assert_eq!(diagnostic.fixes()[0].message(), "insert `,`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    code: &'static str,
    message: String,
    span: Range<usize>,
    found: String,
    expected: Vec<String>,
    stretch: Option<Range<usize>>,
    context: Vec<Note>,
    fixes: Vec<Fix>,
}

impl Diagnostic {
    /// A diagnostic with no advice. `code` names its kind, for programs.
    pub fn new(code: &'static str, message: impl Into<String>, span: Range<usize>) -> Self {
        Self {
            code,
            message: message.into(),
            span,
            found: String::new(),
            expected: Vec::new(),
            stretch: None,
            context: Vec::new(),
            fixes: Vec::new(),
        }
    }

    /// Sets what was found, and every token that could have come instead.
    #[must_use]
    pub fn with_tokens(mut self, found: impl Into<String>, expected: Vec<String>) -> Self {
        (self.found, self.expected) = (found.into(), expected);
        self
    }

    /// Sets the stretch in which the mistake must lie.
    #[must_use]
    pub fn with_stretch(mut self, stretch: Range<usize>) -> Self {
        self.stretch = Some(stretch);
        self
    }

    /// Sets the constructs around the mistake, innermost first.
    #[must_use]
    pub fn with_context(mut self, context: Vec<Note>) -> Self {
        self.context = context;
        self
    }

    /// Sets the fixes, best first.
    #[must_use]
    pub fn with_fixes(mut self, fixes: Vec<Fix>) -> Self {
        self.fixes = fixes;
        self
    }

    /// The kind of mistake, such as `syntax`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// One line for people.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the mistake shows.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The offending text.
    pub fn found(&self) -> &str {
        &self.found
    }

    /// Every token that could have come instead.
    pub fn expected(&self) -> &[String] {
        &self.expected
    }

    /// The stretch in which the mistake must lie.
    pub fn stretch(&self) -> Option<Range<usize>> {
        self.stretch.clone()
    }

    /// The constructs around the mistake, innermost first.
    pub fn context(&self) -> &[Note] {
        &self.context
    }

    /// The fixes, best first.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }
}

/// A construct that a mistake lies in.
///
/// ```
/// let note = onward_report::Note::new("in this array", Some(0..1));
/// assert_eq!((note.message(), note.span()), ("in this array", Some(0..1)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    message: String,
    span: Option<Range<usize>>,
}

impl Note {
    /// A note such as "in the arguments of a call", with the opening token if that is known.
    pub fn new(message: impl Into<String>, span: Option<Range<usize>>) -> Self {
        Self { message: message.into(), span }
    }

    /// The words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The opening token.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

/// A change that gets the parser past a mistake.
///
/// ```
/// use onward_report::{Edit, Fix, Source};
///
/// let fix = Fix::new("add parentheses", vec![Edit::new(3..3, "("), Edit::new(4..4, ")")]);
/// assert_eq!(Source::new("if a {}").edited(fix.edits()).unwrap().text(), "if (a) {}");
/// assert!(fix.is_automatic());
/// assert!(!fix.manual().is_automatic());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    message: String,
    edits: Vec<Edit>,
    automatic: bool,
}

impl Fix {
    /// A fix that a program may apply. The edits are in order and do not overlap.
    pub fn new(message: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self { message: message.into(), edits, automatic: true }
    }

    /// Leaves the fix to a person, as when it holds a placeholder.
    #[must_use]
    pub fn manual(mut self) -> Self {
        self.automatic = false;
        self
    }

    /// What to do, in words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The edits, in order.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// Whether a program may apply it: it invents no name or literal.
    pub fn is_automatic(&self) -> bool {
        self.automatic
    }
}

/// Text to put in place of a span.
///
/// ```
/// use onward_report::{Edit, Source};
///
/// let (replace, insert, delete) = (Edit::new(0..1, "b"), Edit::new(1..1, "("), Edit::new(2..3, ""));
/// assert_eq!(Source::new("a));").edited(&[replace, insert, delete]).unwrap().text(), "b();");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Range<usize>,
    text: String,
}

impl Edit {
    /// An empty span inserts, and an empty text deletes.
    pub fn new(span: Range<usize>, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// What is replaced.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What takes its place.
    pub fn text(&self) -> &str {
        &self.text
    }
}
