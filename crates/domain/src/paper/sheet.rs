//! A paper tracking sheet that has been typed up.

use std::collections::BTreeSet;

use super::{
    cells::{PaperLine, PaperRow, as_clause, stated},
    queries,
    subject::{Subject, subject},
};
use crate::{
    command::{limits, table::Command},
    incident::{Incident, other_times},
    log::patient_fact::PatientFact,
    names::UnitName,
    patient::{Patient, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::{Timestamp, local::LocalTime, typed::OtherTimes},
    triage::category::Category,
    words::{comparable, quoted},
};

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

/// What the rows of one sheet are read against.
pub struct Sheet {
    pub clock: LocalTime,
    others: OtherTimes,
    now: Timestamp,
    /// Of all its rows.
    keys: BTreeSet<PatientId>,
    /// Those with no tag who are counted already, and have no row here.
    untagged: Vec<PatientId>,
}

impl Sheet {
    pub fn new<'a>(
        picture: &Picture,
        incident: &Incident,
        rows: impl IntoIterator<Item = &'a PaperRow>,
        clock: LocalTime,
        now: Timestamp,
    ) -> Self {
        let keys = BTreeSet::from_iter(rows.into_iter().map(PaperRow::key));
        let untagged =
            incident.in_sequence_among(|one| one.tags.is_empty() && !one.keys.iter().any(|key| keys.contains(key)));
        let untagged = untagged.into_iter().map(|one| one.id.clone()).collect();
        Self { clock, others: other_times::of_incident(picture, incident, now), now, keys, untagged }
    }
}

/// What a row adds, with the cells that are in doubt. It is refused only if it is about nobody.
pub fn news_in_row(
    picture: &Picture,
    incident: &Incident,
    row: &PaperRow,
    sheet: &Sheet,
) -> Result<(PaperNews, Vec<String>), Refusal> {
    let mut doubts = Vec::new();
    let mut line = row.person(&sheet.clock, &mut doubts);
    let Subject { written, key, is_likely } = subject(picture, incident, row, &line, &sheet.keys, &mut doubts)?;
    let patient = incident.counted(&key);

    let own = patient.map(|patient| other_times::of_patient(picture, patient));
    row.read_times(&mut line, &sheet.clock, own.as_ref().unwrap_or(&sheet.others), sheet.now, &mut doubts);
    let (mut news, queries) = match (patient, earlier_day(incident, patient, row, &line, sheet)) {
        (Some(_), Some(day)) => {
            doubts.push(format!("it is from {day}, before this incident, so it is not taken for today's patient"));
            (PaperNews::default(), vec![format!("A paper row from {day} has this tag. It was not taken for them.")])
        }
        (_, day) => {
            doubts.extend(day.map(|day| format!("it is from {day}, before this incident")));
            date_the_trip(&mut line, patient, row, sheet, &mut doubts);
            let mut queries = queries::of_row(picture, incident, patient, row, &line);
            if patient.is_none() {
                let untagged = sheet.untagged.iter().filter_map(|key| incident.counted(key));
                queries.extend(queries::counted_before(untagged, &line));
            }
            (news_of(incident, &written, &key, line, &mut doubts), queries)
        }
    };
    if let Some(tag) = patient.and_then(|patient| patient.tags.last()).filter(|_| is_likely) {
        news.differences.insert(0, format!("taken for {tag}"));
    }
    let is_new = |text: &String| {
        let query = PatientFact::Queried(text.clone());
        patient.is_none_or(|patient| !patient.events.iter().any(|event| event.patient_fact() == Some(&query)))
    };
    let queries = queries.into_iter().filter(is_new);
    news.commands.extend(queries.map(|text| (Command::Query { tag: key.as_str().to_owned(), text }, None)));
    Ok((news, doubts))
}

/// The date of a row that ended before the incident began. One that was opened only to type up paper has no such rows.
fn earlier_day(
    incident: &Incident,
    patient: Option<&Patient>,
    row: &PaperRow,
    line: &PaperLine,
    sheet: &Sheet,
) -> Option<String> {
    let end_of_day = || Some(sheet.clock.fit("2359", Some(stated(&row.date)?), &sheet.others, sheet.now).ok()?.at);
    let (last, opened) =
        (line.arrived_at.or(line.departed_at).or(line.triaged_at).or_else(end_of_day)?, incident.opened_at?);
    let is_before = |at: Timestamp| at.since(last) > 0 && !at.is_same_occasion(last);
    let is_worked = || incident.patients().any(|one| one.first_seen_at.is_same_occasion(opened));
    let is_old =
        is_before(opened) && is_before(sheet.now) && patient.map_or_else(is_worked, |one| is_before(one.first_seen_at));
    is_old.then(|| sheet.clock.date(last))
}

/// A unit, or a yes, says that they left, though not when.
fn date_the_trip(
    line: &mut PaperLine,
    patient: Option<&Patient>,
    row: &PaperRow,
    sheet: &Sheet,
    doubts: &mut Vec<String>,
) {
    let [has_left, has_arrived] = row.stages();
    line.unit.take_if(|_| has_left == Some(false));
    let known = patient.map(|patient| patient.first_seen_at).into_iter().chain(line.triaged_at).max_by_key(|at| at.0);
    let assumed = line.arrived_at.or(known.filter(|known| !known.is_same_occasion(sheet.now))).unwrap_or(sheet.now);
    if has_left.unwrap_or(line.unit.is_some())
        && line.departed_at.is_none()
        && patient.is_none_or(|one| one.first_trip().departed_at.is_none())
    {
        doubts.push(format!("it has no time of departure, so {} stands for it", sheet.clock.full(assumed)));
        line.departed_at = Some(assumed);
    }
    line.arrived_at = line.arrived_at.or((has_arrived == Some(true)).then(|| line.departed_at.unwrap_or(assumed)));
}

