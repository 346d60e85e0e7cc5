//! Proposals in real towns, judged from the hospitals' facts alone.

mod scenes;

use tarpline_domain::HospitalRoom;

use self::scenes::{Casualty, Fill, Played, Scene, scenes};

/// One casualty's proposal.
struct Case<'a> {
    one: &'a Casualty,
    chosen: Option<&'a HospitalRoom>,
    /// The other hospitals that are left with room for them and their unit, and the minutes to each.
    others: Vec<(&'a HospitalRoom, u32)>,
    reason: &'a str,
    is_alone: bool,
}

impl Case<'_> {
    /// The others that are nearer, and by how much.
    fn passed(&self) -> impl Iterator<Item = (&HospitalRoom, u32)> {
        let minutes = self.chosen.and_then(|chosen| self.one.travel_to(chosen)).map_or(0, |travel| travel.minutes);
        self.others.iter().filter(move |(_, other)| *other < minutes).map(move |(room, other)| (*room, minutes - other))
    }

    fn is_at_trauma_center(&self) -> bool {
        self.chosen.is_some_and(|chosen| self.one.trauma_level_of(chosen) < 9)
    }
}

fn cases<'a>(scene: &'a Scene, played: &'a Played) -> Vec<Case<'a>> {
    let places = played.places();
    let each = scene.casualties.iter().enumerate().map(|(index, one)| {
        let aboard = scene.aboard_with(one);
        let others = played.rooms.iter().enumerate().filter(|(place, room)| {
            places[index] != Some(*place)
                && aboard.iter().all(|other| other.minutes_to(room).is_some())
                && scene.fits(room, scene.sent_to(&places, *place).chain(aboard.iter().copied()))
        });
        let [reason] = &played.proposals[index].reasons[..] else { panic!("not one reason") };
        Case {
            one,
            chosen: places[index].map(|place| &played.rooms[place]),
            others: others.map(|(_, room)| (room, one.minutes_to(room).unwrap())).collect(),
            reason,
            is_alone: aboard.len() == 1,
        }
    });
    each.collect()
}

fn holds_everywhere(scene: &Scene, cases: &[Case], case: &Case, most_extra: u32) -> Result<(), &'static str> {
    let must = |holds: bool, rule| if holds { Ok(()) } else { Err(rule) };
    let one = case.one;
    let Some(chosen) = case.chosen else {
        let is_ahead = |other: &Case| {
            let could_swap = other.chosen.is_some_and(|room| one.minutes_to(room).is_some());
            could_swap && other.one.tier == one.tier && !other.one.is_asked_for
        };
        must(!(one.is_asked_for && case.is_alone && cases.iter().any(is_ahead)), "the asked for come first")?;
        return must(case.others.is_empty(), "nobody is refused while there is room");
    };
    must(!chosen.is_closed && one.travel_to(chosen).is_some(), "it is open, with a helipad for an aircraft")?;
    let mut aboard = cases.iter().filter(|other| one.unit.is_some() && other.one.unit == one.unit);
    must(aboard.all(|other| other.chosen.is_some_and(|room| room.hospital == chosen.hospital)), "a unit goes to one")?;
    must(case.reason.starts_with(&chosen.hospital.name), "the reason names it")?;
    must(!case.reason.replace("St. ", "").replace("Mt. ", "").replace("C. ", "").contains('.'), "one sentence")?;
    let names_one =
        case.passed().any(|(room, _)| case.reason.contains(&room.hospital.name)) || case.reason.contains("nearer but");
    must(names_one || case.passed().next().is_none(), "the reason names a nearer hospital")?;

    let aboard = scene.aboard_with(one);
    let immediates = || aboard.iter().filter(|other| other.tier == 0);
    for (room, extra) in case.passed().filter(|_| one.tier == 0) {
        let is_as_capable = |other: &&Casualty| {
            other.trauma_level_of(room).max(2) <= other.trauma_level_of(chosen).max(2)
                && !(other.burn && chosen.hospital.burn_center)
        };
        must(!immediates().all(is_as_capable), "no Immediate passes an equally capable hospital")?;
        let for_burn = if immediates().any(|other| other.burn) && chosen.hospital.burn_center { 120 } else { 0 };
        must(extra <= most_extra + for_burn, "a center is worth no more than the plan says")?;
    }
    Ok(())
}

