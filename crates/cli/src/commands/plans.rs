//! `tarpline plan` and `tarpline triage`.

use std::{path::Path, sync::Arc};

use serde_json::json;
use tarpline_domain::{Advice, BUILT_IN, Findings, Plan, PlanFile, counted};
use tarpline_station::{MAX_PLAN_FILE_BYTES, Station, plans};

use crate::{
    arguments::PlanCommand,
    files,
    input::{fields, lines::Lines},
    terminal::{Failure, say},
};

pub fn manage(command: PlanCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    match command {
        PlanCommand::List => {
            for plan in plans::plan_choices(&*open()?.store().view()?) {
                let origin = if plan.built_in { "built in" } else { "the agency's own" };
                say(format_args!(
                    "{}: {}, dated {}, {}, {origin}",
                    plan.id,
                    plan.name,
                    plan.dated,
                    counted(plan.hospitals, "hospital", "hospitals")
                ))?;
            }
            Ok(())
        }
        PlanCommand::Template { id } => {
            let place = Plan::built_in()?.iter().position(|plan| plan.id == id);
            say(place
                .and_then(|place| BUILT_IN.get(place))
                .ok_or("no built-in plan has that id. See `tarpline plan list`")?
                .trim_end())
        }
        PlanCommand::Check { file } => {
            let plan = from_file(&file)?.plan;
            say(format_args!("{} is sound, with {}", plan.id, counted(plan.hospitals.len(), "hospital", "hospitals")))
        }
        PlanCommand::Load { file } => {
            let file = from_file(&file)?;
            let loaded = format!("loaded {}", file.plan.id);
            open()?.store().write(|writer| plans::load_plan_file(writer, file, None))?;
            say(loaded)
        }
    }
}

/// `plan` is a built-in plan's id, a plan file, or the id of one that the station has loaded.
pub fn triage(
    plan: &str,
    lines: Lines,
    open: impl Fn() -> Result<Station, Failure>,
    has_folder: bool,
) -> Result<(), Failure> {
    let by_id = |plans: Vec<Arc<Plan>>| plans.into_iter().find(|known| known.id.eq_ignore_ascii_case(plan));
    // A station's own plan may replace a built-in one, but asking must not make a folder.
    let plans = if has_folder { plans::plans(&*open()?.store().view()?) } else { Plan::built_in()? };
    let ids: Vec<String> = plans.iter().map(|known| known.id.clone()).collect();
    let plan = match by_id(plans) {
        Some(known) => known,
        None if Path::new(plan).exists() => from_file(Path::new(plan))?.plan.into(),
        None => return Err(format!("there is no plan or file {plan:?}. The plans are: {}", ids.join(", ")).into()),
    };
    lines.answer_each("triaged", |line| {
        let findings: Findings = fields::read(fields::parse(line)?, None)?;
        let result = match findings.advice(&plan.triage).map_err(|refusal| refusal.to_string())? {
            Advice::Triage { category, reason } => json!({ "category": category, "reason": reason }),
            Advice::Ask(question) => json!({ "category": null, "ask": question.finding }),
        };
        Ok(result.to_string())
    })
}

fn from_file(path: &Path) -> Result<PlanFile, Failure> {
    plans::read_plan_file(&files::read(path, MAX_PLAN_FILE_BYTES)?)
        .map_err(|error| format!("{}: {error}", path.display()).into())
}
