//! Pictures as cameras and people save them.
#![cfg(test)]

use std::io::Cursor;

use image::{DynamicImage, GrayImage, ImageBuffer, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage};
use tarpline_photo::{Error, MAX_BYTES, MAX_FILE_BYTES, is_shrunk, shrink};

const PLACE: &[u8] = b"GPS 34.2000 N 119.2000 W";

fn saved(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// Red on the left and blue on the right, with EXIF that says to turn it clockwise, and holds a place and a thumbnail.
fn from_a_phone() -> Vec<u8> {
    let picture = RgbImage::from_fn(1600, 800, |x, _| Rgb(if x < 800 { [220, 0, 0] } else { [0, 0, 220] }));
    let thumbnail = saved(RgbImage::new(8, 8), ImageFormat::Jpeg);
    let exif =
        [b"Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0", PLACE, &thumbnail].concat();
    let (jpeg, length) = (saved(picture, ImageFormat::Jpeg), u16::try_from(exif.len() + 2).unwrap());
    [&jpeg[..2], &[0xff, 0xe1], &length.to_be_bytes(), &exif, &jpeg[2..]].concat()
}

fn shrunk(file: &[u8]) -> RgbImage {
    let jpeg = shrink(file, [1; 16]).unwrap();
    assert!(is_shrunk(&jpeg) && jpeg.len() <= MAX_BYTES);
    image::load_from_memory(&jpeg).unwrap().into_rgb8()
}

#[test]
fn a_phones_picture_is_turned_upright_and_shrunk_and_loses_its_place() {
    let with_video = [&from_a_phone()[..], PLACE].concat();
    let (jpeg, picture) = (shrink(&with_video, [1; 16]).unwrap(), shrunk(&with_video));
    assert!([PLACE, b"Exif"].iter().all(|gone| !jpeg.windows(gone.len()).any(|part| part == *gone)));
    assert_eq!(picture.dimensions(), (512, 1024));
    assert!(picture.get_pixel(250, 100)[0] > 200 && picture.get_pixel(250, 900)[2] > 200);
    assert_ne!(jpeg, shrink(&with_video, [2; 16]).unwrap());
}

#[test]
fn any_kind_of_png_is_taken_and_a_small_one_is_not_enlarged() {
    let clear = shrunk(&saved(RgbaImage::from_pixel(40, 30, Rgba([0, 0, 0, 0])), ImageFormat::Png));
    assert_eq!((clear.dimensions(), clear.get_pixel(5, 5).0), ((40, 30), [255; 3]));
    let deep = ImageBuffer::from_pixel(1, 1, Luma([0x8080_u16]));
    assert_eq!(shrunk(&saved(deep, ImageFormat::Png)).get_pixel(0, 0).0, [128; 3]);
    assert_eq!(shrunk(&saved(GrayImage::new(3000, 1), ImageFormat::Png)).dimensions(), (1024, 1));
}

#[test]
fn a_picture_of_pure_noise_is_made_smaller_until_it_fits() {
    let speck = |x: u32, y: u32| (x * 7919 + y * 104_729).wrapping_mul(x ^ y).wrapping_mul(2_654_435_761).to_be_bytes();
    let noise = RgbImage::from_fn(1024, 1024, |x, y| Rgb([speck(x, y)[0]; 3]));
    assert!(shrunk(&saved(noise, ImageFormat::Png)).width() < 1024);
}

#[test]
fn what_is_no_picture_is_cut_short_or_is_too_large_is_refused() {
    let (jpeg, png) = (from_a_phone(), saved(RgbImage::new(90, 90), ImageFormat::Png));
    for file in [&b""[..], b"<svg onload='x'/>", b"GIF89a", b"%PDF-1.7"] {
        assert!(matches!(shrink(file, [0; 16]), Err(Error::NotAPicture)) && !is_shrunk(file));
    }
    for file in [&jpeg[..jpeg.len() / 2], &png[..png.len() / 2], &jpeg[..3]] {
        assert!(matches!(shrink(file, [0; 16]), Err(Error::Damaged)) && !is_shrunk(file));
    }
    let mut vast = saved(RgbImage::new(8, 8), ImageFormat::Jpeg);
    let frame = vast.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
    vast[frame + 5..frame + 9].copy_from_slice(&[0x30, 0, 0x30, 0]);
    assert!(!is_shrunk(&vast));
    for file in [vast, [jpeg, vec![0; MAX_FILE_BYTES]].concat()] {
        assert!(matches!(shrink(&file, [0; 16]), Err(Error::TooLarge)));
    }
}
