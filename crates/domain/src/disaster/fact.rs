//! What is recorded of a larger disaster. Like [`Fact`](crate::Fact), this is the stored and wire format.

use crate::{
    log::rules::facts,
    vocabulary::vocabulary,
    words::{led_by, listed},
};

vocabulary!(
    /// From the best to the worst.
    Condition, "a hospital's condition" {
        Working = "working" => "Fully working",
        Limited = "limited" => "Limited",
        Out = "out" => "Cannot receive",
    }
);

facts!(DisasterFact, wording {
    DamagePolled { hospitals: Vec<String> }
        => (Undoable, Control, Scene, Aftercare), format!("Asked {} for damage assessments", listed(hospitals));
    /// `surge` is whether its own disaster plan is active.
    DamageAssessed { hospital: String, condition: Condition, problems: Vec<String>, surge: bool, note: Option<String> }
        => (Undoable, Control, Scene, Aftercare),
        format!("{hospital}'s assessment: {}{}", condition.word(), led_by(". ", &(!problems.is_empty()).then(|| listed(problems))));
    /// It follows the fact that makes the site a destination, and opens one again that had closed.
    SiteOpened { name: String, kind: String, location: Option<String> }
        => (Undoable, Member, Incident, Expected), format!("{kind} opened: {name}{}", led_by(", ", location));
    SiteClosed { name: String } => (Undoable, Member, Incident, Expected), format!("{name} closed");
    /// The incident is this hospital's evacuation.
    EvacuationBegun { hospital: String, reason: Option<String> }
        => (Permanent, Control, Incident, Expected), format!("{hospital} is evacuating{}", led_by(": ", reason));
    NoticeGiven { title: String, text: String } => (Permanent, Member, Scene, Aftercare), format!("{title}: {text}");
    NoticeLifted { title: String } => (Permanent, Member, Scene, Aftercare), format!("Lifted: {title}");
});
