//! One patient, folded from the entries about them.

pub(crate) mod alerts;
pub(crate) mod chart;
pub(crate) mod commands;
pub(crate) mod details;
pub(crate) mod dispute;
pub(crate) mod doubts;
pub(crate) mod finding;
pub(crate) mod labels;
pub(crate) mod look_alikes;
pub mod moves;
pub(crate) mod next_step;
pub(crate) mod people;
pub(crate) mod roster;
pub mod search;
pub(crate) mod tag;

use std::sync::Arc;

use serde::Serialize;
use ts_rs::TS;

use self::{
    chart::{Chart, Doubt, differ},
    details::Details,
    dispute::AlertCause,
    next_step::NextStep,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};
use crate::{
    hospital::status::Outcome,
    identity::strays::{self, Strays},
    identity::{
        age::BirthDate,
        known::{self, Identity, NOTHING_KNOWN},
    },
    log::{
        event::{Event, Sequence},
        ledger::Ledger,
        patient_fact::PatientFact,
    },
    names::HospitalName,
    plan::Plan,
    time::Timestamp,
    transport::{
        destination::{Destination, Stage},
        leaving, legs,
    },
    treatment::{self, fold::Stay},
    triage::{
        self,
        category::{Area, Category},
    },
    words::counted,
};

/// The least is the most urgent.
pub(crate) type Priority = (Category, bool, bool, Sequence);

#[derive(Clone, Debug, Serialize, TS)]
pub struct Patient {
    pub id: PatientId,
    /// Oldest first. The last is the one to go by.
    pub tags: Vec<Tag>,
    pub radio_id: Option<String>,
    /// The radio id, or a nickname for a patient with no tag.
    pub label: String,
    /// None is "not assessed", which is never Deceased.
    #[serde(serialize_with = "category_or_not_assessed")]
    #[ts(type = "Category | \"not_assessed\"")]
    pub category: Option<Category>,
    #[serde(flatten)]
    pub details: Details,
    /// As someone judged by eye. An age outranks it.
    pub looks_like_child: Option<bool>,
    /// By their age against the plan's, or else by their look. It says which guide and which pediatric rules apply.
    pub counts_as_child: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub(crate) identity: Option<Box<Identity>>,
    pub first_seen_at: Timestamp,
    pub area: Option<Area>,
    pub area_since: Option<Timestamp>,
    pub stays: Vec<Stay>,
    /// When a living patient on scene was last looked at, and should be again.
    pub looked_at: Option<Timestamp>,
    pub look_due_at: Option<Timestamp>,
    pub tourniquet_at: Option<Timestamp>,
    /// The plan wants a fresh tag on a patient who has improved.
    pub new_tag_due: bool,
    pub has_record: bool,
    /// The tarp, or the morgue, where a patient of this category belongs.
    pub own_area: Option<Area>,
    /// Where a patient on scene is counted: where they were logged, or else where they belong.
    pub held_at: Option<Area>,
    /// The tarp that they are shown on. Those who are ready stay with their category.
    pub tarp: Option<Area>,
    /// They belong on a tarp, and have not been logged anywhere yet.
    pub is_awaited: bool,
    /// The trip that they are on, or last made.
    #[serde(flatten)]
    pub destination: Destination,
    /// A trip onward from the hospital where they are, which has not begun.
    pub transfer: Option<Box<Destination>>,
    /// The trips before a transfer, oldest first.
    pub earlier_trips: Vec<Destination>,
    /// Departed, or arrived.
    pub has_left: bool,
    /// Living and on scene.
    pub transportable: bool,
    /// Transportable, and at loading or in a unit.
    pub ready: bool,
    /// Living, bound for no hospital, and nobody has asked for one.
    pub needs_request: bool,
    /// The Control Facility owes this patient a destination.
    pub awaiting_answer: bool,
    /// The scene has asked for that destination, and nobody has read the request out on the radio.
    pub request_unspoken: bool,
    pub next_step: Option<NextStep>,
    pub disputes: Vec<AlertCause>,
    /// Everything recorded of them was undone. They are not counted, but their history can restore them.
    pub undone: bool,

