//! What the Control Facility sends, and to whom.

use crate::vocabulary::vocabulary;

vocabulary!(Escalation, "someone to escalate to" {
    Agency = "agency" => "EMS agency",
    Mhoac = "mhoac" => "MHOAC",
    Region = "region" => "Regional coordinator",
});

vocabulary!(Bulletin, "a bulletin" {
    Summary = "summary" => "Summary",
    AllClear = "all_clear" => "All clear",
});
