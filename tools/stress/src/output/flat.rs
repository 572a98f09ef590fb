//! CSV: one row for each value of the JSON, named by its path.

use anyhow::Result;
use serde_json::Value;

pub(super) fn csv(value: &Value) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["figure", "value"])?;
    write(&mut writer, "", value)?;
    Ok(String::from_utf8(writer.into_inner()?)?)
}

fn write(writer: &mut csv::Writer<Vec<u8>>, path: &str, value: &Value) -> csv::Result<()> {
    let mut child = |key: &dyn ToString, value| {
        write(writer, format!("{path}.{}", key.to_string()).trim_start_matches('.'), value)
    };
    match value {
        Value::Object(fields) => fields.iter().try_for_each(|(key, value)| child(key, value)),
        Value::Array(items) => items.iter().zip(0..).try_for_each(|(value, i)| child(&i, value)),
        // A spreadsheet would take a token such as `=` or `+x` for a formula.
        Value::String(text) if text.starts_with(['=', '+', '-', '@', '\t', '\r']) => {
            writer.write_record([path, &format!("'{text}")])
        }
        Value::String(text) => writer.write_record([path, text]),
        Value::Null => writer.write_record([path, ""]),
        Value::Bool(_) | Value::Number(_) => writer.write_record([path, &value.to_string()]),
    }
}
