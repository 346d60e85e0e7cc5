//! What belongs on an ICS 214: decisions, notifications and hand-overs one by one, and routine work in sum.

use std::collections::{BTreeMap, BTreeSet};

use super::{history::HistoryLine, logs};
use crate::{
    command_post::holders,
    drill::parts::Part,
    incident::Incident,
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
    patient::tag::PatientId,
    picture::Picture,
    time::{Timestamp, local::LocalTime},
    triage::category::Category,
    words::{counted, listed},
};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Notable {
    pub person: String,
    pub at: Timestamp,
    pub text: String,
}

enum Weight {
    Notable,
    /// Summed with its like: the words before and after the number of patients, and what to break them down by.
    Routine(&'static str, &'static str, Option<String>),
    Passing,
}

fn weight(fact: &Fact) -> Weight {
    let routine = |before, after| Weight::Routine(before, after, None);
    match fact {
        Fact::Patient(_, fact) => match fact {
            PatientFact::Triaged(category) => Weight::Routine("Triaged", "", Some(category.word().to_owned())),
            PatientFact::Vitals(_) | PatientFact::Treated { .. } => routine("Recorded care of", ""),
            PatientFact::Moved(_) => routine("Moved", " between areas"),
            PatientFact::Requested { .. } => routine("Requested destinations for", ""),
            PatientFact::Assigned { hospital } => {
                Weight::Routine("Recorded destinations for", "", Some(format!("to {hospital}")))
            }
            PatientFact::Departed { .. } => routine("Logged the departure of", ""),
            PatientFact::Arrived { hospital } => {
                Weight::Routine("Logged the arrival of", "", Some(format!("at {hospital}")))
            }
            PatientFact::Released { disposition, .. } => {
                Weight::Routine("Recorded", " not transported", Some(format!("× {}", disposition.label())))
            }
            PatientFact::Diverted { .. } | PatientFact::Merged { .. } | PatientFact::Split { .. } => Weight::Notable,
            _ => Weight::Passing,
        },
        // These have forms of their own.
        Fact::UnitStaged { .. } | Fact::UnitLeftStaging { .. } | Fact::TarpsCounted(_) | Fact::Critique(_) => {
            Weight::Passing
        }
        Fact::Described(_)
        | Fact::Annexed(_)
        | Fact::Answered { .. }
        | Fact::LoadingOrdered(_)
        | Fact::SiteAdded(_) => Weight::Passing,
        Fact::UnitsCompared { .. } | Fact::TravelSet { .. } | Fact::Unknown => Weight::Passing,
        _ => Weight::Notable,
    }
}

/// One person's routine work of one kind.
struct Run {
    span: [Timestamp; 2],
    /// What was last recorded of each.
    patients: BTreeMap<PatientId, Option<String>>,
}

impl Run {
    fn in_words(&self, (before, after): (&str, &str), clock: &LocalTime) -> String {
        let mut parts = BTreeMap::<(Option<Category>, &str), usize>::new();
        for part in self.patients.values().flatten() {
            *parts.entry((part.parse().ok(), part)).or_default() += 1;
        }
        let parts = listed(parts.iter().map(|((_, part), count)| format!("{count} {part}")));
        let [first, last] = self.span.map(|at| clock.short(at));
        let until = if first == last { String::new() } else { format!(", until {last}") };
        let patients = counted(self.patients.len(), "patient", "patients");
        format!("{before} {patients}{after}{until}{}{parts}", if parts.is_empty() { "" } else { ": " })
    }
}

fn notable(picture: &Picture, incident: &Incident, lines: Vec<HistoryLine>, clock: &LocalTime) -> Vec<Notable> {
    let (mut all, mut runs) = (Vec::new(), BTreeMap::<_, Run>::new());
    let held = holders::ever_held(picture, incident);
    for line in lines {
        let Some(event) = picture.ledger.event(line.entry) else { continue };
        let (person, at) = (picture.person(event), line.at);
        // Whoever takes over a tablet clears the last person's positions from it.
        if matches!(event.fact, Fact::PositionLeft(position) if !held.contains(&(position, person.clone()))) {
            continue;
        }
        if let Fact::PositionTaken { from: Some(relieved), .. } = &event.fact {
            all.extend((*relieved != person).then(|| Notable {
                person: relieved.clone(),
                at,
                text: format!("{} to {person}", line.text),
            }));
        }
        match (weight(&event.fact), line.patient) {
            (Weight::Notable, patient) => {
                let label = patient.and_then(|id| Some(format!("{}: ", incident.patient(&id)?.label)));
                all.push(Notable { person, at, text: label.unwrap_or_default() + &line.text });
            }
            (Weight::Routine(before, after, part), Some(patient)) => {
                let run =
                    runs.entry((person, (before, after))).or_insert(Run { span: [at; 2], patients: BTreeMap::new() });
                (run.span[0].0, run.span[1].0) = (run.span[0].0.min(at.0), run.span[1].0.max(at.0));
                run.patients.insert(patient, part);
            }
            _ => {}
        }
    }
    all.extend(runs.into_iter().map(|((person, words), run)| Notable {
        person,
        at: run.span[0],
        text: run.in_words(words, clock),
    }));
    all.sort_by_key(|one| one.at.0);
    all
}

/// Everyone's at the scene, by time. A drill's program keeps no log.
pub fn in_field(picture: &Picture, incident: &Incident, clock: &LocalTime) -> Vec<Notable> {
    let mut all = notable(picture, incident, logs::field_log(picture, incident), clock);
    all.retain(|one| !Part::is_player(&one.person));
    all
}

/// The Control Facility's, by time. Dispatch keeps its own, and a hospital's door logs no decision of the desk's.
pub fn at_control(picture: &Picture, incident: &Incident, clock: &LocalTime) -> Vec<Notable> {
    let is_others = |event: &Event| match &event.fact {
        Fact::Dispatch(fact) => !fact.is_notification(),
        fact => matches!(fact, Fact::Patient(_, PatientFact::Triaged(_))) && is_at_door(picture, event),
    };
    let lines = logs::log_of(picture, incident, None, |event| picture.ledger.by_control(event) && !is_others(event));
    notable(picture, incident, lines, clock)
}

fn is_at_door(picture: &Picture, triage: &Event) -> bool {
    let before = triage.id.1.checked_sub(1).and_then(|place| picture.ledger.events(triage.id.0).get(place as usize));
    before.is_some_and(|before| before.says(|fact| matches!(fact, PatientFact::HospitalTriaged(_))))
}

/// Those at the desk who gave destinations or polled for them, and no hospital's or dispatcher's account.
pub fn operators(picture: &Picture, incident: &Incident) -> BTreeSet<String> {
    let is_desks = |event: &Event| {
        let assigns = event.says(|fact| matches!(fact, PatientFact::Assigned { .. }));
        picture.ledger.by_control(event) && (assigns || matches!(event.fact, Fact::CapacityPolled { .. }))
    };
    logs::log_of(picture, incident, None, is_desks).into_iter().filter_map(|line| line.by).collect()
}

/// Everyone who has a log at the scene, in the order that they began.
pub fn people(picture: &Picture, incident: &Incident) -> Vec<String> {
    let (mut people, clock) = (Vec::new(), LocalTime::new([], Timestamp::default()));
    for Notable { person, .. } in in_field(picture, incident, &clock) {
        people.extend((!people.contains(&person)).then_some(person));
    }
    people
}
