//! The rules that bear on one patient.

use tarpline_domain::{Area, Category, Stage, transport::trips};

use super::{Act, CLOCK_SLACK, Deed, MINUTE};

use super::records::{Record, Records};

/// One patient as a station shows them, with the deeds that it has filed there.
pub(super) struct Case<'a> {
    pub records: &'a Records<'a>,
    pub record: Record<'a>,
    pub deeds: Vec<(usize, &'a Deed)>,
    pub is_merged: bool,
}

impl Case<'_> {
    pub fn any(&self, is_one: impl Fn(&Deed) -> bool) -> bool {
        self.deeds.iter().any(|(_, deed)| is_one(deed))
    }

    fn is_known_to(&self, number: usize, is_kind: impl Fn(&Act) -> bool) -> bool {
        self.any(|later| is_kind(&later.act) && later.knew.contains(&number))
    }

    pub fn is_not_lost(&self) -> Result<(), &'static str> {
        let (patient, is_dead) = (self.record.1, self.record.1.category == Some(Category::Deceased));
        let is_listed = patient.transportable
            && patient.held_at != Some(Area::Morgue)
            && (patient.held_at.is_some() || patient.category.is_none());
        require(!patient.undone, "rule 1: they are not counted")?;
        require(
            is_dead || patient.destination.stage != Stage::OnScene || is_listed,
            "rule 1: they are on no working list",
        )
    }

    pub fn hides_no_need(&self) -> Result<(), &'static str> {
        let (incident, patient) = self.record;
        let picture = self.records.view.picture();
        let ends_care = |act: &Act| matches!(act, Act::Release | Act::Triage(Category::Deceased));
        for (number, deed) in &self.deeds {
            let is_care = matches!(deed.act, Act::Triage(_) | Act::Request);
            let is_overlooked = is_care
                && patient.destination.stage == Stage::Released
                && !self.is_known_to(*number, |act| *act == Act::Release);
            require(!is_overlooked, "rule 2: a release that did not know of their care has ended it")?;
            match &deed.act {
                Act::Triage(category)
                    if *category != Category::Deceased && !self.any(|later| later.replaces(*number, deed)) =>
                {
                    require(
                        patient.category.is_some_and(|shown| shown <= *category) || self.records.is_named(self.record),
                        "rule 2: a higher category is hidden",
                    )?;
                }
                Act::Request
                    if !self.any(|other| matches!(other.act, Act::Assign | Act::Depart(_) | Act::Arrive(_)))
                        && !self.is_known_to(*number, ends_care) =>
                {
                    let is_heard = patient.awaiting_answer && (incident.drill || !picture.is_over(incident));
                    let was_for_the_dead = self.deeds.iter().any(|(death, other)| {
                        other.act == Act::Triage(Category::Deceased) && deed.knew.contains(death)
                    });
                    require(
                        is_heard || was_for_the_dead || self.records.is_named(self.record),
                        "rule 2: a request is hidden",
                    )?;
                }
                Act::Depart(unit) => {
                    let is_logged = trips::transport(picture, incident)
                        .trips
                        .iter()
                        .any(|trip| trip.unit == *unit && trip.patients.contains(&patient.id));
                    require(is_logged, "rule 2: a trip is hidden")?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn says_no_more(&self) -> Result<(), &'static str> {
        let (patient, trip) = (self.record.1, &self.record.1.destination);
        let is_borne_out = match trip.stage {
            Stage::OnScene => true,
            Stage::Released => self.any(|deed| deed.act == Act::Release),
            Stage::Departed => self.any(|deed| Some(&deed.act) == trip.unit.clone().map(Act::Depart).as_ref()),
            Stage::Arrived => {
                self.any(|deed| matches!(deed.act, Act::Arrive(hospital) if trip.hospital.as_deref() == Some(hospital)))
            }
        };
        require(is_borne_out, "rule 5: nobody recorded that they are there")?;
        let gave = |deed: &Deed| {
            patient.category.is_some_and(|shown| deed.act == Act::Triage(shown) || deed.act == Act::Paper(shown))
        };
        require(
            patient.category.is_none() || self.any(gave) || patient.tags.len() > 1 || self.is_merged,
            "rule 5: nobody gave that category",
        )?;
        let mut triages = self.deeds.iter().filter(|(_, deed)| gave(deed)).peekable();
        let is_told = triages.peek().is_none()
            || triages.any(|(number, _)| self.is_known_to(*number, |act| *act == Act::Acknowledge));
        let is_mixed = self.any(|deed| deed.person != self.deeds[0].1.person);
        require(
            trip.acknowledged_at.is_none() || is_told || is_mixed,
            "rule 5: the hospital was not told this category",
        )
    }
}

pub(super) fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl Deed {
    fn replaces(&self, number: usize, triage: &Deed) -> bool {
        let is_later = matches!(self.act, Act::Triage(_))
            || (matches!(self.act, Act::Paper(_)) && triage.at - self.at < MINUTE + CLOCK_SLACK);
        is_later && self.knew.contains(&number)
    }
}
