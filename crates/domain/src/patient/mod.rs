//! One patient, folded from the entries about them.

pub(crate) mod alerts;
pub(crate) mod chart;
pub(crate) mod commands;
pub(crate) mod details;
pub(crate) mod dispute;
pub(crate) mod radio_id;
pub(crate) mod roster;
pub mod search;
pub(crate) mod tag;

use std::sync::Arc;

use serde::Serialize;
use ts_rs::TS;

use self::{
    chart::{Chart, differ},
    details::Details,
    dispute::AlertCause,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};
use crate::{
    hospital::status::Outcome,
    log::{
        event::{Event, Sequence},
        ledger::Ledger,
        patient_fact::PatientFact,
    },
    plan::TriageRules,
    time::Timestamp,
    transport::destination::{Destination, Stage},
    treatment::{self, fold::Stay},
    triage::category::{Area, Category},
};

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
    pub first_seen_at: Timestamp,
    pub area: Option<Area>,
    pub area_since: Option<Timestamp>,
    pub stays: Vec<Stay>,
    /// When a living patient on scene should be looked at again.
    pub look_due_at: Option<Timestamp>,
    pub tourniquet_at: Option<Timestamp>,
    /// The plan wants a fresh tag on a patient who has improved.
    pub new_tag_due: bool,
    pub has_record: bool,
    /// The tarp, or the morgue, where a patient of this category belongs.
    pub own_area: Option<Area>,
    /// Where a patient on scene is counted: where they were logged, or else where they belong.
    pub held_at: Option<Area>,
    #[serde(flatten)]
    pub destination: Destination,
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
    pub disputes: Vec<AlertCause>,
    /// Everything recorded of them was undone. They are not counted, but their history can restore them.
    pub undone: bool,

    /// The name of someone who is Deceased, which only the morgue's list shows.
    #[serde(skip)]
    pub(crate) withheld_name: Option<String>,
    /// Patients whose tags end in the whole of this one's.
    #[serde(skip)]
    pub(crate) look_alikes: Vec<PatientId>,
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
        rules: &TriageRules,
        revision: u64,
    ) -> Option<Self> {
        let chart = Chart::new(&events, ledger);
        let id = keys.first()?.clone();
        let first = chart.events.first().copied().or(events.first().map(AsRef::as_ref))?;
        let mut tags: Vec<Tag> = keys.iter().filter_map(PatientId::tag).collect();
        tags.dedup();
        let radio_id = tags.last().map(|tag| tag.ending(RADIO_ID_LENGTH).to_owned());

        let categories = chart.categories();
        let category = categories.iter().map(|(category, _)| *category).min();
        let moved = chart.unreplaced(|fact| if let PatientFact::Moved(area) = fact { Some(*area) } else { None }).pop();
        let area = moved.map(|(area, _)| area);
        let destination = Destination::fold(&chart);

        let cause = AlertCause::OneTagTwoPeople;
        let two_people =
            chart.disputed(cause, &chart.detail(|details| details.age)) || chart.disputed(cause, &chart.known_sexes());
        let disputes = [
            (AlertCause::CategoriesRaced, differ(&categories)),
            (AlertCause::OneTagTwoPeople, two_people),
            (AlertCause::TagsRaced, chart.disputed(AlertCause::TagsRaced, &chart.tags_given())),
            (AlertCause::DestinationsDiffer, destination.disputed),
        ];

        let undone = !chart.events.iter().filter_map(|event| event.patient_fact()).any(PatientFact::shows_a_person);
        let living = !undone && category != Some(Category::Deceased);
        let transportable = living && destination.stage == Stage::OnScene;
        let ready = transportable && (area == Some(Area::Loading) || destination.unit.is_some());
        let own_area = category.map(Category::area);
        let held_at = if ready { Some(Area::Loading) } else { area.or(own_area) };
        let awaiting_answer = living && destination.unanswered;
        let mut details = chart.details();
        Some(Self {
            withheld_name: details.name.take_if(|_| category == Some(Category::Deceased)),
            stays: treatment::fold::stays(&chart),
            look_due_at: treatment::fold::look_due_at(&chart, category, rules).filter(|_| transportable),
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
            details,
            first_seen_at: first.at,
            area,
            area_since: moved.map(|(_, event)| event.at),
            own_area,
            held_at: held_at.filter(|_| destination.stage == Stage::OnScene),
            has_left: destination.stage.has_left(),
            transportable,
            ready,
            needs_request: transportable && !awaiting_answer && destination.sent_to().is_none(),
            awaiting_answer,
            destination,
            disputes: disputes.into_iter().filter(|(_, found)| *found).map(|(cause, _)| cause).collect(),
            undone,
            look_alikes: Vec::new(),
            keys: keys.to_vec(),
            sequence: first.sequence(),
            revision,
            events,
        })
    }

    pub fn has_died(&self) -> bool {
        let at_hospital = &self.destination;
        [self.category, at_hospital.hospital_category].contains(&Some(Category::Deceased))
            || at_hospital.outcome == Some(Outcome::Died)
    }

    /// Least is first. Someone not assessed may be the worst hurt, so they follow only the Immediates.
    pub(crate) fn priority(&self) -> (Category, bool, bool, Sequence) {
        (self.category.unwrap_or(Category::Immediate), self.category.is_none(), !self.ready, self.sequence)
    }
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
