//! The entries with which a station shows a stranger that it belongs.

use std::collections::BTreeSet;

use crate::{
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, LogId, StationId},
    },
    picture::Picture,
};

/// The entries that show a stranger that `station` belongs: its enrolment, or its admission and its sponsor's
/// enrolment. Each is alone in its log, so it can be checked by itself.
pub fn credentials(picture: &Picture, station: StationId) -> Vec<EntryId> {
    let is_alone = |event: &&Event| event.id.1 == 0 && picture.ledger.logs.length(event.id.0) == 1;
    let enrolment = |station| {
        picture
            .ledger
            .members
            .enrolment(station)
            .or(picture.ledger.members.link(station))
            .filter(is_alone)
            .map(|event| event.id)
    };
    let admissions = picture.ledger.sound_admissions(station).filter(is_alone);
    let mut admissions: Vec<&Event> = admissions.collect();
    admissions
        .sort_unstable_by_key(|admission| (!admission.is_direct_admission(), std::cmp::Reverse(admission.sequence())));
    let vouched = admissions.into_iter().flat_map(|admission| [enrolment(admission.author), Some(admission.id)]);
    let mut shown = BTreeSet::new();
    enrolment(station).into_iter().chain(vouched.flatten()).filter(|credential| shown.insert(*credential)).collect()
}

pub fn is_an_enrolment(picture: &Picture, log: LogId) -> bool {
    matches!(picture.ledger.logs.events_in_memory(log), [only] if matches!(only.fact, Fact::Enrolled { .. }))
}
