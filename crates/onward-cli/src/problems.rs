//! Finds the places in the messages about settings, grammars, lexers and hints, for an editor to mark.
//!
//! Many of those messages are the own words of bison, lalrpop or grmtools, so places are known only as
//! text: `g.y:4.16-20: error: …`, `g.lalrpop:2:13: 2:21 error: …` or `g.l: line 3: …`.

use std::path::PathBuf;

use onward_command::parts::{Here, Problem};

use crate::watched::Remarks;

pub(crate) fn of(remarks: &Remarks, here: &Here) -> Vec<Problem> {
    let errors = remarks.error.iter().map(|it| (it, true));
    let all = errors.chain(remarks.warnings.iter().map(|it| (it, false)));
    all.flat_map(|(message, is_error)| in_message(message, is_error, &remarks.sources, here))
        .collect()
}

/// Each line that starts with one of the `sources` begins a problem. If some have a line number, the
/// others are only their headings.
fn in_message(message: &str, is_error: bool, sources: &[PathBuf], here: &Here) -> Vec<Problem> {
    let unplaced = |path: &PathBuf, message: &str| Problem {
        path: here.absolute(path),
        line: 0,
        column: None,
        message: message.into(),
        is_error,
    };
    let mut problems = Vec::new();
    for text in message.lines() {
        let named = sources.iter().find_map(|path| {
            let shown = path.strip_prefix(&here.0).unwrap_or(path);
            let rest = [path, shown].iter().find_map(|it| text.strip_prefix(it.to_str()?))?;
            Some((path, rest.strip_prefix(':')?))
        });
        match (named, problems.last_mut()) {
            (Some((path, rest)), _) => {
                let (line, column, message) = place(rest);
                problems.push(Problem { line, column, ..unplaced(path, message) });
            }
            (None, Some(Problem { message, .. })) => *message += &format!("\n{text}"),
            (None, None) => problems.extend(sources.first().map(|path| unplaced(path, text))),
        }
    }
    if problems.iter().any(|it| it.line > 0) {
        problems.retain(|it| it.line > 0);
    }
    problems.iter_mut().for_each(|it| it.line = it.line.max(1));
    problems
}

/// The line or 0, the column, and the words, in what follows a file's name and its colon.
fn place(text: &str) -> (usize, Option<usize>, &str) {
    let numbers = text.strip_prefix(" line ").unwrap_or(text);
    if !numbers.starts_with(|c: char| c.is_ascii_digit()) {
        return (0, None, text.trim_start());
    }
    let (first, words) = numbers.split_once(": ").unwrap_or((numbers, ""));
    let mut parts = first.split([':', '.', '-']).map(|it| it.parse().ok());
    // lalrpop also gives the end.
    let (end, rest) = words.split_once(' ').unwrap_or_default();
    let is_place = end.contains(':') && end.chars().all(|c| c.is_ascii_digit() || c == ':');
    let words = if is_place { rest } else { words };
    (
        parts.next().flatten().unwrap_or(0),
        parts.next().flatten(),
        words.trim_start_matches("error: "),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_generator_s_way_to_name_a_place_is_read() {
        let found = |message| {
            let all = in_message(message, true, &["g".into(), "l".into()], &Here("/".into()));
            let shown = |it: Problem| {
                format!("{} {} {:?} {}", it.path.display(), it.line, it.column, it.message)
            };
            Vec::from_iter(all.into_iter().map(shown))
        };
        assert_eq!(
            found("g: bison refuses the grammar:\ng:4.4-12: error: one\ng:5.16: error: two"),
            ["/g 4 Some(4) one", "/g 5 Some(16) two"]
        );
        assert_eq!(
            found("g: refused\n  ~~\ng:2:13: 2:21 error: one\n  more"),
            ["/g 2 Some(13) one\n  more"]
        );
        assert_eq!(found("l: line 3: a `(` is not closed"), ["/l 3 None a `(` is not closed"]);
        assert_eq!(found("l: 3 rules are too many"), ["/l 1 None 3 rules are too many"]);
        assert_eq!(found("no file is named"), ["/g 1 None no file is named"]);
    }
}
