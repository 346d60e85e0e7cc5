//! An incident as the Control Facility works it, and as those above it see it.

use serde::Serialize;
use ts_rs::TS;

use super::{Event, HistoryLine, HospitalRoom, Incident, Picture, Poll, Stage, Summary, network::poll};
use crate::{Bulletin, Escalation, Fact, PatientId, PerTarp, Timestamp, words::comparable};

#[derive(Clone, Debug, Serialize, TS)]
pub struct ControlDesk {
    /// The last capacity poll.
    pub poll: Option<Poll>,
    /// Whom a new poll would ask.
    pub to_poll: Vec<String>,
    /// Of the hospitals that have reported, or have a preset.
    pub reported: PerTarp,
    /// On their way to a hospital that has not acknowledged the latest news of them.
    pub unacknowledged: Vec<PatientId>,
    pub bulletins: Vec<(Bulletin, Timestamp)>,
    pub escalations: Vec<Escalated>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Escalated {
    pub to: &'static str,
    pub at: Timestamp,
    pub note: Option<String>,
}

/// For the EMS agency, the MHOAC and the region: numbers, and no patient.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Situation {
    #[serde(flatten)]
    pub summary: Summary,
    pub level: Option<String>,
    pub hospitals: Vec<HospitalRoom>,
    /// Hospitals that have closed with patients still to reach them.
    pub closed_ahead: Vec<String>,
    pub escalations: Vec<Escalated>,
}

/// Who went where, for a family that asks.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Whereabouts {
    pub incident: String,
    pub label: String,
    pub name: Option<String>,
    pub age: Option<u32>,
    pub sex: Option<crate::Sex>,
    pub stage: Stage,
    pub hospital: Option<String>,
}

fn without_names(mut room: HospitalRoom) -> HospitalRoom {
    if let Some(report) = &mut room.status {
        (report.by, report.status.surgeon, report.status.comment) = (None, None, None);
    }
    room
}

impl Picture {
    pub fn control_desk(&self, incident: &Incident) -> ControlDesk {
        let rooms = self.hospitals(incident);
        let unacknowledged = incident.by_priority_among(|patient| patient.destination.awaits_hospital());
        ControlDesk {
            poll: self.capacity_poll(incident),
            to_poll: self.to_poll(incident, &rooms),
            reported: rooms
                .iter()
                .filter_map(|room| room.reported)
                .fold(PerTarp::default(), |sum, more| sum.minus(PerTarp::default().minus(more))),
            unacknowledged: unacknowledged.iter().map(|patient| patient.id.clone()).collect(),
            bulletins: self.bulletins(incident),
            escalations: self.escalations(incident),
        }
    }

    /// In turn. No tablet can poll, announce or escalate.
    pub(super) fn controls_own<'a>(&'a self, incident: &'a Incident) -> impl DoubleEndedIterator<Item = &'a Event> {
        self.scene_events(incident).into_iter().filter(|event| self.ledger.by_control(event))
    }

    pub(crate) fn capacity_poll(&self, incident: &Incident) -> Option<Poll> {
        self.controls_own(incident).rev().find_map(|event| {
            let Fact::CapacityPolled { hospitals } = &event.fact else { return None };
            let has_answered = |hospital: &String| {
                self.last_report(incident, hospital).is_some_and(|report| report.turn() > event.turn())
            };
            Some(poll(event, incident.plan.polls.capacity_minutes, hospitals, has_answered))
        })
    }

    pub(super) fn bulletins(&self, incident: &Incident) -> Vec<(Bulletin, Timestamp)> {
        self.controls_own(incident)
            .filter_map(|event| if let Fact::BulletinSent(sent) = event.fact { Some((sent, event.at)) } else { None })
            .collect()
    }

    fn escalations(&self, incident: &Incident) -> Vec<Escalated> {
        let each = self.controls_own(incident).filter_map(|event| match &event.fact {
            Fact::Escalated { to, note } => {
                Some(Escalated { to: Escalation::word(*to), at: event.at, note: note.clone() })
            }
            _ => None,
        });
        each.collect()
    }

    /// The HICS 214 log: all that was recorded at the Control Facility, under any account.
    pub fn control_log(&self, incident: &Incident) -> Vec<HistoryLine> {
        self.log_of(incident, None, |event| self.ledger.by_control(event))
    }

    pub fn situations(&self) -> Vec<Situation> {
        let situation = |(incident, rooms): (&&Incident, Vec<HospitalRoom>)| Situation {
            closed_ahead: rooms
                .iter()
                .filter_map(|room| super::alerts::hospital_closed(incident, room)?.hospital)
                .collect(),
            summary: Summary { unseen: Vec::new(), ..incident.summary() },
            level: incident.level().map(|level| level.name.clone()),
            hospitals: rooms.into_iter().map(without_names).collect(),
            escalations: self.escalations(incident),
        };
        let open = super::in_order(self.open_incidents());
        open.iter().zip(self.hospitals_of_each(&open)).map(situation).collect()
    }

    /// Over all real incidents, the open ones first. The dead are left out: a family must not learn of it this way.
    pub fn whereabouts(&self, text: &str) -> Result<Vec<Whereabouts>, crate::Refusal> {
        const MOST_FOUND: usize = 20;
        if !(3..=120).contains(&comparable(text).chars().count()) {
            return Err(crate::Refusal::new("Give from 3 to 120 letters of a name, or digits of a tag."));
        }
        let found = self.incidents().into_iter().filter(|incident| !incident.drill).flat_map(|incident| {
            let patients = incident.search(text).into_iter().filter_map(|id| incident.patient(id));
            patients.filter(|patient| !patient.undone && !patient.has_died()).map(|patient| Whereabouts {
                incident: incident.name().to_owned(),
                label: patient.label.clone(),
                name: patient.details.name.clone(),
                age: patient.details.age,
                sex: patient.details.sex,
                stage: patient.destination.stage,
                hospital: patient.destination.sent_to().map(str::to_owned),
            })
        });
        Ok(found.take(MOST_FOUND).collect())
    }
}
