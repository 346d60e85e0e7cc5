//! Why a hospital was proposed, or none, in one sentence for the radio.

use super::{
    lack::Lack,
    needs::Needs,
    placing::{self, Placed},
    queue::{self, Waiting},
    rules::{Factor, Rules, Weighed},
};
use crate::{
    transport::mode::Mode,
    triage::category::Category,
    words::{counted, listed},
};

const MOST_NAMED: usize = 3;
const MOST_CAUTIONS: usize = 2;
/// In characters. A longer sentence keeps only the clauses that matter most.
const SHORT: usize = 170;
/// In minutes of cost.
const WORTH_A_SPLIT: i64 = 15;

/// One patient's proposal, among all the others.
pub(super) struct Case<'a> {
    pub rules: &'a Rules<'a>,
    pub one: &'a Waiting<'a>,
    pub placed: &'a Placed,
    /// The tiers of everyone in their vehicle, or their own.
    pub aboard: &'a [usize],
    /// Who is proposed for each hospital, in the queue's order.
    pub takers: &'a [Vec<&'a Waiting<'a>>],
    pub centers_to_poll: &'a [&'a str],
}

fn level(level: u8) -> String {
    format!("Level {}", ["I", "II", "III", "IV", "V"].get(usize::from(level).saturating_sub(1)).unwrap_or(&"V"))
}

fn drawback(factor: Factor) -> Option<String> {
    Some(match factor {
        Factor::Advisory => "is on advisory".to_owned(),
        Factor::ForChildren => "is for children".to_owned(),
        Factor::BeyondLimit(limit) => format!("is past the {limit}-minute limit"),
        Factor::OutOfZone => "is outside the scene's zone".to_owned(),
        Factor::OutOfArea => "is out of the area".to_owned(),
        _ => return None,
    })
}

fn trauma_level(weighed: &Weighed) -> Option<u8> {
    weighed
        .factors
        .iter()
        .find_map(|(factor, _)| if let Factor::TraumaCenter(level) = factor { Some(*level) } else { None })
}

fn has(weighed: &Weighed, wanted: Factor) -> bool {
    weighed.factors.iter().any(|(factor, _)| *factor == wanted)
}

