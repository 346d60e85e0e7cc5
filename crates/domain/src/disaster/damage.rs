//! Hospitals' assessments of their own damage.

use serde::Serialize;
use ts_rs::TS;

use super::fact::{Condition, DisasterFact};
use crate::{
    command::{drafting::Drafting, limits},
    hospital::{
        network, notices, reports,
        status::{HospitalState, HospitalStatus},
    },
    incident::{Incident, recent},
    log::{event::Event, fact::Fact},
    names::HospitalName,
    picture::Picture,
    plan::choices,
    refusal::Refusal,
    time::Timestamp,
    triage::category::PerTarp,
    words::{comparable, quoted},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Damage {
    pub hospital: String,
    /// When it was asked, if it has not answered since.
    pub asked_at: Option<Timestamp>,
    /// None is not known, and never "no damage".
    pub assessment: Option<Assessment>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Assessment {
    pub condition: Condition,
    pub problems: Vec<String>,
    pub surge: bool,
    pub note: Option<String>,
    pub at: Timestamp,
    pub by: String,
}

/// What an assessment may report.
pub fn problems<'a>(picture: &'a Picture, incident: &Incident) -> &'a [String] {
    &choices::annex(picture, incident).disaster.problems
}

fn assessments<'a>(events: &[&'a Event], hospital: HospitalName) -> Vec<&'a Event> {
    let is_its = |event: &&Event| matches!(&event.fact, Fact::Disaster(DisasterFact::DamageAssessed { hospital: own, .. }) if hospital.is(own));
    events.iter().copied().filter(is_its).collect()
}

/// Of two that did not see each other it is the clearly later, or else the worse.
fn damage_of(picture: &Picture, events: &[&Event], hospital: &str) -> Damage {
    let name = HospitalName::of(hospital);
    let mut all = assessments(events, name);
    let latest = all.iter().map(|event| event.at).max_by_key(|at| at.0);
    all.retain(|event| !event.entered_late || Some(event.at) == latest);
    let standing = picture.ledger.logs.unreplaced(all);
    let current = standing.iter().filter(|one| !standing.iter().any(|other| other.at.is_clearly_after(one.at)));
    let read = current.filter_map(|event| {
        let Fact::Disaster(DisasterFact::DamageAssessed { condition, problems, surge, note, .. }) = event.fact.clone()
        else {
            return None;
        };
        Some((
            event.sequence(),
            Assessment { condition, problems, surge, note, at: event.at, by: picture.person(event) },
        ))
    });
    let (answered, assessment) = read.max_by_key(|(_, one)| one.condition).unzip();
    let asked = events.iter().rev().find(|event| {
        matches!(&event.fact, Fact::Disaster(DisasterFact::DamagePolled { hospitals }) if name.is_among(hospitals))
    });
    let asked_at = asked.filter(|poll| Some(poll.sequence()) > answered).map(|poll| poll.at);
    Damage { hospital: hospital.to_owned(), asked_at, assessment }
}

/// Each hospital that has been asked or has answered, in the plan's order. A building's state is the same for every
/// incident of the day, so its latest assessment under any of them stands.
pub fn damage<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<Damage> {
    let of = |incident| {
        Vec::from_iter(picture.scene_events(incident).into_iter().filter(|one| matches!(one.fact, Fact::Disaster(_))))
    };
    let own = of(incident);
    let others = Vec::from_iter(recent::alongside(picture, incident).map(of).filter(|events| !events.is_empty()));
    let hospitals = incident.plan.hospitals.iter().filter(|_| !own.is_empty() || !others.is_empty());
    let each = hospitals.map(|hospital| {
        let here = damage_of(picture, &own, &hospital.name);
        let elsewhere = others.iter().filter_map(|events| damage_of(picture, events, &hospital.name).assessment);
        let is_later = |said: &Assessment| here.assessment.as_ref().is_none_or(|own| said.at.since(own.at) > 0);
        match elsewhere.max_by_key(|said| (said.at.0, said.condition)).filter(is_later) {
            Some(said) => Damage {
                asked_at: here.asked_at.filter(|asked| asked.since(said.at) > 0),
                assessment: Some(said),
                ..here
            },
            None => here,
        }
    });
    each.filter(|one| one.asked_at.is_some() || one.assessment.is_some()).collect()
}

