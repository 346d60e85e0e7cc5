//! What is recorded of readiness. Like [`Fact`](crate::Fact), this is the stored and wire format.

use std::collections::BTreeMap;

use crate::{
    log::{
        id::{EntryId, IncidentId},
        rules::facts,
    },
    time::day::Day,
    words::led_by,
};

facts!(ReadinessFact, wording {
    ClassHeld { course: String, on: Day, instructor: Option<String>, place: Option<String> }
        => (Undoable, Member, Readiness, Expected), format!("{course}, {on}");
    ClassAttended { class: EntryId, name: String, agency: Option<String> }
        => (Undoable, Member, Readiness, Expected), format!("On the roster: {name}{}", led_by(", ", agency));
    /// One student's scores, by question.
    ClassRated { class: EntryId, scores: BTreeMap<String, u32>, comment: Option<String> }
        => (Undoable, Member, Readiness, Expected), "Evaluation added";
    /// Their training no longer needs renewing, until they take another class.
    PersonLeft { name: String, agency: Option<String> } => (Undoable, Member, Readiness, Expected), format!("{name} has left");
    ExerciseHeld { name: String, on: Day, participants: Vec<String>, note: Option<String>, drill: Option<IncidentId> }
        => (Undoable, Member, Readiness, Expected), format!("Exercise entered: {name}, {on}");
    /// With no hospital, it is the Control Facility's supervisor.
    LiaisonNamed { hospital: Option<String>, name: String, phone: String, email: Option<String> }
        => (Undoable, Control, Readiness, Expected), format!("{}'s liaison is {name}", hospital.as_deref().unwrap_or("Control"));
    /// `short` has how many are missing of each item.
    KitChecked { vehicle: String, short: BTreeMap<String, u32> } => (Undoable, Member, Readiness, Expected),
        format!("{vehicle}'s MCI kit is {}", if short.is_empty() { "complete" } else { "not complete" });
    KitRetired { vehicle: String } => (Undoable, Member, Readiness, Expected), format!("{vehicle} no longer carries a kit");
});