impl Case<'_> {
    pub fn reason(&self) -> String {
        let Some((place, chosen)) =
            self.placed.place.and_then(|place| Some((place, self.placed.weights[place].as_ref()?)))
        else {
            let held = self.open().find_map(|(place, _)| self.held_at(place));
            return Vec::from_iter(
                [Some(self.why_none()), self.split(None).or(held), self.poll(None)].into_iter().flatten(),
            )
            .join("; ");
        };
        let ask = || Some(format!("ask {} for room first", self.name(self.left_far_behind()?)));
        let advice = self.split(Some(chosen)).or_else(|| self.poll(Some(chosen))).or_else(ask);
        let runner_up = self.runner_up(place, chosen);
        let other = self.missed(chosen).or_else(|| self.passed(chosen).filter(|_| runner_up.is_none()));
        let mut clauses = [Some(self.why_there(place, chosen)), other, self.center_too_far(chosen), runner_up, advice];
        let is_held =
            |(place, weighed): (usize, &Weighed)| weighed.cost() < chosen.cost() && self.held_at(place).is_some();
        for spare in (!self.open().any(is_held)).then_some(1).into_iter().chain([2]) {
            if clauses.iter().flatten().map(String::len).sum::<usize>() > SHORT {
                clauses[spare] = None;
            }
        }
        Vec::from_iter(clauses.into_iter().flatten()).join("; ")
    }

    /// The nearest hospital, if it is only for want of room that they would go far past it.
    pub fn left_far_behind(&self) -> Option<usize> {
        let chosen = self.placed.weights[self.placed.place?].as_ref()?;
        let timed = self.placed.weights.iter().enumerate().filter(|(place, _)| self.is_timed(*place));
        let fit = timed.filter_map(|(place, weighed)| {
            Some((place, weighed.as_ref().filter(|one| !has(one, Factor::ForChildren))?))
        });
        let (place, nearest) = fit.min_by_key(|(_, weighed)| weighed.minutes)?;
        let is_far = chosen.minutes.saturating_sub(nearest.minutes) > self.rules.annex.trade_offs.long_trip;
        (is_far && nearest.cost() < chosen.cost() && !self.has_room(place)).then_some(place)
    }

    /// None for a patient who has a proposal.
    pub fn lack(&self) -> Option<Lack> {
        let (rooms, steps_up) = (self.rules.rooms, self.rules.incident.plan.destinations.higher_teams);
        let open = || rooms.iter().enumerate().filter(|(_, room)| !room.is_closed && room.remaining.is_some());
        let fits = |room| placing::fits(room, steps_up, [self.one.rank.tier]);
        self.placed.place.is_none().then(|| match self.needs() {
            _ if open().next().is_none() => Lack::NoReports,
            _ if !open().any(|(_, room)| room.remaining.is_some_and(fits)) => Lack::NoRoom,
            _ if !open().any(|(place, _)| fits(self.placed.room[1][place])) => Lack::Held,
            needs if needs.vehicle_bound_for.is_some() => Lack::BoundElsewhere,
            _ if self.aboard.len() > 1 => Lack::LoadTooLarge,
            needs if needs.mode == Mode::Air => Lack::NoHelipad,
            _ => Lack::Held,
        })
    }

    fn needs(&self) -> &Needs {
        &self.one.needs
    }

    fn name(&self, place: usize) -> &str {
        &self.rules.rooms[place].hospital.name
    }

    fn unit(&self) -> &str {
        queue::unit_of(self.one.patient).unwrap_or("the unit")
    }

    fn all_aboard(&self) -> String {
        if self.aboard.len() == 2 { "both".to_owned() } else { format!("all {}", self.aboard.len()) }
    }

    /// Those that no rule forbids, and whose room is known. The best first.
    fn open(&self) -> impl Iterator<Item = (usize, &Weighed)> {
        let known =
            self.placed.weights.iter().enumerate().filter(|(place, _)| self.rules.rooms[*place].remaining.is_some());
        let mut open = Vec::from_iter(known.filter_map(|(place, weighed)| Some((place, weighed.as_ref()?))));
        open.sort_by_key(|(_, weighed)| weighed.cost());
        open.into_iter()
    }

    /// Once all who share their turn are placed.
    fn has_room(&self, place: usize) -> bool {
        let steps_up = self.rules.incident.plan.destinations.higher_teams;
        placing::fits(self.placed.room[1][place], steps_up, self.aboard.iter().copied())
    }

    fn is_timed(&self, place: usize) -> bool {
        self.rules.rooms[place].travel.by(self.needs().mode).is_some()
    }

    fn why_there(&self, place: usize, chosen: &Weighed) -> String {
        let kind = match trauma_level(chosen) {
            _ if has(chosen, Factor::BurnCenter) => Some("the burn center".to_owned()),
            _ if has(chosen, Factor::PediatricCenter) => Some("a pediatric center".to_owned()),
            Some(own) if self.rules.rooms[place].hospital.children_only => {
                Some(format!("a {} pediatric trauma center", level(own)))
            }
            Some(own) => Some(format!("a {} trauma center", level(own))),
            None => None,
        };
        let is_passed = |(other, weighed): (usize, &Weighed)| weighed.minutes < chosen.minutes && self.has_room(other);
        let what = match kind {
            _ if self.needs().vehicle_bound_for.is_some() => {
                format!("is where {} is already going, and has", self.unit())
            }
            Some(kind) => format!("is {kind} with"),
            None if self.is_timed(place) && !self.open().any(is_passed) => "is the nearest hospital with".to_owned(),
            None => "has".to_owned(),
        };
        let room = match self.aboard.len() {
            1 if self.placed.room[0][place].each()[self.one.rank.tier].1 <= 0 => "room on a higher team".to_owned(),
            1 => "room".to_owned(),
            _ => format!("room for {} in {}", self.all_aboard(), self.unit()),
        };
        let extras = [
            (Factor::Surgeon, "a surgeon"),
            (Factor::Decontamination, "decontamination"),
            (Factor::Relative, "their relative"),
        ];
        let extras = extras.into_iter().filter(|(factor, _)| has(chosen, *factor)).map(|(_, words)| words.to_owned());
        let cautions = Some(listed(self.cautions(chosen))).filter(|cautions| !cautions.is_empty());
        let cautions = cautions.map(|cautions| format!(", though it {cautions}")).unwrap_or_default();
        format!(
            "{} {what} {}, {}{cautions}",
            self.name(place),
            listed([room].into_iter().chain(extras)),
            self.travel(place)
        )
    }

    fn travel(&self, place: usize) -> String {
        let mode = self.needs().mode;
        let Some(travel) = self.rules.rooms[place].travel.by(mode) else {
            let is_placed = self.rules.locality.point.is_some();
            return if is_placed { "at an unknown distance" } else { "but the scene's place is not known" }.to_owned();
        };
        let time =
            format!("{} by {}", counted(travel.minutes as usize, "minute", "minutes"), mode.word().to_lowercase());
        match (travel.miles, self.rules.locality.stand_in) {
            (None, _) => time,
            (Some(_), None) => format!("about {time}"),
            (Some(_), Some(stand_in)) => format!("about {time} from {stand_in}"),
        }
    }

    fn cautions(&self, chosen: &Weighed) -> Vec<String> {
        let (rules, needs) = (self.rules, self.needs());
        let needs_surgeon =
            needs.trauma.is_some() && needs.category == Category::Immediate && rules.annex.trade_offs.named_surgeon > 0;
        let has_centers = || (0..rules.rooms.len()).any(|place| rules.trauma_center(needs, place).is_some());
        let lacks = [
            (needs.contaminated && !has(chosen, Factor::Decontamination), "has not said that it can decontaminate"),
            (trauma_level(chosen).is_none() && has_centers(), "is not a trauma center"),
            (rules.wants_pediatric_center(needs) && !has(chosen, Factor::PediatricCenter), "is not a pediatric center"),
            (rules.wants_burn_center(needs) && !has(chosen, Factor::BurnCenter), "is not the burn center"),
            (needs_surgeon && !has(chosen, Factor::Surgeon), "has named no surgeon"),
        ];
        let lacks = lacks.into_iter().filter(|(applies, _)| *applies).map(|(_, words)| words.to_owned());
        // What the hospital must be asked about comes first.
        let of_kind = |kinds: fn(&Factor) -> bool| {
            chosen.factors.iter().map(|(factor, _)| *factor).filter(kinds).filter_map(drawback)
        };
        let first = of_kind(|factor| matches!(factor, Factor::Advisory | Factor::ForChildren));
        first
            .chain(lacks)
            .chain(of_kind(|factor| matches!(factor, Factor::BeyondLimit(_))))
            .take(MOST_CAUTIONS)
            .collect()
    }

    /// Names those who were proposed for the room that this patient could have had.
    fn held_at(&self, place: usize) -> Option<String> {
        let (own, steps_up) = (self.one.rank, self.rules.incident.plan.destinations.higher_teams);
        let is_ahead = |other: &&&Waiting| {
            other.turn <= self.one.turn && (other.rank.tier == own.tier || (steps_up && other.rank.tier < own.tier))
        };
        let ahead = Vec::from_iter(self.takers[place].iter().filter(is_ahead));
        let named = ahead.iter().take(MOST_NAMED).enumerate().map(|(index, other)| {
            let (category, label) = (other.needs.category, &other.patient.label);
            let is_as_last = index > 0 && ahead[index - 1].needs.category == category;
            if is_as_last { label.clone() } else { format!("{} {label}", category.word()) }
        });
        let more = (ahead.len() > MOST_NAMED).then(|| format!("{} more", ahead.len() - MOST_NAMED));
        (!ahead.is_empty() && !self.has_room(place))
            .then(|| format!("{}'s room is held for {}", self.name(place), listed(named.chain(more))))
    }

    /// A hospital that would have been chosen, were it open or had it room.
    fn missed(&self, chosen: &Weighed) -> Option<String> {
        let (rules, mode) = (self.rules, self.needs().mode);
        let better = || self.open().filter(|(place, weighed)| weighed.cost() < chosen.cost() && !self.has_room(*place));
        let has_closed = |place: &usize| {
            let is_as_good = trauma_level(chosen).is_none() || rules.trauma_center(self.needs(), *place).is_some();
            rules.rooms[*place].is_closed && is_as_good && rules.minutes(mode, *place) < chosen.minutes
        };
        let closed = || (0..rules.rooms.len()).find(has_closed).map(|place| format!("{} is closed", self.name(place)));
        let for_all = if self.aboard.len() > 1 { format!(" for {}", self.all_aboard()) } else { String::new() };
        let full = || better().next().map(|(place, _)| format!("{} has no room{for_all}", self.name(place)));
        better().find_map(|(place, _)| self.held_at(place)).or_else(closed).or_else(full)
    }

    /// For someone who needs a trauma center, and is given none.
    fn center_too_far(&self, chosen: &Weighed) -> Option<String> {
        let is_center = |(place, weighed): &(usize, &Weighed)| trauma_level(weighed).is_some() && self.has_room(*place);
        let (place, center) = self.open().find(is_center).filter(|_| trauma_level(chosen).is_none())?;
        let farther = center.minutes.checked_sub(chosen.minutes).filter(|_| self.is_timed(place))?;
        Some(format!("the trauma center at {} is {farther} minutes farther", self.name(place)))
    }

    /// Where the others in their unit keep its most urgent from a hospital that is much better, or from any.
    fn split(&self, chosen: Option<&Weighed>) -> Option<String> {
        let (tier, steps_up) = (self.one.turn.tier, self.rules.incident.plan.destinations.higher_teams);
        let (place, _) = self.open().find(|(place, weighed)| {
            chosen.is_none_or(|chosen| weighed.cost() + WORTH_A_SPLIT <= chosen.cost())
                && placing::fits(self.placed.room[1][*place], steps_up, [tier])
                && !self.has_room(*place)
        })?;
        let category = self.needs().category.word();
        (self.one.rank.tier == tier)
            .then(|| format!("{} can take this {category} if the load is split", self.name(place)))
    }

    /// The next best of those that are nearer and have room.
    fn runner_up(&self, chosen_place: usize, chosen: &Weighed) -> Option<String> {
        let is_nearer = |(place, other): &(usize, &Weighed)| {
            other.minutes < chosen.minutes
                && self.is_timed(*place)
                && self.is_timed(chosen_place)
                && self.has_room(*place)
        };
        let (place, other) = self.open().find(is_nearer)?;
        let merits = chosen.factors.iter().filter(|(factor, minutes)| *minutes < 0 && !has(other, *factor));
        let drawbacks = other.factors.iter().filter(|(factor, minutes)| *minutes > 0 && !has(chosen, *factor));
        let is_lower = |own| trauma_level(other).is_none_or(|theirs| theirs > own);
        let differences = merits.filter(|(factor, _)| !matches!(factor, Factor::TraumaCenter(own) if !is_lower(*own)));
        // Where the hospital is no worse in itself, it is its room that tells.
        let deciding = differences.chain(drawbacks).max_by_key(|(_, minutes)| minutes.abs());
        let lack = match deciding.filter(|_| other.cost() >= chosen.cost()).map(|(factor, _)| *factor) {
            _ if self.one.turn.tier < self.one.rank.tier => {
                format!("is worse for the {} aboard", Category::ALL[self.one.turn.tier].word())
            }
            Some(Factor::TraumaCenter(_)) => {
                trauma_level(other).map_or("is not a trauma center".to_owned(), |own| format!("is {}", level(own)))
            }
            Some(Factor::PediatricCenter) => "is not a pediatric center".to_owned(),
            Some(Factor::BurnCenter) => "is not the burn center".to_owned(),
            Some(Factor::Decontamination) => "has not said that it can decontaminate".to_owned(),
            Some(Factor::Surgeon) => "has named no surgeon".to_owned(),
            Some(Factor::Relative) => "would part the family".to_owned(),
            Some(Factor::NeededByGround) => "is needed by ground units".to_owned(),
            Some(factor) => drawback(factor)?,
            None if self.placed.room[1][place].each()[self.one.rank.tier].1 <= 0 => {
                "has room only on a higher team".to_owned()
            }
            None if self.rules.incident.plan.destinations.spread && self.one.rank.tier > 0 => {
                "has its share".to_owned()
            }
            None => "is worse for those with them".to_owned(),
        };
        let nearer = counted((chosen.minutes - other.minutes) as usize, "minute", "minutes");
        Some(format!("{} is {nearer} nearer but {lack}", self.name(place)))
    }

    /// The nearest hospital, where it could not be chosen at all.
    fn passed(&self, chosen: &Weighed) -> Option<String> {
        let (rules, mode) = (self.rules, self.needs().mode);
        let timed =
            (0..rules.rooms.len()).filter(|place| self.is_timed(*place) && self.needs().vehicle_bound_for.is_none());
        let place = timed
            .min_by_key(|place| rules.minutes(mode, *place))
            .filter(|place| rules.minutes(mode, *place) < chosen.minutes)?;
        let lack = match &rules.rooms[place] {
            room if room.is_closed => "is closed",
            room if mode == Mode::Air && room.hospital.helipad != Some(true) => "has no helipad",
            room if room.remaining.is_none() => "has not reported",
            _ if self.has_room(place) => return None,
            _ => return self.held_at(place).or_else(|| Some(format!("{} has no room", self.name(place)))),
        };
        Some(format!("{} is nearer but {lack}", self.name(place)))
    }

    fn poll(&self, chosen: Option<&Weighed>) -> Option<String> {
        let is_due = self.needs().trauma.is_some()
            && chosen.and_then(trauma_level).is_none()
            && !self.centers_to_poll.is_empty();
        is_due.then(|| format!("poll {} first", listed(self.centers_to_poll)))
    }

    fn why_none(&self) -> String {
        let (needs, unit) = (self.needs(), self.unit());
        let category = needs.category.word();
        match needs.vehicle_bound_for {
            _ if self.rules.rooms.iter().all(|room| room.remaining.is_none()) => {
                "No hospital has reported its capacity".to_owned()
            }
            Some(place) => format!(
                "{unit} is going to {}, which has no room for this {category}, so use another unit",
                self.name(place)
            ),
            None if self.aboard.len() > 1 => {
                format!("No one hospital has room for {} in {unit}", self.all_aboard())
            }
            None if needs.mode == Mode::Air => format!("No hospital with a helipad has room for this {category}"),
            None if self.lack() == Some(Lack::Held) => "Others need the room that is left".to_owned(),
            None => format!("No room is left for this {category}"),
        }
    }
}
