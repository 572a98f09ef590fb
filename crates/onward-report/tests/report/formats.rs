use onward_report::{Diagnostic, Edit, Fix, Format, Note, Source, Writer};
use serde_json::{Value, json};

const FORMATS: [Format; 6] = [
    Format::Full,
    Format::Concise,
    Format::Json,
    Format::Github,
    Format::Sarif,
    Format::Checkstyle,
];

const TEXT: &str = "[\n  1\n  2\n]\n";

/// The missing comma in [`TEXT`].
fn comma() -> Diagnostic {
    Diagnostic::new("syntax", "missing `,`", 8..9)
        .with_tokens("2", vec![",".into(), "]".into()])
        .with_stretch(0..9)
        .with_context(vec![Note::new("in this array", Some(0..1)), Note::new("in a value", None)])
        .with_fixes(vec![Fix::new("insert `,`", vec![Edit::new(5..5, ",")])])
}

fn document(format: Format, paths: &[&str], text: &str, all: &[Diagnostic]) -> String {
    let mut out = Vec::new();
    let mut writer = Writer::new(format, &mut out).unwrap();
    for path in paths {
        writer.write(&format.render(path, &Source::new(text), all, false)).unwrap();
    }
    writer.finish().unwrap();
    String::from_utf8(out).unwrap()
}

fn show(format: Format, diagnostic: Diagnostic) -> String {
    document(format, &["a.json"], TEXT, &[diagnostic])
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn full() {
    let expected = "\
error[syntax]: missing `,`
 --> a.json:3:3
  |
1 | [
  | - in this array; the mistake is here or later
2 |   1
3 |   2
  |   ^
  |
help: insert `,`
  |
2 |   1,
  |    +

";
    assert_eq!(show(Format::Full, comma()), expected);
}

#[test]
fn full_shows_a_window_of_a_long_line() {
    let text = format!("{0}@{0}", "é".repeat(5000));
    let all = [Diagnostic::new("syntax", "stray", 10_000..10_001)];
    let out = document(Format::Full, &["a"], &text, &all);
    assert!(out.contains("a:1:5001\n") && out.contains("é@é") && out.len() < 400, "{out}");
}

#[test]
fn concise() {
    let expected = "a.json:3:3: error[syntax]: missing `,` (help at 2:4: insert `,`)\n";
    assert_eq!(show(Format::Concise, comma()), expected);
}

#[test]
fn json_keeps_the_order_of_its_fields() {
    let expected = concat!(
        r#"{"path":"a.json","line":3,"column":3,"end_line":3,"end_column":4,"start":8,"end":9,"#,
        r#""code":"syntax","message":"missing `,`","found":"2","expected":[",","]"],"#,
        r#""stretch":{"line":1,"column":1,"start":0,"end":9},"#,
        r#""context":[{"line":1,"column":1,"start":0,"end":1,"message":"in this array"},"#,
        r#"{"message":"in a value"}],"#,
        r#""fixes":[{"message":"insert `,`","edits":[{"start":5,"end":5,"text":","}],"#,
        r#""automatic":true}]}"#,
        "\n"
    );
    assert_eq!(show(Format::Json, comma()), expected);
}

#[test]
fn json_counts_offsets_in_the_file() {
    let source = Source::decode(b"\xFF\xFEa\0b\0".to_vec(), None);
    let all = [Diagnostic::new("syntax", "", 1..2)];
    let value = parse(&Format::Json.render("a", &source, &all, false));
    assert_eq!(json!([value["column"], value["start"], value["end"]]), json!([2, 4, 6]));
}

#[test]
fn github() {
    let expected = "::error file=a.json,line=3,endLine=3,col=3,endColumn=4,title=onward (syntax)\
                    ::missing `,` (help at 2:4: insert `,`)\n";
    assert_eq!(show(Format::Github, comma()), expected);
    assert!(!show(Format::Github, Diagnostic::new("not-code", "", 0..9)).contains("col="));
}

#[test]
fn checkstyle() {
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<checkstyle version="4.3">
<file name="a.json">
<error line="3" column="3" severity="error" message="missing `,` (help at 2:4: insert `,`)" source="onward.syntax"/>
</file>
</checkstyle>
"#;
    assert_eq!(show(Format::Checkstyle, comma()), expected);
}

#[test]
fn sarif_is_one_document_for_any_number_of_files() {
    for paths in [&[][..], &["a"], &["a", "b"]] {
        let log = parse(&document(Format::Sarif, paths, TEXT, &[comma(), comma()]));
        assert_eq!(log["runs"][0]["results"].as_array().unwrap().len(), 2 * paths.len());
    }
    let log = parse(&show(Format::Sarif, comma()));
    let region = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["region"];
    assert_eq!(*region, json!({ "startLine": 3, "startColumn": 3, "endLine": 3, "endColumn": 4 }));
}

#[test]
fn only_the_formats_for_terminals_have_colour() {
    for format in FORMATS {
        let out = format.render("a", &Source::new(TEXT), &[comma()], true);
        assert_eq!(out.contains('\x1B'), matches!(format, Format::Full | Format::Concise));
    }
}

#[test]
fn text_stays_text() {
    let odd = "<a b=\"&\">%0A,\\\x1B[2J\u{9B}\u{202E}\0\r\n::error::[a](b){0}";
    let all = [Diagnostic::new("syntax", odd, 0..3)
        .with_context(vec![Note::new(odd, Some(3..4))])
        .with_fixes(vec![Fix::new(odd, vec![Edit::new(0..0, odd)])])];
    let out = |format| document(format, &[odd], odd, &all);
    for format in FORMATS {
        let out = out(format);
        assert!(!out.contains(['\x1B', '\u{9B}', '\u{202E}', '\0', '\r']), "{out}");
        assert!(!out.contains("\n::"), "{out}");
    }
    assert_eq!(parse(&out(Format::Json))["message"], odd);
    assert!(out(Format::Github).contains("%250A%2C"));
    assert!(out(Format::Checkstyle).contains("&lt;a b=&quot;&amp;&quot;&gt;"));
    let log = parse(&out(Format::Sarif));
    let message = log["runs"][0]["results"][0]["message"]["text"].as_str().unwrap();
    assert!(message.ends_with(r"\[a\](b){{0}}"), "{message}");
}
