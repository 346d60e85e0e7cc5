//! Taking in a paper tracking sheet that has been typed up.

use tarpline_domain::{Command, IncidentId, LocalTime, Order, PaperLine, Timestamp, paper::sheet};
use tarpline_forms::read_tracking_sheet;

use super::{
    preview::{self, News, Preview},
    typed_times,
};
use crate::{
    error::Error,
    store::{Store, view::View},
};

fn news_on_paper(view: &View, id: IncidentId, line: PaperLine, clock: &LocalTime) -> Result<News, Error> {
    let (tag, news) = (line.tag.clone(), sheet::news_in(view.incident(id)?, line)?);
    let when = |at: &Option<Timestamp>| at.map(|at| format!(" at {}", clock.full(at))).unwrap_or_default();
    let changes = news.commands.iter().map(|(command, at)| match command {
        Command::Tag { category, .. } => category.word().to_owned(),
        Command::Depart { unit, hospital, .. } => {
            format!("left in {unit} for {}{}", hospital.as_deref().unwrap_or("no named hospital"), when(at))
        }
        Command::AssignDestination { hospital, .. } => format!("for {hospital}"),
        Command::Arrive { hospital, .. } => format!("arrived at {hospital}{}", when(at)),
        _ => "details".to_owned(),
    });
    let who = format!("{tag}, {}", if news.is_new { "a new patient" } else { "already known" });
    let words = std::iter::once(who).chain(changes).chain(news.differences).collect();
    let order = |(command, at)| Order { incident: Some(id.to_string()), at, ..Order::new(command) };
    Ok(News { words, orders: news.commands.into_iter().map(order).collect() })
}

/// A faulty row holds up no other. This blocks, but holds the writer for only a row at a time.
pub fn import_sheet(
    store: &Store,
    incident: IncidentId,
    file: &[u8],
    apply: bool,
    by: Option<String>,
) -> Result<Preview, Error> {
    let (clock, now) = store.write(|writer| {
        let view = writer.view();
        Ok::<_, Error>((typed_times::local_time_of(view, view.incident(incident)?), view.now()))
    })?;
    let (rows, unused) = read_tracking_sheet(file, &clock, now)?;
    let verdicts = rows.into_iter().map(|row| {
        store.write(|writer| {
            let news =
                row.line.map_err(Error::Faulty).and_then(|line| news_on_paper(writer.view(), incident, line, &clock));
            preview::settle(writer, row.place, news, apply, &by)
        })
    });
    let note = (!unused.is_empty()).then(|| format!(" Columns not used: {:.300}.", unused.join(", ")));
    Ok(Preview::of(verdicts.collect::<Result<_, _>>()?, apply, note))
}
