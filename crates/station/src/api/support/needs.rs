//! Requests for units, supplies and staff.

use serde::Deserialize;
use tarpline_domain::{EntryId, IncidentId, Need, resources::needs};
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
    links::status,
};

/// With no incident, all that are current. A hospital is given its own alone.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetNeeds {
    pub incident: Option<IncidentId>,
}

impl Handler for GetNeeds {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = Vec<Need>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let mut all = match self.incident {
            Some(incident) => needs::needs(view.picture(), view.incident(incident)?),
            None => needs::current_needs(view.picture(), view.now()),
        };
        all.retain(|need| asked.hospital().is_none_or(|own| need.hospital.as_deref() == Some(own)));
        Ok(needs::as_delivered(all, |EntryId(log, place)| place < status::delivered(view, &asked.here.peers, log)))
    }
}
