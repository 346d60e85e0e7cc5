//! What can be written, and as what.

use std::sync::Arc;

use serde::Deserialize;
use tarpline_domain::{Form, Plan, plan::choices, quoted};
use ts_rs::TS;

use super::{
    fhir,
    fill::Filler,
    paperwork::Paperwork,
    pdf::{self, Running},
    spreadsheet,
};
use crate::Error;

/// Every form that the plan asks of an incident of this size; as a workbook, every log.
pub const PACKET: &str = "packet";
pub const LOGS: [&str; 17] = [
    "patients",
    "tarps",
    "care",
    "hospitals",
    "capacity",
    "staging",
    "head-counts",
    "requests",
    "positions",
    "checklist",
    "command-board",
    "activity",
    "control-log",
    "measures",
    "loads",
    "triage-comparison",
    "on-scene",
];
const REVIEW_LOGS: usize = 4;
/// Apart, since the length of [`LOGS`] is part of its released type.
pub const MORE_LOGS: &[&str] =
    &["trips", "notable", "units-sent", "notifications", "dispatch", "resources", "damage", "findings", "actions"];
/// Under any plan, these join the packet once there is something to put in them.
const SUPPORT_FORMS: [&str; 4] = ["dispatch-log", "resource-log", "damage-assessments", "transfer-log"];
/// These are of an agency, and of no incident.
pub const READINESS_FORMS: &[&str] =
    &["course-roster", "course-evaluation", "training-record", "exercise-log", "liaison-roster", "kit-checklist"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Pdf,
    Csv,
    Xlsx,
    Fhir,
    Have,
}

impl Format {
    pub fn extension(self) -> &'static str {
        ["pdf", "csv", "xlsx", "json", "xml"][self as usize]
    }

    pub fn content_type(self) -> &'static str {
        let workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
        ["application/pdf", "text/csv; charset=utf-8", workbook, "application/fhir+json", "application/xml"]
            [self as usize]
    }
}

impl std::str::FromStr for Format {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        serde_json::from_value(text.to_lowercase().into()).map_err(|_| "use pdf, csv, xlsx, fhir or have")
    }
}

pub fn blank_form(plan: Arc<Plan>, form: &str) -> Result<Vec<u8>, Error> {
    let annex = choices::built_in_annex(&plan.id);
    Paperwork::blank(plan, annex).write(form, Format::Pdf)
}

impl Paperwork {
    /// `name` is a form's id, a log's name, or [`PACKET`]. `ics-214:Sample Medic` is one copy of a form.
    /// EDXL-HAVE is of hospitals now, so it has its own writer.
    pub fn write(&self, name: &str, format: Format) -> Result<Vec<u8>, Error> {
        let one_copy = name.split_once(':').filter(|_| self.plan.form(name).is_err());
        let (name, copy) = one_copy.map_or((name, None), |(name, copy)| (name, Some(copy.trim())));
        let (name, filler) = (name.trim().to_lowercase(), Filler::new(self));
        let log = |name| filler.logs.all.get_key_value(name).map(|(name, log)| (*name, log));
        let form = self.plan.form(&name);
        // A form's rows serve as its spreadsheet.
        let rows = form
            .as_ref()
            .ok()
            .and_then(|form| form.each.iter().chain(form.parts.iter().flat_map(|part| &part.rows)).next());
        match (format, name.as_str(), log(name.as_str()), &form) {
            (Format::Pdf, PACKET, ..) => self.packet(&filler),
            (Format::Pdf, .., Ok(form)) => self.one_form(&filler, form, copy),
            (Format::Xlsx, PACKET, ..) => {
                spreadsheet::xlsx(LOGS.iter().chain(MORE_LOGS).filter_map(|name| log(name)), &filler.clock)
            }
            (Format::Xlsx, "review", ..) => {
                spreadsheet::xlsx(LOGS[LOGS.len() - REVIEW_LOGS..].iter().filter_map(|name| log(name)), &filler.clock)
            }
            (Format::Xlsx, _, Some(log), _) => spreadsheet::xlsx([log].into_iter(), &filler.clock),
            (Format::Csv, _, Some((_, log)), _) => spreadsheet::csv(log, &filler.clock),
            (Format::Fhir, "patients", ..) => fhir::bundle(self),
            (_, _, None, Err(_)) if name != PACKET => {
                let listed =
                    Vec::from_iter(self.plan.listed_forms().into_iter().map(|form| form.id.as_str())).join(", ");
                Err(Error::new(format!(
                    "there is no form or log {}. There are: {PACKET}, review, critique, {listed}, {}",
                    quoted(&name),
                    [&SUPPORT_FORMS[..], READINESS_FORMS, &LOGS, MORE_LOGS].concat().join(", ")
                )))
            }
            (_, _, is_log, _) => {
                let formats = [
                    (form.is_ok() || name == PACKET, "pdf"),
                    (is_log.is_some(), "csv"),
                    (is_log.is_some() || matches!(name.as_str(), PACKET | "review"), "xlsx"),
                    (name == "patients", "fhir"),
                    (name == "hospitals", "have"),
                ];
                let formats =
                    Vec::from_iter(formats.into_iter().filter(|(is_one, _)| *is_one).map(|(_, format)| format))
                        .join(", ");
                let hint = rows
                    .filter(|_| is_log.is_none())
                    .map(|rows| format!(". Its rows are in the log {}", rows.log))
                    .unwrap_or_default();
                Err(Error::new(format!("{} comes only as: {formats}{hint}", quoted(&name))))
            }
        }
    }

