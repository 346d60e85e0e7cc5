//! Forms and exports.

use data_encoding::BASE64;
use serde::{Deserialize, Serialize, Serializer};
use tarpline_domain::{Form, FormQuestion, IncidentId, paper::answers, plan::choices};
use tarpline_forms::{Format, LOGS, MORE_LOGS, Paperwork, READINESS_FORMS, write_have};
use ts_rs::TS;

use crate::{
    error::Error,
    plans,
    store::{archive::reading, view::View},
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Export {
    pub incident: Option<IncidentId>,
    /// Serves in place of an incident, for blank forms, those of readiness, and EDXL-HAVE.
    pub plan: Option<String>,
    /// A form's id, a log's name, or "packet".
    pub form: String,
    pub format: Format,
    /// Only this hospital's patients.
    pub hospital: Option<String>,
    pub blank: Option<bool>,
}

#[derive(Serialize, TS)]
pub struct File {
    pub name: String,
    #[serde(serialize_with = "in_base64")]
    #[ts(type = "string")]
    pub file: Vec<u8>,
}

fn in_base64<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&BASE64.encode(bytes))
}

#[derive(Serialize, TS)]
pub struct FormList {
    pub forms: Vec<FormChoice>,
    pub logs: Vec<&'static str>,
}

#[derive(Serialize, TS)]
pub struct FormChoice {
    pub id: String,
    pub title: String,
    /// An incident of another size does not need it.
    pub in_packet: bool,
    pub is_per_hospital: bool,
    /// Each with its answer so far.
    pub questions: Vec<(FormQuestion, String)>,
}

/// With `hospital`: the forms that it fills in, and its own answers.
pub fn form_list(view: &View, incident: IncidentId, hospital: Option<&str>) -> Result<FormList, Error> {
    let incident = view.incident(incident)?;
    let hospital =
        hospital.map(|name| incident.plan.hospital(name).map(|hospital| hospital.name.clone())).transpose()?;
    let answers = answers::answers(&view.picture, incident);
    let choice = |form: &Form| {
        let given = answers.get(&(form.id.clone(), hospital.clone()));
        let with_answer = |question: FormQuestion| {
            let answer = given.and_then(|given| given.get(&question.id)).cloned();
            (question, answer.unwrap_or_default())
        };
        FormChoice {
            id: form.id.clone(),
            title: form.title.clone(),
            in_packet: form.is_due(incident.size() as usize),
            is_per_hospital: form.is_per_hospital(),
            questions: answers::questions(&view.picture, incident, form).into_iter().map(with_answer).collect(),
        }
    };
    let forms = incident.plan.listed_forms().into_iter().chain(incident.plan.form("patients"));
    Ok(FormList {
        forms: forms.filter(|form| hospital.is_none() || form.is_per_hospital()).map(choice).collect(),
        logs: [&LOGS, MORE_LOGS].concat(),
    })
}

pub fn export(view: &View, export: Export) -> Result<File, Error> {
    reading::whole(|| write(view, export))
}

fn write(view: &View, Export { incident, plan, form, format, hospital, blank }: Export) -> Result<File, Error> {
    let is_blank = blank.unwrap_or(false);
    let id = form.split(':').next().unwrap_or_default().trim();
    let is_readiness = hospital.is_none() && !view.is_visit() && READINESS_FORMS.contains(&id);
    let incident = incident.map(|id| view.incident(id)).transpose()?;
    let plan = match (incident, plan) {
        (Some(incident), _) => incident.plan.clone(),
        (None, Some(plan)) if is_blank || is_readiness || format == Format::Have => plans::plan(view, &plan)?,
        _ => {
            return Err(Error::Cannot(
                "say which incident. A plan alone serves for blank forms, readiness and EDXL-HAVE",
            ));
        }
    };
    let is_readiness = is_readiness && plan.own_forms.iter().all(|own| own.id != id);
    let hospital = hospital.map(|name| plan.hospital(&name)).transpose()?;
    let (filled, own) =
        (incident.filter(|_| !is_blank && !is_readiness), hospital.map(|hospital| hospital.name.as_str()));
    let annex = incident.map_or_else(
        || choices::annex_of_plan(&view.picture, &plan.id, view.id()),
        |one| choices::annex(&view.picture, one),
    );
    let file = match filled {
        _ if format == Format::Have && form.trim().eq_ignore_ascii_case("hospitals") && !is_blank => {
            write_have(&view.picture, &plan, incident, hospital, view.now())
        }
        Some(incident) => Paperwork::gather(&view.picture, incident, own, view.now()).write(&form, format)?,
        None if is_blank && format == Format::Pdf => Paperwork::blank(plan.clone(), annex).write(&form, format)?,
        None if is_readiness && !is_blank => {
            Paperwork::of_readiness(plan.clone(), annex, plans::readiness(view, &plan), view.now())
                .write(&form, format)?
        }
        None => return Err(Error::Cannot("a blank form comes only as pdf, and only hospitals comes as have")),
    };
    let subject = filled.map_or(plan.id.as_str(), |incident| incident.name());
    let drill = filled.filter(|incident| incident.drill).map(|_| "DRILL");
    let name = [drill, Some(subject), own, Some(if is_readiness { id } else { &form }), is_blank.then_some("blank")];
    Ok(File { name: file_name(name.into_iter().flatten(), format), file })
}

/// Nothing but letters, digits and dashes, so that it is safe in any folder or header.
fn file_name<'a>(words: impl Iterator<Item = &'a str>, format: Format) -> String {
    let pieces =
        words.flat_map(|word| word.split(|letter: char| !letter.is_alphanumeric())).filter(|piece| !piece.is_empty());
    format!("{:.60}.{}", Vec::from_iter(pieces).join("-"), format.extension())
}
