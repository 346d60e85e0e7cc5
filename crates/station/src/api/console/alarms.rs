//! The alarms of the signed-in desk or hospital.

use serde::{Deserialize, Serialize};
use tarpline_domain::{Alarm, alarm};
use ts_rs::TS;

use super::hospital;
use crate::{
    acknowledged,
    api::handler::{Asked, Handler, Who},
    board,
    callouts::outbox,
    error::Error,
};

const DESK_AND_HOSPITALS: &[Who] = &[Who::Administrator, Who::Control, Who::Hospital];

#[derive(Serialize, TS)]
pub struct Alarms {
    alarms: Vec<Alarm>,
    /// Email and webhooks that are failing. They stay after their alarm is acknowledged.
    unsent: Vec<String>,
}

fn standing(asked: &Asked) -> Result<Alarms, Error> {
    let view = asked.view()?;
    let (picture, heard) = (view.picture(), acknowledged::heard_in(view));
    if asked.hospital().is_some() {
        let alarms = alarm::hospital::alarms(picture, &hospital::receiving(asked)?, view.now(), &heard);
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
    const WHO: &[Who] = DESK_AND_HOSPITALS;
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
    const WHO: &[Who] = DESK_AND_HOSPITALS;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let alarms = standing(asked)?.alarms;
        let keys = Vec::from_iter(alarms.iter().flat_map(|alarm| &alarm.keys).filter(|key| self.keys.contains(key)));
        asked.write(|writer| acknowledged::keep(writer, asked.hospital(), &keys, asked.by()))
    }
}
