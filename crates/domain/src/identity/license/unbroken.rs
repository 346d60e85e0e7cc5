//! Finding the elements of a barcode whose separators were dropped. Names and streets hold what look like codes, as
//! HADDAD and DAISY do, so every way to cut it is weighed: each code comes once, and most values have a known form.

/// A card has about 30 elements.
const MOST_CUTS: usize = 120;
/// How many of the best ways to reach each cut are followed further.
const WAYS_KEPT: usize = 24;
const LONGEST_VALUE: usize = 130;
const EYES: [&str; 11] = ["BLK", "BLU", "BRO", "BRN", "GRY", "GRN", "HAZ", "MAR", "PNK", "DIC", "UNK"];
pub(super) const SUFFIXES: [&str; 13] =
    ["", "NONE", "JR", "SR", "I", "II", "III", "IV", "V", "1ST", "2ND", "3RD", "4TH"];
/// JOHN DAD ADAM and JOHNDA DAD AM are the same letters. Any other first name is taken to end in DA, as LINDA does.
const BEGIN_WITH_AD: [&str; 10] =
    ["ADA", "ADAM", "ADAN", "ADDISON", "ADELA", "ADELE", "ADELINE", "ADOLFO", "ADRIAN", "ADRIANA"];

/// Those that put a name in order.
const NAMES: [&str; 6] = ["DAA", "DAB", "DCS", "DCT", "DAC", "DAD"];

#[derive(Clone)]
struct Way {
    weight: i32,
    cuts: Vec<usize>,
}

pub(super) fn elements(text: &str) -> Vec<(&str, &str)> {
    let is_code = |code: &[u8]| matches!(code, [b'D', b'A'..=b'D', b'A'..=b'Z']);
    let cuts = text.as_bytes().windows(3).enumerate().filter(|(_, code)| is_code(code)).map(|(place, _)| place);
    // Where the separators became spaces, an element begins only after one.
    let is_spaced = text.split(' ').any(|word| word.len() == 11 && word.starts_with("DBB"));
    let cuts = cuts.filter(|place| !is_spaced || *place == 0 || text[..*place].ends_with(' '));
    let cuts = Vec::from_iter(cuts.take(MOST_CUTS).chain([text.len()]));
    let code_at = |cut: usize| text.get(cut..cut + 3).unwrap_or_default();
    let mut ways: Vec<Vec<Way>> = Vec::new();
    for &end in &cuts {
        // Whatever comes before the first element is passed over, at a price.
        let mut here = vec![Way { weight: -i32::try_from(end).unwrap_or(i32::MAX), cuts: Vec::new() }];
        for (&start, before) in
            cuts.iter().zip(&ways).filter(|(start, _)| (3..LONGEST_VALUE).contains(&(end - **start)))
        {
            let (code, value) = (code_at(start), &text[start + 3..end]);
            for way in before {
                let earlier = Vec::from_iter(way.cuts.iter().map(|cut| code_at(*cut)));
                if let Some(weight) =
                    weight(code, value, &earlier, code_at(end), text).filter(|_| !earlier.contains(&code))
                {
                    here.push(Way { weight: way.weight + weight, cuts: [&way.cuts[..], &[start]].concat() });
                }
            }
        }
        // Of equals, the one that cut last.
        here.sort_by(|one, other| (other.weight, &other.cuts).cmp(&(one.weight, &one.cuts)));
        here.truncate(WAYS_KEPT);
        ways.push(here);
    }
    let best = ways.pop().and_then(|ways| ways.into_iter().next()).map(|way| way.cuts).unwrap_or_default();
    let ends = best.iter().skip(1).copied().chain([text.len()]);
    best.iter().zip(ends).map(|(&start, end)| (code_at(start), &text[start + 3..end])).collect()
}

