//! The toll and the fine of 2012, with which the papers worked. The benchmarks and the tests name them wherever a
//! figure is set beside one that was published or worked out without tollplan.

use std::fmt;

/// In euros. They are displayed as tollplan's flags.
#[derive(Clone, Copy)]
pub struct Rates {
    pub toll_per_km: f64,
    pub fine: f64,
}

pub const PAPERS: Rates = Rates { toll_per_km: 0.176, fine: 300.0 };

impl fmt::Display for Rates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--toll-per-km {} --fine {}", self.toll_per_km, self.fine)
    }
}
