//! `tarpline neighbour`: links with other Control Facilities.

use tarpline_domain::{Command, Order};
use tarpline_station::{Error, Station};

use crate::{Failure, arguments::NeighbourCommand, block_on, say};

pub fn manage(command: NeighbourCommand, station: &Station) -> Result<(), Failure> {
    match command {
        NeighbourCommand::List => station.with(|records| {
            records.neighbours().into_iter().try_for_each(|one| {
                let state = match (one.neighbour.unlinked, one.in_touch) {
                    (true, _) => "unlinked",
                    (_, true) => "in touch",
                    _ => "not heard lately",
                };
                let line = format!("{}: {}; {state}", one.neighbour.name, one.neighbour.address);
                say(format_args!("{}; id {}", line.replace(char::is_control, "?"), one.neighbour.station))
            })
        }),
        NeighbourCommand::Invite { url } => {
            say(station.with(|records| records.become_control().and_then(|()| records.invite_neighbour(url, None)))?)
        }
        NeighbourCommand::Link { code, url } => {
            let name = block_on(async { Ok(station.link_neighbour(&code.join(""), url, None).await?) })?;
            say(format_args!("linked with {}", name.replace(char::is_control, "?")))
        }
        NeighbourCommand::Unlink { name } => {
            station.with(|records| {
                let station = records.picture().find_facility(&name).map_err(Error::from)?;
                records.act(Order::new(Command::Revoke { station }), None)
            })?;
            say("unlinked")
        }
    }
}
