//! The `onward` command.

fn main() -> std::process::ExitCode {
    onward_languages::child_main();
    onward_cli::main(std::env::args_os()).into()
}
