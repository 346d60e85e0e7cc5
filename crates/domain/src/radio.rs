//! Words to read on the radio, with the plan's call signs.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    Call, Category, Fact, Incident, Mode, Patient, PatientId, Picture, Position, Posting, Sex, Stage, Timestamp,
    words::{counted, listed},
};

/// Beyond this many patients, a call gives counts and leaves the tags for later.
const MOST_PATIENTS_NAMED: usize = 4;
/// The board's name for whoever gives destinations now.
pub(crate) const CONTROL_CONTACT: &str = "Destinations from";

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct RadioCall {
    pub call: Call,
    pub title: &'static str,
    pub words: String,
    /// Whom a request or a departure is about.
    pub patients: Vec<PatientId>,
    /// When someone marked "Control advised".
    pub advised_at: Option<Timestamp>,
}

impl Picture {
    /// Whom the scene calls: the one on the board, else the one that the plan's numbers call for,
    /// else the Control Facility that has control, else the plan's first.
    pub fn controller(&self, incident: &Incident) -> String {
        let (controllers, expected) = (&incident.plan.call_signs.control, incident.expected());
        let posted = self
            .postings(incident)
            .into_iter()
            .find(|posted| posted.kind == Posting::Contact && posted.name == CONTROL_CONTACT);
        let by_numbers = controllers.iter().filter(|one| one.from_patients.is_some_and(|from| from <= expected));
        let by_numbers = by_numbers.max_by_key(|one| one.from_patients).map(|one| one.name.as_str());
        let usual = by_numbers
            .or(self.in_control(incident).and_then(|facility| self.facility_name(facility)))
            .or(controllers.first().map(|one| one.name.as_str()));
        posted.map_or_else(|| usual.unwrap_or("Control").to_owned(), |posted| posted.value)
    }

    /// Who is called and who calls. MEDCOMM speaks if there is one, else Transportation, else the supervisor.
    pub(crate) fn hail(&self, incident: &Incident) -> String {
        let (signs, holders) = (&incident.plan.call_signs, self.holders(incident));
        let speakers = [Position::Medcomm, Position::Transportation, Position::GroupSupervisor];
        let speaker = speakers.into_iter().find(|position| holders.iter().any(|holder| holder.position == *position));
        let own =
            signs.positions.iter().find(|(position, _)| speaker.is_some_and(|speaker| position.parse() == Ok(speaker)));
        let sign = own.map_or(&signs.field, |(_, sign)| sign);
        let sign = sign.replace("{incident}", incident.particulars.name.as_deref().unwrap_or_default());
        format!(
            "{}, {}.{}",
            self.controller(incident),
            sign.trim(),
            if incident.drill { " This is a drill." } else { "" }
        )
    }

    pub(crate) fn advised_at(&self, incident: &Incident, call: Call) -> Option<Timestamp> {
        self.scene_events(incident)
            .into_iter()
            .rev()
            .find(|event| event.fact == Fact::Advised(call))
            .map(|event| event.at)
    }

    /// The three calls that are made once, in their order.
    pub fn calls(&self, incident: &Incident) -> Vec<RadioCall> {
        let hail = self.hail(incident);
        let calls = [
            (Call::Notification, self.notification(incident)),
            (Call::TriageComplete, triage_complete(incident)),
            (Call::AllClear, all_clear(incident)),
        ];
        let call =
            |(call, words)| RadioCall { advised_at: self.advised_at(incident, call), ..about(call, &hail, words, &[]) };
        calls.into_iter().map(call).collect()
    }

    /// Asks for the destinations still owed, leaving out those already read out unless that is all of them.
    pub(crate) fn request_call(&self, incident: &Incident) -> Option<RadioCall> {
        let mut waiting = incident.by_priority_among(|patient| patient.awaiting_answer);
        let advised_at = |patient: &Patient| patient.destination.request_advised_at;
        if waiting.iter().any(|patient| advised_at(patient).is_none()) {
            waiting.retain(|patient| advised_at(patient).is_none());
        }
        let first = waiting.first()?;
        let unit_of =
            |patient: &Patient| patient.destination.unit.clone().or(patient.destination.requested_unit.clone());
        let unit = unit_of(first);
        let unit = unit.as_ref().filter(|_| waiting.iter().all(|patient| unit_of(patient) == unit));
        let going = unit.map(|unit| format!(", going in {unit}")).unwrap_or_default();
        let words = format!("Requesting destinations for {}{going}.", described(&waiting));
        Some(RadioCall { advised_at: advised_at(first), ..about(Call::Request, &self.hail(incident), words, &waiting) })
    }

