//! The assignment problem, with nothing of hospitals in it but room and cost. Patients who are alike are one column of
//! a linear program, which `microlp` solves. Only keeping parties together needs a search.

use std::collections::BTreeMap;

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

/// Enough to finish any search over a few parties. Past it, the best answer so far stands.
const MOST_BRANCHES: u32 = 60;
/// By tier. Each outweighs any number of the next that one patient could displace.
pub const UNPLACED: [u32; 3] = [400_000_000, 8_000_000, 160_000];
/// For each tier that a patient moves up, so that higher teams are kept for those who may yet need them.
pub const STEP_UP: u32 = 200;

#[derive(Clone, Debug, Default)]
pub struct Puzzle {
    pub places: Vec<Vacancies>,
    pub people: Vec<Person>,
    pub parties: Vec<Party>,
    /// Whether room in one tier may take a patient of a less urgent one.
    pub steps_up: bool,
}

#[derive(Clone, Debug)]
pub struct Vacancies {
    /// By tier: Immediate, Delayed, Minor.
    pub room: [u32; 3],
    /// What filling it costs: so many patients at so much each, the cheapest first. It covers all the room.
    pub crowding: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Person {
    pub tier: usize,
    /// By place. None where a hard rule forbids it.
    pub costs: Vec<Option<u32>>,
}

/// People who go to one place. Nobody is in two parties.
#[derive(Clone, Debug)]
pub struct Party {
    pub members: Vec<usize>,
    /// What splitting it costs. None if it cannot be split, so that all are placed or none.
    pub parting: Option<u32>,
}

/// What leaving someone unplaced costs, by tier, and what each step up does.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub unplaced: [f64; 3],
    pub step_up: f64,
}

type Terms = Vec<(Variable, f64)>;

struct Model {
    problem: Problem,
    /// For each kind of person, how many go to each place.
    alone: BTreeMap<Person, Vec<(usize, Variable)>>,
    /// For each party, whether it goes to each place whole.
    together: Vec<Vec<(usize, Variable)>>,
}

impl Puzzle {
    /// Each person's place. None if the solver fails.
    pub fn solve(&self) -> Option<Vec<Option<usize>>> {
        self.solve_at(Prices { unplaced: UNPLACED.map(f64::from), step_up: STEP_UP.into() })
    }

    pub(super) fn solve_at(&self, prices: Prices) -> Option<Vec<Option<usize>>> {
        let model = self.model(prices);
        let choices: Vec<Variable> = model.together.iter().flatten().map(|(_, whole)| *whole).collect();
        let best = search(model.problem.solve().ok()?.into_solution().ok()?, &choices)?;

        let mut placed = vec![None; self.people.len()];
        let mut is_settled = vec![false; self.people.len()];
        for (party, options) in self.parties.iter().zip(&model.together) {
            let whole = options.iter().find(|(_, whole)| best.var_value(*whole) > 0.5).map(|(place, _)| *place);
            for member in &party.members {
                (placed[*member], is_settled[*member]) = (whole, whole.is_some() || party.parting.is_none());
            }
        }
        // Among people who are alike, the first listed get the best places.
        let mut seats: BTreeMap<&Person, Vec<usize>> = BTreeMap::new();
        for (kind, counts) in &model.alone {
            let each = |(place, count): &(usize, Variable)| {
                std::iter::repeat_n(*place, best.var_value(*count).round() as usize)
            };
            let mut places: Vec<usize> = counts.iter().flat_map(each).collect();
            places.sort_by_key(|place| std::cmp::Reverse((kind.costs[*place], *place)));
            seats.insert(kind, places);
        }
        for (index, person) in self.people.iter().enumerate().filter(|(index, _)| !is_settled[*index]) {
            placed[index] = seats.get_mut(person).and_then(Vec::pop);
        }
        Some(placed)
    }