    /// `category`, unless a hospital has sent them on as worse.
    #[serde(skip)]
    pub(crate) field_category: Option<Category>,
    /// The name of someone who is Deceased, which only the morgue's list shows.
    #[serde(skip)]
    pub(crate) withheld_name: Option<String>,
    /// A record of their death stands, whether or not it is the one that shows.
    #[serde(skip)]
    pub(crate) is_said_to_have_died: bool,
    #[serde(skip)]
    pub(crate) strays: Option<Box<Strays>>,
    /// Patients whose tags end in the whole of this one's.
    #[serde(skip)]
    pub(crate) look_alikes: Vec<PatientId>,
    #[serde(skip)]
    pub(crate) doubts: Vec<Doubt>,
    /// They were told apart from someone, or a merge or a new tag of theirs was undone.
    #[serde(skip)]
    pub(crate) was_parted: bool,
    /// Every key that they are recorded under, `id` first.
    #[serde(skip)]
    pub(crate) keys: Vec<PatientId>,
    /// In sequence, the undone ones too.
    #[serde(skip)]
    pub(crate) events: Vec<Arc<Event>>,
    #[serde(skip)]
    pub(crate) sequence: Sequence,
    #[serde(skip)]
    pub(crate) revision: u64,
}

impl Patient {
    /// A patient who has not been assessed holds an Immediate's place until someone looks.
    pub(crate) fn place_taken(&self) -> Area {
        self.category.unwrap_or(Category::Immediate).area()
    }

