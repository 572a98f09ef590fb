//! Seeded properties of the engine, against its oracles.

mod advice;
mod detection;
mod keeping;
mod roles;
mod shortcuts;
