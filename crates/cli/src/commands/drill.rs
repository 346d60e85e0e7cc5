//! `tarpline drill`: a whole scene, played from one tablet's folder.

use std::time::Duration;

use tarpline_domain::{Command, Order, Scenario, drill::parts, drill::score, incident::summary};
use tarpline_station::{
    Error, LinkState, Station, View,
    links::{status, sync::exchange},
    store::commands,
};

use crate::{
    arguments::DrillArguments,
    files, progress,
    terminal::{Failure, block_on, say, tell},
};

pub fn play(arguments: DrillArguments, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    let DrillArguments { scenario, plan, incident, leave, pace, cards } = arguments;
    let script = Scenario::find(&scenario)?;
    if let Some(out) = cards {
        return files::write(&out, &tarpline_forms::drill_cards(script)?);
    }
    let (station, pace) = (open()?, Duration::from_millis(pace.into()));
    let is_enrolled = station.links().read(|view, peers| {
        view.must_be_tablet().map(|()| status::link(view, peers).state != LinkState::Unenrolled)
    })??;
    if !is_enrolled && !leave.is_empty() {
        return Err("nobody could play what is left, since this station is not enrolled. Enroll it first".into());
    }
    let plays = |part| Some(!leave.iter().any(|left| left == part));
    let command = Command::StartDrill {
        scenario,
        plan,
        positions: None,
        plays_control: plays("control"),
        plays_hospitals: plays("hospitals"),
    };
    let id = station.store().write(|writer| {
        let view = writer.view();
        let begun = incident.as_deref().and_then(|name| view.picture().find_incident(name).ok());
        match begun.filter(|begun| parts::is_playing(view.picture(), begun, view.id())) {
            Some(begun) => Ok(begun.id),
            None => commands::act(writer, Order { incident, ..Order::new(command) }, None)?
                .incident
                .ok_or(Error::Interrupted),
        }
    })?;
    let look = |view: &View| {
        let incident = view.picture().find_incident(&id.to_string())?;
        Ok::<_, Error>((
            summary::summary(incident),
            score::drill(view.picture(), incident).and_then(|drill| drill.score),
        ))
    };
    say(format_args!("playing {}", look(&*station.store().view()?)?.0.incident))?;
    block_on(async {
        let mut is_linked = true;
        loop {
            tarpline_station::drill::play(station.store(), id, pace)?;
            let (summary, score) = look(&*station.store().view()?)?;
            let synced = if is_enrolled { exchange::sync(station.links(), None).await.map(drop) } else { Ok(()) };
            if let Some((words, _)) = score {
                say(words)?;
                return Ok(synced?);
            }
            if let (true, Err(error)) = (std::mem::replace(&mut is_linked, synced.is_ok()), synced) {
                tell(format_args!("{} The drill goes on.", error.sentence()));
            }
            progress::show(format!(
                "{} tagged, {} waiting for a destination, {} transported",
                summary.total, summary.awaiting_answer, summary.transported
            ));
            tokio::time::sleep(pace).await;
        }
    })
}
