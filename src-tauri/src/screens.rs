//! Hands Tauri the same built screens that the server holds.

use std::borrow::Cow;

use tauri::utils::assets::{AssetKey, AssetsIter, CspHash};

pub struct Screens;

impl<R: tauri::Runtime> tauri::Assets<R> for Screens {
    fn get(&self, key: &AssetKey) -> Option<Cow<'_, [u8]>> {
        tarpline_ui::asset(key.as_ref()).map(|asset| asset.bytes.into())
    }

    fn iter(&self) -> Box<AssetsIter<'_>> {
        Box::new(tarpline_ui::ASSETS.iter().map(|asset| (asset.path.into(), asset.bytes.into())))
    }

    /// The pages have no inline script or style to allow.
    fn csp_hashes(&self, _page: &AssetKey) -> Box<dyn Iterator<Item = CspHash<'_>> + '_> {
        Box::new(std::iter::empty())
    }
}
