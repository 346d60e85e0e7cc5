//! The level, notices, hospitals' damage, and sites.

use serde::Deserialize;
use tarpline_domain::{
    DisasterBoard, IncidentId, Site,
    disaster::{board, sites},
};
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDisaster {
    pub incident: IncidentId,
}

impl Handler for GetDisaster {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = DisasterBoard;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(board::board(asked.picture()?, asked.incident(self.incident)?))
    }
}

/// Of the open incidents, and those just closed.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDisasters {}

impl Handler for GetDisasters {
    const WHO: &[Who] = Who::ACCOUNTS;
    type Reply<'a> = Vec<DisasterBoard>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(board::boards(asked.picture()?, asked.hospital(), asked.view()?.now()))
    }
}

/// With their patients.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetSites {
    pub incident: IncidentId,
}

impl Handler for GetSites {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<Site>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(sites::sites(asked.picture()?, asked.incident(self.incident)?))
    }
}
