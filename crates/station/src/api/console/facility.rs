//! The Control Facility's own plan, and what everyone keeps of it for when this system is down.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
    plans,
};

#[derive(Serialize, TS)]
pub struct PhoneLine {
    name: String,
    full_name: String,
    county: String,
    phone: Option<String>,
}

#[derive(Serialize, TS)]
pub struct Fallback {
    facility: String,
    /// None until a plan is chosen, or an incident has one.
    plan: Option<String>,
    /// A title, and its steps.
    steps: Vec<(String, Vec<String>)>,
    directory: Vec<PhoneLine>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetFallback {}

impl Handler for GetFallback {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = Fallback;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let plan = plans::own_plan(view, asked.hospital());
        let directory = plan.iter().flat_map(|plan| &plan.hospitals).cloned().map(|hospital| PhoneLine {
            name: hospital.name,
            full_name: hospital.full_name,
            county: hospital.county,
            phone: hospital.phone,
        });
        Ok(Fallback {
            facility: view.picture().station_name(view.id()),
            directory: directory.collect(),
            steps: plan
                .iter()
                .flat_map(|plan| &plan.backup)
                .map(|way| (way.title.clone(), way.steps.clone()))
                .collect(),
            plan: plan.map(|plan| plan.id.clone()),
        })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ChoosePlan {
    pub plan: String,
}

impl Handler for ChoosePlan {
    const WHO: &[Who] = &[Who::Administrator];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| plans::choose_own_plan(writer, &self.plan))
    }
}
