//! The plans that a station can begin an incident with, and loading an agency's own.

use std::sync::Arc;

use serde::Serialize;
use tarpline_domain::{
    Hospital, MAX_PLAN_BYTES, Plan, PlanError, PlanFile, Readiness, archive::listing, hospital::notices, plan::choices,
    readiness::overdue,
};
use tarpline_forms::{check_plan, local_time, text};
use tarpline_journal::Locals;
use ts_rs::TS;

use crate::{
    error::Error,
    store::{commands, settings::OWN_PLAN, view::View, writer::Writer},
};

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
    Ok(read_plan_file(file)?.plan)
}

pub fn read_plan_file(file: &[u8]) -> Result<PlanFile, Error> {
    if file.len() > MAX_PLAN_FILE_BYTES {
        return Err(PlanError::TooLarge.into());
    }
    Ok(PlanFile::parse(&text::from_bytes(file)?, check_plan)?)
}

pub fn plans(view: &View) -> Vec<Arc<Plan>> {
    choices::plans(&view.picture, view.built_in, view.id())
}

pub(crate) fn plan(view: &View, id: &str) -> Result<Arc<Plan>, Error> {
    let found = plans(view).into_iter().find(|plan| plan.id.eq_ignore_ascii_case(id.trim()));
    found.ok_or(Error::Cannot("there is no such plan"))
}

pub fn plan_choices(view: &View) -> Vec<PlanChoice> {
    let choice = |plan: Arc<Plan>| PlanChoice {
        id: plan.id.clone(),
        name: plan.name.clone(),
        source: plan.source.clone(),
        dated: plan.dated.clone(),
        hospitals: plan.hospitals.len(),
        has_dispatch: plan.dispatch.is_some(),
        built_in: view.built_in.iter().any(|own| Arc::ptr_eq(own, &plan)),
    };
    plans(view).into_iter().map(choice).collect()
}

/// Incidents that have begun keep the plan that they have.
pub fn load_plan(writer: &mut Writer, plan: Plan, by: Option<String>) -> Result<(), Error> {
    commands::commit(writer, choices::publish(plan), None, by).map(drop)
}

pub fn load_plan_file(writer: &mut Writer, file: PlanFile, by: Option<String>) -> Result<(), Error> {
    commands::commit(writer, choices::publish_file(&writer.view().picture, file), None, by).map(drop)
}

/// A hospital of any plan that this station has, and the hour of its daily status.
pub fn hospital(view: &View, name: &str) -> Result<(Hospital, u32), Error> {
    let (hospital, plan) = notices::any_hospital(&view.picture, name, &view.context([0; 16], None))?;
    Ok((hospital, plan.polls.status_hour))
}

pub fn choose_own_plan(writer: &mut Writer, id: &str) -> Result<(), Error> {
    let plan = plan(writer.view(), id)?;
    writer.changed();
    Ok(writer.journal.set_local(OWN_PLAN, &plan.id)?)
}

/// The one that the administrator chose, or else the latest incident's. A hospital gets one that it is in.
pub(crate) fn own_plan(view: &View, hospital: Option<&str>) -> Option<Arc<Plan>> {
    let chosen = view.locals().local::<String>(OWN_PLAN).ok().flatten().and_then(|id| plan(view, &id).ok());
    let latest =
        || listing::latest(&view.picture, true).map(|one| plan(view, &one.plan.id).unwrap_or(one.plan.clone()));
    let Some(hospital) = hospital else { return chosen.or_else(latest) };
    chosen.or_else(latest).into_iter().chain(plans(view)).find(|plan| plan.hospital(hospital).is_ok())
}

pub(crate) fn readiness(view: &View, plan: &Plan) -> Readiness {
    let clock = local_time(plan.time_zone.as_deref(), view.now());
    overdue::readiness(&view.picture, plan, view.id(), &clock, view.now())
}
