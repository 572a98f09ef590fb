//! Tests that each program on `onward-command` must pass. The interpreter example runs them too.

pub(crate) mod client;
mod editing;
mod fixing;
pub(crate) mod process;

/// A program, and a little of its language.
pub(crate) struct Subject {
    pub(crate) program: &'static str,
    /// A name for a file in the language.
    pub(crate) file: &'static str,
    pub(crate) head: &'static str,
    /// A line that ends in `;`, and has a string with the word `TEXT`.
    pub(crate) statement: &'static str,
    pub(crate) tail: &'static str,
}

impl Subject {
    /// A valid text whose strings hold `words`, and the same without the `;` of its first statement.
    fn texts(&self, words: &str) -> (String, String) {
        let right =
            [self.head, &self.statement.replace("TEXT", words).repeat(12), self.tail].concat();
        (right.clone(), right.replacen(';', "", 1))
    }
}
