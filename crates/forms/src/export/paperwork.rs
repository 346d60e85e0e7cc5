//! All that forms are filled from, copied out of the picture so that writing them holds nobody up.

use std::{collections::BTreeSet, sync::Arc};

use tarpline_domain::{
    Annex, Answers, Care, Category, CommandPost, CorrectiveAction, Damage, Day, Destination, Diagnosis, DispatchBoard,
    HistoryLine, HospitalLoad, HospitalName, HospitalRoom, Incident, LocalTime, Meeting, Milestones, Need, Notable,
    Patient, Period, Picture, Plan, Position, Readiness, ReportDue, Review, Summary, Times, Timestamp, Unit,
    command_post::{board, declaring, holders, postings},
    critique::{actions, diagnoses, meeting, reports},
    disaster::{damage, evacuation},
    dispatch,
    hospital::{capacity, periods, walk_ins},
    incident::summary,
    paper::answers,
    plan::choices,
    resources::needs,
    review::{after_action, loads, logs, milestones, notable},
    transport::units,
    treatment::record,
};

use crate::zone::local_time;

pub(crate) struct Case {
    pub patient: Patient,
    /// The trip from the scene; or, on a hospital's own forms, the trip there.
    pub trip: Destination,
    pub milestones: Milestones,
    pub care: Care,
    pub field_category: Option<Category>,
    pub is_walk_in: bool,
    /// An inpatient who has not left a hospital that is evacuating.
    pub is_in_building: bool,
    pub was_transported: bool,
    pub hospital_notified_at: Option<Timestamp>,
    pub control_advised_at: Option<Timestamp>,
    pub legs: Vec<Leg>,
}

/// One trip to one hospital.
pub(crate) struct Leg {
    /// The hospital that they left, in a transfer.
    pub from: Option<String>,
    pub trip: Destination,
    pub diagnosis: Diagnosis,
}

impl Case {
    /// None for someone who was never the hospital's.
    fn of(picture: &Picture, incident: &Incident, patient: &Patient, hospital: Option<&str>) -> Option<Self> {
        let is_wanted = |trip: &Destination| hospital.is_none() || trip.sent_to() == hospital;
        // An inpatient's trip is the one out of the building, once there is one.
        let wanted = || patient.trips().filter(|trip| is_wanted(trip));
        let trip = wanted().find(|trip| !incident.is_inpatients(trip)).or_else(|| wanted().next())?;
        let is_inpatient = incident.is_inpatients(patient.first_trip());
        let trips = patient.trips().chain(patient.transfer.as_deref());
        let froms = std::iter::once(None).chain(patient.trips().map(Destination::sent_to));
        let legs = trips.zip(froms).filter(|(trip, _)| is_wanted(trip)).map(|(trip, from)| Leg {
            from: from.map(str::to_owned),
            trip: trip.clone(),
            diagnosis: trip
                .sent_to()
                .map(|to| diagnoses::diagnosis(picture, patient, HospitalName::of(to)))
                .unwrap_or_default(),
        });
        Some(Self {
            patient: patient.clone(),
            trip: trip.clone(),
            milestones: milestones::milestones(picture, patient),
            care: record::care(picture, patient),
            field_category: walk_ins::field_category(picture, patient),
            is_walk_in: !is_inpatient && walk_ins::is_walk_in(picture, patient),
            is_in_building: incident.is_inpatients(&patient.destination),
            was_transported: if is_inpatient {
                trip.departed_at.is_some()
            } else {
                walk_ins::was_transported(picture, patient)
            },
            hospital_notified_at: milestones::hospital_notified_at(picture, patient, trip),
            control_advised_at: milestones::control_advised_at(picture, patient, trip),
            legs: legs.collect(),
        })
    }
}

/// What a hospital is not given.
pub(crate) struct SceneRecords {
    pub post: CommandPost,
    pub units: Vec<Unit>,
    /// Each position's title under the plan, with someone who held it.
    pub held: Vec<(Position, String, String)>,
    pub field_log: Vec<HistoryLine>,
    pub control_log: Vec<HistoryLine>,
    pub review: Review,
    pub loads: Vec<HospitalLoad>,
    /// A leader, someone who answered to them, and that one's title.
    pub reporting: Vec<(String, String, String)>,
    pub notable_in_field: Vec<Notable>,
    pub notable_at_control: Vec<Notable>,
    pub operators: BTreeSet<String>,
    pub dispatch: DispatchBoard,
    pub needs: Vec<Need>,
    pub damage: Vec<Damage>,
    pub meeting: Meeting,
    pub actions: Vec<CorrectiveAction>,
    pub reports: Vec<ReportDue>,
}