/// For a line that has been read already. Any doubt refuses it.
pub fn news_in(incident: &Incident, line: PaperLine) -> Result<PaperNews, Refusal> {
    let (key, mut doubts) = (incident.key(&line.tag)?, Vec::new());
    let likely = key
        .tag()
        .filter(|_| incident.counted(&key).is_none())
        .and_then(|tag| incident.ending_in(&tag).first()?.tags.last());
    doubts
        .extend(likely.map(|longer| format!("{} may be the patient {longer}. Write the whole tag", quoted(&line.tag))));
    doubts.extend(limits::within("age", line.age, 0..=limits::AGE_YEARS).err().as_ref().map(as_clause));
    let news = news_of(incident, &key, &key, line, &mut doubts);
    doubts.first().map_or(Ok(news), |doubt| Err(Refusal::new(format!("{}.", crate::words::capitalised(doubt)))))
}

/// Paper only fills blanks. So it cannot undo a later triage, and the same sheet again changes nothing. The first
/// command names the patient as `written`, since a second wearer has no `key` until then.
fn news_of(
    incident: &Incident,
    written: &PatientId,
    key: &PatientId,
    line: PaperLine,
    doubts: &mut Vec<String>,
) -> PaperNews {
    let (patient, tag) = (incident.counted(key), || key.as_str().to_owned());
    let (details, going) =
        patient.map(|patient| (patient.details.clone(), patient.first_trip().clone())).unwrap_or_default();
    let hospital = line
        .hospital
        .as_ref()
        .and_then(|name| incident.plan.hospital(name).map_err(|refusal| doubts.push(as_clause(&refusal))).ok());
    let (hospital, quote) = (hospital.map(|hospital| hospital.name.clone()), |text: &String| quoted(text));

    let mut news = PaperNews { is_new: patient.is_none(), ..PaperNews::default() };
    let word = |category: &Category| category.word().to_owned();
    let category = news.fills("category", line.category, patient.and_then(|patient| patient.category), word);
    let mut age = news.fills("age", line.age, details.age, u32::to_string);
    let mut sex = news.fills("sex", line.sex, details.sex, |sex| sex.word().to_owned());
    // The name of someone who has died is recorded, but is not for a shared screen.
    let is_withheld = patient.is_some_and(|patient| patient.withheld_name.is_some());
    let name = news.fills("name", line.name, details.name, quote).filter(|_| !is_withheld);
    let injury = news.fills("injury", line.injury, details.injury, quote);
    let bound_for = going.sent_to().map(str::to_owned);
    let is_news = line.departed_at.is_some() && going.departed_at.is_none()
        || line.arrived_at.is_some() && going.arrived_at.is_none();
    let new_hospital = news.fills("hospital", hospital.clone(), bound_for.clone().filter(|_| !is_news), String::clone);
    // A trip goes where the paper says. One to a hospital that cannot be read is not one to the hospital assigned.
    let hospital = hospital.or(bound_for.filter(|_| line.hospital.is_none()));
    let left_in = going.unit.as_ref().filter(|_| going.departed_at.is_some());
    if let Some((sheet, recorded)) =
        line.unit.as_ref().zip(left_in).filter(|(one, two)| UnitName::of(one) != UnitName::of(two))
    {
        news.differences.push(format!("unit stays {recorded}, not {sheet}"));
    }
    let unit = line.unit;

    let first_time = line.triaged_at.or(line.departed_at).or(line.arrived_at);
    if news.is_new && (category.is_none() || written != key) {
        doubts.extend(
            (written != key).then(|| "someone else is recorded under this tag, so it is counted twice".to_owned()),
        );
        let count = Command::CountPatient { tag: written.as_str().to_owned(), age: age.take(), sex: sex.take() };
        news.commands.push((count, first_time));
    }
    if let Some(category) = category {
        let command = Command::Tag {
            tag: tag(),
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
            doubts.extend(line.departed_at.is_none().then(|| "it has a unit but no time of departure".to_owned()));
            let unit = unit.unwrap_or_else(|| "Unit not known".to_owned());
            let command =
                Command::Depart { tags: vec![tag()], unit, hospital: hospital.clone(), mode: None, eta_minutes: None };
            news.commands.push((command, line.departed_at));
        }
    } else if let Some(hospital) = new_hospital.filter(|_| line.arrived_at.is_none() && going.released_at.is_none()) {
        news.commands.push((Command::AssignDestination { tags: vec![tag()], hospital }, first_time));
    }
    match (line.arrived_at.filter(|_| going.arrived_at.is_none()), hospital) {
        (Some(at), Some(hospital)) => news.commands.push((Command::Arrive { tag: tag(), hospital }, Some(at))),
        (Some(_), None) => doubts.push("it has a time of arrival but no hospital".to_owned()),
        (None, _) => {}
    }
    if age.is_some() || sex.is_some() || name.is_some() || injury.is_some() {
        let command = Command::Describe {
            tag: tag(),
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
    news
}
