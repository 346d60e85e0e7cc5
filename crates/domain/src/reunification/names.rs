//! Comparing names as they are heard over a phone, and typed in gloves.

use deunicode::deunicode;

/// Too common to say that two names are one.
const PARTICLES: [&str; 14] =
    ["de", "del", "la", "los", "las", "van", "von", "el", "al", "st", "jr", "sr", "mr", "mrs"];
/// What is typed where the name is not known.
const NO_NAME: [&str; 9] = ["doe", "unknown", "unk", "unidentified", "trauma", "patient", "baby", "boy", "girl"];
/// Short names that do not begin as the long one does, each after it.
const NICKNAMES: [&[&str]; 20] = [
    &["robert", "bob", "bobby", "robbie"],
    &["william", "bill", "billy", "liam"],
    &["richard", "dick", "rick", "ricky"],
    &["james", "jim", "jimmy", "jamie"],
    &["john", "jack", "johnny"],
    &["joseph", "joe", "joey"],
    &["michael", "mike", "mikey"],
    &["thomas", "tom", "tommy"],
    &["charles", "chuck", "charlie"],
    &["edward", "ed", "eddie", "ted"],
    &["anthony", "tony"],
    &["david", "dave"],
    &["elizabeth", "liz", "beth", "betty", "lizzie"],
    &["margaret", "maggie", "peggy", "meg"],
    &["katherine", "kate", "katie", "kathy"],
    &["susan", "sue", "susie"],
    &["jose", "pepe"],
    &["francisco", "paco", "pancho"],
    &["guadalupe", "lupe", "lupita"],
    &["jesus", "chuy"],
];

pub(super) struct Name {
    words: Vec<Word>,
    /// Each two or three that follow one another, run together, as Mary Ann and De La Cruz may be.
    joined: Vec<(Word, std::ops::Range<usize>)>,
}

struct Word {
    letters: String,
    sound: String,
    /// Its row among the nicknames.
    nickname_of: Option<usize>,
}

/// The closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Closeness {
    Same,
    SpelledOtherwise,
    Shortened,
    Initial,
}

/// Of the words that were asked for.
pub(super) struct Agreement {
    /// Those that the other name has, leaving out initials.
    pub shared: usize,
    /// Whether the shorter name has nothing that the longer lacks.
    pub is_whole: bool,
    pub furthest: Closeness,
    pub is_reordered: bool,
}

impl Word {
    fn of(letters: String) -> Self {
        let nickname_of = NICKNAMES.iter().position(|names| names.contains(&letters.as_str()));
        Self { sound: sound(&letters), nickname_of, letters }
    }

    fn closeness(&self, other: &Self) -> Option<Closeness> {
        let (short, long) = if self.letters.len() <= other.letters.len() { (self, other) } else { (other, self) };
        let (length, spare) = (short.letters.len(), long.letters.len() - short.letters.len());
        let slips =
            [(8, 2), (4, 1)].into_iter().find(|(from, _)| length + spare.min(1) >= *from).map_or(0, |(_, slips)| slips);
        if length == 1 {
            long.letters.starts_with(&short.letters).then_some(Closeness::Initial)
        } else if short.letters == long.letters {
            Some(Closeness::Same)
        } else if short.sound == long.sound
            || (spare <= slips && strsim::osa_distance(&short.letters, &long.letters) <= slips)
        {
            Some(Closeness::SpelledOtherwise)
        } else {
            let is_nickname = self.nickname_of.is_some() && self.nickname_of == other.nickname_of;
            (is_nickname || (length >= 3 && long.letters.starts_with(&short.letters))).then_some(Closeness::Shortened)
        }
    }

    fn is_telling(&self) -> bool {
        !PARTICLES.contains(&self.letters.as_str())
    }
}