    fn one_form(&self, filler: &Filler, form: &Form, copy: Option<&str>) -> Result<Vec<u8>, Error> {
        let mut sheets = filler.sheets(form, copy);
        if let Some(copy) = copy.filter(|_| sheets.is_empty()) {
            return Err(Error::new(format!("nothing is recorded for {} to put on {}", quoted(copy), form.title)));
        }
        sheets.extend(sheets.is_empty().then(|| filler.empty_sheet(form)));
        let is_readiness = READINESS_FORMS.contains(&form.id.as_str());
        let mut running = self.running(form.id != "review" && !is_readiness);
        running.level.take_if(|_| is_readiness);
        pdf::write(&form.title, &sheets, &running)
    }

    fn packet(&self, filler: &Filler) -> Result<Vec<u8>, Error> {
        let total = self.heading.as_ref().map(|heading| heading.size as usize);
        let mut forms: Vec<&Form> = self.plan.listed_forms();
        forms.retain(|form| {
            total.is_none_or(|total| form.is_due(total))
                && (self.scene.is_some() || total.is_none() || form.is_per_hospital())
        });
        let support = SUPPORT_FORMS.into_iter().filter_map(|id| self.plan.form(id).ok());
        let support = support.filter(|form| self.scene.is_some() && filler.has_rows(form) && !forms.contains(form));
        forms.extend(Vec::from_iter(support));
        // Not every plan has a form that lists everyone.
        forms.extend(self.plan.form("patients").ok().filter(|list| !forms.contains(list)));
        pdf::write(
            "Incident packet",
            &Vec::from_iter(forms.into_iter().flat_map(|form| filler.sheets(form, None))),
            &self.running(true),
        )
    }

    fn running(&self, is_confidential: bool) -> Running {
        let clock = self.local_time();
        let incident = self.heading.as_ref().map_or_else(
            || self.plan.source.clone(),
            |heading| format!("{} · {}", heading.summary.incident, clock.date(heading.times.span.0)),
        );
        let level = self.heading.as_ref().and_then(|heading| heading.level.as_deref());
        let level = level.or((!self.plan.levels.is_empty()).then_some("______________"));
        let footer = match self.is_blank() {
            true => "Use the 24-hour clock. Confidential once filled in.".to_owned(),
            false => format!(
                "{}24-hour times, {}. Written {}.",
                if is_confidential { "Confidential. " } else { "" },
                clock.zone(),
                clock.full(self.now)
            ),
        };
        let agency = self.annex.agency().unwrap_or(&self.plan.name).to_owned();
        let level = level.map(|level| format!("{}{level}", if level.starts_with("Level") { "" } else { "Level: " }));
        Running { agency, incident, level, footer, is_drill: self.is_drill(), is_blank: self.is_blank() }
    }
}
