//! Reading a message as it was pasted.

use std::str::FromStr;

use super::{Ics213, Listed, OPENING, check_sum, line_check, totals};
use crate::{
    incident::particulars::Particulars,
    log::id::{IncidentId, MessageId, SenderId},
    patient::{details::Details, tag::PatientId},
    radio::part::RadioPart,
    refusal::Refusal,
    time::Timestamp,
    words::{listed, quoted},
};

pub const MAX_RADIO_TEXT_BYTES: usize = 512 * 1024;
const MOST_PARTS: u32 = 1_000;

/// Every part in the text, each whole or else with what to ask for again.
pub fn read_parts(text: &str) -> Result<Vec<Result<Ics213, Refusal>>, Refusal> {
    if text.len() > MAX_RADIO_TEXT_BYTES {
        return Err(Refusal::new(format!("Paste at most {MAX_RADIO_TEXT_BYTES} bytes at a time.")));
    }
    // Mail programs mark quoted lines with ">", and leave invisible characters behind.
    let is_gap = |letter: char| letter.is_whitespace() || matches!(letter, '>' | '\u{200b}' | '\u{feff}' | '\u{1a}');
    let text = text.to_ascii_uppercase();
    let words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    let parts: Vec<&[&str]> = words.chunk_by(|_, next| *next != OPENING).filter(|part| part[0] == OPENING).collect();
    if parts.is_empty() {
        let cause = if words.iter().any(|word| word.starts_with("TARPLINE/")) {
            "That message is garbled at its start, or is from a newer Tarpline. Ask for it again, or update Tarpline."
        } else {
            "That is not a Tarpline radio message. Paste it whole, from TARPLINE/1 to the line with SUM."
        };
        return Err(Refusal::new(cause));
    }
    let named = |words: &[&str]| {
        let part = Values(words).get::<u32>("PART").ok().flatten();
        let name = part.map_or("A part".to_owned(), |part| format!("Part {part}"));
        read_part(words).map_err(|cause| Refusal::new(format!("{name} {cause}. Nothing was taken from it.")))
    };
    Ok(parts.into_iter().map(named).collect())
}

fn read_part(words: &[&str]) -> Result<Ics213, String> {
    let end = words.iter().position(|word| word.starts_with("WORDS=")).ok_or("is cut short. Ask for it again")?;
    let (words, checks) = words.split_at(end);
    let body = words.iter().rposition(|word| *word == "TOTALS").map_or(words, |foot| &words[..foot]);
    let mut lines = body.chunk_by(|_, next| !next.starts_with("PT="));
    let head = Values(lines.next().unwrap_or_default());
    let lines: Vec<&[&str]> = lines.collect();

    if checks.get(..2) != Some(&[&format!("WORDS={}", words.len()), &format!("SUM={:08X}", check_sum(words))]) {
        let is_garbled = |line: &&&[&str]| line.split_last().is_none_or(|(check, rest)| *check != line_check(rest));
        let garbled: Vec<String> = lines.iter().filter(is_garbled).take(5).map(|line| quoted(line[0])).collect();
        return Err(match garbled.is_empty() {
            true => "does not match its check totals: a line is missing or garbled. Ask for it again".to_owned(),
            false => format!("is garbled at {}. Ask for that again", listed(garbled)),
        });
    }
    let written = Timestamp(head.need::<i64>("CLOCK")?.saturating_mul(60_000));
    let patients: Vec<Listed> = lines.iter().map(|line| read_line(Values(line), written)).collect::<Result<_, _>>()?;
    if !totals(&patients).iter().all(|total| words[body.len()..].contains(&total.as_str())) {
        return Err("does not match its check totals. Ask for it again".to_owned());
    }
    let id = |name: &str| head.need::<String>(name);
    let number = RadioPart {
        message: MessageId::parse(&id("NUMBER")?).ok_or("has a faulty NUMBER")?,
        sender: SenderId::parse(&id("FROM")?).ok_or("has a faulty FROM")?,
        tick: head.need("SERIAL")?,
        part: head.need("PART")?,
        parts: head.need("OF")?,
    };
    if !(1..=number.parts).contains(&number.part) || number.parts > MOST_PARTS {
        return Err("is wrongly numbered".to_owned());
    }
    Ok(Ics213 {
        number,
        incident: IncidentId::parse(&id("INCIDENT")?).ok_or("has a faulty INCIDENT")?,
        merged: head.all("WITH").map(|id| IncidentId::parse(&id)).collect::<Option<_>>().ok_or("has a faulty WITH")?,
        plan: head.need("PLAN")?,
        drill: head.is("DRILL"),
        particulars: Particulars {
            name: head.get("CALLED")?,
            nature: head.get("NATURE")?,
            zone: head.get("ZONE")?,
            lat: head.get("LAT")?,
            lon: head.get("LON")?,
            ..Particulars::default()
        },
        patients,
    })
}

fn read_line(line: Values, written: Timestamp) -> Result<Listed, String> {
    let keys: Option<Vec<PatientId>> = line.all("TAG").map(|key| PatientId::checked(&key)).collect();
    let time = |ago: i64| Timestamp(written.0.saturating_sub(ago.saturating_mul(60_000)));
    Ok(Listed {
        keys: keys.filter(|keys| !keys.is_empty()).ok_or("has a patient with a faulty TAG")?,
        category: line.get("CAT")?,
        triaged_at: line.get("AGO")?.map(time),
        details: Details {
            age: line.get("AGE")?,
            sex: line.get("SEX")?,
            burn: line.is("BURN").then_some(true),
            ..Details::default()
        },
        ready: line.is("READY"),
        requested: line.is("REQUEST"),
        left_at: line.get("LEFT")?.map(time),
        arrived: line.is("ARRIVED"),
        released: line.get("RELEASED")?,
        unit: line.get("UNIT")?,
        mode: line.get("BY")?,
        hospital: line.get("TO")?,
        eta_minutes: line.get("ETA")?,
    })
}

#[derive(Clone, Copy)]
struct Values<'a>(&'a [&'a str]);

impl Values<'_> {
    fn all(self, name: &str) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(move |word| word.strip_prefix(name)?.strip_prefix('=')).map(unescaped)
    }

    fn is(self, state: &str) -> bool {
        self.all("IS").any(|own| own == state)
    }

    fn get<T: FromStr>(self, name: &str) -> Result<Option<T>, String> {
        self.all(name).next().map(|text| text.parse().map_err(|_| format!("has a faulty {name}"))).transpose()
    }

    fn need<T: FromStr>(self, name: &str) -> Result<T, String> {
        self.get(name)?.ok_or_else(|| format!("has no {name}"))
    }
}

fn unescaped(word: &str) -> String {
    percent_encoding::percent_decode_str(&word.replace('_', " ")).decode_utf8_lossy().into_owned()
}
