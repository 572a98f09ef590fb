//! `onward tables`

use std::fs;
use std::io::{self, Write};

use anyhow::{Context, ensure};
use onward_command::parts::{Console, Outcome, quietly};
use onward_languages::GrammarFile;

use crate::args::{TablesArgs, TablesFormat};

const C_EXTENSIONS: [&str; 9] = ["c", "cc", "cpp", "cxx", "h", "hh", "hpp", "hxx", "inc"];
const BYTES_IN_LINE: usize = 24;

pub(crate) fn run(console: Console<'_>, args: &TablesArgs) -> anyhow::Result<Outcome> {
    let file = GrammarFile::new(&args.grammar).start(args.start.clone());
    let (file, mut warnings) =
        (file.lexer(args.lexer.clone()).hints(args.hints.clone()), Vec::new());
    let mut image = file.image(&mut warnings)?;
    image.name = args.language.clone().unwrap_or(image.name);
    let image = image.to_bytes();
    warnings.iter().for_each(|it| console.warn(it));

    let output = args.output.as_ref().filter(|path| path.as_os_str() != "-");
    let is_c = output.is_none_or(|path| {
        path.extension().is_some_and(|own| C_EXTENSIONS.iter().any(|it| own == *it))
    });
    let bytes = match args.format.map_or(is_c, |format| format == TablesFormat::C) {
        true => c_source(&args.name, &image).into_bytes(),
        false => image,
    };
    let Some(path) = output else {
        return quietly(io::stdout().write_all(&bytes)).map(|()| Outcome::Clean);
    };
    let real = fs::canonicalize(path).ok();
    let is_source =
        real.is_some() && file.sources().iter().any(|it| fs::canonicalize(it).ok() == real);
    ensure!(
        !is_source,
        "{}: the tables are made of this file, so it is not overwritten",
        path.display()
    );
    fs::write(path, bytes).with_context(|| path.display().to_string())?;
    Ok(Outcome::Clean)
}

/// The declarations give the array the linkage of C, also in a file that is compiled as C++.
fn c_source(name: &str, image: &[u8]) -> String {
    let line = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte},")).collect::<String>();
    let lines: Vec<_> = image.chunks(BYTES_IN_LINE).map(line).collect();
    format!(
        "/* Written by `onward tables`, for onward_grammar_load. Do not edit. */\n\n\
         #include <stddef.h>\n\n\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\
         extern const unsigned char {name}[];\nextern const size_t {name}_size;\n\
         #ifdef __cplusplus\n}}\n#endif\n\n\
         const unsigned char {name}[] = {{\n{}\n}};\nconst size_t {name}_size = sizeof {name};\n",
        lines.join("\n")
    )
}
