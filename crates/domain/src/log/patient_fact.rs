//! What can be recorded of a patient. Like [`Fact`](super::fact::Fact), this is the stored and wire format.

use super::{
    id::StationId,
    rules::{BearsOn, facts},
};
use crate::{
    critique::diagnosis::Diagnosis,
    hospital::status::Outcome,
    identity::fact::IdentityFact,
    names::HospitalName,
    patient::{
        details::{Details, details_in_words},
        dispute::AlertCause,
        tag::{PatientId, Tag},
    },
    radio::call::Call,
    transport::mode::Mode,
    treatment::care::{CrewRecord, Disposition, Treatment, Vitals},
    triage::{
        category::{Area, Category},
        guide::Findings,
    },
    words::led_by,
};

facts!(
    /// One patient to a fact, so that one patient's part in a shared trip or request can be undone alone.
    PatientFact, wording {
    Triaged(category: Category) => (Undoable, Anyone, Patient, Late), format!("Triaged {}", category.word());
    /// What a guide was told, and what it advised. The category given is a fact of its own.
    Assessed { findings: Box<Findings>, advised: Option<Category> } => (Undoable, Anyone, Patient, Late),
        format!("{}{}", findings.in_words(), led_by(". Advised ", &advised.map(Category::word)));
    Vitals(vitals: Box<Vitals>) => (Undoable, Anyone, Patient, Late), format!("Vitals: {}", vitals.in_words());
    Treated { treatment: Treatment, note: Option<String> }
        => (Undoable, Anyone, Patient, Late), format!("{}{}", treatment.word(), led_by(": ", note));
    CrewRecorded(record: Box<CrewRecord>)
        => (Undoable, Anyone, Patient, Late), format!("Crew's record written{}", led_by(" by ", &record.written_by));
    Described(details: Box<Details>) => (Undoable, Anyone, Patient, Late), details_in_words(details, false);
    TagGiven { tag: Tag, reason: Option<String> }
        => (Undoable, Anyone, Patient, Late), format!("Given tag {tag}{}", led_by(": ", reason));
    Moved(area: Area) => (Undoable, Anyone, Patient, Late), format!("Moved to {}", area.place());

    Requested { unit: Option<String>, mode: Option<Mode> }
        => (Undoable, Anyone, Patient, Late), format!("Destination requested{}", led_by(" for ", unit));
    Assigned { hospital: String } => (Undoable, Anyone, Patient, Late),
        format!("Assigned to {hospital}{}", if wording.is_by_control() { "" } else { ", heard by radio" });
    /// In a unit that has not left. The hospital is the field's own plan.
    Loaded { unit: String, mode: Mode, hospital: Option<String> }
        => (Undoable, Anyone, Patient, Late), format!("Loaded in {unit}{}", led_by(" for ", hospital));
    Departed { unit: String, mode: Mode, hospital: Option<String>, eta_minutes: Option<u32> }
        => (Undoable, Anyone, Patient, Late), {
        let eta = eta_minutes.map(|minutes| format!("{minutes} min"));
        format!("Departed in {unit}{}{}", led_by(" to ", hospital), led_by(", ETA ", &eta))
    };
    Diverted { hospital: String, eta_minutes: Option<u32>, reason: Option<String> }
        => (Undoable, Anyone, Patient, Late), format!("Diverted to {hospital}{}", led_by(": ", reason));
    /// The request or the departure was read out to Control.
    Advised(call: Call) => (Undoable, Anyone, Bookkeeping, Late), call.as_advised();
    /// Someone at the Control Facility has seen the request. A guest writes it too, for patients that it brings.
    RequestSeen => (Undoable, Anyone, Bookkeeping, Late), "Request seen";

    /// The hospital knows that this patient is no longer coming.
    StoodDown { hospital: String }
        => (Undoable, Anyone, Bookkeeping, Aftercare), format!("{hospital} knows that they are not coming");
    /// The hospital knows who is coming.
    Acknowledged { hospital: String } => (Undoable, Anyone, Bookkeeping, Aftercare), format!("{hospital} acknowledged");
    HospitalTriaged(category: Category)
        => (Undoable, Anyone, Patient, Aftercare), format!("Triaged {} at the hospital", category.word());
    Outcome(outcome: Outcome) => (Undoable, Anyone, Patient, Aftercare), outcome.word();
    Arrived { hospital: String } => (Undoable, Anyone, Patient, Aftercare), format!("Arrived at {hospital}");
    Released { disposition: Disposition, reason: Option<String> }
        => (Undoable, Anyone, Patient, Late), format!("{}{}", disposition.word(), led_by(": ", reason));

    Merged { with: PatientId } => (Undoable, Anyone, Bookkeeping, Late), format!("Same person as {}", with.called());
    /// What `station` recorded under this key, before it saw this, was about another person.
    Split { station: StationId } => (Undoable, Anyone, Bookkeeping, Late),
        format!("Split from {}'s patient with this tag", wording.station(*station));
    Distinct { from: PatientId }
        => (Undoable, Anyone, Bookkeeping, Late), format!("Not the same person as {}", from.called());
    Settled(cause: AlertCause) => (Undoable, Anyone, Bookkeeping, Late), match cause {
        AlertCause::DestinationsDiffer => "Destination confirmed",
        AlertCause::CategoriesRaced | AlertCause::OneTagTwoPeople | AlertCause::TagsRaced => "Confirmed as one person",
        _ => "Checked, and right as shown",
    };
    /// Something that no other fact can say, and that a person must look into.
    Queried(text: String) => (Undoable, Anyone, Bookkeeping, Late), format!("To check: {text}");
    Diagnosed { hospital: String, diagnosis: Box<Diagnosis> }
        => (Undoable, Member, Bookkeeping, Expected), format!("{hospital}'s critique filled in");
    Identity(fact: IdentityFact) => [fact.rules()], fact.in_words(wording);
});

impl PatientFact {
    /// The hospital that this sends the patient to. The field's plan sends nobody.
    pub(crate) fn sends_to(&self) -> Option<HospitalName<'_>> {
        match self {
            Self::Assigned { hospital } | Self::Diverted { hospital, .. } | Self::Arrived { hospital } => {
                Some(HospitalName::of(hospital))
            }
            Self::Departed { hospital, .. } => hospital.as_deref().map(HospitalName::of),
            _ => None,
        }
    }

    pub(crate) fn category(&self) -> Option<Category> {
        if let Self::Triaged(category) = self { Some(*category) } else { None }
    }

    pub(crate) fn is_departure(&self) -> bool {
        matches!(self, Self::Departed { .. })
    }

    pub(crate) fn is_arrival(&self) -> bool {
        matches!(self, Self::Arrived { .. })
    }

    /// The other key that this says is the same person.
    pub(crate) fn links_to(&self) -> Option<PatientId> {
        match self {
            Self::TagGiven { tag, .. } => Some(tag.into()),
            Self::Merged { with } => Some(with.clone()),
            _ => None,
        }
    }

    pub(crate) fn shows_a_person(&self) -> bool {
        self.rules().bears_on == BearsOn::Patient
    }
}
