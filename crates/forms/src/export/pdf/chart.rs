//! The review's charts. Their colors differ in lightness too, so they read from a black-and-white printer.

use tarpline_domain::{Category, CategoryLoad, Counts};

use super::{
    lettering::{HEADING, SMALL, Style, printable},
    page::Mark,
};
use crate::export::paperwork::Paperwork;

const PLOT: f32 = 130.0;
const AXIS: f32 = 28.0;
const BAR: f32 = 10.0;
const NAMES: f32 = 120.0;
const FIGURES: f32 = 130.0;
const TIMES_SHOWN: usize = 6;
/// Its name, its color and its count.
type Layer = (&'static str, [u8; 3], fn(&Counts) -> u32);
const LAYERS: [Layer; 5] = [
    ("Immediate", [179, 0, 0], |counts| counts.immediate),
    ("Delayed", [255, 221, 0], |counts| counts.delayed),
    ("Minor", [31, 194, 115], |counts| counts.minor),
    ("Deceased", [0, 0, 0], |counts| counts.deceased),
    ("Not assessed", [235, 235, 235], |counts| counts.not_assessed),
];

pub(crate) enum Chart {
    /// Each step's time, and those on scene.
    OnScene(Vec<(String, Counts)>),
    /// One hospital. All are drawn to one scale, which ends at `most`.
    Load { hospital: String, each: [CategoryLoad; 3], most: u32 },
}

pub(crate) fn charts(name: &str, paperwork: &Paperwork) -> Vec<Chart> {
    let (Some(scene), clock) = (&paperwork.scene, paperwork.local_time()) else { return Vec::new() };
    let loads = || scene.loads.iter().filter_map(|load| Some((&load.hospital, *load.steps.last()?)));
    let most = loads().flat_map(|(_, each)| each).map(|one| one.sent.max(one.capacity.unwrap_or(0))).max().unwrap_or(0);
    match name {
        "loads" => loads().map(|(hospital, each)| Chart::Load { hospital: hospital.clone(), each, most }).collect(),
        _ => vec![Chart::OnScene(
            scene.review.over_time.iter().map(|(at, counts)| (clock.short(*at), *counts)).collect(),
        )],
    }
}

fn text(left: f32, top: f32, style: Style, text: &str) -> Mark {
    Mark::Text { at: (left, top), style, text: text.to_owned() }
}

fn on_scene(steps: &[(String, Counts)], [left, top, width]: [f32; 3]) -> Vec<Mark> {
    let total = |counts: &Counts| LAYERS.iter().map(|(.., of)| of(counts)).sum::<u32>();
    let most = steps.iter().map(|(_, counts)| total(counts)).max().unwrap_or(0).max(1);
    let (left, top, width) = (left + AXIS, top + 6.0, width - AXIS);
    let (step, floor, unit) = (width / steps.len().max(1) as f32, top + PLOT, PLOT / most as f32);
    let mut marks = vec![Mark::Rule([left, top, width, PLOT])];
    for count in [0, most / 2, most] {
        let label = count.to_string();
        marks.push(text(left - 4.0 - SMALL.width(&label), floor - count as f32 * unit + 3.0, SMALL, &label));
    }
    for (place, (time, counts)) in steps.iter().enumerate() {
        let (edge, mut level) = (left + place as f32 * step, floor);
        for (_, color, of) in LAYERS.into_iter().filter(|(.., of)| of(counts) > 0) {
            level -= of(counts) as f32 * unit;
            marks.push(Mark::Colored([edge, level, step * 0.92, of(counts) as f32 * unit], color));
        }
        if place % steps.len().div_ceil(TIMES_SHOWN) == 0 {
            marks.extend([
                Mark::Solid([edge, floor, 0.5, 3.0]),
                text(edge.min(left + width - SMALL.width(time)), floor + 11.0, SMALL, time),
            ]);
        }
    }
    for ((name, color, _), place) in LAYERS.into_iter().zip(0_u8..) {
        let key = [left + f32::from(place) * 80.0, floor + 18.0, 8.0, 8.0];
        marks.extend([Mark::Colored(key, color), Mark::Rule(key), text(key[0] + 12.0, floor + 25.0, SMALL, name)]);
    }
    marks
}

/// A bar of those sent, in an outline of the room reported.
fn load(hospital: &str, each: &[CategoryLoad; 3], most: u32, [left, top, width]: [f32; 3]) -> Vec<Mark> {
    let name = HEADING.wrap(&printable(hospital), NAMES - 6.0);
    let lines = name.iter().take(3).zip(1_u8..);
    let mut marks = Vec::from_iter(lines.map(|(line, row)| text(left, top + f32::from(row) * BAR, HEADING, line)));
    let unit = (width - NAMES - FIGURES) / most.max(1) as f32;
    for ((one, (_, color, _)), row) in each.iter().zip(LAYERS).zip(0_u8..) {
        let bar = |count: u32| [left + NAMES, top + 3.0 + f32::from(row) * BAR, count as f32 * unit, BAR - 2.0];
        marks.extend((one.sent > 0).then(|| Mark::Colored(bar(one.sent), color)));
        marks.extend(one.capacity.map(|capacity| Mark::Rule(bar(capacity))));
        let of = one.capacity.map(|capacity| format!(" of {capacity}")).unwrap_or_default();
        let words =
            format!("{}: {}{of}{}", Category::word(one.category), one.sent, if one.is_over { ", over" } else { "" });
        let style = if one.is_over { HEADING } else { SMALL };
        marks.push(text(left + width - FIGURES + 8.0, top + f32::from(row + 1) * BAR, style, &words));
    }
    marks
}

impl Chart {
    pub(super) fn height(&self) -> f32 {
        match self {
            Self::OnScene(_) => PLOT + 36.0,
            Self::Load { .. } => 3.0 * BAR + 7.0,
        }
    }

    pub(super) fn marks(&self, left: f32, top: f32, width: f32) -> Vec<Mark> {
        match self {
            Self::OnScene(steps) => on_scene(steps, [left, top, width]),
            Self::Load { hospital, each, most } => load(hospital, each, *most, [left, top, width]),
        }
    }
}
