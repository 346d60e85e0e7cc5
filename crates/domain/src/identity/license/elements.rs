//! From what a scanner sent to the card's elements, each a three-letter code and a value.

use super::unbroken::{self, is_accent};

/// How scanners spell a separator that they cannot type.
const SPELLED: [&str; 22] = [
    "<LF>", "<CR>", "<RS>", "[LF]", "[CR]", "[RS]", "{LF}", "{CR}", "{RS}", "\\N", "\\R", "\\X0A", "\\X0D", "\\X1E",
    "^J", "^M", "^^", "%0A", "%0D", "␊", "␍", "␞",
];
const LONGEST_SEPARATOR: usize = 8;
const NAMES: [&str; 3] = ["DCS", "DAA", "DAB"];

pub(super) struct Elements {
    each: Vec<(String, String)>,
    pub is_pieced: bool,
}

pub(super) fn is_of_a_name(letter: char) -> bool {
    letter.is_alphanumeric() || is_accent(letter) || " '’-./".contains(letter)
}

fn is_separator(letter: char) -> bool {
    letter.is_control() || "|~^;\u{2028}\u{fffd}".contains(letter)
}

impl Elements {
    /// None for what is no license at all.
    pub fn of(text: &str) -> Option<Self> {
        // Caps Lock turns what a scanner types into lower case.
        let text = SPELLED.iter().fold(text.to_uppercase(), |text, spelled| text.replace(spelled, "\n"));
        let text = text.replace(is_separator, "\n");
        let text = match other_separator(&text) {
            // It may be inside a name too, so where each ends must be worked out.
            Some(by) if by.chars().all(|letter| is_of_a_name(letter) || ",$@".contains(letter)) => {
                ["D", "Z", "\n"].iter().fold(format!("{}\n", text.trim_end()), |text, next| {
                    text.replace(&[by, next].concat(), &[" ", next].concat())
                })
            }
            Some(by) => text.replace(by, "\n"),
            None => text,
        };
        let body = after_header(&text).or_else(|| text.contains("DBB").then_some(text.as_str()))?;
        let lines = body.split('\n').map(str::trim).enumerate();
        let lines = lines.map(|(place, line)| if place < 4 { without_subfile_type(line) } else { line });
        let lines = Vec::from_iter(lines.filter_map(|line| line.split_at_checked(3)));
        let has = |wanted: &str| lines.iter().any(|(code, _)| *code == wanted);
        // A date of birth on a line of its own shows that the separators came through.
        let is_pieced =
            !lines.iter().any(|(code, date)| *code == "DBB" && date.len() <= 10) || !NAMES.into_iter().any(has);
        let run = Vec::from_iter(lines.iter().map(|(code, value)| [*code, *value].concat())).join(" ");
        let each = if is_pieced { unbroken::elements(&run) } else { lines };
        Some(Self {
            each: each.into_iter().map(|(code, value)| (code.into(), value.trim().into())).collect(),
            is_pieced,
        })
    }

    pub fn get(&self, wanted: &str) -> Option<&str> {
        self.each.iter().find(|(code, _)| code == wanted).map(|(_, value)| value.as_str())
    }
}

/// Whatever stands both before the date of birth and after it, if that is no separator that is known already.
fn other_separator(text: &str) -> Option<&str> {
    text.match_indices("DBB").find_map(|(place, _)| {
        let (date, after) = text[place + 3..].split_at_checked(8)?;
        let mut starts = (1..=LONGEST_SEPARATOR).filter_map(|length| after.get(..length));
        let by = starts.find(|by| text[..place].ends_with(by))?;
        let is_other = by.starts_with(|first: char| !first.is_alphanumeric() && first != ' ' && !is_separator(first));
        (is_other && date.bytes().all(|digit| digit.is_ascii_digit())).then_some(by)
    })
}

/// The header is "ANSI " or "AAMVA", digits for the issuer and the version, and then each subfile's type, offset and
/// length. Issued cards get those figures wrong, and a scanner that drops separators does too, so none is relied on.
fn after_header(text: &str) -> Option<&str> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut starts = ["ANSI", "AAMVA"].into_iter().filter_map(|mark| Some(text.split_once(mark)?.1.trim_start()));
    let mut rest = starts.find(|rest| rest.starts_with(is_digit))?.trim_start_matches(is_digit);
    let mut own = Vec::new();
    while let Some((kind, figures)) = rest.split_at_checked(2)
        && figures.get(..8).is_some_and(|figures| figures.chars().all(is_digit))
    {
        own.extend(kind.starts_with('Z').then(|| kind.repeat(2)));
        rest = figures.trim_start_matches(is_digit);
    }
    // A state's own subfile comes last, and begins with its type twice over.
    let end = own.iter().filter_map(|start| rest.rfind(start)).filter(|end| rest[..*end].contains("DBB")).min();
    Some(&rest[..end.unwrap_or(rest.len())])
}

/// The first element follows "DL", "ID" or, on an enhanced license, "EN".
fn without_subfile_type(line: &str) -> &str {
    let rest = ["DL", "ID", "EN"].into_iter().find_map(|kind| line.strip_prefix(kind));
    rest.filter(|rest| rest.starts_with('D')).unwrap_or(line)
}
