//! Where a patient is: an arrival outranks a departure, which outranks the Control Facility's assignment,
//! which outranks the field's plan.

use serde::Serialize;
use ts_rs::TS;

use super::{leaving::loadings, mode::Mode};
use crate::{
    hospital::status::Outcome,
    log::{event::Event, id::EntryId, patient_fact::PatientFact},
    names::{HospitalName, UnitName},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
    radio::call::Call,
    time::Timestamp,
    treatment::{care::Disposition, release::release},
    triage::category::Category,
    vocabulary::vocabulary,
};

vocabulary!(Stage, "a stage" {
    OnScene = "on_scene" => "On scene",
    Departed = "departed" => "Departed" / "On the way",
    Arrived = "arrived" => "Arrived",
    Released = "released" => "Released",
});

#[expect(clippy::derivable_impls, reason = "a vocabulary derives no default")]
impl Default for Stage {
    fn default() -> Self {
        Self::OnScene
    }
}

impl Stage {
    /// In a unit, or at a hospital.
    pub fn has_left(self) -> bool {
        matches!(self, Self::Departed | Self::Arrived)
    }

    pub(crate) fn for_families(self) -> &'static str {
        match self {
            Self::OnScene => "Still at the scene",
            Self::Released => "Released at the scene",
            Self::Departed | Self::Arrived => self.label(),
        }
    }
}

/// On whose word a hospital, or its capacity, is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    Arrival,
    Departure,
    Control,
    /// The Control Facility's word, as someone on scene heard it.
    Radio,
    Plan,
}

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Destination {
    pub stage: Stage,
    pub hospital: Option<String>,
    pub hospital_source: Option<Source>,
    pub hospital_at: Option<Timestamp>,
    /// The unit that the patient left in, or is loaded in.
    pub unit: Option<String>,
    pub mode: Option<Mode>,
    pub requested_at: Option<Timestamp>,
    pub requested_unit: Option<String>,
    pub requested_mode: Option<Mode>,
    pub departed_at: Option<Timestamp>,
    pub eta_minutes: Option<u32>,
    pub diverted: bool,
    pub arrived_at: Option<Timestamp>,
    pub released_at: Option<Timestamp>,
    pub disposition: Option<Disposition>,
    /// When the request, or the departure as it now stands, was read out to Control.
    pub request_advised_at: Option<Timestamp>,
    pub departure_advised_at: Option<Timestamp>,
    /// Someone at the Control Facility has seen the request.
    pub request_seen: bool,
    /// When the hospital acknowledged the latest news: assignment, departure, diversion or category.
    pub acknowledged_at: Option<Timestamp>,
    /// The departure plus its ETA.
    pub expected_at: Option<Timestamp>,
    pub hospital_category: Option<Category>,
    pub outcome: Option<Outcome>,

    #[serde(skip)]
    pub(crate) departure: Option<EntryId>,
    #[serde(skip)]
    pub(crate) unanswered: bool,
    #[serde(skip)]
    pub(crate) disputed: bool,
    #[serde(skip)]
    pub(crate) doubt: Option<Doubt>,
    /// Departures in other units, until a person says which is right.
    #[serde(skip)]
    pub(crate) rivals: Vec<Destination>,
}

fn sets_course(fact: &PatientFact) -> bool {
    matches!(fact, PatientFact::Departed { .. } | PatientFact::Diverted { .. })
}

fn advised_at(chart: &Chart, call: Call, news: &Event) -> Option<Timestamp> {
    answered(chart, &PatientFact::Advised(call), news)
}

/// When someone who knew of `news` recorded `answer`.
fn answered(chart: &Chart, answer: &PatientFact, news: &Event) -> Option<Timestamp> {
    let tells = |event: &&&Event| event.patient_fact() == Some(answer) && chart.ledger.saw(event.id, news.id);
    chart.events.iter().find(tells).map(|event| event.at)
}

