//! What happens to people, and how responders record it, mistakes and all.

use serde_json::{Value, json};
use tarpline_domain::{Category, Incident, IncidentId, Patient, Stage, Timestamp};
use tarpline_station::{Receipt, links::guests::visits, store::commands};

use super::{Act, Deed, MINUTE, Person, Place};
use crate::simulator::{CONTROL, World, site::Site};

const LIVING: [Category; 3] = [Category::Immediate, Category::Delayed, Category::Minor];
const MOST_PEOPLE: usize = 4;

/// A responder who is with a person.
#[derive(Clone, Copy)]
struct Encounter {
    site: usize,
    incident: IncidentId,
    person: usize,
}

/// Whether only another wearer of their tag is known to have left for this hospital.
fn is_mistaken_at(incident: &Incident, own: &Patient, hospital: &str) -> bool {
    let has_left_for_it = |one: &Patient| {
        one.destination.stage == Stage::Departed && one.destination.hospital.as_deref() == Some(hospital)
    };
    let mut wearers = incident.patients().filter(|one| one.tags.iter().any(|tag| own.tags.contains(tag)));
    !has_left_for_it(own) && own.transfer.is_none() && wearers.any(has_left_for_it)
}

impl World {
    pub(super) fn record_truly(
        &mut self,
        site: usize,
        incident: &str,
        at: Option<i64>,
        command: Value,
    ) -> Option<Receipt> {
        let order =
            serde_json::from_value(json!({ "incident": incident, "at": at.map(Timestamp), "command": command }))
                .unwrap();
        let outcome = self.sites[site].station().store().write(|writer| commands::act(writer, order, None));
        self.note(
            "true commands",
            (
                site,
                incident,
                at,
                command.to_string(),
                outcome.as_ref().map(|receipt| &receipt.entries).map_err(ToString::to_string),
            ),
        );
        assert!(outcome.is_ok() || !self.truth.is_calm, "a sound command was refused: {command} {outcome:?}");
        let receipt = outcome.ok().filter(|receipt| !receipt.entries.is_empty())?;
        receipt.entries.iter().for_each(|entry| self.promise(site, *entry, None));
        Some(receipt)
    }

    fn errs(&mut self, one_in: u8) -> bool {
        !self.truth.is_calm && self.random.u8(..one_in) == 0
    }

    /// None if it was refused, and then it does not happen.
    fn deed(&mut self, with: Encounter, act: Act, command: Value) -> Option<usize> {
        self.deed_at(with, act, None, command)
    }

    fn deed_at(
        &mut self,
        Encounter { site, incident, person }: Encounter,
        act: Act,
        at: Option<i64>,
        command: Value,
    ) -> Option<usize> {
        let knew = self.truth.held(person, &self.sites[site].view());
        let Receipt { incident: filed, entries, patients, .. } =
            self.record_truly(site, &incident.to_string(), at, command)?;
        let (incident, key, is_clock_right) =
            (filed.unwrap_or(incident), patients[0].clone(), self.is_clock_right(site));
        self.note("deeds", (self.truth.deeds.len(), person, &act));
        self.truth.deeds.push(Deed {
            person,
            act,
            site,
            incident,
            key,
            entries,
            knew,
            at: at.unwrap_or(self.truth.now),
            is_clock_right,
        });
        Some(self.truth.deeds.len() - 1)
    }

    pub(super) async fn respond(&mut self, site: usize, occasion: usize) {
        let is_theirs = |person: &usize| self.truth.people[*person].occasion == occasion;
        let people = Vec::from_iter((0..self.truth.people.len()).filter(is_theirs));
        let is_found = people.len() < MOST_PEOPLE && self.random.usize(..people.len() * 3 + 1) == 0;
        let Some(person) = self.random.choice(people).filter(|_| !is_found) else {
            return self.find_someone(site, occasion);
        };
        if matches!(self.truth.people[person].place, Place::Scene | Place::Released) {
            let site = if self.sites[site].is_neighbor { CONTROL } else { site };
            let Some(incident) = self.open_at(site, occasion) else { return };
            self.at_scene(Encounter { site, incident, person });
            return;
        }
        let site = if self.sites[site].is_neighbor { site } else { CONTROL };
        let Some(incident) = self.id_at(site, occasion) else { return };
        if site == CONTROL && self.sites.iter().any(|site| site.is_neighbor) && self.random.bool() {
            self.record_truly(
                site,
                &incident.to_string(),
                None,
                json!({ "share_incident": { "with": self.neighbor() } }),
            );
        }
        self.at_hospital(Encounter { site, incident, person });
    }

