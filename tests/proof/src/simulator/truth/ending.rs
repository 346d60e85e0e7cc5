//! What must hold once everything has been delivered.

use tarpline_domain::{Category, Stage, review::history};
use tarpline_station::View;

use super::{Place, Truth};
use crate::simulator::{CONTROL, World};

use super::records::{Record, Records};

impl Truth {
    /// With everything delivered, each living person is counted once, in the right place, or an alert names them.
    fn check_ending(&self, view: &View) -> Result<(), String> {
        let records = Records::of(self, view);
        let deeds = records.standing(self);
        for (number, person) in
            self.people.iter().enumerate().filter(|(_, person)| person.category != Category::Deceased)
        {
            // What was only on a disk that was replaced is gone.
            let is_whole = |other: usize| {
                self.deeds_of(other).all(|(_, deed)| {
                    deed.is_held(view) && records.scenes.values().any(|(one, _)| one.members.contains(&deed.incident))
                })
            };
            let wearers = (0..self.people.len())
                .filter(|other| *other == number || (person.tag.is_some() && self.people[*other].tag == person.tag));
            if !wearers.clone().all(is_whole) {
                continue;
            }
            let own = records.of_person(&deeds, number);
            let is_right = |(incident, patient): &Record| {
                let place = match (patient.destination.stage, patient.destination.hospital.as_deref(), person.place) {
                    (Stage::OnScene, _, Place::Scene) | (Stage::Released, _, Place::Released) => true,
                    (Stage::Departed, shown, Place::OnTheWay(hospital))
                    | (Stage::Arrived, shown, Place::At(hospital)) => shown == Some(hospital),
                    _ => false,
                };
                // A merge keeps the more urgent category.
                let is_merged = || {
                    history::history(view.picture(), patient, view.id())
                        .iter()
                        .any(|line| line.text.starts_with("Same person"))
                };
                place
                    && patient
                        .category
                        .is_some_and(|shown| shown == person.category || shown < person.category && is_merged())
                    && self.occasions[person.occasion].ids.contains(&incident.id)
            };
            // Two wearers cannot be told apart while a wrong clock keeps their halves of the incident apart.
            let wearers = wearers.filter(|other| self.people[*other].occasion == person.occasion);
            let alike = Vec::from_iter(wearers.flat_map(|wearer| records.of_person(&deeds, wearer)));
            let occasion = &self.occasions[person.occasion];
            let is_asked = own.iter().any(|record| records.is_named(*record))
                || (alike.len() > 1 && records.are_in_question(&alike, occasion))
                || (own.len() > 1 && records.are_in_question(&records.with_new_tags(&deeds, number), occasion));
            if !(is_asked || own.len() == 1 && is_right(&own[0])) {
                let shown = Vec::from_iter(own.iter().map(|(incident, one)| {
                    (incident.id, &one.id, one.category, one.destination.stage, &one.destination.hospital)
                }));
                return Err(format!("person {number} is {person:?}, and is shown as {shown:?}"));
            }
        }
        let mut alerts = records.scenes.values().flat_map(|(_, scene)| &scene.alerts).filter(|_| self.is_calm);
        alerts.next().map_or(Ok(()), |alert| Err(format!("nothing went wrong, yet: {}", alert.text)))
    }
}

impl World {
    pub(in crate::simulator) fn check_ending(&self) {
        self.truth.check_ending(&self.sites[CONTROL].view()).unwrap_or_else(|cause| panic!("at the end, {cause}"));
    }
}
