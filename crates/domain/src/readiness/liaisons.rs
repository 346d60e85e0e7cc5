//! The Control Facility's supervisor, and each hospital's liaison.

use serde::Serialize;
use ts_rs::TS;

use super::{fact::ReadinessFact, records};
use crate::{
    command::{draft::Decision, drafting::Deciding, limits},
    hospital::notices,
    names::HospitalName,
    picture::Picture,
    plan::Plan,
    refusal::Refusal,
    time::Timestamp,
};

#[derive(Clone, Debug, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Liaison {
    /// None for the Control Facility.
    pub hospital: Option<String>,
    pub facility: String,
    /// These are None until someone is named.
    pub name: Option<String>,
    pub phone: Option<String>,
    pub email: Option<String>,
    pub since: Option<Timestamp>,
}

/// The Control Facility, and then each of the plan's own open hospitals and any other that has named someone.
pub fn liaisons(picture: &Picture, plan: &Plan) -> Vec<Liaison> {
    let named = Vec::from_iter(
        records::facts(picture).rev().filter(|(_, fact)| matches!(fact, ReadinessFact::LiaisonNamed { .. })),
    );
    let line = |own: Option<&str>| {
        let facility = own.or(picture.control_name()).unwrap_or("Control").to_owned();
        let nobody = Liaison { hospital: own.map(str::to_owned), facility, ..Liaison::default() };
        let found = named.iter().find_map(|(event, fact)| match fact {
            ReadinessFact::LiaisonNamed { hospital, name, phone, email }
                if hospital.as_deref().map(HospitalName::of) == own.map(HospitalName::of) =>
            {
                let (name, phone) = (Some(name.clone()), Some(phone.clone()));
                Some(Liaison { name, phone, email: email.clone(), since: Some(event.at), ..nobody.clone() })
            }
            _ => None,
        });
        found.unwrap_or(nobody)
    };
    let hospitals = plan.hospitals.iter().map(|hospital| (hospital, line(Some(&hospital.name))));
    let hospitals =
        hospitals.filter(|(hospital, line)| line.name.is_some() || !(hospital.closed || hospital.out_of_area));
    std::iter::once(line(None)).chain(hospitals.map(|(_, line)| line)).collect()
}

pub(crate) fn name(
    order: &Deciding,
    hospital: Option<String>,
    name: &str,
    phone: &str,
    email: Option<String>,
) -> Result<Decision, Refusal> {
    let hospital = hospital.map(|name| notices::any_hospital(order.picture, &name, order.context)).transpose()?;
    records::record(ReadinessFact::LiaisonNamed {
        hospital: hospital.map(|(hospital, _)| hospital.name),
        name: limits::name("name", name)?,
        phone: limits::name("phone number", phone)?,
        email: limits::optional("email address", email.as_deref(), limits::NAME_CHARACTERS)?,
    })
}