/// The plan's own open hospitals.
pub fn to_ask(incident: &Incident) -> Vec<String> {
    let own = incident.plan.hospitals.iter().filter(|one| !one.out_of_area && !one.closed && !one.county.is_empty());
    own.map(|hospital| hospital.name.clone()).collect()
}

pub(crate) fn poll(drafting: &mut Drafting, names: &[String]) -> Result<(), Refusal> {
    let hospitals = notices::some_hospitals(names, |name| drafting.hospital(name))?;
    drafting.note(Fact::Disaster(DisasterFact::DamagePolled { hospitals }))
}

/// Sets the hospital's status too, so that proposals, other incidents and older tablets all heed it. A drill must not
/// close a real hospital, so there it takes away only the drill's room.
pub(super) fn set_state(
    drafting: &mut Drafting,
    hospital: &str,
    state: HospitalState,
    why: &str,
) -> Result<(), Refusal> {
    if drafting.incident.drill {
        let is_closed = state == HospitalState::Closed;
        return if is_closed { reports::report_capacity(drafting, hospital, PerTarp::default()) } else { Ok(()) };
    }
    let decision = notices::report_status(
        drafting.picture,
        hospital,
        &with_state(drafting.picture, hospital, state, why),
        drafting.context,
    )?;
    drafting.drafts.extend(decision.drafts);
    Ok(())
}

pub(super) fn with_state(picture: &Picture, hospital: &str, state: HospitalState, why: &str) -> HospitalStatus {
    let held = network::status_of(picture, HospitalName::of(hospital)).map(|report| report.status);
    let (decontamination, surgeon) = held.map(|held| (held.decontamination, held.surgeon)).unwrap_or_default();
    HospitalStatus { state, decontamination, surgeon, comment: Some(why.to_owned()) }
}

pub(crate) fn assess(
    drafting: &mut Drafting,
    hospital: &str,
    (condition, given): (Condition, &[String]),
    surge: bool,
    note: Option<String>,
) -> Result<(), Refusal> {
    let (picture, incident, hospital) = (drafting.picture, drafting.incident, drafting.hospital(hospital)?);
    let known = problems(picture, incident);
    if let Some(stray) = given.iter().find(|one| known.iter().all(|own| comparable(own) != comparable(one))) {
        return Err(Refusal::new(format!("The plan has no problem {}. It has: {}.", quoted(stray), known.join(", "))));
    }
    let problems =
        Vec::from_iter(known.iter().filter(|own| given.iter().any(|one| comparable(one) == comparable(own))).cloned());
    let note = limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?;
    let events = picture.scene_events(incident);
    let before = damage_of(picture, &events, &hospital).assessment;
    drafting.also_seen.extend(assessments(&events, HospitalName::of(&hospital)).iter().map(|event| event.id));
    let why = format!("Damage assessment: {}", condition.word().to_lowercase());
    drafting.note(Fact::Disaster(DisasterFact::DamageAssessed {
        hospital: hospital.clone(),
        condition,
        problems,
        surge,
        note,
    }))?;

    // It eases only a status that an assessment set. A hospital may be closed for reasons of its own.
    let held = network::status_of(picture, HospitalName::of(&hospital));
    let is_ours =
        held.as_ref().and_then(|held| held.comment.as_ref()).is_some_and(|why| why.starts_with("Damage assessment"));
    let state = [HospitalState::Open, HospitalState::Advisory, HospitalState::Closed][condition as usize];
    let is_history = before.is_some_and(|before| drafting.is_late && before.at.since(drafting.at) > 0);
    let is_news = incident.drill || is_ours || state > held.map_or(HospitalState::Open, |held| held.state);
    if is_news && !is_history { set_state(drafting, &hospital, state, &why) } else { Ok(()) }
}
