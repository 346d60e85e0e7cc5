//! A paper tracking sheet that has been typed up.

use crate::{
    command::{limits, table::Command},
    incident::Incident,
    patient::{details::Sex, tag::Tag},
    refusal::Refusal,
    time::Timestamp,
    triage::category::Category,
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

/// Paper only fills blanks. So it cannot undo a later triage, and the same sheet again changes nothing.
pub fn news_in(incident: &Incident, line: PaperLine) -> Result<PaperNews, Refusal> {
    let (tag, key) = (line.tag.clone(), incident.key(&line.tag)?);
    let patient = incident.patient(&key).filter(|patient| !patient.undone);
    if let Some(longer) =
        incident.ending_in(&Tag::parse(&tag)?).first().and_then(|other| other.tags.last()).filter(|_| patient.is_none())
    {
        return Err(Refusal::new(format!(
            "{} may be the patient {longer}. Write the whole tag, with any leading zeros.",
            quoted(&tag)
        )));
    }
    let (details, going) =
        patient.map(|patient| (patient.details.clone(), patient.destination.clone())).unwrap_or_default();
    let hospital =
        line.hospital.map(|name| incident.plan.hospital(&name).map(|hospital| hospital.name.clone())).transpose()?;
    let text = |what, value: Option<String>, most| limits::optional(what, value.as_deref(), most);
    let (unit, quote) = (text("unit", line.unit, limits::NAME_CHARACTERS)?, |text: &String| quoted(text));

    let mut news = PaperNews { is_new: patient.is_none(), ..PaperNews::default() };
    let category = news.fills("category", line.category, patient.and_then(|patient| patient.category), |category| {
        category.word().to_owned()
    });
    let age = news.fills("age", limits::within("age", line.age, 0..=limits::AGE_YEARS)?, details.age, u32::to_string);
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
