//! Generates the parser that the `importers` target damages.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=data/sums.lalrpop");
    lalrpop::Configuration::new().set_in_dir("data").emit_whitespace(false).process()
}