/// How much it speaks for a cut. None where it cannot be one.
fn weight(code: &str, value: &str, earlier: &[&str], next: &str, text: &str) -> Option<i32> {
    // The separator may have become a space.
    let (is_spaced, value) = (value.ends_with(' '), value.trim());
    let last = earlier.last().copied().unwrap_or_default();
    let weight = if let Some(rank) = NAMES.iter().position(|name| *name == code) {
        // Given names come together or apart, and never both ways.
        let is_apart = |code: &&str| matches!(*code, "DAC" | "DAD");
        let is_both = (is_apart(&code) && earlier.contains(&"DCT")) || (code == "DCT" && earlier.iter().any(is_apart));
        // Nor does one follow the street or the city, as in DADE CITY.
        if is_both || (is_apart(&code) && matches!(last, "DAG" | "DAH" | "DAI")) {
            return None;
        }
        let is_out_of_order = earlier.iter().any(|code| NAMES[rank..].contains(code))
            || (code == "DAD" && !matches!(last, "DAC" | "DDF"));
        // The whole name needs no middle name after it, so that is more likely the end of SOLEDAD.
        name_weight(code, value, next)?
            - 4 * i32::from(is_out_of_order)
            - 15 * i32::from(last == "DAA" && code != "DAB")
    } else {
        match has_its_form(code, value, last, next) {
            // The three come together or not at all, so one alone is more likely the end of MADDEN.
            Some(true) if code == "DDE" && !text.contains("DDF") => -2,
            Some(true) => 10,
            // What is not known must not take a piece of a name.
            _ if NAMES.contains(&last) => -12,
            Some(false) => -5,
            None => 1,
        }
    };
    Some(weight + 6 * i32::from(is_spaced))
}

/// One that is written after its letter, as a Mac may save it.
pub(super) fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

fn name_weight(code: &str, value: &str, next: &str) -> Option<i32> {
    let is_of_a_name = |letter: char| letter.is_alphabetic() || is_accent(letter) || " '’-.,$@".contains(letter);
    // Version 1's whole name may end in 3RD.
    let name = value.rsplit_once(',').filter(|(_, last)| SUFFIXES.contains(last)).map_or(value, |(name, _)| name);
    name.chars().all(is_of_a_name).then(|| match value {
        "" if code == "DAD" => 3,
        "" => -5,
        // The end of LINDA, and a middle name that is empty.
        "AD" => 2,
        _ if code == "DAB" && next == "DAC" && !value.contains(',') => 12,
        // The first name is more likely to hold these letters, as CANDACE does.
        _ if code == "DCS" && value.get(1..).is_some_and(|rest| rest.contains("DAC")) => 12,
        // The whole name has commas, and the lone family name is rare.
        _ if code == "DAB" || (code == "DAA" && !value.contains([',', '$', '@', ' '])) => -1,
        // Only the whole name has parts, so this is more likely inside it, as in DACOSTA,SOLEDAD.
        _ if code == "DAC" && value.contains([',', '$', '@']) => -10,
        // Every card has one of these.
        _ if code == "DCS" || code == "DAA" => 16,
        _ if value.starts_with(code) => 7,
        _ if code == "DAD" && BEGIN_WITH_AD.contains(&value) => 11,
        _ => 10,
    })
}

/// None for an element whose form is not known.
fn has_its_form(code: &str, value: &str, last: &str, next: &str) -> Option<bool> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let is_number = |length: usize| value.len() == length && value.chars().all(is_digit);
    Some(match code {
        "DBB" | "DBA" | "DBD" | "DDB" | "DDC" | "DDH" | "DDI" | "DDJ" => is_number(8),
        "DBC" => ["1", "2", "9", "M", "F", "X"].contains(&value),
        "DDE" | "DDF" | "DDG" => ["T", "N", "U"].contains(&value),
        "DDA" => ["F", "N", "M"].contains(&value),
        "DDD" | "DDK" | "DDL" | "DCE" => is_number(1),
        "DCG" => ["USA", "CAN"].contains(&value),
        "DCU" => SUFFIXES.contains(&value),
        "DCA" | "DCB" | "DCD" => value.len() <= 12,
        "DAY" => EYES.contains(&value),
        "DAU" | "DAV" | "DAW" | "DAX" => value.starts_with(is_digit),
        "DAQ" | "DCF" | "DCK" | "DAK" | "DAG" => value.contains(is_digit),
        "DAH" => last == "DAG",
        "DAI" => matches!(last, "DAG" | "DAH") || (next == "DAJ" && !NAMES.contains(&last)),
        "DAJ" => value.len() == 2,
        _ => return None,
    })
}
