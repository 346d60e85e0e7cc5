//! The plans that a station can begin an incident with, and loading an agency's own.

use std::sync::Arc;

use serde::Serialize;
use tarpline_domain::{MAX_PLAN_BYTES, Picture, Plan, PlanError};
use tarpline_forms::{check_plan, text};
use ts_rs::TS;

use crate::{Error, Records};

/// Room for a plan at the limit that was saved as UTF-16.
pub const MAX_PLAN_FILE_BYTES: usize = 2 * MAX_PLAN_BYTES + 2;

#[derive(Serialize, TS)]
pub struct PlanChoice {
    pub id: String,
    pub name: String,
    pub source: String,
    pub dated: String,
    pub hospitals: usize,
    pub built_in: bool,
    pub has_dispatch: bool,
}

pub fn read_plan(file: &[u8]) -> Result<Plan, Error> {
    if file.len() > MAX_PLAN_FILE_BYTES {
        return Err(PlanError::TooLarge.into());
    }
    Ok(Plan::parse_checking(&text::from_bytes(file)?, check_plan)?)
}

impl Records {
    pub fn plans(&self) -> Vec<Arc<Plan>> {
        self.picture.plans(&self.built_in, self.id())
    }

    pub(crate) fn plan(&self, id: &str) -> Result<Arc<Plan>, Error> {
        self.plans()
            .into_iter()
            .find(|plan| plan.id.eq_ignore_ascii_case(id.trim()))
            .ok_or(Error::Cannot("there is no such plan"))
    }

    pub fn plan_choices(&self) -> Vec<PlanChoice> {
        let choice = |plan: Arc<Plan>| PlanChoice {
            id: plan.id.clone(),
            name: plan.name.clone(),
            source: plan.source.clone(),
            dated: plan.dated.clone(),
            hospitals: plan.hospitals.len(),
            has_dispatch: plan.dispatch.is_some(),
            built_in: self.built_in.iter().any(|own| Arc::ptr_eq(own, &plan)),
        };
        self.plans().into_iter().map(choice).collect()
    }

    /// Incidents that have begun keep the plan that they have.
    pub fn load_plan(&mut self, plan: Plan, by: Option<String>) -> Result<(), Error> {
        self.exclusively(|records| records.commit(Picture::publish(plan), None, by)).map(drop)
    }
}
