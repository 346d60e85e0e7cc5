//! All about a patient that bears on where they go.

use crate::{
    incident::{Incident, particulars::Nature},
    patient::{Patient, details::Contamination},
    plan::annex::Annex,
    transport::mode::Mode,
    triage::category::Category,
};

/// Why someone should go to a trauma center, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trauma {
    Criteria,
    Immediate,
    Step,
}

/// Patients with equal needs cost the same everywhere.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Needs {
    /// Someone not assessed is placed as an Immediate.
    pub category: Category,
    pub mode: Mode,
    pub trauma: Option<Trauma>,
    pub is_child: bool,
    pub burn: bool,
    pub contaminated: bool,
    /// Where a relative is going, among the incident's hospitals.
    pub relative_at: Option<usize>,
    /// Where someone in the same vehicle is already bound.
    pub vehicle_bound_for: Option<usize>,
}

/// The step is free text, such as "2", "Step 2.1" or "II".
fn step_in(text: &str) -> Option<u32> {
    let words = text.to_lowercase().replace("step", " ");
    let first = words.split(|letter: char| !letter.is_alphanumeric()).find(|word| !word.is_empty())?;
    let numerals = [["i", "one"], ["ii", "two"], ["iii", "three"], ["iv", "four"]];
    let spelled = (1..).zip(numerals).find(|(_, ways)| ways.contains(&first)).map(|(step, _)| step);
    spelled.or_else(|| first.trim_end_matches(char::is_alphabetic).parse().ok())
}

impl Needs {
    pub fn of(patient: &Patient, incident: &Incident, annex: &Annex) -> Self {
        let (details, going, rules) = (&patient.details, &patient.destination, &incident.plan.destinations);
        let category = patient.category.unwrap_or(Category::Immediate);
        let has_step =
            details.trauma_step.as_deref().and_then(step_in).is_some_and(|step| annex.trauma.steps.contains(&step));
        let has_criteria = details.criteria.as_ref().is_some_and(|criteria| !criteria.is_empty());
        let is_injured = has_step || incident.particulars.nature.is_none_or(|nature| nature == Nature::Trauma);
        let trauma = match category {
            Category::Immediate if has_criteria => Some(Trauma::Criteria),
            Category::Immediate => is_injured.then_some(Trauma::Immediate),
            _ => has_step.then_some(Trauma::Step),
        };
        Self {
            category,
            mode: going.mode.or(going.requested_mode).unwrap_or(Mode::Ground),
            trauma: trauma.filter(|_| rules.trauma_centers),
            is_child: patient.is_child(rules.child_under_years) == Some(true),
            burn: details.burn == Some(true),
            contaminated: details.contamination == Some(Contamination::Contaminated),
            relative_at: None,
            vehicle_bound_for: None,
        }
    }

    /// Immediate, Delayed or Minor, as the solver numbers them.
    pub fn tier(&self) -> usize {
        (self.category as usize).min(2)
    }
}
