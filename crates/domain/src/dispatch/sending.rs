//! Units that dispatch has sent, until they reach the scene.

use serde::Serialize;
use ts_rs::TS;

use super::{asset::Asset, call, fact::DispatchFact};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{fact::Fact, id::EntryId},
    names::UnitName,
    picture::Picture,
    refusal::Refusal,
    time::{MINUTE, Timestamp},
    transport::{
        self,
        mode::Mode,
        unit_names,
        unit_state::UnitState,
        units::{self, Unit},
    },
    vocabulary::vocabulary,
    words::comparable,
};

vocabulary!(Progress, "a sent unit's state" {
    OnTheWay = "on_the_way" => "On the way",
    Arrived = "arrived" => "Arrived",
    Canceled = "canceled" => "Canceled",
});

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct SentUnit {
    pub id: EntryId,
    pub unit: String,
    pub asset: Asset,
    pub mode: Option<Mode>,
    pub agency: Option<String>,
    pub at: Timestamp,
    pub by: String,
    pub expected_at: Option<Timestamp>,
    pub progress: Progress,
    /// When it arrived, or was canceled.
    pub ended_at: Option<Timestamp>,
    pub request: Option<EntryId>,
}

impl SentUnit {
    /// A name with no agency may be anyone's.
    fn is(&self, unit: &str, agency: Option<&str>) -> bool {
        let agencies = self.agency.as_deref().zip(agency);
        UnitName::of(&self.unit) == UnitName::of(unit)
            && agencies.is_none_or(|(own, other)| comparable(own) == comparable(other))
    }
}

/// When the scene first logged it, unless that was a trip that had ended before it was sent again.
fn reached_at(unit: &Unit, sent_at: Timestamp) -> Option<Timestamp> {
    let mut visits = unit.visits.iter().map(|visit| visit.time_in);
    let is_sent_again = unit.state == UnitState::Departed && sent_at.is_clearly_after(unit.since);
    (!is_sent_again).then(|| visits.find(|at| !sent_at.is_clearly_after(*at)).unwrap_or(unit.since))
}

/// In the order sent. One that is on scene is there, whatever else was said of it.
pub fn sent_units(picture: &Picture, incident: &Incident) -> Vec<SentUnit> {
    let facts = call::facts(picture, incident);
    let here = if facts.is_empty() { Vec::new() } else { units::units(picture, incident) };
    let mut all: Vec<SentUnit> = Vec::new();
    for (event, fact) in &facts {
        let DispatchFact::UnitSent { unit, asset, agency, eta_minutes, request } = fact else { continue };
        let said =
            |is_it: &dyn Fn(&DispatchFact) -> bool| facts.iter().find(|(_, fact)| is_it(fact)).map(|(one, _)| one.at);
        let name = unit_names::staged_as(picture, incident, unit, agency.as_deref());
        let logged = here.iter().find(|own| UnitName::of(&own.name) == UnitName::of(&name));
        let arrived = said(&|fact| matches!(fact, DispatchFact::UnitOnScene { sent, .. } if *sent == event.id))
            .or_else(|| reached_at(logged?, event.at));
        let canceled = said(&|fact| matches!(fact, DispatchFact::UnitCanceled { sent, .. } if *sent == event.id));
        let progress = match (arrived, canceled) {
            (Some(_), _) => Progress::Arrived,
            (None, Some(_)) => Progress::Canceled,
            (None, None) => Progress::OnTheWay,
        };
        // Dispatch and the scene may each have logged one sending.
        let is_repeat = |other: &SentUnit| {
            other.is(unit, agency.as_deref()) && other.progress == progress && !picture.ledger.saw(event.id, other.id)
        };
        if !all.iter().any(is_repeat) {
            all.push(SentUnit {
                id: event.id,
                unit: unit.clone(),
                asset: *asset,
                mode: asset.mode(),
                agency: agency.clone(),
                at: event.at,
                by: picture.person(event),
                expected_at: eta_minutes.map(|eta| Timestamp(event.at.0.saturating_add(i64::from(eta) * MINUTE))),
                progress,
                ended_at: arrived.or(canceled),
                request: *request,
            });
        }
    }
    all
}