    fn model(&self, prices: Prices) -> Model {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let any = (0.0, f64::INFINITY);
        let mut taken: Vec<[Terms; 3]> = vec![Default::default(); self.places.len()];
        // Each kind's places, with those left unplaced and those in whole parties, add up to its number.
        let mut kinds: BTreeMap<&Person, (f64, Terms)> = BTreeMap::new();
        let is_bound =
            |index: &usize| self.parties.iter().any(|party| party.parting.is_none() && party.members.contains(index));
        for index in (0..self.people.len()).filter(|index| !is_bound(index)) {
            kinds.entry(&self.people[index]).or_default().0 += 1.0;
        }

        let mut together = Vec::new();
        for party in &self.parties {
            let members = || party.members.iter().map(|member| &self.people[*member]);
            let apart: f64 =
                party.parting.map_or_else(|| members().map(|one| prices.unplaced[one.tier]).sum(), f64::from);
            let mut options = Vec::new();
            for (place, taken) in taken.iter_mut().enumerate() {
                let Some(cost) = members().map(|one| one.costs[place].map(f64::from)).sum::<Option<f64>>() else {
                    continue;
                };
                if !self.fits(place, members()) {
                    continue;
                }
                let whole = problem.add_var(cost, (0.0, 1.0));
                members().for_each(|one| add(&mut taken[one.tier], whole));
                members()
                    .filter(|_| party.parting.is_some())
                    .for_each(|one| add(&mut kinds.entry(one).or_default().1, whole));
                options.push((place, whole));
            }
            let ways = options.iter().map(|(_, whole)| *whole).chain([problem.add_var(apart, (0.0, 1.0))]);
            problem.add_constraint(ways.map(|way| (way, 1.0)), ComparisonOp::Eq, 1.0);
            together.push(options);
        }

        let mut alone = BTreeMap::new();
        for (kind, (number, mut terms)) in kinds {
            let open = kind.costs.iter().enumerate().filter(|(place, _)| self.fits(*place, [kind].into_iter()));
            let counts: Vec<_> =
                open.filter_map(|(place, cost)| Some((place, problem.add_var(f64::from((*cost)?), any)))).collect();
            for (place, count) in &counts {
                taken[*place][kind.tier].push((*count, 1.0));
                terms.push((*count, 1.0));
            }
            terms.push((problem.add_var(prices.unplaced[kind.tier], any), 1.0));
            problem.add_constraint(terms, ComparisonOp::Eq, number);
            alone.insert(kind.clone(), counts);
        }

        for (place, mut tiers) in self.places.iter().zip(taken) {
            if place.crowding.iter().any(|(_, cost)| *cost > 0) {
                let mut all: BTreeMap<Variable, f64> = BTreeMap::new();
                tiers.iter().flatten().for_each(|(variable, count)| *all.entry(*variable).or_default() += count);
                all.extend(
                    place
                        .crowding
                        .iter()
                        .map(|(count, cost)| (problem.add_var(f64::from(*cost), (0.0, f64::from(*count))), -1.0)),
                );
                problem.add_constraint(all, ComparisonOp::Eq, 0.0);
            }
            for tier in (1..3).filter(|_| self.steps_up) {
                let moved_up = problem.add_var(prices.step_up, any);
                tiers[tier].push((moved_up, -1.0));
                tiers[tier - 1].push((moved_up, 1.0));
            }
            for (terms, room) in tiers.into_iter().zip(place.room).filter(|(terms, _)| !terms.is_empty()) {
                problem.add_constraint(terms, ComparisonOp::Le, f64::from(room));
            }
        }
        Model { problem, alone, together }
    }

    /// Whether these people would fit if they had the place to themselves.
    fn fits<'a>(&self, place: usize, people: impl Iterator<Item = &'a Person>) -> bool {
        fits(self.places[place].room, self.steps_up, people.map(|person| person.tier))
    }
}

pub(super) fn fits(room: [u32; 3], steps_up: bool, tiers: impl IntoIterator<Item = usize>) -> bool {
    let mut spare = room.map(i64::from);
    tiers.into_iter().for_each(|tier| spare[tier] -= 1);
    let mut above = 0;
    spare.into_iter().all(|spare| {
        above = spare + if steps_up { above } else { 0 };
        above >= 0
    })
}

/// Counts one more of `variable`, which is the last in `terms` if it is there at all.
fn add(terms: &mut Terms, variable: Variable) {
    match terms.last_mut().filter(|(last, _)| *last == variable) {
        Some((_, count)) => *count += 1.0,
        None => terms.push((variable, 1.0)),
    }
}

/// Branch and bound, depth first. Once every party is whole or parted, the rest is a flow, and comes out in whole patients.
fn search(relaxed: Solution, choices: &[Variable]) -> Option<Solution> {
    let mut best: Option<Solution> = None;
    let mut pending = vec![(relaxed, None)];
    let mut branches = 0;
    while let Some((parent, choice)) = pending.pop() {
        // Costs are whole numbers, so anything better is better by one.
        let may_improve =
            |solution: &Solution| best.as_ref().is_none_or(|best| solution.objective() < best.objective() - 0.5);
        if best.is_some() && branches >= MOST_BRANCHES {
            break;
        }
        let solution = match choice {
            _ if !may_improve(&parent) => None,
            Some((variable, value)) => {
                branches += 1;
                parent.fix_var(variable, value).ok().and_then(|outcome| outcome.into_solution().ok())
            }
            None => Some(parent),
        };
        let Some(solution) = solution.filter(may_improve) else { continue };
        let undecided = choices
            .iter()
            .map(|choice| (*choice, solution.var_value(*choice)))
            .filter(|(_, value)| (1e-5..1.0 - 1e-5).contains(value));
        match undecided.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((choice, _)) => {
                pending.extend([(solution.clone(), Some((choice, 0.0))), (solution, Some((choice, 1.0)))])
            }
            None => best = Some(solution),
        }
    }
    best
}
