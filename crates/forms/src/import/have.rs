use std::collections::BTreeMap;

use quick_xml::{Reader, escape::resolve_predefined_entity, events::Event};
use tarpline_domain::{Bed, HospitalState, PerTarp, comparable, quoted};

use super::grid::within_limit;
use crate::{
    Error,
    have_words::{BEDS, COLOURS, FACILITY_STATES, NOT_AVAILABLE, STATES, VACANT},
    text,
};

const MOST_DEPTH: usize = 64;
const MOST_ELEMENTS: usize = 200_000;

/// One hospital, as a message gives it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HaveReport {
    pub name: String,
    pub updated: Option<String>,
    pub state: Option<HospitalState>,
    pub reason: Option<String>,
    pub decontamination: Option<bool>,
    pub capacity: Option<PerTarp>,
    pub beds: BTreeMap<Bed, u32>,
    /// Marked as a drill, or in an envelope that is not "Actual".
    pub is_exercise: bool,
    /// What it said that could not be taken.
    pub doubts: Vec<String>,
}

#[derive(Default)]
struct Element {
    name: String,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name.eq_ignore_ascii_case(name))
    }

    fn at(&self, path: &'static str) -> Option<&Self> {
        path.split('/').try_fold(self, |element, name| element.all(name).next())
    }

    fn text_at(&self, path: &'static str) -> Option<&str> {
        Some(self.at(path)?.text.trim()).filter(|text| !text.is_empty())
    }

    fn find<'a>(&'a self, name: &str, found: &mut Vec<&'a Self>) {
        if self.name.eq_ignore_ascii_case(name) {
            found.push(self)
        } else {
            self.children.iter().for_each(|child| child.find(name, found))
        }
    }
}

/// By local names, whatever the prefixes. No entity is ever defined, so none can expand or fetch anything.
fn parse(text: &str) -> Result<Element, Error> {
    let (mut reader, mut open, mut count) = (Reader::from_str(text), vec![Element::default()], 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let event = reader.read_event();
        let faulty = |cause: &dyn std::fmt::Display| {
            let line = 1 + text.bytes().take(reader.buffer_position() as usize).filter(|byte| *byte == b'\n').count();
            Error::new(format!(
                "the XML is faulty at line {line}: {:.200}",
                cause.to_string().replace(char::is_control, " ")
            ))
        };
        let more = match event.map_err(|error| faulty(&error))? {
            Event::DocType(_) => return Err(faulty(&"a DOCTYPE is not accepted")),
            Event::Start(_) if open.len() > MOST_DEPTH || count > MOST_ELEMENTS => {
                return Err(faulty(&"it is nested too deeply, or has too many elements"));
            }
            Event::Start(start) => {
                count += 1;
                open.push(Element { name: start.local_name().as_ref().to_owned(), ..Element::default() });
                continue;
            }
            Event::End(_) => {
                let done = open.pop();
                open.last_mut().ok_or_else(|| faulty(&"an element ends twice"))?.children.extend(done);
                continue;
            }
            Event::Eof if open.len() > 1 => return Err(faulty(&"it is cut short")),
            Event::Eof => return Ok(open.pop().unwrap_or_default()),
            Event::Text(more) => more.xml10_content().into_owned(),
            Event::CData(more) => more.xml10_content().into_owned(),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(|error| faulty(&error))? {
                Some(letter) => letter.to_string(),
                None => resolve_predefined_entity(&entity.xml10_content())
                    .ok_or_else(|| faulty(&"it uses an entity that XML does not define"))?
                    .to_owned(),
            },
            _ => continue,
        };
        open.last_mut().into_iter().for_each(|element| element.text.push_str(&more));
    }
}

/// Bare, or in an EDXL-DE envelope.
pub fn read_have(file: &[u8]) -> Result<Vec<HaveReport>, Error> {
    let document = parse(&text::from_bytes(within_limit(file)?)?)?;
    let (mut messages, mut envelopes) = (Vec::new(), Vec::new());
    document.find("HospitalStatus", &mut messages);
    document.find("distributionStatus", &mut envelopes);
    let is_exercise = envelopes.iter().any(|status| !status.text.trim().eq_ignore_ascii_case("Actual"));
    let reports = Vec::from_iter(
        messages.into_iter().flat_map(|message| message.all("Hospital")).map(|hospital| report(hospital, is_exercise)),
    );
    if reports.is_empty() {
        return Err(Error::new("that is not an EDXL-HAVE 1.0 message: it has no HospitalStatus with a Hospital in it"));
    }
    Ok(reports)
}

fn is(text: Option<&str>, word: &str) -> bool {
    text.is_some_and(|text| comparable(text) == comparable(word))
}

