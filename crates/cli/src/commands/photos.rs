//! `tarpline photo`: a patient's photo, as a file.

use std::path::Path;

use tarpline_domain::{PhotoId, identity::photos as named};
use tarpline_station::{Error, Station, account, store::photos};

use crate::{files, terminal::Failure};

pub fn save(station: &Station, id: &str, out: &Path) -> Result<(), Failure> {
    if out.is_file() {
        return Err(format!("{} is already there, and was left as it is. Choose another name", out.display()).into());
    }
    let jpeg = station.store().write(|writer| {
        let id = PhotoId::parse(id.trim()).filter(|id| named::stands(writer.view().picture(), *id));
        let id = id.ok_or(Error::Cannot("no photo has that id, or it has been withdrawn. `show --json` lists them"))?;
        let Some(jpeg) = photos::read(writer, id)? else {
            photos::want(writer, id)?;
            return Err(Error::Cannot(
                "that photo is not on this station yet. It has been asked for: sync, and try again",
            ));
        };
        let text = format!("Saved to a file {}", named::called(writer.view().picture(), id));
        account::audit(writer, "(command line)", text).map(|()| jpeg)
    })?;
    files::write(out, &jpeg)
}