    pub(crate) fn fold(
        keys: &[PatientId],
        events: Vec<Arc<Event>>,
        ledger: &Ledger,
        plan: &Plan,
        revision: u64,
    ) -> Option<Self> {
        let (chart, rules) = (Chart::new(&events, ledger), &plan.triage);
        let id = keys.first()?.clone();
        let first = chart.events.first().copied().or(events.first().map(AsRef::as_ref))?;
        let tags = tags_worn(keys, &chart);
        let radio_id = tags.last().map(|tag| tag.ending(RADIO_ID_LENGTH).to_owned());

        let categories = chart.categories();
        let (in_field, death_raced) = triage::fold::category(&chart, &categories);
        let legs = legs::legs(&chart);
        let is_worse = |sent: &Category| in_field.is_some_and(|own| *sent < own && own != Category::Deceased);
        let category = legs::sent_on_as(&legs).filter(is_worse).or(in_field);
        let (moved, misplaced) = treatment::fold::place(&chart, category != Some(Category::Deceased));
        let area = moved.map(|(area, _)| area);

        let mut earlier_trips = Vec::from_iter(legs.iter().map(Destination::fold));
        let destinations_differ = earlier_trips.iter().any(|trip| trip.disputed);
        let transfer = earlier_trips.pop_if(|last| legs.len() > 1 && last.stage == Stage::OnScene);
        let mut destination = earlier_trips.pop()?;
        earlier_trips.shrink_to_fit();
        let unended = legs::unended(&legs);
        let has_ended = matches!(destination.outcome, Some(Outcome::Died | Outcome::Discharged));
        let transfer = transfer.filter(|_| !has_ended || unended.is_some());

        let doubts = [
            death_raced,
            destination.doubt.take(),
            misplaced.filter(|_| destination.stage == Stage::OnScene),
            doubts::undo_raced(&chart, &events, category),
            doubts::tag_in_use(&chart),
            unended.filter(|doubt| !chart.is_settled(doubt.cause, &doubt.records)),
            doubts::queries(&chart),
        ];
        let of_leaving =
            legs.first().filter(|_| destination.stage != Stage::Released).map(|first| leaving::doubts(first, in_field));
        let doubts = Vec::from_iter(doubts.into_iter().flatten().chain(of_leaving.into_iter().flatten()));
        let disputes = [
            (AlertCause::CategoriesRaced, differ(&categories)),
            (AlertCause::OneTagTwoPeople, !doubts::two_people(&chart).is_empty()),
            (AlertCause::TagsRaced, doubts::tags_raced(&chart)),
            (AlertCause::DestinationsDiffer, destinations_differ),
        ];
        let disputes = disputes.into_iter().filter(|(_, found)| *found).map(|(cause, _)| cause);
        let parts = |event: &Arc<Event>| {
            event.says(|fact| {
                matches!(fact, PatientFact::Split { .. } | PatientFact::Distinct { .. })
                    || (fact.links_to().is_some() && ledger.is_undone(event))
            })
        };

        let undone = !chart.events.iter().filter_map(|event| event.patient_fact()).any(PatientFact::shows_a_person);
        let living = !undone && category != Some(Category::Deceased);
        let transportable = living && destination.stage == Stage::OnScene;
        let ready = transportable && (area == Some(Area::Loading) || destination.unit.is_some());
        let own_area = category.map(Category::area);
        let held_at = if ready { Some(Area::Loading) } else { area.or(own_area) };
        let awaiting_answer = living && transfer.as_ref().unwrap_or(&destination).unanswered;
        let looked_at = treatment::fold::looked_at(&chart).filter(|_| transportable);
        let (mut details, strays) = (chart.details(), strays::fold(&chart, &events));
        let patient = Self {
            looks_like_child: chart.looks_like_child(),
            counts_as_child: None,
            identity: known::fold(
                &chart,
                events
                    .iter()
                    .map(AsRef::as_ref)
                    .filter(|event| strays.as_ref().is_none_or(|all| !all.holds_back(event))),
                &details,
                category == Some(Category::Deceased),
            ),
            strays,
            next_step: None,
            withheld_name: details.name.take_if(|_| category == Some(Category::Deceased)),
            is_said_to_have_died: categories.iter().any(|(category, _)| *category == Category::Deceased),
            stays: treatment::fold::stays(&chart),
            looked_at,
            look_due_at: looked_at.map(|at| treatment::fold::look_due_at(at, category, rules)),
            tourniquet_at: treatment::fold::tourniquet_at(&chart).filter(|_| living),
            new_tag_due: rules.new_tag_on_improvement
                && transportable
                && !tags.is_empty()
                && treatment::fold::improved_on_this_tag(&chart, category),
            has_record: treatment::fold::crew_record(&chart).is_some(),
            label: radio_id.clone().unwrap_or_else(|| id.nickname()),
            id,
            tags,
            radio_id,
            category,
            field_category: in_field,
            details,
            first_seen_at: first.at,
            area,
            area_since: moved.map(|(_, event)| event.at),
            own_area,
            held_at: held_at.filter(|_| destination.stage == Stage::OnScene),
            tarp: None,
            is_awaited: transportable && !ready && area.is_none(),
            request_unspoken: awaiting_answer && transfer.is_none() && destination.request_advised_at.is_none(),
            has_left: destination.stage.has_left(),
            transportable,
            ready,
            needs_request: transportable && !awaiting_answer && destination.sent_to().is_none(),
            awaiting_answer,
            destination,
            transfer: transfer.map(Box::new),
            earlier_trips,
            disputes: disputes.chain(doubts.iter().map(|doubt| doubt.cause)).collect(),
            doubts,
            was_parted: events.iter().any(parts),
            undone,
            look_alikes: Vec::new(),
            keys: keys.to_vec(),
            sequence: first.sequence(),
            revision,
            events,
        };
        let counts_as_child = patient.is_child(plan.destinations.child_under_years);
        Some(Self { next_step: patient.step_due(), tarp: patient.tarp_shown(), counts_as_child, ..patient })
    }

    /// Someone Deceased is still on a tarp until they are taken off it.
    fn tarp_shown(&self) -> Option<Area> {
        let lies_on = self.held_at.filter(|area| !matches!(area, Area::Loading | Area::Morgue));
        lies_on.or(self.transportable.then(|| self.place_taken()))
    }

    fn step_due(&self) -> Option<NextStep> {
        Some(match self.destination.stage {
            _ if self.undone => return None,
            Stage::Departed | Stage::Arrived if !self.has_record => NextStep::CrewRecord,
            Stage::Departed | Stage::Arrived | Stage::Released => return None,
            Stage::OnScene if self.category.is_none() => NextStep::Triage,
            Stage::OnScene if !self.ready && self.area != self.own_area => NextStep::Move,
            Stage::OnScene if !self.transportable => return None,
            Stage::OnScene if !self.ready => NextStep::Ready,
            Stage::OnScene if self.needs_request => NextStep::Request,
            Stage::OnScene => NextStep::Depart,
        })
    }

