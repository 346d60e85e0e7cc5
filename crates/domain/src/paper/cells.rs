//! Reading the cells of one row. A cell that cannot be read is reported, and never costs the rest.

use super::words::{self, Written};
use crate::{
    command::limits,
    patient::{
        details::{Details, Sex},
        tag::{PatientId, Tag},
    },
    tag_reader::cleaning::read_tag,
    time::{Timestamp, local::LocalTime, typed::OtherTimes},
    triage::category::Category,
    words::{comparable, quoted},
};

/// One row of a tracking sheet, as it was typed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PaperRow {
    pub tag: Option<String>,
    pub category: Option<String>,
    /// Or a date of birth.
    pub age: Option<String>,
    pub sex: Option<String>,
    pub name: Option<String>,
    pub injury: Option<String>,
    pub unit: Option<String>,
    pub hospital: Option<String>,
    pub date: Option<String>,
    /// Of triage, departure and arrival.
    pub times: [Option<String>; 3],
    /// Why its cells may be under the wrong headings.
    pub fault: Option<&'static str>,
    /// How many rows above it have its [identity](Self::identity).
    pub repeat: usize,
}

/// The same, once read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PaperLine {
    pub tag: String,
    pub category: Option<Category>,
    pub age: Option<u32>,
    pub sex: Option<Sex>,
    pub name: Option<String>,
    pub injury: Option<String>,
    pub unit: Option<String>,
    pub hospital: Option<String>,
    pub triaged_at: Option<Timestamp>,
    pub departed_at: Option<Timestamp>,
    pub arrived_at: Option<Timestamp>,
}

impl PaperLine {
    pub(super) fn age_and_sex(&self) -> Details {
        Details { age: self.age, sex: self.sex, ..Details::default() }
    }
}

impl PaperRow {
    /// All of it, with what is in doubt. The tag is empty where there is none to go by.
    pub fn read(&self, clock: &LocalTime, others: &OtherTimes, now: Timestamp) -> (PaperLine, Vec<String>) {
        let mut doubts = Vec::new();
        let mut line = self.person(clock, &mut doubts);
        self.read_times(&mut line, clock, others, now, &mut doubts);
        (line, doubts)
    }

    /// For a sheet that has both in one column, such as "34 F" or "male, 6".
    pub fn take_age_and_sex(&mut self, both: &str) {
        let (age, sex) = words::age_and_sex(both);
        self.age.get_or_insert_with(|| age.to_owned());
        self.sex.get_or_insert_with(|| sex.to_owned());
    }

    /// A column that is headed only "Time" is of the departure where the row has a unit, and else of the triage.
    pub fn take_time(&mut self, time: &str) {
        let is_departure = self.times[1].is_none() && stated(&self.unit).is_some();
        self.times[usize::from(is_departure)].get_or_insert_with(|| time.to_owned());
    }

    /// What tells one row with no tag from another. Stored keys come from it, so it must not change.
    pub fn identity(&self) -> String {
        let person = [&self.tag, &self.category, &self.age, &self.sex, &self.name, &self.injury];
        let cells = person.into_iter().chain([&self.unit, &self.hospital, &self.date]).chain(&self.times[..2]);
        Vec::from_iter(cells.map(|cell| comparable(cell.as_deref().unwrap_or_default()))).join("|")
    }

    pub(super) fn key_without_tag(&self) -> PatientId {
        PatientId::of_row(&format!("{} {}", self.identity(), self.repeat))
    }

    pub(super) fn key(&self) -> PatientId {
        self.whole_tag().map_or_else(|| self.key_without_tag(), |tag| (&tag).into())
    }

    /// The tag, where there is one to go by.
    pub fn whole_tag(&self) -> Option<Tag> {
        read_tag(&tag_in(stated(&self.tag)?).ok()?).ok()
    }

    /// Whether its cells say that they have left, and have arrived. None where a cell is blank.
    pub(super) fn stages(&self) -> [Option<bool>; 2] {
        [1, 2].map(|column| self.times[column].as_deref().filter(|_| self.fault.is_none()).and_then(words::is_done))
    }

    pub(super) fn is_expectant(&self) -> bool {
        self.category.as_deref().and_then(words::category).is_some_and(|(written, _)| written == Written::Expectant)
    }

