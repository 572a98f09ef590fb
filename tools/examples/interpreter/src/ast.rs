//! The tree.

// The generated parser is `pub`, so what it returns must be.
#![allow(unreachable_pub)]

use std::ops::Range;

pub enum Statement<'a> {
    Let(&'a str, Expression<'a>),
    Print(Expression<'a>),
    Say(&'a str),
}

pub enum Expression<'a> {
    Number(f64),
    Variable(&'a str, Range<usize>),
    Binary(Operator, Box<[Self; 2]>),
}

pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}
