//! Forms and exports. Only copying out of the picture holds the station; the writing is done after.

use data_encoding::BASE64;
use serde::{Deserialize, Serialize, Serializer};
use tarpline_domain::{Form, FormQuestion, IncidentId};
use tarpline_forms::{Format, LOGS, Paperwork, blank_form, write_have};
use ts_rs::TS;

use crate::{Error, Records, Station};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Export {
    pub incident: Option<IncidentId>,
    /// Serves in place of an incident, for blank forms and for EDXL-HAVE.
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

impl Records {
    /// With `hospital`: the forms that it fills in, and its own answers.
    pub fn form_list(&self, incident: IncidentId, hospital: Option<&str>) -> Result<FormList, Error> {
        let incident = self.incident(incident)?;
        let hospital =
            hospital.map(|name| incident.plan.hospital(name).map(|hospital| hospital.name.clone())).transpose()?;
        let answers = self.picture.answers(incident);
        let choice = |form: &Form| {
            let given = answers.get(&(form.id.clone(), hospital.clone()));
            let with_answer = |question: FormQuestion| {
                let answer = given.and_then(|given| given.get(&question.id)).cloned();
                (question, answer.unwrap_or_default())
            };
            FormChoice {
                id: form.id.clone(),
                title: form.title.clone(),
                in_packet: form.is_due(incident.patients().count()),
                is_per_hospital: form.is_per_hospital(),
                questions: form.questions().into_iter().map(with_answer).collect(),
            }
        };
        let forms = incident.plan.listed_forms().into_iter().chain(incident.plan.form("patients"));
        Ok(FormList {
            forms: forms.filter(|form| hospital.is_none() || form.is_per_hospital()).map(choice).collect(),
            logs: LOGS.into(),
        })
    }
}

impl Station {
    /// This blocks.
    pub fn export(&self, Export { incident, plan, form, format, hospital, blank }: Export) -> Result<File, Error> {
        let is_blank = blank.unwrap_or(false);
        let gathered = self.with(|records| {
            let incident = incident.map(|id| records.incident(id)).transpose()?;
            let plan = match (incident, plan) {
                (Some(incident), _) => incident.plan.clone(),
                (None, Some(plan)) if is_blank || format == Format::Have => records.plan(&plan)?,
                _ => {
                    return Err(Error::Cannot(
                        "say which incident. A plan alone serves for blank forms and for EDXL-HAVE",
                    ));
                }
            };
            let hospital = hospital.map(|name| plan.hospital(&name).cloned()).transpose()?;
            let is_have = format == Format::Have && form.trim().eq_ignore_ascii_case("hospitals") && !is_blank;
            let have = is_have.then(|| write_have(&records.picture, &plan, incident, hospital.as_ref(), records.now()));
            let hospital = hospital.map(|hospital| hospital.name);
            let filled = incident.filter(|_| !is_blank && !is_have);
            let paperwork = filled
                .map(|incident| Paperwork::gather(&records.picture, incident, hospital.as_deref(), records.now()));
            let subject = incident.filter(|_| !is_blank).map_or(plan.id.as_str(), |incident| incident.name());
            let drill = incident.filter(|incident| incident.drill && !is_blank).map(|_| "DRILL");
            let name = [drill, Some(subject), hospital.as_deref(), Some(&form), is_blank.then_some("blank")];
            Ok((file_name(name.into_iter().flatten(), format), plan.clone(), have, paperwork))
        });
        let (name, plan, have, paperwork) = gathered?;
        let file = match (have, paperwork) {
            (Some(have), _) => have,
            (_, Some(paperwork)) => paperwork.write(&form, format)?,
            _ if is_blank && format == Format::Pdf => blank_form(plan, &form)?,
            _ => return Err(Error::Cannot("a blank form comes only as pdf, and only hospitals comes as have")),
        };
        Ok(File { name, file })
    }
}

/// Nothing but letters, digits and dashes, so that it is safe in any folder or header.
fn file_name<'a>(words: impl Iterator<Item = &'a str>, format: Format) -> String {
    let pieces =
        words.flat_map(|word| word.split(|letter: char| !letter.is_alphanumeric())).filter(|piece| !piece.is_empty());
    format!("{:.60}.{}", Vec::from_iter(pieces).join("-"), format.extension())
}
