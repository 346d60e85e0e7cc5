//! Plans and drills.

use serde::Deserialize;
use tarpline_domain::{Drill, Hospital, IncidentId, Scenario, ScenarioChoice, drill::score};
use tarpline_forms::{Directory, Listing, drill_cards, drill_tags, read_directory, read_whole_directory};
use ts_rs::TS;

use super::handler::{Asked, Handler, Who, bytes_of};
use crate::{
    error::Error,
    files::exports::File,
    plans::{self, PlanChoice},
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetPlans {}

impl Handler for GetPlans {
    const WHO: &[Who] = Who::FIELD_DESK_AND_DISPATCH;
    type Reply<'a> = Vec<PlanChoice>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(plans::plan_choices(asked.view()?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct LoadPlan {
    pub file: Vec<u8>,
}

impl Handler for LoadPlan {
    const WHO: &[Who] = Who::OWNERS;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let plan = plans::read_plan_file(&self.file)?;
        asked.write(|writer| plans::load_plan_file(writer, plan, asked.by()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ReadDirectory {
    pub file: String,
}

impl Handler for ReadDirectory {
    const WHO: &[Who] = Who::OWNERS;
    type Reply<'a> = Vec<Listing>;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(read_directory(&bytes_of(&self.file)?)?)
    }
}

/// The same, with the columns that were not used.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ReadWholeDirectory {
    pub file: String,
}

impl Handler for ReadWholeDirectory {
    const WHO: &[Who] = Who::OWNERS;
    type Reply<'a> = Directory;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(read_whole_directory(&bytes_of(&self.file)?)?)
    }
}

/// For new incidents. One that has begun keeps its plan.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct AcceptHospitals {
    pub plan: String,
    pub hospitals: Vec<Hospital>,
}

impl Handler for AcceptHospitals {
    const WHO: &[Who] = Who::OWNERS;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| {
            let plan = plans::plan(writer.view(), &self.plan)?.with_hospitals(self.hospitals)?;
            plans::load_plan(writer, plan, asked.by())
        })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetScenarios {}

impl Handler for GetScenarios {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<ScenarioChoice>;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(Scenario::built_in().iter().map(Scenario::choice).collect())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetDrill {
    pub incident: IncidentId,
}

impl Handler for GetDrill {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Option<Drill>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(score::drill(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct DrillCards {
    pub scenario: String,
}

impl Handler for DrillCards {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = File;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        let scenario = Scenario::find(&self.scenario)?;
        Ok(File { name: format!("Drill-cards-{}.pdf", scenario.id), file: drill_cards(scenario)? })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct DrillTags {
    pub first: String,
    pub count: u32,
}

impl Handler for DrillTags {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = File;

    fn answer(self, _: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(File { name: "Drill-tags.pdf".to_owned(), file: drill_tags(&self.first, self.count)? })
    }
}
