//! What belongs to one generated parser, each part built when first needed and then kept.

use std::sync::OnceLock;

use onward::Tables;

use crate::definition::Definition;
use crate::vocabularies::Vocabularies;

/// One parser's [`Definition`], and all that is made of it.
pub struct Machine {
    pub(crate) definition: Definition<'static>,
    tables: OnceLock<Tables>,
    pub(crate) vocabularies: Vocabularies,
}

impl Machine {
    /// Builds nothing yet.
    pub const fn new(definition: Definition<'static>) -> Self {
        Self { definition, tables: OnceLock::new(), vocabularies: Vocabularies::new() }
    }

    /// The tables, without the `!` rules.
    pub fn tables(&self) -> &Tables {
        let build = || self.definition.builder().ok()?.build_quickly().ok();
        self.tables.get_or_init(|| build().expect("the build script has checked these tables"))
    }
}
