use std::{collections::BTreeSet, sync::atomic::Ordering::Relaxed};

use serde_json::json;
use tarpline_domain::{archive::listing, incident::scene, stations::enrollment, *};

use crate::stations::*;

/// A week apart, each with a report and a patient who went to VCMC. Then Harbor is opened.
pub fn weeks_of_incidents(count: usize) -> (Station, Station, Vec<IncidentId>) {
    let (mut control, mut tablet) = (Station::new(1), Station::new(2));
    control.write(enrollment::enrol(&control.picture, tablet.id, None, InviteId([2; 16]), CONTROL).unwrap().drafts);
    tablet.hears(&control);
    let each = (0..count).map(|week| {
        tablet.incident = Some(format!("Week {week}"));
        tablet.does("open_incident", json!({ "plan": "ventura" }));
        tablet.reports("VCMC", [2, 2, 2]);
        tablet.tags("1001", "immediate");
        tablet.departs("1001", "Medic 1", "VCMC");
        tablet.does("close_incident", json!({}));
        tablet.clock += WEEK;
        tablet.incident().id
    });
    let weeks = each.collect();
    tablet.incident = Some("Harbor".to_owned());
    tablet.does("open_incident", json!({ "plan": "ventura" }));
    control.clock = tablet.clock;
    control.hears(&tablet);
    (control, tablet, weeks)
}

fn incidents_read(station: &Station) -> BTreeSet<IncidentId> {
    station.twin.disk.reads.lock().unwrap().iter().filter_map(|scope| scope.incident()).collect()
}

fn is_archived(station: &Station, incident: IncidentId) -> bool {
    listing::archived(&station.twin.picture).any(|archived| archived.card().members().contains(&incident))
}

#[test]
fn a_launch_a_list_and_todays_screen_read_nothing_that_is_archived() {
    let (control, _, weeks) = weeks_of_incidents(5);
    assert!(weeks.iter().all(|week| is_archived(&control, *week)));
    let (picture, now) = (control.twin.relaunched(), Timestamp(control.clock));
    assert_eq!(listing::summaries(&picture).iter().map(|one| one.total).sum::<usize>(), 5);
    assert_eq!(scene::scene(&picture, picture.find_incident("Harbor").unwrap()).summary.total, 0);
    assert_eq!(alarm::desk::alarms(&picture, now, &|_, _| false, |_| false).len(), 1);
    assert_eq!(*control.twin.disk.reads.lock().unwrap(), []);
}

#[test]
fn an_old_incident_is_read_with_its_own_days_reports_and_no_other() {
    let (control, _, weeks) = weeks_of_incidents(5);
    let picture = control.twin.relaunched();
    let scene = scene::scene(&picture, picture.find_incident("week 2").unwrap());
    let room = scene.hospitals.iter().find(|room| room.hospital.name == "VCMC").unwrap();
    assert_eq!(room.remaining, Some(PerTarp { immediate: 1, delayed: 2, minor: 2 }));
    assert_eq!(*control.twin.disk.reads.lock().unwrap(), [Scope::Incident(weeks[2]), Scope::Network]);
}

#[test]
fn an_incident_opened_by_a_tablet_that_had_never_synced_does_not_read_years_of_reports() {
    let (mut control, ..) = weeks_of_incidents(5);
    let mut newcomer = Station::new(3);
    (newcomer.clock, newcomer.incident) = (control.clock, Some("Pier".to_owned()));
    newcomer.does("open_incident", json!({ "plan": "ventura" }));
    control.hears(&newcomer);
    scene::scene(&control.twin.picture, control.twin.picture.find_incident("Pier").unwrap());
    assert_eq!(*control.twin.disk.reads.lock().unwrap(), []);
}

