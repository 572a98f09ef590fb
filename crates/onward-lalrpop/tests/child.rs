//! `generate_in_child` needs a `main` of its own, so this test has no harness.

use std::path::Path;

use onward_lalrpop::{child_main, generate_in_child};

fn main() {
    child_main();
    let path = Path::new("my/own.lalrpop");

    let grammars = generate_in_child(r#"grammar; pub S: () = "a" => ();"#, path).unwrap();
    assert_eq!(grammars[0].start(), "S");

    let faults = [
        (
            "grammar;\npub E: () = { \"n\" => (), E \"+\" E => () };",
            ["my/own.lalrpop:2:", "Ambiguous grammar detected"],
        ),
        ("grammar;\npub S = Missing;", ["my/own.lalrpop:2:9", "no definition found for `Missing`"]),
        ("grammar;", ["my/own.lalrpop", "no public symbols"]),
    ];
    for (text, phrases) in faults {
        let message = generate_in_child(text, path).unwrap_err().to_string();
        assert!(phrases.iter().all(|p| message.contains(p)), "{message}");
        assert!(!message.contains("grammar.lalrpop"), "{message}");
    }
}
