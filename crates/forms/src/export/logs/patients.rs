use tarpline_domain::{Area, Category, CrewRecord, Outcome, Patient, Stage, Tag, Treatment, UnitName};

use super::table::{Cell, Log, joined, log};
use crate::export::paperwork::{Case, Leg, Paperwork};

/// NEMSIS 3.5 eScene.08. Its code for Expectant is never used: Tarpline has no such category.
pub(crate) fn nemsis_code(category: Category) -> &'static str {
    match category {
        Category::Immediate => "2708001",
        Category::Delayed => "2708003",
        Category::Minor => "2708005",
        Category::Deceased => "2708009",
    }
}

fn is_admitted(outcome: Outcome) -> Option<bool> {
    match outcome {
        Outcome::Surgery | Outcome::Icu | Outcome::Ward => Some(true),
        Outcome::Discharged | Outcome::Transferred => Some(false),
        Outcome::Emergency | Outcome::Died => None,
    }
}

impl Case {
    fn tag(&self) -> Option<&str> {
        self.patient.tags.last().map(Tag::as_str)
    }

    fn stage(&self) -> String {
        let last = &self.patient.destination;
        match last.sent_to() {
            _ if self.is_in_building => "In the building".to_owned(),
            now if now == self.trip.sent_to() => last.stage.word().to_owned(),
            now => now.map_or("Transferred".to_owned(), |hospital| format!("Transferred to {hospital}")),
        }
    }

    /// A blank beside a patient would read as a trip that nobody logged.
    fn went_to(&self) -> Option<&str> {
        let stayed = match self.trip.stage {
            Stage::OnScene if !self.patient.transportable => Some("Deceased on scene"),
            _ => None,
        };
        self.trip.disposition.map(|why| why.word()).or(self.trip.sent_to()).or(stayed)
    }

    fn went_by(&self) -> Option<&str> {
        match self.trip.unit.as_deref() {
            None if self.is_walk_in => Some("Walked in"),
            None if self.trip.stage == Stage::Released => Some("None"),
            unit => unit,
        }
    }

    fn treatment_kinds(&self) -> impl Iterator<Item = &str> {
        self.care.treatments.iter().filter_map(|(_, what)| what.split(':').next())
    }

    fn first_triage(&self) -> Option<Category> {
        self.milestones.first_triage.filter(|_| !self.is_walk_in).map(|(category, _)| category)
    }

