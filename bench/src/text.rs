//! Names and notes that do not repeat, since repeats would flatter the compression. None is a real person's.

use fastrand::Rng;

const SYLLABLES: &str = "al an ar ba be bo ca che da del do el en fa fer ga gi han her is ja jo ka ki la len lo ma mi \
    mon na ne no ol pa per qui ra ri ro sa son ta ter tu va ve wen xi ya zo";
const INJURIES: &str = "laceration abrasion contusion fracture burn crush puncture avulsion deformity swelling \
    tenderness dislocation amputation hematoma sprain bleeding numbness impalement";
const PARTS: &str = "scalp forehead eye jaw neck clavicle shoulder humerus elbow forearm wrist hand ribs sternum \
    flank abdomen pelvis hip thigh femur knee shin ankle foot";
const KINDS: &str = "open closed deep small large painful dirty possible severe minor bandaged splinted";
const REMARKS: &str = "alert confused drowsy pale sweaty nauseous dizzy wheezing coughing shivering anxious ambulatory \
    ejected restrained trapped diabetic asthmatic pregnant anticoagulated unresponsive";

fn any(words: &'static str, random: &mut Rng) -> &'static str {
    random.choice(Vec::from_iter(words.split_whitespace())).unwrap_or_default()
}

pub fn name(random: &mut Rng) -> String {
    let mut word = || {
        let letters = String::from_iter((0..random.usize(2..=4)).map(|_| any(SYLLABLES, random)));
        tarpline_domain::capitalised(&letters)
    };
    format!("{} {}", word(), word())
}

/// Such as "deep laceration left forearm, 6 cm; pale, dizzy".
pub fn injury(random: &mut Rng) -> String {
    let [kind, injury, side, part, one, other] =
        [KINDS, INJURIES, "left right", PARTS, REMARKS, REMARKS].map(|words| any(words, random));
    format!("{kind} {injury} {side} {part}, {} cm; {one}, {other}", random.u8(1..30))
}