/// The same for Catherine and Kathryn, or Vasquez and Vazques.
fn sound(letters: &str) -> String {
    let spellings =
        [("ph", "f"), ("ck", "k"), ("qu", "k"), ("ce", "se"), ("ci", "si"), ("cy", "si"), ("x", "ks"), ("ou", "u")];
    let letters = spellings.iter().fold(letters.to_owned(), |letters, (one, other)| letters.replace(one, other));
    let mut sound = Vec::from_iter(letters.chars().filter(|letter| *letter != 'h').map(|letter| match letter {
        'c' | 'q' => 'k',
        'z' => 's',
        'v' => 'b',
        'y' => 'i',
        other => other,
    }));
    sound.dedup();
    // In a short name the vowels are most of what there is.
    let is_vowel = |letter: &char| "aeiou".contains(*letter);
    let frame = Vec::from_iter(sound.iter().take(1).chain(sound.iter().skip(1).filter(|letter| !is_vowel(letter))));
    if frame.len() >= 4 { frame.into_iter().collect() } else { sound.into_iter().collect() }
}

impl Name {
    /// None for what names nobody, such as a tag.
    pub fn of(text: &str) -> Option<Self> {
        let plain = deunicode(text).to_lowercase().replace('\'', "");
        let all = plain.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let (words, figures): (Vec<_>, Vec<_>) = all.partition(|word| word.chars().all(char::is_alphabetic));
        // A bed or a phone may be noted beside a name, and a tag's letters may be typed apart.
        let is_a_name = words.iter().any(|word| figures.is_empty() || word.len() > 3) || words.len() > 1;
        let runs = [2, 3].into_iter().flat_map(|length| (length..=words.len()).map(move |end| end - length..end));
        is_a_name.then(|| Self {
            joined: runs.map(|run| (Word::of(words[run.clone()].concat()), run)).collect(),
            words: words.iter().map(|word| Word::of((*word).to_owned())).collect(),
        })
    }

    /// Such as Jane Doe. It may be their name all the same.
    pub fn may_be_made_up(&self) -> bool {
        self.words.iter().any(|word| NO_NAME.contains(&word.letters.as_str()))
    }

    fn parts(&self) -> impl Iterator<Item = (&Word, std::ops::Range<usize>)> {
        let single = self.words.iter().enumerate().map(|(place, word)| (word, place..place + 1));
        single.chain(self.joined.iter().map(|(word, run)| (word, run.clone())))
    }

    /// None where they have no word in common.
    pub fn agreement(&self, other: &Self) -> Option<Agreement> {
        let mut pairs = Vec::new();
        for (own, here) in self.parts() {
            for (theirs, there) in other.parts().filter(|(_, there)| here.len() == 1 || there.len() == 1) {
                let is_joined = here.len() + there.len() > 2;
                let closeness = own.closeness(theirs).filter(|closeness| {
                    let is_long =
                        own.letters.len().min(theirs.letters.len()) >= 8 && own.letters.len() == theirs.letters.len();
                    !is_joined
                        || *closeness == Closeness::Same
                        || (is_long && *closeness == Closeness::SpelledOtherwise)
                });
                pairs.extend(closeness.map(|closeness| (closeness, !is_joined, here.clone(), there, own.is_telling())));
            }
        }
        pairs.sort_by_key(|(closeness, is_single, ..)| (*closeness, *is_single));
        // Each word answers for one other at most, the closest first.
        let (mut own, mut theirs, mut kept) =
            (vec![false; self.words.len()], vec![false; other.words.len()], Vec::new());
        for (closeness, _, here, there, is_telling) in pairs {
            if !own[here.clone()].contains(&true) && !theirs[there.clone()].contains(&true) {
                own[here.clone()].fill(true);
                theirs[there.clone()].fill(true);
                kept.extend(is_telling.then_some((here.start, there.start, closeness)));
            }
        }
        kept.sort_unstable();
        let is_all_met =
            |name: &Self, met: &[bool]| name.words.iter().zip(met).all(|(word, met)| *met || !word.is_telling());
        let agreement = Agreement {
            shared: kept.iter().filter(|(.., closeness)| *closeness != Closeness::Initial).count(),
            is_whole: is_all_met(self, &own) || is_all_met(other, &theirs),
            furthest: kept.iter().map(|(.., closeness)| *closeness).max()?,
            is_reordered: !kept.is_sorted_by_key(|(_, there, _)| *there),
        };
        (agreement.shared > 0).then_some(agreement)
    }
}
