//! Who may look at a photo.

use super::disclosure;
use crate::{
    identity::{appearance::PhotoOf, known::Photo, photos::stands, subject},
    incident::Incident,
    log::id::PhotoId,
    patient::tag::PatientId,
    picture::Picture,
};

/// Every one but the field has the reunification permission.
#[derive(Clone, Copy)]
pub enum Viewer<'a> {
    Field,
    Desk,
    Hospital(&'a str),
    NextOfKin,
    Other,
}

/// A wound is for those who treat it. What may not be seen is not told apart from what is not there.
pub fn for_viewer(
    picture: &Picture,
    incident: &Incident,
    key: &PatientId,
    id: PhotoId,
    viewer: Viewer,
) -> Option<Photo> {
    let patient = incident.patient(key)?;
    let photo = *patient.identity().photos.iter().find(|photo| photo.id == id && !photo.undone)?;
    let by_role = match viewer {
        Viewer::Field => true,
        Viewer::Desk => !patient.has_died(),
        Viewer::Hospital(own) => subject::patient(incident, key, Some(own)).is_some(),
        Viewer::NextOfKin => photo.of != PhotoOf::Wound,
        Viewer::Other => false,
    };
    let for_families = photo.of != PhotoOf::Wound && disclosure::may_be_told(picture, incident, patient);
    Some(photo).filter(|_| (by_role || for_families) && stands(picture, id))
}
