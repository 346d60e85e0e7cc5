//! Categories, ages and other cells, as people write them on paper.

use chrono::{Datelike, NaiveDate};

use crate::{patient::details::Sex, tag_reader::cleaning::plain, triage::category::Category};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Written {
    Category(Category),
    /// Alive, though not expected to live. No plan here has the category.
    Expectant,
}

const BEFORE_AN_AGE: [&str; 13] =
    ["about", "adult", "age", "approx", "approximately", "around", "c", "early", "est", "f", "late", "m", "mid"];

fn words_of(text: &str) -> Vec<String> {
    let text = String::from_iter(text.chars().map(plain)).to_lowercase();
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn has_any(text: &str, wanted: &[&str]) -> bool {
    words_of(text).iter().any(|word| wanted.contains(&word.as_str()))
}

/// What a cell under Departed or Arrived says. Only a time or a yes takes someone off the scene.
pub(super) fn is_done(text: &str) -> Option<bool> {
    let is_yes = has_any(text, &["yes", "y", "x", "true", "done"]) || text.contains(['\u{2713}', '\u{2714}']);
    let is_done = (is_yes || text.contains(char::is_numeric)) && !has_any(text, &["no", "not", "eta", "due"]);
    let is_blank = words_of(text).is_empty() || has_any(text, &["unknown", "unk"]);
    Some(is_done).filter(|_| is_done || !is_blank)
}

pub(super) fn is_unit(text: &str) -> bool {
    !has_any(text, &["no", "not", "pending", "waiting", "needed", "released", "refused"])
}

/// Whether what stands in the place of a tag begins a total, a tally or a footnote.
pub(super) fn is_footer(text: &str) -> bool {
    let is_tally = text.len() > 2 && !text.contains(char::is_numeric) && category(text).is_some_and(|(_, sure)| sure);
    is_tally || has_any(text, &["total", "totals", "subtotal", "sum", "page", "prepared", "signature", "signed"])
}

/// With whether every word bears it out. In doubt it is the most urgent named, and never Deceased.
pub(super) fn category(text: &str) -> Option<(Written, bool)> {
    let mut words = words_of(text);
    words.retain(|word| !["priority", "pri", "p", "t", "tag", "category", "cat", "wounded"].contains(&word.as_str()));
    if words.iter().any(|word| ["expectant", "expect", "exp", "e", "gray", "grey", "blue"].contains(&word.as_str())) {
        return Some((Written::Expectant, true));
    }
    if has_any(text, &["no", "non", "not"]) && !has_any(text, &["red", "immediate"]) {
        return None;
    }
    let named = Vec::from_iter(words.iter().map(|word| match word.as_str() {
        "r" | "imm" | "immed" | "1" | "p1" | "t1" | "critical" => Some(Category::Immediate),
        "y" | "yel" | "yell" | "del" | "delay" | "2" | "p2" | "t2" | "ii" => Some(Category::Delayed),
        "g" | "grn" | "min" | "minimal" | "3" | "p3" | "t3" | "iii" | "walking" | "ambulatory" => Some(Category::Minor),
        "b" | "blk" | "dec" | "expired" | "doa" | "died" | "morgue" | "fatality" => Some(Category::Deceased),
        word => word.parse().ok(),
    }));
    let most_urgent = named.iter().flatten().copied().min()?;
    let is_sure = named.iter().all(|each| *each == Some(most_urgent)) && !text.contains('?');
    (is_sure || most_urgent != Category::Deceased).then_some((Written::Category(most_urgent), is_sure))
}

/// In whole years, from such as "34", "~40", "6 mo", "30-40" or a date of birth.
pub(super) fn age(text: &str, today: Option<NaiveDate>) -> Option<u32> {
    let text = String::from_iter(text.chars().map(plain)).to_lowercase().replace("00:00:00", "");
    let is_date = |word: &&str| word.matches(['/', '-', '.']).count() == 2 && !word.contains(char::is_alphabetic);
    if let Some(born) = text.split([' ', '(', ')', ',', ';']).find(is_date) {
        return today?.years_since(birth(born, today?)?);
    }
    let spelled = words_of(&text).join(" ");
    let styles = ["%B %d %Y", "%d %B %Y"].into_iter();
    if let Some(born) = styles.filter_map(|style| NaiveDate::parse_from_str(&spelled, style).ok()).next() {
        return today?.years_since(birth(&born.format("%m/%d/%Y").to_string(), today?)?);
    }
    if ["infant", "newborn", "baby", "neonate"].iter().any(|word| text.contains(word)) {
        return Some(0);
    }
    let (lead, rest) = text.split_at(text.find(|letter: char| letter.is_ascii_digit())?);
    let (first, rest) = number(rest)?;
    let range = rest
        .trim_start()
        .strip_prefix(['-', '\u{2013}'])
        .or(rest.trim_start().strip_prefix("to"))
        .and_then(|rest| number(rest.trim_start()));
    let (count, rest) = range.map_or((first, rest), |(second, rest)| ((first + second) / 2.0, rest));
    let in_a_year = match words_of(rest).first().map_or("", String::as_str) {
        "" | "y" | "yo" | "yr" | "yrs" | "year" | "years" | "s" | "ish" | "est" | "approx" | "f" | "yof" | "yom" => 1.0,
        // After a greater number the letter is the sex.
        "m" if count > 24.0 => 1.0,
        "m" if rest.contains("m/o") => 12.0,
        "mo" | "mos" | "mon" | "mth" | "mths" | "month" | "months" => 12.0,
        "w" | "wk" | "wks" | "week" | "weeks" => 52.0,
        "d" | "day" | "days" => 365.0,
        _ => return None,
    };
    let years = count / in_a_year - if lead.contains('<') { 0.01 } else { 0.0 };
    let is_filler = |word: &String| BEFORE_AN_AGE.contains(&word.as_str());
    let is_signed = lead.ends_with(['-', '.']) && !lead.contains(char::is_alphabetic);
    (words_of(lead).iter().all(is_filler) && !is_signed).then_some(years as u32)
}

/// The sex is the word at either end, if it is one.
pub(super) fn age_and_sex(both: &str) -> (&str, &str) {
    let last = &both[both.trim_end_matches(char::is_alphabetic).len()..];
    let first = &both[..both.len() - both.trim_start_matches(char::is_alphabetic).len()];
    let last = last.strip_prefix("yo").unwrap_or(last);
    let (age, sex) = match [last, first].map(|word| word.to_lowercase().parse::<Sex>().is_ok()) {
        [true, _] => (&both[..both.len() - last.len()], last),
        [_, true] => (&both[first.len()..], first),
        _ => (both, ""),
    };
    (age.trim_matches([' ', ',', '/']), sex)
}

/// The number that begins `text`, and what follows.
fn number(text: &str) -> Option<(f64, &str)> {
    let end =
        text.find(|letter: char| !letter.is_ascii_digit() && letter != '.' && letter != ',').unwrap_or(text.len());
    Some((text[..end].replace(',', ".").parse().ok()?, &text[end..]))
}

/// The month comes first, unless it cannot.
fn birth(text: &str, today: NaiveDate) -> Option<NaiveDate> {
    let parts: Vec<u32> = text.split(['/', '-', '.']).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (year, month, day) = match parts[..] {
        [year, month, day] if year > 1_000 => (year, month, day),
        [day, month, year] if day > 12 => (year, month, day),
        [month, day, year] => (year, month, day),
        _ => return None,
    };
    let year = i32::try_from(year).ok()?;
    let years = if year < 100 {
        vec![today.year() / 100 * 100 + year, today.year() / 100 * 100 + year - 100]
    } else {
        vec![year]
    };
    years.into_iter().filter_map(|year| NaiveDate::from_ymd_opt(year, month, day)).find(|born| *born <= today)
}
