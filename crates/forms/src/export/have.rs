use quick_xml::escape::escape;
use tarpline_domain::{Hospital, Incident, Picture, Plan, Timestamp, hospital::capacity, hospital::network};

use crate::{
    have_words::{BEDS, COLOURS, STATES, VACANT},
    zone::local_time,
};

const NAMESPACES: &str = r#"xmlns="urn:oasis:names:tc:emergency:EDXL:HAVE:1.0" xmlns:xnl="urn:oasis:names:tc:ciq:xnl:3" xmlns:gml="http://www.opengis.net/gml""#;

/// Nothing at all, if nothing is inside.
fn holding(name: &str, inside: impl IntoIterator<Item = String>) -> String {
    let inside = String::from_iter(inside);
    if inside.is_empty() { inside } else { format!("<{name}>{inside}</{name}>") }
}

fn saying(name: &str, text: Option<impl ToString>) -> String {
    // XML has no way to write these.
    let allowed = |text: String| {
        text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
    };
    holding(name, text.map(|text| escape(allowed(text.to_string())).into_owned()))
}

/// Every hospital of the plan, or `only` one. With an incident, each one's room left too. What was not reported is left out, since
/// that is not zero.
pub fn write_have(
    picture: &Picture,
    plan: &Plan,
    incident: Option<&Incident>,
    only: Option<&Hospital>,
    now: Timestamp,
) -> Vec<u8> {
    let (clock, is_drill) =
        (local_time(plan.time_zone.as_deref(), now), incident.is_some_and(|incident| incident.drill));
    let rooms = incident.map(|incident| capacity::hospitals(picture, incident)).unwrap_or_default();
    let snapshot = network::bed_poll(picture).filter(|_| !is_drill).map(|poll| poll.snapshot).unwrap_or_default();
    let hospitals =
        plan.hospitals.iter().filter(|hospital| only.is_none_or(|only| only == *hospital)).map(|hospital| {
            let status = network::status_of(picture, hospital.id()).filter(|_| !is_drill);
            let room = rooms.iter().find(|room| room.hospital.name == hospital.name);
            let beds = snapshot.iter().find(|(name, ..)| *name == hospital.name);
            let name = if hospital.full_name.is_empty() { &hospital.name } else { &hospital.full_name };
            let place = hospital.lat.zip(hospital.lon).map(|(lat, lon)| format!("{lat} {lon}"));
            let state =
                STATES.into_iter().find(|(state, _)| status.as_ref().is_some_and(|status| status.state == *state));

            // A plan's preset is an assumption, not the hospital's word.
            let left = room
                .filter(|room| room.reported_at.is_some())
                .and_then(|room| room.remaining)
                .into_iter()
                .flat_map(|left| COLOURS.into_iter().zip([left.immediate, left.delayed, left.minor]));
            let codes = String::from_iter(left.map(|(colour, count)| {
                holding(
                    "TriageCode",
                    [saying("TriageCodeValue", Some(colour)), saying("TriageCountQuantity", Some(count.max(0)))],
                )
            }));
            let list = (!codes.is_empty()).then_some("urn:oasis:names:tc:emergency:have:1.0:triagecolorcode");
            let counts = BEDS.into_iter().filter_map(|(bed, kind)| {
                let capacity = holding(
                    "Capacity",
                    [saying("CapacityStatus", Some(VACANT)), saying("AvailableCount", Some(beds?.2.get(&bed)?))],
                );
                Some(holding("BedCapacity", [saying("BedType", Some(kind)), capacity]))
            });
            let times = [
                status.as_ref().map(|status| status.at),
                room.and_then(|room| room.reported_at),
                beds.map(|(_, at, _)| *at),
            ];
            let updated = times
                .into_iter()
                .flatten()
                .max_by_key(|at| at.0)
                .map(|at| clock.exact(at))
                .filter(|time| !time.is_empty());
            let parts = [
                holding(
                    "Organization",
                    [
                        holding(
                            "OrganizationInformation",
                            [holding("xnl:OrganisationName", [saying("xnl:NameElement", Some(name))])],
                        ),
                        holding("OrganizationGeoLocation", [holding("gml:Point", [saying("gml:pos", place)])]),
                        saying("CommentText", is_drill.then_some("DRILL: these are not real figures")),
                    ],
                ),
                holding(
                    "EmergencyDepartmentStatus",
                    [
                        holding(
                            "EMSTraffic",
                            [
                                saying("EMSTrafficStatus", state.map(|(_, word)| word)),
                                saying("EMSTrafficReason", status.as_ref().and_then(|status| status.comment.as_ref())),
                            ],
                        ),
                        holding("EMSCapacity", [saying("TriageCodeListURN", list), codes]),
                    ],
                ),
                holding("HospitalBedCapacityStatus", counts),
                holding(
                    "HospitalFacilityStatus",
                    [holding(
                        "DeconCapacity",
                        [saying(
                            "DeconCapacityStatus",
                            status.map(|status| if status.decontamination { "Open" } else { "Inactive" }),
                        )],
                    )],
                ),
                saying("LastUpdateTime", Some(updated.unwrap_or_else(|| clock.exact(now)))),
            ];
            holding("Hospital", parts) + "\n"
        });
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<HospitalStatus {NAMESPACES}>\n{}</HospitalStatus>\n",
        String::from_iter(hospitals)
    )
    .into_bytes()
}
