//! The critique of one incident.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    CorrectiveAction, Criteria, Day, Diagnosed, IncidentId, Meeting, ReportDue,
    critique::{actions, diagnoses, meeting, reports},
    readiness::exercises,
};
use tarpline_forms::local_time;
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
};

#[derive(Serialize, TS)]
pub struct Critique {
    today: Day,
    meeting: Meeting,
    actions: Vec<CorrectiveAction>,
    reports: Vec<ReportDue>,
    /// Whether a finished drill has been entered as an exercise. None for any other incident.
    is_exercise: Option<bool>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetCritique {
    pub incident: IncidentId,
}

impl Handler for GetCritique {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Critique;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident, now) = (asked.picture()?, asked.incident(self.incident)?, asked.view()?.now());
        let today = Day::of(now, &local_time(incident.plan.time_zone.as_deref(), now));
        Ok(Critique {
            today,
            meeting: meeting::meeting(picture, incident),
            actions: actions::actions(picture, incident, today),
            reports: reports::reports(picture, incident, now),
            is_exercise: (incident.drill && incident.closed).then(|| exercises::is_entered(picture, incident)),
        })
    }
}

/// A hospital is given its own patients alone.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDiagnoses {
    pub incident: IncidentId,
}

impl Handler for GetDiagnoses {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = (Criteria, Vec<Diagnosed>);

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        Ok((diagnoses::criteria(picture, incident).clone(), diagnoses::diagnoses(picture, incident, asked.hospital())))
    }
}