    /// With no tag, what screens call them.
    fn called(&self) -> &str {
        self.tag().unwrap_or(&self.patient.label)
    }
}

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 4] {
    let units = paperwork.scene.iter().flat_map(|scene| &scene.units);
    let agencies: Vec<(UnitName, &String)> =
        units.filter_map(|unit| Some((UnitName::of(&unit.name), unit.agency.as_ref()?))).collect();
    let (clock, no_record) = (paperwork.local_time(), CrewRecord::default());
    let cases = paperwork.cases.iter().zip(1_usize..).map(|(case, number)| {
        let (patient, record) = (&case.patient, case.care.record.as_ref().unwrap_or(&no_record));
        let unit = case.trip.unit.as_ref().or(record.unit.as_ref());
        let agency = record
            .agency
            .as_ref()
            .or_else(|| Some(agencies.iter().find(|(own, _)| Some(*own) == unit.map(|unit| UnitName::of(unit)))?.1));
        (number, case, patient, &patient.details, &case.trip, &case.milestones.vitals, record, unit, agency)
    });
    let patients = log!(cases, (number, case, patient, details, going, vitals, record, unit, agency) => {
        "number": number,
        "tag": case.called(),
        "last4": &patient.label,
        "earlier_tags": joined(patient.tags.iter().rev().skip(1).rev().map(Tag::as_str)),
        "category": patient.category.map_or("Not assessed", Category::word),
        "first_category": case.first_triage().map(Category::word),
        "nemsis_triage_code": case.first_triage().map(nemsis_code),
        "name": name_of(patient),
        "age": age_of(patient),
        "sex": details.sex.map(|sex| sex.word()),
        "injury": details.injury.as_ref(),
        "stage": case.stage(),
        "hospital": going.sent_to(),
        "unit": unit,
        "agency": agency,
        "mode": going.mode.map(|mode| mode.word()),
        "first_seen": patient.first_seen_at,
        "triaged": case.milestones.triaged_at,
        "ready": case.milestones.ready_at,
        "requested": going.requested_at,
        "departed": going.departed_at,
        "eta_minutes": going.eta_minutes,
        "expected": going.expected_at,
        "arrived": going.arrived_at,
        "control_advised": case.control_advised_at,
        "hospital_notified": case.hospital_notified_at,
        "hospital_category": going.hospital_category.map(Category::word),
        "outcome": going.outcome.map(Outcome::word),
        "admitted": going.outcome.and_then(is_admitted),
        "released": going.released_at,
        "disposition": going.disposition.map(|disposition| disposition.word()),
        "for_hospital": patient.transportable || case.was_transported,
        "burn": details.burn,
        "contamination": details.contamination.map(|state| state.word()),
        "trauma_step": details.trauma_step.as_ref(),
        "trauma_criteria": joined(details.criteria.iter().flatten()),
        "family": details.family.as_ref(),
        "found_at": details.found_at.as_ref(),
        "airway": vitals.airway.as_ref(),
        "mental_status": vitals.mental.map(|mental| mental.word()),
        "refill": vitals.refill_delayed.map(|delayed| if delayed { "Over 2 seconds" } else { "2 seconds or less" }),
        "skin": vitals.skin.as_ref(),
        "respirations": vitals.respirations,
        "pulse": vitals.pulse,
        "pressure": vitals.pressure(),
        "treatments": joined(case.care.treatments.iter().map(|(at, what)| format!("{} {what}", clock.short(*at)))),
        "incident_number": record.incident_number.as_ref(),
        "base_hospital": record.base_hospital.as_ref(),
        "comments": record.comments.as_ref(),
        "written_by": record.written_by.as_ref(),
        "license": record.license.as_ref(),
        "crew": joined([agency, unit, record.written_by.as_ref()].into_iter().flatten()),
        "id": patient.id.as_str().trim_start_matches('-'),
        "transfers": joined(patient.trips().skip(1).map(|trip| {
            let left = trip.departed_at.zip(trip.unit.as_ref()).map(|(at, unit)| format!("{} {unit} ", clock.short(at)));
            let arrived = trip.arrived_at.map(|at| format!(", arrived {}", clock.short(at)));
            format!("{}to {}{}", left.unwrap_or_default(), trip.sent_to().unwrap_or("no hospital yet"), arrived.unwrap_or_default())
        })),
        "ready_by": case.milestones.ready_at.or(going.requested_at),
        "walk_in": case.is_walk_in,
        "went_to": case.went_to(),
        "went_by": case.went_by(),
        "trauma_center": going.sent_to().and_then(|name| paperwork.plan.hospital(name).ok()).map(|one| one.trauma_level.is_some()),
        "treatment_kinds": joined(case.treatment_kinds()),
        "none_indicated": case.treatment_kinds().any(|kind| kind == Treatment::NoneIndicated.word()).then_some(true),
        "age_months": patient.identity().age_months,
        "age_is_estimate": patient.identity().age_is_estimate.then_some(true),
        "born": patient.identity().born.map(|born| born.to_string()),
        "name_from_license": patient.identity().name_from_license.then_some(true),
        "description": &patient.identity().description,
        "unaccompanied": patient.identity().unaccompanied.then_some(true),
        "do_not_disclose": patient.identity().do_not_disclose.then_some(true),
    });

    let own = paperwork.cases.iter().flat_map(|case| case.legs.iter().map(move |leg| (case, leg)));
    let others = paperwork.evacuated_too.iter().flat_map(|case| case.legs.iter().map(move |leg| (case, leg)));
    let legs = own.chain(others.filter(|(_, leg)| leg.from.is_some()));
    let legs = legs.filter(|(_, leg)| leg.trip.stage.has_left() || leg.from.is_some());
    let trips = log!(legs, (case, Leg { from, trip, diagnosis }) => {
        "tag": case.called(),
        "last4": &case.patient.label,
        "name": name_of(&case.patient),
        "age": age_of(&case.patient),
        "sex": case.patient.details.sex.map(|sex| sex.word()),
        "injury": case.patient.details.injury.as_ref(),
        "category": case.patient.category.map(Category::word),
        "from": from.as_ref(),
        "hospital": trip.sent_to(),
        "has_left": trip.stage.has_left(),
        "unit": trip.unit.as_deref().or(case.is_walk_in.then_some("Walked in").filter(|_| from.is_none())),
        "departed": trip.departed_at,
        "arrived": trip.arrived_at,
        "field_category": case.field_category.map_or("None", Category::word),
        "field_criteria": diagnosis.field_criteria.as_ref(),
        "hospital_category": trip.hospital_category.map(Category::word),
        "hospital_criteria": diagnosis.hospital_criteria.as_ref(),
        "admitted": trip.outcome.and_then(is_admitted),
        "outcome": trip.outcome.map(Outcome::word),
        "diagnosis": diagnosis.diagnosis.as_ref(),
    });

    // Someone who was never logged on a tarp was still treated in the area for their category.
    let mut stays = Vec::new();
    for case in &paperwork.cases {
        let (patient, going) = (&case.patient, case.patient.first_trip());
        stays.extend(patient.stays.iter().map(|stay| (case, stay.area, Some(stay.on), stay.off)));
        let off = case.milestones.ready_at.or(going.departed_at).or(going.released_at);
        let was_here = off.is_some() || going.stage == Stage::OnScene;
        let unlogged =
            patient.own_area.filter(|_| was_here && patient.stays.iter().all(|stay| stay.area == Area::Loading));
        stays.extend(unlogged.map(|area| (case, area, None, off)));
    }
    let tarps = log!(stays, (case, area, on, off) => {
        "area": area.word(),
        "tag": case.called(),
        "last4": &case.patient.label,
        "age": age_of(&case.patient),
        "sex": case.patient.details.sex.map(|sex| sex.word()),
        "injury": case.patient.details.injury.as_ref(),
        "on": on,
        "off": off,
    });

    let care = paperwork.cases.iter().flat_map(|case| {
        let kinds = [("Vitals", &case.care.vitals), ("Treatment", &case.care.treatments)];
        kinds.into_iter().flat_map(move |(kind, lines)| lines.iter().map(move |(at, text)| (case, kind, *at, text)))
    });
    let care = log!(care, (case, kind, at, text) => { "time": at, "tag": case.called(), "kind": kind, "care": text });
    [("patients", patients), ("tarps", tarps), ("care", care), ("trips", trips)]
}

fn name_of(patient: &Patient) -> Cell {
    let (name, known) = (patient.details.name.as_deref(), patient.identity());
    let marks = [
        (known.name_from_license && name.is_some(), "from a license"),
        (known.unaccompanied, "unaccompanied child"),
        (known.do_not_disclose, "DO NOT DISCLOSE"),
    ];
    let marks = Vec::from_iter(marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark))).join("; ");
    Cell::worded(
        name,
        (!marks.is_empty()).then(|| format!("{} ({marks})", name.unwrap_or_default()).trim_start().to_owned()),
    )
}

fn age_of(patient: &Patient) -> Cell {
    let (age, known) = (patient.details.age, patient.identity());
    let about = if known.age_is_estimate { "~" } else { "" };
    let months = known.age_months.map(|months| format!("{about}{months} mo"));
    Cell::worded(age, months.or(age.filter(|_| known.age_is_estimate).map(|age| format!("~{age}"))))
}
