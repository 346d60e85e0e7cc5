use tarpline_domain::{LocalTime, Timestamp};

fn at(text: &str) -> Timestamp {
    LocalTime::read_exact(text).unwrap()
}

#[test]
fn a_time_with_no_date_is_the_last_that_the_clock_read_so_allowing_for_a_watch_that_is_ahead() {
    let now = at("2026-03-14T00:20:00-07:00");
    let read = |text| LocalTime::new(["America/Los_Angeles"], now).of_last_day(now).read(text, None, now);
    assert_eq!(read("0007"), Ok(at("2026-03-14T00:07:00-07:00")));
    assert_eq!(read("0:25"), Ok(at("2026-03-14T00:25:00-07:00")));
    assert_eq!(read("00:45"), Ok(at("2026-03-13T00:45:00-07:00")));
    assert_eq!(read("11:50 pm"), Ok(at("2026-03-13T23:50:00-07:00")));
    for faulty in ["", "14", "2460", "soon"] {
        assert!(read(faulty).unwrap_err().contains("is not a time"));
    }
}

#[test]
fn the_hour_last_struck_today_or_else_yesterday() {
    let now = at("2026-03-14T09:00:00-07:00");
    let local = LocalTime::new(["no such zone", "America/Los_Angeles"], now);
    assert_eq!(local.last_struck(8, now), at("2026-03-14T08:00:00-07:00"));
    assert_eq!(local.last_struck(10, now), at("2026-03-13T10:00:00-07:00"));
}
