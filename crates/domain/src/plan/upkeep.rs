//! What a plan asks between incidents: reports, the critique, training, exercises, liaisons and kits.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::fault::{Fault, require};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ReportRule {
    pub name: String,
    /// From the incident's end. With none, it is owed with no deadline.
    pub hours: Option<u32>,
    pub from_patients: u32,
    pub to_patients: Option<u32>,
    /// Each hospital that took part sends its own.
    pub each_hospital: bool,
    /// It is met by holding the review.
    pub review: bool,
    /// It is owed only once a review has been held.
    pub after_review: bool,
}

impl ReportRule {
    pub fn covers(&self, patients: u32) -> bool {
        (self.from_patients..=self.to_patients.unwrap_or(u32::MAX)).contains(&patients)
    }
}

/// Why a patient was given their category, as a critique asks it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Criteria {
    pub field: Vec<String>,
    pub hospital: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ReadinessRules {
    pub courses: Vec<CourseRule>,
    /// What a class is asked to score, from 1 to 5.
    pub evaluation: Vec<String>,
    pub exercise_months: Option<u32>,
    /// Each hospital names a liaison, and takes part in exercises.
    pub liaisons: bool,
    pub kit: Vec<KitItem>,
    pub kit_days: Option<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct CourseRule {
    pub name: String,
    pub hours: Option<u32>,
    /// With none, it does not lapse.
    pub valid_months: Option<u32>,
    /// The course that this one refreshes.
    pub renews: Option<String>,
    /// Whom it is for, and what they need first.
    pub note: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct KitItem {
    pub item: String,
    pub quantity: u32,
}

impl ReadinessRules {
    pub(super) fn check(&self) -> Result<(), Fault> {
        for (index, course) in self.courses.iter().enumerate() {
            let is_known =
                |name: &String| self.courses.iter().any(|other| other.name == *name && other.renews.is_none());
            let path = format!("readiness.courses.{index}.renews");
            require(course.renews.as_ref().is_none_or(is_known), &path, "it must name a course that renews no other")?;
        }
        let mut items = self.kit.iter().enumerate();
        items.try_for_each(|(index, one)| {
            require(one.quantity > 0, &format!("readiness.kit.{index}.quantity"), "a quantity is above zero")
        })
    }
}
