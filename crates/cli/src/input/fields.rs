//! One line of JSON as a typed value, forgiving what spreadsheets and scripts do to it, with errors in plain words.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub type Fields = Map<String, Value>;

/// Names are read in any case, and a null is as good as absent.
pub fn parse(line: &str) -> Result<Fields, String> {
    let written: Fields = serde_json::from_str(line).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default();
        format!("The line is not one JSON object: {cause}, at column {}.", error.column())
    })?;
    let given = written.into_iter().filter(|(_, value)| !value.is_null());
    Ok(given.map(|(name, value)| (name.trim().to_lowercase(), value)).collect())
}

/// Reads `fields` as a `T`, or as the `variant` of one. `"52"` and `52.0` serve for 52, and `"TRUE"` for true.
/// A number never serves for text: a tag would already have lost its leading zeros.
pub fn read<T: DeserializeOwned>(mut fields: Fields, variant: Option<&str>) -> Result<T, String> {
    loop {
        let object = Value::Object(fields.clone());
        let whole =
            variant.into_iter().fold(object, |inner, name| Value::Object(Fields::from_iter([(name.into(), inner)])));
        let mut unknown = None;
        let mut note = |path: serde_ignored::Path| unknown = path.to_string().rsplit('.').next().map(str::to_owned);
        let error = match serde_path_to_error::deserialize(serde_ignored::Deserializer::new(whole, &mut note)) {
            Ok(value) => {
                return unknown.map_or(Ok(value), |field| Err(format!("The line has an unknown field `{field}`.")));
            }
            Err(error) => error,
        };
        let cause = in_plain_words(&error.inner().to_string());
        let Some(field) = error.path().iter().nth(usize::from(variant.is_some())).map(ToString::to_string) else {
            return Err(format!("The line cannot be read: {cause}."));
        };
        match fields
            .get(&field)
            .and_then(|value| plainer(value, cause.ends_with("expected a number")))
            .filter(|_| cause.starts_with("invalid type"))
        {
            Some(value) => fields.insert(field, value),
            None => return Err(format!("In `{field}`: {cause}.")),
        };
    }
}

/// Each step goes from text to a number or from a decimal to a whole number, so the loop above ends.
/// A comma is a decimal point only where a fraction is wanted: elsewhere "1,000" must not become 1.
fn plainer(value: &Value, wants_fraction: bool) -> Option<Value> {
    match value {
        Value::String(text) => {
            serde_json::from_str(&text.to_lowercase().replace(',', if wants_fraction { "." } else { "," }))
                .ok()
                .filter(|value: &Value| value.is_number() || value.is_boolean())
        }
        Value::Number(number) if number.is_f64() => {
            number.to_string().strip_suffix(".0")?.parse::<i64>().ok().map(Value::from)
        }
        _ => None,
    }
}

/// Serde speaks of Rust's types.
fn in_plain_words(cause: &str) -> String {
    let words = [
        ("unknown variant", "unknown word"),
        ("expected u32", "expected a whole number, zero or more"),
        ("expected i32", "expected a whole number"),
        ("expected f64", "expected a number"),
        ("expected a string", "expected text, in quotes"),
        ("expected a sequence", "expected a list, in square brackets"),
        ("expected a boolean", "expected true or false"),
    ];
    words.iter().fold(cause.to_owned(), |cause, (theirs, ours)| cause.replace(theirs, ours))
}
