//! A county's plan, as data. Counties differ only by what is here: nothing branches on a plan's name.
//! A plan travels inside entries, as it was released. What has been added since is in its [annex](annex::Annex).

pub(crate) mod annex;
pub(crate) mod areas;
pub mod choices;
pub(crate) mod dispatch;
pub(crate) mod fault;
pub(crate) mod file;
pub(crate) mod form;
pub(crate) mod response;
pub(crate) mod support;
pub(crate) mod trade_offs;
pub(crate) mod upkeep;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use self::{form::Form, response::DispatchRules};
use crate::{
    names::HospitalName,
    refusal::Refusal,
    triage::category::{Category, Counts, PerTarp},
    words::{comparable, quoted},
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub id: String,
    pub name: String,
    pub source: String,
    pub dated: String,
    /// What makes an incident an MCI, in a few words.
    #[serde(default)]
    pub definition: String,
    #[serde(default)]
    pub checklist: Vec<String>,
    /// For the times on forms, such as America/Los_Angeles. Without one they are by the station's own.
    #[serde(default)]
    pub time_zone: Option<String>,
    /// The ids of the forms that it asks for.
    #[serde(default)]
    pub forms: Vec<String>,
    #[serde(default)]
    pub own_forms: Vec<Form>,
    pub call_signs: CallSigns,
    #[serde(default)]
    pub radio: RadioRules,
    #[serde(default)]
    pub triage: TriageRules,
    /// From the smallest to the largest.
    #[serde(default)]
    pub levels: Vec<Level>,
    /// What is owed once the incident is over.
    #[serde(default)]
    pub follow_up: Vec<FollowUp>,
    #[serde(default)]
    pub destinations: DestinationRules,
    #[serde(default)]
    pub polls: PollRules,
    #[serde(default)]
    pub dispatch: Option<DispatchRules>,
    /// What the Control Facility does when this system is down.
    #[serde(default)]
    pub backup: Vec<Backup>,
    pub hospitals: Vec<Hospital>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CallSigns {
    /// The scene's, unless the position that speaks has its own. Any may hold `{incident}`.
    pub field: String,
    #[serde(default)]
    /// By position. The keys are text, so that a newer plan's positions do not make it unreadable.
    pub positions: BTreeMap<String, String>,
    /// Those who may give destinations. The first is the default.
    pub control: Vec<Controller>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Controller {
    pub name: String,
    /// It takes over by itself at this many patients.
    #[serde(default)]
    pub from_patients: Option<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RadioRules {
    /// How many units may leave, with Immediates only, before the first notification.
    pub units_before_call_in: Option<u32>,
    /// For each use, such as "Tactical", the channels to choose from.
    pub channels: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TriageRules {
    pub respirations_over: u32,
    /// Zero for no lower limit.
    pub respirations_under: u32,
    pub refill_over_seconds: u32,
    pub child_respirations_over: u32,
    pub child_respirations_under: u32,
    /// First triage is by ribbon, and tags come later.
    pub ribbons_first: bool,
    pub tag_before_transport: bool,
    pub new_tag_on_improvement: bool,
    pub recheck_minutes: PerTarp,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Level {
    pub name: String,
    pub from_patients: u32,
    /// The categories that count toward it, with those not yet assessed. Empty for everyone.
    #[serde(default)]
    pub counting: Vec<Category>,
    /// Injured patients need a trauma step.
    #[serde(default)]
    pub trauma_step: bool,
    /// What puts an Immediate first for a trauma centre.
    #[serde(default)]
    pub trauma_criteria: Vec<String>,
    /// Each transported patient needs the crew's patient record.
    #[serde(default)]
    pub patient_records: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct DestinationRules {
    /// In minutes or miles, whichever is fewer.
    pub immediate_within: Option<u32>,
    pub delayed_within: Option<u32>,
    pub trauma_centers: bool,
    pub pediatric_centers: bool,
    pub child_under_years: u32,
    /// A higher team can take a lower category.
    pub higher_teams: bool,
    pub spread: bool,
    pub families_together: bool,
    pub air_to_farthest: bool,
    /// Poll only the nearest hospitals, until their room covers the count.
    pub poll_nearest: bool,
    /// What to do when room runs out.
    pub ways_out: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PollRules {
    pub capacity_minutes: u32,
    pub bed_minutes: u32,
    /// When each hospital is asked for its status, on the Control Facility's clock.
    pub status_hour: u32,
    /// How many patients one team of each kind takes.
    pub teams: PerTarp,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Backup {
    pub title: String,
    pub steps: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FollowUp {
    pub text: String,
    #[serde(default)]
    pub from_patients: u32,
    /// This is the plan's call for an after-action review.
    #[serde(default)]
    pub review: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Hospital {
    /// The short name, as said on the radio.
    pub name: String,
    pub full_name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(skip)]
    pub aliases: Vec<String>,
    pub county: String,
    pub lat: Option<f64>,
    pub lon: Option<f64>,
    pub helipad: Option<bool>,
    pub trauma_level: Option<u8>,
    pub pediatric_trauma_level: Option<u8>,
    pub burn_center: bool,
    pub children_only: bool,
    pub zones: Vec<String>,
    pub phone: Option<String>,
    pub out_of_area: bool,
    pub closed: bool,
    /// The capacity to assume until the hospital reports.
    pub preset: Option<PerTarp>,
}

impl Plan {
    /// Its own first. Any built-in form can be asked for under any plan.
    pub fn form(&self, id: &str) -> Result<&Form, Refusal> {
        let found = self.own_forms.iter().chain(Form::built_in()).find(|form| form.id.eq_ignore_ascii_case(id.trim()));
        found.ok_or_else(|| Refusal::new(format!("There is no form {}.", quoted(id))))
    }

    pub fn listed_forms(&self) -> Vec<&Form> {
        let listed = self.forms.iter().filter_map(|id| self.form(id).ok());
        listed.chain(self.own_forms.iter().filter(|form| !self.forms.contains(&form.id))).collect()
    }
}

impl Default for TriageRules {
    fn default() -> Self {
        Self {
            respirations_over: 30,
            respirations_under: 0,
            refill_over_seconds: 2,
            child_respirations_over: 45,
            child_respirations_under: 15,
            ribbons_first: false,
            tag_before_transport: false,
            new_tag_on_improvement: false,
            recheck_minutes: PerTarp { immediate: 5, delayed: 15, minor: 30 },
        }
    }
}

impl Default for DestinationRules {
    fn default() -> Self {
        Self {
            immediate_within: None,
            delayed_within: None,
            trauma_centers: true,
            pediatric_centers: false,
            child_under_years: 15,
            higher_teams: false,
            spread: false,
            families_together: false,
            air_to_farthest: false,
            poll_nearest: false,
            ways_out: ["Ask the hospitals to take more", "Tell the MHOAC"].map(str::to_owned).into(),
        }
    }
}

impl Default for PollRules {
    fn default() -> Self {
        Self {
            capacity_minutes: 5,
            bed_minutes: 30,
            status_hour: 8,
            teams: PerTarp { immediate: 1, delayed: 2, minor: 10 },
        }
    }
}

impl Plan {
    /// Finds a hospital by its short name, else by its full name or an alias.
    pub fn hospital(&self, name: &str) -> Result<&Hospital, Refusal> {
        let wanted = comparable(name);
        let is_wanted = |name: &String| !wanted.is_empty() && comparable(name) == wanted;
        let by_short_name = self.hospitals.iter().find(|hospital| is_wanted(&hospital.name));
        let by_other_name = || {
            self.hospitals
                .iter()
                .find(|hospital| is_wanted(&hospital.full_name) || hospital.aliases.iter().any(is_wanted))
        };
        by_short_name.or_else(by_other_name).ok_or_else(|| {
            let names: Vec<&str> = self.hospitals.iter().map(|hospital| hospital.name.as_str()).collect();
            Refusal::new(format!("The plan has no hospital {}. It has: {}.", quoted(name), names.join(", ")))
        })
    }

    /// `expected` is how many patients there are thought to be, counted or not.
    pub(crate) fn level(&self, counts: Counts, expected: u32) -> Option<&Level> {
        self.levels.iter().rev().find(|level| {
            let counted = level
                .counting
                .iter()
                .fold(counts.not_assessed, |sum, category| sum.saturating_add(counts.of(*category)));
            level.from_patients <= if level.counting.is_empty() { expected } else { counted }
        })
    }
}

impl Hospital {
    pub fn id(&self) -> HospitalName<'_> {
        HospitalName::of(&self.name)
    }
}