    fn neighbor(&self) -> String {
        self.sites.iter().find(|site| site.is_neighbor).unwrap().id.to_string()
    }

    /// Each incident's tags begin with the same number.
    fn fresh_tag(&self, occasion: usize) -> String {
        let used = self
            .truth
            .deeds
            .iter()
            .filter(|deed| self.truth.people[deed.person].occasion == occasion && deed.act == Act::NewTag);
        let people = self.truth.people.iter().filter(|person| person.occasion == occasion);
        format!("CA00{}", 5001 + used.count() + people.count())
    }

    fn new_person(&mut self, occasion: usize) -> Person {
        let (tag, category) = (Some(self.fresh_tag(occasion)), LIVING[self.random.usize(..3)]);
        Person {
            occasion,
            tag,
            age: self.random.u32(30..70),
            category,
            place: Place::Scene,
            clues: Vec::new(),
            is_confusable: false,
        }
    }

    fn find_someone(&mut self, site: usize, occasion: usize) {
        let site = if self.sites[site].is_neighbor { CONTROL } else { site };
        let Some(incident) = self.open_at(site, occasion) else { return };
        let (mut found, person) = (self.new_person(occasion), self.truth.people.len());
        let is_plain =
            |one: &Person| one.occasion == occasion && !one.is_confusable && one.tag.is_some() && one.clues.len() == 1;
        let twin = self.truth.people.iter().position(is_plain).filter(|_| self.errs(4));
        if let Some(twin) = twin {
            (found.tag, found.age, found.is_confusable) =
                (self.truth.people[twin].tag.clone(), self.random.u32(2..12), true);
        } else if self.random.u8(..4) == 0 {
            found.tag = None;
        }
        let (category, age) = (found.category, found.age);
        let command = match &found.tag {
            Some(tag) => json!({ "tag": { "tag": tag, "category": category, "age": age } }),
            None => json!({ "ribbon": { "category": category, "age": age } }),
        };
        self.truth.people.push(found);
        let Some(deed) = self.deed(Encounter { site, incident, person }, Act::Triage(category), command) else {
            return drop(self.truth.people.pop());
        };
        self.note(
            if twin.is_some() { "second people under a tag" } else { "people" },
            (person, &self.truth.people[person]),
        );
        self.truth.people[person].clues.push(deed);
        if let Some(twin) = twin {
            let first = self.truth.people[twin].clues[0];
            self.truth.people[person].clues.push(first);
            self.truth.people[twin].clues.push(deed);
            self.truth.people[twin].is_confusable = true;
        }
    }

    /// How the responder names them: by their tag, as a scanner may send it, or from a list where they must.
    fn name_of(&mut self, Encounter { site, incident, person }: Encounter) -> Option<String> {
        let (view, Person { tag, age, place, .. }) = (self.sites[site].view(), &self.truth.people[person]);
        let is_at_scene = matches!(place, Place::Scene | Place::Released);
        let incident = view.picture().incident(incident)?;
        let Some(tag) = tag else {
            return Some(incident.patient(&self.truth.deeds_of(person).next()?.1.key)?.label.clone());
        };
        let wearers = Vec::from_iter(
            incident.in_sequence().into_iter().filter(|one| one.tags.iter().any(|own| own.as_str() == tag)),
        );
        let could_be = |one: &&&Patient| {
            one.details.age.is_none_or(|own| own == *age) || (wearers.len() == 1 && !one.disputes.is_empty())
        };
        match wearers.iter().find(could_be) {
            // The screen shows someone else, so they leave it to triage.
            None if !wearers.is_empty() => None,
            Some(one) if is_at_scene && one.has_left && wearers.len() > 1 => None,
            Some(one) if wearers.len() > 1 => Some(one.id.as_str().to_owned()),
            _ => Some(match self.random.u8(..8) {
                0 => format!("*{tag}*"),
                1 => format!("]C0{tag}\r\n"),
                2 => tag.chars().map(|letter| char::from_u32(u32::from(letter) + 0xfee0).unwrap()).collect(),
                3 => format!("ca-{}", &tag[2..]),
                _ => tag.clone(),
            }),
        }
    }

