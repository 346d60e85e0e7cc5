use serde_json::json;
use tarpline_domain::{Bulletin, Draft, Fact, Scope, review::logs};

use crate::stations::*;

#[test]
fn what_is_the_control_facilitys_to_record_is_refused_to_a_tablet_and_is_not_in_force_if_it_writes_it_anyway() {
    let (mut control, mut tablet, _) = harbor();
    tablet.refuses("send_bulletin", json!({ "bulletin": "all_clear" }), "Only the Control Facility");
    let scope = Scope::Incident(tablet.incident().id);
    let facts = [Fact::BulletinSent(Bulletin::AllClear), Fact::Noted("A note".to_owned())];
    tablet.write(facts.map(|fact| Draft::new(scope, fact, Vec::new())).into());
    sync(&mut control, &mut tablet);
    let log = logs::field_log(&control.picture, control.incident());
    assert_eq!(Vec::from_iter(log.into_iter().map(|line| line.text)), ["A note"]);
}
