//! Small rules about people's text.

/// The form in which names are compared: "St. Elizabeth" and "st elizabeth" are one hospital.
pub fn comparable(text: &str) -> String {
    letters_of(text).collect()
}

pub(crate) fn letters_of(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// Nothing at all where there is no text.
pub(crate) fn led_by(lead: &str, text: &Option<impl AsRef<str>>) -> String {
    text.as_ref().map(|text| format!("{lead}{}", text.as_ref())).unwrap_or_default()
}

/// Quotes a value in a message without letting it flood or steer a terminal.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|letter| if letter.is_control() { '?' } else { letter }).collect();
    let cut = if text.chars().nth(40).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
