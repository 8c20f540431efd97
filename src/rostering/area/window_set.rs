//! A set of windows.

use std::ops::BitAnd;

use super::{Area, Window, WindowId};

/// The most windows in an area. A [`WindowSet`] has a bit for each.
pub(crate) const MAX_WINDOWS: usize = 48;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct WindowSet(u64);

impl WindowSet {
    pub fn contains(self, window: WindowId) -> bool {
        self.0 >> window.index() & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = WindowId> + Clone {
        (0..MAX_WINDOWS).map(WindowId::new).filter(move |&window| self.contains(window))
    }
}

impl FromIterator<WindowId> for WindowSet {
    fn from_iter<All: IntoIterator<Item = WindowId>>(windows: All) -> Self {
        Self(windows.into_iter().fold(0, |bits, window| bits | 1 << window.index()))
    }
}

impl BitAnd for WindowSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Area {
    pub(crate) fn windows_where(&self, is_meant: impl Fn(&Window) -> bool) -> WindowSet {
        self.windows.indices().filter(|&id| is_meant(&self.windows[id])).collect()
    }
}