    /// The same, or now and then with a letter O, a check character or only its end.
    fn misread(&mut self, with: Encounter) -> Option<String> {
        let person = &self.truth.people[with.person];
        let Some(tag) = person.tag.clone().filter(|_| !person.is_confusable).filter(|_| self.errs(6)) else {
            return self.name_of(with);
        };
        self.truth.people[with.person].is_confusable = true;
        self.note("misread tags", with.person);
        Some([tag.replacen('0', "O", 1), format!("{tag}X"), tag[4..].to_owned()][self.random.usize(..3)].clone())
    }

    fn at_scene(&mut self, with: Encounter) -> Option<()> {
        let Person { category, place, occasion, .. } = self.truth.people[with.person];
        let (hospital, unit) =
            (self.truth.occasions[occasion].hospitals[0], format!("Medic {}", self.truth.deeds.len()));
        let (tag, choice) = (self.name_of(with)?, self.random.u8(..20));
        let place = match choice {
            _ if place == Place::Released && choice > 5 => place,
            _ if place == Place::Released => {
                self.triage(with, LIVING[usize::from(choice % 3)]).map(|()| Place::Scene)?
            }
            // Someone in the morgue is found breathing.
            _ if category == Category::Deceased && self.errs(3) => {
                self.triage(with, Category::Immediate).map(|()| place)?
            }
            _ if category == Category::Deceased => {
                self.deed(with, Act::Move, json!({ "move": { "tag": tag, "area": "morgue" } })).map(|_| place)?
            }
            0..4 => {
                self.triage(with, Category::ALL[[0, 0, 1, 2, 0, 1, 3][self.truth.deeds.len() % 7]]).map(|()| place)?
            }
            4..6 => {
                let area = if choice == 4 { json!(category.area()) } else { json!("loading") };
                self.deed(with, Act::Move, json!({ "move": { "tag": tag, "area": area } })).map(|_| place)?
            }
            6..8 => {
                self.deed(with, Act::Request, json!({ "request_destination": { "tags": [tag] } })).map(|_| place)?
            }
            8..10 => self
                .deed(with, Act::Assign, json!({ "assign_destination": { "tags": [tag], "hospital": hospital } }))
                .map(|_| place)?,
            10..14 => {
                let command =
                    json!({ "depart": { "tags": [self.misread(with)?], "unit": unit, "hospital": hospital } });
                self.deed(with, Act::Depart(unit), command).map(|_| Place::OnTheWay(hospital))?
            }
            14..16 if category == Category::Minor => {
                self.deed(with, Act::Release, json!({ "release": { "tag": tag } })).map(|_| Place::Released)?
            }
            16..18 => self.give_tag(with, tag).map(|()| place)?,
            _ if self.truth.is_calm => place,
            _ => {
                let (act, command) = match self.random.u8(..3) {
                    0 => {
                        (Act::Triage(Category::Deceased), json!({ "retriage": { "tag": tag, "category": "deceased" } }))
                    }
                    1 => (Act::Release, json!({ "release": { "tag": tag } })),
                    _ => (
                        Act::Depart(unit.clone()),
                        json!({ "depart": { "tags": [tag], "unit": unit, "hospital": hospital } }),
                    ),
                };
                let slip = self.deed(with, act, command)?;
                self.note("slips", slip);
                self.truth.slips.push(slip);
                place
            }
        };
        self.truth.people[with.person].place = place;
        Some(())
    }