/// `own_rules` gives the name of one that is broken.
fn sweep(plan: &str, most_extra: u32, own_rules: impl Fn(&Scene, &[Case], &Case) -> Option<&'static str>) {
    let mut immediates_placed = 0;
    for (number, scene) in (0..).zip(scenes(plan)) {
        let (played, again) = (scene.play(2 * number), scene.play(2 * number + 1));
        let (places, name) =
            (played.places(), format!("{} at {}, {:?}", scene.casualties.len(), scene.town.0, scene.fill));
        assert_eq!(places, again.places(), "{name}: tags or order changed a proposal");
        for (place, room) in played.rooms.iter().enumerate() {
            assert!(scene.fits(room, scene.sent_to(&places, place)), "{name}: {} is overrun", room.hospital.name);
        }
        let cases = cases(&scene, &played);
        for case in &cases {
            let broken =
                holds_everywhere(&scene, &cases, case, most_extra).err().or_else(|| own_rules(&scene, &cases, case));
            assert_eq!(broken, None, "{name}: {:?}: {}", case.one, case.reason);
            immediates_placed += usize::from(case.one.tier == 0 && case.chosen.is_some());
        }
    }
    assert!(immediates_placed > 500);
}

#[test]
fn region_3() {
    sweep("region-3", 60, |_, _, case| {
        let limit = [30, 60].get(case.one.tier).filter(|_| case.is_alone)?;
        let is_within =
            |room| case.one.travel_to(room).is_some_and(|travel| travel.minutes.min(travel.miles.unwrap()) <= *limit);
        let could_be = case.others.iter().any(|(room, _)| is_within(room));
        (could_be && !is_within(case.chosen?)).then_some("within the time limit whenever possible")
    });
}

#[test]
fn ventura() {
    sweep("ventura", 60, |_, cases, case| {
        let (one, chosen) = (case.one, case.chosen?);
        let worth = if one.tier == 0 { 60 } else { one.has_step.then_some(30)? };
        let is_worth_it = |room: &HospitalRoom| {
            one.trauma_level_of(room) <= 2
                && one.minutes_to(room).is_some_and(|far| Some(far) < one.minutes_to(chosen).map(|own| own + worth))
        };
        let is_less_grave = |other: &&Case| {
            one.has_criteria
                && other.is_alone
                && other.one.tier == 0
                && !other.one.has_criteria
                && other.one.is_asked_for <= one.is_asked_for
        };
        let given_away = cases.iter().filter(is_less_grave).filter_map(|other| other.chosen);
        let could_have = case.others.iter().map(|(room, _)| *room).chain(given_away).any(is_worth_it);
        (case.is_alone && !case.is_at_trauma_center() && could_have)
            .then_some("a trauma center until they are full, the gravest first")
    });
}

#[test]
fn central_california() {
    sweep("central-california", 45, |scene, cases, case| {
        let (one, chosen) = (case.one, case.chosen.filter(|_| case.is_alone)?);
        let is_left = |name: &str| case.others.iter().any(|(room, _)| room.hospital.name == name);
        let is_plain =
            |other: &&Case| other.one.tier == 2 && other.is_alone && !other.one.burn && other.one.family.is_none();
        let shares = |name: &String| {
            cases
                .iter()
                .filter(is_plain)
                .filter(|other| other.chosen.is_some_and(|room| room.hospital.name == *name))
                .count()
        };
        let is_unused = |room: &HospitalRoom| {
            !room.hospital.out_of_area
                && cases.iter().all(|other| other.chosen.is_none_or(|own| own.hospital != room.hospital))
        };
        let minutes = one.travel_to(chosen)?.minutes;
        let has_other =
            |within| case.others.iter().any(|(room, other)| !room.hospital.out_of_area && *other < minutes + within);
        let is_spread = scene.fill == Fill::Empty && is_plain(&case);
        let is_idle_within =
            |extra| case.others.iter().any(|(room, other)| is_unused(room) && *other < minutes + extra);
        let rules = [
            (one.burn && one.family.is_none() && is_left("RMC"), "burns go to RMC"),
            (chosen.hospital.children_only && !one.is_child() && has_other(0), "only children go to Valley Children's"),
            (is_spread && is_idle_within(0), "the closest first"),
            (is_spread && shares(&chosen.hospital.name) > 8 && is_idle_within(60), "in proportion"),
        ];
        rules.into_iter().find(|(is_broken, _)| *is_broken).map(|(_, rule)| rule)
    });
}

#[test]
fn north_coast() {
    sweep("north-coast", 0, |_, _, case| case.passed().next().map(|_| "the nearest hospital with room"));
}
