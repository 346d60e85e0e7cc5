//! Which time zone a station's local times are in.

use tarpline_domain::{LocalTime, Timestamp};

/// In `zone`, or without one in this machine's own.
pub fn local_time(zone: Option<&str>, start: Timestamp) -> LocalTime {
    let own = [std::env::var("TZ").ok(), iana_time_zone::get_timezone().ok()];
    LocalTime::new(zone.into_iter().chain(own.iter().flatten().map(String::as_str)), start)
}
