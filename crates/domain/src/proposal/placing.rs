//! Giving out room, one turn of the queue at a time. All who share a turn are placed together, at the least cost.

use std::{collections::BTreeMap, rc::Rc};

use super::{
    needs::Needs,
    queue::{Queue, Waiting},
    rules::{Rules, Weighed},
    solver::{Party, Person, Prices, Puzzle, Vacancies},
};
use crate::{hospital::capacity, triage::category::PerTarp};

/// The solver's units in a minute. What is left over breaks ties by the plan's order of hospitals.
const MINUTE: u32 = 64;
/// A hospital fills in at most this many steps, each dearer than the last.
const CROWDING_STEPS: u32 = 12;

/// By hospital. None where a hard rule forbids it.
pub(super) type Weights = Rc<[Option<Weighed>]>;

pub(super) struct Placed {
    pub place: Option<usize>,
    pub weights: Weights,
    /// Each hospital's room before their turn, and after it.
    pub room: Rc<[Vec<PerTarp>; 2]>,
}

impl Placed {
    fn took_higher_team(&self, tier: usize) -> bool {
        self.place.is_some_and(|place| self.room[1][place].each()[tier].1 < 0)
    }
}

fn seats(room: PerTarp, steps_up: bool) -> [u32; 3] {
    capacity::usable(room, steps_up).each().map(|(_, left)| left.clamp(0, 1_000_000).unsigned_abs())
}

/// Whether patients of these tiers would all have a place.
pub(super) fn fits(room: PerTarp, steps_up: bool, tiers: impl IntoIterator<Item = usize>) -> bool {
    super::solver::fits(seats(room, steps_up), steps_up, tiers)
}

/// Each seat costs the share of the category's room that is taken before it.
fn crowding(reported: u32, left: u32, wanted: u32, full: u32) -> Vec<(u32, u32)> {
    let (all, wanted) = (u64::from(reported.max(left).max(1)), wanted.min(left));
    let cost = |seat: u32| u32::try_from(u64::from(full) * (all - u64::from(left - seat)) / all).unwrap_or(full);
    let size = wanted.div_ceil(CROWDING_STEPS).max(1);
    let steps = (0..wanted).step_by(size as usize).map(|seat| (size.min(wanted - seat), cost(seat)));
    steps.chain([(u32::MAX, full)]).collect()
}

/// A vehicle binds its patients. A family holds those of its members who are in none, unless they are Immediate.
fn parties(rules: &Rules, turn: &[Waiting]) -> Vec<Party> {
    let mut members: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, one) in turn.iter().enumerate() {
        let family = one.family.as_ref().filter(|_| one.rank.tier > 0);
        if let Some(bond) = one.vehicle.as_ref().map(Ok).or(family.map(Err)) {
            members.entry(bond).or_default().push(index);
        }
    }
    let party = |(bond, members): (Result<_, _>, Vec<usize>)| {
        let parted = u32::try_from(members.len() - 1).ok().filter(|others| *others > 0)?;
        let parting =
            bond.is_err().then(|| rules.annex.trade_offs.family.saturating_mul(MINUTE).saturating_mul(parted));
        Some(Party { members, parting })
    };
    let mut parties = Vec::from_iter(members.into_iter().filter_map(party));
    parties.sort_by_cached_key(|party| {
        (party.parting, Vec::from_iter(party.members.iter().map(|one| turn[*one].likeness())))
    });
    parties
}

