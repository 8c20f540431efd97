//! The use cases.

pub mod batch;

use crate::rostering::area::Area;
use crate::rostering::solve::{self, Options, Progress};
use crate::sheets::worded::Plan;

/// Plans the area's period. `watch` is told of the progress about ten times a second.
pub fn plan<'a>(area: &'a Area, options: &Options, watch: impl FnMut(Progress)) -> Plan<'a> {
    Plan::worded(solve::plan(area, options, watch))
}
