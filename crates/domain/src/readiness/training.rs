//! Classes, their rosters and evaluations, and whose training is current.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use super::{fact::ReadinessFact, records};
use crate::{
    command::{draft::Decision, drafting::Deciding, limits},
    critique::meeting::{self, Attendee},
    log::id::EntryId,
    picture::Picture,
    plan::upkeep::ReadinessRules,
    refusal::Refusal,
    time::day::Day,
    words::{comparable, quoted},
};

const BEST_SCORE: u32 = 5;

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Class {
    pub id: EntryId,
    pub course: String,
    pub on: Day,
    pub hours: Option<u32>,
    pub valid_until: Option<Day>,
    pub instructor: Option<String>,
    pub place: Option<String>,
    pub roster: Vec<Attendee>,
    pub evaluations: u32,
    pub scores: Vec<Score>,
    pub comments: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Score {
    pub question: String,
    /// How many gave it 1, 2, 3, 4 and 5.
    pub given: [u32; BEST_SCORE as usize],
    /// Such as "4.5". None where nobody scored it.
    pub mean: Option<String>,
}

/// One person's standing in one course, with its refreshers.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Trained {
    pub name: String,
    pub agency: Option<String>,
    pub course: String,
    pub last_on: Day,
    pub valid_until: Option<Day>,
    pub is_overdue: bool,
}

impl Score {
    fn add(&mut self, score: u32) {
        self.given.get_mut((score as usize).wrapping_sub(1)).into_iter().for_each(|count| *count += 1);
        let (count, sum) =
            self.given.iter().zip(1..).fold((0, 0), |(all, sum), (count, score)| (all + count, sum + count * score));
        self.mean = (count > 0).then(|| format!("{:.1}", f64::from(sum) / f64::from(count)));
    }
}

/// The latest first.
pub(super) fn classes(picture: &Picture, rules: &ReadinessRules) -> Vec<Class> {
    let mut classes = BTreeMap::<EntryId, Class>::new();
    let unscored = |question: &String| Score { question: question.clone(), given: [0; 5], mean: None };
    for (event, fact) in records::facts(picture) {
        match fact {
            ReadinessFact::ClassHeld { course, on, instructor, place } => {
                let rule = rules.courses.iter().find(|rule| rule.name == *course);
                let class = Class {
                    id: event.id,
                    course: course.clone(),
                    on: *on,
                    hours: rule.and_then(|rule| rule.hours),
                    valid_until: rule.and_then(|rule| rule.valid_months).map(|months| on.plus_months(months)),
                    instructor: instructor.clone(),
                    place: place.clone(),
                    roster: Vec::new(),
                    evaluations: 0,
                    scores: rules.evaluation.iter().map(unscored).collect(),
                    comments: Vec::new(),
                };
                classes.insert(event.id, class);
            }
            ReadinessFact::ClassAttended { class, name, agency } => {
                let Some(class) = classes.get_mut(class) else { continue };
                meeting::list_once(&mut class.roster, event.id, name, agency.as_deref());
            }
            ReadinessFact::ClassRated { class, scores, comment } => {
                let Some(class) = classes.get_mut(class) else { continue };
                class.evaluations += 1;
                class.comments.extend(comment.clone());
                for (question, score) in scores {
                    // The plan's questions may have changed since.
                    if class.scores.iter().all(|own| own.question != *question) {
                        class.scores.push(unscored(question));
                    }
                    class.scores.iter_mut().filter(|own| own.question == *question).for_each(|own| own.add(*score));
                }
            }
            _ => {}
        }
    }
    let mut classes = Vec::from_iter(classes.into_values());
    classes.sort_by_key(|class| std::cmp::Reverse(class.on));
    classes
}

