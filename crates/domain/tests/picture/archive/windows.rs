use tarpline_domain::{Span, Timestamp, Window, archive::window};

use super::reading::weeks_of_incidents;
use crate::stations::HOUR;

const DAY: i64 = 24 * HOUR;
const NOON: i64 = 20_000 * DAY + 12 * HOUR;

fn days_ago(days: i64) -> Span {
    Span::at(Timestamp(NOON - days * DAY))
}

#[test]
fn a_new_window_takes_yesterday_and_all_that_is_to_come() {
    let days = Window::recent_at(Timestamp(NOON));
    assert_eq!([-9_000, 0, 1, 2].map(|ago| days.takes(days_ago(ago))), [true, true, true, false]);
    assert!(days.takes(Span { first: days_ago(400).first, last: days_ago(1).last }));
}

#[test]
fn widening_never_loses_a_day_and_stays_small() {
    let (mut days, mut random) = (Window::recent_at(Timestamp(NOON)), fastrand::Rng::with_seed(1));
    let asked = Vec::from_iter((0..200).map(|_| days_ago(random.i64(0..30_000))));
    for (count, span) in asked.iter().enumerate() {
        days.widen(*span);
        days = rmp_serde::from_slice(&rmp_serde::to_vec(&days).unwrap()).unwrap();
        assert!(asked[..=count].iter().chain([&days_ago(-9_000)]).all(|span| days.takes(*span)));
    }
    assert!(rmp_serde::to_vec(&days).unwrap().len() < 256);
    assert!(!days.takes(days_ago(30_010)));
}

#[test]
fn times_at_either_end_of_time_widen_it_too() {
    for at in [i64::MIN, i64::MAX] {
        let mut days = Window::recent_at(Timestamp(NOON));
        days.widen(Span::at(Timestamp(at)));
        let sent: Window = rmp_serde::from_slice(&rmp_serde::to_vec(&days).unwrap()).unwrap();
        assert!(sent.takes(Span::at(Timestamp(at))) && sent.takes(days_ago(0)));
        let mut late = Window::recent_at(Timestamp(at));
        late.widen(days_ago(0));
        assert!(rmp_serde::from_slice::<Window>(&rmp_serde::to_vec(&late).unwrap()).unwrap().takes(days_ago(0)));
    }
}

#[test]
fn days_that_are_out_of_order_or_have_an_end_are_refused() {
    for days in [vec![], vec![1, 2], vec![5, 4, 9], Vec::from_iter(0..1001)] {
        assert!(rmp_serde::from_slice::<Window>(&rmp_serde::to_vec(&days).unwrap()).is_err(), "{days:?}");
    }
}

#[test]
fn old_incidents_are_offered_by_part_of_a_name_with_the_whole_name_first() {
    let (control, ..) = weeks_of_incidents(12);
    let found = window::old_incidents(&control.twin.picture, "WEEK-1");
    assert_eq!(Vec::from_iter(found.iter().map(|one| &one.summary.incident)), ["Week 1", "Week 11", "Week 10"]);
    assert_eq!(Vec::from_iter(found.iter().map(|one| one.is_called("week 1"))), [true, false, false]);
}