impl SceneRecords {
    fn of(picture: &Picture, incident: &Incident, clock: &LocalTime, now: Timestamp) -> Self {
        let (held, annex) = (holders::ever_held(picture, incident), choices::annex(picture, incident));
        let title = |position| annex.title(position).to_owned();
        let reporting = holders::reporting(&held).into_iter();
        Self {
            post: board::command_post(picture, incident),
            units: units::units(picture, incident),
            held: held.iter().map(|(position, person)| (*position, title(*position), person.clone())).collect(),
            field_log: logs::field_log(picture, incident),
            control_log: logs::control_log(picture, incident),
            review: after_action::review(picture, incident),
            loads: loads::loads(picture, incident),
            reporting: reporting
                .map(|(leader, one, position)| (leader.to_owned(), one.to_owned(), title(position)))
                .collect(),
            notable_in_field: notable::in_field(picture, incident, clock),
            notable_at_control: notable::at_control(picture, incident, clock),
            operators: notable::operators(picture, incident),
            dispatch: dispatch::board::board(picture, incident),
            needs: needs::needs(picture, incident),
            damage: damage::damage(picture, incident),
            meeting: meeting::meeting(picture, incident),
            actions: actions::actions(picture, incident, Day::of(now, clock)),
            reports: reports::reports(picture, incident, now),
        }
    }
}

pub(crate) struct Heading {
    pub summary: Summary,
    /// The number that the level goes by, and so the forms.
    pub size: u32,
    pub level: Option<String>,
    pub dispatched: Option<Timestamp>,
    pub on_scene: Option<Timestamp>,
    pub times: Times,
    pub controller: String,
    pub facility: Option<String>,
}

pub struct Paperwork {
    pub(crate) plan: Arc<Plan>,
    pub(crate) annex: Annex,
    pub(crate) now: Timestamp,
    pub(crate) readiness: Option<Readiness>,
    /// None where there is no incident.
    pub(crate) heading: Option<Heading>,
    pub(crate) scene: Option<SceneRecords>,
    pub(crate) cases: Vec<Case>,
    /// Other incidents' patients who were in the building. They are in no count here.
    pub(crate) evacuated_too: Vec<Case>,
    pub(crate) hospitals: Vec<(HospitalRoom, Vec<Period>)>,
    pub(crate) answers: Answers,
}

impl Paperwork {
    /// For forms that are filled in with a pen.
    pub fn blank(plan: Arc<Plan>, annex: &Annex) -> Self {
        Self {
            plan,
            annex: annex.clone(),
            now: Timestamp(0),
            readiness: None,
            heading: None,
            scene: None,
            cases: Vec::new(),
            evacuated_too: Vec::new(),
            hospitals: Vec::new(),
            answers: Answers::new(),
        }
    }

    /// For the forms of [`READINESS_FORMS`](super::formats::READINESS_FORMS).
    pub fn of_readiness(plan: Arc<Plan>, annex: &Annex, readiness: Readiness, now: Timestamp) -> Self {
        Self { readiness: Some(readiness), now, ..Self::blank(plan, annex) }
    }

    /// With `hospital`, only that hospital's own patients, figures and answers.
    pub fn gather(picture: &Picture, incident: &Incident, hospital: Option<&str>, now: Timestamp) -> Self {
        let is_wanted = |name: Option<&str>| hospital.is_none() || name == hospital;
        let rooms =
            capacity::hospitals(picture, incident).into_iter().filter(|room| is_wanted(Some(&room.hospital.name)));
        let mut answers = answers::answers(picture, incident);
        answers.retain(|(_, own), _| is_wanted(own.as_deref()));
        let evacuated_too = evacuation::of_other_incidents(picture, incident);
        let times = milestones::times(picture, incident);
        let clock = local_time(incident.plan.time_zone.as_deref(), times.span.0);
        Self {
            now,
            heading: Some(Heading {
                summary: summary::summary(incident),
                size: incident.size(),
                level: declaring::level_in_words(incident),
                dispatched: milestones::dispatched_at(picture, incident),
                on_scene: milestones::on_scene_at(picture, incident),
                times,
                controller: postings::controller(picture, incident),
                facility: picture.control_name().map(str::to_owned),
            }),
            scene: hospital.is_none().then(|| SceneRecords::of(picture, incident, &clock, now)),
            cases: incident
                .in_sequence()
                .into_iter()
                .filter_map(|one| Case::of(picture, incident, one, hospital))
                .collect(),
            evacuated_too: evacuated_too
                .into_iter()
                .filter_map(|one| Case::of(picture, incident, one, hospital))
                .collect(),
            hospitals: rooms
                .map(|room| (periods::periods(picture, incident, &room.hospital), room))
                .map(|(periods, room)| (room, periods))
                .collect(),
            answers,
            ..Self::blank(incident.plan.clone(), choices::annex(picture, incident))
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.heading.is_none() && self.readiness.is_none()
    }

    pub fn local_time(&self) -> LocalTime {
        local_time(
            self.plan.time_zone.as_deref(),
            self.heading.as_ref().map_or(self.now, |heading| heading.times.span.0),
        )
    }

    pub(crate) fn is_drill(&self) -> bool {
        self.heading.as_ref().is_some_and(|heading| heading.summary.drill)
    }
}
