//! Moves, vitals, treatments and the crew's record.

use super::care::{CrewRecord, Treatment, Vitals};
use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    refusal::Refusal,
    triage::category::Area,
};

pub(crate) fn move_to(drafting: &mut Drafting, tag: &str, area: Area) -> Result<(), Refusal> {
    drafting.about(&drafting.on_scene(tag)?.0, PatientFact::Moved(area))
}

/// With no area, each goes to their own tarp.
pub(crate) fn move_each(drafting: &mut Drafting, tags: &[String], area: Option<Area>) -> Result<(), Refusal> {
    drafting.keys_on_scene(tags)?.iter().try_for_each(|key| {
        let (_, patient) = drafting.known(key.as_str())?;
        let area = area.or(patient.own_area);
        let area =
            area.ok_or_else(|| Refusal::new(format!("{} has no tarp yet. Triage them first.", patient.label)))?;
        drafting.about(key, PatientFact::Moved(area))
    })
}

pub(crate) fn vitals(drafting: &mut Drafting, tag: &str, vitals: Vitals) -> Result<(), Refusal> {
    let note = |what, text: &Option<String>| limits::optional(what, text.as_deref(), limits::NAME_CHARACTERS);
    // Wide enough for anyone alive: these catch slips of the finger, and judge no patient.
    let vitals = Vitals {
        respirations: limits::within("respiratory rate", vitals.respirations, 0..=150)?,
        pulse: limits::within("pulse", vitals.pulse, 0..=350)?,
        systolic: limits::within("systolic pressure", vitals.systolic, 0..=350)?,
        diastolic: limits::within("diastolic pressure", vitals.diastolic, 0..=250)?,
        spo2: limits::within("oxygen saturation", vitals.spo2, 0..=100)?,
        gcs: limits::within("GCS", vitals.gcs, 3..=15)?,
        airway: note("airway note", &vitals.airway)?,
        skin: note("skin note", &vitals.skin)?,
        ..vitals
    };
    if vitals.diastolic > vitals.systolic {
        return Err(Refusal::new("The diastolic pressure needs a systolic one at least as high. Check the two."));
    }
    if vitals == Vitals::default() {
        return Err(Refusal::new("Enter at least one vital sign."));
    }
    drafting.about(&drafting.known(tag)?.0, PatientFact::Vitals(Box::new(vitals)))
}

pub(crate) fn treat(
    drafting: &mut Drafting,
    tag: &str,
    treatment: Treatment,
    note: Option<String>,
) -> Result<(), Refusal> {
    let note = limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?;
    if note.is_none() && matches!(treatment, Treatment::Medication | Treatment::Other) {
        return Err(Refusal::new("Write in the note what was given or done."));
    }
    drafting.about(&drafting.known(tag)?.0, PatientFact::Treated { treatment, note })
}

pub(crate) fn crew_record(drafting: &mut Drafting, tag: &str, record: &CrewRecord) -> Result<(), Refusal> {
    let name = |what, text: &Option<String>| limits::optional(what, text.as_deref(), limits::NAME_CHARACTERS);
    let record = CrewRecord {
        agency: name("agency", &record.agency)?,
        unit: name("unit", &record.unit)?,
        incident_number: name("incident number", &record.incident_number)?,
        base_hospital: name("base hospital", &record.base_hospital)?,
        comments: limits::optional("comment", record.comments.as_deref(), limits::NOTE_CHARACTERS)?,
        written_by: name("printed name", &record.written_by)?,
        license: name("license number", &record.license)?,
    };
    drafting.about(&drafting.known(tag)?.0, PatientFact::CrewRecorded(Box::new(record)))
}
