//! From a camera's picture to the one that is kept. It is drawn afresh from the pixels, so no place, time or camera's
//! name can come along. It is a crate of its own so that a debug build can optimize it alone.

use std::io::Cursor;

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, Rgb, RgbImage,
    codecs::jpeg::{JpegDecoder, JpegEncoder},
    imageops,
    metadata::Orientation,
};

pub const MAX_FILE_BYTES: usize = 16 * 1024 * 1024;
pub const MAX_MEGAPIXELS: u64 = 64;
/// A phone's 64 megapixels are a little over 64 million.
const MAX_PIXELS: u64 = MAX_MEGAPIXELS << 20;
/// Of what is kept.
pub const MAX_BYTES: usize = 128 * 1024;
pub const LONGEST_SIDE: u32 = 1024;
/// Each size and quality to try, until one fits.
const TRIES: [(u32, u8); 4] = [(LONGEST_SIDE, 70), (LONGEST_SIDE, 45), (720, 45), (400, 40)];
const START: [u8; 2] = [0xff, 0xd8];

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("that file is not a JPEG or PNG picture. Choose another, or save it as a JPEG")]
    NotAPicture,
    #[error("that picture is cut short or damaged. Take or copy it again")]
    Damaged,
    #[error("that picture is over the limit of {} MB or {MAX_MEGAPIXELS} megapixels. Take a smaller one", MAX_FILE_BYTES >> 20)]
    TooLarge,
}

impl From<ImageError> for Error {
    fn from(error: ImageError) -> Self {
        if matches!(error, ImageError::Limits(_)) { Self::TooLarge } else { Self::Damaged }
    }
}

/// A JPEG, the right way up. `salt` goes in a comment, so that no two photos have one hash: withdrawing one leaves
/// another of the same file, and nobody can ask for a photo by having its like.
pub fn shrink(file: &[u8], salt: [u8; 16]) -> Result<Vec<u8>, Error> {
    let (picture, orientation) = decode(file)?;
    for (side, quality) in TRIES {
        let mut small = DynamicImage::from(on_white(&picture, side));
        small.apply_orientation(orientation);
        let mut jpeg = Vec::new();
        JpegEncoder::new_with_quality(&mut jpeg, quality).encode_image(&small.into_rgb8())?;
        // After the JFIF segment, which must come first.
        let place = segments(&jpeg).nth(1).ok_or(Error::Damaged)?.1;
        jpeg.splice(place..place, [0xff, 0xfe, 0, 18].into_iter().chain(salt));
        if jpeg.len() <= MAX_BYTES {
            return Ok(jpeg);
        }
    }
    Err(Error::TooLarge)
}

/// Whether another station's photo is such as [`shrink`] makes, and so safe to hand to a screen.
pub fn is_shrunk(jpeg: &[u8]) -> bool {
    let size = JpegDecoder::new(Cursor::new(jpeg)).map(|decoder| decoder.dimensions());
    // A later version may keep more.
    is_whole_jpeg(jpeg) && size.is_ok_and(|(width, height)| width.max(height) <= 4 * LONGEST_SIDE)
}

fn decode(file: &[u8]) -> Result<(DynamicImage, Orientation), Error> {
    if file.len() > MAX_FILE_BYTES {
        return Err(Error::TooLarge);
    }
    let format = match image::guess_format(file) {
        // The decoder would fill what is missing with gray.
        Ok(ImageFormat::Jpeg) if !is_whole_jpeg(file) => return Err(Error::Damaged),
        Ok(format @ (ImageFormat::Jpeg | ImageFormat::Png)) => format,
        _ => return Err(Error::NotAPicture),
    };
    let (mut reader, mut limits) = (ImageReader::with_format(Cursor::new(file), format), Limits::default());
    limits.max_alloc = Some(4 * MAX_PIXELS);
    reader.limits(limits.clone());
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(Error::TooLarge);
    }
    limits.reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder)?, orientation))
}

fn on_white(picture: &DynamicImage, side: u32) -> RgbImage {
    let longest = picture.width().max(picture.height()).max(side);
    let scaled =
        |length: u32| u32::try_from(u64::from(length) * u64::from(side) / u64::from(longest)).unwrap_or(side).max(1);
    let (width, height) = (scaled(picture.width()), scaled(picture.height()));
    if let Some(opaque) = picture.as_rgb8() {
        return imageops::thumbnail(opaque, width, height);
    }
    let small = picture.thumbnail_exact(width, height).into_rgba8();
    RgbImage::from_fn(width, height, |x, y| {
        let [red, green, blue, alpha] = small.get_pixel(x, y).0;
        Rgb([red, green, blue].map(|level| 255 - (u16::from(255 - level) * u16::from(alpha) / 255) as u8))
    })
}

/// The kind and place of each of a JPEG's segments, which pass over the thumbnail that a camera puts in one.
fn segments(jpeg: &[u8]) -> impl Iterator<Item = (u8, usize)> {
    let mut next = START.len();
    std::iter::from_fn(move || {
        let place = next + jpeg.get(next..)?.windows(2).position(|pair| matches!(pair, [0xff, 0x01..=0xfe]))?;
        let &[_, kind, high, low] = jpeg.get(place..place + 4)? else { return None };
        next = place + 2 + usize::from(u16::from_be_bytes([high, low]));
        Some((kind, place))
    })
}

/// A phone may put a video after the end.
fn is_whole_jpeg(jpeg: &[u8]) -> bool {
    let scan = segments(jpeg).find(|(kind, _)| *kind == 0xda).filter(|_| jpeg.starts_with(&START));
    scan.is_some_and(|(_, place)| jpeg[place..].windows(2).any(|pair| pair == [0xff, 0xd9]))
}
