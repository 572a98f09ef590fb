//! Uses a trait of a user's type if it has it, and does without if not.
//!
//! lalrpop asks nothing of error types and little of locations, so neither may this crate. Method
//! lookup takes the implementation with the most references that applies: the added code calls
//! these on `&&&Probe(value)`, where the type is known.

use std::fmt::Display;

/// A value whose traits are to be probed.
pub struct Probe<'a, X>(pub &'a X);

pub trait OnwardDisplay {
    fn onward_message(&self) -> Option<String>;
}

impl<E: Display> OnwardDisplay for &&Probe<'_, E> {
    fn onward_message(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

pub trait OnwardOffset {
    fn onward_offset(&self) -> Option<usize>;
}

impl<L: Clone + TryInto<usize>> OnwardOffset for &Probe<'_, L> {
    fn onward_offset(&self) -> Option<usize> {
        self.0.clone().try_into().ok()
    }
}

pub trait OnwardLocation<L> {
    fn onward_location(&self, offset: usize) -> Option<L>;
}

impl<L: TryFrom<usize>> OnwardLocation<L> for &Probe<'_, Option<L>> {
    fn onward_location(&self, offset: usize) -> Option<L> {
        offset.try_into().ok()
    }
}

impl<L> OnwardLocation<L> for Probe<'_, Option<L>> {
    fn onward_location(&self, _: usize) -> Option<L> {
        None
    }
}

pub trait OnwardOpaque {
    fn onward_message(&self) -> Option<String> {
        None
    }

    fn onward_offset(&self) -> Option<usize> {
        None
    }
}

impl<X> OnwardOpaque for Probe<'_, X> {}

/// A part of a token's pattern, as a value of the type that its place has.
pub trait Fit<Place> {
    fn fit(self) -> Option<Place>;
}

impl<X> Fit<X> for X {
    fn fit(self) -> Option<X> {
        Some(self)
    }
}

/// A pattern also matches through a reference, and there is nothing to make one from.
impl<'a, X> Fit<&'a X> for X {
    fn fit(self) -> Option<&'a X> {
        None
    }
}
