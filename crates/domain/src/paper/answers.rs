//! The questions on a form that only a person can answer.

use std::collections::BTreeMap;

use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::fact::Fact,
    picture::Picture,
    plan::form::{Form, FormQuestion},
    refusal::Refusal,
    review::notable,
    words::{comparable, quoted},
};

/// By form and hospital, then by question.
pub type Answers = BTreeMap<(String, Option<String>), BTreeMap<String, String>>;

/// A form with a copy for each person asks each of them, as `agency/Sample Medic`.
pub fn questions(picture: &Picture, incident: &Incident, form: &Form) -> Vec<FormQuestion> {
    if !form.is_per_person() || form.questions().is_empty() {
        return form.questions();
    }
    let each = notable::people(picture, incident).into_iter().flat_map(|person| {
        let own = move |one: FormQuestion| FormQuestion {
            id: question_of(&one.id, &person),
            text: format!("{person}: {}", one.text),
            ..one
        };
        form.questions().into_iter().map(own)
    });
    each.collect()
}

pub fn question_of(id: &str, person: &str) -> String {
    format!("{id}/{person}")
}

/// Only what has changed is recorded, so that two people can answer different questions at once.
pub(crate) fn answer_form(
    drafting: &mut Drafting,
    form: &str,
    hospital: Option<String>,
    given: BTreeMap<String, String>,
) -> Result<(), Refusal> {
    let form = drafting.incident.plan.form(form)?;
    if form.is_per_hospital() != hospital.is_some() {
        return Err(Refusal::new(if hospital.is_some() {
            "That form is not a hospital's."
        } else {
            "Say which hospital is answering."
        }));
    }
    let (hospital, questions) = (
        hospital.map(|name| drafting.hospital(&name)).transpose()?,
        questions(drafting.picture, drafting.incident, form),
    );
    let before =
        answers(drafting.picture, drafting.incident).remove(&(form.id.clone(), hospital.clone())).unwrap_or_default();
    let mut answers = BTreeMap::new();
    for (id, answer) in given {
        let question = questions.iter().find(|question| question.id == id);
        let question = question.ok_or_else(|| Refusal::new(format!("The form has no question {}.", quoted(&id))))?;
        let mut answer = limits::text("answer", &answer, limits::NOTE_CHARACTERS)?;
        if !question.choices.is_empty() && !answer.is_empty() {
            let choice = question.choices.iter().find(|choice| comparable(choice) == comparable(&answer));
            answer = choice.cloned().ok_or_else(|| {
                Refusal::new(format!("Answer {} with {}.", quoted(&id), question.choices.join(" or ")))
            })?;
        }
        if before.get(&id).map_or("", String::as_str) != answer {
            answers.insert(id, answer);
        }
    }
    if answers.is_empty() { Ok(()) } else { drafting.note(Fact::Answered { form: form.id.clone(), hospital, answers }) }
}

pub fn answers(picture: &Picture, incident: &Incident) -> Answers {
    let mut all = Answers::new();
    for event in picture.scene_events(incident) {
        if let Fact::Answered { form, hospital, answers } = &event.fact {
            all.entry((form.clone(), hospital.clone())).or_default().extend(answers.clone());
        }
    }
    all
}