    fn triage(&mut self, with: Encounter, category: Category) -> Option<()> {
        let (tag, Person { age, category: before, .. }) = (self.misread(with)?, &self.truth.people[with.person]);
        let (command, before) = (json!({ "tag": { "tag": tag, "category": category, "age": age } }), *before);
        self.deed(with, Act::Triage(category), command)?;
        self.truth.people[with.person].category = category;
        if before != Category::Deceased && self.errs(3) {
            self.truth.on_paper.push((with.person, before, self.truth.now - 2 * MINUTE));
        }
        Some(())
    }

    fn give_tag(&mut self, with: Encounter, tag: String) -> Option<()> {
        let person = Some(&self.truth.people[with.person]).filter(|person| !person.is_confusable)?;
        let new_tag = self.fresh_tag(person.occasion);
        let deed = self.deed(with, Act::NewTag, json!({ "replace_tag": { "tag": tag, "new_tag": new_tag } }))?;
        self.truth.people[with.person].tag = Some(new_tag);
        self.truth.people[with.person].clues.push(deed);
        Some(())
    }

    fn at_hospital(&mut self, mut with: Encounter) -> Option<()> {
        let Person { place, occasion, .. } = self.truth.people[with.person];
        let ([first, second], tag) = (self.truth.occasions[occasion].hospitals, self.name_of(with)?);
        let view = self.sites[with.site].view();
        let incident = view.picture().incident(with.incident)?;
        let shown = incident.key(&tag).ok().and_then(|key| incident.patient(&key));
        let place = match place {
            Place::OnTheWay(hospital) if self.random.u8(..3) == 0 => self
                .deed(with, Act::Acknowledge, json!({ "acknowledge": { "tags": [tag], "hospital": hospital } }))
                .map(|_| place)?,
            // A scan would go to the tag's other wearer, and no record here could show it. The nurse sees that, and waits.
            Place::OnTheWay(hospital) if shown.is_some_and(|own| is_mistaken_at(incident, own, hospital)) => place,
            Place::OnTheWay(hospital) => {
                // A nurse scans into whichever real incident is on the page, last week's included.
                let other = self.random.usize(..self.truth.occasions.len());
                let is_real = |one: usize| !self.truth.occasions[one].is_drill;
                if is_real(occasion)
                    && is_real(other)
                    && self.truth.people[with.person].tag.is_some()
                    && self.is_clock_right(with.site)
                    && !self.truth.occasions[occasion].is_muddled
                {
                    let is_open =
                        |id: &IncidentId| view.picture().incident(*id).is_some_and(|incident| !incident.closed);
                    with.incident = self
                        .id_at(with.site, other)
                        .filter(is_open)
                        .filter(|_| !tag.contains(' '))
                        .unwrap_or(with.incident);
                }
                self.deed(with, Act::Arrive(hospital), json!({ "receive": { "tag": tag, "hospital": hospital } }))
                    .map(|_| Place::At(hospital))?
            }
            Place::At(hospital) if hospital == first && shown?.destination.stage == Stage::Arrived => {
                match shown?.transfer.as_deref() {
                    None if self.random.bool() => self
                        .deed(with, Act::AskTransfer, json!({ "request_transfer": { "tag": tag, "hospital": first } }))
                        .map(|_| place)?,
                    Some(trip) if trip.hospital.is_none() && with.site == CONTROL => self
                        .deed(with, Act::Assign, json!({ "assign_destination": { "tags": [tag], "hospital": second } }))
                        .map(|_| place)?,
                    _ => {
                        let unit = format!("Medic {}", self.truth.deeds.len());
                        let command =
                            json!({ "transfer": { "tag": tag, "hospital": first, "unit": unit, "to": second } });
                        self.deed(with, Act::Depart(unit), command)?;
                        self.note("transfers", with.person);
                        Place::OnTheWay(second)
                    }
                }
            }
            _ => place,
        };
        self.truth.people[with.person].place = place;
        Some(())
    }

