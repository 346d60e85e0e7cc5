//! One patient's entries, and the values that stand among them.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    details::{Contamination, Details, INJURY_SEPARATORS, Sex},
    dispute::AlertCause,
    tag::{PatientId, Tag},
};
use crate::{
    log::{event::Event, id::EntryId, ledger::Ledger, patient_fact::PatientFact},
    time::MINUTE,
    triage::category::Category,
};

/// Records that cannot all be true, or that did not see each other, until a person says which stands.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    pub cause: AlertCause,
    pub records: Vec<EntryId>,
}

/// The entries about one patient that count.
#[derive(Clone)]
pub(crate) struct Chart<'a> {
    pub events: Vec<&'a Event>,
    /// What amateur radio had told, before the scene's own records came.
    lapsed: Vec<&'a Event>,
    /// The merges and new tags that make two keys one person.
    links: Vec<(&'a Event, [PatientId; 2])>,
    pub ledger: &'a Ledger,
}

impl<'a> Chart<'a> {
    pub fn new(all: &'a [Arc<Event>], ledger: &'a Ledger) -> Self {
        let those =
            |is_one: &dyn Fn(&Event) -> bool| all.iter().map(AsRef::as_ref).filter(|event| is_one(event)).collect();
        let events: Vec<&Event> = those(&|event| ledger.is_in_force(event));
        let link =
            |event: &&'a Event| event.patient().and_then(|(key, fact)| Some((*event, [key.clone(), fact.links_to()?])));
        Self {
            links: events.iter().filter_map(link).collect(),
            events,
            lapsed: those(&|event| ledger.radio_copies.has_lapsed(event)),
            ledger,
        }
    }

    pub fn only(&self, is_kept: impl Fn(&'a Event) -> bool) -> Self {
        let mut chart = self.clone();
        chart.events.retain(|event| is_kept(event));
        chart
    }

    pub fn those(&self, is_kind: impl Fn(&PatientFact) -> bool) -> impl DoubleEndedIterator<Item = &'a Event> {
        self.events.iter().copied().filter(move |event| event.patient_fact().is_some_and(&is_kind))
    }

    /// Whether the author of `later` held `earlier`, and knew that it was about the same person.
    pub fn knew(&self, later: &Event, earlier: &Event) -> bool {
        self.ledger.saw(later.id, earlier.id) && (self.links.is_empty() || self.knew_as_one(later, earlier))
    }

    fn knew_as_one(&self, later: &Event, earlier: &Event) -> bool {
        let (Some((from, _)), Some((to, _))) = (later.patient(), earlier.patient()) else { return true };
        // What was split off is still written under the whole tag, unless the two have been merged again.
        let by_tag = !self.links.iter().any(|(_, [one, other])| one != other && one.shares_tag(other));
        let is_same = |one: &PatientId, other: &PatientId| one == other || (by_tag && one.shares_tag(other));
        let mut left = Vec::from_iter(
            self.links.iter().filter(|(link, _)| link.id == later.id || self.ledger.saw(later.id, link.id)),
        );
        let mut next = vec![from];
        while let Some(key) = next.pop() {
            if is_same(key, to) {
                return true;
            }
            next.extend(
                left.extract_if(.., |(_, ends)| ends.iter().any(|end| is_same(end, key))).flat_map(|(_, ends)| ends),
            );
        }
        false
    }

    /// What is entered late does not replace what happened after it. To say the same again only corrects the time.
    pub fn replaces(&self, later: &Event, earlier: &Event) -> bool {
        let is_older = later.entered_late && earlier.at.since(later.at) >= MINUTE;
        self.knew(later, earlier) && (!is_older || later.patient_fact() == earlier.patient_fact())
    }

    pub fn raced(&self, one: &Event, other: &Event) -> bool {
        one.id != other.id && !self.knew(one, other) && !self.knew(other, one)
    }

    /// Whether neither gives way to the other: they raced, or one was entered late about a time before the other.
    pub fn clash(&self, one: &Event, other: &Event) -> bool {
        one.id != other.id && !self.replaces(one, other) && !self.replaces(other, one)
    }

    /// A hospital's own category serves for someone who has none, and is recorded just before it.
    pub fn is_from_door(&self, triage: &Event) -> bool {
        let mut own = self.those(|fact| matches!(fact, PatientFact::HospitalTriaged(_)));
        own.any(|own| EntryId(own.id.0, own.id.1.saturating_add(1)) == triage.id)
    }

