//! Incidents as a whole: their command post, their tarps, and their review.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    CommandPost, HistoryLine, HospitalLoad, IncidentId, JobAid, Overview, PerTarp, Position, Reconciliation, Replay,
    Review, Summary, TarpFinding, Timestamp, Verdict,
    archive::listing,
    command_post::job_aids,
    incident::{overview, reconciliation},
    review::{after_action, loads, logs, replay},
    treatment::findings,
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
        Ok(listing::summaries(asked.picture()?))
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

#[derive(Serialize, TS)]
pub struct Reckoning {
    #[serde(flatten)]
    reconciliation: Reconciliation,
    #[serde(flatten)]
    verdict: Verdict,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReconciliation {
    pub incident: IncidentId,
}

impl Handler for GetReconciliation {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Reckoning;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let reconciliation = reconciliation::reconciliation(asked.picture()?, asked.incident(self.incident)?);
        Ok(Reckoning { verdict: reconciliation::verdict(&reconciliation), reconciliation })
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
pub struct GetTarpFindings {
    pub incident: IncidentId,
    /// A count that has not been logged. With none, it is the last one that was.
    pub heads: Option<PerTarp>,
}

impl Handler for GetTarpFindings {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<TarpFinding>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        Ok(match self.heads {
            Some(heads) => findings::of_heads(picture, incident, heads),
            None => findings::of_last_count(picture, incident),
        })
    }
}
