//! tree-sitter's Java parser.

use std::ops::Range;

use anyhow::{Context, Result};
use tree_sitter::{Parser, Tree};

/// A parser to use for any number of texts.
pub(crate) fn parser() -> Result<Parser> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_java::LANGUAGE.into())?;
    Ok(parser)
}

pub(crate) fn parse(parser: &mut Parser, text: &str) -> Result<Tree> {
    parser.parse(text, None).context("tree-sitter gave no tree")
}

/// The bytes of each `MISSING` node, and of each `ERROR` node that holds neither kind. An `ERROR`
/// around others only says how far the damage spread.
pub(crate) fn errors(tree: &Tree) -> Vec<Range<usize>> {
    let (mut errors, mut cursor) = (Vec::new(), tree.walk());
    let mut pending = Vec::from_iter(Some(tree.root_node()).filter(|root| root.has_error()));
    while let Some(node) = pending.pop() {
        let before = pending.len();
        pending.extend(node.children(&mut cursor).filter(|it| it.has_error() || it.is_error()));
        if pending.len() == before {
            errors.push(node.byte_range());
        }
    }
    errors.sort_by_key(|span| span.start);
    errors
}
