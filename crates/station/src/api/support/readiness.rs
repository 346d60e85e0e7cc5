//! Training, exercises, liaisons and kits, and all that is due.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    CorrectiveAction, Day, Liaison, Readiness, ReportDue,
    critique::{actions, reports},
    readiness::liaisons,
};
use tarpline_forms::local_time;
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
    plans,
};

/// With no plan, it is under the station's own. None if it has none yet.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReadiness {
    pub plan: Option<String>,
}

impl Handler for GetReadiness {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Option<Readiness>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        if view.is_visit() {
            return Err(Error::Cannot("readiness is your own agency's. Go back to its records first"));
        }
        let named = self.plan.map(|id| plans::plan(view, &id)).transpose()?;
        Ok(named.or_else(|| plans::own_plan(view, None)).map(|plan| plans::readiness(view, &plan)))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetLiaisons {}

impl Handler for GetLiaisons {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Vec<Liaison>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        Ok(plans::own_plan(view, asked.hospital())
            .map(|plan| liaisons::liaisons(view.picture(), &plan))
            .unwrap_or_default())
    }
}

#[derive(Serialize, TS)]
pub struct Due {
    reports: Vec<ReportDue>,
    actions: Vec<CorrectiveAction>,
}

/// Of every incident. A hospital is given the reports that it owes, and no action.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDue {}

impl Handler for GetDue {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Due;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let (picture, now) = (view.picture(), view.now());
        let mut reports = reports::reminders(picture, now);
        if let Some(own) = asked.hospital() {
            reports.retain(|report| report.hospital.as_deref() == Some(own));
            return Ok(Due { reports, actions: Vec::new() });
        }
        let zone = plans::own_plan(view, None).and_then(|plan| plan.time_zone.clone());
        Ok(Due { reports, actions: actions::open_actions(picture, Day::of(now, &local_time(zone.as_deref(), now))) })
    }
}
