//! Repairs worth a trial. Each file adds those of one kind to a list, and judges none.

mod brackets;
mod lines;
mod single;
mod spelling;

pub(super) use self::lines::prose_signs;
