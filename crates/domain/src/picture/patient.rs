//! One patient, folded from the entries about them.

use std::{collections::BTreeSet, sync::Arc};

use serde::Serialize;
use ts_rs::TS;

use super::{AlertCause, Destination, Event, Ledger, Stage, Stay, ledger::Turn, radio_id};
use crate::{Area, Category, Contamination, Details, PatientFact, PatientId, Sex, Tag, Timestamp, TriageRules};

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
    /// In turn, the undone ones too.
    #[serde(skip)]
    pub(crate) events: Vec<Arc<Event>>,
    #[serde(skip)]
    pub(crate) turn: Turn,
    #[serde(skip)]
    pub(crate) revision: u64,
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

/// The entries about one patient that count.
pub(super) struct Chart<'a> {
    pub events: Vec<&'a Event>,
    /// What amateur radio had told, before the scene's own records came.
    lapsed: Vec<&'a Event>,
    pub ledger: &'a Ledger,
}

impl<'a> Chart<'a> {
    pub fn new(events: &'a [Arc<Event>], ledger: &'a Ledger) -> Self {
        let those =
            |is_one: &dyn Fn(&Event) -> bool| events.iter().map(AsRef::as_ref).filter(|event| is_one(event)).collect();
        Self {
            events: those(&|event| ledger.counts(event)),
            lapsed: those(&|event| ledger.stand_ins.has_lapsed(event)),
            ledger,
        }
    }

    /// The values of one kind that nothing has replaced, in turn. More than one means a race.
    pub fn standing<T>(&self, value: impl Fn(&'a PatientFact) -> Option<T>) -> Vec<(T, &'a Event)> {
        let value_of = |event: &'a Event| event.patient_fact().and_then(&value);
        let mut standing =
            self.ledger.unreplaced(self.events.iter().copied().filter(|event| value_of(event).is_some()));
        // Whoever changed something on the radio's word had, by that, seen the record that it was told from.
        for copy in self.lapsed.iter().filter(|copy| value_of(copy).is_some()) {
            let changes = |event: &Event| self.ledger.by_control(event) && self.ledger.saw(event.id, copy.id);
            if standing.iter().any(|event| changes(event)) {
                standing.retain(|event| changes(event) || !self.ledger.was_told_from(copy, event));
            }
        }
        standing.into_iter().filter_map(|event| Some((value_of(event)?, event))).collect()
    }

    pub fn categories(&self) -> Vec<(Category, &'a Event)> {
        self.standing(|fact| if let PatientFact::Triaged(category) = fact { Some(*category) } else { None })
    }

    pub fn tags_given(&self) -> Vec<(&'a Tag, &'a Event)> {
        self.standing(|fact| if let PatientFact::TagGiven { tag, .. } = fact { Some(tag) } else { None })
    }

    pub fn detail<T>(&self, field: impl Fn(&'a Details) -> Option<T>) -> Vec<(T, &'a Event)> {
        self.standing(|fact| if let PatientFact::Described(details) = fact { field(details) } else { None })
    }

    /// Whether these values differ, and nobody who had seen them all has settled it.
    pub fn disputed<T: PartialEq>(&self, cause: AlertCause, claims: &[(T, &Event)]) -> bool {
        let settles = |event: &&Event| {
            event.patient_fact() == Some(&PatientFact::Settled(cause))
                && claims.iter().all(|(_, claim)| self.ledger.saw(event.id, claim.id))
        };
        differ(claims) && !self.events.iter().any(settles)
    }

    /// The sexes that stand, leaving out "unknown", which disagrees with nothing.
    pub fn known_sexes(&self) -> Vec<(Sex, &'a Event)> {
        self.detail(|details| details.sex).into_iter().filter(|(sex, _)| *sex != Sex::Unknown).collect()
    }

    fn details(&self) -> Details {
        // Free text from a race is kept whole: either note may be the one that matters.
        let text = |field: fn(&Details) -> Option<&String>| {
            let mut notes: Vec<&str> = self.detail(field).into_iter().map(|(text, _)| text.as_str()).collect();
            notes.retain(|note| !note.is_empty());
            notes.dedup();
            (!notes.is_empty()).then(|| notes.join(" / "))
        };
        let criteria: BTreeSet<String> =
            self.detail(|details| details.criteria.clone()).into_iter().flat_map(|(criteria, _)| criteria).collect();
        Details {
            age: last(self.detail(|details| details.age)),
            sex: last(self.known_sexes()).or_else(|| last(self.detail(|details| details.sex))),
            name: text(|details| details.name.as_ref()),
            injury: text(|details| details.injury.as_ref()),
            burn: self.detail(|details| details.burn).into_iter().map(|(burn, _)| burn).max(),
            family: last(self.detail(|details| details.family.clone())).filter(|family| !family.is_empty()),
            // In a race, the warning wins.
            contamination: self
                .detail(|details| details.contamination)
                .into_iter()
                .map(|(state, _)| state)
                .max_by_key(|state| (*state == Contamination::Contaminated, *state)),
            trauma_step: text(|details| details.trauma_step.as_ref()),
            criteria: Some(Vec::from_iter(criteria)).filter(|criteria| !criteria.is_empty()),
            found_at: text(|details| details.found_at.as_ref()),
        }
    }
}

fn differ<T: PartialEq>(claims: &[(T, &Event)]) -> bool {
    claims.windows(2).any(|pair| pair[0].0 != pair[1].0)
}

fn last<T>(mut claims: Vec<(T, &Event)>) -> Option<T> {
    claims.pop().map(|(value, _)| value)
}

impl Patient {
    pub(super) fn fold(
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
        let radio_id = tags.last().map(|tag| tag.ending(radio_id::LENGTH).to_owned());

        let categories = chart.categories();
        let category = categories.iter().map(|(category, _)| *category).min();
        let moved = chart.standing(|fact| if let PatientFact::Moved(area) = fact { Some(*area) } else { None }).pop();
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
            stays: chart.stays(),
            look_due_at: chart.look_due_at(category, rules).filter(|_| transportable),
            tourniquet_at: chart.tourniquet_at().filter(|_| living),
            new_tag_due: rules.new_tag_on_improvement
                && transportable
                && !tags.is_empty()
                && chart.improved_on_this_tag(category),
            has_record: chart.crew_record().is_some(),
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
            transportable,
            ready,
            needs_request: transportable && !awaiting_answer && destination.sent_to().is_none(),
            awaiting_answer,
            destination,
            disputes: disputes.into_iter().filter(|(_, found)| *found).map(|(cause, _)| cause).collect(),
            undone,
            look_alikes: Vec::new(),
            keys: keys.to_vec(),
            turn: first.turn(),
            revision,
            events,
        })
    }

    pub fn has_died(&self) -> bool {
        let at_hospital = &self.destination;
        [self.category, at_hospital.hospital_category].contains(&Some(Category::Deceased))
            || at_hospital.outcome == Some(crate::Outcome::Died)
    }

    /// Least is first. Someone not assessed may be the worst hurt, so they follow only the Immediates.
    pub(crate) fn priority(&self) -> (Category, bool, bool, Turn) {
        (self.category.unwrap_or(Category::Immediate), self.category.is_none(), !self.ready, self.turn)
    }
}
