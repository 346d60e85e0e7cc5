//! All that forms are filled from, copied out of the picture so that writing them holds nobody up.

use std::{collections::BTreeSet, sync::Arc};

use tarpline_domain::{
    Answers, Care, CommandPost, HistoryLine, HospitalRoom, Incident, Milestones, Patient, Period, Picture, Plan,
    Position, Review, Summary, Times, Timestamp, Unit,
};

use crate::Clock;

pub(crate) struct Case {
    pub patient: Patient,
    pub milestones: Milestones,
    pub care: Care,
}

/// What a hospital is not given.
pub(crate) struct Scene {
    pub post: CommandPost,
    pub units: Vec<Unit>,
    pub held: BTreeSet<(Position, String)>,
    pub field_log: Vec<HistoryLine>,
    pub control_log: Vec<HistoryLine>,
    pub review: Review,
}

pub(crate) struct Heading {
    pub summary: Summary,
    pub times: Times,
    pub controller: String,
    pub facility: Option<String>,
}

pub struct Paperwork {
    pub(crate) plan: Arc<Plan>,
    pub(crate) now: Timestamp,
    /// None for blank forms.
    pub(crate) heading: Option<Heading>,
    pub(crate) scene: Option<Scene>,
    pub(crate) cases: Vec<Case>,
    pub(crate) hospitals: Vec<(HospitalRoom, Vec<Period>)>,
    pub(crate) answers: Answers,
}

impl Paperwork {
    pub(crate) fn blank(plan: Arc<Plan>) -> Self {
        Self {
            plan,
            now: Timestamp(0),
            heading: None,
            scene: None,
            cases: Vec::new(),
            hospitals: Vec::new(),
            answers: Answers::new(),
        }
    }

    /// With `hospital`, only that hospital's own patients, figures and answers.
    pub fn gather(picture: &Picture, incident: &Incident, hospital: Option<&str>, now: Timestamp) -> Self {
        let is_wanted = |name: Option<&str>| hospital.is_none() || name == hospital;
        let patients = incident.in_turn().into_iter().filter(|patient| is_wanted(patient.destination.sent_to()));
        let rooms = picture.hospitals(incident).into_iter().filter(|room| is_wanted(Some(&room.hospital.name)));
        let mut answers = picture.answers(incident);
        answers.retain(|(_, own), _| is_wanted(own.as_deref()));
        Self {
            plan: incident.plan.clone(),
            now,
            heading: Some(Heading {
                summary: incident.summary(),
                times: picture.times(incident),
                controller: picture.controller(incident),
                facility: picture.control_name().map(str::to_owned),
            }),
            scene: hospital.is_none().then(|| Scene {
                post: picture.command_post(incident),
                units: picture.units(incident),
                held: picture.ever_held(incident),
                field_log: picture.field_log(incident),
                control_log: picture.control_log(incident),
                review: picture.review(incident),
            }),
            cases: patients
                .map(|patient| Case {
                    patient: patient.clone(),
                    milestones: picture.milestones(patient),
                    care: picture.care(patient),
                })
                .collect(),
            hospitals: rooms
                .map(|room| (picture.periods(incident, &room.hospital), room))
                .map(|(periods, room)| (room, periods))
                .collect(),
            answers,
        }
    }

    pub fn clock(&self) -> Clock {
        Clock::new(&self.plan, self.heading.as_ref().map_or(self.now, |heading| heading.times.span.0))
    }

    pub(crate) fn is_drill(&self) -> bool {
        self.heading.as_ref().is_some_and(|heading| heading.summary.drill)
    }
}
