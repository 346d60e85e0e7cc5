//! What sending one patient to one hospital costs under the plan, and why. A unit of cost is a minute of a Minor's
//! travel. Each rule outweighs those listed below it.

use crate::{
    hospital::{capacity::HospitalRoom, status::HospitalState},
    incident::{Incident, particulars::Nature},
    patient::{Patient, details::Contamination},
    plan::{DestinationRules, Hospital},
    transport::mode::Mode,
    triage::category::Category,
    words::comparable,
};

const BEYOND_TIME_LIMIT: u32 = 8_000;
const NO_BURN_CENTER: u32 = 5_000;
const ON_DIVERSION: u32 = 4_000;
const NO_TRAUMA_CENTER_WITH_CRITERIA: u32 = 3_000;
const NO_TRAUMA_CENTER: u32 = 2_000;
const ADULT_AT_CHILDRENS: u32 = 2_000;
const NO_DECONTAMINATION: u32 = 1_500;
const OUT_OF_ZONE: u32 = 700;
const CHILD_ELSEWHERE: u32 = 500;
pub(crate) const FAMILY_PARTED: u32 = 300;
const OUT_OF_AREA: u32 = 60;
/// A full hospital is as bad as this many more minutes, where the plan spreads patients.
pub(crate) const SPREAD: u32 = 120;
/// Past this, one hospital is no farther than another.
const MOST_MINUTES: u32 = 600;

/// All about a patient that bears on where they go. Patients with equal needs cost the same everywhere.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Needs {
    pub category: Category,
    pub mode: Mode,
    is_child: Option<bool>,
    burn: bool,
    contaminated: bool,
    meets_criteria: bool,
    /// Where a relative has already been sent.
    pub relative_at: Option<String>,
    /// Where someone in the same vehicle is already bound.
    pub vehicle_bound_for: Option<String>,
}

impl Needs {
    pub fn of(patient: &Patient, rules: &DestinationRules) -> Self {
        let (details, going) = (&patient.details, &patient.destination);
        Self {
            category: patient.category.unwrap_or(Category::Immediate),
            mode: going.mode.or(going.requested_mode).unwrap_or(Mode::Ground),
            is_child: details.age.map(|age| age < rules.child_under_years),
            burn: details.burn == Some(true),
            contaminated: details.contamination == Some(Contamination::Contaminated),
            meets_criteria: details.criteria.is_some(),
            relative_at: None,
            vehicle_bound_for: None,
        }
    }
}

pub(crate) struct Rules<'a> {
    pub incident: &'a Incident,
    pub rooms: &'a [HospitalRoom],
}

