//! Taking in a paper tracking sheet that has been typed up.

use std::collections::HashMap;

use tarpline_domain::{
    Command, IncidentId, Order, PaperRow, Timestamp,
    paper::sheet::{self, Sheet},
};
use tarpline_forms::read_tracking_rows;

use super::{
    preview::{self, News, Preview},
    typed_times,
};
use crate::{
    error::Error,
    store::{Store, view::View},
};

fn news_on_paper(view: &View, id: IncidentId, row: &PaperRow, sheet: &Sheet) -> Result<News, Error> {
    let (news, doubts) = sheet::news_in_row(&view.picture, view.incident(id)?, row, sheet)?;
    let when = |at: &Option<Timestamp>| at.map(|at| format!(" at {}", sheet.clock.full(at))).unwrap_or_default();
    let changes = news.commands.iter().map(|(command, at)| match command {
        Command::CountPatient { .. } => "counted".to_owned(),
        Command::Tag { category, .. } => category.word().to_owned(),
        Command::Depart { unit, hospital, .. } => {
            format!("left in {unit} for {}{}", hospital.as_deref().unwrap_or("no named hospital"), when(at))
        }
        Command::AssignDestination { hospital, .. } => format!("for {hospital}"),
        Command::Arrive { hospital, .. } => format!("arrived at {hospital}{}", when(at)),
        Command::Query { .. } => "flagged".to_owned(),
        _ => "details".to_owned(),
    });
    let tag = row.tag.as_deref().filter(|_| row.whole_tag().is_some()).unwrap_or("No tag");
    let who = format!("{tag}, {}", if news.is_new { "a new patient" } else { "already known" });
    let words = std::iter::once(who).chain(changes).chain(news.differences).collect();
    let order = |(command, at)| Order { incident: Some(id.to_string()), at, ..Order::new(command) };
    Ok(News { words, doubts, orders: news.commands.into_iter().map(order).collect() })
}

/// A faulty row holds up no other. This blocks, but holds the writer for only a row at a time.
pub fn import_sheet(
    store: &Store,
    incident: IncidentId,
    file: &[u8],
    apply: bool,
    by: Option<String>,
) -> Result<Preview, Error> {
    let (typed, mut first_rows) = (read_tracking_rows(file)?, HashMap::new());

    let sheet = store.write(|writer| {
        let (view, now) = (writer.view(), writer.view().now());
        let incident = view.incident(incident)?;
        let rows = typed.rows.iter().map(|(_, row)| row);
        Ok::<_, Error>(Sheet::new(&view.picture, incident, rows, typed_times::local_time_of(view, incident), now))
    })?;
    let verdicts = typed.rows.iter().map(|(place, row)| {
        let first = row.whole_tag().map(|tag| *first_rows.entry(tag).or_insert(place)).filter(|first| *first != place);
        store.write(|writer| {
            let news = news_on_paper(writer.view(), incident, row, &sheet).map(|mut news| {
                news.doubts.extend(first.map(|first| format!("{first} has the same tag")));
                news
            });
            preview::settle(writer, place.clone(), news, apply, &by)
        })
    });
    let note =
        (!typed.unused_columns.is_empty()).then(|| format!(" Columns not used: {}.", typed.unused_columns.join(", ")));
    Ok(Preview::of(verdicts.collect::<Result<_, _>>()?, apply, note))
}
