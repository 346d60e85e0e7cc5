//! Beds as Ventura's worksheets lay them out: a block for each hospital, with its reports side by side.

use tarpline_domain::{Category, Hospital, PerTarp, Period};

use super::{
    hospitals::sum,
    table::{Cell, HEADS, Log},
};
use crate::export::paperwork::Paperwork;

const PAIRS: [[&str; 2]; 5] = [
    ["available_1", "used_1"],
    ["available_2", "used_2"],
    ["available_3", "used_3"],
    ["available_4", "used_4"],
    ["available_5", "used_5"],
];
type Line = (Category, fn(PerTarp) -> i32);
const CATEGORIES: [Line; 3] = [
    (Category::Immediate, |each| each.immediate),
    (Category::Delayed, |each| each.delayed),
    (Category::Minor, |each| each.minor),
];

/// None is a block to be written in.
type Block<'a> = Option<(&'a Hospital, &'a [Period])>;

struct Grid {
    log: Log,
    reports_across: usize,
}

impl Grid {
    fn new(reports_across: usize) -> Self {
        let pairs = PAIRS.iter().take(reports_across).flatten().copied();
        let columns = [HEADS, "hospital", "line"].into_iter().chain(pairs).chain(["total"]).collect();
        Self { log: Log { columns, rows: Vec::new() }, reports_across }
    }

    fn push(&mut self, heads: bool, names: [Cell; 2], pairs: impl Iterator<Item = [Cell; 2]>, total: Cell) {
        let pairs = pairs.chain(std::iter::repeat_with(Default::default)).take(self.reports_across).flatten();
        self.log.rows.push([heads.into()].into_iter().chain(names).chain(pairs).chain([total]).collect());
    }

    /// Reports that do not fit across go on in a second block. The totals are in the last.
    fn add(&mut self, block: Block) {
        let (name, periods) = block.map_or(("", &[][..]), |(hospital, periods)| (hospital.name.as_str(), periods));
        let preset = block.and_then(|(hospital, _)| hospital.preset);
        let preset = preset.map(|own| format!(" (preset {}I {}D {}M)", own.immediate, own.delayed, own.minor));
        let parts = Vec::from_iter(periods.chunks(self.reports_across).chain(periods.is_empty().then_some(periods)));
        for (place, part) in parts.iter().enumerate() {
            let has_totals = place + 1 == parts.len() && !periods.is_empty();
            let total = |of: &dyn Fn(PerTarp) -> i64| {
                Cell::from(has_totals.then(|| periods.iter().map(|period| of(period.used)).sum::<i64>()))
            };
            let when = |period: &Period| match (period.at, period.reported) {
                (Some(at), _) => [at.into(), Cell::Blank],
                (None, preset) => [if preset.is_some() { "Preset" } else { "None" }.into(), Cell::Blank],
            };
            let after = if place > 0 { ", continued" } else { preset.as_deref().unwrap_or_default() };
            let label = if name.is_empty() { "Hospital:".to_owned() } else { format!("{name}{after}") };
            self.push(true, [name.into(), label.into()], part.iter().map(when), total(&sum));
            for (category, of) in CATEGORIES {
                let pairs = part.iter().map(|period| [period.reported.map(of).into(), of(period.used).into()]);
                self.push(false, [name.into(), category.word().into()], pairs, total(&|used| of(used).into()));
            }
        }
    }

    fn of(reports_across: usize, blocks: &[Block], least_blocks: usize) -> Self {
        let mut grid = Self::new(reports_across);
        (0..blocks.len().max(least_blocks)).for_each(|place| grid.add(blocks.get(place).copied().flatten()));
        grid
    }

    fn with_total(mut self, blocks: &[Block]) -> Self {
        let (across, all) = (self.reports_across, || blocks.iter().flatten().map(|(_, periods)| *periods));
        let used = |periods: Vec<&Period>| {
            Cell::from((!periods.is_empty()).then(|| periods.iter().map(|period| sum(period.used)).sum::<i64>()))
        };
        let column = |place| used(all().flat_map(|periods| periods.iter().skip(place).step_by(across)).collect());
        let pairs = (0..across).map(|place| [Cell::Blank, column(place)]);
        self.push(true, [Cell::Blank, "Total".into()], pairs, used(all().flatten().collect()));
        self
    }
}

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 3] {
    let blocks = |is_wanted: fn(&Hospital, bool) -> bool| {
        let each = paperwork.plan.hospitals.iter().filter_map(|hospital| {
            let own = paperwork.hospitals.iter().find(|(room, _)| room.hospital.name == hospital.name);
            let is_in_play = |period: &Period| period.reported.is_some() || sum(period.used) > 0;
            let periods = own.map(|(_, periods)| periods.as_slice()).filter(|all| all.iter().any(is_in_play));
            is_wanted(hospital, periods.is_some()).then_some(Some((hospital, periods.unwrap_or_default())))
        });
        Vec::from_iter(each)
    };
    let in_play = blocks(|hospital, is_in_play| is_in_play || hospital.preset.is_some());
    [
        ("beds-in-play", Grid::of(3, &in_play, 5).with_total(&in_play).log),
        ("beds-in-area", Grid::of(5, &blocks(|hospital, _| !hospital.out_of_area), 1).log),
        ("beds-out-of-area", Grid::of(5, &blocks(|hospital, is_in_play| hospital.out_of_area && is_in_play), 7).log),
    ]
}
