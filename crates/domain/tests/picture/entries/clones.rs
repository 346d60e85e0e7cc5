use serde_json::json;

use crate::stations::*;

#[test]
fn a_clone_is_left_as_it_was_and_shares_the_incidents_that_have_not_changed() {
    let (_, mut tablet, _) = harbor();
    let harbor = tablet.incident().id;
    tablet.tags("1", "minor");
    tablet.incident = Some("Pier".to_owned());
    tablet.does("open_incident", json!({ "plan": "ventura" }));
    let first = tablet.tags("2", "minor");
    let (clone, before) = (tablet.picture.clone(), everything(&tablet.picture));

    tablet.tags("3", "immediate");
    tablet.does("undo", json!({ "entries": first }));
    tablet.reports("VCMC", [1, 2, 3]);
    assert_eq!(everything(&clone), before);
    assert_ne!(everything(&tablet.picture), before);
    assert!(std::ptr::eq(clone.incident(harbor).unwrap(), tablet.picture.incident(harbor).unwrap()));
}