/// Each hospital that stands, the highest rank first.
pub(crate) fn hospitals_given<'a>(chart: &Chart<'a>) -> Vec<((HospitalName<'a>, Source), &'a Event)> {
    let of_kind = |is_kind: fn(&PatientFact) -> bool| {
        chart.unreplaced(move |fact| is_kind(fact).then_some(fact)).into_iter().rev()
    };
    let arrivals = of_kind(|fact| matches!(fact, PatientFact::Arrived { .. })).map(|claim| (claim, Source::Arrival));
    // A diversion goes with the departure that it turned.
    let has_departed = chart.those(PatientFact::is_departure).next().is_some();
    let departures = of_kind(sets_course).filter(|_| has_departed).map(|claim| (claim, Source::Departure));
    let mut assignments: Vec<_> = of_kind(|fact| matches!(fact, PatientFact::Assigned { .. }))
        .map(|claim| (claim, if chart.ledger.by_control(claim.1) { Source::Control } else { Source::Radio }))
        .collect();
    assignments.sort_by_key(|(_, source)| *source != Source::Control);
    let claims = arrivals.chain(departures).chain(assignments);
    claims.filter_map(|((fact, event), source)| Some(((fact.sends_to()?, source), event))).collect()
}

/// The units that the patient is said to have left in. A departure in one does not replace a departure in another.
pub(crate) fn departures<'a>(chart: &Chart<'a>) -> Vec<(UnitName<'a>, &'a Event)> {
    let unit_of = |event: &'a Event| match event.patient_fact()? {
        PatientFact::Departed { unit, .. } => Some((UnitName::of(unit), event)),
        _ => None,
    };
    let mut departures = Vec::from_iter(chart.events.iter().rev().copied().filter_map(unit_of));
    departures.sort_by_cached_key(|(unit, _)| unit.key());
    departures.dedup_by_key(|(unit, _)| *unit);
    departures.sort_by_key(|(_, event)| event.at.0);
    departures
}

impl Destination {
    pub(crate) fn fold(chart: &Chart) -> Self {
        let last =
            |is_kind: fn(&PatientFact) -> bool| chart.unreplaced(move |fact| is_kind(fact).then_some(fact)).pop();
        let mut destination = Self::default();

        // From the lowest rank up, each writing over what it outranks.
        if let Some((_, event)) = loadings(chart).pop()
            && let Some(PatientFact::Loaded { unit, mode, hospital }) = event.patient_fact()
        {
            (destination.unit, destination.mode) = (Some(unit.clone()), Some(*mode));
            if let Some(hospital) = hospital {
                destination.bind(hospital, Source::Plan, event);
            }
        }
        let hospitals = hospitals_given(chart);
        if let Some(((hospital, source), event)) = hospitals.first() {
            destination.bind(hospital.as_str(), *source, event);
            let answer = PatientFact::Acknowledged { hospital: hospital.to_string() };
            let news = chart.categories().into_iter().map(|(_, triage)| triage).chain([*event]);
            let answers: Option<Vec<Timestamp>> = news.map(|news| answered(chart, &answer, news)).collect();
            destination.acknowledged_at = answers.and_then(|answers| answers.into_iter().max_by_key(|at| at.0));
        }

        let departure = last(|fact| matches!(fact, PatientFact::Departed { .. }));
        if let Some((_, event)) = departure {
            destination.depart(event);
        }
        if let Some((fact, event)) = last(sets_course).filter(|_| departure.is_some()) {
            if let PatientFact::Diverted { eta_minutes, .. } = fact {
                (destination.diverted, destination.eta_minutes) = (true, *eta_minutes);
            }
            destination.expected_at = destination
                .eta_minutes
                .map(|minutes| Timestamp(event.at.0.saturating_add(i64::from(minutes) * 60_000)));
            destination.departure_advised_at = advised_at(chart, Call::Departure, event);
        }
        if let Some((_, event)) = last(|fact| matches!(fact, PatientFact::Arrived { .. })) {
            (destination.stage, destination.arrived_at) = (Stage::Arrived, Some(event.at));
        }
        let release = release(chart);
        if let Some(release) = release.as_ref().filter(|_| destination.stage == Stage::OnScene) {
            if release.unseen.is_empty() {
                let (released_at, disposition) = (Some(release.event.at), Some(release.disposition));
                return Self { stage: Stage::Released, released_at, disposition, ..Self::default() };
            }
            destination.doubt = release.doubt(chart);
        }

        if let Some((PatientFact::HospitalTriaged(category), _)) =
            last(|fact| matches!(fact, PatientFact::HospitalTriaged(_)))
        {
            destination.hospital_category = Some(*category);
        }
        if let Some((PatientFact::Outcome(outcome), _)) = last(|fact| matches!(fact, PatientFact::Outcome(_))) {
            destination.outcome = Some(*outcome);
        }

        let mut asked_again = false;
        let is_request = |fact: &PatientFact| matches!(fact, PatientFact::Requested { .. });
        let by_air =
            |(fact, _): &(&PatientFact, _)| matches!(fact, PatientFact::Requested { mode: Some(Mode::Air), .. });
        if let Some((asked @ PatientFact::Requested { unit, mode }, request)) =
            chart.unreplaced(|fact| is_request(fact).then_some(fact)).into_iter().max_by_key(by_air)
        {
            (destination.requested_at, destination.request_advised_at) =
                (Some(request.at), advised_at(chart, Call::Request, request));
            (destination.requested_unit, destination.requested_mode) = (unit.clone(), *mode);
            destination.request_seen = answered(chart, &PatientFact::RequestSeen, request).is_some();
            // An answer by radio may never have seen its request, but one that saw only another request is to that one.
            let is_to_another = |answer: &Event| {
                let mut others = chart.those(|other| is_request(other) && other != asked);
                answer.says(|fact| matches!(fact, PatientFact::Assigned { .. }))
                    && chart.raced(request, answer)
                    && others.any(|other| chart.knew(answer, other) && chart.knew(request, other))
            };
            asked_again = hospitals.iter().all(|(_, answer)| chart.replaces(request, answer) || is_to_another(answer));
        }
        if let Some((_, departure)) = departure.filter(|_| hospitals.is_empty()) {
            destination.request_advised_at = advised_at(chart, Call::Request, departure);
            destination.request_seen = answered(chart, &PatientFact::RequestSeen, departure).is_some();
        }
        destination.unanswered = match destination.stage {
            Stage::OnScene => asked_again,
            // A departure never waits for a destination, so it asks for one by itself.
            Stage::Departed => hospitals.is_empty() || asked_again,
            Stage::Arrived | Stage::Released => false,
        };

        let names: Vec<(HospitalName, &Event)> =
            hospitals.iter().map(|((hospital, _), event)| (*hospital, *event)).collect();
        // News that only bears out what was shown does not reopen what was settled.
        let agreeing = names.windows(2).take_while(|pair| pair[0].0 == pair[1].0).count();
        let units = departures(chart);
        let cause = AlertCause::DestinationsDiffer;
        let both_ways = release.zip(departure).is_some_and(|(release, (_, departure))| {
            !chart.knew(departure, release.event) && chart.disputed(cause, &[(true, release.event), (false, departure)])
        });
        if chart.disputed(cause, &units) {
            let others = units.iter().filter(|(unit, _)| destination.unit.as_deref().map(UnitName::of) != Some(*unit));
            destination.rivals = others.map(|(_, event)| Self::rival(event)).collect();
        }
        destination.disputed = chart.disputed(cause, &names[agreeing..]) || !destination.rivals.is_empty() || both_ways;
        destination
    }