impl Rules<'_> {
    /// None where a hard rule forbids it. `say` hears each reason, for and against.
    pub fn cost(&self, needs: &Needs, place: usize, mut say: impl FnMut(std::fmt::Arguments)) -> Option<u32> {
        let (room, rules, about) =
            (self.rooms.get(place)?, &self.incident.plan.destinations, &self.incident.particulars);
        let (hospital, state) = (&room.hospital, room.status.as_ref().map(|status| status.state));
        let is_elsewhere = needs.vehicle_bound_for.as_ref().is_some_and(|bound| !hospital.id().is(bound));
        if room.is_closed || is_elsewhere || (needs.mode == Mode::Air && hospital.helipad != Some(true)) {
            return None;
        }
        let mut cost = self.travel_cost(needs, place, &mut say);
        let mut weigh = |applies: bool, is_met: bool, penalty: u32, met: &str, unmet: &str| {
            let words = if is_met { met } else { unmet };
            if applies && !words.is_empty() {
                say(format_args!("{words}"));
            }
            cost += if applies && !is_met { penalty } else { 0 };
        };
        let (is_child, is_immediate) = (needs.is_child == Some(true), needs.category == Category::Immediate);
        let any = |has: fn(&Hospital) -> bool| self.rooms.iter().any(|room| has(&room.hospital));

        let is_trauma =
            is_immediate && rules.trauma_centers && about.nature.is_none_or(|nature| nature == Nature::Trauma);
        let is_trauma_center =
            hospital.trauma_level.is_some() || (is_child && hospital.pediatric_trauma_level.is_some());
        let (penalty, met) = match needs.meets_criteria {
            true => (NO_TRAUMA_CENTER_WITH_CRITERIA, "A trauma centre, first for meeting the plan's criteria"),
            false => (NO_TRAUMA_CENTER, "A trauma centre, for Immediate trauma"),
        };
        weigh(is_trauma, is_trauma_center, penalty, met, "Not a trauma centre");
        let is_burn = needs.burn && any(|hospital| hospital.burn_center);
        weigh(is_burn, hospital.burn_center, NO_BURN_CENTER, "The plan sends burns here", "Not the burn centre");
        let wants_pediatric =
            is_child && is_immediate && rules.pediatric_centers && any(|one| one.pediatric_trauma_level.is_some());
        let is_pediatric = hospital.pediatric_trauma_level.is_some();
        weigh(
            wants_pediatric,
            is_pediatric,
            CHILD_ELSEWHERE,
            "A paediatric centre, for a child",
            "Not a paediatric centre",
        );
        let unmet = "A children's hospital, though the patient is not known to be a child";
        weigh(hospital.children_only, is_child, ADULT_AT_CHILDRENS, "A children's hospital", unmet);
        weigh(state == Some(HospitalState::Advisory), false, ON_DIVERSION, "", "On advisory: ask it first");
        let can_decontaminate = room.status.as_ref().is_some_and(|status| status.decontamination);
        weigh(
            needs.contaminated,
            can_decontaminate,
            NO_DECONTAMINATION,
            "It can decontaminate",
            "Not known to have decontamination",
        );
        weigh(
            self.has_zone(),
            self.is_in_zone(room),
            OUT_OF_ZONE,
            "In the incident's zone",
            "Outside the incident's zone",
        );
        let with_relative = needs.relative_at.as_ref().is_some_and(|at| hospital.id().is(at));
        weigh(
            needs.relative_at.is_some(),
            with_relative,
            FAMILY_PARTED,
            "A relative is going there",
            "A relative is going elsewhere",
        );
        weigh(needs.vehicle_bound_for.is_some(), true, 0, "Their unit is already going there", "");
        weigh(hospital.out_of_area, false, OUT_OF_AREA, "", "Out of the area");
        Some(cost)
    }

    pub fn has_zone(&self) -> bool {
        self.rooms.iter().any(|room| self.is_in_zone(room))
    }

    /// "Zone 2" and "2" are one zone.
    pub fn is_in_zone(&self, room: &HospitalRoom) -> bool {
        let key = |zone: &str| comparable(zone).trim_start_matches("zone").to_owned();
        self.incident
            .particulars
            .zone
            .as_deref()
            .is_some_and(|zone| room.hospital.zones.iter().any(|own| key(own) == key(zone)))
    }

    fn travel_cost(&self, needs: &Needs, place: usize, say: &mut impl FnMut(std::fmt::Arguments)) -> u32 {
        let rules = &self.incident.plan.destinations;
        let (weight, limit) = match needs.category {
            Category::Immediate => (3, rules.immediate_within),
            Category::Delayed => (2, rules.delayed_within),
            Category::Minor | Category::Deceased => (1, None),
        };
        let mode = needs.mode.word().to_lowercase();
        let Some(travel) = self.rooms.get(place).and_then(|room| room.travel.by(needs.mode)) else {
            say(format_args!("No travel time is known, so the plan's order of hospitals is used"));
            // Behind any hospital that is known to be near.
            return weight * (30 + u32::try_from(place).unwrap_or(0).min(MOST_MINUTES));
        };
        match travel.miles {
            Some(miles) => say(format_args!("About {} min by {mode}, {miles} miles (estimated)", travel.minutes)),
            None => say(format_args!("{} min by {mode}, as entered", travel.minutes)),
        }
        let minutes = travel.minutes.min(MOST_MINUTES);
        if let Some(limit) = limit.filter(|limit| travel.miles.map_or(minutes, |miles| miles.min(minutes)) > *limit) {
            say(format_args!("Beyond the plan's {limit} minutes or miles"));
            return BEYOND_TIME_LIMIT + weight * minutes;
        }
        match limit
            .or(rules.delayed_within)
            .filter(|reach| needs.mode == Mode::Air && rules.air_to_farthest && minutes <= *reach)
        {
            Some(reach) => {
                say(format_args!("By air to the farthest suitable helipad, leaving nearer room for ground units"));
                reach.min(MOST_MINUTES).saturating_sub(minutes)
            }
            None => weight * minutes,
        }
    }
}
