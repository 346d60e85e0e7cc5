//! One incident at the desk, and all of them on the wall.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    ControlDesk, Figures, HospitalContact, IncidentId, PatientId, RequestQueue, SceneNews, Situation,
    control::{contact, desk, figures, requests, scene_news, situations},
};
use ts_rs::TS;

use crate::{
    acknowledged,
    api::handler::{Asked, Handler, Who},
    error::Error,
    presence,
};

#[derive(Serialize, TS)]
pub struct IncidentDesk {
    #[serde(flatten)]
    desk: ControlDesk,
    contacts: Vec<HospitalContact>,
    news: SceneNews,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetControlDesk {
    pub incident: IncidentId,
}

impl Handler for GetControlDesk {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = IncidentDesk;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (view, incident) = (asked.view()?, asked.incident(self.incident)?);
        let (picture, heard) = (view.picture(), acknowledged::heard_in(view));
        Ok(IncidentDesk {
            desk: desk::control_desk(picture, incident),
            contacts: contact::contacts(picture, incident, &heard, |hospital| presence::is_present(view, hospital)),
            news: scene_news::scene_news(picture, incident),
        })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetRequests {
    pub incident: IncidentId,
}

impl Handler for GetRequests {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = RequestQueue;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(requests::request_queue(asked.picture()?, asked.incident(self.incident)?))
    }
}

/// What speaks against sending these patients to each hospital.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetCautions {
    pub incident: IncidentId,
    pub patients: Vec<PatientId>,
}

impl Handler for GetCautions {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<(String, String)>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(requests::cautions(asked.picture()?, asked.incident(self.incident)?, &self.patients))
    }
}

#[derive(Serialize, TS)]
pub struct OpenSituation {
    #[serde(flatten)]
    situation: Situation,
    figures: Figures,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetSituations {}

impl Handler for GetSituations {
    const WHO: &[Who] =
        &[Who::Tablet, Who::Administrator, Who::Control, Who::Dispatch, Who::Observer, Who::Coordinator];
    type Reply<'a> = Vec<OpenSituation>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let picture = asked.picture()?;
        let each = situations::situations(picture).into_iter().map(|situation| {
            let figures = figures::figures(picture, asked.incident(situation.summary.id)?, &situation.hospitals);
            Ok(OpenSituation { situation, figures })
        });
        each.collect()
    }
}
