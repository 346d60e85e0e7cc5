//! What is filled in afterwards: a form's questions, and a paper tracking sheet that has been typed up.

use std::collections::BTreeMap;

use super::{Command, Desk, Refusal, limits};
use crate::{
    Category, Fact, Incident, Sex, Tag, Timestamp,
    words::{comparable, quoted},
};

/// One row of a tracking sheet.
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

#[derive(Debug, Default)]
pub struct PaperNews {
    pub is_new: bool,
    /// Each with when it happened.
    pub commands: Vec<(Command, Option<Timestamp>)>,
    /// Where the sheet differs from what is recorded, which stands.
    pub differences: Vec<String>,
}

impl PaperNews {
    /// The sheet's value, if nothing is recorded.
    fn fills<T: PartialEq>(
        &mut self,
        what: &str,
        sheet: Option<T>,
        recorded: Option<T>,
        in_words: impl Fn(&T) -> String,
    ) -> Option<T> {
        let Some(recorded) = recorded else { return sheet };
        if let Some(sheet) = sheet.filter(|sheet| comparable(&in_words(sheet)) != comparable(&in_words(&recorded))) {
            self.differences.push(format!("{what} stays {}, not {}", in_words(&recorded), in_words(&sheet)));
        }
        None
    }
}

impl Incident {
    /// Paper only fills blanks. So it cannot undo a later triage, and the same sheet again changes nothing.
    pub fn news_in(&self, line: PaperLine) -> Result<PaperNews, Refusal> {
        let (tag, key) = (line.tag.clone(), self.key(&line.tag)?);
        let patient = self.patient(&key).filter(|patient| !patient.undone);
        if let Some(longer) =
            self.ending_in(&Tag::parse(&tag)?).first().and_then(|other| other.tags.last()).filter(|_| patient.is_none())
        {
            return Err(Refusal::new(format!(
                "{} may be the patient {longer}. Write the whole tag, with any leading zeros.",
                quoted(&tag)
            )));
        }
        let (details, going) =
            patient.map(|patient| (patient.details.clone(), patient.destination.clone())).unwrap_or_default();
        let hospital =
            line.hospital.map(|name| self.plan.hospital(&name).map(|hospital| hospital.name.clone())).transpose()?;
        let text = |what, value: Option<String>, most| limits::optional(what, value.as_deref(), most);
        let (unit, quote) = (text("unit", line.unit, limits::NAME_CHARACTERS)?, |text: &String| quoted(text));

        let mut news = PaperNews { is_new: patient.is_none(), ..PaperNews::default() };
        let category =
            news.fills("category", line.category, patient.and_then(|patient| patient.category), |category| {
                category.word().to_owned()
            });
        let age =
            news.fills("age", limits::within("age", line.age, 0..=limits::AGE_YEARS)?, details.age, u32::to_string);
        let sex = news.fills("sex", line.sex, details.sex, |sex| sex.word().to_owned());
        // The name of someone who has died is recorded, but is not for a shared screen.
        let is_withheld = patient.is_some_and(|patient| patient.withheld_name.is_some());
        let name = news
            .fills("name", text("name", line.name, limits::NAME_CHARACTERS)?, details.name, quote)
            .filter(|_| !is_withheld);
        let injury = news.fills("injury", text("injury", line.injury, limits::NOTE_CHARACTERS)?, details.injury, quote);
        let bound_for = going.sent_to().map(str::to_owned);
        let new_hospital = news.fills("hospital", hospital.clone(), bound_for.clone(), String::clone);
        let hospital = bound_for.or(hospital);
        let unit = news.fills("unit", unit, going.unit.clone().filter(|_| going.departed_at.is_some()), String::clone);

        let tags = vec![tag.clone()];
        let first_time = line.triaged_at.or(line.departed_at).or(line.arrived_at);
        if let Some(category) = category {
            let command = Command::Tag {
                tag: tag.clone(),
                category,
                age: None,
                sex: None,
                name: None,
                injury: None,
                burn: None,
                family: None,
                findings: None,
            };
            news.commands.push((command, first_time));
        }
        if going.departed_at.is_none() && (unit.is_some() || line.departed_at.is_some()) {
            if going.released_at.is_some() {
                news.differences.push("they stay released, not transported".to_owned());
            } else {
                let at = line.departed_at.ok_or_else(|| {
                    Refusal::new("It has a unit but no time of departure. Add the time, or clear the unit.")
                })?;
                let unit = unit.unwrap_or_else(|| "Unit not known".to_owned());
                news.commands.push((
                    Command::Depart { tags, unit, hospital: hospital.clone(), mode: None, eta_minutes: None },
                    Some(at),
                ));
            }
        } else if let Some(hospital) = new_hospital.filter(|_| {
            line.arrived_at.is_none() && going.released_at.is_none() && (patient.is_some() || category.is_some())
        }) {
            news.commands.push((Command::AssignDestination { tags, hospital }, first_time));
        }
        if let Some(at) = line.arrived_at.filter(|_| going.arrived_at.is_none()) {
            let hospital = hospital.ok_or_else(|| Refusal::new("It has a time of arrival but no hospital."))?;
            news.commands.push((Command::Arrive { tag: tag.clone(), hospital }, Some(at)));
        }
        if news.is_new && news.commands.is_empty() {
            return Err(Refusal::new("A new patient needs a category, a departure or an arrival."));
        }
        if age.is_some() || sex.is_some() || name.is_some() || injury.is_some() {
            let command = Command::Describe {
                tag,
                age,
                sex,
                name,
                injury,
                burn: None,
                family: None,
                contamination: None,
                trauma_step: None,
                criteria: None,
                found_at: None,
            };
            news.commands.push((command, first_time));
        }
        Ok(news)
    }
}

impl Desk<'_> {
    /// Only what has changed is recorded, so that two people can answer different questions at once.
    pub(super) fn answer(
        &mut self,
        form: &str,
        hospital: Option<String>,
        given: BTreeMap<String, String>,
    ) -> Result<(), Refusal> {
        let form = self.incident.plan.form(form)?;
        if form.is_per_hospital() != hospital.is_some() {
            return Err(Refusal::new(if hospital.is_some() {
                "That form is not a hospital's."
            } else {
                "Say which hospital is answering."
            }));
        }
        let (hospital, questions) = (hospital.map(|name| self.hospital(&name)).transpose()?, form.questions());
        let before =
            self.picture.answers(self.incident).remove(&(form.id.clone(), hospital.clone())).unwrap_or_default();
        let mut answers = BTreeMap::new();
        for (id, answer) in given {
            let question = questions.iter().find(|question| question.id == id);
            let question =
                question.ok_or_else(|| Refusal::new(format!("The form has no question {}.", quoted(&id))))?;
            let mut answer = limits::text("answer", &answer, limits::NOTE_CHARACTERS)?;
            if !question.choices.is_empty() && !answer.is_empty() {
                let choice = question.choices.iter().find(|choice| comparable(choice) == comparable(&answer));
                answer = choice.cloned().ok_or_else(|| {
                    Refusal::new(format!("Answer {} with {}.", quoted(&id), question.choices.join(" or ")))
                })?;
            }
            if before.get(&id).map_or("", String::as_str) != answer {
                answers.insert(id, answer);
            }
        }
        if answers.is_empty() { Ok(()) } else { self.note(Fact::Answered { form: form.id.clone(), hospital, answers }) }
    }
}
