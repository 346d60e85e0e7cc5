//! What taking in a file does, or would do, row by row. Taking one twice changes nothing.

use serde::Serialize;
use tarpline_domain::Order;
use ts_rs::TS;

use crate::{
    error::Error,
    store::{commands, writer::Writer},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    Adds,
    Nothing,
    Faulty,
    /// The patient is counted, and a cell needs a look.
    Doubtful,
}

/// What becomes of one row, or one hospital.
#[derive(Serialize, TS)]
pub struct Verdict {
    pub place: String,
    pub effect: Effect,
    pub text: String,
}

#[derive(Serialize, TS)]
pub struct Preview {
    pub verdicts: Vec<Verdict>,
    pub summary: String,
}

/// What to record, and how to say so.
pub(crate) struct News {
    pub orders: Vec<Order>,
    pub words: Vec<String>,
    pub doubts: Vec<String>,
}

impl Preview {
    pub(crate) fn of(verdicts: Vec<Verdict>, is_applied: bool, note: Option<String>) -> Self {
        let count = |effect| verdicts.iter().filter(|verdict| verdict.effect == effect).count();
        let (adds, same, faulty) = (count(Effect::Adds), count(Effect::Nothing), count(Effect::Faulty));
        let doubtful = Some(count(Effect::Doubtful)).filter(|rows| *rows > 0);
        let doubtful = doubtful.map(|rows| format!(" {rows} counted with a cell to check,")).unwrap_or_default();
        let taken = if is_applied { "taken in" } else { "to take in" };
        let summary = format!(
            "{adds} {taken},{doubtful} {same} with nothing new, {faulty} faulty and left out.{}",
            note.unwrap_or_default()
        );
        Self { verdicts, summary }
    }
}

pub(crate) fn settle(
    writer: &mut Writer,
    place: String,
    news: Result<News, Error>,
    apply: bool,
    by: &Option<String>,
) -> Result<Verdict, Error> {
    let outcome = news.and_then(|News { orders, words, doubts }| {
        let effect = match (doubts.is_empty(), orders.is_empty()) {
            (false, _) => Effect::Doubtful,
            (true, true) => Effect::Nothing,
            (true, false) => Effect::Adds,
        };
        let check = (!doubts.is_empty()).then(|| format!(". Check: {}", doubts.join("; ")));
        orders
            .into_iter()
            .filter(|_| apply)
            .try_for_each(|order| commands::act(writer, order, by.clone()).map(drop))?;
        Ok((effect, words.join("; ") + &check.unwrap_or_default()))
    });
    match outcome {
        Ok((effect, text)) => Ok(Verdict { place, effect, text }),
        Err(error @ (Error::Refused(_) | Error::Faulty(_))) => {
            Ok(Verdict { place, effect: Effect::Faulty, text: error.sentence() })
        }
        Err(error) => Err(error),
    }
}
