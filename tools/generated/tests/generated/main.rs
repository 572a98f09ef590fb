//! The drop-in, on parsers that lalrpop has generated.

mod actions;
mod agreement;
mod built_in_lexer;
mod extern_lexer;
mod language;
mod recovering;
mod rendering;
