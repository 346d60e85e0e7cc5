//! Licenses and photos.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use tarpline_domain::{
    PhotoOf, Timestamp,
    identity::{license, photos::Taking},
};
use tarpline_station::{
    Error, Receipt, Writer,
    store::photos::{self, Shrunk},
};

const NOW: Timestamp = Timestamp(1_800_000_600_000);

/// Whatever reads gives a name that can be recorded, and reads the same with other separators.
pub fn license(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let Ok(read) = license::reading(&text, None, NOW) else { return };
    assert!((1..=120).contains(&read.name.chars().count()) && !read.name.contains(char::is_control) && read.age <= 125);
    assert_eq!(license::reading(&text.replace('\n', "\t"), None, NOW), Ok(read));
}

pub fn license_samples() -> Vec<Vec<u8>> {
    let cards = [
        "@\n\x1e\rANSI 6360140101DL00290070DLDAQX1\nDAASAMPLE,PAT,Q\nDAG1 SAMPLE ST\nDBB19861102\nDBCF\r",
        "@\n\x1e\rANSI 636012030001DL00310070DLDCAG\nDCSSAMPLE\nDCTPAT,QUINN\nDBB19861102\nDBC9\nDCGCAN\r",
        "]L2@\n\x1e\rANSI 636014100002DL00410090ZC01310009DLDAQX1\nDCSHADDAD\nDDEN\nDACJOSÉ\nDDFN\nDADNONE\nDBB11021986\nDBC1\rZCZCAY\r",
    ];
    let changed = cards.iter().flat_map(|card| ["", "<LF>"].map(|by| card.replace(['\n', '\r', '\x1e'], by)));
    cards.map(str::to_owned).into_iter().chain(changed).map(String::into_bytes).collect()
}

/// Whatever is taken is small, and is such as another station takes.
pub fn photo(bytes: &[u8]) {
    let _ = tarpline_photo::is_shrunk(bytes);
    if let Ok(jpeg) = tarpline_photo::shrink(bytes, [0; 16]) {
        assert!(jpeg.len() <= tarpline_photo::MAX_BYTES && tarpline_photo::is_shrunk(&jpeg));
    }
}

pub fn photo_samples() -> Vec<Vec<u8>> {
    let picture = RgbImage::from_fn(24, 16, |x, y| Rgb([x as u8 * 10, y as u8 * 15, 90]));
    let saved = |format| {
        let mut file = Cursor::new(Vec::new());
        picture.write_to(&mut file, format).unwrap();
        file.into_inner()
    };
    [ImageFormat::Jpeg, ImageFormat::Png].map(saved).into()
}

pub(super) fn photograph(writer: &mut Writer) -> Result<Receipt, Error> {
    let taking = Taking { incident: "Harbor".into(), tag: "CA1001".into(), hospital: None, of: PhotoOf::Tag, at: None };
    photos::take(writer, taking, &Shrunk::of(&photo_samples()[0])?, None)
}