    fn depart(&mut self, event: &Event) {
        if let Some(PatientFact::Departed { unit, mode, eta_minutes, .. }) = event.patient_fact() {
            (self.stage, self.departure, self.departed_at) = (Stage::Departed, Some(event.id), Some(event.at));
            (self.unit, self.mode, self.eta_minutes) = (Some(unit.clone()), Some(*mode), *eta_minutes);
        }
    }

    fn rival(departure: &Event) -> Self {
        let mut rival = Self::default();
        rival.depart(departure);
        if let Some(hospital) = departure.patient_fact().and_then(PatientFact::sends_to) {
            rival.bind(hospital.as_str(), Source::Departure, departure);
        }
        rival
    }

    fn bind(&mut self, hospital: &str, source: Source, event: &Event) {
        (self.hospital, self.hospital_source, self.hospital_at) =
            (Some(hospital.to_owned()), Some(source), Some(event.at));
    }

    pub(crate) fn awaits_hospital(&self) -> bool {
        self.sent_to().is_some() && self.stage != Stage::Arrived && self.acknowledged_at.is_none()
    }

    /// The hospital whose room this patient takes. The field's own plan takes none.
    pub fn bound_for(&self) -> Option<HospitalName<'_>> {
        self.sent_to().map(HospitalName::of)
    }

    pub fn is_bound_for(&self, hospital: HospitalName) -> bool {
        self.bound_for() == Some(hospital)
    }

    /// The same as text, to show.
    pub fn sent_to(&self) -> Option<&str> {
        self.hospital.as_deref().filter(|_| self.hospital_source != Some(Source::Plan))
    }
}