    /// Those of `events` that no other replaces, by their times: a race is never won by the busier tablet.
    pub fn standing(&self, events: impl Iterator<Item = &'a Event>) -> Vec<&'a Event> {
        let events = Vec::from_iter(events);
        let stands = |event: &&Event| !events.iter().rev().any(|other| self.replaces(other, event));
        let mut standing = Vec::from_iter(events.iter().copied().filter(stands));
        if standing.is_empty() {
            // Only a false `seen` can make a circle. It must not blank a patient.
            standing = events;
        }
        standing.sort_by_key(|event| event.at.0);
        standing
    }

    /// Unless someone who had seen all of `records` has settled it.
    pub fn doubt(&self, cause: AlertCause, records: impl IntoIterator<Item = &'a Event>) -> Option<Doubt> {
        let records = Vec::from_iter(records.into_iter().map(|event| event.id));
        (!records.is_empty() && !self.is_settled(cause, &records)).then_some(Doubt { cause, records })
    }

    pub fn is_settled(&self, cause: AlertCause, records: &[EntryId]) -> bool {
        let mut settlings = self.those(|fact| *fact == PatientFact::Settled(cause));
        settlings.any(|event| records.iter().all(|record| self.ledger.saw(event.id, *record)))
    }

    /// The values of one kind that nothing has replaced. More than one means a race.
    pub fn unreplaced<T>(&self, value: impl Fn(&'a PatientFact) -> Option<T>) -> Vec<(T, &'a Event)> {
        let value_of = |event: &'a Event| event.patient_fact().and_then(&value);
        let mut unreplaced = self.standing(self.events.iter().copied().filter(|event| value_of(event).is_some()));
        // Whoever changed something on the radio's word had, by that, seen the record that it was told from.
        for copy in self.lapsed.iter().filter(|copy| value_of(copy).is_some()) {
            let changes = |event: &Event| self.ledger.by_control(event) && self.ledger.saw(event.id, copy.id);
            if unreplaced.iter().any(|event| changes(event)) {
                unreplaced.retain(|event| changes(event) || !self.ledger.was_told_from(copy, event));
            }
        }
        unreplaced.into_iter().filter_map(|event| Some((value_of(event)?, event))).collect()
    }

    /// An earlier and milder one that was entered late is only history, and so is a door's once the field's has come.
    pub fn categories(&self) -> Vec<(Category, &'a Event)> {
        let mut claims = self.unreplaced(PatientFact::category);
        let has_departed = || self.those(PatientFact::is_departure).next().is_some();
        if claims.len() > 1 && has_departed() && !claims.iter().all(|(_, claim)| self.is_from_door(claim)) {
            claims.retain(|(_, claim)| !self.is_from_door(claim));
        }
        let is_history = |(category, event): &(Category, &Event)| {
            *category != Category::Deceased
                && claims.iter().any(|(other, newer)| {
                    other < category && self.knew(event, newer) && !self.repeats_rival(event, newer)
                })
        };
        claims.iter().copied().filter(|claim| !is_history(claim)).collect()
    }

    /// Whether `late` has taken the place of a triage that clashed with `other`, which nobody has then settled.
    fn repeats_rival(&self, late: &Event, other: &Event) -> bool {
        let is_repeat = |event: &Event| event.entered_late && event.patient_fact() == late.patient_fact();
        let before = self.only(|event| !is_repeat(event) || !self.knew(event, other));
        let mut rivals = before.unreplaced(PatientFact::category).into_iter().map(|(_, rival)| rival);
        rivals.any(|rival| rival.patient_fact() == late.patient_fact() && self.clash(rival, other))
    }

    pub fn tags_given(&self) -> Vec<(&'a Tag, &'a Event)> {
        self.unreplaced(|fact| if let PatientFact::TagGiven { tag, .. } = fact { Some(tag) } else { None })
    }

    pub fn detail<T>(&self, field: impl Fn(&'a Details) -> Option<T>) -> Vec<(T, &'a Event)> {
        self.unreplaced(|fact| if let PatientFact::Described(details) = fact { field(details) } else { None })
    }

    /// Whether these values differ, and nobody who had seen them all has settled it.
    pub fn disputed<T: PartialEq>(&self, cause: AlertCause, claims: &[(T, &Event)]) -> bool {
        differ(claims) && !self.is_settled(cause, &Vec::from_iter(claims.iter().map(|(_, claim)| claim.id)))
    }

    /// The sexes that stand, leaving out "unknown", which disagrees with nothing.
    pub fn known_sexes(&self) -> Vec<(Sex, &'a Event)> {
        self.detail(|details| details.sex).into_iter().filter(|(sex, _)| *sex != Sex::Unknown).collect()
    }

    /// In a race, the child wins: it is the answer that asks for more care.
    pub fn looks_like_child(&self) -> Option<bool> {
        let said =
            |fact: &PatientFact| if let PatientFact::Assessed { findings, .. } = fact { findings.child } else { None };
        self.unreplaced(said).into_iter().map(|(child, _)| child).max()
    }

    pub fn details(&self) -> Details {
        // Free text from a race is kept whole: either note may be the one that matters.
        let text = |field: fn(&Details) -> Option<&String>| {
            let mut notes: Vec<&str> = self.detail(field).into_iter().map(|(text, _)| text.as_str()).collect();
            notes.retain(|note| !note.is_empty());
            notes.dedup();
            (!notes.is_empty()).then(|| notes.join(INJURY_SEPARATORS[1]))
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

pub(crate) fn differ<T: PartialEq>(claims: &[(T, &Event)]) -> bool {
    claims.windows(2).any(|pair| pair[0].0 != pair[1].0)
}

fn last<T>(mut claims: Vec<(T, &Event)>) -> Option<T> {
    claims.pop().map(|(value, _)| value)
}
