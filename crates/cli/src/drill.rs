//! `tarpline drill`: a whole scene, played from one tablet's folder.

use std::time::Duration;

use tarpline_domain::{Command, Order, Scenario};
use tarpline_station::{Error, LinkState, Station};

use crate::{Failure, arguments::DrillArguments, block_on, files, progress, say, tell};

pub fn play(arguments: DrillArguments, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    let DrillArguments { scenario, plan, incident, leave, pace, cards } = arguments;
    let script = Scenario::find(&scenario)?;
    if let Some(out) = cards {
        return files::write(&out, &tarpline_forms::drill_cards(script)?);
    }
    let (station, pace) = (open()?, Duration::from_millis(pace.into()));
    let is_enrolled =
        station.with(|records| records.must_be_tablet().map(|()| records.link().state != LinkState::Unenrolled))?;
    if !is_enrolled && !leave.is_empty() {
        return Err("nobody could play what is left, since this station is not enrolled. Enrol it first".into());
    }
    let plays = |part| Some(!leave.iter().any(|left| left == part));
    let command = Command::StartDrill {
        scenario,
        plan,
        positions: None,
        plays_control: plays("control"),
        plays_hospitals: plays("hospitals"),
    };
    let id = station.with(|records| {
        let begun = incident.as_deref().and_then(|name| records.picture().find_incident(name).ok());
        match begun.filter(|begun| records.picture().is_playing(begun, records.id())) {
            Some(begun) => Ok(begun.id),
            None => records.act(Order { incident, ..Order::new(command) }, None)?.incident.ok_or(Error::Interrupted),
        }
    })?;
    let look = move |records: &mut tarpline_station::Records| {
        let incident = records.picture().find_incident(&id.to_string())?;
        Ok::<_, Error>((incident.summary(), records.picture().drill(incident).and_then(|drill| drill.score)))
    };
    say(format_args!("playing {}", station.with(look)?.0.incident))?;
    block_on(async {
        let mut is_linked = true;
        loop {
            let (summary, score) =
                station.work(move |records| records.play(id, pace).and_then(|()| look(records))).await?;
            let synced = if is_enrolled { station.sync(None).await.map(drop) } else { Ok(()) };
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