    fn notification(&self, incident: &Incident) -> String {
        let (particulars, transport) = (&incident.particulars, self.transport(incident));
        let nature = particulars.nature.map(|nature| format!("{} ", nature.word().to_lowercase())).unwrap_or_default();
        let place = particulars.location.as_ref().map(|location| format!(" at {location}")).unwrap_or_default();
        let units = [(Mode::Ground, "ground"), (Mode::Air, "air")].into_iter().filter_map(|(mode, word)| {
            let count = transport.units.iter().filter(|unit| unit.mode == mode).count();
            (count > 0).then(|| counted(count, &format!("{word} unit"), &format!("{word} units")))
        });
        let gone = transport
            .trips
            .iter()
            .map(|trip| format!("{}{}", trip.unit, going(trip.hospital.as_deref(), trip.eta_minutes)));
        let immediates = incident.counts().immediate;
        let sentences = [
            Some(format!(
                "We have a {nature}multi-casualty incident{place}, with about {}.",
                counted(incident.expected() as usize, "patient", "patients")
            )),
            (immediates > 0).then(|| format!("{immediates} Immediate so far.")),
            incident.level().map(|level| format!("Declaring {}.", level.name)),
            particulars.name.as_ref().map(|name| format!("The incident is named {name}.")),
            Some(listed(units)).filter(|units| !units.is_empty()).map(|units| format!("We have {units}.")),
            Some(gone.collect::<Vec<_>>().join("; "))
                .filter(|gone| !gone.is_empty())
                .map(|gone| format!("Already gone: {gone}.")),
            Some("We will call again when triage is complete.".to_owned()),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

pub(crate) fn departure_call(
    hail: &str,
    patients: &[&Patient],
    unit: &str,
    hospital: Option<&str>,
    eta_minutes: Option<u32>,
) -> RadioCall {
    let first = patients.first().map(|patient| &patient.destination);
    let verb = if first.is_some_and(|first| first.diverted) { "diverting" } else { "departing" };
    let words = format!("{unit} {verb}{}, with {}.", going(hospital, eta_minutes), described(patients));
    let all_advised = patients.iter().all(|patient| patient.destination.departure_advised_at.is_some());
    let advised_at = first.and_then(|first| first.departure_advised_at).filter(|_| all_advised);
    RadioCall { advised_at, ..about(Call::Departure, hail, words, patients) }
}

fn about(call: Call, hail: &str, words: String, patients: &[&Patient]) -> RadioCall {
    let patients = patients.iter().map(|patient| patient.id.clone()).collect();
    RadioCall { call, title: call.word(), words: format!("{hail} {words}"), patients, advised_at: None }
}

fn going(hospital: Option<&str>, eta_minutes: Option<u32>) -> String {
    let place = hospital.map_or(", needing a destination".to_owned(), |hospital| format!(" to {hospital}"));
    format!("{place}{}", eta_minutes.map(|minutes| format!(", ETA {minutes} minutes")).unwrap_or_default())
}

fn triage_complete(incident: &Incident) -> String {
    let patients = incident.by_priority();
    let immediates = patients.iter().filter(|patient| patient.category == Some(Category::Immediate));
    let injuries: Vec<&str> = immediates.filter_map(|patient| patient.details.injury.as_deref()).collect();
    let named = (1..=2 * MOST_PATIENTS_NAMED).contains(&injuries.len());
    let injuries = if named { format!(" The Immediates are: {}.", injuries.join("; ")) } else { String::new() };
    let counts = if patients.is_empty() { "no patients".to_owned() } else { by_category(&patients) };
    format!("Triage is complete. We have {counts}.{injuries}")
}

fn all_clear(incident: &Incident) -> String {
    let count = |is: fn(&Patient) -> bool| incident.patients().filter(|patient| is(patient)).count();
    let transported = count(|patient| matches!(patient.destination.stage, Stage::Departed | Stage::Arrived));
    let released = count(|patient| patient.destination.stage == Stage::Released);
    let deceased = count(|patient| patient.destination.stage == Stage::OnScene && !patient.transportable);
    let totals = format!("{transported} transported, {released} refused or released, {deceased} deceased on scene.");
    match count(|patient| patient.transportable) {
        0 => format!("All clear. No patients remain. {totals}"),
        // Nobody should be handed words that are not true.
        left => format!("Not clear yet: {} on scene. {totals}", counted(left, "patient is", "patients are")),
    }
}

fn word(category: Option<Category>) -> &'static str {
    category.map_or("not assessed", Category::word)
}

/// `patients` are in order of priority.
fn by_category(patients: &[&Patient]) -> String {
    let alike = patients.chunk_by(|one, next| one.category == next.category);
    listed(alike.filter_map(|alike| Some(format!("{} {}", alike.len(), word(alike.first()?.category)))))
}

fn described(patients: &[&Patient]) -> String {
    if patients.len() > MOST_PATIENTS_NAMED {
        return by_category(patients);
    }
    let each = patients.iter().map(|patient| {
        let details = &patient.details;
        let sex = details.sex.filter(|sex| matches!(sex, Sex::Female | Sex::Male)).map(|sex| sex.word().to_lowercase());
        let parts = [
            Some(
                [Some(word(patient.category)), details.injury.as_deref()]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" "),
            ),
            details.age.map(|age| format!("age {age}")),
            sex,
            details.burn.filter(|burn| *burn).map(|_| "burn".to_owned()),
            details
                .contamination
                .filter(|state| *state != crate::Contamination::Clean)
                .map(|state| state.word().to_owned()),
            details.trauma_step.as_ref().map(|step| format!("trauma step {step}")),
            details.criteria.as_ref().map(|criteria| criteria.join(", ").to_lowercase()),
            Some(patient.radio_id.as_deref().map_or("no tag".to_owned(), |id| format!("tag {id}"))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    });
    each.collect::<Vec<_>>().join("; ")
}
