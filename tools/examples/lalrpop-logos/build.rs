//! Generates the parser.

fn main() {
    // Was: lalrpop::process_root().unwrap();
    onward_lalrpop::process_root().unwrap();
}
