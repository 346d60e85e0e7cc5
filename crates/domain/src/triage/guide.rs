//! START and JumpSTART, one question at a time. The guide only advises, and never guesses at a missing finding.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::category::Category;
use crate::{plan::TriageRules, refusal::Refusal, vocabulary::vocabulary, words::capitalised};

const MOST_BREATHS: f64 = 150.0;
const MOST_REFILL_SECONDS: f64 = 60.0;

vocabulary!(Avpu, "a level of response" {
    Alert = "alert" | "a" => "alert",
    Voice = "voice" | "v" => "responds to voice",
    Pain = "pain" | "p" => "responds fittingly to pain",
    PainInappropriate = "pain_inappropriate" => "inappropriate response to pain",
    Unresponsive = "unresponsive" | "u" => "unresponsive",
});

vocabulary!(
    /// Breathing as judged against the plan's limits, by someone with no time to count.
    Pace, "a pace of breathing" {
        Slow = "slow" => "breathing slowly",
        Within = "within" => "breathing within limits",
        Fast = "fast" => "breathing fast",
    }
);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct Findings {
    pub child: Option<bool>,
    pub walking: Option<bool>,
    pub breathing: Option<bool>,
    pub breathing_after_airway: Option<bool>,
    pub breathing_after_rescue_breaths: Option<bool>,
    pub respiratory_rate: Option<f64>,
    pub breathing_pace: Option<Pace>,
    pub pulse: Option<bool>,
    pub capillary_refill_seconds: Option<f64>,
    pub follows_commands: Option<bool>,
    pub avpu: Option<Avpu>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Advice {
    Triage { category: Category, reason: String },
    Ask(Question),
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Question {
    /// The finding that is missing.
    pub finding: &'static str,
    pub text: String,
    /// Each answer, with all the findings as they would then stand.
    pub answers: Vec<(String, Findings)>,
}

fn triage(category: Category, reason: impl Into<String>) -> Advice {
    Advice::Triage { category, reason: reason.into() }
}

/// A step that is passed gives `Ok`. One that decides, or cannot, ends the guide with its advice.
type Step<T = ()> = Result<T, Advice>;

impl Findings {
    pub fn advice(&self, rules: &TriageRules) -> Result<Advice, Refusal> {
        let ranges = [
            ("respiratory rate", self.respiratory_rate, MOST_BREATHS),
            ("capillary refill", self.capillary_refill_seconds, MOST_REFILL_SECONDS),
        ];
        for (what, value, most) in ranges {
            if let Some(value) = value.filter(|value| !(0.0..=most).contains(value)) {
                return Err(Refusal::new(format!("The {what} is {value}; it must be from 0 to {most}.")));
            }
        }
        let steps = || -> Step {
            if self.yes_or_no("walking", "Can the patient walk?", |findings| &mut findings.walking)? {
                return Err(triage(Category::Minor, "Walks"));
            }
            self.breathing_step()?;
            self.rate_step(rules)?;
            self.perfusion_step(rules)?;
            self.mental_step()
        };
        Ok(steps().err().unwrap_or_else(|| triage(Category::Delayed, "Cannot walk, but passes every other step")))
    }

    fn is_child(&self) -> bool {
        self.child == Some(true)
    }

    fn breathing_step(&self) -> Step {
        // A rate counted after the airway was opened must not hide that it had to be opened.
        let was_rescued = self.breathing == Some(false)
            && (self.breathing_after_airway == Some(true) || self.breathing_after_rescue_breaths == Some(true));
        let breathes = match self.respiratory_rate {
            Some(rate) => rate > 0.0 && !was_rescued,
            None => self.yes_or_no("breathing", "Is the patient breathing?", |findings| &mut findings.breathing)?,
        };
        if breathes {
            return Ok(());
        }
        let question = "Open the airway. Breathing now?";
        if self.yes_or_no("breathing_after_airway", question, |findings| &mut findings.breathing_after_airway)? {
            return Err(triage(Category::Immediate, "Breathes only with the airway opened"));
        }
        if !self.is_child() {
            return Err(triage(Category::Deceased, "Not breathing with the airway open"));
        }
        if !self.yes_or_no("pulse", "Is there a pulse?", |findings| &mut findings.pulse)? {
            return Err(triage(Category::Deceased, "Not breathing with the airway open, and no pulse"));
        }
        let question = "Give 5 rescue breaths. Breathing now?";
        if self.yes_or_no("breathing_after_rescue_breaths", question, |findings| {
            &mut findings.breathing_after_rescue_breaths
        })? {
            Err(triage(Category::Immediate, "Breathes after rescue breaths"))
        } else {
            Err(triage(Category::Deceased, "Not breathing after rescue breaths"))
        }
    }

    fn rate_step(&self, rules: &TriageRules) -> Step {
        let (least, most) = if self.is_child() {
            (rules.child_respirations_under, rules.child_respirations_over)
        } else {
            (rules.respirations_under, rules.respirations_over)
        };
        let counted = self.respiratory_rate.map(|rate| match rate {
            rate if rate < f64::from(least) => Pace::Slow,
            rate if rate > f64::from(most) => Pace::Fast,
            _ => Pace::Within,
        });
        let words = |pace| match pace {
            Pace::Slow => format!("Under {least}"),
            Pace::Within if least == 0 => format!("{most} or fewer"),
            Pace::Within => format!("{least} to {most}"),
            Pace::Fast => format!("Over {most}"),
        };
        match counted.or(self.breathing_pace) {
            Some(Pace::Within) => Ok(()),
            Some(Pace::Slow) if least == 0 => Ok(()),
            Some(pace) => Err(triage(Category::Immediate, format!("Respirations {}", words(pace).to_lowercase()))),
            None => {
                let paces = Pace::ALL.iter().filter(|pace| **pace != Pace::Slow || least > 0);
                let answers = paces.map(|pace| (words(*pace), Self { breathing_pace: Some(*pace), ..self.clone() }));
                Err(ask("respiratory_rate", "Breaths per minute?", answers))
            }
        }
    }

    fn perfusion_step(&self, rules: &TriageRules) -> Step {
        let limit = rules.refill_over_seconds;
        match (self.pulse, self.capillary_refill_seconds) {
            (Some(false), _) => {
                Err(triage(Category::Immediate, if self.is_child() { "No pulse" } else { "No radial pulse" }))
            }
            (_, Some(seconds)) if seconds > f64::from(limit) => {
                Err(triage(Category::Immediate, format!("Capillary refill over {limit} seconds")))
            }
            (None, None) => {
                let question = match self.is_child() {
                    true => "Is there a pulse?".to_owned(),
                    false => format!("A radial pulse, and refill within {limit} seconds?"),
                };
                self.yes_or_no("pulse", &question, |findings| &mut findings.pulse).map(drop)
            }
            _ => Ok(()),
        }
    }

    fn mental_step(&self) -> Step {
        if !self.is_child() {
            let follows = self
                .yes_or_no("follows_commands", "Follows simple commands?", |findings| &mut findings.follows_commands)?;
            return if follows { Ok(()) } else { Err(triage(Category::Immediate, "Does not follow simple commands")) };
        }
        match self.avpu {
            Some(Avpu::Alert | Avpu::Voice | Avpu::Pain) => Ok(()),
            Some(avpu) => Err(triage(Category::Immediate, capitalised(avpu.word()))),
            None => {
                let answer = |avpu: &Avpu| (capitalised(avpu.word()), Self { avpu: Some(*avpu), ..self.clone() });
                Err(ask("avpu", "How does the child respond?", Avpu::ALL.iter().map(answer)))
            }
        }
    }

    fn yes_or_no(&self, finding: &'static str, text: &str, field: fn(&mut Self) -> &mut Option<bool>) -> Step<bool> {
        let answer = |word: &str, value| {
            let mut findings = self.clone();
            *field(&mut findings) = Some(value);
            (word.to_owned(), findings)
        };
        field(&mut self.clone()).ok_or_else(|| ask(finding, text, [answer("Yes", true), answer("No", false)]))
    }

    pub(crate) fn in_words(&self) -> String {
        match (self.child, self.listed()) {
            (Some(child), listed) if listed.is_empty() => if child { "Child" } else { "Adult" }.to_owned(),
            (_, listed) => format!("{}: {listed}", if self.is_child() { "JumpSTART" } else { "START" }),
        }
    }

    pub(crate) fn listed(&self) -> String {
        let either =
            |finding: Option<bool>, yes: &str, no: &str| finding.map(|found| if found { yes } else { no }.to_owned());
        let parts = [
            either(self.walking, "walks", "does not walk"),
            either(self.breathing, "breathing", "not breathing"),
            either(self.breathing_after_airway, "breathes with airway opened", "not with airway opened"),
            either(self.breathing_after_rescue_breaths, "breathes after rescue breaths", "not after rescue breaths"),
            self.respiratory_rate.map(|rate| format!("resp {rate}")),
            self.breathing_pace.map(|pace| pace.word().to_owned()),
            either(self.pulse, "pulse", "no pulse"),
            self.capillary_refill_seconds.map(|seconds| format!("refill {seconds} s")),
            either(self.follows_commands, "follows commands", "does not follow commands"),
            self.avpu.map(|avpu| avpu.word().to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

fn ask(finding: &'static str, text: &str, answers: impl IntoIterator<Item = (String, Findings)>) -> Advice {
    Advice::Ask(Question { finding, text: text.to_owned(), answers: answers.into_iter().collect() })
}
