//! Incidents as a whole: their command post, their transport, and their review.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Boarding, CommandPost, HistoryLine, HospitalLoad, IncidentId, JobAid, Overview, PatientId, PerTarp, Position,
    Reconciliation, Replay, Review, Summary, Timestamp, Transport,
    command_post::job_aids,
    incident::{overview, reconciliation, summary},
    review::{after_action, loads, logs, replay},
    transport::{boarding, trips, unit_names},
    treatment::tarps,
};
use ts_rs::TS;

use super::handler::{Asked, Handler, Who};
use crate::error::Error;

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetIncidents {}

impl Handler for GetIncidents {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<Summary>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(asked.picture()?.incidents().into_iter().map(summary::summary).collect())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetPositions {}

impl Handler for GetPositions {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<(Position, String)>;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(Position::ALL.iter().map(|position| (*position, position.word().to_owned())).collect())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetJobAids {
    pub incident: IncidentId,
}

impl Handler for GetJobAids {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<JobAid>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(job_aids::job_aids(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetCommandPost {
    pub incident: IncidentId,
}

impl Handler for GetCommandPost {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = CommandPost;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(tarpline_domain::command_post::board::command_post(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetOverview {
    pub incident: IncidentId,
}

impl Handler for GetOverview {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Overview;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(overview::overview(asked.picture()?, asked.incident(self.incident)?, asked.view()?.now()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReconciliation {
    pub incident: IncidentId,
}

impl Handler for GetReconciliation {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Reconciliation;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(reconciliation::reconciliation(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetActivity {
    pub incident: IncidentId,
    pub person: Option<String>,
}

impl Handler for GetActivity {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<HistoryLine>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let person = asked.by().or(self.person.map(|name| name.split_whitespace().collect::<Vec<_>>().join(" ")));
        Ok(logs::activity(asked.picture()?, asked.incident(self.incident)?, asked.view()?.id(), person.as_deref()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetTransport {
    pub incident: IncidentId,
}

impl Handler for GetTransport {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Transport;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(trips::transport(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetBoarding {
    pub incident: IncidentId,
    pub patients: Vec<PatientId>,
    pub unit: Option<String>,
    pub hospital: Option<String>,
    pub eta_minutes: Option<u32>,
}

impl Handler for GetBoarding {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Boarding;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        Ok(boarding::boarding(picture, incident, &self.patients, self.unit.as_deref(), self.hospital, self.eta_minutes))
    }
}

/// For a unit that is about to be staged.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetUnitName {
    pub incident: IncidentId,
    pub unit: String,
    pub agency: Option<String>,
}

#[derive(Serialize, TS)]
pub struct UnitNaming {
    /// What it would be called.
    pub name: String,
    /// Known units that may be meant.
    pub offered: Vec<String>,
}

impl Handler for GetUnitName {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = UnitNaming;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        let name = unit_names::staged_as(picture, incident, &self.unit, self.agency.as_deref());
        Ok(UnitNaming { offered: unit_names::offered(picture, incident, &name), name })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReview {
    pub incident: IncidentId,
}

impl Handler for GetReview {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Review;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(after_action::review(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetLoads {
    pub incident: IncidentId,
}

impl Handler for GetLoads {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<HospitalLoad>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(loads::loads(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReplay {
    pub incident: IncidentId,
    pub at: Timestamp,
}

impl Handler for GetReplay {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Option<Replay>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(replay::replay(asked.picture()?, asked.incident(self.incident)?, self.at))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetNotYetOnTarps {
    pub incident: IncidentId,
}

impl Handler for GetNotYetOnTarps {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = PerTarp;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(tarps::not_yet_there(asked.picture()?, asked.incident(self.incident)?))
    }
}
