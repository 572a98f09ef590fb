//! Finished tables as bytes, so that a build script can do the work and a program only borrow it.
//!
//! The bytes are in the layout that the driver uses, so they serve only the version of this crate
//! that wrote them. The table images that users store are another format: see `docs/images.md`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::actions::ActionTable;
use super::alphabet::Alphabet;
use super::error::{TableError, ensure};
use super::grammar::{Grammar, Terminal};
use super::model::Tables;
use super::packed::{Lists, Packed};
use super::steps::Steps;
use crate::{Item, NonterminalId, ProductionId, Symbol, TerminalId};

const HEADER: &[u8] = concat!("onward tables ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

impl Tables {
    /// The tables as bytes for [`Tables::from_embedded`]. Meant for build scripts: only this version of
    /// the crate reads them.
    pub fn to_embedded(&self) -> Vec<u8> {
        let Grammar { terminals, nonterminals, lhs, rhs, alternatives } = &self.grammar;
        let Steps { tops, cells, goto_bases, gotos } = &self.steps;
        let mut bytes = HEADER.to_vec();
        let fields: [&dyn Store; 14] = [
            terminals,
            nonterminals,
            lhs,
            rhs,
            alternatives,
            &self.actions.cells,
            &self.symbols,
            &self.kernels,
            tops,
            cells,
            goto_bases,
            gotos,
            &self.alphabet.actions,
            &self.alphabet.twins,
        ];
        fields.iter().for_each(|field| field.store(&mut bytes));
        bytes
    }

    /// Tables from the bytes of [`Tables::to_embedded`]. The large arrays are borrowed, and not even
    /// read, which would take longer than checking a file. So the bytes are trusted as the program's
    /// code is: the tables were checked when they were built, and if the bytes were changed since,
    /// using them may panic.
    ///
    /// # Errors
    ///
    /// If the bytes are cut short, or were written by another version of this crate.
    pub fn from_embedded(bytes: &'static [u8]) -> Result<Self, TableError> {
        Self::load_checked(Input { unread: bytes, lasting: Some(bytes) })
    }

    /// As [`Tables::from_embedded`], for bytes that will be freed. It copies the arrays.
    #[doc(hidden)]
    pub fn copied_from_embedded(bytes: &[u8]) -> Result<Self, TableError> {
        Self::load_checked(Input { unread: bytes, lasting: None })
    }

    /// Another name for [`Tables::to_embedded`].
    pub fn to_image(&self) -> Vec<u8> {
        self.to_embedded()
    }

    /// Another name for [`Tables::from_embedded`].
    ///
    /// # Errors
    ///
    /// As that has.
    pub fn from_image(bytes: &'static [u8]) -> Result<Self, TableError> {
        Self::from_embedded(bytes)
    }

    fn load_checked(mut input: Input<'_>) -> Result<Self, TableError> {
        let header = take(&mut input, HEADER.len());
        ensure!(header == Some(HEADER), "these are not tables from this version of onward");
        Self::load(&mut input).ok_or_else(|| TableError("the tables are cut short".into()))
    }

    fn load(input: &mut Input<'_>) -> Option<Self> {
        let grammar = Grammar {
            terminals: Load::load(input)?,
            nonterminals: Load::load(input)?,
            lhs: Load::load(input)?,
            rhs: Load::load(input)?,
            alternatives: Load::load(input)?,
        };
        let actions = ActionTable { columns: grammar.terminals.len(), cells: Load::load(input)? };
        let (symbols, kernels) = (Load::load(input)?, Load::load(input)?);
        let steps = Steps {
            tops: Load::load(input)?,
            cells: Load::load(input)?,
            goto_bases: Load::load(input)?,
            gotos: Load::load(input)?,
        };
        let alphabet = Alphabet { actions: Load::load(input)?, twins: Load::load(input)? };
        Some(Self::assemble(grammar, actions, symbols, kernels, steps, alphabet))
    }
}

struct Input<'a> {
    unread: &'a [u8],
    /// All the bytes, if they last as long as the program and so can be borrowed.
    lasting: Option<&'static [u8]>,
}

trait Store {
    fn store(&self, out: &mut Vec<u8>);
}

