//! The grammars and hints of Onward's built-in languages, as text.
//!
//! This folder is a crate so that the files travel with `cargo package` and `cargo install`.

/// JSON (RFC 8259), for lalrpop.
pub const JSON: &str = include_str!("../json/json.lalrpop");
/// The hints for [`JSON`].
pub const JSON_HINTS: &str = include_str!("../json/json.hints");

/// Pascal (ISO 7185), for lalrpop.
pub const PASCAL: &str = include_str!("../pascal/pascal.lalrpop");
/// The hints for [`PASCAL`].
pub const PASCAL_HINTS: &str = include_str!("../pascal/pascal.hints");

/// Java SE 25, for lalrpop.
pub const JAVA: &str = include_str!("../java/java.lalrpop");
/// The hints for [`JAVA`].
pub const JAVA_HINTS: &str = include_str!("../java/java.hints");
/// More hints for [`JAVA`]: how often each kind of token follows others.
pub const JAVA_STATISTICS: &str = include_str!("../java/statistics.hints");

/// The grammar on which the set of stacks grows with the input, for lalrpop.
pub const ABC: &str = include_str!("../papers/abc.lalrpop");
/// The running example of the viable-suffix paper, for lalrpop.
pub const VIABLE_SUFFIX: &str = include_str!("../papers/viable-suffix.lalrpop");
