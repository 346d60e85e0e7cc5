//! Finding a patient, and what is known of one.

use serde::Deserialize;
use tarpline_domain::{
    Advice, Care, Course, Findings, Found, HistoryLine, IncidentId, LastTag, MorgueLine, PatientId,
    patient::search,
    review::history,
    treatment::{course, morgue, record},
    triage::slips,
};
use ts_rs::TS;

use super::handler::{Asked, Handler, Who};
use crate::error::Error;

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Find {
    pub incident: IncidentId,
    pub text: String,
}

impl Handler for Find {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Found;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(search::find_tag(asked.picture()?, asked.incident(self.incident)?, &self.text))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Search {
    pub incident: IncidentId,
    pub text: String,
}

impl Handler for Search {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<PatientId>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(search::search(asked.incident(self.incident)?, &self.text).into_iter().cloned().collect())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Guide {
    pub incident: IncidentId,
    pub findings: Findings,
}

impl Handler for Guide {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Advice;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(self.findings.advice(&asked.incident(self.incident)?.plan.triage)?)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetCare {
    pub incident: IncidentId,
    pub patient: PatientId,
}

impl Handler for GetCare {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Care;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, patient) = (asked.picture()?, asked.incident(self.incident)?.patient(&self.patient));
        Ok(patient.map(|patient| record::care(picture, patient)).unwrap_or_default())
    }
}

/// All that a patient's page shows besides the board, in one round trip.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetPatientPage {
    pub incident: IncidentId,
    pub patient: PatientId,
}

impl Handler for GetPatientPage {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = (Course, Care, Vec<HistoryLine>);

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (view, patient) = (asked.view()?, asked.incident(self.incident)?.patient(&self.patient));
        let picture = &view.picture;
        let page =
            |one| (course::course(picture, one), record::care(picture, one), history::history(picture, one, view.id()));
        Ok(patient.map(page).unwrap_or_default())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetLastTags {
    pub incident: IncidentId,
}

impl Handler for GetLastTags {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Vec<LastTag>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(slips::last_tags(asked.picture()?, asked.incident(self.incident)?, asked.view()?.id()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetHistory {
    pub incident: IncidentId,
    pub patient: PatientId,
}

impl Handler for GetHistory {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<HistoryLine>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (view, patient) = (asked.view()?, asked.incident(self.incident)?.patient(&self.patient));
        Ok(patient.map(|patient| history::history(&view.picture, patient, view.id())).unwrap_or_default())
    }
}

/// The names of the dead are for the Morgue Manager's tablet.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetMorgue {
    pub incident: IncidentId,
}

impl Handler for GetMorgue {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Vec<MorgueLine>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(morgue::morgue(asked.incident(self.incident)?))
    }
}
