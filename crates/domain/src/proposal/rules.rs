//! What sending one patient to one hospital costs under the plan, in minutes.

use super::needs::{Needs, Trauma};
use crate::{
    command_post::postings,
    hospital::{
        capacity::{HospitalRoom, occasion::Occasion},
        network::StatusReport,
        status::HospitalState,
    },
    incident::Incident,
    picture::Picture,
    plan::{
        annex::Annex,
        areas::{self, Locality},
        choices,
    },
    transport::mode::Mode,
    triage::category::Category,
};

/// Something about a hospital that is worth traveling to reach, or to avoid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Factor {
    TraumaCenter(u8),
    PediatricCenter,
    BurnCenter,
    Decontamination,
    Surgeon,
    Relative,
    Advisory,
    ForChildren,
    BeyondLimit(u32),
    OutOfZone,
    OutOfArea,
    NeededByGround,
}

#[derive(Clone, Debug)]
pub(crate) struct Weighed {
    /// As known, or else as the plan assumes.
    pub minutes: u32,
    /// Each with the minutes that it adds, or takes off.
    pub factors: Vec<(Factor, i64)>,
}

impl Weighed {
    pub fn cost(&self) -> i64 {
        self.factors.iter().fold(self.minutes.into(), |cost, (_, more)| cost + more)
    }
}

pub(crate) struct Rules<'a> {
    pub incident: &'a Incident,
    pub rooms: &'a [HospitalRoom],
    pub annex: &'a Annex,
    pub locality: Locality<'a>,
    /// These two are by hospital.
    statuses: Vec<Option<&'a StatusReport>>,
    is_in_zone: Vec<bool>,
    /// Whether anyone is waiting to go by ground.
    pub has_ground_patients: bool,
}

impl<'a> Rules<'a> {
    pub fn of(picture: &'a Picture, incident: &'a Incident, rooms: &'a [HospitalRoom]) -> Self {
        let (locality, occasion) = (postings::locality(picture, incident), Occasion::of(picture, incident));
        let is_in_zone = |room: &HospitalRoom| locality.zone.is_some_and(|zone| areas::serves(&room.hospital, zone));
        Self {
            incident,
            rooms,
            annex: choices::annex(picture, incident),
            statuses: rooms.iter().map(|room| occasion.fresh(&room.status)).collect(),
            is_in_zone: rooms.iter().map(is_in_zone).collect(),
            locality,
            has_ground_patients: false,
        }
    }

    /// None where a hard rule forbids it.
    pub fn weigh(&self, needs: &Needs, place: usize) -> Option<Weighed> {
        let (room, worth, status) = (&self.rooms[place], &self.annex.trade_offs, self.statuses[place]);
        let (hospital, plan) = (&room.hospital, &self.incident.plan.destinations);
        let is_elsewhere = needs.vehicle_bound_for.is_some_and(|bound| bound != place);
        if room.is_closed || is_elsewhere || (needs.mode == Mode::Air && hospital.helipad != Some(true)) {
            return None;
        }
        // Nothing but their care takes an Immediate past a hospital with room.
        let can_wait = needs.category != Category::Immediate;
        let (level, trauma_worth) = self.trauma_center(needs, place).unwrap_or_default();
        let is_for_child = self.wants_pediatric_center(needs) && hospital.pediatric_trauma_level.is_some();
        let has_surgeon = needs.trauma.is_some() && !can_wait && status.is_some_and(|status| status.surgeon.is_some());
        let decontaminates = needs.contaminated && status.is_some_and(|status| status.decontamination);
        let merits = [
            (true, Factor::TraumaCenter(level), trauma_worth),
            (is_for_child, Factor::PediatricCenter, worth.pediatric_center),
            (needs.burn && hospital.burn_center, Factor::BurnCenter, worth.burn_center),
            (decontaminates, Factor::Decontamination, worth.decontamination),
            (has_surgeon, Factor::Surgeon, worth.named_surgeon),
            (can_wait && needs.relative_at == Some(place), Factor::Relative, worth.family),
        ];
        let limit = [plan.immediate_within, plan.delayed_within, None][needs.tier()];
        let is_on_advisory = status.is_some_and(|status| status.state == HospitalState::Advisory);
        let spares_ground_room = plan.air_to_farthest && needs.mode == Mode::Air && self.has_ground_patients;
        let is_near_by_ground =
            || plan.immediate_within.is_some_and(|limit| self.is_within(limit, Mode::Ground, place));
        let drawbacks = [
            (is_on_advisory, Factor::Advisory, worth.advisory.each()[needs.tier()].1.unsigned_abs()),
            (hospital.children_only && !needs.is_child, Factor::ForChildren, worth.adult_at_childrens),
            (self.is_beyond(limit, needs.mode, place), Factor::BeyondLimit(limit.unwrap_or(0)), worth.beyond_limit),
            (can_wait && self.locality.zone.is_some() && !self.is_in_zone[place], Factor::OutOfZone, worth.out_of_zone),
            (can_wait && hospital.out_of_area, Factor::OutOfArea, worth.out_of_area),
            (
                can_wait && spares_ground_room && is_near_by_ground(),
                Factor::NeededByGround,
                worth.room_for_ground_units,
            ),
        ];
        let signed = |sign: i64| {
            move |(applies, factor, minutes): (bool, Factor, u32)| {
                (applies && minutes > 0).then_some((factor, sign * i64::from(minutes)))
            }
        };
        let factors = merits.into_iter().filter_map(signed(-1)).chain(drawbacks.into_iter().filter_map(signed(1)));
        Some(Weighed { minutes: self.minutes(needs.mode, place), factors: factors.collect() })
    }