/// The worst that the emergency department or the building says, with why.
fn state_of(hospital: &Element, doubts: &mut Vec<String>) -> (Option<HospitalState>, Option<String>) {
    let mut said = |path, words: &[(HospitalState, &'static str)]| {
        let text = hospital.text_at(path)?;
        let found = words.iter().copied().find(|(_, word)| is(Some(text), word));
        doubts.extend(found.is_none().then(|| format!("its status {} is not taken", quoted(text))));
        found
    };
    let traffic = said("EmergencyDepartmentStatus/EMSTraffic/EMSTrafficStatus", &STATES).map(|(state, _)| state);
    let building =
        Vec::from_iter(FACILITY_STATES.iter().filter_map(|(path, what, words)| Some((*what, said(path, words)?))));
    let troubles = building.iter().filter(|(_, (state, _))| *state != HospitalState::Open);
    let reason = hospital.text_at("EmergencyDepartmentStatus/EMSTraffic/EMSTrafficReason").map(str::to_owned);
    let reasons = Vec::from_iter(troubles.clone().map(|(what, (_, word))| format!("{what}: {word}")).chain(reason));
    // That the building is as usual does not say that it takes patients.
    (troubles.map(|(_, (state, _))| *state).chain(traffic).max(), (!reasons.is_empty()).then(|| reasons.join("; ")))
}

/// Of the lines for one kind. Beds that are listed only as not available are none, which is not the same as no report.
fn vacant_beds(lines: &[&Element]) -> Option<u32> {
    let is_vacant = |capacity: &&Element| {
        let status = capacity.text_at("CapacityStatus");
        status.is_none() || [VACANT, "Vacant", "Available"].iter().any(|word| is(status, word))
    };
    let mut all = lines.iter().flat_map(|line| line.all("Capacity"));
    let vacant = Vec::from_iter(lines.iter().flat_map(|line| line.all("Capacity")).filter(is_vacant));
    if vacant.is_empty() {
        return all.any(|capacity| is(capacity.text_at("CapacityStatus"), NOT_AVAILABLE)).then_some(0);
    }
    vacant.iter().find_map(|capacity| capacity.text_at("AvailableCount"))?.parse().ok()
}

fn beds_of(hospital: &Element, doubts: &mut Vec<String>) -> BTreeMap<Bed, u32> {
    let mut doubt = |line: &Element, cause| {
        doubts.push(format!(
            "the line for {} is not taken: {cause}",
            quoted(line.text_at("BedType").unwrap_or_default())
        ));
    };
    let mut kinds: BTreeMap<Bed, Vec<&Element>> = BTreeMap::new();
    for line in hospital.at("HospitalBedCapacityStatus").into_iter().flat_map(|status| status.all("BedCapacity")) {
        match BEDS.into_iter().find(|(_, word)| is(line.text_at("BedType"), word)) {
            _ if line.all("BedType").count() > 1 || line.at("SubCategoryBedType").is_some() => {
                doubt(line, "it is a part or a mixture of kinds");
            }
            None => doubt(line, "HAvBED has no such kind"),
            Some((bed, _)) => kinds.entry(bed).or_default().push(line),
        }
    }
    let each = kinds.into_iter().filter_map(|(bed, lines)| {
        let Some(count) = vacant_beds(&lines) else {
            doubt(lines[0], "it has no count of available beds of zero or more");
            return None;
        };
        let is_another = |line: &&&Element| vacant_beds(&[line]).is_some_and(|own| own != 0 && own != count);
        lines.iter().filter(is_another).for_each(|line| doubt(line, "it is given twice"));
        Some((bed, count))
    });
    each.collect()
}

fn report(hospital: &Element, is_exercise: bool) -> HaveReport {
    let mut doubts = Vec::new();

    let (state, reason) = state_of(hospital, &mut doubts);

    let codes = Vec::from_iter(
        hospital
            .at("EmergencyDepartmentStatus/EMSCapacity")
            .into_iter()
            .flat_map(|capacity| capacity.all("TriageCode")),
    );
    // One TriageCode may list several colours, and then their counts in the same order.
    let pairs =
        Vec::from_iter(codes.iter().flat_map(|code| code.all("TriageCodeValue").zip(code.all("TriageCountQuantity"))));
    let count = |colour| {
        pairs
            .iter()
            .find(|(own, _)| is(Some(own.text.trim()), colour))?
            .1
            .text
            .trim()
            .parse()
            .ok()
            .filter(|count: &i32| *count >= 0)
    };
    let capacity = match COLOURS.map(count) {
        [Some(immediate), Some(delayed), Some(minor)] => Some(PerTarp { immediate, delayed, minor }),
        _ => None,
    };
    if capacity.is_none() && !codes.is_empty() {
        doubts.push("its capacity is not taken: Red, Yellow and Green each need a count of zero or more".to_owned());
    }

    let beds = beds_of(hospital, &mut doubts);
    let decontamination = hospital.text_at("HospitalFacilityStatus/DeconCapacity/DeconCapacityStatus");
    HaveReport {
        name: hospital
            .text_at("Organization/OrganizationInformation/OrganisationName/NameElement")
            .unwrap_or_default()
            .to_owned(),
        updated: hospital.text_at("LastUpdateTime").map(str::to_owned),
        state,
        reason,
        decontamination: decontamination.map(|status| is(Some(status), "Open")),
        capacity,
        beds,
        is_exercise: is_exercise
            || hospital.text_at("Organization/CommentText").is_some_and(|comment| comment.starts_with("DRILL")),
        doubts,
    }
}
