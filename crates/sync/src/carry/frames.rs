//! A bundle as a run of QR codes, by the RaptorQ fountain code (RFC 6330): any frames will do, in any order, once there
//! are as many as the bundle is long. Each is `TARPQ1:<bundle>:<frames needed>:<base32>`, all in the characters that
//! a QR code packs best.

use std::collections::BTreeMap;

use data_encoding::{BASE32_NOPAD, HEXUPPER};
use raptorq::{EncodingPacket, ObjectTransmissionInformation, PayloadId, SourceBlockDecoder, SourceBlockEncoder};

const PREFIX: &str = "TARPQ1";
/// Makes a QR code of 77 modules a side, which a tablet's camera can read from a screen.
const SYMBOL_BYTES: usize = 440;
const MOST_NEEDED: usize = 600;
/// The frames repeat after this many times the least.
const SPARE_FACTOR: usize = 3;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FrameError {
    #[error("the incident is too large to show as codes (over {} kB). Carry it by file", MOST_NEEDED * SYMBOL_BYTES / 1000)]
    TooLarge,
    #[error("those codes are not one Tarpline transfer. Start the scan again")]
    Faulty,
}

fn layout(needed: usize) -> ObjectTransmissionInformation {
    ObjectTransmissionInformation::new((needed * SYMBOL_BYTES) as u64, SYMBOL_BYTES as u16, 1, 1, 1)
}

fn name_of(bundle: &[u8]) -> String {
    HEXUPPER.encode(&blake3::hash(bundle).as_bytes()[..4])
}

pub fn to_frames(bundle: &[u8]) -> Result<Vec<String>, FrameError> {
    let needed = (bundle.len() + 4).div_ceil(SYMBOL_BYTES);
    if needed > MOST_NEEDED {
        return Err(FrameError::TooLarge);
    }
    let mut block = [&(bundle.len() as u32).to_le_bytes(), bundle].concat();
    block.resize(needed * SYMBOL_BYTES, 0);
    let (encoder, name) = (SourceBlockEncoder::new(0, &layout(needed), &block), name_of(bundle));
    let packets = [encoder.source_packets(), encoder.repair_packets(0, (needed * (SPARE_FACTOR - 1) + 2) as u32)];
    let frame = |packet: &EncodingPacket| {
        let number = (packet.payload_id().encoding_symbol_id() as u16).to_le_bytes();
        format!("{PREFIX}:{name}:{needed}:{}", BASE32_NOPAD.encode(&[&number, packet.data()].concat()))
    };
    Ok(packets.iter().flatten().map(frame).collect())
}

/// None until there are enough.
pub fn from_frames(frames: &[String]) -> Result<Option<Vec<u8>>, FrameError> {
    let Some((title, _)) = frames.first().and_then(|first| first.rsplit_once(':')) else {
        return Err(FrameError::Faulty);
    };
    let [PREFIX, name, needed] = title.split(':').collect::<Vec<_>>()[..] else { return Err(FrameError::Faulty) };
    let needed = needed.parse().ok().filter(|needed| (1..=MOST_NEEDED).contains(needed)).ok_or(FrameError::Faulty)?;
    let symbol = |frame: &String| {
        let bytes = BASE32_NOPAD.decode(frame.strip_prefix(title)?.strip_prefix(':')?.as_bytes()).ok()?;
        let (number, data) = bytes.split_first_chunk().filter(|(_, data)| data.len() == SYMBOL_BYTES)?;
        Some((u16::from_le_bytes(*number), data.to_vec()))
    };
    let symbols: Option<BTreeMap<u16, Vec<u8>>> = frames.iter().take(needed * SPARE_FACTOR + 2).map(symbol).collect();
    let packets = symbols.ok_or(FrameError::Faulty)?.into_iter();
    let packets = packets.map(|(number, data)| EncodingPacket::new(PayloadId::new(0, number.into()), data));
    let mut decoder = SourceBlockDecoder::new(0, &layout(needed), (needed * SYMBOL_BYTES) as u64);
    let Some(block) = decoder.decode(packets) else { return Ok(None) };
    let bundle = block.split_first_chunk().and_then(|(length, rest)| rest.get(..u32::from_le_bytes(*length) as usize));
    bundle.filter(|bundle| name_of(bundle) == name).map(|bundle| Some(bundle.to_vec())).ok_or(FrameError::Faulty)
}
