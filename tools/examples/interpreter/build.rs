//! Generates the parser.

fn main() {
    onward_lalrpop::process_root().unwrap();
}
