//! The Control Facility's desk, and those who look on: hospitals, dispatch and observers.

use serde::Deserialize;
use tarpline_domain::{
    Dispatch, HistoryLine, IncidentId, Message, Network, PerTarp, Proposals, Reader, Report, Whereabouts,
    control::whereabouts,
    hospital::{network, reports},
    message::thread,
    proposal,
    review::logs,
};
use ts_rs::TS;

use super::handler::{Asked, Handler, Who};
use crate::{
    account::{self, Account, AuditLine},
    error::Error,
    plans,
    store::view::View,
};

const MOST_LOGGED_CHARACTERS: usize = 200;

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetProposals {
    pub incident: IncidentId,
}

impl Handler for GetProposals {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Proposals;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(proposal::propose(asked.picture()?, asked.incident(self.incident)?)?)
    }
}

/// Those that the asker may see: a hospital only its own.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetMessages {
    pub incident: IncidentId,
}

impl Handler for GetMessages {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Vec<Message>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let reader = Reader::at(asked.picture()?, asked.view()?.id(), asked.hospital());
        Ok(thread::messages(asked.picture()?, asked.incident(self.incident)?, reader))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetAddressees {
    pub incident: IncidentId,
}

impl Handler for GetAddressees {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<(String, String)>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(thread::addressees(asked.picture()?, asked.incident(self.incident)?, asked.view()?.id()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetControlLog {
    pub incident: IncidentId,
}

impl Handler for GetControlLog {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<HistoryLine>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(logs::control_log(asked.picture()?, asked.incident(self.incident)?))
    }
}

/// The hospitals of one plan, outside any incident.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetNetwork {
    pub plan: String,
}

impl Handler for GetNetwork {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Network;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        Ok(network::network(&view.picture, &*plans::plan(view, &self.plan)?, view.now()))
    }
}

/// How many patients these teams take.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Worksheet {
    pub incident: IncidentId,
    pub teams: PerTarp,
}

impl Handler for Worksheet {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = PerTarp;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(reports::patients_for(self.teams, asked.incident(self.incident)?.plan.polls.teams)?)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDispatch {
    pub plan: String,
    pub report: Report,
}

impl Handler for GetDispatch {
    const WHO: &[Who] = Who::FIELD_DESK_AND_DISPATCH;
    type Reply<'a> = Dispatch;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(plans::plan(asked.view()?, &self.plan)?.dispatch(&self.report)?)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetWhereabouts {
    pub text: String,
}

impl Handler for GetWhereabouts {
    const WHO: &[Who] = Who::ACCOUNTS;
    type Reply<'a> = Vec<Whereabouts>;

    fn allows(&self, account: &Account, _: &View) -> bool {
        account.reunification
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (found, by) =
            (whereabouts::whereabouts(asked.picture()?, &self.text)?, asked.by().ok_or(Error::Forbidden)?);
        let text: String = self.text.chars().take(MOST_LOGGED_CHARACTERS).collect();
        // If the look-up cannot be logged, it is not answered.
        asked.write(|writer| account::audit(writer, &by, format!("Looked up {text:?}, and found {}", found.len())))?;
        Ok(found)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetAudit {}

impl Handler for GetAudit {
    const WHO: &[Who] = &[Who::Administrator];
    type Reply<'a> = Vec<AuditLine>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| account::audit_log(&writer.journal))
    }
}
