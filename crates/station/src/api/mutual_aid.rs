//! Nearby tablets, guests and hosts.

use serde::Deserialize;
use tarpline_domain::{IncidentId, StationId};
use ts_rs::TS;

use super::handler::{Asked, AsyncHandler, Handler, Who};
use crate::{
    error::Error,
    links::{
        guests::{
            admission::{self, GuestCode},
            visits::{self, LeftBehind, Paired},
        },
        pairing,
        status::{self, NearbyStatus},
    },
    store::{commands::Receipt, photos},
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetNearby {}

impl Handler for GetNearby {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = NearbyStatus;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(status::nearby_status(asked.view()?, &asked.here.peers))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct SetNearby {
    pub on: bool,
}

impl Handler for SetNearby {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.here.write(|writer, peers| pairing::set_nearby(writer, peers, self.on))
    }
}

/// Another tablet's address, or a guest's code.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Pair {
    pub code: String,
    pub name: Option<String>,
}

impl AsyncHandler for Pair {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply = Paired;

    async fn answer(self, asked: Asked) -> Result<Self::Reply, Error> {
        visits::pair(asked.home.links(), asked.home.visits(), &self.code, self.name).await
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct InviteGuest {
    pub incident: IncidentId,
    pub by: Option<String>,
}

impl AsyncHandler for InviteGuest {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply = GuestCode;

    async fn answer(self, asked: Asked) -> Result<Self::Reply, Error> {
        admission::guest_code(&asked.here, self.incident, asked.person(self.by)?).await
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetHosts {}

impl Handler for GetHosts {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Vec<(StationId, String)>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        visits::hosts(asked.home.store().view()?.locals())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetLeftBehind {
    pub incident: IncidentId,
}

impl Handler for GetLeftBehind {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Vec<LeftBehind>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(visits::left_behind(&*asked.home.store().view()?, asked.view()?, self.incident))
    }
}

/// None goes back to this tablet's own records.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GoVisit {
    pub host: Option<StationId>,
}

impl Handler for GoVisit {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.home.store().write(|writer| visits::set_visiting(writer, self.host))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct BringPatients {
    pub from: IncidentId,
    pub to: IncidentId,
    pub by: Option<String>,
}

impl Handler for BringPatients {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Receipt;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (home, by) = (asked.home.store().view()?, asked.person(self.by)?);
        let receipt = asked.write(|visit| visits::bring_patients(&home, self.from, visit, self.to, by))?;
        asked.home.store().write(|home| asked.write(|visit| photos::bring(home.journal(), visit))).map(|()| receipt)
    }
}