trait Load: Sized {
    fn load(input: &mut Input<'_>) -> Option<Self>;
}

fn store_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    (bytes.len() as u32).store(out);
    out.extend(bytes);
}

fn load_bytes<'a>(input: &mut Input<'a>) -> Option<&'a [u8]> {
    let len = u32::load(input)? as usize;
    take(input, len)
}

fn take<'a>(input: &mut Input<'a>, len: usize) -> Option<&'a [u8]> {
    let (taken, rest) = input.unread.split_at_checked(len)?;
    input.unread = rest;
    Some(taken)
}

fn load_array<T: bytemuck::Pod>(input: &mut Input<'_>) -> Option<Cow<'static, [T]>> {
    let bytes = load_bytes(input)?;
    let Some(all) = input.lasting else {
        return Some(bytemuck::try_cast_slice(bytes).ok()?.to_vec().into());
    };
    let end = all.len() - input.unread.len();
    bytemuck::try_cast_slice(&all[end - bytes.len()..end]).ok().map(Cow::Borrowed)
}

fn store_all<T: Store>(values: &[T], out: &mut Vec<u8>) {
    (values.len() as u32).store(out);
    values.iter().for_each(|value| value.store(out));
}

/// Implements both directions for one type.
macro_rules! codec {
    ([$($generics:tt)*] $type:ty, |$value:ident, $out:ident| $store:expr, |$input:ident| $load:expr) => {
        impl<$($generics)*> Store for $type {
            fn store(&self, $out: &mut Vec<u8>) {
                let $value = self;
                $store;
            }
        }
        impl<$($generics)*> Load for $type {
            fn load($input: &mut Input<'_>) -> Option<Self> {
                $load
            }
        }
    };
}

codec!([] u32, |n, out| out.extend(n.to_le_bytes()),
    |input| Some(u32::from_le_bytes(take(input, 4)?.try_into().ok()?)));
codec!([] NonterminalId, |id, out| u32::from(id.0).store(out),
    |input| Some(Self(u32::load(input)? as u16)));
codec!([] ProductionId, |id, out| u32::from(id.0).store(out),
    |input| Some(Self(u32::load(input)? as u16)));
codec!([] Item, |item, out| (u32::from(item.production.0) << 16 | u32::from(item.dot)).store(out),
    |input| u32::load(input).map(|n| Item { production: ProductionId((n >> 16) as u16), dot: n as u16 }));
codec!([] Symbol,
|symbol, out| match symbol {
    Symbol::Terminal(id) => u32::from(id.0).store(out),
    Symbol::Nonterminal(id) => (1 << 16 | u32::from(id.0)).store(out),
},
|input| u32::load(input).map(|n| match n >> 16 {
    0 => Symbol::Terminal(TerminalId(n as u16)),
    _ => Symbol::Nonterminal(NonterminalId(n as u16)),
}));
codec!([] String, |text, out| store_bytes(text.as_bytes(), out),
    |input| Some(core::str::from_utf8(load_bytes(input)?).ok()?.into()));
codec!([] Terminal, |terminal, out| (terminal.name.store(out), terminal.spelling.store(out)),
    |input| Some(Terminal { name: Load::load(input)?, spelling: Load::load(input)? }));
codec!([] Packed<2>, |array, out| store_bytes(array.as_flattened(), out), |input| load_array(input));
codec!([] Packed<4>, |array, out| store_bytes(array.as_flattened(), out), |input| load_array(input));
codec!([] Packed<8>, |array, out| store_bytes(array.as_flattened(), out), |input| load_array(input));
codec!([T: Store + Load] Vec<T>, |values, out| store_all(values, out),
    |input| (0..u32::load(input)?).map(|_| T::load(input)).collect());
codec!([T: Store + Load] Option<T>, |value, out| store_all(value.as_slice(), out),
    |input| if u32::load(input)? == 0 { Some(None) } else { T::load(input).map(Some) });
codec!([T: Store + Load] Lists<T>, |lists, out| (lists.ends.store(out), lists.values.store(out)),
    |input| Some(Lists { ends: Load::load(input)?, values: Load::load(input)? }));
