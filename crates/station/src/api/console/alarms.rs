//! The alarms of whoever is signed in.

use serde::{Deserialize, Serialize};
use tarpline_domain::{Alarm, alarm};
use ts_rs::TS;

use super::hospital;
use crate::{
    account::AccountRole,
    acknowledged,
    api::handler::{Asked, Handler, Who},
    board,
    callouts::outbox,
    error::Error,
};

const LISTENERS: &[Who] = &[Who::Administrator, Who::Control, Who::Hospital, Who::Dispatch, Who::Coordinator];

#[derive(Serialize, TS)]
pub struct Alarms {
    alarms: Vec<Alarm>,
    /// Email and webhooks that are failing. They stay after their alarm is acknowledged.
    unsent: Vec<String>,
}

/// Dispatchers work one queue. Each coordinator is another office, and hears for itself.
fn kept_as(asked: &Asked, key: &str) -> String {
    match &asked.account {
        Some(account) if account.role == AccountRole::Dispatch => format!("dispatch/{key}"),
        Some(account) if account.role == AccountRole::Coordinator => format!("coordinator/{}/{key}", account.name),
        _ => key.to_owned(),
    }
}

fn standing(asked: &Asked) -> Result<Alarms, Error> {
    let view = asked.view()?;
    let (picture, heard) = (view.picture(), acknowledged::heard_in(view));
    let own = |hospital: Option<&str>, key: &str| heard(hospital, &kept_as(asked, key));
    let away_from_desk = match Who::of(asked.account.as_ref()) {
        Who::Hospital => Some(alarm::hospital::alarms(picture, &hospital::receiving(asked)?, view.now(), &own)),
        Who::Dispatch => Some(alarm::support::dispatch_alarms(picture, view.now(), &own)),
        Who::Coordinator => Some(alarm::support::coordinator_alarms(picture, view.now(), &own)),
        _ => None,
    };
    if let Some(alarms) = away_from_desk {
        return Ok(Alarms { alarms, unsent: Vec::new() });
    }
    let is_elsewhere = |incident: &_| board::is_worked_elsewhere(picture, &asked.here.peers, incident);
    let (mut alarms, (unsent, failure)) =
        (alarm::desk::alarms(picture, view.now(), &heard, is_elsewhere), outbox::failures(view, &heard)?);
    alarms.extend(failure);
    Ok(Alarms { alarms, unsent })
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetAlarms {}

impl Handler for GetAlarms {
    const WHO: &[Who] = LISTENERS;
    type Reply<'a> = Alarms;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        standing(asked)
    }
}

/// Keys that are no standing alarm's are ignored, so nothing is acknowledged before it has sounded.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct AcknowledgeAlarm {
    pub keys: Vec<String>,
}

impl Handler for AcknowledgeAlarm {
    const WHO: &[Who] = LISTENERS;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let alarms = standing(asked)?.alarms;
        let keys = alarms.iter().flat_map(|alarm| &alarm.keys).filter(|key| self.keys.contains(key));
        let keys = Vec::from_iter(keys.map(|key| kept_as(asked, key)));
        asked.write(|writer| acknowledged::keep(writer, asked.hospital(), &keys, asked.by()))
    }
}
