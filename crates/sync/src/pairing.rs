//! What one tablet shows another: where it is, and for a guest a secret that works once. A guest's code is 24
//! characters, so that it can be typed. That leaves no room for a key; the secret proves both keys instead.

use std::{
    fmt,
    net::{Ipv4Addr, SocketAddrV4},
    str::FromStr,
};

use data_encoding::BASE32_NOPAD;
use tarpline_domain::StationId;

use crate::CodeError;

pub const NEARBY_PORT: u16 = 8441;
pub const MOST_ADDRESSES: usize = 4;
const MAX_TEXT_BYTES: usize = 200;

pub type GuestSecret = [u8; 8];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pairing {
    /// All on one port, and never none.
    pub addresses: Vec<SocketAddrV4>,
    pub secret: Option<GuestSecret>,
}

#[derive(Clone, Copy)]
pub enum Side {
    Guest,
    Host,
}

/// Bound to the two keys that TLS proved, so it is useless to anyone in between.
pub fn proof(secret: &GuestSecret, side: Side, host: StationId, guest: StationId) -> blake3::Hash {
    blake3::Hasher::new_derive_key("Tarpline guest 1")
        .update(secret)
        .update(&[side as u8])
        .update(&host.0)
        .update(&guest.0)
        .finalize()
}

impl fmt::Display for Pairing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(secret) = self.secret else {
            return formatter.write_str(&Vec::from_iter(self.addresses.iter().map(ToString::to_string)).join(" "));
        };
        let port = self.addresses.first().map_or(NEARBY_PORT, SocketAddrV4::port);
        let mut bytes = [secret.as_slice(), &port.to_be_bytes()].concat();
        bytes.extend(self.addresses.iter().flat_map(|address| address.ip().octets()));
        bytes.push(blake3::hash(&bytes).as_bytes()[0]);
        let letters = BASE32_NOPAD.encode(&bytes);
        let groups: Vec<_> = letters.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
        formatter.write_str(&groups.join("-"))
    }
}

impl FromStr for Pairing {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let text = text.trim_matches(|letter: char| !letter.is_ascii_alphanumeric());
        if text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("TARP1")) {
            return Err(CodeError::IsAnEnrolment);
        }
        let pairing = match text {
            _ if text.len() > MAX_TEXT_BYTES => None,
            _ if text.contains('.') => addresses(text),
            _ => guest_code(text),
        };
        pairing.filter(|pairing| (1..=MOST_ADDRESSES).contains(&pairing.addresses.len())).ok_or(CodeError::NotAPairing)
    }
}

fn addresses(text: &str) -> Option<Pairing> {
    let address = |word: &str| word.parse().ok().or_else(|| Some(SocketAddrV4::new(word.parse().ok()?, NEARBY_PORT)));
    Some(Pairing { addresses: text.split_whitespace().map(address).collect::<Option<_>>()?, secret: None })
}

fn guest_code(text: &str) -> Option<Pairing> {
    // The alphabet has no 0, 1 or 8, so each can only be a misread letter.
    let as_meant = |letter: char| match letter {
        '0' => 'O',
        '1' => 'I',
        '8' => 'B',
        letter => letter.to_ascii_uppercase(),
    };
    let letters: String = text.chars().filter(char::is_ascii_alphanumeric).map(as_meant).collect();
    let bytes = BASE32_NOPAD.decode(letters.as_bytes()).ok()?;
    let (_, body) = bytes.split_last().filter(|(check, body)| blake3::hash(body).as_bytes()[0] == **check)?;
    let (secret, rest) = body.split_first_chunk()?;
    let (port, rest) = rest.split_first_chunk()?;
    let (hosts, []) = rest.as_chunks::<4>() else { return None };
    let address = |host: &[u8; 4]| SocketAddrV4::new(Ipv4Addr::from(*host), u16::from_be_bytes(*port));
    Some(Pairing { addresses: hosts.iter().map(address).collect(), secret: Some(*secret) })
}
