//! Checking a plan's own forms before the plan is loaded.

use std::sync::Arc;

use tarpline_domain::{Annex, Fault, LocalTime, Part, Plan, Rows, quoted};

use super::{
    logs::{Logs, table::Log},
    paperwork::Paperwork,
    template::{CHART, LINES, ROW, ROWS, SPACE, pieces},
};

/// A misspelled column would print a blank where a patient's details should be.
pub fn check_plan(plan: &Plan) -> Result<(), Fault> {
    if let Some(zone) = plan.time_zone.as_ref().filter(|zone| !LocalTime::is_a_zone(zone)) {
        return Err((
            "time_zone".to_owned(),
            format!("{} is not a time zone. Write it like America/Los_Angeles", quoted(zone)),
        ));
    }
    let logs = Paperwork::blank(Arc::new(plan.clone()), &Annex::default()).logs();
    for (index, form) in plan.own_forms.iter().enumerate() {
        let at = |path: String| move |cause| (format!("own_forms.{index}.{path}"), cause);
        if form.id.trim().is_empty() || form.title.trim().is_empty() || form.parts.is_empty() {
            return Err(at("id".to_owned())("a form needs an id, a title and at least one part".to_owned()));
        }
        let subject =
            form.each.as_ref().map(|rows| check_rows(rows, &logs)).transpose().map_err(at("each".to_owned()))?;
        subject.map(|log| check_name(&form.by, &[log])).transpose().map_err(at("by".to_owned()))?;
        let context: Vec<&Log> = subject.into_iter().chain([&logs.heading, &logs.plan]).collect();
        for (index, part) in form.parts.iter().enumerate() {
            check_part(part, &context, &logs).map_err(at(format!("parts.{index}")))?;
        }
    }
    Ok(())
}

fn check_part(part: &Part, context: &[&Log], logs: &Logs) -> Result<(), String> {
    const MOST_BOXES: usize = 20;
    let check = |template: &str, logs: &[&Log]| {
        pieces(template).filter_map(|(_, name)| name).try_for_each(|(name, _)| check_name(name, logs))
    };
    if part.fields.iter().chain([&part.columns]).any(|line| line.len() > MOST_BOXES) {
        return Err(format!("at most {MOST_BOXES} boxes fit across a page"));
    }
    part.fields.iter().flatten().chain([&part.note]).try_for_each(|field| check(field, context))?;
    let log = Vec::from_iter(part.rows.as_ref().map(|rows| check_rows(rows, logs)).transpose()?);
    part.columns.iter().try_for_each(|column| check(column, &log))
}

fn check_rows<'a>(rows: &Rows, logs: &'a Logs) -> Result<&'a Log, String> {
    let log = logs.all.get(rows.log.as_str()).ok_or_else(|| format!("there is no log {}", quoted(&rows.log)))?;
    rows.only.keys().chain(&rows.order).try_for_each(|name| check_name(name, &[log])).map(|()| log)
}

fn check_name(name: &str, logs: &[&Log]) -> Result<(), String> {
    let is_known =
        [ROW, ROWS, LINES, SPACE, CHART].contains(&name) || logs.iter().any(|log| log.column(name).is_some());
    if is_known { Ok(()) } else { Err(format!("there is no value {} here", quoted(name))) }
}
