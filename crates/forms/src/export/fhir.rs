//! A FHIR R4 collection of plain resources. It claims no profile: none was found for these incidents.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tarpline_domain::{Category, Flag, LocalTime, Sex, Stage, Timestamp};

use super::{
    logs::patients::nemsis_code,
    paperwork::{Case, Paperwork},
};
use crate::Error;

const LOINC: &str = "http://loinc.org";
const TERMS: &str = "http://terminology.hl7.org/CodeSystem";

fn triage_concept(category: Category) -> Value {
    let answer = match category {
        Category::Immediate => "LA17696-8",
        Category::Delayed => "LA17695-0",
        Category::Minor => "LA17694-3",
        Category::Deceased => "LA17697-6",
    };
    // NEMSIS has published no URI for its codes.
    let nemsis = json!({ "system": "urn:tarpline:nemsis-3.5:eScene.08", "code": nemsis_code(category) });
    json!({ "coding": [{ "system": LOINC, "code": answer }, nemsis], "text": category.word() })
}

/// FHIR allows no null, and nothing empty.
fn prune(value: &mut Value) -> bool {
    match value {
        Value::Object(fields) => fields.retain(|_, value| prune(value)),
        Value::Array(items) => items.retain_mut(prune),
        _ => {}
    }
    !matches!(value, Value::Null) && *value != json!("") && *value != json!([]) && *value != json!({})
}

struct Bundle {
    incident: String,
    clock: LocalTime,
    is_drill: bool,
    entries: Vec<Value>,
}

impl Bundle {
    /// The same in every export, so that a second one updates the first.
    fn id(&self, name: &str) -> String {
        let hash = blake3::hash(format!("{}/{name}", self.incident).as_bytes());
        uuid::Builder::from_random_bytes(std::array::from_fn(|index| hash.as_bytes()[index])).into_uuid().to_string()
    }

    fn reference(&self, name: &str) -> Value {
        json!({ "reference": format!("urn:uuid:{}", self.id(name)) })
    }

    fn meta(&self) -> Value {
        json!({ "security": self.is_drill.then(|| json!([{ "system": format!("{TERMS}/v3-ActReason"), "code": "HTEST" }])) })
    }

    fn add(&mut self, name: &str, mut resource: Value) -> Value {
        (resource["id"], resource["meta"]) = (self.id(name).into(), self.meta());
        let reference = self.reference(name);
        self.entries.push(json!({ "fullUrl": reference["reference"], "resource": resource }));
        reference
    }

    fn time(&self, at: Option<Timestamp>) -> Option<String> {
        at.map(|at| self.clock.exact(at))
    }

    fn add_case(&mut self, Case { patient, trip, milestones, .. }: &Case) {
        let (details, going, name) = (&patient.details, trip, |kind: &str| format!("{kind}/{}", patient.id.as_str()));
        let identifiers = patient.tags.iter().rev().zip(0..).map(|(tag, age)| {
            json!({ "use": if age == 0 { "temp" } else { "old" }, "type": { "text": "Triage tag" }, "system": format!("urn:uuid:{}", self.id("tags")), "value": tag })
        });
        let known = patient.identity();
        let gender = details.sex.map(Sex::stored);
        let subject = self.add(
            &name("patient"),
            json!({ "resourceType": "Patient", "identifier": Vec::from_iter(identifiers), "name": [{ "text": details.name }], "gender": gender, "birthDate": known.born, "deceasedBoolean": patient.has_died().then_some(true) }),
        );
        let end = going.arrived_at.or(going.released_at);
        let encounter = json!({
            "resourceType": "Encounter",
            "status": if matches!(going.stage, Stage::Arrived | Stage::Released) { "finished" } else { "in-progress" },
            "class": { "system": format!("{TERMS}/v3-ActCode"), "code": "FLD" },
            "subject": subject,
            // Two stations' clocks may put the end before the start, which FHIR forbids.
            "period": { "start": self.time(Some(patient.first_seen_at)), "end": self.time(end.filter(|end| end.0 >= patient.first_seen_at.0)) },
            "location": [{ "location": self.reference("scene"), "period": { "end": self.time(going.departed_at) } }],
            "hospitalization": {
                "destination": going.sent_to().map(|hospital| self.reference(&format!("hospital/{hospital}"))),
                "dischargeDisposition": { "text": going.disposition.map(|disposition| disposition.word()) },
            },
        });
        let encounter = self.add(&name("encounter"), encounter);

        let latest = patient
            .category
            .zip(milestones.triaged_at)
            .filter(|(category, _)| milestones.first_triage.is_none_or(|(first, _)| first != *category));
        for (kind, (category, at)) in [("first-triage", milestones.first_triage), ("triage", latest)]
            .into_iter()
            .filter_map(|(kind, triage)| Some((kind, triage?)))
        {
            let code = json!({ "coding": [{ "system": LOINC, "code": "67493-7" }], "text": if kind == "triage" { "Latest field triage" } else { "First field triage" } });
            let time = self.time(Some(at));
            self.add(&name(kind), json!({ "resourceType": "Observation", "status": "final", "code": code, "subject": subject, "encounter": encounter, "effectiveDateTime": time, "valueCodeableConcept": triage_concept(category) }));
        }
        let in_months = known.age_months.map(|months| (months, "months", "mo"));
        if let Some((age, unit, code)) = in_months.or(details.age.map(|years| (years, "years", "a"))) {
            let age = json!({ "value": age, "unit": unit, "system": "http://unitsofmeasure.org", "code": code });
            self.add(&name("age"), json!({ "resourceType": "Observation", "status": "final", "code": { "text": "Age, as given or estimated" }, "subject": subject, "encounter": encounter, "valueQuantity": age }));
        }
        for flag in Flag::ALL.iter().filter(|flag| known.has(**flag)) {
            self.add(&name(flag.stored()), json!({ "resourceType": "Flag", "status": "active", "code": { "text": flag.word() }, "subject": subject }));
        }
        if let Some(injury) = &details.injury {
            self.add(&name("injury"), json!({ "resourceType": "Condition", "code": { "text": injury }, "subject": subject, "encounter": encounter }));
        }
    }
}

pub(crate) fn bundle(paperwork: &Paperwork) -> Result<Vec<u8>, Error> {
    let summary = &paperwork.heading.as_ref().ok_or(Error::new("there is no incident"))?.summary;
    let mut bundle = Bundle {
        incident: summary.id.to_string(),
        clock: paperwork.local_time(),
        is_drill: summary.drill,
        entries: Vec::new(),
    };
    let place = &summary.particulars;
    let position = json!({ "latitude": place.lat, "longitude": place.lon });
    bundle.add("scene", json!({ "resourceType": "Location", "name": summary.incident, "description": place.location, "position": position }));
    for hospital in BTreeSet::from_iter(paperwork.cases.iter().filter_map(|case| case.trip.sent_to())) {
        let full_name = paperwork
            .plan
            .hospital(hospital)
            .map(|known| known.full_name.as_str())
            .ok()
            .filter(|name| !name.is_empty());
        bundle.add(
            &format!("hospital/{hospital}"),
            json!({ "resourceType": "Organization", "name": full_name.unwrap_or(hospital), "alias": [hospital] }),
        );
    }
    paperwork.cases.iter().for_each(|case| bundle.add_case(case));
    let mut whole = json!({ "resourceType": "Bundle", "meta": bundle.meta(), "type": "collection", "timestamp": bundle.time(Some(paperwork.now)), "entry": bundle.entries });
    prune(&mut whole);
    serde_json::to_vec_pretty(&whole).map_err(Error::writing)
}
