//! What belongs to one generated parser, each part built when first needed and then kept.

use std::sync::{Mutex, OnceLock};

use onward::{Tables, TerminalId};

use crate::definition::Definition;
use crate::message::Scanner;
use crate::vocabularies::Vocabularies;

/// One parser's [`Definition`], and all that is made of it.
pub struct Machine {
    pub(crate) definition: Definition<'static>,
    tables: OnceLock<Tables>,
    pub(crate) vocabularies: Vocabularies,
    /// The last lexer of `Options::lexer`, with the spellings that it has shown.
    #[cfg_attr(not(feature = "render"), expect(dead_code))]
    pub(crate) probed: Mutex<Option<(Scanner, Spellings)>>,
}

type Spellings = Vec<(TerminalId, String)>;

impl Machine {
    /// Builds nothing yet.
    pub const fn new(definition: Definition<'static>) -> Self {
        Self {
            definition,
            tables: OnceLock::new(),
            vocabularies: Vocabularies::new(),
            probed: Mutex::new(None),
        }
    }

    /// The tables, without the `!` rules.
    pub fn tables(&self) -> &Tables {
        let build = || self.definition.builder().ok()?.build_quickly().ok();
        self.tables.get_or_init(|| build().expect("the build script has checked these tables"))
    }
}
