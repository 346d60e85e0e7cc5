//! One patient's entries, and the values that stand among them.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    details::{Contamination, Details, Sex},
    dispute::AlertCause,
    tag::Tag,
};
use crate::{
    log::{event::Event, ledger::Ledger, patient_fact::PatientFact},
    triage::category::Category,
};

/// The entries about one patient that count.
pub(crate) struct Chart<'a> {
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
            events: those(&|event| ledger.is_in_force(event)),
            lapsed: those(&|event| ledger.radio_copies.has_lapsed(event)),
            ledger,
        }
    }

    /// The values of one kind that nothing has replaced, in sequence. More than one means a race.
    pub fn unreplaced<T>(&self, value: impl Fn(&'a PatientFact) -> Option<T>) -> Vec<(T, &'a Event)> {
        let value_of = |event: &'a Event| event.patient_fact().and_then(&value);
        let mut unreplaced =
            self.ledger.logs.unreplaced(self.events.iter().copied().filter(|event| value_of(event).is_some()));
        // Whoever changed something on the radio's word had, by that, seen the record that it was told from.
        for copy in self.lapsed.iter().filter(|copy| value_of(copy).is_some()) {
            let changes = |event: &Event| self.ledger.by_control(event) && self.ledger.saw(event.id, copy.id);
            if unreplaced.iter().any(|event| changes(event)) {
                unreplaced.retain(|event| changes(event) || !self.ledger.was_told_from(copy, event));
            }
        }
        unreplaced.into_iter().filter_map(|event| Some((value_of(event)?, event))).collect()
    }

    pub fn categories(&self) -> Vec<(Category, &'a Event)> {
        self.unreplaced(|fact| if let PatientFact::Triaged(category) = fact { Some(*category) } else { None })
    }

    pub fn tags_given(&self) -> Vec<(&'a Tag, &'a Event)> {
        self.unreplaced(|fact| if let PatientFact::TagGiven { tag, .. } = fact { Some(tag) } else { None })
    }

    pub fn detail<T>(&self, field: impl Fn(&'a Details) -> Option<T>) -> Vec<(T, &'a Event)> {
        self.unreplaced(|fact| if let PatientFact::Described(details) = fact { field(details) } else { None })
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

    pub fn details(&self) -> Details {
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

pub(crate) fn differ<T: PartialEq>(claims: &[(T, &Event)]) -> bool {
    claims.windows(2).any(|pair| pair[0].0 != pair[1].0)
}

fn last<T>(mut claims: Vec<(T, &Event)>) -> Option<T> {
    claims.pop().map(|(value, _)| value)
}