    /// All but the times, which depend on who it is.
    pub(super) fn person(&self, clock: &LocalTime, doubts: &mut Vec<String>) -> PaperLine {
        doubts.extend(self.fault.map(|fault| format!("{fault}. Only its tag and category are taken")));
        let tag = stated(&self.tag).ok_or_else(|| "it has no tag".to_owned()).and_then(tag_in);
        let tag = tag.unwrap_or_else(|doubt| (doubts.push(doubt), String::new()).1);
        let category = stated(&self.category).and_then(|text| {
            let written = words::category(text);
            doubts.extend(match written {
                None => Some(format!("{} is not a category", quoted(text))),
                Some((Written::Expectant, _)) => Some("Expectant is no category here, so triage them again".to_owned()),
                Some((Written::Category(category), false)) => {
                    Some(format!("{} is taken for {}", quoted(text), category.word()))
                }
                Some(_) => None,
            });
            if let (Written::Category(category), _) = written? { Some(category) } else { None }
        });
        let line = PaperLine { tag, category, ..PaperLine::default() };
        if self.fault.is_some() {
            return line;
        }
        let age =
            stated(&self.age).filter(|text| !matches!(comparable(text).as_str(), "adult" | "a")).and_then(|text| {
                let age = words::age(text, clock.first_day()).filter(|age| *age <= limits::AGE_YEARS);
                doubts.extend(age.is_none().then(|| format!("{} is not an age", quoted(text))));
                age
            });
        let sex = stated(&self.sex).and_then(|text| match comparable(text).as_str() {
            "woman" | "girl" | "fem" => Some(Sex::Female),
            "man" | "boy" => Some(Sex::Male),
            word => word.parse().map_err(|_| doubts.push(format!("{} is not a sex", quoted(text)))).ok(),
        });
        let unit = stated(&self.unit).filter(|text| {
            let is_unit = words::is_unit(text);
            doubts.extend((!is_unit).then(|| format!("{} is not a unit", quoted(text))));
            is_unit
        });
        let mut text = |what, value: &Option<String>, most| {
            limits::optional(what, value.as_deref(), most)
                .unwrap_or_else(|refusal| (doubts.push(as_clause(&refusal)), None).1)
        };
        PaperLine {
            age,
            sex,
            name: text("name", &self.name, limits::NAME_CHARACTERS),
            injury: text("injury", &self.injury, limits::NOTE_CHARACTERS),
            unit: text("unit", &unit.map(str::to_owned), limits::NAME_CHARACTERS),
            hospital: stated(&self.hospital).map(str::to_owned),
            ..line
        }
    }

    /// Each follows the one before it.
    pub(super) fn read_times(
        &self,
        line: &mut PaperLine,
        clock: &LocalTime,
        others: &OtherTimes,
        now: Timestamp,
        doubts: &mut Vec<String>,
    ) {
        let mut before: Option<Timestamp> = None;
        let slots = [&mut line.triaged_at, &mut line.departed_at, &mut line.arrived_at];
        for (text, slot) in self.times.iter().zip(slots).filter(|_| self.fault.is_none()) {
            let (Some(text), following) = (stated(text), before.map(OtherTimes::following)) else { continue };
            let mut fit = |date| {
                clock.fit(text, date, following.as_ref().unwrap_or(others), now).map_err(|doubt| doubts.push(doubt))
            };
            // A date that cannot be read must not cost the time.
            let date = stated(&self.date);
            let Ok(fit) = fit(date).or_else(|()| if date.is_some() { fit(None) } else { Err(()) }) else { continue };
            doubts.extend(fit.doubt.map(|doubt| format!("{doubt}. The first of those is taken")));
            doubts.extend(
                before
                    .filter(|before| before.since(fit.at) > 0)
                    .map(|_| format!("{} is before the time to its left", quoted(text))),
            );
            (*slot, before) = (Some(fit.at), Some(fit.at));
        }
        doubts.dedup();
    }
}

pub(super) fn as_clause(refusal: &crate::refusal::Refusal) -> String {
    let sentence = refusal.to_string();
    let mut letters = sentence.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

/// None for the ways that people write that there is none, or that they do not know.
pub(super) fn stated(cell: &Option<String>) -> Option<&str> {
    const BLANKS: [&str; 13] = [
        "",
        "unknown",
        "unk",
        "notassessed",
        "tbd",
        "none",
        "no",
        "na",
        "notag",
        "untagged",
        "missing",
        "lost",
        "illegible",
    ];
    cell.as_deref().filter(|text| !BLANKS.contains(&comparable(text).as_str()))
}

fn tag_in(text: &str) -> Result<String, String> {
    let whole =
        text.strip_suffix(".0").filter(|whole| whole.bytes().all(|digit| digit.is_ascii_digit())).unwrap_or(text);
    let is_number = whole.replace(',', ".").parse::<f64>().is_ok();
    if is_number && whole.contains(['.', ',', '+']) {
        return Err(format!(
            "the spreadsheet has turned the tag into the number {}. Make that column text",
            quoted(text)
        ));
    }
    read_tag(whole).map(|_| whole.to_owned()).map_err(|refusal| as_clause(&refusal))
}