    pub fn minutes(&self, mode: Mode, place: usize) -> u32 {
        let room = &self.rooms[place];
        let assumed = self.annex.trade_offs.unknown_travel.saturating_mul(1 + u32::from(room.hospital.out_of_area));
        room.travel.by(mode).map_or(assumed, |travel| travel.minutes)
    }

    /// Its level for this patient, and the minutes that it is worth, if any.
    pub fn trauma_center(&self, needs: &Needs, place: usize) -> Option<(u8, u32)> {
        let (hospital, worth) = (&self.rooms[place].hospital, &self.annex.trade_offs);
        let own = hospital.trauma_level.filter(|_| needs.is_child || !hospital.children_only);
        let level = own.into_iter().chain(hospital.pediatric_trauma_level.filter(|_| needs.is_child)).min()?;
        let by_level = match needs.trauma? {
            Trauma::Criteria => &worth.trauma_center_with_criteria,
            // With no pediatric center, the highest level is the next best thing.
            Trauma::Immediate if self.lacks_pediatric_center(needs) => &worth.trauma_center_with_criteria,
            Trauma::Immediate => &worth.trauma_center,
            Trauma::Step => &worth.trauma_center_by_step,
        };
        Some((level, *by_level.get(usize::from(level).checked_sub(1)?)?)).filter(|(_, minutes)| *minutes > 0)
    }

    pub fn wants_pediatric_center(&self, needs: &Needs) -> bool {
        self.incident.plan.destinations.pediatric_centers && needs.is_child && needs.category == Category::Immediate
    }

    pub fn lacks_pediatric_center(&self, needs: &Needs) -> bool {
        self.wants_pediatric_center(needs)
            && self.rooms.iter().all(|room| room.hospital.pediatric_trauma_level.is_none())
    }

    pub fn wants_burn_center(&self, needs: &Needs) -> bool {
        needs.burn && self.rooms.iter().any(|room| room.hospital.burn_center)
    }

    pub fn is_in_zone(&self, place: usize) -> bool {
        self.is_in_zone[place]
    }

    /// In minutes or miles, whichever is fewer. One that is as quick to reach as such a hospital is within it too.
    pub fn is_within(&self, limit: u32, mode: Mode, place: usize) -> bool {
        let travels = self.rooms.iter().filter_map(|room| room.travel.by(mode));
        let by_miles = travels.filter(|travel| travel.miles.is_some_and(|miles| miles <= limit));
        let reach = by_miles.map(|travel| travel.minutes).fold(limit, u32::max);
        self.rooms[place].travel.by(mode).is_some_and(|travel| travel.minutes <= reach)
    }

    fn is_beyond(&self, limit: Option<u32>, mode: Mode, place: usize) -> bool {
        self.rooms[place].travel.by(mode).is_some() && limit.is_some_and(|limit| !self.is_within(limit, mode, place))
    }
}