    /// Someone undoes a slip, types up paper, or wrongly undoes a new tag that is in use.
    pub(super) fn put_right(&mut self, site: usize) {
        if let Some(slip) = self.truth.slips.pop() {
            if self.undo(self.truth.deeds[slip].site, slip).is_none() {
                self.truth.slips.insert(0, slip);
            }
        } else if let Some((person, category, at)) = self.truth.on_paper.pop() {
            let occasion = self.truth.people[person].occasion;
            let Some(incident) = self.id_at(site, occasion).filter(|_| !self.sites[site].is_neighbor) else { return };
            // Against a slow clock, an earlier time cannot be told from a later one.
            let with = Encounter { site, incident, person };
            let Some(tag) =
                self.name_of(with).filter(|_| self.truth.deeds_of(person).all(|(_, deed)| deed.is_clock_right))
            else {
                return;
            };
            let command = json!({ "retriage": { "tag": tag, "category": category } });
            if let Some(deed) = self.deed_at(with, Act::Paper(category), Some(at), command) {
                self.note("late entries", deed);
            }
        } else if self.errs(2) {
            let Some(given) = self.truth.deeds.iter().rposition(|deed| deed.act == Act::NewTag) else { return };
            let (person, view) = (self.truth.deeds[given].person, self.sites[site].view());
            let is_use = |(number, deed): &(usize, &Deed)| {
                *number > given
                    && matches!(deed.act, Act::Triage(_) | Act::Move)
                    && deed.act != Act::Triage(Category::Deceased)
                    && deed.is_held(&view)
                    && !deed.knew.is_empty()
            };
            let Some((used, _)) =
                self.truth.deeds_of(person).find(is_use).filter(|_| !self.truth.people[person].is_confusable)
            else {
                return;
            };
            if let Some(undo) = self.undo(site, given) {
                self.note("new tags undone", undo);
                self.truth.people[person].clues.extend([used, undo]);
                self.truth.people[person].is_confusable = true;
            }
        }
    }

    fn undo(&mut self, site: usize, deed: usize) -> Option<usize> {
        let Deed { incident, person, entries, .. } = &self.truth.deeds[deed];
        self.deed(
            Encounter { site, incident: *incident, person: *person },
            Act::Undo(deed),
            json!({ "undo": { "entries": entries } }),
        )
    }

    /// Once everything is level, the Control Facility undoes the slips that are left.
    pub(in crate::simulator) fn undo_slips(&mut self) {
        for slip in std::mem::take(&mut self.truth.slips) {
            self.undo(CONTROL, slip);
        }
    }

    /// A guest had begun on its own, and brings someone who was released and came back worse.
    pub(in crate::simulator) fn bring_patients(&mut self, guest: usize, incident: IncidentId) {
        let is_today = |one: &super::Occasion| one.ids.contains(&incident) && one.week == self.truth.week;
        let Some(occasion) = self.truth.occasions.iter().position(is_today) else { return };
        let home = Site::open(self.scratch.path().join(format!("home-{guest}")), self.random.u64(..));
        home.set_clock(self.truth.now);
        let found = Person { category: Category::Immediate, ..self.new_person(occasion) };
        let commands = [
            json!({ "open_incident": { "plan": "ventura", "drill": self.truth.occasions[occasion].is_drill } }),
            json!({ "tag": { "tag": found.tag, "category": "minor", "age": found.age } }),
            json!({ "release": { "tag": found.tag } }),
            json!({ "retriage": { "tag": found.tag, "category": "immediate" } }),
        ];
        for command in commands {
            let order = serde_json::from_value(json!({ "incident": "Own", "command": command })).unwrap();
            home.station().store().write(|writer| commands::act(writer, order, None)).unwrap();
        }
        let (own, visit) = (home.incidents()[0], self.sites[guest].station());
        let Ok(receipt) = visit.store().write(|visit| visits::bring_patients(&home.view(), own, visit, incident, None))
        else {
            return;
        };
        let (person, act, key) =
            (self.truth.people.len(), Act::Triage(Category::Immediate), receipt.patients[0].clone());
        self.note("people brought by guests", person);
        self.truth.people.push(Person { clues: vec![self.truth.deeds.len()], ..found });
        self.truth.deeds.push(Deed {
            person,
            act,
            site: guest,
            incident,
            key,
            entries: receipt.entries,
            knew: Default::default(),
            at: self.truth.now,
            is_clock_right: true,
        });
    }
}