#[test]
fn a_late_patient_brings_an_archived_incident_back_into_view() {
    let (mut control, mut tablet, weeks) = weeks_of_incidents(3);
    tablet.incident = Some("Week 0".to_owned());
    tablet.tags("1002", "delayed");
    control.hears(&tablet);
    let current = Vec::from_iter(control.twin.picture.current_incidents().iter().map(|one| one.name().to_owned()));
    assert_eq!(current, ["Harbor", "Week 0"]);
    assert_eq!(control.twin.picture.incident(weeks[0]).unwrap().patients().count(), 2);

    tablet.does("close_incident", json!({}));
    control.hears(&tablet);
    assert!(is_archived(&control, weeks[0]));
}

#[test]
fn a_tag_that_comes_round_again_reads_no_earlier_day_and_one_from_this_morning_is_found() {
    let (mut control, mut tablet, _) = weeks_of_incidents(3);
    tablet.tags("1001", "minor");
    tablet.departs("1001", "Medic 1", "VCMC");
    tablet.does("close_incident", json!({}));
    tablet.incident = Some("Pier".to_owned());
    tablet.does("open_incident", json!({ "plan": "ventura" }));
    control.hears(&tablet);
    let harbor = control.incident().id;
    assert!(is_archived(&control, harbor));

    let command = serde_json::from_value(json!({ "receive": { "tag": "1001", "hospital": "VCMC" } })).unwrap();
    let context = Context { station: CONTROL, random: [0; 16], plans: &PLANS, person: None };
    let order = Order { incident: Some("Pier".to_owned()), ..Order::new(command) };
    let decision = command::order::decide(&control.twin.picture, order, &context, Timestamp(control.clock)).unwrap();
    assert_eq!((decision.incident, incidents_read(&control)), (Some(harbor), [harbor].into()));
}

#[test]
fn revoking_a_tablet_reads_none_of_its_years_and_keeps_them_all() {
    let (mut control, tablet, _) = weeks_of_incidents(4);
    control.twin.disk.is_broken.store(true, Relaxed);
    control.does("revoke", json!({ "station": tablet.id }));
    assert_eq!(listing::summaries(&control.twin.picture).iter().map(|one| one.total).sum::<usize>(), 4);
    control.twin.disk.is_broken.store(false, Relaxed);
}

#[test]
fn an_archived_closing_that_a_revocation_had_not_seen_opens_the_incident_again() {
    let (mut control, mut triage, mut transport) = harbor();
    triage.tags("1001", "immediate");
    control.hears(&triage);
    triage.does("close_incident", json!({}));
    transport.hears(&triage);
    assert!(is_archived(&transport, transport.incident().id));
    control.does("revoke", json!({ "station": triage.id }));
    transport.hears(&control);
    assert!(!transport.twin.picture.find_incident("Harbor").unwrap().closed);
}

#[test]
fn a_namesake_that_was_open_meanwhile_brings_an_archived_incident_into_its_count() {
    let (mut control, ..) = harbor();
    let mut newcomer = Station::new(4);
    newcomer.does("open_incident", json!({ "plan": "ventura" }));
    newcomer.tags("2002", "minor");
    control.clock += HOUR;
    control.tags("1001", "immediate");
    control.does("close_incident", json!({}));
    assert!(is_archived(&control, control.incident().id));
    control.hears(&newcomer);
    assert_eq!(control.twin.picture.find_incident("Harbor").unwrap().patients().count(), 2);
}

#[test]
fn a_hospitals_last_status_stays_in_memory_however_old_and_its_earlier_ones_do_not() {
    let (mut control, ..) = harbor();
    control.does("report_status", json!({ "hospital": "SVH", "status": { "state": "closed" } }));
    for _ in 0..20 {
        control.clock += 24 * HOUR;
        control.does("report_status", json!({ "hospital": "VCMC", "status": { "state": "open" } }));
    }
    assert_eq!(listing::archived(&control.twin.picture).count(), 4);
    let picture = control.twin.relaunched();
    let rooms = scene::scene(&picture, picture.find_incident("Harbor").unwrap()).hospitals;
    assert!(rooms.iter().any(|room| room.hospital.name == "SVH" && room.is_closed));
}