fn solve(
    rules: &Rules,
    turn: &[Waiting],
    weights: &[Weights],
    left: &[PerTarp],
    spares_teams: bool,
) -> Option<Vec<Option<usize>>> {
    let (plan, worth, rank) = (&rules.incident.plan.destinations, &rules.annex.trade_offs, turn.first()?.turn);
    let least = weights.iter().flat_map(|each| each.iter().flatten()).map(Weighed::cost).min().unwrap_or(0);
    let person = |(one, weights): (&Waiting, &Weights)| {
        let cost = |(order, weighed): (u32, &Option<Weighed>)| {
            let minutes = u32::try_from(weighed.as_ref()?.cost() - least).unwrap_or(u32::MAX);
            // A vehicle goes where its most urgent need to.
            Some(if one.rank.tier > rank.tier {
                0
            } else {
                minutes.saturating_mul(MINUTE).saturating_add(order.min(MINUTE - 1))
            })
        };
        Person { tier: one.rank.tier, costs: (0..).zip(weights.iter()).map(cost).collect() }
    };
    let people = Vec::from_iter(turn.iter().zip(weights).map(person));
    let spread = (plan.spread && rank.tier > 0 && rank.can_go_anywhere).then(|| worth.spread.saturating_mul(MINUTE));
    let wanted = u32::try_from(turn.len()).unwrap_or(u32::MAX);
    let places = rules.rooms.iter().zip(left).map(|(hospital, left)| {
        let room = seats(*left, plan.higher_teams);
        let reported = hospital.reported.map_or(0, |reported| reported.each()[rank.tier].1.unsigned_abs());
        Vacancies {
            room,
            crowding: spread.map(|full| crowding(reported, room[rank.tier], wanted, full)).unwrap_or_default(),
        }
    });
    let puzzle =
        Puzzle { places: places.collect(), people, parties: parties(rules, turn), steps_up: plan.higher_teams };

    // Placing one more may move someone at every hospital, and is worth more than all of that.
    let dearest = puzzle.people.iter().flat_map(|one| one.costs.iter().flatten()).max().copied().unwrap_or(0);
    let extras = [worth.spread, worth.family, worth.higher_team, worth.higher_team, 1].map(f64::from);
    let any_moves = (f64::from(dearest) + f64::from(MINUTE) * extras.iter().sum::<f64>()) * (left.len() + 1) as f64;
    let step_up = if spares_teams { any_moves } else { f64::from(worth.higher_team) * f64::from(MINUTE) };
    let unplaced = [0, 1, 2].map(|tier| any_moves * if tier > rank.tier { 3.0 } else { 64.0 });
    puzzle.solve_at(Prices { unplaced, step_up })
}

fn in_turns(rules: &Rules, queue: &Queue, spares_teams: bool) -> Option<Vec<Placed>> {
    let mut left = Vec::from_iter(rules.rooms.iter().map(|room| room.remaining.unwrap_or_default()));
    let (mut families, mut placed) = (queue.families.clone(), Vec::new());
    let mut weighed: BTreeMap<Needs, Weights> = BTreeMap::new();
    for turn in queue.waiting.chunk_by(|one, next| one.turn == next.turn) {
        let weights = Vec::from_iter(turn.iter().map(|one| {
            let relative_at = one.family.as_ref().and_then(|family| families.get(family)).copied();
            let weigh = |needs: &Needs| (0..left.len()).map(|place| rules.weigh(needs, place)).collect();
            weighed.entry(Needs { relative_at, ..one.needs.clone() }).or_insert_with_key(weigh).clone()
        }));
        let seat = |one: &Waiting| PerTarp::from_iter([one.needs.category.area()]);
        for (one, own) in turn.iter().filter_map(|one| Some((one, one.place?))) {
            left[own] = left[own].plus(seat(one));
        }
        let (before, places) = (left.clone(), solve(rules, turn, &weights, &left, spares_teams)?);
        for (one, place) in turn.iter().zip(&places) {
            // The place that they leave is not free until the proposal is accepted.
            for taken in place.iter().chain(one.place.iter().filter(|own| Some(**own) != *place)) {
                left[*taken] = left[*taken].minus(seat(one));
            }
            if let Some((family, place)) = one.family.clone().zip(*place) {
                families.entry(family).or_insert(place);
            }
        }
        let room = Rc::new([before, left.clone()]);
        placed.extend(places.into_iter().zip(weights).map(|(place, weights)| Placed {
            place,
            weights,
            room: room.clone(),
        }));
    }
    Some(placed)
}

/// In the queue's order. None if the solver fails.
pub(super) fn place(rules: &Rules, queue: &Queue) -> Option<Vec<Placed>> {
    let unplaced = |all: &[Placed]| {
        let left_out = queue.waiting.iter().zip(all).filter(|(_, placed)| placed.place.is_none());
        PerTarp::from_iter(left_out.map(|(one, _)| one.needs.category.area())).each().map(|(_, count)| count)
    };
    let first = in_turns(rules, queue, false)?;
    // Someone who rides with an Immediate may have taken the team that a later Immediate needed.
    let left_out = unplaced(&first);
    let may_displace = |(one, placed): (&Waiting, &Placed)| {
        let between = &left_out[one.turn.tier..one.rank.tier];
        between.iter().any(|count| *count > 0) && placed.took_higher_team(one.rank.tier)
    };
    if !queue.waiting.iter().zip(&first).any(may_displace) {
        return Some(first);
    }
    let second = in_turns(rules, queue, true)?;
    Some(if unplaced(&second) < left_out { second } else { first })
}
