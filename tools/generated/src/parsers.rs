//! The way in for generated code.

/// Declares generated modules, which are not held to this workspace's lints.
macro_rules! parsers {
    ($($(#[$doc:meta])* $visibility:vis $name:ident;)*) => {$(
        $(#[$doc])*
        #[allow(missing_docs, unreachable_pub, clippy::all)]
        $visibility mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