/// By name. A person is their name and their agency, and goes by their latest class, whenever it was entered.
pub(super) fn trained(picture: &Picture, classes: &[Class], rules: &ReadinessRules, today: Day) -> Vec<Trained> {
    let person = |name: &str, agency: &Option<String>| (comparable(name), agency.as_deref().map(comparable));
    let mut has_left = BTreeMap::new();
    for (_, fact) in records::facts(picture) {
        if let ReadinessFact::PersonLeft { name, agency } | ReadinessFact::ClassAttended { name, agency, .. } = fact {
            has_left.insert(person(name, agency), matches!(fact, ReadinessFact::PersonLeft { .. }));
        }
    }
    let mut all = BTreeMap::new();
    for class in classes {
        let rule = rules.courses.iter().find(|rule| rule.name == class.course);
        let course = rule.and_then(|rule| rule.renews.as_ref()).unwrap_or(&class.course);
        for Attendee { name, agency, .. } in
            class.roster.iter().filter(|one| has_left.get(&person(&one.name, &one.agency)) != Some(&true))
        {
            all.entry((person(name, agency), course)).or_insert_with(|| Trained {
                name: name.clone(),
                agency: agency.clone(),
                course: course.clone(),
                last_on: class.on,
                valid_until: class.valid_until,
                is_overdue: class.valid_until.is_some_and(|until| until < today),
            });
        }
    }
    all.into_values().collect()
}

fn optional_name(what: &str, name: Option<String>) -> Result<Option<String>, Refusal> {
    limits::optional(what, name.as_deref(), limits::NAME_CHARACTERS)
}

/// Under a plan with no courses of its own, any name serves.
pub(crate) fn hold_class(
    order: &Deciding,
    (plan, course): (&str, &str),
    on: Day,
    instructor: Option<String>,
    place: Option<String>,
) -> Result<Decision, Refusal> {
    let known = Vec::from_iter(records::rules(order, plan)?.courses.iter().map(|rule| rule.name.as_str()));
    let course = match known.iter().find(|own| comparable(own) == comparable(course)) {
        Some(own) => (*own).to_owned(),
        None if known.is_empty() => limits::name("course", course)?,
        None => {
            return Err(Refusal::new(format!(
                "The plan has no course {}. It has: {}.",
                quoted(course),
                known.join(", ")
            )));
        }
    };
    let (instructor, place) = (optional_name("instructor", instructor)?, optional_name("place", place)?);
    records::record(ReadinessFact::ClassHeld { course, on: records::past(order, on)?, instructor, place })
}

fn must_be_class(picture: &Picture, class: EntryId) -> Result<(), Refusal> {
    let found = records::facts(picture)
        .find(|(event, fact)| event.id == class && matches!(fact, ReadinessFact::ClassHeld { .. }));
    found.map(drop).ok_or_else(|| Refusal::new("There is no such class. Look at the list again."))
}

pub(crate) fn enroll(
    order: &Deciding,
    class: EntryId,
    name: &str,
    agency: Option<String>,
) -> Result<Decision, Refusal> {
    must_be_class(order.picture, class)?;
    let (name, agency) = (limits::name("name", name)?, optional_name("agency", agency)?);
    records::record(ReadinessFact::ClassAttended { class, name, agency })
}

/// `scores` follow the plan's questions. One may be left out.
pub(crate) fn rate(
    order: &Deciding,
    (plan, class): (&str, EntryId),
    scores: &[Option<u32>],
    comment: Option<String>,
) -> Result<Decision, Refusal> {
    must_be_class(order.picture, class)?;
    let questions = &records::rules(order, plan)?.evaluation;
    let comment = limits::optional("comment", comment.as_deref(), limits::NOTE_CHARACTERS)?;
    if scores.len() > questions.len() || (comment.is_none() && scores.iter().all(Option::is_none)) {
        return Err(Refusal::new(format!("Give a comment, or scores for the plan's {} questions.", questions.len())));
    }
    scores.iter().try_for_each(|score| limits::within("score", *score, 1..=BEST_SCORE).map(drop))?;
    let scores =
        questions.iter().zip(scores).filter_map(|(question, score)| Some((question.clone(), (*score)?))).collect();
    records::record(ReadinessFact::ClassRated { class, scores, comment })
}

pub(crate) fn leave(name: &str, agency: Option<String>) -> Result<Decision, Refusal> {
    records::record(ReadinessFact::PersonLeft {
        name: limits::name("name", name)?,
        agency: optional_name("agency", agency)?,
    })
}