pub(crate) struct Sending {
    /// One, or several with commas between.
    pub units: String,
    pub asset: Asset,
    pub agency: Option<String>,
    pub eta_minutes: Option<u32>,
    pub request: Option<EntryId>,
}

pub(crate) fn send(drafting: &mut Drafting, sending: Sending) -> Result<(), Refusal> {
    let Sending { units, asset, agency, eta_minutes, request } = sending;
    let (picture, incident) = (drafting.picture, drafting.incident);
    let agency = limits::optional("agency", agency.as_deref(), limits::NAME_CHARACTERS)?;
    let (units, eta_minutes) =
        (limits::text("list of units", &units, limits::NOTE_CHARACTERS)?, transport::commands::eta(eta_minutes)?);
    let is_request = |id| {
        let mut events = picture.scene_events(incident).into_iter();
        events.any(|event| event.id == id && matches!(event.fact, Fact::ResourceRequested { .. }))
    };
    if !request.is_none_or(is_request) {
        return Err(Refusal::new("The scene has no such request. Look at the list again."));
    }
    let (sent, mut named) = (sent_units(picture, incident), Vec::new());
    drafting.also_seen.extend(sent.iter().map(|one| one.id));
    for unit in units.split([',', ';']).filter(|unit| !unit.trim().is_empty()) {
        let unit = limits::name("unit", unit)?;
        if sent.iter().any(|other| other.progress == Progress::OnTheWay && other.is(&unit, agency.as_deref())) {
            return Err(Refusal::new(format!(
                "{unit} is already on the way. If it is another agency's, give the agency."
            )));
        }
        if !named.contains(&UnitName::of(&unit).key()) {
            named.push(UnitName::of(&unit).key());
            let agency = agency.clone();
            drafting.note(Fact::Dispatch(DispatchFact::UnitSent { unit, asset, agency, eta_minutes, request }))?;
        }
    }
    if named.is_empty() { Err(Refusal::new("Name at least one unit.")) } else { Ok(()) }
}

fn on_the_way(drafting: &Drafting, sent: EntryId) -> Result<SentUnit, Refusal> {
    let found = sent_units(drafting.picture, drafting.incident).into_iter().find(|one| one.id == sent);
    let found = found.filter(|one| one.progress == Progress::OnTheWay);
    found.ok_or_else(|| Refusal::new("That unit is no longer on the way. Look at the list again."))
}

pub(crate) fn cancel(drafting: &mut Drafting, sent: EntryId) -> Result<(), Refusal> {
    let unit = on_the_way(drafting, sent)?.unit;
    drafting.note(Fact::Dispatch(DispatchFact::UnitCanceled { sent, unit }))
}

/// For a call that proves unfounded. Its units are called back.
pub(crate) fn cancel_call(drafting: &mut Drafting) -> Result<(), Refusal> {
    call::close(drafting)?;
    let sent = sent_units(drafting.picture, drafting.incident);
    sent.iter().filter(|one| one.progress == Progress::OnTheWay).try_for_each(|one| cancel(drafting, one.id))
}

pub(crate) fn arrive(drafting: &mut Drafting, sent: EntryId) -> Result<(), Refusal> {
    let SentUnit { unit, asset, mode, agency, .. } = on_the_way(drafting, sent)?;
    match mode {
        Some(_) => {
            let kind = (asset != Asset::Ambulance).then(|| asset.word().to_owned());
            units::stage_unit(drafting, &unit, mode, agency, kind)
        }
        None => drafting.note(Fact::Dispatch(DispatchFact::UnitOnScene { sent, unit })),
    }
}

pub(crate) fn move_up(drafting: &mut Drafting, unit: &str, covering: &str) -> Result<(), Refusal> {
    let (unit, covering) = (limits::name("unit", unit)?, limits::name("area covered", covering)?);
    drafting.note(Fact::Dispatch(DispatchFact::MovedUp { unit, covering }))
}