    /// By their age, against the plan's, or else by their look.
    pub fn is_child(&self, under_years: u32) -> Option<bool> {
        self.details.age.map(|age| age < under_years).or(self.looks_like_child)
    }

    pub fn identity(&self) -> &Identity {
        self.identity.as_deref().unwrap_or(&NOTHING_KNOWN)
    }

    /// Of the dead too. It is for comparing, and for those who tell their families.
    pub(crate) fn any_name(&self) -> Option<&str> {
        self.details.name.as_deref().or(self.withheld_name.as_deref())
    }

    pub(crate) fn any_birth_date(&self) -> Option<BirthDate> {
        self.identity().born.or(self.identity().withheld_born)
    }

    /// Such as "age 47", "age about 30", "age 8 months" or "child".
    pub(crate) fn age_in_words(&self) -> Option<String> {
        let (known, by_look) = (self.identity(), |child| if child { "child" } else { "adult" }.to_owned());
        let months = known.age_months.map(|months| counted(months as usize, "month", "months"));
        let age = months.or(self.details.age.map(|age| age.to_string()));
        let about = if known.age_is_estimate { "about " } else { "" };
        age.map(|age| format!("age {about}{age}")).or(self.looks_like_child.map(by_look))
    }

    /// The trip that requests, destinations and notices are now about.
    pub fn next_trip(&self) -> &Destination {
        self.transfer.as_deref().unwrap_or(&self.destination)
    }

    /// Those begun, the one from the scene first.
    pub fn trips(&self) -> impl DoubleEndedIterator<Item = &Destination> {
        self.earlier_trips.iter().chain([&self.destination])
    }

    pub fn first_trip(&self) -> &Destination {
        self.earlier_trips.first().unwrap_or(&self.destination)
    }

    pub(crate) fn began_at_door(&self) -> bool {
        self.events.first().is_some_and(|first| first.says(PatientFact::is_arrival))
    }

    /// At a hospital that has asked to transfer them, or says that it has.
    pub(crate) fn is_leaving_hospital(&self) -> bool {
        let is_transferred = self.destination.outcome == Some(Outcome::Transferred);
        self.destination.stage == Stage::Arrived && (self.transfer.is_some() || is_transferred)
    }

    /// Where they hold a place: the hospital that they are bound for or at, and one that a transfer is bound for.
    pub(crate) fn trip_to(&self, hospital: HospitalName) -> Option<&Destination> {
        [self.next_trip(), &self.destination].into_iter().find(|trip| trip.is_bound_for(hospital))
    }

    pub fn has_died(&self) -> bool {
        let at_hospital = &self.destination;
        [self.category, at_hospital.hospital_category].contains(&Some(Category::Deceased))
            || at_hospital.outcome == Some(Outcome::Died)
    }

    /// Least is first. Someone not assessed may be the worst hurt, so they follow only the Immediates.
    pub(crate) fn priority(&self) -> Priority {
        (self.category.unwrap_or(Category::Immediate), self.category.is_none(), !self.ready, self.sequence)
    }
}

/// In the order put on. One that was given back is the last again.
fn tags_worn(keys: &[PatientId], chart: &Chart) -> Vec<Tag> {
    let mut tags: Vec<Tag> = Vec::new();
    let last_link = chart.those(|fact| fact.links_to().is_some()).next_back().and_then(Event::patient_fact);
    let given = if let Some(PatientFact::TagGiven { tag, .. }) = last_link { Some(tag.clone()) } else { None };
    for tag in keys.iter().filter_map(PatientId::tag).chain(given) {
        tags.retain(|earlier| *earlier != tag);
        tags.push(tag);
    }
    tags
}

fn category_or_not_assessed<S: serde::Serializer>(
    category: &Option<Category>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match category {
        Some(category) => category.serialize(serializer),
        None => serializer.serialize_str("not_assessed"),
    }
}
