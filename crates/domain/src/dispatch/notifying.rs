//! Whom the plan wants told, and who has been.

use serde::Serialize;
use ts_rs::TS;

use super::{call, fact::DispatchFact};
use crate::{
    command::{drafting::Drafting, limits},
    command_post::declaring,
    incident::Incident,
    log::fact::Fact,
    picture::Picture,
    plan::{
        choices,
        support::{Moment, Notifier},
    },
    refusal::Refusal,
    time::Timestamp,
    words::comparable,
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Notifying {
    pub who: String,
    /// Whose duty it is. None for someone whom the plan does not ask for just now.
    pub duty: Option<Notifier>,
    /// When they were first told, and by whom.
    pub told: Option<(Timestamp, String)>,
    pub note: Option<String>,
}

pub(crate) fn notify(drafting: &mut Drafting, who: &str, note: Option<String>) -> Result<(), Refusal> {
    let who = limits::optional("name", Some(who), limits::MESSAGE_CHARACTERS)?;
    let who = who.ok_or_else(|| Refusal::new("Say who was notified."))?;
    let note = limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?;
    drafting.note(Fact::Dispatch(DispatchFact::Notified { who, note }))
}

/// The plan's first, and then any others who were told.
pub fn notifications(picture: &Picture, incident: &Incident) -> Vec<Notifying> {
    let has_come = |when| match when {
        Moment::Open => incident.evacuating.is_none(),
        Moment::Disaster => declaring::is_disaster(picture, incident),
        Moment::Evacuation => incident.evacuating.is_some(),
        Moment::Ended => incident.closed,
    };
    let of_table = incident.plan.dispatch.iter().flat_map(|rules| &rules.notify).filter(|_| has_come(Moment::Open));
    let listed = choices::annex(picture, incident).notify.iter();
    let listed = listed.filter(|one| has_come(one.when) && one.from_patients <= incident.size());
    let due = of_table.map(|who| (who, Notifier::Dispatch)).chain(listed.map(|one| (&one.who, one.by)));
    let mut all =
        Vec::from_iter(due.map(|(who, by)| Notifying { who: who.clone(), duty: Some(by), told: None, note: None }));
    for (event, fact) in call::facts(picture, incident) {
        let DispatchFact::Notified { who, note } = fact else { continue };
        let told = Notifying {
            who: who.clone(),
            duty: None,
            told: Some((event.at, picture.person(event))),
            note: note.clone(),
        };
        match all.iter_mut().find(|one| one.told.is_none() && comparable(&one.who) == comparable(who)) {
            Some(due) => (due.told, due.note) = (told.told, told.note),
            None => all.push(told),
        }
    }
    all
}
