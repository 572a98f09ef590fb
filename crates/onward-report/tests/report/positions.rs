use onward_report::Source;

fn at(source: &Source, offset: usize) -> (usize, usize) {
    let position = source.position(offset);
    (position.line, position.column)
}

#[test]
fn lf_crlf_and_cr_each_end_a_line() {
    let source = Source::new("a\nb\r\nc\rd");
    assert_eq!([0, 2, 5, 7].map(|offset| at(&source, offset)), [(1, 1), (2, 1), (3, 1), (4, 1)]);
    assert_eq!([1, 2, 3, 4].map(|line| source.line_span(line)), [0..1, 2..3, 5..6, 7..8]);
}

#[test]
fn columns_count_characters_on_a_line_of_any_length() {
    let line = "a\té€😀".repeat(500);
    let source = Source::new(format!("é\n{line}"));
    for (index, (offset, _)) in line.char_indices().enumerate() {
        assert_eq!(at(&source, 3 + offset), (2, index + 1));
    }
}

#[test]
fn what_lies_past_the_end_is_at_the_end() {
    assert_eq!(at(&Source::new(""), 0), (1, 1));
    assert_eq!(at(&Source::new("ab"), usize::MAX), (1, 3));
    assert_eq!(Source::new("ab").line_span(9), 2..2);
}

#[test]
fn the_first_line_end_is_the_files() {
    for (text, end) in [("", "\n"), ("a\rb\n", "\r"), ("\r\n\n", "\r\n"), ("a\n\r\n", "\n")] {
        assert_eq!(Source::new(text).line_end(), end);
    }
}
