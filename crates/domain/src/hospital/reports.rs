//! Polling hospitals for their room, and what is reported of them within an incident.

use super::{
    capacity::{self, occasion::Occasion, standing::Report},
    network::{self, Poll},
    notices,
};
use crate::{
    command::{draft::Draft, drafting::Drafting, limits},
    incident::Incident,
    log::{fact::Fact, id::Scope},
    names::HospitalName,
    picture::Picture,
    plan::Hospital,
    refusal::Refusal,
    transport::mode::Mode,
    triage::category::{Category, PerTarp},
    words::comparable,
};

/// How many patients these teams take, at `each` patients a team.
pub fn patients_for(teams: PerTarp, each: PerTarp) -> Result<PerTarp, Refusal> {
    let teams = limits::heads("number of teams", teams)?;
    Ok(PerTarp {
        immediate: teams.immediate.saturating_mul(each.immediate),
        delayed: teams.delayed.saturating_mul(each.delayed),
        minor: teams.minor.saturating_mul(each.minor),
    })
}

pub(crate) fn poll_capacity(drafting: &mut Drafting, names: &[String]) -> Result<(), Refusal> {
    let mut hospitals = capacity_poll(drafting.picture, drafting.incident).map(|poll| poll.silent).unwrap_or_default();
    let asked = notices::some_hospitals(names, |name| drafting.hospital(name))?;
    // Those who have not answered the last poll are still waited for.
    hospitals.retain(|hospital| !HospitalName::of(hospital).is_among(&asked));
    drafting.note(Fact::CapacityPolled { hospitals: [asked, hospitals].concat() })
}

pub(crate) fn set_travel(
    drafting: &mut Drafting,
    hospital: &str,
    mode: Option<Mode>,
    minutes: Option<u32>,
) -> Result<(), Refusal> {
    let minutes = limits::within("travel time in minutes", minutes, 1..=limits::ETA_MINUTES)?;
    drafting.note(Fact::TravelSet {
        hospital: drafting.hospital(hospital)?,
        mode: mode.unwrap_or(Mode::Ground),
        minutes,
    })
}

pub(crate) fn new_site(
    drafting: &Drafting,
    name: &str,
    kind: &str,
    (lat, lon): (Option<f64>, Option<f64>),
    capacity: Option<PerTarp>,
) -> Result<Hospital, Refusal> {
    let name = limits::name("site's name", name)?;
    if drafting.hospital(&name).is_ok() || comparable(&name).is_empty() {
        return Err(Refusal::new("That name is taken. Give the site another."));
    }
    let (lat, lon) = limits::coordinates(lat, lon)?;
    let preset = capacity.map(|capacity| limits::heads("capacity", capacity)).transpose()?;
    Ok(Hospital {
        full_name: format!("{name} ({})", kind.to_lowercase()),
        name,
        lat,
        lon,
        preset,
        ..Hospital::default()
    })
}

pub(crate) fn add_site(
    drafting: &mut Drafting,
    name: &str,
    lat: Option<f64>,
    lon: Option<f64>,
    capacity: PerTarp,
) -> Result<(), Refusal> {
    let site = new_site(drafting, name, "field treatment site", (lat, lon), Some(capacity))?;
    drafting.note(Fact::SiteAdded(Box::new(site)))
}

pub(crate) fn outside_ambulance(drafting: &mut Drafting, hospital: &str, category: Category) -> Result<(), Refusal> {
    let fact = Fact::OutsideAmbulance { hospital: drafting.hospital(hospital)?, category };
    drafting.drafts.push(Draft::new(capacity_scope(drafting), fact, Vec::new()));
    Ok(())
}

fn capacity_scope(drafting: &Drafting) -> Scope {
    if drafting.incident.drill || drafting.picture.ledger.members.is_guest(drafting.context.station) {
        Scope::Incident(drafting.home)
    } else {
        Scope::Network
    }
}

pub(crate) fn report_capacity(drafting: &mut Drafting, hospital: &str, capacity: PerTarp) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    let after = capacity::bearing_on_report(drafting.picture, drafting.incident, HospitalName::of(&hospital));
    let scope = capacity_scope(drafting);
    let fact = Fact::CapacityReported { hospital, capacity: limits::heads("capacity", capacity)? };
    drafting.drafts.push(Draft::new(scope, fact, after));
    Ok(())
}

pub(crate) fn ever_polled(picture: &Picture, incident: &Incident) -> Vec<String> {
    let polls = picture.controls_own(incident).filter_map(|event| match &event.fact {
        Fact::CapacityPolled { hospitals } => Some(hospitals),
        _ => None,
    });
    polls.flatten().cloned().collect()
}

pub(crate) fn capacity_poll(picture: &Picture, incident: &Incident) -> Option<Poll> {
    picture.controls_own(incident).rev().find_map(|event| {
        let Fact::CapacityPolled { hospitals } = &event.fact else { return None };
        let occasion = Occasion::of(picture, incident);
        let is_answer = |report: &Report| {
            report.event.sequence() > event.sequence()
                && (occasion.is_misdated(report.event) || !event.at.is_clearly_after(report.event.at))
        };
        let has_answered =
            |hospital: &String| capacity::reports_of(&occasion, HospitalName::of(hospital)).iter().any(is_answer);
        Some(network::poll(event, incident.plan.polls.capacity_minutes, hospitals, has_answered))
    })
}

pub(crate) fn report_teams(drafting: &mut Drafting, hospital: &str, teams: PerTarp) -> Result<(), Refusal> {
    report_capacity(drafting, hospital, patients_for(teams, drafting.incident.plan.polls.teams)?)
}
