//! What dispatch has sent.

use serde::Deserialize;
use tarpline_domain::{
    DispatchBoard, IncidentId, SentUnit,
    dispatch::{board, sending},
};
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDispatchBoards {}

impl Handler for GetDispatchBoards {
    const WHO: &[Who] = Who::FIELD_DESK_AND_DISPATCH;
    type Reply<'a> = Vec<DispatchBoard>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(board::boards(asked.picture()?, asked.view()?.now()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetSentUnits {
    pub incident: IncidentId,
}

impl Handler for GetSentUnits {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<SentUnit>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(sending::sent_units(asked.picture()?, asked.incident(self.incident)?))
    }
}
