//! The solver against trying every answer.

use proptest::{prelude::*, test_runner::RngSeed};
use tarpline_domain::{Party, Person, Puzzle, STEP_UP, UNPLACED, Vacancies};

/// None if the answer breaks a hard rule.
fn cost(puzzle: &Puzzle, placed: &[Option<usize>]) -> Option<u64> {
    let mut total = 0;
    let mut taken = vec![[0u32; 3]; puzzle.places.len()];
    for (person, place) in puzzle.people.iter().zip(placed) {
        total += u64::from(place.map_or(Some(UNPLACED[person.tier]), |place| person.costs[place])?);
        place.iter().for_each(|place| taken[*place][person.tier] += 1);
    }
    for (place, taken) in puzzle.places.iter().zip(taken) {
        let mut over = 0;
        for tier in (0..3).rev() {
            over = (taken[tier] + over).saturating_sub(place.room[tier]);
            if over > 0 && (tier == 0 || !puzzle.steps_up) {
                return None;
            }
            total += u64::from(over * STEP_UP);
        }
        let seats =
            place.crowding.iter().flat_map(|(count, cost)| std::iter::repeat_n(u64::from(*cost), *count as usize));
        total += seats.take(taken.iter().sum::<u32>() as usize).sum::<u64>();
    }
    for party in &puzzle.parties {
        let first = placed[party.members[0]];
        let is_whole = party.members.iter().all(|member| placed[*member] == first);
        match party.parting {
            None if !is_whole => return None,
            Some(parting) if !is_whole || first.is_none() => total += u64::from(parting),
            _ => {}
        }
    }
    Some(total)
}

fn least(puzzle: &Puzzle, placed: &mut Vec<Option<usize>>) -> Option<u64> {
    if placed.len() == puzzle.people.len() {
        return cost(puzzle, placed);
    }
    let each = (0..puzzle.places.len()).map(Some).chain([None]).filter_map(|place| {
        placed.push(place);
        let found = least(puzzle, placed);
        placed.pop();
        found
    });
    each.min()
}

fn puzzles() -> impl Strategy<Value = Puzzle> {
    let place = ([0..3u32, 0..3u32, 0..3u32], 0..3u32, 0..120u32)
        .prop_map(|(room, cheap, dear)| Vacancies { room, crowding: vec![(cheap, 0), (6, dear)] });
    // Few values, so that some people are alike.
    let cost = prop::option::weighted(0.85, prop::sample::select(vec![5, 40, 350, 2_010, 8_100]));
    let person = (0..3usize, prop::collection::vec(cost, 3), 0..5usize);
    (prop::collection::vec(place, 3), prop::collection::vec(person, 1..7), any::<bool>()).prop_map(
        |(places, people, steps_up)| {
            let party = |(bond, parting)| Party {
                members: (0..people.len()).filter(|index| people[*index].2 == bond).collect(),
                parting,
            };
            let parties = [None, None, Some(300)]
                .into_iter()
                .enumerate()
                .map(party)
                .filter(|party| party.members.len() > 1)
                .collect();
            Puzzle {
                places,
                parties,
                steps_up,
                people: people.into_iter().map(|(tier, costs, _)| Person { tier, costs }).collect(),
            }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(610), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_proposal_breaks_no_hard_rule_and_costs_what_the_best_answer_does(puzzle in puzzles()) {
        let found = cost(&puzzle, &puzzle.solve().unwrap());
        prop_assert!(found.is_some());
        prop_assert_eq!(found, least(&puzzle, &mut Vec::new()));
    }
}
